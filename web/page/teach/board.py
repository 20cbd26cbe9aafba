"""The exercise's board: buttons for the vertices and the edges' handles, over an SVG of the edges.

Places are percentages, so the board fills any pane. Stretching an axis changes no quadrant and no crossing.
"""

from web.page.sketch.paint import hue
from web.page.ui.dom import by_id, create, find_all
from windrose_core.model.directions import direction_name
from windrose_core.teaching.exercise.record import SIDE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Collection

    from web.page.model.client import Message
    from web.page.ui.dom import Element, Event
    from web.shared.attempt import Attempt

_HEAD = (
    '<marker id="head-{0}" class="{0}" markerUnits="userSpaceOnUse" markerWidth="13" markerHeight="10" '
    'refX="29" refY="5" orient="auto"><path d="M0 0 13 5 0 10 3 5z"/></marker>'
)
_MARKUP = """<div id="board" role="application" aria-label="Board" aria-describedby="board-keys">
<svg aria-hidden="true">{heads}<g id="board-axes"><line/><line/></g>{wires}</svg>
<svg id="board-contacts" aria-hidden="true"></svg>
</div>
<p id="board-keys" class="unseen">Tab goes to the next vertex or edge. Arrow keys move a vertex or bend
an edge, finely with Shift. Delete straightens an edge, and Space selects it where edges are asked for.</p>"""
_LONGEST_INSIDE = 3  # characters
_MOST_CONTACTS = 200


def _percent(point: "tuple[float, float]") -> "tuple[str, str]":
    return f"{100 * point[0] / SIDE:.2f}%", f"{100 - 100 * point[1] / SIDE:.2f}%"


def _set_line(line: "Element", start: "tuple[str, str]", end: "tuple[str, str]") -> None:
    for name, value in zip(("x1", "y1", "x2", "y2"), start + end):
        line.setAttribute(name, value)


class Board:
    """`select` hears of a click on an edge's handle."""

    def __init__(
        self, attempt: "Attempt", captions: "list[str]", directions: "list[int]", select: "Callable[[int], None]"
    ) -> None:
        self.attempt, self._select = attempt, select
        self.was_dragged = False  # the click that ends a drag selects nothing
        heads = "".join([_HEAD.format(kind) for kind in ("rising", "falling", "either", "wrong", "selected")])
        wires = "".join([f'<g class="wire {hue(way)}"><line/><line/></g>' for way in directions])
        by_id("mode-stage").innerHTML = _MARKUP.format(heads=heads, wires=wires)
        self.element = by_id("board")
        self._wires = find_all(".wire", self.element)
        self.buttons = [_peg(caption) for caption in captions]
        for (source, target), way in zip(attempt.ends, directions):
            self.buttons.append(_handle(captions[source], captions[target], way))
        for piece, button in enumerate(self.buttons):
            button.dataset.piece = piece
            self.element.append(button)
        self._marked: dict[str, set[int]] = {"wrong": set(), "hinted": set(), "selected": set()}
        self.element.addEventListener("click", self._on_click)

    def hold_still(self, width: int, height: int) -> None:
        """For a drawing that nobody moves. It keeps its proportions, and has at least so many pixels."""
        self.element.className = "still"
        self.element.style.cssText = f"--width: {width}; --height: {height}"
        self.element.setAttribute("role", "group")
        self.element.removeAttribute("aria-describedby")
        by_id("board-keys").remove()
        for peg in self.buttons[: self.attempt.vertex_count]:
            peg.disabled = True

    def add_beside(self, vertex: int, control: "Element", east: int, north: int) -> None:
        """On a board that holds still, once its vertices are placed."""
        control.style.left, control.style.top = _percent(self.attempt.point(vertex))
        control.style.margin = f"{-north}px 0 0 {east}px"
        self.element.append(control)

    def show_selection(self, edges: "Collection[int] | None") -> None:
        """None, while there is nothing to select."""
        self.mark("selected", (), edges or ())
        self.element.classList.toggle("selecting", edges is not None)
        for edge, handle in enumerate(self.buttons[self.attempt.vertex_count :]):
            handle.ariaPressed = None if edges is None else "true" if edge in edges else "false"
            handle.disabled = edges is None and self.element.classList.contains("still")

    def _on_click(self, event: "Event") -> None:
        handle = event.target.closest(".handle")
        if handle and not (self.was_dragged and event.detail):
            self._select(int(handle.dataset.piece) - self.attempt.vertex_count)

    def part_handles(self) -> None:
        for piece in self.attempt.part_handles():
            self._place(piece)

    def show_all(self) -> None:
        self.attempt.part_handles()
        for vertex in range(self.attempt.vertex_count):
            self._place(vertex)
        for edge in range(len(self._wires)):
            self._show_edge(edge)

    def show(self, piece: int) -> None:
        """The piece and what moves with it."""
        self._place(piece)
        for edge in self.attempt.edges_at(piece):
            self._show_edge(edge)
        self.centre_axes(piece)

    def centre_axes(self, piece: int) -> None:
        x, y = _percent(self.attempt.point(piece))
        axes = by_id("board-axes")
        _set_line(axes.firstChild, (x, "-10%"), (x, "110%"))
        _set_line(axes.lastChild, ("-10%", y), ("110%", y))

    def mark_faults(self, faults: "Message") -> None:
        self.mark("wrong", faults["misordered"], faults["astray"])
        pixels = [_percent(contact) for contact in faults["contacts"][:_MOST_CONTACTS]]
        by_id("board-contacts").innerHTML = "".join([f'<circle cx="{x}" cy="{y}" r="10"/>' for x, y in pixels])

    def mark(self, kind: str, vertices: "Collection[int]", edges: "Collection[int]") -> None:
        count = self.attempt.vertex_count
        pieces = set(vertices) | {count + edge for edge in edges}
        for piece in pieces ^ self._marked[kind]:
            self.buttons[piece].classList.toggle(kind)
            if piece >= count:
                self._wires[piece - count].classList.toggle(kind)
        self._marked[kind] = pieces

    def _place(self, piece: int) -> None:
        style = self.buttons[piece].style
        style.left, style.top = _percent(self.attempt.point(piece))

    def _show_edge(self, edge: int) -> None:
        attempt, wire = self.attempt, self._wires[edge]
        (source, target), piece = attempt.ends[edge], attempt.vertex_count + edge
        start, middle, end = [_percent(attempt.point(each)) for each in (source, piece, target)]
        _set_line(wire.firstChild, start, middle)
        _set_line(wire.lastChild, middle, end)
        self._place(piece)
        self.buttons[piece].classList.toggle("bent", attempt.positions[piece] is not None)


def _peg(caption: str) -> "Element":
    button = create("button")
    button.className = "peg" if len(caption) <= _LONGEST_INSIDE else "peg long"
    button.ariaLabel = "Vertex " + caption
    button.append(create("span", caption))
    return button


def _handle(source: str, target: str, direction: int) -> "Element":
    button = create("button", direction_name(direction))
    button.className = "handle " + hue(direction)
    button.ariaLabel = button.title = f"Edge {source} → {target}, {direction_name(direction)}"
    return button
