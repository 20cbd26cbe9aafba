"""Reading Graphviz's DOT. Its y grows upward."""

import re
from fractions import Fraction
from itertools import chain
from typing import Any

from windrose_core.errors import InputError
from windrose_core.formats.common import attributes, limits
from windrose_core.formats.common.appearance import group_appearance, structured, vertex_appearance
from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.coordinates import read_number
from windrose_core.formats.common.encoding import with_plain_spaces
from windrose_core.formats.common.fields import all_fields, words_of
from windrose_core.formats.common.statements import parse_direction
from windrose_core.formats.common.truth import truth_of
from windrose_core.formats.dot import appearance
from windrose_core.formats.dot.parser import Link, Parser, Scope
from windrose_core.formats.dot.syntax import Html, Tokens, Values, fewest_nodes, unescaped
from windrose_core.instance import Number
from windrose_core.model.directions import ANY, FLOWS, direction_in_words, direction_name, opposite

_MOST_CHARACTERS = 2 * limits.MAX_BYTES  # of all values; a few defaults can multiply them
_COMPASS = {point: parse_direction(point) or ANY for point in ("n", "ne", "e", "se", "s", "sw", "w", "nw")}
# Attributes of all formats, by which an export says what Graphviz's own cannot. They win over those.
_OF_EDGES = ("directed", "heads", "taken_as", "ports")
_TAKEN = {
    "reversed": "For the verdict, an edge with dir=back runs the way that its arrow points.",
    "undirected": "For the verdict, an edge with dir=both or dir=none is undirected.",
}


def read(text: str, builder: Builder) -> None:
    limits.check_edge_marks(text, "-", r'-[->]\s*+[\w"]')
    limits.check_counts(vertices=fewest_nodes(text))
    parser = Parser(Tokens(with_plain_spaces(text)), builder)
    reader = _Reader(parser, builder)
    try:
        reader.read(parser.graph())
    except InputError as error:
        raise error if error.line else parser.tokens.error(error.message, reader.offset or None) from None


class _Reader:
    def __init__(self, parser: Parser, builder: Builder) -> None:
        self.offset = 0  # of what is being read
        self._parser, self._builder = parser, builder
        self._names: dict[str, str] = {}  # for the escapes in labels
        self._clusters: dict[str, int] = {}  # the group of each, if edges may end at them
        self._ports: dict[int, dict[str, str]] = {}  # of a vertex's fields, also in lower case
        self._by_ports: list[int] = []  # the directions that compass ports give to directed edges

    def read(self, graph: Values) -> None:
        parser, builder = self._parser, self._builder
        self._names = {"G": graph.get("name", "")}
        everything = (*parser.nodes, *(link.values for link in parser.links), *(s.graph for s in parser.subgraphs))
        if sum(map(len, chain.from_iterable(map(dict.values, everything)))) > _MOST_CHARACTERS:
            raise InputError(f"{limits.TOO_LARGE} Defaults count for each node and edge that takes them.")
        attributes.describe_graph({"native_flow": "S"} | _given(graph) | {"label": None}, builder)
        builder.title = appearance.title_of(graph, self._names, builder)
        self._read_subgraphs(bool(truth_of(graph.get("compound", ""))))
        orders = {values.get("ordering") for values in (graph, *parser.nodes, *(s.graph for s in parser.subgraphs))}
        builder.keeps_order = "out" in orders
        if "in" in orders:
            builder.not_kept("the order of incoming edges")
        scale = read_number(graph.get("windrose_scale", 1)) or 1
        for vertex, self.offset in enumerate(parser.offsets):
            self._describe_node(vertex, scale)
        for link in parser.links:
            self.offset = link.offset
            self._add_link(link)
        if "windrose_scale" not in graph:
            builder.guess_y("the positions", False, "as in Graphviz")
        if not builder.flow:
            _follow_the_ports(self._by_ports, builder)

    def _read_subgraphs(self, is_compound: bool) -> None:
        builder, groups = self._builder, self._builder.groups
        around: dict[Scope | None, int | None] = {}  # the group of the innermost cluster at or round each subgraph
        for scope in self._parser.subgraphs:
            group, values = around.get(scope.outer), scope.graph
            if scope.name.lower().startswith("cluster") or truth_of(values.get("cluster", "")):
                described = appearance.of_cluster(values, {"G": scope.name}, builder) if scope.members else {}
                name = groups.unused_name(unescaped(scope.name).removeprefix("cluster_") if scope.name else "cluster")
                flow = attributes.read_flow(values.get("windrose_flow", ""))
                group = groups.group(name, group, **group_appearance(described, builder), flow=flow)
                if is_compound:
                    self._clusters.setdefault(scope.name, group)
            around[scope] = group
            if group is not None:
                for vertex in scope.mentioned:
                    groups.add(group, vertex)
            rank = values.get("rank", "").lower()
            if rank in ("same", "min", "source", "max", "sink"):
                builder.same_rank.append(list(scope.members))
                if rank != "same":
                    builder.not_kept(f"the {'first' if rank in ('min', 'source') else 'last'} place of rank={rank}")

    def _describe_node(self, vertex: int, scale: Number) -> None:
        name, values, builder = self._parser.names[vertex], self._parser.nodes[vertex], self._builder
        if not values and not isinstance(name, Html) and not re.search(r"[\\&]", name):
            return
        given = _given(values)
        described = appearance.of_node(name, values, self._names, builder.flow in ("E", "W"), builder)
        if given.get("fields") and (exact := vertex_appearance({"fields": given["fields"]}, builder).get("fields")):
            shown = described["label"] if described["label"] is not None else unescaped(name)
            if words_of(exact).split() == shown.split():  # they hold until the label is changed
                described["fields"] = exact
        given |= described | {"outside_label": given.get("outside_label") or described["outside_label"]}
        if given.get("windrose_text"):
            given["label"] = structured(given["windrose_text"])
            given["label"] = given["label"].get("label") if isinstance(given["label"], dict) else None
        if scale != 1 and given.get("pos"):
            given["pos"] = [_unscaled(part, scale) for part in attributes.read_pair(given["pos"])]
        attributes.describe_vertex(vertex, given, builder)
        if fields := builder.appearances[vertex].get("fields"):
            ports = [part.port for part in all_fields(fields) if part.port]
            self._ports[vertex] = {port.lower(): port for port in ports} | {port: port for port in ports}

    def _add_link(self, link: Link) -> None:
        (source, tail_port), (target, head_port), directed, values, _ = link
        builder = self._builder
        if not values and not tail_port and not head_port:
            builder.edge(source, target, None, directed)
            return
        given = _given(values)
        tail_field, leaves = self._port(source, tail_port or values.get("tailport", ""))
        head_field, enters = self._port(target, head_port or values.get("headport", ""))
        if tail_field or head_field:
            given["ports"] = given.get("ports") or (tail_field, head_field)
        if len(values) > ("quadrant" in values):
            tail, head = self._parser.names[source], self._parser.names[target]
            names = self._names | {"T": tail, "H": head, "E": f"{tail[:500]}{'->' if directed else '--'}{head[:500]}"}
            given |= appearance.of_edge(values, names, directed, builder) | {
                k: given[k] for k in _OF_EDGES if given.get(k)
            }
        is_free = bool(values.get("constraint")) and truth_of(values["constraint"]) is False
        is_aimed = (leaves != ANY or enters != ANY) and source != target
        if (is_free or is_aimed) and attributes.direction_of(values, builder) is None:
            direction = ANY if is_free else leaves & opposite(enters)
            if direction:
                given["quadrant"] = direction_name(direction)
            else:
                builder.note("Compass ports that disagree about the direction of their edge were ignored.")
            if direction and not is_free:
                builder.note("Compass ports were read as directions: an edge that leaves at “ne” heads north-east.")
                if given.get("directed", directed) and not given.get("taken_as"):
                    self._by_ports.append(direction)
        stops = [self._clusters.get(values.get(key, "")) if values.get(key) else None for key in ("ltail", "lhead")]
        attributes.add_edge(source, target, given, directed, builder, (stops[0], stops[1]))
        if given.get("taken_as") in _TAKEN and given["directed"] is True and not given.get("quadrant"):
            builder.note(_TAKEN[given["taken_as"]])

    def _port(self, vertex: int, port: str) -> tuple[str | None, int]:
        """The field and the side that a port names. A field's name wins over a compass point's."""
        fields = self._ports.get(vertex, {})
        first, _, last = port.rpartition(":")
        if whole := fields.get(port) or fields.get(port.lower()):
            return whole, ANY
        return fields.get(first) or fields.get(first.lower()), _COMPASS.get(last.lower(), ANY)


def _given(values: Values) -> dict[str, Any]:
    return {key: unescaped(value) for key, value in values.items()}


def _follow_the_ports(directions: list[int], builder: Builder) -> None:
    """The flow that most ports agree with. On a tie the usual ones come first."""
    flow = max("NSEW", key=lambda flow: sum(not direction & ~FLOWS[flow] for direction in directions))
    if flow != "N":
        builder.flow = flow
        builder.note(f"The compass ports show that the graph flows {direction_in_words(FLOWS[flow])}.")
    elif not any(not direction & ~FLOWS["N"] for direction in directions):
        builder.flow_offer = "Graphviz draws it downward: for that, set the flow to S (--flow S) or add rankdir=TB."


def _unscaled(coordinate: Number, scale: Number) -> Number:
    exact = Fraction(coordinate) / Fraction(scale)
    return int(exact) if exact.denominator == 1 and abs(exact) < 2**53 else float(read_number(exact))
