"""The picture of a "no" as a whole: the graph with its conflict marked, and the close-ups beside it."""

from collections.abc import Callable, Sequence

from windrose_core.geometry.pixels import Box, box_around
from windrose_core.measure.text import text_width, wrap
from windrose_core.model.answer import Answer
from windrose_core.model.close_up import CloseUp
from windrose_core.render.graph.figure import Figure
from windrose_core.render.notes.annotation import shows_only_close_ups
from windrose_core.render.notes.close_up import close_up_figure
from windrose_core.render.options import Options
from windrose_core.render.scene import Paint, Polygon, Scene, Text, magnified, primitives

# In pixels.
_GAP = 44  # between panels
_TITLE_SIZE, _DETAIL_SIZE = 15.0, 14.5
_NARROWEST = 230  # for a panel's words
_FRAME_MARGIN = 26  # round a conflict in a large graph
_LEAST_SHARE = 0.75  # of the overview's size, that close-ups are enlarged to
_MOST_FRAMED = 0.25  # of the overview's area; a larger conflict is seen at once
_MOST_UNFRAMED = 30  # vertices; among more, a conflict is hard to spot


def with_close_ups(result: Answer, options: Options, overview: Callable[[], Figure]) -> Figure:
    """The result's figure. A close-up that has the whole graph takes the overview's place."""
    close_ups = () if result.drawing else result.close_ups
    if not close_ups:
        return overview()
    first, instance = close_ups[0], result.instance
    if shows_only_close_ups(result):
        figure = close_up_figure(first, options)
        figure.occupancy.add(_add_words(figure.scene, first.title * (len(close_ups) > 1), first.detail, 1))
        _add_panels(figure, [_panel(each, options) for each in close_ups[1:]], 1)
        return figure
    figure, panels = overview(), [_panel(each, options) for each in close_ups]
    zoom = _zoom(figure.scene, panels)
    if result.conflict and len(instance.vertices) > _MOST_UNFRAMED:
        _frame(figure, result.conflict.edges, zoom)
    figure.occupancy.add(_add_words(figure.scene, "The whole graph", "", zoom))
    _add_panels(figure, panels, zoom)
    return figure


def _panel(close_up: CloseUp, options: Options) -> Scene:
    scene = close_up_figure(close_up, options).scene
    _add_words(scene, close_up.title, close_up.detail, 1)
    return scene


def _box(scene: Scene) -> Box:
    return scene.extent or (0, 0, 0, 0)


def _size(scene: Scene) -> tuple[float, float]:
    left, top, right, bottom = _box(scene)
    return right - left, bottom - top


def _zoom(overview: Scene, panels: Sequence[Scene]) -> float:
    width = max(_size(panel)[0] for panel in panels)
    height = sum(_size(panel)[1] for panel in panels[:2])
    return round(max(1, _LEAST_SHARE * max(_size(overview)) / max(width, height)), 2)


def _add_words(scene: Scene, title: str, detail: str, zoom: float) -> Box:
    """Under the scene. It returns the band that they take."""
    left, _, right, bottom = _box(scene)
    ems = max((right - left) / zoom, _NARROWEST, text_width(title, True) * _TITLE_SIZE) / _DETAIL_SIZE
    lines = [(title, _TITLE_SIZE, True)] if title else []
    lines += [(line, _DETAIL_SIZE, False) for sentence in detail.splitlines() for line in wrap(sentence, ems, 3)]
    texts = [
        Text((0, 30 + 18 * row), line, size, bold=bold, role="panel") for row, (line, size, bold) in enumerate(lines)
    ]
    scene.add("notes", magnified(texts, zoom, ((left + right) / 2, bottom)))
    west, _, east, south = _box(scene)
    return west, bottom, east, south


def _add_panels(figure: Figure, panels: Sequence[Scene], zoom: float) -> None:
    """To the right, two to a column."""
    scene = figure.scene
    _, top, _, bottom = _box(scene)
    for column in (panels[start : start + 2] for start in range(0, len(panels), 2)):
        width = max(_size(panel)[0] for panel in column)
        height = sum(_size(panel)[1] + _GAP for panel in column) - _GAP
        middle = _box(scene)[2] + (_GAP + width / 2) * zoom
        y = (top + bottom - height * zoom) / 2
        for panel in column:
            left, upper, right, lower = _box(panel)
            origin = middle - (left + right) / 2 * zoom, y - upper * zoom
            shapes = [shape for layer in panel.layers.values() for shape in primitives(layer)]
            scene.add("notes", magnified(shapes, zoom, origin))
            reach = (right - left) / 2 * zoom
            figure.occupancy.add((middle - reach, y, middle + reach, y + (lower - upper) * zoom))
            y += (lower - upper + _GAP) * zoom


def _frame(figure: Figure, edges: Sequence[int], zoom: float) -> None:
    left, top, right, bottom = box_around([pixel for index in edges for pixel in figure.lines[index]])
    width, height = _size(figure.scene)
    if (right - left) * (bottom - top) > _MOST_FRAMED * width * height:
        return
    left, top, right, bottom = left - _FRAME_MARGIN, top - _FRAME_MARGIN, right + _FRAME_MARGIN, bottom + _FRAME_MARGIN
    corners = [(left, top), (right, top), (right, bottom), (left, bottom)]
    figure.scene.add("faces", [Polygon(corners, Paint("alert-wash", "alert-wash", 8 * zoom), "conflict-frame")])
