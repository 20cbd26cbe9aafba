"""Labels as lines of text."""

from collections.abc import Sequence

from windrose_core.geometry.pixels import as_pixel, slanted_about
from windrose_core.measure.dimensions import BOX_ROUNDING, LABEL_PADDING
from windrose_core.measure.text import LEADING, MIDDLE
from windrose_core.model.drawing import Pixel
from windrose_core.model.outline import Outline
from windrose_core.place.placer import Placed
from windrose_core.render.scene import Outlined, Paint, Primitive, Text


def shapes_of(
    placed: Placed, colour: str, role: str, *, bold: bool = False, halo: bool = False, paper: str = "paper"
) -> list[Primitive]:
    """A label that lies on its edge interrupts it with a patch of paper."""
    (left, top, right, bottom), lines, size, anchor, *_ = placed.candidate
    x = round({"start": left, "middle": (left + right) / 2, "end": right}[anchor], 1)
    shapes: list[Primitive] = []
    if placed.candidate.is_on_edge:
        patch = Outline("box", *as_pixel(complex(right - left, bottom - top) / 2 + LABEL_PADDING), BOX_ROUNDING)
        shapes.append(Outlined((x, round((top + bottom) / 2, 1)), patch, Paint(fill=paper), "patch"))
    for row, line in enumerate(lines):
        y = round(top + size * (LEADING * (row + 0.5) + MIDDLE), 1)
        if placed.candidate.slanted:
            at = slanted_about((x, y), ((left + right) / 2, (top + bottom) / 2))
            shapes.append(Text(at, line, size, colour, anchor, bold, role=role, slanted=True))
        else:
            shapes.append(Text((x, y), line, size, colour, anchor, bold, halo or placed.crossed, role))
    return shapes


def texts_inside(lines: Sequence[str], centre: Pixel, size: float, colour: str, role: str = "label") -> list[Text]:
    x, first = round(centre[0], 2), centre[1] + size * (MIDDLE - LEADING * (len(lines) - 1) / 2)
    return [
        Text((x, round(first + row * LEADING * size, 1)), line, size, colour, role=role)
        for row, line in enumerate(lines)
    ]
