"""Coordinates for an instance."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from windrose_core.instance import Instance, Point

Pixel = tuple[float, float]  # on the page, where y grows downward
Previous = Mapping[str, Point] | None  # where each vertex name was in the picture before an edit


class Extents(NamedTuple):
    """What a layout needs of the sizes: width + height·i of each outline and each edge's label, or else 0."""

    vertices: Sequence[complex]
    labels: Sequence[complex]
    bundles: Collection[int] = ()  # edges that stand for several, and have a quadrant only so that those can bow apart

    @property
    def has_text(self) -> bool:
        return any(self.vertices) or any(self.labels)


class Route(NamedTuple):
    """An edge of a layered drawing as it is shown: from the outline or frame at its source to that at its target."""

    points: Sequence[Point]
    cuts: Sequence[float] = ()  # for each bend, how far from it the curve round it begins
    label: Point | None = None  # the middle of its label, which may lie on the line


class Frame(NamedTuple):
    low: Point  # the south-west corner
    high: Point
    title: Point | None = None  # the middle of it


class NamePlace(NamedTuple):
    """Where a layout has kept room for the name beside a vertex."""

    middle: complex  # in pixels from the vertex, with north up
    anchor: Literal["start", "middle", "end"]  # the end of the text that is next to the vertex
    slanted: bool = False  # the text rises at 45°


@dataclass(frozen=True, slots=True)
class Drawing:
    points: Sequence[Point]  # one a vertex
    bends: Sequence[tuple[Point, ...]]  # one tuple an edge, from its source to its target
    scale: float | None = field(
        default=None, compare=False
    )  # pixels in a unit, where the layout has left room for every size
    labels: Mapping[int, float] = field(default_factory=dict, compare=False)  # by edge: its share up to the label
    # Only in a layered drawing, which shows each edge as it was written, and whose unit is a pixel.
    routes: Sequence[Route] | None = None
    frames: Sequence[Frame | None] = ()  # one a group, unless the directions rule it out
    names: Mapping[int, NamePlace] = field(default_factory=dict, compare=False)  # by vertex, in a schematic drawing

    def polylines(self, instance: Instance) -> list[tuple[Point, ...]]:
        points = self.points
        return [(points[e.source], *bends, points[e.target]) for e, bends in zip(instance.edges, self.bends)]

    def restricted(self, vertices: Iterable[int], edges: Iterable[int]) -> "Drawing":
        return Drawing([self.points[vertex] for vertex in vertices], [self.bends[edge] for edge in edges])

    def with_straight_edges(self, kept: Sequence[int], edge_count: int) -> "Drawing":
        """A drawing of the kept edges, extended to all edges."""
        bends, labels = dict(zip(kept, self.bends)), {kept[edge]: share for edge, share in self.labels.items()}
        return replace(self, bends=[bends.get(index, ()) for index in range(edge_count)], labels=labels)


def given_drawing(instance: Instance) -> Drawing | None:
    """The positions that came with the instance, unchecked, if every vertex has one."""
    points = [vertex.position for vertex in instance.vertices if vertex.position is not None]
    if len(points) < len(instance.vertices):
        return None
    return Drawing(points, [edge.bends for edge in instance.edges])
