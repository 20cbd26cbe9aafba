"""Reading the text format; statements.py has the grammar of a line."""

import re
from collections import deque
from typing import Any

from windrose_core.errors import InputError
from windrose_core.formats.common import limits
from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.coordinates import read_point
from windrose_core.formats.common.fields import words_of
from windrose_core.formats.common.foreign import refuse_foreign
from windrose_core.formats.common.messages import at_line, at_offset, shown
from windrose_core.formats.common.statements import (
    AT_THE_ENDS,
    ENDS_PATTERN,
    EdgeStatement,
    GroupStatement,
    OuterStatement,
    RankStatement,
    Setting,
    SpotStatement,
    Statement,
    TrailStatement,
    VertexStatement,
    parse_line,
    to_float,
)
from windrose_core.formats.text.fields import read_fields
from windrose_core.formats.text.slips import note_slips
from windrose_core.instance import Spot, Trail, TransitLine


class _Drawn:
    """The `drawn:` lines. They add nothing to the graph, so those whose vertex or edge is gone say nothing."""

    def __init__(self) -> None:
        self._spots: dict[str, Spot] = {}
        self._trails: dict[tuple[str, str], deque[Trail]] = {}  # repeated edges take theirs in turn

    def note(self, line: SpotStatement | TrailStatement) -> None:
        if isinstance(line, SpotStatement):
            self._spots[line.name] = Spot(read_point(*line.position), line.by_hand)
        else:
            share, aside = (None if numeral is None else to_float(numeral) for numeral in (line.share, line.aside))
            trail = Trail(tuple([read_point(*bend) for bend in line.bends]), share, aside)
            self._trails.setdefault((line.source, line.target), deque()).append(trail)

    def add_to(self, builder: Builder) -> None:
        for name, spot in self._spots.items():
            if (vertex := builder.index.get(name)) is not None:
                builder.appearances[vertex] = {**builder.appearances.get(vertex, {}), "spot": spot}
        names = list(builder.index)
        for index, edge in enumerate(builder.edges if self._trails else ()):
            if waiting := self._trails.get((names[edge[0]], names[edge[1]])):
                builder.edges[index] = (*edge[:6], {**(edge[6] or {}), "trail": waiting.popleft()})


def read(text: str, builder: Builder) -> None:
    refuse_foreign(text)
    if pair := re.match(r"(?m)\s*+\([^\s()]++ [^\s()]++\) *+$", text):
        raise at_offset("Write each edge without brackets: a -> b.", text, pair.start() + pair[0].index("("))
    limits.check_lines(text, ENDS_PATTERN)
    drawn = _Drawn()
    for number, line in enumerate(text.split("\n"), 1):
        try:
            if len(line) > limits.MAX_VERTICES:  # only a list of names has so many words
                limits.check_counts(vertices=sum(map(line.partition("#")[0].strip().count, " ,")) // 4)
            if line and line[0] != "#" and (statement := parse_line(line, number)):
                _add_statement(statement, builder, drawn, number)
        except InputError as error:
            raise at_line(error, number, 1) from None
    _fill_in_labels(builder)
    _end_at_groups(builder)
    drawn.add_to(builder)
    note_slips(text, builder)


def _add_statement(statement: Statement, builder: Builder, drawn: _Drawn, line: int) -> None:
    if isinstance(statement, EdgeStatement):
        _add_edge(statement, builder, line)
    elif isinstance(statement, VertexStatement):
        _add_vertex(statement, builder, line)
    elif isinstance(statement, SpotStatement | TrailStatement):
        drawn.note(statement)
    elif isinstance(statement, GroupStatement):
        _add_group(statement, builder)
    elif isinstance(statement, RankStatement):
        builder.same_rank.append([builder.vertex(name) for name in statement.members])
    elif isinstance(statement, OuterStatement):
        builder.embedding.outer.append((statement.source, statement.target, line))
    elif isinstance(statement, Setting):
        _set(builder, statement.key, to_float(statement.value) if statement.key == "scale" else statement.value)
    else:
        for key, value in statement.stated().items():
            _set(builder, key, value)


def _set(builder: Builder, key: str, value: object) -> None:
    if (before := getattr(builder, key)) and before != value:
        what = shown(before) if key in ("name", "title") else before
        raise InputError(f"The graph already has the {key.replace('_', ' ')} {what}.")
    setattr(builder, key, value)


def _add_edge(edge: EdgeStatement, builder: Builder, line: int) -> None:
    source, target, appearance = builder.vertex(edge.source), builder.vertex(edge.target), edge.stated()
    if not appearance:
        builder.edge(source, target, edge.direction, edge.directed)
        return
    bends = tuple([read_point(*bend) for bend in appearance.pop("bends", ())])
    for field, keys in AT_THE_ENDS.items():
        appearance[field] = tuple([appearance.pop(key, None) for key in keys])
    appearance["lines"] = tuple(dict.fromkeys(TransitLine(*each) for each in edge.lines))
    appearance["label"], appearance["groups"] = edge.label or None, (appearance["groups"], line)
    builder.edge(source, target, edge.direction, edge.directed, appearance.pop("locked", False), bends, appearance)


def _end_at_groups(builder: Builder) -> None:
    """So far an edge has held the names of its groups, and its line, since a group may come later."""
    for edge in builder.edges:
        if isinstance(appearance := edge[-1], dict):
            names, line = appearance["groups"]
            for name in names:
                if name is not None and name not in builder.groups.index:
                    raise InputError(f"No line starts with “group:” and names {shown(name)}.", line, 1)
            appearance["groups"] = tuple(map(builder.groups.index.get, names))


def _add_group(statement: GroupStatement, builder: Builder) -> None:
    groups, fields = builder.groups, statement.stated()
    parent = groups.group(fields.pop("parent")) if "parent" in fields else None
    group = groups.group(statement.name, parent)
    for name in fields.pop("members", ()):
        groups.add(group, builder.vertex(name))
    for field, value in fields.items():
        _set_once(groups.appearances[group], field, value, statement.name, field)


def _fill_in_labels(builder: Builder) -> None:
    """A group shows its name unless it has a label, and a record has the words of its fields."""
    for name, group in builder.groups.index.items():
        appearance = builder.groups.appearances[group]
        appearance["label"] = appearance.get("label", name) or None
    for vertex, described in builder.appearances.items():
        if "fields" in described:
            builder.labels.setdefault(vertex, words_of(described["fields"]))


def _add_vertex(statement: VertexStatement, builder: Builder, line: int) -> None:
    name, vertex = statement.name, builder.vertex(statement.name)
    for field, value in statement.stated().items():
        if field == "position":
            _set_once(builder.positions, vertex, read_point(*value), name, field)
        elif field == "label":
            _set_once(builder.labels, vertex, value, name, field)
        elif field == "rotation":
            _set_once(builder.embedding.rotations, vertex, (value, line), name, field)
        else:
            builder.appearances[vertex] = appearance = dict(builder.appearances.get(vertex, {}))
            _set_once(appearance, field, read_fields(value) if field == "fields" else value, name, field)


def _set_once(values: dict[Any, Any], key: object, value: object, name: str, what: str) -> None:
    if values.setdefault(key, value) != value:
        raise InputError(f"{shown(name)} already has another {what.replace('_', ' ')}.")
