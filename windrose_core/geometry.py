"""Exact geometry on drawings. It knows no algorithm of the paper, so the checker may use it."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import cmp_to_key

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


def _compare_clockwise(a: tuple[int, int, int, int], b: tuple[int, int, int, int]) -> int:
    return a[0] - b[0] or a[1] * b[2] - a[2] * b[1]


def darts_clockwise(instance: Instance, lines: Sequence[Polyline]) -> list[list[int]]:
    """The darts that leave each vertex, clockwise from north.

    Dart 2e leaves the source of edge e, and dart 2e + 1 leaves its target.
    """
    around: list[list[tuple[int, int, int, int]]] = [[] for _ in instance.vertices]
    dart = 0
    for edge, line in zip(instance.edges, lines):
        for vertex, here, there in (edge.source, line[0], line[1]), (edge.target, line[-1], line[-2]):
            dx, dy = there[0] - here[0], there[1] - here[1]
            around[vertex].append((quadrant_of(dx, dy), dx, dy, dart))
            dart += 1
    key = cmp_to_key(_compare_clockwise)
    return [[step[3] for step in sorted(steps, key=key)] for steps in around]
