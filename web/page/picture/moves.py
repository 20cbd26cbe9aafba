"""A vertex, a bend or a label on the move. Shifts are in the SVG's pixels, from where it began."""

from web.page.model.view import distance
from web.page.picture import overlay
from web.page.picture.nearest import nearest_in
from web.page.picture.preview import LiftedPreview, Preview

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from web.page.model.client import Listener, Message
    from web.page.model.view import Point, View
    from web.page.picture.parts import Part, Parts

_LEAST = 0.05  # pixels; a shorter move changes nothing


class Move:
    """It follows the pointer once it has begun, which waits for the worker to tell its region."""

    has_region = True
    job = "move"  # of the worker, when it is dropped

    def __init__(self, part: "Part") -> None:
        self.part = part
        self.wanted: Point | None = None  # None while it is only pressed
        self.by: Point = (0, 0)
        self._snap = 0.0
        self._corners: list[Point] = []
        self._start: Point = (0, 0)
        self._preview: Preview | None = None

    @property
    def has_begun(self) -> bool:
        return self._preview is not None

    def begin(self, parts: "Parts", corners: "list[Point]") -> None:
        self._corners, self._start = corners, parts.position(self.part)
        self._preview = self._preview_in(parts)
        if self.wanted:
            self.aim(self.wanted, self._snap)

    def aim(self, wanted: "Point", snap: float = 0) -> None:
        """Within `snap` of making a segment upright or level, it does that, if its direction allows."""
        self.wanted, self._snap = wanted, snap
        if self._preview:
            self.by = self._allowed(wanted)
            for axis in 0, 1:
                for anchor in self._preview.anchors:
                    offset = anchor[axis] - self._start[axis]
                    snapped = (self.by[0], offset) if axis else (offset, self.by[1])
                    if abs(offset - self.by[axis]) < snap and self._allowed(snapped) == snapped:
                        self.by = snapped
            self._preview.shift(self.by)

    def step(self, dx: float, dy: float) -> None:
        x, y = self.by if self._preview else self.wanted or (0, 0)
        self.aim((x + dx, y + dy))

    def take_back(self) -> None:
        if self._preview and self.wanted:
            self._preview.restore()
        self._preview, self.by = None, (0, 0)

    def markup(self, view: "View") -> str:
        return overlay.region(self._corners, self._start, view) if self._preview and self.wanted else ""

    def request(self) -> "Message | None":
        return dict(self.part, by=self.by) if distance(self.by, (0, 0)) > _LEAST else None

    def _preview_in(self, parts: "Parts") -> Preview:
        return Preview(parts, self.part)

    def _allowed(self, wanted: "Point") -> "Point":
        return nearest_in(self._corners, wanted)


class SteeringMove(Move):
    """A vertex of a layered drawing goes anywhere, and only the sides of its neighbours that it lands on count."""

    has_region = False
    job = "steer"

    def __init__(self, part: "Part") -> None:
        super().__init__(part)
        self._neighbours: list[Point] = []

    def markup(self, view: "View") -> str:
        if not (self._preview and self.wanted):
            return ""
        at = self._start[0] + self.by[0], self._start[1] + self.by[1]
        return overlay.bearings([(neighbour, at) for neighbour in self._neighbours], view)

    def _preview_in(self, parts: "Parts") -> Preview:
        preview = LiftedPreview(parts, self.part)
        self._neighbours = preview.anchors
        return preview

    def _allowed(self, wanted: "Point") -> "Point":
        return wanted


class SnappingMove(Move):
    """A vertex of a schematic drawing jumps to each place that the worker finds near the pointer."""

    has_region = False
    job = "move-snapped"

    def __init__(self, part: "Part", ask: "Callable[[Message, Listener], None]") -> None:
        super().__init__(part)
        self._ask = ask
        self._asked: Point | None = None  # one at a time, or a moving pointer would never get an answer
        self._lines: list[list[Point]] = []

    def aim(self, wanted: "Point", snap: float = 0) -> None:
        self.wanted = wanted
        if self._preview and not self._asked:
            self._asked = wanted
            self._ask(dict(self.part, by=wanted), self._receive)

    def step(self, dx: float, dy: float) -> None:
        x, y = self.wanted or (0, 0)
        self.aim((x + dx, y + dy))

    def markup(self, view: "View") -> str:
        return overlay.bearings(self._lines, view) if self._preview else ""

    def request(self) -> "Message | None":
        self._asked = self.wanted  # nothing more is asked
        return dict(self.part, by=self.wanted, shown=self.by)

    def _receive(self, reply: "Message") -> None:
        asked, self._asked = self._asked, None
        if self._preview and "by" in reply:
            self.by, (x, y) = tuple(reply["by"]), self._start
            self._lines = [[(x + right, y + down) for right, down in line] for line in reply["lines"]]
            self._preview.shift(self.by)
        if self.wanted and self.wanted != asked:
            self.aim(self.wanted)

    def _preview_in(self, parts: "Parts") -> Preview:
        return LiftedPreview(parts, self.part)


class LabelMove(Move):
    """The label goes to that side of its vertex where it is dropped."""

    has_region = False

    def __init__(self, part: "Part", grip: "Point") -> None:
        super().__init__(part)
        self._grip = grip

    def markup(self, view: "View") -> str:
        return overlay.sides(view.show(self._start), self._side()) if self._preview and self.wanted else ""

    def request(self) -> "Message | None":
        return dict(self.part, by=(0, 0), fields={"side": self._side()})

    def _side(self) -> str:
        return overlay.side_towards(self._start, (self._grip[0] + self.by[0], self._grip[1] + self.by[1]))

    def _preview_in(self, parts: "Parts") -> Preview:
        return Preview(parts, self.part, only_label=True)

    def _allowed(self, wanted: "Point") -> "Point":
        return wanted


class EdgeLabelMove(Move):
    """The label stays where it is dropped, as seen from its edge."""

    has_region = False

    def __init__(self, part: "Part") -> None:
        super().__init__(part)
        self._middle: Point = (0, 0)

    def markup(self, view: "View") -> str:
        return ""

    def request(self) -> "Message | None":
        return super().request() and dict(self.part, labelAt=[at + by for at, by in zip(self._middle, self.by)])

    def _preview_in(self, parts: "Parts") -> Preview:
        box = parts.element(self.part).querySelector("text.edge-label").getBBox()
        self._middle = box.x + box.width / 2, box.y + box.height / 2
        return Preview(parts, self.part, only_label=True)

    def _allowed(self, wanted: "Point") -> "Point":
        return wanted
