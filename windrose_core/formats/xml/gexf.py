"""Reading GEXF, Gephi's format. Its y grows upward."""

from windrose_core.errors import InputError
from windrose_core.formats.common import attributes
from windrose_core.formats.common.appearance import group_appearance, rgb
from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.coordinates import read_point
from windrose_core.formats.xml.elements import add_nodes, ends_of
from windrose_core.formats.xml.tree import Element, parse_xml

_WANTED = {"graph", "attributes", "attribute", "default", "node", "edge", "attvalue", "position"}
_WANTED |= {"color", "shape"}


class _Columns:
    """The titles and defaults of the attributes of nodes, or of edges."""

    def __init__(self, graph: Element, kind: str) -> None:
        self._titles: dict[str, str] = {}
        self._defaults: dict[str, str] = {}
        for group in graph.all("attributes"):
            for column in group.all("attribute") if group.attributes.get("class") == kind else ():
                title = column.attributes.get("title", column.required("id")).strip().lower()
                self._titles[column.required("id")] = title
                if title in attributes.MEANINGFUL:
                    self._defaults.update((title, default.text) for default in column.all("default"))

    def values(self, element: Element) -> dict[str, str]:
        values = self._defaults | element.attributes
        for value in element.all("attvalue"):
            column = value.attributes.get("for") or value.required("id")
            values[self._titles.get(column, column.lower())] = value.attributes.get("value", "")
        for colour in element.all("color"):
            values["color"] = colour.attributes.get("hex") or rgb(colour.attributes) or ""
        for shape in element.all("shape"):
            values["style" if element.tag == "edge" else "shape"] = shape.attributes.get("value", "")
        return values


def read(text: str, builder: Builder) -> None:
    root = parse_xml(text, "gexf", _WANTED)
    if not root.all("graph"):
        raise InputError("Expected a <graph> in this GEXF.", root.line)
    graph = root.all("graph")[0]
    builder.name = graph.attributes.get("name", "")
    if graph.attributes.get("mode") == "dynamic":
        builder.note("The graph changes over time. All of its vertices and edges were taken together.")
    _add_vertices(graph, builder)
    columns = _Columns(graph, "edge")
    for edge in graph.descendants("edge"):
        with edge:
            source, target, groups = ends_of(edge, builder)
            kind = edge.attributes.get("type", graph.attributes.get("defaultedgetype", "undirected"))
            attributes.add_edge(source, target, columns.values(edge), kind.lower() == "directed", builder, groups)
    titles = (column.attributes.get("title", "").strip().lower() for column in graph.descendants("attribute"))
    attributes.note_ignored([t for t in dict.fromkeys(titles) if t and t not in attributes.MEANINGFUL], builder)
    attributes.note_undirected(builder)


def _add_vertices(graph: Element, builder: Builder) -> None:
    columns, layout = _Columns(graph, "node"), {}
    nodes, groups = add_nodes(graph, builder)
    for name, group in groups.items():
        with group:
            builder.groups.group(name, **group_appearance(columns.values(group), builder))
    for vertex, node in nodes.items():
        with node:
            attributes.describe_vertex(vertex, columns.values(node), builder, node.line)
            for position in node.all("position"):
                layout[vertex] = read_point(position.required("x"), position.required("y"))
    if attributes.use_layout(layout, builder):
        builder.guess_y("the positions", False, "as in Gephi")
