"""The picture of a "no": directions kept where they can be, vertices clear of edges, and few crossings."""

from collections.abc import Sequence
from dataclasses import replace
from random import Random

from windrose_core.clock import Clock, finish
from windrose_core.drawing import Drawing
from windrose_core.instance import Instance
from windrose_core.layout.crossings import count_crossings, jump_vertices
from windrose_core.layout.figure import Figure, Part, as_complex, as_points, parts_of
from windrose_core.layout.goals import goals_for
from windrose_core.layout.hints import Hints, Previous, completed, count
from windrose_core.layout.packing import packed
from windrose_core.layout.relax import Budget, Relaxation
from windrose_core.layout.rounding import rounded
from windrose_core.layout.sight import Sighting, nearby_segments
from windrose_core.layout.stress import graph_distances, lower_stress, shaken, turn_edges, with_directions_kept

_WORK_PER_VERTEX = 4000
_MOST_WORK = 2_500_000
_SMALL = 250  # edges. Up to here crossings are counted.
_PASSES = 16
_BOW = 0.22


class _CrossingRelaxation(Relaxation):
    def look(self, points: list[complex]) -> list[Sighting]:
        self.budget.work -= 12 * len(self.segments)
        return nearby_segments(points, self.segments)


def diagram(instance: Instance, clock: Clock, previous: Previous = None) -> Drawing:
    """A readable drawing of any instance. It may have crossings and wrong directions."""
    hints = Hints.of(instance, previous)
    work = min(_WORK_PER_VERTEX, _MOST_WORK / max(1, len(instance.vertices)))
    figures = []
    for part in parts_of(instance):
        budget = Budget(work * len(part.vertices) + _MOST_WORK / 30 * len(part.vertices) / len(instance.vertices), clock)
        figures.append(_figure(_without_repeats(part), hints.within(part), budget))
    return _with_repeats_bowed(instance, rounded(instance, packed(figures, hints.leading()), 3))


def _without_repeats(part: Part) -> Part:
    firsts = {frozenset(ends): edge for edge, ends in reversed(list(enumerate(part.ends)))}
    kept = sorted(firsts.values())
    return Part(part.vertices, *([values[edge] for edge in kept] for values in (part.edges, part.ends, part.directions)))


def _figure(part: Part, hints: Hints, budget: Budget) -> Figure:
    if not part.edges:
        return Figure(part, [0j], {})
    if count(hints.leading()) > max(1, len(part.vertices) / 2):
        points = Figure(part, completed(part, hints.leading()), {}).at_unit_scale().points
        figure = _directed(part, shaken(points, 1e-3, Random(0)), 1e-3)
    else:
        figure = free_figure(part, budget)
    relaxation = _CrossingRelaxation(figure, goals_for(figure.part, hints), budget)
    finish(relaxation.settle(40, 3e-4))
    return relaxation.figure


def _directed(part: Part, points: Sequence[complex], gap: float) -> Figure:
    points, directions = with_directions_kept(points, part, gap)
    return Figure(replace(part, directions=directions), points, {})


def free_figure(part: Part, budget: Budget) -> Figure:
    """The least tangled of a few layouts by stress. Its part has only the directions that could be kept."""
    random = Random(0)
    start = shaken(completed(part, [None] * len(part.vertices)), 0.1, random)
    pass_work = len(part.vertices) * 15 + len(part.ends) * 6
    if budget.work < 4 * pass_work or budget.is_spent():
        return _directed(part, start, 0.3)
    distances = graph_distances(part, random)
    passes = min(_PASSES, int(budget.work / 2 / pass_work))
    tries = []
    for _ in range(min(6, 1 + 120 // len(part.ends))):
        points = shaken(start, 3 * bool(tries), random)
        for done in range(passes):
            rate = (0.1 / 30) ** (done / (passes - 1)) * 30
            lower_stress(points, distances, rate)
            turn_edges(points, part, 1)
            turn_edges(points, part, 1)
        figure = _directed(part, points, 0.3)
        figure = figure.moved_to(shaken(figure.points, 0.02, random))
        if len(part.ends) > _SMALL or budget.is_spent():
            budget.work -= passes * pass_work
            return figure
        jump_vertices(figure.points, figure.part, random, 200_000)
        tries.append((count_crossings(figure.points, part.ends), len(tries), figure))
        if not tries[-1][0]:
            break
    return min(tries)[2]


def _with_repeats_bowed(instance: Instance, drawing: Drawing) -> Drawing:
    """Edges that join the same two vertices bow to either side."""
    joining: dict[tuple[int, int], list[int]] = {}
    for index, (source, target, *_) in enumerate(instance.edges):
        joining.setdefault((min(source, target), max(source, target)), []).append(index)
    bends = list(drawing.bends)
    for (a, b), edges in joining.items():
        if len(edges) > 1:
            start, end = as_complex(drawing.points[a]), as_complex(drawing.points[b])
            sideways = 1j * (end - start) / (abs(end - start) or 1) * _BOW
            for rank, edge in enumerate(edges):
                bends[edge] = tuple(as_points([(start + end) / 2 + sideways * (2 * rank / (len(edges) - 1) - 1)], 3))
    return Drawing(drawing.points, bends)
