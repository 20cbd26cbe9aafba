"""A placed graph with a place for every label that stands outside a vertex. Painting only reads it."""

from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from itertools import pairwise
from typing import Any, NamedTuple

from windrose_core.geometry.floats import offset_from_segment, unit
from windrose_core.geometry.pixels import along, as_pixel, box_at
from windrose_core.measure.dimensions import ARROW_ROOM, EDGE_TYPE, VERTEX_TYPE
from windrose_core.model.drawing import Pixel
from windrose_core.place.candidates import candidates_along, candidates_at_start, candidates_beside, candidates_outside
from windrose_core.place.courses import heads_of
from windrose_core.place.graph import PlacedGraph
from windrose_core.place.placer import Candidate, Candidates, Placed, place_all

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


class Placement(PlacedGraph):
    @cached_property
    def texts(self) -> Texts:
        """They keep off all that is in `occupancy` by now."""
        return _place_texts(self)


def _place_texts(page: PlacedGraph) -> Texts:
    """Those with the least choice are placed first."""
    labels, vertices, texts = page.labels, page.instance.vertices, Texts({}, {}, {}, {})
    labelled = [index for index in range(len(page.courses)) if page.label_of(index).lines]
    for index in labelled:
        if middle := page.courses[index].label or _dragged_label(page, index):
            label = page.label_of(index)
            candidate = Candidate(box_at(middle, label.size), label.lines, EDGE_TYPE, edge=index, is_on_edge=True)
            texts.edges[index] = Placed(candidate, 0, crossed=False, legible=True)
            page.occupancy.add(candidate.box)
    labelled = sorted((i for i in labelled if i not in texts.edges), key=lambda index: index not in page.shares)
    beside = [i for i, label in enumerate(labels) if label.lines and not label.inside and not vertices[i].hidden]
    beside = [index for index in beside if index not in page.names]
    texts.vertices.update((i, Placed(name, 0, crossed=False, legible=True)) for i, name in page.names.items())
    names: list[_Request] = [
        (texts.vertices, i, partial(candidates_beside, labels[i], page.pixels[i], page.rims[i], vertices[i].side))
        for i in sorted(beside, key=lambda index: not vertices[index].side)
    ]
    first = sum(bool(vertices[index].side) for index in beside)
    requests = [*names[:first], *_end_requests(page, texts), *_edge_requests(page, texts, labelled), *names[first:]]
    requests += [
        (texts.outside, index, partial(candidates_outside, label, page.pixels[index], page.outlines[index]))
        for index, label in page.sizes.outside.items()
    ]
    if requests and len(page.lines) <= _MOST_NOTED:
        _note_arrowheads(page)
    for (kind, key, _), placed in zip(requests, place_all([each for *_, each in requests], page.occupancy)):
        kind[key] = placed
    if any(vertex.spot for vertex in vertices):  # a drag never removes a label
        for kind, key, _ in requests:
            kind[key] = kind[key]._replace(legible=True)
    return texts


def _dragged_label(page: PlacedGraph, index: int) -> Pixel | None:
    trail = page.courses[index].edge.trail
    if page.is_layered or trail is None or trail.share is None or trail.aside is None:
        return None
    (x, y), (dx, dy) = along(page.courses[index].route, trail.share)
    return x + trail.aside * dy, y - trail.aside * dx


def _end_requests(page: PlacedGraph, texts: Texts) -> Iterator[_Request]:
    for index, course in enumerate(page.courses if page.sizes.ends else ()):
        for end in 0, 1:
            if course.written is not None and (label := page.sizes.ends.get((course.written, end ^ course.is_turned))):
                line = page.visible(index)[:: -1 if end else 1]
                yield texts.ends, (index, end), partial(candidates_at_start, label, line, index)


def _edge_requests(page: PlacedGraph, texts: Texts, labelled: Sequence[int]) -> Iterator[_Request]:
    """Where edges fan out of a vertex, or bow away from their route, their labels stand on the outside."""
    fans = [0j] * len(page.pixels)
    headings = [unit(complex(*c.route[1]) - complex(*c.route[0])) for c in page.courses] if labelled else []
    for edge, heading in zip(page.instance.edges, headings):
        fans[edge.source] += heading
    for index in labelled:
        course, line = page.courses[index], page.visible(index)
        kept, away_from = None, fans[course.edge.source] - headings[index] + _RATHER_NOT
        if course.carrier is not None and course.carrier in page.shares:
            kept = along(page.lines[course.carrier], page.shares[course.carrier])
        if course.line and not page.is_layered:
            middle, tangent = kept or along(course.route, 0.5)
            step = (
                _step_to(line, middle)
                if course.carrier is not None
                else complex(*along(line, 0.5)[0]) - complex(*middle)
            )
            kept, away_from = kept and (as_pixel(complex(*middle) + step), tangent), -step + _RATHER_NOT
        label, half_width = page.label_of(index), page.half_width(index)
        yield texts.edges, index, partial(candidates_along, label, line, index, away_from, half_width, kept=kept)


def _note_arrowheads(page: PlacedGraph) -> None:
    for index, (edge, *_) in enumerate(page.courses):
        heads = "none" if edge.lines or edge.hidden else heads_of(edge)
        for way in {"target": [1], "source": [-1], "both": [1, -1], "none": []}[heads]:
            line = page.visible(index)[::way]
            tip = complex(*line[-1])
            back = unit(complex(*line[-2]) - tip)
            wings = (tip + back * complex(0.8 * ARROW_ROOM, side * _ARROW_WING) for side in (-1, 1))
            page.occupancy.add_line([(wing.real, wing.imag) for wing in wings], -1)


def _step_to(line: Sequence[Pixel], pixel: Pixel) -> complex:
    """From a pixel to the nearest point of a line."""
    return -min((offset_from_segment(complex(*pixel), complex(*a), complex(*b)) for a, b in pairwise(line)), key=abs)
