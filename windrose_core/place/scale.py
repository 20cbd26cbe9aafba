"""How many pixels a drawing's unit gets. Text and shapes have fixed sizes, so this decides their clearance.

A layout that has left room for every size brings its scale along. For the others it is chosen here: first to suit the
edges and the discs, and then larger until nothing touches an outline.
"""

import math
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from windrose_core.geometry.proximity import nearest_gaps
from windrose_core.instance import Instance, Point
from windrose_core.measure.dimensions import DOT_RADIUS
from windrose_core.model.drawing import Drawing, Pixel
from windrose_core.model.sizes import Sizes
from windrose_core.place.clearance import gaps_to_edges, growth_needed
from windrose_core.place.occupancy import Occupancy
from windrose_core.place.transform import Transform

_LARGEST_PAGE = 4_000_000  # pixels; browsers lose precision beyond
_MOST_FOR_VERTICES = 3  # times the size that suits the edges, for the sake of crowded discs
_MOST_FOR_EDGES = 2  # and for the sake of edges that pass close to them
_MOST_FOR_OUTLINES = 40  # times the size that suits most outlines, for the sake of the tightest
_PAST_ROUNDING = 1.01  # times the size at which an outline is just clear
_ROUNDS = 4  # of growing; a crowd shows its tightest place only as it thins
_MOST_EDGES_TO_AVOID = 3000  # for more, only the vertices are looked at
_PAST_AN_ARROWHEAD = 6  # more pixels between a vertex and an edge that may cross one of its own
_TINY, _SMALL = 12, 80  # vertices


class _Spacing(NamedTuple):
    """What looks right for discs and dots, in pixels."""

    edge_length: float  # of a usual edge
    vertex_gap: float  # between the centres of nearly all vertices
    edge_gap: float  # from nearly all centres to the edges that pass them


def transform_for(
    instance: Instance,
    drawing: Drawing,
    sizes: Sizes,
    spread: float = 1,
    loose: Collection[int] = (),
    *,
    has_angles: bool = False,
    has_crossings: bool = False,
) -> Transform:
    """`spread` enlarges it further. No room is made for the `loose` edges, which take detours."""
    everywhere = [*drawing.points, *(point for bends in drawing.bends for point in bends)]
    if not everywhere:
        return Transform()
    xs, ys = zip(*everywhere)
    unit = Transform(min(xs), max(ys), span=max(max(xs) - min(xs), max(ys) - min(ys)) or 1)
    page = _Page(instance, drawing, unit)
    if (
        drawing.scale
        and _has_own_scale(instance, drawing, sizes)
        and not has_angles
        and 1 <= (own := float(unit.span) * drawing.scale) <= _LARGEST_PAGE
    ):
        growth = page.clear_of_outlines(own, sizes, loose, with_gaps=False) / own
        return replace(unit, span=1 / (drawing.scale * spread * (growth * _PAST_ROUNDING if growth > 1 else 1)))
    spacing = _spacing(sizes, has_angles)
    plain = page.spaced(spacing)
    if has_crossings:
        plain *= page.growth_for_edges(plain, spacing.edge_gap + _PAST_AN_ARROWHEAD)
    roomy = page.clear_of_outlines(plain, sizes, loose, with_gaps=True)
    size = math.ceil(min(spread * roomy, _LARGEST_PAGE))
    if size >= 4 * unit.span and all(type(x) is int and type(y) is int for x, y in everywhere):
        step = math.ceil(size / unit.span) if roomy > plain else round(size / unit.span)
        return replace(unit, span=1, size=step, decimals=0)
    return replace(unit, size=size)


def _has_own_scale(instance: Instance, drawing: Drawing, sizes: Sizes) -> bool:
    """Rows leave room for outlines and for the labels of edges, but not for names beside dots."""
    if drawing.scale is None or instance.has_pins or sizes.map:
        return drawing.scale is not None
    has_sizes = any(label.outline for label in sizes.vertices) or any(label.lines for label in sizes.edges)
    return has_sizes and all(label.inside or not label.lines for label in sizes.vertices)


def _spacing(sizes: Sizes, has_angles: bool) -> _Spacing:
    count = len(sizes.vertices)
    radius = sizes.disc_radius if any(label.inside for label in sizes.vertices) else DOT_RADIUS + 2
    # A large graph is seen from further off, so it is drawn more tightly.
    edge_length = 96 if count <= _TINY else 76 if count <= 40 else 62 if count <= _SMALL else 52
    if has_angles:
        return _Spacing(1.5 * edge_length, 3.4 * radius + 36, radius + 34)
    if count <= _TINY:
        return _Spacing(edge_length, 2 * radius + 32, radius + 9)
    return _Spacing(edge_length, 3.4 * radius, radius + 4)


class _Page(NamedTuple):
    """A drawing at any size, which is the length of its longer side in pixels."""

    instance: Instance
    drawing: Drawing
    unit: Transform

    def spaced(self, spacing: _Spacing) -> float:
        """The size that gives about this spacing."""
        number, pixels = len(self.drawing.points), self._scaled(self.drawing.points, 1)
        lengths = sorted(math.dist(pixels[edge.source], pixels[edge.target]) for edge in self.instance.edges)
        usual = lengths[len(lengths) // 2] if lengths else 1
        size = max(spacing.edge_length / max(usual, 1e-9), spacing.vertex_gap * math.sqrt(number))
        gaps = sorted(nearest_gaps(self._scaled(self.drawing.points, size), spacing.vertex_gap))
        growth = max(_growth(gaps, spacing.vertex_gap), spacing.vertex_gap / max(gaps[number // 2], 0.25))
        if growth < _MOST_FOR_EDGES:
            growth = max(growth, self.growth_for_edges(size, spacing.edge_gap))
        if size * growth > 1.5 * spacing.edge_length * (number + 12):
            # Longer than all vertices in a row, as for a deep nest of triangles: show the outer part well.
            return 2.5 * spacing.edge_length * math.sqrt(number)
        return size * growth

    def growth_for_edges(self, size: float, wanted: float) -> float:
        if len(self.instance.edges) > _MOST_EDGES_TO_AVOID:
            return 1
        gaps = gaps_to_edges(self.instance, self._scaled(self.drawing.points, size), self._edges(size), wanted)
        return min(_MOST_FOR_EDGES, _growth(gaps, wanted))

    def clear_of_outlines(self, size: float, sizes: Sizes, loose: Collection[int], with_gaps: bool) -> float:
        """The least size from this one up at which nothing touches an outline, but for hopeless ones."""
        largest = 0.0
        for _ in range(_ROUNDS if any(label.outline for label in sizes.vertices) else 0):
            pixels = self._scaled(self.drawing.points, size)
            needs = sorted(growth_needed(self.instance, sizes, pixels, self._edges(size), set(loose), with_gaps))
            largest = largest or size * min(needs[len(needs) // 2], _MOST_FOR_OUTLINES) * _MOST_FOR_OUTLINES
            growth = max([1, *(need for need in needs if size * need <= min(largest, _LARGEST_PAGE))])
            if growth < 1.001:
                break
            size *= growth
        return size

    def _edges(self, size: float) -> Occupancy:
        return Occupancy([self._scaled(line, size) for line in self.drawing.polylines(self.instance)])

    def _scaled(self, points: Sequence[Point], size: float) -> list[Pixel]:
        west, north, span = self.unit.west, self.unit.north, self.unit.span
        return [(float((x - west) / span) * size, float((north - y) / span) * size) for x, y in points]


def _growth(gaps: Sequence[float], wanted: float) -> float:
    """By what factor the gaps are too small. The worst few count for less, since a disc can shrink."""
    factors = sorted(wanted / max(gap, wanted / _MOST_FOR_VERTICES) for gap in gaps)
    usual = factors[-1 - len(factors) // 20]
    return max(usual, min(0.85 * factors[-1], 1.4 * usual)) if len(factors) <= _SMALL else usual
