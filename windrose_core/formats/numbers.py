"""Coordinates, read and written without rounding."""

import re
from fractions import Fraction
from numbers import Integral, Real

from windrose_core.errors import InputError
from windrose_core.formats.messages import shown
from windrose_core.instance import Number, Point

LARGEST = 1e300
_LARGEST_EXACT_INTEGER = 2**53  # what a JSON reader that uses floats keeps
_NUMERAL = re.compile(r"([-+]?\d+)(?:/(\d+))?|[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?", re.ASCII)


def read_number(value: object) -> Number:
    """A finite coordinate, from a number or from a numeral such as "3", "0.5" or "1/3"."""
    number = value if type(value) is int or type(value) is float else _convert(value)
    if number is None or not -LARGEST <= number <= LARGEST:
        found = "a larger one" if isinstance(value, int) and number else shown(value)
        raise InputError(f"Expected a finite number (up to 1e300) as a coordinate, but found {found}.")
    return number


def _convert(value: object) -> Number | None:
    if isinstance(value, str):
        return _from_numeral(value.strip().replace("−", "-"))
    if isinstance(value, bool):
        return None
    if isinstance(value, Fraction):
        return value
    if isinstance(value, Integral):
        return int(value)
    return float(value) if isinstance(value, Real) else None


def _from_numeral(numeral: str) -> Number | None:
    match = _NUMERAL.fullmatch(numeral) if len(numeral) < 10_000 else None
    try:
        if match and match[2]:
            return Fraction(int(match[1]), int(match[2]))
        return (int(numeral) if match[1] else float(numeral)) if match else None
    except (ValueError, ZeroDivisionError):
        return None


def is_numeral(text: str) -> bool:
    return _from_numeral(text) is not None


def read_point(x: object, y: object) -> Point:
    return read_number(x), read_number(y)


def flipped(point: Point) -> Point:
    """A point of a screen, whose y grows downward, with north up."""
    return point[0], 0 - point[1]  # unlike -y, this never gives -0.0


def written(number: Number) -> int | float | str:
    """The number itself where a float holds it exactly, else "p/q"."""
    if isinstance(number, float):
        return number
    top, bottom = number.numerator, number.denominator
    if abs(top) <= _LARGEST_EXACT_INTEGER:
        if bottom == 1:
            return top
        if (top / bottom).as_integer_ratio() == (top, bottom):
            return top / bottom
    return f"{top}/{bottom}"
