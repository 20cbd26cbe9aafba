"""Writing node-link JSON, as networkx has it. reader.py reads it."""

import json
import math
from numbers import Integral
from typing import Any

from windrose_core.formats.common.attributes import name_of
from windrose_core.formats.common.coordinates import written
from windrose_core.formats.common.exported import edge_look, graph_values, is_directed, vertex_look
from windrose_core.instance import Edge, Instance, Point, Vertex
from windrose_core.model.directions import direction_name

Json = dict[str, Any]

_NAMES = [direction_name(direction) for direction in range(16)]


def write(instance: Instance) -> str:
    return to_text(instance_json(instance))


def to_text(data: Json) -> str:
    """Node-link data with a line for each node and each edge."""
    spell = json.JSONEncoder(ensure_ascii=False).encode
    parts = [
        f'  "{key}": [\n    ' + ",\n    ".join(map(spell, value)) + "\n  ]"
        if isinstance(value, list) and value
        else f'  "{key}": {spell(value)}'
        for key, value in data.items()
    ]
    return "{\n" + ",\n".join(parts) + "\n}\n"


def instance_json(instance: Instance) -> Json:
    ids = [_json_id(vertex) for vertex in instance.vertices]
    directed = is_directed(instance)
    return {
        "directed": directed,
        "multigraph": _has_parallel_edges(instance, directed),
        "graph": graph_values(instance, ids),
        "nodes": [_node_json(vertex, own, ids) for vertex, own in zip(instance.vertices, ids)],
        "edges": [_edge_json(edge, ids, directed) | edge_look(edge, instance.groups) for edge in instance.as_written],
    }


def _has_parallel_edges(instance: Instance, directed: bool) -> bool:
    pairs = {edge.ends if directed or edge[0] < edge[1] else (edge[1], edge[0]) for edge in instance.as_written}
    return len(pairs) < len(instance.as_written)


def _json_id(vertex: Vertex) -> Any:
    """The id as it came, if JSON can hold it and it reads back as the same name."""
    if vertex.key is not None and name_of(vertex.key) == vertex.name:
        return _as_json(vertex.key)
    return vertex.name


def _as_json(key: object) -> Any:
    if isinstance(key, tuple):
        return list(map(_as_json, key))
    if isinstance(key, Integral) and str(key) == str(int(key)):  # numpy's too, but not True
        return int(key)
    return key if key is None or (isinstance(key, float) and math.isfinite(key)) else str(key)


def _node_json(vertex: Vertex, own: Any, ids: list[Any]) -> Json:
    node = {"id": own}
    if vertex.label is not None:
        node["label"] = vertex.label
    if vertex.position is not None:
        node["x"], node["y"] = _pair(vertex.position)
    if vertex.rotation:
        node["rotation"] = [ids[other] for other in vertex.rotation]
    return node | vertex_look(vertex)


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
