"""Rounded bends.

A bend gives way to a parabola between two points of its own segments, with the bend as the control point. Each
tangent of that curve lies between the two segments' directions, so it keeps to their quadrant. It lies in the
triangle of its three points, so it touches nothing if that triangle is empty.
"""

import math
from collections.abc import Sequence

from windrose_core.geometry.pixels import box_around, grown
from windrose_core.model.drawing import Pixel
from windrose_core.place.curves import corner_of
from windrose_core.place.occupancy import Occupancy

_CUTS = (36, 24, 16, 10, 6, 3)  # pixels from a bend to where its curve begins, the roundest first
_CLEARANCE = 1.5  # pixels between the triangle and other edges


def cuts_of(
    line: Sequence[Pixel], edge: int, hidden: tuple[float, float], occupancy: Occupancy, may_cross: bool
) -> tuple[float, ...]:
    """A cut for each bend, or none at all. `hidden` are the lengths at both ends that must stay straight."""
    lengths = list(map(math.dist, line, line[1:]))
    cuts = []
    for bend in range(1, len(line) - 1):
        before = lengths[0] - hidden[0] if bend == 1 else lengths[bend - 1] / 2
        after = lengths[-1] - hidden[1] if bend == len(line) - 2 else lengths[bend] / 2
        fitting = (cut for cut in _CUTS if cut <= min(before, after))
        cuts.append(
            next((cut for cut in fitting if _is_clear(corner_of(line, bend, cut), edge, occupancy, may_cross)), 0)
        )
    return tuple(cuts) if any(cuts) else ()


def _is_clear(triangle: Sequence[Pixel], edge: int, occupancy: Occupancy, may_cross: bool) -> bool:
    box = grown(box_around(triangle), _CLEARANCE)
    if not occupancy.knows_all_in(box):
        return False
    for a, b, c, d in occupancy.boxes_near(box):
        if not _is_apart(triangle, [(a, b), (c, b), (c, d), (a, d)]):
            return False
    others = ((start, end) for start, end, line in occupancy.segments_near(box) if line not in (edge, -1))
    return may_cross or all(_is_apart(triangle, ends) for ends in others)


def _is_apart(first: Sequence[Pixel], second: Sequence[Pixel]) -> bool:
    """Whether a side of one of two convex polygons gives an axis that separates them."""
    for polygon in first, second:
        for (x, y), (next_x, next_y) in zip(polygon, [*polygon[1:], polygon[0]]):
            dx, dy = next_y - y, x - next_x
            ones, others = ([px * dx + py * dy for px, py in points] for points in (first, second))
            if max(min(ones) - max(others), min(others) - max(ones)) > _CLEARANCE * math.hypot(dx, dy):
                return True
    return False
