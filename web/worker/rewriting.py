"""Jobs that change the user's text: repair, freeing the embedding, taking the drawing as the sketch, and adjusting."""

from collections.abc import Iterator, Mapping
from typing import Any, NotRequired, TypedDict

from web.shared.state import State, rewritten
from web.worker.adjusting.handles import Bend, EdgeLabel, vertex_named
from web.worker.adjusting.pinning import name_pairs, numeral, pin_moved
from web.worker.adjusting.region import region_of
from web.worker.drawing import finished_result
from web.worker.jobs import Steps, job
from web.worker.messages import AboutState, Failure, Rewritten
from web.worker.report import sketch_transform
from web.worker.session import Question, Session, read, style_of
from windrose_core import formats, pipeline
from windrose_core.errors import InputError
from windrose_core.formats import editing
from windrose_core.formats.editing.document import Document
from windrose_core.formats.editing.text import Edit
from windrose_core.geometry.pixels import Box
from windrose_core.instance import Instance, Point
from windrose_core.model.clock import Clock
from windrose_core.model.directions import ANY, direction_in_words
from windrose_core.model.wording import counted, edge_in_words
from windrose_core.render.scene import Composite, Line, Scene
from windrose_core.result import Result

NOT_ON_SHOW: Failure = {"failure": "The picture is not up to date. Please try again."}


class PartRequest(AboutState, total=False):
    """It points at a vertex, an edge or a bend."""

    vertex: str
    edge: int
    written: int  # in place of `edge`: a loop or a repeated edge
    rank: int  # of a bend, from 1
    fields: dict[str, Any]  # of the appearance, to be set


class RegionRequest(PartRequest):
    bounds: Box


class MoveRequest(PartRequest):
    by: NotRequired[tuple[float, float]]
    labelAt: NotRequired[tuple[float, float]]  # in place of `by`: the pixel for the middle of an edge's label


class Region(TypedDict):
    corners: list[tuple[float, float]]


@job("repair")
def repair(session: Session, request: AboutState, clock: Clock) -> Steps[Rewritten]:
    state = request["state"]
    repaired = pipeline.repair(session.solve(Question.of(state), clock).instance, clock)
    if repaired.verdict != "yes":
        yield {"failure": repaired.reason}
        return
    edit = edit_of(state)
    edit.allow({pair: e.direction for pair, e in zip(name_pairs(repaired.instance), repaired.instance.edges)})
    yield reply_with(state, edit, list(_repair_in_words(repaired)), drawAnyway=False)


@job("free")
def free(session: Session, request: AboutState, clock: Clock) -> Steps[Rewritten]:
    state = request["state"]
    if not read(state)[0].binds_embedding:
        yield {"changes": {"keepEmbedding": False}, "note": []}
        return
    edit = edit_of(state)
    edit.free_embedding()
    yield reply_with(state, edit, [], keepEmbedding=False)


@job("adopt")
def adopt(session: Session, request: AboutState, clock: Clock) -> Steps[Rewritten]:
    state = request["state"]
    result = yield from finished_result(session, state, clock)
    instance, drawing = result.instance, result.drawing
    if drawing is None or not drawing.points:
        yield {"failure": "There is no drawing to take."}
        return
    transform = sketch_transform(drawing).fine_enough_for(instance, drawing)

    def numerals(point: Point) -> tuple[str, str]:
        x, y = transform.ticks(point)
        return numeral(x, transform.decimals), numeral(-y, transform.decimals)

    edit = edit_of(state)
    edit.settle({vertex.name: numerals(point) for vertex, point in zip(instance.vertices, drawing.points)})
    edit.bend({pair: tuple(map(numerals, bends)) for pair, bends in zip(name_pairs(instance), drawing.bends)})
    edit.record([])
    edit.set_scale(None)
    yield reply_with(state, edit, [])


@job("region")
def region(session: Session, request: RegionRequest, clock: Clock) -> Steps[Region]:
    """Where a vertex or a bend may go within `bounds`, as `corners`. Both are in pixels from where it is."""
    result = on_show(session, request["state"])
    if result is None or session.scene is None:
        yield NOT_ON_SHOW
        return
    corners = region_of(result.as_drawn, session.scene, _handle(result.instance, request), request["bounds"])
    yield {"corners": [(round(corner.real, 4), round(corner.imag, 4)) for corner in corners]}


@job("move")
def move(session: Session, request: MoveRequest, clock: Clock) -> Steps[Rewritten]:
    """Move a vertex, a bend or an edge's label, and pin the whole drawing.

    A vertex may get `fields` too.
    """
    state = request["state"]
    result = on_show(session, state)
    if result is None or session.scene is None:
        yield NOT_ON_SHOW
        return
    edit, transform = edit_of(state), session.scene.transform
    handle = (
        _label_handle(result, session.scene, request) if "labelAt" in request else _handle(result.instance, request)
    )
    drawing = pin_moved(edit, result, transform, handle, complex(*request.get("by", (0, 0))))
    if isinstance(handle, int):
        edit.describe_vertices([result.instance.vertices[handle].name], **request.get("fields", {}))
    if drawing is None:
        yield {"failure": "It cannot be pinned there, so it stays where it was."}
        return
    options: State = {}
    note = []
    style = style_of(state)
    honours_pins = style == "tidy" or (style == "straight" and not any(drawing.bends))
    if result.verdict == "yes" and not honours_pins:
        options["style"] = "tidy"
        note.append(f"The style is now Tidy, since {style.title()} would move things again.")
    pinned = formats.parse(edit.text, "text")
    if _has_arrows(pinned) and not _has_arrows(result.instance):  # pinning has had to state some directions
        options["arrowheads"] = False
    yield reply_with(state, edit, note, **options)


@job("describe")
def describe(session: Session, request: PartRequest, clock: Clock) -> Steps[Rewritten]:
    """Set `fields` of the appearance of a vertex or an edge, or an edge's direction."""
    instance = read(request["state"])[0]
    key: int | str
    if "vertex" in request:
        key = instance.vertices[vertex_named(instance, request["vertex"])].name
    else:
        key = request["written"] if "written" in request else instance.carriers().index(request["edge"])
    yield in_own_text(request["state"], {key: request["fields"]}, "")


@job("reset")
def reset(session: Session, request: AboutState, clock: Clock) -> Steps[Rewritten]:
    """Take out what drags have written. Where there is none, the pins that the text itself has."""
    state = request["state"]
    instance, edit = read(state)[0], edit_of(state)
    if instance.scale == 1 and {vertex.pinned for vertex in instance.vertices if vertex.position} == {True}:
        edit.drop_positions()  # earlier versions wrote a drag as pins, in pixels
    elif not any(vertex.spot for vertex in instance.vertices):
        edit.unpin({vertex.name for vertex in instance.vertices})
    edit.record([])
    edit.set_scale(None)
    yield reply_with(state, edit, [])


def in_own_text(state: State, edits: Mapping[int | str, Mapping[str, Any]], note: str) -> Rewritten:
    """`edits` are by a written edge's index or a vertex's name. A format that cannot say them becomes text."""

    def edited(text: str, format: str) -> str:
        for key, fields in edits.items():
            if isinstance(key, str):
                text = editing.edit_vertex(text, key, fields, format)
            else:
                text = editing.edit_edge(text, key, fields, format)
        return text

    instance, format = read(state)
    if format in editing.EDITABLE and not (state["flipY"] and format != "text"):
        try:
            return {"changes": {"text": edited(state["text"], format)}, "note": [note] if note else []}
        except InputError:
            if (
                format == "text" or style_of(state) == "layered"
            ):  # its author keeps the file, so it must not change kind
                raise
    return reply_with(state, Edit(Document(edited(formats.write(instance, "text"), "text"))), [note] if note else [])


def on_show(session: Session, state: State) -> Result | None:
    """None if the worker has restarted or moved on since it drew the page's picture."""
    result, scene = session.result, session.scene
    is_current = session.question == Question.of(state) and result and scene and scene.instance == result.instance
    return result if is_current and result and result.drawing and not result.set_aside else None


def _handle(instance: Instance, request: PartRequest) -> int | Bend:
    return vertex_named(instance, request["vertex"]) if "vertex" in request else Bend(request["edge"], request["rank"])


def _label_handle(result: Result, scene: Scene, request: MoveRequest) -> EdgeLabel:
    key, index = ("written", request["written"]) if "written" in request else ("index", request["edge"])
    group = next(each for each in scene.layers["edges"] if isinstance(each, Composite) and (key, index) in each.data)
    route, written = group.shapes[0], int(dict(group.data)["written"])
    assert isinstance(route, Line)
    way = 1 if ("source", result.instance.as_written[written].source) in group.data else -1
    return EdgeLabel.at(written, [complex(*pixel) for pixel in route.points[::way]], complex(*request["labelAt"]))


def _has_arrows(instance: Instance) -> bool:
    return any(edge.directed or (edge.stated and edge.direction != ANY) for edge in instance.edges)


def edit_of(state: State) -> Edit:
    instance, format = read(state)
    return Edit(Document(state["text"] if format == "text" else formats.write(instance, "text")))


def reply_with(state: State, edit: Edit, note: list[str], **options: object) -> Rewritten:
    changes, conversion = rewritten(state, edit.text, read(state)[1], style_of(state))
    heading = " ".join(note[:1] + conversion)
    return {"changes": changes | options, "note": [heading, *note[1:]] if heading else []}


def _repair_in_words(repaired: Result) -> Iterator[str]:
    changes = repaired.changes or ()
    proof = "No repair changes fewer." if repaired.fewest_changes else "Fewer may be enough: time ran out."
    yield f"Repaired by changing {counted(len(changes), 'direction')}. {proof}"
    for edge, before, after in changes:
        now, earlier = direction_in_words(after), direction_in_words(before)
        yield f"{edge_in_words(repaired.instance, edge)} now heads {now}, not {earlier}."
