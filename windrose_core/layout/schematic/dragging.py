"""Dragging a vertex of a schematic drawing. It snaps to where its edges keep to the eight headings.

Places at which they run straight attract it. Elsewhere an edge gets one bend. No other vertex moves.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, islice, pairwise, product
from typing import NamedTuple

from windrose_core.geometry.floats import as_complex, as_points, dot
from windrose_core.instance import Instance, Point
from windrose_core.layout.schematic.bodies import Body, box, disc, overlap, placed
from windrose_core.layout.schematic.compass import HEADINGS_OF, STEPS, UNITS, WORDS, eighths, nearest_heading, turn
from windrose_core.layout.schematic.holding import checked
from windrose_core.measure.dimensions import EDGE_GAP
from windrose_core.model.drawing import Drawing
from windrose_core.model.sizes import Sizes

# In steps from one room or stop to the next.
_REACH = 1.2  # from the pointer; a vertex that would stay further off does not follow
_BEND = 0.35  # the distance that saving a bend is worth
_SHORTEST = 0.24  # segment

_STRAIGHT = 0.004  # eighths of a turn
_MOST_PLACES, _MOST_ROUTINGS, _MOST_CHECKS = 16, 32, 8
_DECIMALS = 5


class Snapped(NamedTuple):
    point: Point
    bends: dict[int, tuple[Point, ...]]  # of each edge at the vertex, from its source to its target
    drawing: Drawing  # checked; other points may have moved by a hair


def snapped(
    instance: Instance, drawing: Drawing, sizes: Sizes, vertex: int, pointer: Point, crossings: int = 0
) -> Snapped | None:
    """The best move near the pointer that leaves a valid drawing with as many crossings, if there is one.

    The `sizes` are those of `measure_map`, and the pointer is in the drawing's coordinates.
    """
    unit = sizes.as_map.unit
    steps = (drawing.scale or unit) / unit
    drag = _Drag(instance, drawing, sizes, vertex, steps)
    for point, routing in islice(drag.moves(as_complex(pointer) * steps), _MOST_CHECKS):
        (at,) = as_points([point / steps], _DECIMALS)
        bends = {edge: tuple(as_points([b / steps for b in line[1:-1]], _DECIMALS)) for edge, line in routing.items()}
        points = [*drawing.points[:vertex], at, *drawing.points[vertex + 1 :]]
        moved = replace(drawing, points=points, bends=[bends.get(edge, old) for edge, old in enumerate(drawing.bends)])
        if (found := checked(instance, moved, unit, crossings)) and found[1] == crossings:
            return Snapped(at, bends, found[0])
    return None


class _Drag:
    """In steps. A line runs from its edge's source to its target."""

    def __init__(self, instance: Instance, drawing: Drawing, sizes: Sizes, vertex: int, steps: float) -> None:
        self._edges, self._vertex, self._on_paper = instance.edges, vertex, sizes.as_map.has_rooms
        self._points = points = [as_complex(point) * steps for point in drawing.points]
        self._lines = [[as_complex(point) * steps for point in line] for line in drawing.polylines(instance)]
        self._own = [index for index, edge in enumerate(instance.edges) if vertex in edge.ends]
        unit, radii = sizes.as_map.unit, sizes.as_map.radii
        extents = (label.outline.size if label.outline else 2 * r * (1 + 1j) for label, r in zip(sizes.vertices, radii))
        self._reaches = [box(0, (size + EDGE_GAP * (1 + 1j)) / unit) for size in extents]
        self._width = disc(EDGE_GAP / unit)
        self._vertices = {v: placed(Body((v,), reach), points) for v, reach in enumerate(self._reaches) if v != vertex}
        others = [index for index in range(len(self._lines)) if index not in self._own]
        self._segments = [placed(Body((0, 1), self._width), ends) for i in others for ends in pairwise(self._lines[i])]
        self._ports = {port for index in others for port in self._ports_of(index, self._lines[index])}

    def moves(self, pointer: complex) -> Iterator[tuple[complex, dict[int, list[complex]]]]:
        """Those that leave all clear, the best first."""
        scored = []
        for point in dict.fromkeys(self._places(pointer)):
            if abs(point - pointer) <= _REACH and all(choices := [self._ways(edge, point) for edge in self._own]):
                scored.append(
                    (abs(point - pointer) + _BEND * sum(len(ways[0]) - 2 for ways in choices), point, choices)
                )
        for _, point, choices in sorted(scored, key=lambda move: move[0])[:_MOST_PLACES]:
            own = placed(Body((0,), self._reaches[self._vertex]), [point])
            if any(overlap(own, other) for other in (*self._vertices.values(), *self._segments)):
                continue
            clear = [[line for line in ways if self._is_clear(edge, line)] for edge, ways in zip(self._own, choices)]
            for lines in islice(product(*clear), _MOST_ROUTINGS):
                ports = [port for edge, line in zip(self._own, lines) for port in self._ports_of(edge, line)]
                if len(set(ports) - self._ports) == len(ports):
                    yield point, dict(zip(self._own, lines))
                    break

    def _places(self, pointer: complex) -> Iterator[complex]:
        """On the headings from its neighbours, and where two of those meet. Rooms keep to half steps."""
        if self._on_paper:
            origin = self._points[self._vertex]
            x, y = round(2 * (pointer - origin).real), round(2 * (pointer - origin).imag)
            yield from (origin + complex(x + right, y + up) / 2 for right, up in product(range(-2, 3), repeat=2))
            return
        rays = []
        for edge in (self._edges[index] for index in self._own):
            other = edge.target if edge.source == self._vertex else edge.source
            for heading in HEADINGS_OF[edge.direction_from(other)]:
                start, way = self._points[other], UNITS[heading]
                if abs((nearest := start + way * dot(pointer - start, way)) - pointer) <= _REACH:
                    rays.append((start, way))
                    yield nearest
        for (a, one), (b, other_way) in combinations(rays, 2):
            if abs(sine := (one / other_way).imag) > 0.1:
                yield a + one * ((b - a) / other_way).imag / sine
        yield pointer

    def _ways(self, index: int, point: complex) -> list[list[complex]]:
        """Straight, or else with a bend either way round, the one nearer to the line so far first."""
        edge, old = self._edges[index], self._lines[index]
        start, end = (point if vertex == self._vertex else self._points[vertex] for vertex in edge.ends)
        angle = eighths(end - start)
        if abs(turn(angle, heading := nearest_heading(end - start))) < _STRAIGHT:
            return [[start, end]] if WORDS[heading] & edge.direction and abs(end - start) > _SHORTEST else []
        low, high = int(angle) % 8, (int(angle) + 1) % 8
        first = STEPS[low] * ((end - start) / STEPS[high]).imag / (STEPS[low] / STEPS[high]).imag
        if not WORDS[low] & WORDS[high] & edge.direction or min(abs(first), abs(end - start - first)) < _SHORTEST:
            return []
        before = set(self._ports_of(index, old))
        ways = [[start, start + first, end], [start, end - first, end]]
        return sorted(ways, key=lambda line: -len(before.intersection(self._ports_of(index, line))))

    def _ports_of(self, index: int, line: Sequence[complex]) -> tuple[tuple[int, int], tuple[int, int]]:
        edge = self._edges[index]
        return (edge.source, nearest_heading(line[1] - line[0])), (edge.target, nearest_heading(line[-2] - line[-1]))

    def _is_clear(self, index: int, line: Sequence[complex]) -> bool:
        segments = [placed(Body((0, 1), self._width), ends) for ends in pairwise(line)]
        others = (reach for vertex, reach in self._vertices.items() if vertex not in self._edges[index].ends)
        return not any(overlap(segment, other) for other in others for segment in segments)
