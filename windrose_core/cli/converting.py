"""PNG and PDF, which vl-convert makes from the SVG. It is an optional extra, since it is large."""

import re
from types import ModuleType

from windrose_core.errors import InputError

CONVERTED = ("png", "pdf")

_SCREEN_DPI, _PRINT_DPI, _POINTS_AN_INCH = 96, 300, 72
_SHARPER = 2  # pixels of a PNG for each of the picture's own
_MOST_PIXELS = 150_000_000  # an A0 poster at 300 dpi has 140 million
_SIZE = re.compile(r' width="[^"]*" height="[^"]*"')


def converter(format: str) -> ModuleType:
    try:
        import vl_convert
    except ImportError:
        extra = "pip install 'windrose-planarity[print]'"
        raise InputError(f"Writing {format.upper()} needs the package vl-convert-python. Install it: {extra}") from None
    return vl_convert


def converted(svg: str, format: str, width: str | None) -> bytes:
    """A PDF is as large as the SVG. A PNG has the pixels of its `width`, at 300 dpi if that is a length on paper."""
    from windrose_core.render.options import parse_length

    view = re.search(r'viewBox="\S+ \S+ (\S+) ([^"]+)" width="([\d.]+)', svg)
    assert view is not None
    shape, length = float(view[2]) / float(view[1]), parse_length(width) if width else None
    pixels = length.pixels if length else float(view[3])

    def sized(across: float, down: float) -> str:
        return _SIZE.sub(f' width="{across}" height="{down}" preserveAspectRatio="none"', svg, count=1)

    if format == "pdf":
        points = pixels * _POINTS_AN_INCH / _SCREEN_DPI
        return bytes(converter(format).svg_to_pdf(sized(points, points * shape)))
    dpi = _SHARPER * _SCREEN_DPI if length is None else _SCREEN_DPI if length.unit == "px" else _PRINT_DPI
    across, down = (max(1, round(pixels * share * dpi / _SCREEN_DPI)) for share in (1, shape))
    if across * down > _MOST_PIXELS:
        size = f"{across:,} × {down:,} pixels"
        raise InputError(f"A PNG of {size} is too large. Give a smaller --width, or write a PDF.")
    scale = _POINTS_AN_INCH / dpi * (1 + 1e-6)  # the library scales by its ppi too, and rounds down
    return bytes(converter(format).svg_to_png(sized(across, down), scale, dpi))
