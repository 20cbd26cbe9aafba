"""Tilting segments off the axes.

An edge that may head north-east or north-west may as well run due north. Moving its ends apart by a hair puts it
strictly into one of the two, and a drawing in which nothing touches stays so under a small enough move.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from windrose_core.geometry.exact import GridPoint, Polyline, on_integers
from windrose_core.instance import Instance, Point
from windrose_core.model.directions import ANY, QUADRANTS_OF, SIGNS, direction_between
from windrose_core.model.drawing import Drawing


def quadrant_along(direction: int, line: Polyline) -> int | None:
    """A quadrant that the whole line keeps to. It may run along an axis that has allowed quadrants on both sides."""
    common = ANY
    for start, end in pairwise(line):
        way = direction_between(start, end)
        if way == ANY or way & ~direction:
            return None
        common &= way
    return QUADRANTS_OF[common][0] if common else None


def tilted(instance: Instance, drawing: Drawing, hair: float = 0) -> Drawing:
    """The drawing enlarged, with each edge that has a `quadrant_along` strictly inside it.

    Things that touched may come apart, so look for those first. With a `hair` it keeps its size and moves by that
    much, which may spoil it.
    """
    points, lines = on_integers(instance, drawing)
    steps: list[tuple[GridPoint, GridPoint, GridPoint]] = []  # along an axis: start, end, the quadrant's signs
    for edge, line in zip(instance.edges, lines):
        along_axes = [(a, b) for a, b in pairwise(line) if a[0] == b[0] or a[1] == b[1]]
        if along_axes and (quadrant := quadrant_along(edge.direction, line)) is not None:
            x, y = SIGNS[quadrant]
            steps += [(a, b, (x, y)) if a < b else (b, a, (-x, -y)) for a, b in along_axes]
    if not steps:
        return drawing
    shifts = _shifts(steps, 0), _shifts(steps, 1)
    if hair:

        def nudged(point: Point, on_grid: GridPoint) -> Point:
            x, y = (value + by * hair if (by := s.get(on_grid)) else value for value, s in zip(point, shifts))
            return x, y

        bends = [tuple(map(nudged, given, line[1:])) for given, line in zip(drawing.bends, lines)]
        return replace(drawing, points=list(map(nudged, drawing.points, points)), bends=bends)
    # A point off a segment's line has a `turn` of at least 1. At this scale the shifts cannot change its sign.
    reach = max(abs(value) for line in (points, *lines) for point in line for value in point)
    scale = 32 * len(steps) * (reach + 1)

    def moved(point: GridPoint) -> GridPoint:
        return scale * point[0] + shifts[0].get(point, 0), scale * point[1] + shifts[1].get(point, 0)

    return Drawing(list(map(moved, points)), [tuple(map(moved, line[1:-1])) for line in lines])


def _shifts(steps: Sequence[tuple[GridPoint, GridPoint, GridPoint]], axis: int) -> dict[GridPoint, int]:
    """Segments on one line form paths, so each can move its far end aside from where its near end went."""
    shifts: dict[GridPoint, int] = {}
    for start, end, signs in sorted(steps):
        if start[axis] == end[axis]:
            shifts[end] = shifts.get(start, 0) + signs[axis]
    return shifts
