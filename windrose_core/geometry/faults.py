"""All the faults of a drawing that someone made by hand. The checker stops at the first, and has the last word."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations, pairwise

from windrose_core.errors import InputError
from windrose_core.geometry.check import find_contact, find_fault
from windrose_core.geometry.exact import GridPoint, Polyline, crossing_point, drawn_rotations, on_integers, turn
from windrose_core.geometry.tilt import quadrant_along, tilted
from windrose_core.instance import Instance
from windrose_core.model.directions import direction_between, direction_in_words
from windrose_core.model.drawing import Drawing, given_drawing
from windrose_core.model.wording import edge_in_words, listing

_MOST_PIECES = 1000  # vertices and segments. Listing all contacts is quadratic, so beyond it one is named


@dataclass(slots=True)
class Faults:
    """There are none exactly if there are no messages."""

    astray: list[int] = field(default_factory=list)  # edges that miss their direction
    contacts: list[tuple[float, float]] = field(default_factory=list)  # where two things cross or touch
    misordered: list[int] = field(default_factory=list)  # vertices that break their given rotation
    messages: list[str] = field(default_factory=list)


def find_faults(instance: Instance, drawing: Drawing) -> Faults:
    """An edge may run along the middle of its half-plane. Contacts are placed on the scale of `on_integers`."""
    points, lines = on_integers(instance, drawing)
    faults = Faults()
    for index, (edge, line) in enumerate(zip(instance.edges, lines)):
        if quadrant_along(edge.direction, line) is None:
            faults.astray.append(index)
            faults.messages.append(f"{edge_in_words(instance, index)} {_rule_broken(edge.direction, line)}")
    first_contact = _first_contact(instance, points, lines)
    if sum(map(len, lines)) - len(lines) + len(points) > _MOST_PIECES:
        faults.messages += [first_contact] if first_contact else []
    elif first_contact:
        for contact, message in (*_crossings(instance, lines), *_touches(instance, points, lines)):
            faults.contacts.append(contact)
            faults.messages.append(message)
    for index, (vertex, rotation) in enumerate(zip(instance.vertices, neighbours_clockwise(instance, drawing))):
        if vertex.rotation and not is_same_cycle(rotation, vertex.rotation):
            faults.misordered.append(index)
            faults.messages.append(rotation_in_words(instance, index, vertex.rotation))
    if not faults.messages and (fault := find_fault(instance, tilted(instance, drawing))):
        faults.messages.append(fault.message)
    return faults


def faults_of_positions(instance: Instance) -> list[str]:
    """Of the drawing that the instance's own positions and bends make."""
    drawing = given_drawing(instance)
    if drawing is None:
        unplaced = listing([vertex.in_words for vertex in instance.vertices if vertex.position is None])
        raise InputError(f"There is no drawing to check without a position for {unplaced}. Give one as: a at 0, 0")
    return find_faults(instance, drawing).messages


def changes_quadrant(direction: int, line: Polyline) -> bool:
    """Whether each segment heads an allowed way, though not all the same way."""
    is_allowed = all(quadrant_along(direction, segment) is not None for segment in pairwise(line))
    return is_allowed and quadrant_along(direction, line) is None


def neighbours_clockwise(instance: Instance, drawing: Drawing) -> list[list[int]]:
    """For each vertex, starting at north."""
    tails = instance.tails()
    return [[tails[dart ^ 1] for dart in darts] for darts in drawn_rotations(instance, drawing)]


def is_same_cycle(first: Sequence[int], second: Sequence[int]) -> bool:
    return set(zip(first, [*first[1:], *first[:1]])) == set(zip(second, [*second[1:], *second[:1]]))


def rotation_in_words(instance: Instance, vertex: int, rotation: Sequence[int]) -> str:
    names = listing([instance.vertices[other].in_words for other in rotation])
    return f"clockwise round {instance.vertices[vertex].in_words}, the edges must lead to {names}"


def _rule_broken(direction: int, line: Polyline) -> str:
    if any(start == end for start, end in pairwise(line)):
        return "has a segment of no length"
    if changes_quadrant(direction, line):
        ways = dict.fromkeys(direction_in_words(direction_between(*segment)) for segment in pairwise(line))
        return f"must stay in one quadrant, but heads {' and then '.join(ways)}"
    parts = ("", " on both sides of its bend", " all the way")[min(len(line) - 2, 2)]
    return f"must head strictly {direction_in_words(direction)}{parts}"


def _first_contact(instance: Instance, points: Sequence[GridPoint], lines: Sequence[Polyline]) -> str | None:
    """The checker's sweep takes only lines that head east or west throughout.

    So each segment goes in on its own, after a shear that leaves none upright and keeps what touches what.
    """
    places = [*points, *(bend for line in lines for bend in line[1:-1])]
    width = 2 * max((abs(y) for _, y in places), default=0) + 1
    sheared = {(x, y): (width * x + y, y) for x, y in places}
    segments = _segments(lines)
    in_pieces = replace(instance, edges=tuple(instance.edges[index] for index, _, _ in segments))
    fault = find_contact(in_pieces, [sheared[p] for p in places], [(sheared[a], sheared[b]) for _, a, b in segments])
    return fault.message if fault else None


def _segments(lines: Sequence[Polyline]) -> list[tuple[int, GridPoint, GridPoint]]:
    return [(index, start, end) for index, line in enumerate(lines) for start, end in pairwise(line)]


def _crossings(instance: Instance, lines: Sequence[Polyline]) -> Iterator[tuple[tuple[float, float], str]]:
    for (first, a, b), (second, c, d) in combinations(_segments(lines), 2):
        if crossing := crossing_point(a, b, c, d):
            contact = float(crossing[0]), float(crossing[1])
            yield contact, f"{edge_in_words(instance, first)} crosses {edge_in_words(instance, second)}"


def _touches(
    instance: Instance, points: Sequence[GridPoint], lines: Sequence[Polyline]
) -> Iterator[tuple[GridPoint, str]]:
    named = [(point, vertex.in_words) for point, vertex in zip(points, instance.vertices)]
    for index, line in enumerate(lines):
        named += [(bend, f"the bend of {edge_in_words(instance, index)}") for bend in line[1:-1]]
    for (point, name), (other, other_name) in combinations(named, 2):
        if point == other:
            yield point, f"{name} lies on {other_name}"
    for index, start, end in _segments(lines):
        for point, name in named:
            if min(start, end) < point < max(start, end) and not turn(start, end, point):
                yield point, f"{edge_in_words(instance, index)} runs through {name}"
