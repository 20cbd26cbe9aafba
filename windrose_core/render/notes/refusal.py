"""The picture of a "no" as a whole: the graph with its conflict marked, and the close-ups beside it."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from windrose_core.geometry.pixels import Box, box_around
from windrose_core.measure.dimensions import MARGIN
from windrose_core.model.answer import Answer
from windrose_core.model.close_up import CloseUp
from windrose_core.render.graph.figure import Figure
from windrose_core.render.notes.annotation import shows_only_close_ups
from windrose_core.render.notes.close_up import Key, close_up_figure
from windrose_core.render.notes.panels import Arrangement, Panel, Size, Words, arrange
from windrose_core.render.options import Options
from windrose_core.render.scene import Paint, Polygon, Scene, magnified, primitives

# In pixels.
_SLIDE = 1000, 600  # the pane that a file is arranged for
_LEAST_PANE = 280, 180  # a smaller one shows this one, shrunk
_SMALL_PANE = 520 * 400  # an area; a smaller one has smaller words, and no rose
_TYPE, _SMALL_TYPE = 14, 11
_ROSE = 100  # with the gap round it
_FRAME_MARGIN = 26  # round a conflict in a large graph
_LEAST_SHARE = 0.85  # of the overview's size, that close-ups are enlarged to
_MOST_FRAMED = 0.25  # of the overview's area; a larger conflict is seen at once
_MOST_UNFRAMED = 30  # vertices; among more, a conflict is hard to spot
_LEGIBLE = 0.78  # of a figure's size, at which its smallest type has 9 pixels
_WORTHWHILE = 1.15  # times larger that the others must get, for a figure to be left out


class _Part(NamedTuple):
    figure: Figure
    title: str
    close_up: CloseUp | None = None  # None for the overview
    key: Key | None = None
    weight: float = 1  # its scale, relative to that of the close-ups

    @property
    def panel(self) -> Panel:
        width, height = _size(self.figure.scene)
        return Panel(self.title, (self.weight * width, self.weight * height))


def with_close_ups(result: Answer, options: Options, overview: Callable[[], Figure]) -> Figure:
    """The result's figure. A close-up that has the whole graph takes the overview's place.

    A file has all close-ups. A pane leaves out the later ones if need be, and a small pane the overview too.
    """
    if result.drawing or not result.close_ups:
        return overview()
    width, height = map(max, options.pane or _SLIDE, _LEAST_PANE)
    is_small = width * height < _SMALL_PANE
    options = replace(options, legend=options.legend and not is_small)
    parts = []
    for close_up in result.close_ups:
        figure, key = close_up_figure(close_up, options, min(width, height))
        parts.append(_Part(figure, close_up.title, close_up, key))
    if not shows_only_close_ups(result):
        figure, largest = overview(), max(max(_size(part.figure.scene)) for part in parts)
        weight = min(1, largest / _LEAST_SHARE / max(1, *_size(figure.scene)))
        if result.conflict and len(result.instance.vertices) > _MOST_UNFRAMED:
            _frame(figure, result.conflict.edges, 1 / weight)
        parts.insert(0, _Part(figure, "The whole graph", weight=weight))

    def arranged(some: Sequence[_Part]) -> Arrangement:
        words, pane = (
            _words(some, _SMALL_TYPE if is_small else _TYPE),
            (width - 1.5 * MARGIN, height - MARGIN),
        )
        return arrange([part.panel for part in some], words, pane, _ROSE * options.legend)

    arrangement, fewer = arranged(parts), parts
    while options.pane and arrangement.scale < _LEGIBLE and len(fewer) > 1 and (is_small or fewer[-2].close_up):
        fewer = fewer[:-1] if fewer[-2].close_up else fewer[1:]
        if (roomier := arranged(fewer)).scale > _WORTHWHILE * arrangement.scale:
            parts, arrangement = fewer, roomier
    figure = _joined(parts, arrangement)
    figure.scene.options = replace(figure.scene.options, legend=options.legend)
    return figure


def _words(parts: Sequence[_Part], size: float) -> Words:
    """What all close-ups say is said once."""
    close_ups = [part.close_up for part in parts if part.close_up]
    details = [close_ups[0].detail]
    if any(each.detail != details[0] for each in close_ups):
        details = [f"{each.title}: {each.detail}" for each in close_ups if each.detail]
    details[-1] = f"{details[-1]} {close_ups[0].remark}".strip()
    key = {meaning: sample for part in parts for meaning, sample in (part.key or {}).items()}
    return Words(list(filter(None, details)), key, size)


def _joined(parts: Sequence[_Part], arrangement: Arrangement) -> Figure:
    """The first figure stays as it is, since its pixels stand for points. All else is magnified to match."""
    figure, zoom = parts[0].figure, 1 / (arrangement.scale * parts[0].weight)
    scene = figure.scene
    x, y = (own - zoom * given for own, given in zip(_box(scene)[:2], arrangement.figures[0]))

    def moved(box: Box) -> Box:
        return x + zoom * box[0], y + zoom * box[1], x + zoom * box[2], y + zoom * box[3]

    for part, box in zip(parts[1:], map(moved, arrangement.figures[1:])):
        (left, top, _, _), factor = _box(part.figure.scene), zoom * arrangement.scale
        shapes = [shape for layer in part.figure.scene.layers.values() for shape in primitives(layer)]
        scene.add("notes", magnified(shapes, factor, (box[0] - factor * left, box[1] - factor * top)))
    scene.add("notes", magnified(arrangement.shapes, zoom, (x, y)))
    for box in (*arrangement.figures[1:], *arrangement.texts):
        figure.occupancy.add(moved(box))
    scene.include(moved((0, 0, *arrangement.size)))
    return figure


def _box(scene: Scene) -> Box:
    return scene.extent or (0, 0, 0, 0)


def _size(scene: Scene) -> Size:
    left, top, right, bottom = _box(scene)
    return right - left, bottom - top


def _frame(figure: Figure, edges: Sequence[int], zoom: float) -> None:
    left, top, right, bottom = box_around([pixel for index in edges for pixel in figure.lines[index]])
    width, height = _size(figure.scene)
    if (right - left) * (bottom - top) > _MOST_FRAMED * width * height:
        return
    left, top, right, bottom = left - _FRAME_MARGIN, top - _FRAME_MARGIN, right + _FRAME_MARGIN, bottom + _FRAME_MARGIN
    corners = [(left, top), (right, top), (right, bottom), (left, bottom)]
    figure.scene.add("faces", [Polygon(corners, Paint("alert-wash", "alert-wash", 8 * zoom), "conflict-frame")])
