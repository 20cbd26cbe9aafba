"""Damped Newton steps on the energy, with a backtracking line search.

A step moves all points at once, and is halved until the energy falls and a sweep finds no crossing. So a
drawing before a step is a drawing with the same embedding after it.
"""

from cmath import rect
from collections.abc import Sequence
from dataclasses import replace
from math import copysign, inf

from windrose_core.geometry.proximity import Crossing, NearSegment, segments_above_and_below
from windrose_core.layout.common.layout import Layout
from windrose_core.layout.relax.bends import without_needless_bends
from windrose_core.layout.relax.goals import Goals
from windrose_core.layout.relax.linear import System
from windrose_core.layout.relax.terms import Shape, Terms, total_energy
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Pausing

_SWEEP_TURN = 1.2  # radians from one sweep to the next, so that in time each point looks all round
_HALVINGS = 14  # of a step; a shorter one would gain nothing
_AMPLE_GAP = 0.25  # a point this far from a segment needs no push
_PUSHING_ROUNDS = 4  # pushes disturb each other, and the sweep catches what is left
_DRAG = 1e-4  # without it nothing would hold the layout as a whole in position


class Relaxation:
    """A layout on its way to a low energy. After every step it is a drawing without crossings."""

    system_type = System

    def __init__(self, layout: Layout, goals: Goals, budget: Budget) -> None:
        self.layout, self.goals, self.budget = replace(layout, labels=None), goals, budget
        self.shape = Shape(layout, goals)
        self.energy = inf  # before the last step
        self.unrest = inf  # the energy a point that the last step expected to gain
        self._sweeps = 0
        self._stride = 1.0
        self._nearby: list[NearSegment] = []
        self._survey(layout.points)

    def settle(self, steps: int, tolerance: float) -> Pausing[None]:
        """Step until the unrest is below the tolerance, or the steps or the budget are used up."""
        for _ in range(steps):
            if self.budget.is_spent() or not (yield from self.step()) or self.unrest < tolerance:
                return

    def step(self) -> Pausing[bool]:
        """Return whether the layout moved."""
        points = self.layout.points
        terms = yield from self.shape.terms(self.layout, self.goals, self._nearby)
        system = self.system_type(len(points), _DRAG)
        self.energy = yield from total_energy(points, terms, system)
        self.budget.work -= 14 * len(points) + 3 * sum(len(some) for _, some in terms)
        if self.energy == inf:
            return False
        forces = list(system.force)
        moves = yield from system.solve(self.budget)
        if moves is None:
            return False
        self.unrest = sum((force.conjugate() * move).real for force, move in zip(forces, moves)) / 2 / len(points)
        return (yield from self._advance(moves, terms))

    def _advance(self, moves: list[complex], terms: Terms) -> Pausing[bool]:
        """Go as far along the moves as lowers the energy and crosses nothing."""
        points, stride = self.layout.points, min(1.0, self._stride * 2)
        for _ in range(_HALVINGS):
            yield
            self.budget.work -= 14 * len(points)
            trial = [point + stride * move for point, move in zip(points, moves)]
            _keep_sides(points, trial, self._nearby)
            if (yield from total_energy(trial, terms, None)) < self.energy and self._survey(trial):
                self.layout, self._stride = self.layout.moved_to(trial), stride
                return True
            stride /= 2
        return False

    def drop_bends(self) -> None:
        if not self.layout.bent:
            return
        self.budget.work -= 40 * len(self.layout.bent) + len(self.layout.points)
        layout, renumbered = without_needless_bends(self.layout)
        if len(layout.bent) < len(self.layout.bent):
            self.budget.work -= 20 * len(layout.points)
            nearby = ((renumbered[point], renumbered[a], renumbered[b]) for point, a, b in self._nearby)
            self._nearby = [near_segment for near_segment in nearby if min(near_segment) >= 0]
            self.layout, self.shape = layout, Shape(layout, self.goals)
            self._survey(layout.points)

    def tightest_gap(self) -> float:
        return self.shape.tightest_gap(self.layout.points, self._nearby)

    def look(self, points: list[complex]) -> list[NearSegment]:
        self._sweeps += 1
        return segments_above_and_below(points, self.shape.segments, rect(1, self._sweeps * _SWEEP_TURN))

    def _survey(self, points: list[complex]) -> bool:
        """Note what is near what at these points, unless they make a crossing."""
        try:
            self._nearby = self.shape.nearest(points, self._nearby + self.look(points))
        except Crossing:
            return False
        return True


def _keep_sides(before: Sequence[complex], after: list[complex], nearby: Sequence[NearSegment]) -> None:
    """Push points back where a step took more than half of their distance from a segment.

    A step is worked out to first order, so a point that slides along a turning segment drifts into it.
    """
    guards = []
    for point, a, b in nearby:
        step = before[b] - before[a]
        position = (before[point] - before[a]) / step
        if 0 < position.real < 1:
            guards.append((point, a, b, copysign(min(abs(position.imag * step) / 2, _AMPLE_GAP), position.imag)))
    for _ in range(_PUSHING_ROUNDS):
        pushed = False
        for point, a, b, least in guards:
            step = after[b] - after[a]
            position = (after[point] - after[a]) / step
            share, length = position.real, abs(step)
            if (lack := least - position.imag * length) * least > 0 and 0 < share < 1:
                push = 1.2j * lack * step / length / (1 + share * share + (1 - share) ** 2)
                after[point] += push
                after[a] -= push * (1 - share)
                after[b] -= push * share
                pushed = True
        if not pushed:
            return
