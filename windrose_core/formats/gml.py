"""Reading GML: nested lists of keys and values."""

import re
from dataclasses import dataclass
from typing import Any

from windrose_core.errors import InputError
from windrose_core.formats.common import attributes, limits
from windrose_core.formats.common.appearance import chosen_colours, group_appearance, heads_at, is_thick
from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.coordinates import flipped, read_point
from windrose_core.formats.common.encoding import with_plain_spaces
from windrose_core.formats.common.messages import at_offset, shown

_ENTRY = re.compile(
    r"""(?>(?: \s++ | \#[^\n]*+ )*)
        (?: (?P<close> \] )
          | (?P<key> [^\W\d][\w.-]*+ ) (?>(?: \s++ | \#\ [^\n]*+ )*)
            (?: (?P<open> \[ ) | "(?P<string> [^"]*+ )" | [“”„](?P<curly> [^“”]*+ )[“”]
              | (?P<bare> [^\s\[\]"“”„]++ ) )?
          | (?P<other> \S ) | \Z )""",
    re.VERBOSE,
)


@dataclass(slots=True)
class _Block:
    offset: int
    entries: list[tuple[str, "str | _Block"]]

    def blocks(self, key: str) -> list["_Block"]:
        return [value for name, value in self.entries if name == key and isinstance(value, _Block)]

    def values(self) -> dict[str, Any]:
        """The plain values. networkx writes a list by repeating its key."""
        values: dict[str, Any] = {name: value for name, value in self.entries if isinstance(value, str)}
        for key in values.keys() & {"pos", "rotation"}:
            items = [value for name, value in self.entries if name == key]
            if len(items) > 1:
                values[key] = [item for item in items if item != "_networkx_list_start"]
            elif key == "rotation" and not values[key].startswith("["):
                del values[key]  # an angle
        return values


def read(text: str, builder: Builder) -> None:
    text = with_plain_spaces(text)
    limits.check_counts(*(len(re.findall(rf"{key}\s*+\[", text)) for key in ("node", "edge")))
    try:
        document = _parse(text)
    except InputError:
        if '\\"' not in text:
            raise
        # GML has no escapes, so a string may end in a backslash. Some programs write \" all the same.
        text = re.sub(r'\\\\|\\"', lambda escape: "&quot;" if escape[0][1] == '"' else "&#92;", text)
        document = _parse(text)
    graphs = document.blocks("graph")
    if not graphs:
        raise InputError("Expected “graph [” in this GML.")
    if len(graphs) > 1:
        builder.note(f"The file holds {len(graphs):,} graphs. Only the first was read.")
    reader = _Reader(graphs[0], document.values() | graphs[0].values(), builder)
    try:
        reader.read()
    except InputError as error:
        raise at_offset(error.message, text, reader.current.offset) from None
    attributes.note_undirected(builder)


def _parse(text: str) -> _Block:
    stack = [_Block(0, [])]
    for count, match in enumerate(_ENTRY.finditer(text)):
        kind = match.lastgroup
        if kind == "bare":
            stack[-1].entries.append((match["key"].lower(), match["bare"]))
        elif kind in ("string", "curly"):
            stack[-1].entries.append((match["key"].lower(), attributes.without_entities(match[kind])))
        elif kind == "open":
            limits.check_parts(count // 2)
            if len(stack) > limits.MAX_DEPTH:
                raise at_offset(limits.TOO_DEEP, text, match.start("key"))
            stack.append(_Block(match.start("key"), []))
            stack[-2].entries.append((match["key"].lower(), stack[-1]))
        elif kind == "close" and len(stack) > 1:
            stack.pop()
        elif kind == "key":
            problem = f"Expected a value after {shown(match['key'])}. Text with spaces needs both its quotes."
            raise at_offset(problem, text, match.start(kind))
        elif kind:
            raise at_offset(f"Expected a key, but found {shown(match[kind])}.", text, match.start(kind))
    if len(stack) > 1:
        raise at_offset("Expected a “]” to close the list that starts here.", text, stack[-1].offset)
    return stack[0]


class _Reader:
    def __init__(self, graph: _Block, settings: dict[str, Any], builder: Builder) -> None:
        self.graph = self.current = graph
        self.settings, self.builder = settings, builder
        self.vertices: dict[str, int] = {}  # by id
        self.groups: dict[str, int] = {}  # likewise

    def read(self) -> None:
        attributes.describe_graph(self.settings, self.builder)
        directed = attributes.read_flag(self.settings.get("directed", False), "directed")
        edges = [(edge, _described(edge, self.builder)) for edge in self.graph.blocks("edge")]
        self._add_nodes()
        for self.current, values in edges:
            source, target = self._end(values, "source"), self._end(values, "target")
            stops = self.groups.get(values["source"]), self.groups.get(values["target"])
            attributes.add_edge(source, target, values, directed, self.builder, stops)

    def _add_nodes(self) -> None:
        everything = [(node, _described(node, self.builder)) for node in self.graph.blocks("node")]
        groups, holders = self.builder.groups, {values.get("gid") for _, values in everything} - {None}
        described = {values["id"]: values for _, values in everything if values.get("id") in holders}
        described = {own: values for own, values in described.items() if values.get("isgroup") == "1"}
        for own, values in described.items():
            self.groups[own] = groups.group(own, **group_appearance(values, self.builder))
        for own, values in described.items():
            groups.group(own, self.groups.get(values.get("gid", "")))
        nodes = [(node, values) for node, values in everything if values.get("id") not in self.groups]
        # Ids are mere serial numbers, so labels make better names wherever they tell the vertices apart.
        by_label = len({values.get("label") for _, values in nodes} - {None, ""}) == len(nodes)
        layout = {}
        for self.current, values in nodes:
            vertex = self._add_node(values, by_label)
            if values.get("gid") in self.groups:
                groups.add(self.groups[values["gid"]], vertex)
            for graphics in (block.values() for block in self.current.blocks("graphics")):
                if "x" in graphics and "y" in graphics:
                    layout[vertex] = read_point(graphics["x"], graphics["y"])
        for own, group in self.groups.items():  # an edge to a group ends at a vertex in it
            if (member := groups.first_member(group)) is not None:
                self.vertices[own] = member
        downward = "gephi" not in self.settings.get("creator", "").lower() and "bb" not in self.settings
        if attributes.use_layout({v: flipped(at) if downward else at for v, at in layout.items()}, self.builder):
            why = "as on a screen" if downward else "as Gephi and Graphviz write it"
            self.builder.guess_y("the graphics", downward, why)

    def _add_node(self, values: dict[str, Any], by_label: bool) -> int:
        own = values.get("id", values.get("label"))
        if own is None:
            raise InputError("Expected this node to have an “id”.")
        if own in self.vertices:
            raise InputError(f"Two vertices have the id {shown(own)}.")
        vertex = self.vertices[own] = self.builder.new_vertex(values["label"] if by_label else own)
        if not by_label and re.fullmatch("0|[1-9][0-9]{0,14}", own):
            self.builder.keys[vertex] = int(own)
        attributes.describe_vertex(vertex, values, self.builder)
        return vertex

    def _end(self, values: dict[str, Any], which: str) -> int:
        if which not in values:
            raise InputError(f"Expected this edge to have a “{which}”.")
        if values[which] not in self.vertices:
            raise InputError(f"An edge ends at {shown(values[which])}, which is no node's id.")
        return self.vertices[values[which]]


def _described(item: _Block, builder: Builder) -> dict[str, Any]:
    """The values of a node or an edge, with what its graphics say under the names that all formats share."""
    values = item.values()
    for block in item.blocks("labelgraphics") if not values.get("label") else ():
        values["label"] = block.values().get("text")
    if values.get("label") == "":
        del values["label"]
    for graphics in (block.values() for block in item.blocks("graphics")):
        if "source" in values:
            own: dict[str, Any] = {"style": graphics.get("style") or graphics.get("stipple")}
            own |= {"thick": is_thick(graphics.get("width")), "heads": _heads(graphics, builder)}
            own |= chosen_colours(builder, line=graphics.get("fill"))
        else:
            fill = None if graphics.get("hasfill") == "0" else graphics.get("fill")
            own = {"shape": graphics.get("type"), "style": graphics.get("outlinestyle")}
            own |= chosen_colours(builder, fill, graphics.get("outline") or graphics.get("line"))
        values = own | values
    return values


def _heads(graphics: dict[str, Any], builder: Builder) -> str | None:
    """yEd names the arrow at each end, and OGDF the ends that have one."""
    if "sourcearrow" in graphics or "targetarrow" in graphics:
        return heads_at(graphics.get("sourcearrow", "none"), graphics.get("targetarrow", "none"), builder)
    return {"first": "source", "last": "target", "both": "both", "none": "none"}.get(graphics.get("arrow", ""))
