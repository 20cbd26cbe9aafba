"""The question: a graph, the directions of its edges, and whatever is fixed of its embedding."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Literal, NamedTuple

Number = int | float | Fraction
Point = tuple[Number, Number]  # x grows east, y grows north
VertexShape = Literal[
    "circle", "dot", "box", "diamond", "ellipse", "rounded", "stadium", "doublecircle", "hexagon", "cylinder",
    "parallelogram", "note", "bar", "point", "plain",
]  # fmt: skip
Heads = Literal["target", "source", "both", "none"]  # the ends of an edge that have an arrowhead
_TURNED: dict[Heads | None, Heads] = {"target": "source", "source": "target"}


@dataclass(frozen=True, slots=True)
class Field:
    """A cell of a record or a table. It holds text, or is ruled into parts."""

    text: str = ""
    port: str | None = None  # by which an edge names it
    parts: tuple["Field", ...] = ()
    stacked: bool = False  # the parts lie one below another, and not side by side
    fill: str | None = None


class Spot(NamedTuple):
    """Where a picture that was adjusted by hand has a vertex. Unlike a position, it bears on no direction."""

    point: Point
    by_hand: bool = False  # it was dragged there, and is the last to give way


class Trail(NamedTuple):
    """How such a picture has an edge."""

    bends: tuple[Point, ...] = ()
    share: float | None = None  # of its length, up to its label
    aside: float | None = None  # pixels from there to the middle of a label that was dragged, to the edge's left

    def reversed(self) -> "Trail":
        return Trail(self.bends[::-1], None if self.share is None else 1 - self.share, self.aside and -self.aside)


@dataclass(frozen=True, slots=True)
class Vertex:
    name: str
    label: str | None = None
    position: Point | None = None  # a hint for the layout
    rotation: tuple[int, ...] | None = None  # all neighbours, clockwise from any start; it binds the drawing
    # What the caller calls the vertex where that is not a string: a JSON number, a networkx node.
    key: Hashable = field(default=None, compare=False)
    color: str | None = None  # as model/colours.py keeps it
    shape: VertexShape | None = None  # None leaves it to the picture
    pinned: bool = False  # drawn exactly at its position
    side: str | None = None  # where its label should stand: N, NE, E, SE, S, SW, W or NW
    fill: str | None = None  # without it, `color` tints the inside too
    dashed: bool = False
    dotted: bool = False
    thick: bool = False
    hidden: bool = False  # it takes its room, and is not shown
    fields: Field | None = None  # shown in place of the label, which has the same words
    outside_label: str | None = None  # further text, beside the shape
    spot: Spot | None = None

    @property
    def id(self) -> Hashable:
        return self.name if self.key is None else self.key

    @property
    def caption(self) -> str:
        """The text that a picture shows."""
        return self.name if self.label is None else self.label

    @property
    def in_words(self) -> str:
        """What a message calls it, on one line, even where the picture shows no text."""
        return " ".join((self.label or self.name).splitlines())


class TransitLine(NamedTuple):
    name: str
    color: str


class Edge(NamedTuple):
    source: int
    target: int
    direction: int  # the quadrants that the target may lie in, never none; see directions.py
    stated: bool = True  # false where the direction follows from positions or from `directed`
    directed: bool = True
    locked: bool = False  # a repair leaves it alone
    bends: tuple[Point, ...] = ()  # a hint, like the positions of its ends; pinned if both ends are
    label: str | None = None
    color: str | None = None
    dashed: bool = False
    lines: tuple[TransitLine, ...] = ()  # that run along it
    dotted: bool = False
    thick: bool = False
    hidden: bool = False  # it shapes the layout, and is not shown
    heads: Heads | None = None  # by default at the target, if the edge is directed
    end_labels: tuple[str | None, str | None] = (None, None)  # at the source, and at the target
    ports: tuple[str | None, str | None] = (None, None)  # the field that it meets at each end
    groups: tuple[int | None, int | None] = (None, None)  # round each end: the group at whose frame it stops
    # Only in `written`: how the verdict takes a directed edge, after DOT's `dir`. `direction` already allows for it.
    taken_as: Literal["reversed", "undirected"] | None = None
    trail: Trail | None = None

    @property
    def ends(self) -> tuple[int, int]:
        return self.source, self.target

    def direction_from(self, end: int) -> int:
        return self.direction if end == self.source else (self.direction << 2 | self.direction >> 2) & 15

    def reversed(self) -> "Edge":
        """The same edge from its target to its source. What `heads` names stays at its vertex."""
        return self._replace(
            source=self.target,
            target=self.source,
            direction=self.direction_from(self.target),
            bends=self.bends[::-1],
            heads=_TURNED.get(self.heads, self.heads),
            end_labels=self.end_labels[::-1],
            ports=self.ports[::-1],
            groups=self.groups[::-1],
            trail=self.trail and self.trail.reversed(),
        )


@dataclass(frozen=True, slots=True)
class Group:
    """Vertices that are drawn in one frame. It has at least one, itself or in a group within it."""

    name: str
    label: str | None = None
    members: tuple[int, ...] = ()  # not those of the groups within it; a vertex is a member of one group at most
    parent: int | None = None  # an earlier group
    color: str | None = None
    fill: str | None = None
    dashed: bool = False
    hidden: bool = False  # it keeps its members together, without a frame
    flow: str | None = None  # N, E, S or W, for the edges within it that state no direction


@dataclass(frozen=True, slots=True)
class Instance:
    """A graph. Vertices, edges and groups are referred to by their index.

    The verdict is about `edges`, which has no loops. Two of them join the same pair only where their directions
    contradict each other, which is a "no". A picture shows `as_written`.
    """

    vertices: tuple[Vertex, ...] = ()
    edges: tuple[Edge, ...] = ()
    outer: tuple[tuple[int, int], ...] = ()  # at most one step a component with the outer face on its left
    name: str = ""
    notices: tuple[str, ...] = field(default=(), compare=False)  # what reading assumed, merged or left out
    flow: str | None = None  # N, E, S or W, where the input says which way its directed edges head
    scale: float | None = None  # pixels in a unit of the positions, for a picture with pins
    # The input's own edges, with loops and repeats, in its order and orientation. Empty if they are just `edges`.
    written: tuple[Edge, ...] = ()
    groups: tuple[Group, ...] = ()
    title: str = ""  # shown above the picture
    same_rank: tuple[tuple[int, ...], ...] = ()  # vertices that should share a row
    keeps_order: bool = False  # the edges that leave a vertex should do so in the order of the input
    native_flow: str | None = None  # that of the tool which the format belongs to; `layered` takes it without a `flow`
    is_diagram: bool = field(default=False, compare=False)  # it was read from Mermaid, so `layered` is its default

    @property
    def as_written(self) -> tuple[Edge, ...]:
        return self.written or self.edges

    @property
    def binds_embedding(self) -> bool:
        return bool(self.outer) or any(vertex.rotation for vertex in self.vertices)

    @property
    def has_pins(self) -> bool:
        """Whether it says exactly where some vertex is drawn."""
        return any(vertex.pinned or vertex.spot for vertex in self.vertices)

    def tails(self) -> list[int]:
        """The vertex that each dart leaves: 2e the source of edge e, and 2e + 1 its target."""
        return [end for edge in self.edges for end in (edge.source, edge.target)]

    def carriers(self) -> list[int | None]:
        """For each edge of `as_written`, the index of the one in `edges` that stands for it. A loop has none."""
        if not self.written:
            return list(range(len(self.edges)))
        between: dict[tuple[int, int], list[int]] = {}
        for index, edge in enumerate(self.edges):
            between.setdefault(edge.ends, []).append(index)
            between.setdefault(edge.ends[::-1], []).append(index)

        def carrier(edge: Edge) -> int | None:
            found = between.get(edge.ends) or [-1]
            agreeing = (i for i in found if edge.direction & self.edges[i].direction_from(edge.source))
            return None if found[0] < 0 else next(agreeing, found[0])

        return list(map(carrier, self.written))

    def with_directions(self, directions: Mapping[int, int]) -> "Instance":
        """These of `edges` state other directions, and lose their bends. Every edge keeps its index.

        A written edge changes with its carrier, unless it allows the new direction and another one had to change.
        """
        edges, written = list(self.edges), list(self.written)
        for index, direction in directions.items():
            edges[index] = edges[index]._replace(direction=direction, stated=True, bends=())
        carried: dict[int, list[int]] = {}
        for place, carrier in enumerate(self.carriers() if written else ()):
            if carrier is not None and carrier in directions:
                carried.setdefault(carrier, []).append(place)
                written[place] = written[place]._replace(bends=())
        for index, places in carried.items():
            wanted = {place: edges[index].direction_from(written[place].source) for place in places}
            for place in [place for place in places if wanted[place] & ~written[place].direction] or places[:1]:
                written[place] = written[place]._replace(direction=wanted[place], stated=True)
        return replace(self, edges=tuple(edges), written=tuple(written))

    def without_repeats(self) -> "Instance":
        """For after a repair, when the edges between a pair agree: the first of them stands for all."""
        firsts: dict[frozenset[int], Edge] = {}
        for edge in self.edges:
            first = firsts.setdefault(frozenset(edge.ends), edge)
            if first is not edge:
                firsts[frozenset(edge.ends)] = first._replace(
                    direction=first.direction & edge.direction_from(first.source),
                    stated=True,
                    locked=first.locked or edge.locked,
                    lines=tuple(dict.fromkeys(first.lines + edge.lines)),
                )
        if len(firsts) == len(self.edges):
            return self
        return replace(self, edges=tuple(firsts.values()), written=self.as_written)

    def with_free_embedding(self) -> "Instance":
        return replace(self, vertices=tuple(replace(v, rotation=None) for v in self.vertices), outer=())

    def with_edges(self, kept: Iterable[int]) -> "Instance":
        """The same vertices with only these edges, in this order, and what remains of the embedding.

        An outer face goes with the edge that names it.
        """
        kept = list(kept)
        edges = tuple(self.edges[index] for index in kept)
        if not self.binds_embedding and not self.written:
            return replace(self, edges=edges)
        steps = {step for u, v, *_ in edges for step in ((u, v), (v, u))}
        staying = {None, *kept}
        written = tuple(edge for edge, carrier in zip(self.written, self.carriers()) if carrier in staying)
        vertices = tuple(
            replace(vertex, rotation=tuple(w for w in vertex.rotation if (v, w) in steps) or None)
            if vertex.rotation
            else vertex
            for v, vertex in enumerate(self.vertices)
        )
        outer = tuple(step for step in self.outer if step in steps)
        return replace(self, vertices=vertices, edges=edges, written=written, outer=outer)
