"""The sizes in a schematic drawing. Stations have their names beside them, and rooms are boxes of one size."""

import math
from collections.abc import Sequence
from dataclasses import replace
from statistics import median_low

from windrose_core.instance import Instance, TransitLine
from windrose_core.measure import measure
from windrose_core.measure.dimensions import BOX_PADDING, DOT_RADIUS, STOP_RADIUS, VERTEX_TYPE, bundle_width
from windrose_core.measure.text import as_label, longest_part, text_width, wrap
from windrose_core.model.outline import Outline
from windrose_core.model.sizes import Label, Lettering, MapSizes, Sizes

SQUARES = 8  # of the paper, from one room to the next

_ROOM = 3, 2  # in squares: the most of a usual room's half width, and the least of its half height
_SMALLEST_SQUARE = 13  # pixels
_ROOM_ROUNDING = 2  # pixels
_STOP_SPACINGS = 40, 60  # pixels; between them it is half the width of a usual name
_INTERCHANGE_RIM = 4.5  # pixels by which it is wider than its lines, on each side
# Ems before a name wraps. A second line would push the stops of a run apart, but saves room at a junction.
_WIDEST_ON_A_RUN, _WIDEST_AT_A_JUNCTION, _WIDEST_IN_A_ROOM, _WIDEST_WORD = 17, 9, 5.5, 24
_MOST_LINES, _MOST_LINES_IN_A_ROOM = 4, 60
_BOLDER = text_width("m", bold=True) / text_width("m")


def measure_map(instance: Instance, lettering: Lettering) -> Sizes:
    """Transit lines or a geography make it a map of stations, and otherwise it is one of rooms."""
    placed = sum(vertex.position is not None for vertex in instance.vertices)
    has_stations = 2 * placed > len(instance.vertices) or any(edge.lines for edge in instance.edges)
    return (_stations if has_stations else _rooms)(instance, lettering)


def _rooms(instance: Instance, lettering: Lettering) -> Sizes:
    """The largest of the usual rooms sets the size of all, in whole squares."""
    vertices = instance.vertices
    sizes = measure(replace(instance, vertices=tuple(replace(v, shape=v.shape or "box") for v in vertices)), lettering)
    labels = list(sizes.vertices)
    halves = [label.outline.size / 2 if label.outline else 0j for label in labels]
    rooms = [index for index, vertex in enumerate(vertices) if vertex.shape in (None, "box") and not vertex.fields]
    for index in rooms:
        caption = vertices[index].caption if lettering.labels else ""
        labels[index] = _wrapped(caption, _WIDEST_IN_A_ROOM, _MOST_LINES_IN_A_ROOM, lettering)
        halves[index] = labels[index].size / 2 + BOX_PADDING * 0.7
    width, height = _usual([half.real for half in halves]), _usual([half.imag for half in halves])
    square = max(_SMALLEST_SQUARE, math.ceil(max(width, height) / _ROOM[0]))
    for index in rooms:
        needs = max(width, halves[index].real), max(height, halves[index].imag)
        x, y = (square * max(_ROOM[1], math.ceil(need / square)) for need in needs)
        labels[index] = labels[index]._replace(inside=True, outline=Outline("box", x, y, _ROOM_ROUNDING))
    return sizes._replace(vertices=labels, map=MapSizes(SQUARES * square, True, [DOT_RADIUS] * len(labels)))


def _usual(sizes: list[float]) -> float:
    """The largest, leaving out the odd giant."""
    middle = median_low(sizes or [0])
    return max((size for size in sizes if size <= 2 * max(middle, _ROOM[1] * _SMALLEST_SQUARE)), default=0)


def _stations(instance: Instance, lettering: Lettering) -> Sizes:
    sizes = measure(instance, lettering, may_box=False)
    served: list[list[frozenset[TransitLine]]] = [[] for _ in instance.vertices]
    for edge in instance.edges:
        for end in edge.ends:
            served[end].append(frozenset(edge.lines))
    labels, radii, interchanges = list(sizes.vertices), [], _interchanges(instance, served)
    for index, (vertex, bundles) in enumerate(zip(instance.vertices, served)):
        strands = max(map(len, bundles), default=0)
        if index in interchanges:
            radii.append(bundle_width(max(strands, 2)) / 2 + _INTERCHANGE_RIM)
        else:
            radii.append(STOP_RADIUS + (bundle_width(strands) - bundle_width(1)) / 2 if strands else DOT_RADIUS)
        if not labels[index].outline and lettering.labels:
            widest = _WIDEST_AT_A_JUNCTION if len(bundles) > 2 else _WIDEST_ON_A_RUN
            label = _wrapped(vertex.caption, widest, _MOST_LINES, lettering)
            wider = complex(label.size.real * _BOLDER, label.size.imag)
            labels[index] = label._replace(size=wider) if index in interchanges else label
    usual = median_low([label.size.real for label in labels if label.lines] or [0])
    spacing = round(min(max(usual / 2, _STOP_SPACINGS[0]), _STOP_SPACINGS[1]))
    return sizes._replace(vertices=labels, map=MapSizes(spacing, False, radii, interchanges))


def _interchanges(instance: Instance, served: Sequence[Sequence[frozenset[TransitLine]]]) -> set[int]:
    """Where lines meet or part. If they do so at a junction without a name, it is the last station that they share."""
    found = {vertex for vertex, bundles in enumerate(served) if len(set(filter(None, bundles))) > 1}
    junctions = {vertex for vertex in found if not instance.vertices[vertex].caption.strip()}
    shared = (edge.ends for edge in instance.edges if len(edge.lines) > 1)
    return found.union(*(ends for ends in shared if junctions.intersection(ends)))


def _wrapped(caption: str, widest: float, most_lines: int, lettering: Lettering) -> Label:
    """A long word stays whole."""
    width = max(widest, min(longest_part(caption[:1000]), _WIDEST_WORD) + 0.01)
    return as_label(wrap(caption, width, most_lines, lettering.math, balanced=True), VERTEX_TYPE)
