"""Finding a readable drawing of the very embedding that the run worked with."""

from collections.abc import Iterable
from dataclasses import replace
from math import inf

from windrose_core import pipeline
from windrose_core.geometry.check import Fault, count_or_fault
from windrose_core.geometry.exact import drawn_rotations
from windrose_core.instance import Instance
from windrose_core.layout import diagram
from windrose_core.measure import measure
from windrose_core.model.clock import Clock, Pausing
from windrose_core.model.component import Embedding, Rotations
from windrose_core.model.drawing import Drawing
from windrose_core.model.excerpt import excerpt, with_embedding
from windrose_core.model.obstacle import Obstacle
from windrose_core.model.sizes import Lettering
from windrose_core.plane.darts import LARGE, PlaneGraph
from windrose_core.plane.labels import start_at_north, surplus
from windrose_core.render.notes.angles import angle_categories
from windrose_core.result import Result
from windrose_core.search.guess import bearing
from windrose_core.teaching.steps.plane_drawing import PlaneDrawing
from windrose_core.teaching.steps.trace import Trace

_REPAIR_SECONDS = 6.0
_MOST_EDGES_TO_TANGLE = 12  # with more, several crossings are harder to read than a dashed edge
_MOST_EDGES_TO_CROSS = 40  # with more, one crossing is seldom enough


def drawing_of_success(grid: Result, tidy: Result, trace: Trace, clock: Clock) -> Pausing[PlaneDrawing]:
    """Tidying may choose another embedding. Then it is done again with this one held fast."""
    component, plane = trace.component, trace.planes["labelled"]
    instance = excerpt(grid.instance, component.vertices, component.edges)

    def part_of(result: Result) -> Drawing:
        assert result.drawing is not None
        return result.drawing.restricted(component.vertices, component.edges)

    if _shows(instance, part_of(tidy), plane):
        return PlaneDrawing(instance, part_of(tidy), plane)
    plain = PlaneDrawing(instance, part_of(grid), plane)
    bound = _bound(instance, Embedding(plane.quadrant, plain.rotations), plain.faces[-1][0])
    tidied = yield from pipeline.restyle(
        Result(bound, "yes", drawing=plain.drawing, sizes=measure(bound, Lettering(), may_box=False)), "tidy", clock
    )
    if tidied.drawing and _shows(instance, tidied.drawing, plane):
        return PlaneDrawing(instance, tidied.drawing, plane)
    return plain


def drawing_of_failure(instance: Instance, trace: Trace, clock: Clock) -> Pausing[PlaneDrawing | None]:
    """The embedding that failed, drawn with as few edges out of their quadrants as it allows.

    It has only the edges that the failed test looked at: trees that hang off the rest fit anywhere.
    """
    component, obstacle = trace.component, trace.obstacle
    assert obstacle is not None and obstacle.embedding is not None
    quadrant, rotations = obstacle.embedding
    vertices = [vertex for vertex, darts in zip(component.vertices, rotations) if darts]
    core = excerpt(instance, vertices, [component.edges[edge] for edge in obstacle.edges])
    dart_of = renumbered_darts(obstacle.edges)
    embedding = Embedding(
        [quadrant[dart] for dart in dart_of],
        [[dart_of[dart] for dart in start_at_north(darts, quadrant)] for darts in rotations if darts],
    )
    plane = PlaneGraph(core.tails(), embedding)
    if component.outer is None:
        outer = _likeliest_outer_corner(plane, embedding.rotations, {dart_of[w[0]] for w in obstacle.walks})
    else:
        outer = dart_of[component.outer ^ 1]
    drawing = yield from _nearest_drawing(_bound(core, embedding, outer), clock)
    if drawing is None:
        return None
    if len(core.edges) > _MOST_EDGES_TO_CROSS:
        return PlaneDrawing(core, drawing, plane)
    hinted = replace(core, vertices=tuple(replace(v, position=p) for v, p in zip(core.vertices, drawing.points)))
    bound = with_embedding(hinted, embedding)
    faithful = yield from pipeline.best_drawing(bound, True, clock)
    crossings = count_or_fault(bound, faithful, inf if len(core.edges) <= _MOST_EDGES_TO_TANGLE else 1)
    return PlaneDrawing(core, drawing, plane, None if isinstance(crossings, Fault) else faithful)


def drawing_of_rotation(instance: Instance, trace: Trace, clock: Clock) -> Pausing[PlaneDrawing | None]:
    """The given rotations, drawn likewise. Only its faces mean anything, since there is no labelling."""
    part = excerpt(instance, trace.component.vertices, trace.component.edges)
    drawing = yield from _nearest_drawing(part, clock)
    if drawing is None:
        return None
    steps = [step for line in drawing.polylines(part) for step in (line[:2], line[:-3:-1])]
    quadrant = [int(bearing(*step) or 0) for step in steps]
    plane = PlaneGraph(part.tails(), Embedding(quadrant, drawn_rotations(part, drawing)))
    return PlaneDrawing(part, drawing, plane, (yield from diagram(part, clock)))


def renumbered_darts(edges: Iterable[int]) -> dict[int, int]:
    return {2 * edge + end: 2 * rank + end for rank, edge in enumerate(edges) for end in (0, 1)}


def blamed_faces(shown: PlaneDrawing, obstacle: Obstacle) -> set[int]:
    dart_of = renumbered_darts(obstacle.edges)
    corners = {dart_of[walk[0]] for walk in obstacle.walks}
    return {index for index, face in enumerate(shown.faces) if not corners.isdisjoint(face)}


def _shows(instance: Instance, drawing: Drawing, plane: PlaneGraph) -> bool:
    """Whether the drawing has the plane graph's rotations and labels, and so its outer face too."""
    return all(
        (plane.next[dart], 90 * plane.angle[dart]) == (following, degrees)
        for (dart, following), degrees in angle_categories(instance, drawing).items()
    ) and all(
        int(bearing(line[0], line[-1]) or 0) == plane.quadrant[2 * index]
        for index, line in enumerate(drawing.polylines(instance))
    )


def _bound(instance: Instance, embedding: Embedding, outer_corner: int) -> Instance:
    tail = instance.tails()
    return replace(with_embedding(instance, embedding), outer=((tail[outer_corner ^ 1], tail[outer_corner]),))


def _likeliest_outer_corner(plane: PlaneGraph, rotations: Rotations, blamed: set[int]) -> int:
    """In a face too wide to be an inner one, or else in the longest that is not at fault."""
    open_corners = {darts[-1] for darts in rotations if len(darts) > 1 and plane.angle[darts[-1]] == LARGE}

    def claim(face: list[int]) -> tuple[int, bool, int]:
        excess = surplus(plane, face) - LARGE * len(open_corners.intersection(face))
        return max(excess, 0), blamed.isdisjoint(face), len(face)

    return max(plane.faces(rotations)[0], key=claim)[0]


def _nearest_drawing(instance: Instance, clock: Clock) -> Pausing[Drawing | None]:
    unlocked = replace(instance, edges=tuple(edge._replace(locked=False) for edge in instance.edges))
    repaired = pipeline.repair(unlocked, clock.within(_REPAIR_SECONDS))
    return (
        yield from pipeline.restyle(
            replace(repaired, sizes=measure(repaired.instance, Lettering(), may_box=False)), "tidy", clock
        )
    ).drawing
