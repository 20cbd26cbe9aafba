"""The <node> and <edge> elements that GraphML and GEXF have in common."""

from typing import NamedTuple

from windrose_core.formats.common.builder import Builder
from windrose_core.formats.xml.tree import Element


class Ends(NamedTuple):
    source: int
    target: int
    groups: tuple[int | None, int | None]


def add_nodes(graph: Element, builder: Builder) -> tuple[dict[int, Element], dict[str, Element]]:
    """The element of each vertex, and by its name that of each group: a node with nodes within it."""
    nodes, groups = {}, {}
    pending: list[tuple[Element, int | None]] = [(graph, None)]
    while pending:
        element, around = pending.pop()
        if element.tag == "node":
            name = element.required("id")
            with element:
                if element.children and any(element.descendants("node")):
                    around, groups[name] = builder.groups.group(name, around), element
                else:
                    nodes[vertex := builder.new_vertex(name)] = element
                    if around is not None:
                        builder.groups.add(around, vertex)
        pending += [(child, around) for child in element.children[::-1] if child.tag in ("node", "graph")]
    return nodes, groups


def ends_of(edge: Element, builder: Builder) -> Ends:
    (source, first), (target, second) = _end(edge.required("source"), builder), _end(edge.required("target"), builder)
    return Ends(source, target, (first, second))


def _end(name: str, builder: Builder) -> tuple[int, int | None]:
    """An edge to a group ends at a vertex in it."""
    group = None if name in builder.index else builder.groups.index.get(name)
    member = None if group is None else builder.groups.first_member(group)
    return builder.known_vertex(name) if member is None else member, group
