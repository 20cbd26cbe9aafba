"""The jobs that put a graph elsewhere: the answer that an embed shows, its code, and a short link.

An embed carries "1." and then a `Carried`, packed as a link is. Version 1 is read for ever.
"""

from dataclasses import replace
from textwrap import dedent
from typing import TypedDict

from web.shared.state import DEFAULTS, STYLES, State, compacted, completed
from web.worker.drawing import finished_result
from web.worker.files import Link
from web.worker.jobs import Steps, job
from web.worker.messages import AboutState, Carried
from web.worker.session import Session, is_diagram, picture_options, read, style_of
from web.worker.short_links import shorter_fragment
from web.worker.snippets import Embed
from windrose_core import formats
from windrose_core.errors import InputError
from windrose_core.formats import link
from windrose_core.model.clock import Clock, Pausing
from windrose_core.model.wording import counted, listing
from windrose_core.render import build_scene, svg_tree
from windrose_core.render.notes.annotation import crossings_in_words, layered_in_words
from windrose_core.render.writers.svg import serialise

LESSON_KEYS = ("step", "exercise")  # as in web/embed/viewer.js
_TEACHING_KEYS = (*LESSON_KEYS, "example", "attempt", "student")


class CodeRequest(AboutState):
    site: str
    editable: bool
    theme: str


class Code(TypedDict):
    address: str
    iframe: str
    element: str
    fence: str
    image: str
    svg: str


@job("embed-answer")
def embed_answer(session: Session, request: AboutState, clock: Clock) -> Steps[Carried]:
    """One worker answers a page's embeds, so each gets a session of its own: none may shape another's picture."""
    given = _with_flow_in_text(_with_example_text(request["state"]))
    state = completed(given)
    answer = yield from _answer(Session(), state, clock)
    answer["state"] = given
    known = {*DEFAULTS, *_TEACHING_KEYS}
    ignored = [f"“{key}”" for key in given if key != "text" and (key not in known or given[key] != state[key])]
    if ignored:
        answer["notice"] = f"Not understood among the options: {listing(ignored)}."
    yield answer


@job("embed-code")
def embed_code(session: Session, request: CodeRequest, clock: Clock) -> Steps[Code]:
    state = request["state"]
    answer = yield from _answer(session, state, clock)
    if answer.get("verdict") == "unknown":
        yield {"failure": answer["reason"]}
        return
    if state["style"] not in STYLES:  # the code names it, so that it is the same wherever the text goes
        state = state | {"style": style_of(state) if is_diagram(state) else ""}
    text = dedent(state["text"]).rstrip().lstrip("\n")  # as the element will read it
    embed = Embed(request["site"], compacted(state) | {"text": text}, request["editable"], request["theme"])
    packed = link.encode({"state": embed.state, **answer}).partition("=")[2]
    tag, attributes, content = answer["tree"]
    width, height = int(attributes["width"]), int(attributes["height"])
    embed = replace(
        embed, drawing=f"1.{packed}", picture_width=width, picture_height=height, is_lesson=_is_lesson(state)
    )
    description = next(words for name, _, words in content if name == "desc")
    yield {
        "address": embed.address(),
        "iframe": embed.as_iframe(),
        "element": embed.as_element(),
        "fence": embed.as_fence(),
        "image": embed.as_image(description if state.get("exercise") else answer.get("words") or description),
        "svg": serialise([tag, {"xmlns": "http://www.w3.org/2000/svg", **attributes}, [_paper(attributes), *content]]),
    }


@job("short-link")
def short_link(session: Session, request: AboutState, clock: Clock) -> Steps[Link]:
    yield {"fragment": (yield from shorter_fragment(request["state"]))}


def _with_example_text(given: State) -> State:
    """A gallery entry's name is enough. Other options go before the entry's own."""
    if not given.get("example") or given["text"].strip():
        return given
    from web.worker.teaching.examples import graph_of

    entry = graph_of(str(given["example"]))
    return entry | given | {"text": entry["text"], "example": entry["example"]}


def _with_flow_in_text(given: State) -> State:
    """The page keeps the flow in the text, but whoever writes an embed by hand may give it as an option."""
    if "flow" not in given:
        return given
    state = completed(given)
    format = read(state)[1]
    instance = formats.parse(state["text"], format, flow=str(given["flow"]), flip_y=state["flipY"] and format != "text")
    options = {key: value for key, value in given.items() if key not in ("flow", "format", "filename", "flipY")}
    options |= {"style": "layered"} if style_of(state) == "layered" else {}  # which the format may have chosen
    return options | {"text": formats.write(instance, "text")}


def _paper(attributes: dict[str, str]) -> list[object]:
    """An image file may land on any background."""
    return ["rect", dict(zip(("x", "y", "width", "height"), attributes["viewBox"].split()), fill="#ffffff"), []]


def _is_lesson(state: State) -> bool:
    return any(state.get(key) is not None and state[key] is not False for key in LESSON_KEYS)


def _answer(session: Session, state: State, clock: Clock) -> Pausing[Carried]:
    if not read(state)[0].vertices:
        raise InputError("There is no graph to show: the text holds no vertices.")
    illustration = None
    if _is_lesson(state) or state.get("example"):
        from web.worker.illustrations import illustration_of

        illustration = yield from illustration_of(session, state, clock)
        if illustration and _is_lesson(state):
            return illustration
    result = yield from finished_result(session, state, clock)
    answer: Carried = {
        "verdict": result.verdict,
        "reason": result.conflict.reason if result.conflict else result.reason,
    }
    if illustration:
        return answer | illustration
    if result.style == "layered":
        answer["words"] = layered_in_words(result)
    elif result.has_crossings:
        answer["words"] = crossings_in_words(result)
    elif result.set_aside:
        answer["words"] = f"{answer['reason']} Drawn with {counted(len(result.set_aside), 'edge')} set aside."
    scene = build_scene(result, picture_options(state, caption=False, background=False))
    return answer | {"tree": svg_tree(scene)}
