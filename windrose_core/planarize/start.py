"""The planarization of a straight-line drawing, in exact arithmetic. It has every edge, so no search can get stuck."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cmp_to_key
from itertools import pairwise

from windrose_core.geometry.crossings import CrossingPoint
from windrose_core.geometry.exact import GridPoint, turn
from windrose_core.model.component import Component
from windrose_core.model.directions import quadrant_of
from windrose_core.planarize.planarization import CROSSING, Planarization


def planarized(
    component: Component, edges: Sequence[int], points: Sequence[GridPoint], crossings: Sequence[CrossingPoint]
) -> Planarization:
    """Of these edges, which `crossings` number by their rank. A given rotation that they break is then restored."""
    plan, tail = Planarization(component), component.tail
    along: list[list[tuple[Fraction, int]]] = [[] for _ in edges]
    for number, (first, second, point) in enumerate(crossings, len(points)):
        along[first].append((point[0], number))
        along[second].append((point[0], number))
    darts_at: list[list[int]] = [[] for _ in range(len(points) + len(crossings))]
    steps: list[GridPoint] = []
    for edge, passed in zip(edges, along):
        source, target = tail[2 * edge], tail[2 * edge + 1]
        dx, dy = points[target][0] - points[source][0], points[target][1] - points[source][1]
        stops = [source, *(number for _, number in sorted(passed, reverse=dx < 0)), target]
        plan.first_dart[edge] = len(steps)
        for here, there in pairwise(stops):
            dart = plan.add_segment(edge, quadrant_of(dx, dy))
            darts_at[here].append(dart)
            darts_at[there].append(dart + 1)
            steps += (dx, dy), (-dx, -dy)

    def clockwise(a: int, b: int) -> int:
        return plan.quadrant[a] - plan.quadrant[b] or turn((0, 0), steps[a], steps[b])

    for vertex, darts in enumerate(darts_at):
        if darts:
            plan.set_rotation(vertex if vertex < len(points) else CROSSING, sorted(darts, key=cmp_to_key(clockwise)))
    plan.crossings = len(crossings)
    for vertex in sorted(component.bound):
        _restore_rotation(plan, vertex)
    return plan


def _restore_rotation(plan: Planarization, vertex: int) -> None:
    """By bubble sort within each quadrant. The quadrants must meet the Vertex Condition in the given order."""
    quadrant = {plan.component_dart(dart): plan.quadrant[dart] for dart in plan.darts_around(plan.dart_at[vertex])}
    given = [dart for dart in plan.component.rotations[vertex] if dart in quadrant]
    cut = max(range(len(given)), key=lambda rank: quadrant[given[rank - 1]] > quadrant[given[rank]])
    rank = {dart: rank for rank, dart in enumerate(given[cut:] + given[:cut])}
    while True:
        darts = plan.rotation(plan.dart_at[vertex])
        wrong = (a for a, b in pairwise(darts) if rank[plan.component_dart(a)] > rank[plan.component_dart(b)])
        if (dart := next(wrong, None)) is None:
            return
        plan.exchange(dart)
