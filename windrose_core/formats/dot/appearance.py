"""Graphviz's labels, colours and styles, as the attributes that all formats share.

An export adds `windrose_…` where Graphviz has no word for something. It holds until the Graphviz attribute is changed.
"""

import re
from typing import Any

from windrose_core.formats.common.appearance import WHITE, heads_at, is_thick
from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.fields import all_fields, words_of
from windrose_core.formats.common.messages import shown
from windrose_core.formats.common.shapes import read_shape
from windrose_core.formats.common.truth import truth_of
from windrose_core.formats.dot import labels
from windrose_core.formats.dot.colours import CLEAR, read_colour
from windrose_core.formats.dot.labels import Names, shown_text
from windrose_core.formats.dot.syntax import Html, Values, unescaped
from windrose_core.instance import Field
from windrose_core.model.colours import channels, parse_colour

Described = dict[str, Any]

GRAPHVIZ_SHAPES = {"dot": "point", "rounded": "box", "stadium": "box", "bar": "box", "plain": "plaintext"}
_NOT_KEPT = {**dict.fromkeys(("fontname", "fontsize", "fontcolor"), "fonts"), "image": "images"}
KEYS = {*_NOT_KEPT, "xlabel", "headlabel", "taillabel", "dir", "arrowhead", "arrowtail", "style", "pin"}
KEYS |= {"fillcolor", "bgcolor", "pencolor", "colorscheme", "penwidth", "peripheries"}
KEYS |= {f"windrose_{name}" for name in ("color", "fill", "shape", "label", "text", "flow")}

_STYLES = {"solid", "dashed", "dotted", "bold", "invis", "invisible", "filled", "rounded"}
_TAKEN_AS = {"back": "reversed", "both": "undirected", "none": "undirected"}


def of_node(name: str, values: Values, names: Names, is_turned: bool, builder: Builder) -> Described:
    """`is_turned`: the graph flows to a side, which turns its records."""
    styles = _styles(values, builder)
    line = _colour(values, "color", builder)
    fill = _fill(values, styles, builder)
    if fill == line and not values.get("fillcolor"):
        line = None  # `color` was there to fill it
    if fill and channels(fill) == WHITE and not values.get("windrose_fill"):
        fill = None
    label, fields = _content(name, values, {**names, "N": name}, is_turned, builder)
    outside = _text(values, "xlabel", {**names, "N": name}, builder)
    is_bare = line == CLEAR or 0 in (_number(values, "penwidth"), _number(values, "peripheries"))
    shape = _shape(values, styles, is_bare and not fill, builder)
    if shape == "point" and outside == (unescaped(name) if label is None else label) and not _own_shape(values):
        shape = "dot"
    if fields and shape not in ("box", "rounded"):
        shape = "box"
    shape = _own_shape(values) or shape
    return _lines(values, styles) | {
        "label": label,
        "fields": fields,
        "outside_label": None if shape == "dot" else outside,
        "shape": None if shape == "unstated" else shape,
        "color": None if line == CLEAR else line,
        "fill": fill,
        "pinned": values.get("pos", "").endswith("!") or truth_of(values.get("pin", values.get("pinned", ""))),
    }


def of_edge(values: Values, names: Names, is_arrow: bool, builder: Builder) -> Described:
    """`is_arrow`: it was written with `->`."""
    styles = _styles(values, builder)
    colour = None if values.get("windrose_color") == "lines" else _colour(values, "color", builder)
    label, outside, *ends = (
        _text(values, key, names, builder) for key in ("label", "xlabel", "taillabel", "headlabel")
    )
    found = _lines(values, styles) | _arrows(values, is_arrow, builder)
    if colour == CLEAR or _number(values, "penwidth") == 0:
        if label or outside or any(ends):
            builder.not_kept("invisible lines under labels that show")
        else:
            found["hidden"] = True
    label = "\n".join(filter(None, (label, outside)))
    return found | {"label": label, "end_labels": ends, "color": None if colour == CLEAR else colour}


def of_cluster(values: Values, names: Names, builder: Builder) -> Described:
    styles = _styles(values, builder)
    line = _colour(values, "pencolor" if values.get("pencolor") else "color", builder)
    fill = _fill(values, styles, builder) or _colour(values, "bgcolor", builder)
    fill = None if fill == CLEAR else fill
    label, found = _text(values, "label", names, builder), _lines(values, styles)
    if line == CLEAR or 0 in (_number(values, "penwidth"), _number(values, "peripheries")):
        found["hidden"] |= not label and not fill
    elif found["thick"]:
        builder.not_kept("the width of frames")
    if line == CLEAR or (line == fill and not values.get("fillcolor")):
        line = None
    return found | {"label": label, "color": line, "fill": fill, "dashed": found["dashed"] or found["dotted"]}


def title_of(graph: Values, names: Names, builder: Builder) -> str:
    background = _colour(graph, "bgcolor", builder)
    if background and background != CLEAR and channels(background) != WHITE:
        builder.not_kept("the background colour")
    return _text(graph, "label", names, builder) or ""


def _styles(values: Values, builder: Builder) -> set[str]:
    """It notes on the way what cannot be kept."""
    for key in values:
        if key in _NOT_KEPT and values[key]:
            builder.not_kept(_NOT_KEPT[key])
    styles = re.findall(r"[a-z]+", values.get("style", "")[:100].lower())
    for style in styles:
        if style not in _STYLES:
            builder.not_kept(f"the style {shown(style)}")
    return set(styles)


def _lines(values: Values, styles: set[str]) -> Described:
    return {
        "dashed": "dashed" in styles,
        "dotted": "dotted" in styles,
        "thick": "bold" in styles or is_thick(values.get("penwidth")),
        "hidden": not styles.isdisjoint(("invis", "invisible")),
    }


def _number(values: Values, key: str) -> float | None:
    word = values.get(key, "").strip()
    return float(word) if re.fullmatch(r"[0-9]{1,9}\.?[0-9]*|\.[0-9]+", word) else None


def _colour(values: Values, key: str, builder: Builder) -> str | None:
    if not values.get(key):
        return None
    colour = read_colour(values[key], values.get("colorscheme", ""), builder)
    spelled = parse_colour(values.get("windrose_fill" if key == "fillcolor" else "windrose_color", ""))
    return spelled if spelled and colour and colour != CLEAR and channels(spelled) == channels(colour) else colour


def _fill(values: Values, styles: set[str], builder: Builder) -> str | None:
    if styles.isdisjoint(("filled", "radial", "striped", "wedged")):
        return None
    key = next((key for key in ("fillcolor", "color", "bgcolor") if values.get(key)), None)
    fill = _colour(values, key, builder) if key else "lightgrey"
    return None if fill == CLEAR else fill


def _text(values: Values, key: str, names: Names, builder: Builder) -> str | None:
    return shown_text(values[key], names, builder) or None if values.get(key) else None


def _content(
    name: str, values: Values, names: Names, is_turned: bool, builder: Builder
) -> tuple[str | None, Field | None]:
    """A node's label, unless it shows just the name, and its fields if it has several."""
    given, fields = values.get("label", "\\N"), None
    is_name = given == "\\N" or bool(values.get("windrose_label"))
    if given == "\\N":  # Graphviz shows a name as it would a label
        given = name
    if isinstance(given, Html):
        fields, has_rules = labels.html_fields(given, builder)
        if not has_rules and not any(part.port or part.fill for part in all_fields(fields)):
            fields = Field(labels.lines_of(fields))
        elif not fields.parts:  # it stays a table, and so a box
            return fields.text, fields
    elif values.get("shape", "").lower() in ("record", "mrecord"):
        fields = labels.record_fields(given, names, is_turned, builder)
    if fields and (fields.parts or fields.port):
        return words_of(fields), fields
    text = fields.text if fields else shown_text(given, names, builder)
    return None if is_name and text == unescaped(name) else text, None


def _own_shape(values: Values) -> str | None:
    own, shape = values.get("windrose_shape", ""), values.get("shape", "").lower()
    return own if own and shape in ("record", "mrecord", GRAPHVIZ_SHAPES.get(own, own)) else None


def _shape(values: Values, styles: set[str], is_bare: bool, builder: Builder) -> str | None:
    shape = read_shape(values.get("shape", ""), builder) or ("box" if values.get("shape") else None)
    if (_number(values, "peripheries") or 0) > 1 and shape != "doublecircle":
        if shape in (None, "circle", "ellipse"):
            return "doublecircle"
        builder.not_kept("double outlines")
    if is_bare and shape != "point":
        return "plain"
    return "rounded" if shape == "box" and "rounded" in styles else shape


def _arrows(values: Values, is_arrow: bool, builder: Builder) -> Described:
    way = values.get("dir", "").lower()
    if way not in ("forward", *_TAKEN_AS):
        way = "forward" if is_arrow else "none"
    tail = (values.get("arrowtail") or "normal").lower() if way in ("back", "both") else "none"
    head = (values.get("arrowhead") or "normal").lower() if way in ("forward", "both") else "none"
    is_stated = bool(values.get("quadrant"))  # so it has no flow to follow
    directed = way in ("forward", "back") or (is_arrow and not is_stated)
    return {"directed": directed, "heads": heads_at(tail, head, builder), "taken_as": _TAKEN_AS.get(way)}
