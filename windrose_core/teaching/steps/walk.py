"""Putting a run's steps together. A "no" ends at the step that fails."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from windrose_core import pipeline
from windrose_core.errors import InputError
from windrose_core.instance import Instance, Vertex, VertexShape
from windrose_core.layout import diagram
from windrose_core.measure.vertices import plain_labels
from windrose_core.model.answer import Conflict
from windrose_core.model.clock import Clock, Pausing, finish
from windrose_core.model.excerpt import excerpt
from windrose_core.model.obstacle import Obstacle
from windrose_core.render import Options, Scene, build_scene
from windrose_core.render.notes.annotation import astray_edges
from windrose_core.render.scene import Disc, Paint
from windrose_core.result import Result
from windrose_core.teaching.steps import augmenting, labelling, redrawing, words
from windrose_core.teaching.steps.dags import dags_picture
from windrose_core.teaching.steps.plane_drawing import PlaneDrawing
from windrose_core.teaching.steps.scaffold import Scaffold
from windrose_core.teaching.steps.step import Step
from windrose_core.teaching.steps.trace import Trace, watch

MOST_VERTICES = 500  # more cannot be followed in a picture
_ASIDE_SECONDS = 1.0  # for what is only a remark
_ASTRAY = "A dashed edge cannot be shown in its true direction."
_CROSSED = "Here every edge keeps its direction, even where two must cross."
_MOVED = "The poles and the graph have shifted, so that each new edge keeps its direction."
_WHOLE = "The smallest conflict has fewer edges than this, and so other faces."
_TREES = "Trees that hang off the graph fit anywhere, and are left out."


def walk_through(instance: Instance, clock: Clock, *, keep_embedding: bool = False) -> Pausing[list[Step]]:
    """Raises InputError for a graph with nothing to show or too much, and OutOfTime without a verdict."""
    if not instance.edges:
        raise InputError("The algorithm has nothing to do until the graph has an edge.")
    if len(instance.vertices) > MOST_VERTICES:
        raise InputError(f"Steps are shown for graphs of up to {MOST_VERTICES} vertices.")
    result, trace = watch(_plain(instance), clock, keep_embedding)
    yield
    steps = yield from (_success if result.verdict == "yes" else _failure)(result, trace, clock)
    if 0 < len(trace.component.vertices) < len(instance.vertices):
        which = "largest component" if result.verdict == "yes" else "component that fails"
        remark = f"The graph is in several pieces, and this is the {which}."
        whole = ("grid", "tidy")
        steps = [s if s.name in whole else replace(s, remark=f"{remark} {s.remark}".rstrip()) for s in steps]
    return steps


def _plain(instance: Instance) -> Instance:
    """The graph that the algorithm sees. Marks lie round its vertices, so they are discs and dots in every step."""
    labels = plain_labels([vertex.caption for vertex in instance.vertices])
    shapes: list[VertexShape | None] = [None if label.inside or not label.lines else "dot" for label in labels]
    vertices = (
        Vertex(v.name, v.label, v.position, v.rotation, v.key, v.color, s) for v, s in zip(instance.vertices, shapes)
    )
    return Instance(tuple(vertices), instance.edges, instance.outer, instance.name)


def _success(grid: Result, trace: Trace, clock: Clock) -> Pausing[list[Step]]:
    tidy = yield from pipeline.restyle(grid, "tidy", clock)
    shown = yield from redrawing.drawing_of_success(grid, tidy, trace, clock)
    planes = trace.planes
    scaffold = Scaffold(shown.instance, planes["framed"], planes["triangulated"], planes["split"])
    assert grid.drawing is not None and tidy.drawing is not None
    return [
        *_opening(shown),
        _angles(shown),
        Step("matching", words.matching(shown), partial(labelling.matching_picture, shown)),
        Step("frame", words.frame(scaffold), partial(augmenting.frame_picture, scaffold, shown.drawing)),
        Step("ears", words.ears(scaffold), partial(augmenting.ears_picture, scaffold), remark=_MOVED),
        Step("splits", words.splits(scaffold), partial(augmenting.splits_picture, scaffold)),
        Step("orders", words.orders(), partial(augmenting.orders_picture, scaffold)),
        Step("grid", words.grid(grid.drawing), partial(_drawing_picture, grid)),
        Step("tidy", words.tidy(tidy.drawing), partial(_drawing_picture, tidy)),
    ]


def _failure(result: Result, trace: Trace, clock: Clock) -> Pausing[list[Step]]:
    obstacle = trace.obstacle
    if obstacle is None:  # contradictory repeats of an edge, which are refused before anything else
        return [_stop("dags", result, partial(_result_picture, pipeline.explain(result, clock)))]
    part = excerpt(result.instance, trace.component.vertices, trace.component.edges)
    if obstacle.kind == "cycle":
        picture = partial(
            dags_picture, part, finish(diagram(part, clock)), cycle=obstacle.edges, heading=obstacle.found
        )
        return [_stop("dags", result, picture)]
    if steps := (yield from _failure_on_a_sheet(result, trace, obstacle, clock)):
        return steps
    conflict = Conflict(obstacle.kind, tuple(obstacle.edges), result.reason)
    return _without_embedding(Result(part, "no", result.reason, conflict=conflict), clock)


def _failure_on_a_sheet(result: Result, trace: Trace, obstacle: Obstacle, clock: Clock) -> Pausing[list[Step]]:
    """The steps where one definite embedding fails; none if there is no such embedding to draw."""
    if obstacle.kind not in ("rotation", "face", "large-angles"):
        return []
    find_sheet = redrawing.drawing_of_rotation if obstacle.kind == "rotation" else redrawing.drawing_of_failure
    shown = yield from find_sheet(result.instance, trace, clock)
    if shown is None:
        return []
    trees = [_TREES] * (len(shown.instance.edges) < len(trace.component.edges))
    if obstacle.kind == "rotation":
        conflict = Conflict(obstacle.kind, tuple(obstacle.edges), result.reason)
        star = pipeline.explain(Result(shown.instance, "no", result.reason, conflict=conflict), clock)
        last = [_stop("angles", star, partial(_result_picture, star))]
    else:
        picture = partial(labelling.matching_picture, shown, blamed=redrawing.blamed_faces(shown, obstacle))
        smallest = pipeline.explain(result, clock.within(_ASIDE_SECONDS), with_picture=False).conflict
        is_smaller = smallest is not None and len(smallest.edges) < len(obstacle.edges)
        last = [_angles(shown), replace(_stop("matching", result, picture), remark=_WHOLE * is_smaller)]

    def remarked(step: Step) -> Step:
        drawing = shown.drawing if step.name == "embedding" else shown.true_to_directions
        distortion = _ASTRAY if astray_edges(shown.instance, drawing) else _CROSSED * (step.name == "angles")
        remarks = [distortion, *trees, step.remark]
        return step if step.failed and step.name == "angles" else replace(step, remark=" ".join(filter(None, remarks)))

    return [remarked(step) for step in (*_opening(shown), *last)]


def _without_embedding(refusal: Result, clock: Clock) -> list[Step]:
    """No embedding will do, or none can be shown. The smallest conflict says the most."""
    part, explained = refusal.instance, pipeline.explain(refusal, clock)
    assert explained.diagram is not None
    remark = _ASTRAY if astray_edges(part, explained.diagram) else ""
    return [
        Step("dags", words.dags(part), partial(dags_picture, part, explained.diagram), remark=remark),
        _stop("embedding", explained, partial(_result_picture, explained)),
    ]


def _opening(shown: PlaneDrawing) -> list[Step]:
    return [
        Step("dags", words.dags(shown.instance), partial(dags_picture, shown.instance, shown.true_to_directions)),
        Step("embedding", words.embedding(shown), partial(labelling.embedding_picture, shown)),
    ]


def _angles(shown: PlaneDrawing) -> Step:
    return Step("angles", words.angles(shown), partial(labelling.angles_picture, shown))


def _stop(name: str, result: Result, picture: Callable[[Options], Scene]) -> Step:
    return Step(name, f"{words.PURPOSE[name]} {result.reason}", picture, failed=True)


def _result_picture(result: Result, options: Options) -> Scene:
    return build_scene(result, replace(options, legend=False, caption=False, grid=result.style == "grid"))


def _drawing_picture(result: Result, options: Options) -> Scene:
    """The words count the bends, and a slight one would go unseen without its dot."""
    assert result.drawing is not None
    scene = _result_picture(result, options)
    bends = (scene.transform.to_pixel(bend) for bends in result.drawing.bends for bend in bends)
    scene.add("notes", [Disc(pixel, 4, Paint("paper", "ink", 1), "bend") for pixel in bends])
    return scene
