"""An instance as flat attributes, for the formats of other tools. attributes.py reads them back."""

import json
from typing import Any

from windrose_core.formats.common.attributes import SCALE_KEY
from windrose_core.formats.common.coordinates import written
from windrose_core.instance import Edge, Instance, Vertex
from windrose_core.model.directions import direction_name

Flat = dict[str, str | float | bool]


def graph_attributes(instance: Instance) -> Flat:
    flat: Flat = {"name": instance.name} if instance.name else {}
    if instance.flow:
        flat["flow"] = instance.flow
    if instance.scale:
        flat[SCALE_KEY] = instance.scale
    if instance.outer:
        flat["outer"] = _as_json([[instance.vertices[end].name for end in step] for step in instance.outer])
    return flat


def vertex_attributes(vertex: Vertex, instance: Instance) -> Flat:
    flat: Flat = {} if vertex.label is None else {"label": vertex.label}
    if vertex.position is not None:
        x, y = vertex.position
        flat["x"], flat["y"] = float(x), float(y)
        if (flat["x"], flat["y"]) != (x, y):
            flat["exact"] = f"{written(x)},{written(y)}"
    if vertex.rotation:
        flat["rotation"] = _as_json([instance.vertices[other].name for other in vertex.rotation])
    return flat | vertex_appearance(vertex)


def vertex_appearance(vertex: Vertex) -> dict[str, Any]:
    """What is set, under the names that every format uses."""
    fields = {"color": vertex.color, "shape": vertex.shape, "pinned": vertex.pinned, "side": vertex.side}
    return {name: value for name, value in fields.items() if value}


def edge_appearance(edge: Edge) -> dict[str, Any]:
    lines = [line._asdict() for line in edge.lines]
    fields = {"label": edge.label, "color": edge.color, "dashed": edge.dashed, "lines": lines}
    return {name: value for name, value in fields.items() if value}


def edge_attributes(edge: Edge, directed: bool) -> Flat:
    flat: Flat = {"quadrant": direction_name(edge.direction)} if edge.stated else {}
    if edge.directed != directed:
        flat["directed"] = edge.directed
    if edge.locked:
        flat["locked"] = True
    if edge.bends:
        flat["bends"] = _as_json([[written(x), written(y)] for x, y in edge.bends])
    flat |= edge_appearance(edge)
    if edge.lines:
        flat["lines"] = _as_json(flat["lines"])
    return flat


def is_directed(instance: Instance) -> bool:
    """networkx forgets which end of an undirected edge comes first, and a quadrant depends on it."""
    return not instance.as_written or any(edge.directed or edge.stated for edge in instance.as_written)


def _as_json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)
