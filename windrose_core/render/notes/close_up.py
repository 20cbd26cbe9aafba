"""A conflict's close-up, with the marks that its reason speaks of."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, pairwise, permutations

from windrose_core.geometry.floats import crossing_points, offset_from_segment
from windrose_core.geometry.pixels import as_pixel
from windrose_core.measure.dimensions import VERTEX_TYPE
from windrose_core.measure.text import MIDDLE, as_label
from windrose_core.model.close_up import CloseUp
from windrose_core.model.directions import ANY, direction_name
from windrose_core.model.drawing import Drawing, Pixel
from windrose_core.place.candidates import candidates_beside
from windrose_core.place.placer import place_all
from windrose_core.render.graph import marks
from windrose_core.render.graph.arrows import arrowhead
from windrose_core.render.graph.figure import Figure, figure_of, fitted_transform
from windrose_core.render.graph.labels import shapes_of
from windrose_core.render.graph.marks import EdgeMark, VertexMark
from windrose_core.render.notes.angles import Corner, mark_corners
from windrose_core.render.notes.annotation import astray_edges
from windrose_core.render.notes.faces import arc, band_along, dart_line, heading_of, is_bounded, outline_of, polar
from windrose_core.render.options import Options
from windrose_core.render.scene import Disc, Line, Paint, Polygon, Primitive, Text

# In pixels.
_BADGE, _BADGE_SIZE = 8, 11  # the disc that numbers an edge, and its type
_FIRST_BADGE = 32  # from its vertex
_COIL = 20  # from one turn of a spiral to the next
_SPARK = 11  # behind a crossing
_TOUCHING = 0.1  # from a bend to another edge
_USUAL_SIDE = 290  # of a close-up; a larger one is drawn more tightly, so that its words stay large
_TIGHTEST = 0.55  # of the spacing that suits a picture on its own
_MOST_SPARKS = 8  # more crossings than this are no longer the point
_SECTOR = Paint("alert", "alert-wash", 1)
_LESSER_WIDTH = 1.2  # pixels of an edge that is not on a shaded face

Key = dict[str, list[Primitive]]  # for each meaning, a sample of its mark round (0, 0)


def close_up_figure(close_up: CloseUp, options: Options, side: float = _USUAL_SIDE) -> tuple[Figure, Key]:
    """The figure, if it can be no larger than `side`, and the key to its marks."""
    instance, drawing = close_up.instance, close_up.drawing
    options = replace(options, labels=True, arrowheads=True, angles=bool(close_up.angles or close_up.fans))
    spread, transform = 0.85 if options.angles else 1.1, fitted_transform(instance, drawing, options)
    longest = float(transform.size / transform.span) * _longer_side(drawing)
    if not close_up.fans:  # their numbers need the room
        spread *= min(1, max(_TIGHTEST, min(side, _USUAL_SIDE) / (spread * longest)))
    astray = astray_edges(instance, drawing)
    figure = figure_of(instance, drawing, options, fitted_transform(instance, drawing, options, spread), sorted(astray))
    crossings = _add_sparks(figure)
    _shade(figure, close_up, is_plane=not crossings)
    for darts in close_up.fans:
        _number(figure, darts)
    mark_corners(figure, {Corner(*corner): text for corner, text in close_up.angles.items()}, "ink", _SECTOR)
    figure.draw(_edge_marks(close_up, astray), _vertex_marks(close_up))
    return figure, dict(_key(close_up, len(crossings)))


def _longer_side(drawing: Drawing) -> float:
    return float(max(max(axis) - min(axis) for axis in zip(*drawing.points, *chain(*drawing.bends))))


def _key(close_up: CloseUp, crossings: int) -> Iterator[tuple[str, list[Primitive]]]:
    if close_up.angles:
        sector = Polygon([(-5, 5), *arc((-5, 5), 14, -1.9, 1.9)], _SECTOR)
        yield f"an angle, counted as {close_up.angle_rule}", [sector]
    if close_up.path:
        yield "the path", [Line([(-8, 0), (8, 0)], Paint("accent", width=marks.CONFLICT_EDGE.width))]
    if close_up.fans:
        yield "the given order, clockwise", _badge((0, 0), 1, "key")
    if 0 < crossings <= _MOST_SPARKS:
        yield "edges cross", [_spark((0, 0), 0.85 * _SPARK)]


def mark_crossings(figure: Figure) -> None:
    """For a figure without a key: the words stand beside the first."""
    if 0 < len(crossings := _add_sparks(figure)) <= _MOST_SPARKS:
        word = as_label(["edges cross"], VERTEX_TYPE)
        (placed,) = place_all(
            [lambda: (c for c in candidates_beside(word, crossings[0], _SPARK) if not c.leader)], figure.occupancy
        )
        figure.scene.add("notes", shapes_of(placed, "muted", "crossing-note"))


def _add_sparks(figure: Figure) -> list[Pixel]:
    """It returns the crossings, even if they are too many to mark."""
    crossings = _crossings([[complex(*pixel) for pixel in line] for line in figure.lines])
    for pixel in crossings if len(crossings) <= _MOST_SPARKS else ():
        figure.scene.add("highlights", [_spark(pixel, _SPARK, "crossing")])
        figure.occupancy.add_vertex(pixel, _SPARK)
    return crossings


def _crossings(lines: Sequence[Sequence[complex]]) -> list[Pixel]:
    """Edges often bend just where they cross, and once rounded to pixels they only touch there."""
    points = [point for line in lines for segment in pairwise(line) for point in segment]
    found = crossing_points(points, [(i, i + 1) for i in range(0, len(points), 2)])
    for line, other in permutations(lines, 2):
        for bend in line[1:-1]:
            if any(a != b and abs(offset_from_segment(bend, a, b)) < _TOUCHING for a, b in pairwise(other)):
                found.append(bend)
    return [as_pixel(at) for rank, at in enumerate(found) if all(abs(at - seen) > 1 for seen in found[:rank])]


def _spark(centre: Pixel, radius: float, role: str = "") -> Polygon:
    """Anything round would be taken for a vertex."""
    points = [polar(centre, radius / (1 + 1.3 * (rank % 2)), math.tau * rank / 16) for rank in range(16)]
    return Polygon(points, Paint("ink", "paper", 0.9), role)


def _edge_marks(close_up: CloseUp, astray: set[int]) -> dict[int, EdgeMark]:
    path, shaded = ({dart >> 1 for dart in darts} for darts in (close_up.path, chain(*close_up.faces)))
    edge_marks = {}
    for index, edge in enumerate(close_up.instance.edges):
        name = "" if edge.direction == ANY else direction_name(edge.direction)
        if index in astray:
            edge_marks[index] = marks.ASTRAY_EDGE._replace(tag=f"needs {name}")
        elif shaded and index not in shaded:
            edge_marks[index] = marks.CONFLICT_EDGE._replace(width=_LESSER_WIDTH)
        else:
            edge_marks[index] = marks.CONFLICT_EDGE._replace(tag=name, colour="accent" if index in path else "alert")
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
        figure.scene.add("notes", _badge(at(turn), rank, "rank"))
        figure.occupancy.add_vertex(at(turn), _BADGE + 1)


def _badge(centre: Pixel, rank: int, role: str) -> list[Primitive]:
    at = centre[0], centre[1] + MIDDLE * _BADGE_SIZE
    return [Disc(centre, _BADGE, Paint(fill="ink")), Text(at, str(rank), _BADGE_SIZE, "paper", bold=True, role=role)]
