"""The jobs that show and download a step."""

from dataclasses import dataclass
from typing import TypedDict

from web.shared.state import State
from web.worker.files import export
from web.worker.jobs import Steps, job
from web.worker.messages import Download, ExportRequest, ShowRequest
from web.worker.screen import screen_svg
from web.worker.session import Session, export_options, picture_options, read
from windrose_core import render
from windrose_core.model.clock import Clock, Pausing
from windrose_core.render import Scene
from windrose_core.teaching.steps import STEP_TITLES, Step, walk_through

_QUIET_SECONDS = 0.15  # a run cannot pause everywhere, so it waits for a gap in the typing


class ShownStep(TypedDict):
    index: int
    outline: list[list[str]]  # each step's name, title and outcome
    title: str
    source: str
    words: str
    remark: str
    failed: bool
    svg: str


@dataclass
class _Walk:
    question: object
    steps: list[Step]
    shown: Scene | None = None


_latest = _Walk(None, [])


@job("step")
def show_step(session: Session, request: ShowRequest, clock: Clock) -> Steps[ShownStep]:
    state = request["state"]
    if _latest.steps and _latest.question != _question(state):
        yield _QUIET_SECONDS
    steps = yield from _steps_of(state, clock)
    index = step_index(state["step"], len(steps))
    step = steps[index]
    scene = step.scene(picture_options(state, caption=False, background=False))
    before, _latest.shown = _latest.shown, scene
    outcomes = ["failed" if each.failed else "passed" for each in steps] + ["unreached"] * len(STEP_TITLES)
    yield {
        "index": index,
        "outline": [[*entry, outcome] for entry, outcome in zip(STEP_TITLES.items(), outcomes)],
        "title": f"{index + 1}. {step.title}" + (": it fails here" if step.failed else ""),
        "source": step.source,
        "words": step.words,
        "remark": step.remark,
        "failed": step.failed,
        "svg": screen_svg(scene, before if request.get("glide") else None),
    }


@job("export-step")
def export_step(session: Session, request: ExportRequest, clock: Clock) -> Steps[Download]:
    state = request["state"]
    if request["format"] not in render.FORMATS:
        yield from export(session, request, clock)
        return
    steps = yield from _steps_of(state, clock)
    index = step_index(state["step"], len(steps))
    scene = steps[index].scene(export_options(state, request["theme"]))
    scene.instance = read(state)[0]
    yield {"text": render.write(scene, request["format"]), "suffix": f"-step-{index + 1}"}


def step_index(wanted: object, count: int) -> int:
    """Of the wanted step, or of the last one that the run reaches. What names no step means the first."""
    names = list(STEP_TITLES)
    number = names.index(wanted) + 1 if wanted in names else wanted if isinstance(wanted, int) else 1
    return min(max(number, 1), count) - 1


def _question(state: State) -> object:
    return read(state)[0], state["keepEmbedding"]


def _steps_of(state: State, clock: Clock) -> Pausing[list[Step]]:
    if _latest.question != _question(state):
        _latest.steps = yield from walk_through(read(state)[0], clock, keep_embedding=state["keepEmbedding"])
        _latest.question = _question(state)
    return _latest.steps
