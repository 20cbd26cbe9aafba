"""The job that answers a state, in stages: the verdict first, then ever better pictures."""

from collections.abc import Generator, Sequence
from dataclasses import replace

from web.shared.state import State
from web.worker import unfinished
from web.worker.jobs import Steps, job
from web.worker.messages import AboutState, ShowRequest
from web.worker.report import Report, report_of
from web.worker.screen import screen_svg
from web.worker.session import Question, Session, picture_options
from windrose_core import pipeline
from windrose_core.instance import Instance
from windrose_core.model.clock import Clock, Pausing, shown_as
from windrose_core.render import build_scene
from windrose_core.result import Result
from windrose_core.search.kept_embedding import with_drawn_embedding

_MENDING_SECONDS = 2
_DIAGRAM_VERDICT_SECONDS = 5  # a layered picture does not depend on the verdict, and should not wait long for it
_QUICK_TO_PICTURE = 300  # edges; above this the verdict does not wait for its picture


class DrawRequest(ShowRequest, total=False):
    showing: bool  # the page has a finished picture of this state
    pane: tuple[float, float]  # the width and height in which the picture will be shown
    again: bool  # another try, in place of what Cancel left


class KeepRequest(AboutState):
    soFar: str  # from the report of the picture on show


@job("draw")
def draw(session: Session, request: DrawRequest, clock: Clock) -> Steps[Report]:
    state = request["state"]
    question = Question.of(state)
    if request.get("again"):
        session.finished.pop(question, None)
    restyling = session.question is not None and session.question.problem == question.problem
    keep_picture = request.get("showing") or (restyling and session.question in session.finished)
    glide, is_layered = request.get("glide", False), question.wishes.style == "layered"
    is_akin = restyling or session.previous(question.problem.instance) is not None  # another graph does not glide in
    keep_picture = keep_picture or (is_akin and question.problem.instance.has_pins)  # a preview would not heed them

    def shown(result: Result, final: bool) -> Steps[Report]:
        nonlocal is_akin
        session.question, session.result = question, result
        report = report_of(result, state, final)
        pictured = bool(result.drawing or result.diagram or final) and (result.verdict != "unknown" or is_layered)
        pictured = pictured and (final or not keep_picture)
        if not pictured or len(result.instance.edges) > _QUICK_TO_PICTURE:
            yield {**report, "final": final and not pictured}
            yield None
        if pictured:
            yield {**report, "svg": _picture(session, result, state, glide and is_akin, request.get("pane", ()))}
            is_akin = True
            yield None

    work = _stages(session, question, clock)
    while True:
        try:
            stage = next(work)
        except StopIteration as stop:
            yield from shown(stop.value, final=True)
            return
        yield from shown(stage, final=False) if isinstance(stage, Result) else [stage]


@job("keep")
def keep(session: Session, request: KeepRequest, clock: Clock) -> Steps[None]:
    """After Cancel, the picture on show becomes the state's result."""
    question = Question.of(request["state"])
    instance, _, keep_embedding = question.problem
    asked = with_drawn_embedding(instance) if keep_embedding else instance
    session.finish(question, unfinished.unpacked(request["soFar"], asked))
    yield None


def finished_result(session: Session, state: State, clock: Clock) -> Pausing[Result]:
    """The state's result, for other jobs: the one on show if there is one."""
    return (yield from shown_as(_stages(session, Question.of(state), clock), lambda _: None))


def _stages(session: Session, question: Question, clock: Clock) -> Generator[Result | pipeline.Pause, None, Result]:
    result, (instance, _, keep_embedding) = session.finished.get(question), question.problem
    if result is None:
        is_layered = question.wishes.style == "layered"
        solved = session.solve(question, clock.within(_DIAGRAM_VERDICT_SECONDS) if is_layered else clock)
        if solved.verdict == "unknown" and not is_layered:
            return solved
        previous = session.previous(instance) if solved.verdict == "yes" else None
        result = yield from pipeline.stages(solved, question.wishes, clock, previous, is_live=True)
        if keep_embedding and result.conflict and result.conflict.mending:
            mending = _mending_when_redrawn(instance, result.conflict.mending, clock.within(_MENDING_SECONDS))
            result = replace(result, conflict=replace(result.conflict, mending=mending))
    session.finish(question, result)
    return result


def _mending_when_redrawn(sketch: Instance, edges: Sequence[int], clock: Clock) -> tuple[int, ...] | None:
    """A sketch without an edge names its outer face anew."""
    others = ([index for index in range(len(sketch.edges)) if index != edge] for edge in edges)
    verdicts = [pipeline.decide(sketch.with_edges(rest), clock, keep_embedding=True).verdict for rest in others]
    return None if "unknown" in verdicts else tuple(e for e, verdict in zip(edges, verdicts) if verdict == "yes")


def _gave_way(result: Result) -> list[int]:
    """Nothing if hardly a pin holds, since the picture is then another one."""
    from windrose_core.layout.pins.given import off_their_pins, pins_of

    moved = off_their_pins(result.instance, result.drawing) if result.drawing else []
    return moved if len(moved) < len(list(filter(None, pins_of(result.instance)))) - 1 else []


def _picture(session: Session, result: Result, state: State, glide: bool, pane: Sequence[float]) -> str:
    if not result.instance.vertices:
        return "<svg></svg>"  # the verdict says all there is to say
    scene = build_scene(result, picture_options(state, caption=False, background=False, pane=tuple(pane) or None))
    if result.instance.has_pins and result.style != "layered":
        scene.data += (("pinned", "true"), ("gave-way", " ".join(map(str, _gave_way(result)))))
    if result.style == "schematic":
        scene.data += (("snaps", "true"),)
    before, session.scene = session.scene, scene
    return screen_svg(scene, before if glide else None)
