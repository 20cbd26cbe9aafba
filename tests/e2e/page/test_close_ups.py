from playwright.sync_api import expect

from tests.explain.test_angle_sums import TWISTED

WORDS_ARE_LEGIBLE = """() => {
  const factor = document.querySelector("#picture > svg").getScreenCTM().a;
  const sizes = [...document.querySelectorAll("#picture .panel")].map((text) => +text.getAttribute("font-size"));
  return sizes.length > 0 && factor * Math.min(...sizes) >= 10;
}"""


def test_close_ups_follow_the_pane_and_leave_the_link_alone(visit):
    user = visit({"viewport": {"width": 1366, "height": 768}}, text=TWISTED + "\nt u NE")
    overview, link = user.page.locator("#picture").get_by_text("The whole graph"), user.page.url
    for size, overviews in ((1366, 768), 1), ((390, 800), 0), ((1366, 768), 1):
        user.page.set_viewport_size(dict(zip(("width", "height"), size)))
        expect(overview).to_have_count(overviews)
        user.page.wait_for_function(WORDS_ARE_LEGIBLE)
    assert user.page.url == link
