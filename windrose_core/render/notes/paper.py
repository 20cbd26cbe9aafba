"""Squared paper behind a map of rooms."""

import math

from windrose_core.measure.maps import SQUARES
from windrose_core.model.drawing import Pixel
from windrose_core.render.scene import Line, Paint, Scene

_MOST_LINES = 1000  # each way; a larger map gets larger squares


def add_paper(scene: Scene, room: Pixel, unit: float) -> None:
    """Under all that the scene holds, with a square to spare. Its lines meet at this room."""
    (left, top, right, bottom), (x, y) = scene.extent or (0, 0, 0, 0), room
    side = unit / SQUARES
    side *= math.ceil(max(right - left, bottom - top, 1) / side / _MOST_LINES)

    def ruled(origin: float, low: float, high: float) -> list[float]:
        steps = range(math.floor((low - origin) / side - 0.9), math.ceil((high - origin) / side + 0.9) + 1)
        return [round(origin + step * side, 1) for step in steps]

    xs, ys, paint = ruled(x, left, right), ruled(y, top, bottom), Paint("rule")
    scene.add("grid", [Line([(x, ys[0]), (x, ys[-1])], paint) for x in xs])
    scene.add("grid", [Line([(xs[0], y), (xs[-1], y)], paint) for y in ys])
