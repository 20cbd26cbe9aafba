"""Where things stand within their rows: a convex programme for the x of each vertex and bend.

Edges want to be upright and straight, and neighbours keep apart. A bent edge must head east or west all the way,
which is not convex, so it keeps the side that it had in the solution before.
"""

from bisect import bisect_right
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from itertools import accumulate, pairwise
from math import sqrt
from typing import NamedTuple

from windrose_core.layout.common.programme import Form, Penalty, difference, minimize, value_of
from windrose_core.layout.rows.fans import opening_height, wedge_widths
from windrose_core.layout.rows.ranking import Rows
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Pausing
from windrose_core.model.drawing import Extents


class Gaps(NamedTuple):
    vertex: float  # between outlines
    edge: float  # between an edge and an outline or another edge
    flattest: float  # across for each step up; rows move apart to keep edges this steep
    wedge_cost: float  # of closing the angles of a fan, for each of its edges, since all of them must give way
    worth_a_bend: float  # how far a bend must move its edge; a second one, twice as far


# Text is only as large as the picture is compact, and a box parts the edges that meet it.
_FOR_DISCS, _FOR_TEXT = Gaps(0.35, 0.3, 2.2, 8.0, 0.45), Gaps(0.28, 0.18, 3.0, 0.3, 0.2)

_PLAIN_VERTEX = complex(0.55, 0.35)  # what a disc needs, and a little more across
_LEAST_SLANT = 0.6  # across for each step up, of an edge whose quadrant is given; less would look upright
_BUNDLE_STEP = 0.6  # across, in each piece of a bundle; its edges can bow apart by no more
_LEAST_SPREAD = 1.4  # times the usual gap; for less, even rows are worth flatter edges
_TALLEST_GAP = 3.5  # times the usual; beyond, edges may lie twice as flat
_MOST_PASSED = 4  # vertices along a row, whose corners an edge is kept clear of
_LEAST_CROSSING = 0.9  # difference of slants at a crossing; about 45° between steep edges

# Costs for each unit of width, against 1 for an edge's own.
_FIRM = 400.0  # what a valid drawing needs
_MONOTONE = 300.0  # it gives way first, which shows where a bend is missing
_CLEAR = 3.0  # slants and crossings that are easy to read
_KINK = 0.3
_CHAIN = 2.5  # an edge that is alone at both its ends
_LONG_EDGE = 0.6  # it goes round a chain, rather than the chain round it
_LONG_PIECE = 1.6  # the part of a bent edge that should be the upright one
_SPRING = 0.25  # it only breaks ties, and evens out a fan


class Columns:
    """The unknowns are the vertices, then the bends."""

    def __init__(self, rows: Rows, sizes: Extents, given_sides: Sequence[int], stride: int) -> None:
        self.rows, self.given_sides, self.stride = rows, given_sides, stride
        self.stops = [list(ends) for ends in rows.ends]  # each edge's unknowns, from below
        self.row_of = list(rows.row_of)
        self.xs = [0.0] * len(rows.row_of)
        self.sides = list(given_sides)
        self._half = [
            complex(max(size.real, _PLAIN_VERTEX.real), max(size.imag, _PLAIN_VERTEX.imag)) / 2
            for size in sizes.vertices
        ]
        self._labels = {(~edge, self._middle_row(edge)): size for edge, size in enumerate(sizes.labels) if size}
        self._bundles, self.gaps = sizes.bundles, _FOR_TEXT if sizes.has_text else _FOR_DISCS
        self._weights = _weights(rows, stride)
        self._crossing = {pair for a, b, _ in rows.crossings for pair in ((~a, ~b), (~b, ~a))}
        tallest = [max([self._reach(member, row).imag for member in members], default=0) for row, members in self._rows]
        self._least_gaps = [max(1 / stride, a + b + (0.5 if stride == 1 else 0.2)) for a, b in pairwise(tallest)]
        self.ys = [0.0, *accumulate(self._least_gaps)]

    @property
    def _rows(self) -> Iterator[tuple[int, list[int]]]:
        return enumerate(self.rows.members)

    def solve(self, budget: Budget) -> Pausing[None]:
        penalties = [
            *self._uprightness(),
            *self._separations(),
            *self._corner_gaps(),
            *self._wedges(),
            *self._crossing_angles(),
        ]
        yield
        self.xs = yield from minimize(penalties, self.xs, budget)

    def bend_at(self, bend_rows: Sequence[Sequence[int]]) -> None:
        """Give each edge bends in just these rows, where it now passes."""
        count = len(self.rows.row_of)
        added = [[(row, self.x_at(edge, self.ys[row])) for row in sorted(rows)] for edge, rows in enumerate(bend_rows)]
        del self.xs[count:], self.row_of[count:]
        for stops, bends in zip(self.stops, added):
            stops[1:-1] = range(len(self.xs), len(self.xs) + len(bends))
            self.row_of += [row for row, _ in bends]
            self.xs += [x for _, x in bends]

    def spread_rows(self) -> None:
        flattest = self.gaps.flattest * sqrt(
            max(1.0, sum(self._half).real / sum(self._half).imag / 1.5)
        )  # for wide boxes
        needs = [1.0] * len(self._least_gaps)
        for stops in self.stops:
            for a, b in pairwise(stops):
                first, last = self.row_of[a], self.row_of[b]
                need = abs(self.xs[b] - self.xs[a]) / flattest / sum(self._least_gaps[first:last])
                needs[first:last] = [max(other, min(need, max(_TALLEST_GAP, need / 2))) for other in needs[first:last]]
        needs = [1.0 if need < _LEAST_SPREAD else need for need in needs]
        self.ys = [0.0, *accumulate(self._least_gaps)]
        for pieces in self._fans() if self.gaps is _FOR_DISCS else ():
            factor = opening_height([value_of(self._slant(*piece), self.xs) for piece in pieces])
            first, last = max(self.row_of[a] for a, _ in pieces), min(self.row_of[b] for _, b in pieces)
            needs[first:last] = [max(other, factor) for other in needs[first:last]]
        self.ys = [0.0, *accumulate(gap * need for gap, need in zip(self._least_gaps, needs))]

    def x_at(self, edge: int, y: float) -> float:
        return value_of(self._form(~edge, y), self.xs)

    def label_rows(self) -> dict[int, int]:
        return {~member: row for member, row in self._labels}

    def label_shares(self) -> dict[int, float]:
        """For each edge with a label, the share of its length from its lower end up to the label."""
        shares = {}
        for member, row in self._labels:
            points = [complex(self.xs[stop], self.ys[self.row_of[stop]]) for stop in self.stops[~member]]
            y, steps = self.ys[row], list(pairwise(points))
            below = sum(abs(b - a) * min(1, max(0, (y - a.imag) / (b - a).imag)) for a, b in steps)
            shares[~member] = below / sum(abs(b - a) for a, b in steps)
        return shares

    def hindrances(self, turning: Collection[int]) -> Iterator[tuple[int, int]]:
        """Each edge and row at which half of a firm gap is lost, or something presses on one of these edges."""
        for left, right, row in self._neighbours():
            spare = min(value_of(gap.form, self.xs) - gap.target for gap in self._gaps(left, right, row))
            if spare < (self.gaps.edge / 10 if ~left in turning or ~right in turning else -self.gaps.edge / 2):
                yield from ((~member, row) for member in (left, right) if member < 0)

    def has_sharp_wedge(self) -> bool:
        """Wedges are linearized at the solution before, so they can be missed by much."""
        return any(value_of(wedge.form, self.xs) < 0.85 * wedge.target for wedge in self._wedges())

    def _middle_row(self, edge: int) -> int:
        low, high = (self.row_of[end] for end in self.rows.ends[edge])
        return (low + high - 1) // 2 | 1

    def _reach(self, member: int, row: int) -> complex:
        """Half the width and height that it takes."""
        return self._half[member] if member >= 0 else self._labels.get((member, row), 0j) / 2

    def _piece(self, edge: int, y: float) -> tuple[int, int]:
        stops = self.stops[edge]
        above = bisect_right(stops, y, 1, len(stops) - 1, key=lambda stop: self.ys[self.row_of[stop]])
        return stops[above - 1], stops[above]

    def _form(self, member: int, y: float) -> Form:
        if member >= 0:
            return {member: 1}
        a, b = self._piece(~member, y)
        share = (y - self.ys[self.row_of[a]]) / self._height(a, b)
        return {a: 1 - share, b: share} if share else {a: 1}

    def _height(self, a: int, b: int) -> float:
        return self.ys[self.row_of[b]] - self.ys[self.row_of[a]]

    def _slant(self, a: int, b: int) -> Form:
        return {b: 1 / self._height(a, b), a: -1 / self._height(a, b)}

    def _uprightness(self) -> Iterator[Penalty]:
        for edge, (stops, side, given, weight) in enumerate(
            zip(self.stops, self.sides, self.given_sides, self._weights)
        ):
            pieces = list(pairwise(stops))
            longest = max(pieces, key=lambda piece: self._height(*piece))
            for a, b in pieces:
                height, cost = self._height(a, b), _LONG_PIECE if len(pieces) > 1 and (a, b) == longest else 1.0
                cost *= weight
                back = _MONOTONE if given or (side and len(pieces) > 1) else cost
                yield Penalty({b: side or 1, a: -(side or 1)}, 0.02 * abs(given), back, cost, _SPRING / height)
                if given:
                    across = _BUNDLE_STEP if edge in self._bundles else _LEAST_SLANT * min(height, 1.5)
                    yield Penalty({b: side, a: -side}, across, 3 * _CLEAR)
            for before, after in pairwise(pieces):
                yield Penalty(difference(self._slant(*after), self._slant(*before)), 0, _KINK, _KINK)

    def _neighbours(self) -> Iterator[tuple[int, int, int]]:
        """Each member of a row with the nearest on either side that it does not cross, or not at a bend or a label."""
        bends = {(~edge, self.row_of[stop]) for edge, stops in enumerate(self.stops) for stop in stops[1:-1]}
        bends.update(self._labels)
        for row, members in self._rows:
            pairs: dict[tuple[int, ...], None] = {}
            for step in 1, -1:
                for rank, member in enumerate(members):
                    other = rank + step
                    while 0 <= other < len(members) and (member, members[other]) in self._crossing:
                        if (member, row) in bends or (members[other], row) in bends:
                            pairs[(member, members[other])[::step]] = None
                        other += step
                    if 0 <= other < len(members):
                        pairs[(member, members[other])[::step]] = None
            yield from ((left, right, row) for left, right in pairs)

    def _gaps(self, left: int, right: int, row: int) -> Iterator[Penalty]:
        """An edge clears both corners of a vertex. A label lies on its edge."""
        before, after, y = self._reach(left, row), self._reach(right, row), self.ys[row]
        width = before.real + after.real
        gap = self.gaps.vertex if left >= 0 and right >= 0 else self.gaps.edge
        rise = 0.0 if left >= 0 and right >= 0 else max(before.imag, after.imag)
        for at in {y - rise, y + rise}:
            yield Penalty(difference(self._form(right, at), self._form(left, at)), width + gap, _FIRM)

    def _separations(self) -> Iterator[Penalty]:
        """Two straight pieces that are apart at both ends of a stretch are apart all along it."""
        stretches: dict[tuple[float, ...], list[Penalty]] = {}
        for left, right, row in self._neighbours():
            for gap in self._gaps(left, right, row):
                if left < 0 and right < 0:
                    stretches.setdefault((left, right, gap.target, *gap.form), []).append(gap)
                else:
                    yield gap
        for gaps in stretches.values():
            yield from gaps[:: max(1, len(gaps) - 1)]

    def _corner_gaps(self) -> Iterator[Penalty]:
        """An edge that ends in a row clears the corners of the next few boxes on either side."""
        rows = [[member for member in members if member >= 0] for members in self.rows.members]
        for edge, ends in enumerate(self.rows.ends if self.gaps is _FOR_TEXT else ()):
            for end, way in zip(ends, (1, -1)):
                row = rows[self.row_of[end]]
                for side in 1, -1:
                    for other in row[row.index(end) :: side][1:_MOST_PASSED]:
                        half = self._half[other]
                        passing = self._form(~edge, self.ys[self.row_of[end]] + way * half.imag)
                        yield Penalty(difference(*({other: 1}, passing)[::side]), half.real + self.gaps.edge / 2, _FIRM)

    def _fans(self) -> Iterator[list[tuple[int, int]]]:
        """The pieces next to each vertex, above or below."""
        for rises, edges in self.rows.fans():
            yield [
                (stops[0], stops[1]) if rises else (stops[-2], stops[-1])
                for stops in map(self.stops.__getitem__, edges)
            ]

    def _wedges(self) -> Iterator[Penalty]:
        for pieces in self._fans():
            slants = [self._slant(*piece) for piece in pieces]
            wanted = wedge_widths([value_of(slant, self.xs) for slant in slants])
            for (left, right), width in zip(pairwise(slants), wanted):
                yield Penalty(difference(right, left), width, self.gaps.wedge_cost * len(pieces))

    def _crossing_angles(self) -> Iterator[Penalty]:
        for left, right, row in self.rows.crossings:
            y = (self.ys[row] + self.ys[row + 1]) / 2
            slants = (self._slant(*self._piece(edge, y)) for edge in (left, right))
            yield Penalty(difference(*slants), _LEAST_CROSSING, _CLEAR)


def _weights(rows: Rows, stride: int) -> list[float]:
    above, below = Counter(a for a, _ in rows.ends), Counter(b for _, b in rows.ends)
    return [
        _LONG_EDGE if rows.row_of[b] - rows.row_of[a] > stride else _CHAIN if above[a] == below[b] == 1 else 1.0
        for a, b in rows.ends
    ]
