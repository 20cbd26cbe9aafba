"""A drawing on the page: the pixels of every vertex, edge and label. Painting only reads it."""

import math
from collections.abc import Sequence
from functools import cached_property, partial
from typing import NamedTuple

from windrose_core.geometry.floats import unit
from windrose_core.geometry.pixels import along, box_around, box_at, grown, offset_line, trimmed
from windrose_core.instance import Instance
from windrose_core.measure.dimensions import ARROW_ROOM, EDGE_GAP, VERTEX_TYPE, bundle_width
from windrose_core.model.drawing import Drawing, Pixel
from windrose_core.model.outline import Outline
from windrose_core.model.sizes import Sizes
from windrose_core.place.candidates import candidates_along, candidates_beside
from windrose_core.place.clearance import full_outlines
from windrose_core.place.detours import take_detours
from windrose_core.place.discs import fitted_discs
from windrose_core.place.occupancy import Occupancy
from windrose_core.place.placer import Candidates, Placed, place_all
from windrose_core.place.transform import Transform

_RATHER_NOT = -0.01 + 0.01j  # an edge that is alone has its label above it, or on its right
_MOST_NOTED = 1000  # edges whose arrowheads labels keep off; in a larger picture nobody would see it
_ARROW_WING = 3  # pixels


class Texts(NamedTuple):
    """The labels that stand outside the vertices, by what they belong to."""

    vertices: dict[int, Placed]
    edges: dict[int, Placed]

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
        self, instance: Instance, drawing: Drawing, sizes: Sizes, transform: Transform, loose: Sequence[int] = ()
    ) -> None:
        """The `loose` edges need not follow the drawing: they go round the vertices."""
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
        self.weight = _weight(pixels)
        self.occupancy = Occupancy(self.lines)
        self.radii, self.labels = fitted_discs(instance, sizes, pixels, self.occupancy, self.loose, self.weight)
        self.outlines = [label.outline or Outline.circle(r) for label, r in zip(self.labels, self.radii)]
        self.rims = list(self.radii)  # a label beside a vertex stays outside this radius
        for pixel, label, radius in zip(pixels, self.labels, self.radii):
            if label.outline:
                self.occupancy.add_outline(pixel, label.outline)
            else:
                self.occupancy.add_vertex(pixel, radius)
        for edge in (index for index, edge in enumerate(instance.edges) if edge.lines):
            for side in -1, 1:
                self.occupancy.add_line(offset_line(self.lines[edge], side * (self.half_width(edge) - 1)), edge)

    def hidden(self, edge: int) -> tuple[float, float]:
        """The lengths of its line inside its source and its target."""
        line, (source, target) = self.lines[edge], self.instance.edges[edge].ends
        return self.outlines[source].length_inside(line), self.outlines[target].length_inside(line[::-1])

    def visible(self, edge: int) -> Sequence[Pixel]:
        return trimmed(self.lines[edge], *self.hidden(edge))

    def half_width(self, edge: int) -> float:
        return bundle_width(len(self.instance.edges[edge].lines)) / 2 or 1

    @cached_property
    def texts(self) -> Texts:
        """They keep off all that is in `occupancy` by now. Those with the least choice are placed first."""
        labels, vertices = self.labels, self.instance.vertices
        beside = [index for index, label in enumerate(labels) if label.lines and not label.inside]
        beside.sort(key=lambda index: not vertices[index].side)
        requests: list[Candidates] = [
            partial(candidates_beside, labels[i], self.pixels[i], self.rims[i], vertices[i].side) for i in beside
        ]
        labelled = [index for index, label in enumerate(self.sizes.edges) if label.lines]
        labelled.sort(key=lambda index: index not in self._shares)
        if (beside or labelled) and len(self.lines) <= _MOST_NOTED:
            self._note_arrowheads()
        first = sum(bool(vertices[index].side) for index in beside)
        requests[first:first] = self._edge_requests(labelled)
        placed, last = place_all(requests, self.occupancy), first + len(labelled)
        return Texts(dict(zip(beside, placed[:first] + placed[last:])), dict(zip(labelled, placed[first:last])))

    def _edge_requests(self, labelled: Sequence[int]) -> list[Candidates]:
        """Where edges fan out of a vertex, their labels stand on the outside."""
        edges, fans = self.instance.edges, [0j] * len(self.pixels)
        headings = [unit(complex(*line[1]) - complex(*line[0])) for line in self.lines] if labelled else []
        for edge, heading in zip(edges, headings):
            fans[edge.source] += heading

        def request(edge: int) -> Candidates:
            label, share = self.sizes.edges[edge], self._shares.get(edge)
            kept = None if share is None else along(self.lines[edge], share)
            away_from = fans[edges[edge].source] - headings[edge] + _RATHER_NOT
            return partial(
                candidates_along, label, self.visible(edge), edge, away_from, self.half_width(edge), kept=kept
            )

        return list(map(request, labelled))

    def _note_arrowheads(self) -> None:
        for index, edge in enumerate(self.instance.edges):
            if edge.directed and not edge.lines:
                line = self.visible(index)
                tip = complex(*line[-1])
                back = unit(complex(*line[-2]) - tip)
                wings = (tip + back * complex(0.8 * ARROW_ROOM, side * _ARROW_WING) for side in (-1, 1))
                self.occupancy.add_line([(wing.real, wing.imag) for wing in wings], -1)


def _weight(pixels: Sequence[Pixel]) -> float:
    """Lines are bolder in a large picture, which would look pale when seen whole."""
    left, top, right, bottom = box_around(pixels or [(0, 0)])
    return round(min(max(math.sqrt(max(right - left, 1.3 * (bottom - top)) / 900), 1), 1.5), 1)
