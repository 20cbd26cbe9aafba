"""What the worker remembers from one request to the next, so that it does no work twice."""

from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple, cast

from web.shared.state import AUTOMATIC, PICTURE_DEFAULTS, STYLES, State
from windrose_core import formats, pipeline
from windrose_core.instance import Instance, Point
from windrose_core.model.answer import Style
from windrose_core.model.clock import Clock
from windrose_core.render import Options, Scene
from windrose_core.result import Result

_REMEMBERED_EDGES = 20_000
_REMEMBERED_RESULTS = 30


class Problem(NamedTuple):
    """All of a state that bears on its verdict."""

    instance: Instance
    notices: tuple[str, ...]  # instances compare without theirs
    keep_embedding: bool


class Question(NamedTuple):
    """All of a state that bears on its result."""

    problem: Problem
    wishes: pipeline.Wishes

    @staticmethod
    def of(state: State) -> "Question":
        instance, _ = read(state)
        problem = Problem(instance, instance.notices, state["keepEmbedding"])
        lettering = picture_options(state).lettering
        return Question(problem, pipeline.Wishes(style_of(state), state["drawAnyway"], state["crossings"], lettering))


def read(state: State) -> tuple[Instance, str]:
    """The state's graph, and the format that it was read in."""
    return _read(state["text"], state["format"], state["filename"], state["flipY"])


@lru_cache(maxsize=1)
def _read(text: str, chosen: str, filename: str, flip_y: bool) -> tuple[Instance, str]:
    format = chosen or formats.detect(text, filename)
    return formats.parse(text, format, filename, flip_y=flip_y and format != "text"), format


def is_diagram(state: State) -> bool:
    return formats.leaves_layout_open(*read(state))


def usual_style(state: State) -> Style:
    """While none is chosen. A drag in another style has chosen that one."""
    instance, format = read(state)
    if state["style"] == AUTOMATIC:
        return formats.automatic_style(instance, format)
    return "layered" if instance.is_diagram else "tidy"


def style_of(state: State) -> Style:
    """Steps and exercises are about the strict verdict."""
    style = cast(Style, state["style"]) if state["style"] in STYLES else usual_style(state)
    return "tidy" if style == "layered" and (state.get("exercise") or state.get("step")) else style


def picture_options(state: State, **others: object) -> Options:
    """For a screen, which sizes the picture itself."""
    return Options(**{key: state[key] for key in PICTURE_DEFAULTS} | {"width": None} | others)  # type: ignore[arg-type]


def export_options(state: State, theme: str) -> Options:
    return picture_options(state, theme=theme, width=state["width"].strip() or None)


@dataclass
class Session:
    question: Question | None = None
    result: Result | None = None  # the answer to `question` that is on show
    scene: Scene | None = None  # its picture
    finished: dict[Question, Result] = field(default_factory=dict)  # undo gets the same picture back
    _solved: tuple[Problem, Result] | None = None
    _settled: Result | None = None

    def solve(self, question: Question, clock: Clock) -> Result:
        """The verdict, which does not depend on the style."""
        if self._solved and self._solved[0] == question.problem:
            return self._solved[1]
        instance, _, keep = question.problem
        result = pipeline.solve(instance, clock, keep_embedding=keep)
        if result.verdict != "unknown":
            self._solved = question.problem, result
        return result

    def previous(self, instance: Instance) -> dict[str, Point] | None:
        """Where the vertices were before an edit. Another graph may use the same names, and gets None.

        It serves only the preview and the glide: a finished picture depends on its state alone.
        """
        before = self._settled
        drawing = (before.drawing or before.diagram) if before else None
        if before is None or drawing is None:
            return None
        old, new = _pairs(before.instance), _pairs(instance)
        if len(old ^ new) > 4 + len(old & new):
            return None
        return {vertex.name: point for vertex, point in zip(before.instance.vertices, drawing.points)}

    def finish(self, question: Question, result: Result) -> None:
        if result.style in (None, "tidy", "straight", "layered"):
            self._settled = result
        self.finished[question] = result
        while len(self.finished) > 1 and self._remembers_too_much():
            del self.finished[next(iter(self.finished))]

    def _remembers_too_much(self) -> bool:
        edges = sum(len(question.problem.instance.edges) for question in self.finished)
        return edges > _REMEMBERED_EDGES or len(self.finished) > _REMEMBERED_RESULTS


def _pairs(instance: Instance) -> set[frozenset[str]]:
    names = [vertex.name for vertex in instance.vertices]
    return {frozenset((names[edge.source], names[edge.target])) for edge in instance.edges}
