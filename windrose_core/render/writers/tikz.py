"""A scene as TikZ that a person can edit: vertices are named nodes, and edges and labels follow them.

The same file compiles alone and can be input into a document. It needs no TikZ library, since one that is loaded
inside a figure is lost to the next.
"""

import re
from collections.abc import Iterator, Sequence

from windrose_core.render.scene import Scene, primitives
from windrose_core.render.writers import latex
from windrose_core.render.writers.tikz_graph import GraphWriter
from windrose_core.render.writers.tikz_pen import Pen, Statement
from windrose_core.render.writers.tikz_styles import Look

_TEX_STEP = 2**-16  # points
_MANY_SHAPES = 10_000  # about what pdfLaTeX's memory holds


def write_tikz(scene: Scene) -> str:
    return "\n".join(_Writer(scene).lines()) + "\n"


def tikz_picture(scene: Scene) -> str:
    """The bare environment, for a document whose preamble sees to its letters."""
    writer = _Writer(scene)
    return "\n".join(writer.picture(list(writer.body()), []))


def _opening(letters: list[str]) -> Iterator[str]:
    yield r"% Compile this file as it is, or \input it into a document that has \usepackage{tikz}."
    yield r"\ifdefined\tikzpicture\else"
    yield r"\documentclass[tikz]{standalone}"
    yield from latex.font_preamble(letters)
    yield r"\def\windroseEnd{\end{document}}"
    yield r"\begin{document}"
    yield r"\fi"


class _Writer:
    def __init__(self, scene: Scene) -> None:
        self._scene, self._pen = scene, Pen(scene)

    def lines(self) -> Iterator[str]:
        scene, letters = self._scene, latex.special_letters(self._scene)
        body = list(self.body())
        yield f"% {latex.escape(scene.title[:200])}"
        yield from self._warnings(letters, len(body))
        yield from _opening(letters)
        yield from self.picture(body, letters)
        yield r"\csname windroseEnd\endcsname"

    def picture(self, body: Sequence[Statement], letters: list[str]) -> Iterator[str]:
        scene = self._scene
        left, top, width, height = scene.page
        fill = f", fill={self._pen.colour('paper')}" if scene.options.background else ""
        scale = f" scale={self._pen.scale}, transform shape," if self._pen.scale != 1 else ""
        unit = latex.POINTS_A_PIXEL
        yield rf"\begin{{tikzpicture}}[x={unit}pt, y={unit}pt,{scale} >=stealth, line cap=round, line join=round,"
        yield "  inner sep=0pt,"
        yield from (f"  {definition}," for definition in self._pen.styles.definitions())
        yield "]"
        yield from (rf"\definecolor{{{name}}}{{HTML}}{{{value}}}" for name, value in self._pen.colours.items())
        yield from latex.stand_ins(letters)
        page = f"{self._pen.pixel((left, top))} rectangle {self._pen.pixel((left + width, top + height))}"
        yield rf"\path[use as bounding box{fill}] {page};"
        yield from map(self._written, body)
        yield r"\end{tikzpicture}%"

    def _written(self, statement: Statement) -> str:
        def options(look: Look) -> list[str]:
            return [*([] if look.kind == "edge" else [look.kind]), *self._pen.styles.differences(look)]

        text = "".join(part if isinstance(part, str) else ", ".join(options(part)) for part in statement)
        return re.sub(r"^\\draw(?:\[\]|(\[<?->?), (?=\]))", lambda match: "\\draw" + (match[1] or ""), text)

    def _warnings(self, letters: list[str], shape_count: int) -> Iterator[str]:
        if (
            float(self._pen.factor) * min(float(self._pen.scale), 1) * 0.1**self._scene.transform.decimals
            < 10 * _TEX_STEP
        ):
            yield "% The coordinates below are a valid drawing, but finer than TeX's 1/65536 pt."
            yield "% Once compiled, its finest parts may touch or cross."
        if latex.goes_beyond_latin(letters):
            yield "% Scripts other than Latin need LuaLaTeX or XeLaTeX, and a sans-serif font that has them."
        if shape_count > _MANY_SHAPES:
            yield "% A picture this large may not fit in pdfLaTeX's memory. LuaLaTeX has no such limit."

    def body(self) -> Iterator[Statement]:
        for name, shapes in self._scene.layers.items():
            if name == "edges":
                yield from GraphWriter(self._pen).statements(shapes, self._scene.layers["vertices"])
            elif shapes and name != "vertices":
                yield [f"% {name}"]
                yield from (self._pen.primitive(shape, name) for shape in primitives(shapes))
