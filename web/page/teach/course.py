"""The lecturer's dialog: variants, sheets, slides and marks. web/worker/teaching/course.py does the work.

The students and the seed are stored under "windrose.class" as {"version": 1, "students": ..., "seed": ...}.
"""

import json

import js
from jsffi import JsException

from web.page.teach.problems import Problems
from web.page.ui.dom import (
    by_id,
    create,
    document,
    find_all,
    long_texts,
    on_click,
    set_pressed,
    set_text,
    show,
    spawn,
    storage,
)
from web.page.ui.files import save_text
from web.shared.state import MOST_BYTES, file_stem

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from web.page.model.app import App
    from web.page.model.client import Listener, Message
    from web.page.ui.dom import Element, Event
    from web.shared.state import State

_MARKUP = """
<form method="dialog" class="dialog-head">
  <h2 id="course-title">Run a course</h2>
  <button aria-label="Close"><svg><use href="#i-close"/></svg></button>
</form>
<div id="course-parts" class="segments" role="group" aria-label="What to make">
  <button data-part="variants">Variants</button><button data-part="sheets">Sheets</button>
  <button data-part="slides">Slides</button><button data-part="marks">Marks</button>
  <button data-part="inspect">Inspect</button>
</div>
<p data-for="variants">Each student gets a link to their own task: a problem renamed, turned and mirrored.</p>
<p data-for="sheets">Problems to print, several to a page, and their solutions.</p>
<p data-for="slides">All steps of the algorithm on this graph, at one scale, each with its words.</p>
<p data-for="marks">Every answer is checked afresh, on this computer.</p>
<p data-for="inspect">Judge the drawing that this graph’s own positions make, or see its embeddings.</p>
<div data-for="variants sheets">
  <ul id="course-problems" aria-label="Problems"></ul>
  <p class="course-row">
    <button id="course-keep" class="outlined" title="Then enter or open the next">Keep this graph in the list</button>
    <button id="course-add" class="outlined">Add files…</button>
  </p>
</div>
<div data-for="variants">
  <div class="course-field">
    <label for="course-students">Students</label><button data-fills="course-students">From a file…</button>
    <textarea id="course-students" rows="4" spellcheck="false"
      placeholder="A name on each line, or how many"></textarea>
  </div>
  <p class="course-row">
    <label title="The same seed gives the same variants">Seed <input id="course-seed" autocomplete="off"></label>
    <button id="course-save-key" class="outlined push" hidden>Download key</button>
    <button id="course-vary" class="primary">Make variants</button>
  </p>
  <div id="course-variants" class="course-table" tabindex="0" role="group" aria-label="Variants"></div>
</div>
<div data-for="sheets">
  <p class="course-row"><label>Title <input id="course-heading" placeholder="Windrose planarity"></label></p>
  <p class="course-row"><strong>Problems</strong>
    <button data-sheet="sheet.html" class="outlined" aria-label="Problems as a printable page">Printable page</button>
    <button data-sheet="sheet.tex" class="outlined" aria-label="Problems as LaTeX">LaTeX</button>
  </p>
  <p class="course-row"><strong>Solutions</strong>
    <button data-sheet="solutions.html" class="outlined" aria-label="Solutions as a printable page"
      >Printable page</button>
    <button data-sheet="solutions.tex" class="outlined" aria-label="Solutions as LaTeX">LaTeX</button>
  </p>
</div>
<p data-for="slides" class="course-row">
  <button id="course-beamer" class="outlined">Beamer file</button>
  <button id="course-svgs" class="outlined">Folder of SVGs</button>
</p>
<div data-for="marks">
  <div class="course-pair">
    <div class="course-field">
      <label for="course-hand-ins">Hand-ins</label><button data-fills="course-hand-ins">From a file…</button>
      <textarea id="course-hand-ins" rows="4" wrap="off" spellcheck="false"
        placeholder="Links, or the table that your platform exports"></textarea>
    </div>
    <div class="course-field">
      <label for="course-key">Key</label><button data-fills="course-key">From a file…</button>
      <textarea id="course-key" rows="4" wrap="off" spellcheck="false"
        placeholder="The table of variants. Without it, any task counts"></textarea>
    </div>
  </div>
  <p class="course-row">
    <small>A student can get the answer from Windrose itself, and can hide that they used hints or Reveal.
      <a href="manual/teaching.html#what-a-student-could-forge" target="_blank">What can be forged</a></small>
    <button id="course-save-marks" class="outlined push" hidden>Download marks</button>
    <button id="course-mark" class="primary">Mark</button>
  </p>
  <div id="course-results">
    <div id="course-marks" class="course-table" tabindex="0" role="group" aria-label="Marks"></div>
    <figure id="course-attempt" hidden></figure>
  </div>
</div>
<div data-for="inspect">
  <p class="course-row">
    <button data-asks="course-check" class="outlined">Check its drawing</button>
    <button data-asks="course-embeddings" class="outlined">List embeddings that can be drawn</button>
  </p>
  <div id="course-findings" class="course-table" tabindex="0" role="group" aria-label="Findings"></div>
</div>
<p id="course-news" aria-live="polite"></p>
<input id="course-file" type="file" aria-label="Table or graph" hidden>
"""
_LOCAL = " This copy of Windrose runs on your computer, so the links work only for you. Host it first."
_CLASS = "windrose.class"
_LOCAL_HOSTS = ("localhost", "127.0.0.1", "[::1]")
_FOR_SPREADSHEETS = "\ufeff"  # without this mark, Excel garbles the names


class _Dialog:
    def __init__(self, app: "App", set_exercise: "Callable[[State], None]") -> None:
        self._app, self._set_exercise, self._part = app, set_exercise, ""
        self._tables = {"key": "", "marks": ""}
        self._element = element = create("dialog")
        element.id, element.innerHTML = "course", _MARKUP
        element.setAttribute("aria-labelledby", "course-title")
        document.body.append(element)
        self._problems = Problems(app, self._try, self._forget_variants)
        _restore_class()
        self._on_each("[data-part]", lambda button: self._show(button.dataset.part))
        self._on_each("[data-fills]", lambda button: self._choose_files(button.dataset.fills))
        self._on_each("[data-sheet]", lambda button: self._save_sheet(button.dataset.sheet))
        self._on_each("[data-asks]", lambda button: self._inspect(button.dataset.asks))
        on_click("course-add", lambda: self._choose_files(""))
        on_click("course-vary", self._vary)
        on_click("course-mark", self._mark)
        on_click("course-save-key", lambda: self._save_table("key"))
        on_click("course-save-marks", lambda: self._save_table("marks"))
        on_click("course-beamer", lambda: self._save_slides("tex"))
        on_click("course-svgs", lambda: self._save_slides("zip"))
        by_id("course-marks").addEventListener("click", self._on_mark_chosen)
        by_id("course-file").addEventListener("change", lambda event: self._take(event.target.files, event.target.name))
        for name in ("course-students", "course-seed"):
            by_id(name).addEventListener("input", lambda event: self._forget_variants())
            by_id(name).addEventListener("input", lambda event: _store_class())
        for name in ("course-hand-ins", "course-key"):
            by_id(name).addEventListener("input", lambda event: self._forget_marks())
        # The page would take either for a new graph.
        element.addEventListener("paste", lambda event: event.stopPropagation())
        element.addEventListener("drop", self._on_drop)
        self._show("variants")

    def open(self) -> None:
        self._element.showModal()
        self._problems.refresh()
        self._app.worker.drop("course-findings")  # those were of an earlier graph
        by_id("course-findings").replaceChildren()
        _tell("")

    def _try(self, task: "State") -> None:
        self._element.close()
        self._set_exercise(task)

    def _on_each(self, selector: str, action: "Callable[[Element], None]") -> None:
        for button in find_all(selector, self._element):
            button.addEventListener("click", lambda event: action(event.currentTarget))

    def _show(self, part: str) -> None:
        self._part = part
        for button in find_all("[data-part]", self._element):
            set_pressed(button, button.dataset.part == part)
        for section in find_all("[data-for]", self._element):
            section.hidden = part not in section.getAttribute("data-for").split(" ")
        _tell("")

    def _ask(self, kind: str, request: "Message", listener: "Listener", lane: str = "") -> None:
        def receive(reply: "Message") -> None:
            _tell(reply.get("failure") or reply.get("news", ""), "failure" in reply)
            if "failure" not in reply:
                listener(reply)

        _tell("Working…")
        self._app.worker.request(kind, dict(request, site=js.windrose.site), receive, lane)

    def _choose_files(self, field: str) -> None:
        chooser = by_id("course-file")
        chooser.name, chooser.multiple, chooser.value = field, not field, ""
        chooser.click()

    def _on_drop(self, event: "Event") -> None:
        if event.dataTransfer.files.length:
            event.preventDefault()
            event.stopPropagation()
            document.body.classList.remove("dropping")
            usual = "course-hand-ins" if self._part == "marks" else ""
            self._take(event.dataTransfer.files, event.target.id if event.target.nodeName == "TEXTAREA" else usual)

    def _take(self, files: "Any", field: str) -> None:
        """Into a text field, or without one into the list of problems."""
        for index in range(files.length):
            spawn(self._read(files.item(index), field, f"course-file {index}"))

    async def _read(self, file: "Any", field: str, lane: str) -> None:
        def receive(reply: "Message") -> None:
            if field:
                by_id(field).value = long_texts.whole(reply["graph"]["text"])
                by_id(field).dispatchEvent(js.Event.new("input"))
            else:
                self._problems.add(reply["graph"])

        if file.slice(MOST_BYTES, MOST_BYTES + 1).size:
            _tell(f"{file.name} is larger than the limit of {MOST_BYTES // 1_000_000} MB.", True)
            return
        try:
            self._ask("open-file", {"filename": file.name, "data": await long_texts.readFile(file)}, receive, lane)
        except JsException:
            _tell(f"{file.name} could not be read.", True)

    def _vary(self) -> None:
        def receive(reply: "Message") -> None:
            if _value("course-key") in ("", self._tables["key"]):
                by_id("course-key").value = long_texts.whole(reply["csv"])
            self._show_table("course-variants", "key", reply)
            _tell(reply["news"] + (_LOCAL if js.location.hostname in _LOCAL_HOSTS else ""))

        request = {"students": _value("course-students"), "seed": _value("course-seed")}
        self._ask("course-variants", dict(request, problems=self._problems.chosen()), receive)

    def _mark(self) -> None:
        self._forget_marks()
        request = {"handIns": _value("course-hand-ins"), "key": _value("course-key")}
        self._ask("course-marks", request, lambda reply: self._show_table("course-marks", "marks", reply))

    def _show_table(self, place: str, name: str, reply: "Message") -> None:
        self._tables[name] = reply["csv"]
        by_id(place).innerHTML = long_texts.whole(reply["html"])
        show("course-save-" + name, True)

    def _forget_variants(self) -> None:
        self._app.worker.drop("course-variants")
        by_id("course-variants").replaceChildren()
        show("course-save-key", False)
        _tell("")

    def _forget_marks(self) -> None:
        self._app.worker.drop("course-marks")
        by_id("course-marks").replaceChildren()
        show("course-save-marks", False)
        show("course-attempt", False)
        _tell("")

    def _on_mark_chosen(self, event: "Event") -> None:
        def receive(reply: "Message") -> None:
            by_id("course-attempt").innerHTML = long_texts.whole(reply.get("html", ""))
            show("course-attempt", "html" in reply)
            if "failure" in reply:
                _tell(reply["failure"], True)

        row = event.target.closest("[data-fragment]")
        if row:
            for other in find_all("[aria-current]", by_id("course-marks")):
                other.removeAttribute("aria-current")
            row.setAttribute("aria-current", "true")
            request = {"fragment": long_texts.read(row.dataset, "fragment"), "site": js.windrose.site}
            self._app.worker.request("course-attempt", request, receive)

    def _inspect(self, kind: str) -> None:
        def receive(reply: "Message") -> None:
            by_id("course-findings").innerHTML = long_texts.whole(reply["html"])

        by_id("course-findings").replaceChildren()
        self._ask(kind, {"state": self._app.state}, receive, "course-findings")

    def _save_table(self, name: str) -> None:
        save_text(_FOR_SPREADSHEETS + self._tables[name], name + ".csv")

    def _save_sheet(self, filename: str) -> None:
        request = {"problems": self._problems.chosen(), "filename": filename, "title": _value("course-heading")}
        self._ask("course-sheet", request, lambda reply: save_text(reply["text"], filename), "course " + filename)

    def _save_slides(self, extension: str) -> None:
        filename = (file_stem(self._app.state) or "windrose") + "-steps." + extension

        def receive(reply: "Message") -> None:
            if extension == "tex":
                save_text(reply["text"], filename)
                return
            anchor = create("a")
            anchor.href, anchor.download = long_texts.whole("data:application/zip;base64," + reply["text"]), filename
            anchor.click()

        self._ask("course-slides", {"state": self._app.state, "format": extension}, receive, "course " + extension)


def _value(name: str) -> str:
    return str(long_texts.read(by_id(name), "value"))


def _store_class() -> None:
    """So that a late student can be added after a reload, and the others keep their variants."""
    storage.write(
        _CLASS, json.dumps({"version": 1, "students": _value("course-students"), "seed": _value("course-seed")})
    )


def _restore_class() -> None:
    try:
        stored = json.loads(storage.read(_CLASS))
        students, seed = str(stored["students"]), str(stored["seed"])
    except (KeyError, TypeError, ValueError):
        students, seed = "", str(int(js.Math.random() * 1e6))
    by_id("course-students").value, by_id("course-seed").value = long_texts.whole(students), long_texts.whole(seed)


def _tell(words: str, is_failure: bool = False) -> None:
    set_text("course-news", words)
    by_id("course-news").className = "wrong" if is_failure else ""


_made: "list[_Dialog]" = []


def open_course(app: "App", set_exercise: "Callable[[State], None]") -> None:
    if not _made:
        _made.append(_Dialog(app, set_exercise))
    _made[0].open()
