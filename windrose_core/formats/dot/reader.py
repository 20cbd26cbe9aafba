"""Reading Graphviz's DOT. Its y grows upward."""

from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise, product
from typing import Any, NamedTuple

from windrose_core.errors import InputError
from windrose_core.formats.common import attributes, limits
from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.coordinates import read_number
from windrose_core.formats.common.encoding import with_plain_spaces
from windrose_core.formats.common.statements import parse_direction
from windrose_core.formats.dot import appearance
from windrose_core.formats.dot.syntax import Tokens, Values, fewest_nodes
from windrose_core.instance import Number
from windrose_core.model.directions import ANY, FLOWS, direction_in_words, direction_name, opposite

End = tuple[int, str]  # a vertex and its port

_KEPT = (
    attributes.MEANINGFUL
    | appearance.KEYS
    | {"dir", "tailport", "headport", "windrose_scale", "rank", "bgcolor", "cluster"}
)
_OF_EDGES = appearance.KEYS | {"label", "color"}
_AIMING = {"quadrant", "direction", "tailport", "headport"}
_ARROWS = {"forward": True, "back": True, "both": False, "none": False}  # `dir`, and whether that is directed
_COMPASS = {point: parse_direction(point) or ANY for point in ("n", "ne", "e", "se", "s", "sw", "w", "nw")}


class _Link(NamedTuple):
    tail: End
    head: End
    directed: bool
    values: Values
    offset: int


@dataclass
class _Scope:
    """A graph or subgraph: its attributes, its defaults and its vertices."""

    node: Values
    edge: Values
    graph: Values = field(default_factory=dict)
    members: dict[int, None] = field(default_factory=dict)


def read(text: str, builder: Builder) -> None:
    limits.check_edge_marks(text, "-", r'-[->]\s*+[\w"]')
    limits.check_counts(vertices=fewest_nodes(text))
    parser = _Parser(Tokens(with_plain_spaces(text)), builder)
    offset = 0
    try:
        graph = parser.graph()
        graph["outer"] = _plain(graph.get("outer", ""))
        attributes.describe_graph(graph | {"label": None}, builder)
        appearance.note_the_frames(graph, parser.subgraphs, builder)
        scale = read_number(graph.get("windrose_scale", 1)) or 1
        for vertex, name in enumerate(builder.index):
            offset = parser.offsets[vertex]
            _describe_node(vertex, name, parser.nodes[vertex], scale, builder)
        names, by_ports = list(builder.index), []
        for link in parser.links:
            offset = link.offset
            if direction := _add_link(link, parser.nodes, names, builder):
                by_ports.append(direction)
    except InputError as error:
        raise error if error.line else parser.tokens.error(error.message, offset or None) from None
    if "windrose_scale" not in graph:
        builder.guess_y("the positions", False, "as in Graphviz")
    if not builder.flow:
        _follow_the_ports(by_ports, builder)


def _follow_the_ports(directions: list[int], builder: Builder) -> None:
    """The flow that most ports agree with. On a tie the usual ones come first."""
    flow = max("NSEW", key=lambda flow: sum(not direction & ~FLOWS[flow] for direction in directions))
    if flow != "N":
        builder.flow = flow
        builder.note(f"The compass ports show that the graph flows {direction_in_words(FLOWS[flow])}.")
    elif not any(not direction & ~FLOWS["N"] for direction in directions):
        builder.flow_offer = "Graphviz draws it downward: for that, set the flow to S (--flow S) or add rankdir=TB."


class _Parser:
    """It recurses into subgraphs, no deeper than the nesting limit."""

    def __init__(self, tokens: Tokens, builder: Builder) -> None:
        self.tokens, self.builder = tokens, builder
        self.nodes: list[Values] = []
        self.offsets: list[int] = []  # where each node was last described
        self.links: list[_Link] = []
        self._places: dict[tuple[int, int], int] | None = None  # of the links, in a strict graph
        self._copied = 0  # memberships, which a few words can multiply
        self._named: dict[str, _Scope] = {}
        self.subgraphs: list[tuple[str, Values]] = []  # each name, if any, with the subgraph's own attributes

    def graph(self) -> Values:
        """Read it all, and return the graph's own attributes."""
        tokens, scope = self.tokens, _Scope({}, {})
        self._places = {} if tokens.take("strict") else None
        if not tokens.take("graph", "digraph"):
            raise tokens.expected("“graph” or “digraph”")
        if tokens.kind == "id":
            scope.graph["name"] = _plain(tokens.identifier("a name"))
        self._body(scope, 1)
        tokens.take(";")
        if tokens.kind in ("strict", "graph", "digraph"):
            self.builder.note("The file holds several graphs. Only the first was read.")
        elif tokens.kind != "end":
            raise tokens.expected("nothing after the graph's closing brace")
        return scope.graph

    def _body(self, scope: _Scope, depth: int) -> None:
        tokens = self.tokens
        if depth > limits.MAX_DEPTH:
            raise tokens.error(limits.TOO_DEEP)
        tokens.require("{")
        while not tokens.take("}"):
            kind = tokens.kind
            if tokens.take("graph", "node", "edge"):
                if tokens.kind != "[":
                    raise tokens.expected(f"“[” after the keyword “{kind}” (as a name it needs quotes)")
                getattr(scope, kind).update(self._attributes())
            elif not tokens.take(";"):
                self._statement(scope, depth)

    def _statement(self, scope: _Scope, depth: int) -> None:
        tokens, offset = self.tokens, self.tokens.offset
        first = None if tokens.kind in ("subgraph", "{") else tokens.identifier("a statement or “}”")
        if first is not None and tokens.take("="):
            scope.graph[first.lower()] = tokens.identifier("a value")
            return
        groups, arrows = [self._ends(first, scope, depth)], []
        while tokens.kind in ("->", "--"):
            arrows.append(tokens.kind)
            tokens.advance()
            groups.append(self._ends(None, scope, depth))
        values = self._attributes()
        for vertex, _ in groups[0] if first is not None and not arrows else ():
            self.nodes[vertex], self.offsets[vertex] = self.nodes[vertex] | values, offset
        for arrow, (tails, heads) in zip(arrows, pairwise(groups)):
            limits.check_counts(edges=len(self.links) + len(tails) * len(heads))
            with_defaults = scope.edge | values
            for ends in product(tails, heads):
                self._link(_Link(*ends, arrow == "->", with_defaults, offset), values)

    def _link(self, link: _Link, own: Values) -> None:
        """In a strict graph, a statement about an edge that is there changes that edge."""
        u, v = link.tail[0], link.head[0]
        pair = (u, v) if link.directed or u < v else (v, u)
        place = len(self.links) if self._places is None else self._places.setdefault(pair, len(self.links))
        if place == len(self.links):
            self.links.append(link)
            return
        first = self.links[place]
        if link.tail[1] or link.head[1] or not _AIMING.isdisjoint(own):
            rest = {key: value for key, value in first.values.items() if key not in _AIMING}
            self.links[place] = link._replace(values=rest | own)
        else:
            self.links[place] = first._replace(values=first.values | own)

    def _ends(self, first: str | None, scope: _Scope, depth: int) -> list[End]:
        """One side of an arrow: a subgraph, or nodes with commas between them."""
        tokens = self.tokens
        if first is None and tokens.kind in ("subgraph", "{"):
            return [(vertex, "") for vertex in self._subgraph(scope, depth)]
        ends = [self._node(tokens.identifier("a node") if first is None else first, scope)]
        while tokens.take(","):
            ends.append(self._node(tokens.identifier("a node"), scope))
        return ends

    def _subgraph(self, outer: _Scope, depth: int) -> dict[int, None]:
        tokens, scope = self.tokens, _Scope(outer.node.copy(), outer.edge.copy())
        name = tokens.identifier("a name") if tokens.take("subgraph") and tokens.kind == "id" else None
        if name is not None:
            scope = self._named.setdefault(name, scope)
        if tokens.kind == "{":
            self._body(scope, depth + 1)
        if name or scope.graph:
            self.subgraphs.append((name or "", scope.graph))
        self._copied += len(scope.members)
        limits.check_parts(self._copied)
        outer.members.update(scope.members)
        return scope.members

    def _node(self, name: str, scope: _Scope) -> End:
        vertex = self.builder.vertex(_plain(name))
        if vertex == len(self.nodes):
            breaks_lines = "\\n" in name.replace("\\\\", "")  # Graphviz shows a name as it would a label
            self.nodes.append(scope.node.copy())
            if breaks_lines and scope.node.get("label", "\\N") == "\\N":
                self.nodes[vertex]["label"] = name
            self.offsets.append(self.tokens.offset)
        scope.members[vertex] = None
        port = []
        while self.tokens.take(":"):
            port.append(self.tokens.identifier("a port"))
        return vertex, ":".join(port)

    def _attributes(self) -> Values:
        tokens, values = self.tokens, {}
        while tokens.take("["):
            while not tokens.take("]"):
                name = tokens.identifier("an attribute or “]”").lower()
                if not tokens.take("="):
                    raise tokens.expected("“=” (a value with spaces needs quotes)")
                value = tokens.identifier("a value")
                if name in _KEPT:
                    values[name] = value
                tokens.take(",", ";")
        return values


def _plain(value: str) -> str:
    return value.replace("\\\\", "\\")


def _describe_node(vertex: int, name: str, values: Values, scale: Number, builder: Builder) -> None:
    if not values:
        return
    given: dict[str, Any] = {key: _plain(value) for key, value in values.items()}
    given |= appearance.of_node(name, values, builder)
    if scale != 1 and given.get("pos"):
        given["pos"] = [_unscaled(part, scale) for part in attributes.read_pair(given["pos"])]
    attributes.describe_vertex(vertex, given, builder)


def _unscaled(coordinate: Number, scale: Number) -> Number:
    exact = Fraction(coordinate) / Fraction(scale)
    return int(exact) if exact.denominator == 1 and abs(exact) < 2**53 else float(read_number(exact))


def _add_link(link: _Link, nodes: list[Values], names: list[str], builder: Builder) -> int | None:
    """It returns the direction that its ports show, if it is a directed edge."""
    (source, tail_port), (target, head_port), directed, values, _ = link
    tail_port, head_port = tail_port or values.get("tailport", ""), head_port or values.get("headport", "")
    given: dict[str, Any] = {key: _plain(value) for key, value in values.items()}
    if not _OF_EDGES.isdisjoint(values):
        given |= appearance.of_edge(names[source], names[target], values, builder)
    ported = None
    if (tail_port or head_port) and attributes.direction_of(values, builder) is None:
        direction = _compass(tail_port, nodes[source]) & opposite(_compass(head_port, nodes[target]))
        if not direction:
            builder.note("Compass ports that disagree about the direction of their edge were ignored.")
        elif direction != ANY:
            builder.note("Compass ports were read as directions: an edge that leaves at “ne” heads north-east.")
            given["quadrant"], ported = direction_name(direction), direction
    way = values.get("dir", "").lower()
    attributes.add_edge(source, target, given, _ARROWS.get(way, directed), builder)
    if way == "both":
        builder.note("Edges with dir=both were read as undirected.")
    elif way == "back":
        *edge, look = builder.edges.pop()
        builder.edge(*edge, {**(look or {}), "taken_as": "reversed", "heads": "source"})  # type: ignore[call-arg,arg-type]
        builder.note("Edges with dir=back were turned round, to point as Graphviz draws them.")
    return ported if _ARROWS.get(way, directed) and way != "back" else None


def _compass(port: str, node: Values) -> int:
    """The side that a port names, unless the name is that of a field in the node's label."""
    label = node.get("label", "").lower()
    if f"<{port}>" in label or f'port="{port}"' in label:
        return ANY
    return _COMPASS.get(port.rpartition(":")[2].lower(), ANY)
