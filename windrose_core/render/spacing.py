"""How large to draw a drawing, and how much room that leaves each vertex."""

import math
from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction

from windrose_core.drawing import Drawing
from windrose_core.instance import Instance, Number
from windrose_core.render.frame import Frame, Spot

_LARGEST_PAGE = 4_000_000  # pixels; browsers lose precision beyond
_MOST_ENLARGED = 3  # times the size that suits the edges, for the sake of crowded vertices
_CROWD = 48  # more neighbours than this are not compared in pairs


def fit_frame(instance: Instance, drawing: Drawing, edge_length: float, vertex_gap: float) -> Frame:
    """A frame in which a usual edge is `edge_length` long, and most vertices are `vertex_gap` apart."""
    everywhere = [*drawing.points, *(point for bends in drawing.bends for point in bends)]
    if not everywhere:
        return Frame()
    xs, ys = [x for x, _ in everywhere], [y for _, y in everywhere]
    west: Number = min(xs)
    north: Number = max(ys)
    span: Number = max(max(xs) - west, north - min(ys)) or 1
    if span == math.inf:
        raise ValueError("the drawing is too large for floating point")
    unit = [(float((x - west) / span), float((north - y) / span)) for x, y in drawing.points]
    size = _page_size(instance, unit, edge_length, vertex_gap)
    if size >= 4 * span and all(type(x) is int and type(y) is int for x, y in everywhere):
        return Frame(west, north, 1, math.ceil(size / Fraction(span)), decimals=0)  # nothing to round
    return Frame(west, north, span, math.ceil(size))


def _page_size(instance: Instance, unit: Sequence[Spot], edge_length: float, vertex_gap: float) -> int:
    lengths = sorted(math.dist(unit[edge.source], unit[edge.target]) for edge in instance.edges)
    usual = lengths[len(lengths) // 2] if lengths else 1 / max(1, math.sqrt(len(unit)) - 1)
    # Where most edges are tiny, as in a nest of triangles, no size would show them.
    largest = min(edge_length * (2 + 12 * math.sqrt(len(unit))), _LARGEST_PAGE)
    size = edge_length / max(usual, edge_length / largest)
    gaps = sorted(nearest_gaps([(x * size, y * size) for x, y in unit], vertex_gap))
    tight = max(gaps[len(gaps) // 20], vertex_gap / _MOST_ENLARGED)
    return math.ceil(min(size * vertex_gap / tight, _LARGEST_PAGE))


def nearest_gaps(spots: Sequence[Spot], reach: float) -> list[float]:
    """For each spot, a distance of at most `reach` within which there is no other.

    It is the true distance, except in a crowd, which is searched again with half the reach.
    """
    gaps = [0.0] * len(spots)
    pending = nearby = set(range(len(spots)))
    while pending and reach > 0.25:
        cells: defaultdict[tuple[float, float], list[int]] = defaultdict(list)
        for index in nearby:
            cells[spots[index][0] // reach, spots[index][1] // reach].append(index)
        asked, pending, nearby = pending, set(), set()
        for (column, row), members in cells.items():
            around = [i for dx, dy in _NINE for i in cells.get((column + dx, row + dy), ())]
            if len(around) > _CROWD:
                pending.update(asked.intersection(members))
                nearby.update(around)
                continue
            for index in asked.intersection(members):
                here = spots[index]
                gaps[index] = min([reach, *[math.dist(here, spots[i]) for i in around if i != index]])
        reach /= 2
    return gaps


_NINE = [(dx, dy) for dx in (-1, 0, 1) for dy in (-1, 0, 1)]
