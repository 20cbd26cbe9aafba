"""The statements of DOT, as nodes, edges and subgraphs with the attributes that hold for each."""

from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import NamedTuple

from windrose_core.formats.common import attributes, limits
from windrose_core.formats.common.builder import Builder
from windrose_core.formats.dot import appearance
from windrose_core.formats.dot.syntax import Tokens, Values, unescaped
from windrose_core.model.directions import direction_name, opposite

End = tuple[int, str]  # a vertex and its port

_KEPT = attributes.MEANINGFUL | appearance.KEYS | {"windrose_scale", "rank", "cluster", "ordering"}
_KEPT |= {"tailport", "headport", "constraint", "compound", "lhead", "ltail"}
_AIMING = {"quadrant", "direction", "tailport", "headport"}


class Link(NamedTuple):
    tail: End
    head: End
    directed: bool
    values: Values
    offset: int  # of its statement


@dataclass(eq=False)
class Scope:
    """A graph or subgraph."""

    name: str = ""
    outer: "Scope | None" = None
    graph: Values = field(default_factory=dict)  # its attributes, at first those of the graph round it
    stated: dict[str, Values] = field(default_factory=lambda: {"node": {}, "edge": {}})  # its own defaults
    node: Values = field(default_factory=dict)  # the defaults that hold while it is open
    edge: Values = field(default_factory=dict)
    mentioned: dict[int, None] = field(default_factory=dict)  # the vertices in its own statements
    members: dict[int, None] = field(default_factory=dict)  # with those of its subgraphs
    named: dict[str, "Scope"] = field(default_factory=dict)  # its subgraphs


class Parser:
    """It recurses into subgraphs, no deeper than the nesting limit."""

    def __init__(self, tokens: Tokens, builder: Builder) -> None:
        self.tokens, self.builder = tokens, builder
        self.names: list[str] = []  # with their escapes
        self.nodes: list[Values] = []
        self.offsets: list[int] = []  # where each node was last described
        self.links: list[Link] = []
        self._places: dict[tuple[int, int], int] | None = None  # of the links, in a strict graph
        self._copied = 0  # memberships, which a few words can multiply
        self.subgraphs: list[Scope] = []  # each before those within it

    def graph(self) -> Values:
        """Read it all, and return the graph's own attributes."""
        tokens, scope = self.tokens, Scope()
        self._places = {} if tokens.take("strict") else None
        if not tokens.take("graph", "digraph"):
            raise tokens.expected("“graph” or “digraph”")
        if tokens.kind == "id":
            scope.graph["name"] = tokens.identifier("a name")
        self._body(scope, 1)
        tokens.take(";")
        if tokens.kind in ("strict", "graph", "digraph"):
            self.builder.note("The file holds several graphs. Only the first was read.")
        elif tokens.kind != "end":
            raise tokens.expected("nothing after the graph's closing brace")
        return scope.graph

    def _body(self, scope: Scope, depth: int) -> None:
        tokens = self.tokens
        if depth > limits.MAX_DEPTH:
            raise tokens.error(limits.TOO_DEEP)
        tokens.require("{")
        while not tokens.take("}"):
            kind = tokens.kind
            if tokens.take("graph", "node", "edge"):
                if tokens.kind != "[":
                    raise tokens.expected(f"“[” after the keyword “{kind}” (as a name it needs quotes)")
                values = self._attributes()
                getattr(scope, kind).update(values)
                scope.stated.get(kind, {}).update(values)
            elif not tokens.take(";"):
                self._statement(scope, depth)

    def _statement(self, scope: Scope, depth: int) -> None:
        tokens, offset = self.tokens, self.tokens.offset
        first = None if tokens.kind in ("subgraph", "{") else tokens.identifier("a statement or “}”")
        if first is not None and tokens.take("="):
            value = tokens.identifier("a value")
            if first.lower() in _KEPT:
                scope.graph[first.lower()] = value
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
                self._link(Link(*ends, arrow == "->", with_defaults, offset), values)

    def _link(self, link: Link, own: Values) -> None:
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
            if u != first.tail[0]:
                link, own = link._replace(tail=link.head, head=link.tail), _turned(own)
            self.links[place] = link._replace(values=rest | own)
        else:
            self.links[place] = first._replace(values=first.values | own)

    def _ends(self, first: str | None, scope: Scope, depth: int) -> list[End]:
        """One side of an arrow: a subgraph, or nodes with commas between them."""
        tokens = self.tokens
        if first is None and tokens.kind in ("subgraph", "{"):
            return [(vertex, "") for vertex in self._subgraph(scope, depth)]
        ends = [self._node(tokens.identifier("a node") if first is None else first, scope)]
        while tokens.take(","):
            ends.append(self._node(tokens.identifier("a node"), scope))
        return ends

    def _subgraph(self, outer: Scope, depth: int) -> dict[int, None]:
        tokens = self.tokens
        name = tokens.identifier("a name") if tokens.take("subgraph") and tokens.kind == "id" else ""
        scope = outer.named.get(name)
        if scope is None:
            scope = Scope(name, outer, outer.graph.copy())
            self.subgraphs.append(scope)
            limits.check_parts(4 * len(self.subgraphs))
            if name:
                outer.named[name] = scope
        if tokens.kind == "{":
            scope.node, scope.edge = outer.node | scope.stated["node"], outer.edge | scope.stated["edge"]
            self._body(scope, depth + 1)
        self._copied += len(scope.members)
        limits.check_parts(self._copied)
        outer.members.update(scope.members)
        return scope.members

    def _node(self, name: str, scope: Scope) -> End:
        vertex = self.builder.vertex(unescaped(name))
        if vertex == len(self.nodes):
            self.names.append(name)
            self.nodes.append(scope.node.copy())
            self.offsets.append(self.tokens.offset)
        scope.members[vertex] = scope.mentioned[vertex] = None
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


def _turned(values: Values) -> Values:
    """The aim of an edge, as seen from its other end."""
    turned = {{"tailport": "headport", "headport": "tailport"}.get(key, key): value for key, value in values.items()}
    if direction := attributes.direction_of(values, Builder()):
        turned["quadrant"] = direction_name(opposite(direction))
    return turned
