"""A layout that may have crossings: distances as in the graph, and edges turned towards their directions."""

from cmath import rect
from collections.abc import Sequence
from math import tau
from random import Random

from windrose_core.directions import ANY, EAST, NORTH, QUADRANTS_OF, SOUTH, WEST
from windrose_core.layout.figure import Part, breadth_first
from windrose_core.layout.sectors import X_SIGNS, Y_SIGNS, nearest_sector, quadrant_of

_ALL_PAIRS_UP_TO = 70
_PIVOTS = 16
_NEAR_PAIRS = 8

Distance = tuple[int, int, int, float]  # two vertices, the steps between them, how far the first gives way


def graph_distances(part: Part, random: Random) -> list[Distance]:
    """All of them in a small graph; in a large one those to some pivots and to some second neighbours."""
    around = part.neighbours()
    if len(around) <= _ALL_PAIRS_UP_TO:
        pairs = ((a, b, steps) for a in range(len(around)) for b, steps in breadth_first(around, [a]).items())
        distances = [(a, b, steps, 0.5) for a, b, steps in pairs if a < b]
    else:
        distances = [(a, b, 1, 0.5) for a, b in part.ends]
        for ring in around:
            for index, a in enumerate(ring):
                distances += [(a, b, 2, 0.5) for b in ring[index + 1 : index + 1 + _NEAR_PAIRS // 2]]
        for pivot in random.sample(range(len(around)), _PIVOTS):
            distances += [(pivot, b, steps, 0.1) for b, steps in breadth_first(around, [pivot]).items() if steps > 1]
    random.shuffle(distances)
    return distances


def lower_stress(points: list[complex], distances: Sequence[Distance], rate: float) -> None:
    """One pass of stochastic gradient descent (Zheng, Pawar and Goodman)."""
    for a, b, steps, share in distances:
        step = points[b] - points[a]
        if step:
            weight = rate / (steps * steps)
            error = step * (1 - steps / abs(step)) * (weight if weight < 1 else 1)
            points[a] += error * share
            points[b] -= error * (1 - share)


def turn_edges(points: list[complex], part: Part, rate: float) -> None:
    for (a, b), direction in zip(part.ends, part.directions):
        if direction != ANY:
            step = points[b] - points[a]
            sector = nearest_sector(step, direction)
            wanted = sector.nearest(step, 0.6) * max(1.0, (step / sector.middle).real)
            error = (step - wanted) * min(1.0, rate) / 2
            points[a] += error
            points[b] -= error


def shaken(points: Sequence[complex], distance: float, random: Random) -> list[complex]:
    return [point + rect(distance * random.random(), tau * random.random()) for point in points]


def with_directions_kept(points: Sequence[complex], part: Part, gap: float) -> tuple[list[complex], list[int]]:
    """Nearby points at which every edge has its direction by `gap`, except where a cycle rules that out.

    It also returns what is kept of each direction.
    """
    wanted = [_convex(points[b] - points[a], direction) for (a, b), direction in zip(part.ends, part.directions)]
    xs, x_kept = _in_order([point.real for point in points], part, [X_SIGNS[way] for way in wanted], gap)
    ys, y_kept = _in_order([point.imag for point in points], part, [Y_SIGNS[way] for way in wanted], gap)
    kept = [(ANY, EAST, WEST)[across] & (ANY, NORTH, SOUTH)[upward] for across, upward in zip(x_kept, y_kept)]
    return list(map(complex, xs, ys)), kept


def _convex(step: complex, direction: int) -> int:
    """The direction if signs of x and y can express it, or else its quadrant nearest to the step."""
    if direction == ANY or X_SIGNS[direction] or Y_SIGNS[direction]:
        return direction
    quadrant = quadrant_of(step)
    return 1 << min(QUADRANTS_OF[direction], key=lambda q: min((q - quadrant) % 4, (quadrant - q) % 4))


def _in_order(values: Sequence[float], part: Part, signs: Sequence[int], gap: float) -> tuple[list[float], list[int]]:
    """Values that grow along each edge as its sign says, and the signs with 0 where that had to go."""
    higher: list[list[int]] = [[] for _ in values]
    for (a, b), sign in zip(part.ends, signs):
        if sign:
            higher[a if sign > 0 else b].append(b if sign > 0 else a)
    order = _depth_first_order(higher, values)
    rank = {vertex: index for index, vertex in enumerate(order)}
    arcs = [(a, b) for a in order for b in higher[a] if rank[a] < rank[b]]
    raised, lowered = list(values), list(values)
    for a, b in arcs:
        raised[b] = max(raised[b], raised[a] + gap)
    for a, b in reversed(arcs):
        lowered[a] = min(lowered[a], lowered[b] - gap)
    kept = [sign if (rank[b] - rank[a]) * sign > 0 else 0 for (a, b), sign in zip(part.ends, signs)]
    return [(high + low) / 2 for high, low in zip(raised, lowered)], kept


def _depth_first_order(higher: Sequence[Sequence[int]], values: Sequence[float]) -> list[int]:
    """An order in which only arcs that close a cycle run backwards."""
    finished: list[int] = []
    seen: set[int] = set()
    stack = [(-1, iter(sorted(range(len(values)), key=values.__getitem__)))]
    while stack:
        vertex, rest = stack[-1]
        other = next((other for other in rest if other not in seen), None)
        if other is None:
            finished.append(vertex)
            stack.pop()
        else:
            seen.add(other)
            stack.append((other, iter(sorted(higher[other], key=values.__getitem__))))
    return finished[-2::-1]
