"""Writes the drawing on show into the text, with one handle moved."""

import math
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

from web.worker.adjusting.handles import Bend, Handle
from windrose_core.formats.editing.text import Edit
from windrose_core.geometry.check import find_fault
from windrose_core.instance import Instance, Number, Point
from windrose_core.layout.pins.pulling import wholly_pinned
from windrose_core.model.drawing import Drawing
from windrose_core.place.transform import Transform
from windrose_core.result import Result

_NUDGES = (0, 0.012 + 0.012j, -0.012 - 0.012j)  # pixels, tried in turn: a move may end on an axis or a crossing
_SHARES = (0.999, 0.99, 0.95, 0.8, 0.5)  # of a move, tried next: the region's border is only a polygon
_DECIMALS = 2  # of a pixel, in a new position
_USUAL_SCALES = (1e-6, 1e6)  # pixels in a unit; beyond these the user's own units give way to pixels
_FLOAT_DECIMALS = 12


def numeral(ticks: int, decimals: int) -> str:
    if decimals > _FLOAT_DECIMALS:  # a decimal numeral is read as a float, and a fraction exactly
        return f"{ticks}/{10**decimals}"
    return f"{Decimal(ticks).scaleb(-decimals).normalize():f}"


def name_pairs(instance: Instance) -> list[tuple[str, str]]:
    return [(instance.vertices[e.source].name, instance.vertices[e.target].name) for e in instance.edges]


def pin_moved(edit: Edit, result: Result, transform: Transform, handle: Handle, by: complex) -> Drawing | None:
    """Move a handle by so many pixels. It gives the checked drawing that the text now holds, or None."""
    instance, start = result.as_drawn, result.drawing
    assert start is not None
    scale = Fraction(transform.size) / Fraction(transform.span)
    keeps_units = _is_pinned(instance, start) and _USUAL_SCALES[0] < scale < _USUAL_SCALES[1]
    if not keeps_units:
        start, scale = _in_pixels(start, transform), Fraction(1)
    tried = _moves(start, handle, by, float(scale))
    drawing = next((each for each in tried if find_fault(instance, each, result.crossings or 0) is None), None)
    if drawing is None:
        return None
    points = zip(instance.vertices, start.points, drawing.points)
    edit.pin({vertex.name: _numerals(new) for vertex, old, new in points if new != old or not keeps_units})
    pairs, bends = name_pairs(instance), [tuple(map(_numerals, bends)) for bends in drawing.bends]
    if not keeps_units:
        edit.bend(dict(zip(pairs, bends)))
    elif isinstance(handle, Bend):
        edit.describe_edges([pairs[handle.edge]], bends=bends[handle.edge])
    edit.set_scale(f"{float(scale):.9g}")
    return drawing


def _is_pinned(instance: Instance, drawing: Drawing) -> bool:
    pinned = wholly_pinned(instance)
    return pinned is not None and is_same(pinned, drawing)


def is_same(one: Drawing, other: Drawing) -> bool:
    return list(one.points) == list(other.points) and list(one.bends) == list(other.bends)


def _in_pixels(drawing: Drawing, transform: Transform) -> Drawing:
    """Exactly as the picture has it, with north up and the origin in the south-west."""
    south = max(transform.ticks(point)[1] for point in drawing.points)

    def placed(point: Point) -> Point:
        x, y = transform.ticks(point)
        return _number(x, transform.decimals), _number(south - y, transform.decimals)

    return Drawing(list(map(placed, drawing.points)), [tuple(map(placed, bends)) for bends in drawing.bends])


def _moves(drawing: Drawing, handle: Handle, by: complex, scale: float) -> Iterator[Drawing]:
    decimals = max(0, _DECIMALS + math.ceil(math.log10(scale) - 1e-6))

    def shifted(value: Number, pixels: float) -> Number:
        ticks = round((Fraction(value) + Fraction(pixels / scale)) * 10**decimals)
        return _number(ticks, decimals) if abs(pixels) >= 10**-_DECIMALS else value

    for step in [by + nudge for nudge in _NUDGES] + [share * by for share in _SHARES]:
        points, bends = list(drawing.points), [list(bends) for bends in drawing.bends]
        row, index = (bends[handle.edge], handle.rank - 1) if isinstance(handle, Bend) else (points, handle)
        row[index] = shifted(row[index][0], step.real), shifted(row[index][1], -step.imag)
        yield Drawing(points, list(map(tuple, bends)))


def _number(ticks: int, decimals: int) -> Number:
    """What its numeral will be read as."""
    exact = Fraction(ticks, 10**decimals)
    return exact.numerator if exact.denominator == 1 else exact if decimals > _FLOAT_DECIMALS else float(exact)


def _numerals(point: Point) -> tuple[str, str]:
    return str(point[0]), str(point[1])
