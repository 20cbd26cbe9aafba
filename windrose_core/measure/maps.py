"""The sizes in a schematic drawing. Stations have their names beside them, and rooms are boxes of one size."""

import math
from dataclasses import replace
from statistics import median_low
from typing import NamedTuple

from windrose_core.instance import Instance, TransitLine
from windrose_core.measure import measure
from windrose_core.measure.dimensions import BOX_PADDING, DOT_RADIUS, VERTEX_TYPE, bundle_width
from windrose_core.measure.text import as_label, text_width, wrap
from windrose_core.model.outline import Outline
from windrose_core.model.sizes import Label, Lettering, Sizes

_STOP_SPACINGS = 40, 60  # pixels; between them it is half a usual name's width
SQUARES = 8  # of the paper, from one room to the next

_PASSAGE = 40  # pixels between two rooms, at least
_SMALLEST_ROOM = 20 + 14j  # half its size
_STATION_RIM, _INTERCHANGE_RIM = 2.0, 3.5  # pixels by which each is wider than its lines, on each side
# Ems before a name wraps. A second line would push the stops of a run apart, but saves room at a junction.
_WIDEST_ON_A_RUN, _WIDEST_AT_A_JUNCTION, _WIDEST_IN_A_ROOM, _WIDEST_WORD = 17, 9, 6, 24
_MOST_LINES, _MOST_LINES_IN_A_ROOM = 4, 60
_BOLDER = text_width("m", bold=True) / text_width("m")


class MapSizes(NamedTuple):
    sizes: Sizes
    unit: int  # pixels from one room or stop to the next
    has_rooms: bool
    radii: list[float]  # of the vertices without an outline
    interchanges: set[int]


def has_rooms(instance: Instance) -> bool:
    """Transit lines or a geography make it a map of stations."""
    placed = sum(vertex.position is not None and not vertex.pinned for vertex in instance.vertices)
    return 2 * placed <= len(instance.vertices) and not any(edge.lines for edge in instance.edges)


def measure_map(instance: Instance, lettering: Lettering) -> MapSizes:
    return (_rooms if has_rooms(instance) else _stations)(instance, lettering)


def _rooms(instance: Instance, lettering: Lettering) -> MapSizes:
    """The largest of the usual rooms sets the size of all, in whole squares."""
    vertices = instance.vertices
    sizes = measure(replace(instance, vertices=tuple(replace(v, shape=v.shape or "box") for v in vertices)), lettering)
    labels, rooms = list(sizes.vertices), [index for index, v in enumerate(vertices) if _is_plain_room(instance, index)]
    needs = {}
    for index in rooms:
        caption = vertices[index].caption if lettering.labels else ""
        labels[index] = _wrapped(caption, _WIDEST_IN_A_ROOM, _MOST_LINES_IN_A_ROOM, lettering)
        needs[index] = labels[index].size / 2 + BOX_PADDING
    halves = [needs.get(i) or (label.outline.size / 2 if label.outline else 0j) for i, label in enumerate(labels)]
    width = _usual([_SMALLEST_ROOM.real, *(half.real for half in halves)])
    height = _usual([_SMALLEST_ROOM.imag, *(half.imag for half in halves)])
    square = math.ceil((2 * max(width, height) + _PASSAGE) / SQUARES)
    for index, need in needs.items():
        outline = Outline("box", math.ceil(max(width, need.real)), math.ceil(max(height, need.imag)))
        labels[index] = labels[index]._replace(inside=True, outline=outline)
    return MapSizes(sizes._replace(vertices=labels), SQUARES * square, True, [DOT_RADIUS] * len(labels), set())


def _is_plain_room(instance: Instance, index: int) -> bool:
    vertex = instance.vertices[index]
    return vertex.shape in (None, "box") and not vertex.fields


def _usual(sizes: list[float]) -> float:
    """The largest, leaving out the odd giant."""
    least, *others = sizes
    middle = sorted(others or sizes)[len(others) // 2]
    return max([least, *(size for size in others if size <= 2 * max(middle, least))])


def _stations(instance: Instance, lettering: Lettering) -> MapSizes:
    sizes = measure(instance, lettering, may_box=False)
    served: list[list[frozenset[TransitLine]]] = [[] for _ in instance.vertices]
    for edge in instance.edges:
        for end in edge.ends:
            served[end].append(frozenset(edge.lines))
    labels, radii, interchanges = list(sizes.vertices), [], set()
    for index, (vertex, bundles) in enumerate(zip(instance.vertices, served)):
        if len(set(bundles)) > 1 and len(frozenset().union(*bundles)) > 1:
            interchanges.add(index)
        strands = max(map(len, bundles), default=0)
        radius = bundle_width(max(strands, 2)) / 2 + _INTERCHANGE_RIM if index in interchanges else 0
        radii.append(radius or max(DOT_RADIUS, bundle_width(strands) / 2 + _STATION_RIM))
        if not labels[index].outline and lettering.labels:
            widest = _WIDEST_AT_A_JUNCTION if len(bundles) > 2 else _WIDEST_ON_A_RUN
            label = _wrapped(vertex.caption, widest, _MOST_LINES, lettering)
            wider = complex(label.size.real * _BOLDER, label.size.imag)
            labels[index] = label._replace(size=wider) if index in interchanges else label
    usual = median_low([label.size.real for label in labels if label.lines] or [0])
    spacing = round(min(max(usual / 2, _STOP_SPACINGS[0]), _STOP_SPACINGS[1]))
    return MapSizes(sizes._replace(vertices=labels), spacing, False, radii, interchanges)


def _wrapped(caption: str, widest: float, most_lines: int, lettering: Lettering) -> Label:
    """A long word stays whole."""
    longest = max(map(text_width, caption[:1000].replace("-", "- ").split()), default=0)
    width = max(widest, min(longest, _WIDEST_WORD) + 0.01)
    return as_label(wrap(caption, width, most_lines, lettering.math), VERTEX_TYPE)
