"""Embeds in a page of another site, whose host sends no special headers."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.e2e.browsers import SHORT_LIVED, launch_chromium
from tests.e2e.course import visit_course
from tests.e2e.harness import Visitor
from windrose_core.formats import link

TRIANGLE = "# A triangle\n\na -> b NE\nb -> c SE\na -> c NE\n"
HOSTILE = "</windrose-graph><img src=x onerror=alert(1)>&amp;"
FROZEN = Path(__file__).with_name("embed_v1.html").read_text(encoding="utf-8")
USES_STORAGE = "() => { try { return localStorage.length >= 0 } catch { return false } }"


@pytest.fixture
def course_without_storage(playwright, tmp_path, site_url):
    with launch_chromium(playwright, *SHORT_LIVED) as browser:
        yield from visit_course(browser, tmp_path, site_url)


@pytest.fixture
def course_with_storage(playwright, tmp_path, site_url):
    # Playwright's own list of disabled features denies storage to other sites' frames; this replaces it.
    with launch_chromium(playwright, *SHORT_LIVED, "--disable-features=Translate") as browser:
        yield from visit_course(browser, tmp_path, site_url)


@pytest.fixture(scope="module")
def snippets(browser, site_url):
    """The dialog's code for a few graphs."""
    graphs = {"yes": TRIANGLE, "no": "a b NE\nb c NE\nc a NW", "hostile": f'"{HOSTILE}" -> b NE'}
    made = {}
    with Visitor(browser, site_url) as visitor:
        page = visitor.new_page()
        page.goto(site_url)
        for name, text in graphs.items():
            page.get_by_role("textbox", name="Graph").fill(text)
            expect(page.locator("#picture .vertex")).to_have_count(2 if name == "hostile" else 3)
            page.locator("#embed").click()
            page.get_by_label("Readers can edit").set_checked(name == "yes")
            expect(page.get_by_role("button", name="Copy code")).to_be_enabled()
            for form in ("iframe", "element"):
                page.locator("#embed-form").select_option(form)
                made[name, form] = page.get_by_label("Embed code").input_value()
            page.keyboard.press("Escape")
    return made


def element(text, attributes=""):
    script = '<script src="https://example.org/windrose/embed.js"></script>'
    return f"{script}<windrose-graph {attributes}>{text}</windrose-graph>"


def tampered(snippet, change):
    data = snippet.split('drawing="1.')[1].split('"')[0]
    carried = json.loads(link._inflate(link._from_base64(data)))
    change(carried["tree"])
    return snippet.replace(data, link.encode(carried).removeprefix("v1="))


def layer(tree, name):
    return next(content for _, attributes, content in tree[2] if attributes.get("class") == name)


@pytest.mark.parametrize("form", ["iframe", "element"])
@pytest.mark.parametrize("storage", [False, True])
def test_an_embed_is_light_until_it_is_edited(request, snippets, form, storage):
    course = request.getfixturevalue("course_with_storage" if storage else "course_without_storage")
    course.show(snippets["yes", form])
    course.expect_verdict("yes")
    expect(course.frame.locator(".vertex")).to_have_count(3)
    assert course.status.evaluate(USES_STORAGE) == storage
    assert not course.loaded_python
    assert course.bytes_loaded < 400_000

    course.frame.get_by_role("button", name="Edit").click()
    text = course.frame.get_by_role("textbox", name="Graph")
    expect(text).to_have_value(TRIANGLE.strip())
    text.fill("a b NE\nb c NE\nc a NE")
    course.expect_verdict("no")
    if form == "element":
        course.expect_event("no")


def test_ten_embeds_stay_light_and_leave_focus_and_scrolling_alone(course, snippets):
    course.show("<input autofocus>" + snippets["yes", "element"] * 10)
    course.page.wait_for_function("events.length === 10")
    assert course.page.evaluate("events") == ["yes"] * 10
    assert not course.loaded_python
    assert course.bytes_loaded < 400_000
    expect(course.page.locator("input")).to_be_focused()
    assert course.page.evaluate("scrollY") == 0
    course.page.locator("windrose-graph").first.hover()
    course.page.mouse.wheel(0, 300)
    course.page.wait_for_function("scrollY > 0")


def test_the_element_fits_its_picture_unless_given_a_height(course, snippets):
    course.show(snippets["yes", "element"])
    course.expect_verdict("yes")
    wanted = course.frame.locator("svg.windrose").evaluate("svg => svg.viewBox.baseVal.height")
    course.page.wait_for_function(
        "wanted => Math.abs(document.querySelector('windrose-graph').offsetHeight - wanted - 45) < 15",
        arg=wanted,
    )
    course.page.add_style_tag(content="windrose-graph { height: 555px }")
    assert course.page.locator("iframe").bounding_box()["height"] == 555


def test_an_editable_iframe_is_as_tall_as_the_editor_asks(course, snippets):
    course.show(f'<div style="width: 700px">{snippets["yes", "iframe"]}</div>')
    course.frame.get_by_role("button", name="Edit").click()
    expect(course.frame.get_by_role("textbox", name="Graph")).to_be_visible()
    height = course.page.locator("iframe").get_attribute("height")
    expect(course.frame.locator("body")).to_have_css("--embed-height", height)


def test_a_carried_no_gives_its_reason_and_a_view_only_embed_has_no_edit_button(course, snippets):
    course.show(snippets["no", "element"])
    course.expect_event("no")
    expect(course.status).to_contain_text("north")
    expect(course.frame.locator(".edge.conflict")).to_have_count(3)
    expect(course.frame.get_by_role("button", name="Edit")).to_be_hidden()
    assert not course.loaded_python


@pytest.mark.parametrize("form", ["iframe", "element"])
def test_a_hostile_name_stays_text(course, snippets, form):
    course.show(snippets["hostile", form])
    course.expect_verdict("yes")
    expect(course.frame.locator(".vertex").first).to_have_attribute("data-name", HOSTILE)
    expect(course.page.locator("img")).to_have_count(0)
    expect(course.frame.locator("#figure img")).to_have_count(0)
    assert not course.loaded_python


def test_an_embed_of_version_1_still_shows_without_python(course):
    course.show(FROZEN)
    for index in range(2):
        expect(course.page.frame_locator(f"iframe >> nth={index}").locator(".vertex")).to_have_count(3)
    course.expect_event("yes")
    assert not course.loaded_python


def test_a_drawing_is_dropped_when_the_text_has_changed(course, snippets):
    course.show(snippets["yes", "element"].replace("a -> c NE", "c -> a NE"))
    course.expect_event("no")
    assert course.page.evaluate("events") == ["no"]


@pytest.mark.parametrize(
    "change",
    [
        lambda tree: layer(tree, "edges")[0][1].update({"data-direction": "SW"}),
        lambda tree: tree[2].append(["script", {}, "parent.postMessage('ran', '*')"]),
    ],
    ids=["wrong direction", "script"],
)
def test_a_tampered_drawing_is_computed_afresh(course, snippets, change):
    course.show(tampered(snippets["yes", "element"], change))
    course.expect_verdict("yes")
    assert course.loaded_python
    expect(course.frame.locator("#figure script, [data-direction=SW]")).to_have_count(0)


def test_an_element_written_by_hand_follows_its_text(course):
    course.show(element("\n    a -> b NE\n    b -> c SE\n  "))
    graph = course.page.locator("windrose-graph")
    expect(course.frame.locator(".vertex")).to_have_count(3)

    graph.evaluate("graph => graph.textContent = 'a -> b NE\\nb -> c sideways'")
    course.expect_event("error")
    expect(course.status).to_contain_text("line 2")


@pytest.mark.parametrize(
    ("fragment", "message"),
    [
        (link.encode({"text": TRIANGLE})[:-9], "cut short"),
        ("v2=abc", "newer version"),
        ("", "no graph"),
        ("text=a&options=[", "not a JSON object"),
    ],
)
def test_a_bad_address_gets_a_clear_message(course, fragment, message):
    course.show(f'<iframe src="https://example.org/windrose/embed.html#{fragment}"></iframe>')
    expect(course.status).to_contain_text(message)
    assert not course.loaded_python


def test_a_lesson_opens_the_app_with_its_keys_and_tells_the_host_when_solved(course):
    course.show(element(TRIANGLE, """options='{"exercise": true}' theme=dark"""))
    app = course.frame.locator("#picture-pane")
    expect(app).to_be_attached()
    address = app.evaluate("() => performance.getEntriesByType('navigation')[0].name")
    assert "embed=view&theme=dark#" in address
    assert link.decode(address.split("#")[1]) == {"exercise": True, "text": TRIANGLE.strip()}
    course.page.frames[1].wait_for_function("() => window.windrose")
    app.evaluate("""() => windrose.notify('{"type": "solved"}')""")
    course.expect_event("solved")


def test_the_element_keeps_an_attempt_for_a_frame_without_storage(course):
    course.show(element(TRIANGLE, """options='{"exercise": true}'"""))
    expect(course.frame.locator("#board")).to_be_attached()
    attempt = "1 100,100 200,900 900,500 - - -"
    notify = "(_, attempt) => windrose.notify(JSON.stringify({ type: 'attempt', attempt }))"
    course.frame.locator("#board").evaluate(notify, attempt)
    course.page.wait_for_function("localStorage.length")
    course.page.reload()
    expect(course.frame.locator("#board .peg").first).to_have_attribute("style", "left: 10%; top: 90%;")


def test_an_embed_opens_at_a_step(course):
    course.show(element(TRIANGLE, """options='{"step": "ears"}'"""))
    expect(course.frame.locator("#mode-bar")).to_contain_text("The ears")


def test_an_embed_suits_its_page_whatever_the_systems_theme(course, snippets):
    course.page.emulate_media(color_scheme="dark")
    course.show(snippets["yes", "element"] + snippets["yes", "iframe"])
    element, iframe = (course.page.frame_locator(f"iframe >> nth={index}") for index in (0, 1))
    for frame in (element, iframe):
        expect(frame.locator(".vertex")).to_have_count(3)
        expect(frame.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")

    frame = course.page.frame_locator("windrose-graph iframe")
    course.page.evaluate("document.body.style = 'background: #202030; color: oklch(90% 0 0)'")
    expect(frame.locator("body")).to_have_css("background-color", "rgb(32, 32, 48)")
    expect(frame.locator("body")).to_have_css("color", "rgb(232, 236, 242)")
    frame.get_by_role("button", name="Edit").click()
    frame.get_by_role("textbox", name="Graph").fill("x y NE")
    course.page.evaluate("document.body.style = 'background: #fdf6e3'")
    expect(frame.locator("body")).to_have_css("background-color", "rgb(253, 246, 227)")
    expect(frame.get_by_role("textbox", name="Graph")).to_have_value("x y NE")


def test_the_picture_stays_up_while_python_starts(course, snippets):
    held = []
    course.page.context.route("**/core.bin", lambda route: held.append(route))
    course.show(snippets["yes", "element"])
    course.frame.get_by_role("button", name="Edit").click()
    expect(course.frame.locator("html[data-embed][data-ready]")).to_be_attached()
    expect(course.frame.locator("#handed-over .vertex").last).to_be_visible()
    course.page.context.unroute("**/core.bin")
    expect(course.frame.locator("#picture[data-stage=final] .vertex")).to_have_count(3)
    expect(course.frame.locator("#handed-over")).to_have_count(0)


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_the_viewer_and_the_dialog_are_accessible(new_page, site_url, axe_source, scheme):
    page = new_page(color_scheme=scheme)
    page.goto(site_url)
    page.wait_for_selector("html[data-ready]")
    page.locator("#embed").click()
    page.get_by_label("Readers can edit").check()
    expect(page.frame_locator("#embed-preview iframe").locator("#edit")).to_be_visible()
    for frame, scope in ((page.main_frame, "#embed-dialog"), (page.frames[1], "html")):
        frame.evaluate(axe_source)
        found = frame.evaluate("scope => axe.run(scope, {iframes: false})", scope)["violations"]
        assert [v["id"] for v in found if v["impact"] in ("serious", "critical")] == []
