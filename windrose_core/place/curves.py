"""Lines with rounded bends. A cut says how far from a bend its curve begins; the curve is a parabola."""

import math
from collections.abc import Sequence
from itertools import pairwise

from windrose_core.geometry.pixels import as_pixel
from windrose_core.model.drawing import Pixel

_STEP, _MOST_STEPS = 6, 8  # pixels of a cut for each straight piece that stands for its curve, and the most pieces


def corner_of(points: Sequence[Pixel], bend: int, cut: float) -> tuple[Pixel, Pixel, Pixel]:
    """Where the curve round a bend begins, the bend itself, and where the curve ends."""
    x, y = points[bend]

    def towards(pixel: Pixel) -> Pixel:
        share = cut and cut / max(math.dist((x, y), pixel), cut)
        return x + share * (pixel[0] - x), y + share * (pixel[1] - y)

    return towards(points[bend - 1]), (x, y), towards(points[bend + 1])


def widest_cuts(points: Sequence[Pixel], most: float = math.inf) -> tuple[float, ...]:
    """Two bends share the segment between them."""
    lengths = list(map(math.dist, points, points[1:]))
    room = [length / (1 if rank in (0, len(lengths) - 1) else 2) for rank, length in enumerate(lengths)]
    return tuple(math.floor(10 * min(before, after, most)) / 10 for before, after in pairwise(room))


def flattened(points: Sequence[Pixel], cuts: Sequence[float]) -> Sequence[Pixel]:
    """Straight pieces that follow the curves."""
    if not any(cuts):
        return points
    line = [points[0]]
    for bend, cut in enumerate(cuts, 1):
        start, control, end = (complex(*pixel) for pixel in corner_of(points, bend, cut))
        steps = min(2 + int(cut / _STEP), _MOST_STEPS)
        shares = (step / steps for step in range(steps + 1))
        line += [as_pixel((1 - t) ** 2 * start + 2 * t * (1 - t) * control + t * t * end) for t in shares]
    line.append(points[-1])
    return [pixel for pixel, following in pairwise(line) if math.dist(pixel, following) > 0.1] + line[-1:]
