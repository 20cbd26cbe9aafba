"""The straight style: bends pulled out by force, or else the paper's construction where it applies."""

from collections.abc import Sequence

from windrose_core.clock import Clock, Pausing
from windrose_core.drawing import Drawing
from windrose_core.instance import Instance
from windrose_core.layout.budget import Budget
from windrose_core.layout.exact import Exact
from windrose_core.layout.figure import Figure, as_complex
from windrose_core.layout.finishing import finished_drawing
from windrose_core.layout.goals import goals_for
from windrose_core.layout.hints import Hints
from windrose_core.layout.polish import polish, remove_all_bends
from windrose_core.layout.relax import Relaxation
from windrose_core.layout.stacked import constructed, rings_of
from windrose_core.layout.tidy import budgets_for
from windrose_core.layout.validity import is_drawing

_FINEST_GAP = 1e-7  # floats cannot be trusted to tidy anything finer


def straight(
    instance: Instance, start: Drawing, tidied: Sequence[Figure], hints: Hints, clock: Clock
) -> Pausing[Drawing | None]:
    """A checked drawing without bends, if one is found."""
    bent = [figure for figure in tidied if figure.bent]
    figures = [figure for figure in tidied if not figure.bent]
    rings = rings_of(instance, start) if bent else []
    exact: dict[int, Exact] = {}
    for figure, budget in zip(bent, budgets_for([figure.part for figure in bent], clock)):
        part, own = figure.part, hints.within(figure.part)
        # The construction goes first, so that the time limit cannot take away a sure answer.
        points = yield from constructed(part, start, rings, clock)
        found = yield from _pulled_straight(figure, own, Budget(budget.work, clock))
        if found is None and points is not None:
            rough = Figure(part, [as_complex(point) for point in points], {})
            found = yield from _tidied_in_floats(rough, own, budget)
            if found is None:
                found = rough
                exact.update(zip(part.vertices, points))
        if found is None:
            return None
        figures.append(found)
    return (yield from finished_drawing(instance, figures, hints, exact))


def _pulled_straight(figure: Figure, hints: Hints, budget: Budget) -> Pausing[Figure | None]:
    if not budget.pays_for_steps(len(figure.points)):
        return None
    relaxation = Relaxation(figure, goals_for(figure.part, hints), budget)
    if not (yield from remove_all_bends(relaxation, spare=0.2)) or relaxation.tightest_gap() < _FINEST_GAP:
        return None
    polished, _ = yield from polish(relaxation, hints)
    return polished


def _tidied_in_floats(figure: Figure, hints: Hints, budget: Budget) -> Pausing[Figure | None]:
    points = figure.points
    if min(abs(points[a] - points[b]) for a, b in figure.part.ends) < _FINEST_GAP or not is_drawing(figure):
        return None
    return (yield from _pulled_straight(figure, hints, budget))
