"""The vertices, edges and bends of the SVG on show, which web/worker/screen.py describes.

A part is named as the worker's jobs take it: {"vertex": name}, {"edge": index}, or for a bend {"edge": index,
"rank": rank}. A loop or a repeated edge is {"written": index}. Points are in the SVG's own pixels.
"""

import js

from web.page.model.view import View, distance
from web.page.picture.nearest import nearest_on
from web.page.ui.dom import find_all

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from web.page.model.view import Point
    from web.page.ui.dom import Element

    Part = dict[str, Any]

_MOST_SEARCHED = 800  # vertices and edges; reading more would stall the page, so only a direct hit counts
_WIDEST_SLACK = 24  # of the SVG's pixels, so that a picture seen from afar can still be panned


def centre_of(vertex: "Element") -> "Point":
    disc = vertex.querySelector("circle")
    return float(disc.getAttribute("cx")), float(disc.getAttribute("cy"))


def points_of(shape: "Element") -> "list[Point]":
    pairs = [pair.split(",") for pair in shape.getAttribute("points").split()]
    return [(float(x), float(y)) for x, y in pairs]


def route_of(edge: "Element") -> "list[Point]":
    return points_of(edge.querySelector("polyline"))


def listed(points: "list[Point]") -> str:
    return " ".join([f"{x:.2f},{y:.2f}" for x, y in points])


def is_handle(part: "Part | None") -> bool:
    """Whether it is a vertex or a bend."""
    return part is not None and ("vertex" in part or "rank" in part)


class Parts:
    def __init__(self, svg: "Element") -> None:
        self.svg = svg
        self.are_steered = svg.getAttribute("data-adjustable") == "direction"
        self.are_snapped = svg.getAttribute("data-adjustable") == "position" and svg.hasAttribute("data-snaps")
        self.are_movable = svg.getAttribute("data-adjustable") == "position" and not self.are_snapped  # all, freely
        self.vertices, self.edges = svg.querySelectorAll(".vertices > g"), svg.querySelectorAll(".edges > g")
        self._shapes: tuple[list[tuple[Point, Part]], list[tuple[list[Point], Part]]] | None = None

    def view_in(self, pane: "Element") -> View:
        """From the SVG's pixels to the pane's."""
        box, matrix = pane.getBoundingClientRect(), self.svg.getScreenCTM()
        return View(matrix.a, matrix.e - box.left, matrix.f - box.top)

    def element(self, part: "Part") -> "Element":
        """None if the picture has no such part."""
        if "vertex" in part:
            return self.svg.querySelector('.vertex[data-name="' + js.CSS.escape(part["vertex"]) + '"]')
        if "written" in part:
            return self.svg.querySelector('.edge[data-written="' + str(part["written"]) + '"]')
        edge = self.svg.querySelector('.edge[data-index="' + str(part["edge"]) + '"]')
        return edge if edge and part.get("rank", 0) < len(route_of(edge)) - 1 else None

    def end_of(self, edge: "Element", end: str) -> "Element":
        return self.vertices.item(int(edge.getAttribute("data-" + end)))

    def position(self, part: "Part") -> "Point":
        element = self.element(part)
        if "vertex" in part:
            return centre_of(element)
        route = route_of(element)
        middle = (route[0][0] + route[-1][0]) / 2, (route[0][1] + route[-1][1]) / 2
        return route[part["rank"]] if "rank" in part else nearest_on(route, middle)

    def can_move(self, part: "Part") -> bool:
        return self.are_movable or ((self.are_steered or self.are_snapped) and "vertex" in part)

    def edges_at(self, vertex: "Element") -> "list[Element]":
        index = vertex.getAttribute("data-index")
        return find_all(f'.edge[data-source="{index}"], .edge[data-target="{index}"]', self.svg)

    def in_words(self, part: "Part") -> str:
        if "vertex" in part:
            return "Vertex " + str(part["vertex"])
        source, target = [self.end_of(self.element(part), end).dataset.name for end in ("source", "target")]
        return ("Bend " + str(part["rank"]) + " of the edge" if "rank" in part else "Edge") + f" {source} to {target}"

    def after(self, part: "Part | None", kind: str, step: int) -> "Part | None":
        """The next vertex, edge or bend, or with a step of -1 the one before."""
        if kind == "vertex":
            row = [self.part_of(self.vertices.item(index)) for index in range(self.vertices.length)]
        else:
            row = [self.part_of(group) for group in find_all(".edges > .edge", self.svg)]
        if kind == "bend":
            row = [each for _, each in self._read()[0] if "rank" in each]
        return row[(row.index(part) + step if part in row else min(step, 0)) % len(row)] if row else None

    def hit(self, target: "Element", point: "Point", slack: float) -> "Part | None":
        """What is meant by a pointer that is on an element, and may miss by some slack."""
        group = target.closest(".vertex, .edge")
        direct = self.part_of(group) if group else None
        if (is_handle(direct) and not is_label_beside(target)) or self._count > _MOST_SEARCHED:
            return direct
        (handles, routes), slack = self._read(), min(slack, _WIDEST_SLACK)
        x, y = point
        near = [(distance(at, point), part) for at, part in handles if abs(at[0] - x) < slack > abs(at[1] - y)]
        if not near and not direct:
            routes = [(route, part) for route, part in routes if _spans(route, point, slack)]
            near = [(distance(nearest_on(route, point), point), part) for route, part in routes]
        gap, nearest = min(near, key=lambda pair: pair[0]) if near else (slack, None)
        return nearest if gap < slack else direct

    @property
    def _count(self) -> int:
        return int(self.vertices.length + self.edges.length)

    def part_of(self, group: "Element") -> "Part":
        name = group.getAttribute("data-name")
        if name is not None:
            return {"vertex": name}
        if group.matches(".repeat, .loop"):
            return {"written": int(group.getAttribute("data-written"))}
        return {"edge": int(group.getAttribute("data-index"))}

    def _read(self) -> "tuple[list[tuple[Point, Part]], list[tuple[list[Point], Part]]]":
        """The handles with their points, and the edges with their routes."""
        if self._shapes is None:
            handles = [(centre_of(group), self.part_of(group)) for group in find_all(".vertices > g", self.svg)]
            routes = [(route_of(group), self.part_of(group)) for group in find_all(".edges > .edge", self.svg)]
            for route, edge in routes if self.are_movable else ():
                handles += [(route[rank], dict(edge, rank=rank)) for rank in range(1, len(route) - 1) if "edge" in edge]
            self._shapes = handles, routes
        return self._shapes


def is_label_beside(element: "Element") -> bool:
    """Whether it is a line of a label that stands outside its vertex."""
    text = element.closest(".vertex text")
    if not text or text.parentNode.querySelector(".outline"):
        return False
    box, radius = text.getBBox(), float(text.parentNode.querySelector("circle").getAttribute("r"))
    return distance((box.x + box.width / 2, box.y + box.height / 2), centre_of(text.parentNode)) > radius


def _spans(route: "list[Point]", point: "Point", slack: float) -> bool:
    """Whether the point is in the box round the route."""
    return all(min(values) - slack < at < max(values) + slack for at, values in zip(point, zip(*route)))
