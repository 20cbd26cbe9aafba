"""A scene as TikZ that a person can edit: vertices are named nodes, and edges and labels follow them.

The same file compiles alone and can be input into a document. It needs no TikZ library, since one that is loaded
inside a figure is lost to the next.
"""

import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from windrose_core.geometry.floats import offset_from_segment
from windrose_core.measure.dimensions import BOX_ROUNDING
from windrose_core.measure.text import LEADING, MIDDLE
from windrose_core.model.drawing import Pixel
from windrose_core.model.outline import Outline
from windrose_core.render.palette import value_of
from windrose_core.render.scene import (
    UNPAINTED,
    Composite,
    Disc,
    Line,
    Outlined,
    Paint,
    Polygon,
    Primitive,
    Scene,
    Shape,
    Text,
    primitives,
)
from windrose_core.render.writers import latex
from windrose_core.render.writers.tikz_styles import Look, Styles

_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}
_BLOCK_ANCHORS = {"start": "west", "middle": "center", "end": "east"}
_ALIGNMENTS = {"start": "left", "middle": "center", "end": "right"}
_TEX_STEP = 2**-16  # points
_MANY_SHAPES = 10_000  # about what pdfLaTeX's memory holds
_LONGEST_NAME = 24  # letters of a node's name

Statement = Sequence[str | Look]  # a look is written once all are known


class _Node(NamedTuple):
    name: str
    outline: Outline


def write_tikz(scene: Scene) -> str:
    return "\n".join(_Writer(scene).lines()) + "\n"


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
        self._scene = scene
        self._factor = latex.points_a_pixel(scene)
        self._scale = latex.scale_to_width(scene, latex.TEX_POINTS_AN_INCH)
        self._styles = Styles()
        self._colours: dict[str, str] = {}
        self._nodes: dict[Pixel, _Node] = {}
        self._names: set[str] = set()

    def lines(self) -> Iterator[str]:
        scene, letters = self._scene, latex.special_letters(self._scene)
        body = list(self._body())
        left, top, width, height = scene.page
        fill = f", fill={self._colour('paper')}" if scene.options.background else ""
        scale = f" scale={self._scale}, transform shape," if self._scale != 1 else ""
        unit = latex.POINTS_A_PIXEL
        yield f"% {latex.escape(scene.title[:200])}"
        yield from self._warnings(letters, len(body))
        yield from _opening(letters)
        yield rf"\begin{{tikzpicture}}[x={unit}pt, y={unit}pt,{scale} >=stealth, line cap=round, line join=round,"
        yield "  inner sep=0pt,"
        yield from (f"  {definition}," for definition in self._styles.definitions())
        yield "]"
        yield from (rf"\definecolor{{{name}}}{{HTML}}{{{value}}}" for name, value in self._colours.items())
        yield from latex.stand_ins(letters)
        page = f"{self._pixel((left, top))} rectangle {self._pixel((left + width, top + height))}"
        yield rf"\path[use as bounding box{fill}] {page};"
        yield from map(self._written, body)
        yield r"\end{tikzpicture}%"
        yield r"\csname windroseEnd\endcsname"

    def _written(self, statement: Statement) -> str:
        def options(look: Look) -> list[str]:
            return [*([] if look.kind == "edge" else [look.kind]), *self._styles.differences(look)]

        text = "".join(part if isinstance(part, str) else ", ".join(options(part)) for part in statement)
        return re.sub(r"^\\draw(?:\[\]|(\[->), (?=\]))", lambda match: "\\draw" + (match[1] or ""), text)

    def _warnings(self, letters: list[str], shape_count: int) -> Iterator[str]:
        if float(self._factor) * min(float(self._scale), 1) * 0.1**self._scene.transform.decimals < 10 * _TEX_STEP:
            yield "% The coordinates below are a valid drawing, but finer than TeX's 1/65536 pt."
            yield "% Once compiled, its finest parts may touch or cross."
        if latex.goes_beyond_latin(letters):
            yield "% Scripts other than Latin need LuaLaTeX or XeLaTeX, and a sans-serif font that has them."
        if shape_count > _MANY_SHAPES:
            yield "% A picture this large may not fit in pdfLaTeX's memory. LuaLaTeX has no such limit."

    def _body(self) -> Iterator[Statement]:
        for name, shapes in self._scene.layers.items():
            if name == "edges":
                yield from self._graph(shapes, self._scene.layers["vertices"])
            elif shapes and name != "vertices":
                yield [f"% {name}"]
                yield from (self._primitive(shape, name) for shape in primitives(shapes))

    def _graph(self, edge_shapes: Sequence[Shape], vertex_shapes: Sequence[Shape]) -> Iterator[Statement]:
        """Edges come after the nodes that they join. Transit lines run under their stations, so they come before."""
        edges = [shape for shape in edge_shapes if isinstance(shape, Composite)]
        vertices = [shape for shape in vertex_shapes if isinstance(shape, Composite)]
        names = [self._name(group) for group in vertices]
        stranded = [any(shape.role == "strand" for shape in group.shapes) for group in edges]
        if any(stranded):
            yield ["% places"]
            yield from ([rf"\coordinate ({name}) at {self._pixel(_centre(g))};"] for name, g in zip(names, vertices))
            yield ["% transit lines"]
            yield from (line for group, is_so in zip(edges, stranded) if is_so for line in self._edge(group))
        if vertices:
            yield ["% vertices"]
        for name, group in zip(names, vertices):
            yield from self._vertex(group, name, f"({name})" if any(stranded) else self._pixel(_centre(group)))
            for line in (shape for shape in group.shapes if isinstance(shape, Line)):
                yield [r"\draw[", self._line_look(line, line.role), "] ", *self._route(line, [_centre(group)] * 2), ";"]
        if not all(stranded):
            yield ["% edges\n\\begin{scope}[edge]"]
            yield from (line for group, is_so in zip(edges, stranded) if not is_so for line in self._edge(group))
            yield [r"\end{scope}"]
        beside = [(name, group) for name, group in zip(names, vertices) if _texts(group) and not _holds_text(group)]
        if beside:
            yield ["% labels"]
        for name, group in beside:
            look, at, words = self._block(_texts(group), "vertex text")
            yield [r"\node[", look, f"] at {self._near(name, _centre(group), at)} {{{words}}};"]
        yield from (self._primitive(s, "graph") for s in (*edge_shapes, *vertex_shapes) if not isinstance(s, Composite))

    def _name(self, group: Composite) -> str:
        """The vertex's own name in letters that TikZ takes, or its label where the name is a long number."""
        given = str(dict(group.data).get("name", ""))
        if len(given) > 4 and not given[0].isalpha() and _texts(group):
            given = " ".join(text.text for text in _texts(group))
        plain = unicodedata.normalize("NFKD", given[:200].replace("ß", "ss")).encode("ascii", "ignore").decode()
        name = "-".join(re.findall("[A-Za-z0-9]+", plain))[:_LONGEST_NAME].rstrip("-") or "v"
        while name in self._names:
            name += f"-{len(self._names)}"
        self._names.add(name)
        self._nodes[_centre(group)] = _Node(name, _outline(group))
        return name

    def _vertex(self, group: Composite, name: str, at: str) -> Iterator[Statement]:
        body = [shape for shape in group.shapes if isinstance(shape, Disc | Outlined)][-1]
        if body.paint == UNPAINTED:
            return
        texts = _texts(group) if _holds_text(group) else []
        kind, half_width, half_height, _ = _outline(group)
        options, words = self._paint(body.paint), _joined(texts)
        lettering = self._font(texts[0]) | {"align": "center"} if texts else {}
        if kind == "diamond":
            # A square, turned and stretched. Its text is a node of its own, which stays upright.
            side = self._size(math.sqrt(2) * half_height)
            options |= {"minimum size": side, "xscale": f"{half_width / half_height:.3f}", "rotate": "45"}
            if texts:
                label = self._styles.note("diamond text", lettering)
                node = f"] ({name}) at {at} {{}} node["
                yield [r"\path node[", self._styles.note(kind, options), node, label, f"] at ({name}) {{{words}}};"]
                return
        elif kind == "box":
            options |= {"minimum width": self._size(2 * half_width), "minimum height": self._size(2 * half_height)}
            options["rounded corners"] = self._pen(BOX_ROUNDING)
        else:
            options = {"circle": "", **options, "minimum size": self._size(2 * half_width)}
        look = self._styles.note(("vertex" if texts else "dot") if kind == "circle" else kind, options | lettering)
        yield [r"\node[", look, f"] ({name}) at {at} {{{words}}};"]

    def _edge(self, group: Composite) -> Iterator[Statement]:
        route = group.shapes[0]
        assert isinstance(route, Line)
        tip = "->, " if any(isinstance(shape, Polygon) for shape in group.shapes) else ""
        texts, ends = _texts(group), (route.points[0], route.points[-1])
        for line in group.shapes:
            if isinstance(line, Line) and line.paint != UNPAINTED:
                look = self._line_look(line, line.role or "edge")
                yield [rf"\draw[{tip}", look, "] ", *self._route(line, ends, texts), ";"]
                texts = []

    def _route(self, line: Line, ends: Sequence[Pixel] = (), texts: Sequence[Text] = ()) -> Statement:
        """A line that is tied to the nodes at its `ends`, with a label on its nearest segment."""
        nodes = [self._nodes[end] for end in ends if end in self._nodes]
        points, cuts = list(line.points), dict(zip(line.points[1:], line.cuts))
        places = list(map(self._pixel, points))
        if len(nodes) == 2 and line.role:
            places[0] = self._near(nodes[0].name, ends[0], points[0])
            places[-1] = self._near(nodes[1].name, ends[1], points[-1])
        elif len(nodes) == 2 and ends[0] != ends[1]:
            points = _between_outlines(points, nodes[0].outline, nodes[1].outline)
            places = [f"({nodes[0].name})", *map(self._pixel, points[1:-1]), f"({nodes[1].name})"]
        segment, label = self._edge_label(points, texts) if texts else (-1, [])
        statement: list[str | Look] = [places[0]]
        rounding = 0.0
        for index, (pixel, place) in enumerate(zip(points[1:], places[1:])):
            if index < len(points) - 2 and cuts.get(pixel, 0) != rounding:
                rounding = cuts.get(pixel, 0)
                statement.append(f" [rounded corners={self._pen(rounding)}]")
            statement += [" --", *(label if index == segment else []), f" {place}"]
        return statement

    def _edge_label(self, points: Sequence[Pixel], texts: Sequence[Text]) -> tuple[int, Statement]:
        look, at, words = self._block(texts, "edge text")
        segments = [(complex(*a), complex(*b)) for a, b in pairwise(points)]
        index = min(range(len(segments)), key=lambda i: abs(offset_from_segment(complex(*at), *segments[i])))
        a, b = segments[index]
        share = round(abs(complex(*at) - offset_from_segment(complex(*at), a, b) - a) / (abs(b - a) or 1), 2)
        step = complex(*at) - a - share * (b - a)
        shift = self._pixel((round(step.real, 1), round(step.imag, 1)))
        return index, [" node[", look, f", pos={share:g}, shift={{{shift}}}] {{{words}}}"]

    def _block(self, texts: Sequence[Text], kind: str) -> tuple[Look, Pixel, str]:
        """The lines of one label as one node: its look, where its anchor lies, and its contents."""
        first = texts[0]
        options, at = self._font(first) | {"anchor": _ANCHORS[first.anchor]}, first.at
        if len(texts) > 1:
            options |= {"anchor": _BLOCK_ANCHORS[first.anchor], "align": _ALIGNMENTS[first.anchor]}
            at = at[0], round((at[1] + texts[-1].at[1]) / 2 - MIDDLE * first.size, 1)
        if first.halo:
            options |= {"fill": self._colour("paper"), "fill opacity": str(latex.HALO_OPACITY), "text opacity": "1"}
        return self._styles.note(kind, options), at, _joined(texts)

    def _primitive(self, shape: Primitive, layer: str) -> Statement:
        if isinstance(shape, Text):
            look, at, words = self._block([shape], f"{layer} text")
            return [r"\node[", look, f"] at {self._pixel(at)} {{{words}}};"]
        if isinstance(shape, Line):
            return [r"\draw[", self._line_look(shape, f"{layer} line"), "] ", *self._route(shape), ";"]
        if isinstance(shape, Disc):
            path = f"{self._pixel(shape.centre)} circle[radius={self._number(shape.radius)}]"
        else:
            corners = shape.corners if isinstance(shape, Outlined) else shape.points
            path = " -- ".join([*map(self._pixel, corners), "cycle"])
        return [r"\path[", self._styles.note(f"{layer} area", self._paint(shape.paint)), f"] {path};"]

    def _line_look(self, line: Line, kind: str) -> Look:
        options = self._paint(line.paint)
        return self._styles.note(kind, {"color": options.pop("draw"), **options})

    def _paint(self, paint: Paint) -> dict[str, str]:
        options = {"fill": self._colour(paint.fill)} if paint.fill else {}
        if paint.stroke:
            options |= {"draw": self._colour(paint.stroke), "line width": self._pen(paint.width)}
        if paint.dash:
            steps = (f"{'off' if i % 2 else 'on'} {self._pen(step)}" for i, step in enumerate(paint.dash))
            options["dash pattern"] = " ".join(steps)
        return options

    def _font(self, text: Text) -> dict[str, str]:
        """In whole points, since Computer Modern comes in no other sizes."""
        points, series = text.size * float(self._factor), r"\bfseries" if text.bold else ""
        size = f"{{{max(1, math.floor(points + 0.3))}}}{{{LEADING * points:.1f}}}"
        return {"text": self._colour(text.colour), "font": rf"\sffamily{series}\fontsize{size}\selectfont"}

    def _colour(self, name: str) -> str:
        self._colours[f"wr-{name}"] = value_of(name, self._scene.options)[1:].upper()
        return f"wr-{name}"

    def _near(self, name: str, centre: Pixel, pixel: Pixel) -> str:
        step = round(pixel[0] - centre[0], 2), round(pixel[1] - centre[1], 2)
        return f"([shift={{{self._pixel(step)}}}]{name}.center)" if any(step) else f"({name}.center)"

    def _pixel(self, pixel: Pixel) -> str:
        return f"({self._number(pixel[0])},{latex.times(pixel[1], -self._factor / latex.POINTS_A_PIXEL)})"

    def _number(self, pixels: float) -> str:
        return latex.times(pixels, self._factor / latex.POINTS_A_PIXEL)

    def _size(self, pixels: float) -> str:
        return _points(pixels, self._factor)

    def _pen(self, pixels: float) -> str:
        """A length that TikZ leaves alone when it scales a picture."""
        return _points(pixels, self._factor * self._scale)


def _points(pixels: float, factor: Decimal) -> str:
    return f"{pixels * float(factor):.3f}".rstrip("0").rstrip(".") + "pt"


def _centre(vertex: Composite) -> Pixel:
    assert isinstance(vertex.shapes[0], Disc)
    return vertex.shapes[0].centre


def _outline(vertex: Composite) -> Outline:
    body = [shape for shape in vertex.shapes if isinstance(shape, Disc | Outlined)][-1]
    return Outline.circle(body.radius) if isinstance(body, Disc) else body.outline


def _texts(group: Composite) -> list[Text]:
    return [shape for shape in group.shapes if isinstance(shape, Text)]


def _holds_text(vertex: Composite) -> bool:
    texts = _texts(vertex)
    if not texts:
        return False
    middle = complex(texts[0].at[0], (texts[0].at[1] + texts[-1].at[1]) / 2 - MIDDLE * texts[0].size)
    return texts[0].anchor == "middle" and abs(middle - complex(*_centre(vertex))) < 1


def _joined(texts: Sequence[Text]) -> str:
    """A line break would take a bracket or a star after it for its own."""
    return r"\\".join(re.sub(r"^(?=[\[*])", "{}", latex.escape(text.text)) for text in texts)


def _between_outlines(points: Sequence[Pixel], first: Outline, last: Outline) -> list[Pixel]:
    """The line as TikZ draws it: from outline to outline, through the bends that lie outside both."""
    start, end = complex(*points[0]), complex(*points[-1])
    bends = [p for p in points[1:-1] if first.gauge(complex(*p) - start) > 1 and last.gauge(complex(*p) - end) > 1]
    leaving = (complex(*bends[0]) if bends else end) - start
    arriving = (complex(*bends[-1]) if bends else start) - end
    start += leaving / (first.gauge(leaving) or 1)
    end += arriving / (last.gauge(arriving) or 1)
    return [(start.real, start.imag), *bends, (end.real, end.imag)]
