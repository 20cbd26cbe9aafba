"""Moving the board's pieces by mouse, touch and keyboard."""

from web.page.model.view import distance
from web.page.ui.dom import has_command_key
from web.page.ui.gestures import ARROWS
from windrose_core.teaching.exercise.record import SIDE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from web.page.teach.board import Board
    from web.page.ui.dom import Event

_STEP, _FINE_STEP = 25, 3  # units of the board for an arrow key
_SLACK = 3  # pixels that a press may wander and still be no drag
_STRAIGHT = 6  # pixels; a bend dropped this near to the straight edge goes


class Mover:
    """`changed` hears of each move, and whether the piece has been put down."""

    def __init__(self, board: "Board", changed: "Callable[[bool], None]") -> None:
        self._board, self._attempt, self._changed = board, board.attempt, changed
        self._held: int | None = None
        self._pressed_at = self._picked_up_at = (0.0, 0.0)
        self._has_moved = False
        listen = board.element.addEventListener
        listen("pointerdown", self._press)
        listen("pointermove", self._drag)
        listen("pointerup", self._release)
        listen("pointercancel", self._release)
        listen("dblclick", lambda event: self._straighten(_piece_of(event)))
        listen("keydown", self._on_key)
        listen("focusin", lambda event: board.centre_axes(_piece_of(event) or 0))

    def _press(self, event: "Event") -> None:
        piece = _piece_of(event)
        if piece is not None and event.isPrimary and event.button == 0:
            self._held, self._has_moved = piece, False
            self._pressed_at, self._picked_up_at = (event.clientX, event.clientY), self._attempt.point(piece)
            self._board.buttons[piece].setPointerCapture(event.pointerId)
            self._board.buttons[piece].focus(preventScroll=True)

    def _drag(self, event: "Event") -> None:
        if self._held is None or not event.isPrimary:
            return
        pixel = event.clientX, event.clientY
        self._has_moved = self._has_moved or distance(pixel, self._pressed_at) > _SLACK
        if self._has_moved:
            (x, y), (across, upward) = self._picked_up_at, self._pixels_per_unit()
            dx, dy = pixel[0] - self._pressed_at[0], pixel[1] - self._pressed_at[1]
            self._attempt.move(self._held, x + dx / across, y - dy / upward)
            self._show(self._held, False)

    def _release(self, event: "Event") -> None:
        if self._held is None or not event.isPrimary:
            return
        piece, self._held = self._held, None
        self._board.was_dragged = self._has_moved
        if self._has_moved:
            if piece >= self._attempt.vertex_count and self._is_nearly_straight(piece):
                self._attempt.straighten(piece)
            self._show(piece, True)

    def _on_key(self, event: "Event") -> None:
        piece, key = _piece_of(event), event.key
        if piece is None or has_command_key(event) or event.altKey:
            return
        if key in ARROWS:
            (x, y), step = self._attempt.point(piece), _FINE_STEP if event.shiftKey else _STEP
            self._attempt.move(piece, x + step * ARROWS[key][0], y - step * ARROWS[key][1])
            self._show(piece, True)
        elif key in ("Delete", "Backspace"):
            self._straighten(piece)
        else:
            return
        event.preventDefault()

    def _straighten(self, piece: "int | None") -> None:
        if piece is not None:
            self._attempt.straighten(piece)
            self._show(piece, True)

    def _show(self, piece: int, is_put_down: bool) -> None:
        self._board.show(piece)
        if is_put_down:
            self._board.part_handles()
        self._changed(is_put_down)

    def _pixels_per_unit(self) -> "tuple[float, float]":
        return self._board.element.clientWidth / SIDE, self._board.element.clientHeight / SIDE

    def _is_nearly_straight(self, piece: int) -> bool:
        attempt, (across, upward) = self._attempt, self._pixels_per_unit()
        source, target = attempt.ends[piece - attempt.vertex_count]
        a, b, bend = [(x * across, y * upward) for x, y in map(attempt.point, (source, target, piece))]
        twice_area = (b[0] - a[0]) * (bend[1] - a[1]) - (b[1] - a[1]) * (bend[0] - a[0])
        return abs(twice_area) < _STRAIGHT * distance(a, b)


def _piece_of(event: "Event") -> "int | None":
    button = event.target.closest("[data-piece]")
    return int(button.dataset.piece) if button else None
