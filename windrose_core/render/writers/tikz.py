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
from windrose_core.geometry.pixels import as_pixel
from windrose_core.measure.text import LEADING, MIDDLE
from windrose_core.model.drawing import Pixel
from windrose_core.model.outline import Outline
from windrose_core.place.curves import corner_of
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
_NEGLIGIBLE = 0.3  # pixels
_AT_THE_RIM = 1.5  # by an outline's gauge; a line that ends further out was stopped by a frame
_LONGEST_NAME = 24  # letters of a node's name

Statement = Sequence[str | Look]  # a look is written once all are known


class _Node(NamedTuple):
    name: str
    centre: Pixel
    outline: Outline | None  # if TikZ knows it, and stops edges there by itself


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
        self._scene = scene
        self._factor = latex.points_a_pixel(scene)
        self._scale = latex.scale_to_width(scene, latex.TEX_POINTS_AN_INCH)
        self._styles = Styles()
        self._colours: dict[str, str] = {}
        self._nodes: dict[str | int, _Node] = {}
        self._names: set[str] = set()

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
        fill = f", fill={self._colour('paper')}" if scene.options.background else ""
        scale = f" scale={self._scale}, transform shape," if self._scale != 1 else ""
        unit = latex.POINTS_A_PIXEL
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

    def _written(self, statement: Statement) -> str:
        def options(look: Look) -> list[str]:
            return [*([] if look.kind == "edge" else [look.kind]), *self._styles.differences(look)]

        text = "".join(part if isinstance(part, str) else ", ".join(options(part)) for part in statement)
        return re.sub(r"^\\draw(?:\[\]|(\[<?->?), (?=\]))", lambda match: "\\draw" + (match[1] or ""), text)

    def _warnings(self, letters: list[str], shape_count: int) -> Iterator[str]:
        if float(self._factor) * min(float(self._scale), 1) * 0.1**self._scene.transform.decimals < 10 * _TEX_STEP:
            yield "% The coordinates below are a valid drawing, but finer than TeX's 1/65536 pt."
            yield "% Once compiled, its finest parts may touch or cross."
        if latex.goes_beyond_latin(letters):
            yield "% Scripts other than Latin need LuaLaTeX or XeLaTeX, and a sans-serif font that has them."
        if shape_count > _MANY_SHAPES:
            yield "% A picture this large may not fit in pdfLaTeX's memory. LuaLaTeX has no such limit."

    def body(self) -> Iterator[Statement]:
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
            yield from self._details(group, name)
        if not all(stranded):
            yield ["% edges\n\\begin{scope}[edge]"]
            yield from (line for group, is_so in zip(edges, stranded) if not is_so for line in self._edge(group))
            yield [r"\end{scope}"]
        beside = [
            (name, group, texts)
            for name, group in zip(names, vertices)
            for texts in _labels(group)[_holds_text(group) :]
        ]
        if beside:
            yield ["% labels"]
        for name, group, texts in beside:
            yield self._label_near(name, _centre(group), texts, "vertex text")
        yield from (self._primitive(s, "graph") for s in (*edge_shapes, *vertex_shapes) if not isinstance(s, Composite))

    def _name(self, group: Composite) -> str:
        """The vertex's own name in letters that TikZ takes, or its label where the name is a long number."""
        given = str(dict(group.data).get("name", ""))
        if len(given) > 4 and not given[0].isalpha() and _labels(group):
            given = " ".join(text.text for text in _labels(group)[0])
        plain = unicodedata.normalize("NFKD", given[:200].replace("ß", "ss")).encode("ascii", "ignore").decode()
        name = "-".join(re.findall("[A-Za-z0-9]+", plain))[:_LONGEST_NAME].rstrip("-") or "v"
        while name in self._names:
            name += f"-{len(self._names)}"
        self._names.add(name)
        body = _body(group)
        outline = _outline(group)
        is_exact = body.paint != UNPAINTED and (outline.is_circle or outline.shape in ("box", "diamond"))
        self._nodes[dict(group.data).get("index", "")] = _Node(name, _centre(group), outline if is_exact else None)
        return name

    def _vertex(self, group: Composite, name: str, at: str) -> Iterator[Statement]:
        body, outline, texts = _body(group), _outline(group), _labels(group)[0] if _holds_text(group) else []
        if body.paint == UNPAINTED and not texts:
            yield from [] if at == f"({name})" else [[rf"\coordinate ({name}) at {at};"]]
            return
        kind, half_width, half_height, corner = outline
        options, words = self._paint(body.paint), _joined(texts)
        lettering = self._font(texts[0]) | {"align": "center"} if texts else {}
        size = {"minimum width": self._size(2 * half_width), "minimum height": self._size(2 * half_height)}
        if outline.is_circle:
            style: str = "vertex" if texts else "dot"
            options = {"circle": "", **options, "minimum size": self._size(2 * half_width)}
        elif outline.is_rectangle:
            style, options = kind, options | size | {"rounded corners": self._pen(corner)}
        elif kind == "diamond":
            # A square, turned and stretched. Its text is a node of its own, which stays upright.
            style, side = kind, self._size(math.sqrt(2) * half_height)
            options |= {"minimum size": side, "xscale": f"{half_width / half_height:.3f}", "rotate": "45"}
            if texts:
                label = self._styles.note("diamond text", lettering)
                node = f"] ({name}) at {at} {{}} node["
                yield [r"\path node[", self._styles.note(kind, options), node, label, f"] at ({name}) {{{words}}};"]
                return
        else:
            # The other shapes need libraries, so they are paths round a node.
            area, label = (
                self._styles.note(f"{kind} area", options),
                self._styles.note(f"{kind} text", lettering | size),
            )
            yield [r"\path[", area, f"] {at} node[", label, f"] ({name}) {{{words}}} {self._contour(outline)};"]
            return
        yield [r"\node[", self._styles.note(style, options | lettering), f"] ({name}) at {at} {{{words}}};"]

    def _contour(self, outline: Outline) -> str:
        """A path round the current point."""
        _, x, y, corner = outline
        if outline.is_ellipse:
            return f"ellipse[x radius={self._number(x)}, y radius={self._number(y)}]"
        if outline.is_rectangle:
            return f"[rounded corners={self._pen(corner)}] +{self._pixel((-x, -y))} rectangle +{self._pixel((x, y))}"
        if outline.shape == "cylinder":
            radii = f"{self._number(x)} and {self._number(corner)}"
            start, side = self._pixel((-x, y - corner)), self._pixel((0, 2 * (corner - y)))
            return f"++{start} arc (180:360:{radii}) -- ++{side} arc (0:180:{radii}) -- cycle"
        return " -- ".join([*(f"+{self._pixel(as_pixel(step))}" for step in outline.corners()), "cycle"])

    def _details(self, group: Composite, name: str) -> Iterator[Statement]:
        """Rules, rims and leaders, which move with the node."""
        centre, body = _centre(group), _body(group)
        for shape in group.shapes[1:]:
            if isinstance(shape, Text) or shape is body:
                continue
            if isinstance(shape, Disc | Outlined):
                path = self._contour(Outline.circle(shape.radius) if isinstance(shape, Disc) else shape.outline)
            elif isinstance(shape, Line) and shape.cuts:
                path = self._curve(shape, _Node(name, centre, None), _Node(name, centre, None))
            else:
                path = " -- ".join(f"+{self._pixel(as_pixel(complex(*p) - complex(*centre)))}" for p in shape.points)
            if isinstance(shape, Line):
                yield [
                    r"\draw[",
                    self._line_look(shape, shape.role),
                    "] ",
                    *[f"({name}.center) "] * (not shape.cuts),
                    f"{path};",
                ]
            else:
                yield [
                    r"\path[",
                    self._styles.note("detail area", self._paint(shape.paint)),
                    f"] ({name}.center) {path};",
                ]

    def _edge(self, group: Composite) -> Iterator[Statement]:
        route, data = group.shapes[0], dict(group.data)
        assert isinstance(route, Line)
        source, target = self._nodes[data["source"]], self._nodes[data["target"]]
        tips = {"at-source" in shape.role: shape.points[0] for shape in group.shapes if isinstance(shape, Polygon)}
        arrows = f"{'<' * (True in tips)}-{'>' * (False in tips)}, " if tips else ""
        labels = _labels(group)
        patch = next((shape.paint.fill for shape in group.shapes if isinstance(shape, Outlined)), None)
        for line in group.shapes:
            if isinstance(line, Line) and line.paint != UNPAINTED:
                path: Statement
                if source.outline and target.outline and not line.role and _follows(line, route, source, target):
                    texts = labels.pop(0) if labels and labels[0][0].role == "edge-label" else []
                    points = _between_outlines(route.points, source.outline, target.outline)
                    path = self._tied(line, points, (source.name, target.name), texts, patch)
                else:
                    points = [tips.get(True, line.points[0]), *line.points[1:-1], tips.get(False, line.points[-1])]
                    path = [self._curve(line._replace(points=points), source, target)]
                yield [rf"\draw[{arrows}", self._line_look(line, line.role or "edge"), "] ", *path, ";"]
        for texts in labels:
            fill = patch if texts[0].role == "edge-label" else None
            yield self._label_near(source.name, source.centre, texts, "edge text", fill)

    def _tied(
        self, line: Line, points: Sequence[Pixel], names: Sequence[str], texts: Sequence[Text], patch: str | None
    ) -> Statement:
        """A line from node to node, with a label on its nearest segment."""
        cuts = dict(zip(line.points[1:], line.cuts))
        places = [*map(self._pixel, points[1:-1]), f"({names[1]})"]
        segment, label = self._edge_label(points, texts, patch) if texts else (-1, [])
        statement: list[str | Look] = [f"({names[0]})"]
        rounding = 0.0
        for index, (pixel, place) in enumerate(zip(points[1:], places)):
            if index < len(points) - 2 and cuts.get(pixel, 0) != rounding:
                rounding = cuts.get(pixel, 0)
                statement.append(f" [rounded corners={self._pen(rounding)}]")
            statement += [" --", *(label if index == segment else []), f" {place}"]
        return statement

    def _curve(self, line: Line, source: _Node | None = None, target: _Node | None = None) -> str:
        """Exactly this line. Its ends keep their distance from the nodes, if it has any."""
        points = line.points

        def place(pixel: Pixel) -> str:
            node = source if pixel == points[0] else target if pixel == points[-1] else None
            return self._near(node.name, node.centre, pixel) if node else self._pixel(pixel)

        path, here = place(points[0]), points[0]
        for bend, pixel in enumerate(points[1:], 1):
            cut = line.cuts[bend - 1] if bend <= len(line.cuts) else 0
            start, _, end = corner_of(points, bend, cut) if cut else (pixel, pixel, pixel)
            if not cut or math.dist(here, start) > _NEGLIGIBLE:
                path += f" -- {place(as_pixel(complex(*start)) if cut else pixel)}"
            if cut:
                here = points[-1] if math.dist(end, points[-1]) <= _NEGLIGIBLE else as_pixel(complex(*end))
                first, second = (self._pixel(as_pixel((complex(*at) + 2 * complex(*pixel)) / 3)) for at in (start, end))
                path += f" .. controls {first} and {second} .. {place(here)}"
                if here == points[-1]:
                    break
            else:
                here = pixel
        return path

    def _label_near(
        self, name: str, centre: Pixel, texts: Sequence[Text], kind: str, patch: str | None = None
    ) -> Statement:
        look, at, words = self._block(texts, kind, patch)
        return [r"\node[", look, f"] at {self._near(name, centre, at)} {{{words}}};"]

    def _edge_label(self, points: Sequence[Pixel], texts: Sequence[Text], patch: str | None) -> tuple[int, Statement]:
        look, at, words = self._block(texts, "edge text", patch)
        segments = [(complex(*a), complex(*b)) for a, b in pairwise(points)]
        index = min(range(len(segments)), key=lambda i: abs(offset_from_segment(complex(*at), *segments[i])))
        a, b = segments[index]
        share = round(abs(complex(*at) - offset_from_segment(complex(*at), a, b) - a) / (abs(b - a) or 1), 2)
        step = complex(*at) - a - share * (b - a)
        shift = self._pixel((round(step.real, 1), round(step.imag, 1)))
        return index, [" node[", look, f", pos={share:g}, shift={{{shift}}}] {{{words}}}"]

    def _block(self, texts: Sequence[Text], kind: str, patch: str | None = None) -> tuple[Look, Pixel, str]:
        """The lines of one label as one node: its look, where its anchor lies, and its contents."""
        first = texts[0]
        options, at = self._font(first) | {"anchor": _ANCHORS[first.anchor]}, first.at
        if len(texts) > 1:
            options |= {"anchor": _BLOCK_ANCHORS[first.anchor], "align": _ALIGNMENTS[first.anchor]}
            at = at[0], round((at[1] + texts[-1].at[1]) / 2 - MIDDLE * first.size, 1)
        if patch:
            options |= {"fill": self._colour(patch), "inner sep": self._size(2)}
        elif first.halo:
            options |= {"fill": self._colour("paper"), "fill opacity": str(latex.HALO_OPACITY), "text opacity": "1"}
        return self._styles.note(kind, options), at, _joined(texts)

    def _primitive(self, shape: Primitive, layer: str) -> Statement:
        if isinstance(shape, Text):
            look, at, words = self._block([shape], f"{layer} text")
            return [r"\node[", look, f"] at {self._pixel(at)} {{{words}}};"]
        if isinstance(shape, Line):
            return [r"\draw[", self._line_look(shape, f"{layer} line"), "] ", self._curve(shape), ";"]
        if isinstance(shape, Disc):
            path = f"{self._pixel(shape.centre)} circle[radius={self._number(shape.radius)}]"
        elif isinstance(shape, Outlined):
            path = f"{self._pixel(shape.centre)} {self._contour(shape.outline)}"
        else:
            path = " -- ".join([*map(self._pixel, shape.points), "cycle"])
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


def _body(vertex: Composite) -> Disc | Outlined:
    return [shape for shape in vertex.shapes[:2] if isinstance(shape, Disc | Outlined) and shape.role != "detail"][-1]


def _outline(vertex: Composite) -> Outline:
    body = _body(vertex)
    return Outline.circle(body.radius) if isinstance(body, Disc) else body.outline


def _labels(group: Composite) -> list[list[Text]]:
    """Its texts, with the lines of each label together."""
    labels: list[list[Text]] = []
    for text in (shape for shape in group.shapes if isinstance(shape, Text)):
        last = labels[-1][-1] if labels else None
        if last and last.role == text.role and math.dist(text.at, (last.at[0], last.at[1] + LEADING * last.size)) < 0.5:
            labels[-1].append(text)
        else:
            labels.append([text])
    return labels


def _holds_text(vertex: Composite) -> bool:
    """Whether its first label stands in its middle, with nothing painted over it."""
    if not (labels := _labels(vertex)) or any(isinstance(shape, Polygon) for shape in vertex.shapes):
        return False
    first, last = labels[0][0], labels[0][-1]
    middle = complex(first.at[0], (first.at[1] + last.at[1]) / 2 - MIDDLE * first.size)
    return first.anchor == "middle" and abs(middle - complex(*_centre(vertex))) < 1


def _follows(line: Line, route: Line, source: _Node, target: _Node) -> bool:
    """Whether the line is what TikZ makes of a route from centre to centre."""
    if (route.points[0], route.points[-1]) != (source.centre, target.centre) or source is target:
        return False
    if line is route:
        return True
    segments = [(complex(*a), complex(*b)) for a, b in pairwise(route.points)]
    ends = (source, line.points[0]), (target, line.points[-1])
    return all(
        min(abs(offset_from_segment(complex(*pixel), *segment)) for segment in segments) < _NEGLIGIBLE
        for pixel in line.points
    ) and all(
        node.outline and node.outline.gauge(complex(*at) - complex(*node.centre)) < _AT_THE_RIM for node, at in ends
    )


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
