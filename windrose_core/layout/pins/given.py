"""The pins that an instance has, which of them a drawing misses, and why."""

from collections.abc import Sequence

from windrose_core.geometry.floats import as_complex
from windrose_core.instance import Instance, Point
from windrose_core.layout.common.layout import typical_length
from windrose_core.model.directions import direction_between, direction_in_words
from windrose_core.model.drawing import Drawing
from windrose_core.model.wording import edge_in_words, listing

FARTHEST = 1e12  # floats cannot place the other vertices beside a pin that is further out
_SAME = 1e-3  # of a typical edge; a vertex that was only tilted is still at its pin
_MOST_NAMED = 3


def pins_of(instance: Instance) -> list[Point | None]:
    return [v.position if v.pinned else v.spot and v.spot.point for v in instance.vertices]


def are_floats(points: Sequence[Point | None]) -> bool:
    return all(-FARTHEST < value < FARTHEST for point in points if point for value in point)


def off_their_pins(instance: Instance, drawing: Drawing) -> list[int]:
    moved = {vertex: pin for vertex, pin in enumerate(pins_of(instance)) if pin and pin != drawing.points[vertex]}
    if not (moved and are_floats([*drawing.points, *moved.values()])):
        return list(moved)
    points = list(map(as_complex, drawing.points))
    slack = _SAME * typical_length(points, [edge.ends for edge in instance.edges])
    return [vertex for vertex, pin in moved.items() if abs(as_complex(pin) - points[vertex]) > slack]


def who_gave_way(instance: Instance, drawing: Drawing) -> tuple[str, ...]:
    """A notice, unless every pin is met."""
    names = [f"“{instance.vertices[vertex].in_words}”" for vertex in off_their_pins(instance, drawing)]
    if len(names) > _MOST_NAMED + 1:
        names[_MOST_NAMED:] = [f"{len(names) - _MOST_NAMED} more"]
    who = " and ".join(filter(None, [listing(names[:-1]), *names[-1:]]))
    return (f"{who} gave way, because {clash(instance) or 'there was no room for the rest'}.",) if names else ()


def clash(instance: Instance) -> str | None:
    """In words, the first edge whose pinned ends rule out its direction."""
    pins = pins_of(instance)
    for index, edge in enumerate(instance.edges):
        if (start := pins[edge.source]) and (end := pins[edge.target]):
            way, name = direction_between(start, end), edge_in_words(instance, index)
            if way & edge.direction and way & ~edge.direction and instance.vertices[edge.source].pinned:
                return f"{name} would lie in no quadrant: its ends share an x or a y"
            if way & ~edge.direction:
                return f"{name} would not head {direction_in_words(edge.direction)}"
    return None
