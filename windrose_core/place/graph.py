"""A drawing on the page: the pixels of every vertex, edge and frame."""

import math
from collections.abc import Iterator, Sequence

from windrose_core.geometry.pixels import SLANT, Box, as_pixel, box_around, box_at, grown, offset_line, square, trimmed
from windrose_core.instance import Instance
from windrose_core.measure.dimensions import EDGE_GAP, VERTEX_TYPE, bundle_width
from windrose_core.model.directions import ANY
from windrose_core.model.drawing import Drawing, NamePlace, Pixel
from windrose_core.model.outline import Outline
from windrose_core.model.sizes import Label, Sizes
from windrose_core.place.clearance import full_outlines
from windrose_core.place.courses import Course, along_routes, courses_of
from windrose_core.place.curves import flattened
from windrose_core.place.detours import take_detours
from windrose_core.place.discs import fitted_discs
from windrose_core.place.frames import PlacedFrame, fitted_frames, from_frame, given_frames
from windrose_core.place.loops import add_loops
from windrose_core.place.occupancy import Occupancy
from windrose_core.place.parallels import spread_parallels
from windrose_core.place.placer import Candidate
from windrose_core.place.ports import End
from windrose_core.place.transform import Transform


class PlacedGraph:
    def __init__(
        self,
        instance: Instance,
        drawing: Drawing,
        sizes: Sizes,
        transform: Transform,
        loose: Sequence[int] = (),
        carriers: Sequence[int | None] = (),
    ) -> None:
        """The `loose` edges need not follow the drawing: they go round the vertices.

        The `carriers` are those of the instance as it was asked, if the drawing has turned some of its edges.
        """
        self.instance, self.sizes, self.transform, self.loose = instance, sizes, transform, set(loose)
        self.shares = drawing.labels  # by edge: where the layout has kept room for its label
        self.pixels = pixels = [transform.to_pixel(point) for point in drawing.points]
        self.lines: list[Sequence[Pixel]] = [
            (pixels[edge.source], *map(transform.to_pixel, bends), pixels[edge.target])
            for edge, bends in zip(instance.edges, drawing.bends)
        ]
        if loose:
            boxes = [grown(box_at(at, outline.size), EDGE_GAP) for at, outline in zip(pixels, full_outlines(sizes))]
            take_detours(self.lines, {edge: instance.edges[edge].ends for edge in loose}, boxes)
        self.is_layered = drawing.routes is not None
        self.weight = 1 if self.is_layered or sizes.map else _weight(pixels)
        self.occupancy = Occupancy(() if self.is_layered else self.lines)
        self.radii, self.labels = fitted_discs(instance, sizes, pixels, self.occupancy, self.loose, self.weight)
        self.outlines = [label.outline or Outline.circle(r) for label, r in zip(self.labels, self.radii)]
        self.rims = list(self.radii)  # a label beside a vertex stays outside this radius
        self.names = {  # for which the layout has kept room
            vertex: _at_its_place(self.labels[vertex], pixels[vertex], place)
            for vertex, place in drawing.names.items()
            if self.labels[vertex].lines and not instance.vertices[vertex].hidden
        }
        self._occupy_vertices()
        self.courses = courses_of(instance, self.lines, pixels, carriers)
        if drawing.routes is None:
            self.frames = self._reroute()
        else:
            self.courses = along_routes(self.courses, drawing.routes, transform)
            self.frames = given_frames(drawing.frames, transform)
        if any(course.line or course.edge.hidden for course in self.courses):
            self.occupancy = Occupancy(
                [() if c.edge.hidden else flattened(c.line, c.cuts) or c.route for c in self.courses]
            )
            self._occupy_vertices()
        for edge in (index for index, edge in enumerate(instance.edges) if edge.lines):
            for side in -1, 1:
                self.occupancy.add_line(offset_line(self.lines[edge], side * (self.half_width(edge) - 1)), edge)
        for group, (box, title) in self.frames.items():
            if not instance.groups[group].hidden:
                self.occupancy.add_line([box[:2], (box[2], box[1]), box[2:], (box[0], box[3]), box[:2]], -1)
            if title:
                self.occupancy.add(box_at(title, sizes.titles[group].size))

    def _occupy_vertices(self) -> None:
        for pixel, label, radius in zip(self.pixels, self.labels, self.radii):
            if label.outline:
                self.occupancy.add_outline(pixel, label.outline)
            else:
                self.occupancy.add_vertex(pixel, radius)
        for name in self.names.values():
            for box in _slanted_boxes(name.box) if name.slanted else [name.box]:
                self.occupancy.add(box)

    def _reroute(self) -> dict[int, PlacedFrame]:
        """Find lines for the parallel edges and loops, then frames, and stop edges at those."""
        instance, courses = self.instance, self.courses
        if not (instance.written or instance.groups or any(label.ports for label in self.labels)):
            return {}
        labels = list(map(self.label_of, range(len(courses))))
        spread_parallels(courses, labels, list(map(End, self.pixels, self.outlines, self.labels)), self.occupancy)
        loops = list(add_loops(courses, labels, self.outlines, self.occupancy))
        if not instance.groups:
            return {}
        # A name beside a dot has no place yet, so there is room for it above and below.
        names = [0j if label.inside else label.size + 1j * label.size.imag for label in self.labels]
        rooms = [box_at(at, outline.size + name) for at, outline, name in zip(self.pixels, self.outlines, names)]
        for vertex, box in loops:
            rooms[vertex] = box_around([box[:2], box[2:], rooms[vertex][:2], rooms[vertex][2:]])
        frames = fitted_frames(instance.groups, self.sizes.titles, rooms, self.occupancy)
        for index, course in enumerate(courses):
            for group, way in zip(course.edge.groups, (1, -1)):
                if group is not None and group in frames:
                    line = from_frame(self.visible(index)[::way], frames[group].box)[::way]
                    courses[index] = course._replace(line=line, cuts=())
        return frames

    def hidden(self, index: int) -> tuple[float, float]:
        """The lengths of a course's route inside its source and its target."""
        edge, _, _, line, *_ = self.courses[index]
        return self.outlines[edge.source].length_inside(line), self.outlines[edge.target].length_inside(line[::-1])

    def visible(self, index: int) -> Sequence[Pixel]:
        course = self.courses[index]
        return flattened(course.line, course.cuts) if course.line else trimmed(course.route, *self.hidden(index))

    def half_width(self, index: int) -> float:
        edges = self.instance.edges
        return (index < len(edges) and bundle_width(len(edges[index].lines)) / 2) or 1

    def direction(self, course: Course) -> int:
        """That which the drawing keeps to, from the course's own source."""
        if course.carrier is None or self.is_layered:
            return course.edge.direction if course.edge.stated and course.carrier is not None else ANY
        return self.instance.edges[course.carrier].direction_from(course.edge.source)

    def label_of(self, index: int) -> Label:
        written = self.courses[index].written
        return self.sizes.edges[index] if written is None or not self.sizes.written else self.sizes.written[written]


def _at_its_place(label: Label, centre: Pixel, place: NamePlace) -> Candidate:
    box = box_at(as_pixel(complex(*centre) + place.middle.conjugate()), label.size)
    return Candidate(box, label.lines, VERTEX_TYPE, place.anchor, slanted=place.slanted)


def _slanted_boxes(box: Box) -> Iterator[Box]:
    """Squares that stand for a box which is turned about its middle."""
    left, top, right, bottom = box
    middle, side = complex(left + right, top + bottom) / 2, bottom - top
    count, length = math.ceil(2 * (right - left) / side), max(right - left - side / 2, 0)
    for rank in range(count + 1):
        yield square(as_pixel(middle + SLANT * length * (rank / count - 0.5)), 0.4 * side)


def _weight(pixels: Sequence[Pixel]) -> float:
    """Lines are bolder in a large picture, which would look pale when seen whole."""
    left, top, right, bottom = box_around(pixels or [(0, 0)])
    return round(min(max(math.sqrt(max(right - left, 1.3 * (bottom - top)) / 900), 1), 1.5), 1)
