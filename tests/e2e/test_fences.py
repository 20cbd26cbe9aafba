"""Fences as people write them, and embeds that are hidden or cannot start."""

import io

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.e2e.harness import Visitor
from tests.e2e.test_course_sites import MATERIAL, MKDOCS, build
from web.shared.state import completed
from web.worker.embeds import embed_code
from web.worker.session import Session
from windrose_core.model.clock import Clock
from windrose_core.teaching.gallery.texts import text_of

SCRIPT = '<script src="https://example.org/windrose/embed.js"></script>'
TABS = """# Tabs

=== "First"

    ```windrose
    Mill -> Inn NE
    ```

=== "Second"

    ```windrose
    Pier -> Well SE
    ```
"""
DIAGRAMS = {
    "mermaid": "flowchart LR\n  Mill[The mill] --> Inn",
    "dot": "digraph { Pier -> Well }",
    "windrose": "flowchart TD\n  Ford --> Gate",
    "mermaid ": "sequenceDiagram\n  Ann->>Bob: Hello",
    "dot ": "plain words",
    "python": "a = b",
}
IS_ON_TOP = """box => {
  box.style.pointerEvents = "auto";
  const { x, y, width, height } = box.getBoundingClientRect();
  return document.elementFromPoint(x + width / 2, y + height / 2) === box;
}"""


def code_for(site_url, **state):
    request = {"state": completed(state), "site": site_url, "editable": False, "theme": "auto"}
    return list(embed_code(Session(), request, Clock()))[-1]


def printed(page):
    return " ".join(word for sheet in PdfReader(io.BytesIO(page.pdf())).pages for word in sheet.extract_text().split())


def test_false_in_any_case_is_false_and_line_numbers_count_the_options(course):
    fences = ["#| editable: False\na b NE", "#| style: grid\n#| labels: FALSE\n\na b NE\nb -> c NE|"]
    course.show(SCRIPT + "".join(f'<pre class="windrose">{fence}</pre>' for fence in fences))
    course.expect_events("yes", "error")
    expect(course.embed(0).get_by_role("button", name="Edit")).to_be_hidden()
    expect(course.embed(1).locator("#status")).to_contain_text("line 5", ignore_case=True)


def test_a_gallery_entrys_name_is_enough(course):
    fences = ["#| example: matching", "#| example: random 7 5\n#| exercise", "#| example: nonesuch"]
    course.show(SCRIPT + "".join(f'<pre class="windrose">{fence}</pre>' for fence in fences))
    expect(course.embed(0).locator(".vertex")).to_have_count(8)
    expect(course.embed(1).locator(".peg")).to_have_count(5)
    expect(course.embed(2).locator("#status")).to_contain_text("no such example")


def test_a_linked_image_keeps_its_shape_on_a_phone(course, site_url):
    code = code_for(site_url, text=text_of("matching"), exercise=True)
    (course.folder / "task.svg").write_text(code["svg"], encoding="utf-8")
    course.page.set_viewport_size({"width": 240, "height": 700})
    course.show("<style>img { max-width: 100% }</style>" + code["image"].replace("windrose.png", "task.svg"))
    image = course.page.get_by_role("img", name="Clockwise round a")
    box, shape = image.bounding_box(), image.evaluate("image => image.naturalWidth / image.naturalHeight")
    assert box["width"] < 240 and box["width"] / box["height"] == pytest.approx(shape, rel=0.01)


def test_an_exercise_that_was_never_scrolled_to_prints_its_rotations(course, site_url):
    course.show(
        '<div style="height: 3000px"></div>' + code_for(site_url, text=text_of("matching"), exercise=True)["element"]
    )
    expect(course.frame.locator("svg.windrose")).to_be_attached()
    assert "keep the order b, c, e" in printed(course.page)


def test_a_sites_own_mermaid_and_dot_blocks_are_drawn_and_the_unreadable_stay(course, site_url):
    blocks = "\n\n".join(f"```{language.strip()}\n{text}\n```" for language, text in DIAGRAMS.items())
    settings = MKDOCS.format(site=site_url).replace("embed.js", "embed.js?fences=mermaid,dot")
    build(course.folder, {"mkdocs.yml": settings, "docs/index.md": blocks}, "mkdocs", "build", "--quiet")
    course.open("site/")
    expect(course.page.locator("pre")).to_have_text([*DIAGRAMS.values()][3:])
    expect(course.page.locator("windrose-graph")).to_have_count(3)
    course.expect_events("yes", "yes", "yes")
    for index, name in enumerate(["Mill", "Pier", "Ford"]):
        expect(course.embed(index).locator(f"[data-style=layered] .vertex[data-name={name}]")).to_be_visible()

    block = f'<pre><code class="language-dot">{DIAGRAMS["dot"]}</code></pre>'
    course.show(SCRIPT.replace("></", ' data-fences="mermaid dot"></') + block)
    expect(course.page.locator("pre")).to_have_count(0)
    course.show(SCRIPT + block)
    assert course.page.locator("windrose-graph").count() == 0


def test_dot_that_is_embedded_by_hand_is_layered_unless_it_asks_for_the_strict_answer(course):
    cycle = "digraph { a -> b -> a }"
    course.show(SCRIPT + "".join(f'<pre class="windrose">{head}{cycle}</pre>' for head in ("", "#| style: tidy\n")))
    course.expect_events("no", "no")
    expect(course.embed(0).locator("#status")).to_have_text("Drawn, with no crossings.")
    expect(course.embed(1).locator("#status")).to_contain_text("a → b")


def test_a_content_tab_that_was_shown_and_hidden_again_prints(course, site_url):
    settings = MATERIAL.format(origin=course.origin, site=site_url) + "  - pymdownx.tabbed: {alternate_style: true}\n"
    build(course.folder, {"mkdocs.yml": settings, "docs/index.md": TABS}, "mkdocs", "build", "--quiet")
    course.open("site/")
    course.expect_events("yes", "yes")
    for index, name in (1, "Second"), (0, "First"), (1, "Second"):
        course.page.locator("label", has_text=name).click()
        expect(course.embed(index).locator(".vertex").first).to_be_visible()
    words = printed(course.page)
    assert [name for name in ("Mill", "Pier") if name not in words] == []


def test_an_exercise_that_cannot_start_says_so_above_its_picture(browser, site_url):
    with Visitor(browser, site_url) as visitor:
        page = visitor.new_page()
        page.route("**/page.json", lambda route: route.fulfill(status=404))
        page.goto(code_for(site_url, text="a b NE", exercise=True)["address"])
        message = page.get_by_text("Windrose could not start")
        expect(message).to_be_visible()
        expect(page.locator("#handed-over svg")).to_be_visible()
        assert message.evaluate(IS_ON_TOP)
        visitor.problems.clear()  # the missing file is the point
