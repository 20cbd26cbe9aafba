"""Pictures of the scaffolding as it goes up: the frame, the ears, the splits, and all of it on the grid."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from windrose_core.geometry.pixels import box_around
from windrose_core.instance import Point
from windrose_core.measure.text import MIDDLE, text_width
from windrose_core.model.drawing import Drawing, Pixel
from windrose_core.place.transform import Transform
from windrose_core.render import Options, Scene
from windrose_core.render.graph.figure import figure_of, fitted_transform
from windrose_core.render.graph.marks import EdgeMark
from windrose_core.render.notes.faces import sector
from windrose_core.render.scene import Disc, Line, Paint, Text
from windrose_core.teaching.steps.diamond import upright_poles
from windrose_core.teaching.steps.scaffold import POLES, Scaffold

_OWN = EdgeMark(width=2.4)
_NEW, _OLD = Paint("accent", width=1.6, dash=(5, 4.5)), Paint("muted", width=0.7)
_SIDE = Paint("muted", width=1.5)
_POLE_RADIUS = 12  # pixels
_SPACING, _SPACING_WITH_LONG_NAMES = 105, 150  # pixels each way for a vertex
_COLUMN, _ROW = 33, 22  # pixels; two vertices fit side by side
_AXIS_SIZE = 14  # pixels of type


class _Canvas:
    """The graph's figure, with the scaffolding drawn beneath it."""

    def __init__(
        self,
        scaffold: Scaffold,
        points: list[Point],
        transform: Transform,
        options: Options,
        own: Drawing | None = None,
    ) -> None:
        """With the graph's `own` drawing, the points end with the poles, and nothing is split yet."""
        self._scaffold = scaffold
        options = replace(options, grid=True)  # for the halo that names get against lines behind them
        self._figure = figure_of(scaffold.instance, own or scaffold.own_drawing(points), options, transform)
        self.scene = self._figure.scene
        self.pixels = [transform.to_pixel(point) for point in points]

    def line(self, dart: int) -> list[Pixel]:
        path = self._scaffold.path(dart >> 1)[:: -1 if dart & 1 else 1]
        return [self.pixels[vertex] for vertex in path if vertex < len(self.pixels)]

    def add_edges(self, edges: Iterable[int], paint: Paint, role: str) -> None:
        self.scene.add("highlights", [Line(self.line(2 * edge), paint, role) for edge in edges])

    def add_frame(self, is_new: bool = False) -> None:
        *sides, tie = self._scaffold.frame_edges
        self.add_edges(sides, _NEW if is_new else _SIDE, "frame")
        self.add_edges([tie], _NEW if is_new else _OLD, "tie")
        colour = "accent" if is_new else "muted"
        for pole, letter in zip(self._scaffold.poles, POLES):
            x, y = self.pixels[pole]
            self.scene.add("notes", [Disc((x, y), _POLE_RADIUS, Paint(fill=colour), "pole")])
            self.scene.add("notes", [Text((x, y + MIDDLE * 13), letter, 13, "paper", bold=True)])
            self._figure.occupancy.add_vertex((x, y), _POLE_RADIUS)

    def add_flat_angles(self) -> None:
        plane, radii = self._scaffold.triangulated, self.scene.radii
        for corner in self._scaffold.flat_corners:
            radius = radii[plane.tail[corner]] + 9
            sides = self.line(corner), self.line(plane.next[corner])
            self.scene.add("faces", [sector(*sides, radius, "alert", "flat-angle")])

    def add_middles(self, colour: str) -> None:
        middles = (self.pixels[vertex] for vertex in self._scaffold.middle_of.values())
        self.scene.add("notes", [Disc(pixel, 4.5, Paint("paper", colour, 1), "middle") for pixel in middles])

    def finished(self) -> Scene:
        return self._figure.draw(dict.fromkeys(range(len(self._scaffold.instance.edges)), _OWN), {})


def _even_canvas(scaffold: Scaffold, options: Options) -> _Canvas:
    """Names beside their vertices need more room, with so many lines about."""
    instance, points = scaffold.instance, scaffold.even_points
    transform = fitted_transform(instance, scaffold.own_drawing(points), replace(options, angles=False), 0.8)
    spacing = _SPACING if _has_short_names(scaffold) else _SPACING_WITH_LONG_NAMES
    size = max(transform.size, round(spacing * math.sqrt(len(instance.vertices))))
    return _Canvas(scaffold, points, replace(transform, size=size), options)


def _has_short_names(scaffold: Scaffold) -> bool:
    widest = max(text_width(vertex.caption) for vertex in scaffold.instance.vertices)
    return widest * _AXIS_SIZE < _COLUMN - 4


def frame_picture(scaffold: Scaffold, shown: Drawing, options: Options) -> Scene:
    """Round the drawing of the steps before, if the tie can reach an upright diamond from there."""
    for own in shown, scaffold.own_drawing(scaffold.even_points):
        if poles := upright_poles(scaffold, own):
            transform = fitted_transform(scaffold.instance, own, replace(options, angles=False), 0.8)
            canvas = _Canvas(scaffold, [*own.points, *poles], transform, options, own)
            break
    else:
        canvas = _even_canvas(scaffold, options)
    canvas.add_frame(is_new=True)
    return canvas.finished()


def ears_picture(scaffold: Scaffold, options: Options) -> Scene:
    canvas = _even_canvas(scaffold, options)
    canvas.add_frame()
    canvas.add_edges(scaffold.ear_edges, _NEW, "ear")
    canvas.add_flat_angles()
    return canvas.finished()


def splits_picture(scaffold: Scaffold, options: Options) -> Scene:
    canvas = _even_canvas(scaffold, options)
    canvas.add_frame()
    canvas.add_edges(scaffold.ear_edges, _OLD, "ear")
    canvas.add_edges(scaffold.split_edges, _NEW, "split")
    canvas.add_flat_angles()
    canvas.add_middles("accent")
    return canvas.finished()


def orders_picture(scaffold: Scaffold, options: Options) -> Scene:
    """The rows are closer than the columns, as a screen is wider than high."""
    points: list[Point] = [(x * _COLUMN, y * _ROW) for x, y in scaffold.grid_points]
    canvas = _Canvas(scaffold, points, Transform(0, max(y for _, y in points), decimals=0), options)
    canvas.add_frame()
    canvas.add_edges([*scaffold.ear_edges, *scaffold.split_edges], _OLD, "scaffolding")
    canvas.add_middles("muted")
    scene = canvas.finished()
    names = [vertex.caption for vertex in scaffold.instance.vertices]
    _add_axes(scene, canvas.pixels, names if options.labels and _has_short_names(scaffold) else [])
    return scene


def _add_axes(scene: Scene, pixels: Sequence[Pixel], names: Sequence[str]) -> None:
    """Each column's and row's number, and beyond it the vertices that stand there: the two orders."""
    left, top, right, bottom = box_around(pixels)
    columns: dict[float, list[str]] = {x: [] for x, _ in sorted(pixels)}
    rows: dict[float, list[str]] = {y: [] for y in sorted({y for _, y in pixels}, reverse=True)}
    for (x, y), name in zip(pixels, names):
        columns[x].append(name)
        rows[y].append(name)
    scene.add("grid", [Line([(x, top - 10), (x, bottom + 10)], Paint("rule")) for x in columns])
    scene.add("grid", [Line([(left - 10, y), (right + 10, y)], Paint("rule")) for y in rows])
    texts = []
    for rank, (x, standing) in enumerate(columns.items()):
        texts.append(Text((x, bottom + 34), str(rank), _AXIS_SIZE - 1, "muted"))
        texts += [Text((x, bottom + 52 + 16 * i), name, _AXIS_SIZE, bold=True) for i, name in enumerate(standing)]
    for rank, (y, standing) in enumerate(rows.items()):
        y += MIDDLE * _AXIS_SIZE
        texts.append(Text((left - 29, y), str(rank), _AXIS_SIZE - 1, "muted"))
        if standing:
            texts.append(Text((left - 44, y), " ".join(standing), _AXIS_SIZE, anchor="end", bold=True))
    scene.add("notes", [text._replace(role="axis") for text in texts])
