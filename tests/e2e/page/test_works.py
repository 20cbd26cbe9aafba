"""A draft or an attempt is replaced only by an edit of that same work. See tests/web/model/test_autosave.py."""

import shutil

import pytest
from playwright.sync_api import expect

from tests.e2e.page.test_exercise import KITE, expect_news, vertex
from tests.e2e.page.test_links import CLIPBOARD, DENY_STORAGE, copied_link, type_and_save
from tests.e2e.page.test_lost_work import expect_place, place
from windrose_core.formats import link

SCRIPT = '<script src="https://example.org/windrose/embed.js"></script>'
DENY_FRAMES = f"if (parent !== window) {{ {DENY_STORAGE} }}"


def reload(app):
    app.page.reload()
    app.page.wait_for_selector("html[data-ready]")


def paste_at_caret(app, text):
    app.page.evaluate("text => navigator.clipboard.writeText(text)", text)
    app.field.press("ControlOrMeta+v")


def expect_recent(app, *titles):
    app.press("Open")
    rows = app.page.locator("#drafts p > :first-child")
    assert [row.split("\n")[0] for row in rows.all_inner_texts()] == list(titles)


def test_undo_out_of_an_edited_link_keeps_it_and_the_list_removes_and_puts_back(visit, site_url):
    app = visit()
    type_and_save(app, "my work NE")
    app.page.goto(site_url + "#" + link.encode({"text": "their graph SE"}))
    expect(app.field).to_have_value("their graph SE")
    app.field.press("End")
    app.field.press_sequentially("\na b NE\nb c NE")
    while app.text != "my work NE":
        app.press("Undo")
    reload(app)
    app.field.press("End")
    app.field.press_sequentially(" # more")
    reload(app)
    assert app.text == "my work NE # more"
    expect_recent(app, "their graph SE · a b NE · b c NE")  # and no copy from before the reload

    app.press("Remove")
    assert app.page.evaluate("localStorage.length") == 1
    app.press("Put back")
    app.page.get_by_role("button", name="their graph").click()
    assert app.text == "their graph SE\na b NE\nb c NE"


def test_a_paste_over_all_but_the_last_line_break_keeps_the_old_graph_and_drops_its_format(visit):
    app = visit(CLIPBOARD)
    app.paste("from,to\na,b\n")
    app.page.get_by_label("Format").select_option("csv")
    app.field.evaluate("field => { field.focus(); field.setSelectionRange(0, field.textLength - 1) }")
    paste_at_caret(app, "digraph { x -> y -> z }")
    expect(app.page.get_by_label("Format")).to_have_value("")
    expect(app.page.locator("#picture .vertex[data-name=z]")).to_be_attached()
    app.page.wait_for_url(lambda url: "#" in url and "digraph" in link.decode(url.partition("#")[2])["text"])
    reload(app)
    expect_recent(app, "from,to · a,b")


def test_a_pasted_link_opens_with_its_options_except_in_a_comment(visit, site_url):
    app = visit(CLIPBOARD)
    address = "https://example.org/windrose/#" + link.encode({"text": "x y SE", "style": "grid"})
    type_and_save(app, "my work NE # from ")
    paste_at_caret(app, address)
    expect(app.field).to_have_value("my work NE # from " + address)
    app.paste(address[:60] + "\n" + address[60:] + ".\n")
    expect(app.field).to_have_value("x y SE")
    expect(app.page.get_by_label("Style")).to_have_value("grid")
    app.page.go_back()
    expect(app.field).to_have_value("my work NE # from " + address)


def test_an_attempt_outlasts_its_tasks_link_and_a_hand_in_in_the_same_tab(visit, site_url):
    task = {"text": KITE, "exercise": True}
    app = visit(CLIPBOARD, **task)
    page = app.page
    vertex(page, "a").press("ArrowUp")
    vertex(page, "b").press("ArrowLeft")
    moved = place(page)
    page.wait_for_url(lambda url: "attempt" in link.decode(url.partition("#")[2]))
    page.goto(site_url + "#" + link.encode(task))
    expect_news(page, "This is your earlier attempt")
    expect_place(page, moved)

    page.goto(site_url + "#" + link.encode(task | {"attempt": "1 100,500 600,900 900,400 400,100 - - - - -"}))
    expect(page.locator("#task-tally")).to_have_text("No faults")
    vertex(page, "a").press("ArrowDown")
    page.goto(site_url + "#" + link.encode(task))
    reload(app)
    expect_place(page, moved)
    copied_link(app)
    expect(page.get_by_role("alert")).to_contain_text("It shows your attempt")

    page.goto(site_url + "#" + link.encode({"text": KITE}))  # a lecturer sets the same graph again
    expect(page.locator("#board")).to_have_count(0)
    app.press("Exercise")
    assert place(page) != moved
    page.evaluate("document.getElementById('toast').replaceChildren()")
    assert link.decode(copied_link(app).partition("#")[2]) == task


@pytest.mark.parametrize(("denial", "is_kept"), [(DENY_FRAMES, True), (DENY_STORAGE, False)], ids=["frame", "both"])
def test_an_embed_warns_unless_its_host_keeps_the_attempt(course, site_url, denial, is_kept):
    course.page.add_init_script(denial)
    bare = f'<iframe height=680 src="{site_url}embed.html#{link.encode({"text": KITE, "exercise": True})}"></iframe>'
    course.show(f"""{SCRIPT}<windrose-graph options='{{"exercise": true}}'>{KITE}</windrose-graph>""")
    for frame_is_kept in is_kept, False:
        vertex(course.frame, "a").press("ArrowUp")
        course.frame.get_by_role("button", name="Check").click()
        expect_news(course.frame, "Not yet")
        expect(course.frame.get_by_text("cannot save your attempt")).to_be_visible(visible=not frame_is_kept)
        course.show(bare)


@pytest.mark.parametrize("denial", ["", DENY_FRAMES], ids=["iframe", "element"])
def test_no_solution_is_reported_after_reveal_and_a_reload(course, site_folder, site_url, denial):
    cycle = "a b NE\nb c NE\nc a NE"
    if denial:
        course.page.add_init_script(denial)
        course.show(f"""{SCRIPT}<windrose-graph options='{{"exercise": true}}'>{cycle}</windrose-graph>""")
    else:
        source = f"{site_url}embed.html#{link.encode({'text': cycle, 'exercise': True})}"
        listener = "<script>addEventListener('message', ({data}) => events.push(data.type))</script>"
        course.show(f'{listener}<iframe height=680 src="{source}"></iframe>')
        shutil.copy(course.folder / "index.html", site_folder.parent / "course.html")  # here the frame has its storage
        course.page.goto(site_url + "../course.html")
    course.frame.get_by_role("button", name="Reveal").click()
    course.expect_verdict("no")
    course.page.reload()
    course.frame.get_by_role("button", name="It’s impossible").click()
    for handle in course.frame.locator(".handle").all():
        handle.click()
    course.frame.get_by_role("button", name="Check").click()
    expect_news(course.frame, "Solved")
    course.frame.get_by_role("button", name="Reveal").click()
    course.expect_event("no" if denial else "verdict")  # which is sent after any `solved`
    assert "solved" not in course.page.evaluate("events")
