"""The text field, with its line numbers, its format and the place of an error."""

from web.page.model.long_texts import line_count
from web.page.ui.dom import by_id, long_texts, seconds
from web.shared.state import format_title

TYPE_CHECKING = False
if TYPE_CHECKING:
    from web.page.model.app import App
    from web.page.model.client import Message
    from web.page.ui.dom import Event
    from web.shared.state import State

LINE_HEIGHT = 20  # as in layout.css
_MOST_LINES_SEEN = 100


class Editor:
    def __init__(self, app: "App") -> None:
        self._app = app
        self._field, self._gutter, self._error = by_id("text"), by_id("gutter"), by_id("text-error")
        self._format = by_id("format")
        self._typed: str = long_texts.read(self._field, "value")  # what the field is known to hold
        self._kept = 1.0  # the share of the text that the input under way leaves standing
        self._place = (0, 0)  # of the error
        self._top = 0
        self._numbered: object = None
        self._field.readOnly = app.embed == "view"
        self._field.addEventListener("input", self._on_input)
        self._field.addEventListener("beforeinput", self._on_history_command)
        self._field.addEventListener("beforeinput", self._note_selection)
        self._field.addEventListener("scroll", self._on_scroll)
        self._format.addEventListener("change", lambda event: app.edit({"format": self._format.value}))
        self._error.addEventListener("click", lambda event: self._go_to_error())
        app.on("state", self._show_state)
        app.on("report", self._show_report)
        app.on("opening", lambda source: self._field.scrollTo(0, 0))
        self._show_state(app.state)

    def _is_all_selected(self) -> bool:
        field = self._field
        return bool(0 < field.selectionEnd - field.selectionStart == field.textLength)

    def _note_selection(self, event: "Event") -> None:
        self._kept = long_texts.shareUnselected(self._field)

    def _on_input(self, event: "Event") -> None:
        self._typed = long_texts.read(self._field, "value")
        typing = getattr(event, "inputType", "") not in ("insertFromPaste", "insertFromDrop")
        kept, self._kept = self._kept, 1.0
        self._app.type(self._typed, kept, "typing" if typing else "", seconds())

    def _on_history_command(self, event: "Event") -> None:
        """The browser's own Undo, from a menu or a shake, would know only what was typed."""
        command = {"historyUndo": self._app.undo, "historyRedo": self._app.redo}.get(event.inputType)
        if command:
            event.preventDefault()
            command()

    def _on_scroll(self, event: "Event") -> None:
        self._top = self._field.scrollTop
        self._number_lines()

    def _show_state(self, before: "State") -> None:
        state, field = self._app.state, self._field
        self._format.value = state["format"]
        if state["text"] != self._typed:
            self._typed = state["text"]
            if field.matches(":focus"):
                self._replace_around_caret(state["text"])
            else:
                field.value = long_texts.whole(state["text"])
        self._number_lines()

    def _replace_around_caret(self, text: str) -> None:
        """What an undo changes mostly lies just before the caret, so it keeps its distance from the end."""
        field = self._field
        behind, all_selected = field.textLength - field.selectionEnd, self._is_all_selected()
        field.value = long_texts.whole(text)
        caret = max(0, field.textLength - behind)
        field.setSelectionRange(0 if all_selected else caret, caret)

    def _show_report(self, report: "Message") -> None:
        if not report:
            return
        failed = report["verdict"] == "error"
        self._place = (report["line"] or 0, report["column"] or 1) if failed else (0, 0)
        self._error.hidden = not self._place[0]
        self._error.textContent = report["reason"] if failed else ""
        self._field.setAttribute("aria-invalid", "true" if failed else "false")
        found = report.get("format") if not self._app.state["format"] else None
        self._format.firstElementChild.textContent = (
            "Read as " + format_title(found) if found and found != "text" else "Automatic format"
        )
        self._number_lines()

    def _number_lines(self) -> None:
        first = int(self._top // LINE_HEIGHT) + 1
        last = min(line_count(self._app.state["text"]), first + _MOST_LINES_SEEN)
        if self._numbered != (self._top, last, self._place):
            self._numbered = self._top, last, self._place
            numbers = [f"<mark>{n}</mark>" if n == self._place[0] else str(n) for n in range(first, last + 1)]
            self._gutter.innerHTML = "<div>" + "\n".join(numbers) + "</div>"
            self._gutter.firstChild.style.translate = f"0 {-(self._top % LINE_HEIGHT)}px"

    def _go_to_error(self) -> None:
        line, column = self._place
        caret = long_texts.caretAt(self._field, line, column)
        self._field.focus()
        self._field.setSelectionRange(caret, caret + 1)
        self._field.scrollTop = (line - 3) * LINE_HEIGHT
