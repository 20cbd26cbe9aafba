"""Newton's method on the energy, by steps that keep the drawing valid and its embedding as it is.

Every step moves all points at once, so a long path or a whole branch swings round in a few of them.
"""

from cmath import rect
from math import inf

from windrose_core.clock import Pausing
from windrose_core.layout.bends import without_needless_bends
from windrose_core.layout.budget import Budget
from windrose_core.layout.figure import Figure
from windrose_core.layout.goals import Goals
from windrose_core.layout.linear import System
from windrose_core.layout.sight import Crossing, Sighting, keep_sides, sightings
from windrose_core.layout.terms import Shape, Terms, total_energy

_SWEEP_TURN = 1.2  # radians from one sweep to the next, so that in time each point looks all round
_HALVINGS = 14
_DRAG = 1e-4  # without it nothing would hold the figure as a whole in place


class Relaxation:
    """A figure on its way to a low energy. After every step it is a drawing without crossings."""

    system_type = System

    def __init__(self, figure: Figure, goals: Goals, budget: Budget) -> None:
        self.figure, self.goals, self.budget = figure, goals, budget
        self.shape = Shape(figure)
        self.energy = inf  # before the last step
        self.unrest = inf  # the energy a point that the last step expected to gain
        self._sweeps = 0
        self._stride = 1.0
        self._seen: list[Sighting] = []
        self._survey(figure.points)

    def settle(self, steps: int, tolerance: float) -> Pausing[None]:
        """Step until the unrest is below the tolerance, or the steps or the budget are used up."""
        for _ in range(steps):
            if self.budget.is_spent() or not (yield from self.step()) or self.unrest < tolerance:
                return

    def step(self) -> Pausing[bool]:
        """Return whether the figure moved."""
        points = self.figure.points
        terms = yield from self.shape.terms(self.figure, self.goals, self._seen)
        system = self.system_type(len(points), _DRAG)
        self.energy = yield from total_energy(points, terms, system)
        self.budget.work -= 14 * len(points) + 3 * sum(len(some) for _, some in terms)
        if self.energy == inf:
            return False
        forces = list(system.force)
        moves = yield from system.solve(self.budget)
        if moves is None:
            return False
        self.unrest = (
            sum((force.conjugate() * move).real for force, move in zip(forces, moves)) / 2 / len(points)
        )
        return (yield from self._advance(moves, terms))

    def _advance(self, moves: list[complex], terms: Terms) -> Pausing[bool]:
        """Go as far along the moves as lowers the energy and crosses nothing."""
        points, stride = self.figure.points, min(1.0, self._stride * 2)
        for _ in range(_HALVINGS):
            yield
            self.budget.work -= 14 * len(points)
            trial = [point + stride * move for point, move in zip(points, moves)]
            keep_sides(points, trial, self._seen)
            if (yield from total_energy(trial, terms, None)) < self.energy and self._survey(trial):
                self.figure, self._stride = self.figure.moved_to(trial), stride
                return True
            stride /= 2
        return False

    def drop_bends(self) -> None:
        if not self.figure.bent:
            return
        self.budget.work -= 40 * len(self.figure.bent) + len(self.figure.points)
        figure, renumbered = without_needless_bends(self.figure)
        if len(figure.bent) < len(self.figure.bent):
            self.budget.work -= 20 * len(figure.points)
            seen = ((renumbered[point], renumbered[a], renumbered[b]) for point, a, b in self._seen)
            self._seen = [sighting for sighting in seen if min(sighting) >= 0]
            self.figure, self.shape = figure, Shape(figure)
            self._survey(figure.points)

    def tightest_gap(self) -> float:
        return self.shape.tightest_gap(self.figure.points, self._seen)

    def look(self, points: list[complex]) -> list[Sighting]:
        self._sweeps += 1
        return sightings(points, self.shape.segments, rect(1, self._sweeps * _SWEEP_TURN))

    def _survey(self, points: list[complex]) -> bool:
        """Note what is near what at these points, unless they make a crossing."""
        try:
            self._seen = self.shape.nearest(points, self._seen + self.look(points))
        except Crossing:
            return False
        return True
