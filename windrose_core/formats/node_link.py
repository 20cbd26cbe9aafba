"""Node-link JSON, as networkx has it."""

import json
from collections.abc import Hashable
from typing import Any

from windrose_core.directions import direction_name
from windrose_core.errors import InputError
from windrose_core.formats import attributes, limits
from windrose_core.formats.attributes import name_of
from windrose_core.formats.builder import Builder
from windrose_core.formats.json_text import load_json
from windrose_core.formats.messages import shown
from windrose_core.formats.numbers import written
from windrose_core.instance import Edge, Instance, Point, Vertex

Json = dict[str, Any]

_NAMES = [direction_name(direction) for direction in range(16)]


def read(text: str, builder: Builder) -> None:
    data = load_json(text)
    if not isinstance(data, dict) or not {"nodes", "edges", "links"} & data.keys():
        raise InputError("Expected a JSON object with “nodes” and “edges”.")
    nodes, edges = data.get("nodes", []), data.get("edges", data.get("links", []))
    limits.check_counts(len(nodes), len(edges))
    attributes.describe_graph(data.get("graph", {}), builder)
    directed = attributes.read_flag(data.get("directed", False), "directed")
    for node in nodes:
        vertex = builder.new_vertex(name_of(node["id"]))
        if not isinstance(node["id"], str):
            builder.keys[vertex] = node["id"]
        attributes.describe_vertex(vertex, node, builder)
    for edge in edges:
        ends = builder.known_vertex(name_of(edge["source"])), builder.known_vertex(name_of(edge["target"]))
        attributes.add_edge(*ends, edge, directed, builder)


def write(instance: Instance) -> str:
    return json.dumps(instance_json(instance), ensure_ascii=False) + "\n"


def instance_json(instance: Instance) -> Json:
    ids = [_json_id(vertex) for vertex in instance.vertices]
    directed = not instance.edges or any(edge.directed for edge in instance.edges)
    graph: Json = {"name": instance.name} if instance.name else {}
    if instance.outer:
        graph["outer"] = [[ids[u], ids[v]] for u, v in instance.outer]
    return {
        "directed": directed,
        "multigraph": has_parallel_edges(instance, directed),
        "graph": graph,
        "nodes": [_node_json(vertex, own, ids) for vertex, own in zip(instance.vertices, ids)],
        "edges": [_edge_json(edge, ids, directed) for edge in instance.edges],
    }


def has_parallel_edges(instance: Instance, directed: bool) -> bool:
    pairs = {edge[:2] if directed or edge[0] < edge[1] else (edge[1], edge[0]) for edge in instance.edges}
    return len(pairs) < len(instance.edges)


def _json_id(vertex: Vertex) -> Any:
    """The id as it came, if JSON can hold it and it reads back as the same name."""
    key = vertex.key
    if key is None:
        return vertex.name
    parts = key if isinstance(key, tuple) else (key,)
    if (
        all(type(part) in (int, str) or (type(part) is float and part - part == 0) for part in parts)
        and name_of(key) == vertex.name
    ):
        return list(key) if isinstance(key, tuple) else key
    return vertex.name


def _node_json(vertex: Vertex, own: Any, ids: list[Any]) -> Json:
    node = {"id": own}
    if vertex.label is not None:
        node["label"] = vertex.label
    if vertex.position is not None:
        node["x"], node["y"] = _pair(vertex.position)
    if vertex.rotation:
        node["rotation"] = [ids[other] for other in vertex.rotation]
    return node


def _edge_json(edge: Edge, ids: list[Any], directed: bool) -> Json:
    link = {"source": ids[edge.source], "target": ids[edge.target]}
    if edge.stated:
        link["quadrant"] = _NAMES[edge.direction]
    if edge.directed != directed:
        link["directed"] = edge.directed
    if edge.locked:
        link["locked"] = True
    if edge.bends:
        link["bends"] = [_pair(bend) for bend in edge.bends]
    return link


def _pair(point: Point) -> list[int | float | str]:
    return [written(point[0]), written(point[1])]
