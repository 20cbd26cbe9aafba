"""Keeps the worker at work on the current state, and `app.report` up to date."""

from web.page.model.client import CANCELLED
from web.shared.state import DEFAULTS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from web.page.model.app import App
    from web.page.model.client import Message
    from web.shared.state import State

_SAME_PANE = 0.08  # the share by which a side may differ, without the close-ups being arranged anew


class Answers:
    def __init__(self, app: "App", glides: "Callable[[], bool]") -> None:
        self._app = app
        self._glides = glides
        self._so_far = ""  # the unfinished drawing on show; see web/worker/unfinished.py
        self._pane: list[int] = []  # the room that close-ups last had; it is no part of the state
        app.on("state", self._follow)
        app.on("retry", self.ask)
        app.on("again", lambda: self.ask(again=True))
        app.on("cancelled", lambda: self._receive({"failure": CANCELLED}))

    def ask(self, showing: bool = False, again: bool = False) -> None:
        """`showing`: the page has a finished picture of this state, and needs no rougher one first."""
        app = self._app
        app.report, self._so_far = {}, ""
        app.worker.drop("rewrite")
        if app.state.get("exercise") and not app.revealed:
            app.worker.drop("draw")
            app.emit("report", app.report)
            return
        self._request({"glide": self._glides(), "showing": showing, "again": again})
        if not showing:
            app.emit("report", app.report)

    def fit_close_ups(self, pane: "list[int]") -> None:
        """The finished picture has close-ups, in a pane of this width and height."""
        report = self._app.report
        is_same = self._pane and all(abs(new - old) <= _SAME_PANE * old for new, old in zip(pane, self._pane))
        if report.get("final") and "svg" in report and not is_same:
            self._pane = pane
            self._request({"showing": True})

    def _request(self, details: "Message") -> None:
        self._app.worker.request("draw", dict(details, state=self._question(), pane=self._pane), self._receive)

    def _question(self) -> "State":
        """The answer to an exercise is its conflict, and never a drawing with crossings."""
        state = self._app.state
        question = {key: state[key] for key in DEFAULTS}
        if state.get("step"):
            question["step"] = True
        return dict(question, crossings=False, exercise=True) if state.get("exercise") else question

    def _follow(self, before: "State") -> None:
        state = self._app.state
        exercise_toggled = bool(before.get("exercise")) != bool(state.get("exercise"))
        steps_toggled = bool(before.get("step")) != bool(state.get("step")) and self._app.style == "layered"
        if exercise_toggled or steps_toggled or any(before[key] != state[key] for key in DEFAULTS):
            self.ask()

    def _receive(self, reply: "Message") -> None:
        app = self._app
        if "svg" in reply:
            self._so_far = reply.get("soFar", "")
        elif self._so_far and reply.get("failure") == CANCELLED:
            app.worker.tell("keep", {"state": self._question(), "soFar": self._so_far})
        app.usual_style = reply.get("usualStyle", app.usual_style)
        app.report = _failed(reply, app.report) if "failure" in reply else reply
        app.emit("report", app.report)


def _failed(reply: "Message", earlier: "Message") -> "Message":
    """Bad input is an error. Anything else leaves the verdict unknown, or as it stood."""
    why = reply["failure"]
    if "line" in reply:
        return dict(reply, verdict="error", heading="This cannot be read.", reason=why, final=True)
    if earlier:
        rest = "The picture is unfinished."
        if "soFar" in earlier:
            rest = "This is the best drawing so far. " + earlier["detail"]
        report = dict(earlier, detail=f"{why} {rest}", final=True, stopped=True)
        report.pop("svg", None)
        return report
    reason = "The search was cancelled." if why == CANCELLED else why
    return {"verdict": "unknown", "heading": "Not known.", "reason": reason, "final": True, "stopped": True}
