"""The size of every vertex and label, which the layout takes as its input."""

from collections.abc import Sequence

from windrose_core.instance import Instance
from windrose_core.measure.dimensions import EDGE_TYPE, PARALLEL_GAP, SMALL_TYPE, VERTEX_TYPE
from windrose_core.measure.text import as_label, wrap
from windrose_core.measure.vertices import disc_radius, vertex_labels
from windrose_core.model.directions import EAST, WEST
from windrose_core.model.sizes import Label, Lettering, Sizes

_WIDEST, _MOST_LINES = 13, 40  # ems before an edge's label wraps, and lines before it is cut short
_NO_LABEL = Label()


def measure(instance: Instance, lettering: Lettering, may_box: bool = True, *, outlined: bool = False) -> Sizes:
    """With `may_box`, vertices that state no shape become boxes where that suits the graph.

    With `outlined`, every vertex has an outline.
    """
    vertices = vertex_labels(instance, lettering, may_box, outlined)

    def label(text: str | None, size: float = EDGE_TYPE, widest: float = _WIDEST) -> Label:
        if not (text and lettering.labels):
            return _NO_LABEL
        width = 2 * widest if "\n" in text.strip() else widest
        return as_label(wrap(text, width, _MOST_LINES, lettering.math, balanced=True), size)

    written = [_NO_LABEL if edge.hidden else label(edge.label) for edge in instance.as_written]
    titles = [label(None if group.hidden else group.label, VERTEX_TYPE, 2 * _WIDEST) for group in instance.groups]
    outside = {i: label(v.outside_label) for i, v in enumerate(instance.vertices) if v.outside_label and not v.hidden}
    ends = {
        (index, end): label(text, SMALL_TYPE)
        for index, edge in enumerate(instance.as_written)
        if any(edge.end_labels) and not edge.hidden
        for end, text in enumerate(edge.end_labels)
    }
    return Sizes(
        vertices,
        _carried(instance, written) if instance.written else written,
        disc_radius(vertices),
        lettering,
        written,
        titles,
        {key: each for key, each in outside.items() if each.lines},
        {key: each for key, each in ends.items() if each.lines},
    )


def _carried(instance: Instance, written: Sequence[Label]) -> list[Label]:
    """The labels of parallel edges stand side by side, across their direction."""
    labels = [_NO_LABEL] * len(instance.edges)
    for label, carrier in zip(written, instance.carriers()):
        if carrier is not None and label.lines:
            size, other = label.size, labels[carrier].size
            if other and instance.edges[carrier].direction in (EAST, WEST):
                size = complex(max(size.real, other.real), size.imag + other.imag + PARALLEL_GAP)
            elif other:
                size = complex(size.real + other.real + PARALLEL_GAP, max(size.imag, other.imag))
            labels[carrier] = label._replace(size=size)
    return labels
