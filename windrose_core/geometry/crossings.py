"""All the crossings of a drawing, in exact arithmetic."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from windrose_core.geometry.exact import GridPoint, Polyline, RationalPoint, crossing_point, turn


class CrossingPoint(NamedTuple):
    first: int  # edges
    second: int
    point: RationalPoint


class Touch(Exception):
    """Things meet other than at a shared end or in a proper crossing of two. The arguments are the edges."""


def proper_crossings(points: Sequence[GridPoint], lines: Sequence[Polyline]) -> Iterator[CrossingPoint]:
    """Sweep from west to east, comparing the segments whose boxes overlap. None may be parallel to an axis."""
    stops = [*points, *(bend for line in lines for bend in line[1:-1])]
    if len(set(stops)) < len(stops):
        raise Touch
    leaving: dict[GridPoint, list[tuple[GridPoint, int]]] = {stop: [] for stop in stops}
    for edge, line in enumerate(lines):
        for ends in pairwise(line):
            leaving[min(ends)].append((max(ends), edge))
    found: set[RationalPoint] = set()
    active: list[tuple[int, int, GridPoint, GridPoint, int]] = []  # lowest and highest y, both ends, and the edge
    for a in sorted(stops):
        x, y = a
        active = [segment for segment in active if segment[3][0] > x]
        for low, high, c, d, other in active:
            if low < y < high and not turn(c, d, a):
                raise Touch(other)
        for b, edge in leaving[a]:
            bottom, top = (y, b[1]) if y < b[1] else (b[1], y)
            for low, high, c, d, other in active:
                if low < top and bottom < high:
                    point = crossing_point(a, b, c, d)
                    if point in found or (a, b) == (c, d):
                        raise Touch(other, edge)
                    if point:
                        found.add(point)
                        yield CrossingPoint(other, edge, point)
            active.append((bottom, top, a, b, edge))
