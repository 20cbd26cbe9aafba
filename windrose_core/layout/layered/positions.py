"""Where each item stands across the flow, and where each level lies along it.

Neighbours in a level keep their widths apart. Within that, a convex programme keeps links upright and frames and the
whole picture narrow. All the gaps lead from left to right in the order, so one pass through it makes them exact.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from windrose_core.geometry.floats import Pair
from windrose_core.layout.common.programme import OverBudget, Penalty, minimize
from windrose_core.layout.layered.levels import LANE, Chain, Levels, flat_sizes
from windrose_core.layout.layered.ordering import heading, port, stated_pairs
from windrose_core.layout.layered.precedence import first_side, nesting_arcs
from windrose_core.measure.dimensions import UNIT
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Pausing

# In pixels.
_BETWEEN_NODES, _BESIDE_A_LINK, _BETWEEN_FRAMES = 18, 12, 16
_FLAT_LINK, _BESIDE_ITS_LABEL = 38, 30  # the least length of a flat link, and that beside its label
_LEAST_STEP, _CLEAR_STEP = 4, 48  # across, of a link with a stated quadrant: at least, and so that it shows
_BETWEEN_ROWS, _LEAST_ZONE, _BEFORE_A_ROW = 30, 9, 15  # along the flow; the last has room for an arrowhead
_FLATTEST, _MOST_ADDED = 4.5, 22  # across for each step along; a gap grows by so much to keep links this steep

# Costs for each unit across, against 1 for a link.
_FIRM = 500.0
_UPRIGHT = 25.0  # a link that states nothing but a direction along the flow
_CHAIN = 6.0  # a link that is alone at both its ends, but for detours
_DETOUR = 0.4  # a link that leads back or skips rows goes round the main path
_CLEAR, _WIDTH, _FRAME_WIDTH = 15.0, 1.0, 0.6
_SPRING = 0.1  # it breaks ties, and evens out a fan
_SWEEPS = 30  # where the programme is too large


class Positions(NamedTuple):
    xs: list[float]  # of each item
    bands: list[tuple[float, float]]  # where each level begins and ends
    members: list[list[int]]

    def middle(self, level: int) -> float:
        return sum(self.bands[level]) / 2

    def centre(self, levels: Levels, item: int) -> complex:
        return complex(self.xs[item], self.middle(levels.items[item].first))


def positions_of(levels: Levels, order: Sequence[int], room: complex, budget: Budget) -> Pausing[Positions]:
    """`room` says how many times their least size the gaps have, across and along."""
    members = levels.members(order)
    gaps, pulls = _gaps(levels, members, room.real), list(_pulls(levels))
    xs = _by_medians(order, gaps, pulls, sweeps=1)
    left, right = len(xs), len(xs) + 1  # two more unknowns bound the picture
    penalties = [Penalty({b: 1, a: -1}, gap / UNIT, _FIRM) for (a, b), gap in gaps.items()]
    penalties += [Penalty({b: 1, a: -1}, step / UNIT, cost, cost, _SPRING) for a, b, step, cost in pulls]
    penalties += [*_wishes(levels), Penalty({right: 1, left: -1}, 0, 0, _WIDTH)]
    for first, last in {(some[0], some[-1]) for some in members if some}:
        widths = [
            max((box[side] for box in levels.items[item].boxes.values()), default=0)
            for side, item in ((0, first), (1, last))
        ]
        penalties += (
            Penalty({first: 1, left: -1}, widths[0] / UNIT, _FIRM),
            Penalty({right: 1, last: -1}, widths[1] / UNIT, _FIRM),
        )
    solved = None
    with suppress(OverBudget):
        solved = yield from minimize(penalties, [x / UNIT for x in (*xs, min(xs), max(xs))], budget)
    xs = (
        [round((x - solved[0]) * UNIT * 2) / 2 for x in solved[:left]]
        if solved
        else _by_medians(order, gaps, pulls, _SWEEPS)
    )
    rank = {item: rank for rank, item in enumerate(order)}
    for (a, b), gap in sorted(gaps.items(), key=lambda each: rank[each[0][1]]):
        if xs[b] < xs[a] + gap - 1:  # a pixel is spared, so that what rounding left upright stays so
            xs[b] = xs[a] + gap
    return Positions(xs, _bands(levels, members, xs, room.imag), members)


def _gaps(levels: Levels, members: Sequence[Sequence[int]], room: float) -> dict[Pair, float]:
    piece, items = levels.piece, levels.items
    gaps: dict[Pair, float] = {}

    def require(a: int, b: int, gap: float) -> None:
        gaps[a, b] = max(gaps.get((a, b), 0), gap)

    flat_room = {}  # to the right of a flat link's left end
    for pair in levels.flats:
        label = max(size.real for size in flat_sizes(levels, pair))
        flat_room[min(pair, key=members[items[pair[0]].first].index)] = max(
            _FLAT_LINK, label + _BESIDE_ITS_LABEL
        ) + _BETWEEN_NODES * (room - 1)
    entered = {chain.items[1]: levels.entered_walls(chain) for chain in levels.chains if len(chain.items) > 2}

    def may_meet(stretch: int, wall: int, level: int) -> bool:
        """Except beside its label or the frame's title."""
        first = wall - (wall - len(piece.nodes)) % 2
        return wall in entered.get(stretch, ()) and not any(
            items[i].is_solid(level) for i in (stretch, first, first + 1)
        )

    for level, some in enumerate(members):
        for rank, item in enumerate(some):
            for step in (1, -1) if piece.clusters else (1,):
                others = (some[k] for k in range(rank + step, len(some) if step > 0 else -1, step))
                other = next((o for o in others if not (may_meet(item, o, level) or may_meet(o, item, level))), None)
                if other is not None:
                    a, b = (item, other)[::step]
                    gap = max(_gap(levels, a, b, room), flat_room.get(a, 0))
                    require(a, b, items[a].box(level)[1] + gap + items[b].box(level)[0])
    for a, b in stated_pairs(levels):
        require(a, b, _LEAST_STEP)
    for a, b in nesting_arcs(piece):
        require(a, b, _LEAST_STEP)
    for cluster, (_, title, padding) in enumerate(piece.clusters):
        wall = first_side(piece, cluster)
        require(wall, wall + 1, 0 if piece.axes.is_sideways else title.real + 1.5 * padding)
    return gaps


def _gap(levels: Levels, a: int, b: int, room: float) -> float:
    kinds, count = {levels.items[a].kind, levels.items[b].kind}, len(levels.piece.nodes)
    if kinds == {"stretch"}:
        return LANE * room
    if kinds - {"node", "wall"}:
        return _BESIDE_A_LINK * room
    inward = [
        item for item, side in ((a, 0), (b, 1)) if levels.items[item].kind == "wall" and (item - count) % 2 == side
    ]
    if inward:
        return levels.piece.clusters[(inward[0] - count) // 2].padding
    return (_BETWEEN_FRAMES if "wall" in kinds else _BETWEEN_NODES) * room


def _pulls(levels: Levels) -> Iterator[tuple[int, int, float, float]]:
    """For each segment: its items, the step between them at which it is upright, and its cost."""
    links, rows = levels.piece.links, levels.rows

    def is_detour(chain: Chain) -> bool:
        source, target, *_ = link = links[chain.link]
        is_back = heading(levels, chain) * link.wished.imag < 0
        return not link.stated and (is_back or abs(rows[source] - rows[target]) > 1)

    direct = [chain for chain in levels.chains if not is_detour(chain)]
    starts, ends = (Counter(chain.items[end] for chain in direct) for end in (0, -1))
    for chain in levels.chains:
        stated, first, last = links[chain.link].stated, chain.items[0], chain.items[-1]
        if stated:
            cost = 1.0 if stated.real else _UPRIGHT
        else:
            cost = _DETOUR if is_detour(chain) else _CHAIN if starts[first] == ends[last] == 1 else 1.0
        offsets = {first: port(levels, chain, 0), last: port(levels, chain, -1)}
        for a, b in pairwise(chain.items):
            yield a, b, ((offsets.get(a) or 0) - (offsets.get(b) or 0)).real, cost


def _wishes(levels: Levels) -> Iterator[Penalty]:
    piece = levels.piece
    for link in piece.links:
        a, b = link[:2]
        if a != b and (sign := (link.stated or link.wished).real) and levels.rows[a] != levels.rows[b]:
            width = (piece.nodes[a].size + piece.nodes[b].size).real
            # A link that could not lie level should at least look sideways.
            step = max(_CLEAR_STEP, width / 4) if link.stated.imag else width / 2 + _BETWEEN_NODES
            yield Penalty({b: sign, a: -sign}, step / UNIT, _CLEAR)
    for a, b in levels.flats:
        yield Penalty({b: 1, a: -1}, 0, 1.5, 1.5)
    for wall in range(len(piece.nodes), first_side(piece, len(piece.clusters)), 2):
        yield Penalty({wall + 1: 1, wall: -1}, 0, 0, _FRAME_WIDTH)


def _by_medians(
    order: Sequence[int], gaps: dict[Pair, float], pulls: Sequence[tuple[int, int, float, float]], sweeps: int
) -> list[float]:
    """Midway between packing to the left and to the right. Each sweep moves the items towards their neighbours."""
    bounds: list[list[list[tuple[int, float]]]] = [[[] for _ in order] for _ in "lr"]
    for (a, b), gap in gaps.items():
        bounds[0][b].append((a, gap))
        bounds[1][a].append((b, gap))
    neighbours: list[list[int]] = [[] for _ in order]
    for a, b, _, _ in pulls:
        neighbours[a].append(b)
        neighbours[b].append(a)
    xs = [0.0] * len(order)
    for sweep in range(sweeps):
        wanted = [median([x, *(xs[other] for other in some)]) if sweep else 0.0 for x, some in zip(xs, neighbours)]
        low, high = list(wanted), list(wanted)
        for early, late in zip(order, reversed(order)):
            low[early] = max([low[early], *(low[other] + gap for other, gap in bounds[0][early])])
            high[late] = min([high[late], *(high[other] - gap for other, gap in bounds[1][late])])
        xs = [round(a + b) / 2 for a, b in zip(low, high)]
    return xs


def _bands(
    levels: Levels, members: Sequence[Sequence[int]], xs: Sequence[float], room: float
) -> list[tuple[float, float]]:
    piece, items, kinds = levels.piece, levels.items, levels.kinds
    heights = [2 * max((items[item].box(level)[2] for item in some), default=0) for level, some in enumerate(members)]
    for pair in levels.flats:
        level = items[pair[0]].first
        heights[level] = max(heights[level], sum(size.imag for size in flat_sizes(levels, pair)))
    zones = [
        float(_LEAST_ZONE if "row" not in pair else _BEFORE_A_ROW - 4 * (pair[1] != "row")) for pair in pairwise(kinds)
    ]
    for level, (kind, following) in enumerate(pairwise(kinds)):
        if (kind, following) == ("row", "row"):
            zones[level] = _BETWEEN_ROWS
        elif (kind, following) in (("close", "open"), ("row", "open"), ("close", "row")):
            zones[level] = _BETWEEN_FRAMES + 6
        elif kind == "open" or following == "close":
            zones[level] = 6 if heights[level if kind == "open" else level + 1] else _LEAST_ZONE + 3
        if kind != "open" and following != "close":
            zones[level] *= room
    added = [0.0] * len(zones)
    for chain in levels.chains:
        first, last = items[chain.items[0]].first, items[chain.items[-1]].first
        for (a, b), zone in zip(pairwise(chain.items), (first, last - 1)):
            # It has the levels up to the next row, and about half of its ends, to get across in.
            span = range(first, last) if len(chain.items) == 2 else range(max(first, zone - 1), min(last, zone + 2))
            height = sum(zones[level] + (heights[level] + heights[level + 1]) / 2 for level in span)
            height /= (len(chain.items) - 1) ** 0.5
            added[zone] = max(added[zone], min(_MOST_ADDED * room**4, abs(xs[b] - xs[a]) * room / _FLATTEST - height))
    zones = [zone + round(more) for zone, more in zip(zones, added)]
    for cluster in reversed(range(len(piece.clusters))) if piece.axes.is_sideways else ():
        wall, (_, title, padding) = items[first_side(piece, cluster)], piece.clusters[cluster]
        lack = (
            title.real + 1.5 * padding - sum(heights[wall.first : wall.last + 1]) - sum(zones[wall.first : wall.last])
        )
        for level in wall.first, wall.last - 1:
            zones[level] += max(0, lack / 2)
    bands, start = [], 0.0
    for height, gap in zip(heights, [*zones, 0]):
        bands.append((start, start + round(height + 0.4)))
        start = bands[-1][1] + round(gap)
    return bands
