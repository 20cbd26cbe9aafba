"""Changes to a document, line by line, so that comments and all other lines stay as they were typed."""

import math

from windrose_core.formats.common.statements import (
    AT_THE_ENDS,
    EdgeStatement,
    GroupStatement,
    OuterStatement,
    RankStatement,
    Setting,
    SpotStatement,
    TrailStatement,
    VertexStatement,
    parse_line,
    replace_statement,
)
from windrose_core.formats.editing.document import Document, to_point
from windrose_core.model.directions import direction_between, opposite

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Collection, Iterator, Mapping
    from typing import Any

    from windrose_core.formats.common.statements import Numerals, Statement
    from windrose_core.formats.editing.document import Pair

_DRAWN = (SpotStatement, TrailStatement)


def edit_edge(text: str, index: int, changes: "Mapping[str, Any]") -> str:
    edit = Edit(Document(text))
    edit.describe_edge(index, **changes)
    return edit.text


def edit_vertex(text: str, name: str, changes: "Mapping[str, Any]") -> str:
    edit = Edit(Document(text))
    edit.describe_vertices([name], **changes)
    return edit.text


def _without_blanks(fields: "Mapping[str, Any]") -> "dict[str, Any]":
    return {field: None if value == "" else value for field, value in fields.items()}


class Edit:
    """Call any of the methods, then take `text`."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._lines = list(document.lines)
        self._statements = list(document.statements)
        self._touched: set[int] = set()
        self._positions = dict(document.positions)
        self._joined = {name for pair in document.pairs for name in pair}

    @property
    def text(self) -> str:
        lines: list[str | None] = list(self._lines)
        for row in self._touched:
            lines[row] = replace_statement(self._lines[row], self._statements[row]) or None
        added: dict[int, list[str]] = {}
        for kind in (Setting, VertexStatement, EdgeStatement, OuterStatement, SpotStatement, TrailStatement):
            fresh = [(str(statement), statement) for row, statement in self._each(kind) if row >= len(lines)]
            if fresh:
                added.setdefault(self._row_after(kind), []).extend([line for line, _ in fresh])
                self._document.parsed.update(fresh)  # the next document need not parse them
        for row in sorted(added, reverse=True):
            lines[row:row] = added[row] + ([""] if row == len(self._lines) else [])
        return "\n".join([line for line in lines if line is not None])

    def _row_after(self, kind: type) -> int:
        """New statements join the last of their kind, or else go to the end. Settings go before all others."""
        stated = [row for row, statement in enumerate(self._document.statements) if statement]
        if kind is Setting and stated:
            return stated[0]
        rows = [row for row, statement in enumerate(self._document.statements) if isinstance(statement, kind)]
        if rows:
            return rows[-1] + 1
        drawn = [row for row in stated if isinstance(self._document.statements[row], _DRAWN)]
        return drawn[0] if drawn and kind not in _DRAWN else len(self._lines) - (self._lines[-1] == "")

    def _each(self, kind: "type | tuple[type, ...]") -> "Iterator[tuple[int, Any]]":
        return ((row, each) for row, each in enumerate(self._statements) if isinstance(each, kind))

    def _change(self, row: int, **fields: "Any") -> None:
        if row < len(self._lines) and row not in self._touched:
            self._statements[row] = parse_line(self._lines[row])  # a copy: documents share statements
            self._touched.add(row)
        for name, value in fields.items():
            setattr(self._statements[row], name, value)

    def _remove(self, row: int) -> None:
        self._statements[row] = None
        if row < len(self._lines):
            self._touched.add(row)

    def _add(self, statement: "Statement") -> None:
        self._statements.append(statement)

    def _edges(self, pairs: "Collection[Pair]") -> "list[tuple[int, EdgeStatement]]":
        wanted = set(pairs)
        return [(row, e) for row, e in self._each(EdgeStatement) if (e.source, e.target) in wanted]

    def _restatements(self, pairs: "Collection[Pair]") -> "list[tuple[int, EdgeStatement]]":
        """The lines that state these edges again from their other ends. The sketch shows both as one line."""
        backward = self._edges([(target, source) for source, target in pairs if (target, source) not in pairs])
        return [(row, e) for row, e in backward if self._document.restates(e, (e.target, e.source))]

    def move(self, positions: "Mapping[str, Numerals]") -> None:
        """Put vertices, new ones too, in these positions. Edges that state no direction follow."""
        self._set_positions(positions)
        for row, edge in self._each(EdgeStatement):
            if edge.bends and (edge.source in positions or edge.target in positions):
                self._change(row, bends=())

    def _set_positions(self, positions: "Mapping[str, Numerals]") -> None:
        self._positions.update({name: to_point(position) for name, position in positions.items()})
        placed = {vertex.name for _, vertex in self._each(VertexStatement) if vertex.position}
        for row, vertex in self._each(VertexStatement):
            if vertex.name in positions and (vertex.position or vertex.name not in placed):
                self._change(row, position=positions[vertex.name])
                placed.add(vertex.name)
        new = sorted([name for name in positions if name not in self._document.captions])
        for name in self._document.names + new:
            if name in positions and name not in placed:
                self._add(VertexStatement(name, positions[name]))

    def settle(self, positions: "Mapping[str, Numerals]") -> None:
        """Put vertices in these positions, and state each direction that would otherwise change."""
        self._set_positions(positions)
        for row, edge in self._each(EdgeStatement):
            if edge.direction or edge.source == edge.target:
                continue
            if edge.source not in positions and edge.target not in positions:
                continue
            if edge.source not in self._positions or edge.target not in self._positions:
                continue
            meaning = self._document.direction(edge)
            drawn = direction_between(self._positions[edge.source], self._positions[edge.target])
            if drawn != meaning or not self._document.follows_positions(edge):
                self._change(row, direction=meaning)

    def bend(self, bends: "Mapping[Pair, tuple[Numerals, ...]]") -> None:
        """These bends, and no others."""
        for row, edge in self._each(EdgeStatement):
            points = bends.get((edge.source, edge.target), ())
            if points or edge.bends:
                self._change(row, bends=points)

    def connect(self, source: str, target: str) -> None:
        self._add(EdgeStatement(source, target))
        for row, vertex in self._each(VertexStatement):
            if vertex.rotation and vertex.name in (source, target):
                other = target if vertex.name == source else source
                self._change(row, rotation=self._rotation_with(vertex.name, vertex.rotation, other))

    def _rotation_with(self, name: str, rotation: "tuple[str, ...]", other: str) -> "tuple[str, ...]":
        """The new neighbour goes after the one that it follows clockwise in the sketch."""
        centre = self._positions[name]

        def bearing(neighbour: str) -> float:
            x, y = self._positions.get(neighbour, centre)
            return math.atan2(x - centre[0], y - centre[1])

        before = min(rotation, key=lambda neighbour: (bearing(other) - bearing(neighbour)) % (2 * math.pi))
        names = list(rotation)
        names.insert(names.index(before) + 1, other)
        return tuple(names)

    def delete(self, names: "Collection[str]", pairs: "Collection[Pair]") -> None:
        """Delete vertices and edges, and every mention of them."""
        kept = set()
        for row, _ in self._restatements(pairs):
            self._remove(row)
        for row, edge in self._each(EdgeStatement):
            if edge.source in names or edge.target in names or (edge.source, edge.target) in pairs:
                self._remove(row)
            else:
                kept.update([(edge.source, edge.target), (edge.target, edge.source)])
        for row, step in self._each((OuterStatement, TrailStatement)):
            if (step.source, step.target) not in kept:
                self._remove(row)
        for row, spot in self._each(SpotStatement):
            if spot.name in names:
                self._remove(row)
        for row, vertex in self._each(VertexStatement):
            rotation = tuple([other for other in vertex.rotation if (vertex.name, other) in kept])
            if vertex.name in names:
                self._remove(row)
            elif rotation != vertex.rotation:
                self._change(row, rotation=rotation)
        for row, listing in self._each((GroupStatement, RankStatement)):
            members = tuple([name for name in listing.members if name not in names])
            if members != listing.members:
                self._change(row, members=members)
                if not members and list(listing.stated()) in ([], ["members"]):
                    self._remove(row)

    def rename(self, old: str, new: str) -> None:
        for row, statement in enumerate(self._statements):
            for field in ("name",) if isinstance(statement, (VertexStatement, SpotStatement)) else ("source", "target"):
                if getattr(statement, field, None) == old:
                    self._change(row, **{field: new})
            for field in "rotation", "members":
                names = getattr(statement, field, ())
                if old in names:
                    self._change(row, **{field: tuple([new if name == old else name for name in names])})

    def describe_vertices(self, names: "Collection[str]", **fields: "str | None") -> None:
        """Set `label`, `color`, `shape` and the like. None takes one away. A label takes the place of a record."""
        if fields.get("label") is not None:
            fields["fields"] = None
        for name in [name for name in self._document.names if name in names]:
            for field in sorted(fields):
                self._set(name, field, fields[field] if field == "label" else fields[field] or None)

    def _set(self, name: str, field: str, value: "str | bool | None") -> None:
        own = [(row, vertex) for row, vertex in self._each(VertexStatement) if vertex.name == name]
        rows = [row for row, vertex in own if field in vertex.stated()]
        if value is not None and not own:
            self._add(VertexStatement(name))
            rows = [len(self._statements) - 1]
        for row in rows or [row for row, _ in own[:1] if value is not None]:
            self._change(row, **{field: value})
            self._drop_if_idle(row)

    def _drop_if_idle(self, row: int) -> None:
        """A line that has come down to a name says nothing if an edge has that name too."""
        vertex = self._statements[row]
        assert isinstance(vertex, VertexStatement)
        if vertex.name in self._joined and not vertex.stated():
            self._remove(row)

    def pin(self, positions: "Mapping[str, Numerals]") -> None:
        """Have vertices drawn exactly here. Every edge keeps its meaning, and its bends."""
        self.settle(positions)
        for row, vertex in self._each(VertexStatement):
            if vertex.name in positions and vertex.position and not vertex.pinned:
                self._change(row, pinned=True)

    def unpin(self, names: "Collection[str]") -> None:
        """Their positions stay, as hints."""
        for row, vertex in self._each(VertexStatement):
            if vertex.name in names and vertex.pinned:
                self._change(row, pinned=False)

    def drop_positions(self) -> None:
        """Every edge keeps its meaning, and states it only where the flow does not."""
        for row, edge in self._each(EdgeStatement):
            meaning = self._document.direction(edge)
            direction = None if meaning == self._document.flow_of(edge) or edge.source == edge.target else meaning
            if edge.bends or direction != edge.direction:
                self._change(row, direction=direction, bends=())
        for row, vertex in self._each(VertexStatement):
            if vertex.position:
                self._change(row, position=None, pinned=False)
                self._drop_if_idle(row)

    def record(self, drawn: "Collection[Statement]") -> None:
        """Have these `drawn:` lines and no others. They take the rows of the old ones."""
        for kind in _DRAWN:
            rows, lines = [row for row, _ in self._each(kind)], [line for line in drawn if isinstance(line, kind)]
            for row, line in zip(rows, lines):
                self._statements[row] = line
                self._touched.add(row)
            for row in rows[len(lines) :]:
                self._remove(row)
            for line in lines[len(rows) :]:
                self._add(line)

    def set_flow(self, flow: "str | None") -> None:
        """N, E, S or W; None leaves it unsaid."""
        self._set_heading("flow", flow)

    def set_scale(self, scale: "str | None") -> None:
        """The pixels in a unit of pinned positions; None leaves that to the picture."""
        self._set_heading("scale", scale)

    def _set_heading(self, key: str, value: "str | None") -> None:
        stated = [(row, setting) for row, setting in self._each(Setting) if setting.key == key]
        for row, setting in stated:
            if not value:
                self._remove(row)
            elif setting.value != value:
                self._change(row, value=value)
        if value and not stated:
            self._add(Setting(key, value))

    def direct(self, pairs: "Collection[Pair]", direction: "int | None") -> None:
        """State a direction; with None, the positions decide."""
        for row, edge in self._edges(pairs):
            self._redirect(row, edge, direction)
        for row, edge in self._restatements(pairs):
            if edge.direction or direction:
                self._redirect(row, edge, direction and opposite(direction))

    def describe_edge(self, index: int, **fields: "Any") -> None:
        """Set the `direction` or the appearance of one written edge."""
        row, edge = list(self._each(EdgeStatement))[index]
        if "direction" in fields:
            self._redirect(row, edge, fields.pop("direction"))
        self._change(row, **_without_blanks(fields))

    def allow(self, directions: "Mapping[Pair, int]") -> None:
        """Change those lines, whichever way round they are written, that exclude these directions."""
        for row, edge in self._each(EdgeStatement):
            forward = directions.get((edge.source, edge.target), 0)
            wanted = forward or opposite(directions.get((edge.target, edge.source), 0))
            if wanted & ~self._document.direction(edge):
                self._redirect(row, edge, wanted)

    def _redirect(self, row: int, edge: EdgeStatement, direction: "int | None") -> None:
        """The bends stay only if the route through them can keep the new direction."""
        start, end = (self._positions.get(name) for name in (edge.source, edge.target))
        points = ([start] if start else []) + [to_point(bend) for bend in edge.bends] + ([end] if end else [])
        steps = [direction_between(points[i - 1], points[i]) for i in range(1, len(points))]
        fits = not direction or all(step & direction for step in steps or [self._document.direction(edge)])
        self._change(row, direction=direction, bends=edge.bends if fits else ())

    def lock(self, pairs: "Collection[Pair]", locked: bool) -> None:
        for row, _ in self._edges(pairs):
            self._change(row, locked=locked)

    def reverse(self, pairs: "Collection[Pair]") -> None:
        """Turn the arrows round. Each end stays on its side of the other."""
        for row, edge in self._edges(pairs):
            follows = self._document.follows_positions(edge)
            direction = None if follows else opposite(self._document.direction(edge))
            bends, stated = tuple(reversed(edge.bends)), edge.stated()
            for first, second in AT_THE_ENDS.values():
                self._change(row, **{first: stated.get(second), second: stated.get(first)})
            self._change(row, source=edge.target, target=edge.source, direction=direction, bends=bends)

    def choose_outer(self, source: str, target: str) -> None:
        """The outer face of this component is on the left of the walk from source to target."""
        component = self._document.component(source)
        rows = [row for row, outer in self._each(OuterStatement) if outer.source in component]
        if rows:
            self._change(rows[0], source=source, target=target)
        else:
            self._add(OuterStatement(source, target))

    def free_embedding(self) -> None:
        for row, _ in self._each(OuterStatement):
            self._remove(row)
        for row, vertex in self._each(VertexStatement):
            if vertex.rotation:
                self._change(row, rotation=())
                self._drop_if_idle(row)
