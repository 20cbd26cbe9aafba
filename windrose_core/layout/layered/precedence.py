"""What must come before what on each axis, so that the stated directions and the frames can all hold.

Each node is a point on an axis, and each cluster two: its sides. Two siblings of which one is a cluster must be apart
on one axis at least. Usually all can stand side by side. Where stated directions lead both east and west between them,
each pair is given one of its four ways to be apart, the most constrained pair first.
"""

from collections.abc import Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from heapq import heapify, heappop, heappush
from itertools import combinations
from random import Random
from typing import NamedTuple

from windrose_core.geometry.floats import Pair
from windrose_core.layout.layered.piece import Piece

_TRIES = 12  # of parting the siblings, each with other preferences


class Precedence:
    """A graph of arcs from earlier to later things."""

    def __init__(self, size: int, arcs: Sequence[Pair] = ()) -> None:
        self.later: list[list[int]] = [[] for _ in range(size)]
        for a, b in arcs:
            self.later[a].append(b)

    def reaches(self, start: int, end: int) -> bool:
        seen, stack = {start}, [start]
        while stack and end not in seen:
            fresh = [other for other in self.later[stack.pop()] if other not in seen]
            seen.update(fresh)
            stack += fresh
        return end in seen

    def sorted_by(self, priority: Sequence[float]) -> list[int]:
        """The topological order that takes the lowest priority whenever it has a choice. It leaves cycles out."""
        waiting = [0] * len(self.later)
        for other in (other for others in self.later for other in others):
            waiting[other] += 1
        heapify(ready := [(priority[thing], thing) for thing, count in enumerate(waiting) if not count])
        order = []
        while ready:
            order.append(heappop(ready)[1])
            for other in self.later[order[-1]]:
                waiting[other] -= 1
                if not waiting[other]:
                    heappush(ready, (priority[other], other))
        return order


class Apart(NamedTuple):
    """Arcs between nodes and sides that keep siblings apart."""

    across: list[Pair]
    along: list[Pair]
    is_tangled: bool  # the siblings cannot simply be sorted across


class NoFrame(Exception):
    """The argument is a cluster whose frame the stated directions seem to rule out."""


def sides(piece: Piece, thing: int) -> Pair:
    """Its first and last point on an axis. A thing is a node, or the first side of a cluster."""
    return (thing, thing + 1) if thing >= len(piece.nodes) else (thing, thing)


def first_side(piece: Piece, cluster: int) -> int:
    return len(piece.nodes) + 2 * cluster


def point_count(piece: Piece) -> int:
    return first_side(piece, len(piece.clusters))


def children(piece: Piece) -> dict[int | None, list[int]]:
    found: dict[int | None, list[int]] = {}
    for node, each in enumerate(piece.nodes):
        found.setdefault(each.cluster, []).append(node)
    for cluster, (parent, *_) in enumerate(piece.clusters):
        found.setdefault(parent, []).append(first_side(piece, cluster))
    return found


def nesting_arcs(piece: Piece) -> Iterator[Pair]:
    for cluster, things in children(piece).items():
        for first, last in (sides(piece, thing) for thing in things) if cluster is not None else ():
            yield from ((first_side(piece, cluster or 0), first), (last, first_side(piece, cluster or 0) + 1))


def stated_arcs(piece: Piece, along: bool) -> list[Pair]:
    signs = ((link, link.stated.imag if along else link.stated.real) for link in piece.links)
    return [(link.source, link.target) if sign > 0 else (link.target, link.source) for link, sign in signs if sign]


def siblings_of(piece: Piece, a: int, b: int) -> Pair:
    """The two things in one cluster that are or hold these nodes."""
    ups = [[node, *(first_side(piece, cluster) for cluster in piece.around(node))] for node in (a, b)]
    while ups[0][-1] == ups[1][-1]:
        del ups[0][-1], ups[1][-1]
    return ups[0][-1], ups[1][-1]


def kept_apart(piece: Piece, priority: Sequence[float]) -> Apart:
    """`priority` says which nodes and sides would rather come early along the flow."""
    lifted: TopologicalSorter[int] = TopologicalSorter()
    for a, b in stated_arcs(piece, along=False):
        lifted.add(*siblings_of(piece, b, a))
    try:
        lifted.prepare()
        return Apart([], [], False)
    except CycleError:
        pass
    pairs = [pair for things in children(piece).values() for pair in combinations(things, 2)]
    pairs = [pair for pair in pairs if max(pair) >= len(piece.nodes)]
    for attempt in range(_TRIES):
        random = Random(attempt)
        shuffled = [random.random() for _ in priority] if attempt > 1 else priority
        found = _parted(piece, random.sample(pairs, len(pairs)) if attempt else list(pairs), shuffled, attempt & 1)
        if isinstance(found, Apart):
            return found
        stuck = max(found)
    raise NoFrame((stuck - len(piece.nodes)) // 2)


def _parted(piece: Piece, pairs: list[Pair], priority: Sequence[float], first_axis: int) -> Apart | Pair:
    """Or else the pair that was left with no way."""
    closures = [
        _Closure(point_count(piece), [*nesting_arcs(piece), *stated_arcs(piece, along)]) for along in (False, True)
    ]
    apart = Apart([], [], True)

    def ways(pair: Pair) -> list[tuple[int, int, int]]:
        a, b = (sides(piece, thing) for thing in sorted(pair, key=priority.__getitem__))
        arcs = ((axis, *arc) for axis in (first_axis, 1 - first_axis) for arc in ((a[1], b[0]), (b[1], a[0])))
        return [(axis, early, late) for axis, early, late in arcs if not closures[axis].reaches(late, early)]

    while pairs:
        pair = min(pairs[:200], key=lambda pair: len(ways(pair)))
        if not (possible := ways(pair)):
            return pair
        pairs.remove(pair)
        axis, early, late = next((way for way in possible if closures[way[0]].reaches(*way[1:])), possible[0])
        closures[axis].add(early, late)
        (apart.along if axis else apart.across).append((early, late))
    return apart


class _Closure:
    """What each point reaches, as a bit mask."""

    def __init__(self, size: int, arcs: Sequence[Pair]) -> None:
        self._reached = [1 << point for point in range(size)]
        for arc in arcs:
            self.add(*arc)

    def reaches(self, start: int, end: int) -> bool:
        return bool(self._reached[start] >> end & 1)

    def add(self, early: int, late: int) -> None:
        more = self._reached[late]
        self._reached = [mask | more if mask >> early & 1 else mask for mask in self._reached]
