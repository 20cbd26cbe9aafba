"""Diagrams and maps on the page: their styles, and what the rose and a drag write."""

from playwright.sync_api import expect

from tests.e2e.harness import npm_package
from tests.e2e.page.test_adjusting import at_rest, xy
from tests.e2e.page.test_picture import PHONE, SERIOUS_FINDINGS
from tests.e2e.page.visit import Visit
from tests.web.worker.test_steering import ROOMS, stated
from windrose_core.formats import link

FLOWCHART = """flowchart TD
  %% how an order is handled
  sent([Invoice sent]) --> paid{Paid?}
  paid -->|no| remind[Remind]
  paid -->|yes| stock{In stock?}
  stock -->|no| order[Order more]
  stock -->|yes| done([Done])
"""
CYCLE = "digraph { a -> b -> c -> a; c -> c; a -> b }"
NODES_IN_MERMAID = """async (text) => {
  document.body.innerHTML = (await mermaid.render("diagram", text)).svg;
  return [...document.querySelectorAll("g.node")].map((node) => node.textContent.trim()).sort();
}"""


def settled(app):
    """Where the vertices are on the screen."""
    expect(app.page.locator("#picture")).to_have_attribute("data-stage", "final")
    return at_rest(app)


def after(app, action):
    text = app.text
    action()
    expect(app.field).not_to_have_value(text)
    return settled(app)


def is_due_east(places, start, end):
    step = places[end] - places[start]
    return step.real > 0 and abs(step.imag) < 1


def test_a_flowchart_is_steered_by_rose_and_drag_and_stays_mermaid(visit, new_page):
    app = visit()
    app.paste(FLOWCHART)
    expect(app.status).to_have_text("Drawn, with no crossings.")
    settled(app)
    app.page.locator('#picture .edge[data-written="1"] .edge-label').click(force=True)
    places = after(app, app.page.locator("#appearance").get_by_role("button", name="East", exact=True).click)
    assert is_due_east(places, "paid", "remind")
    app.press("Close")
    by_rose = app.text
    after(app, lambda: app.drag(xy(places["order"]), xy(places["stock"] + 190 + 6j)))
    assert stated(app.text) == {"paid remind E", "stock order E"}
    after(app, lambda: app.press("Undo"))
    assert app.text == by_rose
    after(app, lambda: app.press("Redo"))

    app.field.press("ControlOrMeta+End")
    after(app, lambda: app.page.keyboard.insert_text("  order --> done\n"))
    text = app.text
    app.page.wait_for_url(lambda url: "#" in url and link.decode(url.partition("#")[2])["text"] == text)
    friend = Visit(new_page(), app.page.url)
    expect(friend.status).to_have_text("Drawn, with no crossings; both stated directions hold.")
    places = settled(friend)
    assert is_due_east(places, "paid", "remind") and is_due_east(places, "stock", "order")
    assert [line for line in friend.text.splitlines() if "windrose" not in line][:-1] == FLOWCHART.splitlines()

    theirs = new_page()
    theirs.add_script_tag(path=npm_package("mermaid") / "dist/mermaid.min.js")
    nodes = theirs.evaluate(NODES_IN_MERMAID, friend.text)
    assert nodes == ["Done", "In stock?", "Invoice sent", "Order more", "Paid?", "Remind"]


def test_stored_dot_stays_tidy_and_new_dot_is_layered_with_its_verdict_a_click_away(visit, axe_source):
    app = visit(PHONE, text=CYCLE)
    style = app.page.get_by_label("Style")
    expect(app.status).to_contain_text("No, it cannot be drawn.")
    expect(style).to_have_value("tidy")
    app.drop("cycle.dot", CYCLE + "\n")
    expect(app.status).to_have_text("Drawn, with no crossings.")
    app.page.reload()
    expect(app.status).to_have_text("Drawn, with no crossings.")
    expect(style).to_have_value("layered")
    expect(app.page.locator("#picture .edge")).to_have_count(5)

    settled(app)
    app.page.locator("#viewport").press("g")
    expect(app.page.locator("#appearance")).to_contain_text("a → b")
    app.page.evaluate(axe_source)
    assert app.page.evaluate(SERIOUS_FINDINGS) == []
    app.press("Strict verdict")
    expect(app.status).to_contain_text("No, it cannot be drawn.")
    app.press("Draw as a diagram")
    expect(app.status).to_have_text("Drawn, with no crossings.")
    app.press("Steps")
    expect(app.status).to_contain_text("No, it cannot be drawn.")
    app.press("Steps")
    expect(app.page.locator("#picture [data-style=layered]")).to_be_visible()


def test_the_sketchs_rose_writes_into_mermaid_too(visit):
    app = visit(text=FLOWCHART)
    settled(app)
    (x, y), (other_x, other_y) = app.node("paid"), app.node("remind")
    app.page.mouse.click((x + other_x) / 2, (y + other_y) / 2)
    places = after(app, app.page.locator("#rose").get_by_role("button", name="East", exact=True).click)
    assert is_due_east(places, "paid", "remind") and app.text.startswith("flowchart")


def test_a_map_is_offered_its_style_and_its_rooms_snap(visit):
    app = visit(text=ROOMS)
    app.press("Draw as a map")
    expect(app.page.locator("#picture [data-snaps]")).to_be_attached()
    before, mouse = settled(app), app.page.mouse
    step = 0.5 * (before["study"] - before["hall"]).real
    mouse.move(*xy(before["attic"]))
    mouse.down()
    mouse.move(*xy(before["attic"] + 9 + step * 1j * 0.9), steps=3)
    expect(app.page.locator("#adjusting .bearing")).to_be_attached()
    mouse.move(*xy(before["attic"] + 9 - step * 1j * 0.9), steps=3)
    places = after(app, mouse.up)
    rise, width = places["study"] - places["attic"], abs(places["study"] - places["hall"])
    assert abs(rise.real) < 1 and round(2 * rise.imag / width) == 3
    expect(app.page.get_by_label("Style")).to_have_value("schematic")
