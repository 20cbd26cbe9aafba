"""The eight headings, numbered anticlockwise from east."""

from cmath import phase
from collections.abc import Sequence
from math import pi

from windrose_core.instance import Edge, Instance
from windrose_core.model.directions import ANY, EAST, NE, NORTH, NW, SE, SOUTH, SW, WEST

# To the next corner of squared paper. Lengths and gaps are counted in these steps, so that whole ones stay whole.
STEPS = (1 + 0j, 1 + 1j, 1j, -1 + 1j, -1 + 0j, -1 - 1j, -1j, 1 - 1j)
UNITS = tuple(step / abs(step) for step in STEPS)
WORDS = (EAST, 1 << NE, NORTH, 1 << NW, WEST, 1 << SW, SOUTH, 1 << SE)  # the quadrants that touch each heading
SIDES = {name: heading for heading, name in enumerate(("E", "NE", "N", "NW", "W", "SW", "S", "SE"))}
HEADINGS_OF = tuple(tuple(h for h in range(8) if WORDS[h] & direction) for direction in range(ANY + 1))


def eighths(step: complex) -> float:
    """A step's angle, in eighths of a turn."""
    return phase(step) * 4 / pi % 8


def nearest_heading(step: complex) -> int:
    return round(eighths(step)) % 8


def heading_of(dart: int, headings: Sequence[int]) -> int:
    """`headings` has those of the links."""
    return headings[dart >> 1] ^ 4 * (dart & 1)


def turn(start: float, end: float) -> float:
    """The shorter way from one angle to another, in eighths anticlockwise."""
    return (end - start + 4) % 8 - 4


def word_of(instance: Instance, edge: Edge) -> int | None:
    """The heading that an edge should have exactly. Between two positions it follows those instead."""
    ends = (instance.vertices[end] for end in edge.ends)
    if edge.direction not in WORDS or all(end.position is not None for end in ends):
        return None
    return WORDS.index(edge.direction)
