"""The tidy style: each component relaxed from the best valid start, with as few bends as will go."""

from collections.abc import Iterator
from typing import NamedTuple

from windrose_core.check import find_fault
from windrose_core.clock import Clock, Pausing
from windrose_core.directions import NORTH
from windrose_core.drawing import Drawing, given_drawing
from windrose_core.instance import Instance
from windrose_core.layout.figure import Part, Figure, parts_of, figure_of
from windrose_core.layout.goals import goals_for
from windrose_core.layout.hints import Hints, completed, count, fit
from windrose_core.layout.packing import packed
from windrose_core.layout.relax import Budget, Relaxation
from windrose_core.layout.rounding import checked, off_the_axes
from windrose_core.layout.sectors import heads, quadrant_of, DIAGONALS
from windrose_core.layout.sight import Crossing, sightings

_WORK_PER_VERTEX = 12000
_MOST_WORK = 15_000_000


class Tidied(NamedTuple):
    drawing: Drawing
    finished: bool


def tidy(instance: Instance, start: Drawing, hints: Hints, clock: Clock) -> Pausing[Tidied]:
    figures, finished = [], True
    work = min(_WORK_PER_VERTEX, _MOST_WORK / max(1, len(instance.vertices)))
    for part in parts_of(instance):
        figure = figure_of(part, start)
        if part.edges:
            budget = Budget(work * (len(part.vertices) + 10), clock)
            own = hints.within(part)
            if not instance.binds_embedding:
                figure = next(filter(is_drawing, _guesses(part, own)), figure)
            relaxation = Relaxation(figure.at_unit_scale(), goals_for(part, own), budget)
            yield from _relax(relaxation)
            figure = relaxation.figure
            finished &= not budget.is_spent()
        figures.append(figure)
    drawing = yield from checked(instance, packed(figures, hints.leading()))
    return Tidied(drawing or start, finished and drawing is not None)


def _guesses(part, hints):
    for places in hints.previous, hints.given:
        if count(places) > 1:
            for reach in 1, 0.25:
                yield off_the_axes(Figure(part, completed(part, places, reach), {}).at_unit_scale(), 1e-6)


def is_drawing(figure):
    points = figure.points
    if not all(heads(points[b] - points[a], d) for (a, b), d in zip(figure.part.ends, figure.part.directions)):
        return False
    try:
        sightings(points, figure.segments(), 1)
    except Crossing:
        return False
    return len(set(points)) == len(points)


def _relax(relaxation: Relaxation) -> Pausing[None]:
    for step in range(40):
        relaxation.drop_bends(0.5 if step < 20 else 0.2)
        if not relaxation.figure.bent or relaxation.budget.is_spent():
            break
        relaxation.kink_weight = min(30, 1.15**step)
        yield from relaxation.step()
    yield from relaxation.settle(80, 1e-4)
