"""The layout of each component on its own. One that can be drawn without crossings is.

Any other starts with straight edges. A search then finds planarizations with ever fewer crossings, and the best of them
is arranged like a plane graph.
"""

from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from windrose_core.instance import Instance
from windrose_core.layout.common.hints import Hints, count
from windrose_core.layout.common.layout import Layout, Part, budgets_for, layout_of, parts_of
from windrose_core.layout.crossings.plane import Plane, plane_of
from windrose_core.layout.crossings.search import improving_plans
from windrose_core.layout.engines import LARGE, Arranged, arranged, counted
from windrose_core.layout.start.candidates import grid_layout
from windrose_core.layout.start.rough import straight_layout
from windrose_core.model.answer import Style
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Clock, OutOfTime, Pausing
from windrose_core.model.drawing import Drawing
from windrose_core.model.obstacle import Obstacle
from windrose_core.planarize.bounds import euler_bound, needs_two
from windrose_core.planarize.planarization import Planarization

MOST_CROSSINGS = 150_000  # counting them takes seconds, and nobody could read the picture
_WORK_PER_EDGE, _MOST_WORK = 14_000, 2_300_000  # of the search; more seldom saves a crossing
_MOST_REROUTED = 5000  # crossings; what would be left of more is too much to relax, and reads worse than straight edges
_SEARCH_SHARE = 0.5  # of the time; the rest is for the picture
_WORTH_A_PREVIEW = 60  # edges; a smaller search ends before anyone could look


@dataclass(slots=True)
class Task:
    part: Part
    hints: Hints
    best: Arranged | None = None
    straight: Layout | None = None  # its start, if it needs crossings; it may break given rotations
    by_euler: int = 0  # no drawing of the component has fewer crossings
    by_directions: int = 0  # and none that keeps its directions and rotations
    hurried: bool = False  # the time limit cut some of the work short


def tasks_of(instance: Instance, hints: Hints) -> list[Task]:
    parts = parts_of(instance)
    return [Task(p, hints.within(p), None if p.edges else Arranged(Layout(p, [0j], {}, labels={}))) for p in parts]


def arrange_all(
    tasks: Sequence[Task], grid: Drawing | None, held: Sequence[int], style: Style, clock: Clock
) -> Pausing[None]:
    """Components that are alike are arranged once, and so look alike."""
    alike: dict[Hashable, list[Task]] = {}
    for task in tasks:
        if task.part.edges:
            alike.setdefault(_shape(task) if grid else id(task), []).append(task)
    yield
    for (first, *others), budget in zip(alike.values(), budgets_for([some[0].part for some in alike.values()], clock)):
        if start := (layout_of(first.part, grid) if grid else _embedded(first, clock)):
            first.best = best = yield from arranged(first.part, Plane(start), first.hints, budget, style)
            assert best is not None
            first.hurried = not best.is_settled and clock.remaining() <= 0
            for task in others:
                task.best = best._replace(layout=replace(best.layout, part=task.part))
        else:
            first.by_euler = euler_bound(first.part.component)
            first.by_directions = max(1, first.by_euler)
            convex = replace(first.part, directions=[held[edge] for edge in first.part.edges])
            first.straight = yield from straight_layout(convex, first.hints, 0, clock)
            first.best = counted(replace(first.straight, part=first.part), MOST_CROSSINGS)


def _shape(task: Task) -> Hashable:
    part, hints = task.part, task.hints
    if count(hints.given) > 1 or part.component.bound or part.component.outer is not None:
        return part.vertices[0]
    return tuple(part.ends), tuple(part.directions), *map(tuple, hints.sizes)


def _embedded(task: Task, clock: Clock) -> Layout | None:
    """A grid drawing, if there is one. The given outer face is let go before any crossing is accepted."""
    for outer in dict.fromkeys((task.part.component.outer, None)):
        task.part = replace(task.part, component=replace(task.part.component, outer=outer))
        with suppress(Obstacle):
            return grid_layout(task.part, (), clock)
    return None


def reduce_crossings(tasks: Sequence[Task], clock: Clock, previews: bool) -> Iterator[bool | None]:
    """It yields True when there is a preview to show. The components share the time by their sizes."""
    crossed = [task for task in tasks if task.straight]
    left = edges = sum(len(task.part.edges) for task in crossed)
    yield previews and edges > 0
    for task in crossed:
        size = len(task.part.edges)
        own_clock, left = clock.within(clock.remaining() * size / left), left - size
        with suppress(OutOfTime):
            work = min(_WORK_PER_EDGE, _MOST_WORK * (2 if edges > LARGE else 1) / edges) * size
            yield from _reduce(task, work, own_clock, previews and size > _WORTH_A_PREVIEW)
        task.hurried |= own_clock.remaining() <= 0


def _reduce(task: Task, work: float, clock: Clock, previews: bool) -> Iterator[bool | None]:
    assert task.straight
    part, budget = task.part, Budget(work, clock.within(_SEARCH_SHARE * clock.remaining()))
    first, last = task.best, None

    def drawn(plan: Planarization) -> Pausing[Arranged | None]:
        return arranged(part, plane_of(part, plan, clock), task.hints, Budget(0, clock), "tidy", first)

    if first and first.crossings > _MOST_REROUTED:
        return
    for plan in improving_plans(part.component, task.straight, task.hints, task.by_directions, budget):
        if plan and not last and previews:
            task.best = yield from drawn(plan)
            yield True
        last = plan or last
        yield None
    assert last
    task.hurried = budget.clock.remaining() <= 0
    task.best = yield from drawn(last)
    if task.best and task.best.crossings == 2 > task.by_directions and (yield from needs_two(part.component, clock)):
        task.by_directions = 2
