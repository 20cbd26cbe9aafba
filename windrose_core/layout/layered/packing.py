"""Putting the pictures of a sheet's pieces together, so that the whole fits a page as large as it can."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from windrose_core.geometry.packing import fill_rows
from windrose_core.geometry.pixels import grown, passes_through
from windrose_core.layout.layered.piece import Axes, Picture

_GAP = 26  # pixels between pieces
_PAGE = 1200 + 800j  # pixels that a picture is judged to be seen in
_AMPLE_ZOOM = 1.25  # larger text is no better
_MOST_TUCKED = 8  # small pieces that may stand in the corners of a large one
_SMALL = 0.12  # of its area


def shrinking(size: complex) -> float:
    """By how much a picture must shrink to fit the page."""
    return max(size.real / _PAGE.real, size.imag / _PAGE.imag, 1 / _AMPLE_ZOOM)


def spare_room(size: complex, share: float) -> complex:
    """By what factors a picture can grow in width and in height, and look no smaller on its share of the page."""
    page = _PAGE * max(math.sqrt(share) / _AMPLE_ZOOM, size.real / _PAGE.real, size.imag / _PAGE.imag)
    return complex(page.real / max(size.real, 1), page.imag / max(size.imag, 1))


def packed(pictures: Sequence[Picture], axes: Axes) -> Picture:
    """Side by side in their order, where they begin level. If that is too wide, in rows. It lies round the origin."""
    largest, others = max(pictures, key=_area), list(pictures)
    for picture in pictures if len(pictures) <= _MOST_TUCKED else ():
        shift = next(_free_corners(picture, largest, axes), None) if _area(picture) < _SMALL * _area(largest) else None
        if shift is not None:
            largest.take(picture, shift)
            others.remove(picture)
    sizes = [axes.size(picture.high - picture.low) + complex(_GAP, _GAP) for picture in others]

    def rows_within(limit: float) -> list[list[int]]:
        return fill_rows(sizes, lambda row, box: (row + box).real > limit + 1)

    def extent(rows: Sequence[Sequence[int]]) -> complex:
        widths, heights = (
            (sum(sizes[i].real for i in row) for row in rows),
            (max(sizes[i].imag for i in row) for row in rows),
        )
        return complex(max(widths), sum(heights))

    widest, side = max(size.real for size in sizes), math.sqrt(sum(size.real * size.imag for size in sizes))
    tried = map(rows_within, (math.inf, *(max(widest, factor * side) for factor in (2, 1.6, 1.3, 1, 0.8, 0))))
    rows = min(tried, key=lambda rows: shrinking(axes.size(extent(rows))) * (1.05 if len(rows) > 1 else 1))
    whole, size, along = Picture(), extent(rows), 0.0
    for row in sorted(map(sorted, rows)):
        across = (size.real - sum(sizes[index].real for index in row)) / 2
        for index in row:
            picture, middle = others[index], complex(across, along) + sizes[index] / 2
            whole.take(picture, _whole(axes.back(middle - size / 2) - (picture.low + picture.high) / 2))
            across += sizes[index].real
        along += max(sizes[index].imag for index in row)
    whole.high = axes.size(size - complex(_GAP, _GAP)) / 2 + 0.5 + 0.5j
    whole.low = -whole.high
    return whole


def _area(picture: Picture) -> float:
    size = picture.high - picture.low
    return size.real * size.imag


def _whole(shift: complex) -> complex:
    return complex(round(shift.real), round(shift.imag))


def _free_corners(small: Picture, large: Picture, axes: Axes) -> Iterator[complex]:
    """Shifts that put one picture into an empty corner of another, first those where the flow begins."""
    spare = (large.high - large.low - (small.high - small.low)) / 2 - (1 + 1j)
    segments = [pair for curve in large.curves.values() for pair in pairwise((p.real, p.imag) for p in curve.points)]
    for corner in map(axes.back, (-1 - 1j, 1 - 1j, -1 + 1j, 1 + 1j)) if min(spare.real, spare.imag) > 0 else ():
        middle = (large.low + large.high) / 2 + complex(corner.real * spare.real, corner.imag * spare.imag)
        shift = _whole(middle - (small.low + small.high) / 2)
        low, high = small.low + shift, small.high + shift
        box = grown((low.real, low.imag, high.real, high.imag), _GAP)
        is_taken = any(
            a.real < box[2] and box[0] < b.real and a.imag < box[3] and box[1] < b.imag for a, b in large.boxes
        )
        if not is_taken and not any(passes_through(a, b, box) for a, b in segments):
            yield shift
