"""Redrawing a plane graph in rows, if its edges flow one way.

The drawing is turned so that it flows north. Its embedding tells what must lie below what (`saturation.py`), a linear
programme gives each vertex its row (`ranking.py`), and a convex one its x (`columns.py`).

A bent edge must head east all the way, or west, which no convex programme can ask for. So the x are found several
times. First, every long edge may bend beside both its ends. Then each is held to the side that it leaned to. At last
the bends that hardly mattered are dropped, and any that a tight gap needs are added.

Before: a layout without crossings, perhaps of a planarization. After: the same embedding in rows, unchecked.
"""

from cmath import phase
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from math import inf

from windrose_core.geometry.floats import offset_from_segment
from windrose_core.layout.common.layout import Layout, Part, Polylines
from windrose_core.layout.common.programme import OverBudget
from windrose_core.layout.common.sectors import TO_NORTH, X_SIGNS
from windrose_core.layout.rows.columns import Columns
from windrose_core.layout.rows.ranking import Rows, ranked
from windrose_core.layout.rows.saturation import saturated
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Pausing
from windrose_core.model.directions import NORTH, opposite
from windrose_core.model.drawing import Extents
from windrose_core.search.upward import turned_edges

_MOST_MENDINGS = 3  # further solutions, for edges that turn back or gaps that stay shut
_UPRIGHT = 0.02  # a piece that leans less is meant to be upright
_TILT = 1e-3  # no edge may be exactly upright, and no pixel shows this
_DISORDER = 0.2  # in rows of edge: the cost of two neighbours that stand against the order of the input


def in_rows(
    part: Part,
    starts: Sequence[Layout],
    flow: int,
    sizes: Extents,
    budget: Budget,
    *,
    paths: Sequence[Sequence[int]] = (),
    most_bends: float = inf,
) -> Pausing[Polylines | None]:
    """Of the start with the shortest edges. None if the budget runs out first.

    If the starts are of a planarization, `paths` has the segments of each edge.
    """
    turns, stride = TO_NORTH[flow], 2 if any(sizes.labels) else 1  # labels get rows of their own
    if turns & 1:
        sizes = sizes._replace(vertices=_swapped(sizes.vertices), labels=_swapped(sizes.labels))
    try:
        rankings = []
        for start in starts:
            order, segments = saturated(start.transformed(1j**turns)), paths or [[e] for e in range(len(part.ends))]
            rankings.append((yield from ranked(order, len(part.vertices), segments, stride, budget)))
        rows = min(rankings, key=lambda rows: rows.length() / stride + _DISORDER * _disorder(part, rows))
        columns = Columns(rows, sizes, _given_sides(part, rows, turns), stride)
        yield from _solve(columns, most_bends, budget)
    except OverBudget:
        return None
    return _as_layout(part, columns).transformed(1j**-turns)


def _swapped(sizes: Sequence[complex]) -> list[complex]:
    return [complex(size.imag, size.real) for size in sizes]


def _disorder(part: Part, rows: Rows) -> int:
    """Whichever way a row is read, since the mirror image may be taken."""
    named = ([part.vertices[member] for member in members if member >= 0] for members in rows.members)
    return min(Counter({True: 0, False: 0, **Counter(a < b for row in named for a, b in pairwise(row))}).values())


def _given_sides(part: Part, rows: Rows, turns: int) -> list[int]:
    """For each edge, the sign that its step across must have as it rises, or 0."""
    sides = []
    for direction, ends, rising in zip(part.directions, part.ends, rows.ends):
        way = direction if ends == rising else opposite(direction)
        sides.append(X_SIGNS[(way | way << 4) >> turns & NORTH])
    return sides


def _solve(columns: Columns, most_bends: float, budget: Budget) -> Pausing[None]:
    edges = range(len(columns.stops))
    labelled = columns.label_rows()
    offered = [_rows_beside_ends(columns, edge, edge in labelled) if most_bends else [] for edge in edges]
    columns.bend_at(offered)
    yield from columns.solve(budget)
    if any(offered):
        columns.sides = _sides(columns)
        columns.spread_rows()
        yield from columns.solve(budget)
    for attempt in range(_MOST_MENDINGS + 1):
        bend_rows = [
            _worthy_bends(columns, edge, most_bends, _UPRIGHT if attempt else columns.gaps.worth_a_bend)
            for edge in edges
        ]
        turning = {edge for edge in edges if _turns_back(columns, edge)}
        hindrances = list(columns.hindrances(turning))
        if attempt and not turning and not hindrances and (attempt > 1 or not columns.has_sharp_wedge()):
            columns.bend_at(bend_rows)
            return
        for edge, row in hindrances:
            if row not in bend_rows[edge] and len(bend_rows[edge]) < most_bends:
                bend_rows[edge].append(row)
        for edge in turning if attempt > min(most_bends - 1, 1) else ():
            bend_rows[edge] = []
        columns.sides = _sides(columns)
        columns.bend_at(bend_rows)
        if not attempt:
            columns.spread_rows()
        yield from columns.solve(budget)


def _sides(columns: Columns) -> list[int]:
    """Where each edge's upper end lies, as far as that fits the fans and crossings. Then enough bends realize it."""
    leans = []
    for stops, given, side in zip(columns.stops, columns.given_sides, columns.sides):
        first, second, last = (columns.xs[stops[rank]] for rank in (0, 1, -1))
        leans.append(given * 1e9 + last - first + _UPRIGHT * (side or min(1, max(-1, second - first))))
    pairs = [pair for _, fan in columns.rows.fans() for pair in pairwise(fan)]
    turned = turned_edges(leans, pairs + [(right, left) for left, right, _ in columns.rows.crossings])
    return [given or (-1 if turned[edge] else 1) for edge, given in enumerate(columns.given_sides)]


def _rows_beside_ends(columns: Columns, edge: int, has_label: bool) -> list[int]:
    low, high = (columns.row_of[end] for end in columns.rows.ends[edge])
    step = columns.stride if high - low > columns.stride or not has_label else 1
    return sorted({low + step, high - step}) if high - low > step else []


def _worthy_bends(columns: Columns, edge: int, most: float, least_offset: float) -> list[int]:
    """Their rows. The bend that moves the edge least goes first."""
    stops = list(columns.stops[edge])
    while len(stops) > 2:
        points = [complex(columns.xs[stop], columns.ys[columns.row_of[stop]]) for stop in stops]
        offset, rank = min((_effect(*points[rank - 1 : rank + 2]), rank) for rank in range(1, len(stops) - 1))
        if offset >= least_offset * (len(stops) - 2) and len(stops) - 2 <= most:
            break
        del stops[rank]
    return [columns.row_of[stop] for stop in stops[1:-1]]


def _effect(a: complex, bend: complex, b: complex) -> float:
    """How far it moves its edge, or a quarter of how far the far end would have to move without it."""
    return max(abs(offset_from_segment(bend, a, b)), abs(phase((b - bend) / (bend - a)) * (b - a)) / 4)


def _turns_back(columns: Columns, edge: int) -> bool:
    steps = [columns.xs[b] - columns.xs[a] for a, b in pairwise(columns.stops[edge])]
    return min(steps) < -_UPRIGHT and max(steps) > _UPRIGHT


def _as_layout(part: Part, columns: Columns) -> Polylines:
    """Upright pieces are tilted to their edge's side. They form chains, so that can be done from below."""
    xs, row_of = [round(x, 3) for x in columns.xs], columns.row_of
    upright = []
    for stops, given in zip(columns.stops, columns.given_sides):
        across = xs[stops[-1]] - xs[stops[0]]
        side = given or (across if abs(across) > _UPRIGHT else (row_of[stops[0]] // columns.stride & 1) - 0.5)
        upright += [(row_of[a], a, b, side) for a, b in pairwise(stops) if abs(xs[b] - xs[a]) <= _UPRIGHT]
    for _, a, b, side in sorted(upright):
        xs[b] = xs[a] + (_TILT if side > 0 else -_TILT)
    paths = [tuple(stops if stops[0] == a else stops[::-1]) for stops, (a, _) in zip(columns.stops, part.ends)]
    shares = columns.label_shares().items()
    labels = {edge: share if paths[edge][0] == columns.stops[edge][0] else 1 - share for edge, share in shares}
    layout = Polylines.through(part, [complex(x, columns.ys[row]) for x, row in zip(xs, row_of)], paths)
    return replace(layout, labels=labels)
