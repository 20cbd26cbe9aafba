"""One component of a drawing, in floats, as the optimiser moves it. A point is a complex number."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from statistics import median_low

from windrose_core.component import Component, split_components
from windrose_core.drawing import Drawing
from windrose_core.instance import Instance, Point
from windrose_core.layout.sight import Pair


@dataclass(frozen=True, slots=True)
class Part:
    """A component, or an isolated vertex, as a list of edges. It is numbered breadth first."""

    component: Component
    ends: list[Pair]
    directions: list[int]

    @property
    def vertices(self) -> list[int]:
        """Their indices in the instance."""
        return self.component.vertices

    @property
    def edges(self) -> list[int]:
        return self.component.edges

    def neighbours(self) -> list[list[int]]:
        around: list[list[int]] = [[] for _ in self.vertices]
        for a, b in self.ends:
            around[a].append(b)
            around[b].append(a)
        return around


@dataclass(frozen=True, slots=True)
class Figure:
    part: Part
    points: list[complex]  # the vertices, then the bends
    bent: dict[int, int]  # an edge's one bend, as an index into points

    def path(self, edge: int) -> tuple[int, ...]:
        a, b = self.part.ends[edge]
        return (a, self.bent[edge], b) if edge in self.bent else (a, b)

    def segments(self) -> list[Pair]:
        return [pair for edge in range(len(self.part.ends)) for pair in pairwise(self.path(edge))]

    def moved_to(self, points: list[complex]) -> "Figure":
        return replace(self, points=points)

    def transformed(self, factor: complex, shift: complex = 0) -> "Figure":
        return self.moved_to([point * factor + shift for point in self.points])

    def typical_length(self) -> float:
        return typical_length(self.points, self.part.ends)

    def at_unit_scale(self) -> "Figure":
        scale = 1 / self.typical_length()
        return self.transformed(scale, -self.points[0] * scale)


def typical_length(points: Sequence[complex | None], ends: Sequence[Pair]) -> float:
    """The median length of the edges that have one, or else 1."""
    pairs = ((points[a], points[b]) for a, b in ends)
    return median_low([abs(a - b) for a, b in pairs if a is not None and b is not None and a != b] or [1.0])


def bounds(points: Sequence[complex]) -> tuple[complex, complex]:
    """The south-west and north-east corners."""
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def parts_of(instance: Instance, edges: Iterable[int] | None = None) -> list[Part]:
    components = list(split_components(instance, edges))
    joined = {vertex for component in components for vertex in component.vertices}
    components += [Component([vertex]) for vertex in range(len(instance.vertices)) if vertex not in joined]
    return [Part(c, list(zip(c.tail[::2], c.tail[1::2])), c.direction[::2]) for c in components]


def breadth_first(around: Sequence[Sequence[int]], roots: Sequence[int]) -> dict[int, int]:
    """How many steps each vertex is from the roots, nearest first."""
    steps, queue = dict.fromkeys(roots, 0), list(roots)
    for vertex in queue:
        for other in around[vertex]:
            if other not in steps:
                steps[other] = steps[vertex] + 1
                queue.append(other)
    return steps


def as_complex(point: Point) -> complex:
    return complex(float(point[0]), float(point[1]))


def figure_of(part: Part, drawing: Drawing) -> Figure:
    """The component's part of a drawing. Of several bends on an edge, only the middle one is kept."""
    points = [as_complex(drawing.points[vertex]) for vertex in part.vertices]
    bent = {}
    for index, edge in enumerate(part.edges):
        if bends := drawing.bends[edge]:
            bent[index] = len(points)
            points.append(as_complex(bends[len(bends) // 2]))
    return Figure(part, points, bent)


def drawing_of(instance: Instance, figures: Sequence[Figure], decimals: int | None) -> Drawing:
    """The drawing that a figure of each component makes up, rounded unless `decimals` is None."""
    points: list[Point] = [(0, 0)] * len(instance.vertices)
    bends: list[tuple[Point, ...]] = [()] * len(instance.edges)
    for figure in figures:
        placed = list(as_points(figure.points, decimals))
        for vertex, point in zip(figure.part.vertices, placed):
            points[vertex] = point
        for edge, bend in figure.bent.items():
            bends[figure.part.edges[edge]] = (placed[bend],)
    return Drawing(points, bends)


def as_points(points: Sequence[complex], decimals: int | None) -> Iterator[Point]:
    if decimals is None:
        return ((point.real, point.imag) for point in points)
    # Adding zero turns -0.0 into 0.0.
    return ((round(point.real, decimals) + 0.0, round(point.imag, decimals) + 0.0) for point in points)
