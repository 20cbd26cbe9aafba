from playwright.sync_api import expect

from tests.e2e.page.visit import Visit
from windrose_core.teaching.gallery import EXAMPLES


def open_entry(user, name):
    user.press("Gallery")
    user.page.get_by_role("dialog").get_by_role("button", name=EXAMPLES[name].title).click()
    expect(user.page.locator("#mode-bar")).to_have_attribute("data-example", name)


def test_every_entry_opens(visit):
    user = visit()
    for name, example in EXAMPLES.items():
        open_entry(user, name)
        assert user.text == example.text()
        expect(user.page.locator("#example-words")).to_contain_text(example.line)
        expect(user.page.get_by_label("Style")).to_have_value(example.style)
        if example.style == "layered":
            expect(user.status).to_contain_text("Drawn, with")
            expect(user.page.locator("#picture > svg[data-style=layered]")).to_be_visible()
            continue
        user.expect_verdict("no" if example.crossings or name in ("new-embedding", "both-upward-planar") else "yes")
        if example.panels:
            expect(user.page.locator("#picture > svg > title")).to_have_text(example.title)
        elif example.crossings:
            expect(user.page.locator("#picture > svg[data-crossings]")).to_be_visible()
        else:
            user.expect_drawing()


def test_browsing_the_gallery_leaves_the_drafts_alone(visit, site_url):
    user = visit()
    user.field.fill("my -> work NE")
    for name in "new-embedding", "nested-triangles":
        before = user.page.url
        open_entry(user, name)
        user.page.wait_for_url(lambda url, before=before: url != before)
    user.page.reload()
    expect(user.field).to_have_value(EXAMPLES["nested-triangles"].text())
    assert Visit(user.page.context.new_page(), site_url).text == "my -> work NE"


def test_thumbnails_do_not_wait_for_python(page, site_url):
    page.context.route("**/core.bin", lambda route: None)
    page.goto(site_url)
    page.wait_for_selector("html[data-ready]")
    page.get_by_role("button", name="Gallery").click()
    expect(page.locator("#gallery .thumbnail svg")).to_have_count(len(EXAMPLES))


def test_a_knob_changes_the_graph_and_an_edit_ends_the_example(visit):
    user = visit()
    open_entry(user, "nested-triangles")
    user.page.get_by_label("Triangles", exact=True).fill("5")
    expect(user.field).to_have_value(EXAMPLES["nested-triangles"].text([5]))
    expect(user.page.locator("#picture")).to_contain_text("less than 256")
    assert "Grid: area" in user.download("SVG").read_text(encoding="utf-8")

    user.paste("a -> b NE")
    expect(user.page.locator("#mode-bar")).to_be_hidden()
    expect(user.page.locator("#picture .vertex")).to_have_count(2)
    user.press("Undo")
    expect(user.page.locator("#picture")).to_contain_text("less than 256")
