"""Lowering the number of crossings in a small drawing, by letting single vertices jump."""

from collections.abc import Sequence
from random import Random

from windrose_core.clock import Pausing
from windrose_core.directions import opposite
from windrose_core.layout.budget import Budget
from windrose_core.layout.figure import Part
from windrose_core.layout.hints import within_bounds
from windrose_core.layout.sectors import heads
from windrose_core.layout.sight import Pair, offset_from_segment

MOST_EDGES_TO_COUNT = 250

_JUMPS_TRIED = 8
_SHARE = 0.06  # of the budget
_WORK_PER_LOOK = 0.2
_LENGTH_COST = 0.2  # in crossings
_CLOSE = 0.15


def crossings_with(start: complex, end: complex, points: Sequence[complex], edges: Sequence[Pair]) -> int:
    """How many of the edges cross a segment properly."""
    frame = (end - start).conjugate()
    turned = [(point - start) * frame for point in points]
    limit = abs(frame) ** 2 * (1 - 1e-9)
    sides = [point.imag for point in turned]
    straddling = ((turned[a], turned[b]) for a, b in edges if sides[a] * sides[b] < -1e-12)
    return sum(0 < (a.real * b.imag - b.real * a.imag) / (b.imag - a.imag) < limit for a, b in straddling)


def count_crossings(points: Sequence[complex], edges: Sequence[Pair]) -> int:
    return sum(
        crossings_with(points[a], points[b], points, edges[:index]) for index, (a, b) in enumerate(edges)
    )


def jump_vertices(points: list[complex], part: Part, random: Random, budget: Budget) -> Pausing[None]:
    """Move vertices to better places that keep their edges' directions."""
    toward: list[dict[int, int]] = [{} for _ in points]
    for (a, b), direction in zip(part.ends, part.directions):
        toward[b][a], toward[a][b] = direction, opposite(direction)
    floor = budget.work * (1 - _SHARE)
    for _ in range(3):
        for vertex in sorted(range(len(points)), key=lambda vertex: len(toward[vertex])):
            others = [edge for edge in part.ends if vertex not in edge]
            neighbours = [points[other] for other in toward[vertex]]
            budget.work -= _WORK_PER_LOOK * (len(neighbours) + 2) * len(part.ends)
            if _faults(points[vertex], neighbours, points, others):
                bounds = list(zip(neighbours, toward[vertex].values()))
                places = [points[vertex], *_jumps(bounds, random)]
                points[vertex] = min(places, key=lambda place: _cost(place, neighbours, points, others))
                budget.work -= _WORK_PER_LOOK * len(places) * (len(neighbours) + 2) * len(part.ends)
                yield
            if budget.work <= floor:
                return


def _jumps(bounds: Sequence[tuple[complex, int]], random: Random) -> list[complex]:
    middle = sum(place for place, _ in bounds) / len(bounds)
    guesses = (middle + complex(random.gauss(0, 1), random.gauss(0, 1)) for _ in range(_JUMPS_TRIED))
    places = (within_bounds(guess, bounds, random.uniform(0.2, 0.5)) for guess in guesses)
    return [place for place in places if all(heads(place - other, way) for other, way in bounds)]


def _faults(
    place: complex, neighbours: Sequence[complex], points: Sequence[complex], others: Sequence[Pair]
) -> float:
    """A vertex on an edge counts for half a crossing."""
    crowding = sum(abs(offset_from_segment(place, points[a], points[b])) < _CLOSE for a, b in others)
    return crowding / 2 + sum(crossings_with(place, other, points, others) for other in neighbours)


def _cost(
    place: complex, neighbours: Sequence[complex], points: Sequence[complex], others: Sequence[Pair]
) -> float:
    return _faults(place, neighbours, points, others) + _LENGTH_COST * sum(
        abs(place - other) for other in neighbours
    )
