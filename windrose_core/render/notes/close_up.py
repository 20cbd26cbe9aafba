"""A conflict's close-up, with the marks that its reason speaks of."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from windrose_core.geometry.floats import crossing_points
from windrose_core.geometry.pixels import as_pixel
from windrose_core.measure.dimensions import VERTEX_TYPE
from windrose_core.measure.text import MIDDLE, as_label
from windrose_core.model.close_up import CloseUp
from windrose_core.model.directions import ANY, direction_name
from windrose_core.model.drawing import Pixel
from windrose_core.place.candidates import candidates_beside
from windrose_core.place.placer import place_all
from windrose_core.render.graph import marks
from windrose_core.render.graph.arrows import arrowhead
from windrose_core.render.graph.figure import Figure, figure_of, fitted_transform
from windrose_core.render.graph.labels import shapes_of
from windrose_core.render.graph.marks import EdgeMark, VertexMark
from windrose_core.render.notes.angles import Corner, mark_corners
from windrose_core.render.notes.annotation import astray_edges
from windrose_core.render.notes.faces import band_along, dart_line, heading_of, is_bounded, outline_of, polar
from windrose_core.render.options import Options
from windrose_core.render.scene import Disc, Line, Paint, Polygon, Text

# In pixels.
_BADGE, _BADGE_SIZE = 8, 11  # the disc that numbers an edge, and its type
_FIRST_BADGE = 32  # from its vertex
_COIL = 20  # from one turn of a spiral to the next
_SPOT = 10  # behind a crossing
_MOST_SPOTS = 4  # more crossings than this are no longer the point


def close_up_figure(close_up: CloseUp, options: Options) -> Figure:
    instance, drawing = close_up.instance, close_up.drawing
    options = replace(options, labels=True, arrowheads=True, angles=bool(close_up.angles or close_up.fans))
    transform = fitted_transform(instance, drawing, options, 0.85 if options.angles else 1.1)
    astray = astray_edges(instance, drawing)
    figure = figure_of(instance, drawing, options, transform, sorted(astray))
    _shade(figure, close_up, is_plane=not mark_crossings(figure))
    for darts in close_up.fans:
        _number(figure, darts)
    mark_corners(figure, {Corner(*corner): text for corner, text in close_up.angles.items()}, "ink")
    figure.draw(_edge_marks(close_up, astray), _vertex_marks(close_up))
    return figure


def mark_crossings(figure: Figure) -> int:
    """A spot of colour behind each, which no vertex looks like, and the word beside the first. It counts them."""
    points = [complex(*pixel) for line in figure.lines for segment in pairwise(line) for pixel in segment]
    crossings = list(map(as_pixel, crossing_points(points, [(i, i + 1) for i in range(0, len(points), 2)])))
    if 0 < len(crossings) <= _MOST_SPOTS:
        figure.scene.add("highlights", [Disc(pixel, _SPOT, Paint(fill="faint"), "crossing") for pixel in crossings])
        for pixel in crossings:
            figure.occupancy.add_vertex(pixel, _SPOT)
        word = as_label(["edges cross"], VERTEX_TYPE)
        (placed,) = place_all(
            [lambda: (c for c in candidates_beside(word, crossings[0], _SPOT) if not c.leader)], figure.occupancy
        )
        figure.scene.add("notes", shapes_of(placed, "muted", "crossing-note"))
    return len(crossings)


def _edge_marks(close_up: CloseUp, astray: set[int]) -> dict[int, EdgeMark]:
    path, edge_marks = {dart >> 1 for dart in close_up.path}, {}
    for index, edge in enumerate(close_up.instance.edges):
        name = "" if edge.direction == ANY else direction_name(edge.direction)
        mark = marks.ASTRAY_EDGE if index in astray else marks.CONFLICT_EDGE
        tag = f"needs {name}" if index in astray else name
        edge_marks[index] = mark._replace(tag=tag, colour="accent" if index in path else mark.colour)
    return edge_marks


def _vertex_marks(close_up: CloseUp) -> dict[int, VertexMark]:
    count = len(close_up.instance.vertices)
    if close_up.is_unrolled:
        return dict.fromkeys((0, count - 1), marks.CONFLICT_VERTEX)
    if close_up.sides:
        looks = zip(close_up.sides, (marks.BRANCH_VERTEX, marks.OPPOSITE_BRANCH_VERTEX))
        return {vertex: look for side, look in looks for vertex in side}
    return dict.fromkeys(range(count), marks.CONFLICT_VERTEX)


def _shade(figure: Figure, close_up: CloseUp, is_plane: bool) -> None:
    if close_up.cycle:
        inside = [pixel for dart in close_up.cycle for pixel in dart_line(figure, dart)[:-1]]
        figure.scene.add("faces", [Polygon(inside, Paint(fill="alert-wash"), "face")])
    for face in close_up.faces:
        outline = outline_of(figure, face)
        if is_plane and is_bounded(outline):
            figure.scene.add("faces", [Polygon(outline, Paint(fill="alert-wash"), "face")])
        else:
            figure.scene.add("faces", band_along(outline, "alert-wash"))


def _number(figure: Figure, darts: Sequence[int]) -> None:
    """Number the edges in their given order. Where that takes more than one turn, a spiral follows it."""
    lines = [dart_line(figure, dart) for dart in darts]
    centre, headings = lines[0][0], [heading_of(line) for line in lines]
    turned = [0.0]
    for heading, following in pairwise([*headings, headings[0]]):
        turned.append(turned[-1] + (following - heading) % math.tau)
    winds = turned[-1] > 1.5 * math.tau

    def at(turn: float) -> Pixel:
        return polar(centre, _FIRST_BADGE + winds * _COIL * turn / math.tau, headings[0] + turn)

    if winds:
        spiral, paint = [at(step / 10) for step in range(int(10 * turned[-1]))], Paint("ink", width=1.2)
        figure.scene.add("angles", [Line(spiral, paint, "rotation")])
        figure.scene.add("angles", filter(None, [arrowhead(spiral[-6:], (0, 0), paint, math.pi)]))
        figure.occupancy.add_line(spiral, -1)
    for rank, turn in enumerate(turned[:-1], 1):
        x, y = at(turn)
        number = Text((x, y + MIDDLE * _BADGE_SIZE), str(rank), _BADGE_SIZE, "paper", bold=True, role="rank")
        figure.scene.add("notes", [Disc((x, y), _BADGE, Paint(fill="ink")), number])
        figure.occupancy.add_vertex((x, y), _BADGE + 1)
