"""An instance's attributes in Graphviz's terms. appearance.py reads them back."""

import json
import re

from windrose_core.formats.common import exported
from windrose_core.formats.common.attributes import RANKDIRS
from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.exported import Flat
from windrose_core.formats.common.fields import all_fields, words_of
from windrose_core.formats.dot.appearance import GRAPHVIZ_SHAPES
from windrose_core.formats.dot.colours import in_hex
from windrose_core.formats.dot.labels import record_fields
from windrose_core.instance import Edge, Field, Group, Instance, Vertex
from windrose_core.model.directions import ANY

_ENTITIES = r"[&\0\r\u00a0\u2007\u200b\u202f\ufeff]|\n\Z"  # in labels, where Graphviz reads HTML entities
_STYLES = {"dashed": "dashed", "dotted": "dotted", "thick": "bold", "hidden": "invis"}
_WAYS = {"target": "forward", "source": "back", "both": "both", "none": "none"}
_TAKEN_AS = {"source": "reversed", "both": "undirected", "none": "undirected"}  # what each `dir` implies


class Escaped(str):
    """A value whose backslashes are Graphviz's escapes already."""


def of_graph(instance: Instance) -> Flat:
    flat = exported.graph_attributes(instance)
    for name in "name", "groups", "same_rank", "native_flow":
        flat.pop(name, None)
    if flat.pop("flow", None):
        flat["rankdir"] = next(rankdir for rankdir, flow in RANKDIRS.items() if flow == instance.flow)
    if instance.native_flow != "S":
        flat["native_flow"] = instance.native_flow or "none"
    if flat.pop("title", None):
        flat |= {"label": _with_entities(instance.title), "labelloc": "t"}
    if flat.pop("keeps_order", None):
        flat["ordering"] = "out"
    if instance.groups:
        flat |= {"compound": True, "newrank": True}  # edges may end at clusters, and rows run through them
    return flat


def cluster_name(group: Group) -> str:
    return f"cluster_{group.name}"


def of_group(group: Group) -> Flat:
    given = {"label": group.label, "color": group.color, "fill": group.fill, "windrose_flow": group.flow}
    flat: Flat = {name: value for name, value in given.items() if value}
    return _in_common(flat | {"dashed": group.dashed, "hidden": group.hidden}, ["filled"] * bool(group.fill))


def of_vertex(vertex: Vertex, instance: Instance) -> Flat:
    flat = exported.vertex_attributes(vertex, instance)
    if vertex.label is None and re.search(f"^%|{_ENTITIES}", vertex.name):  # Graphviz would show another name
        flat |= {"label": vertex.name, "windrose_label": "name"}
    is_rounded = vertex.shape in ("rounded", "stadium")
    flat = _in_common(flat, ["filled", *["rounded"] * is_rounded])
    if flat["style"] == "filled":  # the default for all nodes
        del flat["style"]
    if flat.pop("pinned", False):
        flat["pin"] = True
    if vertex.shape:
        flat["shape"] = GRAPHVIZ_SHAPES.get(vertex.shape, vertex.shape)
    if vertex.shape in ("dot", "point"):
        flat["width"] = "0.1"
    if vertex.shape == "bar":
        flat["height"] = "0.1"
    if vertex.shape == "dot":  # a point shows no label
        flat["xlabel"] = flat.get("label", Escaped("\\N"))
    elif outside := flat.pop("outside_label", None):
        flat["xlabel"] = _with_entities(str(outside))
    if vertex.fields:
        _as_record(vertex, vertex.fields, instance.flow in ("E", "W"), flat)
    elif vertex.shape in ("stadium", "bar", "dot", "point"):
        flat["windrose_shape"] = vertex.shape
    return flat


def _as_record(vertex: Vertex, fields: Field, is_turned: bool, flat: Flat) -> None:
    record = _record(fields, is_turned)
    flat |= {"label": Escaped(record), "shape": "Mrecord" if vertex.shape == "rounded" else "record"}
    flat.pop("windrose_label", None)
    if vertex.shape not in ("box", "rounded"):
        flat["windrose_shape"] = vertex.shape or "unstated"
    is_whole = (fields.parts or fields.port) and record_fields(record, {}, is_turned, Builder()) == fields
    if is_whole:
        del flat["fields"]
    if vertex.label != words_of(fields) or not fields.parts:
        flat["windrose_text"] = json.dumps({"label": vertex.label})


def _record(field: Field, stacked: bool) -> str:
    """`stacked`: how Graphviz lays out the fields at this level."""
    if not field.parts:
        return (f"<{_in_record(field.port)}> " if field.port else "") + _in_record(field.text)
    if field.stacked != stacked:
        return "{" + _record(field, field.stacked) + "}"
    return "|".join(
        "{" + _record(part, not stacked) + "}" if part.parts else _record(part, stacked) for part in field.parts
    )


def _in_record(text: str) -> str:
    return re.sub(r"[\\{}|<>]", r"\\\g<0>", _with_entities(text)).replace("\n", "\\n")


def of_edge(edge: Edge, instance: Instance, in_digraph: bool) -> Flat:
    flat = _in_common(exported.edge_attributes(edge, instance, in_digraph), [])
    for name in "directed", "heads", "taken_as", "end_labels", "end_groups":
        flat.pop(name, None)
    if edge.lines and not edge.color:
        flat |= {"color": ":".join(in_hex(line.color) for line in edge.lines), "windrose_color": "lines"}
    if edge.stated and edge.directed and edge.direction == ANY and not edge.taken_as:
        flat["constraint"] = False
    are_named = all(port is None or _has_port(instance.vertices[end], port) for end, port in zip(edge.ends, edge.ports))
    if are_named:
        flat.pop("ports", None)
    for end, label, port, group in zip(("tail", "head"), edge.end_labels, edge.ports, edge.groups):
        if label:
            flat[f"{end}label"] = _with_entities(label)
        if port and are_named:
            flat[f"{end}port"] = port
        if group is not None:
            flat[f"l{end}"] = cluster_name(instance.groups[group])
    return flat | _arrows(edge, in_digraph)


def _has_port(vertex: Vertex, port: str) -> bool:
    return bool(vertex.fields and re.fullmatch(r"\w+", port) and any(p.port == port for p in all_fields(vertex.fields)))


def _arrows(edge: Edge, in_digraph: bool) -> Flat:
    """`dir` shows the heads. What it would wrongly imply is put right."""
    heads = edge.heads or ("target" if edge.directed else "none")
    if heads == "none" and edge.directed and not edge.taken_as:
        return {"arrowhead": "none"}
    flat: Flat = {} if heads == ("target" if in_digraph else "none") else {"dir": _WAYS[heads]}
    if edge.directed != (heads in ("target", "source") or (in_digraph and not edge.stated)):
        flat["directed"] = edge.directed
    if edge.directed and edge.taken_as != _TAKEN_AS.get(heads):
        flat["taken_as"] = edge.taken_as or "directed"
    return flat


def _in_common(flat: Flat, styles: list[str]) -> Flat:
    if "label" in flat:
        flat["label"] = _with_entities(str(flat["label"]))
    for name in flat.keys() & {"lines", "fields", "ports"}:
        flat[name] = json.dumps(json.loads(str(flat[name])))  # in ASCII, which reading never alters
    for ours, theirs in ("color", "color"), ("fill", "fillcolor"):
        if colour := str(flat.pop(ours, "")):
            flat[theirs] = in_hex(colour)
            if flat[theirs] != colour or (ours, colour) == ("fill", "#ffffff"):  # a white fill counts as none
                flat[f"windrose_{ours}"] = colour
    if styles := styles + [style for name, style in _STYLES.items() if flat.pop(name, False)]:
        flat["style"] = ",".join(styles)
    return flat


def _with_entities(label: str) -> str:
    return re.sub(_ENTITIES, lambda char: f"&#{ord(char[0])};", label)
