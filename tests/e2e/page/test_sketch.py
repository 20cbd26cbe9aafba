import re
from itertools import pairwise

from playwright.sync_api import expect

from windrose_core import formats
from windrose_core.geometry.check import find_fault
from windrose_core.model.directions import direction_name
from windrose_core.model.drawing import given_drawing

PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}
# Three strokes make a path whose last edge crosses its first.
CORNERS = (40, 220), (220, 60), (200, 230), (60, 70)


def expect_untangled(app):
    instance = formats.parse(app.text)
    assert (len(instance.vertices), len(instance.edges)) == (4, 3)
    assert "crosses" in find_fault(instance, given_drawing(instance)).message
    app.expect_drawing()


def directions(app):
    return [direction_name(edge.direction) for edge in formats.parse(app.text).edges]


def middle(app, source, target):
    return [(a + b) / 2 for a, b in zip(app.node(source), app.node(target))]


def test_a_crossing_sketched_by_mouse_is_untangled(visit):
    app = visit()
    app.press("Clear")
    corners = [app.in_sketch(*corner) for corner in CORNERS]
    app.page.mouse.click(*corners[0])
    for start, end in pairwise(corners):
        app.drag(start, end)
    assert directions(app) == ["NE", "SW", "NW"]
    expect_untangled(app)


def test_a_crossing_sketched_by_touch_is_untangled(visit):
    app = visit(PHONE)
    touch = app.page.context.new_cdp_session(app.page)
    app.page.get_by_role("button", name="Clear").tap()
    app.page.locator("#sketch").scroll_into_view_if_needed()
    corners = [app.in_sketch(*corner) for corner in CORNERS]
    app.page.touchscreen.tap(*corners[0])
    for start, end in pairwise(corners):
        for kind, spots in ("touchStart", [start]), ("touchMove", [end]), ("touchEnd", []):
            points = [{"x": x, "y": y} for x, y in spots]
            touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    expect_untangled(app)

    app.page.get_by_role("button", name="Any direction").tap()
    assert directions(app) == ["NE", "SW", "any"]


def test_a_crossing_sketched_by_keyboard_is_untangled(visit):
    app = visit()
    arrows = {"<": "ArrowLeft", ">": "ArrowRight", "^": "ArrowUp", "_": "ArrowDown", ".": "Enter"}

    def type_keys(keys):
        for key in keys:
            app.page.keyboard.press(arrows.get(key, key))

    while not app.page.locator("#sketch:focus").count():
        type_keys(["Tab"])
    type_keys(["Control+a", "Delete", *"<<__.", *"e>>>>^^^.", *"e<____.", *"e<<<^^^."])
    expect_untangled(app)
    expect(app.page.locator("#sketch-news")).to_have_text("Added edge from c to d, north-west")

    type_keys(["8", "l", "v", "r", *"Home", "Enter", *"m^^^^."])
    assert "c -> d N locked" in app.text and "Home -> b" in app.text
    assert directions(app) == ["SE", "SW", "N"]


def test_moving_changes_only_sketched_directions_and_comments_survive(visit):
    app = visit(text="# Mine\na at 0, 0  # home\nb at 30, 30\nc at 60, 10\na -> b  # first\na -> c\n")
    app.page.mouse.click(*middle(app, "a", "b"))
    app.press("North-east")
    app.page.get_by_role("button", name="South-west").click(modifiers=["Shift"])
    app.press("Move")
    app.drag(app.node("a"), app.in_sketch(20, 20))
    assert directions(app) == ["NE|SW", "SE"]
    assert re.findall("#.*", app.text) == ["# Mine", "# home", "# first"]
    app.expect_drawing()

    app.page.mouse.click(*app.node("c"))
    app.press("Delete")
    assert directions(app) == ["NE|SW"]
    app.field.fill(app.text + "b -> typed SE\n")
    expect(app.page.locator("#sketch-graph [data-node=typed]")).to_be_visible()


def test_sketching_needs_no_worker(new_page, site_url):
    page = new_page()
    page.context.route("**/pyodide.asm.wasm", lambda route: None)
    page.goto(site_url + "#text=a%20b%20NE")
    page.wait_for_selector("html[data-ready]")
    page.locator("#sketch").click(position={"x": 15, "y": 15})
    expect(page.get_by_role("textbox", name="Graph")).to_have_value(re.compile("c at "))


def test_the_embedding_and_the_outer_face_come_from_the_sketch(visit):
    app = visit(text="a at 0, 0\nb at 30, 40\nc at 60, 10\na -> b\nb -> c\na -> c\n")
    app.press("Sketch options")
    app.page.get_by_label("Keep my embedding").check()
    app.expect_drawing()
    app.press("Choose the outer face…")
    app.page.mouse.click(*[sum(side) / 3 for side in zip(*map(app.node, "abc"))])
    assert re.search("outer: (b -> a|c -> b|a -> c)", app.text)
    app.expect_picture("no")
    app.press("Free the embedding")
    app.expect_drawing()


def test_the_drawing_becomes_the_sketch(visit):
    app = visit()
    app.expect_drawing()
    app.press("Sketch options")
    app.press("Use the drawing as the sketch")
    expect(app.page.get_by_role("button", name="Undo")).to_be_enabled()
    instance = formats.parse(app.text)
    assert find_fault(instance, given_drawing(instance)) is None


def test_a_name_that_is_still_being_typed_holds_for_a_drag_from_its_vertex(visit):
    app = visit(text="a at 0, 0\nb at 30, 30\nc at 60, 10\na -> b\n")
    start, end = app.node("a"), app.node("c")
    app.page.mouse.click(*start)
    app.page.locator("#name").fill("Home")
    app.drag(start, end)
    expect(app.field).to_have_value("Home at 0, 0\nb at 30, 30\nc at 60, 10\nHome -> b\nHome -> c\n")


def test_the_name_field_changes_a_label_and_keeps_its_lines(visit):
    app = visit(text='a at 0, 0 label "a"\nb at 30, 30 label "Old\\nTown"\na -> b NE\nb -> a SW\n')
    name, keys = app.page.locator("#name"), app.page.keyboard
    app.page.mouse.click(*app.node("a"))
    name.fill("Mill")
    keys.press("Enter")
    expect(app.page.locator("#sketch-graph [data-node=a]")).to_have_text("Mill")

    app.page.mouse.click(*app.node("b"))
    expect(name).to_have_value("Old↵Town")
    name.focus()
    for key in "End", "Shift+Enter", "2", "Enter":
        keys.press(key)
    app.page.mouse.click(*middle(app, "a", "b"))
    app.press("Delete")
    expect(app.field).to_have_value('a at 0, 0 label "Mill"\nb at 30, 30 label "Old\\nTown\\n2"\n')
