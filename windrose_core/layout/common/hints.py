"""Where the user has the vertices; a guess for the rest; and how large they are."""

from cmath import phase, rect
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import frexp, pi

from windrose_core.geometry.floats import as_complex, bounds
from windrose_core.instance import Instance, Point
from windrose_core.layout.common.layout import Part, breadth_first, typical_length
from windrose_core.layout.common.sectors import X_SIGNS, Y_SIGNS, Sector, nearest_sector
from windrose_core.measure.dimensions import LABEL_PADDING, UNIT
from windrose_core.model.directions import opposite
from windrose_core.model.drawing import Extents
from windrose_core.model.sizes import Sizes

Positions = Sequence[complex | None]  # one a vertex, where it has one

_FARTHEST = 1e100  # a coordinate whose square is still a float
_FINEST = 1e-8  # of the whole extent; finer differences are lost in a step
_FAR_OFF = 1e6  # positions further out are moved to the origin first, or floats would lose their differences
_LEAF_SPACING = 0.6  # between guessed leaves of one fan, so that they do not touch


@dataclass(frozen=True, slots=True)
class Hints:
    given: Positions
    sizes: Extents

    @staticmethod
    def of(instance: Instance, extents: Extents | None = None) -> "Hints":
        sizes = extents or Extents([0j] * len(instance.vertices), [0j] * len(instance.edges))
        return Hints(_positions([vertex.position for vertex in instance.vertices]), sizes)

    def within(self, part: Part) -> "Hints":
        outlines, labels, bundles = self.sizes
        bundled = {rank for rank, edge in enumerate(part.edges) if edge in bundles}
        sizes = Extents([outlines[v] for v in part.vertices], [labels[edge] for edge in part.edges], bundled)
        return Hints([self.given[v] for v in part.vertices], sizes)

    def cover_most(self) -> bool:
        return count(self.given) > max(1, len(self.given) / 2)


def extents_of(sizes: Sizes) -> Extents:
    outlines = [label.outline.size / UNIT if label.outline else 0j for label in sizes.vertices]
    return Extents(outlines, [(label.size + 2 * LABEL_PADDING) / UNIT if label.lines else 0j for label in sizes.edges])


def _positions(points: Sequence[Point | None]) -> Positions:
    """In floats, without the differences that are too fine, beside the whole, to compute with."""
    usable = [point if point and all(-_FARTHEST < value < _FARTHEST for value in point) else None for point in points]
    x, y = next(filter(None, usable), (0, 0))
    if max(x, -x, y, -y) < _FAR_OFF:
        x = y = 0
    positions = [as_complex((point[0] - x, point[1] - y)) if point else None for point in usable]
    low, high = bounds([position for position in positions if position is not None] or [0j])
    grain = 2.0 ** frexp(max(abs(high - low) * _FINEST, 1 / _FARTHEST))[1]
    return [None if at is None else complex(round(at.real / grain), round(at.imag / grain)) * grain for at in positions]


def count(positions: Positions) -> int:
    return sum(position is not None for position in positions)


def fit(positions: Positions, points: Positions) -> tuple[float, complex]:
    """The scale and shift that give the positions the middle and the spread of their points."""
    pairs = [
        (position, point) for position, point in zip(positions, points) if position is not None and point is not None
    ]
    if not pairs:
        return 1.0, 0j
    middle, target = (sum(side) / len(pairs) for side in zip(*pairs))
    spread = sum(abs(position - middle) for position, _ in pairs)
    scale = sum(abs(point - target) for _, point in pairs) / spread if spread > 1 / _FARTHEST else 1.0
    return scale, target - middle * scale


def with_guesses(part: Part, positions: Positions, reach: float = 1.0) -> list[complex]:
    """The positions, with each missing one guessed from its neighbours, `reach` typical edges away."""
    unit = typical_length(positions, part.ends) * reach
    known = {vertex: position for vertex, position in enumerate(positions) if position is not None} or {0: 0j}
    leaving: list[dict[int, int]] = [{} for _ in positions]
    for (a, b), direction in zip(part.ends, part.directions):
        leaving[a][b], leaving[b][a] = direction, opposite(direction)
    guesses: dict[int, list[complex]] = {}
    for vertex in breadth_first(part.neighbours(), list(known)):
        if vertex not in known:
            mean = sum(guesses[vertex]) / len(guesses[vertex])
            limits = [(known[w], opposite(way)) for w, way in leaving[vertex].items() if w in known]
            known[vertex] = within_bounds(mean, limits, unit / 4)
        for other, step in _fan_out(vertex, leaving[vertex], known).items():
            guesses.setdefault(other, []).append(known[vertex] + step * unit)
    return [known[vertex] for vertex in range(len(positions))]


def _fan_out(vertex: int, leaving: Mapping[int, int], known: Mapping[int, complex]) -> dict[int, complex]:
    """A step to each neighbour without a position, spread over the widest gap in its sector."""
    taken = [known[other] - known[vertex] for other in leaving if other in known]
    away = -sum(step / abs(step) for step in taken if step) or 1 + 1j
    groups: dict[int, list[int]] = {}
    for other, direction in leaving.items():
        if other not in known:
            groups.setdefault(direction, []).append(other)
    steps = {}
    for direction, group in groups.items():
        sector = nearest_sector(away, direction)
        start, width = _widest_gap(sector, taken)
        apart = width / (len(group) + 1)
        radius = max(1.0, _LEAF_SPACING / apart) if len(group) > 2 else 1.0
        for rank, other in enumerate(group, 1):
            steps[other] = sector.middle * rect(radius, start + rank * apart)
            taken.append(steps[other])
    return steps


def _widest_gap(sector: Sector, steps: Sequence[complex]) -> tuple[float, float]:
    limit = min(sector.half_width, pi)
    angles = sorted(angle for step in steps if abs(angle := phase(step / sector.middle)) < limit)
    width, start = max((after - before, before) for before, after in zip([-limit, *angles], [*angles, limit]))
    return start, width


def within_bounds(point: complex, limits: Sequence[tuple[complex, int]], gap: float) -> complex:
    """The point, moved until it lies in the given direction of each given position, if it can."""
    xs = _clamped(point.real, [(position.real, X_SIGNS[direction]) for position, direction in limits], gap)
    ys = _clamped(point.imag, [(position.imag, Y_SIGNS[direction]) for position, direction in limits], gap)
    return complex(xs, ys)


def _clamped(value: float, limits: Sequence[tuple[float, int]], gap: float) -> float:
    low = max((bound + gap for bound, sign in limits if sign > 0), default=None)
    high = min((bound - gap for bound, sign in limits if sign < 0), default=None)
    if low is not None and high is not None and low > high:
        return (low + high) / 2
    return low if low is not None and value < low else high if high is not None and value > high else value
