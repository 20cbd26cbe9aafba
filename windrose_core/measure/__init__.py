"""The size of every vertex and label, which the layout takes as its input."""

from windrose_core.instance import Instance
from windrose_core.measure.dimensions import EDGE_TYPE
from windrose_core.measure.text import as_label, wrap
from windrose_core.measure.vertices import disc_radius, vertex_labels
from windrose_core.model.sizes import Label, Lettering, Sizes

_WIDEST, _MOST_LINES = 13, 40  # ems before an edge's label wraps, and lines before it is cut short
_NO_LABEL = Label()


def measure(instance: Instance, lettering: Lettering, may_box: bool = True) -> Sizes:
    """With `may_box`, vertices that state no shape become boxes where that suits the graph."""
    vertices = vertex_labels(instance, lettering, may_box)
    texts = (edge.label if lettering.labels else None for edge in instance.edges)
    edges = [as_label(wrap(t, _WIDEST, _MOST_LINES, lettering.math), EDGE_TYPE) if t else _NO_LABEL for t in texts]
    return Sizes(vertices, edges, disc_radius(vertices), lettering)
