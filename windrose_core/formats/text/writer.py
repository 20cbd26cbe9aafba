"""Writing the text format. It says all that an instance holds."""

from collections.abc import Iterator, Sequence
from typing import Any

from windrose_core.formats.common.coordinates import written
from windrose_core.formats.common.fields import words_of
from windrose_core.formats.common.statements import (
    AT_THE_ENDS,
    EdgeStatement,
    GroupStatement,
    LayeredStatement,
    OuterStatement,
    RankStatement,
    Setting,
    SpotStatement,
    Statement,
    TrailStatement,
    VertexStatement,
)
from windrose_core.formats.text.fields import write_fields
from windrose_core.instance import Edge, Instance, Point, Trail, Vertex

_OF_EDGES = ("locked", "label", "color", "dashed", "dotted", "thick", "hidden", "heads", "taken_as", "lines")
_OF_VERTICES = ("pinned", "color", "fill", "shape", "side", "dashed", "dotted", "thick", "hidden")
_OF_GROUPS = ("color", "fill", "dashed", "hidden", "flow")
_MEMBERS_A_LINE = 12  # the sketch takes no very long lines


def write(instance: Instance) -> str:
    names = [vertex.name for vertex in instance.vertices]
    group_names = [group.name for group in instance.groups]
    paragraphs = (
        _heading(instance),
        _vertices(instance, names),
        (_edge(edge, names, group_names) for edge in instance.as_written),
        _groups(instance, names),
        (RankStatement(tuple(names[v] for v in row)) for row in instance.same_rank),
        (OuterStatement(names[u], names[v]) for u, v in instance.outer),
        drawn_statements(instance),
    )
    return "\n".join(filter(None, ("".join(f"{line}\n" for line in lines) for lines in paragraphs)))


def _given(part: object, fields: Sequence[str]) -> dict[str, Any]:
    return {field: value for field in fields if (value := getattr(part, field))}


def _heading(instance: Instance) -> Iterator[Statement]:
    for key, value in _given(instance, ("name", "title", "flow", "scale")).items():
        yield Setting(key, str(value))
    if wishes := _given(instance, ("native_flow", "keeps_order")):
        yield LayeredStatement().having(**wishes)


def _vertices(instance: Instance, names: Sequence[str]) -> list[VertexStatement]:
    """All vertices, or none if the edges alone bring them in the right order."""
    statements = [_vertex(vertex, names) for vertex in instance.vertices]
    if any(statement.stated() for statement in statements):
        return statements
    mentioned = list(dict.fromkeys(end for edge in instance.as_written for end in edge.ends))
    return [] if mentioned == list(range(len(names))) else statements


def _vertex(vertex: Vertex, names: Sequence[str]) -> VertexStatement:
    statement = VertexStatement(vertex.name, vertex.position and _numerals(vertex.position))
    statement.label, statement.rotation = vertex.label, tuple([names[v] for v in vertex.rotation or ()])
    if vertex.fields:
        statement.fields = write_fields(vertex.fields)
        statement.label = None if vertex.label == words_of(vertex.fields) else vertex.label
    return statement.having(outside_label=vertex.outside_label, **_given(vertex, _OF_VERTICES))


def _edge(edge: Edge, names: Sequence[str], group_names: Sequence[str]) -> EdgeStatement:
    direction = edge.direction if edge.stated else None
    statement = EdgeStatement(names[edge.source], names[edge.target], direction, edge.directed)
    if edge == Edge(*edge[:5]):  # as nearly all edges of a large graph are
        return statement
    groups = [None if group is None else group_names[group] for group in edge.groups]
    for field, pair in ("end_labels", edge.end_labels), ("ports", edge.ports), ("groups", groups):
        statement.having(**dict(zip(AT_THE_ENDS[field], pair)))
    return statement.having(bends=tuple(map(_numerals, edge.bends)), **_given(edge, _OF_EDGES))


def _groups(instance: Instance, names: Sequence[str]) -> Iterator[Statement]:
    for group in instance.groups:
        members = tuple(names[v] for v in group.members)
        yield GroupStatement(group.name).having(
            label=None if group.label == group.name else group.label or "",
            parent=None if group.parent is None else instance.groups[group.parent].name,
            members=members[:_MEMBERS_A_LINE],
            **_given(group, _OF_GROUPS),
        )
        for start in range(_MEMBERS_A_LINE, len(members), _MEMBERS_A_LINE):
            yield GroupStatement(group.name).having(members=members[start : start + _MEMBERS_A_LINE])


def drawn_statements(instance: Instance) -> Iterator[Statement]:
    for vertex in instance.vertices:
        if vertex.spot:
            yield SpotStatement(vertex.name, _numerals(vertex.spot.point)).having(by_hand=vertex.spot.by_hand)
    last = {edge.ends: index for index, edge in enumerate(instance.as_written) if edge.trail}
    for index, edge in enumerate(instance.as_written if last else ()):
        if index <= last.get(edge.ends, -1):  # an earlier repeat would otherwise take the line
            bends, *label = edge.trail or Trail()
            share, aside = (None if number is None else str(number) for number in label)
            line = TrailStatement(*(instance.vertices[end].name for end in edge.ends))
            yield line.having(bends=tuple(map(_numerals, bends)), share=share, aside=aside)


def _numerals(point: Point) -> tuple[str | float, str | float]:
    return written(point[0]), written(point[1])
