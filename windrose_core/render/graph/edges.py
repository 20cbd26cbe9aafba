"""The edges of a figure: their paint, their curves and their shapes."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from windrose_core.geometry.pixels import trimmed
from windrose_core.instance import Instance
from windrose_core.measure.dimensions import ARROW_ROOM
from windrose_core.model.directions import ANY, NE, NW, QUADRANTS_OF, SE, SW, direction_name
from windrose_core.model.drawing import Pixel
from windrose_core.place.placement import Placement
from windrose_core.render.graph.arrows import angles_beside_ends, arrowhead
from windrose_core.render.graph.labels import shapes_of
from windrose_core.render.graph.marks import PLAIN_EDGE, EdgeMark
from windrose_core.render.graph.rounding import cuts_of
from windrose_core.render.graph.transit import Transit
from windrose_core.render.options import Options
from windrose_core.render.palette import own_colour
from windrose_core.render.scene import UNPAINTED, Composite, Line, Paint, Primitive, corner_of

_ON_ONE_DIAGONAL = frozenset({1 << NE, 1 << SW, 1 << NE | 1 << SW, 1 << NW, 1 << SE, 1 << NW | 1 << SE})
_THINNEST = 0.7  # pixels; a thinner line fades away
_INK_WIDTH = 1.35  # pixels; ink looks bolder than a hue
_UNDER_THE_HEAD = 2  # pixels by which a line stops short of the tip, which it would blunt
_DASH = (5.0, 5.0)  # pixels


def shows_diagonals(instance: Instance) -> bool:
    """Blue and amber mean something only where edges have quadrants, and no other colours are about."""
    edges = instance.edges
    has_own = any(edge.lines or (edge.color and own_colour("own", edge.color)) for edge in edges)
    return not has_own and any(len(QUADRANTS_OF[edge.direction]) == 1 for edge in edges)


class Edges:
    def __init__(self, placement: Placement, marks: Mapping[int, EdgeMark], options: Options) -> None:
        instance, self._placement, self._marks, self._options = placement.instance, placement, marks, options
        self._edges, self._texts, self._has_hues = instance.edges, placement.texts.edges, shows_diagonals(instance)
        self._angles = angles_beside_ends(instance, placement.lines)
        shown = [i for i, edge in enumerate(self._edges) if edge.lines and not (i in marks and marks[i].colour)]
        self._stranded = set(shown)
        self._lines = list(map(self._inked_line, range(len(self._edges))))
        self._cuts = self._round(range(len(self._edges)) if options.rounded else sorted(placement.loose))
        self.transit_lines = list(dict.fromkeys(line for index in shown for line in self._edges[index].lines))
        self._transit = Transit(instance, placement.lines, shown, self._junctions(instance))
        self.joins: dict[int, list[Line]] = {}  # what stands at each junction in place of a vertex's mark
        for vertex, join in self._transit.joins():
            self.joins.setdefault(vertex, []).append(join)

    def line(self, index: int, paint: Paint) -> Line:
        return Line(self._lines[index], paint, cuts=self._cuts.get(index, ()))

    def composite(self, index: int) -> Composite:
        """Its first shape is the exact route, which is unpainted where something else shows instead."""
        edge, route, mark = self._edges[index], self._placement.lines[index], self._marks.get(index, PLAIN_EDGE)
        is_plain = self._lines[index] is route and index not in self._stranded and index not in self._cuts
        shapes: list[Primitive] = [] if is_plain else [Line(route, UNPAINTED)]
        if index in self._stranded:
            shapes += [strand._replace(cuts=self._cuts.get(index, ())) for strand in self._transit.strands(index)]
        else:
            shapes.append(self.line(index, paint := self._paint(index, mark)))
            if self._has_head(index):
                shapes += filter(None, [arrowhead(route, self._placement.hidden(index), paint, self._angles[index])])
        if (placed := self._texts.get(index)) and placed.legible:
            shapes += shapes_of(
                placed, "muted" if "dimmed" in mark.role else "ink", "edge-label", halo=self._options.grid
            )
        data = (
            ("index", index),
            ("source", edge.source),
            ("target", edge.target),
            ("direction", direction_name(edge.direction)),
        )
        is_lost = placed and (not placed.legible or self._placement.sizes.edges[index].is_cut)
        return Composite(shapes, f"edge {mark.role}".rstrip(), data, (is_lost and edge.label) or "")

    def _has_head(self, index: int) -> bool:
        edge, tag = self._edges[index], self._marks.get(index, PLAIN_EDGE).tag
        return self._options.arrowheads and bool(edge.directed or (edge.stated and edge.direction != ANY) or tag)

    def _inked_line(self, index: int) -> Sequence[Pixel]:
        """It stops at an outline, and under its arrowhead there. A disc covers its ends anyway."""
        placement = self._placement
        if index in self._stranded or not any(placement.labels[end].outline for end in self._edges[index].ends):
            return placement.lines[index]
        first, last = placement.hidden(index)
        return trimmed(placement.lines[index], first, last + _UNDER_THE_HEAD * self._has_head(index))

    def _paint(self, index: int, mark: EdgeMark) -> Paint:
        """A mark's colour comes first, then the user's, and then the hue of a diagonal that the edge must keep to."""
        edge = self._edges[index]
        if not mark.colour:
            if edge.dashed and not mark.dash:
                mark = mark._replace(dash=_DASH)
            if edge.color and (own := own_colour("own", edge.color)):
                mark = mark._replace(colour=own)
            elif not (self._has_hues and edge.direction in _ON_ONE_DIAGONAL):
                mark = mark._replace(colour="ink", width=mark.width if mark.role else _INK_WIDTH)
        paint = mark.paint(self._placement.lines[index], self._placement.weight)
        smaller = min(self._placement.outlines[end].half_height for end in edge.ends)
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
        if not self._stranded:
            return set()
        others = {end for i, edge in enumerate(self._edges) if i not in self._stranded for end in edge.ends}
        degrees = Counter(instance.tails())
        return {
            index
            for index, vertex in enumerate(instance.vertices)
            if not (vertex.caption.strip() or vertex.shape or vertex.color or index in others) and degrees[index] > 1
        }
