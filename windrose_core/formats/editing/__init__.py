"""Changes that are written into the user's own text, which keeps its format, its comments and its order.

`changes` names fields of an Edge or a Vertex, such as `direction`, `label` and `color`. None takes one away.
Each format's editor proposes a text, and it counts only if reading it shows this change and no other.
"""

from collections.abc import Mapping
from dataclasses import replace
from importlib import import_module
from typing import Any

from windrose_core.errors import InputError
from windrose_core.formats import detect, format_named, parse
from windrose_core.formats.common.encoding import unwrapped
from windrose_core.formats.common.messages import shown
from windrose_core.instance import Edge, Instance, Vertex
from windrose_core.model.colours import channels, parse_colour

_EDITORS = {"text": "editing.text", "dot": "editing.dot", "mermaid": "mermaid.editing"}
EDITABLE = tuple(_EDITORS)


def edit_edge(text: str, index: int, changes: Mapping[str, Any], format: str | None = None) -> str:
    """The text with one edge of `Instance.as_written` changed. A direction leads from that edge's source to its target.

    All edges keep their indices. It raises InputError if the text cannot say the change.
    """
    return _edited(text, format, "edit_edge", index, changes)


def edit_vertex(text: str, name: str, changes: Mapping[str, Any], format: str | None = None) -> str:
    """The same for a vertex."""
    return _edited(text, format, "edit_vertex", name, changes)


def _edited(text: str, format: str | None, action: str, key: int | str, changes: Mapping[str, Any]) -> str:
    format = format_named(format or detect(text))
    if format not in _EDITORS:
        raise InputError(f"Changes are written into text, DOT and Mermaid, but not into {shown(format)}.")
    part, rest = _taken_apart(parse(text, format), key)
    changes = {field: _checked(field, value) for field, value in changes.items()}
    changes = {field: value for field, value in changes.items() if not _holds(part, field, value)}
    if not changes:
        return text
    editor = import_module(f"windrose_core.formats.{_EDITORS[format]}")
    edited = _wrapped_as(text, getattr(editor, action)(unwrapped(text), key, changes))
    if format == "mermaid" and edited != text and changes.get("direction", True) is None:
        del changes["direction"]  # in an architecture diagram the edge's sides then state one
    try:
        changed, others = _taken_apart(parse(edited, format), key)
        if others == rest and all(_holds(changed, field, value) for field, value in changes.items()):
            return edited
    except InputError:
        pass  # its place would be one in a text that the user never sees
    if isinstance(part, Vertex) and part.fields and "label" in changes:
        raise InputError("This label is ruled into fields. Change them in the text.")
    raise InputError("This change cannot be written into the text without changing more.")


def _checked(field: str, value: Any) -> Any:
    if field not in ("color", "fill") or not value:
        return value
    if colour := parse_colour(value):
        return colour
    raise InputError(f"A colour is a CSS name or hex digits, not {shown(value)}.")


def _holds(part: Edge | Vertex, field: str, value: Any) -> bool:
    if isinstance(part, Edge) and field == "direction":
        return bool((part.direction if part.stated else None) == value)
    if isinstance(part, Vertex) and field == "label":
        return part.caption == (part.name if value is None else value)
    found = getattr(part, field)
    if field in ("color", "fill") and found and value:
        return channels(found) == channels(value)
    return bool((found or None) == (value or None))


def _taken_apart(instance: Instance, key: int | str) -> tuple[Edge | Vertex, Instance]:
    """The edge with this index or the vertex with this name, and what an edit of it must leave alone."""
    vertices, names = list(instance.vertices), [vertex.name for vertex in instance.vertices]
    # Where DOT's compass ports show the flow, one edge bears on all that state no direction.
    edges = [edge if edge.stated else edge._replace(direction=0) for edge in instance.as_written]
    part: Edge | Vertex
    if isinstance(key, int) and 0 <= key < len(edges):
        part, edges[key] = edges[key], Edge(*edges[key].ends, 0)
    elif isinstance(key, str) and key in names:
        part, vertices[names.index(key)] = vertices[names.index(key)], Vertex(key)
    else:
        raise InputError(f"The graph has no {'edge' if isinstance(key, int) else 'vertex'} {shown(str(key))}.")
    return part, replace(instance, vertices=tuple(vertices), edges=tuple(edges), written=(), flow=None)


def _wrapped_as(original: str, edited: str) -> str:
    """The edited text with the original's line ends, and its Markdown fence if it has one."""
    plain = original.replace("\r\n", "\n").replace("\r", "\n")
    before, _, after = plain.rpartition(unwrapped(original).lstrip())
    return (before + edited.lstrip() + after).replace("\n", "\r\n" if "\r\n" in original else "\n")
