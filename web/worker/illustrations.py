"""The pictures that an embed carries in place of an answer: a step, an exercise's start, a gallery's comparison."""

from typing import cast
from xml.etree import ElementTree

from web.shared.state import State
from web.worker.jobs import Reply, Steps
from web.worker.messages import Carried
from web.worker.session import Session, picture_options
from web.worker.teaching import examples, exercises, steps
from windrose_core.errors import InputError
from windrose_core.model.clock import Clock, Pausing
from windrose_core.render import svg_tree
from windrose_core.render.writers.svg import ATTRIBUTES, Element
from windrose_core.teaching.exercise.judging import require_solvable
from windrose_core.teaching.exercise.pictures import task_scene
from windrose_core.teaching.exercise.record import Record
from windrose_core.teaching.exercise.task import ASKS


def illustration_of(session: Session, state: State, clock: Clock) -> Pausing[Carried | None]:
    """As the page shows it, for it comes from the page's own jobs. Most gallery entries have none."""
    if state.get("exercise"):
        return _exercise(state, clock)
    if state.get("step") is not None and state["step"] is not False:
        step = yield from _reply(steps.show_step(session, {"state": state}, clock))
        return {"illustration": True, "tree": _tree(step["svg"]), "words": f"{step['title']}. {step['words']}"}
    try:
        entry = yield from _reply(examples.show_example(session, {"state": state}, clock))
    except InputError:  # the text was edited since, and now speaks for itself
        return None
    if "svg" not in entry:
        return None
    return {"illustration": True, "tree": _tree(entry["svg"]), "words": f"{entry['title']} {entry['words']}"}


def _exercise(state: State, clock: Clock) -> Carried:
    task = exercises.task_of(state)
    require_solvable(task, clock)
    scene = task_scene(task, Record(), picture_options(state, caption=False, background=False), clock)
    return {"illustration": True, "tree": svg_tree(scene), "words": f"{scene.title}. {ASKS[task.kind]}"}


def _reply(job: Steps[Reply]) -> Pausing[Reply]:
    for step in job:
        if isinstance(step, dict):
            return cast(Reply, step)
        yield None
    raise AssertionError("the job did not reply")


def _tree(svg: str) -> Element:
    """Without what only the page's picture pane needs."""

    def convert(element: ElementTree.Element) -> Element:
        content = [convert(child) for child in element] or element.text or []
        return [element.tag.rpartition("}")[2], {k: v for k, v in element.items() if k in ATTRIBUTES}, content]

    return convert(ElementTree.fromstring(svg))
