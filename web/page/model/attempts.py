"""Attempts at exercises, kept by their graph, so that a course page or a link leads back to them. See work.py.

One is stored under "windrose.attempt.<text>" as {"version": 1, "given": the link's own attempt, "attempt": ...}.
An embed that starts from an attempt has the key "windrose.attempt.<given>\\n<text>" instead.
For another kind of exercise than drawing, "<kind>\\n" stands before the text.
"windrose.revealed.<text>" is set once the answer has been seen, and "windrose.hints.<text>" counts the hints taken.
"""

import json

from web.page.model.long_texts import is_handle
from web.shared.state import changed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from web.page.model.app import App
    from web.shared.state import State

PREFIX = "windrose.attempt."
VERSION = 1
_REVEALED = "windrose.revealed."
_HINTS = "windrose.hints."
_OTHER_KINDS = ("angles", "large-angles", "conflict")  # than drawing
_NOT_KEPT = "This browser cannot save your attempt here. To keep it, press “Open in Windrose”."


def _attempt_in(state: "State") -> str:
    return str(state.get("attempt") or "")


def _task_in(state: "State") -> str:
    """One graph may be set as several kinds of exercise."""
    kind = state.get("exercise")
    return str((kind + "\n" if kind in _OTHER_KINDS else "") + state["text"])


class Attempts:
    """`storage` is that of web/page/storage.js. It must hear of a state before the views do."""

    def __init__(self, app: "App", storage: "Any", is_kept_by_host: bool = False) -> None:
        self.resumed: State | None = None  # the state in which an earlier attempt came back
        self._app, self._storage = app, storage
        self._is_kept_by_host, self._is_kept, self._has_warned = is_kept_by_host, True, False
        self._work = app.work
        self._given = ""
        self._resume()
        app.on("state", self._follow)

    @property
    def was_revealed(self) -> bool:
        return bool(self._storage.read(_REVEALED + self._app.state["text"]))

    def note_revealed(self) -> None:
        if not is_handle(self._app.state["text"]):
            self._storage.write(_REVEALED + self._app.state["text"], "1")

    @property
    def hints(self) -> int:
        count = self._storage.read(_HINTS + _task_in(self._app.state)) or ""
        return int(count) if count.isdigit() else 0

    def note_hints(self, count: int) -> None:
        if not is_handle(self._app.state["text"]):
            self._storage.write(_HINTS + _task_in(self._app.state), str(count))

    def lose_host(self) -> None:
        """The page around the embed could not keep the attempt."""
        self._is_kept_by_host = False
        self._warn()

    def _follow(self, before: "State") -> None:
        app, work = self._app, self._work
        self._work = app.work
        if app.cause == "open":
            self._resume()
        elif app.work is work and _task_in(before) == _task_in(app.state):
            self._keep(_attempt_in(before), _attempt_in(app.state))

    def _resume(self) -> None:
        """A link with an attempt is a solution handed in, and shows as it is. In an embed it is only the start."""
        app, work = self._app, self._app.work
        self._given = _attempt_in(app.state) if app.embed else ""
        if not app.state.get("exercise") or work.draft or _attempt_in(app.state) != self._given:
            return
        attempt = self._read(self._key())[1]
        if attempt and attempt != self._given:  # part of opening the exercise, and no step of its own
            self.resumed = work.origin = work.last_edit = app.history.state = changed(app.state, {"attempt": attempt})

    def _keep(self, before: str, attempt: str) -> None:
        """Only a move from the stored attempt replaces it. Any other, such as in a hand-in, has just its draft."""
        key = self._key()
        if attempt == before or is_handle(self._app.state["text"]):
            return
        if not self._app.embed and self._read(key)[1] != before:
            return
        if not attempt:
            self._storage.remove(key)
            return
        stored = {"version": VERSION, "given": self._given, "attempt": attempt}
        self._is_kept = self._storage.write(key, json.dumps(stored))
        self._warn()

    def _warn(self) -> None:
        """Only in an embed: the app has its drafts and its address."""
        if self._app.embed and not (self._is_kept or self._is_kept_by_host or self._has_warned):
            self._has_warned = True
            self._app.emit("warning", _NOT_KEPT)

    def _key(self) -> str:
        """An embed's start may be the stored attempt itself, which its host has kept, or what that began from."""
        text = _task_in(self._app.state)
        if self._given and self._given not in self._read(PREFIX + text):
            return PREFIX + self._given + "\n" + text
        return PREFIX + text

    def _read(self, key: str) -> "tuple[str, str]":
        """What it began from, and the attempt."""
        try:
            stored = json.loads(self._storage.read(key))
            if stored["version"] == VERSION:
                return str(stored["given"]), str(stored["attempt"])
        except (KeyError, TypeError, ValueError):
            pass
        return "", ""
