"""Hints, from one that only reads the directions aloud to ones that draw on the answer."""

from collections.abc import Iterator
from typing import NamedTuple

from windrose_core.geometry.exact import on_integers
from windrose_core.geometry.faults import changes_quadrant, find_faults, neighbours_clockwise
from windrose_core.instance import Instance
from windrose_core.model.answer import Answer
from windrose_core.model.directions import ANY, direction_in_words
from windrose_core.model.drawing import Drawing
from windrose_core.model.wording import edge_in_words, listing


class Hint(NamedTuple):
    words: str
    vertices: tuple[int, ...] = ()
    edges: tuple[int, ...] = ()


def hint(answer: Answer, attempt: Drawing, asked_before: int) -> Hint:
    """Asking again gives the next hint that fits the attempt, and then the first again."""
    hints = [*_on_directions(answer.instance, attempt)]
    if answer.drawing:
        hints += _on_solution(answer.instance, attempt, answer.drawing)
    elif answer.conflict:
        names = listing([edge_in_words(answer.instance, edge) for edge in answer.conflict.edges])
        hints.append(Hint(f"Try these edges alone, and forget the rest: {names}.", edges=answer.conflict.edges))
    return hints[asked_before % len(hints)]


def _on_directions(instance: Instance, attempt: Drawing) -> Iterator[Hint]:
    for index in find_faults(instance, attempt).astray[:1]:
        edge = instance.edges[index]
        source, target = instance.vertices[edge.source].in_words, instance.vertices[edge.target].in_words
        if changes_quadrant(edge.direction, on_integers(instance, attempt)[1][index]):
            name = edge_in_words(instance, index)
            yield Hint(f"Straighten {name}, or move its bend between {source} and {target} both ways.", edges=(index,))
            continue
        where = "clear" if edge.direction == ANY else direction_in_words(edge.direction)
        bend = ", with the bend between them both ways" if attempt.bends[index] else ""
        yield Hint(f"Put {target} {where} of {source}{bend}.", (edge.target,), (index,))


def _on_solution(instance: Instance, attempt: Drawing, solution: Drawing) -> Iterator[Hint]:
    names = [vertex.in_words for vertex in instance.vertices]
    wanted, found = neighbours_clockwise(instance, solution), neighbours_clockwise(instance, attempt)
    if differing := [vertex for vertex, rotation in enumerate(wanted) if rotation != found[vertex]]:
        vertex = max(differing, key=lambda vertex: len(wanted[vertex]))
        rotation = ", ".join(names[other] for other in wanted[vertex])
        yield Hint(f"Round {names[vertex]}, clockwise from north, try the order {rotation}.", (vertex,))
    for axis, way in enumerate(["west to east", "south to north"]):
        ranked = sorted(zip((point[axis] for point in solution.points), names))
        yield Hint(f"From {way}, try the order {', '.join(name for _, name in ranked)}.")
    if bent := tuple(index for index, bends in enumerate(solution.bends) if bends):
        yield Hint(f"Try bending {listing([edge_in_words(instance, index) for index in bent])}.", edges=bent)
