from playwright.sync_api import expect

from tests.e2e.browsers import launch_firefox
from tests.e2e.harness import NEEDS_BOTH_PACKAGES, Visitor


def test_firefox_draws_with_the_solver_and_shows_an_embed(playwright, site_url):
    with launch_firefox(playwright) as firefox, Visitor(firefox, site_url) as visitor:
        page = visitor.new_page()
        page.goto(site_url)
        page.get_by_role("textbox", name="Graph").fill(NEEDS_BOTH_PACKAGES)
        expect(page.locator("#picture .vertex")).to_have_count(8, timeout=90_000)
        expect(page.locator("[role=status][data-verdict]")).to_have_attribute("data-verdict", "yes")

        page.locator("#embed").click()
        expect(page.frame_locator("#embed-preview iframe").locator(".vertex")).to_have_count(8)
