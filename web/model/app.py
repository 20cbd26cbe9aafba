"""What every part of the page shares: the state with its history, the worker, and events. It knows no DOM.

Events, with what their listeners get:

    "state"     the state before; `app.state` has changed
    "opening"   where another graph comes from, such as "link"; it is about to take this one's place
    "report"    the worker's latest word on `app.state` (see web/worker/report.py); empty while there is none
    "note"      nothing; `app.note` has changed, and the state has not
    "retry"     nothing; the same state should be worked on again
"""

from web.model.history import History
from web.model.state import changed, with_new_graph

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from web.model.client import Message, WorkerClient
    from web.model.state import State


class App:
    def __init__(self, state: "State", worker: "WorkerClient", embed: str = "") -> None:
        self.history = History(state)
        self.worker = worker
        self.embed = embed  # "edit" or "view" inside another page
        self.report: Message = {}  # empty until the worker has answered for this state
        self.revealed = False  # whether an exercise's answer may be shown
        self.export_job = "export"  # a mode that borrows the picture downloads its own
        self._listeners: dict[str, list[Callable[..., None]]] = {}
        self._note: tuple[str, Sequence[str]] = ("", ())

    @property
    def state(self) -> "State":
        return self.history.state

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
        before, state = self.state, changed(self.state, changes)
        if note:
            self._note = state["text"], note
        self.history.record(state, burst, time)
        self._announce(before)

    def open(self, graph: "State", source: str = "") -> None:
        """Go to another graph. Only the look of the picture carries over, unless `graph` sets that too."""
        before = self.state
        self.emit("opening", source)
        self.history.record(with_new_graph(before, graph))
        self._announce(before)

    def tell(self, note: "Sequence[str]") -> None:
        """Show a note until the text changes."""
        self._note = self.state["text"], note
        self.emit("note")

    def undo(self) -> None:
        before = self.state
        self.history.undo()
        self._announce(before)

    def redo(self) -> None:
        before = self.state
        self.history.redo()
        self._announce(before)

    def _announce(self, before: "State") -> None:
        if self.state is not before:
            self.emit("state", before)
