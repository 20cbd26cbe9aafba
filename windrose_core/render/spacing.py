"""How much room each vertex has, among the other vertices and the edges that pass it."""

import math
from collections import defaultdict
from collections.abc import Container, Sequence

from windrose_core.instance import Instance
from windrose_core.render.frame import Spot
from windrose_core.render.obstacles import Obstacles, distance_to, square

_CROWD = 48  # more neighbours than this are not compared in pairs
_AROUND = [(dx, dy) for dx in (-1, 0, 1) for dy in (-1, 0, 1)]


def nearest_gaps(spots: Sequence[Spot], reach: float) -> list[float]:
    """For each spot, a distance of at most `reach` within which there is no other.

    It is the true distance, except in a crowd, which is searched again with half the reach.
    """
    gaps = [0.0] * len(spots)
    pending = nearby = set(range(len(spots)))
    while pending and reach > 0.25:
        cells: defaultdict[tuple[float, float], list[int]] = defaultdict(list)
        for index in nearby:
            cells[spots[index][0] // reach, spots[index][1] // reach].append(index)
        asked, pending, nearby = pending, set(), set()
        for (column, row), members in cells.items():
            around = [i for dx, dy in _AROUND for i in cells.get((column + dx, row + dy), ())]
            if len(around) > _CROWD:
                pending.update(asked.intersection(members))
                nearby.update(around)
                continue
            for index in asked.intersection(members):
                here = spots[index]
                gaps[index] = min([reach, *[math.dist(here, spots[i]) for i in around if i != index]])
        reach /= 2
    return gaps


def gaps_to_edges(
    instance: Instance, spots: Sequence[Spot], edges: Obstacles, reach: float, ignored: Container[int] = ()
) -> list[float]:
    """For each vertex, the distance to the nearest edge that is not its own, or `reach` if that is less."""
    ends = [edge[:2] for edge in instance.edges]
    gaps = []
    for vertex, spot in enumerate(spots):
        near = edges.segments_near(square(spot, reach))
        passing = [
            segment for segment in near if vertex not in ends[segment[-1]] and segment[-1] not in ignored
        ]
        gaps.append(min([reach, *[distance_to(segment, spot) for segment in passing]]))
    return gaps
