"""Dropping the bends that nothing stands in the way of."""

from bisect import bisect_left
from cmath import phase
from collections.abc import Sequence

from windrose_core.layout.figure import Figure
from windrose_core.layout.sight import offset_from_segment

_LOOKS_PER_BEND = 400  # on average. It keeps a drawing of many long edges from taking quadratic time.
_AMPLE_ROOM = 0.25
_ROOM_KEPT = 0.3


def without_needless_bends(figure: Figure) -> tuple[Figure, list[int]]:
    """Straighten each edge whose triangle holds no point, if those nearby keep a share of their room.

    It also returns where each point went in the list, with -1 for a dropped bend.
    """
    points = figure.points
    by_x = sorted(range(len(points)), key=lambda point: points[point].real)
    xs = [points[point].real for point in by_x]
    looks = _LOOKS_PER_BEND * len(points)
    dropped: set[int] = set()
    for edge in sorted(figure.bent, key=lambda edge: _kink(points, *figure.path(edge))):
        path = a, bend, b = figure.path(edge)
        corners = [points[a], points[bend], points[b]]
        margin = min(_AMPLE_ROOM, abs(offset_from_segment(points[bend], points[a], points[b])) * 10)
        across, upward = [corner.real for corner in corners], [corner.imag for corner in corners]
        strip = by_x[bisect_left(xs, min(across) - margin) : bisect_left(xs, max(across) + margin)]
        looks -= len(strip)
        if looks < 0:
            break
        low, high = min(upward) - margin, max(upward) + margin
        near = (
            points[p] for p in strip if low <= points[p].imag <= high and p not in path and p not in dropped
        )
        if not any(_in_the_way(point, corners) for point in near):
            dropped.add(bend)

    renumbered, kept = [-1] * len(points), [point for point in range(len(points)) if point not in dropped]
    for index, point in enumerate(kept):
        renumbered[point] = index
    bent = {edge: renumbered[bend] for edge, bend in figure.bent.items() if bend not in dropped}
    return Figure(figure.part, [points[point] for point in kept], bent), renumbered


def _kink(points: Sequence[complex], a: int, bend: int, b: int) -> float:
    return abs(phase((points[b] - points[bend]) / (points[bend] - points[a])))


def _in_the_way(point: complex, corners: Sequence[complex]) -> bool:
    a, bend, b = corners
    sides = ((point - a) / (bend - a)).imag, ((point - bend) / (b - bend)).imag, ((point - b) / (a - b)).imag
    if min(sides) > 0 or max(sides) < 0:
        return True
    room = abs(offset_from_segment(point, a, b))
    if room >= _AMPLE_ROOM:
        return False
    return room <= _ROOM_KEPT * min(abs(offset_from_segment(point, bend, end)) for end in (a, b))
