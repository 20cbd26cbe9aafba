"""What makes a drawing ugly, as a sum of terms.

Each function adds up one kind of term. Given a System, it also enters their forces and stiffnesses.
Most terms are a wall: w · (x − 1 − log x) for x < 1, which is infinite at 0 and fades out at 1.
"""

from cmath import phase
from collections.abc import Sequence
from math import copysign, inf, log, pi, sqrt, tau
from typing import NamedTuple

from windrose_core.geometry.floats import Pair
from windrose_core.geometry.proximity import NearSegment
from windrose_core.layout.relax.linear import System

VERTEX_CLEARANCE = 1.3  # less than the diagonal of a unit square, which leaves a perfect lattice alone
EDGE_CLEARANCE = 0.68  # just under half a diagonal, for the same reason
AXIS_MARGIN = 0.5  # radians from a quadrant's side; nearer, a direction is hard to read

_LEAST_MARGIN = 0.2  # radians; the second wall, for edges that are all but on an axis
# The unit of all weights is that of a segment's length.
_AXIS_WEIGHT = 2.5  # a readable direction matters more than an even length
VERTEX_WEIGHT = 2  # and so do vertices that keep apart
EDGE_WEIGHT = 3  # the highest, since a vertex near an edge looks joined to it
_WEDGE_WEIGHT = 0.8  # low, since a hub cannot help narrow angles
# Beyond its end the wall at an axis has no force but keeps some stiffness, so that a step does not run into it blindly.
_CAUTION = 0.1

Points = Sequence[complex]


# The terms that each step makes by the thousand are plain tuples, which are quicker to make and to unpack.
# A segment's two ends, the length it would like, its sector's middle and half width, and the heading it would like,
# as an angle from that middle and a weight.
Spring = tuple[int, int, float, complex, float, float, float]
# An apex, two neighbours in counterclockwise order, the angle wanted between them, and the angle before this step.
Wedge = tuple[int, int, int, float, float]


class Kink(NamedTuple):
    bend: int
    a: int
    b: int
    weight: float


class Anchor(NamedTuple):
    point: int
    position: complex
    weight_x: float
    weight_y: float


class PageFit(NamedTuple):
    """A square to stay within, and a gap to insist on."""

    middle: complex
    half_side: float
    clearance: float
    weight: float


def spring_energy(points: Points, springs: Sequence[Spring], system: System | None) -> float:
    """A long segment pulls with a bounded force, since some just have to be long."""
    total = 0.0
    for a, b, wanted, middle, half_width, heading, heading_weight in springs:
        step = points[b] - points[a]
        length, angle = abs(step), phase(step / middle)
        margin = (half_width - abs(angle)) / AXIS_MARGIN
        if margin <= 0.0 or not length:
            return inf
        stretch, off = length / wanted, angle - heading
        total += wanted * (stretch + 1.0 / stretch - 2.0) + 0.5 * heading_weight * off * off
        if margin < 1.0:
            total += _AXIS_WEIGHT * (margin - 1.0 - log(margin))
        if system:
            tension = 1.0 - 1.0 / (stretch * stretch)
            along = (stretch + 1.0) / (stretch * stretch * (length if length < wanted else wanted))
            torque, wall = -heading_weight * off, _AXIS_WEIGHT / (AXIS_MARGIN * AXIS_MARGIN * margin * margin)
            if margin < 1.0:
                torque += _AXIS_WEIGHT * (1.0 - 1.0 / margin) / (AXIS_MARGIN if angle > 0.0 else -AXIS_MARGIN)
            else:
                wall *= _CAUTION
            across = ((heading_weight + wall) / length + (tension if tension > 0.02 else 0.02)) / length
            unit = step / length
            system.spring(a, b, unit, unit * complex(-tension, torque / length), along, across)
    return total


def axis_energy(points: Points, springs: Sequence[Spring], system: System | None, weight: float) -> float:
    """A second wall, closer to the sides of the sector than the spring's own."""
    total = 0.0
    for a, b, _, middle, half_width, _, _ in springs:
        step = points[b] - points[a]
        angle = phase(step / middle)
        margin = half_width - abs(angle)
        if 0 < (ratio := margin / _LEAST_MARGIN) < 1:
            total += ratio - 1 - log(ratio)
            if system:
                unit, lever = step / abs(step), margin * abs(step)
                system.spring(
                    a, b, unit, 1j * unit * copysign(weight * (1 - ratio) / lever, -angle), 0, weight / lever**2
                )
    return weight * total


def vertex_energy(
    points: Points,
    pairs: Sequence[Pair],
    system: System | None,
    reach: float = VERTEX_CLEARANCE,
    weight: float = VERTEX_WEIGHT,
) -> float:
    total = 0.0
    for a, b in pairs:
        step = points[b] - points[a]
        distance = abs(step)
        if distance < reach:
            if not distance:
                return inf
            ratio = distance / reach
            total += ratio - 1 - log(ratio)
            if system:
                unit, wall = step / distance, weight / distance
                system.spring(a, b, unit, unit * wall * (1 - ratio), wall / distance, 0.0)
    return weight * total


def clearance_energy(
    points: Points,
    nearby: Sequence[NearSegment],
    system: System | None,
    reach: float = EDGE_CLEARANCE,
    weight: float = EDGE_WEIGHT,
) -> float:
    total = 0.0
    for point, a, b in nearby:
        # This is offset_from_segment, written out because the forces need its `share` too.
        step, offset = points[b] - points[a], points[point] - points[a]
        share = (offset / step).real
        if share >= 1.0:
            offset -= step
        elif share > 0.0:
            offset -= step * share
        distance = abs(offset)
        if distance < reach:
            if not distance:
                return inf
            ratio = distance / reach
            total += ratio - 1.0 - log(ratio)
            if system:
                unit, wall = offset / distance, weight / distance
                if 0.0 < share < 1.0:
                    system.hinge(a, b, point, unit * -share, unit, wall * (1.0 - ratio), wall / distance)
                else:
                    end = b if share > 0.0 else a
                    system.spring(end, point, unit, unit * (wall * (1.0 - ratio)), wall / distance, 0.0)
    return weight * total


def wedge_energy(
    points: Points, wedges: Sequence[Wedge], system: System | None, weight: float = _WEDGE_WEIGHT
) -> float:
    """It is infinite once two edges have passed through each other, which keeps the rotation."""
    total = 0.0
    for apex, first, second, wanted, was in wedges:
        one, other = points[first] - points[apex], points[second] - points[apex]
        angle = phase(other / one) % tau
        if not angle or abs(angle - was) > pi:
            return inf
        if angle < wanted:
            ratio = angle / wanted
            total += ratio - 1.0 - log(ratio)
            if system:
                wall, at_first, at_second = weight / angle, -1j / one.conjugate(), 1j / other.conjugate()
                system.hinge(apex, first, second, at_first, at_second, wall * (1.0 - ratio), wall / angle)
    return weight * total


def kink_energy(points: Points, kinks: Sequence[Kink], system: System | None) -> float:
    total = 0.0
    for bend, a, b, weight in kinks:
        before, after = points[bend] - points[a], points[b] - points[bend]
        angle = phase(after / before)
        total += weight * angle * angle / 2
        if system:
            system.hinge(bend, a, b, 1j / before.conjugate(), 1j / after.conjugate(), -weight * angle, weight)
    return total


def overflow_energy(points: Points, indices: Sequence[int], system: System | None, page: PageFit) -> float:
    total, weight = 0.0, page.weight / page.clearance**2
    for point in indices:
        offset = points[point] - page.middle
        x, y = max(0.0, abs(offset.real) - page.half_side), max(0.0, abs(offset.imag) - page.half_side)
        total += x * x + y * y
        if system and (x or y):
            back = complex(copysign(x, -offset.real), copysign(y, -offset.imag))
            system.anchor(point, weight * back, weight * bool(x), weight * bool(y))
    return weight * total / 2


def anchor_energy(points: Points, anchors: Sequence[Anchor], system: System | None) -> float:
    """The pull levels off with distance, so a position that cannot be reached does not tear the drawing."""
    total = 0.0
    for point, position, weight_x, weight_y in anchors:
        offset = position - points[point]
        x, y = sqrt(1 + offset.real**2), sqrt(1 + offset.imag**2)
        total += weight_x * (x - 1) + weight_y * (y - 1)
        if system:
            x, y = weight_x / x, weight_y / y
            system.anchor(point, complex(x * offset.real, y * offset.imag), x, y)
    return total
