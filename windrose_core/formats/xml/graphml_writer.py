"""Writing GraphML."""

import re
from html import escape

from windrose_core.errors import InputError
from windrose_core.formats.common import exported
from windrose_core.formats.common.exported import Flat
from windrose_core.instance import Instance

_TYPES = {str: "string", float: "double", bool: "boolean"}
_OF_NODES_TOO = ("label", "color", "dashed", "dotted", "thick", "hidden")
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def write(instance: Instance) -> str:
    directed = exported.is_directed(instance)
    keys: dict[str, str] = {}

    def data(flat: Flat, owner: str) -> str:
        parts = []
        for name, value in flat.items():
            key = f"edge_{name}" if owner == "edge" and name in _OF_NODES_TOO else name
            if key not in keys:
                keys[key] = f'  <key id="{key}" for="{owner}" attr.name="{name}" attr.type="{_TYPES[type(value)]}"/>'
            parts.append(f'<data key="{key}">{_spelled(value)}</data>')
        return "".join(parts)

    ids = [_spelled(vertex.name) for vertex in instance.vertices]
    body = [data(exported.graph_attributes(instance), "graph")]
    for own, vertex in zip(ids, instance.vertices):
        body.append(f'<node id="{own}">{data(exported.vertex_attributes(vertex, instance), "node")}</node>')
    for edge in instance.as_written:
        content = data(exported.edge_attributes(edge, instance, directed), "edge")
        body.append(f'<edge source="{ids[edge.source]}" target="{ids[edge.target]}">{content}</edge>')
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        *keys.values(),
        f'  <graph edgedefault="{"directed" if directed else "undirected"}">',
        *(f"    {line}" for line in body if line),
        "  </graph>",
        "</graphml>",
    ]
    return "\n".join(lines) + "\n"


def _spelled(value: str | float | bool) -> str:
    if not isinstance(value, str):
        return str(value).lower()
    if _NOT_XML.search(value):
        raise InputError(f"GraphML cannot hold the control character in {value[:40]!r}. Use text or JSON.")
    return escape(value).replace("\n", "&#10;").replace("\r", "&#13;").replace("\t", "&#9;")
