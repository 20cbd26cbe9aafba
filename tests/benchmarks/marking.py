"""Marking a large class against its key: in the library, and on the page."""

import tempfile
from pathlib import Path
from time import monotonic

from playwright.sync_api import sync_playwright

from tests.benchmarks.measuring import seconds
from tests.e2e.browsers import launch_chromium
from tests.e2e.harness import build_site, serving
from tests.support.students import handed_in, solution
from windrose_core import parse
from windrose_core.model.clock import Clock
from windrose_core.teaching.course.marking import Key, marks
from windrose_core.teaching.course.tables import write_table
from windrose_core.teaching.course.variants import Variant, make_variants
from windrose_core.teaching.exercise.task import Task
from windrose_core.teaching.gallery.generator import random_graph

STUDENTS, VERTICES = 200, 15


def a_class():
    """Its key and its hand-ins. Half of the tasks are impossible, and a right claim takes longest to check."""
    tasks = [Task("draw", parse(random_graph(seed, VERTICES, seed % 2))) for seed in range(10)]
    names = [f"Student {number}" for number in range(STUDENTS)]
    variants = make_variants(tasks, names, "1", "https://example.org/", Clock())
    rows = [(name, handed_in(address, solution(address))) for name, address, _ in variants]
    return write_table(Variant._fields, variants), write_table(("name", "link"), rows)


def on_the_page(key, hand_ins):
    """From the click to the table, on a first visit, so with loading the solver."""
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(build_site(Path(folder) / "site")) as origin,
        sync_playwright() as playwright,
        launch_chromium(playwright) as browser,
    ):
        page = browser.new_page()
        page.goto(origin)
        page.wait_for_selector("#picture[data-stage=final]")
        for name in "Course", "Marks":
            page.get_by_role("button", name=name, exact=True).click()
        for field, text in ("#course-hand-ins", hand_ins), ("#course-key", key):
            page.locator(field).evaluate("(field, text) => { field.value = text }", text)
        start = monotonic()
        page.get_by_role("button", name="Mark", exact=True).click()
        page.get_by_text(f"{STUDENTS} solved").wait_for(timeout=120_000)
        return monotonic() - start


def measure():
    key, hand_ins = a_class()
    work = f"Marking {STUDENTS} hand-ins of {VERTICES} vertices, half of them conflicts"
    yield f"{work}, in the library", "10 s", f"{seconds(lambda: list(marks(hand_ins, Key(key)))):.1f} s"
    yield f"{work}, on the page", "10 s", f"{on_the_page(key, hand_ins):.1f} s"
