"""A vertex's shapes."""

import math

from windrose_core.instance import Vertex
from windrose_core.model.drawing import Pixel
from windrose_core.model.sizes import Label
from windrose_core.render.graph.marks import PLAIN_VERTEX, VertexMark
from windrose_core.render.palette import own_colour
from windrose_core.render.scene import UNPAINTED, Disc, Outlined, Paint, Primitive


def body(
    vertex: Vertex, label: Label, mark: VertexMark, centre: Pixel, radius: float, weight: float
) -> list[Primitive]:
    """First a disc, which gives the centre even where another shape is what shows."""
    stroke, fill = mark.colour, mark.fill
    if mark == PLAIN_VERTEX:
        stroke = own_colour("rim", vertex.color) or stroke
        fill = own_colour("tint" if label.inside else "own", vertex.color) or fill
    if vertex.shape == "dot" and fill == "paper":
        fill = stroke
    paint = Paint(stroke, fill, round(min(mark.width * math.sqrt(weight), radius / 2.5), 1))
    if not label.outline:
        return [Disc(centre, radius, paint if radius > 2.5 else Paint(fill=stroke))]
    if label.outline.shape == "circle":
        return [Disc(centre, radius, paint)]
    return [Disc(centre, label.outline.half_height / 2, UNPAINTED), Outlined(centre, label.outline, paint, "outline")]
