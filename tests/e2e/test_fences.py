"""Fences as people write them, and embeds that are hidden or cannot start."""

import io

from playwright.sync_api import expect
from pypdf import PdfReader

from tests.e2e.harness import Visitor
from tests.e2e.test_course_sites import MATERIAL, MKDOCS, build
from web.shared.state import completed
from web.worker.embeds import embed_code
from web.worker.session import Session
from windrose_core.model.clock import Clock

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


def test_false_in_any_case_is_false_and_line_numbers_count_the_options(course):
    fences = ["#| editable: False\na b NE", "#| style: grid\n#| labels: FALSE\n\na b NE\nb -> c NE|"]
    course.show(SCRIPT + "".join(f'<pre class="windrose">{fence}</pre>' for fence in fences))
    course.expect_events("yes", "error")
    expect(course.embed(0).get_by_role("button", name="Edit")).to_be_hidden()
    expect(course.embed(1).locator("#status")).to_contain_text("line 5", ignore_case=True)


def test_a_sites_own_mermaid_and_dot_blocks_are_drawn_and_the_unreadable_stay(course, site_url):
    blocks = "\n\n".join(f"```{language.strip()}\n{text}\n```" for language, text in DIAGRAMS.items())
    settings = MKDOCS.format(site=site_url).replace("embed.js", "embed.js?fences=mermaid,dot")
    build(course.folder, {"mkdocs.yml": settings, "docs/index.md": blocks}, "mkdocs", "build", "--quiet")
    course.open("site/")
    expect(course.page.locator("pre")).to_have_text([*DIAGRAMS.values()][3:])
    expect(course.page.locator("windrose-graph")).to_have_count(3)
    course.expect_events("yes", "yes", "yes")
    for index, name in enumerate(["Mill", "Pier", "Ford"]):
        expect(course.embed(index).locator(f".vertex[data-name={name}]")).to_be_visible()

    block = f'<pre><code class="language-dot">{DIAGRAMS["dot"]}</code></pre>'
    course.show(SCRIPT.replace("></", ' data-fences="mermaid dot"></') + block)
    expect(course.page.locator("pre")).to_have_count(0)
    course.show(SCRIPT + block)
    assert course.page.locator("windrose-graph").count() == 0


def test_a_content_tab_that_was_shown_and_hidden_again_prints(course, site_url):
    settings = MATERIAL.format(origin=course.origin, site=site_url) + "  - pymdownx.tabbed: {alternate_style: true}\n"
    build(course.folder, {"mkdocs.yml": settings, "docs/index.md": TABS}, "mkdocs", "build", "--quiet")
    course.open("site/")
    course.expect_events("yes", "yes")
    for index, name in (1, "Second"), (0, "First"), (1, "Second"):
        course.page.locator("label", has_text=name).click()
        expect(course.embed(index).locator(".vertex").first).to_be_visible()
    words = " ".join(sheet.extract_text() for sheet in PdfReader(io.BytesIO(course.page.pdf())).pages)
    assert [name for name in ("Mill", "Pier") if name not in words] == []


def test_an_exercise_that_cannot_start_says_so_above_its_picture(browser, site_url):
    with Visitor(browser, site_url) as visitor:
        page = visitor.new_page()
        page.route("**/page.json", lambda route: route.fulfill(status=404))
        request = {"state": completed({"text": "a b NE", "exercise": True}), "editable": False, "theme": "auto"}
        page.goto(list(embed_code(Session(), request | {"site": site_url}, Clock()))[-1]["address"])
        message = page.get_by_text("Windrose could not start")
        expect(message).to_be_visible()
        expect(page.locator("#handed-over svg")).to_be_visible()
        assert message.evaluate(IS_ON_TOP)
        visitor.problems.clear()  # the missing file is the point
