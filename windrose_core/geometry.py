"""Exact geometry on drawings. It knows no algorithm of the paper, so the checker may use it."""

import math
from collections.abc import Sequence
from fractions import Fraction

from windrose_core.directions import NE, NW, SE, SW
from windrose_core.drawing import Drawing
from windrose_core.instance import Instance, Point

GridPoint = tuple[int, int]
Polyline = tuple[GridPoint, ...]


def on_integers(instance: Instance, drawing: Drawing) -> tuple[list[GridPoint], list[Polyline]]:
    """The vertices and the edges' polylines, scaled without rounding until all are integers."""
    everywhere = [*drawing.points, *(point for bends in drawing.bends for point in bends)]
    if all(type(x) is int and type(y) is int for x, y in everywhere):
        return list(drawing.points), drawing.polylines(instance)  # type: ignore[arg-type, return-value]
    ratios = [(x.as_integer_ratio(), y.as_integer_ratio()) for x, y in everywhere]
    scale = math.lcm(*{denominator for pair in ratios for _, denominator in pair})
    scaled = [(x * (scale // p), y * (scale // q)) for (x, p), (y, q) in ratios]
    points, rest = scaled[: len(drawing.points)], iter(scaled[len(drawing.points) :])
    return points, [
        (points[edge.source], *[next(rest) for _ in bends], points[edge.target])
        for edge, bends in zip(instance.edges, drawing.bends)
    ]


def exact(point: Point) -> tuple[Fraction, Fraction]:
    return Fraction(point[0]), Fraction(point[1])


def turn(a: GridPoint, b: GridPoint, c: GridPoint) -> int:
    """Positive if c lies left of the line from a to b, negative if right, zero if on it."""
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def quadrant_of(dx: int, dy: int) -> int:
    """The quadrant that a step heads into. An axis counts to the quadrant that follows it clockwise."""
    if dx >= 0 and dy > 0:
        return NE
    if dx > 0:
        return SE
    return SW if dy < 0 else NW


def darts_clockwise(instance: Instance, lines: Sequence[Polyline]) -> list[list[int]]:
    """The darts that leave each vertex, clockwise from north.

    Dart 2e leaves the source of edge e, and dart 2e + 1 leaves its target.
    """
    steps = [
        (there[0] - here[0], there[1] - here[1])
        for line in lines
        for here, there in ((line[0], line[1]), (line[-1], line[-2]))
    ]
    # Two fractions with denominators under 2^k differ within 2k binary places, so these keys are exact.
    places = 2 * max((abs(dx) + abs(dy) for dx, dy in steps), default=0).bit_length()
    keys = []
    for dx, dy in steps:
        quadrant = quadrant_of(dx, dy)
        passed = abs(dy if quadrant & 1 else dx)
        keys.append((quadrant << places) + (passed << places) // (abs(dx) + abs(dy) or 1))
    around: list[list[int]] = [[] for _ in instance.vertices]
    for index, edge in enumerate(instance.edges):
        around[edge.source].append(2 * index)
        around[edge.target].append(2 * index + 1)
    return [sorted(darts, key=keys.__getitem__) for darts in around]
