"""Each way in which work could be lost, and nothing moving under a finger."""

from playwright.sync_api import expect

from tests.e2e.harness import Visitor, serving
from tests.e2e.page.test_exercise import KITE, PHONE, centre, drag_by_mouse, on_board, vertex
from tests.e2e.page.test_links import type_and_save
from tests.e2e.page.visit import Visit

FILL_STORAGE = """() => {
  for (let size = 1 << 22, key = 0; size >= 1; ) {
    try { localStorage.setItem(`other${key++}`, "x".repeat(size)) } catch { size >>= 1 }
  }
}"""


def place(within, name="a"):
    return vertex(within, name).get_attribute("style")


def expect_place(within, style):
    expect(vertex(within, "a")).to_have_attribute("style", style)


def test_typed_work_outlasts_many_files_and_leaves_a_full_storage_with_a_warning(visit):
    app = visit()
    type_and_save(app, "my -> work NE")
    for number in range(14):
        app.drop(f"{number}.txt", f"a -> b{number} NE")
        expect(app.field).to_have_value(f"a -> b{number} NE")
    app.press("Open")
    expect(app.page.get_by_role("button", name=".txt")).to_have_count(11)  # and the one on show
    app.page.get_by_role("button", name="my -> work NE").click()
    assert app.text == "my -> work NE"

    app.page.evaluate("for (const key in localStorage) /untouched/.test(localStorage[key]) && delete localStorage[key]")
    app.page.evaluate(FILL_STORAGE)
    app.field.fill("new -> work SE")
    warning = app.page.locator("#warning")
    expect(warning).to_contain_text("storage is full, so “my -> work NE” had to leave")
    app.field.press("Backspace")
    expect(warning).to_be_visible()
    app.press("Close the warning")
    expect(warning).to_be_hidden()


def test_back_and_forward_lead_between_the_gallery_and_the_work(visit):
    app = visit()
    example = app.text

    def choose():
        before = app.text
        app.press("Gallery")
        app.page.locator("[data-graph]").first.click()
        expect(app.field).not_to_have_value(before)
        app.page.wait_for_selector("[data-example=matching]")
        return app.text

    choose()
    app.page.go_back()
    expect(app.field).to_have_value(example)
    app.field.fill("my -> work NE")
    chosen = choose()
    app.page.go_back()
    expect(app.field).to_have_value("my -> work NE")
    app.page.go_forward()
    expect(app.field).to_have_value(chosen)
    app.page.reload()
    expect(app.field).to_have_value(chosen)
    app.page.wait_for_selector("html[data-ready]")
    app.page.go_back()
    expect(app.field).to_have_value("my -> work NE")


def test_an_attempt_outlasts_steps_and_its_link_and_undo_stays_in_the_exercise(visit, site_url):
    first = visit()
    type_and_save(first, "my -> work NE")
    user = Visit(first.page.context.new_page(), site_url, text=KITE, exercise=True)
    first.page.close()
    page, start = user.page, place(user.page)
    drag_by_mouse(page, centre(vertex(page, "a")), on_board(page, 0.3, 0.3))
    moved = place(page)
    assert moved != start
    for _ in range(3):
        page.keyboard.press("ControlOrMeta+z")
    expect_place(page, start)
    user.press("Redo")

    user.press("Steps")
    user.press("Keep trying")
    expect(page.locator("#verdict")).to_be_hidden()
    user.press("Steps")
    user.press("Show the answer")
    page.wait_for_selector("[data-step=dags]")
    user.press("Exercise")
    expect_place(page, moved)
    expect_place(Visit(page.context.new_page(), site_url, text=KITE, exercise=True).page, moved)


def test_an_attempt_outlasts_a_reload_of_the_course_page(browser, site_url, tmp_path):
    (tmp_path / "index.html").write_text(
        f"""<!doctype html><script src="{site_url}embed.js"></script>
        <windrose-graph options='{{"exercise": true}}'>{KITE}</windrose-graph>"""
    )
    with serving(tmp_path) as origin, Visitor(browser, origin, site_url) as visitor:
        page = visitor.new_page()
        page.goto(origin)
        frame = page.frame_locator("iframe")
        start = place(frame)
        vertex(frame, "a").press("ArrowUp")
        vertex(frame, "a").press("ArrowLeft")
        moved = place(frame)
        assert moved != start
        page.reload()
        expect_place(frame, moved)


def test_on_a_phone_a_new_verdict_moves_neither_the_sketch_nor_its_toolbar(visit):
    app = visit(PHONE, text="a b NE\nb c NE\na c NE\na at 0, 0\nb at 1, 3\nc at 4, 4")
    page = app.page
    app.expect_picture("yes")
    page.evaluate("scrollTo(0, document.querySelector('#sketch').getBoundingClientRect().bottom - innerHeight + 20)")

    def boxes():
        return [page.locator(name).bounding_box() for name in ("#sketch", "#inspector")]

    sketch = boxes()[0]
    (ax, ay), (cx, cy) = app.node("a"), app.node("c")
    page.touchscreen.tap((ax + cx) / 2, (ay + cy) / 2)
    expect(page.locator("#direction")).to_be_visible()
    before = [sketch, boxes()[1]]
    page.locator("#direction").select_option("4")
    app.expect_picture("no")
    assert boxes() == before
    assert before[1]["y"] + before[1]["height"] <= PHONE["viewport"]["height"] + 1
