"""The last stage of tidying, which looks at the figure as it will be shown: fitted to a page."""

from math import sqrt

from windrose_core.clock import Pausing
from windrose_core.layout.energy import Frame
from windrose_core.layout.figure import bounds
from windrose_core.layout.relax import Relaxation

# Fitted to a square page, n vertices have squares of side / √n. A gap under this share of that looks cramped.
_LEAST_ROOM = 0.135
_MOST_ROOM = 1.1  # a figure that needs more than this is long and thin by nature, and is left alone
_SMALL = 250  # vertices
_RESERVE_PER_POINT = 3000
_ROOM_WEIGHTS = (10, 40, 120)


def make_room(relaxation: Relaxation) -> Pausing[None]:
    """Widen the gaps and angles that are too tight for the size of the whole, without letting it grow."""
    low, high = bounds(relaxation.figure.points)
    side = max((high - low).real, (high - low).imag)
    room = _LEAST_ROOM * side / sqrt(len(relaxation.figure.part.vertices))
    if len(relaxation.figure.part.vertices) <= _SMALL:
        # The figures that need this stage most are those that have used their budget up.
        relaxation.budget.work = max(
            relaxation.budget.work, _RESERVE_PER_POINT * len(relaxation.figure.points)
        )
    for weight in _ROOM_WEIGHTS if room <= _MOST_ROOM else ():
        is_sharp = relaxation.shape.has_sharp_wedge(relaxation.figure.points)
        if relaxation.tightest_gap() >= room * 0.95 and not is_sharp:
            return
        relaxation.goals.frame = Frame((low + high) / 2, side / 2, room, weight)
        yield from relaxation.settle(8, 2e-3)
