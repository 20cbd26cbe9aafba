"""Grid lines behind a drawing."""

import math
from collections.abc import Sequence

from windrose_core.geometry.pixels import box_around
from windrose_core.model.drawing import Pixel
from windrose_core.render.scene import Line, Paint, Scene

_USUAL_STEP = 32  # pixels, like squared paper
_SMALLEST_STEP = 8  # pixels; closer lines merge into grey
_MOST_LINES = 1000  # each way


def add_grid(scene: Scene, pixels: Sequence[Pixel]) -> None:
    """Cover the pixels with lines: at a grid drawing's own integers, and otherwise as on squared paper."""
    left, top, right, bottom = box_around(pixels)
    step = scene.transform.size if scene.transform.is_whole else _USUAL_STEP
    step *= math.ceil(max(_SMALLEST_STEP, (right - left) / _MOST_LINES, (bottom - top) / _MOST_LINES) / step)
    xs, ys = (range(int(a // step) * step, math.ceil(b) + step, step) for a, b in ((left, right), (top, bottom)))
    overhang, paint = min(step, _USUAL_STEP) // 2, Paint("rule")
    scene.add("grid", [Line([(x, ys[0] - overhang), (x, ys[-1] + overhang)], paint) for x in xs])
    scene.add("grid", [Line([(xs[0] - overhang, y), (xs[-1] + overhang, y)], paint) for y in ys])
