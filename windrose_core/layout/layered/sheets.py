"""Cutting a diagram into pieces that can be laid out on their own.

A group that no edge enters is *closed*. What it holds is a *sheet* of its own, with its own flow, and from outside it
is one large node. The whole diagram is the last sheet. A sheet falls into pieces, which nothing joins.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from windrose_core.instance import Edge, Instance
from windrose_core.layout.common.sectors import X_SIGNS, Y_SIGNS
from windrose_core.layout.layered.piece import AXES, Axes, Cluster, Link, Node, Piece
from windrose_core.measure.dimensions import FRAME_PADDING, LABEL_PADDING
from windrose_core.model.directions import ANY, FLOWS
from windrose_core.model.outline import Outline
from windrose_core.model.sizes import Sizes


class Cut(NamedTuple):
    """A piece, with the instance's numbers for its things. A closed group is ~group among the nodes."""

    piece: Piece
    nodes: list[int]
    edges: list[int]
    groups: list[int]


class Sheets:
    def __init__(self, instance: Instance, directions: Sequence[int], sizes: Sizes, unframed: Collection[int]) -> None:
        """`directions` are those that the written edges must keep."""
        self._instance, self._directions, self._sizes = instance, directions, sizes
        groups, edges = instance.groups, instance.as_written
        self._flows: dict[int | None, int] = {None: _main_flow(instance, directions)}
        self._around: dict[int | None, list[int]] = {None: []}  # from the outside
        for index, group in enumerate(groups):
            self._around[index] = self._around[group.parent] + [index] * (index not in unframed)
        self._home: list[list[int]] = [[] for _ in instance.vertices]
        for index, group in enumerate(groups):
            for vertex in group.members:
                self._home[vertex] = self._around[index]
        entered: set[int] = set()
        for edge, direction in zip(edges, directions):
            homes = [self._home[end] for end in edge.ends]
            for home, other, stop in zip(homes, homes[::-1], edge.groups):
                outer = home[: home.index(stop)] if stop in home and stop not in other and direction == ANY else home
                entered.update(set(outer) - set(other))
        for vertices in instance.same_rank:
            homes = [self._home[vertex] for vertex in vertices]
            entered.update(set().union(*homes) - set(homes[0]).intersection(*homes))
        self.closed = [group for group in range(len(groups)) if group not in entered and group not in unframed]
        self._is_closed = set(self.closed)
        self._things: dict[int | None, dict[int, None]] = {}
        for vertex, home in enumerate(self._home):
            sheets = [None, *(group for group in home if group in self._is_closed)]
            for sheet, thing in zip(sheets, [*(~group for group in sheets[1:] if group is not None), vertex]):
                self._things.setdefault(sheet, {})[thing] = None
        self._edges: dict[int | None, list[int]] = {}
        for index, group in enumerate(groups):
            is_heeded = group.flow and (index in self._is_closed or self._holds_chains(index))
            self._flows[index] = FLOWS[group.flow] if group.flow and is_heeded else self._flows[group.parent]
        for index, edge in enumerate(edges):
            self._edges.setdefault(self._sheet_of(self._shared(edge)), []).append(index)

    def _holds_chains(self, group: int) -> bool:
        """A group that edges enter shares its rows with the rest, so only plain chains in it can run another way."""
        inner = {edge.ends for edge in self._instance.as_written if group in self._shared(edge)}
        return all(len({ends[side] for ends in inner}) == len(inner) for side in (0, 1))

    def _shared(self, edge: Edge) -> list[int]:
        """The groups round both its ends. A loop at a group lies outside it."""
        shared = [a for a, b in zip(*(self._home[end] for end in edge.ends)) if a == b]
        stop = edge.groups[0] if edge.groups[0] == edge.groups[1] and edge.groups[0] in self._is_closed else None
        return shared[: shared.index(stop)] if stop in shared else shared

    def _sheet_of(self, home: Sequence[int]) -> int | None:
        return next((group for group in reversed(home) if group in self._is_closed), None)

    def _inside(self, sheet: int | None, home: Sequence[int]) -> Sequence[int]:
        return home[len(self._around[sheet]) :]

    def _thing(self, sheet: int | None, vertex: int) -> int:
        return next((~group for group in self._inside(sheet, self._home[vertex]) if group in self._is_closed), vertex)

    def _clusters(self, sheet: int | None, thing: int) -> Sequence[int]:
        return self._inside(sheet, self._home[thing] if thing >= 0 else self._around[~thing][:-1])

    def pieces(self, sheet: int | None, frames: Mapping[int, complex]) -> Iterator[Cut]:
        """`frames` has the sizes of the closed groups within it."""
        things, edges = self._things.get(sheet, {}), self._edges.get(sheet, [])
        ends = {index: [self._thing(sheet, end) for end in self._instance.as_written[index].ends] for index in edges}
        rows = [[vertex for vertex in vertices if vertex in things] for vertices in self._instance.same_rank]
        framed: dict[int, list[int]] = {}
        for thing in things:
            for group in self._clusters(sheet, thing)[:1]:
                framed.setdefault(group, []).append(thing)
        part = {thing: [thing] for thing in things}
        for joined in *ends.values(), *rows, *framed.values():
            for thing in joined[1:]:
                small, large = sorted((part[joined[0]], part[thing]), key=len)
                if small is not large:
                    large += small
                    part.update(dict.fromkeys(small, large))
        cuts: dict[int, Cut] = {}
        number: dict[int, int] = {}
        axes = AXES[self._flows[sheet]]
        for thing in things:
            cut = cuts.setdefault(id(part[thing]), Cut(Piece(axes, keeps_order=self._instance.keeps_order), [], [], []))
            number[thing] = len(cut.nodes)
            cut.nodes.append(thing)
            cut.piece.nodes.append(self._node(thing, self._cluster(cut, self._clusters(sheet, thing)), axes, frames))
        for index, (source, target) in ends.items():
            cut = cuts[id(part[source])]
            cut.edges.append(index)
            cut.piece.links.append(self._link(index, cut, (source, target), number))
        for vertices in filter(None, rows):
            cuts[id(part[vertices[0]])].piece.same_rank.append([number[vertex] for vertex in vertices])
        return iter(cuts.values())

    def _cluster(self, cut: Cut, groups: Sequence[int]) -> int | None:
        cluster = None
        for group in groups:
            if group not in cut.groups:
                cut.groups.append(group)
                cut.piece.clusters.append(Cluster(cluster, self.title(group), FRAME_PADDING))
            cluster = cut.groups.index(group)
        return cluster

    def title(self, group: int) -> complex:
        return 0j if self._instance.groups[group].hidden else self._sizes.titles[group].size

    def _node(self, thing: int, cluster: int | None, axes: Axes, frames: Mapping[int, complex]) -> Node:
        if thing < 0:
            size = frames[~thing]
            return Node(Outline("box", size.real / 2, size.imag / 2), axes.size(size), cluster, is_frame=True)
        outline = self._sizes.vertices[thing].outline
        assert outline is not None
        outside, label = self._sizes.outside.get(thing), self._sizes.vertices[thing]
        beside = outside.size if outside else 0j if label.inside else label.size
        return Node(outline, axes.size(outline.size), cluster, beside=axes.size(beside and beside + 6))

    def _link(self, index: int, cut: Cut, things: tuple[int, int], number: Mapping[int, int]) -> Link:
        edge, axes, direction = self._instance.as_written[index], cut.piece.axes, self._directions[index]
        flow, label = self._flows[next(reversed(self._shared(edge)), None)], self._sizes.written[index]
        stated = axes.turned(complex(X_SIGNS[direction], Y_SIGNS[direction])) if things[0] != things[1] else 0j
        wished = 0j if edge.stated else axes.turned(complex(X_SIGNS[flow], Y_SIGNS[flow]))
        ports = [self._port(thing, name, axes) for thing, name in zip(things, edge.ports)]
        stops = [
            cut.groups.index(group) if group is not None and group in cut.groups else None for group in edge.groups
        ]
        size = axes.size(label.size + 2 * LABEL_PADDING) if label.lines and not edge.hidden else 0j
        return Link(
            number[things[0]], number[things[1]], size, stated, wished, (ports[0], ports[1]), (stops[0], stops[1])
        )

    def _port(self, thing: int, name: str | None, axes: Axes) -> complex | None:
        """The middle of a field, across the flow."""
        if thing < 0 or name is None or name not in (ports := self._sizes.vertices[thing].ports):
            return None
        return complex(axes.turned(ports[name][0].conjugate()).real)


def _main_flow(instance: Instance, directions: Sequence[int]) -> int:
    """Where no edge follows the flow, rows lie across the way that most edges head."""
    flow = FLOWS[instance.flow or instance.native_flow or "N"]
    if any(not edge.stated and edge.source != edge.target for edge in instance.as_written):
        return flow
    return max((flow, *FLOWS.values()), key=lambda way: sum(not direction & ~way for direction in directions))
