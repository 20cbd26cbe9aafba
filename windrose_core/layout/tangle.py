"""The picture of a "no": directions kept where they can be, vertices clear of edges, and few crossings."""

from collections.abc import Mapping, Sequence
from random import Random

from windrose_core.clock import Clock, Pausing
from windrose_core.drawing import Drawing, Previous
from windrose_core.instance import Instance
from windrose_core.layout.budget import Budget
from windrose_core.layout.crossings import MOST_EDGES_TO_COUNT, count_crossings
from windrose_core.layout.figure import Figure, Part, as_complex, as_points, parts_of
from windrose_core.layout.finishing import assembled
from windrose_core.layout.goals import goals_for
from windrose_core.layout.hints import Hints, completed
from windrose_core.layout.linear import LocalSystem
from windrose_core.layout.ordering import directed_figure
from windrose_core.layout.relax import Relaxation
from windrose_core.layout.sight import Pair, Sighting, nearby_segments
from windrose_core.layout.stress import free_figure, shaken

_WORK_PER_VERTEX = 6000
_MOST_WORK = 2_500_000
_MOST_TRIES = 6
_TRIAL_STEPS, _STEPS = 7, 40
_SETTLED = 3e-4
_CROSSING_COST = 2.0  # in energy
_MOST_COUPLED = 200  # vertices
_JITTER = 0.005  # parts vertices that share a position or a line
_SPREAD = 2.0  # a large figure does not get the steps to grow by itself
_BOW = 0.22


class _CrossingRelaxation(Relaxation):
    def look(self, points: list[complex]) -> list[Sighting]:
        self.budget.work -= 12 * len(self.shape.segments)
        return nearby_segments(points, self.shape.segments)


def diagram(instance: Instance, clock: Clock, previous: Previous = None) -> Pausing[Drawing]:
    """A readable drawing of any instance. It may have crossings and wrong directions."""
    hints = Hints.of(instance, previous)
    joining: dict[Pair, list[int]] = {}
    for index, (source, target, *_) in enumerate(instance.edges):
        joining.setdefault((min(source, target), max(source, target)), []).append(index)
    size = max(1, len(instance.vertices))
    work = min(_WORK_PER_VERTEX * (size + 20), _MOST_WORK) / size
    figures = []
    for part in parts_of(instance, [edges[0] for edges in joining.values()]):
        figures.append(
            (yield from _figure(part, hints.within(part), Budget(work * len(part.vertices), clock)))
        )
    return _with_repeats_bowed(assembled(instance, figures, hints), joining)


def _figure(part: Part, hints: Hints, budget: Budget) -> Pausing[Figure]:
    if not part.edges:
        return Figure(part, [0j], {})
    if hints.cover_most():
        points = Figure(part, completed(part, hints.leading()), {}).at_unit_scale().points
        figure = directed_figure(part, shaken(points, _JITTER, Random(0)), 3 * _JITTER)
        figure = figure.moved_to(shaken(figure.points, _JITTER, Random(1)))
    elif len(part.ends) > MOST_EDGES_TO_COUNT:
        figure = (yield from free_figure(part, budget, 0)).at_unit_scale().transformed(_SPREAD)
    else:
        figure = yield from _least_tangled(part, hints, budget)
    if budget.pays_for_steps(len(figure.points)):
        return (yield from _relaxed(figure, hints, budget, _STEPS)).figure
    return figure


def _relaxed(figure: Figure, hints: Hints, budget: Budget, steps: int) -> Pausing[Relaxation]:
    relaxation = _CrossingRelaxation(figure, goals_for(figure.part, hints), budget)
    size = len(figure.points)
    # Crossings make Newton's equations dense, unless the positions keep them few.
    if size > _MOST_COUPLED * (5 if hints.cover_most() else 1) or len(figure.part.ends) > 3 * size + 100:
        relaxation.system_type = LocalSystem
    yield from relaxation.settle(steps, _SETTLED)
    return relaxation


def _least_tangled(part: Part, hints: Hints, budget: Budget) -> Pausing[Figure]:
    floor = budget.work * 0.4
    tries: list[Relaxation] = []
    while not tries or (len(tries) < _MOST_TRIES and budget.work > floor and not budget.is_spent()):
        figure = yield from free_figure(part, budget, len(tries))
        figure = figure.moved_to(shaken(figure.points, _JITTER, Random(len(tries))))
        tries.append((yield from _relaxed(figure, hints, budget, _TRIAL_STEPS)))
    return min(
        tries, key=lambda r: r.energy + _CROSSING_COST * count_crossings(r.figure.points, part.ends)
    ).figure


def _with_repeats_bowed(drawing: Drawing, joining: Mapping[Pair, Sequence[int]]) -> Drawing:
    """Edges that join the same two vertices bow to either side."""
    bends = list(drawing.bends)
    for (a, b), edges in joining.items():
        if len(edges) > 1:
            start, end = as_complex(drawing.points[a]), as_complex(drawing.points[b])
            sideways = 1j * (end - start) / (abs(end - start) or 1) * _BOW
            for rank, edge in enumerate(edges):
                bends[edge] = tuple(
                    as_points([(start + end) / 2 + sideways * (2 * rank / (len(edges) - 1) - 1)], 3)
                )
    return Drawing(drawing.points, bends)
