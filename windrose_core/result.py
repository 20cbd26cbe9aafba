"""The answer: a verdict with its drawing or its reason."""

import json
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

from windrose_core.instance import Instance, Point
from windrose_core.model.answer import STYLES, Answer, Change, Conflict, Style, Verdict
from windrose_core.model.clock import Clock
from windrose_core.model.component import split_components
from windrose_core.model.drawing import Drawing

if TYPE_CHECKING:
    import networkx

    from windrose_core.plane.drawn import Labelled

__all__ = ["STYLES", "Change", "Conflict", "Result", "Style", "Verdict"]


@dataclass(frozen=True, repr=False)
class Result(Answer):
    # `decide` leaves the picture for when someone asks to see it.
    _complete: "Callable[[], Result] | None" = field(default=None, compare=False)

    @cached_property
    def _pictured(self) -> "Result":
        completed = self._complete() if self._complete else self
        return completed if completed.verdict == self.verdict else self

    @property
    def positions(self) -> dict[Hashable, Point]:
        """Where each vertex is drawn; empty without a drawing."""
        drawing = self._pictured.drawing
        return {v.id: point for v, point in zip(self.instance.vertices, drawing.points if drawing else ())}

    @cached_property
    def _labelled(self) -> "Labelled | None":
        """That of the picture, so that the two agree."""
        from windrose_core.plane.drawn import labelling_of, shows_embedding

        if self.verdict != "yes":
            return None
        shown = self._pictured
        drawing = shown.drawing if shows_embedding(shown) else _grid_drawing(self.instance)
        return labelling_of(self.instance, drawing) if drawing else None

    @property
    def embedding(self) -> "networkx.PlanarEmbedding[Hashable] | None":
        """Each vertex's neighbours, clockwise. Like the three below, it is None without a "yes"."""
        return self._labelled and planar_embedding(self.instance, dict(enumerate(self._labelled.rotations)))

    @property
    def outer_face(self) -> list[Hashable] | None:
        """A walk with the outer face on its left, for one component after another."""
        return self._labelled and [self.instance.vertices[vertex].id for vertex in self._labelled.outer_face]

    @cached_property
    def angles(self) -> dict[tuple[Hashable, Hashable], int] | None:
        """From (v, w) to the degrees, a multiple of 90, between w and v's next neighbour clockwise."""
        ids = [vertex.id for vertex in self.instance.vertices]
        return self._labelled and {
            (own, ids[other]): degrees
            for own, rotation, angles in zip(ids, self._labelled.rotations, self._labelled.angles)
            for other, degrees in zip(rotation, angles)
        }

    @property
    def large_angles(self) -> dict[Hashable, Hashable] | None:
        """From each ambiguous vertex v to the neighbour w at which the angle (v, w) is 360°."""
        vertices = self.instance.vertices
        return self._labelled and {vertices[v].id: vertices[w].id for v, w in self._labelled.large_angles}

    def to_json(self) -> str:
        """Node-link JSON on one line, which is valid input again."""
        from windrose_core.formats.results import result_json

        return json.dumps(result_json(self._pictured))

    def to_svg(self, **options: Any) -> str:
        return self._export("svg", options)

    def to_tikz(self, **options: Any) -> str:
        return self._export("tikz", options)

    def to_ipe(self, **options: Any) -> str:
        return self._export("ipe", options)

    def _export(self, format: str, options: dict[str, Any]) -> str:
        from windrose_core.render import Options, export

        return export(self._pictured, format, Options(**options))

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __repr__(self) -> str:
        size = f"{len(self.instance.vertices)} vertices, {len(self.instance.edges)} edges"
        return f"<Result {self.verdict}: {self.reason or size}>"


def planar_embedding(
    instance: Instance, rotations: Mapping[int, Sequence[int]]
) -> "networkx.PlanarEmbedding[Hashable]":
    import networkx

    ids = [vertex.id for vertex in instance.vertices]
    embedding: networkx.PlanarEmbedding[Hashable] = networkx.PlanarEmbedding()
    embedding.add_nodes_from(ids)
    embedding.set_data({ids[vertex]: [ids[other] for other in rotation] for vertex, rotation in rotations.items()})
    return embedding


def _grid_drawing(instance: Instance) -> Drawing:
    """Of a "yes" whose own picture shows no embedding."""
    from windrose_core.plane.grid import draw_on_grid
    from windrose_core.plane.packing import pack_on_grid
    from windrose_core.search.embed import find_embedding

    clock, parts = Clock(), split_components(instance)
    return pack_on_grid(instance, [(c, draw_on_grid(c.tail, find_embedding(c, {}, clock), clock)) for c in parts])
