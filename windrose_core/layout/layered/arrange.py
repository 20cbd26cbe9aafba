"""The picture of one piece. The passes are those of Sugiyama's method: rows, order, positions and routes.

Rows with the shortest links come first. If links cross in them, the planarizer is asked for an embedding with fewer
crossings, which may take more rows, and the better picture wins.
"""

import math
from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import NamedTuple

from windrose_core.geometry.floats import bounds
from windrose_core.geometry.pixels import passes_through
from windrose_core.layout.layered.embedding import planarized_start
from windrose_core.layout.layered.levels import Levels, box_titles, levels_of, widen_nodes
from windrose_core.layout.layered.ordering import CROSSING, Ordering
from windrose_core.layout.layered.piece import Curve, Enclosure, Picture, Piece
from windrose_core.layout.layered.positions import positions_of
from windrose_core.layout.layered.precedence import Apart, first_side, kept_apart
from windrose_core.layout.layered.ranks import Search, ranking_of, searched, without_empty_rows
from windrose_core.layout.layered.routes import Router
from windrose_core.measure.dimensions import VERTEX_TYPE
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Clock, Pausing

_RANKING_WORK, _SIFTING_WORK, _POSITIONS_WORK = 2_000_000, 2_500_000, 4_000_000  # at most, for a whole graph
_EFFORT_PER_LINK, _MOST_EFFORT = 5000, 350_000  # of further starts for an order
_PAGE = 1200 + 800j  # pixels that a picture is judged to be seen in
_AMPLE_TYPE = 16  # pixels; larger text is no better
_SHRINKING_COST, _LENGTH_COST = (
    0.9,
    0.35,
)  # in crossings for each link: of text e times smaller, and of links e times longer


class _Ordered(NamedTuple):
    levels: Levels
    order: list[int]
    cost: int


def arranged(piece: Piece, share: float, clock: Clock, is_plain: bool) -> Pausing[Picture]:
    """`share` is the piece's part of the work. Once time is out, each pass gives its first answer."""
    search = searched(piece)
    early = [float(met) for met in search.met] + [0.0] * (2 * len(piece.clusters))
    for node in sorted(range(len(piece.nodes)), key=lambda node: -search.met[node]):
        for cluster in piece.around(node):
            early[first_side(piece, cluster)] = search.met[node]
    apart = kept_apart(piece, early)
    ranking = ranking_of(piece, search, apart)
    rows = without_empty_rows(piece, (yield from ranking.rows(Budget(share * _RANKING_WORK, clock))))
    effort = min(_EFFORT_PER_LINK * len(piece.links), _MOST_EFFORT)
    first = yield from _ordered(
        piece, rows, search, apart, search.met, {}, effort, Budget(share * _SIFTING_WORK, clock)
    )
    found = [first]
    if first.cost >= CROSSING and not apart.is_tangled:
        start = yield from planarized_start(piece, ranking, clock)
        if start:
            rows, of_nodes, of_links = start
            budget = Budget(share * _SIFTING_WORK, clock)
            other = yield from _ordered(
                piece, without_empty_rows(piece, rows), search, apart, of_nodes, of_links, effort / 3, budget
            )
            found += [other] if other.cost < first.cost - CROSSING / 2 else []
    pictures = []
    for each in found:
        pictures.append((yield from _picture(each, share, clock, is_plain)))
    costs = [each.cost / CROSSING + _size_cost(picture) for each, picture in zip(found, pictures)]
    return pictures[costs.index(min(costs))]


def _ordered(
    piece: Piece,
    rows: Sequence[int],
    search: Search,
    apart: Apart,
    of_nodes: Sequence[float],
    of_links: dict[int, float],
    effort: float,
    budget: Budget,
) -> Pausing[_Ordered]:
    """Flat links that are left with a node in their way become arches, and the order is found again."""
    arches: set[int] = set()
    while True:
        levels = levels_of(piece, rows, arches)
        ordering = Ordering(levels, search, apart, budget)
        priority = ordering.first_priority(of_nodes)
        for link, items, _ in levels.chains:
            if link in of_links and len(items) > 2:
                priority[items[1]] = of_links[link]
        order, cost = yield from ordering.best(priority, effort / 4 if arches else effort)
        if not (blocked := _blocked_flats(levels, order)):
            return _Ordered(levels, order, cost)
        arches |= blocked
        place = {item: rank for rank, item in enumerate(order)}
        of_nodes = [place[node] for node in range(len(piece.nodes))]
        of_links = {
            chain.link: place[chain.items[1]]
            for chain in levels.chains
            if len(chain.items) > 2 and chain.link not in arches
        }


def _blocked_flats(levels: Levels, order: Sequence[int]) -> set[int]:
    nodes = ([item for item in some if levels.items[item].kind == "node"] for some in levels.members(order))
    adjacent = {tuple(sorted(pair)) for some in nodes for pair in pairwise(some)}
    return {link for pair, links in levels.flats.items() if pair not in adjacent for link in links}


def _picture(ordered: _Ordered, share: float, clock: Clock, is_plain: bool) -> Pausing[Picture]:
    """A title goes where no link passes. If there is no such place, one is made, and the positions are found again."""
    levels, piece = ordered.levels, ordered.levels.piece
    widen_nodes(levels, ordered.order)
    boxed: set[int] = set()
    while True:
        box_titles(levels, boxed)
        at = yield from positions_of(levels, ordered.order, Budget(share * _POSITIONS_WORK, clock))
        router, back = Router(levels, at, is_plain), piece.axes.back
        picture = Picture({node: back(router.centre(node)) for node in range(len(piece.nodes))})
        for link, (points, cuts, label) in (yield from router.curves()).items():
            picture.curves[link] = Curve(list(map(back, points)), cuts, None if label is None else back(label))
        for cluster, (_, title, padding) in enumerate(piece.clusters):
            low, high = bounds([back(corner) for corner in router.frame(cluster)])
            place = (
                _title_place(low, high, title, padding, picture.curves.values(), cluster in boxed) if title else None
            )
            picture.frames[cluster] = Enclosure(low, high, place)
        homeless = {c for c, frame in picture.frames.items() if piece.clusters[c].title and frame.title is None}
        if not homeless:
            break
        boxed |= homeless
    corners = [point for curve in picture.curves.values() for point in curve.points]
    for item, x in zip(levels.items, at.xs):
        for level, (left, right, half) in item.boxes.items():
            corners += [
                back(complex(x, at.middle(level)) + step) for step in (complex(-left, -half), complex(right, half))
            ]
    picture.low, picture.high = bounds(corners + [corner for frame in picture.frames.values() for corner in frame[:2]])
    return picture


def _title_place(
    low: complex, high: complex, size: complex, padding: float, curves: Collection[Curve], is_boxed: bool
) -> complex | None:
    """In the middle of the top of its frame, or else as near to either corner as is free."""
    y, left, right = (
        high.imag - size.imag / 2 - 3,
        low.real + size.real / 2 + padding / 2,
        high.real - size.real / 2 - padding / 2,
    )
    segments = [
        (a, b)
        for curve in curves
        for a, b in pairwise(curve.points)
        if min(a.imag, b.imag) < high.imag and max(a.imag, b.imag) > y - size.imag
    ]
    steps = max(1, math.ceil((right - left) / 8))
    for x in (left + right) / 2, left, right, *(left + (right - left) * step / steps for step in range(steps)):
        box = x - size.real / 2 - 4, y - size.imag / 2 - 1, x + size.real / 2 + 4, y + size.imag / 2 + 1
        if not any(passes_through((a.real, a.imag), (b.real, b.imag), box) for a, b in segments):
            return complex(x, y)
    return complex(left, y) if is_boxed else None


def _size_cost(picture: Picture) -> float:
    size = picture.high - picture.low
    shrinking = max(
        VERTEX_TYPE / _AMPLE_TYPE * size.real / _PAGE.real,
        VERTEX_TYPE / _AMPLE_TYPE * size.imag / _PAGE.imag,
        (VERTEX_TYPE / _AMPLE_TYPE) ** 2,
    )
    length = sum(abs(b - a) for curve in picture.curves.values() for a, b in pairwise(curve.points))
    return len(picture.curves) * (_SHRINKING_COST * math.log(shrinking) + _LENGTH_COST * math.log(1 + length))
