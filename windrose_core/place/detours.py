"""Routes for edges that obey no direction, such as those that were set aside: the shortest way round the vertices."""

import math
from collections.abc import Sequence
from heapq import heappop, heappush
from itertools import pairwise

from windrose_core.geometry.pixels import Box, along, grown, passes_through, square
from windrose_core.model.drawing import Pixel

_BERTH = 7  # pixels from a vertex to a corner of the route, beyond those that it must keep clear
_BESIDE_TWIN = 9  # pixels that it keeps from the middle of another edge between the same vertices
_MOST_WORK = 60_000  # edges times vertices; past it the lines stay straight
_MOST_OBSTACLES = 24  # on one way


def take_detours(lines: list[Sequence[Pixel]], ends: dict[int, tuple[int, int]], boxes: Sequence[Box]) -> None:
    """Reroute each straight line in `ends` that would run through a vertex's box, or lie on another line."""
    for index, own in ends.items() if len(ends) * len(boxes) <= _MOST_WORK else ():
        if len(lines[index]) == 2:
            start, end = lines[index]
            twins = (line for i, line in enumerate(lines) if i != index and {line[0], line[-1]} == {start, end})
            obstacles = [box for vertex, box in enumerate(boxes) if vertex not in own]
            obstacles += [square(along(twin, 0.5)[0], _BESIDE_TWIN) for twin in twins]
            lines[index] = way_round(start, end, obstacles) or lines[index]


def way_round(start: Pixel, end: Pixel, obstacles: Sequence[Box]) -> list[Pixel] | None:
    """Obstacles are taken into account one batch at a time, as the way runs into them."""
    way: list[Pixel] | None = [start, end]
    known: list[Box] = []
    while way and len(known) <= _MOST_OBSTACLES:
        hit = [box for box in obstacles if any(passes_through(a, b, box) for a, b in pairwise(way))]
        if not hit:
            return way
        known += hit
        way = _shortest(start, end, known)
    return None


def _shortest(start: Pixel, end: Pixel, obstacles: Sequence[Box]) -> list[Pixel] | None:
    """A* search among the obstacles' corners."""
    berths = [grown(box, _BERTH) for box in obstacles]
    left = {end, *((round(x, 1), round(y, 1)) for box in berths for x in box[::2] for y in box[1::2])}
    heap, left = [(0.0, 0.0, [start])], left | {start}
    while heap:
        _, walked, way = heappop(heap)
        here = way[-1]
        if here in left and not any(passes_through(before, here, box) for before in way[-2:-1] for box in obstacles):
            if here == end:
                return way
            left.remove(here)
            for corner in left:
                length = walked + math.dist(here, corner)
                heappush(heap, (length + math.dist(corner, end), length, [*way, corner]))
    return None
