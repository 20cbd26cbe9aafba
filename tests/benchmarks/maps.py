"""The schematic style on invented maps: its time from text to SVG, here and on the page, and how the maps turn out."""

import json
import tempfile
from functools import partial
from pathlib import Path
from statistics import mean, median

from playwright.sync_api import sync_playwright

from tests.benchmarks.measuring import seconds
from tests.benchmarks.page import EDIT, PROBES
from tests.e2e.browsers import launch_chromium
from tests.e2e.harness import build_site, serving
from tests.support import maps
from windrose_core import draw, formats, parse
from windrose_core.formats import link

SEEDS = range(5)


def measure():
    cities, dungeons = [maps.city(200, seed) for seed in SEEDS], [maps.dungeon(100, seed) for seed in SEEDS]
    results, times = _drawn(cities)
    yield "200 stations", "3 s", _in_words(times)
    bent = mean(mean(map(bool, result.drawing.bends)) for result in results)
    turns, spread = mean(map(maps.share_of_turns, results)), median(map(maps.spread, results))
    yield (
        "their looks",
        f"{bent:.1%} of edges bent; lines turn at {turns:.1%} of stations; lengths spread {spread:.1f}×",
    )
    yield "200 stations on the page", "6 s", _in_words(_on_the_page(cities))
    results, times = _drawn(dungeons)
    passages = [pair for r, data in zip(results, dungeons) for pair in zip(maps.words_of(r), data["edges"])]
    astray = mean(words != [edge["quadrant"]] for words, edge in passages)
    yield "100 rooms", f"{_in_words(times)}; {astray:.1%} of passages off their words"


def _drawn(graphs):
    results = []

    def work(text):
        results.append(draw(parse(text), style="schematic"))
        assert results[-1].style == "schematic"
        results[-1].to_svg()

    return results, [seconds(partial(work, json.dumps(data)), runs=1) for data in graphs]


def _on_the_page(graphs):
    """From pasting each to its final picture, once a small map has been shown."""
    start = link.encode({"text": "a -> b E line 1 red", "style": "schematic"})
    with (
        tempfile.TemporaryDirectory() as scratch,
        serving(build_site(Path(scratch) / "site")) as origin,
        sync_playwright() as playwright,
        launch_chromium(playwright) as browser,
        browser.new_page(service_workers="block") as page,
    ):
        page.add_init_script(PROBES)
        page.goto(f"{origin}/#{start}")
        page.wait_for_selector("#picture[data-stage=final] .vertex", timeout=60_000)
        times = []
        for data in graphs:
            text = formats.write(parse(json.dumps(data)), "text")
            times.append(page.evaluate(EDIT, {"text": text, "until": "[data-stage=final]"}) / 1000)
            assert page.locator("#picture .vertex text[transform]").count()  # only a schematic map slants its names
        return times


def _in_words(times):
    return f"{median(times):.1f} s, at worst {max(times):.1f} s"
