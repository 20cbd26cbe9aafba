"""Pointers, the wheel and keys as pan and zoom, for the picture and the sketch alike."""

import math

from web.page.model.view import distance
from web.page.ui.dom import Timer, document, has_command_key, matches

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from web.page.model.view import Point
    from web.page.ui.dom import Element, Event

ARROWS = {"ArrowLeft": (-1, 0), "ArrowRight": (1, 0), "ArrowUp": (0, -1), "ArrowDown": (0, 1)}
ZOOM_STEP = 1.4  # a factor for each key press or click
_ZOOM_KEYS = {"+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP}
_STACKED = "(max-width: 599px), (max-height: 480px)"  # the page scrolls, as in layout.css
_CLICK_SLACK = {"mouse": 4, "pen": 6, "touch": 10}  # pixels that a click may wander
_HOLD_MS = 350  # for which a finger rests on something to pick it up


class Pane:
    """An element that pans and zooms. A subclass says how, and may take single presses for itself.

    Where the page around it scrolls, the plain wheel and a lone finger are left to that page.
    """

    def __init__(self, element: "Element", embedded: bool) -> None:
        self.element = element
        self._embedded = embedded
        self._pointers: dict[int, Point] = {}
        self._start: Point | None = None  # of a press that may still be a click
        self._claimed = False
        self._corner = (0.0, 0.0)
        self._hold = Timer()
        element.addEventListener("pointerdown", self._on_down)
        element.addEventListener("pointermove", self._on_move)
        element.addEventListener("pointerup", self._on_up)
        element.addEventListener("pointercancel", self._on_cancel)
        element.addEventListener("wheel", self._on_wheel, passive=False)
        element.addEventListener("touchstart", self._on_touch, passive=False)
        element.addEventListener("touchmove", self._keep_if_claimed, passive=False)
        element.addEventListener("contextmenu", self._keep_if_held)

    def pan(self, dx: float, dy: float) -> None:
        raise NotImplementedError

    def zoom(self, factor: float, about: "Point") -> None:
        raise NotImplementedError

    def fit(self) -> None:
        raise NotImplementedError

    def press(self, pixel: "Point", event: "Event") -> bool:
        """Say whether a drag from here is the subclass's own, rather than a pan."""
        return False

    def needs_hold(self) -> bool:
        """Whether a finger must rest on what it has pressed before it drags, so that a swipe scrolls or pans."""
        return False

    def drag(self, pixel: "Point") -> None:
        """A claimed press has moved."""

    def drop(self, pixel: "Point") -> None:
        """A claimed drag has ended."""

    def click(self, pixel: "Point", event: "Event") -> None:
        """A press has ended where it began."""

    def abort(self) -> None:
        """A press has become a pinch, or the browser has taken it."""

    def hover(self, event: "Event") -> None:
        """A pointer moves without pressing."""

    def keeps_fingers(self) -> bool:
        """Whether a lone finger pans, even where the page scrolls."""
        return False

    @property
    def size(self) -> "Point":
        return self.element.clientWidth, self.element.clientHeight

    def zoom_in_place(self, factor: float) -> None:
        width, height = self.size
        self.zoom(factor, (width / 2, height / 2))

    def obey_view_key(self, key: str) -> bool:
        if key in _ZOOM_KEYS:
            self.zoom_in_place(_ZOOM_KEYS[key])
        elif key == "0":
            self.fit()
        return key in _ZOOM_KEYS or key == "0"

    def pixel_of(self, event: "Any") -> "Point":
        if not self._pointers:
            box = self.element.getBoundingClientRect()
            self._corner = box.left, box.top
        return event.clientX - self._corner[0], event.clientY - self._corner[1]

    def _page_scrolls(self) -> bool:
        return (self._embedded or matches(_STACKED)) and not getattr(document, "fullscreenElement", None)

    def _on_down(self, event: "Event") -> None:
        if event.button > 1:
            return
        if event.isPrimary:
            self._pointers = {}
        pixel = self._pointers[event.pointerId] = self.pixel_of(event)
        alone = len(self._pointers) == 1 and event.button == 0
        if not alone:
            self.abort()
        self._start = pixel if alone else None
        self._claimed = alone and self.press(pixel, event)
        self._hold.stop()
        if self._claimed and event.pointerType == "touch" and self.needs_hold():
            self._claimed = False
            self._hold.start(_HOLD_MS, self._on_hold)
        if event.isTrusted:
            self.element.setPointerCapture(event.pointerId)

    def _on_hold(self) -> None:
        if self._start:
            self._claimed = True
            self.drag(self._start)

    def _keep_if_claimed(self, event: "Event") -> None:
        if self._claimed and event.cancelable:
            event.preventDefault()

    def _keep_if_held(self, event: "Event") -> None:
        """A long press is no call for a menu."""
        if getattr(event, "pointerType", "") == "touch":
            self._keep_if_claimed(event)

    def _on_touch(self, event: "Event") -> None:
        ours = self._claimed or event.touches.length > 1 or self.keeps_fingers() or not self._page_scrolls()
        if ours and event.cancelable:
            event.preventDefault()

    def _on_move(self, event: "Event") -> None:
        pointer = event.pointerId
        if pointer not in self._pointers:
            self.hover(event)
            return
        before, pixel = self._pointers[pointer], self.pixel_of(event)
        if self._start and distance(self._start, pixel) <= _CLICK_SLACK.get(event.pointerType, 6):
            return
        if self._hold.is_running:
            self._hold.stop()
            self.abort()
        self._start, self._pointers[pointer] = None, pixel
        others = [position for other, position in self._pointers.items() if other != pointer]
        if self._claimed:
            self.drag(pixel)
        elif others:
            self._pinch(before, pixel, others[0])
        elif event.pointerType != "touch" or self.keeps_fingers() or not self._page_scrolls():
            self.pan(pixel[0] - before[0], pixel[1] - before[1])

    def _pinch(self, before: "Point", now: "Point", other: "Point") -> None:
        self.pan((now[0] - before[0]) / 2, (now[1] - before[1]) / 2)
        middle = (now[0] + other[0]) / 2, (now[1] + other[1]) / 2
        self.zoom(max(distance(now, other), 1) / max(distance(before, other), 1), middle)

    def _on_up(self, event: "Event") -> None:
        pixel = self.pixel_of(event)
        if self._pointers.pop(event.pointerId, None) is None:
            return
        start, claimed, self._start, self._claimed = self._start, self._claimed, None, False
        if start:
            self.click(start, event)
        elif claimed:
            self.drop(pixel)

    def _on_cancel(self, event: "Event") -> None:
        self._pointers, self._start, self._claimed = {}, None, False
        self.abort()

    def _on_wheel(self, event: "Event") -> None:
        if self._page_scrolls() and not has_command_key(event):
            return
        event.preventDefault()
        pixels = event.deltaY * (16 if event.deltaMode else 1)
        speed = 0.01 if event.ctrlKey else 0.003  # a touchpad's pinch comes as small steps with Ctrl
        self.zoom(math.exp(max(-0.3, min(0.3, -pixels * speed))), self.pixel_of(event))
