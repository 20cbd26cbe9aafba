"""What students do with a task's link."""

from windrose_core import draw
from windrose_core.formats import link
from windrose_core.model.clock import Clock
from windrose_core.teaching.exercise.labelling import settled
from windrose_core.teaching.exercise.record import drawing_answer, labelling_answer
from windrose_core.teaching.exercise.task import task_in


def state_of(address):
    return link.decode(address.partition("#")[2])


def solution(address):
    """An `attempt` that solves the task."""
    task = task_in(state_of(address))
    plane = settled(task.instance, Clock()) if task.is_labelling else None
    result = draw(plane.instance if plane else task.instance, "grid")
    if result.conflict:
        return " ".join([";no", *map(str, result.conflict.edges)])
    if plane:
        return labelling_answer(str(plane), plane.solution(Clock()))
    places = [*result.drawing.points, *(bends[0] if bends else None for bends in result.drawing.bends)]
    step = 800 // max(max(place) for place in places if place)
    return drawing_answer([place and (100 + step * place[0], 100 + step * place[1]) for place in places])


def handed_in(address, attempt, **changes):
    return address.partition("#")[0] + "#" + link.encode(state_of(address) | {"attempt": attempt} | changes)
