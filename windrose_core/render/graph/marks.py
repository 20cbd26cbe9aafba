"""How edges and vertices look, by what a picture has to say about them."""

from collections.abc import Sequence
from typing import NamedTuple

from windrose_core.instance import Edge, Vertex
from windrose_core.model.drawing import Pixel
from windrose_core.render.scene import Paint


class EdgeMark(NamedTuple):
    role: str = ""
    colour: str | None = None  # by default that of the edge's diagonal
    width: float = 1.7
    dash: tuple[float, ...] = ()
    wash: str | None = None  # the colour of a broad band beneath it
    tag: str = ""  # a few words beside it

    def paint(self, line: Sequence[Pixel], weight: float) -> Paint:
        colour = self.colour or _diagonal_colour(line)
        dash = self.dash and tuple([weight * step for step in self.dash])
        return Paint(colour, None, round(weight * self.width, 1), dash)


class VertexMark(NamedTuple):
    role: str = ""
    colour: str = "ink"
    fill: str = "paper"
    width: float = 1.4
    label_colour: str = "ink"
    least_radius: float = 0  # so that it is seen even in a crowd


PLAIN_EDGE = EdgeMark()
DIMMED_EDGE = EdgeMark("dimmed", "faint", 1.3)
DIMMED_ASTRAY_EDGE = EdgeMark("dimmed astray", "faint", 1.3, (4.0, 4.5))
CONFLICT_EDGE = EdgeMark("conflict", "alert", 2.8)
ASTRAY_EDGE = EdgeMark("conflict astray", "alert", 2.8, (6.0, 6.0))
SET_ASIDE_EDGE = EdgeMark("set-aside", "alert", 2.3, (5.0, 5.5))
TURNED_EDGE = EdgeMark("turned", wash="wash")
CHANGED_EDGE = EdgeMark("changed", width=2.6, wash="accent-wash")

PLAIN_VERTEX = VertexMark()
DIMMED_VERTEX = VertexMark("dimmed", "faint", width=1.2, label_colour="muted")
CONFLICT_VERTEX = VertexMark("conflict", "alert", "alert-wash", 2, least_radius=4)
BRANCH_VERTEX = VertexMark("conflict branch", "alert", "alert-wash", 3.5)
OPPOSITE_BRANCH_VERTEX = VertexMark("conflict branch", "accent", "accent-wash", 3.5)

WASH_WIDTH = 17  # pixels of the band under a marked edge
THICK = 1.9  # times the usual width


def dash_of(part: Edge | Vertex, width: float) -> tuple[float, ...]:
    """A dash of no length is a dot, since lines have round caps."""
    return (0.1, round(2 + 1.3 * width, 1)) if part.dotted else (5.0, 5.0) if part.dashed else ()


def _diagonal_colour(line: Sequence[Pixel]) -> str:
    east, north = line[-1][0] - line[0][0], line[0][1] - line[-1][1]
    return "rising" if (east > 0) == (north > 0) else "falling"
