"""From the tidy drawing to the schematic one.

    planarize   each component's bends and crossings become nodes         network.py
    headings    for each link, by annealing                               headings.py, ports.py
    lengths     by a programme, which also keeps things apart             lengths.py, space.py
    names       take sides, and the programme makes room for them         names.py
    finish      pack the components, tilt the axes by a hair, and check   tilt.py

`component.py` repeats headings and lengths until they agree.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from windrose_core.geometry.check import find_fault
from windrose_core.geometry.crossings import proper_crossings
from windrose_core.geometry.exact import on_integers
from windrose_core.geometry.floats import as_complex, bounds
from windrose_core.instance import Instance
from windrose_core.layout.common.hints import Hints
from windrose_core.layout.common.layout import Layout, Part, Polylines, parts_of, typical_length
from windrose_core.layout.common.programme import OverBudget
from windrose_core.layout.finish.packing import packed
from windrose_core.layout.schematic.compass import SIDES, UNITS, eighths, nearest_heading, word_of
from windrose_core.layout.schematic.component import Scheme, scheme_of
from windrose_core.layout.schematic.names import Station
from windrose_core.layout.schematic.network import Course, Network
from windrose_core.layout.schematic.space import Space
from windrose_core.layout.schematic.tilt import tilted
from windrose_core.layout.styles import Styled
from windrose_core.measure.maps import SQUARES, MapSizes, measure_map
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Clock, Pausing
from windrose_core.model.directions import quadrant_of
from windrose_core.model.drawing import Drawing, Extents
from windrose_core.model.sizes import Lettering
from windrose_core.model.wording import edge_in_words, listing
from windrose_core.search.guess import bearing

_MOST_WORK = 20_000_000  # within the default time limit
_MOST_NODES = 5000  # one solution of a larger programme would take most of that
_MOST_SKEW = 0.4 / 45  # in eighths of a turn
_NOT_FOUND = "No schematic drawing was found, so this is the tidy one. One may still exist."
_TOO_LARGE = "The graph is too large or crowded for the schematic style, so this is the tidy drawing."
_NOT_IN_TIME = "The time limit passed before the schematic drawing was ready, so this is the tidy one."


def schematic(instance: Instance, tidy: Styled, lettering: Lettering, clock: Clock) -> Pausing[Styled]:
    """A checked drawing with the same crossings, or else the tidy one with a notice."""
    budget, sizes = Budget(_MOST_WORK, clock), measure_map(instance, lettering)
    is_too_large = len(instance.vertices) + tidy.crossings > _MOST_NODES
    try:
        drawing = None if is_too_large else (yield from _drawn(instance, tidy, sizes, budget))
    except OverBudget:
        drawing, is_too_large = None, True
    yield
    free = replace(instance, outer=()) if tidy.crossings else instance
    if drawing is None or not is_octilinear(instance, drawing) or find_fault(free, drawing, tidy.crossings):
        reason = _NOT_IN_TIME if clock.remaining() <= 0 else _TOO_LARGE if is_too_large else _NOT_FOUND
        return tidy._replace(notices=(*tidy.notices, reason))
    notices = tuple(_astray(instance, drawing))
    return tidy._replace(drawing=drawing, style="schematic", notices=notices)


def is_octilinear(instance: Instance, drawing: Drawing) -> bool:
    steps = (as_complex(b) - as_complex(a) for line in drawing.polylines(instance) for a, b in pairwise(line))
    return all(abs((eighths(step) + 0.5) % 1 - 0.5) < _MOST_SKEW for step in steps)


def _astray(instance: Instance, drawing: Drawing) -> Iterator[str]:
    names = []
    for index, (edge, line) in enumerate(zip(instance.edges, drawing.polylines(instance))):
        headings = {nearest_heading(as_complex(b) - as_complex(a)) for a, b in pairwise(line)}
        if edge.stated and (word := word_of(instance, edge)) is not None and headings != {word}:
            names.append(edge_in_words(instance, index))
    if names:
        subject = "These edges do not run straight along their compass words"
        yield f"{subject if names[1:] else 'This edge does not run straight along its compass word'}: {listing(names)}."


def _drawn(instance: Instance, tidy: Styled, sizes: MapSizes, budget: Budget) -> Pausing[Drawing | None]:
    parts, schemes, routes = parts_of(instance), [], _routes(instance, tidy)
    for part in parts:
        yield
        scheme: Scheme | None = Scheme([0j], [], {})
        if part.edges:
            scheme = yield from scheme_of(_network(instance, part, routes), _space(instance, part, sizes), budget)
        if scheme is None:
            return None
        schemes.append(scheme)
    return _assembled(instance, parts, schemes, sizes)


def _routes(instance: Instance, tidy: Styled) -> list[list[complex]]:
    """Each edge's points with its crossings among them."""
    routes = [list(map(as_complex, line)) for line in tidy.drawing.polylines(instance)]
    if tidy.crossings:
        points, lines = on_integers(instance, tidy.drawing)
        (start, *_, end), added = lines[0], defaultdict[int, list[complex]](list)
        width = (routes[0][-1] - routes[0][0]).real
        for first, second, (x, y) in proper_crossings(points, lines):
            at = routes[0][0] + width * complex(
                (x - start[0]) / (end[0] - start[0]), (y - start[1]) / (end[0] - start[0])
            )
            added[first].append(at)
            added[second].append(at)
        for edge, crossings in added.items():
            first_point, *bends, last = routes[edge]
            inner = sorted([*bends, *crossings], key=lambda point: abs(point - first_point))  # an edge only moves away
            routes[edge] = [first_point, *inner, last]
    return routes


def _network(instance: Instance, part: Part, routes: Sequence[Sequence[complex]]) -> Network:
    points = [0j] * len(part.vertices)
    inner: dict[complex, int] = {}
    courses = []
    for index, (a, b) in zip(part.edges, part.ends):
        edge, (points[a], *between, points[b]) = instance.edges[index], routes[index]
        nodes = a, *(inner.setdefault(point, len(points) + len(inner)) for point in between), b
        step = points[b] - points[a]
        direction = edge.direction & 1 << quadrant_of(step.real, step.imag) if between else 0
        start, end = (instance.vertices[vertex].position for vertex in edge.ends)
        if start is not None and end is not None and start != end:
            step = UNITS[2] * 1j ** -(bearing(start, end) or 0)
        word = word_of(instance, edge)
        courses.append(Course(nodes, direction or edge.direction, word, eighths(step), frozenset(edge.lines)))
    unit = typical_length(points, part.ends)
    return Network(len(points), [(point - points[0]) / unit for point in (*points, *inner)], courses)


def _space(instance: Instance, part: Part, sizes: MapSizes) -> Space:
    outlines, stations = [], []
    for vertex in part.vertices:
        label, radius = sizes.sizes.vertices[vertex], sizes.radii[vertex]
        outlines.append(label.outline.size if label.outline else 2 * complex(radius, radius))
        name = label.size if label.lines and not label.inside else 0j
        radius = max(label.outline[1:]) if label.outline else radius
        stations.append(Station(name, radius, SIDES.get(instance.vertices[vertex].side or "")))
    labels = [sizes.sizes.edges[edge].size for edge in part.edges]
    return Space(sizes.unit, sizes.has_rooms, outlines, labels, stations)


def _assembled(instance: Instance, parts: Sequence[Part], schemes: Sequence[Scheme], sizes: MapSizes) -> Drawing:
    """The components side by side, with a point of its own for each bend of each edge."""
    layouts = [_with_its_names(part, scheme, sizes) for part, scheme in zip(parts, schemes)]
    outlines = [label.outline.size / sizes.unit if label.outline else 0j for label in sizes.sizes.vertices]
    positions = () if sizes.has_rooms else Hints.of(instance, None).given
    layouts = packed(layouts, positions, Extents([size + sizes.has_rooms * (0.5 + 0.5j) for size in outlines], ()))
    corner = bounds([point for layout in layouts for point in layout.points[: len(layout.part.vertices)]] or [0j])[0]
    points, paths = [0j] * len(instance.vertices), [list[int]() for _ in instance.edges]
    for layout in layouts:
        own = [point - corner for point in layout.points]
        own = _on_paper(own) if sizes.has_rooms else own
        for vertex, point in zip(layout.part.vertices, own):
            points[vertex] = point
        for rank, edge in enumerate(layout.part.edges):
            bends, (source, target) = layout.path(rank)[1:-1], instance.edges[edge].ends
            paths[edge] = [source, *range(len(points), len(points) + len(bends)), target]
            points += [own[bend] for bend in bends]
    places = {part.vertices[v]: place for part, scheme in zip(parts, schemes) for v, place in scheme.places.items()}
    return replace(tilted(instance, points, paths), scale=sizes.unit, names=places)


def _with_its_names(part: Part, scheme: Scheme, sizes: MapSizes) -> Layout:
    """Points along the names keep other components off them."""
    points = list(scheme.points)
    for rank, vertex in enumerate(part.vertices):
        label, place = sizes.sizes.vertices[vertex], scheme.places.get(rank)
        if label.lines and not label.inside:
            middle, along = (place.middle, UNITS[place.slanted]) if place else (label.size.real / 2, 1)
            points += [points[rank] + (middle + along * label.size.real * k / 8) / sizes.unit for k in range(-4, 5)]
    return Polylines.through(part, points, scheme.paths)


def _on_paper(points: Sequence[complex]) -> list[complex]:
    """The first on a whole point. The others are on corners of squares, but for the solver's last digits."""

    def snapped(value: float) -> float:
        nearest = round(value * SQUARES) / SQUARES
        return nearest if abs(nearest - value) < 1e-3 else value

    shift = complex(round(points[0].real), round(points[0].imag)) - points[0]
    return [complex(snapped((point + shift).real), snapped((point + shift).imag)) for point in points]
