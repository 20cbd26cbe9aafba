"""Arrowheads."""

import math
from collections.abc import Sequence

from windrose_core.geometry.pixels import length_of
from windrose_core.instance import Instance
from windrose_core.model.drawing import Pixel
from windrose_core.render.scene import Paint, Polygon

_WING = 0.36  # of the length
_NOTCH = 0.2  # of the length, cut into the base
_SHORTEST = 2.5  # pixels; a smaller head is a blot


def angles_beside_ends(instance: Instance, lines: Sequence[Sequence[Pixel]]) -> list[float]:
    """For each edge, the angle at its target to the nearest other edge there."""
    ends_at: list[list[tuple[float, int]]] = [[] for _ in instance.vertices]
    for index, (edge, line) in enumerate(zip(instance.edges, lines)):
        ends_at[edge.source].append((math.atan2(line[1][1] - line[0][1], line[1][0] - line[0][0]), -1))
        ends_at[edge.target].append((math.atan2(line[-2][1] - line[-1][1], line[-2][0] - line[-1][0]), index))
    angles = [math.pi] * len(lines)
    for ends in ends_at:
        ends.sort()
        for rank, (bearing, index) in enumerate(ends if len(ends) > 1 else ()):
            if index >= 0:
                before, after = ends[rank - 1][0], ends[(rank + 1) % len(ends)][0]
                angles[index] = min((bearing - before) % math.tau, (after - bearing) % math.tau)
    return angles


def arrowhead(
    line: Sequence[Pixel], radii: tuple[float, float], paint: Paint, angle: float = math.pi
) -> Polygon | None:
    """A head whose tip touches the target's disc, or stands back from it where other edges come too close.

    It shrinks on a short edge, and at last goes.
    """
    length_between = length_of(line) - sum(radii)
    length = min(5.5 + 2.3 * paint.width, 0.6 * length_between)
    if length < _SHORTEST:
        return None
    back = 1.5 * _WING * length / max(angle, 1e-3) - radii[1] - length
    back = min(back, (length_between - length) / 2) if back > length / 2 else 0.4
    tip_x, tip_y = _back_from_end(line, radii[1] + back)
    base_x, base_y = _back_from_end(line, radii[1] + back + length)
    dx, dy = base_x - tip_x, base_y - tip_y
    points = [
        (round(tip_x, 1), round(tip_y, 1)),
        (round(base_x - _WING * dy, 1), round(base_y + _WING * dx, 1)),
        (round(base_x - _NOTCH * dx, 1), round(base_y - _NOTCH * dy, 1)),
        (round(base_x + _WING * dy, 1), round(base_y - _WING * dx, 1)),
    ]
    return Polygon(points, Paint(fill=paint.stroke), "arrow")


def _back_from_end(line: Sequence[Pixel], distance: float) -> Pixel:
    x, y = line[-1]
    for next_x, next_y in line[-2::-1]:
        length = math.hypot(next_x - x, next_y - y)
        if distance < length:
            return x + (next_x - x) * distance / length, y + (next_y - y) * distance / length
        x, y, distance = next_x, next_y, distance - length
    return x, y
