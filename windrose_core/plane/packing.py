"""Putting the grid drawings of the components side by side, within the same bounds."""

import math
from collections.abc import Sequence

from windrose_core.component import Component
from windrose_core.drawing import Drawing
from windrose_core.instance import Instance, Number, Point


def pack_on_grid(instance: Instance, parts: Sequence[tuple[Component, Drawing]]) -> Drawing:
    """Fill rows, tallest first. Each part starts at the origin and is followed by one free line."""
    placed = {vertex for component, _ in parts for vertex in component.vertices}
    isolated = (vertex for vertex in range(len(instance.vertices)) if vertex not in placed)
    parts = [*parts, *((Component([vertex]), Drawing([(0, 0)], [])) for vertex in isolated)]
    sizes = [_size(drawing) for _, drawing in parts]
    row_width = math.sqrt(sum(width * height for width, height in sizes))

    points: list[Point] = [(0, 0)] * len(instance.vertices)
    bends: list[tuple[Point, ...]] = [()] * len(instance.edges)
    left: Number = 0
    bottom: Number = 0
    top: Number = 0
    for (component, drawing), (width, height) in sorted(zip(parts, sizes), key=lambda part: -part[1][1]):
        if left >= row_width:
            left, bottom = 0, top
        for vertex, (x, y) in zip(component.vertices, drawing.points):
            points[vertex] = x + left, y + bottom
        for edge, own in zip(component.edges, drawing.bends):
            if own:
                bends[edge] = ((own[0][0] + left, own[0][1] + bottom),)
        left, top = left + width, max(top, bottom + height)
    return Drawing(points, bends)


def _size(drawing: Drawing) -> tuple[Number, Number]:
    # A bend lies between the ends of its edge, so the vertices span the drawing.
    xs, ys = zip(*drawing.points)
    return max(xs) + 1, max(ys) + 1
