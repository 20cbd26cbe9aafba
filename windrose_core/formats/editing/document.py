"""Text in the text format, read as the graph that the sketch shows."""

from windrose_core.formats.common.statements import (
    EdgeStatement,
    GroupStatement,
    OuterStatement,
    RankStatement,
    Setting,
    VertexStatement,
    parse_line,
    to_float,
)
from windrose_core.model.directions import ANY, FLOWS, direction_between, opposite

TYPE_CHECKING = False
if TYPE_CHECKING:
    from windrose_core.formats.common.statements import Numerals, Statement

    Point = tuple[float, float]
    Pair = tuple[str, str]
    Parsed = dict[str, Statement | None]


def to_point(numerals: "Numerals") -> "Point":
    point = to_float(numerals[0]), to_float(numerals[1])
    if not (abs(point[0]) <= 1e300 and abs(point[1]) <= 1e300):
        raise ValueError("a coordinate is too large")
    return point


def parse_into(parsed: "Parsed", line: str) -> "Statement | None":
    if line not in parsed:
        parsed[line] = parse_line(line)
    return parsed[line]


class Document:
    """It raises ValueError on text that is not in the format. `parsed` remembers lines between documents."""

    def __init__(self, text: str, parsed: "Parsed | None" = None) -> None:
        self.text = text
        self.lines = text.split("\n")
        self.parsed = {} if parsed is None else parsed
        self.statements = [parse_into(self.parsed, line) for line in self.lines]
        self.captions: dict[str, str] = {}
        self.names: list[str] = []  # in order, which MicroPython's dicts do not keep
        self.positions: dict[str, Point] = {}
        self.edges: dict[Pair, EdgeStatement] = {}  # the first of repeated ones; no loops
        self.pairs: list[Pair] = []
        self.outer: list[Pair] = []
        self.has_rotations = False
        self.labelled: set[str] = set()
        self.pinned: set[str] = set()
        self.flow: str | None = None
        for statement in self.statements:
            if isinstance(statement, EdgeStatement):
                self._add_edge(statement)
            elif isinstance(statement, VertexStatement):
                self._add_vertex(statement)
            elif isinstance(statement, (GroupStatement, RankStatement)):
                for name in statement.members:
                    self._mention(name)
            elif isinstance(statement, OuterStatement):
                self.outer.append((statement.source, statement.target))
            elif isinstance(statement, Setting) and statement.key == "flow":
                self.flow = statement.value

    def _mention(self, name: str) -> None:
        if name not in self.captions:
            self.captions[name] = name
            self.names.append(name)

    def _add_vertex(self, vertex: VertexStatement) -> None:
        self._mention(vertex.name)
        if vertex.position is not None:
            self.positions[vertex.name] = to_point(vertex.position)
        if vertex.pinned:
            self.pinned.add(vertex.name)
        if vertex.label is not None:
            self.captions[vertex.name] = vertex.label
            self.labelled.add(vertex.name)
        self.has_rotations = self.has_rotations or bool(vertex.rotation)

    def _add_edge(self, edge: EdgeStatement) -> None:
        pair = edge.source, edge.target
        self._mention(edge.source)
        self._mention(edge.target)
        for bend in edge.bends:
            to_point(bend)
        if edge.source != edge.target and pair not in self.edges:
            self.edges[pair] = edge
            self.pairs.append(pair)

    def follows_positions(self, edge: EdgeStatement) -> bool:
        return not edge.direction and edge.source in self.positions and edge.target in self.positions

    def direction(self, edge: EdgeStatement) -> int:
        """What the edge means, whether or not it says so."""
        if self.follows_positions(edge):
            return direction_between(self.positions[edge.source], self.positions[edge.target])
        return edge.direction or self.flow_of(edge)

    def flow_of(self, edge: EdgeStatement) -> int:
        """What it would mean without a direction and without positions."""
        flow = FLOWS[self.flow or "N"] if edge.directed and edge.taken_as != "undirected" else ANY
        return opposite(flow) if edge.taken_as else flow

    def restates(self, edge: EdgeStatement, pair: "Pair") -> bool:
        """Whether this line is the pair's edge once more, from its other end, and has no words of its own."""
        first = self.edges.get(pair)
        if not first or (edge.target, edge.source) != pair or edge.label not in (None, "", first.label):
            return False
        return bool(self.direction(first) & opposite(self.direction(edge)))

    def neighbours(self) -> "dict[str, list[str]]":
        adjacent: dict[str, list[str]] = {name: [] for name in self.names}
        for source, target in self.pairs:
            adjacent[source].append(target)
            adjacent[target].append(source)
        return adjacent

    def component(self, name: str) -> "set[str]":
        adjacent, found, pending = self.neighbours(), {name}, [name]
        while pending:
            fresh = set(adjacent[pending.pop()]) - found
            found.update(fresh)
            pending.extend(fresh)
        return found
