"""How near the vertices are to each other and to the edges that pass them.

Two convex things are apart if some axis separates them. Enlarging a picture moves them apart along each axis and
leaves their sizes alone, so each axis tells by what factor the picture would have to grow.
"""

import math
from collections.abc import Container, Sequence

from windrose_core.geometry.cells import Cells
from windrose_core.geometry.floats import dot, offset_from_segment, unit
from windrose_core.geometry.pixels import box_at, grown, square
from windrose_core.instance import Instance
from windrose_core.measure.dimensions import DOT_RADIUS, EDGE_GAP, NEIGHBOUR_GAP, UNIT, VERTEX_GAP
from windrose_core.model.drawing import Pixel
from windrose_core.model.outline import Outline
from windrose_core.model.sizes import Sizes
from windrose_core.place.occupancy import Occupancy

_CROWD = 24  # vertices compared in one cell; that many already ask for a larger picture


def full_outlines(sizes: Sizes) -> list[Outline]:
    """With the discs and dots as they are where they have room."""
    disc, small = Outline.circle(sizes.disc_radius), Outline.circle(DOT_RADIUS)
    return [label.outline or (disc if label.inside else small) for label in sizes.vertices]


def gaps_to_edges(
    instance: Instance, pixels: Sequence[Pixel], edges: Occupancy, reach: float, ignored: Container[int] = ()
) -> list[float]:
    """For each vertex, the distance to the nearest edge that is not its own, or `reach` if that is less."""
    ends, gaps = [edge.ends for edge in instance.edges], []
    for vertex, pixel in enumerate(pixels):
        near = edges.segments_near(square(pixel, reach))
        passing = [(a, b) for a, b, edge in near if vertex not in ends[edge] and edge not in ignored]
        offsets = [offset_from_segment(complex(*pixel), complex(*a), complex(*b)) for a, b in passing]
        gaps.append(min([reach, *map(abs, offsets)]))
    return gaps


def growth_needed(
    instance: Instance, sizes: Sizes, pixels: Sequence[Pixel], edges: Occupancy, loose: Container[int], with_gaps: bool
) -> list[float]:
    """For each vertex with an outline, a factor of at least 1. Without gaps, it is enough not to touch."""
    outlines, centres = full_outlines(sizes), [complex(*pixel) for pixel in pixels]
    joined, vertices, needs = {frozenset(edge.ends) for edge in instance.edges}, Cells[int](UNIT, _CROWD), []
    for vertex, outline in enumerate(outlines):
        vertices.add(vertices.under(*box_at(pixels[vertex], outline.size)), vertex)
    for vertex in (index for index, label in enumerate(sizes.vertices) if label.outline):
        outline, centre, need = outlines[vertex], centres[vertex], 1.0
        box = box_at(pixels[vertex], outline.size)
        for start, end, edge in edges.segments_near(grown(box, EDGE_GAP)):
            if vertex not in instance.edges[edge].ends and edge not in loose:
                a, b = complex(*start) - centre, complex(*end) - centre
                need = max(need, _past_segment(outline, a, b, EDGE_GAP if with_gaps else 1))
        for other in vertices.within(vertices.under(*grown(box, NEIGHBOUR_GAP))) - {vertex}:
            gap = 1 if not with_gaps else NEIGHBOUR_GAP if frozenset((vertex, other)) in joined else VERTEX_GAP
            need = max(need, _past_outline(outline, outlines[other], centres[other] - centre, gap))
        needs.append(need)
    return needs


def _past_segment(outline: Outline, a: complex, b: complex, gap: float) -> float:
    need = math.inf
    for axis in map(unit, [*outline.normals(), 1j * (b - a), a, b]):
        low, high = sorted((dot(a, axis), dot(b, axis)))
        if (distance := max(low, -high)) > 0:
            need = min(need, (outline.reach(axis) + gap) / distance)
    return need


def _past_outline(first: Outline, second: Outline, step: complex, gap: float) -> float:
    axes = [axis for axis in map(unit, [*first.normals(), *second.normals(), 1, 1j, step]) if dot(step, axis)]
    return min(((first.reach(a) + second.reach(a) + gap) / abs(dot(step, a)) for a in axes), default=math.inf)
