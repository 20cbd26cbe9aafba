"""The straight style: bends pulled out by force, or else the paper's construction where it applies."""

from collections.abc import Sequence

from windrose_core.geometry.exact import RationalPoint
from windrose_core.geometry.floats import as_complex
from windrose_core.instance import Instance
from windrose_core.layout.common.hints import Hints
from windrose_core.layout.common.layout import Layout, budgets_for
from windrose_core.layout.common.validity import is_drawing
from windrose_core.layout.finish.rounding import finished_drawing
from windrose_core.layout.polish.stages import polish, remove_all_bends
from windrose_core.layout.relax.goals import goals_for
from windrose_core.layout.relax.newton import Relaxation
from windrose_core.layout.straight.stacked import constructed, quadrant_rotations
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Clock, Pausing
from windrose_core.model.drawing import Drawing

_FINEST_GAP = 1e-7  # floats cannot be trusted to tidy anything finer


def straight(
    instance: Instance, start: Drawing, tidied: Sequence[Layout], hints: Hints, clock: Clock
) -> Pausing[Drawing | None]:
    """A checked drawing without bends, if one is found."""
    bent = [layout for layout in tidied if layout.bent]
    layouts = [layout for layout in tidied if not layout.bent]
    rotations = quadrant_rotations(instance, start) if bent else []
    exact: dict[int, RationalPoint] = {}
    for layout, budget in zip(bent, budgets_for([layout.part for layout in bent], clock)):
        part, own = layout.part, hints.within(layout.part)
        # The construction goes first, so that the time limit cannot take away a sure answer.
        points = yield from constructed(part, start, rotations, clock)
        found = yield from _pulled_straight(layout, own, Budget(budget.work, clock))
        if found is None and points is not None:
            rough = Layout(part, [as_complex(point) for point in points], {})
            found = yield from _tidied_in_floats(rough, own, budget)
            if found is None:
                found = rough
                exact.update(zip(part.vertices, points))
        if found is None:
            return None
        layouts.append(found)
    return (yield from finished_drawing(instance, layouts, hints, exact=exact))


def _pulled_straight(layout: Layout, hints: Hints, budget: Budget) -> Pausing[Layout | None]:
    if not budget.pays_for_steps(len(layout.points)):
        return None
    relaxation = Relaxation(layout, goals_for(layout.part, hints), budget)
    if not (yield from remove_all_bends(relaxation, spare=0.2)) or relaxation.tightest_gap() < _FINEST_GAP:
        return None
    polished, _ = yield from polish(relaxation)
    return polished


def _tidied_in_floats(layout: Layout, hints: Hints, budget: Budget) -> Pausing[Layout | None]:
    points = layout.points
    if min(abs(points[a] - points[b]) for a, b in layout.part.ends) < _FINEST_GAP or not is_drawing(layout):
        return None
    return (yield from _pulled_straight(layout, hints, budget))
