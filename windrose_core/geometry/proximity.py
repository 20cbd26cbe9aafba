"""What is near what, in floats: by a plane sweep (Shamos and Hoey), or by a grid of square cells."""

from bisect import bisect_left
from collections.abc import Sequence
from math import ceil, dist
from typing import NamedTuple

from windrose_core.geometry.cells import Cells
from windrose_core.geometry.floats import Pair

NearSegment = tuple[int, int, int]  # a point, and the two ends of a segment


class _Active(NamedTuple):
    """A segment under the sweep line."""

    slope: float
    left_x: float
    left_y: float
    right_x: float
    right: int
    ends: Pair


class Crossing(Exception):
    """Two segments cross. The arguments are their ends."""


def segments_above_and_below(points: Sequence[complex], segments: Sequence[Pair], turn: complex) -> list[NearSegment]:
    """The segments right above and below each point, once the plane is turned by `turn`.

    It is one sweep, so it raises Crossing if the drawing has one.
    """
    turned = [point * turn for point in points]
    xs, ys = [point.real for point in turned], [point.imag for point in turned]
    leaving: list[list[_Active]] = [[] for _ in points]
    arriving = [0] * len(points)
    for a, b in segments:
        left, right = (a, b) if xs[a] < xs[b] else (b, a)
        if xs[left] == xs[right]:
            raise Crossing((a, b), (a, b))
        slope = (ys[right] - ys[left]) / (xs[right] - xs[left])
        leaving[left].append(_Active(slope, xs[left], ys[left], xs[right], right, (a, b)))
        arriving[right] += 1

    def height(segment: _Active) -> float:
        return y if segment.right == point else segment.left_y + segment.slope * (x - segment.left_x)

    nearby: list[NearSegment] = []
    active: list[_Active] = []
    for point in sorted(range(len(points)), key=xs.__getitem__):
        x, y = xs[point], ys[point]
        low = bisect_left(active, y, key=height)
        high = low + arriving[point]
        if low:
            nearby.append((point, *active[low - 1].ends))
        if high < len(active):
            nearby.append((point, *active[high].ends))
        fresh = leaving[point]
        fresh.sort()
        active[low:high] = fresh
        for above in (low, low + len(fresh)) if fresh else (low,):
            if 0 < above < len(active):
                slope, left_x, left_y, right_x, b, lower = active[above - 1]
                upper_slope, upper_x, upper_y, upper_right_x, d, upper = active[above]
                end = right_x if right_x < upper_right_x else upper_right_x
                if b != d and left_y + slope * (end - left_x) >= upper_y + upper_slope * (end - upper_x):
                    raise Crossing(lower, upper)
    return nearby


def close_pairs(points: Sequence[complex], reach: float, crowd: int = 6) -> list[Pair]:
    """The pairs within reach. In a crowd a point is paired with only some, which keeps this linear."""
    cells, pairs = Cells[int](2 * reach, 8 * crowd), []
    for b, point in enumerate(points):
        x, y = point.real, point.imag
        around = cells.within(cells.under(x - reach, y - reach, x + reach, y + reach))
        near = sorted([(distance, a) for a in around if (distance := abs(points[a] - point)) < reach])
        pairs += [(a, b) for _, a in near[:crowd]]
        cells.add([cells.at(x, y)], b)
    return pairs


def nearest_gaps(points: Sequence[tuple[float, float]], reach: float, crowd: int = 24) -> list[float]:
    """For each point, the distance to the nearest other one, up to `reach`. A crowd is searched in smaller cells."""
    gaps, pending = [0.0] * len(points), list(range(len(points)))
    nearby = pending
    while pending and reach > 0.25:
        cells, crowded = Cells[int](2 * reach, crowd), []
        for index in nearby:
            cells.add([cells.at(*points[index])], index)
        searched = set()
        for index in pending:
            x, y = here = points[index]
            if cells.is_full(around := cells.under(x - reach, y - reach, x + reach, y + reach)):
                crowded.append(index)
                searched.update(around)
            else:
                gaps[index] = min([reach, *[dist(here, points[i]) for i in cells.within(around) if i != index]])
        pending, nearby, reach = crowded, [i for i in nearby if cells.at(*points[i]) in searched], reach / 2
    return gaps


def nearby_segments(points: Sequence[complex], segments: Sequence[Pair], crowd: int = 12) -> list[NearSegment]:
    """Most segments within about a unit of each point, in a drawing that may have crossings."""
    cells, nearby = Cells[int](1, crowd), []
    for index, point in enumerate(points):
        cells.add(cells.under(point.real - 0.5, point.imag - 0.5, point.real + 0.5, point.imag + 0.5), index)
    for a, b in segments:
        step = points[b] - points[a]
        pieces = min(2 * crowd, ceil(abs(step) * 1.5))
        samples = (points[a] + step * ((piece + 0.5) / pieces) for piece in range(pieces))
        nearby += [(point, a, b) for point in cells.within([cells.at(at.real, at.imag) for at in samples]) - {a, b}]
    return nearby
