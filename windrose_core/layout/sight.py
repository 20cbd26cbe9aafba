"""What is near what, in floats: the segments that each point sees, and the points close to each other."""

from bisect import bisect_left
from collections.abc import Sequence
from math import ceil, copysign, floor

_AMPLE_GAP = 0.25
_PUSHING_ROUNDS = 4

Pair = tuple[int, int]
Sighting = tuple[int, int, int]  # a point, and the two ends of a segment
# A segment under the sweep line: its slope, its left end's x and y, its right end's x, that end, and itself.
_Active = tuple[float, float, float, float, int, Pair]


class Crossing(Exception):
    """Two segments cross. The arguments are their ends."""


def sightings(points: Sequence[complex], segments: Sequence[Pair], turn: complex) -> list[Sighting]:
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
        leaving[left].append((slope, xs[left], ys[left], xs[right], right, (a, b)))
        arriving[right] += 1

    def height(segment: _Active) -> float:
        return y if segment[4] == point else segment[2] + segment[0] * (x - segment[1])

    seen: list[Sighting] = []
    active: list[_Active] = []
    for point in sorted(range(len(points)), key=xs.__getitem__):
        x, y = xs[point], ys[point]
        low = bisect_left(active, y, key=height)
        high = low + arriving[point]
        if low:
            seen.append((point, *active[low - 1][5]))
        if high < len(active):
            seen.append((point, *active[high][5]))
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
    return seen


def close_pairs(points: Sequence[complex], reach: float, crowd: int = 6) -> list[Pair]:
    """The pairs within reach. In a crowd a point is paired with only some, which keeps this linear."""
    cells: dict[Pair, list[int]] = {}
    pairs = []
    for b, point in enumerate(points):
        column, row = floor(point.real / reach), floor(point.imag / reach)
        near = [
            a
            for x in (column - 1, column, column + 1)
            for y in (row - 1, row, row + 1)
            if (x, y) in cells
            for a in cells[x, y][-2 * crowd :]
            if abs(points[a] - point) < reach
        ]
        if len(near) > crowd:
            near = [a for _, a in sorted((abs(points[a] - point), a) for a in near)[:crowd]]
        pairs += [(a, b) for a in near]
        cells.setdefault((column, row), []).append(b)
    return pairs


def nearby_segments(points: Sequence[complex], segments: Sequence[Pair], crowd: int = 12) -> list[Sighting]:
    """Most segments within about a unit of each point, in a drawing that may have crossings."""
    cells: dict[Pair, list[int]] = {}
    for index, point in enumerate(points):
        column, row = floor(point.real), floor(point.imag)
        for cell in (column, row), (column + 1, row), (column, row + 1), (column + 1, row + 1):
            if len(members := cells.setdefault(cell, [])) < crowd:
                members.append(index)
    seen = []
    for a, b in segments:
        step = points[b] - points[a]
        pieces = min(2 * crowd, ceil(abs(step) * 1.5))
        samples = (points[a] + step * ((piece + 0.5) / pieces) for piece in range(pieces))
        near = {point for at in samples for point in cells.get((round(at.real), round(at.imag)), ())}
        seen += [(point, a, b) for point in near if point != a and point != b]
    return seen


def offset_from_segment(point: complex, a: complex, b: complex) -> complex:
    """The shortest step from a segment to a point."""
    share = ((point - a) / (b - a)).real
    return point - (a if share <= 0 else b if share >= 1 else a + share * (b - a))


def keep_sides(before: Sequence[complex], after: list[complex], seen: Sequence[Sighting]) -> None:
    """Push points back where a step took more than half of their distance from a segment.

    A step is worked out to first order, so a point that slides along a turning segment drifts into it.
    """
    guards = []
    for point, a, b in seen:
        step = before[b] - before[a]
        place = (before[point] - before[a]) / step
        if 0 < place.real < 1:
            guards.append((point, a, b, copysign(min(abs(place.imag * step) / 2, _AMPLE_GAP), place.imag)))
    for _ in range(_PUSHING_ROUNDS):
        pushed = False
        for point, a, b, least in guards:
            step = after[b] - after[a]
            place = (after[point] - after[a]) / step
            share, length = place.real, abs(step)
            if (lack := least - place.imag * length) * least > 0 and 0 < share < 1:
                push = 1.2j * lack * step / length / (1 + share * share + (1 - share) ** 2)
                after[point] += push
                after[a] -= push * (1 - share)
                after[b] -= push * share
                pushed = True
        if not pushed:
            return
