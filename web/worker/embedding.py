"""The jobs behind embeds: the answer that one shows, and the pieces of its code.

An embed carries "1." and then this object, packed as a link is. Version 1 is read for ever.

    state     the question that was answered; if the embed asks another, the rest is ignored
    verdict   with `reason` in plain words
    tree      the picture, as render.svg_tree gives it
"""

from textwrap import dedent

from web.model.state import compacted, completed
from web.worker.drawing import finished_result
from web.worker.jobs import Message, Steps, job
from web.worker.session import Session, picture_options
from windrose_core.clock import Clock, Pausing
from windrose_core.formats import link
from windrose_core.render import build_scene, svg_tree

LESSON_KEYS = ("step", "exercise")  # as in web/embed/viewer.js


@job("embed-answer")
def embed_answer(session: Session, request: Message, clock: Clock) -> Steps:
    yield (yield from _answer(session, completed(request["state"]), clock))


@job("embed-pieces")
def embed_pieces(session: Session, request: Message, clock: Clock) -> Steps:
    """What web/embed/snippets.py puts together. A lesson carries no drawing, which would give it away."""
    state = request["state"]
    stored = compacted(state) | {
        "text": dedent(state["text"]).rstrip().lstrip("\n")
    }  # as the element reads it
    pieces = {"state": stored, "link": link.encode(stored), "drawing": "", "height": 0}
    if all(state.get(key, False) is False for key in LESSON_KEYS):
        answer = yield from _answer(session, state, clock)
        if answer["verdict"] == "unknown":
            yield {"failure": answer["reason"]}
            return
        pieces["drawing"] = "1." + link.encode({"state": stored, **answer}).partition("=")[2]
        pieces["height"] = int(answer["tree"][1]["height"])
    yield pieces


def _answer(session: Session, state: Message, clock: Clock) -> Pausing[Message]:
    result = yield from finished_result(session, state, clock)
    scene = build_scene(result, picture_options(state, caption=False, background=False))
    reason = result.conflict.reason if result.conflict else result.reason
    return {"verdict": result.verdict, "reason": reason, "tree": svg_tree(scene)}
