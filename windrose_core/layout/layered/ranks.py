"""Which way each link runs along the flow, which links lie level, and from that the row of each node.

Wishes are granted in turn, each unless it would close a cycle with those before it: stated directions, stacked
clusters, `same_rank`, the flow, and the wish of a sideways link to lie level. Authors write the main path first, so
the back edges of a depth-first search in the order of the input come last, and are the ones that give way.
"""

from collections.abc import Sequence
from typing import NamedTuple

from windrose_core.geometry.floats import Pair
from windrose_core.layout.layered.piece import Piece
from windrose_core.layout.layered.precedence import (
    Apart,
    Precedence,
    first_side,
    nesting_arcs,
    point_count,
    siblings_of,
    sides,
    stated_arcs,
)
from windrose_core.layout.rows.ranking import Arc, least_levels
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Pausing

_CLUSTER_HEIGHT_COST = 1.5  # for each row, against 1 for a link
_FREE_COST = 0.1


class Search(NamedTuple):
    """Depth first along the links, from the sources in the order of the input."""

    met: list[int]  # when each node was reached
    parent: list[int | None]
    back: set[int]  # links that lead to a node on the path


def searched(piece: Piece) -> Search:
    count = len(piece.nodes)
    leaving: list[list[Pair]] = [[] for _ in range(count)]
    for index, link in enumerate(piece.links):
        if link.source != link.target and (sign := (way := link.stated or link.wished).imag or abs(way)):
            is_forward = sign > 0 or not (link.stated or link.wished.imag)
            leaving[link.source if is_forward else link.target].append(
                (index, link.target if is_forward else link.source)
            )
    entered = {target for some in leaving for _, target in some}
    search, on_path, time = Search([-1] * count, [None] * count, set()), set(), 0
    for root in sorted(range(count), key=entered.__contains__):
        stack = [(root, iter(leaving[root]))] if search.met[root] < 0 else []
        while stack:
            node, rest = stack[-1]
            if search.met[node] < 0:
                search.met[node], time = time, time + 1
                on_path.add(node)
            index, target = next(rest, (-1, -1))
            if index < 0:
                on_path.remove(stack.pop()[0])
            elif target in on_path:
                search.back.add(index)
            elif search.met[target] < 0:
                search.parent[target] = node
                stack.append((target, iter(leaving[target])))
    return search


class Ranking(NamedTuple):
    """The points are the nodes and the clusters' sides. Those in one row by wish are all called by their leader."""

    leader: list[int]
    arcs: list[Arc]
    pulls: list[Arc]
    rising: dict[int, Pair]  # the earlier and later leader of each link that must change rows

    def rows(self, budget: Budget, more: Sequence[Arc] = ()) -> Pausing[list[int]]:
        """Of each point. `more` may bring further points, which come after these."""
        size = 1 + max([len(self.leader) - 1, *(max(arc.early, arc.late) for arc in more)])
        rows = yield from least_levels(size, [*self.arcs, *more], self.pulls, sorted(set(self.leader)), budget)
        return [rows[leader] for leader in self.leader]

    def pushed(self, rows: Sequence[int], node: int, way: int) -> list[int]:
        """With a node one row later or earlier, and whatever must then move too."""
        moved, stack = {self.leader[node]: rows[node] + way}, [self.leader[node]]
        arcs = [(a, b, step) if way > 0 else (b, a, step) for a, b, step in self.arcs]
        while stack:
            point = stack.pop()
            for a, b, step in arcs:
                if a == point and (moved.get(b, rows[b]) - moved[a]) * way < step:
                    moved[b] = moved[a] + way * int(step)
                    stack.append(b)
        return [moved.get(leader, row) for leader, row in zip(self.leader, rows)]


def ranking_of(piece: Piece, search: Search, apart: Apart, stacks_frames: bool) -> Ranking:
    """With `stacks_frames`, a link into or out of a frame has all of that frame after or before its other end."""
    firm, nesting = [*stated_arcs(piece, along=True), *apart.along], list(nesting_arcs(piece))
    order, leader = Precedence(point_count(piece), firm + nesting), list(range(point_count(piece)))
    ways = {
        index: (link.source, link.target)[:: int(link.stated.imag)]
        for index, link in enumerate(piece.links)
        if link.stated.imag
    }

    def level(a: int, b: int) -> bool:
        if leader[a] != leader[b] and not order.reaches(a, b) and not order.reaches(b, a):
            order.later[a].append(b)
            order.later[b].append(a)
            old, new = leader[b], leader[a]
            leader[:] = [new if each == old else each for each in leader]
        return leader[a] == leader[b]

    def orient(index: int, sign: float) -> None:
        a, b = piece.links[index][:2][:: int(sign)]
        if leader[a] != leader[b]:
            ways[index] = a, b = (b, a) if order.reaches(b, a) else (a, b)
            order.later[a].append(b)

    for nodes in piece.same_rank:
        for node in nodes[1:]:
            level(nodes[0], node)
    open_links = [
        (index, link) for index, link in enumerate(piece.links) if index not in ways and link.source != link.target
    ]
    open_links.sort(key=lambda each: each[0] in search.back)
    flowing = [(index, link.wished.imag) for index, link in open_links if link.wished.imag and not link.stated]
    for index, sign in flowing:
        if index not in search.back:
            orient(index, sign)
    sideways = [(index, link, sign) for index, link in open_links if (sign := (link.stated or link.wished).real)]
    neighbour: dict[tuple[int, float], int] = {}  # a node can be level with only one on each side
    # Late sources go first. Where only one of two links can lie level, the other then slants with the flow.
    for _, (a, b, *_), sign in sorted(sideways, key=lambda each: (not each[1].stated, -search.met[each[1].source])):
        if neighbour.get((a, sign), b) == b and neighbour.get((b, -sign), a) == a and level(a, b):
            neighbour[a, sign], neighbour[b, -sign] = b, a
    for index, link, _ in sideways:
        orient(index, -1 if link.source > link.target else 1)
    for index, sign in flowing:
        if index in search.back:
            orient(index, sign)
    for index, (early, late) in ways.items():
        a, b = _ends_with_frames(piece, index, early, late, stacks_frames)
        if (a, b) != (early, late) and not order.reaches(b, a):
            order.later[a].append(b)
            firm.append((a, b))

    rising = {index: (leader[a], leader[b]) for index, (a, b) in ways.items()}
    arcs = [Arc(leader[a], leader[b], 1) for a, b in (*firm, *ways.values())]
    arcs += [Arc(leader[a], leader[b], 0) for a, b in nesting]
    pulls = [Arc(a, b, 1) for a, b in rising.values()]
    pulls += [Arc(side, side + 1, _CLUSTER_HEIGHT_COST) for side in range(len(piece.nodes), len(leader), 2)]
    free = [(leader[link.source], leader[link.target]) for index, link in open_links if index not in ways]
    pulls += [Arc(a, b, _FREE_COST) for a, b in free if a != b]
    return Ranking(leader, list(dict.fromkeys(arcs)), pulls, rising)


def _ends_with_frames(piece: Piece, index: int, early: int, late: int, stacks_frames: bool) -> Pair:
    """The sides of the frames that a link stops at or passes, and otherwise its nodes."""
    if stacks_frames:
        before, after = siblings_of(piece, early, late)
        return sides(piece, before)[1], after
    link = piece.links[index]
    first, last = link.stops_at[:: 1 if early == link.source else -1]
    return early if first is None else first_side(piece, first) + 1, late if last is None else first_side(piece, last)


def without_empty_rows(piece: Piece, rows: Sequence[int]) -> list[int]:
    """Those of the nodes alone."""
    number = {row: rank for rank, row in enumerate(sorted(set(rows[: len(piece.nodes)])))}
    return [number[row] for row in rows[: len(piece.nodes)]]
