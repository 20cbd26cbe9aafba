"""The search for a planarization of one component with few crossings.

Any straight drawing that keeps the directions is a first planarization. Up to four are made, and each is improved by
rerouting edges until no single move helps. The best are then annealed. At last, moves that keep the count reduce the
nesting, which would make the picture large.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from random import Random

from windrose_core.geometry.crossings import Touch, proper_crossings
from windrose_core.geometry.exact import GridPoint
from windrose_core.layout.common.hints import Hints
from windrose_core.layout.common.layout import Layout
from windrose_core.layout.start.rough import WORK_PER_VERTEX, straight_layout
from windrose_core.layout.start.stress import shaken
from windrose_core.model.budget import Budget
from windrose_core.model.component import Component
from windrose_core.model.directions import ANY, EAST, NE, NORTH, NW, SE, SW, opposite
from windrose_core.planarize.minimize import Minimizer
from windrose_core.planarize.planarization import Planarization
from windrose_core.planarize.start import planarized
from windrose_core.search.pendants import pendant_edges

_GRID = 1 << 30  # steps in a typical edge; so fine that three random edges never meet in a point
_WORK_PER_CROSSING = 40  # to find it exactly
_STARTS_SHARE = 0.3  # of the budget; the rest anneals them, the best first
_FLATTENING_SHARE = 0.15  # of the budget
_MOST_STARTS = 4  # half of them from rows, if the edges flow
_PATIENCE = 8  # moves without a gain, for each edge
_DIAGONALS = {NORTH: 1 << NE | 1 << SW, EAST: 1 << SE | 1 << NW}


def improving_plans(
    component: Component, first: Layout, hints: Hints, fewest: int, budget: Budget
) -> Iterator[Planarization | None]:
    """It yields None to pause, an early planarization, and last the best. `first` is the straight layout of seed 0."""
    if hints.cover_most():
        minimizer = Minimizer(
            _plan(component, first, range(len(component.edges)), None, budget), Random(0), budget, is_map=True
        )
        yield from minimizer.descend(fewest)
        yield minimizer.best
        return
    axis, pendants = _flow_axis(component.direction), pendant_edges(component)
    if axis:
        component = replace(component, direction=[way & _DIAGONALS[axis] for way in component.direction])
    edges = [edge for edge in range(len(component.edges)) if edge not in pendants]
    reserve = _FLATTENING_SHARE * budget.work
    budget.work -= reserve
    floor, tried = budget.work * (1 - _STARTS_SHARE), list[Minimizer]()
    for seed in range(_MOST_STARTS):
        start = (yield from straight_layout(first.part, hints, seed, budget.clock)) if seed else first
        budget.work -= WORK_PER_VERTEX * len(start.points) / 4
        tried.append(Minimizer(_plan(component, start, edges, axis, budget), Random(seed), budget))
        yield from tried[-1].descend(fewest)
        best = min(tried, key=lambda minimizer: minimizer.best.crossings)
        if not seed:
            yield best.best
        if best.best.crossings <= fewest or budget.work < floor or budget.is_spent():
            break
    for minimizer in sorted(tried, key=lambda minimizer: minimizer.best.crossings):
        if best.best.crossings > fewest:
            yield from minimizer.anneal(fewest, _PATIENCE * len(edges))
            best = min(best, minimizer, key=lambda minimizer: (minimizer.best.crossings, minimizer.best.depth()))
    budget.work = max(budget.work, reserve)
    yield from best.flatten(_PATIENCE * len(edges))
    yield best.best


def _flow_axis(directions: Sequence[int]) -> int | None:
    """The axis that all edges flow along, if they do. A shear then puts them all on one diagonal and adds no crossing.

    So the search need try only one quadrant for each edge.
    """
    for axis, diagonal in _DIAGONALS.items():
        if axis in directions and all(way in (axis, opposite(axis), ANY) or not way & ~diagonal for way in directions):
            return axis
    return None


def _plan(component: Component, start: Layout, edges: Sequence[int], axis: int | None, budget: Budget) -> Planarization:
    ends, random = [start.part.ends[edge] for edge in edges], Random(0)
    while True:
        points = [(round(p.real * _GRID), round(p.imag * _GRID)) for p in shaken(start.points, 1000 / _GRID, random)]
        points = _sheared(points, ends, axis) if axis else points
        try:
            crossings = []
            for crossing in proper_crossings(points, [(points[a], points[b]) for a, b in ends]):
                budget.clock.check()
                crossings.append(crossing)
        except Touch:
            continue
        budget.work -= _WORK_PER_CROSSING * len(crossings)
        return planarized(component, edges, points, crossings)


def _sheared(points: Sequence[GridPoint], ends: Sequence[tuple[int, int]], axis: int) -> list[GridPoint]:
    steps = [(abs(points[b][0] - points[a][0]), abs(points[b][1] - points[a][1])) for a, b in ends]
    factor = 1 + max(dx // max(dy, 1) if axis == NORTH else dy // max(dx, 1) for dx, dy in steps)
    return [(x + factor * y, y) if axis == NORTH else (x, y - factor * x) for x, y in points]
