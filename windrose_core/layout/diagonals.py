"""Readying a figure for the angular style: edges clear of the axes, and on a diagonal where they can be."""

from dataclasses import replace

from windrose_core.clock import Pausing
from windrose_core.layout.budget import Budget
from windrose_core.layout.figure import Figure
from windrose_core.layout.goals import fan_sizes, goals_for
from windrose_core.layout.hints import Hints
from windrose_core.layout.relax import Relaxation
from windrose_core.layout.sectors import deviation, quadrant_of
from windrose_core.layout.validity import off_the_axes

# An edge within this many radians of its diagonal is pulled onto it with this weight.
_STAGES = ((0.0, 0), (0.4, 15), (0.15, 150), (0.04, 2000))
_STEPS = 12


def on_diagonals(figure: Figure, hints: Hints, budget: Budget) -> Pausing[Figure]:
    """Only an edge that is alone in its quadrant at both ends is pulled, since it then needs no bend."""
    if not figure.part.edges or not budget.pays_for_steps(len(figure.points)):
        return figure
    figure = off_the_axes(figure, 1e-9)
    points, ends = figure.points, figure.part.ends
    held = replace(figure.part, directions=[1 << quadrant_of(points[b] - points[a]) for a, b in ends])
    sizes = fan_sizes(held)
    lone = [
        edge
        for edge in range(len(ends))
        if sizes[2 * edge] == sizes[2 * edge + 1] == 1 and edge not in figure.bent
    ]
    relaxation = Relaxation(replace(figure, part=held), goals_for(held, hints), budget)
    for limit, weight in _STAGES:
        points = relaxation.figure.points
        near = (
            edge for edge in lone if abs(deviation(points[ends[edge][1]] - points[ends[edge][0]])) < limit
        )
        relaxation.goals.diagonal_weights = dict.fromkeys(near, weight)
        yield from relaxation.settle(_STEPS, 1e-3)
    return relaxation.figure
