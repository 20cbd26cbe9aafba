"""A draft or an attempt is replaced only by the user's own edit of that same work."""

import json

from tests.web.model.browser import Browser, Tab
from tests.web.model.fakes import Storage
from tests.web.model.test_drafts import VERSION_1
from web.page.model.app import App
from web.page.model.attempts import Attempts
from web.shared.state import completed, content

TASK = {"text": "# task\n", "exercise": True}
# Frozen: browsers hold items like these.
ATTEMPT_1 = {"windrose.attempt.# task\n": '{"version": 1, "given": "1 start", "attempt": "1 0,0 5,5 -"}'}
WITH_WRITER = '{"version": 1, "time": "2026-12-01", "state": {"text": "a b"}, "writer": "12", "revision": 3}'


class User:
    """Acts at random, and writes down what must not be lost. Each graph has a first line of its own.

    Every line that it types is unique, and stays owed until it takes that line back with Undo and stays in the graph.
    """

    def __init__(self, seed):
        self._seed = seed
        self.browser = Browser()
        self.tabs = [Tab(self.browser)]
        self.owed, self.undone = set(), set()
        self.own_attempt = None
        self.log = []

    def choose(self, choices):
        self._seed = (self._seed * 1103515245 + 12345) % 2**31  # the same under MicroPython
        return choices[(self._seed >> 8) % len(choices)]

    def act(self):
        tab = self.choose(self.tabs[-1:] * 4 + self.tabs)
        action = self.choose(
            ["type"] * 4
            + ["undo"] * 3
            + ["pause", "redo", "paste", "clear", "option", "link", "file", "gallery", "recent", "back"]
            + ["task", "hand_in", "reload", "new_tab", "duplicate", "close"]
        )
        self.log.append((self.tabs.index(tab), action))
        getattr(self, action)(tab)

    def _line(self):
        return "line " + self.browser.next_number()

    def _graph(self):
        return "# " + self.browser.next_number() + "\n"

    def type(self, tab):
        if not tab.app.state.get("exercise"):
            line = self._line()
            tab.add_line(line)
            self.owed.add(line)
            return
        is_own = tab.attempt == self.own_attempt
        line = self._line()
        tab.app.edit({"attempt": (tab.attempt or "") + line + "\n"})
        self.owed.add(line)
        if is_own:
            self.own_attempt = tab.attempt

    def _step(self, tab, command):
        """Returns the lines that went, and whether it left the work."""
        state, work = tab.app.state, tab.app.work
        command()
        stayed = tab.app.work is work
        if stayed and state.get("exercise") and state.get("attempt") == self.own_attempt:
            self.own_attempt = tab.attempt
        return lines_of(state) - lines_of(tab.app.state), not stayed

    def undo(self, tab):
        taken_back = set()
        for _ in range(self.choose([1, 1, 2, 5])):
            self._settle()
            gone, has_left = self._step(tab, tab.app.undo)
            if has_left:
                self.owed |= taken_back
                taken_back = set()
            else:
                taken_back |= gone & self.owed
                self.owed -= gone
                self.undone |= gone
            if self.choose([True, False]):
                tab.pause()

    def redo(self, tab):
        """Redo into a work shows its earlier steps again."""
        self._step(tab, tab.app.redo)
        self.owed -= self.undone

    def pause(self, tab):
        tab.pause()

    def paste(self, tab):
        if not tab.app.state.get("exercise"):
            line = self._line()
            tab.app.type(self._graph() + line + "\n", self.choose([0.0, 0.2]))
            self.owed.add(line)

    def clear(self, tab):
        if not tab.app.state.get("exercise"):
            tab.app.edit({"text": ""})

    def option(self, tab):
        tab.app.edit({"grid": not tab.app.state["grid"]})

    def link(self, tab):
        tab.follow({"text": self._graph()})

    def file(self, tab):
        tab.app.open({"text": self._graph(), "filename": "a.txt"}, "file")

    def gallery(self, tab):
        tab.app.open({"text": self._graph(), "example": "random"}, "gallery")

    def recent(self, tab):
        draft = self.choose(self.browser.drafts.newest_first()[:4] or [None])
        if draft:
            tab.app.open(draft.state, "draft", draft)

    def back(self, tab):
        tab.back()

    def task(self, tab):
        was_fresh = tab.app.state == completed(TASK)
        tab.follow(TASK)
        assert was_fresh or tab.attempt == self.own_attempt, self.log

    def hand_in(self, tab):
        attempt = "classmate " + self.browser.next_number() + "\n"
        tab.follow(dict(TASK, attempt=attempt))
        assert tab.attempt == attempt

    def reload(self, tab):
        if not tab.mark():
            tab.pause()  # the address follows only then
        before, is_marked, has_address = tab.app.state, bool(tab.mark()), tab.entries[-1][1] is not None
        is_alone = len(self.tabs) == 1 and not any(action in ("close", "back") for _, action in self.log)
        has_just_typed = self.log[-2:-1] == [(self.tabs.index(tab), "type")]
        tab.reload()
        if (is_alone or has_just_typed) and (is_marked or (has_address and not before.get("exercise"))):
            assert content(tab.app.state) == content(before), self.log

    def new_tab(self, tab):
        self.tabs.append(Tab(self.browser))

    def duplicate(self, tab):
        self.tabs.append(tab.duplicate())

    def close(self, tab):
        if len(self.tabs) > 1:
            tab.autosave.flush()
            self.tabs.remove(tab)

    def _settle(self):
        for tab in self.tabs:
            tab.autosave.flush()

    def missing(self):
        self._settle()
        saved = set()
        for draft in self.browser.drafts.newest_first():
            saved |= lines_of(draft.state)
        return self.owed - saved


def lines_of(state):
    return set((state["text"] + (state.get("attempt") or "")).split("\n"))


def play(seed):
    user = User(seed)
    for _ in range(6):
        for _ in range(8):
            user.act()
        assert not user.missing(), (seed, user.missing(), user.log)


def test_no_run_of_typing_pasting_undo_links_files_exercises_tabs_and_reloads_loses_a_line():
    for seed in range(300):
        play(seed)


def typed(browser, text):
    tab = Tab(browser)
    tab.app.type(text, 0.0)
    tab.pause()
    return tab


def test_undo_through_an_edited_link_keeps_both_graphs_and_a_reload_shows_ones_own():
    browser = Browser()
    tab = typed(browser, "mine\n")
    tab.follow({"text": "theirs\n"})
    tab.add_line("one")
    tab.add_line("two")
    for _ in range(3):
        tab.app.undo()
        tab.pause()
    tab.reload()
    assert tab.text == "mine\n"
    assert browser.texts() == ["mine\n", "theirs\none\ntwo\n"]


def test_undo_within_a_work_is_saved():
    browser = Browser()
    tab = typed(browser, "a b NE\n")
    tab.reload()
    tab.app.edit({"text": "a b SE\n"})
    tab.pause()
    tab.app.undo()
    tab.pause()
    assert browser.texts() == ["a b NE\n"]


def test_reloads_new_tabs_and_the_list_make_no_near_copies():
    browser = Browser()
    tab = typed(browser, "mine\n")
    tab.reload()
    tab.add_line("one")
    tab.reload()
    tab = Tab(browser)
    tab.add_line("two")
    tab.follow({"text": "theirs\n"})
    (draft,) = browser.drafts.newest_first()
    tab.app.open(draft.state, "draft", draft)
    tab.add_line("three")
    tab.pause()
    assert browser.texts() == ["mine\none\ntwo\nthree\n"]
    for attempt in "1 a", "1 b":
        tab.follow(TASK)
        tab.app.edit({"attempt": attempt})
        tab.pause()
    assert len(browser.texts()) == 2


def test_two_tabs_that_edit_one_draft_each_keep_their_version():
    browser = Browser()
    first = typed(browser, "mine\n")
    second = first.duplicate()
    second.add_line("second")
    second.pause()
    first.reload()
    assert first.text == "mine\n"
    first.add_line("first")
    for tab, text in (first, "mine\nfirst\n"), (second, "mine\nsecond\n"):
        tab.reload()
        assert tab.text == text and text in browser.texts()


def test_only_looking_makes_no_draft():
    browser = Browser()
    tab = Tab(browser, {"text": "a b"})
    tab.app.edit({"step": "dags"})
    tab.app.open({"text": "c d", "example": "random 7 12"}, "gallery")
    tab.app.edit({"text": "e f", "example": "random 8 12"})
    tab.pause()
    assert browser.texts() == []


def test_replacing_all_the_text_forgets_its_format_and_replacing_most_does_not():
    tab = Tab(Browser(), {"text": "from,to\na,b", "format": "csv", "filename": "a.csv"})
    tab.app.type("from,to\nc,d", 0.4)
    assert tab.app.state["format"] == "csv"
    tab.app.type("digraph { a -> b }", 0.0)
    assert tab.app.state == completed({"text": "digraph { a -> b }", "style": "auto"})


def test_released_drafts_and_attempts_still_open():
    browser = Browser(dict(ATTEMPT_1, **{"windrose.draft.7": VERSION_1, "windrose.draft.8": WITH_WRITER}))
    assert Tab(browser, {"text": "stale"}, "7").text == "# Mine\na b NE"
    assert Tab(browser, {"text": "stale"}, "8 12").text == "a b"
    assert Tab(browser, TASK).attempt == "1 0,0 5,5 -"
    assert embedded(browser.storage, attempt="1 start").state["attempt"] == "1 0,0 5,5 -"


def embedded(storage, **keys):
    app = App(completed(dict(TASK, **keys)), None, "view")
    app.warnings = []
    app.on("warning", app.warnings.append)
    Attempts(app, storage)
    return app


def test_each_kind_of_exercise_has_its_own_attempt():
    storage = Storage(dict(ATTEMPT_1))
    embedded(storage, exercise="angles").edit({"attempt": "90"})
    assert embedded(storage, exercise="angles").state["attempt"] == "90"
    assert embedded(storage).state["attempt"] == "1 0,0 5,5 -"


def test_an_embed_with_a_start_keeps_its_own_attempt():
    storage = Storage(dict(ATTEMPT_1))
    embedded(storage, attempt="1 other").edit({"attempt": "1 moved"})
    assert embedded(storage, attempt="1 other").state["attempt"] == "1 moved"
    assert json.loads(storage.read("windrose.attempt.# task\n"))["attempt"] == "1 0,0 5,5 -"


def test_work_that_cannot_be_saved_is_warned_of_once():
    app = embedded(Storage({}, room=0))
    tab = typed(Browser(room=0), "mine\n")
    for attempt in "1 a", "1 b":
        app.edit({"attempt": attempt})
        tab.add_line(attempt)
        tab.pause()
    assert len(app.warnings) == len(tab.warnings) == 1
