"""A browser with tabs, in which the page's model saves and restores its work."""

from tests.web.model.fakes import Storage, Timer
from web.page.model.app import App
from web.page.model.attempts import Attempts
from web.page.model.autosave import Autosave, restore
from web.page.model.drafts import Drafts
from web.shared.state import completed

EXAMPLE = completed({"text": "# example\n"})


class Browser:
    def __init__(self, items=None, room=10**9):
        self.storage = Storage(items or {}, room)
        self.drafts = Drafts(self.storage)
        self._count = 0

    def next_number(self):
        self._count += 1
        return f"{self._count:06}"

    def texts(self):
        return [draft.state["text"] for draft in self.drafts.newest_first()]


class Tab:
    """An entry of its history is a mark and the state that the address links to."""

    def __init__(self, browser, link=None, mark=""):
        self._browser = browser
        self.fresh_name = self.now = browser.next_number
        self.entries = [[mark, link and completed(link)]]
        self.warnings = []
        self._load()

    def _own_draft(self):
        mark, link = self.entries[-1]
        return self._browser.drafts.marked(mark, link is not None)

    def _load(self):
        drafts, own = self._browser.drafts, self._own_draft()
        self.app, self._timer = App(EXAMPLE, None), Timer()
        self.app.on("warning", self.warnings.append)
        restore(self.app, own or (drafts.newest_first() or [None])[0], None if own else self.entries[-1][1])
        Attempts(self.app, self._browser.storage)
        self.autosave = Autosave(self.app, drafts, self, self._timer)

    def mark(self):
        return self.entries[-1][0]

    def set_mark(self, mark):
        self.entries[-1][0] = mark

    def add_entry(self):
        self.entries.append(["", self.entries[-1][1]])

    def write_address(self, state):
        self.entries[-1][1] = state

    @property
    def text(self):
        return self.app.state["text"]

    @property
    def attempt(self):
        return self.app.state.get("attempt")

    def pause(self):
        action, self._timer.action = self._timer.action, None
        if action:
            action()

    def reload(self):
        mark = self.mark()
        self.autosave.flush()
        self.set_mark(mark)  # a mark that is set as the page goes is ignored
        self._load()

    def duplicate(self):
        return Tab(self._browser, self.entries[-1][1], self.mark())

    def follow(self, link):
        self.entries.append(["", completed(link)])
        self.autosave.leave_entry()
        self.app.open(completed(link), "link")

    def back(self):
        if len(self.entries) > 1:
            self.entries.pop()
            self.autosave.leave_entry()
            draft, link = self._own_draft(), self.entries[-1][1]
            if draft or link is None:
                self.app.open(draft.state if draft else EXAMPLE, "back", draft)
            else:
                self.app.open(link, "link")

    def add_line(self, line):
        self.app.type(self.text + line + "\n", 1.0)
