"""What every reader feeds: raw vertices and edges in, an Instance with its notices out."""

import unicodedata
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from windrose_core.errors import InputError
from windrose_core.formats.common import limits
from windrose_core.formats.common.coordinates import flipped
from windrose_core.formats.common.embedding import GivenEmbedding
from windrose_core.formats.common.groups import GivenGroups
from windrose_core.formats.common.merging import merged
from windrose_core.formats.common.messages import a_few, shown
from windrose_core.instance import Edge, Field, Instance, Point, TransitLine, Vertex
from windrose_core.model.directions import ANY, FLOWS, direction_between, direction_in_words, opposite
from windrose_core.model.wording import counted

Appearance = Mapping[str, Any]  # by the names of a Vertex's or an Edge's fields
RawEdge = tuple[int, int, int | None, bool, bool, tuple[Point, ...], Appearance | None]

_BY_POSITIONS = "the positions of the ends decide"
FLIP_OFFER = "If the picture is upside down, flip y (--flip-y)."  # the page finds its notice by this ending
_AS_ASKED = "as asked"
_FREE = "an undirected edge may head any way"
_MOST_NOT_KEPT = 8  # named in the notice


class Builder:
    """Vertices are numbered in the order in which they are first mentioned."""

    def __init__(self) -> None:
        self.name = ""
        self.title = ""
        self.flow: str | None = None
        self.native_flow: str | None = None
        self.is_diagram = False
        self.keeps_order = False
        self.same_rank: list[Sequence[int]] = []
        self.groups = GivenGroups()
        self.scale: float | None = None
        self.flow_offer = ""  # how to get the flow that the format's own tool would take, where none is given
        self.index: dict[str, int] = {}
        self.keys: dict[int, Hashable] = {}
        self.labels: dict[int, str] = {}
        self.positions: dict[int, Point] = {}
        self.geographic: set[Point] = set()  # those of the positions that are longitude and latitude
        self.appearances: dict[int, Appearance] = {}
        self.transit_lines: dict[str, TransitLine] = {}  # by the ids that edges call them
        self.edges: list[RawEdge] = []
        self.embedding = GivenEmbedding()
        self._notices: dict[str, None] = {}
        self._not_kept: dict[str, None] = {}
        self._guess: tuple[str, bool, str] | None = None

    def not_kept(self, what: str) -> None:
        """Some of the appearance that an instance cannot hold. One notice names it all."""
        self._not_kept[what] = None

    def note(self, notice: str) -> None:
        self._notices[notice] = None

    def guess_y(self, what: str, downward: bool, why: str) -> None:
        """Say which way y was taken to grow, where the file does not."""
        self._guess = what, downward, why

    def flip_y(self) -> None:
        self.positions = {vertex: flipped(point) for vertex, point in self.positions.items()}
        self.edges = [(*edge[:5], tuple(map(flipped, edge[5])), edge[6]) if edge[5] else edge for edge in self.edges]
        what, downward, _ = self._guess or ("the positions", False, "")
        self._guess = what, not downward, _AS_ASKED

    def note_y(self, is_unsaid: bool) -> None:
        """`is_unsaid`: the format leaves it open, which matters once positions give an edge its direction."""
        placed = self.positions.keys()
        is_open = is_unsaid and placed and not self._guess and not self.geographic
        if is_open and any(not edge[2] and edge[0] in placed and edge[1] in placed for edge in self.edges):
            self.guess_y("the positions", False, "as on a map")
        if self._guess and placed and (not self.geographic or self._guess[2] == _AS_ASKED):
            what, downward, why = self._guess
            way = f"downward, {why}, and flipped" if downward else f"north, {why}"
            self.note(f"The y of {what} was taken to grow {way}. {FLIP_OFFER}")

    def drop_all_but_geography(self) -> None:
        """Degrees and a tool's own x and y cannot be compared."""
        others = [vertex for vertex, point in self.positions.items() if point not in self.geographic]
        if self.geographic and others:
            for vertex in others:
                del self.positions[vertex]
            self.note(f"{counted(len(others), 'position was', 'positions were')} ignored: not longitude and latitude.")

    def vertex(self, name: str) -> int:
        """The vertex with this name, which is added if it is new."""
        vertex = self.index.setdefault(name, len(self.index))
        if vertex >= limits.MAX_VERTICES:
            raise InputError(limits.TOO_MANY_VERTICES)
        return vertex

    def new_vertex(self, name: str) -> int:
        if name in self.index:
            raise InputError(f"Two vertices have the id {shown(name)}.")
        return self.vertex(name)

    def numbered_vertices(self, numbers: range) -> None:
        for number in numbers:
            self.keys[self.vertex(str(number))] = number

    def unused_name(self, wanted: str) -> str:
        name = wanted
        while name in self.index:
            name += f" ({len(self.index) + 1})"
        return name

    def known_vertex(self, name: str) -> int:
        if name not in self.index:
            alike = _look(name) in map(_look, self.index)
            hint = " One differs only in its spaces or in how an accent is stored." if alike else ""
            raise InputError(f"An edge ends at {shown(name)}, which is not among the vertices.{hint}")
        return self.index[name]

    def edge(
        self,
        source: int,
        target: int,
        direction: int | None = None,
        directed: bool = True,
        locked: bool = False,
        bends: tuple[Point, ...] = (),
        appearance: Appearance | None = None,
    ) -> None:
        if len(self.edges) >= limits.MAX_EDGES:
            raise InputError(limits.TOO_MANY_EDGES)
        self.edges.append((source, target, direction, directed, locked, bends, appearance))

    def finish(self) -> Instance:
        names = list(self.index)
        _check_text([self.name, self.title, *names, *self.labels.values(), *self._other_texts()])
        self._note_lookalikes(names)
        written = self._with_directions()
        groups = self.groups.checked(written, names, self.note)
        edges = merged(written, len(names))
        rotations, outer = self.embedding.checked(self.index, edges)
        label, position, rotation, key = self.labels.get, self.positions.get, rotations.get, self.keys.get
        vertices = [Vertex(name, label(v), position(v), rotation(v), key(v)) for v, name in enumerate(names)]
        self._dress(vertices)
        if lost := list(self._not_kept):
            more = [f"and {len(lost) - _MOST_NOT_KEPT:,} more"] * (len(lost) > _MOST_NOT_KEPT)
            self.note(f"Some of the appearance was not kept: {', '.join(lost[:_MOST_NOT_KEPT] + more)}.")
        rows = (tuple(dict.fromkeys(row)) for row in self.same_rank)
        return Instance(
            tuple(vertices),
            tuple(edges),
            outer,
            self.name,
            tuple(self._notices),
            self.flow,
            self.scale,
            written=() if written == edges else tuple(written),
            groups=groups,
            title=self.title,
            same_rank=tuple(dict.fromkeys(row for row in rows if len(row) > 1)),
            keeps_order=self.keeps_order,
            native_flow=self.native_flow,
            is_diagram=self.is_diagram,
        )

    def _other_texts(self) -> list[str]:
        """Those of all appearances, however deep in tuples and fields."""
        described = *self.appearances.values(), *self.groups.appearances.values(), *(edge[-1] for edge in self.edges)
        texts, pending = list(self.groups.index), [value for each in described if each for value in each.values()]
        while pending:
            value = pending.pop()
            if isinstance(value, str):
                texts.append(value)
            elif isinstance(value, Field):
                pending += value.text, value.port, value.parts
            elif isinstance(value, tuple):
                pending += value
        return texts

    def _dress(self, vertices: list[Vertex]) -> None:
        adrift = []
        for v, appearance in self.appearances.items():
            vertices[v] = replace(vertices[v], **appearance)
            if vertices[v].pinned and vertices[v].position is None:
                vertices[v] = replace(vertices[v], pinned=False)
                adrift.append(vertices[v].in_words)
        if adrift:
            self.note(f"A vertex without a position cannot be pinned: {a_few(adrift)}.")

    def _note_lookalikes(self, names: Sequence[str]) -> None:
        joined = "".join(names)
        if joined.isascii() and " " not in joined:
            return
        looks = Counter(map(_look, names))
        if alike := [look for look, count in looks.items() if count > 1]:
            self.note(f"Names that differ only in spaces or in how an accent is stored stay apart: {a_few(alike)}.")

    def _with_directions(self) -> list[Edge]:
        edges, rules, positions = [], [], self.positions
        flow = FLOWS[self.flow or "N"]
        flowing = flow, f"a directed edge heads {direction_in_words(flow)}"
        for source, target, direction, directed, locked, bends, appearance in self.edges:
            stated = direction is not None
            if direction is None and source == target:
                direction = ANY
            elif direction is None:
                taken_as = appearance and appearance.get("taken_as")
                if source in positions and target in positions:
                    direction, rule = direction_between(positions[source], positions[target]), _BY_POSITIONS
                else:
                    direction, rule = flowing if directed and taken_as != "undirected" else (ANY, _FREE)
                    direction = opposite(direction) if taken_as else direction
                rules.append(rule)
            edge = Edge(source, target, direction, stated, directed, locked, bends)
            edges.append(_dressed(edge, appearance) if appearance else edge)
        for rule, count in Counter(rules).items() if rules else ():
            offer = f" {self.flow_offer}" if self.flow_offer and not self.flow and rule == flowing[1] else ""
            self.note(f"{counted(count, 'edge states', 'edges state')} no direction, so {rule}.{offer}")
        return edges


def _dressed(edge: Edge, appearance: Appearance) -> Edge:
    """What says nothing new is left out, so that edges which look the same are equal."""
    edge = edge._replace(**appearance)
    if edge.heads == ("target" if edge.directed else "none"):
        edge = edge._replace(heads=None)
    return edge._replace(taken_as=None) if edge.taken_as and not edge.directed else edge


def is_about_unstated_edges(notice: str) -> bool:
    """Such a notice tells how the verdict takes them, which is not how `layered` draws them."""
    return " no direction, so " in notice


def _look(name: str) -> str:
    return " ".join(unicodedata.normalize("NFC", name).split())


def _check_text(texts: Sequence[str]) -> None:
    try:
        "".join(texts).encode()
    except UnicodeEncodeError as error:
        near = shown(error.object[max(0, error.start - 10) : error.end + 10])
        raise InputError(f"A name or label holds half of a Unicode character, in {near}.") from None
