"""The page beside a bare loadPyodide(), in Chromium, served from loopback."""

import gzip
import random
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
window.verdicts = [];
addEventListener("message", ({ data }) => data.type === "verdict" && verdicts.push(performance.now()));
window.stalls = [];
new PerformanceObserver((tasks) => stalls.push(...tasks.getEntries().map((task) => task.duration)))
  .observe({ type: "longtask" });
"""
SHOWN = """() => Math.max(
  performance.getEntriesByName("first-contentful-paint")[0].startTime,
  performance.getEntriesByType("navigation")[0].domInteractive)"""
IS_KEPT = "() => navigator.serviceWorker.controller?.state === 'activated'"
# Cancel restarts the worker, and nothing more.
EDIT = """async ({ text, until = ":not([data-stage=outdated])", cancel = false }) => {
  const field = document.querySelector("textarea[aria-label=Graph]");
  const [start, drawn] = [performance.now(), when(`#picture${until}`)];
  if (cancel) windrose.worker.restart();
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
        _write_course_pages(host)
        with serving(host) as origin, sync_playwright() as playwright, launch_chromium(playwright) as browser:
            return [
                *_loading(browser, origin, host),
                *_editing(browser, origin),
                _larger_graph(browser, origin),
                _diagram(browser, origin),
            ]


def _loading(browser, origin, host):
    rounds = [
        (
            _bare(browser, origin),
            *_opening(browser, origin),
            _first_drawing(browser, origin, _graph(20, embedded=True))[0],
            *_returning(browser, origin),
            _further_embed(browser, origin, "blocks"),
            _further_embed(browser, origin, "iframes"),
            *_first_drawing(browser, origin, _graph(20)),
        )
        for _ in range(ROUNDS)
    ]
    *times, requests = zip(*rounds)
    bare, shown, wired, drawn, returned, cancelled, block, iframe, searched = map(median, times)
    size = sum(len(gzip.compress((host / path).read_bytes(), 6)) for path in set().union(*requests))

    def beside_bare(milliseconds):
        return f"{milliseconds / bare:.2f}× ({milliseconds:.0f} ms against {bare:.0f} ms)"

    return [
        ("opening the page: example shown, text editable", "0.25× a bare loadPyodide()", beside_bare(shown)),
        ("opening the page: sketch and buttons respond", "0.25× a bare loadPyodide()", beside_bare(wired)),
        ("first computed drawing, cold: 20 vertices, embedding given", "0.55× the same", beside_bare(drawn)),
        ("the same without an embedding, which loads the solver", "0.55× the same", beside_bare(searched)),
        ("downloaded before it, gzipped", "5.5 MB", f"{size / 1e6:.2f} MB"),
        ("the same graph in a link on a return visit", "0.3× the same", beside_bare(returned)),
        ("a first picture after Cancel", "0.3× the same", beside_bare(cancelled)),
        ("a further fenced block that must be computed, to its final picture", "0.3× the same", beside_bare(block)),
        ("the same for a further iframe", "0.3× the same", beside_bare(iframe)),
    ]


def _fresh_page(browser, service_workers="block"):
    page = browser.new_page(service_workers=service_workers)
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
        # The layouts are asked for once the first picture is on its way.
        return page.evaluate("drawn"), {path for path in paths if not path.endswith("/layouts.bin")}


def _returning(browser, origin):
    """The first picture of a link once the site has been visited, and of another graph right after Cancel."""
    with _fresh_page(browser, service_workers="allow") as page:
        page.goto(f"{origin}/site/")
        while not page.evaluate(IS_KEPT):
            page.wait_for_timeout(200)
        page.goto("about:blank")
        page.goto(f"{origin}/site/#{link.encode({'text': _graph(20)})}")
        returned = page.evaluate("drawn")
        _come_to_rest(page)
        return returned, page.evaluate(EDIT, {"text": _graph(20, seed=2), "cancel": True})


def _write_course_pages(host):
    texts = [_graph(20, seed=seed) for seed in (1, 2)]
    blocks = "".join(f'<pre class="windrose">#| height: 200\n{text}</pre>' for text in texts)
    (host / "blocks.html").write_text(f'<script src="site/embed.js"></script>{blocks}')
    iframes = (f'<iframe src="site/embed.html#{link.encode({"text": text})}"></iframe>' for text in texts)
    (host / "iframes.html").write_text("".join(iframes))


def _further_embed(browser, origin, name):
    with _fresh_page(browser) as page:
        page.goto(f"{origin}/{name}.html")
        page.wait_for_function("() => verdicts.length === 2", timeout=120_000)
        return page.evaluate("verdicts[1] - verdicts[0]")


def _larger_graph(browser, origin):
    with _fresh_page(browser) as page:
        page.goto(f"{origin}/site/#{link.encode({'text': _graph(20)})}")
        times = []
        for seed in range(ROUNDS):
            _come_to_rest(page)
            times.append(page.evaluate(EDIT, {"text": _graph(100, seed=seed), "until": "[data-stage=final]"}))
    return "a pasted graph of 100 vertices, to its final picture", "850 ms", f"{median(times):.0f} ms"


def _diagram(browser, origin):
    """Each edit adds a link to a flowchart with branches and loops, and every third one steers a link too."""
    rng = random.Random(1)
    lines = ["flowchart TD", *(f"n{rng.randrange(max(0, i - 4), i)} --> n{i}[Step {i}]" for i in range(1, 20))]
    with _fresh_page(browser) as page:
        page.goto(f"{origin}/site/#{link.encode({'text': chr(10).join(lines)})}")
        times = []
        for count in range(10):
            source, target = rng.sample(range(20), 2)
            lines.append(f"n{source} -->|case {count}| n{target}")
            lines += [f"%% windrose: n{source} -> n{target} E"] * (count % 3 == 2)
            _come_to_rest(page)
            times.append(page.evaluate(EDIT, {"text": "\n".join(lines), "until": "[data-stage=final]"}))
    measured = f"{median(times):.0f} ms, at worst {max(times):.0f}"
    return "an edit to a layered diagram of 20 vertices, to its final picture", "1 s", measured


def _editing(browser, origin):
    """Each edit takes out one more edge, once the picture of the one before has come to rest."""
    text = _graph(50)
    with _fresh_page(browser) as page:
        page.goto(f"{origin}/site/#{link.encode({'text': text})}")
        _come_to_rest(page)
        page.evaluate("stalls.length = 0")
        times = []
        for count in range(1, EDITS + 1):
            times.append(page.evaluate(EDIT, {"text": re.sub(r".*->.*\n", "", text, count=count)}))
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


def _graph(vertices, embedded=False, seed=1):
    return formats.write(planted(seed=seed, vertices=vertices, embedded=embedded)[0], "text")
