"""Boxes and lines on the page, where y grows downward."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise

from windrose_core.geometry.floats import unit
from windrose_core.model.drawing import Pixel

Box = tuple[float, float, float, float]  # left, top, right, bottom

SLANT = (1 - 1j) / 2**0.5  # along a text that rises at 45°
_SHARPEST_MITRE = 0.5  # the cosine of half a turn


def as_pixel(point: complex) -> Pixel:
    return round(point.real, 2), round(point.imag, 2)


def box_around(pixels: Sequence[Pixel]) -> Box:
    xs, ys = [x for x, _ in pixels], [y for _, y in pixels]
    return min(xs), min(ys), max(xs), max(ys)


def box_at(centre: Pixel, size: complex) -> Box:
    x, y = centre
    return x - size.real / 2, y - size.imag / 2, x + size.real / 2, y + size.imag / 2


def square(centre: Pixel, radius: float) -> Box:
    return centre[0] - radius, centre[1] - radius, centre[0] + radius, centre[1] + radius


def grown(box: Box, margin: float) -> Box:
    return box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin


def nearest_in(box: Box, pixel: Pixel) -> Pixel:
    return min(max(pixel[0], box[0]), box[2]), min(max(pixel[1], box[1]), box[3])


def passes_through(start: Pixel, end: Pixel, box: Box) -> bool:
    """A segment meets the inside of a box unless an axis, or its own line, separates them."""
    (x, y), (left, top, right, bottom) = start, box
    dx, dy, half_width, half_height = end[0] - x, end[1] - y, (right - left) / 2, (bottom - top) / 2
    away_x, away_y = x + dx / 2 - left - half_width, y + dy / 2 - top - half_height
    return (
        abs(away_x) < half_width + abs(dx) / 2
        and abs(away_y) < half_height + abs(dy) / 2
        and abs(away_x * dy - away_y * dx) < half_width * abs(dy) + half_height * abs(dx)
    )


def length_of(line: Sequence[Pixel]) -> float:
    return sum(map(math.dist, line, line[1:]))


def along(line: Sequence[Pixel], share: float) -> tuple[Pixel, Pixel]:
    """The pixel at a share of the line's length, and the unit step of the line there."""
    left = share * length_of(line)
    for start, end in pairwise(line):
        length = math.dist(start, end)
        if length and left <= length:
            dx, dy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
            return (start[0] + left * dx, start[1] + left * dy), (dx, dy)
        left -= length
    return line[-1], (1, 0)


def trimmed(line: Sequence[Pixel], first: float, last: float) -> Sequence[Pixel]:
    """Without these lengths at its two ends, unless nothing would be left."""
    lengths = list(accumulate(map(math.dist, line, line[1:])))
    if first + last >= lengths[-1]:
        return line
    start, end = (as_pixel(complex(*along(line, at / lengths[-1])[0])) for at in (first, lengths[-1] - last))
    return [start, *(bend for bend, at in zip(line[1:-1], lengths) if first < at < lengths[-1] - last), end]


def offset_line(line: Sequence[Pixel], offset: float) -> list[Pixel]:
    """The line moved to the right of one who walks it."""
    if not offset:
        return list(line)
    points = [complex(*pixel) for pixel in line]
    normals = [1j * unit(b - a) for a, b in pairwise(points)]
    middles = ((before + after) / 2 for before, after in zip([normals[0], *normals], [*normals, normals[-1]]))
    return [as_pixel(at + offset * unit(m) / max(abs(m), _SHARPEST_MITRE)) for at, m in zip(points, middles)]


def slanted_about(pixel: Pixel, centre: Pixel, angle: complex = SLANT) -> Pixel:
    return as_pixel(complex(*centre) + angle * (complex(*pixel) - complex(*centre)))
