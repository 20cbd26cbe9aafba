"""Jobs for the styles that choose the places themselves: layered is steered, and schematic snaps."""

from typing import NotRequired, TypedDict

from web.worker.adjusting.handles import vertex_named
from web.worker.jobs import Steps, job
from web.worker.messages import AboutState, Rewritten
from web.worker.rewriting import NOT_ON_SHOW, edit_of, in_own_text, on_show, reply_with
from web.worker.session import Session, picture_options, read
from windrose_core.explain.steering import brief_names, directions_after_move
from windrose_core.model.clock import Clock
from windrose_core.model.directions import direction_in_words, opposite
from windrose_core.model.drawing import Pixel
from windrose_core.model.wording import counted
from windrose_core.render.scene import Composite, Disc, Scene

_MOST_NAMED = 3  # edges in a note


class DragRequest(AboutState):
    vertex: str
    by: Pixel
    shown: NotRequired[Pixel]  # the last place that it snapped to, for a drop where there is none


class DirectRequest(AboutState):
    pairs: list[list[str]]  # the names of the ends of edges
    direction: int | None  # from the first end to the second; None for the flow


class Snap(TypedDict, total=False):
    """In pixels from where the vertex is. It is empty if no place near the pointer will do."""

    by: Pixel
    lines: list[list[Pixel]]  # its edges


@job("steer")
def steer(session: Session, request: DragRequest, clock: Clock) -> Steps[Rewritten]:
    """A vertex of a layered drawing was dragged. State the directions that the move changed."""
    result = on_show(session, request["state"])
    if result is None or session.scene is None:
        yield NOT_ON_SHOW
        return
    instance, transform, (right, down) = result.instance, session.scene.transform, request["by"]
    vertex = vertex_named(instance, request["vertex"])
    directions = directions_after_move(result, vertex, complex(right, -down) * float(transform.span / transform.size))
    if not directions:
        yield {"changes": {}, "note": ["To steer a vertex, drop it on another side of a neighbour."]}
        return
    names = brief_names(instance)
    turned = {instance.as_written[index].ends: way for index, way in directions.items()}
    words = [f"{names[a]} → {names[b]} now heads {direction_in_words(way)}." for (a, b), way in turned.items()]
    note = " ".join(words) if len(words) <= _MOST_NAMED else f"{counted(len(words), 'direction')} are now stated."
    _shift_vertex(session.scene, vertex, right, down)
    yield in_own_text(request["state"], {index: {"direction": way} for index, way in directions.items()}, note)


@job("direct")
def direct(session: Session, request: DirectRequest, clock: Clock) -> Steps[Rewritten]:
    """For the sketch, where one edge stands for all between its ends."""
    instance, way = read(request["state"])[0], request["direction"]
    ways = {}
    for source, target in request["pairs"]:
        ways[source, target], ways[target, source] = way, way and opposite(way)
    pairs = [(instance.vertices[e.source].name, instance.vertices[e.target].name) for e in instance.as_written]
    yield in_own_text(
        request["state"], {i: {"direction": ways[pair]} for i, pair in enumerate(pairs) if pair in ways}, ""
    )


@job("snap")
def snap(session: Session, request: DragRequest, clock: Clock) -> Steps[Snap]:
    """Where a vertex of a schematic drawing would land."""
    from web.worker.adjusting import snapping

    result = on_show(session, request["state"])
    if result is None or session.scene is None:
        yield NOT_ON_SHOW
        return
    vertex, transform = vertex_named(result.instance, request["vertex"]), session.scene.transform
    found = snapping.snap(result, picture_options(request["state"]).lettering, transform, vertex, request["by"])
    if found is None:
        yield Snap()
        return
    lines = found.drawing.polylines(result.instance)
    yield {
        "by": snapping.shift_to(found.point, result, transform, vertex),
        "lines": [[snapping.shift_to(at, result, transform, vertex) for at in lines[edge]] for edge in found.bends],
    }


@job("move-snapped")
def move_snapped(session: Session, request: DragRequest, clock: Clock) -> Steps[Rewritten]:
    """Drop a vertex of a schematic drawing, and pin the whole of it."""
    from web.worker.adjusting import snapping

    state = request["state"]
    result = on_show(session, state)
    if result is None or session.scene is None:
        yield NOT_ON_SHOW
        return
    vertex, transform = vertex_named(result.instance, request["vertex"]), session.scene.transform
    lettering, tried = picture_options(state).lettering, (request["by"], request.get("shown", request["by"]))
    found = next(filter(None, (snapping.snap(result, lettering, transform, vertex, by) for by in tried)), None)
    if found is None or abs(complex(*snapping.shift_to(found.point, result, transform, vertex))) < 1:
        yield {"changes": {}, "note": ["Its edges find no heading from there, so it stays."] * (found is None)}
        return
    edit = edit_of(state)
    snapping.pin_snapped(edit, result, transform, vertex, found)
    yield reply_with(state, edit, [])


def _shift_vertex(scene: Scene, vertex: int, right: float, down: float) -> None:
    """So that it glides into the next picture from where it was dropped."""
    group = scene.layers["vertices"][vertex]
    if isinstance(group, Composite) and isinstance(disc := group.shapes[0], Disc):
        moved = disc._replace(centre=(disc.centre[0] + right, disc.centre[1] + down))
        scene.layers["vertices"][vertex] = group._replace(shapes=[moved, *group.shapes[1:]])
