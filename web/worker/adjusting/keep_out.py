"""The convex areas that a handle must keep out of. Points are complex numbers of pixels, with the handle at 0.

Each area is made for a share of its full clearance, because the handle may already be closer than that.
"""

import cmath
import math
from collections.abc import Callable, Sequence

from windrose_core.geometry.floats import dot
from windrose_core.model.outline import Outline

# A unit normal, and how far along it the side lies. An area has the points that are short of all its sides.
Side = tuple[complex, float]
Area = list[Side]

_AXES = [cmath.rect(1, math.tau * step / 16) for step in range(16)]
_HALVINGS = 20  # of the clearance; an upright edge leaves only a hundredth of a pixel
_ROUNDING = 1e-9  # pixels


def distance_to(area: Area) -> float:
    """A lower bound, which is positive if the handle is outside."""
    return -min([offset for _, offset in area], default=0)


def widest(area_at: Callable[[float], Area]) -> Area:
    """The area with as much of its clearance as leaves the handle outside. Without sides if there is none."""
    area, share = area_at(1), 0.0
    if distance_to(area) > _ROUNDING:
        return area
    area = []
    for halving in range(1, _HALVINGS):
        wider = area_at(share + 0.5**halving)
        if distance_to(wider) > _ROUNDING:
            area, share = wider, share + 0.5**halving
    return area


def quadrant(corner: complex, across: int, down: int, gap: float) -> Area:
    """The quadrant that opens from a corner towards these signs."""
    normals = complex(-across, 0), complex(0, -down)
    return widest(lambda share: [(normal, dot(normal, corner) + share * gap) for normal in normals])


def around(start: complex, end: complex, outlines: Sequence[Outline], gap: float) -> Area:
    """Where the handle comes too close to a segment or a point, given the outlines that lie between."""
    own = [normal for outline in outlines for normal in outline.normals()]
    own += [1j * (end - start) / abs(end - start)] if start != end else []
    sides = [
        (normal, max(dot(normal, start), dot(normal, end)), gap + sum([outline.reach(normal) for outline in outlines]))
        for normal in (*_AXES, *own, *(-normal for normal in own))
    ]
    return widest(lambda share: [(normal, offset + share * clearance) for normal, offset, clearance in sides])


def behind(centre: complex, outline: Outline, gap: float, seen_from: complex) -> Area:
    """The shadow of a vertex or a bend: where a segment from a fixed point to the handle would graze it."""
    step, corners = centre - seen_from, _corners(outline, gap)

    def shadow(share: float) -> Area:
        rays = [step + share * corner for corner in corners]
        angles = [cmath.phase(ray / step) for ray in rays]
        if not 0 < max(angles) - min(angles) < math.pi:
            return []
        first, last = rays[angles.index(min(angles))], rays[angles.index(max(angles))]
        sides = (-1j * first, seen_from), (1j * last, seen_from), (1j * (last - first), seen_from + first)
        return [(normal / abs(normal), dot(normal, point) / abs(normal)) for normal, point in sides]

    return widest(shadow) if step else []


def _corners(outline: Outline, gap: float) -> list[complex]:
    """Of a polygon round the outline and its gap."""
    if outline.is_circle:
        return [(outline.half_width + gap) * axis for axis in _AXES]
    width, height = outline.half_width, outline.half_height
    if outline.shape != "diamond":
        return [complex(x * (width + gap), y * (height + gap)) for x in (-1, 1) for y in (-1, 1)]
    grown = 1 + gap / outline.reach(outline.normals()[0])
    return [grown * corner for corner in outline.corners()]
