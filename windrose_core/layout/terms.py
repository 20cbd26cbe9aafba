"""The terms of a figure's energy as it stands. They change as points come near each other or part."""

from cmath import phase
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from math import inf, pi, tau
from typing import Any

from windrose_core.clock import Pausing
from windrose_core.directions import QUADRANTS_OF
from windrose_core.layout import energy
from windrose_core.layout.energy import Frame, Kink, Points, Spring, Wedge
from windrose_core.layout.figure import Figure
from windrose_core.layout.goals import Goals, fan_sizes
from windrose_core.layout.linear import System
from windrose_core.layout.sight import Sighting, close_pairs, offset_from_segment

# Each kind of term: the function that adds them up, and the terms.
Terms = list[tuple[Callable[[Points, Any, System | None], float], Sequence[Any]]]

_TERMS_BETWEEN_PAUSES = 800
_SIGHTINGS_KEPT = 4
_WATCHED_DISTANCE = 2 * energy.EDGE_ROOM
_WIDE_WEDGE = pi / 4
_SHARP_WEDGE = 0.18
_FAN_WIDTH = 1.5  # radians that the edges in one quadrant share out
_FRAME_REACH = 1.25  # a wall gives way a little, so it starts before the gap it protects


def total_energy(points: Points, terms: Terms, system: System | None) -> Pausing[float]:
    total = 0.0
    for add_up, some in terms:
        for first in range(0, len(some), _TERMS_BETWEEN_PAUSES):
            total += add_up(points, some[first : first + _TERMS_BETWEEN_PAUSES], system)
            if total == inf:
                return inf
            if len(points) > _TERMS_BETWEEN_PAUSES / 8:
                yield
    return total


class Shape:
    """What stays the same while the points move and no bend is dropped."""

    def __init__(self, figure: Figure) -> None:
        self.segments = figure.segments()
        self._corners = _corners(figure)
        self._bent = [figure.path(edge) for edge in figure.bent]
        self._joined = {(a, b) if a < b else (b, a) for a, b in figure.part.ends}
        self._own = {own for a, bend, b in self._bent for own in ((a, bend, b), (b, a, bend))}

    def nearest(self, points: Points, seen: Iterable[Sighting]) -> list[Sighting]:
        """Of the segments seen, the few nearest to each point."""
        near: dict[int, list[tuple[float, Sighting]]] = {}
        for sighting in dict.fromkeys(seen):
            point, a, b = sighting
            distance = abs(offset_from_segment(points[point], points[a], points[b]))
            if distance < _WATCHED_DISTANCE and sighting not in self._own:
                near.setdefault(point, []).append((distance, sighting))
        return [sighting for some in near.values() for _, sighting in sorted(some)[:_SIGHTINGS_KEPT]]

    def terms(self, figure: Figure, goals: Goals, seen: Sequence[Sighting]) -> Pausing[Terms]:
        points = figure.points
        near = close_pairs(points[: len(figure.part.vertices)], energy.VERTEX_ROOM)
        yield
        springs, wedges = goals.springs(figure), self._wedges(points)
        yield
        kinks = [
            Kink(bend, a, b, goals.kink_weight * abs(points[a] - points[b])) for a, bend, b in self._bent
        ]
        apart = [pair for pair in near if pair not in self._joined and not goals.share_an_arc(*pair)]
        # Of a leaf's edge, the leaf is the end with the higher number.
        clear = [(point, a, b) for point, a, b in seen if not goals.share_an_arc(point, max(a, b))]
        terms: Terms = [
            (energy.spring_energy, springs),
            (energy.wedge_energy, wedges),
            (energy.kink_energy, kinks),
            (energy.clearance_energy, clear),
            (energy.vertex_energy, apart),
            (energy.anchor_energy, goals.anchors(points)),
        ]
        return terms + (
            self._frame_terms(goals.frame, len(points), springs, wedges, seen) if goals.frame else []
        )

    def _frame_terms(
        self,
        frame: Frame,
        size: int,
        springs: Sequence[Spring],
        wedges: Sequence[Wedge],
        seen: Sequence[Sighting],
    ) -> Terms:
        reach, weight = frame.room * _FRAME_REACH, frame.weight
        sharp = [wedge._replace(wanted=min(wedge.wanted, _SHARP_WEDGE)) for wedge in wedges]
        return [
            (partial(energy.clearance_energy, reach=reach, weight=weight), seen),
            (partial(energy.vertex_energy, reach=reach, weight=weight), list(self._joined)),
            (partial(energy.axis_energy, weight=weight / 4), springs),
            (partial(energy.wedge_energy, weight=weight / 4), sharp),
            (partial(energy.overflow_energy, frame=frame), range(size)),
        ]

    def tightest_gap(self, points: Points, seen: Iterable[Sighting]) -> float:
        gaps = [abs(offset_from_segment(points[point], points[a], points[b])) for point, a, b in seen]
        return min(gaps + [abs(points[a] - points[b]) for a, b in self._joined])

    def has_sharp_wedge(self, points: Points) -> bool:
        return any(wedge.was < 0.8 * min(wedge.wanted, _SHARP_WEDGE) for wedge in self._wedges(points))

    def _wedges(self, points: Points) -> list[Wedge]:
        return [
            Wedge(apex, a, b, wanted, phase((points[b] - points[apex]) / (points[a] - points[apex])) % tau)
            for apex, a, b, wanted in self._corners
        ]


def _corners(figure: Figure) -> list[tuple[int, int, int, float]]:
    """Each vertex with each two consecutive neighbours, and the angle that would be ample between them."""
    points, part = figure.points, figure.part
    around: list[list[tuple[float, int, float]]] = [[] for _ in part.vertices]
    sizes = fan_sizes(part)
    degrees = [len(darts) for darts in part.component.around]
    for edge, direction in enumerate(part.directions):
        path, is_free = figure.path(edge), len(QUADRANTS_OF[direction]) > 2
        for dart, apex, other in (2 * edge, path[0], path[1]), (2 * edge + 1, path[-1], path[-2]):
            ample = tau / degrees[apex] if is_free else min(_WIDE_WEDGE, _FAN_WIDTH / sizes[dart])
            around[apex].append((phase(points[other] - points[apex]), other, ample))
    corners = []
    for apex, ring in enumerate(around):
        if len(ring) > 1:
            ring.sort()
            corners += [(apex, a[1], b[1], max(a[2], b[2])) for a, b in zip(ring, ring[1:] + ring[:1])]
    return corners
