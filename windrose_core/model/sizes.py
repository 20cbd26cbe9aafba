"""How large the vertices and labels of a graph are drawn. `measure` finds that out, once, before the layout."""

from collections.abc import Collection, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from windrose_core.model.outline import Outline


class Lettering(NamedTuple):
    """The options of a picture that change its sizes."""

    labels: bool = True
    math: bool = False


class Cell(NamedTuple):
    """A field of a record that holds text. Its middle is a step from the vertex's, with y downward."""

    middle: complex
    size: complex
    lines: Sequence[str]
    fill: str | None = None
    is_list: bool = False  # its lines start at the left


class Label(NamedTuple):
    lines: Sequence[str] = ()
    width: float = 0  # in ems
    size: complex = 0j  # width + height·i, in pixels
    inside: bool = False  # its vertex holds it
    outline: Outline | None = None  # of a vertex with a size of its own; the others are discs and dots
    ports: Mapping[str, tuple[complex, complex]] = MappingProxyType({})  # middle and size of each named field
    cells: Sequence[Cell] = ()  # shown in place of the lines

    @property
    def is_in_disc(self) -> bool:
        return self.inside and not self.outline

    @property
    def is_cut(self) -> bool:
        return bool(self.lines) and self.lines[-1].endswith("…")


class MapSizes(NamedTuple):
    """What a schematic drawing adds."""

    unit: int  # pixels from one room or stop to the next
    has_rooms: bool  # and not stations
    radii: Sequence[float]  # of the vertices without an outline
    interchanges: Collection[int] = ()


class Sizes(NamedTuple):
    vertices: Sequence[Label]
    edges: Sequence[Label]  # the room for the labels of all that each stands for
    disc_radius: float  # of all the vertices that hold a short name
    lettering: Lettering
    written: Sequence[Label] = ()  # of the edges as they were written
    titles: Sequence[Label] = ()  # of the groups
    outside: Mapping[int, Label] = MappingProxyType({})  # by vertex: further text beside it
    ends: Mapping[tuple[int, int], Label] = MappingProxyType({})  # by written edge, and 0 or 1 for source or target
    map: MapSizes | None = None

    @property
    def as_map(self) -> MapSizes:
        assert self.map is not None
        return self.map

    def with_edges(self, kept: Sequence[int]) -> "Sizes":
        return self._replace(edges=[self.edges[edge] for edge in kept])
