"""The jobs of an exercise. Only a hint and a claim of "impossible" look at the answer."""

from collections.abc import Sequence
from typing import TypedDict

from web.shared.attempt import SIDE, Attempt
from web.worker.drawing import finished_result
from web.worker.jobs import Steps, job
from web.worker.messages import AboutState, ExportRequest
from web.worker.session import Session, read
from windrose_core.errors import InputError
from windrose_core.geometry.exact import on_integers
from windrose_core.instance import Instance
from windrose_core.model.clock import Clock, OutOfTime, Pausing
from windrose_core.model.drawing import Drawing
from windrose_core.model.wording import counted
from windrose_core.result import Result
from windrose_core.search.kept_embedding import with_drawn_embedding
from windrose_core.teaching.exercise import Faults, find_faults, hint, rules_of, starting_drawing

MOST_VERTICES, MOST_EDGES = 40, 120
_MOST_NAMED = 2
_SOLVED = "Solved! The exact checker finds every edge in its quadrant, and no crossing."


class AttemptRequest(AboutState):
    attempt: str


class HintRequest(AttemptRequest):
    hints: int  # given so far


class Board(TypedDict):
    captions: list[str]
    ends: list[tuple[int, int]]
    directions: list[int]
    rules: Sequence[str]
    start: str


class Feedback(TypedDict, total=False):
    solved: bool
    words: str
    tally: str
    astray: Sequence[int]
    contacts: Sequence[object]
    misordered: Sequence[int]
    edges: Sequence[int]  # of a conflict


@job("exercise")
def set_exercise(session: Session, request: AboutState, clock: Clock) -> Steps[Board]:
    instance = _task(request)
    points, _ = on_integers(instance, starting_drawing(instance, SIDE))
    ends = [edge.ends for edge in instance.edges]
    yield {
        "captions": [vertex.in_words[:40] for vertex in instance.vertices],
        "ends": ends,
        "directions": [edge.direction for edge in instance.edges],
        "rules": rules_of(instance),
        "start": str(Attempt(ends, [*points, *[None] * len(ends)])),
    }


@job("exercise-marks")
@job("exercise-check")
def check_attempt(session: Session, request: AttemptRequest, clock: Clock) -> Steps[Feedback]:
    instance = _task(request)
    faults = find_faults(instance, _attempt(instance, request))
    named, more = "; ".join(faults.messages[:_MOST_NAMED]), len(faults.messages) - _MOST_NAMED
    yield {
        "astray": faults.astray,
        "contacts": faults.contacts,
        "misordered": faults.misordered,
        "tally": _tally(faults),
        "solved": not faults.messages,
        "words": f"Not yet: {named}{f'; and {more} more' * (more > 0)}." if named else _SOLVED,
    }


@job("exercise-claim")
def judge_claim(session: Session, request: AboutState, clock: Clock) -> Steps[Feedback]:
    conflict = (yield from _answer(session, request, clock)).conflict
    if conflict:
        yield {
            "solved": True,
            "words": f"Solved! It is impossible. {conflict.reason}",
            "edges": conflict.edges,
        }
    else:
        yield {"solved": False, "words": "It is possible: there is a drawing. Keep going, or take a hint."}


@job("exercise-hint")
def give_hint(session: Session, request: HintRequest, clock: Clock) -> Steps[dict[str, object]]:
    answer = yield from _answer(session, request, clock)
    yield hint(answer, _attempt(answer.instance, request), request["hints"])._asdict()


@job("export-exercise")
def refuse_export(session: Session, request: ExportRequest, clock: Clock) -> Steps[None]:
    yield {"failure": "A download would give the answer away. Reveal it first."}


def _task(request: AboutState) -> Instance:
    instance, _ = read(request["state"])
    if not instance.edges:
        raise InputError("An exercise needs a graph with an edge.")
    if len(instance.vertices) > MOST_VERTICES or len(instance.edges) > MOST_EDGES:
        raise InputError(f"An exercise can have up to {MOST_VERTICES} vertices and {MOST_EDGES} edges.")
    return with_drawn_embedding(instance) if request["state"]["keepEmbedding"] else instance


def _attempt(instance: Instance, request: AttemptRequest) -> Drawing:
    count = len(instance.vertices)
    attempt = Attempt([edge.ends for edge in instance.edges], [None] * (count + len(instance.edges)))
    if not attempt.load(request["attempt"]):
        raise InputError("The attempt is for another graph.")
    points = [point for point in attempt.positions[:count] if point]
    return Drawing(points, [(bend,) if bend else () for bend in attempt.positions[count:]])


def _answer(session: Session, request: AboutState, clock: Clock) -> Pausing[Result]:
    state = request["state"] | {"style": "tidy", "drawAnyway": False, "crossings": False}
    result = yield from finished_result(session, state, clock)
    if result.verdict == "unknown":
        raise OutOfTime
    return result


def _tally(faults: Faults) -> str:
    kinds = [
        (len(faults.contacts), "crossing", "crossings"),
        (len(faults.astray), "wrong direction", "wrong directions"),
        (len(faults.misordered), "wrong rotation", "wrong rotations"),
    ]
    counts = ", ".join(counted(count, one, many) for count, one, many in kinds if count)
    return counts or ("Wrong outer face" if faults.messages else "No faults")
