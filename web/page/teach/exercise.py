"""An exercise: the directions are fixed, and the answer is not even worked out until it is asked for.

The state holds `exercise` and the student's `attempt`. That the answer was revealed is no part of it.
"""

import json

import js

from web.page.teach.board import Board
from web.page.teach.moving import Mover
from web.page.ui.dom import by_id, create, document, find_all, on_click, seconds, set_text, show
from web.shared.attempt import Attempt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from web.page.model.app import App
    from web.page.model.attempts import Attempts
    from web.page.model.client import Listener, Message
    from web.page.picture.pane import PicturePane
    from web.shared.state import State

_MARKUP = """
<div id="task">
  <h2>Draw it without crossings</h2>
  <p>Every edge must head the way its tag says.
    <span class="screen-only">Drag the vertices, or drag a tag to bend its edge.</span></p>
  <ul id="task-rules" tabindex="0" aria-label="The embedding to keep" hidden></ul>
</div>
<div class="lesson-row" id="task-buttons">
  <button id="task-check" class="primary" disabled>Check</button>
  <button id="task-claim" class="outlined" disabled>It’s impossible</button>
  <button id="task-hint" class="outlined" disabled>Hint</button>
  <button id="task-reveal" class="outlined" disabled>Reveal</button>
  <button id="task-restart" disabled>Start over</button>
  <p id="task-tally" aria-live="polite"></p>
</div>
<p id="task-news" aria-live="polite"></p>
"""
_RESUMED = "This is your earlier attempt. Start over leads back to the task as it was set."
_QUESTION = ("text", "format", "filename", "flipY", "keepEmbedding")
_LANES = ("exercise", "exercise-marks", "exercise-advice")


class Exercise:
    def __init__(self, app: "App", picture: "PicturePane", attempts: "Attempts") -> None:
        self._app, self._picture, self._attempts = app, picture, attempts
        self._board: Board | None = None
        by_id("mode-bar").innerHTML = _MARKUP
        on_click("task-check", lambda: self._advise("exercise-check", self._on_judgement))
        on_click("task-claim", lambda: self._advise("exercise-claim", self._on_judgement))
        on_click("task-hint", lambda: self._advise("exercise-hint", self._on_hint))
        on_click("task-reveal", lambda: self._reveal(not app.revealed))
        on_click("task-restart", lambda: app.edit({"attempt": None}))
        self._begin()

    def follow(self, before: "State") -> None:
        state = self._app.state
        if any(before[key] != state[key] for key in _QUESTION):
            self._begin()
            return
        if before.get("attempt") != state.get("attempt"):
            js.windrose.notify(json.dumps({"type": "attempt", "attempt": state.get("attempt") or ""}))
        is_resumed = state is self._attempts.resumed
        if self._board and (is_resumed or state.get("attempt", self._start) != str(self._board.attempt)):
            self._restore(self._board)

    def note_revealed(self) -> None:
        """For good, so that no solution is reported after a reload either. A frame may be denied its own storage."""
        self._attempts.note_revealed()
        js.windrose.notify('{"type": "revealed"}')

    def leave(self) -> None:
        self._clear()
        self._app.revealed = False
        show("mode-stage", False)

    def _clear(self) -> None:
        for lane in _LANES:
            self._app.worker.drop(lane)
        self._board = None
        by_id("mode-stage").replaceChildren()

    def _begin(self) -> None:
        self._clear()
        self._start, self._hints = "", 0
        self._is_marking = self._has_changed = self._is_put_down = False
        self._reveal(False)
        self._tell("")
        self._app.worker.request("exercise", self._request(), self._set_up)

    def _request(self) -> "Message":
        attempt = str(self._board.attempt) if self._board else ""
        return {"state": self._app.state, "attempt": attempt, "hints": self._hints}

    def _set_up(self, task: "Message") -> None:
        for button in find_all("button", by_id("task-buttons")):
            button.disabled = "failure" in task and button.id != "task-reveal"
        if "failure" in task:
            self._tell(task["failure"], "wrong")
            return
        rules = by_id("task-rules")
        rules.replaceChildren(*[create("li", rule) for rule in task["rules"]])
        rules.hidden = not task["rules"]
        attempt = Attempt(task["ends"], [(0, 0)] * (len(task["captions"]) + len(task["ends"])))
        self._start, self._board = task["start"], Board(attempt, task["captions"], task["directions"])
        Mover(self._board, self._on_move)
        self._restore(self._board)

    def _restore(self, board: Board) -> None:
        if not board.attempt.load(self._app.state.get("attempt")):
            board.attempt.load(self._start)
        board.show_all()
        board.mark("hinted", (), ())
        self._tell(_RESUMED if self._app.state is self._attempts.resumed else "")
        self._is_put_down = False
        self._ask_for_marks()

    def _on_move(self, is_put_down: bool) -> None:
        self._is_put_down = is_put_down
        if is_put_down and self._board:
            self._app.edit({"attempt": str(self._board.attempt)}, burst="attempt", time=seconds())
        self._ask_for_marks()

    def _ask_for_marks(self) -> None:
        """One request at a time: newer ones would keep displacing it during a drag."""
        self._has_changed = self._is_marking
        if not self._is_marking:
            self._is_marking = True
            self._app.worker.request("exercise-marks", self._request(), self._on_marks)

    def _on_marks(self, faults: "Message") -> None:
        self._is_marking = False
        if "failure" in faults or not self._board:
            return
        self._board.mark_faults(faults)
        set_text("task-tally", faults["tally"])
        if self._is_put_down and by_id("task-news").className != "hint":
            self._tell("")
        if self._has_changed:
            self._ask_for_marks()
        elif self._is_put_down and faults["solved"]:
            self._on_judgement(faults)

    def _advise(self, kind: str, listener: "Listener") -> None:
        self._app.worker.request(kind, self._request(), listener, lane="exercise-advice")

    def _on_judgement(self, reply: "Message") -> None:
        self._tell(reply.get("failure") or reply["words"], "solved" if reply.get("solved") else "wrong")
        if self._board:
            self._board.mark("hinted", (), reply.get("edges", ()))
        if reply.get("solved") and self._app.spoiled != self._app.state["text"]:
            self._app.spoiled = self._app.state["text"]
            if not self._attempts.was_revealed:
                js.windrose.notify('{"type": "solved"}')

    def _on_hint(self, reply: "Message") -> None:
        self._hints += 1
        self._tell(reply.get("failure") or reply["words"], "hint")
        if self._board:
            self._board.mark("hinted", reply.get("vertices", ()), reply.get("edges", ()))

    def _tell(self, words: str, kind: str = "") -> None:
        set_text("task-news", words)
        by_id("task-news").className = kind

    def _reveal(self, revealed: bool) -> None:
        app = self._app
        app.revealed, app.export_job = revealed, "export" if revealed else "export-exercise"
        document.documentElement.dataset.mode = "answer" if revealed else "exercise"
        set_text("task-reveal", "Back to my attempt" if revealed else "Reveal")
        show("mode-stage", not revealed)
        if revealed:
            app.spoiled = app.state["text"]
            self.note_revealed()
            self._picture.give_back()
        else:
            self._picture.borrow("")
            app.emit("retry")  # which now withdraws the verdict
