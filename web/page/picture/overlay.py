"""What is drawn over the picture while it is adjusted: the selection, bends, a region, and a label's sides."""

import math

from web.page.picture.parts import centre_of, listed, points_of, route_of
from web.page.ui.dom import document
from windrose_core.formats.common.statements import SIDES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from web.page.model.view import Point, View
    from web.page.picture.parts import Part, Parts
    from web.page.ui.dom import Element

_RING_GAP, _BEND_RADIUS, _SIDES_RADIUS = 4, 4.5, 30  # pixels of the pane


def create_overlay() -> "Element":
    overlay = document.createElementNS("http://www.w3.org/2000/svg", "svg")
    overlay.id = "adjusting"
    overlay.setAttribute("aria-hidden", "true")
    return overlay


def selection(parts: "Parts", part: "Part", view: "View", by: "Point" = (0, 0)) -> str:
    """`by` is how far a preview has shifted a vertex. An edge's route has moved with it."""
    element = parts.element(part)
    if "vertex" not in part:
        return _along(element, view) + bends(parts, part, view)
    x, y = centre_of(element)
    x, y = view.show((x + by[0], y + by[1]))
    shape = element.querySelector(".outline") or element.querySelector("circle")
    box, gap = shape.getBBox(), _RING_GAP * (2 if shape.nodeName == "polygon" else 1)
    across, down = view.scale * box.width / 2 + gap, view.scale * box.height / 2 + gap
    if shape.nodeName == "polygon":
        (centre_x, centre_y), grown = centre_of(element), 2 * down / box.height
        tips = [(x + grown * (tip[0] - centre_x), y + grown * (tip[1] - centre_y)) for tip in points_of(shape)]
        return f'<polygon class="picked" points="{listed(tips)}"/>'
    rounding = across if shape.nodeName != "rect" else 4 * view.scale + gap
    size = f'width="{2 * across}" height="{2 * down}" rx="{rounding}"'
    return f'<rect class="picked" x="{x - across}" y="{y - down}" {size}/>'


def _along(edge: "Element", view: "View") -> str:
    """A loop, or an edge that bows away from its route, is a curve."""
    curve, width = edge.querySelector("path"), 2 * _RING_GAP + 2 * view.scale
    if curve:
        onto = f'transform="translate({view.left} {view.top}) scale({view.scale})"'
        return f'<path class="picked-edge" d="{curve.getAttribute("d")}" {onto} stroke-width="{width / view.scale}"/>'
    route = [view.show(point) for point in route_of(edge)]
    return f'<polyline class="picked-edge" points="{listed(route)}" stroke-width="{width}"/>'


def bends(parts: "Parts", part: "Part", view: "View") -> str:
    inner = route_of(parts.element(part))[1:-1] if parts.are_movable and "edge" in part else []
    return "".join([_dot(view.show(point), rank == part.get("rank")) for rank, point in enumerate(inner, 1)])


def region(corners: "Sequence[Point]", start: "Point", view: "View") -> str:
    shown = [view.show((start[0] + x, start[1] + y)) for x, y in corners]
    return f'<polygon class="region" points="{listed(shown)}"/>'


def bearings(lines: "Sequence[Sequence[Point]]", view: "View") -> str:
    """They stand for the edges of a vertex that is on the move."""
    return "".join([f'<polyline class="bearing" points="{listed(list(map(view.show, line)))}"/>' for line in lines])


def side_towards(centre: "Point", point: "Point") -> str:
    return SIDES[round(math.atan2(point[0] - centre[0], centre[1] - point[1]) * 4 / math.pi) % 8]


def sides(centre: "Point", chosen: str) -> str:
    dots = []
    for rank, side in enumerate(SIDES):
        east, north = math.sin(rank * math.pi / 4), math.cos(rank * math.pi / 4)
        dots.append(_dot((centre[0] + _SIDES_RADIUS * east, centre[1] - _SIDES_RADIUS * north), side == chosen))
    return "".join(dots)


def _dot(at: "Point", is_chosen: bool) -> str:
    kind = "handle chosen" if is_chosen else "handle"
    return f'<circle class="{kind}" cx="{at[0]}" cy="{at[1]}" r="{_BEND_RADIUS}"/>'
