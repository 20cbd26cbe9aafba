"""Which way of learning is on show, as the state's keys have it. Each is imported only when first wanted.

A mode is made with the app and the picture pane when it begins. It fills #mode-bar, hears of each new state
through `follow(before)`, and tidies up in `leave()`.
"""

from web.page.ui.dom import by_id, document, on_click, set_pressed, show

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from web.page.model.app import App
    from web.page.model.attempts import Attempts
    from web.page.picture.pane import PicturePane
    from web.shared.state import State

_KEYS = ("exercise", "step", "example")  # the first that is set wins


def mode_of(state: "State") -> str:
    return ([key for key in _KEYS if state.get(key)] or [""])[0]


class Modes:
    def __init__(self, app: "App", picture: "PicturePane", attempts: "Attempts") -> None:
        self._app, self._picture, self._attempts = app, picture, attempts
        self._name = ""
        self._mode: Any = None
        self._set_here: str | None = None  # the text that was made an exercise on this page
        self._left: tuple[str | None, object] = None, True  # the text and the kind of the last exercise
        on_click("show-gallery", self._open_gallery)
        on_click("show-course", self._open_course)
        on_click("show-steps", lambda: self._toggle("step", "dags"))
        on_click("show-exercise", lambda: self._toggle("exercise", self._kind()))
        app.on("state", self._follow)
        self._follow(app.state)

    def _kind(self) -> object:
        """Of the exercise to go back to: the one that was left, as long as the graph is the same."""
        return self._left[1] if self._left[0] == self._app.state["text"] else True

    def _open_gallery(self) -> None:
        from web.page.teach.gallery import open_gallery

        open_gallery(self._app)

    def _open_course(self) -> None:
        from web.page.teach.course import open_course

        open_course(self._app, self._try)

    def _try(self, task: "State") -> None:
        """A lecturer's own problem, so leaving it needs no warning."""
        self._set_here = task["text"]
        self._app.open(task)

    def _toggle(self, key: str, value: object) -> None:
        """The attempt stays in the state, for the way back."""
        app = self._app
        changes: State = {"exercise": None, "step": None}
        changes[key] = None if self._name == key else value
        is_own = key == "exercise" and self._set_here == app.state["text"]  # they saw the verdict before
        if self._name == "exercise" and app.spoiled != app.state["text"] and not is_own:
            self._ask_before(changes)
            return
        if changes["exercise"]:
            self._set_here = app.state["text"]
        app.edit(changes)

    def _ask_before(self, changes: "State") -> None:
        def go_on(event: object) -> None:
            self._app.spoiled = self._app.state["text"]
            self._mode.note_revealed()
            self._app.edit(changes)

        by_id("spoil").onclick = go_on
        by_id("spoiler").showModal()

    def _follow(self, before: "State") -> None:
        name = mode_of(self._app.state)
        if name == "exercise":
            self._left = self._app.state["text"], self._app.state["exercise"]
        if name != self._name:
            self._switch(name)
        elif self._mode:
            self._mode.follow(before)

    def _switch(self, name: str) -> None:
        if self._mode:
            self._mode.leave()
        self._name = document.documentElement.dataset.mode = name
        self._app.export_job = "export"
        by_id("mode-bar").replaceChildren()
        show("mode-bar", name)
        set_pressed(by_id("show-steps"), name == "step")
        set_pressed(by_id("show-exercise"), name == "exercise")
        self._picture.fit()
        self._mode = self._begin(name) if name else None
        if not name:
            self._picture.give_back()

    def _begin(self, name: str) -> "Any":
        if name == "step":
            from web.page.teach.stepper import Stepper

            return Stepper(self._app, self._picture)
        if name == "exercise":
            from web.page.teach.exercise import Exercise

            return Exercise(self._app, self._picture, self._attempts)
        from web.page.teach.exhibit import Exhibit

        return Exhibit(self._app, self._picture)
