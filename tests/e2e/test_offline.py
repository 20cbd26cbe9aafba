"""The service worker: the site without its host, and a change of release."""

import contextlib
import shutil
import subprocess
import sys
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from archives import module_of
from cache import read_files
from runtimes import without
from tests.e2e.harness import NEEDS_BOTH_PACKAGES, ROOT, Visitor, serving
from tests.e2e.page.visit import Visit
from tests.e2e.test_snapshot import SNAPSHOTS
from tracing import named_imports

NOTE_FETCHED = """window.fetched = new Set();
window.Worker = class extends Worker {
  constructor(...details) {
    super(...details);
    this.addEventListener("message", ({ data }) => fetched.add(JSON.parse(data).package));
  }
}"""
IMPORT_ALL = """import importlib, os
for module in {}: importlib.import_module(module)
" ".join(os.listdir("/lib"))"""
IS_CONTROLLED = "() => navigator.serviceWorker.controller?.state === 'activated'"
IS_WAITING = "async () => (await navigator.serviceWorker.getRegistration()).waiting !== null"


def wait_until(page, condition):
    for _ in range(300):
        if page.evaluate(condition):
            return
        page.wait_for_timeout(100)
    pytest.fail(f"never true: {condition}")


def expect_drawn(page, text, vertices):
    page.get_by_role("textbox", name="Graph").fill(text)
    expect(page.locator("#picture .vertex")).to_have_count(vertices)
    expect(page.locator("[role=status][data-verdict]")).to_have_attribute("data-verdict", "yes")


def release_of(page):
    return page.evaluate("windrose.assets").split("/")[-2]


def stored_releases(page):
    return {name.split()[-1] for name in page.evaluate("caches.keys()") if " app-" in name}


def publish_next_release(folder, scratch):
    for name in ("build", "docs", "web", "windrose_core"):
        shutil.copytree(ROOT / name, scratch / name)
    for name in ("index.html", "package.json", "README.md"):
        shutil.copy(ROOT / name, scratch)
    (scratch / "web/next.txt").write_text("the next release")
    subprocess.run([sys.executable, scratch / "build", folder], check=True)


@pytest.mark.parametrize("reload", [True, False])
def test_after_one_visit_the_host_is_not_needed_even_for_the_solver(browser, host, reload):
    with contextlib.ExitStack() as online:
        origin = online.enter_context(serving(host))
        with Visitor(browser, origin) as visitor:
            page = visitor.new_page(service_workers="allow")
            page.add_init_script(NOTE_FETCHED)
            page.goto(f"{origin}/windrose/")
            wait_until(page, IS_CONTROLLED)
            page.context.new_cdp_session(page).send("Network.clearBrowserCache")
            online.close()

            if reload:
                page.reload()
            expect_drawn(page, NEEDS_BOTH_PACKAGES, 8)
            assert set(page.evaluate("[...fetched]")) >= {"networkx", "pysat"}


def test_the_network_answers_when_the_browser_refuses_its_caches(browser, host):
    worker = host / "windrose/sw.js"
    refusal = """const keys = caches.keys.bind(caches);
    let isRefused = false;
    caches.keys = () => (isRefused ? Promise.reject(new DOMException("refused", "UnknownError")) : keys());
    addEventListener("fetch", ({ request }) => (isRefused ||= request.url.endsWith("?refused")));"""
    worker.write_text(refusal + worker.read_text("utf-8"), "utf-8")
    with serving(host) as origin, Visitor(browser, origin) as visitor:
        page = visitor.new_page(service_workers="allow")
        page.goto(f"{origin}/windrose/")
        wait_until(page, IS_CONTROLLED)
        assert page.goto(f"{origin}/windrose/?refused").from_service_worker
        expect_drawn(page, "a b NE", 2)


def test_every_module_is_there_offline_and_none_needs_the_spare_library(browser, host):
    """Of all that the worker's code names, in functions too; and a file in a rare format and encoding is read."""
    sources = read_files(ROOT, "windrose_core/**/*.py") | read_files(ROOT, "web/worker/**/*.py")
    sources = without(sources, ("*/cli/*", "*/site/*", "*/__main__.py", "*/prerender.py"))
    modules = {*map(module_of, sources), *(name for source in sources.values() for name in named_imports(source))}
    with contextlib.ExitStack() as online:
        origin = online.enter_context(serving(host))
        with Visitor(browser, origin) as visitor:
            page = visitor.new_page(service_workers="allow")
            page.goto(f"{origin}/windrose/")
            wait_until(page, IS_CONTROLLED)
            page.context.new_cdp_session(page).send("Network.clearBrowserCache")
            online.close()

            page.goto("about:blank")
            app = Visit(page, f"{origin}/windrose/", text=NEEDS_BOTH_PACKAGES)
            app.expect_drawing()
            for format in ("TikZ", "Ipe", "DOT", "GraphML"):
                assert app.download(format).stat().st_size > 100
            graphml = '<?xml version="1.0" encoding="koi8-r"?><graphml><graph><node id="Омск"/></graph></graphml>'
            page.set_input_files("#file", {"name": "a.graphml", "mimeType": "", "buffer": graphml.encode("koi8-r")})
            expect(page.locator('#picture .vertex[data-name="Омск"]')).to_be_attached()
            app.field.fill("a b NE")
            app.press("Steps")
            expect(page.locator("#mode-bar[data-step=dags]")).to_be_attached()

            fetched = page.workers[-1].evaluate("code => pyodide.runPython(code)", IMPORT_ALL.format(sorted(modules)))
            assert {"teaching.zip", "extras.zip"} <= set(fetched.split())
            assert "library.zip" not in fetched

            page.goto(f"{origin}/windrose/manual/")
            expect(page.get_by_role("heading", level=1)).to_have_text("Windrose")
            assert page.evaluate("[...document.images].every((image) => image.naturalWidth)")


def test_a_new_release_never_mixes_with_the_old(browser, host, tmp_path):
    with serving(host) as origin, Visitor(browser, origin) as visitor:
        old_tab = visitor.new_page(service_workers="allow")
        old_tab.goto(f"{origin}/windrose/")
        wait_until(old_tab, IS_CONTROLLED)
        old = release_of(old_tab)
        publish_next_release(host / "windrose", tmp_path / "next")
        assert not (host / "windrose" / old).exists()

        new_tab, folders = old_tab.context.new_page(), set()
        new_tab.on("request", lambda request: folders.update(urlsplit(request.url).path.split("/")[2:3]))
        new_tab.goto(f"{origin}/windrose/")
        expect_drawn(new_tab, "a b NE\nb c SE", 3)
        new = release_of(new_tab)
        assert new != old
        assert {folder for folder in folders if folder.startswith("app-")} == {new}
        wait_until(new_tab, IS_WAITING)
        assert [url.split("/")[4] for url in new_tab.evaluate(SNAPSHOTS)] == [new]

        old_tab.evaluate("windrose.worker.restart()")  # it still finds its own release's worker
        expect_drawn(old_tab, NEEDS_BOTH_PACKAGES, 8)

        old_tab.close()
        new_tab.goto("about:blank")
        new_tab.wait_for_timeout(500)
        new_tab.goto(f"{origin}/windrose/notices.html")
        wait_until(new_tab, f"async () => !(await caches.keys()).join().includes('{old}')")
        assert stored_releases(new_tab) == {new}
