"""Marks in the corners between edges: an arc with a few letters, such as the angle's category."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from windrose_core.geometry.exact import dart_steps, darts_clockwise, on_integers
from windrose_core.geometry.pixels import along
from windrose_core.instance import Instance
from windrose_core.measure.dimensions import TAG_TYPE
from windrose_core.measure.text import LEADING, text_width
from windrose_core.model.directions import quadrant_of
from windrose_core.model.drawing import Drawing, Pixel
from windrose_core.place.occupancy import Occupancy
from windrose_core.place.placer import Candidate, place_all
from windrose_core.render.graph.figure import Figure
from windrose_core.render.graph.labels import shapes_of
from windrose_core.render.notes.faces import arc, dart_line, heading_of, polar
from windrose_core.render.scene import Line, Paint, Polygon

_ARC_GAP = 5.5  # pixels from a vertex's rim to its arcs
_SECTOR_GAP = 13  # and to the rim of a shaded corner
_ARC_TRIM = 3.5  # pixels that an arc stops short of its edges
_SHORT_SIDE = 70  # pixels; up to a bend, beyond which the sides may cross
_THIN = math.radians(24)  # a narrower corner cannot hold its number


class Corner(NamedTuple):
    """Clockwise from one dart to the next. Dart 2e leaves the source of edge e, and 2e + 1 its target."""

    dart: int
    next_dart: int


def angle_categories(instance: Instance, drawing: Drawing) -> dict[Corner, int]:
    """Each corner's category in degrees: 90 for every axis that it sweeps over."""
    _, lines = on_integers(instance, drawing)
    quadrants = [quadrant_of(*step) for step in dart_steps(lines)]
    categories = {}
    for darts in darts_clockwise(instance, lines):
        for dart, next_dart in zip(darts, darts[1:] + darts[:1]):
            passes_north = next_dart == darts[0]
            categories[Corner(dart, next_dart)] = 90 * (quadrants[next_dart] - quadrants[dart] + 4 * passes_north)
    return categories


def mark_corners(
    figure: Figure, texts: Mapping[Corner, str], colour: str = "accent", shade: Paint | None = None
) -> None:
    """Call it before the figure is drawn, so that the vertices' labels keep out of the way.

    With a `shade` each corner is a sector. That suits a few corners, whose arcs alone would look like rings.
    """
    wedges = [_corner_arc(figure, corner, shade is not None) for corner in texts]
    for wedge in wedges:
        figure.placement.rims[wedge.vertex] = wedge.radius
        if shade:
            rim = arc(wedge.centre, wedge.radius, wedge.start, wedge.sweep)
            figure.scene.add("angles", [Polygon([wedge.centre, *rim], shade, "corner")])
        elif line := wedge.trimmed_arc():
            figure.scene.add("angles", [Line(line, Paint(colour, width=1.1), "corner")])
    requests = [partial(wedge.candidates, text, figure.occupancy) for wedge, text in zip(wedges, texts.values())]
    for placed in place_all(requests, figure.occupancy):
        if placed.legible or shade:  # a sum needs all its terms
            figure.scene.add("notes", shapes_of(placed, colour, "angle"))


class _CornerArc(NamedTuple):
    vertex: int
    centre: Pixel
    radius: float
    start: float  # radians, clockwise on the page
    sweep: float
    sides: tuple[Sequence[Pixel], Sequence[Pixel]]
    is_shaded: bool

    def trimmed_arc(self) -> list[Pixel]:
        """It stops short of both edges, so that the corners round a vertex do not merge into a ring."""
        trim = _ARC_TRIM / self.radius
        sweep = self.sweep - 2 * trim
        return arc(self.centre, self.radius, self.start + trim, sweep) if sweep >= 0.1 else []

    def candidates(self, text: str, edges: Occupancy) -> Iterator[Candidate]:
        half_width, half_height = text_width(text) * TAG_TYPE / 2, LEADING * TAG_TYPE / 2
        for rank, (x, y) in enumerate(self._centres(half_width, half_height)):
            inner = polar(self.centre, self.radius, heading_of((self.centre, (x, y))))
            if rank and self.sweep >= _THIN and edges.lines_between(inner, (x, y)):
                continue  # beyond an edge it would be read as another face's angle
            box = x - half_width, y - half_height, x + half_width, y + half_height
            yield Candidate(box, [text], TAG_TYPE, cost=rank / 6, owner=None if self.sweep < _THIN else self.centre)

    def _centres(self, half_width: float, half_height: float) -> Iterator[Pixel]:
        def beyond(angle: float, further: float) -> Pixel:
            reach = abs(math.cos(angle)) * half_width + abs(math.sin(angle)) * half_height
            return polar(self.centre, self.radius + 2 + reach + further, angle)

        if self.sweep < _THIN and self.is_shaded:  # the shade shows which corner is meant
            for aside in 0.55, 0.9, 1.4:
                yield from (beyond(angle, -4) for angle in (self.start - aside, self.start + self.sweep + aside))
        if self.sweep < _THIN:
            # Too thin to write in, until its sides part further on. Past halfway it would seem the far end's.
            sides = [side[:2] for side in self.sides]
            shorter = min(math.dist(*side) for side in sides)
            for share in (0.3, 0.38, 0.46, 0.54) if shorter > _SHORT_SIDE else (0.8, 0.95, 0.65):
                a, b = (along(side, share * shorter / (math.dist(*side) or 1))[0] for side in sides)
                yield (a[0] + b[0]) / 2, (a[1] + b[1]) / 2
            return
        for further in 0, 5, 11, 18, 27:
            for share in (0.5, 0.3, 0.7, 0.18, 0.82) if self.sweep > 2 else (0.5,):
                yield beyond(self.start + share * self.sweep, further)


def _corner_arc(figure: Figure, corner: Corner, is_shaded: bool) -> _CornerArc:
    first, second = (dart_line(figure, dart) for dart in corner)
    start, end = heading_of(first), heading_of(second)
    sweep = math.tau if corner.dart == corner.next_dart else (end - start) % math.tau
    vertex = figure.instance.edges[corner.dart >> 1].ends[corner.dart & 1]
    radius = figure.scene.radii[vertex]
    gap = _SECTOR_GAP if is_shaded else min(_ARC_GAP, 1.5 * radius)
    return _CornerArc(vertex, first[0], radius + gap, start, sweep, (first, second), is_shaded)
