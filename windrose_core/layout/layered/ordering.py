"""One order across for all items, with few crossings. Any order that keeps the firm pairs can be drawn.

What the order must keep, and what it should, are terms for `sifting.py`. A start comes from a priority for each item,
and is made valid by sorting the siblings in each cluster.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from random import Random
from statistics import fmean

from windrose_core.geometry.floats import Pair, in_rising_order
from windrose_core.layout.layered.levels import Chain, Levels
from windrose_core.layout.layered.precedence import (
    Apart,
    Precedence,
    children,
    first_side,
    nesting_arcs,
    point_count,
    siblings_of,
    sides,
    stated_arcs,
)
from windrose_core.layout.layered.ranks import Search
from windrose_core.layout.layered.sifting import Sifter, Term
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Pausing

# The weights of segments.
_LINK, _WALL, _NODE = 10, 4, 12
CROSSING = _LINK * _LINK
# And of pairs.
_FIRM = 10**9
_AGAINST_THE_INPUT, _AGAINST_ITS_ORDER = 3, 150  # two links that leave a node; the latter if the order is asked for
_AGAINST_ITS_FLOW = 250  # a link in a cluster that flows sideways
_FLAT_BACKWARD = 45  # a link within a row, against the reading order
_IN_A_STRANGE_FRAME, _OUTSIDE_ITS_FRAME = 90, 120  # a stretch

_SWEEPS = 6  # of barycentres, down and up
_MOST_STARTS = 12
_KICKS = 3  # blocks that move uphill between two descents
_LARGEST_BLOCK = 40  # nodes in a subtree that moves as one


def stated_pairs(levels: Levels) -> Iterator[Pair]:
    """Items from left to right. A stretch lies between its ends, so that its link never turns back."""
    links = levels.piece.links
    yield from stated_arcs(levels.piece, along=False)
    for chain in levels.chains:
        if sign := links[chain.link].stated.real:
            yield from pairwise(chain.items[:: int(sign) * heading(levels, chain)])


def heading(levels: Levels, chain: Chain) -> int:
    """1 if its link runs from its first item to its last."""
    link = levels.piece.links[chain.link]
    return 1 if chain.items[0] == link.source or chain.items[-1] == link.target else -1


def port(levels: Levels, chain: Chain, end: int) -> complex | None:
    """At its first item (0) or its last (-1)."""
    link, node = levels.piece.links[chain.link], chain.items[end]
    return link.ports[node == link.target] if node in link[:2] else None


def fans(levels: Levels) -> dict[tuple[int, int], list[Chain]]:
    """The chains that begin (0) or end (-1) at each item."""
    found: dict[tuple[int, int], list[Chain]] = {}
    for chain in levels.chains:
        for end in 0, -1:
            found.setdefault((chain.items[end], end), []).append(chain)
    return found


class Ordering:
    def __init__(self, levels: Levels, search: Search, apart: Apart, budget: Budget) -> None:
        self._levels, self._piece, self._search, self._apart, self._budget = levels, levels.piece, search, apart, budget
        self._sifter = Sifter(len(levels.items), self._zones(), [*self._firm_pairs(), *self._wishes()], budget)
        self._blocks = [[item] for item in range(len(levels.items))] + self._larger_blocks()

    def best(self, priority: Sequence[float], effort: float) -> Pausing[tuple[list[int], int]]:
        """With its cost. It starts from the priority, and spends `effort` on other starts while links cross."""
        sifter, floor, random = self._sifter, self._budget.work - effort, Random(0)
        best: tuple[int, list[int]] | None = None
        for attempt in range(_MOST_STARTS if effort else 1):
            start = priority if not attempt else self._swept(priority if attempt == 1 else self._shuffled(random))
            sifter.start_from(self._valid(start))
            yield from sifter.descend(self._blocks)
            if sifter.cost >= CROSSING / 2 and effort:
                yield from self._improve(random, max(floor, self._budget.work - effort / 3))
            if best is None or sifter.cost < best[0]:
                best = sifter.cost, sifter.order
            if best[0] < CROSSING / 3 or self._budget.work < floor or self._budget.is_spent():
                break
        assert best
        # Sifting cannot turn the whole round, which the order of the input may ask for.
        mirror = list(range(len(priority)))
        for side in range(len(self._piece.nodes), point_count(self._piece), 2):
            mirror[side : side + 2] = side + 1, side
        sifter.start_from([mirror[item] for item in reversed(best[1])])
        return (sifter.order, sifter.cost) if sifter.cost < best[0] else (best[1], best[0])

    def _improve(self, random: Random, floor: float) -> Pausing[None]:
        """Iterated local search: a few moves uphill, and a descent that wanders where it is level."""
        sifter, idle = self._sifter, 0
        while idle < 3 and sifter.cost >= CROSSING / 2 and self._budget.work > floor and not self._budget.is_spent():
            order, cost = sifter.order, sifter.cost
            for block in random.choices(self._blocks, k=_KICKS * bool(idle)):
                sifter.move(block, random, heat=2 * CROSSING)
            yield from sifter.descend(self._blocks, random)
            idle = 0 if sifter.cost < cost else idle + 1
            if idle:
                sifter.start_from(order, cost)

    def first_priority(self, of_nodes: Sequence[float]) -> list[float]:
        """A stretch stands just before its later end."""
        levels = self._levels
        priority = [*of_nodes, *[0.0] * (len(levels.items) - len(of_nodes))]
        for rank, chain in enumerate(levels.chains):
            for item in (item for item in chain.items if item >= len(of_nodes)):
                priority[item] = max(priority[end] for end in levels.piece.links[chain.link][:2]) - 0.5 + rank * 1e-6
        return priority

    def _shuffled(self, random: Random) -> list[float]:
        return self.first_priority([random.random() * len(self._piece.nodes) for _ in self._piece.nodes])

    def _swept(self, priority: Sequence[float]) -> list[float]:
        """Each item moves to the mean of its neighbours in the level before, down and up in turn."""
        items, xs = self._levels.items, list(priority)
        members = self._levels.members([item for item in range(len(items)) if items[item].kind != "wall"])
        segments = [pair for chain in self._levels.chains for pair in pairwise(chain.items)]
        before: list[list[list[int]]] = [[[] for _ in items] for _ in "du"]
        for a, b in segments:
            before[0][b].append(a)
            before[1][a].append(b)
        for sweep in range(_SWEEPS):
            for level, some in list(enumerate(members))[:: -1 if sweep & 1 else 1]:
                for item in some:
                    if level == (items[item].last if sweep & 1 else items[item].first) and before[sweep & 1][item]:
                        xs[item] = fmean([xs[other] for other in before[sweep & 1][item]])
                some.sort(key=xs.__getitem__)
                for rank, (item, left) in enumerate(
                    zip(some, in_rising_order([xs[i] - k for k, i in enumerate(some)]))
                ):
                    xs[item] = left + rank
        self._budget.work -= 2 * _SWEEPS * sum(map(len, members))
        return xs

    def _valid(self, priority: Sequence[float]) -> list[int]:
        """The order nearest to the priority that keeps all firm pairs."""
        piece, levels, count = self._piece, self._levels, point_count(self._piece)
        wanted, inside = list(priority[:count]), children(piece)
        for cluster in reversed(range(len(piece.clusters))):
            wanted[first_side(piece, cluster)] = fmean([wanted[thing] for thing in inside[cluster]])
        arcs = [] if self._apart.is_tangled else [siblings_of(piece, *arc) for arc in stated_arcs(piece, along=False)]
        rank = {thing: rank for rank, thing in enumerate(Precedence(count, arcs).sorted_by(wanted))}
        walk, stack = [], sorted(inside[None], key=rank.__getitem__, reverse=True)
        while stack:
            walk.append(thing := stack.pop())
            if thing >= len(piece.nodes) and not (thing - len(piece.nodes)) & 1:
                stack += [
                    thing + 1,
                    *sorted(inside[(thing - len(piece.nodes)) // 2], key=rank.__getitem__, reverse=True),
                ]
        places = [0.0] * len(priority)
        for place, thing in enumerate(walk):
            places[thing] = place
        firm = Precedence(count, [*stated_arcs(piece, along=False), *nesting_arcs(piece), *self._apart.across])
        for place, thing in enumerate(firm.sorted_by(places)):
            places[thing] = place
        # A stretch takes the place of the node that is next in priority, within the bounds of a stated direction.
        nodes = sorted(range(len(piece.nodes)), key=priority.__getitem__)
        by_priority = sorted(range(len(priority)), key=priority.__getitem__)
        last = places[nodes[0]] - 0.9
        for item in by_priority:
            last = places[item] if item < len(piece.nodes) else last + 1e-4
            places[item] = places[item] if item < count else last
        for chain in levels.chains:
            link = piece.links[chain.link]
            if link.stated.real:
                low, high = sorted(places[end] for end in link[:2])
                for item in (item for item in chain.items if item >= count):
                    is_kept = low < places[item] < high and levels.rows[link.source] != levels.rows[link.target]
                    aside = (
                        (places[min(chain.items)] - (low + high) / 2) * 0.01 * (levels.items[item].kind == "stretch")
                    )
                    places[item] = places[item] if is_kept else (low + high) / 2 + 0.25 + aside / (high - low)
        return sorted(range(len(places)), key=places.__getitem__)

    def _zones(self) -> list[list[Term]]:
        items = self._levels.items
        zones: list[list[Term]] = [[] for _ in self._levels.kinds]
        for a, b in (pair for chain in self._levels.chains for pair in pairwise(chain.items)):
            zones[items[a].last].append((a, b, _LINK))
        for index, item in enumerate(items):
            for level in range(item.first, item.last):
                zones[level].append((index, index, _WALL if item.kind == "wall" else _LINK))
        members, weights = self._levels.members(range(len(items))), {"wall": _WALL, "stretch": _LINK, "node": _NODE}
        for (a, b), links in self._levels.flats.items():  # each crosses what stands between its ends
            between = [
                (item, item, weights[items[item].kind]) for item in members[items[a].first] if item not in (a, b)
            ]
            zones.append([(a, b, _LINK * len(links)), *between])
        return zones

    def _firm_pairs(self) -> Iterator[Term]:
        piece, levels, items = self._piece, self._levels, self._levels.items
        yield from ((b, a, 4 * _FIRM) for a, b in (*stated_pairs(levels), *nesting_arcs(piece)))
        for siblings in children(piece).values():
            for wall in (thing for thing in siblings if thing >= len(piece.nodes)):
                yield wall + 1, wall, 4 * _FIRM * len(siblings)
                for point in (point for thing in siblings if thing != wall for point in {*sides(piece, thing)}):
                    yield from self._between(wall, point, _FIRM)
        for chain in levels.chains if piece.clusters else ():
            ends = [set(piece.around(node)) for node in piece.links[chain.link][:2]]
            for stretch in (item for item in chain.items if items[item].kind != "node"):
                for cluster in set(range(len(piece.clusters))) - (ends[0] ^ ends[1]):
                    wall = first_side(piece, cluster)
                    if cluster in ends[0]:
                        yield from ((stretch, wall, _OUTSIDE_ITS_FRAME), (wall + 1, stretch, _OUTSIDE_ITS_FRAME))
                    else:
                        yield from self._between(wall, stretch, _IN_A_STRANGE_FRAME)

    def _between(self, wall: int, item: int, weight: int) -> Iterator[Term]:
        """The cost of standing between a cluster's walls, at any of its levels."""
        frame, other = self._levels.items[wall], self._levels.items[item]
        if frame.first <= other.last and other.first <= frame.last:
            yield from ((wall, item, weight), (wall + 1, item, -weight))

    def _wishes(self) -> Iterator[Term]:
        levels, piece = self._levels, self._piece
        for link in piece.links:
            if link.wished.real and not link.stated and link.source != link.target:
                yield (*link[:2][:: -int(link.wished.real)], _AGAINST_ITS_FLOW)  # type: ignore[misc]
            elif link.wished and link.source != link.target and levels.rows[link.source] == levels.rows[link.target]:
                yield link.target, link.source, _FLAT_BACKWARD
        for (node, end), chains in fans(levels).items():
            beyond = [(chain.items[1 if end == 0 else -2], port(levels, chain, end)) for chain in chains]
            ported = sorted((at.real, item) for item, at in beyond if at is not None)
            yield from ((b, a, CROSSING) for (x, a), (y, b) in combinations(ported[:12], 2) if x < y and a != b)
            leaving = [item for chain, (item, _) in zip(chains, beyond) if piece.links[chain.link].source == node]
            weight = _AGAINST_ITS_ORDER if piece.keeps_order else _AGAINST_THE_INPUT
            yield from ((b, a, weight) for a, b in pairwise(leaving) if a != b)
        roots = [node for node, parent in enumerate(self._search.parent) if parent is None]
        yield from ((b, a, 1) for a, b in pairwise(roots) if levels.rows[a] == levels.rows[b])

    def _larger_blocks(self) -> list[list[int]]:
        """Each node with its stretches, each link, each small subtree of the search, and each cluster."""
        piece, levels = self._piece, self._levels
        chains_at: list[list[Chain]] = [[] for _ in levels.items]
        for chain in levels.chains:
            chains_at[chain.items[0]].append(chain)
            chains_at[chain.items[-1]].append(chain)

        def with_stretches(nodes: Sequence[int], all_of_them: bool) -> set[int]:
            inside = set(nodes)
            chains = (
                c for node in nodes for c in chains_at[node] if all_of_them or {c.items[0], c.items[-1]} <= inside
            )
            return inside | {item for chain in chains for item in chain.items[1:-1]}

        blocks = [with_stretches([node], True) for node in range(len(piece.nodes))]
        blocks += [with_stretches([*pair], True) for pair in levels.flats]
        subtrees = [[node] for node in range(len(piece.nodes))]
        for node in sorted(range(len(subtrees)), key=lambda node: -self._search.met[node]):
            if (parent := self._search.parent[node]) is not None:
                subtrees[parent] += subtrees[node][:_LARGEST_BLOCK]
                blocks.append(with_stretches([node, parent], False))
        blocks += [with_stretches(nodes, True) for nodes in subtrees if 1 < len(nodes) < _LARGEST_BLOCK]
        for cluster in range(len(piece.clusters)):
            nodes = [node for node in range(len(piece.nodes)) if cluster in piece.around(node)]
            inner = (other for other in range(len(piece.clusters)) if cluster in piece.lineage(other))
            walls = {first_side(piece, other) + side for other in inner for side in (0, 1)}
            blocks += [walls | with_stretches(nodes, all_of_them) for all_of_them in (False, True)]
        return [list(block) for block in dict.fromkeys(tuple(sorted(block)) for block in blocks if len(block) > 1)]
