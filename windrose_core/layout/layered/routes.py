"""The curves of the links: each is a string pulled taut between the boxes that it passes, with its bends rounded.

The order says on which side of each box a link lies. Every box gives it two *gates*, at the box's corners, set off by a
lane for each link in between. Taut strings that keep to their sides cross only where the order says so.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from windrose_core.geometry.floats import bounds, unit
from windrose_core.layout.layered.anchors import anchors_of
from windrose_core.layout.layered.levels import LANE, LOOP_REACH, LOOP_WIDTH, Chain, Levels, flat_sizes, loop_sizes
from windrose_core.layout.layered.ordering import heading
from windrose_core.layout.layered.piece import Curve
from windrose_core.layout.layered.positions import Positions
from windrose_core.layout.layered.precedence import first_side
from windrose_core.measure.dimensions import ARROW_ROOM
from windrose_core.model.clock import Pausing

Box = tuple[complex, complex]  # its corners with the least and the greatest coordinates

# In pixels.
_BERTH, _NEXT_LANE = 10, 9  # from a box to the first link that passes it, and on to the next
_CUTS = (90, 64, 45, 32, 22, 15, 10, 6, 3)  # from a bend to where its curve begins, the roundest first
_MOST_SHORTCUT = 8  # by which a curve may miss its bend
_CLEARANCE = 2.5  # between a curve and a box
_HALVINGS = 14  # of a segment, to find where it meets an outline


class _Gate(NamedTuple):
    along: float
    least: float = -math.inf
    most: float = math.inf


class Router:
    def __init__(self, levels: Levels, at: Positions, is_plain: bool) -> None:
        """`is_plain` keeps each link upright in every level, which is sure to be valid."""
        self._levels, self._piece, self._at, self._is_plain = levels, levels.piece, at, is_plain
        self._rank = [{item: rank for rank, item in enumerate(some)} for some in at.members]
        self._anchors = anchors_of(levels, at, is_plain)
        self._flat_strings, self._loop_strings = list(self._flats()), list(self._loops())
        self._beside: list[list[Box]] = [[] for _ in levels.kinds]  # labels and loops, which lie next to their nodes
        for link, points, label in *self._flat_strings, *self._loop_strings:
            source, target, size, *_ = self._piece.links[link]
            corners = [label - size / 2, label + size / 2] * bool(size) + points[1:-1] * (source == target)
            self._beside[levels.items[source].first] += [bounds(corners)] if corners else []

    def centre(self, item: int) -> complex:
        return self._at.centre(self._levels, item)

    def frame(self, cluster: int) -> Box:
        wall = first_side(self._piece, cluster)
        (top, _), (_, bottom) = (
            self._at.bands[level] for level in (self._levels.items[wall].first, self._levels.items[wall].last)
        )
        return complex(self._at.xs[wall], top), complex(self._at.xs[wall + 1], bottom)

    def curves(self) -> Pausing[dict[int, Curve]]:
        strings: dict[int, tuple[list[complex], list[Box], complex | None]] = {}
        for chain in self._levels.chains:
            points, boxes = self._string(chain)
            points, level = points[:: heading(self._levels, chain)], chain.label_level
            label = None if level is None else complex(self._at.xs[chain.items[1]], self._at.middle(level))
            if chain.link in strings:  # the second half of an arch
                points, boxes = strings[chain.link][0] + points, strings[chain.link][1] + boxes
                label = self.centre(max(chain.items[0], chain.items[-1]))
            strings[chain.link] = points, boxes, label
            yield
        strings.update(
            (link, (points, [], label)) for link, points, label in (*self._flat_strings, *self._loop_strings)
        )
        return {link: self._finished(link, *string) for link, string in strings.items()}

    def _string(self, chain: Chain) -> tuple[list[complex], list[Box]]:
        items, at = self._levels.items, self._at
        (start, beside_start, is_crowded), (end, beside_end, is_end_crowded) = (
            self._anchors[chain, 0],
            self._anchors[chain, -1],
        )
        entered = self._levels.entered_walls(chain)
        gates: list[_Gate] = []
        boxes: list[Box] = []
        for item in chain.items:
            x, beside = at.xs[item], (0, 0)
            if item in (chain.items[0], chain.items[-1]):
                x, beside = (start.real, beside_start) if item == chain.items[0] else (end.real, beside_end)
            for level in range(items[item].first, items[item].last + 1):
                if self._is_plain:
                    gates += [_Gate(along, x, x) for along in at.bands[level]]
                for box in self._beside[level]:
                    boxes.append(box)
                    side = 1 if box[0].real + box[1].real > 2 * x else -1
                    gates += self._gates(box, level, side, beside[side > 0], x)
                for side, lanes in zip((-1, 1), beside):
                    for box, passing in self._obstacles(item, level, side, lanes, entered):
                        boxes.append(box)
                        gates += self._gates(box, level, side, passing, x)
        if chain.label_level is not None:
            x = at.xs[chain.items[1]]
            if self._piece.links[chain.link].label or is_crowded or is_end_crowded:
                gates.append(_Gate(at.middle(chain.label_level), x, x))
        return _taut(start, sorted(gate for gate in gates if start.imag < gate.along < end.imag), end), boxes

    def _obstacles(self, item: int, level: int, side: int, lanes: int, entered: set[int]) -> Iterator[tuple[Box, int]]:
        """The boxes to one side that no nearer one hides, each with the number of links in between."""
        members, (low, high), hidden = self._at.members[level], self._at.bands[level], -1.0
        middle, rank = (low + high) / 2, self._rank[level][item] + side
        while 0 <= rank < len(members) and hidden < high - middle - 0.5:
            other, rank = members[rank], rank + side
            each, x = self._levels.items[other], self._at.xs[other]
            left, right, half = each.box(level)
            if each.kind == "wall" and (other not in entered or each.is_solid(level)):
                half = high - middle
            elif not each.is_solid(level):
                lanes += each.kind != "wall"
                continue
            if half > hidden:
                hidden = half
                yield (complex(x - left, middle - half), complex(x + right, middle + half)), lanes

    def _gates(self, box: Box, level: int, side: int, lanes: int, x: float) -> Iterator[_Gate]:
        """They stay within half of the zones beside the level, so that those of two levels never interlock."""
        bands, berth = self._at.bands, _BERTH + lanes * _NEXT_LANE
        before = (bands[level - 1][1] + bands[level][0]) / 2 if level else -math.inf
        after = (bands[level][1] + bands[level + 1][0]) / 2 if level + 1 < len(bands) else math.inf
        for corner, room, sign in (box[0].imag, box[0].imag - before, -1), (box[1].imag, after - box[1].imag, 1):
            along = corner + sign * min(0.7 * berth, room * (lanes + 2) / (lanes + 3))
            yield (
                _Gate(along, least=min(x, box[1].real + berth))
                if side < 0
                else _Gate(along, most=max(x, box[0].real - berth))
            )

    def _flats(self) -> Iterator[tuple[int, list[complex], complex]]:
        """Those of one pair lie one below another, with their labels in the gap beside the left end."""
        items, xs = self._levels.items, self._at.xs
        for pair, links in self._levels.flats.items():
            left, level = min(pair, key=xs.__getitem__), items[pair[0]].first
            following = self._at.members[level][self._rank[level][left] + 1]
            x = (xs[left] + items[left].box(level)[1] + xs[following] - items[following].box(level)[0]) / 2
            heights = [size.imag for size in flat_sizes(self._levels, pair)]
            reach = 0.3 * min(self._piece.nodes[node].size.imag for node in pair)
            for link, height, bottom in zip(links, heights, accumulate(heights)):
                offset = bottom - height / 2 - sum(heights) / 2
                near = offset * min(1, reach / max(sum(heights) / 2 - min(heights) / 2, 1e-9))
                start, end = (self.centre(node) + near * 1j for node in self._piece.links[link][:2])
                middle = complex(x, self._at.middle(level) + offset)
                half = math.copysign(
                    max(size.real for size in flat_sizes(self._levels, pair)) / 2 + 1, (end - start).real
                )
                yield (
                    link,
                    [start, middle - half, middle + half, end] if abs(near - offset) > 0.1 else [start, end],
                    middle,
                )

    def _loops(self) -> Iterator[tuple[int, list[complex], complex]]:
        for node, links in self._levels.loops.items():
            sizes, half, side = (
                loop_sizes(self._levels, node),
                self._piece.nodes[node].size / 2,
                self._levels.loop_side[node],
            )
            total = sum(size.imag for size in sizes)
            for link, size, bottom in zip(links, sizes, accumulate(size.imag for size in sizes)):
                offset, sign = bottom - size.imag / 2 + (2 * LANE if side == 2 else -total / 2), min(side, 1)
                inner = complex(
                    sign * max(0, half.real - 0.9 * min(half.imag, 16)),
                    offset / (abs(offset) + half.imag) * half.imag * 0.7,
                )
                anchor = self.centre(node) + (inner if offset == 0 else complex(0.6 * inner.real, inner.imag))
                tip = self.centre(node) + complex(sign * (half.real + LOOP_REACH - 3), offset)
                label = tip + sign * (3 + self._piece.links[link].label.real / 2)
                yield link, [anchor, tip - 0.46j * LOOP_WIDTH, tip + 0.46j * LOOP_WIDTH, anchor], label

    def _finished(self, index: int, points: list[complex], boxes: Sequence[Box], label: complex | None) -> Curve:
        link = self._piece.links[index]
        for node, cluster in zip(link[:2], link.stops_at):
            points = _from_outside(points, self._inside_test(node, cluster, points[-1], label if link.label else None))[
                ::-1
            ]
        if link.source == link.target:
            cuts: Sequence[float] = [0.49 * abs(points[2] - points[1])] * 2 if len(points) == 4 else []
        else:
            cuts = [] if self._is_plain else _cuts(points, boxes, label if link.label else None)
        return Curve(points, cuts, label if link.label else None)

    def _inside_test(self, node: int, cluster: int | None, *outside: complex | None) -> Callable[[complex], bool]:
        """For the frame that a link stops at, unless its label or other end lies in there. Or else for its node."""
        if cluster is not None:
            frame = self.frame(cluster)
            if not any(point is not None and _holds(frame, point) for point in outside):
                return lambda point: _holds(frame, point)
        outline, centre, axes = self._piece.nodes[node].outline, self.centre(node), self._piece.axes
        return lambda point: outline.gauge(axes.back(point - centre).conjugate()) < 1


def _holds(box: Box, point: complex, margin: float = 0) -> bool:
    low, high = box
    return low.real - margin < point.real < high.real + margin and low.imag - margin < point.imag < high.imag + margin


def _taut(start: complex, gates: Sequence[_Gate], end: complex) -> list[complex]:
    """The shortest way through the gates, by the funnel algorithm: it bends where the range of slopes closes."""
    gates, points, first = [*gates, _Gate(end.imag, end.real, end.real)], [start], 0
    while first < len(gates):
        here, low, high, bend = points[-1], (-math.inf, 0), (math.inf, 0), (len(gates) - 1, end.real)
        for index in range(first, len(gates)):
            along, least, most = gates[index]
            if along - here.imag < 1e-6:
                continue
            slopes = (least - here.real) / (along - here.imag), (most - here.real) / (along - here.imag)
            if slopes[0] > high[0] + 1e-9 or slopes[1] < low[0] - 1e-9:
                bend = (high[1], gates[high[1]].most) if slopes[0] > high[0] else (low[1], gates[low[1]].least)
                break
            low, high = (
                (slopes[0], index) if slopes[0] >= low[0] else low,
                (slopes[1], index) if slopes[1] <= high[0] else high,
            )
        points.append(complex(bend[1], gates[bend[0]].along))
        first = bend[0] + 1
    return points


def _from_outside(points: Sequence[complex], is_inside: Callable[[complex], bool]) -> list[complex]:
    """The rest of a line, from where it first leaves a shape."""
    for rank, (start, end) in enumerate(pairwise(points), 1):
        if not is_inside(end):
            for _ in range(_HALVINGS):
                start, end = ((start + end) / 2, end) if is_inside((start + end) / 2) else (start, (start + end) / 2)
            return [end, *points[rank + (abs(points[rank] - end) < 0.5 and rank + 1 < len(points)) :]]
    return list(points)


def _cuts(points: Sequence[complex], boxes: Sequence[Box], label: complex | None) -> list[float]:
    """For each bend the widest curve that keeps clear of the boxes. It leaves room for the arrowheads."""
    lengths, cuts = [abs(b - a) for a, b in pairwise(points)], []
    for rank, (a, bend, b) in enumerate(zip(points, points[1:], points[2:])):
        before = lengths[rank] - ARROW_ROOM if rank == 0 else lengths[rank] / 2
        after = lengths[rank + 1] - ARROW_ROOM if rank + 2 == len(lengths) else lengths[rank + 1] / 2
        back, onward, most = unit(a - bend), unit(b - bend), max(0.0, min(before, after))
        shortcut = abs(back + onward) / 4
        for cut in (min(most, _CUTS[0]), *(cut for cut in _CUTS if cut < most), 0):
            curve = [bend + cut * ((1 - t) ** 2 * back + t * t * onward) for t in (0.2, 0.35, 0.5, 0.65, 0.8)]
            is_near = cut * shortcut <= (_MOST_SHORTCUT / 2 if bend == label else _MOST_SHORTCUT)
            if is_near and not any(_holds(box, point, _CLEARANCE) for box in boxes for point in curve):
                break
        cuts.append(math.floor(cut * 10) / 10)
    return cuts if any(cuts) else []
