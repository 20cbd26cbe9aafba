"""Shifts a vertex, a bend or a label in the SVG on show, until the worker's checked picture takes its place."""

import math

from web.page.picture.parts import centre_of, listed, points_of, route_of
from web.page.ui.dom import find_all

TYPE_CHECKING = False
if TYPE_CHECKING:
    from web.page.model.view import Point
    from web.page.picture.parts import Part, Parts
    from web.page.ui.dom import Element


class Preview:
    def __init__(self, parts: "Parts", part: "Part", only_label: bool = False) -> None:
        element = parts.element(part)
        self._shifted, self._edges = [], []
        if only_label:
            self._shifted = find_all("text" if "vertex" in part else ".edge-label, .patch", element)
        elif "rank" in part:
            self._edges = [_Edge(parts, element, part["rank"])]
        else:
            self._shifted, index = [element], element.getAttribute("data-index")
            for end, rank in ("source", 0), ("target", -1):
                edges = find_all(f'.edge[data-{end}="{index}"]', parts.svg)
                self._edges += [_Edge(parts, edge, rank) for edge in edges]

    @property
    def anchors(self) -> "list[Point]":
        """The far ends of the segments that move."""
        return [anchor for edge in self._edges for anchor in edge.anchors]

    def shift(self, by: "Point") -> None:
        for element in self._shifted:
            element.setAttribute("transform", f"translate({by[0]} {by[1]})")
        for edge in self._edges:
            edge.shift(by)

    def restore(self) -> None:
        for element in self._shifted:
            element.removeAttribute("transform")
        for edge in self._edges:
            edge.restore()


class LiftedPreview(Preview):
    """The vertex moves alone, and its edges fade, since they will be routed afresh."""

    def __init__(self, parts: "Parts", part: "Part") -> None:
        vertex = parts.element(part)
        self._shifted, self._edges, self._faded = [vertex], [], parts.edges_at(vertex)
        ends = {centre_of(parts.end_of(edge, end)) for edge in self._faded for end in ("source", "target")}
        self._neighbours = list(ends - {centre_of(vertex)})

    @property
    def anchors(self) -> "list[Point]":
        return self._neighbours

    def shift(self, by: "Point") -> None:
        super().shift(by)
        for edge in self._faded:
            edge.classList.add("lifted")

    def restore(self) -> None:
        super().restore()
        for edge in self._faded:
            edge.classList.remove("lifted")


class _Edge:
    """An edge with one moving point."""

    def __init__(self, parts: "Parts", edge: "Element", rank: int) -> None:
        self._edge, self._markup, self._rank = edge, edge.innerHTML, rank
        self._route = route_of(edge)
        self.anchors = [self._route[at] for at in ((1,) if rank == 0 else (-2,) if rank < 0 else (rank - 1, rank + 1))]
        self._lines = [(line, points_of(line)) for line in find_all("polyline", edge)]
        self._curves, self._texts = find_all("path", edge), find_all("text, .patch", edge)
        self._arrow = edge.querySelector(".arrow")
        outline = parts.end_of(edge, "target").querySelector(".outline")
        box = outline.getBBox() if outline else None
        self._outline = (outline.nodeName == "rect", box.width / 2, box.height / 2) if box else None

    def shift(self, by: "Point") -> None:
        route = self._moved(self._route, by)
        for line, points in self._lines:  # transit lines run beside the route
            line.setAttribute("points", listed(self._moved(points, by) if len(points) == len(route) else route))
        for curve in self._curves:
            curve.setAttribute("d", "M" + listed(route))
        for text in self._texts:
            text.setAttribute("transform", f"translate({by[0] / 2} {by[1] / 2})")
        if self._arrow:
            (x, y), (old_x, old_y) = route[-1], self._route[-1]
            angle, old = _arrival(route), _arrival(self._route)
            back = self._rim(angle) - self._rim(old)
            onto = f"translate({x} {y}) rotate({math.degrees(angle)}) translate({back} 0)"
            self._arrow.setAttribute("transform", f"{onto} rotate({-math.degrees(old)}) translate({-old_x} {-old_y})")

    def restore(self) -> None:
        self._edge.innerHTML = self._markup

    def _moved(self, points: "list[Point]", by: "Point") -> "list[Point]":
        moved, (x, y) = list(points), points[self._rank]
        moved[self._rank] = x + by[0], y + by[1]
        return moved

    def _rim(self, angle: float) -> float:
        """From the target's centre to its box or diamond. A disc is the same all round."""
        if self._outline is None:
            return 0
        is_box, width, height = self._outline
        across, down = abs(math.cos(angle)) / width, abs(math.sin(angle)) / height
        return float(1 / (max(across, down) if is_box else across + down))


def _arrival(route: "list[Point]") -> float:
    return math.atan2(route[-2][1] - route[-1][1], route[-2][0] - route[-1][0])
