"""The verdict, the ways out of a "no", notices, and what the worker is doing."""

import json

import js

from web.page.ui.dom import Timer, by_id, create, on_click, set_pressed, set_text, show

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from web.page.model.app import App
    from web.page.model.client import Message
    from web.page.ui.dom import Element
    from web.shared.state import State

_BLINK_MS = 350  # work that ends sooner is not worth a mention
_MOST_LISTED = 200
_NOTICES_ON_SHOW = 4


def rewrite(app: "App", kind: str, **details: object) -> None:
    """Have the worker change the text, as one undoable step. See web/worker/rewriting.py."""

    def apply(reply: "Message") -> None:
        if "failure" in reply:
            app.tell([reply["failure"]])
        else:
            app.emit("rewriting")
            app.edit(reply["changes"], reply["note"])

    app.ask_first(kind, dict(details, state=app.state), apply, "rewrite")


class Verdict:
    def __init__(self, app: "App") -> None:
        self._app = app
        self._status = by_id("verdict")
        self._blink = Timer()
        self._announced: object = None
        self._note: Sequence[str] = ()
        self._notices: Sequence[str] = ()
        app.on("report", self._update)
        app.on("note", lambda: self._show_note(app.note))
        on_click("repair", lambda: self._remedy("repair"))
        on_click("free", lambda: self._remedy("free"))
        on_click("crossings", lambda: app.edit({"crossings": not app.state["crossings"], "drawAnyway": False}))
        on_click("anyway", lambda: app.edit({"drawAnyway": not _is_drawn_anyway(app.state), "crossings": False}))
        on_click("flip", lambda: app.edit({"flipY": not app.state["flipY"]}))
        on_click("retry", lambda: app.emit("again"))

    def _remedy(self, kind: str) -> None:
        by_id("viewport").focus(preventScroll=True)  # the button is about to go
        rewrite(self._app, kind)

    def _update(self, report: "Message") -> None:
        self._status.dataset.verdict = report.get("verdict", "working")
        self._show_note(self._app.note)
        if report:
            self._blink.stop()
            self._show(report)
            self._tell_host(report)
        elif not self._blink.is_running:
            self._blink.start(_BLINK_MS, lambda: self._show({"heading": "Working…"}))

    def _show(self, report: "Message") -> None:
        is_empty = report.get("verdict") == "yes" and not report.get("drawn")  # it earns no tick
        is_figure = report.get("figure")
        is_layered = report.get("layered")
        mark = "yes" if is_layered else "" if is_empty else report.get("verdict", "")
        self._status.className = "figure" if is_figure else mark
        set_text("heading", report.get("heading", ""))
        set_text("reason", "" if is_figure or is_layered else report.get("reason", ""))
        set_text("detail", report.get("detail", ""))
        editable = self._app.embed != "view"
        self._show_remedies(report, editable)
        if "hues" in report:
            by_id("key").classList.toggle("unused", not report["hues"] or self._app.state["monochrome"])
        show("flip", report.get("flippable") and editable)
        set_pressed(by_id("flip"), self._app.state["flipY"])
        self._show_notices(report.get("notices", []))

    def _show_remedies(self, report: "Message", editable: bool) -> None:
        refused, state = report.get("verdict") == "no" and not report.get("layered"), self._app.state
        remedies = {
            "crossings": refused and not state.get("exercise"),
            "repair": refused and editable and report["repairable"],
            "free": refused and editable and report["freeable"],
            "anyway": refused,
            "retry": report.get("stopped"),
        }
        for name, offered in remedies.items():
            show(name, offered)
        show("remedies", any(remedies.values()))
        if refused:
            set_pressed(by_id("crossings"), state["crossings"])
            set_pressed(by_id("anyway"), _is_drawn_anyway(state))
            set_text("crossings-words", "Keep every direction" if report["acyclic"] else "And turn the fewest edges")
            first = "crossings" if report["acyclic"] or not remedies["repair"] else "repair"
            _put_first(first, is_urged=not (state["crossings"] or state["drawAnyway"]))

    def _show_notices(self, notices: "Sequence[str]") -> None:
        if notices == self._notices:
            return
        self._notices, box = notices, by_id("notices")
        box.hidden = not notices
        more, rest = box.lastElementChild, notices[_NOTICES_ON_SHOW:]
        _fill_list(box.firstElementChild, notices[:_NOTICES_ON_SHOW])
        more.hidden, more.firstElementChild.textContent = not rest, f"{len(rest)} more"
        _fill_list(more.lastElementChild, rest)

    def _show_note(self, note: "Sequence[str]") -> None:
        if note == self._note:
            return
        self._note, box = note, by_id("note")
        box.replaceChildren()
        if note:
            box.append(create("p", note[0]))
        if note[1:]:
            listing = create("ul")
            listing.tabIndex = 0  # it scrolls
            _fill_list(listing, note[1:])
            box.append(listing)

    def _tell_host(self, report: "Message") -> None:
        news = {"type": "verdict", "verdict": report["verdict"], "reason": report["reason"]}
        if self._app.embed and (news, self._app.state) != self._announced:
            self._announced = news, self._app.state
            js.windrose.notify(json.dumps(news))


def _is_drawn_anyway(state: "State") -> bool:
    return bool(state["drawAnyway"] and not state["crossings"])


def _put_first(first: str, is_urged: bool) -> None:
    """The other button is the one that moves, since moving takes the focus away."""
    other = "repair" if first == "crossings" else "crossings"
    by_id(first).className, by_id(other).className = "primary" if is_urged else "outlined", "outlined"
    if by_id("remedies").querySelector("button").id != first:
        by_id(first).parentNode.after(by_id(other).parentNode)


def _fill_list(listing: "Element", items: "Sequence[str]") -> None:
    listing.replaceChildren()
    for item in items[:_MOST_LISTED]:
        listing.append(create("li", item))
    if len(items) > _MOST_LISTED:
        listing.append(create("li", f"and {len(items) - _MOST_LISTED} more"))


class Activity:
    """Progress and Cancel, for work that takes long enough to notice."""

    def __init__(self, app: "App") -> None:
        self._worker = app.worker
        self._blink = Timer()
        self._shown = False
        app.worker.on_change = self._update
        on_click("cancel", app.worker.cancel)

    def _update(self) -> None:
        if not self._worker.busy:
            self._blink.stop()
            self._reveal(False)
        elif self._shown:
            self._describe()
        elif not self._blink.is_running:
            self._blink.start(2 * _BLINK_MS if self._worker.ready else 0, lambda: self._reveal(True))

    def _reveal(self, shown: bool) -> None:
        if shown != self._shown:
            self._shown = shown
            show("activity", shown)
            show("progress", shown)
            self._describe()

    def _describe(self) -> None:
        worker, bar = self._worker, by_id("progress")
        if worker.progress is not None and worker.progress < 1:
            bar.value = worker.progress
            set_text("activity-text", f"Loading {round(100 * worker.progress)}%")
        else:
            bar.removeAttribute("value")
            set_text("activity-text", (worker.activity or "Working") + "…" if worker.ready else "Starting…")
