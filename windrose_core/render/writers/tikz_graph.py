"""A graph in TikZ: vertices are named nodes, and edges and labels are tied to them."""

import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import pairwise

from windrose_core.geometry.floats import offset_from_segment
from windrose_core.geometry.pixels import SLANT, as_pixel
from windrose_core.measure.text import LEADING, MIDDLE
from windrose_core.model.drawing import Pixel
from windrose_core.model.outline import Outline
from windrose_core.render.scene import UNPAINTED, Composite, Disc, Line, Outlined, Polygon, Shape, Text
from windrose_core.render.writers.tikz_pen import NEGLIGIBLE, Node, Pen, Statement, joined
from windrose_core.render.writers.tikz_styles import Look

_AT_THE_RIM = 1.5  # by an outline's gauge; a line that ends further out was stopped by a frame
_LONGEST_NAME = 24  # letters of a node's name


class GraphWriter:
    def __init__(self, pen: Pen) -> None:
        self._pen = pen
        self._nodes: dict[str | int, Node] = {}
        self._names: set[str] = set()

    def statements(self, edge_shapes: Sequence[Shape], vertex_shapes: Sequence[Shape]) -> Iterator[Statement]:
        """Edges come after the nodes that they join. Transit lines run under their stations, so they come before."""
        edges = [shape for shape in edge_shapes if isinstance(shape, Composite)]
        vertices = [shape for shape in vertex_shapes if isinstance(shape, Composite)]
        names = [self._name(group) for group in vertices]
        stranded = [any(shape.role == "strand" for shape in group.shapes) for group in edges]
        if any(stranded):
            yield ["% places"]
            yield from (
                [rf"\coordinate ({name}) at {self._pen.pixel(_centre(g))};"] for name, g in zip(names, vertices)
            )
            yield ["% transit lines"]
            yield from (line for group, is_so in zip(edges, stranded) if is_so for line in self._edge(group))
        if vertices:
            yield ["% vertices"]
        for name, group in zip(names, vertices):
            yield from self._vertex(group, name, f"({name})" if any(stranded) else self._pen.pixel(_centre(group)))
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
        yield from (
            self._pen.primitive(s, "graph") for s in (*edge_shapes, *vertex_shapes) if not isinstance(s, Composite)
        )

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
        self._nodes[dict(group.data).get("index", "")] = Node(name, _centre(group), outline if is_exact else None)
        return name

    def _vertex(self, group: Composite, name: str, at: str) -> Iterator[Statement]:
        body, outline, texts = _body(group), _outline(group), _labels(group)[0] if _holds_text(group) else []
        if body.paint == UNPAINTED and not texts:
            yield from [] if at == f"({name})" else [[rf"\coordinate ({name}) at {at};"]]
            return
        kind, half_width, half_height, corner = outline
        options, words = self._pen.paint(body.paint), joined(texts)
        lettering = self._pen.font(texts[0]) | {"align": "center"} if texts else {}
        size = {"minimum width": self._pen.size(2 * half_width), "minimum height": self._pen.size(2 * half_height)}
        if outline.is_circle:
            style: str = "vertex" if texts else "dot"
            options = {"circle": "", **options, "minimum size": self._pen.size(2 * half_width)}
        elif outline.is_rectangle:
            style, options = kind, options | size | {"rounded corners": self._pen.stroke(corner)}
        elif kind == "diamond":
            # A square, turned and stretched. Its text is a node of its own, which stays upright.
            style, side = kind, self._pen.size(math.sqrt(2) * half_height)
            options |= {"minimum size": side, "xscale": f"{half_width / half_height:.3f}", "rotate": "45"}
            if texts:
                label = self._pen.styles.note("diamond text", lettering)
                node = f"] ({name}) at {at} {{}} node["
                yield [r"\path node[", self._pen.styles.note(kind, options), node, label, f"] at ({name}) {{{words}}};"]
                return
        else:
            # The other shapes need libraries, so they are paths round a node.
            area, label = (
                self._pen.styles.note(f"{kind} area", options),
                self._pen.styles.note(f"{kind} text", lettering | size),
            )
            yield [r"\path[", area, f"] {at} node[", label, f"] ({name}) {{{words}}} {self._pen.contour(outline)};"]
            return
        yield [r"\node[", self._pen.styles.note(style, options | lettering), f"] ({name}) at {at} {{{words}}};"]

    def _details(self, group: Composite, name: str) -> Iterator[Statement]:
        """Rules, rims and leaders, which move with the node."""
        centre, body = _centre(group), _body(group)
        for shape in group.shapes[1:]:
            if isinstance(shape, Text) or shape is body:
                continue
            if isinstance(shape, Disc | Outlined):
                path = self._pen.contour(Outline.circle(shape.radius) if isinstance(shape, Disc) else shape.outline)
                if abs(step := complex(*shape.centre) - complex(*centre)) > NEGLIGIBLE:
                    path = f"++{self._pen.pixel(as_pixel(step))} {path}"
            elif isinstance(shape, Line) and shape.cuts:
                path = self._pen.curve(shape, Node(name, centre, None), Node(name, centre, None))
            else:
                path = " -- ".join(
                    f"+{self._pen.pixel(as_pixel(complex(*p) - complex(*centre)))}" for p in shape.points
                )
            if isinstance(shape, Line):
                yield [
                    r"\draw[",
                    self._pen.line_look(shape, shape.role),
                    "] ",
                    *[f"({name}.center) "] * (not shape.cuts),
                    f"{path};",
                ]
            else:
                yield [
                    r"\path[",
                    self._pen.styles.note("detail area", self._pen.paint(shape.paint)),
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
                    path = [self._pen.curve(line._replace(points=points), source, target)]
                yield [rf"\draw[{arrows}", self._pen.line_look(line, line.role or "edge"), "] ", *path, ";"]
        for texts in labels:
            fill = patch if texts[0].role == "edge-label" else None
            yield self._label_near(source.name, source.centre, texts, "edge text", fill)

    def _tied(
        self, line: Line, points: Sequence[Pixel], names: Sequence[str], texts: Sequence[Text], patch: str | None
    ) -> Statement:
        """A line from node to node, with a label on its nearest segment."""
        cuts = dict(zip(line.points[1:], line.cuts))
        places = [*map(self._pen.pixel, points[1:-1]), f"({names[1]})"]
        segment, label = self._edge_label(points, texts, patch) if texts else (-1, [])
        statement: list[str | Look] = [f"({names[0]})"]
        rounding = 0.0
        for index, (pixel, place) in enumerate(zip(points[1:], places)):
            if index < len(points) - 2 and cuts.get(pixel, 0) != rounding:
                rounding = cuts.get(pixel, 0)
                statement.append(f" [rounded corners={self._pen.stroke(rounding)}]")
            statement += [" --", *(label if index == segment else []), f" {place}"]
        return statement

    def _label_near(
        self, name: str, centre: Pixel, texts: Sequence[Text], kind: str, patch: str | None = None
    ) -> Statement:
        look, at, words = self._pen.block(texts, kind, patch)
        return [r"\node[", look, f"] at {self._pen.near(name, centre, at)} {{{words}}};"]

    def _edge_label(self, points: Sequence[Pixel], texts: Sequence[Text], patch: str | None) -> tuple[int, Statement]:
        look, at, words = self._pen.block(texts, "edge text", patch)
        segments = [(complex(*a), complex(*b)) for a, b in pairwise(points)]
        index = min(range(len(segments)), key=lambda i: abs(offset_from_segment(complex(*at), *segments[i])))
        a, b = segments[index]
        share = round(abs(complex(*at) - offset_from_segment(complex(*at), a, b) - a) / (abs(b - a) or 1), 2)
        step = complex(*at) - a - share * (b - a)
        shift = self._pen.pixel((round(step.real, 1), round(step.imag, 1)))
        return index, [" node[", look, f", pos={share:g}, shift={{{shift}}}] {{{words}}}"]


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
        down = 1j * (SLANT if text.slanted else 1) * LEADING * text.size
        if last and last.role == text.role and abs(complex(*text.at) - complex(*last.at) - down) < 0.5:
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


def _follows(line: Line, route: Line, source: Node, target: Node) -> bool:
    """Whether the line is what TikZ makes of a route from centre to centre."""
    if (route.points[0], route.points[-1]) != (source.centre, target.centre) or source is target:
        return False
    if line is route:
        return True
    segments = [(complex(*a), complex(*b)) for a, b in pairwise(route.points)]
    ends = (source, line.points[0]), (target, line.points[-1])
    return all(
        min(abs(offset_from_segment(complex(*pixel), *segment)) for segment in segments) < NEGLIGIBLE
        for pixel in line.points
    ) and all(
        node.outline and node.outline.gauge(complex(*at) - complex(*node.centre)) < _AT_THE_RIM for node, at in ends
    )


def _between_outlines(points: Sequence[Pixel], first: Outline, last: Outline) -> list[Pixel]:
    """The line as TikZ draws it: from outline to outline, through the bends that lie outside both."""
    start, end = complex(*points[0]), complex(*points[-1])
    bends = [p for p in points[1:-1] if first.gauge(complex(*p) - start) > 1 and last.gauge(complex(*p) - end) > 1]
    leaving = (complex(*bends[0]) if bends else end) - start
    arriving = (complex(*bends[-1]) if bends else start) - end
    start += leaving / (first.gauge(leaving) or 1)
    end += arriving / (last.gauge(arriving) or 1)
    return [(start.real, start.imag), *bends, (end.real, end.imag)]
