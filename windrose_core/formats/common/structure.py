"""The attributes of a graph that name its vertices: its groups and its rows.

Other tools use the same names for other things, so what means nothing here is noted, and never an error.
"""

from typing import Any

from windrose_core.formats.common import appearance
from windrose_core.formats.common.attributes import Attributes, name_of, read_flow
from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.messages import a_few


def describe_structure(graph: Attributes, builder: Builder) -> None:
    """For when all vertices are known."""
    strangers: dict[str, None] = {}

    def vertices(ids: object) -> list[int]:
        names = [name_of(own) for own in ids if _is_id(own)] if isinstance(ids, list | tuple) else []
        strangers.update((name, None) for name in names if name not in builder.index)
        return [builder.index[name] for name in names if name in builder.index]

    given = _listed(graph, "groups", builder)
    groups = [group for group in given if isinstance(group, dict) and _is_id(group.get("id"))]
    if len(groups) < len(given):
        builder.note("Entries of “groups” that are no object with an “id” were ignored.")
    for group in groups:  # first all of them, so that naming a parent does not change their order
        builder.groups.group(name_of(group["id"]), **_look(group, builder))
    for group in groups:
        parent = builder.groups.group(name_of(group["parent"])) if _is_id(group.get("parent")) else None
        own = builder.groups.group(name_of(group["id"]), parent)
        for vertex in vertices(group.get("nodes")):
            builder.groups.add(own, vertex)
    builder.same_rank += map(vertices, _listed(graph, "same_rank", builder))
    if strangers:
        builder.note(f"A group or a row lists what is not among the vertices: {a_few(list(strangers))}.")


def _is_id(value: object) -> bool:
    return value is not None and not isinstance(value, dict)


def _listed(graph: Attributes, name: str, builder: Builder) -> list[Any]:
    value = appearance.structured(graph.get(name) or [])
    if isinstance(value, list | tuple):
        return list(value)
    builder.note(f"The graph's “{name}” was ignored: it is no list.")
    return []


def _look(group: Attributes, builder: Builder) -> dict[str, Any]:
    flow = read_flow(group["flow"]) if isinstance(group.get("flow"), str) else None
    return {**appearance.group_appearance(group, builder), "flow": flow}
