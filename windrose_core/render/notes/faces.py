"""Shading for faces and their corners."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from windrose_core.model.drawing import Pixel
from windrose_core.render.graph.figure import Figure
from windrose_core.render.scene import Paint, Polygon

_BAND = 15  # pixels of shade along a face that cannot be filled


def dart_line(figure: Figure, dart: int) -> Sequence[Pixel]:
    return figure.lines[dart >> 1][:: -1 if dart & 1 else 1]


def outline_of(figure: Figure, face: Sequence[int]) -> list[Pixel]:
    """With the face on its left. A step too short to have a heading is left out."""
    steps = (step for corner in face for step in pairwise(dart_line(figure, corner)[::-1]))
    return [start for start, end in steps if math.dist(start, end) > 0.1]


def is_bounded(outline: Sequence[Pixel]) -> bool:
    return sum(ax * by - bx * ay for (ax, ay), (bx, by) in pairwise([*outline, outline[0]])) < -1


def band_along(outline: Sequence[Pixel], fill: str) -> Iterator[Polygon]:
    """Shade on the left of a closed walk, which may cross itself."""
    paint = Paint(fill=fill)
    for before, here, after in zip([outline[-1], *outline], outline, [*outline[1:], outline[0]]):
        left = heading_of((here, after)) - math.pi / 2
        yield Polygon([here, after, polar(after, _BAND, left), polar(here, _BAND, left)], paint, "face")
        start = heading_of((before, here)) - math.pi / 2
        if 0 < (turn := (left - start) % math.tau) < math.pi + 1e-6:
            yield Polygon([here, *arc(here, _BAND, start, turn)], paint, "face")


def heading_of(line: Sequence[Pixel]) -> float:
    """Radians, clockwise on the page."""
    return math.atan2(line[1][1] - line[0][1], line[1][0] - line[0][0])


def arc(centre: Pixel, radius: float, start: float, sweep: float) -> list[Pixel]:
    pieces = max(1, math.ceil(sweep / 0.15))
    angles = (start + sweep * piece / pieces for piece in range(pieces + 1))
    return [polar(centre, radius, angle) for angle in angles]


def polar(centre: Pixel, radius: float, angle: float) -> Pixel:
    return round(centre[0] + radius * math.cos(angle), 1), round(centre[1] + radius * math.sin(angle), 1)


def sector(first: Sequence[Pixel], second: Sequence[Pixel], radius: float, colour: str, role: str) -> Polygon:
    """The corner clockwise from one line to another that starts at the same pixel."""
    start = heading_of(first)
    rim = arc(first[0], radius, start, (heading_of(second) - start) % math.tau)
    return Polygon([first[0], *rim], Paint(colour, f"{colour}-wash", 1.1), role)
