"""The size of every vertex and label, which the layout takes as its input."""

from windrose_core.instance import Instance
from windrose_core.measure.dimensions import EDGE_TYPE, VERTEX_TYPE
from windrose_core.measure.text import as_label, wrap
from windrose_core.measure.vertices import disc_radius, vertex_labels
from windrose_core.model.sizes import Label, Lettering, Sizes

_WIDEST, _MOST_LINES = 13, 40  # ems before an edge's label wraps, and lines before it is cut short
_NO_LABEL = Label()


def measure(instance: Instance, lettering: Lettering, may_box: bool = True) -> Sizes:
    """With `may_box`, vertices that state no shape become boxes where that suits the graph."""
    vertices = vertex_labels(instance, lettering, may_box)

    def label(text: str | None, size: float = EDGE_TYPE, widest: float = _WIDEST) -> Label:
        return (
            as_label(wrap(text, widest, _MOST_LINES, lettering.math), size) if text and lettering.labels else _NO_LABEL
        )

    edges = [label(edge.label) for edge in instance.edges]
    written = [label(edge.label) for edge in instance.written] or edges
    titles = [label(group.label, VERTEX_TYPE, 2 * _WIDEST) for group in instance.groups]
    return Sizes(vertices, edges, disc_radius(vertices), lettering, written, titles)
