"""One component of a drawing, in floats, as the optimiser moves it. A point is a complex number."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from statistics import median_low
from typing import Self

from windrose_core.geometry.floats import Pair, as_complex, as_points
from windrose_core.instance import Instance, Point
from windrose_core.measure.dimensions import UNIT
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Clock
from windrose_core.model.component import Component, split_components
from windrose_core.model.drawing import Drawing

MOST_WORK = 12_000_000  # for a whole graph: well within the default time limit
_WORK_PER_VERTEX = 5500  # about 50 Newton steps
_EXTRA_VERTICES = 25  # a small component needs as many steps as a larger one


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
        adjacent: list[list[int]] = [[] for _ in self.vertices]
        for a, b in self.ends:
            adjacent[a].append(b)
            adjacent[b].append(a)
        return adjacent


@dataclass(frozen=True, slots=True)
class Layout:
    part: Part
    points: list[complex]  # the vertices, then the bends
    bent: dict[int, int]  # an edge's one bend, as an index into points
    # Only if there is room for every size: the share of each labelled edge's length up to its label.
    labels: Mapping[int, float] | None = field(default=None, kw_only=True)

    def path(self, edge: int) -> tuple[int, ...]:
        a, b = self.part.ends[edge]
        return (a, self.bent[edge], b) if edge in self.bent else (a, b)

    def segments(self) -> list[Pair]:
        return [pair for edge in range(len(self.part.ends)) for pair in pairwise(self.path(edge))]

    def as_drawing(self) -> Drawing:
        """Of the component alone."""
        points = list(as_points(self.points, None))
        bends = [tuple([points[bend] for bend in self.path(edge)[1:-1]]) for edge in range(len(self.part.ends))]
        return Drawing(points[: len(self.part.vertices)], bends)

    def moved_to(self, points: list[complex]) -> Self:
        return replace(self, points=points)

    def transformed(self, factor: complex, shift: complex = 0) -> Self:
        return self.moved_to([point * factor + shift for point in self.points])

    def typical_length(self) -> float:
        return typical_length(self.points, self.part.ends)

    def at_unit_scale(self) -> Self:
        scale = 1 / self.typical_length()
        return self.transformed(scale, -self.points[0] * scale)


@dataclass(frozen=True, slots=True)
class Polylines(Layout):
    """A finished layout, whose edges may bend more than once. `bent` has the first bend of each."""

    paths: Sequence[tuple[int, ...]]

    @staticmethod
    def through(part: Part, points: list[complex], paths: Sequence[tuple[int, ...]]) -> "Polylines":
        return Polylines(part, points, {edge: path[1] for edge, path in enumerate(paths) if len(path) > 2}, paths)

    def path(self, edge: int) -> tuple[int, ...]:
        return self.paths[edge]


def typical_length(points: Sequence[complex | None], ends: Sequence[Pair]) -> float:
    """The median length of the edges that have one, or else 1."""
    pairs = ((points[a], points[b]) for a, b in ends)
    return median_low([abs(a - b) for a, b in pairs if a is not None and b is not None and a != b] or [1.0])


def parts_of(instance: Instance, edges: Iterable[int] | None = None) -> list[Part]:
    components = list(split_components(instance, edges))
    joined = {vertex for component in components for vertex in component.vertices}
    components += [Component([vertex]) for vertex in range(len(instance.vertices)) if vertex not in joined]
    return list(map(part_of, components))


def part_of(component: Component) -> Part:
    return Part(component, list(zip(component.tail[::2], component.tail[1::2])), component.direction[::2])


def budgets_for(parts: Sequence[Part], clock: Clock) -> list[Budget]:
    sizes = [len(part.vertices) + _EXTRA_VERTICES for part in parts]
    work = min(_WORK_PER_VERTEX, MOST_WORK / max(1, sum(sizes)))
    return [Budget(work * size, clock) for size in sizes]


def breadth_first(adjacent: Sequence[Sequence[int]], roots: Sequence[int]) -> dict[int, int]:
    """How many steps each vertex is from the roots, nearest first."""
    steps, queue = dict.fromkeys(roots, 0), list(roots)
    for vertex in queue:
        for other in adjacent[vertex]:
            if other not in steps:
                steps[other] = steps[vertex] + 1
                queue.append(other)
    return steps


def layout_of(part: Part, drawing: Drawing) -> Layout:
    """The component's part of a drawing of the whole instance."""
    return layout_from(part, drawing.restricted(part.vertices, part.edges))


def layout_from(part: Part, drawing: Drawing) -> Layout:
    """Of several bends on an edge, only the middle one is kept."""
    points, bent = [as_complex(point) for point in drawing.points], {}
    for edge, bends in enumerate(drawing.bends):
        if bends:
            bent[edge] = len(points)
            points.append(as_complex(bends[len(bends) // 2]))
    return Layout(part, points, bent)


def drawing_of(instance: Instance, layouts: Sequence[Layout], decimals: int | None) -> Drawing:
    """The drawing that a layout of each component makes up, rounded unless `decimals` is None."""
    points: list[Point] = [(0, 0)] * len(instance.vertices)
    bends: list[tuple[Point, ...]] = [()] * len(instance.edges)
    for layout in layouts:
        placed = list(as_points(layout.points, decimals))
        for vertex, point in zip(layout.part.vertices, placed):
            points[vertex] = point
        for edge in layout.bent:
            bends[layout.part.edges[edge]] = tuple([placed[bend] for bend in layout.path(edge)[1:-1]])
    if any(layout.labels is None for layout in layouts):
        return Drawing(points, bends)
    labels = {layout.part.edges[edge]: share for layout in layouts for edge, share in (layout.labels or {}).items()}
    return Drawing(points, bends, UNIT, labels)
