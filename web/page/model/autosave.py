"""Keeps each work in a draft of its own, by the rule in work.py.

The tab's history entry is marked with the draft on show, so that a reload and Back find it. An entry without a mark
has only its address, which holds the state as a link.
"""

from web.page.model.drafts import Draft
from web.page.model.long_texts import length_of
from web.page.model.work import Work
from web.shared.state import content

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from web.page.model.app import App
    from web.page.model.drafts import Drafts
    from web.shared.state import State

LONGEST_IN_ADDRESS = 200_000  # characters of text
_DELAY_MS = 250
_CHOSEN = ("gallery", "file", "draft", "pasted link")  # these get a history entry from us, so that Back returns


def restore(app: "App", saved: "Draft | None", linked: "State | None") -> None:
    """Begin with a draft, a link or both. Undo then leads from the link to the draft."""
    if saved:
        app.history.begin(Work(saved.state, "draft", saved))
    if linked and not saved:
        app.history.begin(Work(linked, "link"))
    elif linked:
        app.history.record(linked, work=Work(linked, "link"))


class Autosave:
    """`tab` is that of web/page/ui/tab.py."""

    def __init__(self, app: "App", drafts: "Drafts", tab: "Any", timer: "Any") -> None:
        self._app, self._drafts, self._tab, self._timer = app, drafts, tab, timer
        self._work, self._state = app.work, app.state  # as last heard of
        self._writer = tab.fresh_name()
        self._is_unsaved = False
        self._has_failed = False
        app.on("state", lambda before: self._follow())
        if not app.work.source:  # it was typed while the page started
            self._follow()
        elif tab.mark() and app.work.draft:  # the address may be older than the draft
            tab.write_address(app.state)

    def flush(self) -> None:
        if self._is_unsaved:
            self._tab.set_mark(self._save())

    def leave_entry(self) -> None:
        """The tab is at another history entry, which must get neither this work's mark nor its address."""
        self._timer.stop()
        if self._is_unsaved:
            self._save()

    def _follow(self) -> None:
        app = self._app
        is_other = app.work is not self._work
        if is_other:
            self._leave()
        # At once where the mark may change, since a reload ignores one that is set as the page goes.
        is_urgent = is_other or not (self._has_failed or (app.cause == "edit" and self._is_marked()))
        self._work, self._state, self._is_unsaved = app.work, app.state, True
        if is_urgent:
            self.flush()
        if not (app.cause == "open" and app.work.source == "link"):  # which is in the address already
            self._timer.start(0 if is_other else _DELAY_MS, self._keep)
        else:
            self._timer.stop()

    def _is_marked(self) -> bool:
        draft = self._work.draft
        if draft is None or draft.writer != self._writer or draft.mark != self._tab.mark():
            return False
        return self._is_unsaved or self._drafts.holds(draft)

    def _keep(self) -> None:
        self.flush()
        self._tab.write_address(self._app.state)

    def _leave(self) -> None:
        app, work = self._app, self._work
        if app.cause == "open" and app.work.source in _CHOSEN:
            self._tab.set_mark(self._save())
            self._tab.add_entry()
        elif self._is_unsaved:
            self._save()
        if app.cause == "undo" and content(work.last_edit) != content(self._state):
            # Undo only passed through this work on its way to another, so the edits that it took back are kept.
            if work.is_resumed:
                work.draft = None
            work.is_resumed, work.is_copy = False, True
            self._save()

    def _save(self) -> str:
        """Returns the mark that leads back to the state, or nothing if only the address does."""
        work, state, self._is_unsaved = self._work, self._state, False
        is_too_long = length_of(state["text"]) > LONGEST_IN_ADDRESS
        is_untouched = self._is_untouched(state)
        if is_untouched and not self._is_untouched(work.last_edit):  # all was undone, and the rest exists elsewhere
            mark = self._write(work.last_edit, False)
            return mark if is_too_long else ""
        if is_untouched and not (work.draft or work.source == "file" or is_too_long):
            return ""  # looking at a link or a gallery entry makes no draft
        return self._write(state, is_untouched) if state["text"].strip() else ""

    def _is_untouched(self, state: "State") -> bool:
        work = self._work
        if state.get("example") and not state.get("attempt") and not work.is_resumed:
            return True
        return work.is_copy and content(state) == content(work.origin)

    def _write(self, state: "State", is_untouched: bool) -> str:
        """If another tab has edited the draft since, both versions are kept."""
        work = self._work
        old = work.draft
        if old is None and work.source == "link" and work.origin.get("attempt"):  # the task's link led back to it
            alike = self._drafts.all_like(work.origin)
            old = alike[0] if alike else None
        if old is None or not self._drafts.holds(old):
            name, writer, revision = self._tab.fresh_name(), self._writer, 0
        elif old.state == state:
            name, writer, revision = old.name, old.writer, old.revision
        else:
            name, writer, revision = old.name, self._writer, old.revision + 1
        draft = Draft(name, self._tab.now(), state, is_untouched, writer, revision)
        dropped = self._drafts.save(draft)
        if dropped is None:
            self._report_failure(draft)
            return ""
        work.draft, self._has_failed = draft, False
        if dropped:
            titles = ", ".join([f"“{each.title}”" for each in dropped[:3]])
            more = f" and {len(dropped) - 3} more" if dropped[3:] else ""
            self._app.emit("warning", f"The browser’s storage is full, so {titles}{more} had to leave Recent work.")
        return draft.mark

    def _report_failure(self, draft: Draft) -> None:
        if self._has_failed or draft.untouched:
            return
        self._has_failed = True
        if length_of(draft.state["text"]) > LONGEST_IN_ADDRESS:
            words = "This graph is too large to be saved in the browser. Download it to keep your changes."
        else:
            words = "This browser cannot save your work. The address holds it: copy the link to keep it."
        self._app.emit("warning", words)
