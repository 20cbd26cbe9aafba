"""The CSS of `style`, `classDef` and `linkStyle`, as far as an instance can hold it."""

import re
from collections.abc import Callable
from typing import Any

from windrose_core.formats.common.messages import shown
from windrose_core.model.colours import channels, parse_colour

Style = dict[str, str]

NEUTRAL = {"stroke": "currentColor", "fill": "none", "stroke-dasharray": "0"}  # read as if nothing were said
_KEPT = ("fill", "stroke", "stroke-width", "stroke-dasharray", "display", "visibility", "opacity")
_DECLARATION = re.compile(r"(?>(?:\\,|\([^()]*+\)|[^,;])+)")
_NUMBER = re.compile(r"\d{1,9}(?:\.\d{1,9})?|\.\d{1,9}")
_RGB = re.compile(r"rgba?\( *(\d{1,3})[ ,]+(\d{1,3})[ ,]+(\d{1,3})(?:[ ,/]+([01]?\.?\d+))? *\)")
_NO_PAINT = ("none", "transparent")
_THICK = 3  # pixels; Mermaid's own lines have 1 or 2


def declarations(css: str) -> list[tuple[str, str]]:
    parts = (declaration.partition(":") for declaration in _DECLARATION.findall(css))
    return [(name.strip(), value.strip()) for name, colon, value in parts if colon]


def read_style(css: str, leave_out: Callable[[str], None]) -> Style:
    style = {}
    for name, value in declarations(css):
        if name in _KEPT:
            style[name] = value.lower().removesuffix("!important").strip()[:60]
        else:
            leave_out("text styles" if name.startswith(("color", "font", "text")) else f"the style {shown(name)}")
    return style


def appearance(style: Style, leave_out: Callable[[str], None]) -> dict[str, Any]:
    """By the names of a Vertex's fields."""
    if not style:
        return {}
    found = {
        "color": None if _width(style) == 0 else _colour(style.get("stroke"), leave_out),
        "fill": _colour(style.get("fill"), leave_out),
        "dashed": any(map(float, _NUMBER.findall(style.get("stroke-dasharray", "")))),
        "thick": _width(style) >= _THICK,
        "hidden": style.get("display") == "none" or style.get("visibility") == "hidden" or style.get("opacity") == "0",
    }
    return {name: value for name, value in found.items() if value}


def has_no_line(style: Style) -> bool:
    return style.get("stroke") in _NO_PAINT or _width(style) == 0


def is_unpainted(style: Style) -> bool:
    return style.get("fill") in _NO_PAINT and has_no_line(style)


def _width(style: Style) -> float:
    number = _NUMBER.match(style.get("stroke-width", ""))
    return float(number[0]) if number else 1


def _colour(value: str | None, leave_out: Callable[[str], None]) -> str | None:
    if not value or value in (*_NO_PAINT, "currentcolor"):
        return None
    if re.fullmatch("#(?:[0-9a-f]{4}){1,2}", value):
        digits = len(value) // 4
        return _on_white(channels(value[:-digits]), int(value[-digits:], 16) / (16**digits - 1))
    if rgb := _RGB.fullmatch(value):
        return _on_white(tuple(min(255, int(part)) for part in rgb.groups()[:3]), min(1, float(rgb[4] or 1)))
    colour = parse_colour(value)
    if colour is None:
        leave_out(f"the colour {shown(value)}")
    return colour


def _on_white(parts: tuple[int, ...], opacity: float) -> str | None:
    return "#" + "".join(f"{round(255 + (part - 255) * opacity):02x}" for part in parts) if opacity else None
