"""What the page names when it points at a part of the picture."""

from typing import NamedTuple

from windrose_core.instance import Instance
from windrose_core.measure.text import printable


class Bend(NamedTuple):
    edge: int
    rank: int  # among the points of its edge, where the source is 0


Handle = int | Bend  # what can be dragged: a vertex, or a bend


def vertex_named(instance: Instance, name: str) -> int:
    """The page goes by the picture's `data-name`, since an edit may renumber the vertices."""
    return [printable(vertex.name) for vertex in instance.vertices].index(name)
