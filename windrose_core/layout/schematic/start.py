"""What the schematic style starts from: each component of a checked drawing as a network, and the space it needs."""

from collections import defaultdict
from collections.abc import Sequence

from windrose_core.geometry.crossings import proper_crossings
from windrose_core.geometry.exact import on_integers
from windrose_core.geometry.floats import as_complex
from windrose_core.instance import Instance
from windrose_core.layout.common.layout import Part, typical_length
from windrose_core.layout.schematic.compass import SIDES, UNITS, eighths, word_of
from windrose_core.layout.schematic.names import Station
from windrose_core.layout.schematic.network import Course, Network
from windrose_core.layout.schematic.space import Space
from windrose_core.model.directions import quadrant_of
from windrose_core.model.drawing import Drawing
from windrose_core.model.sizes import Sizes
from windrose_core.search.guess import bearing


def routes_of(instance: Instance, drawing: Drawing, crossings: int) -> list[list[complex]]:
    """Each edge's points with its crossings among them."""
    routes = [list(map(as_complex, line)) for line in drawing.polylines(instance)]
    if crossings:
        points, lines = on_integers(instance, drawing)
        (start, *_, end), added = lines[0], defaultdict[int, list[complex]](list)
        width = (routes[0][-1] - routes[0][0]).real
        for first, second, (x, y) in proper_crossings(points, lines):
            at = routes[0][0] + width * complex(
                (x - start[0]) / (end[0] - start[0]), (y - start[1]) / (end[0] - start[0])
            )
            added[first].append(at)
            added[second].append(at)
        for edge, own in added.items():
            first_point, *bends, last = routes[edge]
            inner = sorted([*bends, *own], key=lambda point: abs(point - first_point))  # an edge only moves away
            routes[edge] = [first_point, *inner, last]
    return routes


def network_of(
    instance: Instance, part: Part, routes: Sequence[Sequence[complex]], guide: Instance, unit: float = 0
) -> Network:
    """The positions of the `guide` give the aims. `unit` is the length that becomes 1, by default a usual edge's."""
    points = [0j] * len(part.vertices)
    inner: dict[complex, int] = {}
    courses = []
    for index, (a, b) in zip(part.edges, part.ends):
        edge, (points[a], *between, points[b]) = instance.edges[index], routes[index]
        nodes = a, *(inner.setdefault(point, len(points) + len(inner)) for point in between), b
        step = points[b] - points[a]
        direction = edge.direction & 1 << quadrant_of(step.real, step.imag) if between else 0
        start, end = (guide.vertices[vertex].position for vertex in edge.ends)
        if start is not None and end is not None and start != end:
            step = UNITS[2] * 1j ** -(bearing(start, end) or 0)
        word = word_of(instance, edge)
        courses.append(Course(nodes, direction or edge.direction, word, eighths(step), frozenset(edge.lines)))
    unit = unit or typical_length(points, part.ends)
    return Network(len(points), [(point - points[0]) / unit for point in (*points, *inner)], courses)


def space_of(instance: Instance, part: Part, sizes: Sizes) -> Space:
    outlines, stations = [], []
    for vertex in part.vertices:
        label, radius = sizes.vertices[vertex], sizes.as_map.radii[vertex]
        outlines.append(label.outline.size if label.outline else 2 * complex(radius, radius))
        name = label.size if label.lines and not label.inside else 0j
        radius = max(label.outline[1:]) if label.outline else radius
        stations.append(Station(name, radius, SIDES.get(instance.vertices[vertex].side or "")))
    labels = [sizes.edges[edge].size for edge in part.edges]
    return Space(sizes.as_map.unit, sizes.as_map.has_rooms, outlines, labels, stations)
