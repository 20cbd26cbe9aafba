"""Which shape each vertex gets, and how large that must be to hold its text.

A vertex that states no shape is a disc if its name is short. A longer name gets a box in a diagram, and stands beside
a dot on a map.
"""

import math
from collections.abc import Sequence

from windrose_core.instance import Instance, VertexShape
from windrose_core.measure.dimensions import BOX_PADDING, DIAMOND_TIP, DISC_RADII, VERTEX_TYPE
from windrose_core.measure.text import LEADING, as_label, text_width, wrap
from windrose_core.model.directions import EAST, NORTH, SOUTH, WEST
from windrose_core.model.outline import Outline
from windrose_core.model.sizes import Label, Lettering

# In ems.
_SHORT = 2.35  # "v100" is short
_SHORT_AMONG_LONG = 1.3  # but on a map "Zoo" goes beside its dot, like the other stations
_WIDEST_BESIDE, _WIDEST_WORD = 13, 24  # before a name beside a dot wraps, and before a word is broken
_WRAPS = (30, 20, 15, 11, 8, 5)  # of which the one that gives the smallest outline is taken

_MOST_LINES_BESIDE, _MOST_LINES = 4, 60  # before a text is cut short
_HEIGHT_COSTS = 2.0, 4.5  # against width, in a flow that runs sideways and in any other graph
_MOST_BOXED = 600  # vertices; a larger flow is seen from too far off to read


def vertex_labels(instance: Instance, lettering: Lettering, may_box: bool) -> list[Label]:
    vertices, edges = instance.vertices, instance.edges
    captions = [vertex.caption if lettering.labels else "" for vertex in vertices]
    labels = plain_labels(captions, lettering.math)
    unstated = [label for vertex, label in zip(vertices, labels) if label.lines and not (vertex.shape or vertex.side)]
    boxes = may_box and _suits_boxes(instance, unstated)
    height_cost = _HEIGHT_COSTS[2 * sum(edge.direction in (EAST, WEST) for edge in edges) <= len(edges)]
    for index, (vertex, label) in enumerate(zip(vertices, labels)):
        if vertex.shape == "dot" or (vertex.side and not vertex.shape):
            labels[index] = label._replace(inside=False)
        elif vertex.shape or (boxes and label.lines):
            labels[index] = _held(vertex.shape or "box", captions[index], lettering.math, height_cost)
    return labels


def plain_labels(captions: Sequence[str], maths: bool = False) -> list[Label]:
    """For discs and dots."""
    widths = (_WIDEST_WORD if text.isalnum() else _WIDEST_BESIDE for text in captions)
    labels = [as_label(wrap(text, w, _MOST_LINES_BESIDE, maths), VERTEX_TYPE) for text, w in zip(captions, widths)]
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
    return is_flow or any(vertex.shape not in (None, "dot", "circle") for vertex in instance.vertices)


def _held(shape: VertexShape, caption: str, maths: bool, height_cost: float) -> Label:
    """The text wrapped for the smallest outline. Lines that the author broke are broken again only if very long."""
    longest_word = min(max(map(text_width, caption[:1000].split()), default=0), _WIDEST_WORD) + 0.01
    tried = []
    for width in _WRAPS[:1] if "\n" in caption.strip() else _WRAPS:
        label = as_label(wrap(caption, max(width, longest_word), _MOST_LINES, maths), VERTEX_TYPE)
        outline = _around(shape, label)
        tried.append(((label.is_cut, outline.half_width + height_cost * outline.half_height), label, outline))
    _, label, outline = min(tried, key=lambda attempt: attempt[0])
    return label._replace(inside=True, outline=outline)


def _around(shape: VertexShape, label: Label) -> Outline:
    x, y = max(label.size.real, VERTEX_TYPE) / 2, max(label.size.imag, VERTEX_TYPE * LEADING) / 2
    if shape == "circle":
        return Outline.circle(max(DISC_RADII[-1], math.ceil(math.hypot(x, y) + 2)))
    if shape == "diamond":
        height = y + max(DIAMOND_TIP, 0.4 * x)
        return Outline(shape, math.ceil((x + 3) * height / (height - y)), math.ceil(height))
    return Outline("box", math.ceil(x + BOX_PADDING.real), math.ceil(y + BOX_PADDING.imag))
