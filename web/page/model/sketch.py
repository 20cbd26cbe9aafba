"""The graph as the sketch has it, its selection, and each thing that the sketch can do to the text."""

from web.page.model.long_texts import is_handle
from web.page.model.placement import all_positions, fresh_name
from web.shared.state import SKETCH_MOST_LINES, rewritten
from windrose_core.formats.editing.document import Document
from windrose_core.formats.editing.text import Edit

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Mapping, Sequence

    from web.page.model.app import App
    from web.page.model.client import Message
    from web.page.model.view import Point
    from windrose_core.formats.common.statements import Numerals
    from windrose_core.formats.editing.document import Pair, Parsed

    Item = str | Pair  # a vertex or an edge

TOO_LARGE = "This graph is too large to sketch. Edit it as text."
UNREADABLE = "The sketch returns once the text can be read."
WAITING = "Reading the text…"
LONGEST_LINE = 2000  # MicroPython indexes a string by walking it, so parsing a line takes quadratic time


class Sketch:
    """`on_change` is told whether the change came from the sketch itself."""

    def __init__(self, app: "App") -> None:
        self.document = Document("")
        self.positions: dict[str, Point] = {}
        self.selection: list[Item] = []
        self.conflict: set[Pair] = set()
        self.hindrance = ""  # why `document` is not the graph of the text, and cannot be edited
        self.parsed: Parsed = {}
        self.on_change: Callable[[bool], None] = lambda own: None
        self._app = app
        self._format = "text"
        self._borrowed: dict[str, Point] = {}
        app.on("opening", lambda source: self._forget())

    @property
    def vertices(self) -> "list[str]":
        return [item for item in self.selection if isinstance(item, str)]

    @property
    def edges(self) -> "list[Pair]":
        return [item for item in self.selection if isinstance(item, tuple)]

    @property
    def is_borrowing(self) -> bool:
        return len(self.document.positions) < len(self.positions)

    @property
    def is_layered(self) -> bool:
        return self._app.style == "layered"

    def _forget(self) -> None:
        self.selection, self._borrowed = [], {}

    def source(self) -> "tuple[str, str]":
        """The text to sketch on, and the format that the state's text is in.

        Until the worker says otherwise, text whose lines are all statements is in the text format.
        """
        state, report = self._app.state, self._app.report
        format = report.get("format") or state["format"] or "text"
        return state["text"] if format == "text" else report.get("asText", ""), format

    def follow(self, own: bool = False) -> None:
        """Catch up with the state and the report."""
        report, before = self._app.report, (self.document, self.positions, self.conflict, self.hindrance)
        self.hindrance = self._read(report)
        if self.hindrance == TOO_LARGE and self.positions:
            self.document, self.positions, self.selection = Document(""), {}, []
        if not self.hindrance:
            if report.get("positions"):
                self._borrowed = {name: (x, y) for name, (x, y) in report["positions"].items()}
            if self.document is not before[0] or report.get("positions"):
                self.positions = all_positions(self.document, self._borrowed)
            if report:
                self.conflict = {(source, target) for source, target in report.get("conflict", ())}
            self.selection = [item for item in self.selection if item in self.positions or item in self.document.edges]
        if own or before != (self.document, self.positions, self.conflict, self.hindrance):
            self.on_change(own)

    def wait(self) -> None:
        """The text has changed, and is still being parsed."""
        if self.hindrance != WAITING:
            self.hindrance = WAITING
            self.on_change(False)

    def _read(self, report: "Message") -> str:
        text, self._format = self.source()
        if report.get("verdict") == "error":
            return UNREADABLE
        if self._format != "text" and "asText" not in report:
            return TOO_LARGE if "format" in report else WAITING
        if is_too_large(text):
            return TOO_LARGE if report else WAITING
        if text != self.document.text:
            if len(self.parsed) > 4 * SKETCH_MOST_LINES:
                self.parsed = {}
            try:
                self.document = Document(text, self.parsed)
            except (OverflowError, ValueError):
                return WAITING if not report else UNREADABLE
        return ""

    def select(self, item: "Item | None", extend: bool = False) -> None:
        if not extend:
            self.selection = [] if item is None else [item]
        elif item in self.selection:
            self.selection.remove(item)
        elif item is not None:
            self.selection.append(item)
        self.on_change(True)

    def select_all(self) -> None:
        self.selection = list(self.document.names)
        self.selection.extend(self.document.pairs)
        self.on_change(True)

    def _settled(self) -> Edit:
        """An edit that begins by writing down the borrowed positions, so that nothing jumps afterwards."""
        edit, given = Edit(self.document), self.document.positions
        borrowed = {name: _numerals(position) for name, position in self.positions.items() if name not in given}
        if self.is_layered:  # a stated direction would bind what that style is free to choose
            edit.move(borrowed)
        else:
            edit.settle(borrowed)
        return edit

    def _commit(self, edit: Edit, selection: "Sequence[Item] | None" = None, **options: bool) -> None:
        if selection is not None:
            self.selection = list(selection)
        changes, note = rewritten(self._app.state, edit.text, self._format, self._app.style)
        changes.update(options)
        self._app.edit(changes, note)
        self.follow(own=True)

    def add_vertex(self, position: "Numerals") -> str:
        edit, name = self._settled(), fresh_name(self.positions)
        edit.move({name: position})
        self._commit(edit, [name])
        return name

    def add_edge(self, source: str, target: "str | Numerals") -> "Pair":
        """To a vertex, or to a new one in a place. An edge that is there already is only selected."""
        edit = self._settled()
        name = target if isinstance(target, str) else fresh_name(self.positions)
        for pair in (source, name), (name, source):
            if pair in self.document.edges:
                self.select(pair)
                return pair
        if not isinstance(target, str):
            edit.move({name: target})
        edit.connect(source, name)
        self._commit(edit, [(source, name)])
        return source, name

    def move(self, positions: "Mapping[str, Numerals]") -> None:
        edit = self._settled()
        edit.move(positions)
        self._commit(edit)

    def delete(self) -> None:
        if self.selection:
            edit = self._settled()
            edit.delete(set(self.vertices), set(self.edges))
            self._commit(edit, [])

    def rename(self, name: str, caption: str) -> bool:
        """Change what a vertex shows: its label if it has one, else its name, which must be free."""
        edit = Edit(self.document)
        if name in self.document.labelled:
            edit.describe_vertices([name], label=caption)
            self._commit(edit)
        elif caption != name:
            if not caption or caption in self.positions:
                return False
            self._borrowed[caption] = self.positions[name]
            edit.rename(name, caption)
            self._commit(edit, [caption if item == name else item for item in self.selection])
        return True

    def direct(self, direction: "int | None") -> None:
        """State the direction of the selected edges; with None it comes from the sketch."""
        edit = Edit(self.document) if direction else self._settled()
        edit.direct(self.edges, direction)
        self._commit(edit)

    @property
    def locked(self) -> bool:
        return all(self.document.edges[pair].locked for pair in self.edges)

    def toggle_lock(self) -> None:
        edit = Edit(self.document)
        edit.lock(self.edges, not self.locked)
        self._commit(edit)

    def reverse(self) -> None:
        edit = Edit(self.document)
        edit.reverse(self.edges)
        self._commit(edit, [(target, source) for source, target in self.edges])

    @property
    def has_flow(self) -> bool:
        """Whether some edge takes its direction from the flow."""
        document = self.document
        edges = () if self.hindrance else document.edges.values()
        return any(edge.directed and not edge.direction and not document.follows_positions(edge) for edge in edges)

    def set_flow(self, flow: str) -> None:
        edit = Edit(self.document)
        edit.set_flow(flow)
        self._app.edit(*rewritten(self._app.state, edit.text, self._format, self._app.style))

    def keep_embedding(self) -> None:
        self._commit(self._settled(), keepEmbedding=True)

    def choose_outer(self, walk: "Pair") -> None:
        """A face is one of an embedding, so the sketch's is kept, unless the text gives its own."""
        edit = self._settled()
        edit.choose_outer(*walk)
        self._commit(edit, [], keepEmbedding=self._app.state["keepEmbedding"] or not self.document.has_rotations)


def is_too_large(text: str) -> bool:
    if is_handle(text) or text.count("\n") > SKETCH_MOST_LINES:
        return True
    return any(len(line) > LONGEST_LINE and not line.startswith("#") for line in text.split("\n"))


def _numerals(position: "Point") -> "Numerals":
    x, y = (int(number) if number == int(number) else number for number in position)
    return x, y
