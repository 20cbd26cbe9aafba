"""From a drawing's coordinates to the page's, with as many decimals as the drawing needs to stay valid."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from windrose_core.geometry.check import find_fault
from windrose_core.instance import Instance, Number, Point
from windrose_core.model.drawing import Drawing, Pixel

_FLOAT_DECIMALS = 4  # up to here a float holds a page coordinate, and prints it without an exponent


class Precise(float):
    """A coordinate that remembers more decimals than a float has. Arithmetic forgets them."""

    decimal: Decimal

    @classmethod
    def of(cls, ticks: int, decimals: int) -> "Precise":
        # Built from digits, since Decimal's arithmetic would round.
        sign, digits, _ = Decimal(ticks).as_tuple()
        decimal = Decimal((sign, digits, -decimals))
        number = cls(decimal)
        number.decimal = decimal
        return number


def written(number: float) -> str:
    """A page coordinate in plain decimals, all of them."""
    return f"{number.decimal:f}".rstrip("0").rstrip(".") if type(number) is Precise else _rounded(number)


@lru_cache(maxsize=4096)  # a vertex's coordinates recur in each of its edges
def _rounded(number: float) -> str:
    return f"{number:z.{_FLOAT_DECIMALS}f}".rstrip("0").rstrip(".")


@dataclass(frozen=True, slots=True)
class Transform:
    """The drawing's point (`west`, `north`) is the page's origin; `span` of its units are `size` pixels."""

    west: Number = 0
    north: Number = 0
    span: Number = 1
    size: int = 1
    decimals: int = 2

    @property
    def is_whole(self) -> bool:
        """Whether it only multiplies integers, so that nothing is rounded."""
        return self.decimals == 0

    def to_pixel(self, point: Point) -> Pixel:
        x, y = self.ticks(point)
        if self.is_whole:
            return x, y
        if self.decimals > _FLOAT_DECIMALS:
            return Precise.of(x, self.decimals), Precise.of(y, self.decimals)
        return x / 10**self.decimals, y / 10**self.decimals

    def ticks(self, point: Point) -> tuple[int, int]:
        """The pixel, counted in its last decimal."""
        x, y, west, north, span = point[0], point[1], self.west, self.north, self.span
        if self.decimals > _FLOAT_DECIMALS:
            x, y, west, north, span = (Fraction(number) for number in (x, y, west, north, span))
        size = self.size * 10**self.decimals
        return round((x - west) / span * size), round((north - y) / span * size)

    def keeps_valid(self, instance: Instance, drawing: Drawing, crossings: int = 0) -> bool:
        def rounded(point: Point) -> Point:
            x, y = self.ticks(point)
            return x, -y

        bends = [tuple(map(rounded, bends)) for bends in drawing.bends]
        return find_fault(instance, Drawing(list(map(rounded, drawing.points)), bends), crossings) is None

    def fine_enough_for(self, instance: Instance, drawing: Drawing, crossings: int = 0) -> "Transform":
        """This transform with enough decimals that rounding leaves a valid drawing valid."""
        if self.keeps_valid(instance, drawing, crossings) or find_fault(instance, drawing, crossings):
            return self
        # A valid drawing stays valid under any small enough change, so one of these will do.
        finer = (replace(self, decimals=decimals) for decimals in _counts_above(self.decimals))
        return next(transform for transform in finer if transform.keeps_valid(instance, drawing, crossings))


def _counts_above(count: int) -> Iterator[int]:
    while True:
        count += max(1, count // 2)
        yield count
