"""The outline of a vertex that holds its text. Steps are complex numbers of pixels, from the vertex's centre.

Every outline is convex. It is an ellipse, a polygon, or a rectangle whose corners are quarters of an ellipse.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from windrose_core.instance import VertexShape
from windrose_core.model.drawing import Pixel

_ELLIPSES = frozenset({"circle", "doublecircle", "point", "dot", "ellipse"})
_POLYGONS = frozenset({"diamond", "hexagon", "parallelogram", "note"})
_SLABS = 4  # rectangles that stand for a diamond or an ellipse among the obstacles
_HALVINGS = 16  # of a segment, to find where it meets the outline
_ARC_STEPS = 10  # straight pieces for a quarter of an ellipse


class Outline(NamedTuple):
    shape: VertexShape
    half_width: float
    half_height: float
    corner: float = 0  # the radius of a rounding, the height of a cylinder's cap, or the width of a slant or a fold

    @classmethod
    def circle(cls, radius: float) -> "Outline":
        return cls("circle", radius, radius)

    @property
    def size(self) -> complex:
        return 2 * complex(self.half_width, self.half_height)

    @property
    def is_ellipse(self) -> bool:
        return self.shape in _ELLIPSES

    @property
    def is_circle(self) -> bool:
        return self.shape in _ELLIPSES and self.half_width == self.half_height

    @property
    def is_rectangle(self) -> bool:
        """Its corners may be rounded."""
        return not (self.shape in _ELLIPSES or self.shape in _POLYGONS or self.shape == "cylinder")

    def scaled(self, factor: float) -> "Outline":
        return Outline(self.shape, factor * self.half_width, factor * self.half_height, factor * self.corner)

    def gauge(self, step: complex) -> float:
        """Less than 1 inside, and more outside. It grows in proportion to the step."""
        if self.shape in _POLYGONS:
            return max([(step * side).real for side in _sides(self)])
        x, y = abs(step.real), abs(step.imag)
        if self.shape in _ELLIPSES:
            return math.hypot(x / self.half_width, y / self.half_height)
        square, (across, down) = max(x / self.half_width, y / self.half_height), self._arc()
        left, top = self.half_width - across, self.half_height - down
        if not self.corner or x <= square * left or y <= square * top:
            return square
        # The ray meets a corner's arc, which is the unit circle round `middle` once the axes are scaled.
        ray, middle = complex(x / across, y / down), complex(left / across, top / down)
        product = ray * middle.conjugate()
        return abs(ray) ** 2 / (product.real + math.sqrt(max(abs(ray) ** 2 - product.imag**2, 0)))

    def reach(self, axis: complex) -> float:
        """How far it extends along a unit step, or against it."""
        if self.shape in _POLYGONS:
            return max([abs((corner * axis.conjugate()).real) for corner in _corners(self)])
        x, y, (across, down) = abs(axis.real), abs(axis.imag), self._arc()
        return x * (self.half_width - across) + y * (self.half_height - down) + math.hypot(x * across, y * down)

    def normals(self) -> list[complex]:
        """Of its straight sides, up to their sign."""
        if self.shape in _POLYGONS:
            return [side.conjugate() / abs(side) for side in _sides(self)]
        return [] if self.shape in _ELLIPSES else [1, 1j]

    def corners(self) -> Sequence[complex]:
        """Clockwise on the page. An arc has many."""
        return _corners(self)

    def _arc(self) -> tuple[float, float]:
        """The half-axes of each corner's quarter of an ellipse."""
        if self.shape in _ELLIPSES:
            return self.half_width, self.half_height
        return self.half_width if self.shape == "cylinder" else self.corner, self.corner

    def length_inside(self, line: Sequence[Pixel], centre: Pixel | None = None) -> float:
        """How far a line that starts inside runs before it leaves. By default it starts at the centre."""
        if centre is None and self.is_circle:
            return self.half_width  # near enough if it bends inside, and a large graph has many
        origin, length = complex(*(centre or line[0])), 0.0
        for start, end in pairwise(complex(*pixel) - origin for pixel in line):
            if self.gauge(end) > 1:
                return length + abs(end - start) * self._share_inside(start, end)
            length += abs(end - start)
        return length

    def _share_inside(self, start: complex, end: complex) -> float:
        if not start:
            return 1 / self.gauge(end)
        share = 0.0
        for halving in range(1, _HALVINGS):
            if self.gauge(start + (share + 0.5**halving) * (end - start)) <= 1:
                share += 0.5**halving
        return share

    def slabs(self, centre: Pixel) -> Iterator[tuple[float, float, float, float]]:
        """Rectangles that cover it together."""
        count = _SLABS if self.shape == "diamond" or self.shape in _ELLIPSES else 1
        for slab in range(count):
            low = slab / count
            x = self.half_width * (1 - low if self.shape == "diamond" else math.sqrt(1 - low * low))
            y = self.half_height * (slab + 1) / count
            yield centre[0] - x, centre[1] - y, centre[0] + x, centre[1] + y


@lru_cache(maxsize=1024)
def _corners(outline: Outline) -> tuple[complex, ...]:
    shape, x, y, corner = outline
    if shape == "note":
        return complex(-x, -y), complex(x - corner, -y), complex(x, corner - y), complex(x, y), complex(-x, y)
    half: list[complex]
    if shape == "diamond":
        half = [-1j * y, x]
    elif shape == "hexagon":
        half = [complex(corner - x, -y), complex(x - corner, -y), x]
    elif shape == "parallelogram":
        half = [complex(corner - x, -y), complex(x, -y)]
    else:
        across, down = outline._arc()
        turns = [cmath.rect(1, math.pi / 2 * step / _ARC_STEPS) for step in range(_ARC_STEPS + 1)]
        arc = [complex(x - across + across * turn.imag, down - y - down * turn.real) for turn in turns]
        half = [*(-point.conjugate() for point in reversed(arc)), *arc]
    return tuple(dict.fromkeys([*half, *(-point for point in half)]))


@lru_cache(maxsize=1024)
def _sides(outline: Outline) -> list[complex]:
    """For each side of a polygon, the factor that gives all its points the real part 1."""
    corners = _corners(outline)
    normals = [(start, (1j * (end - start)).conjugate()) for start, end in pairwise([*corners, corners[0]])]
    return [normal / (start * normal).real for start, normal in normals]
