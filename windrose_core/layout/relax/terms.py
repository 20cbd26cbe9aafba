"""The terms of a layout's energy as it stands. They change as points come near each other or part."""

from cmath import phase
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import pairwise
from math import inf, pi, tau
from typing import Any

from windrose_core.geometry.floats import Pair, offset_from_segment
from windrose_core.geometry.proximity import NearSegment, close_pairs
from windrose_core.layout.common.layout import Layout
from windrose_core.layout.relax import energy
from windrose_core.layout.relax.energy import Kink, PageFit, Points, Spring, Wedge
from windrose_core.layout.relax.goals import Goals, fan_sizes
from windrose_core.layout.relax.linear import System
from windrose_core.model.clock import Pausing
from windrose_core.model.directions import QUADRANTS_OF

# Each kind of term: the function that adds them up, and the terms.
Terms = list[tuple[Callable[[Points, Any, System | None], float], Sequence[Any]]]

_TERMS_BETWEEN_PAUSES = 800  # a few milliseconds
_NEAREST_KEPT = 4  # segments a point; more would make the equations dense
_WATCHED_DISTANCE = 2 * energy.EDGE_CLEARANCE  # a step seldom moves a point further
_WIDE_WEDGE = pi / 4  # an angle that needs no widening
_SHARP_WEDGE = 0.18  # radians, about 10°; narrower edges run together
_FAN_WIDTH = 1.5  # radians that the edges in one quadrant share out
_PAGE_REACH = 1.25  # a wall gives way a little, so it starts before the gap it protects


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

    def __init__(self, layout: Layout, goals: Goals) -> None:
        self._watched = {vertex: _WATCHED_DISTANCE + abs(half) for vertex, half in goals.bulges.items()}
        self.segments = layout.segments()
        self._corners = _corners(layout)
        self._bent = [layout.path(edge) for edge in layout.bent]
        self._joined = {(a, b) if a < b else (b, a) for a, b in layout.part.ends}
        self._own = {own for a, bend, b in self._bent for own in ((a, bend, b), (b, a, bend))}

    def nearest(self, points: Points, nearby: Iterable[NearSegment]) -> list[NearSegment]:
        """Of the segments seen, the few nearest to each point."""
        near: dict[int, list[tuple[float, NearSegment]]] = {}
        for near_segment in dict.fromkeys(nearby):
            point, a, b = near_segment
            # This is offset_from_segment, written out because every step runs it for every pair.
            step, offset = points[b] - points[a], points[point] - points[a]
            share = (offset / step).real if step else 0.0
            distance = abs(offset if share <= 0.0 else offset - step if share >= 1.0 else offset - step * share)
            if distance < self._watched.get(point, _WATCHED_DISTANCE) and near_segment not in self._own:
                near.setdefault(point, []).append((distance, near_segment))
        kept = (some if len(some) <= _NEAREST_KEPT else sorted(some)[:_NEAREST_KEPT] for some in near.values())
        return [near_segment for some in kept for _, near_segment in some]

    def terms(self, layout: Layout, goals: Goals, nearby: Sequence[NearSegment]) -> Pausing[Terms]:
        points = layout.points
        widest = max(map(abs, goals.bulges.values()), default=0)
        near = close_pairs(points[: len(layout.part.vertices)], energy.VERTEX_CLEARANCE + 2 * widest)
        yield
        springs, wedges = goals.springs(layout), self._wedges(points)
        yield
        kinks = [Kink(bend, a, b, goals.kink_weight * abs(points[a] - points[b])) for a, bend, b in self._bent]
        apart, clear = [pair for pair in near if pair not in self._joined], nearby
        if goals.hub_of:
            apart = [pair for pair in apart if not goals.share_an_arc(*pair)]
            # Of a leaf's edge, the leaf is the end with the higher number.
            clear = [(point, a, b) for point, a, b in nearby if not goals.share_an_arc(point, max(a, b))]
        terms: Terms = [
            (energy.spring_energy, springs),
            (energy.wedge_energy, wedges),
            (energy.kink_energy, kinks + goals.kinks_at_crossings(layout)),
            *_clearances(points, goals, apart, clear),
            (energy.anchor_energy, goals.anchors(points)),
        ]
        return terms + (self._page_terms(goals.page, len(points), springs, wedges, nearby) if goals.page else [])

    def _page_terms(
        self,
        page: PageFit,
        size: int,
        springs: Sequence[Spring],
        wedges: Sequence[Wedge],
        nearby: Sequence[NearSegment],
    ) -> Terms:
        reach, weight = page.clearance * _PAGE_REACH, page.weight
        sharp = [
            (apex, a, b, min(wanted, _SHARP_WEDGE), was) for apex, a, b, wanted, was in wedges if was < _WIDE_WEDGE
        ]
        return [
            (partial(energy.clearance_energy, reach=reach, weight=weight), nearby),
            (partial(energy.vertex_energy, reach=reach, weight=weight), list(self._joined)),
            (partial(energy.axis_energy, weight=weight / 4), springs),
            (partial(energy.wedge_energy, weight=weight / 4), sharp),
            (partial(energy.overflow_energy, page=page), range(size)),
        ]

    def tightest_gap(self, points: Points, nearby: Iterable[NearSegment]) -> float:
        gaps = [abs(offset_from_segment(points[point], points[a], points[b])) for point, a, b in nearby]
        return min(gaps + [abs(points[a] - points[b]) for a, b in self._joined])

    def has_sharp_wedge(self, points: Points) -> bool:
        return any(was < 0.8 * min(wanted, _SHARP_WEDGE) for _, _, _, wanted, was in self._wedges(points))

    def _wedges(self, points: Points) -> list[Wedge]:
        return [
            (apex, a, b, wanted, phase((points[b] - points[apex]) / (points[a] - points[apex])) % tau)
            for apex, a, b, wanted in self._corners
        ]


def _clearances(points: Points, goals: Goals, apart: Sequence[Pair], clear: Sequence[NearSegment]) -> Terms:
    """Those at an outline reach further, by its size as it lies now. They are sorted into steps of reach."""
    if not goals.bulges:
        return [(energy.clearance_energy, clear), (energy.vertex_energy, apart)]
    pairs: dict[float, list[Pair]] = {}
    segments: dict[float, list[NearSegment]] = {}
    for a, b in apart:
        step = points[b] - points[a]
        pairs.setdefault(round(goals.bulge(a, step) + goals.bulge(b, step), 1), []).append((a, b))
    for point, a, b in clear:
        step = offset_from_segment(points[point], points[a], points[b])
        segments.setdefault(round(goals.bulge(point, step), 1), []).append((point, a, b))
    terms: Terms = [
        (
            partial(
                energy.vertex_energy,
                reach=energy.VERTEX_CLEARANCE + more,
                weight=energy.VERTEX_WEIGHT * (1 + more) ** 2,
            ),
            some,
        )
        for more, some in pairs.items()
    ]
    return terms + [
        (
            partial(
                energy.clearance_energy,
                reach=energy.EDGE_CLEARANCE + more,
                weight=energy.EDGE_WEIGHT * (1 + 2 * more) ** 2,
            ),
            some,
        )
        for more, some in segments.items()
    ]


def _corners(layout: Layout) -> list[tuple[int, int, int, float]]:
    """Each vertex with each two consecutive neighbours, and the angle that would be ample between them."""
    points, part = layout.points, layout.part
    rotations: list[list[tuple[float, int, float]]] = [[] for _ in part.vertices]
    sizes = fan_sizes(part)
    degrees = [len(darts) for darts in part.component.rotations]
    for edge, direction in enumerate(part.directions):
        path, is_free = layout.path(edge), len(QUADRANTS_OF[direction]) > 2
        for dart, apex, other in (2 * edge, path[0], path[1]), (2 * edge + 1, path[-1], path[-2]):
            ample = tau / degrees[apex] if is_free else min(_WIDE_WEDGE, _FAN_WIDTH / sizes[dart])
            rotations[apex].append((phase(points[other] - points[apex]), other, ample))
    corners = []
    for apex, rotation in enumerate(rotations):
        if len(rotation) > 1:
            rotation.sort()
            pairs = pairwise([*rotation, rotation[0]])
            corners += [(apex, a, b, max(at_a, at_b)) for (_, a, at_a), (_, b, at_b) in pairs]
    return corners
