"""What lies on the page, so that a label can find a free place."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from windrose_core.geometry.cells import Cells
from windrose_core.geometry.floats import crossings_with
from windrose_core.geometry.pixels import Box, box_around, grown, nearest_in, passes_through, square
from windrose_core.model.drawing import Pixel
from windrose_core.model.outline import Outline


class Stroke(NamedTuple):
    """One straight piece of a line."""

    start: Pixel
    end: Pixel
    line: int


_CELL = 64  # pixels, about the size of a label
_FULL = 60  # a cell notes no more things than this; nothing fits there anyway
_RIVAL_MARGIN = 6  # pixels by which its owner should be the nearest to a label
_GRAZING = 3  # pixels from a box
_CELL_BUDGET = 150_000  # the longest edges of a huge drawing are overlooked, to keep the work bounded


class Occupancy:
    def __init__(self, lines: Sequence[Sequence[Pixel]]) -> None:
        self._segments, self._vertices, self._boxes = (
            Cells[Stroke](_CELL, _FULL),
            Cells[Pixel](_CELL, _FULL),
            Cells[Box](_CELL),
        )
        self._under = self._boxes.under
        segments = [Stroke(*ends, index) for index, line in enumerate(lines) for ends in pairwise(line)]
        budget: float = _CELL_BUDGET
        for segment in sorted(segments, key=_steps):
            if (budget := budget - 1 - _steps(segment) / _CELL) < 0:
                break
            self._segments.add(self._segments.along(segment.start, segment.end), segment)
        self._knows_all = budget >= 0

    def add_line(self, line: Sequence[Pixel], index: int) -> None:
        """More of a line's ink, such as the border of a broad one."""
        for start, end in pairwise(line if self._knows_all else ()):
            self._segments.add(self._segments.along(start, end), Stroke(start, end, index))

    def add(self, box: Box) -> None:
        self._boxes.add(self._under(*box), box)

    def add_vertex(self, centre: Pixel, radius: float) -> None:
        box = square(centre, 0.85 * radius)
        cells = [cell for cell in self._under(*box) if not self._vertices.is_full([cell])]
        self._vertices.add(cells, centre)
        self._boxes.add(cells, box)

    def add_outline(self, centre: Pixel, outline: Outline) -> None:
        for slab in outline.slabs(centre):
            self.add(slab)

    def has_rival(self, box: Box, owner: Pixel) -> bool:
        """Whether another vertex is about as near to the box as its owner, and could be taken for it."""
        reach = _distance(box, owner) + _RIVAL_MARGIN
        near = self._vertices.within(self._under(*grown(box, reach)))
        return any(pixel != owner and _distance(box, pixel) < reach for pixel in near)

    def is_flanked(self, box: Box, reach: float, owner: Pixel) -> bool:
        """Whether anything but its owner stands within reach to the left or right of the box."""
        left, top, right, bottom = box[0] - reach, box[1], box[2] + reach, box[3]
        return any(
            a < right and left < c and b < bottom and top < d and _distance((a, b, c, d), owner) > 0
            for a, b, c, d in self.boxes_near((left, top, right, bottom))
        )

    def remove(self, box: Box) -> None:
        self._boxes.remove(self._under(*box), box)

    def boxes_near(self, box: Box) -> set[Box]:
        return self._boxes.within(self._under(*box))

    def segments_near(self, box: Box) -> set[Stroke]:
        return self._segments.within(self._under(*box))

    def knows_all_in(self, box: Box) -> bool:
        """Whether nothing there was overlooked to bound the work."""
        cells = self._under(*box)
        return self._knows_all and not self._segments.is_full(cells) and not self._vertices.is_full(cells)

    def is_empty(self, box: Box) -> bool:
        """Whether it is certain that nothing lies in the box."""
        is_small = (box[2] - box[0]) * (box[3] - box[1]) < _CELL_BUDGET * _CELL**2 / 4
        return self._knows_all and is_small and not self.covered(box) and not self.crossings(box)

    def covered(self, box: Box) -> float:
        """The area of this box that other boxes take."""
        left, top, right, bottom = box
        return sum(
            (min(right, c) - max(left, a)) * (min(bottom, d) - max(top, b))
            for a, b, c, d in self.boxes_near(box)
            if a < right and left < c and b < bottom and top < d
        )

    def boxes_in(self, box: Box, own: Sequence[Pixel]) -> int:
        """How many boxes reach into this one, but for those of the vertices at these pixels."""
        left, top, right, bottom = box
        return sum(a < right and left < c and b < bottom and top < d for a, b, c, d in self._foreign(box, own))

    def boxes_on(self, line: Sequence[Pixel], own: Sequence[Pixel]) -> int:
        """How many boxes a line runs through or grazes, likewise."""
        return len(
            {
                box
                for start, end in pairwise(line)
                for box in self._foreign(grown(box_around((start, end)), _GRAZING), own)
                if passes_through(start, end, grown(box, _GRAZING))
            }
        )

    def _foreign(self, box: Box, own: Sequence[Pixel]) -> list[Box]:
        return [near for near in self.boxes_near(box) if all(_distance(near, pixel) for pixel in own)]

    def lines_between(self, start: Pixel, end: Pixel, but: int | None = None) -> int:
        """How many segments a step crosses."""
        near = (segment for segment in self._segments.within(self._segments.along(start, end)) if segment.line != but)
        ends = [complex(*pixel) for segment in near for pixel in segment[:2]]
        return len(crossings_with(complex(*start), complex(*end), ends, [(i, i + 1) for i in range(0, len(ends), 2)]))

    def lines_across(self, line: Sequence[Pixel], but: int | None) -> int:
        """How often other lines cross this one."""
        return sum(self.lines_between(start, end, but) for start, end in pairwise(line))

    def crossings(self, box: Box, but: int | None = None) -> int:
        """How many segments pass through the box, not counting those of one line."""
        return sum([line != but and passes_through(start, end, box) for start, end, line in self.segments_near(box)])


def _distance(box: Box, pixel: Pixel) -> float:
    return math.dist(nearest_in(box, pixel), pixel)


def _steps(segment: Stroke) -> float:
    return abs(segment.end[0] - segment.start[0]) + abs(segment.end[1] - segment.start[1])
