"""The region that a handle may take: all that it reaches in a straight line before anything breaks or touches.

On the way no point passes through a segment, so the embedding and the number of crossings stay as they are.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from web.worker.adjusting import keep_out
from web.worker.adjusting.handles import Bend, Handle
from web.worker.adjusting.keep_out import Area
from windrose_core.geometry.floats import dot
from windrose_core.geometry.pixels import Box
from windrose_core.instance import Instance
from windrose_core.model.directions import SIGNS, opposite, quadrant_of
from windrose_core.model.outline import Outline
from windrose_core.render import Scene
from windrose_core.render.scene import Composite, Disc, Line

# In pixels. With less, the picture would shrink a disc, or grow for a box.
_TO_AXIS, _TO_EDGE, _TO_VERTEX = 2, 5, 8
_TO_NEIGHBOUR = 16  # room for an arrowhead
_FIRST_REACH = 150  # most regions are smaller, and then far things need no look
_RAYS, _HALVINGS = 120, 7  # round the handle, and of the angle between two where the border is not straight
_STRAIGHT = 0.05  # pixels that the border may stray from a chord
_POINT = Outline.circle(0)


def region_of(instance: Instance, scene: Scene, handle: Handle, bounds: Box) -> list[complex]:
    """A polygon. Its corners, and the bounds that it keeps within, are in pixels from the handle."""
    surroundings, reach = _Surroundings(instance, scene, handle), _FIRST_REACH
    bounds = min(bounds[0], 0), min(bounds[1], 0), max(bounds[2], 0), max(bounds[3], 0)
    while True:
        left, top, right, bottom = (max(-reach, min(reach, side)) for side in bounds)
        fences: list[Area] = [[(1, left)], [(1j, top)], [(-1, -right)], [(-1j, -bottom)]]
        corners = _border([*fences, *filter(None, surroundings.areas((left, top, right, bottom)))])
        if max(max(abs(corner.real), abs(corner.imag)) for corner in corners) < reach - 1:
            return corners
        reach *= 3


class _Surroundings:
    def __init__(self, instance: Instance, scene: Scene, handle: Handle) -> None:
        self._vertices = list(zip(map(_centre, _groups(scene, "vertices")), scene.outlines))
        lines = [_route(group) for group in _groups(scene, "edges")]
        if isinstance(handle, Bend):
            self._at, self._outline = lines[handle.edge][handle.rank], _POINT
        else:
            self._at, self._outline = self._vertices[handle]
        self._vertices = [(centre - self._at, outline) for centre, outline in self._vertices if centre != self._at]
        self._bends = [bend - self._at for line in lines for bend in line[1:-1] if bend != self._at]
        self._segments: list[tuple[complex, complex]] = []  # that stay
        self._anchors: dict[complex, int] = {}  # the far end of each that moves, and the handle's direction from it
        for edge, line in zip(instance.edges, lines):
            for start, end in pairwise(point - self._at for point in line):
                if start and end:
                    self._segments.append((start, end))
                    continue
                step = line[-1] - line[0]
                direction = 1 << quadrant_of(step.real, -step.imag) if len(line) > 2 else edge.direction
                self._anchors[start or end] = direction if start else opposite(direction)

    def areas(self, window: Box) -> Iterator[Area]:
        """All that matter to a handle within this window."""
        margin = max(self._outline[1:]) + _TO_NEIGHBOUR
        for start, end in self._segments:
            if _meets(window, start, end, margin):
                yield keep_out.around(start, end, [self._outline], _TO_EDGE)
        for centre, outline in self._vertices:
            if _meets(window, centre, centre, margin + max(outline[1:])):
                gap = _TO_NEIGHBOUR if centre in self._anchors else _TO_VERTEX
                yield keep_out.around(centre, centre, [self._outline, outline], gap)
        points = [*self._vertices, *((bend, _POINT) for bend in self._bends)]
        for anchor, direction in self._anchors.items():
            for quadrant, (east, north) in enumerate(SIGNS):
                if not direction >> quadrant & 1:
                    yield keep_out.quadrant(anchor, east, -north, _TO_AXIS)
            x, y = anchor.real, anchor.imag
            swept = min(window[0], x), min(window[1], y), max(window[2], x), max(window[3], y)
            for centre, outline in points:
                if _meets(swept, centre, centre, max(outline[1:]) + _TO_EDGE):
                    yield keep_out.behind(centre, outline, _TO_EDGE, anchor)


def _groups(scene: Scene, layer: str) -> list[Composite]:
    """One for each vertex, or for each of the instance's `edges`."""
    groups = [s for s in scene.layers[layer] if isinstance(s, Composite) and not {"loop", "repeat"} & {*s.role.split()}]
    return sorted(groups, key=lambda group: dict(group.data)["index"])


def _centre(group: Composite) -> complex:
    disc = group.shapes[0]
    assert isinstance(disc, Disc)
    return complex(*disc.centre)


def _route(group: Composite) -> list[complex]:
    line = group.shapes[0]
    assert isinstance(line, Line)
    return [complex(*pixel) for pixel in line.points]


def _meets(box: Box, a: complex, b: complex, margin: float) -> bool:
    across = min(a.real, b.real) - margin <= box[2] and max(a.real, b.real) + margin >= box[0]
    return across and min(a.imag, b.imag) - margin <= box[3] and max(a.imag, b.imag) + margin >= box[1]


def _border(areas: Sequence[Area]) -> list[complex]:
    nearest_first = sorted(((keep_out.distance_to(area), area) for area in areas), key=lambda pair: pair[0])

    def hit(angle: float) -> complex:
        heading, length = cmath.rect(1, angle), math.inf
        for distance, area in nearest_first:
            if distance >= length:
                break
            length = _entry(area, heading, length)
        return heading * length

    def between(low: float, high: float, first: complex, last: complex, depth: int) -> list[complex]:
        angle = (low + high) / 2
        middle = hit(angle)
        if depth == _HALVINGS or _is_on_chord(first, middle, last):
            return []
        before, after = between(low, angle, first, middle, depth + 1), between(angle, high, middle, last, depth + 1)
        return [*before, middle, *after]

    angles = [math.tau * step / _RAYS for step in range(_RAYS + 1)]
    corners = []
    for (low, first), (high, last) in pairwise(zip(angles, map(hit, angles))):
        corners += [first, *between(low, high, first, last, 0)]
    return _simplified(corners)


def _entry(area: Area, heading: complex, limit: float) -> float:
    """How far a ray runs before it enters an area, up to a limit."""
    enters, leaves = 0.0, limit
    for normal, offset in area:
        rate = dot(normal, heading)
        if rate < -1e-12:
            enters = max(enters, offset / rate)
        elif rate > 1e-12:
            leaves = min(leaves, offset / rate)
        elif offset <= 0:
            return limit
        if enters >= leaves:
            return limit
    return enters


def _is_on_chord(first: complex, middle: complex, last: complex, tolerance: float = _STRAIGHT) -> bool:
    chord = last - first
    share = max(0, min(1, dot(middle - first, chord) / (dot(chord, chord) or 1)))
    # Close to the handle the tolerance shrinks, or a chord would pass it on the wrong side.
    return abs(first + share * chord - middle) <= tolerance * min(1, abs(middle))


def _simplified(corners: Sequence[complex]) -> list[complex]:
    kept = [corners[0]]
    for middle, last in pairwise([*corners[1:], corners[0]]):
        if not _is_on_chord(kept[-1], middle, last, 1e-6):
            kept.append(middle)
    return kept
