"""An instance as flat attributes, for the formats of other tools. attributes.py reads them back."""

import json
from collections.abc import Sequence
from typing import Any

from windrose_core.formats.common import drawn
from windrose_core.formats.common.attributes import SCALE_KEY
from windrose_core.formats.common.coordinates import written
from windrose_core.instance import Edge, Field, Group, Instance, Vertex
from windrose_core.model.directions import direction_name

Flat = dict[str, str | float | bool]

_OF_LINES = ("color", "dashed", "dotted", "thick", "hidden")
_OF_VERTICES = (*_OF_LINES, "fill", "shape", "pinned", "side", "outside_label")
_OF_EDGES = ("label", *_OF_LINES, "heads", "taken_as")
_OF_GROUPS = ("label", "color", "fill", "dashed", "hidden", "flow")
_NEITHER = (None, None)
_PLAIN_EDGE = Edge(0, 0, 0)
_LOOK = Edge._fields.index("label")  # the fields from here on are appearance


def graph_values(instance: Instance, ids: Sequence[Any]) -> dict[str, Any]:
    """What is set, under the names that every format uses. `ids` are those of the vertices."""
    groups = [
        {"id": group.name, **_set(group, _OF_GROUPS), "nodes": [ids[member] for member in group.members]}
        | ({} if group.parent is None else {"parent": instance.groups[group.parent].name})
        for group in instance.groups
    ]
    values = {
        **_set(instance, ("name", "title", "flow", "native_flow", "keeps_order")),
        SCALE_KEY: instance.scale,
        "outer": [[ids[end] for end in step] for step in instance.outer],
        "groups": groups,
        "same_rank": [[ids[vertex] for vertex in row] for row in instance.same_rank],
    }
    return {name: value for name, value in values.items() if value}


def graph_attributes(instance: Instance) -> Flat:
    return _flat(graph_values(instance, [vertex.name for vertex in instance.vertices]))


def vertex_attributes(vertex: Vertex, instance: Instance) -> Flat:
    flat: Flat = {} if vertex.label is None else {"label": vertex.label}
    if vertex.position is not None:
        x, y = vertex.position
        flat["x"], flat["y"] = float(x), float(y)
        if (flat["x"], flat["y"]) != (x, y):
            flat["exact"] = f"{written(x)},{written(y)}"
    if vertex.rotation:
        flat["rotation"] = _as_json([instance.vertices[other].name for other in vertex.rotation])
    return flat | _flat(vertex_look(vertex))


def vertex_look(vertex: Vertex) -> dict[str, Any]:
    values = _set(vertex, _OF_VERTICES)
    if vertex.spot:
        values[drawn.KEY] = drawn.spot_json(vertex.spot)
    return values | {"fields": _field_json(vertex.fields)} if vertex.fields else values


def edge_look(edge: Edge, groups: Sequence[Group]) -> dict[str, Any]:
    if edge[_LOOK:] == _PLAIN_EDGE[_LOOK:]:
        return {}
    values = _set(edge, _OF_EDGES)
    if edge.trail:
        values[drawn.KEY] = drawn.trail_json(edge.trail)
    if edge.lines:
        values["lines"] = [line._asdict() for line in edge.lines]
    stops = tuple(None if group is None else groups[group].name for group in edge.groups)
    pairs = {"end_labels": edge.end_labels, "ports": edge.ports, "end_groups": stops}
    return values | {name: list(pair) for name, pair in pairs.items() if pair != _NEITHER}


def edge_attributes(edge: Edge, instance: Instance, directed: bool) -> Flat:
    flat: Flat = {"quadrant": direction_name(edge.direction)} if edge.stated else {}
    if edge.directed != directed:
        flat["directed"] = edge.directed
    if edge.locked:
        flat["locked"] = True
    if edge.bends:
        flat["bends"] = _as_json([[written(x), written(y)] for x, y in edge.bends])
    return flat | _flat(edge_look(edge, instance.groups))


def is_directed(instance: Instance) -> bool:
    """networkx forgets which end of an undirected edge comes first, and a quadrant depends on it."""
    return not instance.as_written or any(edge.directed or edge.stated for edge in instance.as_written)


def _set(owner: object, names: Sequence[str]) -> dict[str, Any]:
    return {name: value for name in names if (value := getattr(owner, name))}


def _field_json(field: Field) -> dict[str, Any]:
    values = _set(field, ("text", "port", "stacked", "fill"))
    return values | {"parts": list(map(_field_json, field.parts))} if field.parts else values or {"text": ""}


def _flat(values: dict[str, Any]) -> Flat:
    return {name: _as_json(value) if isinstance(value, list | dict) else value for name, value in values.items()}


def _as_json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)
