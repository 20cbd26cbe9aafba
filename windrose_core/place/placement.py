"""A drawing on the page: the pixels of every vertex, edge and label. Painting only reads it."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from itertools import pairwise
from typing import Any, NamedTuple

from windrose_core.geometry.floats import offset_from_segment, unit
from windrose_core.geometry.pixels import along, as_pixel, box_around, box_at, grown, offset_line, trimmed
from windrose_core.instance import Instance
from windrose_core.measure.dimensions import ARROW_ROOM, EDGE_GAP, EDGE_TYPE, VERTEX_TYPE, bundle_width
from windrose_core.model.directions import ANY
from windrose_core.model.drawing import Drawing, Pixel
from windrose_core.model.outline import Outline
from windrose_core.model.sizes import Label, Sizes
from windrose_core.place.candidates import candidates_along, candidates_at_start, candidates_beside, candidates_outside
from windrose_core.place.clearance import full_outlines
from windrose_core.place.courses import Course, along_routes, courses_of, heads_of
from windrose_core.place.curves import flattened
from windrose_core.place.detours import take_detours
from windrose_core.place.discs import fitted_discs
from windrose_core.place.frames import PlacedFrame, fitted_frames, from_frame, given_frames
from windrose_core.place.loops import add_loops
from windrose_core.place.occupancy import Occupancy
from windrose_core.place.parallels import spread_parallels
from windrose_core.place.placer import Candidate, Candidates, Placed, place_all
from windrose_core.place.ports import End
from windrose_core.place.transform import Transform

_RATHER_NOT = -0.01 + 0.01j  # an edge that is alone has its label above it, or on its right
_MOST_NOTED = 1000  # edges whose arrowheads labels keep off; in a larger picture nobody would see it
_ARROW_WING = 3  # pixels


_Request = tuple[dict[Any, Placed], object, Candidates]  # where its place goes, under which key, and its candidates


class Texts(NamedTuple):
    """The labels that stand outside the vertices, by what they belong to."""

    vertices: dict[int, Placed]
    edges: dict[int, Placed]  # by course
    outside: dict[int, Placed]  # by vertex
    ends: dict[tuple[int, int], Placed]  # by course, and 0 or 1 for its source or target

    @property
    def cramped(self) -> int:
        """How many lie on something."""
        return sum(placed.crossed for some in self for placed in some.values())

    @property
    def displaced(self) -> int:
        """How many names are clear only in smaller type, or at the end of a leader."""
        clear = (placed.candidate for placed in self.vertices.values() if not placed.crossed)
        return sum(bool(candidate.leader) or candidate.size < VERTEX_TYPE for candidate in clear)


class Placement:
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
        self._shares = drawing.labels
        self.pixels = pixels = [transform.to_pixel(point) for point in drawing.points]
        self.lines: list[Sequence[Pixel]] = [
            (pixels[edge.source], *map(transform.to_pixel, bends), pixels[edge.target])
            for edge, bends in zip(instance.edges, drawing.bends)
        ]
        if loose:
            boxes = [grown(box_at(at, outline.size), EDGE_GAP) for at, outline in zip(pixels, full_outlines(sizes))]
            take_detours(self.lines, {edge: instance.edges[edge].ends for edge in loose}, boxes)
        self.is_layered = drawing.routes is not None
        self.weight = 1 if self.is_layered else _weight(pixels)
        self.occupancy = Occupancy(() if self.is_layered else self.lines)
        self.radii, self.labels = fitted_discs(instance, sizes, pixels, self.occupancy, self.loose, self.weight)
        self.outlines = [label.outline or Outline.circle(r) for label, r in zip(self.labels, self.radii)]
        self.rims = list(self.radii)  # a label beside a vertex stays outside this radius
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

    @cached_property
    def texts(self) -> Texts:
        """They keep off all that is in `occupancy` by now. Those with the least choice are placed first."""
        labels, vertices, texts = self.labels, self.instance.vertices, Texts({}, {}, {}, {})
        labelled = [index for index in range(len(self.courses)) if self.label_of(index).lines]
        for index in labelled:
            if middle := self.courses[index].label or self._dragged_label(index):
                label = self.label_of(index)
                candidate = Candidate(box_at(middle, label.size), label.lines, EDGE_TYPE, edge=index, is_on_edge=True)
                texts.edges[index] = Placed(candidate, 0, crossed=False, legible=True)
                self.occupancy.add(candidate.box)
        labelled = sorted((i for i in labelled if i not in texts.edges), key=lambda index: index not in self._shares)
        beside = [i for i, label in enumerate(labels) if label.lines and not label.inside and not vertices[i].hidden]
        names: list[_Request] = [
            (texts.vertices, i, partial(candidates_beside, labels[i], self.pixels[i], self.rims[i], vertices[i].side))
            for i in sorted(beside, key=lambda index: not vertices[index].side)
        ]
        first = sum(bool(vertices[index].side) for index in beside)
        requests = [*names[:first], *self._end_requests(texts), *self._edge_requests(texts, labelled), *names[first:]]
        requests += [
            (texts.outside, index, partial(candidates_outside, label, self.pixels[index], self.outlines[index]))
            for index, label in self.sizes.outside.items()
        ]
        if requests and len(self.lines) <= _MOST_NOTED:
            self._note_arrowheads()
        for (kind, key, _), placed in zip(requests, place_all([each for *_, each in requests], self.occupancy)):
            kind[key] = placed
        if any(vertex.spot for vertex in vertices):  # a drag never removes a label
            for kind, key, _ in requests:
                kind[key] = kind[key]._replace(legible=True)
        return texts

    def _dragged_label(self, index: int) -> Pixel | None:
        trail = self.courses[index].edge.trail
        if self.is_layered or trail is None or trail.share is None or trail.aside is None:
            return None
        (x, y), (dx, dy) = along(self.courses[index].route, trail.share)
        return x + trail.aside * dy, y - trail.aside * dx

    def _end_requests(self, texts: Texts) -> Iterator[_Request]:
        for index, course in enumerate(self.courses if self.sizes.ends else ()):
            for end in 0, 1:
                if course.written is not None and (
                    label := self.sizes.ends.get((course.written, end ^ course.is_turned))
                ):
                    line = self.visible(index)[:: -1 if end else 1]
                    yield texts.ends, (index, end), partial(candidates_at_start, label, line, index)

    def _edge_requests(self, texts: Texts, labelled: Sequence[int]) -> Iterator[_Request]:
        """Where edges fan out of a vertex, or bow away from their route, their labels stand on the outside."""
        fans = [0j] * len(self.pixels)
        headings = [unit(complex(*c.route[1]) - complex(*c.route[0])) for c in self.courses] if labelled else []
        for edge, heading in zip(self.instance.edges, headings):
            fans[edge.source] += heading
        for index in labelled:
            course, line = self.courses[index], self.visible(index)
            kept, away_from = None, fans[course.edge.source] - headings[index] + _RATHER_NOT
            if course.carrier is not None and course.carrier in self._shares:
                kept = along(self.lines[course.carrier], self._shares[course.carrier])
            if course.line and not self.is_layered:
                middle, tangent = kept or along(course.route, 0.5)
                step = (
                    _step_to(line, middle)
                    if course.carrier is not None
                    else complex(*along(line, 0.5)[0]) - complex(*middle)
                )
                kept, away_from = kept and (as_pixel(complex(*middle) + step), tangent), -step + _RATHER_NOT
            label, half_width = self.label_of(index), self.half_width(index)
            yield texts.edges, index, partial(candidates_along, label, line, index, away_from, half_width, kept=kept)

    def _note_arrowheads(self) -> None:
        for index, (edge, *_) in enumerate(self.courses):
            heads = "none" if edge.lines or edge.hidden else heads_of(edge)
            for way in {"target": [1], "source": [-1], "both": [1, -1], "none": []}[heads]:
                line = self.visible(index)[::way]
                tip = complex(*line[-1])
                back = unit(complex(*line[-2]) - tip)
                wings = (tip + back * complex(0.8 * ARROW_ROOM, side * _ARROW_WING) for side in (-1, 1))
                self.occupancy.add_line([(wing.real, wing.imag) for wing in wings], -1)


def _step_to(line: Sequence[Pixel], pixel: Pixel) -> complex:
    """From a pixel to the nearest point of a line."""
    return -min((offset_from_segment(complex(*pixel), complex(*a), complex(*b)) for a, b in pairwise(line)), key=abs)


def _weight(pixels: Sequence[Pixel]) -> float:
    """Lines are bolder in a large picture, which would look pale when seen whole."""
    left, top, right, bottom = box_around(pixels or [(0, 0)])
    return round(min(max(math.sqrt(max(right - left, 1.3 * (bottom - top)) / 900), 1), 1.5), 1)
