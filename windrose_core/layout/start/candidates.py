"""The drawings without crossings that an engine may start from: the hinted positions, or grid drawings.

The engines keep the embedding. So rough layouts lead the search to several embeddings, which then compete.
"""

from collections.abc import Sequence

from windrose_core.layout.common.hints import Hints, count, with_guesses
from windrose_core.layout.common.layout import Layout, Part, layout_from
from windrose_core.layout.common.validity import is_drawing, off_the_axes
from windrose_core.layout.start.rough import rough_points
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Clock, OutOfTime, Pausing
from windrose_core.model.component import Component
from windrose_core.plane.grid import draw_on_grid
from windrose_core.search.embed import find_embedding
from windrose_core.search.guess import bearing

_MOST_EDGES_TO_EMBED_AGAIN = 1500  # beyond, another search costs more than it gains
_MOST_EDGES_FOR_ROWS = 600  # in all searches together, since each embedding must then be ranked
_MOST_SEARCHES = 6  # more mostly find the same embeddings again
_WORTHWHILE = 0.9  # of the total edge length so far; a search that leaves more was idle
_MOST_IDLE_EDGES = 150  # summed over idle searches in a row: a small graph can afford several, a large one only one
_SEARCH_SHARE = 0.3  # of the budget
_SEARCH_WORK_PER_EDGE = 150  # what a search and its grid drawing cost
_SECONDS_PER_SEARCH = 3.0  # only a search that goes astray meets this limit
_FINALISTS = 3  # starts that get trial steps
_MOST_EDGES_TO_RACE = 300  # a larger layout needs all its steps to settle


def hinted_drawing(part: Part, hints: Hints) -> Pausing[Layout | None]:
    """Straight edges between the hinted positions, or along the diagonals without any, if that is valid."""
    for reach in (1.0, 0.25) if 1 < count(hints.given) < len(hints.given) else (1.0,):
        layout = off_the_axes(Layout(part, with_guesses(part, hints.given, reach), {}).at_unit_scale(), 1e-6)
        yield
        if is_drawing(layout):
            return layout
    return None


def starting_layouts(grid: Layout, hints: Hints, budget: Budget, flow: int | None = None) -> Pausing[list[Layout]]:
    """For rows along a flow, all the embeddings found. For relaxing, the hinted drawing or the most promising few."""
    part, found = grid.part, [grid]
    hinted = None if flow else (yield from hinted_drawing(part, hints))
    if hints.cover_most() and (flow or hinted):
        return [hinted or grid]  # which was found near the positions
    if len(part.ends) <= (_MOST_EDGES_FOR_ROWS if flow else _MOST_EDGES_TO_EMBED_AGAIN) and _has_a_choice(
        part.component
    ):
        found += yield from _other_embeddings(grid, hints, budget, flow)
    found = list({tuple(layout.points): layout for layout in found}.values())
    if flow:
        return found
    # An edge that goes the long way round is long in the grid drawing already.
    starts = _FINALISTS if len(part.ends) <= _MOST_EDGES_TO_RACE else 1
    scaled = [layout.at_unit_scale() for layout in sorted(found, key=_total_length)[:starts]]
    return ([hinted, *scaled] if hinted else scaled)[:starts]


def _other_embeddings(grid: Layout, hints: Hints, budget: Budget, flow: int | None) -> Pausing[list[Layout]]:
    """Those that the search finds when it is led by layouts that may have crossings."""
    floor = budget.work * (1 - _SEARCH_SHARE)
    part, shortest, idle = grid.part, _total_length(grid), 0
    found: list[Layout] = []
    while (
        len(found) < _MOST_SEARCHES
        and idle < (_MOST_EDGES_FOR_ROWS - len(part.ends) if flow else _MOST_IDLE_EDGES)
        and budget.work > floor
        and not budget.is_spent()
    ):
        points = yield from rough_points(part, hints, len(found) + hints.cover_most(), budget, flow)
        yield
        budget.work -= _SEARCH_WORK_PER_EDGE * len(part.ends)
        try:
            found.append(grid_layout(part, points, budget.clock.within(_SECONDS_PER_SEARCH)))
        except (OutOfTime, ImportError):  # a page that is offline may lack the solver
            break
        length = _total_length(found[-1])
        idle = 0 if length < _WORTHWHILE * shortest and not flow else idle + len(part.ends)
        shortest = min(shortest, length)
    return found


def _has_a_choice(component: Component) -> bool:
    """Whether two edges can leave a vertex in the same quadrant, in an order that is not given."""
    if component.outer is not None and len(component.bound) == sum(len(darts) > 2 for darts in component.rotations):
        return False
    for darts in component.rotations:
        used = 0
        for dart in darts:
            if used & component.direction[dart]:
                return True
            used |= component.direction[dart]
    return False


def grid_layout(part: Part, points: Sequence[complex], clock: Clock) -> Layout:
    """Of an embedding near the points, if there are any."""
    component = part.component
    steps = (points[component.tail[dart ^ 1]] - points[tail] for dart, tail in enumerate(component.tail) if points)
    bearings = {dart: bearing((0, 0), (step.real, step.imag)) or 0.0 for dart, step in enumerate(steps)}
    drawing = draw_on_grid(component.tail, find_embedding(component, bearings, clock), clock)
    return layout_from(part, drawing)


def _total_length(layout: Layout) -> float:
    return sum(abs(layout.points[a] - layout.points[b]) for a, b in layout.part.ends)
