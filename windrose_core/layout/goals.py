"""What a component should look like: its edges' lengths and headings, and the places its vertices are drawn to."""

from cmath import phase
from collections.abc import Sequence
from dataclasses import dataclass, field
from math import pi

from windrose_core.layout.energy import Anchor, Spring
from windrose_core.layout.figure import Part, Figure, typical_length
from windrose_core.layout.hints import Hints, Places, count, fit
from windrose_core.layout.sectors import nearest_sector, sector_around

_DIAGONAL_WEIGHT = 1.5
_HALF_PLANE_WEIGHT = 0.5
_SKETCHED_WEIGHT = 3.0
_SKETCHED_MARGIN = 0.3  # radians between a sketched heading and the quadrant's side
_SKETCHED_LENGTH_POWER = 0.4  # evens lengths out, as a transit map does
_PULL = 0.05


@dataclass(slots=True)
class Goals:
    lengths: list[float]
    headings: list[complex | None]  # None: along the middle of the edge's sector
    places: Places = ()  # only their shape counts, not their scale or origin
    pull: float = 0.0
    pins: list[Anchor] = field(default_factory=list)
    # Whether a bent edge may leave its quadrant for another allowed one. It then has to end up straight.
    loose_bends: bool = False

    def springs(self, figure: Figure) -> list[Spring]:
        springs, points = [], figure.points
        for edge, direction in enumerate(figure.part.directions):
            path = figure.path(edge)
            confined = len(path) > 2 and not self.loose_bends
            step, wanted = points[path[-1]] - points[path[0]], self.headings[edge]
            sector = sector_around(step, 0 if confined else direction)
            if wanted is None:
                width = sector_around(step, direction).half_width
                heading, weight = 0.0, _DIAGONAL_WEIGHT if width < 1 else _HALF_PLANE_WEIGHT if width < 2 else 0.0
            else:
                middle = wanted if sector.half_width > pi else sector.middle
                sector = sector._replace(middle=middle)
                heading, weight = phase(sector.nearest(wanted, _SKETCHED_MARGIN) / middle), _SKETCHED_WEIGHT
            share = 1 / (len(path) - 1)
            length = self.lengths[edge] * share
            springs += [Spring(a, b, length, *sector, heading, weight * share) for a, b in zip(path, path[1:])]
        return springs

    def anchors(self, points: Sequence[complex]) -> list[Anchor]:
        scale, shift = fit(self.places, points)
        places = ((vertex, place) for vertex, place in enumerate(self.places) if place is not None)
        return [Anchor(vertex, place * scale + shift, self.pull, self.pull) for vertex, place in places] + self.pins


def goals_for(part: Part, hints: Hints) -> Goals:
    """Even lengths along the diagonals, or as near to that as resembles the given positions."""
    goals = Goals([1.0] * len(part.ends), [None] * len(part.ends))
    unit = typical_length(hints.given, part.ends)
    for edge, ((a, b), direction) in enumerate(zip(part.ends, part.directions)):
        start, end = hints.given[a], hints.given[b]
        if start is not None and end is not None and start != end:
            step = (end - start) / unit
            sector = nearest_sector(step, direction)
            if abs(phase(step / sector.middle)) <= sector.half_width + 1e-9:
                goals.lengths[edge] = min(3.0, max(0.85, abs(step) ** _SKETCHED_LENGTH_POWER))
                goals.headings[edge] = step / abs(step)
    if count(hints.leading()) > 1:
        goals.places, goals.pull = hints.leading(), _PULL
    return goals
