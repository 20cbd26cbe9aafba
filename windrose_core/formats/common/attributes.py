"""What the attributes of a graph, a vertex or an edge mean, in every format that has attributes.

Attribute names come in lower case. A format without lists holds them as JSON text.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

from windrose_core.errors import InputError
from windrose_core.formats.common import appearance
from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.coordinates import is_numeral, read_number, read_point
from windrose_core.formats.common.fields import words_of
from windrose_core.formats.common.json_syntax import load_json
from windrose_core.formats.common.messages import a_few, shown
from windrose_core.formats.common.statements import DIRECTION_HINT, parse_direction, parse_flow
from windrose_core.formats.common.truth import truth_of
from windrose_core.instance import Point
from windrose_core.model.directions import opposite
from windrose_core.model.wording import counted

Attributes = Mapping[str, Any]

GEOGRAPHIC = "Longitude was taken as x and latitude as y."
LONGITUDES = ("lon", "lng", "long", "longitude")
LATITUDES = ("lat", "latitude")
SCALE_KEY = "windrose_pixels"  # other tools have a “scale” of their own
MEANINGFUL = {"name", "label", "outer", "x", "y", "pos", "exact", *LONGITUDES, *LATITUDES, "rotation"}
MEANINGFUL |= {"quadrant", "direction", "directed", "locked", "bends", "flow", "rankdir", SCALE_KEY}
MEANINGFUL |= {"title", "groups", "same_rank", "keeps_order", "native_flow"}
MEANINGFUL |= appearance.VERTEX_KEYS | appearance.EDGE_KEYS
RANKDIRS = {"BT": "N", "LR": "E", "TB": "S", "RL": "W", "TD": "S"}  # Graphviz's names for the flows

_DEGREES = frozenset((*LONGITUDES, *LATITUDES))
# Other tools use `direction` for the way that traffic flows.
_TRAFFIC = {"forward", "back", "backward", "reverse", "both", "none", "in", "out", "inbound", "outbound"}
_TRAFFIC |= {"directed", "undirected", "bidirectional", "oneway", "twoway", "true", "false", "0", "1", "-1"}
_NOT_DIRECTIONS = ("label", "dir", "heading", "compass", "orientation")  # though people put one there

_STAIRS = {"u": "up", "d": "down", "inside": "in", "outside": "out", "upstairs": "up", "downstairs": "down"}
_STAIRS |= {word: word for word in ("up", "down", "in", "out")}


def lowered(attributes: Mapping[Any, Any]) -> dict[str, Any]:
    """The attributes under lower-case names. One that was in lower case already wins."""
    return {str(name).strip().lower(): value for name, value in attributes.items()} | dict(attributes)


def first_of(attributes: Attributes, names: Iterable[str]) -> Any:
    for name in names:
        value = attributes.get(name)
        if value is not None and not (isinstance(value, str) and not value):
            return value
    return None


def name_of(value: object) -> str:
    """The name of the vertex that an id stands for. networkx writes a tuple as a list."""
    if isinstance(value, str):
        return value
    if isinstance(value, list | tuple):
        return f"({', '.join('None' if part is None else name_of(part) for part in value)})"
    if value is None or isinstance(value, dict):
        raise InputError(f"Expected a vertex id, but found {'nothing' if value is None else shown(value)}.")
    return str(value)


def read_flag(value: object, what: str) -> bool:
    flag = truth_of(value)
    if flag is None:
        raise InputError(f"Expected true or false for “{what}”, but found {shown(value)}.")
    return flag


def read_direction(value: object) -> int | None:
    """The direction that a cell or an attribute states; None if it is empty."""
    text = "|".join(map(str, value)) if isinstance(value, list | tuple | set | frozenset) else str(value)
    return _direction_from_text(text)


@lru_cache(maxsize=256)
def _direction_from_text(text: str) -> int | None:
    direction = parse_direction(text) if len(text) < 200 else None
    if direction is None and text.strip():
        raise InputError(f"Expected {DIRECTION_HINT}, but found {shown(text)}.")
    return direction


def direction_of(attributes: Attributes, builder: Builder) -> int | None:
    value = attributes.get("quadrant")
    if value is not None and value != "":
        return read_direction(value)
    value = attributes.get("direction")
    if value is None:
        _note_misplaced_direction(attributes, builder)
        return None
    if str(value).strip().lower() in _TRAFFIC:
        builder.note("Values of “direction” that are no compass direction, such as “both”, were ignored.")
        return None
    return read_direction(value)


def _note_misplaced_direction(attributes: Attributes, builder: Builder) -> None:
    for name in _NOT_DIRECTIONS:
        value = attributes.get(name)
        if isinstance(value, str) and len(value) < 20 and parse_direction(value):
            builder.note(f"An edge's “{name}” is not read as its direction. For that, call it “quadrant”.")


def position_of(attributes: Attributes, builder: Builder) -> Point | None:
    x, y = attributes.get("x"), attributes.get("y")
    is_placed = x not in (None, "") or y not in (None, "")
    if not _DEGREES.isdisjoint(attributes):
        lon, lat = first_of(attributes, LONGITUDES), first_of(attributes, LATITUDES)
        is_whole = is_numeral(str(lon).strip()) and is_numeral(str(lat).strip())
        if is_whole or (not is_placed and (lon is not None or lat is not None)):
            builder.note(GEOGRAPHIC)
            builder.geographic.add(point := _whole_point(lon, lat))
            return point
    if is_placed:
        return _whole_point(x, y)
    pair = attributes.get("pos")
    return None if pair is None or _is_word(pair) else read_pair(pair)


def _whole_point(x: object, y: object) -> Point:
    if x in (None, "") or y in (None, ""):
        raise InputError("A position needs both of its coordinates.")
    return read_point(x, y)


def _is_word(value: object) -> bool:
    """`pos` is also short for a part of speech, or a place in a queue."""
    return isinstance(value, int | float) or (isinstance(value, str) and "," not in value)


def read_pair(value: Any) -> Point:
    """A point from [x, y], "x,y" or {"x": x, "y": y}. A third coordinate is dropped."""
    if isinstance(value, dict) and value.keys() >= {"x", "y"}:
        return read_point(value["x"], value["y"])
    parts = value.strip(' "!()[]').split(",") if isinstance(value, str) else value
    if isinstance(parts, dict) or not hasattr(parts, "__len__") or len(parts) not in (2, 3):
        raise InputError(f"Expected a point, as x and y, but found {shown(value)}.")
    x, y, *_ = parts
    return read_point(x, y)


def _read_list(value: object, what: str) -> list[Any] | tuple[Any, ...]:
    if isinstance(value, str) and value.lstrip().startswith("["):
        try:
            value = load_json(value)
        except InputError as error:
            raise InputError(f"In “{what}”: {error.message}") from None
    if not isinstance(value, list | tuple):
        raise InputError(f"Expected a list for “{what}”, but found {shown(value)}.")
    return value


def parse_exit(heading: str) -> int | None:
    """The direction of a room's exits under `n`, `north_exit` or `NE`. Up and down lead to other floors."""
    word = _exit_word(heading)
    is_stairs = word in ("up", "down", "top", "bottom", "upper", "lower", "left", "right")
    return None if is_stairs or word == "any" else parse_direction(word)


def parse_stairs(heading: str) -> str | None:
    """Up, down, in or out, if the exits under this heading lead that way and have no compass direction."""
    return _STAIRS.get(_exit_word(heading))


def _exit_word(heading: str) -> str:
    return re.sub("exits?|_to$", "", heading[:60].lower()).strip(" _-")


def read_flow(text: str) -> str | None:
    return RANKDIRS.get(text.strip().upper()) or parse_flow(text[:20])


def describe_graph(attributes: Attributes, builder: Builder) -> None:
    name = first_of(attributes, ("name", "label"))
    if isinstance(name, str | int | float):
        builder.name = str(name)
    flow = first_of(attributes, ("flow", "rankdir"))
    if isinstance(flow, str):  # a number is a network's flow
        builder.flow = read_flow(flow)
        if not builder.flow:
            builder.note(f"The flow {shown(flow)} was ignored: it is none of N, E, S, W, BT, LR, TB and RL.")
    if isinstance(title := attributes.get("title"), str):
        builder.title = title
    if isinstance(native := attributes.get("native_flow"), str):
        builder.native_flow = read_flow(native)
    builder.keeps_order = appearance.read_switch(attributes, "keeps_order", builder)
    if (scale := first_of(attributes, (SCALE_KEY,))) is not None:
        builder.scale = float(read_number(scale))
        if builder.scale <= 0:
            raise InputError(f"Expected a positive number for “{SCALE_KEY}”, but found {shown(scale)}.")
    for step in _read_list(attributes.get("outer") or (), "outer"):
        if not isinstance(step, list | tuple) or len(step) != 2:
            raise InputError(f"Expected “outer” to be a list of pairs [u, v], but it holds {shown(step)}.")
        builder.embedding.outer.append((name_of(step[0]), name_of(step[1]), None))


def describe_vertex(vertex: int, attributes: Attributes, builder: Builder, line: int | None = None) -> None:
    label = attributes.get("label")
    if label is None:
        label = attributes.get("name")
    if label is not None and not isinstance(label, dict | list):
        builder.labels[vertex] = str(label)
    if position := position_of(attributes, builder):
        builder.positions[vertex] = _refined(position, attributes.get("exact"))
    if not appearance.VERTEX_KEYS.isdisjoint(attributes):
        builder.appearances[vertex] = appearance.vertex_appearance(attributes, builder)
        if label is None and (fields := builder.appearances[vertex].get("fields")):
            builder.labels[vertex] = words_of(fields)
    rotation = attributes.get("rotation")
    if isinstance(rotation, int | float) or (isinstance(rotation, str) and _is_angle(rotation)):
        builder.note("A “rotation” that is an angle, not a list of neighbours, was ignored.")
    elif rotation:
        builder.embedding.rotations[vertex] = list(map(name_of, _read_list(rotation, "rotation"))), line


def _refined(position: Point, exact: object) -> Point:
    """An export adds the exact position where floats are too coarse. It holds until the vertex is moved."""
    if not isinstance(exact, str) or exact.count(",") != 1:
        return position
    x, y = read_pair(exact)
    return (x, y) if (float(x), float(y)) == position else position


def _is_angle(text: str) -> bool:
    return text.strip().lstrip("-").replace(".", "", 1).isdigit()


def add_edge(
    source: int,
    target: int,
    attributes: Attributes,
    directed: bool,
    builder: Builder,
    groups: tuple[int | None, int | None] = (None, None),
) -> None:
    """`groups`: those at which it ends, in a format that has its own way to say so."""
    own, locked, bends = attributes.get("directed"), attributes.get("locked"), attributes.get("bends")
    look = {} if appearance.EDGE_KEYS.isdisjoint(attributes) else appearance.edge_appearance(attributes, builder)
    if groups != (None, None):
        look["groups"] = groups
    builder.edge(
        source,
        target,
        direction_of(attributes, builder),
        directed if own is None or own == "" else read_flag(own, "directed"),
        locked is not None and read_flag(locked, "locked"),
        tuple(map(read_pair, _read_list(bends, "bends"))) if bends else (),
        look or None,
    )


def note_undirected(builder: Builder) -> None:
    """Programs that save an undirected graph put the ends of an edge in any order."""
    if any(directed for _, _, _, directed, *_ in builder.edges):
        return
    if any(direction and direction != opposite(direction) for _, _, direction, *_ in builder.edges):
        builder.note(
            "The graph is undirected, and each direction was read from “source” to “target”. "
            "Some programs swap these when they save, so make the graph directed to be sure."
        )


def use_layout(layout: dict[int, Point], builder: Builder) -> bool:
    """Take the places that a drawing tool gave the vertices, unless the file has their geography too."""
    if layout and builder.geographic:
        builder.note("The positions of the file's own drawing were ignored, since it has longitudes and latitudes.")
    elif layout:
        builder.positions = layout
    return bool(layout) and not builder.geographic


def note_ignored(names: Sequence[str], builder: Builder) -> None:
    if names:
        builder.note(f"{counted(len(names), 'attribute was', 'attributes were')} ignored: {a_few(names)}.")


def unindented(text: str) -> str:
    """The text of an element, without the line breaks that a pretty-printer put around it."""
    return text.strip() if text.lstrip(" \t").startswith("\n") and text.rstrip(" \t").endswith("\n") else text


def without_entities(text: str) -> str:
    if "&" not in text:
        return text
    from html import unescape

    return re.sub(r"&#?\w{1,30};", lambda entity: unescape(entity[0]), text)


def without_markup(label: str) -> str:
    """The words of a label in HTML."""
    lines = re.split(r"(?i)<(?:br|/tr|/p|/div|/li)\b[^<>]*>", re.sub(r"(?i)</t[dh]>", " ", label))
    return "\n".join(filter(None, (" ".join(without_entities(re.sub("<[^<>]*>", "", line)).split()) for line in lines)))
