"""The claim that a graph cannot be drawn. Any minimal conflict proves it, and nothing less or more will do."""

from collections.abc import Iterable, Sequence

from windrose_core.explain.conflicts import find_conflict, minimal_conflict
from windrose_core.explain.reasons import repeat_conflict
from windrose_core.instance import Instance
from windrose_core.model.answer import Conflict
from windrose_core.model.clock import Clock
from windrose_core.model.wording import edge_in_words
from windrose_core.search.repeats import clashing_repeats
from windrose_core.teaching.exercise.task import Feedback


def conflict_among(instance: Instance, edges: Iterable[int], clock: Clock) -> Conflict | None:
    """Why these edges cannot be drawn alone, if so. The conflict's edges count within them."""
    part = instance.with_edges(edges)
    clash = clashing_repeats(part)
    return repeat_conflict(part, clash) if clash else find_conflict(part, None, clock)


def can_be_drawn(instance: Instance, clock: Clock) -> bool:
    return conflict_among(instance, range(len(instance.edges)), clock) is None


def a_minimal_conflict(instance: Instance, clock: Clock) -> Conflict | None:
    first = conflict_among(instance, range(len(instance.edges)), clock)
    return first and minimal_conflict(instance, first, clock)


def judge_claim(instance: Instance, edges: Sequence[int], clock: Clock) -> Feedback:
    """It looks at the selected edges alone."""
    if not edges:
        return Feedback("No edge is selected.")
    conflict = conflict_among(instance, edges, clock)
    if conflict is None:
        return Feedback("The selected edges can be drawn together.")
    for spare in edges:
        if conflict_among(instance, [edge for edge in edges if edge != spare], clock):
            name = edge_in_words(instance, spare)
            return Feedback(f"The selected edges fail even without {name}, so they are not minimal.", edges=(spare,))
    return Feedback(f"These edges cannot be drawn together, and each is needed. {conflict.reason}", solved=True)
