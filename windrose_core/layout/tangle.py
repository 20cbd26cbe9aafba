"""The picture of a "no": directions kept where they can be, vertices clear of edges, and few crossings."""

from collections.abc import Mapping, Sequence
from random import Random

from windrose_core.clock import Clock, finish
from windrose_core.drawing import Drawing
from windrose_core.instance import Instance
from windrose_core.layout.budget import Budget
from windrose_core.layout.crossings import MOST_EDGES_TO_COUNT, count_crossings
from windrose_core.layout.figure import Figure, Part, as_complex, as_points, parts_of
from windrose_core.layout.finishing import assembled
from windrose_core.layout.goals import goals_for
from windrose_core.layout.hints import Hints, Previous, completed
from windrose_core.layout.ordering import directed_figure
from windrose_core.layout.relax import Relaxation
from windrose_core.layout.sight import Pair, Sighting, nearby_segments
from windrose_core.layout.stress import free_figure, shaken

_WORK_PER_VERTEX = 4000
_MOST_WORK = 2_500_000
_MOST_TRIES = 6
_BOW = 0.22


class _CrossingRelaxation(Relaxation):
    def look(self, points: list[complex]) -> list[Sighting]:
        self.budget.work -= 12 * len(self.shape.segments)
        return nearby_segments(points, self.shape.segments)


def diagram(instance: Instance, clock: Clock, previous: Previous = None) -> Drawing:
    """A readable drawing of any instance. It may have crossings and wrong directions."""
    hints = Hints.of(instance, previous)
    joining: dict[Pair, list[int]] = {}
    for index, (source, target, *_) in enumerate(instance.edges):
        joining.setdefault((min(source, target), max(source, target)), []).append(index)
    size = max(1, len(instance.vertices))
    work = min(_WORK_PER_VERTEX * (size + 20), _MOST_WORK) / size
    figures = [
        _figure(part, hints.within(part), Budget(work * len(part.vertices), clock))
        for part in parts_of(instance, [edges[0] for edges in joining.values()])
    ]
    return _with_repeats_bowed(assembled(instance, figures, hints), joining)


def _figure(part: Part, hints: Hints, budget: Budget) -> Figure:
    if not part.edges:
        return Figure(part, [0j], {})
    if hints.cover_most():
        points = Figure(part, completed(part, hints.leading()), {}).at_unit_scale().points
        figure = directed_figure(part, shaken(points, 0.01, Random(0)), 0.01)
        figure = figure.moved_to(shaken(figure.points, 0.004, Random(1)))
    else:
        figure = _least_tangled(part, budget)
    relaxation = _CrossingRelaxation(figure, goals_for(figure.part, hints), budget)
    finish(relaxation.settle(40, 3e-4))
    return relaxation.figure


def _least_tangled(part: Part, budget: Budget) -> Figure:
    floor = budget.work * 0.7
    figures = [finish(free_figure(part, budget, 0))]
    if len(part.ends) > MOST_EDGES_TO_COUNT:
        return figures[0]
    while len(figures) < _MOST_TRIES and budget.work > floor and not budget.is_spent():
        figures.append(finish(free_figure(part, budget, len(figures))))
    return min(figures, key=lambda figure: count_crossings(figure.points, part.ends))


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
