"""Rows for an upward drawing, as in a layered one. They suit the figure's embedding."""

from collections import Counter
from collections.abc import Sequence
from graphlib import TopologicalSorter
from itertools import accumulate

from windrose_core.layout.figure import Figure
from windrose_core.layout.sight import Pair, sightings

_ALMOST_UPRIGHT = complex(1, 1e-7)  # a sweep cannot take vertical segments
_HEIGHT_PER_FAN_EDGE = 0.22


def row_heights(figure: Figure) -> list[float]:
    """The y of each vertex's row, for a figure without bends whose edges all head north."""
    ends = figure.part.ends
    rows = _rows(len(figure.points), ends, _ceilings_and_floors(figure))
    gaps = [1.0] * (max(rows) + 1)  # below each row
    fans = Counter(fan for a, b in ends if rows[b] == rows[a] + 1 for fan in ((a, rows[b]), (b, rows[b])))
    for (_, row), size in fans.items():
        gaps[row] = max(gaps[row], _HEIGHT_PER_FAN_EDGE * size)
    heights = list(accumulate(gaps))
    return [heights[row] for row in rows]


def _ceilings_and_floors(figure: Figure) -> list[Pair]:
    """A sink stays below the top of the edge over it, and a source above the foot of the edge under it."""
    points, ends = figure.points, figure.part.ends
    feet, tops = {a for a, _ in ends}, {b for _, b in ends}
    pairs = []
    for point, a, b in sightings(points, ends, _ALMOST_UPRIGHT):
        step = (points[b] - points[a]) * _ALMOST_UPRIGHT
        is_over = ((points[point] - points[a]) * _ALMOST_UPRIGHT / step).imag * step.real < 0
        if is_over and point not in feet:
            pairs.append((point, b))
        elif not is_over and point not in tops:
            pairs.append((a, point))
    return [(a, b) for a, b in pairs if points[a].imag < points[b].imag]


def _rows(size: int, ends: Sequence[Pair], bounds: Sequence[Pair]) -> list[int]:
    """The lowest rows that keep each pair in order, then raised wherever that shortens edges."""
    lower: dict[int, list[int]] = {vertex: [] for vertex in range(size)}
    higher: list[list[int]] = [[] for _ in range(size)]
    for a, b in *ends, *bounds:
        lower[b].append(a)
        higher[a].append(b)
    order = list(TopologicalSorter(lower).static_order())
    rows = [0] * size
    for vertex in order:
        rows[vertex] = max((rows[other] + 1 for other in lower[vertex]), default=0)
    lift = Counter(a for a, _ in ends)
    lift.subtract(b for _, b in ends)
    for vertex in reversed(order):
        if lift[vertex] >= 0:
            rows[vertex] = min(rows[other] for other in higher[vertex]) - 1
    for vertex in order:
        if lift[vertex] <= 0:
            rows[vertex] = max(rows[other] for other in lower[vertex]) + 1
    return rows
