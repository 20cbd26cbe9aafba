"""All steps of a run as slides. They share one scale, so the graph does not jump in size from one to the next."""

from collections.abc import Sequence
from dataclasses import replace

from windrose_core.render import Options, Scene, write_svg
from windrose_core.teaching.course.documents import fitting_scale, fonts_for, picture, words
from windrose_core.teaching.steps import Step

# Centimetres on beamer's page of 16 by 9, within its margins and under its title.
_WIDTH, _HEIGHT, _GAP = 14.6, 7.4, 0.3
_WORDS_BESIDE, _WORDS_BELOW = 4.2, 1.75  # their width, or their height
_LARGEST = 0.9  # a slide is small, so this is already large type

_PREAMBLE = r"""\documentclass[aspectratio=169]{beamer}
\usepackage{tikz}
\setbeamertemplate{navigation symbols}{}
\setbeamersize{text margin left=6mm, text margin right=6mm}
\setbeamercolor{frametitle}{fg=black!85}
% \windroseWords{width}{height}{text} sets the text in a box of that size, and in smaller type if need be.
\newsavebox\windroseBox
\newcommand\windroseWords[3]{\parbox[c][#2][c]{#1}{%
  \def\windroseTry##1{\sbox\windroseBox{\parbox[b]{#1}{##1\raggedright#3\par}}}\windroseTry\small
  \ifdim\dimexpr\ht\windroseBox+\dp\windroseBox>#2\windroseTry\footnotesize\fi
  \ifdim\dimexpr\ht\windroseBox+\dp\windroseBox>#2\windroseTry\scriptsize\fi
  \ifdim\dimexpr\ht\windroseBox+\dp\windroseBox>#2\resizebox*{!}{\dimexpr#2-1pt}{\usebox\windroseBox}%
  \else\usebox\windroseBox\fi}}"""


def beamer(steps: Sequence[Step], options: Options) -> str:
    """The words stand beside the pictures or below them, whichever leaves the pictures larger."""
    scenes = [step.scene(_bare(options, background=False)) for step in steps]
    rooms = (_WIDTH - _WORDS_BESIDE - _GAP, _HEIGHT), (_WIDTH, _HEIGHT - _WORDS_BELOW - _GAP / 2)
    width, height = max(rooms, key=lambda room: fitting_scale(scenes, room[0], room[1], _LARGEST))
    scale = fitting_scale(scenes, width - 0.05, height - 0.05, _LARGEST)
    joint, box = (r"\hfill", (_WORDS_BESIDE, _HEIGHT)) if width < _WIDTH else (r"\par", (_WIDTH, _WORDS_BELOW))
    frames = []
    for step, scene in zip(steps, scenes):
        title = words(scene.title + ": it fails here" * step.failed)
        source = rf"\hskip0pt plus1filll{{\scriptsize\color{{black!60}}{step.source} \emph{{Windrose Planarity}}}}"
        remark = rf" {{\color{{black!60}}{words(step.remark)}}}" if step.remark else ""
        frames += [
            rf"\begin{{frame}}{{{title}{source}}}",
            rf"\begin{{minipage}}[c][{height:.2f}cm][c]{{{width:.2f}cm}}\centering",
            picture(scene, scale),
            rf"\end{{minipage}}{joint}",
            rf"\windroseWords{{{box[0]}cm}}{{{box[1]}cm}}{{{words(step.words)}{remark}}}",
            "\\end{frame}\n",
        ]
    body = "\n".join(frames)
    return "\n".join([_PREAMBLE, *fonts_for(body), "\\begin{document}\n", body, "\\end{document}\n"])


def svg_files(steps: Sequence[Step], options: Options) -> dict[str, str]:
    """By their names. All have one size, with the picture in the middle and the words below."""
    scenes = [step.scene(_bare(options)) for step in steps]
    boxes = [scene.extent or (0, 0, 0, 0) for scene in scenes]
    width, height = max(box[2] - box[0] for box in boxes), max(box[3] - box[1] for box in boxes)
    for step, scene, (left, top, right, bottom) in zip(steps, scenes, boxes):
        x, y = (left + right - width) / 2, (top + bottom - height) / 2
        scene.include((x, y, x + width, y + height))
        if options.caption:
            step.add_words(scene)
    _give_one_size(scenes)
    named = enumerate(zip(steps, scenes), 1)
    return {svg_name(number, step.name): write_svg(scene) for number, (step, scene) in named}


def svg_name(number: int, step: str) -> str:
    return f"{number:02}-{step}.svg"


def _bare(options: Options, background: bool = True) -> Options:
    return replace(options, caption=False, legend=False, width=None, background=background)


def _give_one_size(scenes: Sequence[Scene]) -> None:
    """Each grows to the right and downward, to whole pixels."""
    boxes = [scene.extent or (0, 0, 0, 0) for scene in scenes]
    width, height = (max(round(box[axis + 2] - box[axis]) for box in boxes) + 2 for axis in (0, 1))
    for scene, (left, top, _, _) in zip(scenes, boxes):
        scene.extent = round(left), round(top), round(left) + width, round(top) + height
