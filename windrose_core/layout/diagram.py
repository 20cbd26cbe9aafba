"""The picture of a "no": directions kept where they can be, vertices clear of edges, and few crossings."""

from dataclasses import replace

from windrose_core.geometry.floats import crossing_points
from windrose_core.geometry.proximity import NearSegment, nearby_segments
from windrose_core.instance import Instance
from windrose_core.layout.common.hints import Hints, extents_of
from windrose_core.layout.common.layout import Layout, Part, parts_of
from windrose_core.layout.finish.rounding import assembled
from windrose_core.layout.relax.goals import goals_for
from windrose_core.layout.relax.linear import LocalSystem
from windrose_core.layout.relax.newton import Relaxation
from windrose_core.layout.start.jumps import MOST_EDGES_TO_COUNT
from windrose_core.layout.start.rough import rough_points, with_directions
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Clock, Pausing
from windrose_core.model.drawing import Drawing
from windrose_core.model.sizes import Sizes
from windrose_core.search.repeats import first_of_each_pair

_WORK_PER_VERTEX = 6000  # about as much as tidying gets
_MOST_WORK = 2_500_000  # a "no" should not keep its reader waiting
_MOST_TRIES = 6  # random starts; more seldom save a crossing
_TRIAL_STEPS, _STEPS = 7, 40  # Newton steps to rank a start, and to settle the best
_SETTLED = 3e-4  # unrest at which steps no longer show
_CROSSING_COST = 2.0  # in energy
_MOST_COUPLED = 200  # vertices
_SPREAD = 2.0  # a large layout does not get the steps to grow by itself


class _CrossingRelaxation(Relaxation):
    def look(self, points: list[complex]) -> list[NearSegment]:
        self.budget.work -= 12 * len(self.shape.segments)
        return nearby_segments(points, self.shape.segments)


def diagram(instance: Instance, clock: Clock, sizes: Sizes | None = None) -> Pausing[Drawing]:
    """A readable drawing of any instance. It may have crossings and wrong directions, and repeats lie on each other."""
    spotted = tuple(replace(v, position=v.spot.point) if v.spot else v for v in instance.vertices)
    hints = Hints.of(replace(instance, vertices=spotted), sizes and extents_of(sizes))
    size = max(1, len(instance.vertices))
    work = min(_WORK_PER_VERTEX * (size + 20), _MOST_WORK) / size
    layouts = []
    for part in parts_of(instance, first_of_each_pair(instance)):
        layouts.append((yield from _layout(part, hints.within(part), Budget(work * len(part.vertices), clock))))
    return replace(assembled(instance, layouts, hints), scale=None)


def _layout(part: Part, hints: Hints, budget: Budget) -> Pausing[Layout]:
    """In a small graph without hints, several starts get a few steps, and the one with the fewest faults goes on."""
    if not part.edges:
        return Layout(part, [0j], {})
    layout = with_directions(part, (yield from rough_points(part, hints, 0, budget)), 0)
    if not hints.cover_most() and len(part.ends) > MOST_EDGES_TO_COUNT:
        layout = layout.at_unit_scale().transformed(_SPREAD)
    elif not hints.cover_most():
        floor, tries = budget.work * 0.4, [(yield from _relaxed(layout, hints, budget, _TRIAL_STEPS))]
        while len(tries) < _MOST_TRIES and budget.work > floor and not budget.is_spent():
            layout = with_directions(part, (yield from rough_points(part, hints, len(tries), budget)), len(tries))
            tries.append((yield from _relaxed(layout, hints, budget, _TRIAL_STEPS)))
        layout = min(
            tries, key=lambda r: r.energy + _CROSSING_COST * len(crossing_points(r.layout.points, part.ends))
        ).layout
    if budget.pays_for_steps(len(layout.points)):
        return (yield from _relaxed(layout, hints, budget, _STEPS)).layout
    return layout


def _relaxed(layout: Layout, hints: Hints, budget: Budget, steps: int) -> Pausing[Relaxation]:
    relaxation = _CrossingRelaxation(layout, goals_for(layout.part, hints), budget)
    size = len(layout.points)
    # Crossings make Newton's equations dense, unless the positions keep them few.
    if size > _MOST_COUPLED * (5 if hints.cover_most() else 1) or len(layout.part.ends) > 3 * size + 100:
        relaxation.system_type = LocalSystem
    yield from relaxation.settle(steps, _SETTLED)
    return relaxation
