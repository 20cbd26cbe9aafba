import shutil

from playwright.sync_api import expect

from tests.e2e.harness import npm_package

CYCLE_OF_EIGHT = "\n".join(f"v{n} v{(n + 1) % 8} {way}" for n, way in enumerate(["NE", "SE", "SW", "NW"] * 2))


def test_a_clicker_walks_through_the_steps_and_on_to_the_next_slide(course):
    shutil.copytree(npm_package("reveal.js") / "dist", course.folder / "reveal")
    course.show(f"""<link rel=stylesheet href=reveal/reveal.css><div class=reveal><div class=slides>
        <section>First</section>
        <section><pre class=windrose><code>#| step: embedding\n{CYCLE_OF_EIGHT}</code></pre></section>
        <section>Last</section></div></div>
        <script src=reveal/reveal.js></script><script src="https://example.org/windrose/embed.js"></script>
        <script>Reveal.initialize({{ transition: "none" }})</script>""")
    page, bar = course.page, course.embed(0).locator("#mode-bar")
    page.wait_for_function("Reveal.isReady()")

    def press(key, step):
        page.keyboard.press(key)
        expect(bar).to_have_attribute("data-step", step)
        expect(page.locator("section.present windrose-graph")).to_have_count(1)

    page.keyboard.press("PageDown")
    press("PageDown", "angles")  # before Python has started
    press("PageDown", "matching")  # where this graph fails
    page.keyboard.press("PageDown")
    expect(page.locator("section.present")).to_have_text("Last")
    press("PageUp", "matching")
    press("PageUp", "angles")

    course.embed(0).get_by_role("button", name="Next step").click()  # now the frame has the keys
    expect(bar).to_have_attribute("data-step", "matching")
    page.keyboard.press("PageDown")
    expect(page.locator("section.present")).to_have_text("Last")
    press("PageUp", "matching")
