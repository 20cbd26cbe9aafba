"""A picture that is put together piece by piece, and the search for an edge's way through it.

Points are complex numbers of pixels, with north up. It only guides: the exact checker has the last word.
"""

from cmath import phase
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate, pairwise, product
from math import inf
from typing import NamedTuple

from windrose_core.geometry.floats import dot, offset_from_segment, unit
from windrose_core.instance import Instance
from windrose_core.layout.common.sectors import heads, sector_around
from windrose_core.measure.dimensions import ARROW_ROOM, DOT_RADIUS, EDGE_GAP, LABEL_PADDING, NEIGHBOUR_GAP, VERTEX_GAP
from windrose_core.model.budget import Budget
from windrose_core.model.directions import quadrant_of
from windrose_core.model.outline import Outline
from windrose_core.model.sizes import Sizes

Line = Sequence[complex]

HAIR = 0.05  # pixels by which an upright segment is tilted
_TOUCH = 0.5  # the gap that is asked of what was there before
_BERTH = EDGE_GAP + 3  # between a new edge and what it passes
_LEAST_ANGLE = 0.16  # radians between two edges at a vertex
_PLAIN_ANGLE = 0.3  # radians within its direction, from which a segment plainly keeps it
_BEND_SHARES = (0.06, 0.15, 0.3, 0.5, 0.7, 0.85, 0.94)  # of an edge's width and height
_LABEL_SHARES = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8)  # of its length, the best first
# Costs, in pixels of length.
_BEND, _UNCLEAR, _CROSSING, _ON_A_LABEL = 25, 60, 90, 150


class Way(NamedTuple):
    line: Line
    share: float | None = None  # of its length, up to its label
    cost: float = 0


class _Solid(NamedTuple):
    centre: complex
    outline: Outline


@dataclass(slots=True)
class Board:
    instance: Instance
    sizes: Sizes
    outlines: Sequence[Outline]
    budget: Budget
    may_cross: bool
    may_bend: bool
    points: dict[int, complex] = field(default_factory=dict)
    ways: dict[int, Way] = field(default_factory=dict)

    def without(self, vertices: Sequence[int] = ()) -> "Board":
        """A copy, less these vertices and their edges."""
        gone, edges = set(vertices), self.instance.edges
        self.budget.work -= len(self.points) + len(self.ways)
        points = {vertex: point for vertex, point in self.points.items() if vertex not in gone}
        return replace(self, points=points, ways={e: w for e, w in self.ways.items() if gone.isdisjoint(edges[e].ends)})

    def overlaps(self, vertex: int, point: complex) -> bool:
        """Whether a vertex of the old picture has grown into another. Discs shrink where they must."""
        has_outline, outline = self.sizes.vertices[vertex].outline, self.outlines[vertex]
        solids = self._solids_near(point, point, abs(outline.size)).items()
        return any(
            (has_outline or self.sizes.vertices[other].outline) and not _apart(_Solid(point, outline), solid, _TOUCH)
            for other, solid in solids
        )

    def still_fits(self, edge: int, line: Line, is_checked: bool) -> bool:
        """Whether an edge can stay as it was. If the whole `is_checked`, only outlines can be in its way."""
        own = self.instance.edges[edge]
        for vertex, solid in self._solids_near(line[0], line[-1], _TOUCH).items():
            if vertex not in own.ends and self.sizes.vertices[vertex].outline and not _clears(line, solid, _TOUCH):
                return False
        if is_checked:
            return True
        steps = [b - a for a, b in pairwise(line)]
        if len({quadrant_of(s.real, s.imag) for s in steps}) > 1 or not all(heads(s, own.direction) for s in steps):
            return False
        return self.may_cross or not any(
            _crosses(line, way.line) for way in self._ways_near(line[0], line[-1]).values()
        )

    def cost_of_vertex(self, vertex: int, point: complex, neighbours: Sequence[int]) -> float:
        """Infinite where there is no room for it."""
        own = _Solid(point, self.outlines[vertex])
        reach = abs(own.outline.size) / 2 + NEIGHBOUR_GAP
        for other, solid in self._solids_near(point, point, reach).items():
            if not _apart(own, solid, NEIGHBOUR_GAP if other in neighbours else VERTEX_GAP):
                return inf
        ways = self._ways_near(point, point, reach)
        if not all(_clears(way.line, own, _BERTH) for way in ways.values()):
            return inf
        return _ON_A_LABEL * sum(not _apart(own, label, 1) for label in self._labels(ways))

    def way_for(self, edge: int) -> Way | None:
        """The cheapest monotone line, with one bend at most, that keeps clear of all that is there."""
        own = self.instance.edges[edge]
        start, end = self.points[own.source], self.points[own.target]
        if not heads(end - start, own.direction):
            return None
        room = abs(self.sizes.edges[edge].size) / 2 + _BERTH
        solids, ways = self._solids_near(start, end, room), self._ways_near(start, end, room)
        foreign = [solid for vertex, solid in solids.items() if vertex not in own.ends]
        labels, best = self._labels(ways), None
        for line in self._lines(edge, start, end, foreign):
            cost = _length(line) + _BEND * (len(line) - 2)
            if best and cost >= best.cost:
                break
            self.budget.work -= 2 * (len(foreign) + len(ways))
            cost += self._cost_among(line, list(ways.values()))
            if cost == inf or not all(_clears(line, solid, _BERTH) for solid in foreign):
                continue
            cost += _UNCLEAR * sum(not _heads_plainly(b - a, own.direction) for a, b in pairwise(line))
            share = self._label_share(edge, line, [*solids.values(), *labels], list(ways.values()))
            cost += _ON_A_LABEL * sum(not _clears(line, label, 1) for label in labels)
            cost += _ON_A_LABEL * (share is None and bool(self.sizes.edges[edge].lines))
            best = best if best and best.cost <= cost else Way(line, share, cost)
        return best

    def _lines(self, edge: int, start: complex, end: complex, solids: Sequence[_Solid]) -> Iterator[Line]:
        """The shortest first. A segment is upright or level only along the middle of a half-plane."""
        yield start, end
        step, own = end - start, self.instance.edges[edge]
        if not self.may_bend or min(abs(step.real), abs(step.imag)) < _BERTH:
            return

        def offsets(extent: float, may_run_across: bool) -> list[float]:
            hair = HAIR / abs(extent)
            return [extent * share for share in (*_BEND_SHARES, *(hair, 1 - hair) * may_run_across)]

        xs = offsets(step.real, heads(-step.conjugate(), own.direction))
        ys = offsets(step.imag, heads(step.conjugate(), own.direction))
        bends = [start + complex(x, y) for x, y in product(xs, ys)]
        for (centre, outline), (x, y) in product(solids, product((-1, 1), repeat=2)):
            corner = centre + complex(x * (outline.half_width + _BERTH + 1), y * (outline.half_height + _BERTH + 1))
            if min(xs) < (corner - start).real < max(xs) and min(ys) < (corner - start).imag < max(ys):
                bends.append(corner)
        ends = [_Solid(self.points[vertex], self.outlines[vertex]) for vertex in own.ends]
        self.budget.work -= 4 * len(bends)
        for bend in sorted(bends, key=lambda bend: round(abs(bend - start) + abs(end - bend), 6)):
            if all(outline.reach(unit(bend - centre)) + ARROW_ROOM < abs(bend - centre) for centre, outline in ends):
                yield start, bend, end

    def _cost_among(self, line: Line, ways: Sequence[Way]) -> float:
        cost = 0.0
        for other, *_ in ways:
            if _crosses(line, other):
                if not self.may_cross:
                    return inf
                cost += _CROSSING
        for other, *_ in ways:
            if any(_distance(bend, to) < _BERTH for of, to in ((line, other), (other, line)) for bend in of[1:-1]):
                return inf
            for mine, theirs in product((line, line[::-1]), (other, other[::-1])):
                if mine[0] == theirs[0] and abs(unit(mine[1] - mine[0]) - unit(theirs[1] - mine[0])) < _LEAST_ANGLE:
                    return inf
        return cost

    def _label_share(self, edge: int, line: Line, solids: Sequence[_Solid], ways: Sequence[Way]) -> float | None:
        for share in _LABEL_SHARES if self.sizes.edges[edge].lines else ():
            label = self._label(edge, Way(line, share))
            self.budget.work -= 10 * (len(solids) + len(ways))
            if all(_apart(label, solid, _BERTH) for solid in solids) and all(_clears(w.line, label, 2) for w in ways):
                return share
        return None

    def _labels(self, ways: dict[int, Way]) -> list[_Solid]:
        return [self._label(e, way) for e, way in ways.items() if way.share is not None and self.sizes.edges[e].lines]

    def _label(self, edge: int, way: Way) -> _Solid:
        walked = [0, *accumulate(abs(b - a) for a, b in pairwise(way.line))]
        wanted, half = walked[-1] * (way.share or 0), self.sizes.edges[edge].size / 2 + LABEL_PADDING
        rank = max(rank for rank, length in enumerate(walked[:-1]) if length <= wanted)
        centre = way.line[rank] + unit(way.line[rank + 1] - way.line[rank]) * (wanted - walked[rank])
        return _Solid(centre, Outline("box", half.real, half.imag))

    def _solids_near(self, a: complex, b: complex, reach: float) -> dict[int, _Solid]:
        middle, x, y = (a + b) / 2, abs((b - a).real) / 2 + reach, abs((b - a).imag) / 2 + reach
        self.budget.work -= len(self.points) / 4
        return {
            vertex: _Solid(point, outline)
            for vertex, point in self.points.items()
            if abs(point.real - middle.real) <= x + (outline := self.outlines[vertex]).half_width
            and abs(point.imag - middle.imag) <= y + outline.half_height
        }

    def _ways_near(self, a: complex, b: complex, reach: float = 0) -> dict[int, Way]:
        """An edge is monotone, so it stays within the box of its ends."""
        middle, x, y = a + b, abs((b - a).real) + 2 * reach, abs((b - a).imag) + 2 * reach
        self.budget.work -= len(self.ways) / 3
        return {
            edge: way
            for edge, way in self.ways.items()
            if abs((off := way.line[0] + way.line[-1] - middle).real) <= x + abs((way.line[-1] - way.line[0]).real)
            and abs(off.imag) <= y + abs((way.line[-1] - way.line[0]).imag)
        }


def outlines_of(sizes: Sizes) -> list[Outline]:
    """A dot is taken for larger than it is, for the sake of the name beside it."""
    disc, small = Outline.circle(sizes.disc_radius), Outline.circle(2 * DOT_RADIUS)
    return [label.outline or (disc if label.inside else small) for label in sizes.vertices]


def growth_to_part(first: Outline, second: Outline, step: complex, gap: float) -> float:
    """By what factor a step between two centres must grow. Convex things are apart if some axis separates them."""
    axes = [axis for axis in (1, 1j, unit(step), *first.normals(), *second.normals()) if dot(step, axis)]
    return min(((first.reach(a) + second.reach(a) + gap) / abs(dot(step, a)) for a in axes), default=inf)


def _heads_plainly(step: complex, direction: int) -> bool:
    sector = sector_around(step, direction)
    return abs(phase(step / sector.middle)) < sector.half_width - _PLAIN_ANGLE


def _apart(first: _Solid, second: _Solid, gap: float) -> bool:
    step, both = second.centre - first.centre, (first.outline.size + second.outline.size) / 2
    if abs(step.real) >= both.real + gap or abs(step.imag) >= both.imag + gap:
        return True
    return growth_to_part(first.outline, second.outline, step, gap) <= 1


def _clears(line: Line, solid: _Solid, gap: float) -> bool:
    centre, outline = solid
    for a, b in pairwise(point - centre for point in line):
        for axis in 1j * unit(b - a), 1, 1j, unit(a), unit(b), *outline.normals():
            low, high = sorted((dot(a, axis), dot(b, axis)))
            if max(low, -high) >= outline.reach(axis) + gap:
                break
        else:
            return False
    return True


def _crosses(line: Line, other: Line) -> bool:
    for (a, b), (c, d) in product(pairwise(line), pairwise(other)):
        one, two = (b - a).conjugate(), (d - c).conjugate()
        straddles = ((c - a) * one).imag * ((d - a) * one).imag < 0
        if straddles and ((a - c) * two).imag * ((b - c) * two).imag < 0 and len({a, b, c, d}) == 4:
            return True
    return False


def _distance(point: complex, line: Line) -> float:
    return min(abs(offset_from_segment(point, a, b)) for a, b in pairwise(line))


def _length(line: Line) -> float:
    return sum(abs(b - a) for a, b in pairwise(line))
