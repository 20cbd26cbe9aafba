"""A shorter link to the same question: the graph as plain text, with rounded positions."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from web.shared.state import State, changed, compacted
from web.worker.session import read
from windrose_core import formats
from windrose_core.formats import link
from windrose_core.geometry.check import find_fault
from windrose_core.instance import Instance, Point
from windrose_core.model.clock import Pausing
from windrose_core.model.drawing import given_drawing
from windrose_core.search.kept_embedding import with_drawn_embedding

_SIDES = (99, 300, 999, 3000, 9999, 99_999)  # of the grid to round to; a coarser one would change the picture
_OF_THE_OLD_TEXT = ("format", "filename", "flipY", "example")
_WORTHWHILE = 0.9  # of the link's length


def shorter_fragment(state: State) -> Pausing[str]:
    """Empty if there is no shorter one to speak of."""
    instance = _with_short_names(read(state)[0])
    meaning, fragment = _meaning(instance, state), ""
    for rounded in _roundings(instance):
        shorter = changed(state, dict.fromkeys(_OF_THE_OLD_TEXT) | {"text": formats.write(rounded, "text")})
        if _meaning(read(shorter)[0], state) == meaning:
            fragment = link.encode(compacted(shorter))
            break
        yield None
    return fragment if len(fragment) < _WORTHWHILE * len(link.encode(compacted(state))) else ""


def _with_short_names(instance: Instance) -> Instance:
    """Where every vertex has a label, its name is seen nowhere, and is often a long number."""
    if any(vertex.label is None for vertex in instance.vertices):
        return instance
    vertices = [replace(vertex, name=str(index), key=None) for index, vertex in enumerate(instance.vertices)]
    return replace(instance, vertices=tuple(vertices))


def _meaning(instance: Instance, state: State) -> object:
    """What positions can decide: directions, a kept embedding, and whether they are a drawing already."""
    bound = with_drawn_embedding(instance) if state["keepEmbedding"] else instance
    drawing = given_drawing(instance)
    return (
        [(edge.ends, edge.direction) for edge in instance.edges],
        [vertex.rotation for vertex in bound.vertices],
        bound.outer,
        len({vertex.position for vertex in instance.vertices}),
        drawing is not None and find_fault(instance, drawing) is None,
    )


def _roundings(instance: Instance) -> Iterator[Instance]:
    """Ever finer, and last the instance itself. A pinned vertex must keep its very position."""
    points = [vertex.position for vertex in instance.vertices if vertex.position]
    if points and not any(vertex.pinned for vertex in instance.vertices):
        xs, ys = ([Fraction(value) for value in axis] for axis in zip(*points))
        span = max(max(xs) - min(xs), max(ys) - min(ys)) or Fraction(1)
        yield from (_rounded(instance, min(xs), min(ys), side / span) for side in _SIDES)
    yield instance


def _rounded(instance: Instance, west: Fraction, south: Fraction, scale: Fraction) -> Instance:
    def on_grid(point: Point) -> Point:
        return round((Fraction(point[0]) - west) * scale), round((Fraction(point[1]) - south) * scale)

    vertices = [replace(vertex, position=vertex.position and on_grid(vertex.position)) for vertex in instance.vertices]
    edges, written = (
        tuple(edge._replace(bends=tuple(map(on_grid, edge.bends))) for edge in some)
        for some in (instance.edges, instance.written)
    )
    return replace(instance, vertices=tuple(vertices), edges=edges, written=written)
