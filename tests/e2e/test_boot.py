"""Starting up from a host that is not all it should be, and the site's fixed pages."""

from pathlib import Path
from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from tests.e2e.harness import NEEDS_BOTH_PACKAGES, serving
from tests.e2e.page.visit import Visit
from windrose_core.site import server

NGINX_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "application/javascript",
    ".json": "application/json",
    ".png": "image/png",
    ".svg": "image/svg+xml",
    ".webp": "image/webp",
    ".bin": "application/octet-stream",
}


@pytest.mark.parametrize(
    ("missing", "message"),
    [
        ("python.bin", "python.bin could not be downloaded: the host answered 404"),
        ("pysat.bin", "pysat could not be downloaded"),
        ("page.json", "Windrose could not start. page.json could not be downloaded"),
        ("storage.js", "Windrose could not start. storage.js could not be downloaded"),
    ],
)
def test_a_failed_download_is_reported_and_the_text_is_kept(browser, host, missing, message):
    next(host.rglob(missing)).unlink()
    with serving(host) as origin, browser.new_page(service_workers="block") as page:
        page.goto(f"{origin}/windrose/")
        page.get_by_role("textbox", name="Graph").fill(NEEDS_BOTH_PACKAGES)
        expect(page.get_by_text(message)).to_be_visible()
        expect(page.get_by_role("textbox", name="Graph")).to_have_value(NEEDS_BOTH_PACKAGES)


def know_only(monkeypatch, types):
    def guess_type(handler, path):
        return types.get(Path(path).suffix, "application/octet-stream")

    monkeypatch.setattr(server._Handler, "guess_type", guess_type)


@pytest.mark.parametrize("newer", [{}, {".wasm": "application/wasm"}], ids=["before 1.21", "since"])
def test_the_types_that_stock_nginx_knows_are_enough(browser, host, monkeypatch, newer):
    assert {path.suffix for path in host.rglob("*") if path.is_file()} <= {*NGINX_TYPES, ".wasm"}
    know_only(monkeypatch, NGINX_TYPES | newer)
    with serving(host) as origin, browser.new_page(service_workers="block") as page:
        page.goto(f"{origin}/windrose/#text={quote(NEEDS_BOTH_PACKAGES)}")
        expect(page.locator("#picture[data-stage=final] .vertex")).to_have_count(8)


def test_a_script_of_the_wrong_type_is_named(browser, host, monkeypatch):
    know_only(monkeypatch, NGINX_TYPES | {".js": "text/plain"})
    with serving(host) as origin, browser.new_page(service_workers="block") as page:
        for name in ("index.html", "embed.html"):
            page.goto(f"{origin}/windrose/{name}")
            expect(page.get_by_text(".js as text/plain, but it must be text/javascript")).to_be_visible()


def test_an_old_browser_is_told_so(browser, site_url):
    with browser.new_page(service_workers="block") as page:
        page.add_init_script("delete window.DecompressionStream")
        for name in ("index.html", "embed.html#text=a"):
            page.goto(site_url + name)
            expect(page.get_by_text("too old for Windrose, which needs Safari")).to_be_visible()


def test_no_colour_needs_a_function_that_safari_17_lacks(site_folder):
    assert [path.name for path in site_folder.rglob("*.css") if "light-dark(" in path.read_text("utf-8")] == []


def test_the_worker_learns_of_an_ipads_touch_screen(page, site_url):
    page.add_init_script("Object.defineProperty(navigator, 'maxTouchPoints', { value: 5 })")
    page.goto(site_url)
    page.evaluate("windrose.worker.ready")
    assert page.workers[0].evaluate("navigator.maxTouchPoints") == 5


def test_the_example_shows_without_any_script(new_page, site_url):
    page = new_page(java_script_enabled=False)
    page.goto(site_url)
    expect(page.locator("#picture .vertex").first).to_be_visible()


@pytest.mark.parametrize("name", ["index.html", "embed.html", "notices.html"])
def test_no_page_runs_an_inline_script(browser, site_url, name):
    inject = "document.body.append(Object.assign(document.createElement('script'), {text: 'window.ran = true'}))"
    with browser.new_page(service_workers="block") as page:
        page.goto(site_url + name)
        page.evaluate(inject)
        assert page.evaluate("window.ran") is None


def test_the_notices_hold_the_licences_in_full(page, site_url):
    page.goto(site_url + "notices.html")
    for words in (
        "Apache License",
        "NetworkX Developers",
        "PYTHON SOFTWARE FOUNDATION",
        "commercial context",
    ):
        expect(page.locator("pre", has_text=words)).to_have_count(1)


def test_other_formats_are_downloaded_only_when_they_are_met(browser, host):
    with serving(host) as origin, browser.new_page(service_workers="block") as page:
        fetched = []
        page.context.on("request", lambda request: fetched.append(request.url.rpartition("/")[2]))
        app = Visit(page, f"{origin}/windrose/", text="Hall\nHall -> Kitchen E")
        app.expect_picture("yes")
        assert "core.bin" in fetched and "extras.bin" not in fetched
        app.field.fill("flowchart TD\n  a --> b")
        expect(page.locator("#picture > svg[data-style=layered]")).to_be_visible()
        assert "extras.bin" in fetched
