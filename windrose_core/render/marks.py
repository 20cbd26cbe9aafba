"""How edges and vertices look, by what a picture has to say about them."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from windrose_core.render.frame import Spot
from windrose_core.render.scene import Paint, Polygon

DASHED = (6.0, 6.0)
DOTTED = (0.1, 5.0)


class EdgeMark(NamedTuple):
    role: str = ""
    colour: str | None = None  # by default that of the edge's diagonal
    width: float = 1.8
    dash: tuple[float, ...] = ()
    wash: str | None = None  # the colour of a broad band beneath it
    tag: str = ""  # a few words beside it

    def paint(self, line: Sequence[Spot]) -> Paint:
        rises = (line[-1][0] > line[0][0]) == (line[-1][1] < line[0][1])
        return Paint(self.colour or ("rising" if rises else "falling"), None, self.width, self.dash)


class VertexMark(NamedTuple):
    role: str = ""
    colour: str = "ink"
    fill: str = "paper"
    width: float = 1.4
    label_colour: str = "ink"


PLAIN_EDGE = EdgeMark()
DIMMED_EDGE = EdgeMark("dimmed", "faint", 1.3)
DIMMED_ASTRAY_EDGE = EdgeMark("dimmed astray", "faint", 1.3, (4.0, 4.5))
CONFLICT_EDGE = EdgeMark("conflict", "alert", 2.8)
ASTRAY_EDGE = EdgeMark("conflict astray", "alert", 2.8, DASHED)
SET_ASIDE_EDGE = EdgeMark("set-aside", "alert", 1.8, (5.0, 5.0))
CHANGED_EDGE = EdgeMark("changed", width=2.6, wash="accent-wash")

PLAIN_VERTEX = VertexMark()
DIMMED_VERTEX = VertexMark("dimmed", "faint", width=1.2, label_colour="muted")
CONFLICT_VERTEX = VertexMark("conflict", "alert", "alert-wash", 2)

WASH_WIDTH = 12


def arrow_length(paint: Paint) -> float:
    return 5.5 + 2.3 * paint.width


def arrowhead(
    line: Sequence[Spot], start_radius: float, end_radius: float, paint: Paint, length: float
) -> Polygon | None:
    """A head whose tip touches the last vertex's disc. It shrinks on a short edge, and at last goes."""
    room = math.dist(line[0], line[-1]) - start_radius - end_radius
    length = min(length, 0.6 * room)
    if length < 2.5:
        return None
    tip_x, tip_y = _back_from_end(line, end_radius)
    base_x, base_y = _back_from_end(line, end_radius + length)
    dx, dy = base_x - tip_x, base_y - tip_y
    wing_x, wing_y = -0.36 * dy, 0.36 * dx
    points = [
        (round(tip_x, 1), round(tip_y, 1)),
        (round(base_x + wing_x, 1), round(base_y + wing_y, 1)),
        (round(base_x - 0.2 * dx, 1), round(base_y - 0.2 * dy, 1)),
        (round(base_x - wing_x, 1), round(base_y - wing_y, 1)),
    ]
    return Polygon(points, Paint(fill=paint.stroke), "arrow")


def along(line: Sequence[Spot], share: float) -> tuple[Spot, Spot]:
    """The spot at a share of the line's length, and the unit step of the line there."""
    left = share * sum(map(math.dist, line, line[1:]))
    for start, end in pairwise(line):
        length = math.dist(start, end)
        if length and left <= length:
            dx, dy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
            return (start[0] + left * dx, start[1] + left * dy), (dx, dy)
        left -= length
    return line[-1], (1, 0)


def _back_from_end(line: Sequence[Spot], distance: float) -> Spot:
    x, y = line[-1]
    for next_x, next_y in line[-2::-1]:
        length = math.hypot(next_x - x, next_y - y)
        if distance < length:
            return x + (next_x - x) * distance / length, y + (next_y - y) * distance / length
        x, y, distance = next_x, next_y, distance - length
    return x, y
