"""Problems and their solutions, several to a page: as LaTeX, and as a page to print from a browser."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from html import escape
from typing import NamedTuple

from windrose_core.model.clock import Clock
from windrose_core.render import Options, Scene, write_svg
from windrose_core.teaching.course.documents import CM_A_PIXEL, fitting_scale, fonts_for, picture, words
from windrose_core.teaching.exercise.pictures import solution_of, task_scene
from windrose_core.teaching.exercise.record import Record
from windrose_core.teaching.exercise.start import edges_in_words, rules_of
from windrose_core.teaching.exercise.task import ASKS, TITLES, Task

FORMATS = ("tex", "html")

# Centimetres. The width suits both A4 and Letter.
_WIDTH, _GAP = 17.4, 0.4
_HALF = (_WIDTH - _GAP) / 2
_USUAL_HEIGHT, _TALLEST, _LEAST_ROOM = 6.0, 11.0, 5.5
_SMALLEST, _READABLE, _LARGEST = 0.58, 0.75, 0.85  # of a picture's scale
_PAPER = Options(caption=False, legend=False, background=False)
_OR_IMPOSSIBLE = " If that is impossible, mark a minimal conflict."
_TERMS = (
    "The pictures ignore the directions, which only their tags give. "
    "A minimal conflict is a set of edges that cannot be drawn together, though they can without any one."
)

_LATEX = r"""\documentclass[11pt]{article}
\usepackage[a4paper, textwidth=17.4cm, textheight=25.7cm, centering]{geometry}
\usepackage{tikz}
\renewcommand\familydefault{\sfdefault}
\raggedright\raggedbottom
\setlength\parskip{3pt}
% \windroseRoom{width}{height} is dotted paper to draw on, with north marked.
\newcommand\windroseRoom[2]{\begin{tikzpicture}[black!45]
  \path[use as bounding box] (0,0) rectangle (#1,#2);
  \draw[black!25, rounded corners=3pt] (0,0) rectangle (#1,#2);
  \pgfmathtruncatemacro\columns{2*#1-0.5}\pgfmathtruncatemacro\rows{2*#2-0.5}
  \foreach\x in {1,...,\columns} \foreach\y in {1,...,\rows} \fill (\x/2,\y/2) circle[radius=0.45pt];
  \draw[->, >=stealth, black!70] (#1-0.3,#2-1) -- ++(0,0.5) node[above, inner sep=1pt, font=\scriptsize] {N};
\end{tikzpicture}}"""
_CSS = f"""@page {{ margin: 1.7cm }}
body {{ width: {_WIDTH}cm; margin: 0 auto; font: 10pt/1.3 system-ui, sans-serif; color: #1d2733; background: white }}
@media screen {{ body {{ padding: 1.5cm }} }}
header {{ display: flex; align-items: baseline; justify-content: space-between; gap: 1cm }}
header span {{ flex: none; width: 7cm; border-bottom: 1px solid }}
h1 {{ margin: 0; font-size: 16pt }}
h2 {{ margin: 0.35cm 0 0; font-size: 11pt }}
h1, p {{ overflow-wrap: anywhere }}
p {{ margin: 3pt 0 }}
p.small {{ font-size: 8.5pt }}
section {{ break-inside: avoid }}
figure {{ display: flex; flex-wrap: wrap; align-items: center; justify-content: center; margin: 0 }}
figure > :first-child {{ margin-inline: auto }}
figure > svg {{ flex: none; max-width: 100%; break-inside: avoid }}"""


class Problem(NamedTuple):
    heading: str
    words: str
    given: Sequence[str]  # paragraphs in small type
    scene: Scene
    needs_room: bool = False  # to draw in


class _Arranged(NamedTuple):
    scale: float
    room: tuple[float, float] | None  # its width and height


def posed(task: Task, clock: Clock) -> Problem:
    """The edges are listed too, to be ticked off while drawing."""
    given = [] if task.is_labelling else [edges_in_words(task.instance), " ".join(rules_of(task.instance))]
    asks = ASKS[task.kind] + _OR_IMPOSSIBLE * (task.kind != "conflict")
    scene = task_scene(task, Record(), _PAPER, clock, is_printed=True)
    return Problem(TITLES[task.kind], asks, list(filter(None, given)), scene, needs_room=not task.is_labelling)


def solved(task: Task, clock: Clock) -> Problem:
    scene, said = solution_of(task, Record(), _PAPER, clock)
    return Problem(TITLES[task.kind], said, (), scene)


def write(problems: Sequence[Problem], format: str, title: str = "", *, is_solved: bool = False) -> str:
    title = (title.strip() or "Windrose planarity") + ": solutions" * is_solved
    return "\n".join((_latex if format == "tex" else _html)(problems, title, is_solved)) + "\n"


def _arranged(problem: Problem) -> _Arranged:
    """The room to draw lies beside a small picture, and below a large one. Angles need the larger scale."""
    scene, least = problem.scene, _READABLE if problem.scene.options.angles else _SMALLEST
    width = _HALF if problem.needs_room else _WIDTH - 0.1
    scale = max(fitting_scale([scene], width, _USUAL_HEIGHT, _LARGEST), fitting_scale([scene], width, _TALLEST, least))
    if scale >= least:
        height = max(scene.page[3] * scale * CM_A_PIXEL, _LEAST_ROOM)
        return _Arranged(scale, (_HALF, round(2 * height) / 2) if problem.needs_room else None)
    scale = fitting_scale([scene], _WIDTH - 0.1, _TALLEST if problem.needs_room else 1.8 * _TALLEST, _READABLE)
    return _Arranged(scale, (_WIDTH - 0.4, 8.5) if problem.needs_room else None)


def _latex(problems: Sequence[Problem], title: str, is_solved: bool) -> Iterator[str]:
    lines = [rf"\parbox[b]{{10cm}}{{\raggedright\Large\bfseries {words(title)}}}"]
    lines += [] if is_solved else [r"\hfill Name \rule[-2pt]{5.5cm}{0.4pt}", rf"\par{{\footnotesize {_TERMS}\par}}"]
    for number, problem in enumerate(problems, 1):
        scale, room = _arranged(problem)
        # A page ends between two problems if it can, and within one only if that is longer than a page.
        lines += ["", r"\filbreak" if number > 1 else "", rf"\medskip\textbf{{{number}. {problem.heading}}}\par"]
        lines += [words(problem.words) + r"\par", *(rf"{{\footnotesize {words(each)}\par}}" for each in problem.given)]
        width = _HALF if room and room[0] == _HALF else _WIDTH - 0.05
        lines += [rf"\begin{{minipage}}{{{width:g}cm}}\centering", picture(problem.scene, scale), r"\end{minipage}%"]
        if room:
            joint = r"\hfill" if width == _HALF else r"\par"
            lines += [rf"{joint}\parbox{{{width:g}cm}}{{\centering\windroseRoom{{{room[0]:g}}}{{{room[1]:g}}}}}"]
    body = "\n".join(lines)
    yield from (_LATEX, *fonts_for(body), r"\begin{document}", body, "", r"\end{document}")


def _html(problems: Sequence[Problem], title: str, is_solved: bool) -> Iterator[str]:
    yield f'<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n<title>{escape(title)}</title>'
    yield f"<style>\n{_CSS}\n</style>"
    yield f"<header><h1>{escape(title)}</h1>{'' if is_solved else '<span>Name</span>'}</header>"
    yield "" if is_solved else f'<p class="small">{_TERMS}</p>'
    for number, problem in enumerate(problems, 1):
        (scale, room), scene = _arranged(problem), problem.scene
        scene.options = replace(scene.options, width=max(scene.page[2] * scale, 16))
        yield f"<section>\n<h2>{number}. {problem.heading}</h2>\n<p>{escape(problem.words)}</p>"
        yield from (f'<p class="small">{escape(each)}</p>' for each in problem.given)
        yield from ("<figure>", write_svg(scene, carry_instance=False), _room_in_svg(*room) if room else "")
        yield "</figure>\n</section>"


def _room_in_svg(width: float, height: float) -> str:
    """In millimetres. Dots as a background would not be printed."""
    right, bottom = round(10 * width), round(10 * height)
    rows = "".join(f"M5 {y}H{right - 2}" for y in range(5, bottom - 2, 5))
    return (
        f'<svg width="{right}mm" height="{bottom}mm" viewBox="0 0 {right} {bottom}" role="img"'
        f' aria-label="Room to draw" fill="none" stroke="#8a94a1" stroke-width="0.3" stroke-linecap="round">'
        f'<rect x="0.2" y="0.2" width="{right - 0.4}" height="{bottom - 0.4}" rx="1" stroke-width="0.15"/>'
        f'<path d="{rows}" stroke-dasharray="0 5"/><path d="M{right - 3} 10v-5m-0.8 1.2 0.8-1.2 0.8 1.2"/>'
        f'<text x="{right - 3}" y="4" font-size="2.8" text-anchor="middle" fill="#5f6b7a" stroke="none">N</text></svg>'
    )
