import re
import subprocess
import xml.etree.ElementTree as ElementTree
from functools import cache

import pytest

from tests.render.test_latex import needs_latex
from windrose_core import parse
from windrose_core.geometry.faults import find_faults
from windrose_core.model.clock import Clock, finish
from windrose_core.render import Options
from windrose_core.teaching.course import sheets, slides
from windrose_core.teaching.exercise.start import drawing_for_paper
from windrose_core.teaching.exercise.task import Task
from windrose_core.teaching.gallery.generator import random_graph
from windrose_core.teaching.gallery.texts import graph_of
from windrose_core.teaching.steps import walk_through

ODD_NAMES = parse(f'"\\\\input{{x}} <b>" "50% #1 京" NE\n"50% #1 京" {"W" * 90} NE\n{"W" * 90} "\\\\input{{x}} <b>" NE')
NOT_PLANAR = parse("\n".join(f"{u} {v} any" for u in "abc" for v in "xyz"))
TASKS = [
    Task("draw", parse(random_graph(1, 6))),
    Task("draw", graph_of("new-embedding")),
    Task("conflict", ODD_NAMES),
    Task("large-angles", graph_of("matching")),
    Task("angles", graph_of("wound-twice")),
    Task("draw", NOT_PLANAR),
    Task("draw", parse("a b NE\nb a NE")),
    Task("draw", parse(random_graph(1, 30))),
]


@cache
def problems(is_solved):
    return [(sheets.solved if is_solved else sheets.posed)(task, Clock()) for task in TASKS]


def pages_of(folder, source):
    """Compiled without an overfull box."""
    (folder / "main.tex").write_text(source, encoding="utf-8")
    subprocess.run(["pdflatex", "-interaction=batchmode", "main"], cwd=folder, check=True, capture_output=True)
    assert "Overfull" not in (folder / "main.log").read_text(encoding="latin-1")
    text = subprocess.check_output(["pdftotext", "-raw", "main.pdf", "-"], cwd=folder, encoding="utf-8")
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


@needs_latex
@pytest.mark.parametrize("is_solved", [False, True])
def test_a_sheet_compiles_with_several_problems_to_a_page(tmp_path, is_solved):
    pages = pages_of(tmp_path, sheets.write(problems(is_solved), "tex", "Week #3 & " + "x" * 60, is_solved=is_solved))
    assert all(words in pages[0] for words in ("Week #3 &", "1. Draw it", "2. Draw it"))
    assert r"\input{x}" in " ".join(pages) and "8. Draw it" in pages[-1]
    assert ("It cannot be drawn" in pages[0]) == is_solved
    assert is_solved or "Clockwise round a, keep the order b, c, d." in pages[0]


def test_a_printable_page_keeps_names_as_text_and_holds_no_answer():
    page = sheets.write(problems(False), "html", "<i>Week 3")
    assert "<b>" not in page and "<i>" not in page and "&lt;b&gt;" in page
    assert page.count("<section>") == len(TASKS) and page.count("Room to draw") == 6
    assert "It can" not in page and not re.search('data-verdict="[a-z]', page)


@pytest.mark.parametrize("direction", ["NE", "SE", "SW", "NW"])
def test_the_printed_graph_is_never_a_solution_by_chance(direction):
    instance = parse(f"a b {direction}")
    assert find_faults(instance, drawing_for_paper(instance, Clock())).messages


@needs_latex
@pytest.mark.parametrize(("instance", "count"), [(graph_of("matching"), 10), (ODD_NAMES, 1)], ids=["yes", "no"])
def test_a_deck_has_a_frame_for_each_step_at_one_scale(tmp_path, instance, count):
    steps = finish(walk_through(instance, Clock()))
    source = slides.beamer(steps, Options())
    pages = pages_of(tmp_path, source)
    assert len(pages) == count and all(f"Step {number}:" in page for number, page in enumerate(pages, 1))
    assert all(" ".join(step.words.split()[:4]) in page for step, page in zip(steps, pages))
    scales = [float(scale) for scale in re.findall(r"pt, scale=([\d.]+)", source)]
    assert scales == pytest.approx([scales[0]] * count, rel=1e-3)


def test_the_svgs_have_one_size_and_their_words():
    files = slides.svg_files(finish(walk_through(graph_of("matching"), Clock())), Options())
    roots = list(map(ElementTree.fromstring, files.values()))
    assert list(files)[::9] == ["01-dags.svg", "10-tidy.svg"]
    assert len({(root.get("width"), root.get("height"), *root.get("viewBox").split()[2:]) for root in roots}) == 1
    assert any("four poles" in (text.text or "") for text in roots[4].iter("{http://www.w3.org/2000/svg}text"))
