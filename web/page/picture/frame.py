"""Holds the picture still while it is adjusted. Fitted afresh, it would shift whenever its extent changed."""

from web.page.model.view import distance
from web.page.picture.parts import centre_of
from web.page.ui.dom import by_id, find_all

TYPE_CHECKING = False
if TYPE_CHECKING:
    from web.page.model.view import Point
    from web.page.picture.parts import Part, Parts
    from web.page.ui.dom import Element

_LANDMARKS = 5  # vertices by which two pictures are compared
_SAME = 0.1  # pixels


class Frame:
    """While it holds, the SVG's viewBox is what the pane showed when it took hold."""

    def __init__(self, pane: "Element") -> None:
        self._pane = pane
        self._parts: Parts | None = None
        self._box: list[float] = []
        self._fitted = ""  # the picture's own viewBox
        self._place = self._measure()
        self._moved: Part | None = None  # last of all
        self._is_previewed = False

    def hold(self, parts: "Parts", moved: "Part") -> None:
        self._moved, self._is_previewed = moved, True
        if self._parts is None:
            self._parts, self._place, self._fitted = parts, self._measure(), parts.svg.getAttribute("viewBox")
            x, y, width, height = map(float, self._fitted.split())
            across, down = self._place[2:]
            unit = max(width / across, height / down)
            self._set([x + (width - across * unit) / 2, y + (height - down * unit) / 2, across * unit, down * unit])

    def release(self) -> None:
        if self._parts:
            self._parts.svg.setAttribute("viewBox", self._fitted)
        self._parts = None

    def carry_over(self, parts: "Parts | None") -> None:
        """Hold the next picture too, if it is the same but for one vertex, and unless it needs more room."""
        before, start, is_previewed = self._parts, self._text(), self._is_previewed
        self._parts, self._is_previewed = None, False
        if before is None or parts is None:
            return
        svg, shift = parts.svg, self._shift(before, parts)
        if shift is not None and ((is_previewed and not parts.are_snapped) or self._has_room(svg, shift)):
            self._parts, self._fitted = parts, svg.getAttribute("viewBox")
            self._set([self._box[0] + shift[0], self._box[1] + shift[1], self._box[2], self._box[3]])
        if shift is not None and is_previewed:  # it is there already
            svg.classList.remove("gliding")
            for animation in find_all("animate, animateTransform", svg):
                animation.remove()
        for animation in find_all(":scope > animate", svg):
            animation.setAttribute("values", start + ";" + svg.getAttribute("viewBox"))

    def follow_resize(self) -> None:
        """A notice that comes or goes must not move the picture. Another window size fits it anew."""
        (whole, top, width, height), self._place = self._place, self._measure()
        if self._parts and (whole, width) == (self._place[0], self._place[2]) and height and self._place[3]:
            x, y, across, down = self._box
            lower = (self._place[1] - top) / self._parts.view_in(self._pane).scale
            self._set([x, y + lower, across, down * self._place[3] / height])
        else:
            self.release()

    def _measure(self) -> "tuple[float, float, float, float]":
        """The height of the whole section, and the pane's top within it, width and height."""
        whole, box = by_id("picture-pane").getBoundingClientRect(), self._pane.getBoundingClientRect()
        return whole.height, box.top - whole.top, box.width, box.height

    def _shift(self, before: "Parts", after: "Parts") -> "Point | None":
        count, shifts = before.vertices.length, []
        for index in range(0, count if count == after.vertices.length else 0, max(1, count // _LANDMARKS)):
            old = before.vertices.item(index)
            part = {"vertex": old.getAttribute("data-name")}
            new = after.element(part)
            if new and part != self._moved:
                (x, y), (old_x, old_y) = centre_of(new), centre_of(old)
                shifts.append((x - old_x, y - old_y))
        needed = max(min(2, len(shifts)), len(shifts) - 1)
        common = [one for one in shifts if sum([distance(one, other) < _SAME for other in shifts]) >= needed]
        return common[0] if common else None

    def _has_room(self, svg: "Element", shift: "Point") -> bool:
        (left, top, width, height), box = self._box, svg.getBBox()
        x, y = box.x - shift[0] - left, box.y - shift[1] - top
        return bool(0 <= x <= width - box.width and 0 <= y <= height - box.height)

    def _set(self, box: "list[float]") -> None:
        assert self._parts is not None
        self._box = box
        self._parts.svg.setAttribute("viewBox", self._text())

    def _text(self) -> str:
        return " ".join([f"{value:.3f}" for value in self._box])
