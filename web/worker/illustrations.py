"""The pictures that an embed carries in place of an answer: a step, an exercise's start, a gallery's comparison."""

from typing import cast
from xml.etree import ElementTree

from web.shared.attempt import SIDE
from web.shared.state import State
from web.worker.jobs import Reply, Steps
from web.worker.messages import Carried
from web.worker.session import Session, picture_options, read
from web.worker.teaching import examples, steps
from windrose_core.errors import InputError
from windrose_core.measure.text import in_english_order, text_width, wrap
from windrose_core.model.clock import Clock, Pausing
from windrose_core.model.directions import direction_name
from windrose_core.render import svg_tree
from windrose_core.render.graph.figure import figure_of, fitted_transform
from windrose_core.render.graph.marks import EdgeMark
from windrose_core.render.scene import Scene, Text
from windrose_core.render.writers.svg import ATTRIBUTES, Element
from windrose_core.search.kept_embedding import with_drawn_embedding
from windrose_core.teaching.exercise import rules_of, starting_drawing

_TASK = "Draw it without crossings, so that every edge heads the way its tag says."
_ROOM_FOR_TAGS = 1.5  # times the usual size
_RULE_SIZE = 15  # pixels of type
_SHORTEST_RULE_LINE = 28  # ems


def illustration_of(session: Session, state: State, clock: Clock) -> Pausing[Carried | None]:
    """As the page shows it, for it comes from the page's own jobs. Most gallery entries have none."""
    if state.get("exercise"):
        return {"illustration": True, "tree": _exercise(state), "words": _TASK}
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


def _exercise(state: State) -> Element:
    """Its edges have no hues, which would tell the quadrant that they lie in, and not the one that they need."""
    instance, _ = read(state)
    if state["keepEmbedding"]:
        instance = with_drawn_embedding(instance)
    options = picture_options(state, caption=False, background=False)
    start = starting_drawing(instance, SIDE)
    figure = figure_of(instance, start, options, fitted_transform(instance, start, options, _ROOM_FOR_TAGS))
    tags = {i: EdgeMark(colour="muted", tag=direction_name(edge.direction)) for i, edge in enumerate(instance.edges)}
    scene = figure.draw(tags, {})
    rules = rules_of(instance)
    _add_rules(scene, rules)
    scene.title, scene.description = "Windrose exercise", " ".join([_TASK, *rules])
    return svg_tree(scene)


def _add_rules(scene: Scene, rules: list[str]) -> None:
    """A given embedding is part of the task, so it must be on paper and in an image file too."""
    left, _, right, bottom = scene.extent or (0, 0, 0, 0)
    size = _RULE_SIZE * scene.zoom
    ems = max((right - left) / size, _SHORTEST_RULE_LINE)
    lines = [in_english_order(line) for rule in rules for line in wrap(rule, ems, len(rule))]
    start = (left + right - size * max(map(text_width, lines), default=0)) / 2
    rows = enumerate(lines, 2)
    scene.add("caption", [Text((start, bottom + 1.4 * size * row), line, size, anchor="start") for row, line in rows])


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
