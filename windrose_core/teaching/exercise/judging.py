"""Whether a record solves a task. The page and the marking both ask here."""

from windrose_core.errors import InputError
from windrose_core.geometry.faults import find_faults
from windrose_core.instance import Instance
from windrose_core.model.clock import Clock
from windrose_core.model.drawing import Drawing
from windrose_core.teaching.exercise.claims import can_be_drawn, judge_claim
from windrose_core.teaching.exercise.labelling import Labels, PlaneTask, named, settled
from windrose_core.teaching.exercise.record import Record
from windrose_core.teaching.exercise.task import Feedback, Task

_MOST_NAMED = 2  # of a drawing's faults
_OTHER_GRAPH = "The attempt is for another graph."


def judge(task: Task, record: Record, clock: Clock) -> Feedback:
    """A claim, where there is one, is the answer."""
    if record.claim is not None or task.kind == "conflict":
        return _judge_claim(task, record, clock)
    if task.is_labelling:
        plane, labels = labelling_in(task, record, clock)
        return plane.judge_angles(labels) if task.kind == "angles" else plane.judge_large_angles(labels)
    messages = find_faults(task.instance, drawing_in(task.instance, record)).messages
    if not messages:
        return Feedback("The exact checker finds every edge in its direction, and no crossing.", solved=True)
    more = len(messages) - _MOST_NAMED
    return Feedback("; ".join(messages[:_MOST_NAMED]) + f"; and {more} more" * (more > 0) + ".")


def require_solvable(task: Task, clock: Clock) -> None:
    """Refuse a task that would have no answer, or nothing to do."""
    if task.kind == "conflict" and can_be_drawn(task.instance, clock):
        raise InputError("This graph can be drawn, so it has no conflict to select.")
    if task.is_labelling and not settled(task.instance, clock).ambiguous and task.kind == "large-angles":
        raise InputError("No vertex has all its edges in one quadrant, so there is no large angle to assign.")


def drawing_in(instance: Instance, record: Record) -> Drawing:
    count = len(instance.vertices)
    positions = record.positions(count, len(instance.edges))
    if positions is None:
        raise InputError(_OTHER_GRAPH)
    return Drawing([point for point in positions[:count] if point], [(at,) if at else () for at in positions[count:]])


def labelling_in(task: Task, record: Record, clock: Clock) -> tuple[PlaneTask, Labels]:
    instance = task.instance
    if not record.answer:
        return settled(instance, clock), [None] * (2 * len(instance.edges))
    labelling = record.labelling(len(instance.edges))
    plane = named(instance, labelling[0]) if labelling else None
    if labelling is None or plane is None:
        raise InputError(_OTHER_GRAPH)
    return plane, labelling[1]


def plane_for(task: Task, record: Record, clock: Clock) -> PlaneTask:
    """The plane graph to show: the one that the record is for, if it fits the task."""
    labelling = record.labelling(len(task.instance.edges))
    return (labelling and named(task.instance, labelling[0])) or settled(task.instance, clock)


def _judge_claim(task: Task, record: Record, clock: Clock) -> Feedback:
    edges = record.claim or []
    if any(edge >= len(task.instance.edges) for edge in edges):
        raise InputError(_OTHER_GRAPH)
    if not task.is_labelling:
        return judge_claim(task.instance, edges, clock)
    feedback = judge_claim(labelling_in(task, record, clock)[0].instance, edges, clock)
    if feedback.solved and can_be_drawn(task.instance, clock):  # the task itself would have shown a good embedding
        raise InputError(_OTHER_GRAPH)
    return feedback
