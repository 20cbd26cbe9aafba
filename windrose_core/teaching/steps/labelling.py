"""Pictures of the embedding, the angle labels and the large angles."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from windrose_core.geometry.pixels import box_around
from windrose_core.instance import Instance
from windrose_core.measure.text import MIDDLE
from windrose_core.model.directions import NE, NW, SE, SW, direction_name
from windrose_core.model.drawing import Drawing, Pixel
from windrose_core.render import Options, Scene
from windrose_core.render.graph.arrows import arrowhead
from windrose_core.render.graph.figure import Figure, figure_of, fitted_transform
from windrose_core.render.graph.marks import EdgeMark, VertexMark
from windrose_core.render.notes.angles import Corner, mark_corners
from windrose_core.render.notes.annotation import astray_edges
from windrose_core.render.notes.close_up import mark_crossings
from windrose_core.render.notes.faces import arc, band_along, dart_line, heading_of, outline_of, polar, sector
from windrose_core.render.scene import Disc, Line, Paint, Polygon, Text, text_box
from windrose_core.teaching.steps.network import add_network
from windrose_core.teaching.steps.plane_drawing import PlaneDrawing
from windrose_core.teaching.steps.shapes import clearest_pixel

AMBIGUOUS = VertexMark("ambiguous", "accent", "accent-wash", 2.2)
_FEW = 6  # vertices
_FACE_SIZE = 12.5  # pixels of type
_CIRCLE_RADIUS = 36  # pixels; the arrow that shows a rotation
_LARGE_RIM = 11  # pixels of the mark for a large angle
_OUTER_GAP = 26  # pixels from the graph to the outer face's name
_CLEARANCE_FOR_A_NAME, _CLEARANCE_FOR_TWO_LINES = 6, 23  # pixels to the nearest edge


def embedding_picture(shown: PlaneDrawing, options: Options) -> Scene:
    figure = _figure(shown, shown.drawing, options)
    _shade(figure, shown, dict.fromkeys(range(len(shown.faces) - 1), "wash"))
    _number_rotation(figure, shown.rotations[shown.hub], "accent")
    for index in range(len(shown.faces)):
        _write_in_face(figure, shown, index, "muted", is_needed=False)
    return figure.draw(astray_marks(shown.instance, shown.drawing), {})


def angles_picture(shown: PlaneDrawing, options: Options) -> Scene:
    figure, plane = _figure(shown, shown.true_to_directions, options), shown.plane
    corners = [Corner(dart, following) for dart, following in enumerate(plane.next)]
    mark_corners(figure, {corner: "?" for corner in corners if shown.is_open(corner.dart)}, "accent")
    known = {c: f"{90 * plane.angle[c.dart]}°" for c in corners if not shown.is_open(c.dart)}
    mark_corners(figure, known, "ink")
    return _drawn(figure, shown)


def matching_picture(shown: PlaneDrawing, options: Options, blamed: Collection[int] | None = None) -> Scene:
    """With `blamed`, there is no matching, and these faces are why."""
    figure, failed = _figure(shown, shown.true_to_directions, options), blamed is not None
    blamed, demands = blamed or (), shown.demands
    fills = {index: "wash" for index, demand in enumerate(demands) if demand}
    if shown.faithful:  # its faces may overlap, so only those at fault are shown
        for index in blamed:
            figure.scene.add("faces", band_along(outline_of(figure, shown.faces[index]), "alert-wash"))
    else:
        _shade(figure, shown, fills | dict.fromkeys(blamed, "alert-wash"))
    large = [] if failed else shown.large_corners()
    for corner in large:
        add_large_angle(figure, Corner(corner, shown.plane.next[corner]))
    at_fault = (corner for index in blamed for corner in shown.faces[index])
    texts = {c: "?" if shown.is_open(c) else f"{90 * shown.plane.angle[c]}°" for c in at_fault}
    mark_corners(figure, {Corner(c, shown.plane.next[c]): text for c, text in texts.items()}, "alert")
    for index, demand in enumerate(() if shown.faithful else demands):
        if demand:
            _write_in_face(figure, shown, index, "alert" if index in blamed else "ink", f"needs {demand}")
        else:
            _write_in_face(figure, shown, index, "muted", "needs 0", is_needed=False)
    scene = _drawn(figure, shown)
    if min(demands) >= 0:
        add_network(scene, shown, large, blamed)
    return scene


def _figure(shown: PlaneDrawing, drawing: Drawing, options: Options) -> Figure:
    """With room for angles in every step, so that the graph stands still from one to the next."""
    is_tight = len(drawing.points) <= _FEW and astray_edges(shown.instance, drawing)  # with their tags
    spread = 1.25 if is_tight else 0.8
    options = replace(options, angles=True)
    return figure_of(shown.instance, drawing, options, fitted_transform(shown.instance, drawing, options, spread))


def _drawn(figure: Figure, shown: PlaneDrawing) -> Scene:
    if shown.faithful:
        mark_crossings(figure)
    astray = astray_marks(shown.instance, shown.true_to_directions)
    return figure.draw(astray, dict.fromkeys(shown.ambiguous, AMBIGUOUS))


def astray_marks(instance: Instance, drawing: Drawing) -> dict[int, EdgeMark]:
    """An edge that the drawing cannot show in its quadrant is dashed, and says which it has."""
    edge_marks = {}
    for index in sorted(astray_edges(instance, drawing)):
        direction = instance.edges[index].direction
        colour = {1 << NE: "rising", 1 << SW: "rising", 1 << NW: "falling", 1 << SE: "falling"}.get(direction)
        edge_marks[index] = EdgeMark("astray", colour, dash=(5.0, 5.0), tag=direction_name(direction))
    return edge_marks


def add_large_angle(figure: Figure, corner: Corner) -> None:
    first, second = (dart_line(figure, dart) for dart in corner)
    radius = figure.scene.radii[figure.instance.tails()[corner.dart]] + _LARGE_RIM
    figure.scene.add("angles", [sector(first, second, radius, "accent", "large-angle")])


def _shade(figure: Figure, shown: PlaneDrawing, fills: Mapping[int, str]) -> None:
    """The outer face shows only when it is at fault, as a band round the graph."""
    for index, fill in sorted(fills.items(), reverse=True):
        outline = outline_of(figure, shown.faces[index])
        if index < len(shown.faces) - 1:
            figure.scene.add("faces", [Polygon(outline, Paint(fill=fill), "face")])
        elif fill != "wash":
            band, inside = Paint(fill, width=2 * _OUTER_GAP), Paint(fill="paper")
            figure.scene.add("faces", [Polygon(outline, band, "face"), Polygon(outline, inside)])


def _write_in_face(
    figure: Figure, shown: PlaneDrawing, index: int, colour: str, note: str = "", *, is_needed: bool = True
) -> None:
    """The face's name, and under it the note. What is not needed goes where it would not fit."""
    face = shown.faces[index]
    if face is shown.faces[-1]:
        (x, y), clearance = _pixel_outside(figure), math.inf
    else:
        (x, y), clearance = clearest_pixel(outline_of(figure, face), [dart_line(figure, c)[0] for c in face])
    lines = [shown.face_name(index), note.replace("-", "−")] if note else [shown.face_name(index)]
    if not is_needed and clearance < _CLEARANCE_FOR_TWO_LINES and note:
        lines = [note.split()[-1]]
    if not is_needed and clearance < _CLEARANCE_FOR_A_NAME:
        return
    for row, line in enumerate(lines):
        at = x, y + MIDDLE * _FACE_SIZE + 14 * (row - (len(lines) - 1) / 2)
        is_name = line == shown.face_name(index)
        text = Text(at, line, _FACE_SIZE - row, colour, bold=is_name, halo=is_needed and clearance < 16, role="face")
        figure.scene.add("notes", [text])
        figure.occupancy.add(text_box(text))


def _pixel_outside(figure: Figure) -> Pixel:
    """Just beyond the graph, towards the emptiest corner of its box."""
    left, top, right, bottom = box_around(figure.pixels)
    pixels = [pixel for line in figure.lines for pixel in line]
    choices = []
    for x, y, dx, dy in (
        (left, top, 1, 1),
        (right, top, -1, 1),
        (left, bottom, 1, -1),
        (right, bottom, -1, -1),
    ):
        clear = min(dx * (a - x) + dy * (b - y) for a, b in pixels)
        inward = clear / 2 - 1.9 * _OUTER_GAP
        choices.append((-clear, (round(x + dx * inward, 1), round(y + dy * inward, 1))))
    return min(choices)[1]


def _number_rotation(figure: Figure, darts: Sequence[int], colour: str) -> None:
    """A clockwise arrow from north round a vertex, which counts the edges that it meets."""
    lines = [dart_line(figure, dart) for dart in darts]
    centre, paint = lines[0][0], Paint(colour, width=1.3)
    circle = arc(centre, _CIRCLE_RADIUS, -math.pi / 2, math.tau - 0.2)
    figure.scene.add("angles", [Line(circle, paint, "rotation")])
    figure.scene.add("angles", filter(None, [arrowhead(circle[-6:], (0, 0), paint, math.pi)]))
    last = None
    for rank, line in enumerate(lines, 1):
        pixel = polar(centre, _CIRCLE_RADIUS, heading_of(line))
        if last and math.dist(pixel, last) < 15:
            pixel = polar(centre, _CIRCLE_RADIUS + 17, heading_of(line))
        at, last = (pixel[0], pixel[1] + MIDDLE * 10), pixel
        badge = Disc(pixel, 7.5, Paint(fill=colour)), Text(at, str(rank), 10, "paper", bold=True)
        figure.scene.add("notes", badge)
        figure.occupancy.add_vertex(pixel, 8)
