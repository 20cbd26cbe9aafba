"""Transit lines: each is a strand of its own colour, and those that share an edge lie side by side."""

import cmath
import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import cmp_to_key, partial
from itertools import combinations
from typing import NamedTuple

from windrose_core.geometry.floats import dot, unit
from windrose_core.geometry.pixels import as_pixel, offset_line
from windrose_core.instance import Instance, TransitLine
from windrose_core.measure.dimensions import STOP_ROUNDING, STRAND_PITCH, STRAND_WIDTH, bundle_width
from windrose_core.model.drawing import Pixel
from windrose_core.render.palette import own_colour
from windrose_core.render.scene import Line, Paint

_MOST_FOLLOWED = 200  # edges along which two lines are followed to see how they part
_MOST_SET_BACK = 0.4  # of a segment
_STRAIGHT = 0.05  # the sine of a smaller turn is none


def strand_paint(line: TransitLine, count: int = 1) -> Paint:
    return Paint(own_colour("line", line.color) or "ink", width=round(STRAND_WIDTH * _pitch(count) / STRAND_PITCH, 2))


def _pitch(count: int) -> float:
    return bundle_width(count) / count


class Stop(NamedTuple):
    """A station on one stretch of lines. Where they turn, its mark lies on the curve."""

    middle: complex
    across: complex
    lines: Sequence[TransitLine]


class Transit:
    """The strands of the edges in `shown`. Lines are joined up at the `junctions`, and where they turn at `stops`."""

    def __init__(
        self,
        instance: Instance,
        lines: Sequence[Sequence[Pixel]],
        shown: Sequence[int],
        junctions: set[int],
        stops: Collection[int] = (),
    ) -> None:
        self._edges, self._lines, self._tails = instance.edges, lines, instance.tails()
        self._darts: defaultdict[tuple[int, TransitLine], list[int]] = defaultdict(list)
        for edge in shown:
            for line in dict.fromkeys(self._edges[edge].lines):
                for dart in 2 * edge, 2 * edge + 1:
                    self._darts[self._tails[dart], line].append(dart)
        widest: defaultdict[int, int] = defaultdict(int)
        for edge in shown:
            for vertex in junctions.intersection(self._edges[edge].ends):
                widest[vertex] = max(widest[vertex], len(self._edges[edge].lines))
        further = STOP_ROUNDING if stops else STRAND_PITCH
        self._set_back = {vertex: bundle_width(count) / 2 + further for vertex, count in widest.items()}
        self.stops = dict(self._stops(stops))
        self._strands = {edge: self._strands_of(edge) for edge in shown}

    def _stops(self, vertices: Collection[int]) -> Iterator[tuple[int, Stop]]:
        for vertex, darts in {vertex: darts for (vertex, _), darts in self._darts.items()}.items():
            if vertex in vertices and len(darts) <= 2:
                ends = [self._lines[dart >> 1][:: -1 if dart & 1 else 1][:2] for dart in darts]
                middle, one, other = complex(*ends[0][0]), self._heading(darts[0]), self._heading(darts[-1])
                if darts[1:] and abs(one + other) > _STRAIGHT:
                    self._set_back[vertex] = back = min(STOP_ROUNDING, *(_MOST_SET_BACK * math.dist(*e) for e in ends))
                    middle += (one + other) * back / 4
                lines = list(dict.fromkeys(self._edges[darts[0] >> 1].lines))
                yield vertex, Stop(middle, 1j * unit(one - other * (len(darts) - 1)), lines)

    def strands(self, edge: int, cuts: Sequence[float] = ()) -> list[Line]:
        """The `cuts` are those of the edge's middle. Each strand's curves begin abreast of them."""
        strands, route = self._strands[edge], [complex(*pixel) for pixel in self._lines[edge]]

        def own(points: Sequence[Pixel]) -> Iterator[float]:
            for bend, cut in enumerate(cuts, 1):
                at, before, after = (complex(*points[bend + step]) for step in (0, -1, 1))
                longer = dot(at - route[bend], unit(route[bend] - route[bend - 1]))
                yield cut and round(max(min(cut + longer, abs(at - before), abs(after - at)), 0), 1)

        paint = partial(strand_paint, count=len(strands))
        return [Line(points, paint(line), "strand", tuple(own(points))) for line, points in strands.items()]

    def joins(self) -> Iterator[tuple[int, Line]]:
        """Each junction, with a curve for each line that passes through it."""
        for (vertex, line), darts in self._darts.items():
            if vertex in self._set_back:
                ends = [self._strands[dart >> 1][line][:: -1 if dart & 1 else 1] for dart in darts[:4]]
                paint = strand_paint(line, max(len(self._strands[dart >> 1]) for dart in darts))
                yield from ((vertex, _join(a, b, paint)) for a, b in combinations(ends, 2))

    def _strands_of(self, edge: int) -> dict[TransitLine, list[Pixel]]:
        order = sorted(dict.fromkeys(self._edges[edge].lines), key=cmp_to_key(partial(self._compare, edge)))
        route = list(self._lines[edge])
        for vertex in self._edges[edge].ends:
            start, step = complex(*route[0]), complex(*route[1]) - complex(*route[0])
            if vertex in self._set_back:
                route[0] = as_pixel(start + unit(step) * min(self._set_back[vertex], _MOST_SET_BACK * abs(step)))
            route.reverse()
        pitch, middle = _pitch(len(order)), (len(order) - 1) / 2
        return {line: offset_line(route, (rank - middle) * pitch) for rank, line in enumerate(order)}

    def _compare(self, edge: int, a: TransitLine, b: TransitLine) -> int:
        """Negative if a runs on the left of b.

        Each end of their common stretch has a wish. All its edges follow the same one, so two lines that must cross
        do so at an end.
        """
        ahead, behind = self._parting(2 * edge, a, b), self._parting(2 * edge + 1, a, b)
        wishes = [(ahead[0], ahead[1]), (behind[0], -behind[1])]
        return next((side for _, side in sorted(wishes) if side), 1 if (a > b) == (ahead[0] > behind[0]) else -1)

    def _parting(self, dart: int, a: TransitLine, b: TransitLine) -> tuple[int, int]:
        """The last dart that two lines share from this one on, and the side to which a then leaves b, or 0."""
        for _ in range(_MOST_FOLLOWED):
            vertex = self._tails[dart ^ 1]
            ways = [[way for way in self._darts[vertex, line] if way != dart ^ 1] for line in (a, b)]
            shared = [way for way in ways[0] if way in ways[1]]
            if len(shared) != 1:
                break
            dart = shared[0]
        if shared or not all(ways):
            return dart, 0
        turns = [cmath.phase(self._heading(way[0]) / -self._heading(dart ^ 1)) for way in ways]
        return dart, -1 if turns[0] < turns[1] else 1

    def _heading(self, dart: int) -> complex:
        start, end = self._lines[dart >> 1][:: -1 if dart & 1 else 1][:2]
        return unit(complex(*end) - complex(*start))


def _join(first: Sequence[Pixel], second: Sequence[Pixel], paint: Paint) -> Line:
    """From the start of one strand to that of another, leaving and arriving along them."""
    a, b = complex(*first[0]), complex(*second[0])
    one, other, reach = unit(a - complex(*first[1])), unit(b - complex(*second[1])), abs(b - a) / 3
    if abs(sine := (one / other).imag) > _STRAIGHT:
        ahead, behind = ((b - a) / other).imag / sine, ((b - a) / one).imag / sine
        if reach / 2 < min(ahead, behind) and max(ahead, behind) < 5 * reach:  # they meet in one corner
            corner = [first[0], as_pixel(a + ahead * one), second[0]]
            return Line(corner, paint, "strand", (math.floor(10 * min(ahead, behind)) / 10,))
    points = [a, a + reach * one, b + reach * other, b]
    pixels = list(map(as_pixel, points))
    cut = math.floor(10 * min(reach, abs(points[2] - points[1]) / 2)) / 10
    return Line(pixels, paint, "strand", (cut, cut) if cut else ())
