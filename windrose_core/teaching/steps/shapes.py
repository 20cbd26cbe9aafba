"""Where in a face its words go."""

import math
from collections.abc import Sequence
from itertools import pairwise

from windrose_core.geometry.floats import offset_from_segment
from windrose_core.geometry.pixels import box_around
from windrose_core.model.drawing import Pixel

_SAMPLES = 9  # each way
_AMPLE_CLEARANCE = 46  # pixels from the nearest edge; beyond it, being central counts for more


def clearest_pixel(outline: Sequence[Pixel], others: Sequence[Pixel] = ()) -> tuple[Pixel, float]:
    """A pixel inside a polygon that is far from its sides and the other pixels, and how far."""
    sides = list(pairwise(complex(*pixel) for pixel in [*outline, outline[0]]))
    left, top, right, bottom = box_around(outline)
    middle = (left + right) / 2, (top + bottom) / 2

    def clearance(pixel: Pixel) -> float:
        gaps = [abs(offset_from_segment(complex(*pixel), *side)) for side in sides] + [
            math.dist(pixel, o) - 26 for o in others
        ]
        return min(gaps) if _is_inside(pixel, outline) else 0

    def worth(pixel: Pixel) -> float:
        return min(clearance(pixel), _AMPLE_CLEARANCE) - math.dist(pixel, middle) / 1000

    shares = [(rank + 0.5) / _SAMPLES - 0.5 for rank in range(_SAMPLES)]
    best, width, height = middle, right - left, bottom - top
    for _ in range(2):
        best = max(((best[0] + a * width, best[1] + b * height) for a in shares for b in shares), key=worth)
        width, height = width / 4, height / 4
    return (round(best[0], 1), round(best[1], 1)), clearance(best)


def _is_inside(pixel: Pixel, outline: Sequence[Pixel]) -> bool:
    x, y = pixel
    crossings = sum(
        (ay > y) != (by > y) and x < ax + (y - ay) * (bx - ax) / (by - ay)
        for (ax, ay), (bx, by) in pairwise([*outline, outline[0]])
    )
    return crossings % 2 == 1
