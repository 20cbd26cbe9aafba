"""Pictures of the embedding, the angle labels and the large angles."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from windrose_core.directions import NE, NW, SE, SW, direction_name
from windrose_core.drawing import Drawing
from windrose_core.instance import Instance
from windrose_core.render import Options, Scene, marks
from windrose_core.render.angles import Corner, mark_corners
from windrose_core.render.arrows import arrowhead
from windrose_core.render.figure import Figure
from windrose_core.render.frame import Spot
from windrose_core.render.marks import EdgeMark, VertexMark
from windrose_core.render.scene import Disc, Line, Paint, Polygon, Text, box_around, text_box
from windrose_core.render.story import astray_edges
from windrose_core.render.text import MIDDLE
from windrose_core.steps.network import add_network
from windrose_core.steps.panels import figure_of
from windrose_core.steps.shapes import arc, heading_of, polar, roomiest_spot, sector
from windrose_core.steps.sheet import Sheet, tails_of

AMBIGUOUS = VertexMark("ambiguous", "accent", "accent-wash", 2.2)
_FACE_SIZE = 12.5
_RING_RADIUS = 36
_LARGE_RIM = 11
_OUTER_GAP = 26
_ROOM_FOR_A_NAME, _ROOM_FOR_TWO_LINES = 6, 23  # pixels to the nearest edge


def embedding_picture(sheet: Sheet, options: Options) -> Scene:
    figure = _figure(sheet, options)
    _shade(figure, sheet, dict.fromkeys(range(len(sheet.faces) - 1), "wash"))
    _number_rotation(figure, sheet.around[sheet.hub], "accent")
    for index in range(len(sheet.faces)):
        _write_in_face(figure, sheet, index, "muted", is_needed=False)
    return _drawn(figure, sheet, {})


def angles_picture(sheet: Sheet, options: Options) -> Scene:
    figure, plane = _figure(sheet, options), sheet.plane
    corners = [Corner(dart, following) for dart, following in enumerate(plane.next)]
    mark_corners(figure, {corner: "?" for corner in corners if sheet.is_open(corner.dart)}, "accent")
    known = {c: f"{90 * plane.angle[c.dart]}°" for c in corners if not sheet.is_open(c.dart)}
    mark_corners(figure, known, "ink")
    return _drawn(figure, sheet, dict.fromkeys(sheet.ambiguous, AMBIGUOUS))


def rotation_picture(sheet: Sheet, darts: Sequence[int], options: Options) -> Scene:
    """A vertex whose darts, in this clockwise order, take more than one turn."""
    figure, edges = _figure(sheet, options), sheet.instance.edges
    wanted = {dart: (edges[dart >> 1].direction.bit_length() - 1) ^ 2 * (dart & 1) for dart in darts}
    corners = (Corner(*pair) for pair in pairwise([*darts, darts[0]]))
    mark_corners(figure, {c: f"{90 * ((wanted[c[1]] - wanted[c[0]]) % 4)}°" for c in corners}, "alert")
    return _drawn(figure, sheet, {sheet.plane.tail[darts[0]]: marks.CONFLICT_VERTEX})


def matching_picture(sheet: Sheet, options: Options, blamed: Collection[int] | None = None) -> Scene:
    """With `blamed`, there is no matching, and these faces are why."""
    figure, failed = _figure(sheet, options), blamed is not None
    blamed, demands = blamed or (), sheet.demands
    fills = {index: "wash" for index, demand in enumerate(demands) if demand}
    _shade(figure, sheet, fills | dict.fromkeys(blamed, "alert-wash"))
    large = [] if failed else sheet.large_corners()
    for corner in large:
        add_large_angle(figure, Corner(corner, sheet.plane.next[corner]))
    at_fault = (corner for index in blamed for corner in sheet.faces[index])
    texts = {c: "?" if sheet.is_open(c) else f"{90 * sheet.plane.angle[c]}°" for c in at_fault}
    mark_corners(figure, {Corner(c, sheet.plane.next[c]): text for c, text in texts.items()}, "alert")
    for index, demand in enumerate(demands):
        if demand:
            _write_in_face(figure, sheet, index, "alert" if index in blamed else "ink", f"needs {demand}")
        else:
            _write_in_face(figure, sheet, index, "muted", "needs 0", is_needed=False)
    scene = _drawn(figure, sheet, dict.fromkeys(sheet.ambiguous, AMBIGUOUS))
    if min(demands) >= 0:
        add_network(scene, sheet, large, blamed)
    return scene


def _figure(sheet: Sheet, options: Options) -> Figure:
    """With room for angles in every step, so that the graph stands still from one to the next."""
    return figure_of(sheet.instance, sheet.drawing, replace(options, angles=True), 0.8)


def _drawn(figure: Figure, sheet: Sheet, vertex_marks: Mapping[int, VertexMark]) -> Scene:
    return figure.draw(astray_marks(sheet.instance, sheet.drawing), vertex_marks)


def astray_marks(instance: Instance, drawing: Drawing) -> dict[int, EdgeMark]:
    """An edge that the drawing cannot show in its quadrant is dashed, and says which it has."""
    edge_marks = {}
    for index in sorted(astray_edges(instance, drawing)):
        direction = instance.edges[index].direction
        colour = {1 << NE: "rising", 1 << SW: "rising", 1 << NW: "falling", 1 << SE: "falling"}.get(direction)
        edge_marks[index] = EdgeMark("astray", colour, dash=(5.0, 5.0), tag=direction_name(direction))
    return edge_marks


def add_large_angle(figure: Figure, corner: Corner) -> None:
    first, second = (_dart_line(figure, dart) for dart in corner)
    radius = figure.scene.radii[tails_of(figure.instance)[corner.dart]] + _LARGE_RIM
    figure.scene.add("angles", [sector(first, second, radius, "accent", "large-angle")])


def _dart_line(figure: Figure, dart: int) -> Sequence[Spot]:
    return figure.lines[dart >> 1][:: -1 if dart & 1 else 1]


def _outline(figure: Figure, face: Sequence[int]) -> list[Spot]:
    return [spot for corner in face for spot in _dart_line(figure, corner)[:0:-1]]


def _shade(figure: Figure, sheet: Sheet, fills: Mapping[int, str]) -> None:
    """The outer face shows only when it is at fault, as a band round the graph."""
    for index, fill in sorted(fills.items(), reverse=True):
        outline = _outline(figure, sheet.faces[index])
        if index < len(sheet.faces) - 1:
            figure.scene.add("faces", [Polygon(outline, Paint(fill=fill), "face")])
        elif fill != "wash":
            band, inside = Paint(fill, width=2 * _OUTER_GAP), Paint(fill="paper")
            figure.scene.add("faces", [Polygon(outline, band, "face"), Polygon(outline, inside)])


def _write_in_face(
    figure: Figure, sheet: Sheet, index: int, colour: str, note: str = "", *, is_needed: bool = True
) -> None:
    """The face's name, and under it the note. What is not needed goes where it would not fit."""
    face = sheet.faces[index]
    if face is sheet.faces[-1]:
        (x, y), room = _spot_outside(figure), math.inf
    else:
        (x, y), room = roomiest_spot(_outline(figure, face), [_dart_line(figure, c)[0] for c in face])
    lines = [sheet.face_name(index), note.replace("-", "−")] if note else [sheet.face_name(index)]
    if not is_needed and room < _ROOM_FOR_TWO_LINES and note:
        lines = [note.split()[-1]]
    if not is_needed and room < _ROOM_FOR_A_NAME:
        return
    for row, line in enumerate(lines):
        at = x, y + MIDDLE * _FACE_SIZE + 14 * (row - (len(lines) - 1) / 2)
        is_name = line == sheet.face_name(index)
        text = Text(
            at, line, _FACE_SIZE - row, colour, bold=is_name, halo=is_needed and room < 16, role="face"
        )
        figure.scene.add("notes", [text])
        figure.obstacles.add(text_box(text))


def _spot_outside(figure: Figure) -> Spot:
    """Just beyond the graph, towards the emptiest corner of its box."""
    left, top, right, bottom = box_around(figure.spots)
    spots = [spot for line in figure.lines for spot in line]
    choices = []
    for x, y, dx, dy in (
        (left, top, 1, 1),
        (right, top, -1, 1),
        (left, bottom, 1, -1),
        (right, bottom, -1, -1),
    ):
        clear = min(dx * (a - x) + dy * (b - y) for a, b in spots)
        inward = clear / 2 - 1.9 * _OUTER_GAP
        choices.append((-clear, (round(x + dx * inward, 1), round(y + dy * inward, 1))))
    return min(choices)[1]


def _number_rotation(figure: Figure, darts: Sequence[int], colour: str) -> None:
    """A clockwise arrow from north round a vertex, which counts the edges that it meets."""
    lines = [_dart_line(figure, dart) for dart in darts]
    centre, paint = lines[0][0], Paint(colour, width=1.3)
    ring = arc(centre, _RING_RADIUS, -math.pi / 2, math.tau - 0.2)
    figure.scene.add("angles", [Line(ring, paint, "rotation")])
    figure.scene.add("angles", filter(None, [arrowhead(ring[-6:], (0, 0), paint, math.pi)]))
    last = None
    for rank, line in enumerate(lines, 1):
        spot = polar(centre, _RING_RADIUS, heading_of(line))
        if last and math.dist(spot, last) < 15:
            spot = polar(centre, _RING_RADIUS + 17, heading_of(line))
        at, last = (spot[0], spot[1] + MIDDLE * 10), spot
        badge = Disc(spot, 7.5, Paint(fill=colour)), Text(at, str(rank), 10, "paper", bold=True)
        figure.scene.add("notes", badge)
        figure.obstacles.add_vertex(spot, 8)
