"""Directions as ranges of angles."""

from cmath import phase, rect
from collections import Counter
from collections.abc import Sequence
from math import inf, pi
from typing import NamedTuple

from windrose_core.model.directions import ANY, EAST, NORTH, QUADRANTS_OF, SOUTH, WEST, opposite, quadrant_of

DIAGONALS = tuple(rect(1, pi / 4 - quadrant * pi / 2) for quadrant in range(4))
# For each direction, the sign that a step's x or y must have, or 0 if either will do.
X_SIGNS = tuple(bool(direction & EAST) - bool(direction & WEST) for direction in range(16))
Y_SIGNS = tuple(bool(direction & NORTH) - bool(direction & SOUTH) for direction in range(16))

TO_NORTH = {NORTH: 0, EAST: 1, SOUTH: 2, WEST: 3}  # quarter turns counterclockwise
_LEAST_FLOWING = 0.4  # the share of edges that must have a half-plane along the flow
_MOST_ACROSS = 0.25  # half-planes across the flow, for each along it


class Sector(NamedTuple):
    middle: complex  # a unit vector
    half_width: float

    def nearest(self, step: complex, margin: float) -> complex:
        """The unit vector closest to a step that keeps a margin from the sector's sides."""
        limit = self.half_width - margin
        return self.middle * rect(1, max(-limit, min(limit, phase(step / self.middle))))


def deviation(step: complex) -> float:
    """The angle from the nearest diagonal to a step."""
    return phase(step / DIAGONALS[quadrant_of(step.real, step.imag)])


def _run_of_quadrants(direction: int, quadrant: int) -> Sector:
    if direction == ANY:
        return Sector(DIAGONALS[quadrant], inf)
    first = last = quadrant
    while direction >> (first - 1) % 4 & 1:
        first -= 1
    while direction >> (last + 1) % 4 & 1:
        last += 1
    return Sector(rect(1, pi / 4 - (first + last) * pi / 4), (last - first + 1) * pi / 4)


_SECTORS = [[_run_of_quadrants(direction | 1 << q, q) for q in range(4)] for direction in range(16)]


def sector_around(step: complex, direction: int) -> Sector:
    """How far a step can turn without leaving the direction."""
    return _SECTORS[direction][quadrant_of(step.real, step.imag)]


def heads(step: complex, direction: int) -> bool:
    """Whether a step lies strictly within one of the direction's quadrants."""
    return bool(step.real and step.imag and direction >> quadrant_of(step.real, step.imag) & 1)


def nearest_quadrant(step: complex, direction: int) -> int:
    allowed = QUADRANTS_OF[direction]
    return allowed[0] if len(allowed) == 1 else max(allowed, key=lambda q: (step / DIAGONALS[q]).real)


def nearest_sector(step: complex, direction: int) -> Sector:
    """The direction's sector that a step lies in, or else is closest to."""
    return _SECTORS[direction][nearest_quadrant(step, direction)]


def flow_of(directions: Sequence[int]) -> int | None:
    """The half-plane that the edges mostly head into, if they have one."""
    counts = Counter(directions)
    flow = max(TO_NORTH, key=lambda flow: (counts[flow] + counts[opposite(flow)], counts[flow]))
    along = counts[flow] + counts[opposite(flow)]
    across = sum(counts[way] for way in TO_NORTH) - along
    return flow if along >= _LEAST_FLOWING * len(directions) and across <= _MOST_ACROSS * along else None
