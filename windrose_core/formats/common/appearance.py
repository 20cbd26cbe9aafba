"""Labels, colours, shapes and transit lines among a file's attributes.

Other tools use the same names for other things, so a value that means nothing here is noted, and never an error.
"""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, get_args

from windrose_core.errors import InputError
from windrose_core.formats.common import drawn
from windrose_core.formats.common.builder import Appearance, Builder
from windrose_core.formats.common.fields import DEEPEST
from windrose_core.formats.common.json_syntax import load_json
from windrose_core.formats.common.messages import shown
from windrose_core.formats.common.shapes import read_shape
from windrose_core.formats.common.statements import SIDES
from windrose_core.formats.common.truth import truth_of
from windrose_core.instance import Field, Heads, TransitLine
from windrose_core.model.colours import channels, parse_colour

_COLOUR_KEYS = ("color", "colour", "stroke", "marker-color")  # the last two are GeoJSON's
_OF_STYLE = frozenset(("style", "dashed", "dashes", "dotted", "thick", "hidden"))
_OF_LINES = (*_COLOUR_KEYS, *_OF_STYLE)
VERTEX_KEYS = frozenset((*_OF_LINES, "fill", "shape", "pinned", "side", "fields", "outside_label", drawn.KEY))
EDGE_KEYS = frozenset(
    (*_OF_LINES, drawn.KEY, "label", "lines", "heads", "taken_as", "end_labels", "ports", "end_groups")
)

BLACK, WHITE = (0, 0, 0), (255, 255, 255)
_FIELD_KEYS = {"text", "port", "parts", "stacked", "fill"}
_PLAIN_ARROWS = {"none", "normal", "standard", "default", "delta", "triangle"}
_HEADS = get_args(Heads)
_STYLES = {
    "dashed": "(?i)dash|^(--|-[.])$",
    "dotted": "(?i)^(?!.*dash).*dot|^:$",
    "thick": "(?i)bold",
    "hidden": "(?i)invis",
}
_LETTERS = {"r": "red", "g": "green", "b": "blue", "k": "black", "w": "white"}  # matplotlib's
_RGB = re.compile(r"rgba?\(\s*(\d{1,3})[\s,]+(\d{1,3})[\s,]+(\d{1,3})[\s,/\d.%]*\)")


def vertex_appearance(attributes: Mapping[str, Any], builder: Builder) -> Appearance:
    side = _text(attributes.get("side")).strip().upper()
    found = _line(attributes, builder) | {
        "fill": _colour_among(attributes, builder, ("fill",)),
        "shape": read_shape(_text(attributes.get("shape")), builder),
        "pinned": read_switch(attributes, "pinned", builder),
        "side": side if side in SIDES else None,
        "fields": _field(structured(attributes.get("fields")), builder),
        "outside_label": _text(attributes.get("outside_label")),
        "spot": drawn.read_spot(structured(attributes.get(drawn.KEY))),
    }
    return {name: value for name, value in found.items() if value}


def edge_appearance(attributes: Mapping[str, Any], builder: Builder) -> dict[str, Any]:
    heads, taken_as = _text(attributes.get("heads")).strip().lower(), _text(attributes.get("taken_as"))
    if heads and heads not in _HEADS:
        builder.not_kept(f"the heads {shown(heads)}")
    groups = [
        None if name is None else builder.groups.index.get(name)
        for name in _at_ends(attributes.get("end_groups")) or ()
    ]
    found = _line(attributes, builder) | {
        "label": _text(attributes.get("label")),
        "lines": _transit_lines(attributes.get("lines"), builder),
        "heads": heads in _HEADS and heads,
        "taken_as": taken_as in ("reversed", "undirected") and taken_as,
        "end_labels": _at_ends(attributes.get("end_labels")),
        "ports": _at_ends(attributes.get("ports")),
        "groups": tuple(groups),
        "trail": drawn.read_trail(structured(attributes.get(drawn.KEY))),
    }
    return {name: value for name, value in found.items() if value}


def group_appearance(attributes: Mapping[str, Any], builder: Builder) -> Appearance:
    line = _line(attributes, builder)
    return {
        "label": _text(attributes.get("label")) or None,
        "color": line["color"],
        "fill": _colour_among(attributes, builder, ("fill",)),
        "dashed": line.get("dashed") or line.get("dotted", False),
        "hidden": line.get("hidden", False),
    }


def read_switch(attributes: Mapping[str, Any], name: str, builder: Builder) -> bool:
    """A part of the appearance that is on or off. Its own name turns it on, and so does a list of dashes."""
    value = attributes.get(name)
    if not value or isinstance(value, list | tuple):
        return bool(value)
    truth = truth_of(value)
    if truth is None and _text(value).strip().lower() != name:
        builder.note(f"Expected true or false for “{name}”, so {shown(value)} was taken for false.")
        return False
    return truth is not False


def structured(value: object) -> object:
    """A format without lists and objects holds them as JSON text."""
    if isinstance(value, str) and value.lstrip().startswith(("[", "{")):
        with suppress(InputError):
            return load_json(value)
    return value


def _line(attributes: Mapping[str, Any], builder: Builder) -> dict[str, Any]:
    """How an edge or an outline is drawn. A `style` counts where nothing more exact is said."""
    style = _text(attributes.get("style"))
    found: dict[str, Any] = {"color": _colour_among(attributes, builder)}
    for name, pattern in () if _OF_STYLE.isdisjoint(attributes) else _STYLES.items():
        key = "dashes" if name == "dashed" and name not in attributes else name
        if attributes.get(key) in (None, ""):
            found[name] = bool(style and re.search(pattern, style))
        else:
            found[name] = read_switch(attributes, key, builder)
    return found


def _at_ends(value: object) -> tuple[str | None, ...] | None:
    pair = value and structured(value)
    if not isinstance(pair, list | tuple) or len(pair) != 2 or pair[0] is pair[1] is None:
        return None
    return tuple(None if part is None else _text(part) for part in pair)


def _field(value: object, builder: Builder, depth: int = 1) -> Field | None:
    """None for what is no field, such as the `fields` of a database's row."""
    if isinstance(value, Field):
        return value
    if isinstance(value, str) and depth > 1:
        return Field(value)
    if not isinstance(value, dict) or not _FIELD_KEYS.issuperset(value) or not (value or depth > 1):
        return None
    if depth > DEEPEST:
        raise InputError(f"The fields are nested deeper than the limit of {DEEPEST} levels.")
    listed = value["parts"] if isinstance(value.get("parts"), list) else ()
    return Field(
        _text(value.get("text")),
        _text(value.get("port")) or None,
        tuple(_field(part, builder, depth + 1) or Field() for part in listed),
        read_switch(value, "stacked", builder),
        _colour_among(value, builder, ("fill",)),
    )


def _text(value: object) -> str:
    return "" if value is None or isinstance(value, dict | list) else str(value)


def _colour_among(attributes: Mapping[str, Any], builder: Builder, keys: tuple[str, ...] = _COLOUR_KEYS) -> str | None:
    given = [attributes[key] for key in keys if attributes.get(key) not in (None, "")]
    return read_colour(given[0], builder) if given else None


def read_colour(value: object, builder: Builder) -> str | None:
    colour = _from_text(value) if isinstance(value, str) else _from_channels(value)
    if colour is None:
        builder.not_kept(f"the colour {shown(value)}")
    return colour


def _from_text(text: str) -> str | None:
    word = text.strip().lower()
    if match := _RGB.fullmatch(word[:60]):
        return _from_channels([int(part) for part in match.groups()])
    if len(word) == 3 and word.isdigit():  # a class of a graph colouring
        return None
    opaque = word[:7] if re.fullmatch("#[0-9a-f]{8}", word) else word
    return parse_colour(_LETTERS.get(word, opaque))


def _from_channels(value: object) -> str | None:
    """Red, green and blue: whole numbers up to 255, or shares of one as matplotlib has them."""
    if not isinstance(value, list | tuple) or len(value) not in (3, 4):
        return None
    if not all(isinstance(part, int | float) and 0 <= part <= 255 for part in value):
        return None
    scale = 255 if max(value) <= 1 and any(isinstance(part, float) for part in value) else 1
    return "#" + "".join(f"{round(part * scale):02x}" for part in value[:3])


def rgb(values: Mapping[str, str]) -> str | None:
    """The colour that Gephi spells as `r`, `g` and `b`."""
    parts = [values.get(channel, "").strip() for channel in "rgb"]
    return f"rgb({','.join(parts)})" if all(map(str.isdigit, parts)) else None


def chosen_colours(builder: Builder, fill: str | None = None, line: str | None = None) -> dict[str, str]:
    """A drawing tool gives everything colours. A white fill and a black line are nobody's choice."""
    chosen = {}
    for name, value, plain in ("fill", fill, WHITE), ("color", line, BLACK):
        colour = read_colour(value, builder) if value else None
        if colour and channels(colour) != plain:
            chosen[name] = colour
    return chosen


def heads_at(source: str, target: str, builder: Builder) -> Heads:
    """The ends that have a head, from what a drawing tool calls the arrow at each."""
    if not _PLAIN_ARROWS.issuperset((source, target)):
        builder.not_kept("kinds of arrowhead")
    if source == "none":
        return "none" if target == "none" else "target"
    return "source" if target == "none" else "both"


def is_thick(width: object) -> bool:
    """For a drawing tool's width of a line, which is usually 1."""
    return bool(re.fullmatch(r"\d{1,9}(\.\d*)?", word := _text(width).strip())) and float(word) >= 1.5


def declare_transit_lines(lines: object, builder: Builder) -> None:
    """transit-map and LOOM may list the lines once, and let the edges name them by id."""
    for line in lines if isinstance(lines, list) else ():
        if isinstance(line, dict) and "id" in line and (found := _transit_line(line, builder)):
            builder.transit_lines[_text(line["id"])] = found


def _transit_lines(value: object, builder: Builder) -> tuple[TransitLine, ...]:
    value = structured(value)
    if not isinstance(value, list | tuple):
        return ()
    lines = [_transit_line(line, builder) for line in value]
    if None in lines:
        builder.not_kept("transit lines without a colour")
    return tuple(dict.fromkeys(filter(None, lines)))


def _transit_line(line: object, builder: Builder) -> TransitLine | None:
    if not isinstance(line, dict):
        return builder.transit_lines.get(_text(line))
    colour = _colour_among(line, builder)
    if colour is None:
        return builder.transit_lines.get(_text(line.get("id")))
    return TransitLine(_text(line.get("name") or line.get("label") or line.get("id")), colour)
