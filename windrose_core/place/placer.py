"""Label placement from candidates: greedy by cost, then local repair of the worst."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from windrose_core.geometry.pixels import Box, nearest_in, square
from windrose_core.measure.text import Alignment
from windrose_core.model.drawing import Pixel
from windrose_core.place.occupancy import Occupancy

# Costs, beside a place's own, which is about 1 at the worst.
_RUN_ON = 1.0  # within an em of something else on its line, so that two names could read as one
_AMBIGUOUS = 1.1  # as near to another vertex or edge as to its own
_CUT_OFF = 1.5  # an edge runs between it and its vertex
_LEADER_CROSSED = 0.6  # for each edge under its leader
_CROSSED = 3.5  # for each edge through the text
_TOUCHING = 7.0  # on a vertex or on other text
_COVERED = 60.0  # and wholly so
_ILLEGIBLE = 0.2  # the share of a text that may be covered
_RIVAL_EDGE = 12  # pixels within which another edge could be taken for a label's own
_BEAD = 5  # pixels between the small boxes that stand for a leader among the obstacles
_PADDING = 1.5  # pixels kept free left and right of a text

_TRIES_EACH, _SPARE_TRIES, _MOST_TRIES = 10, 1500, 30_000  # candidates priced; bounds the time
_SPARE_EACH, _MOST_SPARED = 70, 120  # a figure of about this many texts is read name by name, and gets more tries
_RETRY = 0.4  # of a try, to price what other texts have changed
_NEIGHBOURS = 4  # texts that choose again with one in trouble


class Candidate(NamedTuple):
    box: Box
    lines: Sequence[str]
    size: float
    anchor: Alignment = "middle"
    cost: float = 0
    owner: Pixel | None = None  # the vertex that the text should be seen to belong to
    edge: int | None = None  # or the edge
    leader: tuple[Pixel, Pixel] | None = None  # a thin line from the vertex to a text that stands far off
    is_on_edge: bool = False  # it interrupts its edge
    slanted: bool = False  # it is turned about the middle of its box, to rise at 45°

    def beads(self) -> list[Box]:
        if not self.leader:
            return []
        start, end = (complex(*pixel) for pixel in self.leader)
        count = math.ceil(abs(end - start) / _BEAD)
        steps = (start + (end - start) * (bead + 0.5) / count for bead in range(count))
        return [square((step.real, step.imag), 1) for step in steps]


class Placed(NamedTuple):
    candidate: Candidate
    cost: float
    crossed: bool
    legible: bool


Candidates = Callable[[], Iterable[Candidate]]  # a text's candidates, the cheapest first


def place_all(requests: Sequence[Candidates], occupancy: Occupancy) -> list[Placed]:
    """A candidate for each request, in a bounded number of tries. Those that are legible become obstacles."""
    placer = _Placer(requests, occupancy)
    placed = [placer.settle(index, waiting=len(requests) - index) for index in range(len(requests))]
    placer.mend(placed)
    return placed


class _Placer:
    def __init__(self, requests: Sequence[Candidates], occupancy: Occupancy) -> None:
        self._requests = requests
        self._obstacles = occupancy
        self._fixed: dict[object, tuple[int, float]] = {}  # edges through a place, and its cost whatever other texts do
        spare = max(_SPARE_TRIES, _SPARE_EACH * min(len(requests), 2 * _MOST_SPARED - len(requests)))
        self._tries_left: float = min(spare + _TRIES_EACH * len(requests), _MOST_TRIES)

    def settle(self, index: int, waiting: int = 1) -> Placed:
        """Give a request its cheapest candidate. It may take several times its share of the tries."""
        best = None
        for candidate in islice(self._requests[index](), max(2, int(4 * self._tries_left / waiting))):
            if best and candidate.cost >= best.cost:
                break
            best = self._priced(candidate, best.cost if best else math.inf) or best
        assert best is not None
        self._occupy([best])
        return best

    def mend(self, placed: list[Placed]) -> None:
        """Let each text in trouble choose before its neighbours, and keep the outcome if it is cheaper."""
        owners = {one.candidate.box: index for index, one in enumerate(placed)}
        troubled = [index for index, one in enumerate(placed) if one.cost > _RUN_ON]
        for index in sorted(troubled, key=lambda index: -placed[index].cost):
            if self._tries_left <= 0:
                return
            neighbours = [owners[box] for box in self._boxes_around(placed[index].candidate.box) if box in owners]
            group = list(dict.fromkeys([index, *neighbours[:_NEIGHBOURS]]))
            before = [placed[member] for member in group]
            self._vacate(before)
            after = [self.settle(member) for member in group]
            if sum(one.cost for one in after) < sum(one.cost for one in before):
                for member, one in zip(group, after):
                    placed[member], owners[one.candidate.box] = one, member
            else:
                self._vacate(after)
                self._occupy(before)

    def _priced(self, candidate: Candidate, to_beat: float) -> Placed | None:
        """The place with its whole cost, unless that is too high. The quicker tests come first."""
        obstacles, (left, top, right, bottom) = self._obstacles, candidate.box
        padded = left - _PADDING, top, right + _PADDING, bottom
        key = candidate.box, candidate.owner, candidate.edge, candidate.is_on_edge
        if key not in self._fixed:
            self._tries_left -= 1
            crossings = obstacles.crossings(padded, but=candidate.edge if candidate.is_on_edge else None)
            self._fixed[key] = crossings, _CROSSED * math.sqrt(crossings) or self._doubt(candidate)
        crossings, cost = self._fixed[key]
        cost += candidate.cost
        self._tries_left -= _RETRY
        if cost >= to_beat:
            return None
        share = obstacles.covered(padded) / ((right - left + 2 * _PADDING) * (bottom - top))
        cost += share and _TOUCHING + _COVERED * share
        if cost < to_beat and candidate.owner and obstacles.is_flanked(candidate.box, candidate.size, candidate.owner):
            cost += _RUN_ON
        if cost < to_beat and any(map(obstacles.covered, candidate.beads())):
            cost += _TOUCHING
        return Placed(candidate, cost, bool(crossings or share), share < _ILLEGIBLE) if cost < to_beat else None

    def _doubt(self, candidate: Candidate) -> float:
        """The cost of leaving it unclear whose text this is."""
        obstacles, (left, top, right, bottom), owner = self._obstacles, candidate.box, candidate.owner
        if candidate.leader:
            return _LEADER_CROSSED * obstacles.lines_between(*candidate.leader)
        if candidate.is_on_edge:
            return 0
        if candidate.edge is not None:
            around = left - _RIVAL_EDGE, top - _RIVAL_EDGE, right + _RIVAL_EDGE, bottom + _RIVAL_EDGE
            return _AMBIGUOUS * bool(obstacles.crossings(around, but=candidate.edge))
        if owner is None:
            return 0
        x, y = nearest_in(candidate.box, owner)
        is_cut_off = obstacles.lines_between((x, y), ((x + owner[0]) / 2, (y + owner[1]) / 2))
        return _CUT_OFF * bool(is_cut_off) + _AMBIGUOUS * obstacles.has_rival(candidate.box, owner)

    def _boxes_around(self, box: Box) -> list[Box]:
        left, top, right, bottom = box
        tripled = 2 * left - right, 2 * top - bottom, 2 * right - left, 2 * bottom - top
        return sorted(self._obstacles.boxes_near(tripled), key=lambda other: (math.dist(other, box), other))

    def _occupy(self, placed: Iterable[Placed]) -> None:
        for one in placed:
            if one.legible:
                for box in one.candidate.box, *one.candidate.beads():
                    self._obstacles.add(box)

    def _vacate(self, placed: Iterable[Placed]) -> None:
        for one in placed:
            if one.legible:
                for box in one.candidate.box, *one.candidate.beads():
                    self._obstacles.remove(box)
