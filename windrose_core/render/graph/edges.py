"""The edges of a figure: their paint, their curves and their shapes."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence

from windrose_core.geometry.pixels import along, as_pixel, trimmed
from windrose_core.instance import Instance
from windrose_core.measure.dimensions import ARROW_ROOM
from windrose_core.model.directions import NE, NW, QUADRANTS_OF, SE, SW, direction_name
from windrose_core.model.drawing import Pixel
from windrose_core.place.courses import heads_of
from windrose_core.place.curves import corner_of
from windrose_core.place.placement import Placement
from windrose_core.render.graph.arrows import angles_beside_ends, arrowhead
from windrose_core.render.graph.frames import Frames
from windrose_core.render.graph.labels import shapes_of
from windrose_core.render.graph.marks import DIMMED_EDGE, PLAIN_EDGE, THICK, WASH_WIDTH, EdgeMark, dash_of
from windrose_core.render.graph.rounding import cuts_of
from windrose_core.render.graph.transit import Transit
from windrose_core.render.options import Options
from windrose_core.render.palette import own_colour
from windrose_core.render.scene import UNPAINTED, Composite, Line, Paint, Polygon, Primitive

_ON_ONE_DIAGONAL = frozenset({1 << NE, 1 << SW, 1 << NE | 1 << SW, 1 << NW, 1 << SE, 1 << NW | 1 << SE})
_THINNEST = 0.7  # pixels; a thinner line fades away
_INK_WIDTH = 1.35  # pixels; ink looks bolder than a hue
_ON_A_MAP = 1.4  # times as bold, to stand out from the paper's lines
_UNDER_THE_HEAD = 2  # pixels by which a line stops short of the tip, which it would blunt


def shows_diagonals(instance: Instance, is_layered: bool = False) -> bool:
    """Blue and amber mean something only where edges have quadrants, and no other colours are about."""
    edges = [e for e in instance.as_written if e.source != e.target] if is_layered else instance.edges
    if is_layered and not all(edge.stated and len(QUADRANTS_OF[edge.direction]) == 1 for edge in edges):
        return False  # in a diagram, a few steered edges look like the rest
    has_own = any(edge.lines or (edge.color and own_colour("own", edge.color)) for edge in instance.as_written)
    return not has_own and any(len(QUADRANTS_OF[edge.direction]) == 1 for edge in edges)


class Edges:
    """An index is that of a course. A mark holds for all the courses of its carrier."""

    def __init__(self, placement: Placement, marks: Mapping[int, EdgeMark], options: Options, frames: Frames) -> None:
        instance, self._placement, self._options, self._frames = placement.instance, placement, options, frames
        self._edges, self._courses, self._has_hues = (
            instance.edges,
            placement.courses,
            placement.sizes.map is None and shows_diagonals(instance, placement.is_layered),
        )
        loop = DIMMED_EDGE if any(m.role.startswith(("dimmed", "conflict")) for m in marks.values()) else PLAIN_EDGE
        self._marks = [loop if c.carrier is None else marks.get(c.carrier, PLAIN_EDGE) for c in self._courses]
        # On a map, edges that share a trunk share its arrowhead too.
        is_map = placement.sizes.map is not None
        self._angles = [math.pi] * len(self._edges) if is_map else angles_beside_ends(instance, placement.lines)
        shown = [i for i, edge in enumerate(self._edges) if edge.lines and not (edge.hidden or self._marks[i].colour)]
        self._stranded = set(shown)
        self._lines = list(map(self._inked_line, range(len(self._courses))))
        self._cuts: dict[int, Sequence[float]] = {i: c.cuts for i, c in enumerate(self._courses) if c.cuts}
        as_map = placement.sizes.map
        rounded = range(len(self._edges)) if options.rounded else sorted({*placement.loose, *(shown if as_map else ())})
        self._cuts |= self._round(index for index in rounded if not self._courses[index].line)
        self.transit_lines = list(dict.fromkeys(line for index in shown for line in self._edges[index].lines))
        self.junctions, routes = self._junctions(instance), [c.route for c in self._courses]
        stops = self._plain_vertices(instance) - self.junctions - {*as_map.interchanges} if as_map else set()
        self._transit = Transit(instance, routes, shown, self.junctions, stops)
        self.stops = self._transit.stops
        self.joins: dict[int, list[Line]] = {}  # at each junction, and each stop where its lines turn
        for vertex, join in self._transit.joins():
            self.joins.setdefault(vertex, []).append(join)

    def washes(self) -> Iterator[Line]:
        for index, mark in enumerate(self._marks):
            if mark.wash and self._is_shown(index):
                yield self._line(index, Paint(mark.wash, width=WASH_WIDTH))

    def composite(self, index: int) -> Composite:
        """Its first shape is the exact route, which is unpainted where something else shows instead."""
        course, mark = self._courses[index], self._marks[index]
        edge, route = course.edge, course.route
        numbers = (
            ("index", course.carrier),
            ("written", course.written),
            ("source", edge.source),
            ("target", edge.target),
        )
        data: tuple[tuple[str, str | int], ...] = tuple([(name, value) for name, value in numbers if value is not None])
        data += (("direction", direction_name(self._placement.direction(course))),)
        if not self._is_shown(index):
            return Composite([Line(route, UNPAINTED)], f"hidden-edge {mark.role}".rstrip(), data)
        is_plain = self._lines[index] is route and index not in self._stranded and index not in self._cuts
        shapes: list[Primitive] = [] if is_plain else [Line(route, UNPAINTED)]
        if index in self._stranded:
            shapes += self._transit.strands(index, self._cuts.get(index, ()))
        else:
            shapes.append(self._line(index, paint := self._paint(index)))
            shapes += filter(None, self._arrowheads(index, paint))
        texts, ink = self._placement.texts, "muted" if "dimmed" in mark.role else "ink"
        if (placed := texts.edges.get(index)) and placed.legible:
            paper = self._frames.backdrop(placed.candidate.box)
            if self._placement.is_layered:  # all its labels lie on their lines, which a tint carries through them
                paper = "wash" if paper == "paper" else "paper"
            shapes += shapes_of(placed, ink, "edge-label", halo=self._options.grid, paper=paper)
        for end in (0, 1) if texts.ends else ():
            if (at_end := texts.ends.get((index, end))) and at_end.legible:
                shapes += shapes_of(at_end, ink, "end-label", halo=self._options.grid)
        is_lost = placed and (not placed.legible or self._placement.label_of(index).is_cut)
        kind = "edge" if index < len(self._edges) else "edge loop" if course.carrier is None else "edge repeat"
        return Composite(shapes, f"{kind} {mark.role}".rstrip(), data, (is_lost and edge.label) or "")

    def _is_shown(self, index: int) -> bool:
        """A hidden edge shows where it is part of a conflict."""
        return not self._courses[index].edge.hidden or "conflict" in self._marks[index].role

    def _line(self, index: int, paint: Paint) -> Line:
        return Line(self._lines[index], paint, cuts=self._cuts.get(index, ()))

    def _heads(self, index: int) -> tuple[bool, bool]:
        """At the source and the target. A tag names a direction, which means nothing without a head."""
        if not self._options.arrowheads:
            return False, False
        heads = "target" if self._marks[index].tag and index < len(self._edges) else heads_of(self._courses[index].edge)
        return heads in ("source", "both"), heads in ("target", "both")

    def _arrowheads(self, index: int, paint: Paint) -> Iterator[Polygon | None]:
        course, (at_source, at_target) = self._courses[index], self._heads(index)
        line = self._placement.visible(index) if course.line else course.route
        first, last = (0.0, 0.0) if course.line else self._placement.hidden(index)
        if at_target:
            yield arrowhead(line, (first, last), paint, math.pi if course.line else self._angles[course.carrier or 0])
        if at_source and (head := arrowhead(line[::-1], (last, first), paint)):
            yield head._replace(role="arrow at-source")

    def _inked_line(self, index: int) -> Sequence[Pixel]:
        """It stops at an outline, and under its arrowhead there. A disc covers its ends anyway."""
        placement, course = self._placement, self._courses[index]
        if index in self._stranded or not (course.line or any(placement.labels[v].outline for v in course.edge.ends)):
            return course.route
        first, last = (_UNDER_THE_HEAD * (1 + course.edge.thick) * head for head in self._heads(index))
        if course.line:
            line = course.line
            return [_towards(line[0], line[1], first), *line[1:-1], _towards(line[-1], line[-2], last)]
        inside = placement.hidden(index)
        return trimmed(course.route, inside[0] + first, inside[1] + last)

    def _paint(self, index: int) -> Paint:
        """A mark's colour comes first, then the user's, and then the hue of a diagonal that the edge must keep to."""
        course, mark = self._courses[index], self._marks[index]
        edge = course.edge
        if not mark.colour:
            if edge.color and (own := own_colour("own", edge.color)):
                mark = mark._replace(colour=own)
            elif not (self._has_hues and self._placement.direction(course) in _ON_ONE_DIAGONAL):
                mark = mark._replace(colour="ink", width=mark.width if mark.role else _INK_WIDTH)
            if edge.thick:
                mark = mark._replace(width=THICK * _INK_WIDTH + (mark.width - _INK_WIDTH))
            if edge.dashed or edge.dotted:
                mark = mark._replace(dash=mark.dash or dash_of(edge, mark.width))
        pixels, weight = self._placement.pixels, _ON_A_MAP if self._placement.sizes.map else self._placement.weight
        paint = mark.paint((pixels[edge.source], pixels[edge.target]), weight)
        smaller = min(self._placement.radii[edge.source], self._placement.radii[edge.target])
        if smaller < paint.width + 1 and not mark.role:
            return paint._replace(width=max(smaller / 2, _THINNEST))
        return paint

    def _round(self, edges: Iterable[int]) -> dict[int, tuple[float, ...]]:
        rounded, placement = {}, self._placement
        for index in edges:
            if len(line := self._lines[index]) > 2:
                first, last = placement.hidden(index) if line is placement.lines[index] else (0, 0)
                if cuts := cuts_of(
                    line, index, (first, last + ARROW_ROOM), placement.occupancy, index in placement.loose
                ):
                    rounded[index] = cuts
                    for bend, cut in enumerate(cuts, 1):
                        placement.occupancy.add_line(corner_of(line, bend, cut)[::2], index)
        return rounded

    def _junctions(self, instance: Instance) -> set[int]:
        """Vertices without a name, a shape or a colour, where nothing but transit lines meet."""
        plain = self._plain_vertices(instance)
        degrees = Counter(instance.tails() if plain else ())
        return {index for index in plain if degrees[index] > 1 and not instance.vertices[index].caption.strip()}

    def _plain_vertices(self, instance: Instance) -> set[int]:
        """Those without a look of their own that lie on transit lines alone."""
        ends = {end for index in self._stranded for end in self._edges[index].ends}
        ends -= {
            end for i, edge in enumerate(self._edges if ends else ()) if i not in self._stranded for end in edge.ends
        }
        vertices = instance.vertices
        return {end for end in ends if not (vertices[end].shape or vertices[end].color or vertices[end].fill)}


def _towards(end: Pixel, next_pixel: Pixel, step: float) -> Pixel:
    share = min(step / (math.dist(end, next_pixel) or 1), 0.9)
    return as_pixel(complex(*along((end, next_pixel), share)[0]))
