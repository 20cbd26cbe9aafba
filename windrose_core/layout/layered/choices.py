"""Rows with their order, and the search for better ones.

The rows with the shortest links come first, with frames side by side or stacked along the flow. If links cross in
them, the planarizer offers others, and then single nodes try the row before or after their own. More rows make the
text smaller, so a crossing is not worth any price.
"""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import pairwise
from random import Random
from typing import NamedTuple

from windrose_core.layout.layered.embedding import planarized_start
from windrose_core.layout.layered.levels import LANE, Levels, levels_of
from windrose_core.layout.layered.ordering import CROSSING, Ordering
from windrose_core.layout.layered.packing import shrinking
from windrose_core.layout.layered.piece import Piece
from windrose_core.layout.layered.precedence import first_side, kept_apart, siblings_of
from windrose_core.layout.layered.ranks import Ranking, ranking_of, searched, without_empty_rows
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Clock, Pausing

_RANKING_WORK, _SIFTING_WORK = 2_000_000, 2_500_000  # at most, for a whole graph
_EFFORT_PER_LINK, _MOST_EFFORT = 4000, 250_000  # of further starts for an order
_SHIFTING_PER_LINK, _MOST_SHIFTING = 9000, 500_000  # of trying other rows
_MOST_LINKS_TO_SHIFT = 120
_WORK_PER_ITEM = 25  # to set the terms of an order up
# In crossings for each link: the cost of text that is e times smaller, and of links that are e times longer.
_SHRINKING_COST, _LENGTH_COST = 0.9, 0.25
_FROM_THE_SIDE, _LONG_LEAF, _ROW_COST = 0.6, 0.3, 0.25  # in crossings
_USUAL_GAP, _LOOSENESS = 20, 1.25  # pixels between neighbours, and how much wider a picture is than its widest level


class Choice(NamedTuple):
    ranking: Ranking
    rows: Sequence[int]  # of the nodes and the clusters' sides
    levels: Levels
    order: list[int]
    cost: float  # in crossings: those, and all else that the order and the rows cost
    crossed: Sequence[int]  # links

    def estimate(self) -> float:
        """Of its cost, before it has positions."""
        levels, members = self.levels, self.levels.members(self.order)
        boxes = [[levels.items[item].box(level) for item in some] for level, some in enumerate(members)]
        width = max(sum(left + right + (_USUAL_GAP if half else LANE) for left, right, half in some) for some in boxes)
        height = sum(2 * max((box[2] for box in some), default=0) + _USUAL_GAP for some in boxes)
        length = sum(abs(levels.rows[a] - levels.rows[b]) for a, b, *_ in levels.piece.links)
        return self.cost + size_cost(levels.piece.axes.size(complex(_LOOSENESS * width, height)), length, levels.piece)


def size_cost(size: complex, length: float, piece: Piece) -> float:
    return len(piece.links) * (_SHRINKING_COST * math.log(shrinking(size)) + _LENGTH_COST * math.log(1 + length))


class Chooser:
    def __init__(self, piece: Piece, share: float, clock: Clock) -> None:
        """`share` is the piece's part of the work."""
        self._piece, self._share, self._clock, self._search = piece, share, clock, searched(piece)
        early = [float(met) for met in self._search.met] + [0.0] * (2 * len(piece.clusters))
        for node in sorted(range(len(piece.nodes)), key=lambda node: -early[node]):
            for cluster in piece.around(node):
                early[first_side(piece, cluster)] = early[node]
        self._apart = kept_apart(piece, early)

    def finalists(self) -> Pausing[list[Choice]]:
        links, clock, met = len(self._piece.links), self._clock, self._search.met
        budget, effort = Budget(self._share * _SIFTING_WORK, clock), min(_EFFORT_PER_LINK * links, _MOST_EFFORT)
        found: list[Choice] = []
        for stacks_frames in (False, True) if self._piece.clusters and links <= _MOST_LINKS_TO_SHIFT else (False,):
            ranking = ranking_of(self._piece, self._search, self._apart, stacks_frames)
            rows = yield from ranking.rows(Budget(self._share * _RANKING_WORK, clock))
            if not found or without_empty_rows(self._piece, rows) != found[0].levels.rows:
                found.append((yield from self._ordered(ranking, rows, met, {}, effort, budget)))
        first = min(found, key=Choice.estimate)
        if not first.crossed or links > _MOST_LINKS_TO_SHIFT:
            return found
        others = [first]
        if not self._apart.is_tangled and (
            start := (yield from planarized_start(self._piece, first.ranking, met, clock))
        ):
            others.append((yield from self._ordered(first.ranking, *start, effort / 4, budget)))
        budget = Budget(min(_SHIFTING_PER_LINK * links, _MOST_SHIFTING), clock)
        others.append((yield from self._shifted(min(others, key=Choice.estimate), budget)))
        return [*found, *{tuple(each.rows): each for each in others if each.cost < first.cost - 0.5}.values()]

    def _shifted(self, best: Choice, budget: Budget) -> Pausing[Choice]:
        """An end of a crossed link moves by one row, and pushes what it must. A move that costs little is taken too."""
        random, current, costs = Random(0), best, (best.estimate(),) * 2
        while best.crossed and current.crossed and not budget.is_spent():
            node = random.choice(self._piece.links[random.choice(current.crossed)][:2])
            rows = best.ranking.pushed(current.rows, node, random.choice((-1, 1)))
            tried = yield from self._ordered(best.ranking, rows, *_priorities(current.levels, current.order), 0, budget)
            if (cost := tried.estimate()) < costs[1] + 0.3:
                current, costs = tried, (costs[0], cost)
            if cost < costs[0] - 0.05:
                best, costs = tried, (cost, cost)
        return best

    def _ordered(
        self,
        ranking: Ranking,
        rows: Sequence[int],
        of_nodes: Sequence[float],
        of_links: Mapping[int, float],
        effort: float,
        budget: Budget,
    ) -> Pausing[Choice]:
        """Flat links that are left with a node in their way become arches, and the order is found again."""
        arches: set[int] = set()
        while True:
            levels = levels_of(self._piece, without_empty_rows(self._piece, rows), arches)
            budget.work -= _WORK_PER_ITEM * len(levels.items) * (1 + len(self._piece.clusters) / 4)
            ordering = Ordering(levels, self._search, self._apart, budget)
            priority = ordering.first_priority(of_nodes)
            for link, items, _ in levels.chains:
                if link in of_links and link not in arches and len(items) > 2:
                    priority[items[1]] = of_links[link]
            order, cost = yield from ordering.best(priority, effort / 4 if arches else effort)
            if not (blocked := _blocked_flats(levels, order)):
                crossed = _crossed_links(levels, order) if cost >= CROSSING else ()
                return Choice(ranking, rows, levels, order, cost / CROSSING + untidiness(levels), crossed)
            arches |= blocked
            of_nodes, of_links = _priorities(levels, order)


def untidiness(levels: Levels) -> float:
    """Links that meet a frame from the side, leaves that hang further off than they must, and the number of rows."""
    piece, items, cost = levels.piece, levels.items, 0.0
    degrees = Counter(node for link in piece.links for node in link[:2])
    for a, b, *_ in piece.links:
        if piece.nodes[a].cluster != piece.nodes[b].cluster and levels.rows[a] != levels.rows[b]:
            one, other = (items[thing] for thing in siblings_of(piece, a, b))
            cost += _FROM_THE_SIDE * (one.first <= other.last and other.first <= one.last)
        cost += _LONG_LEAF * (1 in (degrees[a], degrees[b]) and abs(levels.rows[a] - levels.rows[b]) > 1)
    return cost + _ROW_COST * max(levels.rows)


def _priorities(levels: Levels, order: Sequence[int]) -> tuple[list[float], dict[int, float]]:
    place = {item: float(rank) for rank, item in enumerate(order)}
    of_links = {chain.link: place[chain.items[1]] for chain in levels.chains if len(chain.items) > 2}
    return [place[node] for node in range(len(levels.piece.nodes))], of_links


def _blocked_flats(levels: Levels, order: Sequence[int]) -> set[int]:
    nodes = ([item for item in some if levels.items[item].kind == "node"] for some in levels.members(order))
    adjacent = {tuple(sorted(pair)) for some in nodes for pair in pairwise(some)} if levels.flats else set()
    return {link for pair, links in levels.flats.items() if pair not in adjacent for link in links}


def _crossed_links(levels: Levels, order: Sequence[int]) -> list[int]:
    """Those that cross the next link in some zone."""
    place, items = {item: rank for rank, item in enumerate(order)}, levels.items
    zones: list[list[tuple[int, int, int]]] = [[] for _ in levels.kinds]
    for link, chain, _ in levels.chains:
        for a, b in pairwise(chain):
            zones[items[a].last].append((place[a], place[b], link))
            for level in range(items[a].first, items[a].last):
                zones[level].append((place[a], place[a], link))
    return [each[2] for zone in zones for pair in pairwise(sorted(zone)) if pair[0][1] > pair[1][1] for each in pair]
