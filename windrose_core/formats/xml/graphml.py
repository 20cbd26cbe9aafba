"""Reading GraphML."""

from windrose_core.errors import InputError
from windrose_core.formats.common import attributes
from windrose_core.formats.common.appearance import group_appearance, rgb
from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.coordinates import flipped
from windrose_core.formats.common.structure import describe_structure
from windrose_core.formats.xml import yed, yed_live
from windrose_core.formats.xml.elements import add_nodes, ends_of
from windrose_core.formats.xml.tree import Element, parse_xml
from windrose_core.model.wording import counted

_STRUCTURE = {"key", "default", "graph", "node", "edge", "hyperedge", "data"}
_READ = attributes.MEANINGFUL | {"r", "g", "b", "id", "source", "target"}


class _Keys:
    """The names and defaults of attributes."""

    def __init__(self, root: Element) -> None:
        self.ignored: dict[str, None] = {}  # the names of attributes that hold something and mean nothing here
        self._names: dict[str, str] = {}
        self._defaults: dict[str, dict[str, str]] = {"graph": {}, "node": {}, "edge": {}}
        for key in root.all("key"):
            name = key.attributes.get("attr.name", key.required("id")).strip().lower()
            self._names[key.required("id")] = name
            for default in key.all("default") if name in attributes.MEANINGFUL else ():
                for tag, values in self._defaults.items():
                    if key.attributes.get("for", "all") in (tag, "all") and default.text.strip():
                        values[name] = default.text

    def values(self, element: Element) -> dict[str, str]:
        values = self._defaults[element.tag].copy()
        values.update((name, text) for name, text in element.attributes.items() if name in attributes.MEANINGFUL)
        for data in element.all("data"):
            key = data.required("key")
            if not data.children:
                name = self._names.get(key, key.lower())
                values[name] = attributes.unindented(data.text)
                if name not in _READ and data.text.strip():
                    self.ignored[name] = None
        if colour := rgb(values):
            values.setdefault("color", colour)
        return values


def read(text: str, builder: Builder) -> None:
    root = parse_xml(text, "graphml", _STRUCTURE | yed.TAGS)
    keys, graphs = _Keys(root), root.all("graph")
    if not graphs:
        raise InputError("Expected a <graph> in this GraphML.", root.line)
    if len(graphs) > 1:
        builder.note(f"The file holds {len(graphs):,} graphs. Only the first was read.")
    with graphs[0] as top:
        attributes.describe_graph(keys.values(top), builder)
    shared = yed_live.shared_in(root)
    _add_vertices(top, keys, shared, builder)
    with top:
        describe_structure(keys.values(top), builder)
    for edge, directed in _edges(top):
        with edge:
            source, target, groups = ends_of(edge, builder)
            given = keys.values(edge) | yed.described(edge, shared, builder)
            attributes.add_edge(source, target, given, directed, builder, groups)
    attributes.note_ignored(list(keys.ignored), builder)
    attributes.note_undirected(builder)
    if count := len(list(top.descendants("hyperedge"))):
        builder.note(f"{counted(count, 'hyperedge was', 'hyperedges were')} left out.")


def _edges(top: Element) -> list[tuple[Element, bool]]:
    """The edges of a graph and of those nested in it, with whether they are directed by default."""
    inherited = top.attributes.get("edgedefault", "directed")
    return [
        (edge, graph.attributes.get("edgedefault", inherited).strip().lower() != "undirected")
        for graph in (top, *top.descendants("graph"))
        for edge in graph.all("edge")
    ]


def _add_vertices(top: Element, keys: _Keys, shared: yed_live.Shared, builder: Builder) -> None:
    layout = {}
    nodes, groups = add_nodes(top, builder)
    for name, group in groups.items():
        with group:
            given = keys.values(group) | yed.described(group, shared, builder, is_group=True)
            builder.groups.group(name, **group_appearance(given, builder))
    for vertex, node in nodes.items():
        with node:
            given = keys.values(node) | yed.described(node, shared, builder)
            attributes.describe_vertex(vertex, given, builder, node.line)
            if centre := yed.centre(node):
                layout[vertex] = flipped(centre)
    if attributes.use_layout(layout, builder):
        builder.guess_y("the geometry", True, "as in yEd")
