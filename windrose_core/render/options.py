"""What a picture shows."""

import re
from dataclasses import dataclass
from typing import Literal, NamedTuple

from windrose_core.errors import InputError
from windrose_core.model.sizes import Lettering

Theme = Literal["light", "dark"]

_PIXELS = {"px": 1, "pt": 96 / 72, "mm": 96 / 25.4, "cm": 96 / 2.54, "in": 96}
_LENGTH = re.compile(r"\s*([0-9]{1,9}(?:\.[0-9]*)?|\.[0-9]+)\s*(px|pt|mm|cm|in)?\s*", re.IGNORECASE | re.ASCII)
_NARROWEST, _WIDEST = 16, 16_000  # pixels; the latter is about the most that TeX and PDF can measure


class Length(NamedTuple):
    amount: float
    unit: str

    @property
    def pixels(self) -> float:
        return self.amount * _PIXELS[self.unit]


def parse_length(width: str | float) -> Length:
    match = _LENGTH.fullmatch(str(width))
    if not match:
        raise InputError(f"A width is a number with px, pt, mm, cm or in, such as 12cm, not {width!r}.")
    length = Length(float(match[1]), (match[2] or "px").lower())
    if not _NARROWEST <= length.pixels <= _WIDEST:
        raise InputError(
            f"A width lies between {_NARROWEST}px and {_WIDEST}px, and {length.amount:g}{length.unit} does not. "
            "A number without a unit counts pixels."
        )
    return length


@dataclass(frozen=True, slots=True, kw_only=True)
class Options:
    labels: bool = True
    arrowheads: bool = True
    grid: bool = False
    legend: bool = True  # the compass rose
    caption: bool = True  # the words and the key under anything but a plain "yes"
    angles: bool = False  # each corner's angle category
    rounded: bool = False  # bends
    math: bool = False  # formulas between dollar signs in labels
    monochrome: bool = False
    theme: Theme = "light"
    background: bool = True  # false leaves an SVG transparent
    width: str | float | None = None  # of the whole picture: pixels, or a length such as "12cm"
    pane: tuple[float, float] | None = None  # width and height on a screen, for which a "no" arranges its close-ups

    @property
    def lettering(self) -> Lettering:
        return Lettering(self.labels, self.math)

    def __post_init__(self) -> None:
        if self.theme not in ("light", "dark"):
            raise InputError(f"The theme is light or dark, not {self.theme!r}.")
        if self.width is not None:
            parse_length(self.width)
