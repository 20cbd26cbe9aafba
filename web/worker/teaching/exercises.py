"""The jobs of an exercise. Setting a drawing task and marking its faults never work out the answer."""

from collections.abc import Callable, Sequence
from typing import TypedDict

from web.shared.state import State
from web.worker.drawing import finished_result
from web.worker.jobs import Steps, job
from web.worker.messages import AboutState, Download, ExportRequest
from web.worker.screen import screen_svg
from web.worker.session import Session, export_options, picture_options, read
from web.worker.teaching.plane_board import Layout, plane_board
from windrose_core import formats, render
from windrose_core.geometry.faults import Faults, find_faults
from windrose_core.model.clock import Clock, OutOfTime
from windrose_core.model.wording import counted
from windrose_core.render import Options, Scene
from windrose_core.teaching.exercise.hints import hint
from windrose_core.teaching.exercise.judging import drawing_in, judge, plane_for, require_solvable
from windrose_core.teaching.exercise.pictures import as_attempted, solution_scene, task_scene
from windrose_core.teaching.exercise.record import SIDE, Record, drawing_answer
from windrose_core.teaching.exercise.start import rules_of, starting_drawing
from windrose_core.teaching.exercise.task import ASKS, TITLES, Feedback, Task, kind_named, task_on


class AttemptRequest(AboutState):
    attempt: str


class Board(Layout):
    kind: str
    title: str
    words: str
    captions: list[str]
    ends: list[tuple[int, int]]
    directions: list[int]
    rules: Sequence[str]


class Advice(TypedDict, total=False):
    solved: bool
    words: str
    vertices: Sequence[int]  # that the words point at, like the next two
    edges: Sequence[int]
    corners: Sequence[int]


class Marks(Advice):
    tally: str
    astray: Sequence[int]
    contacts: Sequence[tuple[float, float]]
    misordered: Sequence[int]


class Solution(TypedDict):
    svg: str


@job("exercise")
def set_exercise(session: Session, request: AboutState, clock: Clock) -> Steps[Board]:
    task = task_of(request["state"])
    require_solvable(task, clock)
    instance = task.instance
    if task.is_labelling:
        plane = plane_for(task, Record(request["state"].get("attempt")), clock)
        instance, layout = plane.instance, plane_board(plane, task.kind == "angles", clock)
    else:
        points = [(int(x), int(y)) for x, y in starting_drawing(instance, SIDE).points]
        layout = {"start": drawing_answer([*points, *[None] * len(instance.edges)])}
    yield {
        **layout,
        "rules": [] if task.is_labelling else rules_of(instance),
        "kind": task.kind,
        "title": TITLES[task.kind],
        "words": ASKS[task.kind],
        "captions": [vertex.in_words[:40] for vertex in instance.vertices],
        "ends": [edge.ends for edge in instance.edges],
        "directions": [edge.direction for edge in instance.edges],
    }


@job("exercise-marks")
def mark_faults(session: Session, request: AttemptRequest, clock: Clock) -> Steps[Marks]:
    task, record = task_of(request["state"]), Record(request["attempt"])
    faults = find_faults(task.instance, drawing_in(task.instance, record))
    yield {
        **(Advice(solved=False) if faults.messages else _judged(task, record, clock)),
        "tally": _tally(faults),
        "astray": faults.astray,
        "contacts": faults.contacts,
        "misordered": faults.misordered,
    }


@job("exercise-check")
def check_attempt(session: Session, request: AttemptRequest, clock: Clock) -> Steps[Advice]:
    yield _judged(task_of(request["state"]), Record(request["attempt"]), clock)


@job("exercise-hint")
def give_hint(session: Session, request: AttemptRequest, clock: Clock) -> Steps[Advice]:
    task, solution = task_of(request["state"]), None
    if task.kind == "draw":
        state = request["state"] | {"style": "tidy", "drawAnyway": False, "crossings": False}
        result = yield from finished_result(session, state, clock)
        if result.verdict == "unknown":
            raise OutOfTime
        solution = result.drawing
    yield _advice(hint(task, Record(request["attempt"]), solution, clock))


@job("exercise-solution")
def show_solution(session: Session, request: AttemptRequest, clock: Clock) -> Steps[Solution]:
    options = picture_options(request["state"], caption=True, background=False)
    yield {"svg": screen_svg(solution_scene(task_of(request["state"]), Record(request["attempt"]), options, clock))}


@job("export-exercise")
def export_exercise(session: Session, request: ExportRequest, clock: Clock) -> Steps[Download]:
    """The task with the attempt so far, which tells nothing of the answer."""
    yield {"text": _exported(task_scene, request, clock), "suffix": "-exercise"}


@job("export-solution")
def export_solution(session: Session, request: ExportRequest, clock: Clock) -> Steps[Download]:
    yield {"text": _exported(solution_scene, request, clock), "suffix": "-solution"}


def task_of(state: State) -> Task:
    """As `task_in`, but the text is not read again at each move."""
    return task_on(read(state)[0], kind_named(state.get("exercise")), keep_embedding=state["keepEmbedding"])


def _exported(scene_of: Callable[[Task, Record, Options, Clock], Scene], request: ExportRequest, clock: Clock) -> str:
    state, format = request["state"], request["format"]
    task, record = task_of(state), Record(state.get("attempt"))
    if format not in render.FORMATS:
        return formats.write(as_attempted(task, record, clock), format)
    return render.write(scene_of(task, record, export_options(state, request["theme"]), clock), format)


def _judged(task: Task, record: Record, clock: Clock) -> Advice:
    feedback = judge(task, record, clock)
    return _advice(feedback, "Solved! " if feedback.solved else "Not yet. ")


def _advice(feedback: Feedback, opening: str = "") -> Advice:
    words, solved, vertices, edges, corners = feedback
    return {"words": opening + words, "solved": solved, "vertices": vertices, "edges": edges, "corners": corners}


def _tally(faults: Faults) -> str:
    kinds = [
        (len(faults.contacts), "crossing", "crossings"),
        (len(faults.astray), "wrong direction", "wrong directions"),
        (len(faults.misordered), "wrong rotation", "wrong rotations"),
    ]
    counts = ", ".join(counted(count, one, many) for count, one, many in kinds if count)
    return counts or ("Wrong outer face" if faults.messages else "No faults")
