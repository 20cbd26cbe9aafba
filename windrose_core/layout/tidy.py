"""The tidy style: each component relaxed from the best valid start, with as few bends as will go."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import NamedTuple

from windrose_core.clock import Clock, Pausing
from windrose_core.directions import ANY, EAST, NORTH, SOUTH, WEST
from windrose_core.drawing import Drawing
from windrose_core.instance import Instance
from windrose_core.layout.bends import without_needless_bends
from windrose_core.layout.budget import Budget
from windrose_core.layout.figure import Figure, Part, figure_of, parts_of
from windrose_core.layout.goals import goals_for
from windrose_core.layout.hints import Hints, count
from windrose_core.layout.orientation import upright
from windrose_core.layout.polish import polish, remove_all_bends
from windrose_core.layout.relax import Relaxation
from windrose_core.layout.starts import hinted_drawing, starting_figures

_WORK_PER_VERTEX = 5500
_EXTRA_VERTICES = 25  # a small component needs as many steps as a larger one
_MOST_WORK = 12_000_000
_TRIAL_STEPS = 4
_SPRAWL_COST = 0.1  # between embeddings of about equal energy, it picks the more compact


class Tidied(NamedTuple):
    figures: list[Figure]
    finished: bool  # no budget or time limit cut it short


def tidy(instance: Instance, start: Drawing, hints: Hints, clock: Clock) -> Pausing[Tidied]:
    """Components that are alike are drawn once, and so look alike."""
    parts = parts_of(instance)
    yield
    shapes = [_shape(part, hints.within(part)) for part in parts]
    distinct = {shape: part for shape, part in zip(shapes, parts) if part.edges}
    drawn: dict[Hashable, Figure] = {}
    finished = True
    for (shape, part), budget in zip(distinct.items(), budgets_for(list(distinct.values()), clock)):
        drawn[shape], settled = yield from _tidied(figure_of(part, start), hints.within(part), budget)
        finished &= settled
    figures = [
        replace(drawn[s], part=part) if part.edges else Figure(part, [0j], {})
        for s, part in zip(shapes, parts)
    ]
    return Tidied(figures, finished)


def budgets_for(parts: Sequence[Part], clock: Clock) -> list[Budget]:
    sizes = [len(part.vertices) + _EXTRA_VERTICES for part in parts]
    work = min(_WORK_PER_VERTEX, _MOST_WORK / max(1, sum(sizes)))
    return [Budget(work * size, clock) for size in sizes]


def _shape(part: Part, hints: Hints) -> Hashable:
    if count(hints.leading()) > 1 or part.component.bound or part.component.outer is not None:
        return part.vertices[0]
    return tuple(part.ends), tuple(part.directions)


def _tidied(start: Figure, hints: Hints, budget: Budget) -> Pausing[tuple[Figure, bool]]:
    part = start.part
    if budget.is_spent():
        return start.at_unit_scale(), False
    if not budget.pays_for_steps(len(part.vertices)):
        hinted = yield from hinted_drawing(part, hints)
        return (hinted or without_needless_bends(start)[0]).at_unit_scale(), False
    starts = yield from starting_figures(start, hints, budget)
    relaxation = None
    if _has_straight_drawing(part):
        relaxation = yield from _most_promising(starts, hints, budget, loose_bends=True)
        if not (yield from remove_all_bends(relaxation, spare=0.4)):
            relaxation = None
    relaxation = relaxation or (yield from _most_promising(starts, hints, budget, loose_bends=False))
    figure, settled = yield from polish(relaxation, hints)
    return (figure if count(hints.leading()) > 1 else upright(figure)), settled


def _has_straight_drawing(part: Part) -> bool:
    """Planar and upward planar graphs always have one."""
    return set(part.directions) <= {NORTH, SOUTH, ANY} or set(part.directions) <= {EAST, WEST, ANY}


def _most_promising(
    starts: Sequence[Figure], hints: Hints, budget: Budget, loose_bends: bool
) -> Pausing[Relaxation]:
    goals = replace(goals_for(starts[0].part, hints), loose_bends=loose_bends)
    rivals = []
    for start in starts:
        rivals.append(rival := Relaxation(start, goals, budget))
        for _ in range(_TRIAL_STEPS if len(starts) > 1 else 0):
            rival.drop_bends()
            yield from rival.settle(1, 0)
    return min(rivals, key=lambda rival: rival.energy + _SPRAWL_COST * _sprawl(rival.figure))


def _sprawl(figure: Figure) -> float:
    points = figure.points[: len(figure.part.vertices)]
    middle = sum(points) / len(points)
    return sum(abs(point - middle) for point in points)
