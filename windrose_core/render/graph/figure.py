"""A placed graph as shapes: its edges, vertices, labels and tags."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from windrose_core.instance import Instance, TransitLine
from windrose_core.measure import measure
from windrose_core.measure.dimensions import SMALLEST_TYPE, TAG_TYPE, VERTEX_TYPE
from windrose_core.measure.text import as_label
from windrose_core.measure.vertices import type_in_disc
from windrose_core.model.drawing import Drawing
from windrose_core.place.candidates import candidates_along
from windrose_core.place.placement import Placement
from windrose_core.place.placer import place_all
from windrose_core.place.scale import transform_for
from windrose_core.place.transform import Transform
from windrose_core.render.graph import vertices
from windrose_core.render.graph.edges import Edges
from windrose_core.render.graph.frames import Frames
from windrose_core.render.graph.labels import shapes_of
from windrose_core.render.graph.marks import PLAIN_VERTEX, EdgeMark, VertexMark
from windrose_core.render.graph.stations import interchange, stop_marks
from windrose_core.render.options import Options
from windrose_core.render.scene import UNPAINTED, Composite, Disc, Line, Paint, Primitive, Scene


def fitted_transform(instance: Instance, drawing: Drawing, options: Options, spread: float = 1) -> Transform:
    """For a figure that explains something."""
    sizes = measure(replace(instance, written=()), options.lettering, may_box=False)
    transform = transform_for(instance, drawing, sizes, spread, has_angles=options.angles)
    return transform if transform.is_whole else transform.fine_enough_for(instance, drawing)


def figure_of(
    instance: Instance, drawing: Drawing, options: Options, transform: Transform, loose: Sequence[int] = ()
) -> "Figure":
    """One that explains something. Its marks lie round discs and dots, so it has no boxes that nobody asked for."""
    instance = replace(instance, written=(), groups=())  # it is about the edges that the verdict is about
    sizes = measure(instance, options.lettering, may_box=False)
    return Figure(Placement(instance, drawing, sizes, transform, loose), options)


class Figure:
    """Make one, then `draw` it. Its `scene` can take more shapes, and `occupancy` knows what is free."""

    def __init__(self, placement: Placement, options: Options) -> None:
        self.placement, self.instance, self.occupancy = placement, placement.instance, placement.occupancy
        self.pixels, self.lines = placement.pixels, placement.lines
        self.scene = Scene(placement.transform, options, radii=placement.radii, outlines=placement.outlines)
        self.transit_lines: list[TransitLine] = []  # that `draw` has shown

    def draw(self, edge_marks: Mapping[int, EdgeMark], vertex_marks: Mapping[int, VertexMark]) -> Scene:
        """Edges and vertices without a mark are plain. Marked edges lie on top, in the order given."""
        scene = self.scene
        self._add_tags({index: mark for index, mark in edge_marks.items() if mark.tag})
        frames, courses = Frames(self.placement), self.placement.courses
        scene.add("groups", frames.composites())
        edges = Edges(self.placement, edge_marks, scene.options, frames)
        self.transit_lines = edges.transit_lines
        scene.add("highlights", edges.washes())
        ranks: dict[int | None, int] = {index: rank for rank, index in enumerate(edge_marks)}
        order = sorted(range(len(courses)), key=lambda index: ranks.get(courses[index].carrier, -1))
        scene.add("edges", map(edges.composite, order))
        discs = [(label.width, r) for label, r in zip(self.placement.labels, scene.radii) if label.is_in_disc]
        usual = type_in_disc(*map(max, zip((0, 0), *discs)))
        count = len(self.pixels)
        scene.add("vertices", [self._vertex(i, vertex_marks.get(i, PLAIN_VERTEX), usual, edges) for i in range(count)])
        return scene

    def _add_tags(self, tagged: Mapping[int, EdgeMark]) -> None:
        requests = [
            partial(candidates_along, as_label([mark.tag], TAG_TYPE), self.placement.visible(i), i, 1j, 2.5, TAG_TYPE)
            for i, mark in tagged.items()
        ]
        for mark, placed in zip(tagged.values(), place_all(requests, self.occupancy)):
            self.scene.add("notes", shapes_of(placed, mark.colour or "accent", "tag", bold=True))

    def _vertex(self, index: int, mark: VertexMark, disc_type: float, edges: Edges) -> Composite:
        placement, centre = self.placement, self.pixels[index]
        vertex, label, placed = (
            self.instance.vertices[index],
            placement.labels[index],
            placement.texts.vertices.get(index),
        )
        radius = max(placement.radii[index], mark.least_radius)
        shapes: list[Primitive] = [Disc(centre, radius, UNPAINTED), *edges.joins.get(index, ())]
        data = ("index", index), ("name", vertex.name)
        if vertex.hidden and "conflict" not in mark.role:
            return Composite(shapes[:1], "vertex unseen", data)
        as_map = placement.sizes.map
        is_interchange = as_map is not None and index in as_map.interchanges
        if index in edges.stops and mark == PLAIN_VERTEX:
            shapes += stop_marks(edges.stops[index])
        elif is_interchange and not (vertex.shape or vertex.color or vertex.fill or index in edges.junctions):
            shapes = [interchange(centre, radius)]
        elif index not in edges.junctions:
            shapes = vertices.body(vertex, label, mark, centre, radius, 2 if as_map else placement.weight) + shapes[1:]
        if label.inside:
            fitting = max(min(disc_type, type_in_disc(label.width, placement.radii[index])), SMALLEST_TYPE)
            shapes += vertices.texts(vertex, label, mark, centre, VERTEX_TYPE if label.outline else fitting)
        elif placed and placed.legible:
            leader = placed.candidate.leader
            shapes += [Line(leader, Paint("muted", width=0.8), "leader")] if leader else []
            shapes += shapes_of(placed, mark.label_colour, "label", bold=is_interchange, halo=self.scene.options.grid)
        if (outside := placement.texts.outside.get(index)) and outside.legible:
            shapes += shapes_of(outside, "muted", "outside-label", halo=self.scene.options.grid)
        tooltip = vertex.caption if label.is_cut or (placed and not placed.legible) else ""
        return Composite(shapes, f"vertex {mark.role}".rstrip(), data, tooltip)
