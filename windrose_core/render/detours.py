"""Curves for the edges of a "no" that obey no rule, where a straight line would mislead."""

import math
from collections.abc import Sequence
from itertools import pairwise

from windrose_core.render.frame import Spot
from windrose_core.render.obstacles import distance_to

_BULGES = (0, 0.1, -0.1, 0.18, -0.18, 0.28, -0.28, 0.4, -0.4)  # as shares of the edge's length
_PIECES = 12
_MOST_WORK = 60_000  # edges times vertices; past it the lines stay straight


def take_detours(
    lines: list[Sequence[Spot]], loose: Sequence[int], spots: Sequence[Spot], clearance: float
) -> None:
    """Bow each loose line that would run through a vertex or lie on another line."""
    if len(loose) * len(spots) > _MOST_WORK:
        return
    for index in loose:
        if len(lines[index]) > 2:
            continue
        start, end = lines[index]
        twins = [line for i, line in enumerate(lines) if i != index and {line[0], line[-1]} == {start, end}]
        middle, reach = _middle((start, end)), math.dist(start, end) / 2 + clearance
        in_the_way = [spot for spot in spots if math.dist(spot, middle) < reach and spot not in (start, end)]
        lines[index] = _clearest_bow(start, end, [*in_the_way, *map(_middle, twins)], clearance)


def _clearest_bow(start: Spot, end: Spot, in_the_way: Sequence[Spot], clearance: float) -> Sequence[Spot]:
    tried = []
    for bulge in _BULGES:
        bow = _bow(start, end, bulge)
        intrusion = sum(max(0, clearance - _gap(bow, spot, clearance)) for spot in in_the_way)
        if not intrusion:
            return bow
        tried.append((intrusion + clearance * abs(bulge), bow))
    return min(tried)[1]


def _bow(start: Spot, end: Spot, bulge: float) -> list[Spot]:
    (x, y), dx, dy = start, end[0] - start[0], end[1] - start[1]
    shares = [piece / _PIECES for piece in range(1, _PIECES)] if bulge else []
    offsets = [(share, 4 * bulge * share * (1 - share)) for share in shares]
    return [start, *[(round(x + a * dx + b * dy, 1), round(y + a * dy - b * dx, 1)) for a, b in offsets], end]


def _middle(line: Sequence[Spot]) -> Spot:
    a, b = line[(len(line) - 1) // 2], line[len(line) // 2]
    return (a[0] + b[0]) / 2, (a[1] + b[1]) / 2


def _gap(line: Sequence[Spot], spot: Spot, at_most: float) -> float:
    near = ((a, b) for a, b in pairwise(line) if math.dist(a, spot) < math.dist(a, b) + at_most)
    return min([at_most, *[distance_to((*a, b[0] - a[0], b[1] - a[1], 0), spot) for a, b in near]])
