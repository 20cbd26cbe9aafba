"""Local search on a small straight-line layout: single vertices jump to where they make fewer crossings.

Directions that held before still hold afterwards.
"""

from collections.abc import Sequence
from random import Random

from windrose_core.geometry.floats import Pair, bounds, crossings_with, offset_from_segment
from windrose_core.layout.common.hints import within_bounds
from windrose_core.layout.common.layout import Part
from windrose_core.layout.common.sectors import heads
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Pausing
from windrose_core.model.directions import opposite

MOST_EDGES_TO_COUNT = 250  # counting crossings takes quadratic time

_JUMPS_TRIED = 8  # random positions for a vertex in each round
_SHARE = 0.06  # of the budget
_WORK_PER_LOOK = 0.2  # at one pair of edges
_LENGTH_COST = 0.2  # in crossings
_CLOSE = 0.15  # a vertex this near an edge looks as if it lay on it


def jump_vertices(points: list[complex], part: Part, random: Random, budget: Budget) -> Pausing[None]:
    """Move vertices to better positions that keep their edges' directions."""
    toward: list[dict[int, int]] = [{} for _ in points]
    for (a, b), direction in zip(part.ends, part.directions):
        toward[b][a], toward[a][b] = direction, opposite(direction)
    floor = budget.work * (1 - _SHARE)
    for _ in range(3):
        for vertex in sorted(range(len(points)), key=lambda vertex: len(toward[vertex])):
            neighbours = [points[other] for other in toward[vertex]]
            budget.work -= _WORK_PER_LOOK * (len(neighbours) + 2) * len(part.ends)
            if _faults(points[vertex], neighbours, *_around(vertex, [points[vertex], *neighbours], points, part)):
                limits = list(zip(neighbours, toward[vertex].values()))
                positions = [points[vertex], *_jumps(limits, random)]
                near = _around(vertex, positions + neighbours, points, part)
                points[vertex] = min(positions, key=lambda position: _cost(position, neighbours, *near))
                budget.work -= _WORK_PER_LOOK * len(positions) * (len(neighbours) + 2) * len(part.ends)
                yield
            if budget.work <= floor:
                return


def _around(
    vertex: int, corners: Sequence[complex], points: Sequence[complex], part: Part
) -> tuple[list[complex], list[Pair]]:
    """The edges of other vertices that may come close to the box around the corners, as a drawing of their own."""
    low, high = bounds(corners)
    west, east, south, north = low.real - _CLOSE, high.real + _CLOSE, low.imag - _CLOSE, high.imag + _CLOSE
    # Cohen and Sutherland's codes: an edge misses the box if both its ends lie beyond the same side.
    beyond = [
        (1 if p.real < west else 2 if p.real > east else 0) + (4 if p.imag < south else 8 if p.imag > north else 0)
        for p in points
    ]
    near = [(a, b) for a, b in part.ends if not beyond[a] & beyond[b] and a != vertex and b != vertex]
    return [points[end] for edge in near for end in edge], [(2 * k, 2 * k + 1) for k in range(len(near))]


def _jumps(limits: Sequence[tuple[complex, int]], random: Random) -> list[complex]:
    middle = sum(position for position, _ in limits) / len(limits)
    guesses = (middle + complex(random.gauss(0, 1), random.gauss(0, 1)) for _ in range(_JUMPS_TRIED))
    positions = (within_bounds(guess, limits, random.uniform(0.2, 0.5)) for guess in guesses)
    return [position for position in positions if all(heads(position - other, way) for other, way in limits)]


def _faults(
    position: complex, neighbours: Sequence[complex], points: Sequence[complex], others: Sequence[Pair]
) -> float:
    """A vertex on an edge counts for half a crossing."""
    crowding = sum(abs(offset_from_segment(position, points[a], points[b])) < _CLOSE for a, b in others)
    return crowding / 2 + sum(len(crossings_with(position, other, points, others)) for other in neighbours)


def _cost(position: complex, neighbours: Sequence[complex], points: Sequence[complex], others: Sequence[Pair]) -> float:
    return _faults(position, neighbours, points, others) + _LENGTH_COST * sum(
        abs(position - other) for other in neighbours
    )
