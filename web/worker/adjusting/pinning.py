"""Writes the drawing on show into the text, with one handle moved."""

import math
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from web.worker.adjusting.handles import Bend, EdgeLabel, Handle
from windrose_core.formats.editing.text import Edit
from windrose_core.formats.text.writer import drawn_statements
from windrose_core.geometry.check import find_fault
from windrose_core.instance import Instance, Number, Point, Spot, Trail
from windrose_core.model.drawing import Drawing
from windrose_core.place.transform import Transform
from windrose_core.result import Result

_NUDGES = (0, 0.012 + 0.012j, -0.012 - 0.012j)  # pixels, tried in turn: a move may end on an axis or a crossing
_SHARES = (0.999, 0.99, 0.95, 0.8, 0.5)  # of a move, tried next: the region's border is only a polygon
_DECIMALS = 2  # of a pixel, in a new position
_USUAL_SCALES = (1e-6, 1e6)  # pixels in a unit; beyond these the user's own units give way to pixels
_FLOAT_DECIMALS = 12
_SHARE_DECIMALS = 4  # of an edge's length, up to its label


def numeral(ticks: int, decimals: int) -> str:
    if decimals > _FLOAT_DECIMALS:  # a decimal numeral is read as a float, and a fraction exactly
        return f"{ticks}/{10**decimals}"
    return f"{Decimal(ticks).scaleb(-decimals).normalize():f}"


def name_pairs(instance: Instance) -> list[tuple[str, str]]:
    return [(instance.vertices[e.source].name, instance.vertices[e.target].name) for e in instance.edges]


def pin_moved(
    edit: Edit, result: Result, transform: Transform, handle: Handle | EdgeLabel, by: complex
) -> Drawing | None:
    """Move a handle by so many pixels. It gives the checked drawing that the text now holds, or None."""
    instance, start = result.as_drawn, result.drawing
    assert start is not None
    scale, shares = Fraction(transform.size) / Fraction(transform.span), start.labels
    if not (instance.has_pins and _USUAL_SCALES[0] < scale < _USUAL_SCALES[1]):
        start, scale = _in_pixels(start, transform), Fraction(1)
    tried = _moves(start, handle, by, float(scale))
    drawing = next((each for each in tried if find_fault(instance, each, result.crossings or 0) is None), None)
    if drawing is not None:
        write_moved(edit, result.instance, replace(drawing, labels=shares), handle, is_by_hand=bool(by))
        edit.set_scale(f"{float(scale):.9g}")
    return drawing


def write_moved(edit: Edit, instance: Instance, drawing: Drawing, handle: Handle | EdgeLabel, is_by_hand: bool) -> None:
    """What the text pins itself changes in its own line. All else is in the `drawn:` lines."""
    placed = list(zip(instance.vertices, drawing.points))
    edit.pin({vertex.name: _numerals(at) for vertex, at in placed if vertex.pinned and vertex.position != at})
    by_hand = {index for index, vertex in enumerate(instance.vertices) if vertex.spot and vertex.spot.by_hand}
    by_hand |= {handle} if is_by_hand and isinstance(handle, int) else set()
    vertices = [replace(v, spot=None if v.pinned else Spot(at, i in by_hand)) for i, (v, at) in enumerate(placed)]
    edges = []
    for index, (edge, carrier) in enumerate(zip(instance.as_written, instance.carriers())):
        trail = Trail()
        if carrier is not None:
            trail = Trail(drawing.bends[carrier], drawing.labels.get(carrier))
            trail = trail if instance.edges[carrier].source == edge.source else trail.reversed()
            trail = trail._replace(share=trail.share and round(trail.share, _SHARE_DECIMALS))
        if isinstance(handle, EdgeLabel) and handle.written == index:
            trail = Trail(trail.bends, handle.share, handle.aside)
        elif edge.trail and edge.trail.aside is not None:
            trail = edge.trail._replace(bends=trail.bends)
        is_stated = all(vertices[end].pinned for end in edge.ends)
        if is_stated and trail.bends != edge.bends:
            edit.describe_edge(index, bends=tuple(map(_numerals, trail.bends)))
        edges.append(edge._replace(trail=None if is_stated and trail.share is None else trail))
    edit.record(list(drawn_statements(replace(instance, vertices=tuple(vertices), written=tuple(edges)))))


def _in_pixels(drawing: Drawing, transform: Transform) -> Drawing:
    """Exactly as the picture has it, with north up and the origin in the south-west."""
    south = max(transform.ticks(point)[1] for point in drawing.points)

    def placed(point: Point) -> Point:
        x, y = transform.ticks(point)
        return _number(x, transform.decimals), _number(south - y, transform.decimals)

    return Drawing(list(map(placed, drawing.points)), [tuple(map(placed, bends)) for bends in drawing.bends])


def _moves(drawing: Drawing, handle: Handle | EdgeLabel, by: complex, scale: float) -> Iterator[Drawing]:
    if isinstance(handle, EdgeLabel):
        yield drawing
        return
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
