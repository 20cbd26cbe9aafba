"""Places and names for vertices that the text leaves without one."""

import math

from windrose_core.model.directions import QUADRANTS_OF, SIGNS, opposite

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Collection, Mapping

    from web.page.model.view import Point
    from windrose_core.formats.editing.document import Document

SPACING = 20  # units of the text between placed vertices
_LETTERS = "abcdefghijklmnopqrstuvwxyz"


class Grid:
    """Round coordinates, at least `least` apart, which keep the text and its links short."""

    def __init__(self, least: float) -> None:
        exponent = math.floor(math.log(least) / math.log(10))
        self.step: float = next(n * 10.0**exponent for n in (1, 2, 5, 10, 20) if n * 10.0**exponent >= least)
        self._decimals = max(0, -exponent)

    def snap(self, point: "Point") -> "Point":
        x, y = self.numerals(point)
        return float(x), float(y)

    def numerals(self, point: "Point") -> "tuple[str, str]":
        return self._numeral(point[0]), self._numeral(point[1])

    def _numeral(self, number: float) -> str:
        text = f"{round(number / self.step) * self.step:.{self._decimals}f}"
        return text.rstrip("0").rstrip(".") if self._decimals else text


def fresh_name(taken: "Collection[str]") -> str:
    """The next letter, or the next number in a graph of numbers."""
    if taken and all(name.isdigit() for name in taken):
        return str(max(int(name) for name in taken) + 1)
    count = 0
    while True:
        name = _LETTERS[count % 26] + (str(count // 26 + 1) if count >= 26 else "")
        if name not in taken:
            return name
        count += 1


def all_positions(document: "Document", borrowed: "Mapping[str, Point]") -> "dict[str, Point]":
    """The text's positions, or if it has none the borrowed ones. The rest go beside a neighbour."""
    positions = dict(document.positions) or {name: borrowed[name] for name in document.names if name in borrowed}
    if len(positions) == len(document.names):
        return positions
    leaving: dict[str, list[tuple[str, int]]] = {name: [] for name in document.names}
    for source, target in document.pairs:
        direction = document.direction(document.edges[source, target])
        leaving[source].append((target, direction))
        leaving[target].append((source, opposite(direction)))
    guesser = _Guesser(positions, leaving)
    guesser.spread([name for name in document.names if name in positions])
    for name in document.names:
        if name not in positions:
            guesser.begin_at(name)
    return positions


class _Guesser:
    def __init__(self, positions: "dict[str, Point]", leaving: "dict[str, list[tuple[str, int]]]") -> None:
        self._positions, self._leaving = positions, leaving
        xs, ys = [x for x, _ in positions.values()] or [0], [y for _, y in positions.values()] or [0]
        span = max(max(xs) - min(xs), max(ys) - min(ys))
        self._unit = span / math.sqrt(len(xs)) / 1.5 if span > 1e-200 else SPACING
        self._grid = Grid(self._unit / SPACING)
        self._east = max(xs) if positions else -self._unit
        self._base = min(ys)
        self._taken = {self._cell(position) for position in positions.values()}

    def _cell(self, position: "Point") -> "tuple[int, int]":
        return round(2 * position[0] / self._unit), round(2 * position[1] / self._unit)

    def _put(self, name: str, position: "Point") -> None:
        self._positions[name] = self._grid.snap(position)
        self._taken.add(self._cell(position))
        self._east = max(self._east, position[0])

    def begin_at(self, name: str) -> None:
        self._put(name, (self._east + self._unit, self._base))
        self.spread([name])

    def spread(self, queue: "list[str]") -> None:
        for name in queue:
            tries = 0
            for other, direction in self._leaving[name]:
                if other not in self._positions:
                    while self._cell(self._candidate(name, direction, tries)) in self._taken and tries < 60:
                        tries += 1
                    self._put(other, self._candidate(name, direction, tries))
                    queue.append(other)

    def _candidate(self, name: str, direction: int, attempt: int) -> "Point":
        """Ever further out in the direction, at angles that do not repeat."""
        quadrants = QUADRANTS_OF[direction]
        east, north = SIGNS[quadrants[attempt % len(quadrants)]]
        angle = 0.25 + 1.07 * ((0.5 + 0.382 * attempt) % 1)
        reach = self._unit * (1.4 + attempt / 6)
        x, y = self._positions[name]
        return x + east * reach * math.cos(angle), y + north * reach * math.sin(angle)
