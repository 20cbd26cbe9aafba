"""Newton's method on the energy, by steps that keep the drawing valid and its embedding as it is.

Every step moves all points at once, so a long path or a whole branch swings round in a few of them.
"""

from cmath import phase, rect
from collections.abc import Callable, Sequence
from functools import partial
from math import inf, pi, tau
from typing import Any

from windrose_core.clock import Pausing
from windrose_core.directions import QUADRANTS_OF
from windrose_core.layout import energy
from windrose_core.layout.bends import without_needless_bends
from windrose_core.layout.budget import Budget
from windrose_core.layout.energy import Kink, Wedge
from windrose_core.layout.figure import Figure
from windrose_core.layout.goals import Goals, fan_sizes
from windrose_core.layout.linear import System
from windrose_core.layout.sight import Crossing, Sighting, close_pairs, offset_from_segment, sightings

Terms = list[tuple[Callable[[energy.Points, Any, System | None], float], Sequence[Any]]]

_TERMS_BETWEEN_PAUSES = 800
_SWEEP_TURN = 1.2  # radians from one sweep to the next, so that in time each point looks all round
_SIGHTINGS_KEPT = 4
_WATCH = energy.P("WA", 1.6)
_HALVINGS = 14
_WIDE_WEDGE = pi / 4
_FAN_WIDTH = energy.P("FW", 1.5)
_SHARP = 0.18
_DRAG = 1e-4


class Relaxation:
    """A figure on its way to a low energy. After every step it is a drawing without crossings."""

    def __init__(self, figure: Figure, goals: Goals, budget: Budget) -> None:
        self.figure, self.goals, self.budget = figure, goals, budget
        self.kink_weight = 1.0
        self.energy = inf
        self._sweeps = 0
        self._stride = 1.0
        self._seen: list[Sighting] = []
        self._in_sight: list[Sighting] = []
        self._take_shape()

    def settle(self, steps: int, tolerance: float) -> Pausing[bool]:
        """Step until a step gains less than `tolerance` a point. Return whether that happened."""
        for _ in range(steps):
            if self.budget.is_spent():
                break
            if (yield from self.step()) < tolerance * len(self.figure.points):
                return True
        return False

    def step(self) -> Pausing[float]:
        """Take one step, and return the energy that a whole one would gain."""
        points = self.figure.points
        terms = yield from self._terms()
        system = System(len(points), _DRAG)
        self.energy = yield from total_energy(points, terms, system)
        force = list(system.force)
        moves = yield from system.solve(self.budget.work)
        self.budget.work -= system.work + 12 * len(points) + 3 * sum(len(some) for _, some in terms)
        if moves is None or self.energy == inf:
            return 0.0
        stride = min(1.0, self._stride * 2)
        for _ in range(_HALVINGS):
            trial = [point + stride * move for point, move in zip(points, moves)]
            self.budget.work -= 10 * len(points)
            if (yield from total_energy(trial, terms, None)) < self.energy and self._is_planar(trial):
                self.figure, self._stride = self.figure.moved_to(trial), stride
                return sum((push.conjugate() * move).real for push, move in zip(force, moves)) / 2
            stride /= 2
        return 0.0

    def drop_bends(self) -> None:
        if not self.figure.bent:
            return
        figure, renumbered = without_needless_bends(self.figure)
        self.budget.work -= 30 * len(self.figure.bent)
        if len(figure.bent) < len(self.figure.bent):
            seen = [(renumbered[point], renumbered[a], renumbered[b]) for point, a, b in self._seen]
            self._seen = [sighting for sighting in seen if min(sighting) >= 0]
            self.figure = figure
            self._take_shape()

    def _take_shape(self) -> None:
        """Work out what depends on which edges are bent."""
        figure = self.figure
        self.segments = figure.segments()
        self._corners = corners_of(figure)
        self._paths = [figure.path(edge) for edge in figure.bent]
        self._joined = {(a, b) if a < b else (b, a) for a, b in figure.part.ends}
        self._own = {own for a, bend, b in self._paths for own in ((a, bend, b), (b, a, bend))}
        self._is_planar(figure.points)

    def _is_planar(self, points: list[complex]) -> bool:
        try:
            self._in_sight = self.look(points)
        except Crossing:
            return False
        return True

    def look(self, points: list[complex]) -> list[Sighting]:
        self._sweeps += 1
        turn = rect(1, self._sweeps * _SWEEP_TURN)
        return sightings(points, self.segments, turn)

    def sharpest_share(self) -> float:
        """The least ratio of an angle between edges to one that can be made out."""
        return min((wedge.was / min(wedge.wanted, _SHARP) for wedge in self._wedges()), default=1.0)

    def _wedges(self) -> list[Wedge]:
        points = self.figure.points
        return [
            Wedge(apex, a, b, wanted, phase((points[b] - points[apex]) / (points[a] - points[apex])) % tau)
            for apex, a, b, wanted in self._corners
        ]

    def tightest_gap(self) -> float:
        points = self.figure.points
        gaps = [
            abs(offset_from_segment(points[point], points[a], points[b]))
            for point, a, b in self._nearest_sightings()
        ]
        return min(gaps + [abs(points[a] - points[b]) for a, b in self._joined])

    def _terms(self) -> Pausing[Terms]:
        figure, points = self.figure, self.figure.points
        self._seen = self._nearest_sightings()
        yield
        near = close_pairs(points[: len(figure.part.vertices)], energy.VERTEX_ROOM * 1.15)
        yield
        wedges = self._wedges()
        kinks = [
            Kink(bend, a, b, self.kink_weight * abs(points[a] - points[b])) for a, bend, b in self._paths
        ]
        terms: Terms = [
            (energy.spring_energy, self.goals.springs(figure)),
            (energy.wedge_energy, wedges),
            (energy.kink_energy, kinks),
            (
                energy.clearance_energy,
                [s for s in self._seen if not self.goals.share_an_arc(s[0], max(s[1:]))],
            ),
            (
                energy.vertex_energy,
                [pair for pair in near if pair not in self._joined and not self.goals.share_an_arc(*pair)],
            ),
            (energy.anchor_energy, self.goals.anchors(points)),
        ]
        if frame := self.goals.frame:
            reach, weight = frame.room * energy.P("RR", 1.25), frame.weight
            terms += [
                (partial(energy.clearance_energy, reach=reach, weight=weight), self._seen),
                (partial(energy.vertex_energy, reach=reach, weight=weight), list(self._joined)),
                (partial(energy.axis_energy, weight=weight / 4), terms[0][1]),
                (
                    partial(energy.wedge_energy, weight=weight / 4),
                    [w._replace(wanted=min(w.wanted, _SHARP)) for w in wedges],
                ),
                (partial(energy.overflow_energy, frame=frame), range(len(points))),
            ]
        return terms

    def _nearest_sightings(self) -> list[Sighting]:
        """Of the segments seen now or earlier, the few nearest to each point."""
        points = self.figure.points
        watched = _WATCH * max(energy.EDGE_ROOM, self.goals.frame.room if self.goals.frame else 0)
        near: dict[int, list[tuple[float, Sighting]]] = {}
        for sighting in dict.fromkeys(self._seen + self._in_sight):
            point, a, b = sighting
            distance = abs(offset_from_segment(points[point], points[a], points[b]))
            if distance < watched and sighting not in self._own:
                near.setdefault(point, []).append((distance, sighting))
        return [sighting for some in near.values() for _, sighting in sorted(some)[:_SIGHTINGS_KEPT]]


def total_energy(points: energy.Points, terms: Terms, system: System | None) -> Pausing[float]:
    total = 0.0
    for add_up, some in terms:
        for first in range(0, len(some), _TERMS_BETWEEN_PAUSES):
            total += add_up(points, some[first : first + _TERMS_BETWEEN_PAUSES], system)
            if total == inf:
                return inf
            yield
    return total


def corners_of(figure: Figure) -> list[tuple[int, int, int, float]]:
    """Each vertex with each two consecutive neighbours, and the angle that would be ample between them."""
    points = figure.points
    around: list[list[tuple[float, int, float]]] = [[] for _ in figure.part.vertices]
    sizes, degrees = fan_sizes(figure.part), list(map(len, figure.part.neighbours()))
    for edge, direction in enumerate(figure.part.directions):
        path, free = figure.path(edge), len(QUADRANTS_OF[direction]) > 2
        for apex, other, size in (
            (path[0], path[1], sizes[2 * edge]),
            (path[-1], path[-2], sizes[2 * edge + 1]),
        ):
            ample = tau / degrees[apex] if free else min(_WIDE_WEDGE, _FAN_WIDTH / size)
            around[apex].append((phase(points[other] - points[apex]), other, ample))
    corners = []
    for apex, ring in enumerate(around):
        if len(ring) > 1:
            ring.sort()
            corners += [(apex, a[1], b[1], max(a[2], b[2])) for a, b in zip(ring, ring[1:] + ring[:1])]
    return corners
