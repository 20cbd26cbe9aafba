"""A grid of square cells, so that a search for what is near looks at a few cells only."""

from collections.abc import Iterable, Iterator
from math import inf
from typing import Generic, TypeVar

T = TypeVar("T")
Cell = tuple[int, int]


class Cells(Generic[T]):
    """A cell notes at most `crowd` things, which bounds the work where very many lie together."""

    def __init__(self, side: float, crowd: float = inf) -> None:
        self.side, self._crowd = side, crowd
        self._noted: dict[Cell, list[T]] = {}

    def at(self, x: float, y: float) -> Cell:
        return int(x // self.side), int(y // self.side)

    def under(self, left: float, low: float, right: float, high: float) -> list[Cell]:
        side = self.side
        rows = range(int(low // side), int(high // side) + 1)
        return [(column, row) for column in range(int(left // side), int(right // side) + 1) for row in rows]

    def along(self, start: tuple[float, float], end: tuple[float, float]) -> Iterator[Cell]:
        (x, y), (end_x, end_y) = sorted((start, end))
        (first, entry), last, side = self.at(x, y), int(end_x // self.side), self.side
        for column in range(first, last + 1):
            leaving = int(
                (end_y if column == last else y + (end_y - y) * ((column + 1) * side - x) / (end_x - x)) // side
            )
            for row in range(entry, leaving + 1) if end_y > y else range(leaving, entry + 1):
                yield column, row
            entry = leaving

    def add(self, cells: Iterable[Cell], thing: T) -> None:
        for cell in cells:
            if len(noted := self._noted.setdefault(cell, [])) < self._crowd:
                noted.append(thing)

    def remove(self, cells: Iterable[Cell], thing: T) -> None:
        for cell in cells:
            if thing in self._noted.get(cell, ()):
                self._noted[cell].remove(thing)

    def within(self, cells: Iterable[Cell]) -> set[T]:
        noted = self._noted
        return {thing for cell in cells if cell in noted for thing in noted[cell]}

    def is_full(self, cells: Iterable[Cell]) -> bool:
        return any(len(self._noted.get(cell, ())) >= self._crowd for cell in cells)
