"""Stairs may take any direction, so they lead to wherever the next floor has room.

A floor is a component of the edges that have words. The largest stays, and the others are set beside it one by one.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from math import ceil

from windrose_core.geometry.floats import dot
from windrose_core.instance import Instance
from windrose_core.layout.common.layout import parts_of
from windrose_core.layout.schematic.compass import HEADINGS_OF, STEPS, UNITS
from windrose_core.model.clock import Pausing

_LENGTHS = (1, 2, 3, 5, 8)  # in steps
_CONTACT, _PORT_TAKEN = 4.0, 100.0  # beside 1 for each step of a stair's length
_ON_AN_AXIS, _WRONG_WAY = 0.3, 0.3  # a diagonal is less like a passage, and up should lead up the page
_NORTHWARD = {"up": 1, "down": -1}


def with_floors_apart(
    instance: Instance, words: Sequence[int | None], sketch: Sequence[complex]
) -> Pausing[tuple[list[int | None], list[complex]]]:
    """The words, with one for each stair that was used to place a floor, and the sketch with the floors moved."""
    edges, chosen, points = instance.edges, list(words), list(sketch)
    floors = parts_of(instance, [index for index, word in enumerate(words) if word is not None])
    floor_of = {vertex: floor for floor in floors for vertex in floor.vertices}
    stairs = defaultdict[int, list[tuple[int, int]]](list)  # by vertex: the edge, and its other end
    ports = set[tuple[int, int]]()
    for index, (edge, word) in enumerate(zip(edges, words)):
        if word is None:
            stairs[edge.source].append((index, edge.target))
            stairs[edge.target].append((index, edge.source))
        else:
            ports.update(((edge.source, word), (edge.target, word ^ 4)))

    def covered(vertex: int) -> list[complex]:
        floor = floor_of[vertex]
        lines = (_along(*(points[end] for end in edges[index].ends)) for index in floor.edges)
        return [points[vertex], *(point for line in lines for point in line)]

    placed = set[int]()
    for first in sorted(floors, key=lambda floor: -len(floor.vertices)):
        if first.vertices[0] in placed:
            continue
        queue, taken = list(first.vertices), _cells(covered(first.vertices[0]))
        placed.update(queue)
        for here in queue:
            for index, there in (stair for stair in stairs[here] if stair[1] not in placed):
                yield
                edge, rooms, own, choices = edges[index], floor_of[there].vertices, covered(there), []
                gaps = [points[end] - points[room] for room in rooms for _, end in stairs[room] if end in placed]
                rise = _NORTHWARD.get(edge.label or edge.end_labels[0] or "", 0) * (1 if edge.source == here else -1)
                for heading in HEADINGS_OF[edge.direction_from(here)]:
                    cost = _PORT_TAKEN * len(ports & {(here, heading), (there, heading ^ 4)})
                    cost += _ON_AN_AXIS * (1 - heading % 2) - _WRONG_WAY * rise * dot(UNITS[heading], 1j)
                    for length in _LENGTHS:
                        end = points[here] + length * STEPS[heading]
                        shift, way = end - points[there], _along(points[here], end)[2:]
                        contacts = sum(_cell(point) in taken for point in (*way, *(at + shift for at in own)))
                        far = sum(abs(gap - shift) for gap in gaps) / abs(STEPS[heading])
                        choices.append((cost + _CONTACT * contacts + far, heading, length))
                _, heading, length = min(choices)
                shift = points[here] + length * STEPS[heading] - points[there]
                for room in rooms:
                    points[room] += shift
                chosen[index] = heading if edge.source == here else heading ^ 4
                ports.update(((here, heading), (there, heading ^ 4)))
                taken |= _cells([*covered(there), *_along(points[here], points[there])])
                placed.update(rooms)
                queue += rooms
    return chosen, points


def _along(start: complex, end: complex) -> list[complex]:
    """At about every half step."""
    step = end - start
    count = max(1, ceil(2 * max(abs(step.real), abs(step.imag)) - 0.5))
    return [start + step * rank / count for rank in range(count + 1)]


def _cell(point: complex) -> tuple[int, int]:
    return round(4 * point.real), round(4 * point.imag)


def _cells(points: Iterable[complex]) -> set[tuple[int, int]]:
    """Those within a quarter step."""
    return {(x + right, y + up) for x, y in map(_cell, points) for right in (-1, 0, 1) for up in (-1, 0, 1)}
