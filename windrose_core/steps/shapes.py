"""Shapes that several steps draw: filled corners, and faces with words in them."""

import math
from collections.abc import Sequence
from itertools import pairwise

from windrose_core.render.frame import Spot
from windrose_core.render.obstacles import distance_to
from windrose_core.render.scene import Paint, Polygon, box_around

_SAMPLES = 9  # each way
_ROOMY = 46  # pixels from the nearest edge; beyond it, being central counts for more


def heading_of(line: Sequence[Spot]) -> float:
    """Radians, clockwise on the page."""
    return math.atan2(line[1][1] - line[0][1], line[1][0] - line[0][0])


def arc(centre: Spot, radius: float, start: float, sweep: float) -> list[Spot]:
    pieces = max(1, math.ceil(sweep / 0.15))
    angles = (start + sweep * piece / pieces for piece in range(pieces + 1))
    return [polar(centre, radius, angle) for angle in angles]


def polar(centre: Spot, radius: float, angle: float) -> Spot:
    return round(centre[0] + radius * math.cos(angle), 1), round(centre[1] + radius * math.sin(angle), 1)


def sector(first: Sequence[Spot], second: Sequence[Spot], radius: float, colour: str, role: str) -> Polygon:
    """The corner clockwise from one line to another that starts at the same spot."""
    start = heading_of(first)
    rim = arc(first[0], radius, start, (heading_of(second) - start) % math.tau)
    return Polygon([first[0], *rim], Paint(colour, f"{colour}-wash", 1.1), role)


def roomiest_spot(outline: Sequence[Spot], others: Sequence[Spot] = ()) -> tuple[Spot, float]:
    """A spot inside a polygon that is far from its sides and the other spots, and how far."""
    sides = [(*a, b[0] - a[0], b[1] - a[1], 0) for a, b in pairwise([*outline, outline[0]])]
    left, top, right, bottom = box_around(outline)
    middle = (left + right) / 2, (top + bottom) / 2

    def room(spot: Spot) -> float:
        gaps = [distance_to(side, spot) for side in sides] + [math.dist(spot, o) - 26 for o in others]
        return min(gaps) if _is_inside(spot, outline) else 0

    def worth(spot: Spot) -> float:
        return min(room(spot), _ROOMY) - math.dist(spot, middle) / 1000

    shares = [(rank + 0.5) / _SAMPLES - 0.5 for rank in range(_SAMPLES)]
    best, width, height = middle, right - left, bottom - top
    for _ in range(2):
        best = max(((best[0] + a * width, best[1] + b * height) for a in shares for b in shares), key=worth)
        width, height = width / 4, height / 4
    return (round(best[0], 1), round(best[1], 1)), room(best)


def _is_inside(spot: Spot, outline: Sequence[Spot]) -> bool:
    x, y = spot
    crossings = sum(
        (ay > y) != (by > y) and x < ax + (y - ay) * (bx - ax) / (by - ay)
        for (ax, ay), (bx, by) in pairwise([*outline, outline[0]])
    )
    return crossings % 2 == 1
