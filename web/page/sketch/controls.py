"""The controls around the sketch pad: its tools, its menu, the rose and the bar for the selection."""

import js

from web.page.model.sketch import WAITING
from web.page.sketch.modes import ChoosingOuterFace
from web.page.ui.dom import by_id, create, matches, on_click, set_pressed, set_text, show, toast
from web.page.ui.rose import Rose
from web.page.ui.verdict import rewrite
from windrose_core.model.directions import ANY, EAST, NORTH, SOUTH, WEST, direction_in_words, direction_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from web.page.model.app import App
    from web.page.sketch.pane import SketchPane
    from web.page.ui.dom import Event

_COMMON_DIRECTIONS = (1, 2, 4, 8, NORTH, EAST, SOUTH, WEST, ANY)
_BREAK = "↵"  # stands for a line break in the Name field, which has one line
_HINTS = {
    "draw": "{} to add a vertex. Drag from one to add an edge.",
    "move": "Drag a vertex to move it. {} to select.",
}


class Controls:
    def __init__(self, app: "App", pane: "SketchPane") -> None:
        self._app, self._pane, self._sketch = app, pane, pane.sketch
        self._name, self._direction = by_id("name"), by_id("direction")
        self._rose = Rose(by_id("rose"), self._on_rose)
        self._named = ""  # the vertex that the name field is about
        self._shown: object = None
        self._name.title = "Shift+Enter breaks the line"
        self._list_directions()
        self._wire_tools()
        self._wire_selection()
        pane.on_paint = self._update

    def _list_directions(self) -> None:
        self._direction.append(create("option"))
        for direction in list(_COMMON_DIRECTIONS) + [d for d in range(1, 16) if d not in _COMMON_DIRECTIONS]:
            words = direction_in_words if direction in _COMMON_DIRECTIONS else direction_name
            option = create("option", words(direction))
            option.value = str(direction)
            self._direction.append(option)
        self._direction.firstElementChild.value = "0"

    def _wire_tools(self) -> None:
        app, pane = self._app, self._pane
        on_click("tool-draw", lambda: self._use("draw"))
        on_click("tool-move", lambda: self._use("move"))
        on_click("clear", self._clear)
        on_click("sketch-fit", pane.fit)
        on_click("adopt", lambda: rewrite(app, "adopt"))
        on_click("choose-outer", self._choose_outer)
        on_click("forget-embedding", lambda: rewrite(app, "free"))
        by_id("keep-embedding").addEventListener("change", self._on_keep_embedding)
        by_id("sketch-menu").addEventListener("beforetoggle", lambda event: self._update_menu())
        by_id("flow").addEventListener("change", lambda event: self._sketch.set_flow(event.target.value))
        by_id("picture-menu").addEventListener("beforetoggle", lambda event: self._update_flow())

    def _wire_selection(self) -> None:
        sketch = self._sketch
        on_click("delete", self._delete)
        on_click("reverse", sketch.reverse)
        on_click("lock", sketch.toggle_lock)
        self._direction.addEventListener("change", lambda event: self._direct(int(event.target.value) or None))
        self._name.addEventListener("focus", lambda event: self._name.select())
        self._name.addEventListener("change", lambda event: self._rename())
        self._name.addEventListener("keydown", self._on_name_key)
        self._pane.element.addEventListener("dblclick", lambda event: self._name.focus())

    def _use(self, tool: str) -> None:
        self._pane.tool = self._pane.element.dataset.tool = tool
        for each in _HINTS:
            set_pressed(by_id("tool-" + each), each == tool)
        self._pane.abort()

    def _clear(self) -> None:
        self._app.open({"text": ""})
        self._sketch.follow()
        self._pane.fit()
        self._use("draw")

    def _delete(self) -> None:
        self._pane.element.focus(preventScroll=True)
        self._sketch.delete()

    def _choose_outer(self) -> None:
        self._sketch.selection = []
        self._pane.enter(ChoosingOuterFace(self._pane))
        by_id("sketch-menu").togglePopover(False)
        self._pane.element.focus()

    def _on_keep_embedding(self, event: "Event") -> None:
        if event.target.checked and not self._sketch.hindrance and self._sketch.is_borrowing:
            self._sketch.keep_embedding()
        else:
            self._app.edit({"keepEmbedding": event.target.checked})

    def _on_rose(self, direction: int) -> None:
        if self._sketch.edges:
            self._direct(direction)
        else:
            toast("Select an edge in the sketch, then set its direction here.")

    def _direct(self, direction: "int | None") -> None:
        """A diagram keeps its format, which the sketch itself cannot write."""
        if self._sketch.is_layered and self._sketch.source()[1] != "text":
            rewrite(self._app, "direct", pairs=self._sketch.edges, direction=direction)
        else:
            self._sketch.direct(direction)

    def _on_name_key(self, event: "Event") -> None:
        if event.isComposing:
            return
        if event.key == "Enter" and event.shiftKey:
            event.preventDefault()
            js.document.execCommand("insertText", False, _BREAK)  # as if typed, so that a change is reported
        elif event.key in ("Enter", "Escape"):
            if event.key == "Escape":
                self._show_name()
            self._pane.element.focus(preventScroll=True)

    def _show_name(self) -> None:
        self._name.value = self._sketch.document.captions.get(self._named, "").replace("\n", _BREAK)

    def _rename(self) -> None:
        caption = self._name.value.strip().replace(_BREAK, "\n")
        if self._named in self._sketch.document.captions and not self._sketch.rename(self._named, caption):
            toast(f"Another vertex is called “{caption}”." if caption else "A vertex needs a name.")
            self._show_name()

    def _selected_direction(self) -> int:
        """The direction that all selected edges have, or 0."""
        document = self._sketch.document
        directions = {document.direction(document.edges[pair]) for pair in self._sketch.edges}
        return directions.pop() if len(directions) == 1 else 0

    def _update_menu(self) -> None:
        app, document = self._app, self._sketch.document
        by_id("keep-embedding").checked = app.state["keepEmbedding"]
        by_id("adopt").disabled = not app.report.get("drawn")
        by_id("choose-outer").disabled = bool(self._sketch.hindrance) or not document.pairs
        show("forget-embedding", document.outer or document.has_rotations)

    def _update_flow(self) -> None:
        show("flow-field", self._sketch.has_flow)
        by_id("flow").value = self._sketch.document.flow or "N"

    def _update(self) -> None:
        sketch, pane = self._sketch, self._pane
        chosen = [] if sketch.hindrance or pane.mode.hint else list(sketch.selection)
        shown = (
            chosen and sketch.document,
            chosen,
            sketch.hindrance,
            pane.mode.hint,
            pane.tool,
            not sketch.positions,
        )
        if shown == self._shown:
            return
        self._shown = shown
        verb = "Tap" if matches("(pointer: coarse)") else "Click"
        set_text("sketch-hint", pane.mode.hint.replace("Click", verb) or _HINTS[pane.tool].format(verb))
        set_text("sketch-cover", sketch.hindrance or ("" if sketch.positions else verb + " anywhere to begin."))
        pane.element.classList.toggle("hindered", bool(sketch.hindrance))
        by_id("sketch-cover").classList.toggle("patient", sketch.hindrance == WAITING)
        show("sketch-hint", not chosen and not sketch.hindrance)
        show("delete", chosen)
        show("name-field", len(chosen) == 1 and sketch.vertices)
        show("edge-fields", chosen and sketch.edges)
        if chosen and sketch.vertices:
            self._named = sketch.vertices[0]
            self._show_name()
        self._rose.show(self._selected_direction() if chosen else 0, bool(chosen and sketch.edges))
        if chosen and sketch.edges:
            self._show_edges()

    def _show_edges(self) -> None:
        document, pairs = self._sketch.document, self._sketch.edges
        direction = self._selected_direction()
        ends = " → ".join([document.captions[name] or name for name in pairs[0]])
        set_text("edge-name", ends if len(pairs) == 1 else f"{len(pairs)} edges")
        follows = all(document.follows_positions(document.edges[pair]) for pair in pairs)
        known = f": {direction_name(direction)}" if follows and direction else ""
        self._direction.firstElementChild.textContent = "as sketched" + known
        self._direction.value = "0" if follows else str(direction or "")
        set_pressed(by_id("lock"), self._sketch.locked)
