"""Rough layouts, which may have crossings. Every search starts from them, with one seed after another."""

from random import Random

from windrose_core.layout.common.hints import Hints, with_guesses
from windrose_core.layout.common.layout import Layout, Part
from windrose_core.layout.common.sectors import flow_of
from windrose_core.layout.start.ordering import directed_layout
from windrose_core.layout.start.stress import shaken, stress_layout
from windrose_core.layout.start.sweeps import swept
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Clock, Pausing

WORK_PER_VERTEX = 2000  # enough for the stress layout to unfold
_JITTER = 0.003  # parts vertices that share a position or a line
_SHAKE = 0.5  # how far a later seed moves hinted positions


def rough_points(
    part: Part, hints: Hints, seed: int, budget: Budget, flow: int | None = None
) -> Pausing[list[complex]]:
    """The hinted positions if most vertices have one. Otherwise rough rows along a flow, or the least stress."""
    if hints.cover_most():
        hinted = Layout(part, with_guesses(part, hints.given), {}).at_unit_scale().points
        return shaken(hinted, _SHAKE, Random(seed)) if seed else hinted
    return swept(part, flow, seed).points if flow else (yield from stress_layout(part, budget, seed)).points


def with_directions(part: Part, points: list[complex], seed: int) -> Layout:
    """Straight edges near these points, in general position. Its part has the directions that no cycle rules out."""
    random = Random(seed)
    layout = directed_layout(part, shaken(points, _JITTER, random), 3 * _JITTER)
    return layout.moved_to(shaken(layout.points, _JITTER, random))


def straight_layout(part: Part, hints: Hints, seed: int, clock: Clock) -> Pausing[Layout]:
    """For directions that are convex and form no cycle. Even seeds give rows, if the edges flow one way."""
    budget = Budget(WORK_PER_VERTEX * (len(part.vertices) + 20), clock)
    points = yield from rough_points(part, hints, seed, budget, None if seed & 1 else flow_of(part.directions))
    return Layout(part, with_directions(part, points, seed).points, {})
