"""The text format as a whole; statements.py has its grammar."""

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, TypeVar

from windrose_core.errors import InputError
from windrose_core.formats.common import limits
from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.coordinates import read_point, written
from windrose_core.formats.common.exported import vertex_appearance
from windrose_core.formats.common.foreign import refuse_foreign
from windrose_core.formats.common.messages import a_few, at_line, at_offset, shown
from windrose_core.formats.common.statements import (
    ENDS_PATTERN,
    EdgeStatement,
    OuterStatement,
    Setting,
    Statement,
    VertexStatement,
    parse_line,
    to_float,
)
from windrose_core.instance import Instance, Point, TransitLine
from windrose_core.model.directions import QUADRANT_NAMES

if TYPE_CHECKING:
    from windrose_core.formats.common.statements import Numerals

T = TypeVar("T")

_QUADRANT_NAMES = {*QUADRANT_NAMES, *map(str.lower, QUADRANT_NAMES)}
_DRESSED = re.compile(r"(\w++)(?:[\[({]++[^\W\d].+[\])}]|:(?:[ns][ew]?|[ew]))")
_HEADINGS = {spell(word) for word in ("vertices", "nodes", "edges") for spell in (str.lower, str.title, str.upper)}
_KEYWORD_HINTS = {"color": 'a color "#c00"', "side": 'a side "NE"', "pinned": "a at 2, 1 pinned"}


def read(text: str, builder: Builder) -> None:
    refuse_foreign(text)
    if pair := re.match(r"(?m)\s*+\([^\s()]++ [^\s()]++\) *+$", text):
        raise at_offset("Write each edge without brackets: a -> b.", text, pair.start() + pair[0].index("("))
    limits.check_lines(text, ENDS_PATTERN)
    for number, line in enumerate(text.split("\n"), 1):
        try:
            if len(line) > limits.MAX_VERTICES:  # only a list of names has so many words
                limits.check_counts(vertices=sum(map(line.partition("#")[0].strip().count, " ,")) // 4)
            if line and line[0] != "#" and (statement := parse_line(line, number)):
                _add_statement(statement, builder, number)
        except InputError as error:
            raise at_line(error, number, 1) from None
    _note_quadrants_as_names(builder)
    _note_edges_as_names(builder)
    _note_header_as_edge(builder)
    _note_syntax_as_names(builder)
    _note_keywords_as_names(text, builder)


def _note_keywords_as_names(text: str, builder: Builder) -> None:
    """`a pinned`, `a side NE` and `a color #c00` are edges, which is hardly what was meant."""
    for word, example in _KEYWORD_HINTS.items():
        edge = rf'(?m)^[ \t]*+(?:"[^"\n]*+"|\S++)[ \t]++{word}(?:[ \t]++[NESW]{{1,2}})?[ \t]*+(?:#|$)'
        if word in builder.index and re.search(edge, text):
            builder.note(f"Read as a vertex: {shown(word)}. To describe a vertex, write {example}.")


def _note_edges_as_names(builder: Builder) -> None:
    """Lines such as `a-b` are vertices, which is hardly what was meant if there is nothing else."""
    if builder.positions or any(edge[2] for edge in builder.edges):
        return
    suspects = [name for name in builder.index if not name.isalnum() and re.search(r"\w[-–>~=:/]\w", name)]
    if suspects and (not builder.edges or len(suspects) == len(builder.index)):
        builder.note(f"Read as a vertex: {a_few(suspects)}. An edge is written a -> b, or a -- b.")


def _note_syntax_as_names(builder: Builder) -> None:
    """Mermaid's `a[Start]` and DOT's `a:ne` are other vertices than `a`, and a heading is a vertex too."""
    names = builder.index
    dressed = [name for name in names if not name.isalnum() and (m := _DRESSED.fullmatch(name)) and m[1] in names]
    if dressed:
        builder.note(f'Read as a vertex of its own: {a_few(dressed)}. Instead write: a label "Start", or a -> b NE.')
    if headings := names.keys() & _HEADINGS:
        ends = {end for edge in builder.edges for end in edge[:2]}
        if alone := sorted(name for name in headings if names[name] not in ends):
            builder.note(f"Read as a vertex: {a_few(alone)}. A heading starts with #.")


def _note_header_as_edge(builder: Builder) -> None:
    words = [name for name in builder.index if not name.isdecimal()]
    is_first = len(builder.edges) > 1 and words == list(builder.index)[:2] and not builder.edges[0][2]
    if is_first and all(edge[0] > 1 and edge[1] > 1 for edge in builder.edges[1:]):
        builder.note(f"The first line, {shown(' '.join(words))}, was read as an edge. If it is a header, remove it.")


def _note_quadrants_as_names(builder: Builder) -> None:
    """`a-b NE` is an edge from “a-b” to “NE”, which is hardly what was meant."""
    suspects = {builder.index[name]: name for name in builder.index.keys() & _QUADRANT_NAMES}
    for source, target, direction, *_ in builder.edges if suspects else ():
        suspects.pop(source, None)
        if direction:
            suspects.pop(target, None)
    if suspects:
        names = a_few(sorted(suspects.values()))
        builder.note(f"Read as a vertex: {names}. A direction follows both ends of its edge: a -> b NE.")


def _add_statement(statement: Statement, builder: Builder, line: int) -> None:
    if isinstance(statement, EdgeStatement):
        _add_edge(statement, builder)
    elif isinstance(statement, VertexStatement):
        _add_vertex(statement, builder, line)
    elif isinstance(statement, OuterStatement):
        builder.embedding.outer.append((statement.source, statement.target, line))
    elif isinstance(statement, Setting):
        key, value = statement.key, to_float(statement.value) if statement.key == "scale" else statement.value
        if (before := getattr(builder, key)) and before != value:
            raise InputError(f"The graph already has the {key} {shown(before) if key == 'name' else before}.")
        setattr(builder, key, value)


def _add_edge(edge: EdgeStatement, builder: Builder) -> None:
    ends, appearance = (builder.vertex(edge.source), builder.vertex(edge.target)), edge.stated()
    bends = tuple([read_point(*bend) for bend in appearance.pop("bends", ())])
    if edge.lines:
        appearance["lines"] = tuple(dict.fromkeys(TransitLine(*line) for line in edge.lines))
    if edge.label == "":
        del appearance["label"]
    builder.edge(*ends, edge.direction, edge.directed, appearance.pop("locked", False), bends, appearance)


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
            _set_once(appearance, field, value, name, field)


def _set_once(values: dict[Any, T], key: object, value: T, name: str, what: str) -> None:
    if values.setdefault(key, value) != value:
        raise InputError(f"{shown(name)} already has another {what}.")


def write(instance: Instance) -> str:
    names = [vertex.name for vertex in instance.vertices]
    edges = [
        EdgeStatement(names[e.source], names[e.target], e.direction if e.stated else None, e.directed).having(
            locked=e.locked,
            bends=tuple(map(_numerals, e.bends)),
            label=e.label,
            color=e.color,
            dashed=e.dashed,
            lines=e.lines,
        )
        for e in instance.edges
    ]
    heading = [Setting(key, str(value)) for key in ("name", "flow", "scale") if (value := getattr(instance, key))]
    paragraphs: list[Iterable[Statement]] = [
        heading,
        _vertex_statements(instance, names),
        edges,
        [OuterStatement(names[u], names[v]) for u, v in instance.outer],
    ]
    return "\n".join(filter(None, ("".join(f"{line}\n" for line in lines) for lines in paragraphs)))


def _vertex_statements(instance: Instance, names: list[str]) -> list[VertexStatement]:
    """All vertices, or none if the edges alone bring them in the right order."""
    mentioned = list(dict.fromkeys(end for edge in instance.edges for end in edge.ends))
    plain = all(v.position is None and v.label is None and not v.rotation for v in instance.vertices)
    if plain and not any(map(vertex_appearance, instance.vertices)) and mentioned == list(range(len(names))):
        return []
    return [
        VertexStatement(vertex.name, vertex.position and _numerals(vertex.position)).having(
            label=vertex.label, rotation=tuple([names[v] for v in vertex.rotation or ()]), **vertex_appearance(vertex)
        )
        for vertex in instance.vertices
    ]


def _numerals(point: Point) -> "Numerals":
    return written(point[0]), written(point[1])
