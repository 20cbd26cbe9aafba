"""The jobs for a gallery entry. The state's `example` is its name and then its knobs' values."""

from typing import NotRequired, TypedDict

from web.shared.state import State
from web.worker.files import export
from web.worker.jobs import Steps, job
from web.worker.messages import AboutState, Download, ExportRequest, Opened
from web.worker.screen import screen_svg
from web.worker.session import Session, export_options, picture_options, read
from windrose_core import formats, render
from windrose_core.errors import InputError
from windrose_core.model.clock import Clock
from windrose_core.render import Options, Scene
from windrose_core.teaching.gallery import EXAMPLES, Example
from windrose_core.teaching.steps.panels import side_by_side

_LONGEST_NUMBER = 9  # digits


class ExampleRequest(TypedDict):
    example: str


class Entry(TypedDict):
    name: str
    title: str
    words: str
    knobs: list[dict[str, object]]
    svg: NotRequired[str]


def graph_of(key: str) -> State:
    """The part of a state that opens an entry."""
    name, example, values = _parsed(key)
    return ({"crossings": True} if example.crossings else {}) | {
        "text": example.text(values),
        "style": "" if example.style == "tidy" else example.style,  # which a link need not name
        "example": " ".join([name, *map(str, values)]),
    }


@job("example-graph")
def example_graph(session: Session, request: ExampleRequest, clock: Clock) -> Steps[Opened]:
    yield {"graph": graph_of(request["example"])}


@job("example")
def show_example(session: Session, request: AboutState, clock: Clock) -> Steps[Entry]:
    state = request["state"]
    name, example, values = _entry_of(state)
    reply: Entry = {
        "name": name,
        "title": example.title + ".",
        "words": f"{example.line} {example.more}".rstrip(),
        "knobs": [knob._asdict() | {"value": value} for knob, value in zip(example.knobs, values)],
    }
    if scene := _comparison(state, picture_options(state, background=False)):
        reply["svg"] = screen_svg(scene)
    yield reply


@job("export-example")
def export_example(session: Session, request: ExportRequest, clock: Clock) -> Steps[Download]:
    state, format = request["state"], request["format"]
    if format in render.FORMATS and (scene := _comparison(state, export_options(state, request["theme"]))):
        yield {"text": render.write(scene, format)}
    else:
        yield from export(session, request, clock)


def _comparison(state: State, options: Options) -> Scene | None:
    _, example, values = _entry_of(state)
    if example.panels is None:
        return None
    instance = formats.parse(example.text(values), "text")
    panels = example.panels(instance, options)
    scene = side_by_side(panels, options)
    scene.title, scene.instance = example.title, instance
    scene.description = " ".join([example.line, example.more, *(f"{panel.heading}." for panel in panels)])
    return scene


def _entry_of(state: State) -> tuple[str, Example, list[int]]:
    name, example, values = _parsed(str(state["example"]))
    if read(state)[0] != formats.parse(example.text(values), "text"):
        raise InputError(f"This graph differs from the gallery’s “{example.title}”.")
    return name, example, values


def _parsed(key: str) -> tuple[str, Example, list[int]]:
    name, *words = key.split(" ")
    if name not in EXAMPLES or not all(word.isdecimal() and len(word) <= _LONGEST_NUMBER for word in words):
        raise InputError("The gallery has no such example.")
    return name, EXAMPLES[name], EXAMPLES[name].settings([int(word) for word in words])
