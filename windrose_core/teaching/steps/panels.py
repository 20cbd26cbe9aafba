"""Figures side by side, each under a heading."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from windrose_core.measure.text import text_width
from windrose_core.place.transform import Transform
from windrose_core.render import Options, Scene
from windrose_core.render.scene import Text

_GAP = 64  # pixels between panels
_HEADING_SIZE, _DETAIL_SIZE = 15, 13  # pixels of type


class Subfigure(NamedTuple):
    heading: str
    transform: Transform
    draw: Callable[[Transform], Scene]
    detail: str = ""


def side_by_side(panels: Sequence[Subfigure], options: Options) -> Scene:
    """Each panel is drawn once to be measured and again in its place, so no coordinate is rounded twice."""
    boxes = [panel.draw(panel.transform).extent or (0, 0, 0, 0) for panel in panels]
    height = max(bottom - top for _, top, _, bottom in boxes)
    zoom = max(1, round(sum(right - left for left, _, right, _ in boxes) / 800, 1))
    whole, start = Scene(panels[0].transform, options), 0.0
    for panel, (left, top, right, bottom) in zip(panels, boxes):
        words = max(text_width(panel.heading, True) * _HEADING_SIZE, text_width(panel.detail) * _DETAIL_SIZE)
        width = max(right - left, zoom * words)
        middle = start + width / 2
        scene = panel.draw(_shifted(panel.transform, middle - (left + right) / 2, (height - top - bottom) / 2))
        for layer, shapes in scene.layers.items():
            whole.add(layer, shapes)
        heading = Text((middle, height + 36 * zoom), panel.heading, _HEADING_SIZE * zoom, bold=True)
        detail = Text((middle, height + 56 * zoom), panel.detail, _DETAIL_SIZE * zoom, "muted")
        whole.add("notes", [text for text in (heading, detail) if text.text])
        start += width + _GAP * zoom
    return whole


def _shifted(transform: Transform, right: float, down: float) -> Transform:
    pixel = Fraction(transform.span) / transform.size
    west, north = (
        Fraction(transform.west) - round(right) * pixel,
        Fraction(transform.north) + round(down) * pixel,
    )
    return replace(transform, west=west, north=north)
