"""What a component should look like: the lengths and headings of edges, and the positions of vertices."""

from cmath import phase
from collections.abc import Sequence
from dataclasses import dataclass, field
from math import pi

from windrose_core.geometry.floats import Pair
from windrose_core.layout.common.hints import Hints, Positions, count, fit
from windrose_core.layout.common.layout import Layout, Part, typical_length
from windrose_core.layout.common.sectors import Sector, nearest_sector, sector_around
from windrose_core.layout.relax.energy import Anchor, Kink, PageFit, Spring
from windrose_core.model.directions import QUADRANTS_OF, opposite

_MIDDLE_WEIGHTS = {pi / 4: 1.5, pi / 2: 0.5}  # by the half width of the sector
_SKETCHED_WEIGHT = 3.0  # of a sketched heading: twice that of a diagonal, so the sketch wins
_SKETCHED_MARGIN = 0.3  # radians between a sketched heading and the quadrant's side
_SKETCHED_LENGTH_POWER = 0.4  # evens lengths out, as a transit map does
_SHORTEST_SKETCHED, _LONGEST_SKETCHED = 0.9, 2.2  # lengths; the range keeps a map compact
_GIVEN_PULL = 0.1  # weight towards given positions; the headings do most of the work
_DISC, _BARE_LENGTH = 0.15, 0.9  # a radius that the usual clearances allow for, and an edge between two such
_LARGE_FAN = 5  # edges in one quadrant, from which leaves stand in an arc

_LENGTH_PER_FAN_EDGE = 0.5  # spaces the ends on that arc about 0.8 apart


@dataclass(slots=True)
class Goals:
    lengths: list[float]
    headings: list[complex | None]  # None: along the middle of the edge's sector
    positions: Positions = ()  # only their shape counts, not their scale or origin
    pull: float = 0.0
    # Half the width and height by which a vertex exceeds a disc, and the size of an edge's label.
    bulges: dict[int, complex] = field(default_factory=dict)
    labels: dict[int, complex] = field(default_factory=dict)
    pins: list[Anchor] = field(default_factory=list)
    diagonal_weights: dict[int, float] = field(default_factory=dict)  # for edges that should be exact
    hub_of: dict[int, int] = field(default_factory=dict)  # for leaves that should stand in an arc
    kink_weight: float = 1.0
    # Pairs of edges that are one edge passing through a crossing, and how firmly they keep in line.
    in_line: Sequence[Pair] = ()
    in_line_weight: float = 1.0
    page: PageFit | None = None
    # Whether a bent edge may leave its quadrant for another allowed one. It then has to end up straight.
    loose_bends: bool = False

    def springs(self, layout: Layout) -> list[Spring]:
        springs: list[Spring] = []
        points, part = layout.points, layout.part
        for edge, ((a, b), direction, length) in enumerate(zip(part.ends, part.directions, self.lengths)):
            bend = layout.bent.get(edge)
            if self.bulges or self.labels:
                step = points[b] - points[a]
                inside = (
                    _inside(half, step) for half in (self.bulges.get(a), self.bulges.get(b), self.labels.get(edge))
                )
                length = max(length, _BARE_LENGTH + sum(inside))
            sector = sector_around(points[b] - points[a], direction if bend is None or self.loose_bends else 0)
            (middle, half_width), heading, weight = self._heading(edge, sector)
            if bend is None:
                springs.append((a, b, length, middle, half_width, heading, weight))
            else:
                half = length / 2, middle, half_width, heading, weight / 2
                springs += (a, bend, *half), (bend, b, *half)
        return springs

    def _heading(self, edge: int, sector: Sector) -> tuple[Sector, float, float]:
        """The sector, the wanted angle from its middle, and how much that is wanted."""
        if edge in self.diagonal_weights:
            return sector, 0.0, self.diagonal_weights[edge]
        if (wanted := self.headings[edge]) is None:
            return sector, 0.0, _MIDDLE_WEIGHTS.get(sector.half_width, 0.0)
        if sector.half_width > pi:
            return sector._replace(middle=wanted), 0.0, _SKETCHED_WEIGHT
        return sector, phase(sector.nearest(wanted, _SKETCHED_MARGIN) / sector.middle), _SKETCHED_WEIGHT

    def kinks_at_crossings(self, layout: Layout) -> list[Kink]:
        paths = ((layout.path(before), layout.path(after)) for before, after in self.in_line)
        return [Kink(onward[0], arriving[-2], onward[1], self.in_line_weight) for arriving, onward in paths]

    def bulge(self, vertex: int, step: complex) -> float:
        """How much further than a disc a vertex reaches along a step."""
        half = self.bulges.get(vertex)
        return (half.real * abs(step.real) + half.imag * abs(step.imag)) / abs(step) if half and step else 0.0

    def share_an_arc(self, a: int, b: int) -> bool:
        """Only their angles keep such leaves apart. If they pushed each other, the arc would buckle."""
        return self.hub_of.get(a, -1) == self.hub_of.get(b)

    def anchors(self, points: Sequence[complex]) -> list[Anchor]:
        scale, shift = fit(self.positions, points)
        positions = ((vertex, position) for vertex, position in enumerate(self.positions) if position is not None)
        return [
            Anchor(vertex, position * scale + shift, self.pull, self.pull) for vertex, position in positions
        ] + self.pins


def _inside(half: complex | None, step: complex) -> float:
    """How far a step from the middle of a box runs inside it."""
    return abs(step) / max(abs(step.real) / half.real, abs(step.imag) / half.imag) if half and step else 0.0


def fan_sizes(part: Part) -> list[float]:
    """For each dart, how many darts share a quadrant with it at its vertex. A relaxed one counts in part."""
    darts = [(end, way) for ends, to in zip(part.ends, part.directions) for end, way in zip(ends, (to, opposite(to)))]
    crowds = [[0.0] * 4 for _ in part.vertices]
    for vertex, way in darts:
        for quadrant in QUADRANTS_OF[way]:
            crowds[vertex][quadrant] += 1 / len(QUADRANTS_OF[way])
    return [min(crowds[vertex][quadrant] for quadrant in QUADRANTS_OF[way]) for vertex, way in darts]


def _fan_leaves(part: Part) -> dict[int, int]:
    """The leaves that stand in a large fan, each with its hub."""
    adjacent, sizes = part.neighbours(), fan_sizes(part)
    darts = (dart for a, b in part.ends for dart in ((a, b), (b, a)))
    return {leaf: hub for (hub, leaf), size in zip(darts, sizes) if size >= _LARGE_FAN and len(adjacent[leaf]) == 1}


def _fan_lengths(part: Part) -> list[float]:
    """The edges of a large fan are long enough for their ends to stand side by side."""
    sizes = fan_sizes(part)
    return [max(1.0, _LENGTH_PER_FAN_EDGE * max(pair)) for pair in zip(sizes[::2], sizes[1::2])]


def goals_for(part: Part, hints: Hints) -> Goals:
    """Even lengths along the diagonals, or as near to that as resembles the given positions."""
    goals = Goals(_fan_lengths(part), [None] * len(part.ends), hub_of=_fan_leaves(part))
    for vertex, size in enumerate(hints.sizes.vertices):
        if size:
            goals.bulges[vertex] = complex(max(size.real / 2 - _DISC, 0.01), max(size.imag / 2 - _DISC, 0.01))
    goals.labels = {edge: 0.8 * size for edge, size in enumerate(hints.sizes.labels) if size}
    unit = typical_length(hints.given, part.ends)
    for edge, ((a, b), direction) in enumerate(zip(part.ends, part.directions)):
        start, end = hints.given[a], hints.given[b]
        if start is not None and end is not None and start != end:
            step = (end - start) / unit
            sector = nearest_sector(step, direction)
            if abs(phase(step / sector.middle)) <= sector.half_width + 1e-9:
                goals.lengths[edge] = min(
                    _LONGEST_SKETCHED, max(_SHORTEST_SKETCHED, abs(step) ** _SKETCHED_LENGTH_POWER)
                )
                goals.headings[edge] = step / abs(step)
    if count(hints.given) > 1:
        goals.positions, goals.pull, goals.hub_of = hints.given, _GIVEN_PULL, {}
    return goals
