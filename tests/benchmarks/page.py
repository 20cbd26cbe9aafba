"""The page beside a bare loadPyodide(), each in a fresh Chromium context, served from loopback."""

import gzip
import re
import shutil
import tempfile
from pathlib import Path
from statistics import median
from urllib.parse import urlsplit

from playwright.sync_api import sync_playwright

from tests.e2e.browsers import launch_chromium
from tests.e2e.harness import build_site, npm_package, serving
from tests.support.planted import planted
from windrose_core import formats
from windrose_core.formats import link

ROUNDS = 5
EDITS = 15

BARE_PAGE = """<!doctype html><script type="module">
import { loadPyodide } from "./pyodide.mjs";
window.loaded = loadPyodide().then(() => performance.now());
</script>"""

# Times count from the start of the navigation, and end with the frame after the change.
PROBES = """
const painted = () => new Promise((resolve) => requestAnimationFrame(() => resolve(performance.now())));
window.when = (selector) => new Promise((resolve) => {
  const observer = new MutationObserver(() => {
    if (!document.querySelector(selector)) return;
    observer.disconnect();
    resolve(painted());
  });
  observer.observe(document, { subtree: true, attributeFilter: ["data-ready", "data-stage"] });
});
window.wired = when("html[data-ready]");
window.drawn = when("#picture[data-stage=first] .vertex, #picture[data-stage=final] .vertex");
window.stalls = [];
new PerformanceObserver((tasks) => stalls.push(...tasks.getEntries().map((task) => task.duration)))
  .observe({ type: "longtask" });
"""
SHOWN = """() => Math.max(
  performance.getEntriesByName("first-contentful-paint")[0].startTime,
  performance.getEntriesByType("navigation")[0].domInteractive)"""
EDIT = """async (text) => {
  const field = document.querySelector("textarea[aria-label=Graph]");
  const [start, drawn] = [performance.now(), when("#picture:not([data-stage=outdated])")];
  field.value = text;
  field.dispatchEvent(new InputEvent("input", { bubbles: true }));
  return (await drawn) - start;
}"""


def measure():
    """Rows of work, goal and what was measured. Times are medians."""
    with tempfile.TemporaryDirectory() as scratch:
        host = Path(scratch)
        build_site(host / "site")
        shutil.copytree(npm_package("pyodide"), host / "bare")
        (host / "bare/index.html").write_text(BARE_PAGE)
        with serving(host) as origin, sync_playwright() as playwright, launch_chromium(playwright) as browser:
            return [*_loading(browser, origin, host), *_editing(browser, origin)]


def _loading(browser, origin, host):
    rounds = [
        (
            _bare(browser, origin),
            *_opening(browser, origin),
            _first_drawing(browser, origin, _graph(20, embedded=True))[0],
            *_first_drawing(browser, origin, _graph(20)),
        )
        for _ in range(ROUNDS)
    ]
    *times, requests = zip(*rounds)
    bare, shown, wired, drawn, searched = map(median, times)
    size = sum(len(gzip.compress((host / path).read_bytes(), 6)) for path in set().union(*requests))

    def beside_bare(milliseconds):
        return f"{milliseconds / bare:.2f}× ({milliseconds:.0f} ms against {bare:.0f} ms)"

    return [
        ("opening the page: example shown, text editable", "0.25× a bare loadPyodide()", beside_bare(shown)),
        ("opening the page: sketch and buttons respond", "0.25× a bare loadPyodide()", beside_bare(wired)),
        ("first computed drawing, cold: 20 vertices, embedding given", "0.7× the same", beside_bare(drawn)),
        ("the same without an embedding, which loads the solver", "0.7× the same", beside_bare(searched)),
        ("downloaded before it, gzipped", "9 MB", f"{size / 1e6:.1f} MB"),
    ]


def _fresh_page(browser):
    page = browser.new_page(service_workers="block")
    page.add_init_script(PROBES)
    return page


def _bare(browser, origin):
    with browser.new_page() as page:
        page.goto(f"{origin}/bare/")
        return page.evaluate("loaded")


def _opening(browser, origin):
    with _fresh_page(browser) as page:
        page.goto(f"{origin}/site/")
        wired = page.evaluate("wired")
        return page.evaluate(SHOWN), wired


def _first_drawing(browser, origin, text):
    """Of a graph in a link, which the build cannot have drawn beforehand."""
    with _fresh_page(browser) as page:
        paths = set()
        page.context.on("request", lambda request: paths.add(urlsplit(request.url).path.lstrip("/")))
        page.goto(f"{origin}/site/index.html#{link.encode({'text': text})}")
        return page.evaluate("drawn"), paths


def _editing(browser, origin):
    """Each edit takes out one more edge, once the picture of the one before has come to rest."""
    text = _graph(50)
    with _fresh_page(browser) as page:
        page.goto(f"{origin}/site/#{link.encode({'text': text})}")
        _come_to_rest(page)
        page.evaluate("stalls.length = 0")
        times = []
        for count in range(1, EDITS + 1):
            times.append(page.evaluate(EDIT, re.sub(r".*->.*\n", "", text, count=count)))
            _come_to_rest(page)
        stalls = page.evaluate("stalls")
    return [
        (
            "an edit to 50 vertices: a valid picture",
            "100 ms",
            f"{median(times):.0f} ms, at worst {max(times):.0f}",
        ),
        (
            f"main-thread stalls over 50 ms, in {EDITS} edits",
            "none",
            f"{len(stalls)}, at worst {max(stalls):.0f} ms" if stalls else "none",
        ),
    ]


def _come_to_rest(page):
    page.wait_for_selector("#picture[data-stage=final]")
    page.wait_for_timeout(600)


def _graph(vertices, embedded=False):
    return formats.write(planted(seed=1, vertices=vertices, embedded=embedded)[0], "text")
