"""Valid drawings to tidy. Relaxing keeps the embedding, so this choice decides much of the look."""

from collections.abc import Sequence
from random import Random

from windrose_core.clock import Clock, OutOfTime, Pausing
from windrose_core.component import Component
from windrose_core.layout.budget import Budget
from windrose_core.layout.figure import Figure, Part, as_complex
from windrose_core.layout.hints import Hints, completed, count
from windrose_core.layout.stress import free_figure, shaken
from windrose_core.layout.validity import is_drawing, off_the_axes
from windrose_core.plane.grid import draw_on_grid
from windrose_core.search.embed import find_embedding
from windrose_core.search.guess import bearing

_MOST_EDGES_TO_EMBED_AGAIN = 1500
_MOST_SEARCHES = 6
_SEARCH_SHARE = 0.3  # of the budget
_SEARCH_WORK_PER_EDGE = 150
_SECONDS_PER_SEARCH = 3.0  # only a search that goes astray meets this limit
_FINALISTS = 3
_MOST_EDGES_TO_RACE = 300  # a larger figure needs all its steps to settle


def hinted_drawing(part: Part, hints: Hints) -> Pausing[Figure | None]:
    """Straight edges between the hinted places, or along the diagonals without any, if that is valid."""
    for places in [places for places in (hints.previous, hints.given) if count(places) > 1] or [hints.given]:
        for reach in (1.0, 0.25) if 1 < count(places) < len(places) else (1.0,):
            figure = Figure(part, completed(part, places, reach), {})
            is_tidy_already = places is hints.previous and 0.5 < figure.typical_length() < 20
            figure = off_the_axes(figure if is_tidy_already else figure.at_unit_scale(), 1e-6)
            yield
            if is_drawing(figure):
                return figure
    return None


def starting_figures(grid: Figure, hints: Hints, budget: Budget) -> Pausing[list[Figure]]:
    """The hinted places if they are a drawing. Otherwise grid drawings of some promising embeddings."""
    hinted = yield from hinted_drawing(grid.part, hints)
    if hinted and hints.cover_most():
        return [hinted]
    found = [grid]
    if len(grid.part.ends) <= _MOST_EDGES_TO_EMBED_AGAIN and _has_a_choice(grid.part.component):
        found += yield from _other_embeddings(grid.part, hints, budget)
    # An edge that goes the long way round is long in the grid drawing already.
    finalists = sorted({tuple(figure.points): figure for figure in found}.values(), key=_total_length)
    places = _FINALISTS if len(grid.part.ends) <= _MOST_EDGES_TO_RACE else 1
    scaled = [figure.at_unit_scale() for figure in finalists[:places]]
    return ([hinted, *scaled] if hinted else scaled)[:places]


def _other_embeddings(part: Part, hints: Hints, budget: Budget) -> Pausing[list[Figure]]:
    """Those that the search finds when it is led by layouts that may have crossings."""
    floor = budget.work * (1 - _SEARCH_SHARE)
    found: list[Figure] = []
    while len(found) < _MOST_SEARCHES and budget.work > floor and not budget.is_spent():
        if hints.cover_most():
            hinted = Figure(part, completed(part, hints.leading()), {}).at_unit_scale()
            points = shaken(hinted.points, 0.5, Random(len(found)))
        else:
            points = (yield from free_figure(part, budget, len(found))).points
        yield
        budget.work -= _SEARCH_WORK_PER_EDGE * len(part.ends)
        try:
            found.append(_grid_figure(part, points, budget.clock.within(_SECONDS_PER_SEARCH)))
        except (OutOfTime, ImportError):  # a page that is offline may lack the solver
            break
    return found


def _has_a_choice(component: Component) -> bool:
    """Whether two edges can leave a vertex in the same quadrant, in an order that is not given."""
    if component.outer is not None and len(component.bound) == sum(
        len(darts) > 2 for darts in component.around
    ):
        return False
    for darts in component.around:
        used = 0
        for dart in darts:
            if used & component.direction[dart]:
                return True
            used |= component.direction[dart]
    return False


def _grid_figure(part: Part, points: Sequence[complex], clock: Clock) -> Figure:
    component = part.component
    steps = (points[component.tail[dart ^ 1]] - points[tail] for dart, tail in enumerate(component.tail))
    bearings = {dart: bearing((0, 0), (step.real, step.imag)) or 0.0 for dart, step in enumerate(steps)}
    drawing = draw_on_grid(component.tail, find_embedding(component, bearings, clock), clock)
    figure = Figure(part, [as_complex(point) for point in drawing.points], {})
    for edge, bends in enumerate(drawing.bends):
        if bends:
            figure.bent[edge] = len(figure.points)
            figure.points.append(as_complex(bends[0]))
    return figure


def _total_length(figure: Figure) -> float:
    return sum(abs(figure.points[a] - figure.points[b]) for a, b in figure.part.ends)
