"""Edits of DOT. They change the attributes of one statement, and first give an edge a statement of its own."""

import re
from collections.abc import Callable, Mapping
from itertools import pairwise
from typing import Any

from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.statements import parse_direction
from windrose_core.formats.common.truth import truth_of
from windrose_core.formats.dot.appearance import GRAPHVIZ_SHAPES
from windrose_core.formats.dot.colours import in_hex, read_colour
from windrose_core.formats.dot.parser import End, Link
from windrose_core.formats.dot.syntax import Html, Values
from windrose_core.formats.editing.dot_source import Operand, Source, Statement
from windrose_core.model.directions import direction_name, opposite

Wanted = dict[str, str | None]  # attributes with Graphviz's escapes; None takes one away
Finder = Callable[[Source], tuple[Statement, Values]]  # the statement to change, and the attributes that hold

_COMPASS = re.compile(r"(?i)(?:^|:)(?:[ns][ew]?|[ew])$")
_STYLES = {"dashed": "dashed", "dotted": "dotted", "thick": "bold", "hidden": "invis"}
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_NEWER_COLOURS = {  # CSS names that older releases of Graphviz warn of
    "aqua", "darkblue", "darkcyan", "darkgray", "darkgrey", "darkmagenta", "darkred", "fuchsia", "lightgreen", "lime",
    "olive", "rebeccapurple", "silver", "teal",
}  # fmt: skip


def edit_edge(text: str, index: int, changes: Mapping[str, Any]) -> str:
    source = Source(text)
    statement, place = source.mentions[index][-1]
    link, written = source.links[index], statement.links[place]
    wanted = _appearance(changes, link.values)
    if "label" in changes:
        wanted |= {"label": _label(changes["label"]) if changes["label"] else None, "xlabel": None}
    if direction := changes.get("direction"):
        wanted["quadrant"] = direction_name(direction if written.tail[0] == link.tail[0] else opposite(direction))
    elif "direction" in changes:
        wanted |= _without_aim(source, link)
        written = written._replace(tail=_unaimed(source, written.tail), head=_unaimed(source, written.head))
    if len(statement.links) > 1 or written != statement.links[place] or _has_subgraph(source, statement):
        source = Source(_singled_out(source, statement, place, written))
    return _with(source, lambda found: (found.mentions[index][-1][0], found.links[index].values), wanted, {})


def edit_vertex(text: str, name: str, changes: Mapping[str, Any]) -> str:
    source = Source(text)
    vertex = source.builder.index[name]
    values = source.nodes[vertex]
    wanted = _appearance(changes, values)
    if "label" in changes:
        label = None if changes["label"] is None else _label(changes["label"])
        if label and values.get("shape", "").lower().endswith("record"):
            label = re.sub("[{}|<>]", r"\\\g<0>", label)
        wanted |= {"label": label, **dict.fromkeys(("fields", "windrose_label", "windrose_text"))}
    if "color" in changes and "filled" in _styles(values) and not values.get("fillcolor"):
        wanted.setdefault("fillcolor", values.get("color") or "lightgrey")  # or the new colour would fill it
    if "side" in changes:
        wanted["side"] = changes["side"]
    last = source.descriptions.get(vertex, [])[-1:]
    if not last or len(last[0].operands[0].ends) > 1:
        source = Source(_appended(source, _identifier(source.names[vertex])))
    return _with(source, lambda found: (found.descriptions[vertex][-1], found.nodes[vertex]), wanted, {"label": r"\N"})


def _appearance(changes: Mapping[str, Any], values: Values) -> Wanted:
    """The attributes for colours, styles and shapes. `values` are those that hold so far."""
    wanted: Wanted = {}
    for field, key in ("color", "color"), ("fill", "fillcolor"):
        if field in changes:
            colour = changes[field]
            spelled = wanted[key] = colour and _colour(colour, values.get("colorscheme", ""))
            wanted[f"windrose_{field}"] = None if spelled == colour else colour
    styles = {style: changes[field] for field, style in (_STYLES | {"fill": "filled"}).items() if field in changes}
    if "shape" in changes:
        shape = changes["shape"]
        wanted["shape"] = GRAPHVIZ_SHAPES.get(shape, shape)
        wanted["windrose_shape"] = shape if shape in ("dot", "stadium", "bar") else None
        styles["rounded"] = shape in ("rounded", "stadium")
    kept = [style for style in _styles(values) if style not in styles]
    if set(after := kept + [style for style in styles if styles[style]]) != set(_styles(values)):
        wanted["style"] = ",".join(after) or None
    return wanted


def _styles(values: Values) -> list[str]:
    return re.findall(r"[^\s,]+", values.get("style", ""))


def _colour(colour: str, scheme: str) -> str:
    """Its name where Graphviz means the same by it, and otherwise its digits."""
    is_known = colour[0] != "#" and colour not in _NEWER_COLOURS and read_colour(colour, scheme, Builder()) == colour
    return colour if is_known else in_hex(colour)


def _label(label: str) -> str:
    escaped = re.sub(r"&(?=#?\w+;)|[\0\r\u00a0\u2007\u200b\u202f\ufeff]|\n\Z", lambda m: f"&#{ord(m[0])};", label)
    return escaped.replace("\\", "\\\\").replace("\n", "\\n")


def _identifier(value: str) -> str:
    if isinstance(value, Html):
        return f"<{value}>"
    is_bare = re.fullmatch(r"[A-Za-z_][A-Za-z_0-9]*|[0-9]+", value) and value.lower() not in _KEYWORDS
    return value if is_bare else '"' + value.replace('"', '\\"') + '"'


def _without_aim(source: Source, link: Link) -> Wanted:
    """Take away every attribute that states a direction."""
    wanted: Wanted = {"quadrant": None}
    if parse_direction(link.values.get("direction", "")):
        wanted["direction"] = None
    if link.values.get("constraint") and truth_of(link.values["constraint"]) is False:
        wanted["constraint"] = None
    for key, (vertex, _) in ("tailport", link.tail), ("headport", link.head):
        port = link.values.get(key, "")
        if port != (field := _unaimed(source, (vertex, port))[1]):
            wanted[key] = field or None
    return wanted


def _unaimed(source: Source, end: End) -> End:
    """The end without the compass point in its port. A field may have such a name, and stays."""
    vertex, port = end
    field = rf"(?i)<\s*{re.escape(port)}\s*>|port\s*=\s*[\"']{re.escape(port)}[\"']"
    return end if re.search(field, source.nodes[vertex].get("label", "")) else (vertex, _COMPASS.sub("", port))


def _has_subgraph(source: Source, statement: Statement) -> bool:
    return any(source.words[operand.tokens.start].kind != "id" for operand in statement.operands)


def _singled_out(source: Source, statement: Statement, place: int, written: Link) -> str:
    """The text with this link of the statement in a statement of its own. Edges and vertices keep their order."""

    def end(vertex: int, port: str) -> str:
        return ":".join(map(_identifier, [source.names[vertex], *filter(None, port.rsplit(":", 1))]))

    links = [*statement.links[:place], written, *statement.links[place + 1 :]]
    chains: list[str] = []
    for index, link in enumerate(links):
        if not index or index in (place, place + 1) or links[index - 1].head != link.tail:
            chains.append(end(*link.tail))
        chains[-1] += f" {'->' if link.directed else '--'} {end(*link.head)}"
    named = dict.fromkeys(vertex for operand in statement.operands for vertex, _ in operand.ends)
    is_in_order = list(named) == list(dict.fromkeys(end[0] for link in links for end in (link.tail, link.head)))
    is_plain = is_in_order and all(_only_lists_names(source, operand) for operand in statement.operands)
    kept = [] if is_plain else [operand.tokens for operand in statement.operands]
    attributes = source.spelled(statement.attributes)
    parts = [*map(source.spelled, kept), *(f"{chain} {attributes}".rstrip() for chain in chains)]

    start, stop = source.words[statement.tokens[0]].start, source.words[statement.tokens[-1]].end
    indentation = _indentation(source.text, start)
    new_line = "\n" + (indentation or "")
    has_semicolon = source.words[statement.tokens.stop].kind == ";"
    between = "; " if indentation is None else ";" * has_semicolon + new_line
    remarks = _remarks(source, statement, [*kept, statement.attributes])
    return source.text[:start] + "".join(r + new_line for r in remarks) + between.join(parts) + source.text[stop:]


def _only_lists_names(source: Source, operand: Operand) -> bool:
    """Whether its edges say all that it does, as with `{b c}`."""
    kinds = [source.words[index].kind for index in operand.tokens]
    return kinds[0] == "id" or (set(kinds[1:-1]) <= {"id", ",", ";"} and kinds[0] == "{")


def _remarks(source: Source, statement: Statement, kept: list[range]) -> list[str]:
    """The comments within the statement, but for those within the parts that are copied."""
    inside = {index for tokens in kept for index in tokens[:-1]}
    pairs = ((source.words[a], source.words[b]) for a, b in pairwise(statement.tokens) if a not in inside)
    return [remark for a, b in pairs if (remark := source.text[a.end : b.start].strip())]


def _indentation(text: str, offset: int) -> str | None:
    """None if something else stands before the offset on its line."""
    before = text[text.rfind("\n", 0, offset) + 1 : offset]
    return None if before.strip() else before


def _appended(source: Source, statement: str) -> str:
    """The text with one more statement at the end of the graph, where it joins no subgraph and moves no vertex."""
    text, last, brace = source.text, source.words[source.closing - 1], source.words[source.closing].start
    own = _indentation(text, brace)
    if own is None:
        return text[: last.end] + (" " if last.kind == ";" else "; ") + statement + text[last.end :]
    line = text[text.rfind("\n", 0, last.start) + 1 : last.start]
    indentation = line[: len(line) - len(line.lstrip())]
    start = brace - len(own)
    return f"{text[:start]}{indentation}{statement}{';' * (last.kind == ';')}\n{text[start:]}"


def _with(source: Source, find: Finder, wanted: Wanted, blanks: Values) -> str:
    """The text with these attributes. One that a default would bring back is set to its blank."""
    for key, value in wanted.items():
        while (text := _with_one(source, find(source)[0], key, value)) != source.text:
            source = Source(text)
        blank = blanks.get(key, "")
        if value is None and find(source)[1].get(key, blank) != blank:
            source = Source(_with_one(source, find(source)[0], key, blank))
    return source.text


def _with_one(source: Source, statement: Statement, key: str, value: str | None) -> str:
    """Set the attribute where it last stands, or add it to the list. None takes that one away."""
    text, words, attributes = source.text, source.words, source.attributes_of(statement)
    own = next((each.tokens for each in reversed(attributes) if each.key == key), None)
    if value is None:
        return _without(source, own) if own else text
    if own:
        return text[: words[own[2]].start] + _identifier(value) + text[words[own[-1]].end :]
    new = f"{key}={_identifier(value)}"
    if attributes:
        at, new = words[attributes[-1].tokens[-1]].end, f", {new}"
    elif statement.attributes:
        at = words[statement.attributes[0]].end
    else:
        at, new = words[statement.tokens[-1]].end, f" [{new}]"
    return text[:at] + new + text[at:]


def _without(source: Source, attribute: range) -> str:
    """An attribute goes with its comma, and the last of a list with the brackets. Comments stay."""
    words, first, last = source.words, attribute[0], attribute[-1]
    last += words[last + 1].kind in ",;"
    if words[last + 1].kind == "]":
        first -= words[first - 1].kind in ",;"
        if words[first - 1].kind == "[":
            first, last = first - 1, last + 1
    gaps = (source.text[words[index].end : words[index + 1].start] for index in range(first, last))
    before, after = source.text[: words[first].start], source.text[words[last].end :]
    if remarks := "".join(gap for gap in gaps if gap.strip()):
        return before + remarks + after
    if words[first - 1].kind == "[" and words[last].kind != "]":
        return before + after.lstrip(" \t")
    is_tight = after[:1] not in " \t\n;]}"  # the next word would join the one before
    return before.rstrip(" \t") + " " * is_tight + after
