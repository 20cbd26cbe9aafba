"""A vertex's shapes."""

import math
from collections.abc import Iterator

from windrose_core.geometry.pixels import as_pixel, box_at, nearest_in
from windrose_core.instance import Vertex
from windrose_core.measure.dimensions import BULLSEYE_RADIUS, FIELD_PADDING, VERTEX_TYPE
from windrose_core.model.drawing import Pixel
from windrose_core.model.outline import Outline
from windrose_core.model.sizes import Label
from windrose_core.render.graph.labels import texts_inside
from windrose_core.render.graph.marks import PLAIN_VERTEX, THICK, VertexMark, dash_of
from windrose_core.render.palette import own_colour
from windrose_core.render.scene import UNPAINTED, Disc, Line, Outlined, Paint, Polygon, Primitive, Text

_NOTE = "#ffe98a"  # a note without a colour of its own stands apart from what it is about
_RULE = 0.8  # pixels, between fields


def body(
    vertex: Vertex, label: Label, mark: VertexMark, centre: Pixel, radius: float, weight: float
) -> list[Primitive]:
    """First a disc, which gives the centre even where another shape is what shows."""
    paint, outline = _paint(vertex, label, mark, radius, weight), label.outline
    if not outline:
        return [Disc(centre, radius, paint if radius > 2.5 else Paint(fill=paint.stroke))]
    if outline.is_circle:
        inner = paint._replace(fill=paint.stroke if radius <= BULLSEYE_RADIUS else None)
        ring = [Disc(centre, radius - outline.corner, inner, "detail")] if outline.corner else []
        return [Disc(centre, radius, paint), *ring]
    shapes: list[Primitive] = [
        Disc(centre, min(outline[1:3]) / 2, UNPAINTED),
        Outlined(centre, outline, paint, "outline"),
    ]
    line = paint._replace(fill=None)
    if mark == PLAIN_VERTEX and (fills := list(_field_fills(label, outline, centre))):
        shapes += [*fills, Outlined(centre, outline, line, "detail")]
    details = [
        Line([as_pixel(complex(*centre) + step) for step in steps], line, "detail") for steps in _details(outline)
    ]
    return [*shapes, *details, *_rules(label, outline, centre, Paint(line.stroke or "faint", width=_RULE))]


def texts(vertex: Vertex, label: Label, mark: VertexMark, centre: Pixel, size: float) -> Iterator[Text]:
    """Those that it holds, in an ink that shows on their fill."""

    def ink(fill: str | None) -> str:
        return (mark == PLAIN_VERTEX and own_colour("ink", fill)) or mark.label_colour

    for cell in label.cells:
        x, y = as_pixel(complex(*centre) + cell.middle - cell.is_list * (cell.size.real / 2 - FIELD_PADDING.real))
        lines = texts_inside(cell.lines, (x, y), VERTEX_TYPE, ink(cell.fill or vertex.fill))
        yield from (text._replace(anchor="start") for text in lines) if cell.is_list else lines
    if not label.cells:
        lid = label.outline.corner / 2 if label.outline and label.outline.shape == "cylinder" else 0
        yield from texts_inside(label.lines, (centre[0], centre[1] + lid), size, ink(vertex.fill))


def _paint(vertex: Vertex, label: Label, mark: VertexMark, radius: float, weight: float) -> Paint:
    stroke, fill = mark.colour, mark.fill
    if mark == PLAIN_VERTEX:
        stroke = own_colour("rim", vertex.color) or stroke
        fill = own_colour("fill", vertex.fill) or own_colour("tint" if label.inside else "own", vertex.color) or fill
        fill = (vertex.shape == "note" and fill == "paper" and own_colour("area", _NOTE)) or fill
    if vertex.shape in ("point", "bar") or (vertex.shape == "dot" and fill == "paper"):
        fill = stroke
    if vertex.shape == "plain" and not label.cells and "conflict" not in mark.role:
        return Paint(fill=fill) if vertex.fill else UNPAINTED
    width = round(min(mark.width * math.sqrt(weight) * (THICK if vertex.thick else 1), radius / 2.5), 1)
    return Paint(stroke, fill, width, dash_of(vertex, width))


def _details(outline: Outline) -> list[list[complex]]:
    """The front of a cylinder's lid, or the fold of a note."""
    shape, x, y, corner = outline
    if shape == "cylinder":
        return [[point - 2j * (y - corner) for point in outline.corners() if point.imag > 0]]
    if shape == "note":
        return [[complex(x - corner, -y), complex(x - corner, corner - y), complex(x, corner - y)]]
    return []


def _field_fills(label: Label, outline: Outline, centre: Pixel) -> Iterator[Polygon]:
    """The outline pressed into each field, which keeps the rounded corners."""
    for cell in label.cells:
        if fill := own_colour("fill", cell.fill):
            box = box_at(as_pixel(complex(*centre) + cell.middle), cell.size)
            corners = (as_pixel(complex(*nearest_in(box, as_pixel(complex(*centre) + c)))) for c in outline.corners())
            yield Polygon(list(dict.fromkeys(corners)), Paint(fill=fill), "detail")


def _rules(label: Label, outline: Outline, centre: Pixel, paint: Paint) -> Iterator[Line]:
    """Above each field and on its left, but not along the outline."""
    for cell in label.cells:
        corner = cell.middle - cell.size / 2
        above, beside = corner.imag > 1 - outline.half_height, corner.real > 1 - outline.half_width
        for step in [complex(cell.size.real)] * above + [1j * cell.size.imag] * beside:
            yield Line([as_pixel(complex(*centre) + corner + end) for end in (0, step)], paint, "detail")
