"""Finding a readable drawing of the very embedding that the run worked with."""

from collections.abc import Iterable
from dataclasses import replace

from windrose_core import pipeline
from windrose_core.clock import Clock, Pausing
from windrose_core.component import Rotations
from windrose_core.drawing import Drawing
from windrose_core.instance import Instance
from windrose_core.obstacle import Obstacle
from windrose_core.plane.darts import LARGE, Embedding, PlaneGraph
from windrose_core.plane.labels import start_at_north, surplus
from windrose_core.render.angles import angle_categories
from windrose_core.result import Result
from windrose_core.search.guess import bearing
from windrose_core.steps.run import Run, excerpt
from windrose_core.steps.sheet import Sheet, rotations_in, tails_of

_REPAIR_SECONDS = 6.0


def sheet_of_success(grid: Result, tidy: Result, run: Run, clock: Clock) -> Pausing[Sheet]:
    """Tidying may choose another embedding. Then it is done again with this one held fast."""
    component, plane = run.component, run.planes["labelled"]
    instance = excerpt(grid.instance, component.vertices, component.edges)

    def part_of(result: Result) -> Drawing:
        assert result.drawing is not None
        points, bends = result.drawing.points, result.drawing.bends
        return Drawing([points[v] for v in component.vertices], [bends[e] for e in component.edges])

    if _shows(instance, part_of(tidy), plane):
        return Sheet(instance, part_of(tidy), plane)
    plain = Sheet(instance, part_of(grid), plane)
    pinned = _pinned(instance, Embedding(plane.quadrant, plain.around), plain.faces[-1][0])
    tidied = yield from pipeline.restyle(Result(pinned, "yes", drawing=plain.drawing), "tidy", clock)
    if tidied.drawing and _shows(instance, tidied.drawing, plane):
        return Sheet(instance, tidied.drawing, plane)
    return plain


def sheet_of_failure(instance: Instance, run: Run, clock: Clock) -> Pausing[Sheet | None]:
    """The embedding that failed, drawn with as few edges out of their quadrants as it allows.

    It has only the edges that the failed test looked at: trees that hang off the rest fit anywhere.
    """
    component, obstacle = run.component, run.obstacle
    assert obstacle is not None and obstacle.embedding is not None
    quadrant, around = obstacle.embedding
    vertices = [vertex for vertex, darts in zip(component.vertices, around) if darts]
    core = excerpt(instance, vertices, [component.edges[edge] for edge in obstacle.edges])
    dart_of = renumbered_darts(obstacle.edges)
    embedding = Embedding(
        [quadrant[dart] for dart in dart_of],
        [[dart_of[dart] for dart in start_at_north(darts, quadrant)] for darts in around if darts],
    )
    plane = PlaneGraph(tails_of(core), embedding)
    if component.outer is None:
        outer = _likeliest_outer_corner(plane, embedding.around, {dart_of[w[0]] for w in obstacle.walks})
    else:
        outer = dart_of[component.outer ^ 1]
    drawing = yield from _nearest_drawing(_pinned(core, embedding, outer), clock)
    return Sheet(core, drawing, plane) if drawing else None


def sheet_of_rotation(instance: Instance, run: Run, clock: Clock) -> Pausing[Sheet | None]:
    """The given rotations, drawn likewise. Only its faces mean anything, since there is no labelling."""
    part = excerpt(instance, run.component.vertices, run.component.edges)
    drawing = yield from _nearest_drawing(part, clock)
    if drawing is None:
        return None
    steps = [step for line in drawing.polylines(part) for step in (line[:2], line[:-3:-1])]
    quadrant = [int(bearing(*step) or 0) for step in steps]
    return Sheet(part, drawing, PlaneGraph(tails_of(part), Embedding(quadrant, rotations_in(part, drawing))))


def renumbered_darts(edges: Iterable[int]) -> dict[int, int]:
    return {2 * edge + end: 2 * rank + end for rank, edge in enumerate(edges) for end in (0, 1)}


def blamed_faces(sheet: Sheet, obstacle: Obstacle) -> set[int]:
    dart_of = renumbered_darts(obstacle.edges)
    corners = {dart_of[walk[0]] for walk in obstacle.walks}
    return {index for index, face in enumerate(sheet.faces) if not corners.isdisjoint(face)}


def _shows(instance: Instance, drawing: Drawing, plane: PlaneGraph) -> bool:
    """Whether the drawing has the plane graph's rotations and labels, and so its outer face too."""
    return all(
        (plane.next[dart], 90 * plane.angle[dart]) == (following, degrees)
        for (dart, following), degrees in angle_categories(instance, drawing).items()
    ) and all(
        int(bearing(line[0], line[-1]) or 0) == plane.quadrant[2 * index]
        for index, line in enumerate(drawing.polylines(instance))
    )


def _pinned(instance: Instance, embedding: Embedding, outer_corner: int) -> Instance:
    tail = tails_of(instance)
    vertices = (
        replace(vertex, rotation=tuple(tail[dart ^ 1] for dart in darts))
        for vertex, darts in zip(instance.vertices, embedding.around)
    )
    edges = (edge._replace(direction=1 << q) for edge, q in zip(instance.edges, embedding.quadrant[::2]))
    return Instance(tuple(vertices), tuple(edges), ((tail[outer_corner ^ 1], tail[outer_corner]),))


def _likeliest_outer_corner(plane: PlaneGraph, around: Rotations, blamed: set[int]) -> int:
    """In a face too wide to be an inner one, or else in the longest that is not at fault."""
    open_corners = {darts[-1] for darts in around if len(darts) > 1 and plane.angle[darts[-1]] == LARGE}

    def claim(face: list[int]) -> tuple[int, bool, int]:
        excess = surplus(plane, face) - LARGE * len(open_corners.intersection(face))
        return max(excess, 0), blamed.isdisjoint(face), len(face)

    return max(plane.faces(around)[0], key=claim)[0]


def _nearest_drawing(instance: Instance, clock: Clock) -> Pausing[Drawing | None]:
    unlocked = replace(instance, edges=tuple(edge._replace(locked=False) for edge in instance.edges))
    repaired = pipeline.repair(unlocked, clock.within(_REPAIR_SECONDS))
    return (yield from pipeline.restyle(repaired, "tidy", clock)).drawing
