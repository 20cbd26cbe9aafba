import re

import pytest
from playwright.sync_api import expect

from tests.e2e.page.test_picture import PHONE, SERIOUS_FINDINGS
from windrose_core import formats

DIAMOND = "a -> b NE\nb -> c SE\na -> d SE\nd -> c NE\nc -> e NE\n"
BENT = 'scale: 1\na at 0, 0 pinned label "Harbour"\nb at 200, 160 pinned label "Old Town"\na -> b NE via 60, 110\n'
ON_SCREEN = """() => {
  const svg = document.querySelector("#picture svg"), found = {};
  const shown = (x, y) => { const at = new DOMPoint(x, y).matrixTransform(svg.getScreenCTM()); return [at.x, at.y]; };
  for (const disc of svg.querySelectorAll(".vertex circle:first-of-type"))
    found[disc.parentNode.dataset.name] = shown(disc.cx.baseVal.value, disc.cy.baseVal.value);
  for (const line of svg.querySelectorAll(".edge polyline:first-of-type"))
    [...line.points].slice(1, -1).forEach(({ x, y }) => (found.bend = shown(x, y)));
  return found;
}"""


def settled(app):
    """Where the checked picture has its vertices on the screen, and a bend."""
    app.expect_drawing()
    return at_rest(app)


def at_rest(app):
    app.page.wait_for_selector("#adjusting", state="attached")
    app.page.wait_for_function("document.querySelector('#picture svg').getCurrentTime() > 0.4")
    return {name: complex(*pair) for name, pair in app.page.evaluate(ON_SCREEN).items()}


def after(app, action):
    text = app.text
    action()
    expect(app.field).not_to_have_value(text)
    return settled(app)


def xy(point):
    return point.real, point.imag


def test_a_vertex_stops_at_its_limit_and_the_link_keeps_the_drawing(visit, new_page):
    app = visit(text=DIAMOND)
    before, mouse = settled(app), app.page.mouse
    mouse.move(*xy(before["b"]))
    mouse.down()
    mouse.move(before["a"].real - 60, before["b"].imag, steps=4)
    expect(app.page.locator("#adjusting .region")).to_be_visible()
    dropped = after(app, mouse.up)
    assert 0 < dropped["b"].real - before["a"].real < 8
    assert dropped == pytest.approx(before | {"b": complex(dropped["b"].real, before["b"].imag)}, abs=0.5)
    pinned = formats.parse(app.text)
    assert [edge.direction for edge in pinned.edges] == [edge.direction for edge in formats.parse(DIAMOND).edges]

    def drawing(page):
        return [line.get_attribute("points") for line in page.locator("#picture .edge polyline").all()]

    with app.page.expect_navigation():
        app.page.keyboard.press("Control+z")
    assert app.text == DIAMOND
    assert settled(app) == pytest.approx(before, abs=0.5)
    with app.page.expect_navigation():
        app.page.keyboard.press("Control+y")
    settled(app)
    other = new_page()
    other.goto(app.page.url)
    other.wait_for_selector("#picture[data-stage=final] svg[data-pinned]", state="attached")
    assert drawing(other) == drawing(app.page)
    after(app, lambda: app.press("Reset layout"))
    assert app.text == DIAMOND


def test_a_bend_and_a_label_are_dragged_and_keys_move_them_too(visit):
    app = visit(text=BENT)
    start, keys = settled(app), app.page.keyboard
    dragged = after(app, lambda: app.drag(xy(start["bend"]), xy(start["bend"] + 90 + 70j)))
    assert dragged == pytest.approx(start | {"bend": start["bend"] + 90 + 70j}, abs=1)

    box = app.page.locator("#picture [data-name=b] .label").bounding_box()
    label = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    assert after(app, lambda: app.drag(label, xy(start["b"] - 60))) == pytest.approx(dragged, abs=0.5)
    assert formats.parse(app.text).vertices[1].side == "W"

    stepped = after(app, lambda: [keys.press(key) for key in ("b", "ArrowLeft", "ArrowLeft", "Shift+ArrowUp", "Enter")])
    assert stepped == pytest.approx(dragged | {"bend": dragged["bend"] - 16 - 1j}, abs=0.3)
    moved = after(app, lambda: [keys.press(key) for key in ("v", "ArrowRight")])
    assert moved == pytest.approx(stepped | {"a": stepped["a"] + 8}, abs=0.3)
    assert after(app, lambda: keys.press("Control+z")) == pytest.approx(stepped, abs=0.3)


def test_a_drag_snaps_upright_and_the_next_need_not_wait_for_it(visit):
    app = visit(text="scale: 1\na at 0, 0 pinned\nb at 60, 90 pinned\nc at 120, 0 pinned\na b N\nb c SE")
    start = settled(app)
    app.drag(xy(start["b"]), (start["a"].real - 3, start["b"].imag))
    app.drag(xy(start["c"]), xy(start["c"] - 30j))
    expect(app.field).not_to_have_value(re.compile("120, 0 "))
    upright = complex(start["a"].real, start["b"].imag)
    assert settled(app) == pytest.approx(start | {"b": upright, "c": start["c"] - 30j}, abs=0.3)
    app.page.mouse.dblclick(*xy(upright))
    after(app, lambda: app.page.keyboard.type("Big\n"))
    assert formats.parse(app.text).vertices[1].label == "Big"


def test_a_finger_drags_and_the_panel_stays_on_a_phone(visit, axe_source):
    app = visit(PHONE, text="digraph { a:ne -> b [color=teal]; b:se -> c }", filename="g.dot")
    page, panel = app.page, app.page.locator("#appearance")
    app.expect_picture("yes")
    page.wait_for_selector("#adjusting", state="attached")
    page.wait_for_function("document.querySelector('#picture svg').getCurrentTime() > 0.4")
    start = {name: complex(*pair) for name, pair in page.evaluate(ON_SCREEN).items()}

    def swipe(rest=False):
        touch = page.context.new_cdp_session(page)
        for kind, step in ("Start", 0), ("Move", 20j), ("Move", 15 + (-40j if rest else 40j)), ("End", None):
            points = [] if step is None else [dict(zip("xy", xy(start["b"] + step)))]
            touch.send("Input.dispatchTouchEvent", {"type": "touch" + kind, "touchPoints": points})
            if rest and kind == "Start":
                expect(page.locator("#adjusting .region")).to_be_visible()

    text = app.text
    swipe()
    expect(page.locator("#adjusting .region")).to_have_count(0)
    assert (settled(app), app.text) == (pytest.approx(start, abs=0.5), text)
    dropped = after(app, lambda: swipe(rest=True))
    assert dropped == pytest.approx(start | {"b": start["b"] + 15 - 40j}, abs=1)

    page.touchscreen.tap(*xy((dropped["a"] + dropped["b"]) / 2 + 6))
    expect(panel).to_be_in_viewport(ratio=1)
    assert after(app, panel.get_by_role("button", name="Dashed").tap) == pytest.approx(dropped, abs=0.5)
    page.touchscreen.tap(*xy(dropped["c"]))
    place = panel.bounding_box()
    panel.get_by_label("Label", exact=True).fill('<b>"End"')
    panel.get_by_role("button", name="Red").tap()
    panel.get_by_label("Shape").select_option("box")
    expect(page.locator("#picture [data-shape=box] .label")).to_have_text('<b>"End"')
    assert panel.bounding_box() == place
    page.evaluate(axe_source)
    assert page.evaluate(SERIOUS_FINDINGS) == []
    instance = formats.parse(app.text)
    assert (instance.vertices[2].color, instance.edges[0].color, instance.edges[0].dashed) == ("crimson", "teal", True)


def test_a_loop_and_a_repeat_are_selected_and_changed_on_their_own(visit):
    app = visit(text="a -> b label one\na -> b label two\nb -> b label again\n")
    app.expect_picture("yes")
    app.page.wait_for_selector("#adjusting", state="attached")
    for word in "two", "again":
        app.page.locator("#picture .edge-label", has_text=word).click()
        expect(app.page.locator("#adjusting .picked-edge")).to_have_count(1)
        app.press("Dashed")
        expect(app.page.locator("#picture .edge[data-dashed]", has_text=word)).to_have_count(1)
    assert [edge.dashed for edge in formats.parse(app.text).as_written] == [False, True, True]
