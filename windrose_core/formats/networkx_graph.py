"""Instances from networkx graphs. It needs no import of networkx."""

import math
import warnings
from collections.abc import Hashable, Iterator
from typing import Any

from windrose_core.errors import InputError
from windrose_core.formats.common import attributes, limits
from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.messages import shown
from windrose_core.formats.common.statements import parse_direction
from windrose_core.formats.common.structure import describe_structure
from windrose_core.instance import Instance
from windrose_core.model.directions import opposite

_NO_ORIENTATION = (
    "An undirected networkx graph forgets which end of an edge came first, so each quadrant was read from "
    "the end that was added to the graph first. Use a DiGraph, or give each edge a “source”."
)


def from_networkx(graph: Any) -> Instance:
    """The instance that a graph's attributes describe. Each vertex keeps its node as its key."""
    limits.check_counts(graph.number_of_nodes(), graph.number_of_edges())
    builder = Builder()
    attributes.describe_graph(graph.graph, builder)
    vertices = {node: _add_node(node, data, builder) for node, data in graph.nodes(data=True)}
    _add_rotations(graph, dict(zip(vertices, builder.index)), builder)
    describe_structure(graph.graph, builder)
    guessed = False
    for source, target, data, oriented in _edges(graph):
        try:
            given = _plain(data)
            attributes.add_edge(vertices[source], vertices[target], given, graph.is_directed(), builder)
        except InputError as error:
            raise InputError(f"Edge {shown(source)} → {shown(target)}: {error.message}") from None
        direction = builder.edges[-1][2]
        guessed |= not oriented and direction is not None and direction != opposite(direction)
    if guessed:
        builder.note(_NO_ORIENTATION)
        warnings.warn(_NO_ORIENTATION, stacklevel=2)
    builder.drop_all_but_geography()
    return builder.finish()


def _is_embedding(graph: Any) -> bool:
    return hasattr(graph, "neighbors_cw_order")


def _edges(graph: Any) -> Iterator[tuple[Hashable, Hashable, dict[Any, Any], bool]]:
    """Each edge's source, target and attributes, and whether the order of its ends is known."""
    if _is_embedding(graph):
        yield from ((*edge, True) for edge in _telling_halves(graph))
        return
    for source, target, data in graph.edges(data=True):
        if not graph.is_directed() and data.get("source") == target:
            source, target = target, source
        yield source, target, data, graph.is_directed() or data.get("source") == source


def _telling_halves(embedding: Any) -> Iterator[tuple[Hashable, Hashable, dict[Any, Any]]]:
    """A PlanarEmbedding holds each edge both ways round. A half adds nothing if it is bare, or mirrors its twin."""
    taken = set()
    for source, target, data in embedding.edges(data=True):
        is_bare, twin_is_bare = (half.keys() <= {"cw", "ccw"} for half in (data, embedding[target][source]))
        if (target, source) in taken and _mirrors(data, embedding[target][source]):
            continue
        if not is_bare or (twin_is_bare and (target, source) not in taken):
            taken.add((source, target))
            yield source, target, data


def _mirrors(half: dict[Any, Any], twin: dict[Any, Any]) -> bool:
    own, other = (parse_direction(str(each.get("quadrant", ""))) for each in (half, twin))
    rest = (half.keys() | twin.keys()) - {"cw", "ccw", "quadrant"}
    return own == (other and opposite(other)) and all(str(half.get(key)) == str(twin.get(key)) for key in rest)


def _plain(data: dict[Any, Any]) -> dict[str, Any]:
    """The attributes with numpy's arrays as lists, and without the NaN that pandas puts in an empty cell."""
    return {
        name: value.tolist() if hasattr(value, "tolist") else value
        for name, value in attributes.lowered(data).items()
        if not (isinstance(value, float) and math.isnan(value))
    }


def _add_node(node: Hashable, data: dict[Any, Any], builder: Builder) -> int:
    name = attributes.name_of(node)
    vertex = builder.vertex(builder.unused_name(name))  # 1 and "1" are different nodes
    if builder.index[name] != vertex:
        builder.labels[vertex] = name
    builder.keys[vertex] = node
    try:
        attributes.describe_vertex(vertex, _plain(data), builder)
    except InputError as error:
        raise InputError(f"Node {shown(node)}: {error.message}") from None
    return vertex


def _add_rotations(graph: Any, names: dict[Hashable, str], builder: Builder) -> None:
    """A rotation lists nodes, and a node's name may have been taken by another."""
    for vertex, (owner, rotation) in enumerate(graph.nodes(data="rotation")):
        if rotation is None and _is_embedding(graph):
            rotation = list(graph.neighbors_cw_order(owner))
        if isinstance(rotation, list | tuple) and all(node in graph for node in rotation):
            builder.embedding.rotations[vertex] = [names[node] for node in rotation], None
