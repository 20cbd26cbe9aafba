"""A labelled plane graph with a drawing to show it in. The first four steps are all drawn on one sheet."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from windrose_core.component import Rotations
from windrose_core.drawing import Drawing
from windrose_core.geometry import darts_clockwise, on_integers
from windrose_core.instance import Instance
from windrose_core.plane.darts import LARGE, PlaneGraph
from windrose_core.plane.labels import OUTER_SURPLUS, inner_angle_sum


@dataclass(frozen=True)
class Sheet:
    """Instance and plane graph number their darts alike. The drawing has the plane graph's embedding."""

    instance: Instance
    drawing: Drawing
    plane: PlaneGraph

    @cached_property
    def around(self) -> Rotations:
        return rotations_in(self.instance, self.drawing)

    @cached_property
    def faces(self) -> list[list[int]]:
        """The inner faces from west to east, and last the outer one."""
        points, tail = self.drawing.points, self.plane.tail
        outside = self.around[min(range(len(points)), key=points.__getitem__)][-1]

        def place(face: list[int]) -> tuple[bool, float]:
            return outside in face, sum(float(points[tail[corner]][0]) for corner in face) / len(face)

        return sorted(self.plane.faces(self.around)[0], key=place)

    @cached_property
    def ambiguous(self) -> set[int]:
        quadrant = self.plane.quadrant
        return {
            vertex
            for vertex, darts in enumerate(self.around)
            if len(darts) > 1 and len({quadrant[dart] for dart in darts}) == 1
        }

    @cached_property
    def demands(self) -> list[int]:
        """How many large angles each face needs from ambiguous vertices."""
        return [(self.needed_sum(face) - self.known_sum(face)) // LARGE for face in self.faces]

    def known_sum(self, face: Sequence[int]) -> int:
        return sum(self.plane.angle[corner] for corner in face if not self.is_open(corner))

    def needed_sum(self, face: Sequence[int]) -> int:
        return inner_angle_sum(face) + OUTER_SURPLUS * (face is self.faces[-1])

    def is_open(self, corner: int) -> bool:
        """Whether the directions leave it open if this corner has 0° or 360°."""
        return self.plane.tail[corner] in self.ambiguous

    def large_corners(self) -> list[int]:
        return [c for c, size in enumerate(self.plane.angle) if size == LARGE and self.is_open(c)]

    def face_name(self, index: int) -> str:
        return "outer" if index == len(self.faces) - 1 else f"F{index + 1}"

    def name_at(self, dart: int) -> str:
        return self.instance.vertices[self.plane.tail[dart]].caption

    @property
    def hub(self) -> int:
        """The vertex whose rotation serves as the example."""
        return max(range(len(self.around)), key=lambda v: (len(self.around[v]) <= 8, len(self.around[v])))


def rotations_in(instance: Instance, drawing: Drawing) -> Rotations:
    return darts_clockwise(instance, on_integers(instance, drawing)[1])


def tails_of(instance: Instance) -> list[int]:
    return [end for edge in instance.edges for end in edge[:2]]
