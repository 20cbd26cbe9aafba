"""Turning or mirroring a finished layout, where neither directions nor hints say which way it should lie."""

from cmath import phase, rect
from collections.abc import Sequence
from itertools import pairwise
from math import tau
from typing import TypeVar

from windrose_core.geometry.floats import bounds, dot, unit
from windrose_core.layout.common.layout import Layout
from windrose_core.model.directions import ANY, EAST, NE, NORTH, NW, SE, SOUTH, SW, WEST

AnyLayout = TypeVar("AnyLayout", bound=Layout)

_REGULAR = 0.25  # how well edges must agree on a lattice for it to count
_MOST_TALLER = 1.5  # times the height of the flattest way to lie
_MIRROR_AXES = (
    ({NORTH, SOUTH, ANY}, 1j),
    ({EAST, WEST, ANY}, 1),
    ({1 << NE, 1 << SW}, 1 + 1j),
    ({1 << SE, 1 << NW}, -1 + 1j),
)


def upright(layout: AnyLayout) -> AnyLayout:
    directions, component = set(layout.part.directions), layout.part.component
    if directions == {ANY}:
        return _as_first_named(layout, [1, 1j, -1, -1j] if layout.bent else _levelling_turns(layout))
    # Where both mirror images are valid, a fixed rule keeps a small edit from flipping the picture.
    for allowed, axis in _MIRROR_AXES if not component.bound and component.outer is None else ():
        if directions <= allowed and _reads_backwards(layout, axis):
            mirror = axis / axis.conjugate()
            return layout.moved_to([point.conjugate() * mirror for point in layout.points])
    return layout


def _levelling_turns(layout: Layout) -> list[complex]:
    """Those that level the square or triangular lattice that the edges follow, or else the layout's long axis."""
    points = layout.points
    angles = [phase(points[b] - points[a]) for a, b in layout.part.ends]
    agreement = {order: sum(rect(1, order * angle) for angle in angles) / len(angles) for order in (4, 6)}
    order = max(agreement, key=lambda order: abs(agreement[order]))
    middle = sum(points) / len(points)
    if abs(agreement[order]) < _REGULAR:
        turn = rect(1, -phase(sum((point - middle) ** 2 for point in points)) / 2)
        return [turn * quarter for quarter in (1, 1j, -1, -1j)]
    return [rect(1, (k * tau - phase(agreement[order])) / order) for k in range(order)]


def _as_first_named(layout: AnyLayout, turns: Sequence[complex]) -> AnyLayout:
    """Of the ways to lie that are about as flat as any, the one in which the first vertices read east, and then south.

    A line added to the text changes those least, so the picture tends to stay the same way round.
    """
    component, named = (
        layout.part.component,
        sorted(range(len(layout.part.vertices)), key=layout.part.vertices.__getitem__),
    )
    ways = [layout.transformed(turn) for turn in turns]
    if not component.bound and component.outer is None:
        ways += [way.moved_to([point.conjugate() for point in way.points]) for way in ways]
    heights = [(high - low).imag for low, high in (bounds(way.points) for way in ways)]

    def order(way: Layout) -> float:
        steps = (unit(way.points[vertex] - way.points[named[0]]) for vertex in named[1:])
        return round(sum(dot(step, 1 if rank == 1 else -1j) / rank**2 for rank, step in enumerate(steps, 1)), 6)

    return max((way for way, height in zip(ways, heights) if height <= _MOST_TALLER * min(heights) + 0.1), key=order)


def _reads_backwards(layout: Layout, axis: complex) -> bool:
    """Whether most neighbours that were named in a row stand from right to left, looking along the axis."""
    part, points = layout.part, layout.points
    votes = 0.0
    for vertex, neighbours in enumerate(part.neighbours()):
        later = (other for other in neighbours if part.vertices[other] > part.vertices[vertex])
        for a, b in pairwise(sorted(later, key=part.vertices.__getitem__)):
            step = (points[b] - points[a]) / axis
            votes += step.imag / abs(step) / part.vertices[b] ** 3  # what is added last counts least
    return votes > 0
