"""Figures side by side, each under a heading."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from windrose_core.drawing import Drawing
from windrose_core.instance import Instance
from windrose_core.render import Options, Scene
from windrose_core.render.figure import Figure
from windrose_core.render.frame import Frame
from windrose_core.render.scene import Text
from windrose_core.render.sizing import frame_for
from windrose_core.render.text import text_width

_GAP = 64
_HEADING_SIZE, _DETAIL_SIZE = 15, 13


class Panel(NamedTuple):
    heading: str
    frame: Frame
    draw: Callable[[Frame], Scene]
    detail: str = ""


def fitted_frame(instance: Instance, drawing: Drawing, options: Options, spread: float = 1) -> Frame:
    frame = frame_for(instance, drawing, options, spread)
    return frame if frame.is_whole else frame.fine_enough_for(instance, drawing)


def figure_of(instance: Instance, drawing: Drawing, options: Options, spread: float = 1) -> Figure:
    return Figure(instance, drawing, options, fitted_frame(instance, drawing, options, spread))


def side_by_side(panels: Sequence[Panel], options: Options) -> Scene:
    """Each panel is drawn once to be measured and again in its place, so no coordinate is rounded twice."""
    boxes = [panel.draw(panel.frame).extent or (0, 0, 0, 0) for panel in panels]
    height = max(bottom - top for _, top, _, bottom in boxes)
    zoom = max(1, round(sum(right - left for left, _, right, _ in boxes) / 800, 1))
    whole, start = Scene(panels[0].frame, options), 0.0
    for panel, (left, top, right, bottom) in zip(panels, boxes):
        words = max(text_width(panel.heading, True) * _HEADING_SIZE, text_width(panel.detail) * _DETAIL_SIZE)
        width = max(right - left, zoom * words)
        middle = start + width / 2
        scene = panel.draw(_shifted(panel.frame, middle - (left + right) / 2, (height - top - bottom) / 2))
        for layer, shapes in scene.layers.items():
            whole.add(layer, shapes)
        heading = Text((middle, height + 36 * zoom), panel.heading, _HEADING_SIZE * zoom, bold=True)
        detail = Text((middle, height + 56 * zoom), panel.detail, _DETAIL_SIZE * zoom, "muted")
        whole.add("notes", [text for text in (heading, detail) if text.text])
        start += width + _GAP * zoom
    return whole


def _shifted(frame: Frame, right: float, down: float) -> Frame:
    pixel = Fraction(frame.span) / frame.size
    west, north = Fraction(frame.west) - round(right) * pixel, Fraction(frame.north) + round(down) * pixel
    return replace(frame, west=west, north=north)
