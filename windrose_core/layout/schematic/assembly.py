"""The schemes of the components as one drawing."""

from collections.abc import Sequence
from dataclasses import replace

from windrose_core.geometry.floats import bounds
from windrose_core.instance import Instance
from windrose_core.layout.common.hints import Hints
from windrose_core.layout.common.layout import Layout, Part, Polylines
from windrose_core.layout.finish.packing import packed
from windrose_core.layout.schematic.compass import UNITS
from windrose_core.layout.schematic.component import Scheme
from windrose_core.layout.schematic.tilt import tilted
from windrose_core.model.drawing import Drawing, Extents
from windrose_core.model.sizes import Sizes


def assembled(instance: Instance, parts: Sequence[Part], schemes: Sequence[Scheme], sizes: Sizes) -> Drawing:
    """The components side by side, with a point of its own for each bend of each edge."""
    layouts = [_with_its_names(part, scheme, sizes) for part, scheme in zip(parts, schemes)]
    outlines = [label.outline.size / sizes.as_map.unit if label.outline else 0j for label in sizes.vertices]
    positions = () if sizes.as_map.has_rooms else Hints.of(instance, None).given
    layouts = packed(
        layouts, positions, Extents([size + sizes.as_map.has_rooms * (0.5 + 0.5j) for size in outlines], ())
    )
    corner = bounds([point for layout in layouts for point in layout.points[: len(layout.part.vertices)]] or [0j])[0]
    points, paths = [0j] * len(instance.vertices), [list[int]() for _ in instance.edges]
    for layout in layouts:
        own = [point - corner for point in layout.points]
        own = _on_paper(own) if sizes.as_map.has_rooms else own
        for vertex, point in zip(layout.part.vertices, own):
            points[vertex] = point
        for rank, edge in enumerate(layout.part.edges):
            bends, (source, target) = layout.path(rank)[1:-1], instance.edges[edge].ends
            paths[edge] = [source, *range(len(points), len(points) + len(bends)), target]
            points += [own[bend] for bend in bends]
    places = {part.vertices[v]: place for part, scheme in zip(parts, schemes) for v, place in scheme.places.items()}
    return replace(tilted(instance, points, paths), scale=sizes.as_map.unit, names=places)


def _with_its_names(part: Part, scheme: Scheme, sizes: Sizes) -> Layout:
    """Points along the names keep other components off them."""
    points = list(scheme.points)
    for rank, vertex in enumerate(part.vertices):
        label, place = sizes.vertices[vertex], scheme.places.get(rank)
        if label.lines and not label.inside:
            middle, along = (place.middle, UNITS[place.slanted]) if place else (label.size.real / 2, 1)
            points += [
                points[rank] + (middle + along * label.size.real * k / 8) / sizes.as_map.unit for k in range(-4, 5)
            ]
    return Polylines.through(part, points, scheme.paths)


def _on_paper(points: Sequence[complex]) -> list[complex]:
    """Shifted so that the first is on a whole point."""
    shift = complex(round(points[0].real), round(points[0].imag)) - points[0]
    return [point + shift for point in points]
