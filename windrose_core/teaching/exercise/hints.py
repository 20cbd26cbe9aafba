"""Hints, from one that only reads the directions aloud to ones that draw on the answer."""

from collections.abc import Iterator

from windrose_core.geometry.exact import on_integers
from windrose_core.geometry.faults import changes_quadrant, find_faults, neighbours_clockwise
from windrose_core.instance import Instance
from windrose_core.model.clock import Clock
from windrose_core.model.directions import ANY, direction_in_words
from windrose_core.model.drawing import Drawing
from windrose_core.model.wording import counted, edge_in_words, listing
from windrose_core.plane.darts import LARGE
from windrose_core.teaching.exercise.claims import a_minimal_conflict
from windrose_core.teaching.exercise.judging import drawing_in, labelling_in
from windrose_core.teaching.exercise.labelling import Labels, PlaneTask
from windrose_core.teaching.exercise.record import Record
from windrose_core.teaching.exercise.task import Feedback, Task


def hint(task: Task, record: Record, solution: Drawing | None, clock: Clock) -> Feedback:
    """Asking again gives the next hint that fits the attempt, and then the first again."""
    instance = task.instance
    hints: list[Feedback] = []
    if task.is_labelling:
        plane, labels = labelling_in(task, record, clock)
        instance = plane.instance
        hints += _on_labels(plane, labels, task.kind == "angles", clock)
    elif task.kind == "draw":
        attempt = drawing_in(instance, record)
        hints += _on_directions(instance, attempt) if record.claim is None else ()
        if solution:
            hints += _on_solution(instance, attempt, solution)
    if conflict := a_minimal_conflict(instance, clock):
        hints += _on_conflict(instance, conflict.edges)
    return hints[record.hints % len(hints)]


def _on_conflict(instance: Instance, edges: tuple[int, ...]) -> Iterator[Feedback]:
    names = [edge_in_words(instance, edge) for edge in edges]
    yield Feedback(f"There is a conflict of {len(edges)} edges, and {names[0]} is one of them.", edges=edges[:1])
    if len(edges) > 3:
        half = len(edges) // 2
        yield Feedback(f"A conflict has {listing(names[:half])} in it.", edges=edges[:half])
    yield Feedback(f"Try these edges alone, and forget the rest: {listing(names)}.", edges=edges)


def _on_labels(plane: PlaneTask, labels: Labels, labels_all: bool, clock: Clock) -> Iterator[Feedback]:
    forced = plane.forced_labels()
    for corner, known in enumerate(forced if labels_all else ()):
        if known is not None and labels[corner] != known:
            turns = counted(known, "quarter turn")
            yield Feedback(f"The angle {plane.corner_in_words(corner)} takes {turns}.", corners=(corner,))
            break
    for index, face in enumerate(plane.faces):
        fixed, needed = sum(forced[corner] or 0 for corner in face), plane.needed_sum(index)
        large = sum(labels[corner] == LARGE for corner in face if forced[corner] is None)
        if fixed + LARGE * large != needed:
            words = f"The angles of {plane.face_in_words(index)} must add up to {90 * needed}°."
            yield Feedback(f"{words} Those that the directions fix make {90 * fixed}°.", corners=tuple(face))
            break
    if solution := plane.solution(clock):
        for corner, label in enumerate(solution):
            if label == LARGE and forced[corner] is None and labels[corner] != LARGE:
                yield Feedback(f"Try the angle {plane.corner_in_words(corner)} as the large one.", corners=(corner,))
                break
        yield Feedback("A vertex with all its edges in one quadrant has one angle of 360°, and the others are 0°.")


def _on_directions(instance: Instance, attempt: Drawing) -> Iterator[Feedback]:
    for index in find_faults(instance, attempt).astray[:1]:
        edge = instance.edges[index]
        source, target = instance.vertices[edge.source].in_words, instance.vertices[edge.target].in_words
        if changes_quadrant(edge.direction, on_integers(instance, attempt)[1][index]):
            name = edge_in_words(instance, index)
            yield Feedback(
                f"Straighten {name}, or move its bend between {source} and {target} both ways.", edges=(index,)
            )
            continue
        where = "clear" if edge.direction == ANY else direction_in_words(edge.direction)
        bend = ", with the bend between them both ways" if attempt.bends[index] else ""
        yield Feedback(f"Put {target} {where} of {source}{bend}.", vertices=(edge.target,), edges=(index,))


def _on_solution(instance: Instance, attempt: Drawing, solution: Drawing) -> Iterator[Feedback]:
    names = [vertex.in_words for vertex in instance.vertices]
    wanted, found = neighbours_clockwise(instance, solution), neighbours_clockwise(instance, attempt)
    if differing := [vertex for vertex, rotation in enumerate(wanted) if rotation != found[vertex]]:
        vertex = max(differing, key=lambda vertex: len(wanted[vertex]))
        rotation = ", ".join(names[other] for other in wanted[vertex])
        yield Feedback(f"Round {names[vertex]}, clockwise from north, try the order {rotation}.", vertices=(vertex,))
    for axis, way in enumerate(["west to east", "south to north"]):
        ranked = sorted(zip((point[axis] for point in solution.points), names))
        yield Feedback(f"From {way}, try the order {', '.join(name for _, name in ranked)}.")
    if bent := tuple(index for index, bends in enumerate(solution.bends) if bends):
        yield Feedback(f"Try bending {listing([edge_in_words(instance, index) for index in bent])}.", edges=bent)
