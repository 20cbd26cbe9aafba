"""Which shape each vertex gets, and how large that must be to hold its text.

A vertex that states no shape is a disc if its name is short. A longer name gets a box in a diagram, and stands beside
a dot on a map.
"""

import math
from collections.abc import Sequence

from windrose_core.instance import Instance, VertexShape
from windrose_core.measure.dimensions import BULLSEYE_RADIUS, DISC_RADII, DOT_RADIUS, RING_GAP, VERTEX_TYPE
from windrose_core.measure.records import record_label
from windrose_core.measure.shapes import outline_around
from windrose_core.measure.text import as_label, longest_part, text_width, wrap
from windrose_core.model.directions import EAST, NORTH, SOUTH, WEST
from windrose_core.model.outline import Outline
from windrose_core.model.sizes import Label, Lettering

# In ems.
_SHORT = 2.35  # "v100" is short
_SHORT_AMONG_LONG = 1.3  # but on a map "Zoo" goes beside its dot, like the other stations
_WIDEST_BESIDE, _WIDEST_WORD = 13, 24  # before a name beside a dot wraps, and before a word is broken
_WIDEST_COMPOUND = 20  # before a name like this_one is broken between its parts
_WRAPS = (30, 20, 15, 11, 8, 5)  # of which the one that gives the smallest outline is taken

_MOST_LINES_BESIDE, _MOST_LINES = 4, 60  # before a text is cut short
_HEIGHT_COSTS = 2.0, 4.5  # against width, in a flow that runs sideways and in any other graph
_NEARLY = 1.5  # times the radius of the smallest circle
_MOST_BOXED = 600  # vertices; a larger flow is seen from too far off to read


def vertex_labels(instance: Instance, lettering: Lettering, may_box: bool, outlined: bool) -> list[Label]:
    vertices, edges = instance.vertices, instance.edges
    captions = [v.caption if lettering.labels and v.shape not in ("point", "bar") else "" for v in vertices]
    labels = plain_labels(captions, lettering.math)
    unstated = [label for vertex, label in zip(vertices, labels) if label.lines and not (vertex.shape or vertex.side)]
    usual: VertexShape | None = None
    if outlined and all(label.inside for label in unstated):
        usual = "circle"
    elif outlined or (may_box and _suits_boxes(instance, unstated)):
        # In DOT a vertex without a shape is an ellipse, and its author means a box to look different.
        has_boxes = instance.native_flow and any(vertex.shape == "box" and not vertex.fields for vertex in vertices)
        usual = "ellipse" if has_boxes else "box"
    is_sideways = 2 * sum(edge.direction in (EAST, WEST) for edge in edges) > len(edges)
    flows, has_circles = _flows_in_groups(instance), any(vertex.shape == "circle" for vertex in vertices)
    for index, (vertex, label) in enumerate(zip(vertices, labels)):
        sideways = flows[index] in "EW" if index in flows else is_sideways
        if vertex.fields and lettering.labels:
            labels[index] = record_label(vertex.fields, vertex.shape == "rounded", lettering.math)
        elif vertex.shape == "dot" or (vertex.side and not vertex.shape):
            labels[index] = label._replace(inside=False, outline=Outline.circle(DOT_RADIUS) if outlined else None)
        elif vertex.shape == "doublecircle" and vertex.label == "" and not has_circles:
            labels[index] = Label(
                inside=True, outline=Outline(vertex.shape, BULLSEYE_RADIUS, BULLSEYE_RADIUS, RING_GAP)
            )
        elif shape := vertex.shape or (usual if label.lines or outlined else None):
            labels[index] = _held(shape, captions[index], lettering.math, sideways)
    return _with_equal_circles(labels)


def _flows_in_groups(instance: Instance) -> dict[int, str]:
    flows: list[str | None] = []
    for group in instance.groups:
        flows.append(group.flow or (None if group.parent is None else flows[group.parent]))
    return {vertex: flow for group, flow in zip(instance.groups, flows) if flow for vertex in group.members}


def _with_equal_circles(labels: list[Label]) -> list[Label]:
    """Circles of nearly one size, like the states of an automaton, get exactly one."""
    radii = {
        index: label.outline.half_width - label.outline.corner
        for index, label in enumerate(labels)
        if label.outline and label.lines and label.inside and label.outline.shape in ("circle", "doublecircle")
    }
    limit = _NEARLY * min(radii.values(), default=0)
    common = max((radius for radius in radii.values() if radius <= limit), default=0)
    for index, radius in radii.items():
        if radius < common and (outline := labels[index].outline):
            full = common + outline.corner
            labels[index] = labels[index]._replace(outline=outline._replace(half_width=full, half_height=full))
    return labels


def plain_labels(captions: Sequence[str], maths: bool = False) -> list[Label]:
    """For discs and dots."""
    widths = (_WIDEST_WORD if text.isalnum() else _WIDEST_BESIDE for text in captions)
    labels = [
        as_label(wrap(text, w, _MOST_LINES_BESIDE, maths, balanced=True), VERTEX_TYPE)
        for text, w in zip(captions, widths)
    ]
    mostly_long = 2 * sum(label.width > _SHORT for label in labels) > sum(bool(label.lines) for label in labels)
    limit = _SHORT_AMONG_LONG if mostly_long else _SHORT
    return [label._replace(inside=len(label.lines) == 1 and label.width <= limit) for label in labels]


def disc_radius(labels: Sequence[Label]) -> float:
    widest = max((label.width for label in labels if label.is_in_disc), default=0)
    return DISC_RADII[(widest >= 1) + (widest >= 1.8)]


def type_in_disc(width: float, radius: float) -> float:
    """The size of type at which a name of this many ems fits."""
    return min(VERTEX_TYPE, math.floor(2 * 0.88 * radius / math.hypot(width / 2, 0.45)) / 2)


def _suits_boxes(instance: Instance, labels: Sequence[Label]) -> bool:
    """One name too long for a disc gives boxes to all in a flow, or among other boxes. A map keeps its dots."""
    edges = instance.edges
    if all(label.inside for label in labels) or len(instance.vertices) > _MOST_BOXED or any(e.lines for e in edges):
        return False
    is_flow = 2 * sum(edge.direction in (NORTH, EAST, SOUTH, WEST) for edge in edges) > len(edges)
    return is_flow or any(
        vertex.shape not in (None, "dot", "circle", "doublecircle", "point") for vertex in instance.vertices
    )


def _held(shape: VertexShape, caption: str, maths: bool, sideways: bool) -> Label:
    """The text wrapped for the smallest outline. Lines that the author broke are broken again only if very long."""
    whole_words = min(max(map(text_width, caption[:1000].split()), default=0), _WIDEST_COMPOUND)
    longest_word = min(max(whole_words, longest_part(caption[:1000])), _WIDEST_WORD) + 0.01
    tried = []
    for width in _WRAPS[:1] if "\n" in caption.strip() else _WRAPS:
        label = as_label(wrap(caption, max(width, longest_word), _MOST_LINES, maths, balanced=True), VERTEX_TYPE)
        outline = outline_around(shape, label, sideways)
        cost = outline.half_width + _HEIGHT_COSTS[not sideways] * outline.half_height
        tried.append(((label.is_cut, cost), label, outline))
    _, label, outline = min(tried, key=lambda attempt: attempt[0])
    return label._replace(inside=True, outline=outline)
