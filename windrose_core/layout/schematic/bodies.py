"""What must keep apart: lines, vertices and names. Each is an octagon with its sides on the eight headings."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from windrose_core.geometry.floats import dot
from windrose_core.layout.schematic.compass import STEPS

Reach = tuple[float, ...]  # for each heading, the most that `dot` with its step gives

TOLERANCE = 0.01  # a solution may miss a gap by this much
HOPELESS = 1e4  # a growth from about this size up stands for none that would do


class Body(NamedTuple):
    nodes: tuple[int, ...]  # one, or those of a straight run in order
    reach: Reach  # beyond the nodes


def reach_of(corners: Iterable[complex]) -> Reach:
    points = list(corners)
    return tuple([max([dot(point, step) for point in points]) for step in STEPS])


def disc(radius: float) -> Reach:
    return tuple([radius * abs(step) for step in STEPS])


def box(middle: complex, size: complex, angle: complex = 1) -> Reach:
    half = size / 2
    return reach_of(middle + angle * corner for corner in (half, -half, half.conjugate(), -half.conjugate()))


def hull(nodes: Sequence[int], points: Sequence[complex]) -> Reach:
    """How far the nodes themselves reach."""
    sums = [(p.real, p.real + p.imag, p.imag, p.imag - p.real) for p in map(points.__getitem__, nodes)]
    axes = list(zip(*sums))
    return (*map(max, axes), *[-min(values) for values in axes])


def placed(body: Body, points: Sequence[complex]) -> Reach:
    return tuple([a + b for a, b in zip(hull(body.nodes, points), body.reach)])


def gaps(one: Reach, other: Reach) -> list[float]:
    """For each heading, how far the other begins after the one ends."""
    return [-other[heading ^ 4] - one[heading] for heading in range(8)]


def overlap(one: Reach, other: Reach) -> bool:
    return max(gaps(one, other)) < -TOLERANCE


def overlapping(reaches: Sequence[Reach]) -> Iterator[tuple[int, int]]:
    """The pairs, by a sweep from west to east."""
    active: list[int] = []
    for index in sorted(range(len(reaches)), key=lambda index: -reaches[index][4]):
        _, ne, north, nw, west, sw, south, se = (value - TOLERANCE for value in reaches[index])
        active = [other for other in active if reaches[other][0] + west > 0]
        for other in active:
            reach = reaches[other]
            is_level = reach[2] + south > 0 and reach[6] + north > 0
            if is_level and min(reach[1] + sw, reach[5] + ne, reach[3] + se, reach[7] + nw) > 0:
                yield (other, index) if other < index else (index, other)
        active.append(index)


def needs(one: Body, other: Body) -> list[float]:
    """For each heading, how far the other's nodes must lie beyond those of the one."""
    return [one.reach[heading] + other.reach[heading ^ 4] for heading in range(8)]


def growths(one: Body, other: Body, points: Sequence[complex]) -> list[float]:
    """For each heading, how much the drawing must be enlarged to part the two along it. Hopeless ones come last."""
    apart = gaps(hull(one.nodes, points), hull(other.nodes, points))
    return [
        need / gap if gap > 1e-3 else 0 if need <= gap + TOLERANCE else HOPELESS - gap
        for need, gap in zip(needs(one, other), apart)
    ]
