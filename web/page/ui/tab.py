"""The browser's tab, as autosave needs it: its history entry and address, its closing, and Back."""

import js

from web.page.model.autosave import LONGEST_IN_ADDRESS, Autosave
from web.page.model.long_texts import length_of
from web.page.ui.dom import Timer, document, spawn, storage
from web.page.ui.links import encode, fragment_in_address

TYPE_CHECKING = False
if TYPE_CHECKING:
    from web.page.model.app import App
    from web.page.model.drafts import Draft, Drafts
    from web.shared.state import State


def own_draft(drafts: "Drafts") -> "Draft | None":
    return drafts.marked(_mark(), has_address=bool(fragment_in_address()))


def _mark() -> str:
    mark = js.history.state
    return mark if isinstance(mark, str) else ""


def _bare_address() -> str:
    return str(js.location.pathname + js.location.search)


class Tab:
    def __init__(self, app: "App", drafts: "Drafts", example: "State") -> None:
        self._app, self._drafts, self._example = app, drafts, example
        self._moves = 0  # from one history entry to another
        self._autosave = autosave = Autosave(app, drafts, self, Timer())
        js.window.addEventListener("pagehide", lambda event: autosave.flush())
        document.addEventListener("visibilitychange", lambda event: autosave.flush())
        js.window.addEventListener("popstate", lambda event: self._return())

    def fresh_name(self) -> str:
        return str(js.Math.random())[2:]

    def now(self) -> str:
        return str(js.Date.new().toISOString())

    def mark(self) -> str:
        return _mark()

    def set_mark(self, mark: str) -> None:
        if mark != _mark():  # browsers limit how often an entry may change
            storage.writeAddress(mark or None, None)

    def add_entry(self) -> None:
        storage.pushAddress()

    def write_address(self, state: "State") -> None:
        moves = self._moves

        async def write() -> None:
            fragment = "#" + await encode(state) if length_of(state["text"]) <= LONGEST_IN_ADDRESS else ""
            if state is self._app.state and moves == self._moves:
                storage.writeAddress(js.history.state, _bare_address() + fragment)

        spawn(write())

    def _return(self) -> None:
        """Back or Forward. An entry that has only a link is opened as any link is."""
        self._moves += 1
        self._autosave.leave_entry()
        draft = own_draft(self._drafts)
        if draft or not fragment_in_address():
            # The draft may be newer than the link, which would be opened next.
            storage.writeAddress(js.history.state, _bare_address())
            self._app.open(draft.state if draft else self._example, "back", draft)
