"""Where the vertices stand when an exercise opens. It tells nothing of the answer."""

import math
from random import Random

from windrose_core.check import find_fault
from windrose_core.drawing import Drawing, given_drawing
from windrose_core.geometry import exact
from windrose_core.instance import Instance

BOARD = 1000  # coordinates are the integers up to this, each way
_MARGIN = 100
_CLOSEST = 60  # given positions any nearer than this are too hard to tell apart
_SHUFFLES = 50


def starting_drawing(instance: Instance) -> Drawing:
    """The given positions, unless they solve it already; otherwise a circle in a shuffled order."""
    drawing = _on_board(instance)
    if drawing and find_fault(instance, drawing):
        return drawing
    count, random = len(instance.vertices), Random(0)
    radius, angles = BOARD / 2 - _MARGIN, [math.tau * (rank + 0.3) / count for rank in range(count)]
    circle = [
        (round(BOARD / 2 + radius * math.sin(a)), round(BOARD / 2 + radius * math.cos(a))) for a in angles
    ]
    for _ in range(_SHUFFLES):
        drawing = Drawing(sorted(circle, key=lambda point: random.random()), [()] * len(instance.edges))
        if find_fault(instance, drawing):
            break
    assert drawing is not None
    return drawing


def _on_board(instance: Instance) -> Drawing | None:
    """Stretching each axis changes neither quadrants nor crossings."""
    given = given_drawing(instance)
    if given is None or find_fault(instance, given) is None:
        return None
    axes = []
    for values in zip(*map(exact, given.points)):
        low, span = min(values), max(values) - min(values) or 1
        axes.append([_MARGIN + round((value - low) / span * (BOARD - 2 * _MARGIN)) for value in values])
    points = list(zip(*axes))
    if any(
        math.dist(point, other) < _CLOSEST for rank, point in enumerate(points) for other in points[:rank]
    ):
        return None
    return Drawing(points, [()] * len(instance.edges))
