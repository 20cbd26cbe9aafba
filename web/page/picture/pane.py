"""The drawing on show, and the way it pans and zooms.

The view is relative to the fitted picture. While it moves, only a transform of one composited layer changes,
however many vertices there are. The layer takes its new size, and so turns sharp, once zooming rests.
"""

from web.page.model.long_texts import length_of
from web.page.model.view import View
from web.page.picture.spotlight import Spotlight
from web.page.ui.dom import Timer, by_id, document, has_command_key, long_texts, on_click, seconds, show
from web.page.ui.gestures import ARROWS, ZOOM_STEP, Pane
from web.shared.state import GLIDE_MS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from web.page.model.app import App
    from web.page.model.client import Message
    from web.page.model.view import Point
    from web.page.picture.adjuster import Adjuster
    from web.page.ui.dom import Event

_SCALES = (0.25, 400)  # the range of zoom
_KEPT_IN_SIGHT = 0.2  # of the pane
_KEY_STEP = 60  # pixels that an arrow key pans
_RIM = 6  # pixels of the pane in which a vertex is half hidden
_REST_MS = 150
_OUTDATED_MS = 250  # a picture that is replaced sooner would only flicker
_OUTDATED_ADJUSTED_MS = 2000  # more after a drag, whose preview is as good as the next picture
_LONGEST_UNASKED = 12_000_000  # characters of SVG; more would lock the page for many seconds


class PicturePane(Pane):
    def __init__(self, app: "App") -> None:
        super().__init__(by_id("viewport"), bool(app.embed))
        self._app = app
        self._layer = by_id("picture")
        self._spotlight = Spotlight(self._layer, by_id("spotlight"))
        self._view, self._sharp_scale = View(), 1.0
        self._rest, self._aging, self._queue = Timer(), Timer(), Timer()
        self._gliding_until = 0.0
        self._withheld = ""
        self._lent = False
        self._adjuster: Adjuster | None = None
        self._loading = Timer()
        app.on("report", self._on_report)
        app.on("opening", lambda source: self.fit())
        app.on("rewriting", self.fit)
        on_click("zoom-in", lambda: self.zoom_in_place(ZOOM_STEP))
        on_click("zoom-out", lambda: self.zoom_in_place(1 / ZOOM_STEP))
        on_click("fit", self.fit)
        on_click("full-screen", toggle_full_screen)
        on_click("show-large", lambda: self._insert(self._withheld))
        show("full-screen", getattr(document, "fullscreenEnabled", False))
        self.element.addEventListener("keydown", self._on_key)
        self.element.addEventListener("dblclick", self._on_double_click)
        self.element.addEventListener("pointerleave", self._on_leave)
        self.element.addEventListener("blur", lambda event: self._spotlight.clear())

    def borrow(self, svg: str) -> None:
        """Show another picture, until `give_back`."""
        self._lent = True
        self._layer.classList.toggle("monochrome", self._app.state["monochrome"])
        self._queue.stop()
        self._insert(svg)

    def give_back(self) -> None:
        if self._lent:
            self._lent = False
            self._app.emit("retry")

    def _on_report(self, report: "Message") -> None:
        if self._lent:
            return
        is_adjusted = self._adjuster and self._adjuster.changes.awaits_picture
        if "svg" in report and (report["final"] or not is_adjusted):
            wait = self._gliding_until - seconds()
            self._queue.stop()
            if wait > 0:
                self._queue.start(1000 * wait, lambda: self._show(report))
            else:
                self._show(report)
        elif not report:
            self._queue.stop()
            self._gliding_until = 0
            self._layer.dataset.stage = "outdated"
            if not self._aging.is_running:
                self._aging.start(_OUTDATED_MS, self._age)

    def _age(self) -> None:
        is_adjusted = self._adjuster and self._adjuster.changes.awaits_picture
        self._aging.start(_OUTDATED_ADJUSTED_MS if is_adjusted else 0, lambda: self._mark_outdated(True))

    def _show(self, report: "Message") -> None:
        svg = report["svg"]
        withheld = length_of(svg) > _LONGEST_UNASKED
        self._insert("" if withheld else svg, report["final"])
        if withheld:
            self._withheld = svg
            show("show-large", True)
        elif self._layer.firstElementChild.classList.contains("gliding"):
            self._gliding_until = seconds() + GLIDE_MS / 1000

    def _insert(self, svg: str, final: bool = True) -> None:
        self._layer.innerHTML = long_texts.whole(svg)
        self._layer.dataset.stage = "final" if final else "first"
        self._layer.classList.toggle("monochrome", self._app.state["monochrome"])
        self._withheld = ""
        show("show-large", False)
        self._spotlight.clear()
        self._aging.stop()
        self._mark_outdated(False)
        if self._adjuster:
            self._hand_over()
        elif self._app.embed != "view":
            self._loading.start(0, self._hand_over)

    def _hand_over(self) -> None:
        """The adjuster is compiled once there is a picture, so that the first one does not wait for it."""
        if self._adjuster is None:
            from web.page.picture.adjuster import Adjuster

            self._adjuster = Adjuster(self._app, self.element, self._bring_into_view)
        svg = None if self._lent else self._layer.firstElementChild
        self._adjuster.take_picture(svg, self._layer.dataset.stage == "final")

    def _mark_outdated(self, outdated: bool) -> None:
        self._layer.classList.toggle("outdated", outdated)
        show("outdated", outdated and self._layer.firstChild)

    def pan(self, dx: float, dy: float) -> None:
        """The picture never leaves the pane altogether."""
        view, shifts = self._view, []
        for corner, shift, extent in zip((view.left, view.top), (dx, dy), self.size):
            least, most = extent * (_KEPT_IN_SIGHT - view.scale), extent * (1 - _KEPT_IN_SIGHT)
            shifts.append(max(least, min(most, corner + shift)) - corner)
        self._look(view.panned(*shifts))

    def zoom(self, factor: float, about: "Point") -> None:
        scale = max(_SCALES[0], min(_SCALES[1], self._view.scale * factor))
        self._look(self._view.zoomed(scale / self._view.scale, about))
        self._rest.start(_REST_MS, self._sharpen)

    def fit(self) -> None:
        self._view = View()
        self._spotlight.clear()
        if self._adjuster:
            self._adjuster.changes.frame.release()
        self._sharpen()

    def keeps_fingers(self) -> bool:
        return self._view.scale > 1.05 and not self._app.embed

    def _look(self, view: View) -> None:
        if view is not self._view:  # a spotlight outlasts the moment at which the same view turns sharp
            self._spotlight.clear()
        self._view = view
        scale = view.scale / self._sharp_scale
        self._layer.style.transform = f"translate({view.left:.0f}px, {view.top:.0f}px) scale({scale})"
        if self._adjuster:
            self._adjuster.paint()

    def _sharpen(self) -> None:
        self._sharp_scale = self._view.scale
        self._layer.style.width = self._layer.style.height = f"{100 * self._sharp_scale}%"
        self._look(self._view)

    def press(self, pixel: "Point", event: "Event") -> bool:
        self._shine_on(event)
        return self._adjuster is not None and self._adjuster.press(pixel, event)

    def needs_hold(self) -> bool:
        return self._adjuster is not None and not self._adjuster.presses_selection

    def drag(self, pixel: "Point") -> None:
        self._spotlight.clear()
        if self._adjuster:
            self._adjuster.drag(pixel)

    def drop(self, pixel: "Point") -> None:
        if self._adjuster:
            self._adjuster.drag(pixel)
            self._adjuster.changes.drop()

    def click(self, pixel: "Point", event: "Event") -> None:
        if self._adjuster:
            self._adjuster.click()
            if self._adjuster.selected:
                self._spotlight.clear()

    def abort(self) -> None:
        if self._adjuster:
            self._adjuster.changes.abort()

    def hover(self, event: "Event") -> None:
        self._shine_on(event)
        if self._adjuster:
            self._adjuster.hover(self.pixel_of(event), event)

    def _shine_on(self, event: "Event") -> None:
        """Its veil would hide what is being adjusted."""
        is_busy = self._adjuster and self._adjuster.is_active
        self._spotlight.shine_on(None if is_busy else event.target.closest(".vertex"))

    def _on_double_click(self, event: "Event") -> None:
        if self._adjuster and self._adjuster.selected:
            self._adjuster.edit_label()
        else:
            self.zoom(ZOOM_STEP**2, self.pixel_of(event))

    def _on_leave(self, event: "Event") -> None:
        if event.pointerType == "mouse":
            self._spotlight.clear()

    def _on_key(self, event: "Event") -> None:
        key = event.key
        if self._adjuster and self._adjuster.obey_key(event):
            self._spotlight.shine_on(self._adjuster.selected_element() if key in ("v", "V") else None)
            event.preventDefault()
            return
        if has_command_key(event) or event.altKey:
            return
        if key in ARROWS:
            self.pan(-_KEY_STEP * ARROWS[key][0], -_KEY_STEP * ARROWS[key][1])
        elif key in ("v", "V"):
            self._step_spotlight(-1 if event.shiftKey else 1)
        elif key == "f":
            toggle_full_screen()
        elif not self.obey_view_key(key):
            return
        event.preventDefault()

    def _step_spotlight(self, by: int) -> None:
        vertex = self._spotlight.next_vertex(by)
        if vertex:
            self._bring_into_view(self._spotlight.pixel_of(vertex))
            self._spotlight.shine_on(vertex)

    def _bring_into_view(self, pixel: "Point") -> None:
        """What lies outside the pane comes to the middle."""
        size = self.size
        if not all(_RIM <= at <= extent - _RIM for at, extent in zip(pixel, size)):
            self._look(self._view.panned(size[0] / 2 - pixel[0], size[1] / 2 - pixel[1]))


def toggle_full_screen() -> None:
    if getattr(document, "fullscreenElement", None):
        document.exitFullscreen()
    elif getattr(document, "fullscreenEnabled", False):
        by_id("picture-pane").requestFullscreen()
