"""The stages that take one valid figure to its finished look."""

import os
from math import sqrt
from statistics import fmean

from windrose_core.clock import Pausing
from windrose_core.directions import NORTH
from windrose_core.layout.energy import Anchor, Frame
from windrose_core.layout.figure import Figure, bounds
from windrose_core.layout.finishing import off_the_axes
from windrose_core.layout.hints import Hints, count
from windrose_core.layout.relax import Relaxation
from windrose_core.layout.rows import row_heights
from windrose_core.layout.starts import is_drawing

P = lambda k, d: float(os.environ.get(k, d))
_STRAIGHTENING_STEPS = int(P("SS", 30))
_KINK_GROWTH = P("KG", 1.25)
_FIRM, _RIGID = P("KM", 30), 1e6
_ROW_WEIGHTS = (1, 8, 60)
_ROW_STEPS = 12
_NARROWEST_PAGE, _WIDEST_PAGE, _MOST_STRETCH = 0.6, 2.0, 2.0  # width over height
_SNAP = 0.12
_MOST_STEPS = 60
_SETTLED = 2e-4  # energy a point
_LEAST_ROOM = P(
    "LR", 0.135
)  # of the side of the square that each vertex has, on average, in the drawing's square
_ROOM_WEIGHTS = (P("R1", 10), P("R2", 40), P("R3", 120))


def polish(relaxation: Relaxation, hints: Hints) -> Pausing[bool]:
    """Return whether the figure settled before the budget was spent."""
    budget = relaxation.budget
    yield from _straighten(relaxation, _STRAIGHTENING_STEPS, _FIRM, floor=budget.work * 0.35)
    relaxation.kink_weight = 1.0  # the bends that are left may as well make room
    figure = relaxation.figure
    if set(figure.part.directions) == {NORTH} and not figure.bent and count(hints.given) < 2:
        yield from _line_up_in_rows(relaxation)
        return not budget.is_spent()
    yield from relaxation.settle(_MOST_STEPS, _SETTLED)
    settled = not budget.is_spent()
    yield from _make_room(relaxation)
    return settled


def remove_all_bends(relaxation: Relaxation, spare: float) -> Pausing[bool]:
    """Try, whatever it does to the looks, leaving a share of the budget. Return whether it worked."""
    yield from _straighten(relaxation, 4 * _STRAIGHTENING_STEPS, _RIGID, relaxation.budget.work * spare)
    return not relaxation.figure.bent


def _straighten(relaxation: Relaxation, steps: int, stiffest: float, floor: float) -> Pausing[None]:
    """Pull bends straight, harder and harder, and drop each one as soon as nothing is in its way."""
    for _ in range(steps):
        relaxation.drop_bends()
        if not relaxation.figure.bent or relaxation.budget.work < floor or relaxation.budget.is_spent():
            return
        yield from relaxation.step()
        relaxation.kink_weight = min(stiffest, relaxation.kink_weight * _KINK_GROWTH)


def _line_up_in_rows(relaxation: Relaxation) -> Pausing[None]:
    yield from relaxation.settle(_ROW_STEPS, 10 * _SETTLED)
    figure, goals = relaxation.figure, relaxation.goals
    heights = row_heights(figure)
    lift = fmean(point.imag - height for point, height in zip(figure.points, heights))
    heights = [height + lift for height in heights]
    goals.hub_of = {}
    goals.lengths = [heights[b] - heights[a] for a, b in figure.part.ends]
    for weight in _ROW_WEIGHTS:
        goals.pins = [Anchor(vertex, height * 1j, 0.0, weight) for vertex, height in enumerate(heights)]
        yield from relaxation.settle(_ROW_STEPS, _SETTLED)
    points = relaxation.figure.points
    snapped = [complex(p.real, y) if abs(p.imag - y) < _SNAP else p for p, y in zip(points, heights)]
    figure = off_the_axes(figure.moved_to(snapped), 1e-6)
    if is_drawing(figure):
        relaxation.figure = figure
    relaxation.figure = _filling_the_page(relaxation.figure)


def _filling_the_page(figure: Figure) -> Figure:
    """Widen a tall drawing and heighten a flat one. Stretching along an axis keeps a drawing valid."""
    low, high = bounds(figure.points)
    shape = (high - low).real / (high - low).imag
    wider = min(_MOST_STRETCH, max(1.0, _NARROWEST_PAGE / shape))
    taller = min(_MOST_STRETCH, max(1.0, shape / _WIDEST_PAGE))
    return figure.moved_to([complex(point.real * wider, point.imag * taller) for point in figure.points])


def _make_room(relaxation: Relaxation) -> Pausing[None]:
    """Widen the gaps that would be too tight once the whole is fitted to a page, within its present size."""
    figure = relaxation.figure
    low, high = bounds(figure.points)
    side = max((high - low).real, (high - low).imag)
    room = _LEAST_ROOM * side / sqrt(len(figure.part.vertices))
    if room > figure.typical_length():
        return
    for weight in _ROOM_WEIGHTS:
        if relaxation.tightest_gap() >= room * 0.95 and relaxation.sharpest_share() > 0.8:
            return
        relaxation.goals.frame = Frame((low + high) / 2, side / 2, room, weight)
        yield from relaxation.settle(10, 10 * _SETTLED)
