import pytest
from playwright.sync_api import expect

from tests.e2e.harness import Visitor, serving
from tests.e2e.page.test_picture import SERIOUS_FINDINGS
from windrose_core.teaching.gallery.texts import text_of

KITE = "a b NE\nb c SE\na d SE\nd c NE\nb d SW"
SOLUTION = {"a": (0.1, 0.5), "b": (0.6, 0.1), "c": (0.9, 0.6), "d": (0.4, 0.9)}  # shares of the board
PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def on_board(page, x, y):
    box = page.locator("#board").bounding_box()
    return box["x"] + x * box["width"], box["y"] + y * box["height"]


def vertex(page, name):
    return page.get_by_role("button", name=f"Vertex {name}")


def drag_by_mouse(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=3)
    page.mouse.up()


def drag_by_touch(page, start, end):
    device = page.context.new_cdp_session(page)
    for kind, points in ("touchStart", [start]), ("touchMove", [end]), ("touchEnd", []):
        touches = [{"x": x, "y": y} for x, y in points]
        device.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": touches})


def select(page, *edges):
    for edge in edges:
        page.get_by_role("button", name=f"Edge {edge}").click()


def expect_news(page, words):
    expect(page.locator("#task-news")).to_contain_text(words)


def expect_no_answer(page):
    expect(page.locator("[data-verdict=yes], [data-verdict=no], #picture svg")).to_have_count(0)
    for hidden in "#verdict", "#text", "#sketch", "#show-course":
        expect(page.locator(hidden)).to_be_hidden()


@pytest.mark.parametrize(("context", "drag"), [({}, drag_by_mouse), (PHONE, drag_by_touch)])
def test_an_exercise_is_solved_by_dragging(visit, context, drag):
    user = visit(context, text=KITE, exercise=True)
    page = user.page
    user.press("Check")
    expect_news(page, "Not yet")
    assert page.locator(".wire.wrong, #board-contacts circle").count()
    for name, place in SOLUTION.items():
        drag(page, centre(vertex(page, name)), on_board(page, *place))
    expect_news(page, "Solved")
    expect(page.locator(".wire.wrong, #board-contacts circle")).to_have_count(0)
    expect_no_answer(page)


def test_faults_are_marked_during_a_drag_and_a_bend_can_be_undone(visit):
    user = visit(text=KITE, exercise=True, attempt="1 100,500 600,900 900,400 400,100 - - - - -")
    page, tally = user.page, user.page.locator("#task-tally")
    expect(tally).to_have_text("No faults")
    page.mouse.move(*centre(page.get_by_role("button", name="Edge a → b")))
    page.mouse.down()
    page.mouse.move(*on_board(page, 0.7, 0.55), steps=3)
    expect(tally).to_have_text("1 crossing, 1 wrong direction")
    page.mouse.up()
    expect(page.locator(".handle.bent")).to_have_count(1)
    user.press("Undo")
    expect(page.locator(".handle.bent")).to_have_count(0)
    expect(tally).to_have_text("No faults")


def test_an_exercise_is_solved_by_keyboard(visit):
    page = visit(text="a b NE", exercise=True, attempt="1 500,500 600,480 -").page
    vertex(page, "a").focus()
    for key in "Tab", "Tab", "ArrowUp":
        page.keyboard.press(key)
    expect(page.locator(".handle.bent.wrong")).to_have_count(1)
    for key in "Delete", "Shift+Tab", "ArrowUp":
        page.keyboard.press(key)
    expect_news(page, "Solved")


def test_a_claim_a_hint_and_the_answer(visit):
    user = visit(text=KITE)
    user.expect_verdict("yes")
    user.press("Exercise")
    user.press("It’s impossible")
    select(user.page, "a → b", "b → c")
    user.press("Check")
    expect_news(user.page, "can be drawn together")
    user.press("It’s impossible")
    user.press("Hint")
    expect(user.page.locator("#task-news.hint")).not_to_be_empty()
    expect_no_answer(user.page)
    user.press("Reveal")
    user.expect_verdict("yes")
    expect(user.page.locator("#picture .vertex")).to_have_count(4)
    user.press("Back to my attempt")
    expect_no_answer(user.page)
    user.press("Exercise")
    user.expect_drawing()


def test_the_host_page_hears_of_a_solution_and_not_of_the_verdict(browser, site_url, tmp_path):
    (tmp_path / "index.html").write_text(
        f"""<!doctype html><script src="{site_url}embed.js"></script>
        <script>heard = [];
        for (const type of ["verdict", "solved"]) addEventListener(type, () => heard.push(type))</script>
        <windrose-graph options='{{"exercise": true}}'>{text_of("wound-twice")}</windrose-graph>""",
        encoding="utf-8",
    )
    with serving(tmp_path) as origin, Visitor(browser, origin, site_url) as visitor:
        page = visitor.new_page()
        page.goto(origin)
        frame = page.frame_locator("iframe")
        frame.get_by_role("button", name="It’s impossible").click()
        for handle in frame.locator(".handle").all():
            handle.press("Space")
        frame.get_by_role("button", name="Check").click()
        page.wait_for_function("heard.length")
        assert page.evaluate("heard") == ["solved"]


@pytest.mark.parametrize("context", [{}, PHONE | {"color_scheme": "dark"}])
def test_axe_finds_nothing_serious_in_any_mode(visit, axe_source, context):
    user = visit(context, text=text_of("new-embedding"))
    user.page.evaluate(axe_source)
    for button, shown in (
        ("Steps", "[data-step=dags]"),
        ("Exercise", ".wire.wrong"),
        ("Gallery", ".thumbnail"),
    ):
        user.press(button)
        user.page.wait_for_selector(shown, state="attached")
        assert user.page.evaluate(SERIOUS_FINDINGS) == []
        assert user.page.evaluate("document.documentElement.scrollWidth <= innerWidth")
