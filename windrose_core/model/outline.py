"""The outline of a vertex that holds its text. Steps are complex numbers of pixels, from the vertex's centre."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from windrose_core.instance import VertexShape
from windrose_core.model.drawing import Pixel

_SLABS = 4  # rectangles that stand for a diamond or a circle among the obstacles
_HALVINGS = 16  # of a segment, to find where it meets the outline


class Outline(NamedTuple):
    shape: VertexShape
    half_width: float
    half_height: float

    @classmethod
    def circle(cls, radius: float) -> "Outline":
        return cls("circle", radius, radius)

    @property
    def size(self) -> complex:
        return 2 * complex(self.half_width, self.half_height)

    def gauge(self, step: complex) -> float:
        """Less than 1 inside, and more outside."""
        x, y = abs(step.real) / self.half_width, abs(step.imag) / self.half_height
        return max(x, y) if self.shape == "box" else x + y if self.shape == "diamond" else math.hypot(x, y)

    def reach(self, axis: complex) -> float:
        """How far it extends along a unit step."""
        x, y = abs(axis.real) * self.half_width, abs(axis.imag) * self.half_height
        return x + y if self.shape == "box" else max(x, y) if self.shape == "diamond" else math.hypot(x, y)

    def normals(self) -> list[complex]:
        """Of its sides, up to their sign."""
        if self.shape == "diamond":
            normal = complex(self.half_height, self.half_width)
            return [normal / abs(normal), normal.conjugate() / abs(normal)]
        return [1, 1j] if self.shape == "box" else []

    def length_inside(self, line: Sequence[Pixel]) -> float:
        """How far a line that starts at the centre runs before it leaves."""
        if self.shape == "circle":
            return self.half_width  # near enough if it bends inside, and a large graph has many
        centre, length = complex(*line[0]), 0.0
        for start, end in pairwise(complex(*pixel) - centre for pixel in line):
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
        count = 1 if self.shape == "box" else _SLABS
        for slab in range(count):
            low = slab / count
            x = self.half_width * (1 - low if self.shape == "diamond" else math.sqrt(1 - low * low))
            y = self.half_height * (slab + 1) / count
            yield centre[0] - x, centre[1] - y, centre[0] + x, centre[1] + y
