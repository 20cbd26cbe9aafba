"""Pointers and keys in the finished picture: what they select, and what they move."""

import js

from web.page.model.view import distance
from web.page.picture import overlay
from web.page.picture.changes import Changes
from web.page.picture.moves import EdgeLabelMove, LabelMove, Move
from web.page.picture.panel import Panel
from web.page.picture.parts import Parts, is_handle, is_label_beside
from web.page.ui.dom import Timer, create, has_command_key
from web.page.ui.gestures import ARROWS
from web.shared.state import GLIDE_MS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from web.page.model.app import App
    from web.page.model.view import Point
    from web.page.picture.parts import Part
    from web.page.ui.dom import Element, Event

# In pixels of the pane.
_SLACK = {"mouse": 8, "pen": 12, "touch": 22}  # by which a pointer may miss
_SNAP = 4  # about what a hand misses by
_KEY_STEP, _FINE_KEY_STEP = 8, 1
_KEY_PAUSE_MS = 600  # steps of the arrow keys closer than this are one move
_NEXT = {"v": "vertex", "g": "edge", "b": "bend"}


class Adjuster:
    def __init__(self, app: "App", pane: "Element", bring_into_view: "Callable[[Point], None]") -> None:
        self.selected: Part | None = None
        self.changes = Changes(app, pane, self.paint)
        self._pane, self._bring_into_view = pane, bring_into_view
        self._pointed: Part | None = None
        self._pressed_at: Point = (0, 0)
        self._pause, self._glide = Timer(), Timer()
        self._overlay, self._news, self._reset = overlay.create_overlay(), create("p"), create("button", "Reset layout")
        self._news.className = "unseen"
        self._news.setAttribute("aria-live", "polite")
        self._reset.id, self._reset.title = "reset-layout", "Go back to the picture without any drag"
        self._reset.addEventListener("click", self._on_reset)
        pane.append(self._overlay, self._news)
        self._panel = Panel(pane.parentNode, self.changes.describe, self._leave_panel)
        pane.parentNode.append(self._reset)
        app.on("opening", lambda source: self.select(None))
        js.ResizeObserver.new(lambda entries, observer: self._on_resize()).observe(pane)

    @property
    def is_active(self) -> bool:
        return bool(self.selected or self._shifted)

    @property
    def presses_selection(self) -> bool:
        return self._pointed == self.selected

    @property
    def _shifted(self) -> "Move | None":
        move = self.changes.move
        return move if move and move.wanted else self.changes.dropped

    def selected_element(self) -> "Element":
        parts = self.changes.parts
        return parts.element(self.selected) if parts and self.selected else None

    def take_picture(self, svg: "Element", is_final: bool) -> None:
        """None for a picture that is not the state's own."""
        parts = Parts(svg) if svg and svg.hasAttribute("data-adjustable") else None
        self._pointed = None
        self.changes.take_picture(parts, is_final)
        self._reset.hidden = not (svg and svg.hasAttribute("data-pinned"))
        for index in (svg.getAttribute("data-gave-way") or "").split() if parts else ():
            svg.querySelector('.vertex[data-index="' + index + '"]').classList.add("gave-way")
        element = self.selected_element()
        if not element:
            self.select(None)
        elif not self.changes.requests.are_pending:
            self._panel.show(element)
        self.paint()
        self._glide.start(GLIDE_MS + 50, self.paint)

    def paint(self) -> None:
        parts, move, shifted, markup = self.changes.parts, self.changes.move, self._shifted, ""
        if parts and (self.selected or self._pointed or shifted):
            view = parts.view_in(self._pane)
            markup = move.markup(view) if move else ""
            part = shifted.part if shifted else self.selected
            if part and not isinstance(shifted, (LabelMove, EdgeLabelMove)):
                markup += overlay.selection(parts, part, view, shifted.by if shifted else (0, 0))
            if self._pointed and "edge" in self._pointed and not shifted:
                markup += overlay.bends(parts, self._pointed, view)
        if markup or self._overlay.firstChild:
            self._overlay.innerHTML = markup

    def select(self, part: "Part | None") -> None:
        self.selected, parts = part, self.changes.parts
        self._panel.close()
        if part and parts:
            _, y = parts.view_in(self._pane).show(parts.position(part))
            self._panel.open({key: part[key] for key in part if key != "rank"}, parts.element(part), y)
            self._news.textContent = parts.in_words(part)
        self.paint()

    def edit_label(self) -> None:
        self._panel.focus_label()

    def hover(self, pixel: "Point", event: "Event") -> None:
        part = self._hit(pixel, event)
        if part != self._pointed:
            self._pointed = part
            self.paint()

    def press(self, pixel: "Point", event: "Event") -> bool:
        """Say whether a drag from here moves something."""
        self._pause.stop()
        self.changes.drop()
        self._pointed, self._pressed_at = self._hit(pixel, event), pixel
        part, parts = self._pointed, self.changes.parts
        label = event.target.closest(".edge:not(.loop) .edge-label")
        if label and parts and parts.are_movable and self.changes.is_in_step:
            self._pointed = parts.part_of(label.closest(".edge"))
            self.changes.pick_up(EdgeLabelMove(self._pointed))
            return True
        if not (part and parts and self._can_move(part)):
            return False
        view = parts.view_in(self._pane)
        is_near = distance(view.show(parts.position(part)), pixel) < _slack(event)
        is_label = "vertex" in part and is_label_beside(event.target) and not is_near
        is_label = is_label and parts.are_movable
        self.changes.pick_up(LabelMove(part, view.locate(pixel)) if is_label else self.changes.move_of(part))
        return True

    def drag(self, pixel: "Point") -> None:
        move, parts = self.changes.move, self.changes.parts
        if move and parts:
            if self.selected:
                self.select(None)
            scale, (x, y) = parts.view_in(self._pane).scale, self._pressed_at
            move.aim(((pixel[0] - x) / scale, (pixel[1] - y) / scale), _SNAP / scale)
            self.paint()

    def click(self) -> None:
        self.changes.abort()
        self.select(self._pointed)

    def obey_key(self, event: "Event") -> bool:
        key, parts, move = event.key, self.changes.parts, self.changes.move
        if move and move.wanted and (key == "Escape" or (has_command_key(event) and key == "z")):
            self.changes.abort()
            event.stopPropagation()  # this was all there was to undo
        elif parts is None or has_command_key(event) or event.altKey:
            return False
        elif key in ARROWS and self.selected and self._can_move(self.selected):
            step = (_FINE_KEY_STEP if event.shiftKey else _KEY_STEP) / parts.view_in(self._pane).scale
            self._step(move or self.changes.move_of(self.selected), step * ARROWS[key][0], step * ARROWS[key][1])
        elif key.lower() in _NEXT:
            self.changes.drop()
            part = parts.after(self.selected, _NEXT[key.lower()], -1 if event.shiftKey else 1)
            if part:
                self._bring_into_view(parts.view_in(self._pane).show(parts.position(part)))
            self.select(part)
        elif key == "Enter" and move:
            self.changes.drop()
        elif key == "Enter" and self.selected:
            self.edit_label()
        elif key == "Escape" and self.selected:
            self.select(None)
        else:
            return False
        return True

    def _step(self, move: Move, dx: float, dy: float) -> None:
        if move is not self.changes.move:
            self.changes.pick_up(move)
        move.step(dx, dy)
        if move.has_region:  # a move to another side or heading takes many steps, and Enter ends it
            self._pause.start(_KEY_PAUSE_MS, self.changes.drop)
        self.paint()

    def _hit(self, pixel: "Point", event: "Event") -> "Part | None":
        parts = self.changes.parts
        if parts is None or not self.changes.is_in_step:
            return None
        view = parts.view_in(self._pane)
        return parts.hit(event.target, view.locate(pixel), _slack(event) / view.scale)

    def _can_move(self, part: "Part") -> bool:
        parts = self.changes.parts
        return bool(parts and parts.can_move(part) and self.changes.is_in_step and is_handle(part))

    def _on_reset(self, event: "Event") -> None:
        self._pane.focus(preventScroll=True)  # the button is about to go
        self.changes.reset()

    def _leave_panel(self) -> None:
        self.select(None)
        self._pane.focus(preventScroll=True)

    def _on_resize(self) -> None:
        self.changes.frame.follow_resize()
        self._panel.place()
        self.paint()


def _slack(event: "Event") -> float:
    return _SLACK.get(event.pointerType, _SLACK["pen"])
