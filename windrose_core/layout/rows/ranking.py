"""Each vertex's row, with the least total length of edges; and what stands in each row, from left to right."""

from collections.abc import Sequence
from contextlib import suppress
from graphlib import TopologicalSorter
from itertools import pairwise
from math import floor
from typing import NamedTuple

from windrose_core.geometry.floats import Pair
from windrose_core.layout.common.programme import OverBudget, Penalty, minimize
from windrose_core.layout.rows.saturation import Saturation
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Pausing

_EARLY = 0.5  # for all vertices together, so under one row of edge: ties go to the first row, where siblings are


class Arc(NamedTuple):
    early: int
    late: int
    weight: float


class Rows(NamedTuple):
    row_of: list[int]
    ends: list[Pair]  # each edge's lower and upper end
    members: list[list[int]]  # of each row: a vertex, or ~edge for an edge that passes
    crossings: list[tuple[int, int, int]]  # the edge that comes from the left, the other, and the row below

    def length(self) -> int:
        return sum(self.row_of[b] - self.row_of[a] for a, b in self.ends)

    def fans(self) -> list[tuple[bool, list[int]]]:
        """Whether they rise, and the edges above or below each vertex: first the one that most heads north-west."""
        rank = {(member, row): rank for row, members in enumerate(self.members) for rank, member in enumerate(members)}
        fans: dict[tuple[int, int], list[Pair]] = {}
        for edge, (low, high) in enumerate(self.ends):
            for way, end, other in (1, low, high), (-1, high, low):
                row = self.row_of[end] + way
                fans.setdefault((end, way), []).append(
                    (way * rank[other if (other, row) in rank else ~edge, row], edge)
                )
        return [(way > 0, [edge for _, edge in sorted(fan)]) for (_, way), fan in fans.items() if len(fan) > 1]


def ranked(
    order: Saturation, vertices: int, paths: Sequence[Sequence[int]], stride: int, budget: Budget
) -> Pausing[Rows]:
    """Vertices from number `vertices` on are crossings, which lie above their row and need none of their own.

    `paths` has the edges of `order` that make up each edge. Vertices take every `stride`-th row.
    """
    upward = [path if order.rising[path[0]][1] in order.rising[path[1 % len(path)]] else path[::-1] for path in paths]
    ends = [(order.rising[path[0]][0], order.rising[path[-1]][1]) for path in upward]
    arcs = [Arc(a, b, b < vertices) for a, b in (*order.rising, *order.joins)]
    levels = yield from least_levels(
        len(order.vertex_rank), arcs, [Arc(a, b, 1) for a, b in ends], range(vertices), budget
    )
    row_of = [level * stride + (stride - 1) * (vertex >= vertices) for vertex, level in enumerate(levels)]
    rows: list[list[Pair]] = [[] for _ in range(max(row_of) + 1)]
    for vertex in range(vertices):
        rows[row_of[vertex]].append((order.vertex_rank[vertex], vertex))
    arriving: dict[int, list[Pair]] = {}
    for edge, path in enumerate(upward):
        for segment in path:
            low, high = order.rising[segment]
            for row in range(row_of[low] + 1, row_of[high] + (high >= vertices)):
                rows[row].append((order.edge_rank[segment], ~edge))
            if high >= vertices:
                arriving.setdefault(high, []).append((order.edge_rank[segment], edge))
    crossings = [(min(pair)[1], max(pair)[1], row_of[crossing]) for crossing, pair in arriving.items() if pair[1:]]
    members = [[member for _, member in sorted(row)] for row in rows]
    return Rows(row_of[:vertices], ends, members, crossings)


def least_levels(
    size: int, arcs: Sequence[Arc], pulls: Sequence[Arc], early: Sequence[int], budget: Budget
) -> Pausing[list[int]]:
    """Levels that rise along each arc by at least its weight, with the least weighted lengths of the pulls.

    Where that leaves a choice, the `early` points take the first level. The constraints are differences, so rounding
    all of an optimum at one threshold gives another. If the budget runs out, each point takes its first possible level.
    """
    lower: dict[int, dict[int, int]] = {point: {} for point in range(size)}
    for a, b, step in arcs:
        lower[b][a] = max(int(step), lower[b].get(a, 0))
    order = list(TopologicalSorter(lower).static_order())

    def raised(levels: list[int]) -> list[int]:
        for b in order:
            levels[b] = max([levels[b], *(levels[a] + step for a, step in lower[b].items())])
        return levels

    firm, levels = 2.0 + 2 * sum(pull.weight for pull in pulls), raised([0] * size)  # no pull can be stronger
    penalties = [Penalty({b: 1, a: -1}, step, firm) for b in lower for a, step in lower[b].items()]
    penalties += [Penalty({b: 1, a: -1}, 0, weight * (a not in lower[b]), weight) for a, b, weight in pulls]
    penalties += [Penalty({point: 1}, 0, firm, _EARLY / len(early)) for point in early]
    with suppress(OverBudget):
        values = yield from minimize(penalties, [1.5 * level for level in levels], budget)
        fractions = sorted(value % 1 for value in values)
        low, high = max(pairwise([*fractions, fractions[0] + 1]), key=lambda gap: gap[1] - gap[0])
        levels = raised([floor(value - (low + high) / 2) for value in values])
    least = min(levels[point] for point in early)
    return [level - least for level in levels]
