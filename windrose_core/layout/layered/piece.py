"""A connected part of a diagram, turned so that it flows down the imaginary axis, and its picture.

Here a point or a size is `across + along·i`, in pixels. Rows follow each other *along* the flow, and things in one row
stand side by side *across* it, in reading order.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from windrose_core.geometry.floats import dot
from windrose_core.model.directions import EAST, NORTH, SOUTH, WEST
from windrose_core.model.outline import Outline


class Axes(NamedTuple):
    """The unit steps across and along a flow, with north up."""

    across: complex
    along: complex

    @property
    def is_sideways(self) -> bool:
        return bool(self.along.real)

    def turned(self, step: complex) -> complex:
        return complex(dot(step, self.across), dot(step, self.along))

    def back(self, point: complex) -> complex:
        return point.real * self.across + point.imag * self.along

    def size(self, size: complex) -> complex:
        """Either way round."""
        return complex(size.imag, size.real) if self.is_sideways else size


AXES = {SOUTH: Axes(1, -1j), NORTH: Axes(1, 1j), EAST: Axes(-1j, 1), WEST: Axes(-1j, -1)}


class Node(NamedTuple):
    """A vertex, or a group that no edge enters, which has been laid out on its own."""

    outline: Outline  # as on the page
    size: complex
    cluster: int | None = None
    is_frame: bool = False
    beside: complex = 0j  # room for a label outside it


class Link(NamedTuple):
    """An edge as it was written. Its signs are -1, 0 or 1 across and along."""

    source: int
    target: int
    label: complex = 0j
    stated: complex = 0j  # the signs that its step must have
    wished: complex = 0j  # the one that it has unless that closes a cycle; none if it is free
    ports: tuple[complex | None, complex | None] = (None, None)  # where it leaves its ends, from their middles
    stops_at: tuple[int | None, int | None] = (None, None)  # the cluster round each end whose frame it stops at


class Cluster(NamedTuple):
    """A group that edges enter."""

    parent: int | None
    title: complex  # its size on the page
    padding: float


@dataclass(slots=True)
class Piece:
    axes: Axes
    nodes: list[Node] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    clusters: list[Cluster] = field(default_factory=list)  # parents first
    same_rank: list[list[int]] = field(default_factory=list)
    keeps_order: bool = False

    def lineage(self, cluster: int | None) -> Iterator[int]:
        """The cluster and those round it, from the inside."""
        while cluster is not None:
            yield cluster
            cluster = self.clusters[cluster].parent

    def around(self, node: int) -> list[int]:
        return list(self.lineage(self.nodes[node].cluster))


class Curve(NamedTuple):
    points: Sequence[complex]
    cuts: Sequence[float] = ()
    label: complex | None = None


class Enclosure(NamedTuple):
    low: complex
    high: complex
    title: complex | None = None


@dataclass(slots=True, eq=False)
class Picture:
    """With north up. Its keys are the piece's numbers, or later those of the instance."""

    points: dict[int, complex] = field(default_factory=dict)
    curves: dict[int, Curve] = field(default_factory=dict)
    frames: dict[int, Enclosure] = field(default_factory=dict)
    boxes: list[tuple[complex, complex]] = field(default_factory=list)  # all that is taken, but for the curves
    low: complex = 0j
    high: complex = 0j

    def take(self, other: "Picture", shift: complex) -> None:
        def moved(point: complex | None) -> complex | None:
            return None if point is None else point + shift

        self.points.update((key, point + shift) for key, point in other.points.items())
        self.boxes += [(low + shift, high + shift) for low, high in other.boxes]
        for key, (points, cuts, label) in other.curves.items():
            self.curves[key] = Curve([point + shift for point in points], cuts, moved(label))
        for key, (low, high, title) in other.frames.items():
            self.frames[key] = Enclosure(low + shift, high + shift, moved(title))
