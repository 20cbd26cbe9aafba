"""The stages that take one valid figure to its finished look."""

from windrose_core.clock import Pausing
from windrose_core.directions import NORTH
from windrose_core.layout.figure import Figure
from windrose_core.layout.hints import Hints, count
from windrose_core.layout.relax import Relaxation
from windrose_core.layout.room import make_room
from windrose_core.layout.rows import in_rows

_STRAIGHTENING_STEPS = 20
_KINK_GROWTH = 1.3
_FIRM, _RIGID = 10.0, 1e6  # weights of a kink
_MOST_STEPS = 40
_SETTLED = 1e-5  # unrest
_NEARLY_SETTLED = 0.03  # more steps would not show


def polish(relaxation: Relaxation, hints: Hints) -> Pausing[tuple[Figure, bool]]:
    """The finished figure, and whether it had the budget to settle."""
    budget = relaxation.budget
    yield from _straighten(relaxation, _STRAIGHTENING_STEPS, _FIRM, spare=0.35)
    relaxation.goals.kink_weight = 1.0  # the bends that are left may as well make room
    figure = relaxation.figure
    if set(figure.part.directions) == {NORTH} and not figure.bent and count(hints.given) < 2:
        figure = yield from in_rows(relaxation)
        return figure, not budget.is_spent() or relaxation.unrest < _NEARLY_SETTLED
    yield from relaxation.settle(_MOST_STEPS, _SETTLED * max(1, len(figure.points) / 5))
    settled = not budget.is_spent() or relaxation.unrest < _NEARLY_SETTLED
    yield from make_room(relaxation)
    return relaxation.figure, settled


def remove_all_bends(relaxation: Relaxation, spare: float) -> Pausing[bool]:
    """Try, whatever it does to the looks, leaving a share of the budget. Return whether it worked."""
    yield from _straighten(relaxation, 6 * _STRAIGHTENING_STEPS, _RIGID, spare)
    return not relaxation.figure.bent


def _straighten(relaxation: Relaxation, steps: int, stiffest: float, spare: float) -> Pausing[None]:
    """Pull bends straight, harder and harder, and drop each one as soon as nothing is in its way."""
    goals, budget = relaxation.goals, relaxation.budget
    floor = budget.work * spare
    for _ in range(steps):
        relaxation.drop_bends()
        if not relaxation.figure.bent or budget.work < floor or budget.is_spent():
            return
        yield from relaxation.step()
        goals.kink_weight = min(stiffest, goals.kink_weight * _KINK_GROWTH)
