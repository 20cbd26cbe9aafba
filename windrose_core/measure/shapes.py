"""The smallest outline of each shape that holds a text with a little air round it."""

import math

from windrose_core.instance import VertexShape
from windrose_core.measure.dimensions import (
    BAR_SIZE,
    BOX_PADDING,
    BOX_ROUNDING,
    DIAMOND_TIP,
    DISC_RADII,
    PLAIN_PADDING,
    POINT_RADIUS,
    RING_GAP,
    VERTEX_TYPE,
    WIDE_ROUNDING,
)
from windrose_core.measure.text import LEADING, text_width
from windrose_core.model.outline import Outline
from windrose_core.model.sizes import Label

_ROW = VERTEX_TYPE * LEADING
_SLANT = 0.6  # of half the height: how far a hexagon's or a parallelogram's side leans
_FOLD = 8  # pixels, of a note's corner
_CAPS = 4, 8  # the least and most pixels of a cylinder's cap


def outline_around(shape: VertexShape, label: Label, sideways: bool) -> Outline:
    """In a flow that runs `sideways`, a bar stands upright."""
    if shape == "point":
        return Outline(shape, POINT_RADIUS, POINT_RADIUS)
    if shape == "bar":
        long, short = BAR_SIZE.real / 2, BAR_SIZE.imag / 2
        return Outline(shape, *((short, long) if sideways else (long, short)), corner=1.5)
    # The outer corner of each line: a short first or last line lets a round shape close in.
    middle = (len(label.lines) - 1) / 2
    corners = [
        (max(text_width(line), 1) * VERTEX_TYPE / 2, (abs(row - middle) + 0.5) * _ROW)
        for row, line in enumerate(label.lines)
    ] or [(VERTEX_TYPE / 2, _ROW / 2)]
    x, y = map(max, zip(*corners))
    if shape in ("circle", "doublecircle"):
        ring = RING_GAP * (shape == "doublecircle")
        radius = max(DISC_RADII[-1], math.ceil(max(math.hypot(*corner) for corner in corners) + 2)) + ring
        return Outline(shape, radius, radius, ring)
    if shape == "diamond":
        height = y + max(min(DIAMOND_TIP, x + 3), 0.4 * x)
        width = max(1.1 * height, *((a + 3) / (1 - b / height) for a, b in corners))
        return Outline(shape, math.ceil(width), math.ceil(height))
    if shape == "ellipse":
        height = math.ceil(1.25 * y + max(6, 0.1 * x))
        width = max((a + 4) / math.sqrt(1 - (b / height) ** 2) for a, b in corners)
        return Outline(shape, math.ceil(max(width, 1.25 * height)), height)
    padding = PLAIN_PADDING if shape == "plain" else BOX_PADDING
    return _boxlike(shape, math.ceil(x + padding.real), math.ceil(y + padding.imag))


def _boxlike(shape: VertexShape, x: int, y: int) -> Outline:
    slant = min(round(_SLANT * y), 16)
    if shape == "stadium":
        width = x + math.ceil(0.35 * y)
        return Outline(shape, width, y, min(width, y))
    if shape == "hexagon":
        return Outline(shape, x + math.ceil(0.6 * slant), y, slant)
    if shape == "parallelogram":
        return Outline(shape, x + slant, y, round(1.3 * slant))
    if shape == "cylinder":
        cap = min(max(round(x / 7), _CAPS[0]), _CAPS[1])
        return Outline(shape, x, y + math.ceil(1.5 * cap) - 3, cap)
    if shape == "note":
        return Outline(shape, x + 2, y, _FOLD)
    return Outline(shape, x + (shape == "rounded"), y, WIDE_ROUNDING if shape == "rounded" else BOX_ROUNDING)
