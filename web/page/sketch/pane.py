"""The sketch pad: its view, its mode, and the pointer."""

import js

from web.page.model.placement import Grid
from web.page.model.screen_graph import ScreenGraph, flipped
from web.page.model.view import View, fitting
from web.page.sketch import paint
from web.page.sketch.modes import Connecting, Mode, Moving
from web.page.ui.dom import Timer, by_id, set_text
from web.page.ui.gestures import Pane
from windrose_core.model.directions import direction_in_words

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Collection, Iterator

    from web.page.model.sketch import Item, Sketch
    from web.page.model.view import Point
    from web.page.ui.dom import Event
    from windrose_core.formats.editing.document import Document

_EMPTY_SCALE = 5  # pixels a unit
_SCALES = (1e-290, 1e12)  # pixels a unit; the range that floats can take
_FINEST_STEP = 3  # pixels
_MARGIN = 30  # pixels round a fitted sketch
_REST_MS = 90
_PARTS_PER_SLICE = 50  # vertices and edges; about 10 ms of work
_SLACK = {"touch": 12}  # pixels by which a pointer may miss
_USUAL_SLACK = 6  # pixels, for a mouse


class SketchPane(Pane):
    def __init__(self, sketch: "Sketch", embedded: bool) -> None:
        super().__init__(by_id("sketch"), embedded)
        self.sketch = sketch
        self.tool = "draw"
        self.view = self._painted_view = View(_EMPTY_SCALE)
        self.screen = ScreenGraph(sketch.document, sketch.positions, self.view)
        self.mode = Mode(self)
        self.cursor: Point | None = None  # the keyboard's, as a pixel
        self.on_paint: Callable[[], None] = lambda: None
        self._layer, self._overlay = by_id("sketch-graph"), by_id("sketch-overlay")
        self._seen = sketch.document, sketch.positions
        self._steered = False  # the user has chosen this view
        self._foreign: Document | None = None  # it is giving way to another graph
        self._pressed: Callable[[], Mode] | None = None  # what a drag from the press would begin
        self._hovered: str | None = None
        self._slack = _USUAL_SLACK
        self._rest = Timer()
        self._painted_size = (0.0, 0.0)
        sketch.on_change = self._on_change
        js.ResizeObserver.new(lambda entries, observer: self._on_resize()).observe(self.element)

    def _on_change(self, own: bool) -> None:
        """The view holds still under the user's hand. Otherwise it keeps the whole graph in sight."""
        sketch, (document, positions) = self.sketch, self._seen
        self._seen = sketch.document, sketch.positions
        if own:
            self._foreign = None
            self._paint_soon()
            return
        if sketch.document is not document or sketch.hindrance:
            self.mode, self._pressed = Mode(self), None
        if sketch.positions and self._has_lost_the_graph(positions):
            self._fit_view()
        self._paint_soon()

    def _paint_soon(self) -> None:
        """A slice at a time, each in a task of its own, or a large sketch would stall the page."""
        slices = self._painting()

        def carry_on() -> None:
            for _ in slices:
                self._rest.start(0, carry_on)
                break

        self._rest.start(0, carry_on)

    def forget_view(self) -> None:
        self._foreign = self.sketch.document

    def _has_lost_the_graph(self, before: "Collection[str]") -> bool:
        sketch, (width, height) = self.sketch, self.size
        if self._foreign not in (None, sketch.document):
            self._foreign = None
            return True
        if 2 * len([name for name in sketch.positions if name in before]) < len(sketch.positions):
            return True
        if self._steered:
            return False
        pixels = [self.view.show(flipped(position)) for position in sketch.positions.values()]
        xs, ys = [x for x, _ in pixels], [y for _, y in pixels]
        speck = len(pixels) > 2 and max(xs) - min(xs) < width / 8 and max(ys) - min(ys) < height / 8
        outside = min(xs) < 0 or min(ys) < 0 or max(xs) > width or max(ys) > height
        return speck or outside or not sketch.document.positions

    def _on_resize(self) -> None:
        if self.size != self._painted_size and not self._steered:
            self.fit()

    def fit(self) -> None:
        self._fit_view()
        self.paint()

    def _fit_view(self) -> None:
        points, (width, height) = (
            [flipped(position) for position in self.sketch.positions.values()],
            self.size,
        )
        rose = by_id("rose").clientWidth
        views = []
        for extent in (width - rose, height), (width, height - rose):  # beside the rose, or above it
            margin = _MARGIN if len(points) > 4 else min(extent) / 5
            views.append(fitting(points, extent, margin, _EMPTY_SCALE))
        self.view = max(views, key=lambda view: view.scale)
        if not points:
            self.view = View(_EMPTY_SCALE, 0, height - height % _EMPTY_SCALE)
        self._steered, self.cursor, self.mode = False, None, Mode(self)

    def pan(self, dx: float, dy: float) -> None:
        self._steer(self.view.panned(dx, dy))

    def zoom(self, factor: float, about: "Point") -> None:
        if type(self.mode) is Mode and _SCALES[0] < self.view.scale * factor < _SCALES[1]:
            self._steer(self.view.zoomed(factor, about))

    def _steer(self, view: View) -> None:
        """Shift what is painted, and paint afresh at rest."""
        self.view, self._steered = view, True
        left, top = view.show(self._painted_view.locate((0, 0)))
        scale = view.scale / self._painted_view.scale
        self._layer.setAttribute("transform", f"translate({left} {top}) scale({scale})")
        self._rest.start(_REST_MS, self._paint_soon)

    def paint(self) -> None:
        self._rest.stop()
        for _ in self._painting():
            pass

    def _painting(self) -> "Iterator[None]":
        screen, parts = ScreenGraph(self.sketch.document, self.sketch.positions, self.view, self.sketch.is_layered), []
        for part in paint.graph(self.sketch, screen, self.mode.lifted):
            parts.append(part)
            if len(parts) % _PARTS_PER_SLICE == 0:
                yield
        self.screen, self._painted_view, self._painted_size = screen, self.view, self.size
        self._layer.removeAttribute("transform")
        self._layer.innerHTML = "".join(parts)
        self.preview(self.cursor)
        self.on_paint()

    def catch_up(self) -> None:
        if self._rest.is_running:
            self.paint()

    def preview(self, pixel: "Point | None") -> None:
        self._hovered = None
        markup = self.mode.preview(pixel) if pixel else ""
        self._overlay.innerHTML = markup + (paint.cursor(self.cursor) if self.cursor else "")

    def enter(self, mode: Mode) -> None:
        self.mode = mode
        self.paint()

    def finish(self, pixel: "Point", extend: bool = False) -> None:
        mode, self.mode = self.mode, Mode(self)
        mode.finish(pixel, extend)
        self._paint_soon()

    def vertex_at(self, pixel: "Point") -> "str | None":
        return self.screen.vertex_at(pixel, self._slack)

    def item_at(self, pixel: "Point") -> "Item | None":
        name = self.vertex_at(pixel)
        return self.screen.edge_at(pixel, self._slack) if name is None else name

    @property
    def grid(self) -> Grid:
        return Grid(_FINEST_STEP / self.view.scale)

    def numerals_at(self, pixel: "Point") -> "tuple[str, str]":
        return self.grid.numerals(flipped(self.view.locate(pixel)))

    def snapped(self, pixel: "Point") -> "Point":
        return self.view.show(self.grid.snap(self.view.locate(pixel)))

    def describe(self, item: "Item") -> str:
        document = self.sketch.document
        if isinstance(item, str):
            return "vertex " + (document.captions.get(item) or item)
        source, target = (document.captions.get(name) or name for name in item)
        edge = document.edges.get(item)
        return f"edge from {source} to {target}, {direction_in_words(document.direction(edge)) if edge else ''}"

    def say(self, news: str) -> None:
        set_text("sketch-news", news)

    def grab(self, name: str, pixel: "Point") -> Mode:
        """Move a vertex, and the rest of the selection if it is part of it."""
        if name not in self.sketch.selection:
            self.sketch.selection = [name]
        return Moving(self, self.sketch.vertices, pixel)

    def press(self, pixel: "Point", event: "Event") -> bool:
        self.element.focus(preventScroll=True, focusVisible=False)  # first, since leaving the Name field renames
        self.catch_up()
        self.cursor, self._slack = None, _SLACK.get(event.pointerType, _USUAL_SLACK)
        name, self._pressed = self.vertex_at(pixel), None
        if name is None or self.sketch.hindrance:
            return False
        moves = (self.tool == "move") != bool(event.shiftKey or event.altKey)
        self._pressed = lambda: self.grab(name, pixel) if moves else Connecting(self, name)
        return True

    def hover(self, event: "Event") -> None:
        """A ring tells which vertex a press would take hold of."""
        name = None if self.sketch.hindrance else self.vertex_at(self.pixel_of(event))
        if name != self._hovered and type(self.mode) is Mode and not self._rest.is_running:
            self._hovered = name
            self._overlay.innerHTML = "" if name is None else paint.ring(self.screen, name)

    def drag(self, pixel: "Point") -> None:
        if self._pressed:
            begin, self._pressed = self._pressed, None
            self.enter(begin())
        self.preview(pixel)

    def drop(self, pixel: "Point") -> None:
        width, height = self.size
        if type(self.mode) is not Mode and 0 <= pixel[0] <= width and 0 <= pixel[1] <= height:
            self.finish(pixel)
        else:
            self.abort()

    def click(self, pixel: "Point", event: "Event") -> None:
        if not self.sketch.hindrance:
            self.finish(pixel, bool(event.shiftKey))

    def abort(self) -> None:
        self._pressed = None
        self.enter(Mode(self))
