"""What every part of the page shares: the state with its history, the worker, and events. It knows no DOM.

Events, with what their listeners get:

    "state"     the state before; `app.state` has changed, and `app.cause` says how
    "opening"   where another graph comes from, such as "link"; it is about to take this one's place
    "report"    the worker's latest word on `app.state` (see web/worker/report.py); empty while there is none
    "note"      nothing; `app.note` has changed, and the state has not
    "warning"   words about work that is not safe; they stay until the user closes them
    "rewriting" nothing; the worker is about to change the text, as in a repair
    "retry"     nothing; the same state should be worked on again
    "again"     nothing; the same, and what Cancel left should be thrown away
    "cancelled" nothing; work on this state has been given up
"""

from web.page.model.client import CANCELLED
from web.page.model.history import History
from web.page.model.long_texts import is_handle, length_of
from web.page.model.work import Work
from web.shared.state import AUTOMATIC, STYLES, changed, content, with_new_graph

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from web.page.model.client import Listener, Message, WorkerClient
    from web.page.model.drafts import Draft
    from web.shared.state import State

_LEAST_KEPT = 0.5  # the share of a text that an edit must leave, or it begins another work
_ABOUT_ONE_TEXT = ("example", "attempt", "student")
_ABOUT_ONE_FILE = ("format", "filename", "flipY")
_FOR_ONE_KIND = ("tidy", "layered", "schematic")  # styles that the page takes or offers by the kind of graph


class App:
    def __init__(self, state: "State", worker: "WorkerClient", embed: str = "") -> None:
        self.history = History(state)
        self.cause = "open"  # of the latest change: "open", "edit", "undo" or "redo"
        self.worker = worker
        self.embed = embed  # "edit" or "view" inside another page
        self.report: Message = {}  # empty until the worker has answered for this state
        self.usual_style = "tidy"
        self.revealed = False  # whether an exercise's answer may be shown
        self.spoiled: str | None = None  # the text of the exercise whose answer has been seen
        self.export_job = "export"  # a mode that borrows the picture downloads its own
        self._chosen_style = ""
        self._listeners: dict[str, list[Callable[..., None]]] = {}
        self._note: tuple[str, Sequence[str]] = ("", ())

    @property
    def state(self) -> "State":
        return self.history.state

    @property
    def style(self) -> str:
        """The one that is chosen, or else that the worker last took for the graph."""
        return str(self.state["style"] if self.state["style"] in STYLES else self.usual_style)

    @property
    def work(self) -> Work:
        return self.history.work

    @property
    def note(self) -> "Sequence[str]":
        """What the edit that made this text had to say: a heading, and perhaps a list."""
        return self._note[1] if self._note[0] == self.state["text"] else ()

    def on(self, event: str, listener: "Callable[..., None]") -> None:
        self._listeners.setdefault(event, []).append(listener)

    def emit(self, event: str, *details: "Any") -> None:
        for listener in self._listeners.get(event, ()):
            listener(*details)

    def edit(self, changes: "State", note: "Sequence[str]" = (), burst: str = "", time: float = 0.0) -> None:
        """Change some keys, as one undoable step. History.record explains bursts."""
        self._edit(changes, note, burst, time, 1.0)

    def type(self, text: str, kept: float, burst: str = "", time: float = 0.0) -> None:
        """An input in the text field, which left the share `kept` of the old text standing."""
        changes: State = {"text": text}
        if not kept and text != self.state["text"]:
            self.emit("opening", "")
            changes.update(dict.fromkeys(_ABOUT_ONE_FILE))
        self._edit(changes, (), burst, time, kept)

    def _edit(self, changes: "State", note: "Sequence[str]", burst: str, time: float, kept: float) -> None:
        before, state, work = self.state, changed(self.state, changes), None
        if state["text"] != before["text"]:
            state = changed(state, {key: None for key in _ABOUT_ONE_TEXT if key not in changes})
            is_new = kept < _LEAST_KEPT or length_of(state["text"]) < _LEAST_KEPT * length_of(before["text"])
            if kept < _LEAST_KEPT:
                state = self._as_new(state)
            elif not _may_be_dot(before):
                state = _with_usual_style(state)
            if is_new:
                work = Work(state)
        if note:
            self._note = state["text"], note
        self.history.record(state, burst, time, work)
        if content(state) != content(before):
            self.work.last_edit = state
        self._announce(before, "edit")

    def open(self, graph: "State", source: str = "", draft: "Draft | None" = None) -> None:
        """Go to another graph. Only the look of the picture carries over, unless `graph` sets that too."""
        before, state = self.state, with_new_graph(self.state, graph)
        state = state if "style" in graph else self._as_new(state)
        if state != before:
            self.emit("opening", source)
            self.history.record(state, work=Work(state, source, draft))
            self._announce(before, "open")

    def choose_style(self, style: str) -> None:
        """For this graph and those after it."""
        self._chosen_style = style
        self.edit({"style": style})

    def _as_new(self, state: "State") -> "State":
        """A style that came with the last graph, or was offered for it, says nothing about the next."""
        is_dropped = state["style"] in _FOR_ONE_KIND and state["style"] != self._chosen_style
        return _with_usual_style(changed(state, {"style": None}) if is_dropped else state)

    def ask_first(self, kind: str, payload: "Message", listener: "Listener", lane: str) -> None:
        """Put a job ahead of the drawing, which resumes if its one reply leaves the state as it was."""
        state = self.state

        def receive(reply: "Message") -> None:
            listener(reply)
            if self.state is state and not self.report.get("final"):
                self.emit("cancelled" if reply.get("failure") == CANCELLED else "retry")

        self.worker.drop("draw")
        self.worker.request(kind, payload, receive, lane)

    def tell(self, note: "Sequence[str]") -> None:
        """Show a note until the text changes."""
        self._note = self.state["text"], note
        self.emit("note")

    def undo(self) -> None:
        before = self.state
        self.history.undo()
        self._announce(before, "undo")

    def redo(self) -> None:
        before = self.state
        self.history.redo()
        self._announce(before, "redo")

    def _announce(self, before: "State", cause: str) -> None:
        if self.state is not before:
            self.cause = cause
            self.emit("state", before)


def _may_be_dot(state: "State") -> bool:
    return is_handle(state["text"]) or "{" in state["text"]


def _with_usual_style(state: "State") -> "State":
    """DOT that is new to the page is drawn as a diagram. No other graph needs to say so in its links."""
    if state["style"] in STYLES:
        return state
    return changed(state, {"style": AUTOMATIC if _may_be_dot(state) else None})
