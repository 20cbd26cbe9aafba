"""The paper's straight-line drawing of a graph whose blocks are edges or planar 3-trees, in fractions.

The induction runs forwards. Each block is drawn in an empty disc round the vertex it hangs from, and an
enclosing block before those inside it. Darts keep their order from north, and so their large angles.
"""

from bisect import bisect_left, insort
from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import sqrt
from typing import NamedTuple

from windrose_core.clock import Clock, Pausing
from windrose_core.drawing import Drawing
from windrose_core.geometry import darts_clockwise, on_integers, quadrant_of
from windrose_core.instance import Instance
from windrose_core.layout.exact import (
    Exact,
    distance_from_ray,
    heading_at,
    point_within,
    power_of_two_below,
    share_of,
    simple_between,
    third_side_ratio,
)
from windrose_core.layout.figure import Part

# For each vertex, its neighbours clockwise from north, each with the quadrant it lies in.
Rings = Sequence[dict[int, int]]
_HALF = Fraction(1, 2)


class _Block(NamedTuple):
    first: int  # the outer neighbours of the vertex it hangs from, clockwise. An edge has only one.
    last: int
    stacking: list[tuple[int, ...]]  # each inner vertex, with the three corners of the face it goes in


def rings_of(instance: Instance, drawing: Drawing) -> list[dict[int, int]]:
    _, lines = on_integers(instance, drawing)
    heads = [end for edge in instance.edges for end in (edge.target, edge.source)]
    quadrants = [quadrant_of(line[1][0] - line[0][0], line[1][1] - line[0][1]) for line in lines]
    around = darts_clockwise(instance, lines)
    return [{heads[dart]: quadrants[dart >> 1] ^ (dart & 1) * 2 for dart in darts} for darts in around]


def constructed(
    part: Part, start: Drawing, rings: Sequence[dict[int, int]], clock: Clock
) -> Pausing[list[Exact] | None]:
    """The part's points in the embedding of `start`. None if it is of another kind or time runs out."""
    local = {vertex: index for index, vertex in enumerate(part.vertices)}
    own = [{local[other]: quadrant for other, quadrant in rings[vertex].items()} for vertex in part.vertices]
    westmost = min(part.vertices, key=lambda vertex: start.points[vertex][0])
    points = yield from _built(own, local[westmost], clock)
    if points is None:
        return None
    scale = power_of_two_below(Fraction(2 * sqrt(len(points))) / max(max(abs(x), abs(y)) for x, y in points))
    return [(x * scale, y * scale) for x, y in points]


def _built(rings: Rings, westmost: int, clock: Clock) -> Pausing[list[Exact] | None]:
    builder = _Builder(rings, westmost)
    for vertex in builder.queue:
        for block in builder.blocks_at(vertex):
            if block is None:
                return None
            for _ in builder.draw(vertex, block):
                if clock.remaining() <= 0:
                    return None
                yield
    return [builder.points[vertex] for vertex in range(len(rings))]


class _Builder:
    def __init__(self, rings: Rings, root: int) -> None:
        self.rings = rings
        self.points: dict[int, Exact] = {root: (Fraction(0), Fraction(0))}
        self.queue = [root]
        self._room = {root: Fraction(1)}  # nothing but the vertex's own edges comes this near
        self._rank = [{other: rank for rank, other in enumerate(ring)} for ring in rings]
        self._degree_in_block = {root: 0}  # in the block that placed the vertex
        # The state of the vertex whose blocks are being drawn:
        self._order: list[int] = []
        self._drawn: list[int] = []  # ranks
        self._reach = Fraction(1)

    def blocks_at(self, vertex: int) -> Iterator[_Block | None]:
        """The blocks that hang from a vertex, clockwise from its outside. None for one of another kind."""
        order = self._order = list(self.rings[vertex])
        self._drawn = [rank for rank, other in enumerate(order) if other in self.points]
        if len(self._drawn) != self._degree_in_block[vertex]:  # a cycle that no triangles fill
            yield None
            return
        start = self._drawn[0] if self._drawn else 0
        place = {other: (rank - start) % len(order) for rank, other in enumerate(order)}
        enclosing = [(len(order), self._room[vertex])]
        for other in order[start:] + order[:start]:
            if other not in self.points:
                while enclosing[-1][0] < place[other]:
                    enclosing.pop()
                members = self._block_of(vertex, other)
                last = max(members & place.keys(), key=place.__getitem__)
                stacking = self._stacking(members, {vertex, other, last})
                if stacking is None or any(member in self.points for member in members - {vertex}):
                    yield None
                    return
                self._reach = self._room[vertex] = enclosing[-1][1]
                yield _Block(other, last, stacking)
                for member in members:
                    neighbours = members & self.rings[member].keys()
                    self._degree_in_block.setdefault(member, len(neighbours))
                    self._keep_clear(member, neighbours)
                enclosing.append((place[last], self._room[vertex]))
        self._keep_clear(vertex, set(order))

    def _block_of(self, a: int, b: int) -> set[int]:
        """The vertices that a chain of triangles joins to an edge."""
        edges, seen = [(a, b)], {frozenset((a, b))}
        for u, v in edges:
            for w in self.rings[u].keys() & self.rings[v].keys():
                for edge in (u, w), (v, w):
                    if frozenset(edge) not in seen:
                        seen.add(frozenset(edge))
                        edges.append(edge)
        return {end for edge in edges for end in edge}

    def _stacking(self, members: set[int], outer: set[int]) -> list[tuple[int, ...]] | None:
        """Peel off inner vertices of degree three. A planar 3-tree is left with its outer triangle."""
        around = {member: members & self.rings[member].keys() for member in members}
        ripe = [member for member in sorted(members - outer) if len(around[member]) == 3]
        peeled = []
        for member in ripe:
            corners = sorted(around[member])
            if len(corners) != 3 or any(corners[i - 1] not in around[corners[i]] for i in range(3)):
                return None
            peeled.append((member, *corners))
            for corner in corners:
                around[corner].remove(member)
                if len(around[corner]) == 3 and corner not in outer:
                    ripe.append(corner)
        whole = len(peeled) + len(outer) == len(members) and all(
            len(around[v]) == len(outer) - 1 for v in outer
        )
        return peeled[::-1] if whole else None

    def draw(self, vertex: int, block: _Block) -> Iterator[None]:
        x, y = self.points[vertex]
        steps = self._outer_steps(vertex, block.first, block.last)
        scale = power_of_two_below(self._reach / 2 / max(abs(dx) + abs(dy) for dx, dy in steps.values()))
        for other, (dx, dy) in steps.items():
            self._place(other, (x + dx * scale, y + dy * scale), vertex)
        yield
        for inner, *corners in block.stacking:
            quadrants = [self.rings[corner][inner] for corner in corners]
            self._place(inner, point_within([self.points[corner] for corner in corners], quadrants), vertex)
            yield

    def _place(self, vertex: int, point: Exact, hung_from: int) -> None:
        self.points[vertex], self._room[vertex] = point, self._reach / 4
        self.queue.append(vertex)
        if vertex in self._rank[hung_from]:
            insort(self._drawn, self._rank[hung_from][vertex])

    def _outer_steps(self, vertex: int, first: int, last: int) -> dict[int, Exact]:
        """The shape of an edge or of an outer triangle, as steps from the vertex it hangs from."""
        ring = self.rings[vertex]
        (low, high), (last_low, last_high) = self._gap(vertex, first), self._gap(vertex, last)
        if (ring[last] - ring[first]) % 4 == 2:  # the inner angle must stay under 180°
            low, last_high = max(low, _HALF), min(last_high, _HALF)
        first_share = self._share(vertex, first, low, high)
        step = heading_at(ring[first], first_share)
        if first == last:
            return {first: step}
        if ring[first] == ring[last]:
            last_low = first_share
        x, y = heading_at(ring[last], self._share(vertex, last, last_low, last_high))
        ratio = third_side_ratio(step, (x, y), self.rings[first][last])
        return {first: step, last: (x * ratio, y * ratio)}

    def _gap(self, vertex: int, other: int) -> tuple[Fraction, Fraction]:
        """The shares of its quadrant between which a new dart may lie."""
        ring, (x, y) = self.rings[vertex], self.points[vertex]
        after = bisect_left(self._drawn, self._rank[vertex][other])
        bounds = [Fraction(0), Fraction(1)]
        for side, index in enumerate((after - 1, after)):
            if (
                0 <= index < len(self._drawn)
                and ring[beside := self._order[self._drawn[index]]] == ring[other]
            ):
                bounds[side] = share_of((self.points[beside][0] - x, self.points[beside][1] - y), ring[other])
        return bounds[0], bounds[1]

    def _share(self, vertex: int, other: int, low: Fraction, high: Fraction) -> Fraction:
        """A share in the gap that leaves room for the darts still to come."""
        rank, ring = self._rank[vertex][other], self.rings[vertex]
        after = bisect_left(self._drawn, rank)
        end = self._drawn[after] if after < len(self._drawn) else len(self._order)
        end = bisect_left(self._order, ring[other] + 1, rank, end, key=ring.__getitem__)
        portion = (high - low) / (end - rank + 1)
        return simple_between(low + portion * 3 / 4, low + portion * 5 / 4)

    def _keep_clear(self, vertex: int, neighbours: set[int]) -> None:
        """Shrink the neighbours' discs until they miss the edges beside their own, and each other."""
        ring = sorted(neighbours, key=self._rank[vertex].__getitem__)
        x, y = self.points[vertex]
        steps = [(self.points[other][0] - x, self.points[other][1] - y) for other in ring]
        for index, other in enumerate(ring):
            beside = (steps[index - 1], steps[(index + 1) % len(ring)]) if len(ring) > 1 else ()
            dx, dy = steps[index]
            distance = min([max(abs(dx), abs(dy)), *(distance_from_ray((dx, dy), ray) for ray in beside)])
            self._room[other] = min(self._room[other], power_of_two_below(distance / 3))
