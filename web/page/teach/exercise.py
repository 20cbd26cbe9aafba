"""An exercise: the directions are fixed, and the answer is not even worked out until it is asked for.

The state's `exercise` says which kind it is, and its `attempt` holds the student's record.
"""

import json

import js

from web.page.teach.board import Board
from web.page.teach.corners import Corners
from web.page.teach.moving import Mover
from web.page.ui.dom import by_id, create, document, find_all, on_click, seconds, set_pressed, set_text, show
from web.shared.attempt import Attempt
from web.shared.state import changed
from windrose_core.teaching.exercise.record import Record, labelling_answer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from web.page.model.app import App
    from web.page.model.attempts import Attempts
    from web.page.model.client import Listener, Message
    from web.page.picture.pane import PicturePane
    from web.shared.state import State

_MARKUP = """
<div id="task">
  <h2><span id="task-title">Exercise</span> <small id="task-student"></small></h2>
  <p><span id="task-words"></span> <span id="task-how" class="screen-only"></span></p>
  <ul id="task-rules" tabindex="0" aria-label="The embedding to keep" hidden></ul>
</div>
<div class="lesson-row" id="task-buttons">
  <button id="task-check" class="primary" disabled>Check</button>
  <button id="task-claim" class="outlined" disabled>It’s impossible</button>
  <button id="task-hint" class="outlined" disabled>Hint</button>
  <button id="task-reveal" class="outlined" disabled>Reveal</button>
  <button id="task-hand-in" class="outlined" aria-haspopup="dialog" disabled>Hand in</button>
  <button id="task-restart" disabled>Start over</button>
  <p id="task-tally" aria-live="polite"></p>
</div>
<p id="task-news" aria-live="polite"></p>
"""
_HOW = {
    "draw": "Drag the vertices, or drag a tag to bend its edge.",
    "angles": "",
    "large-angles": "Click a corner to choose it.",
    "conflict": "Click a tag to select its edge. You can drag the vertices.",
}
_SHOW_IT = (
    "Show it: click the tags of edges that cannot be drawn together, though they can without any one of them. "
    "Then press Check."
)
_RESUMED = "This is your earlier attempt. Start over leads back to the task as it was set."
_QUESTION = ("text", "format", "filename", "flipY", "keepEmbedding", "exercise")
_LANES = ("exercise", "exercise-marks", "exercise-advice", "exercise-solution")


class Exercise:
    def __init__(self, app: "App", picture: "PicturePane", attempts: "Attempts") -> None:
        self._app, self._picture, self._attempts = app, picture, attempts
        self._board: Board | None = None
        self._corners: Corners | None = None
        self._task: Message = {}
        by_id("mode-bar").innerHTML = _MARKUP
        on_click("task-check", lambda: self._advise("exercise-check", self._on_judgement))
        on_click("task-claim", self._toggle_claim)
        on_click("task-hint", lambda: self._advise("exercise-hint", self._on_hint))
        on_click("task-reveal", lambda: self._reveal(not app.revealed))
        on_click("task-hand-in", self._hand_in)
        on_click("task-restart", self._restart)
        self._begin()

    def follow(self, before: "State") -> None:
        state = self._app.state
        if any(before.get(key) != state.get(key) for key in _QUESTION) or self._is_for_other_embedding():
            self._begin()
            return
        if before.get("attempt") != state.get("attempt"):
            js.windrose.notify(json.dumps({"type": "attempt", "attempt": state.get("attempt") or ""}))
        if self._board and (state is self._attempts.resumed or (state.get("attempt") or "") != self._shown):
            self._restore(self._board)
        self._show_student()

    def note_revealed(self) -> None:
        """For good, so that no solution is reported after a reload either. A frame may be denied its own storage."""
        self._attempts.note_revealed()
        self._was_revealed = True
        js.windrose.notify('{"type": "revealed"}')

    def leave(self) -> None:
        self._clear()
        self._app.revealed = False
        document.documentElement.classList.remove("comparing")
        show("mode-stage", False)

    def _clear(self) -> None:
        for lane in _LANES:
            self._app.worker.drop(lane)
        self._board = self._corners = None
        by_id("mode-stage").replaceChildren()

    def _begin(self) -> None:
        self._clear()
        self._task, self._shown = {}, ""  # the worker's word on the task, and the attempt that is on the board
        self._hints, self._was_revealed = self._attempts.hints, self._attempts.was_revealed
        self._is_marking = self._has_changed = self._is_put_down = False
        self._reveal(False)
        self._tell("")
        self._show_student()
        self._app.worker.request("exercise", {"state": self._app.state}, self._set_up)

    def _show_student(self) -> None:
        student = self._app.state.get("student")
        set_text("task-student", student[:200] if isinstance(student, str) else "")

    def _set_up(self, task: "Message") -> None:
        for button in find_all("button", by_id("task-buttons")):
            button.disabled = "failure" in task and button.id != "task-reveal"
        if "failure" in task:
            self._tell(task["failure"], "wrong")
            return
        self._task = task
        for part, words in ("title", task["title"]), ("words", task["words"]), ("how", _HOW[task["kind"]]):
            set_text("task-" + part, words)
        show("task-claim", task["kind"] != "conflict")
        by_id("task-rules").replaceChildren(*[create("li", rule) for rule in task["rules"]])
        show("task-rules", task["rules"])
        attempt = Attempt(task["ends"], [(0, 0)] * (len(task["captions"]) + len(task["ends"])))
        self._board = board = Board(attempt, task["captions"], task["directions"], self._select)
        if "corners" in task:
            attempt.load(task["start"])
            board.hold_still(*task["size"])
            self._corners = Corners(board, task, self._on_label)
        else:
            Mover(board, self._on_move)
        self._restore(board)

    def _record(self) -> Record:
        record = Record(self._app.state.get("attempt"))
        if record.claim is None and self._task.get("kind") == "conflict":
            record.claim = []
        return record

    def _with_help(self, record: Record) -> Record:
        """All that was ever taken. It is no part of the state, or a lecturer's own hints would go out with the task."""
        record.hints = self._hints = max(record.hints, self._hints)
        record.revealed = self._was_revealed = record.revealed or self._was_revealed
        return record

    def _keep(self, record: Record, burst: str = "") -> None:
        """An embed may have no storage of its own, so there the help goes to the host with the attempt."""
        self._shown = str(self._with_help(record) if self._app.embed else record)
        self._app.edit({"attempt": self._shown or None}, burst=burst, time=seconds())

    def _is_for_other_embedding(self) -> bool:
        labelling = Record(self._app.state.get("attempt")).labelling(len(self._task.get("ends", ())))
        return bool(self._corners and labelling and labelling[0] != self._task["embedding"])

    def _restore(self, board: Board) -> None:
        record = self._record()
        self._shown = self._app.state.get("attempt") or ""
        if not board.attempt.load(record.answer) or self._corners:
            board.attempt.load(self._task["start"])
        board.show_all()
        if self._corners:
            labelling = record.labelling(len(board.attempt.ends))
            fits = labelling and labelling[0] == self._task["embedding"]
            self._corners.show(labelling[1] if labelling and fits else [None] * len(self._corners.labels))
        self._is_put_down = False
        self._show_claim(record.claim)
        self._point_at({})
        self._tell(_RESUMED if self._app.state is self._attempts.resumed and record.answer else "")

    def _restart(self) -> None:
        self._with_help(self._record())
        self._keep(Record())
        if self._board:
            self._restore(self._board)

    def _on_move(self, is_put_down: bool) -> None:
        self._is_put_down = is_put_down
        if is_put_down:
            self._keep(self._on_board(), "attempt")
        self._ask_for_marks()

    def _on_label(self) -> None:
        self._keep(self._on_board())
        if self._corners:
            self._corners.show(self._corners.labels)
        self._forget_judgement()
        self._show_claim(self._record().claim)

    def _on_board(self) -> Record:
        """The record with the answer as it stands, even in the middle of a drag."""
        record = self._record()
        if self._corners:
            record.answer = labelling_answer(self._task["embedding"], self._corners.labels)
        elif self._board:
            record.answer = str(self._board.attempt)
        return record

    def _toggle_claim(self) -> None:
        record = self._on_board() if self._corners else self._record()
        record.claim = [] if record.claim is None else None
        self._keep(record)
        self._show_claim(record.claim)
        self._point_at({})
        self._tell("" if record.claim is None else _SHOW_IT, "hint")

    def _select(self, edge: int) -> None:
        record = self._record()
        if record.claim is not None:
            record.claim = sorted(set(record.claim) ^ {edge})
            self._keep(record)
            self._show_claim(record.claim)
            self._forget_judgement()

    def _show_claim(self, claim: "list[int] | None") -> None:
        """While edges are being selected, the drawing's faults would only distract."""
        set_pressed(by_id("task-claim"), claim is not None)
        if not self._board:
            return
        self._board.show_selection(claim)
        if claim is not None:
            self._board.mark_faults({"misordered": (), "astray": (), "contacts": ()})
            set_text("task-tally", "1 edge selected" if len(claim) == 1 else f"{len(claim)} edges selected")
        elif self._corners:
            left = self._corners.left()
            set_text("task-tally", f"{left} to go" if left else "")
        else:
            self._ask_for_marks()

    def _ask_for_marks(self) -> None:
        """One request at a time: newer ones would keep displacing it during a drag."""
        self._has_changed = self._is_marking
        if not self._is_marking and self._record().claim is None:
            self._is_marking = True
            self._app.worker.request("exercise-marks", self._request(), self._on_marks)

    def _on_marks(self, faults: "Message") -> None:
        self._is_marking = False
        if "failure" in faults or not self._board or self._record().claim is not None:
            return
        self._board.mark_faults(faults)
        set_text("task-tally", faults["tally"])
        if self._is_put_down:
            self._forget_judgement()
        if self._has_changed:
            self._ask_for_marks()
        elif self._is_put_down and faults["solved"]:
            self._on_judgement(faults)

    def _request(self) -> "Message":
        return {"state": self._app.state, "attempt": str(self._with_help(self._on_board()))}

    def _advise(self, kind: str, listener: "Listener") -> None:
        self._app.worker.request(kind, self._request(), listener, lane="exercise-advice")

    def _on_judgement(self, reply: "Message") -> None:
        self._tell(reply.get("failure") or reply["words"], "solved" if reply.get("solved") else "wrong")
        self._point_at(reply)
        if reply.get("solved") and self._app.spoiled != self._app.state["text"]:
            self._app.spoiled = self._app.state["text"]
            if not self._with_help(self._record()).revealed:
                js.windrose.notify('{"type": "solved"}')

    def _forget_judgement(self) -> None:
        """A hint stays, to be worked from."""
        if by_id("task-news").className != "hint":
            self._tell("")
            self._point_at({})

    def _on_hint(self, reply: "Message") -> None:
        if "failure" not in reply:
            self._hints += 1
            self._attempts.note_hints(self._hints)
            self._keep(Record(self._shown), "attempt")
        self._tell(reply.get("failure") or reply["words"], "hint")
        self._point_at(reply)

    def _point_at(self, feedback: "Message") -> None:
        if self._board:
            self._board.mark("hinted", feedback.get("vertices", ()), feedback.get("edges", ()))
        if self._corners:
            self._corners.mark(feedback.get("corners", ()))

    def _tell(self, words: str, kind: str = "") -> None:
        set_text("task-news", words)
        by_id("task-news").className = kind if words else ""

    def _hand_in(self) -> None:
        from web.page.teach.hand_in import open_hand_in

        record = self._with_help(self._record())
        open_hand_in(changed(self._app.state, {"attempt": str(record) or None}), record)

    def _reveal(self, revealed: bool) -> None:
        app = self._app
        app.revealed, app.export_job = revealed, "export" if revealed else "export-exercise"
        document.documentElement.dataset.mode = "answer" if revealed else "exercise"
        set_text("task-reveal", "Back to my attempt" if revealed else "Reveal")
        show("mode-stage", not revealed)
        document.documentElement.classList.toggle("comparing", revealed and bool(self._corners))  # it has no styles
        app.worker.drop("exercise-solution")
        if not revealed:
            self._picture.borrow("")
            app.emit("retry")  # which now withdraws the verdict
            return
        app.spoiled = app.state["text"]
        self.note_revealed()
        self._keep(Record(app.state.get("attempt")), "attempt")
        if self._corners:  # the page's own picture has no labels, and may have another embedding
            app.export_job = "export-solution"
            app.worker.request("exercise-solution", self._request(), self._on_solution)
            app.emit("retry")
        else:
            self._picture.give_back()

    def _on_solution(self, reply: "Message") -> None:
        self._picture.borrow(reply.get("svg", ""))
