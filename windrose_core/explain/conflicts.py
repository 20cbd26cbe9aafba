"""Making a conflict minimal, and finding out how far it reaches."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from windrose_core.explain.cases import failing_cases, with_faces
from windrose_core.explain.reasons import cases_reason, describe, kuratowski_reason
from windrose_core.explain.shrink import incident_edges, neighbourhoods, shrink
from windrose_core.instance import Instance
from windrose_core.model.answer import Conflict
from windrose_core.model.clock import Clock, OutOfTime
from windrose_core.model.component import split_components
from windrose_core.model.obstacle import Obstacle
from windrose_core.search.embed import require_drawable
from windrose_core.search.planarity import FEWEST_EXTRA_EDGES, planar_embedding
from windrose_core.search.repeats import clashing_repeats, repeat_groups

_NEIGHBOURHOOD = 120  # edges


def find_conflict(instance: Instance, edges: Iterable[int] | None, clock: Clock) -> Conflict | None:
    """Why these edges, none of them a repeat, cannot be drawn; or None if they can."""
    for component in split_components(instance, edges):
        try:
            require_drawable(component, clock)
        except Obstacle as obstacle:
            is_part = edges is not None and len(obstacle.edges) < len(instance.edges)
            return describe(instance, component, obstacle, is_part=is_part)
    return None


def minimal_conflict(instance: Instance, first: Conflict, clock: Clock) -> Conflict:
    """Shrink a conflict, as far as time allows."""
    if first.kind == "repeat":
        return replace(first, minimal=True, embedding_only=False if instance.binds_embedding else None)
    clock.report("Looking for the smallest conflict")
    best, kuratowski, minimal, tally = first, None, False, ""

    def test(edges: list[int]) -> Sequence[int] | None:
        """It keeps each smaller conflict in `best`, since time may run out at any point."""
        nonlocal best
        found = find_conflict(instance, edges, clock)
        best = found or best
        return found.edges if found else None

    with suppress(OutOfTime):
        # No direction mends a non-planar graph, so that is the thing to show first.
        kuratowski = kuratowski_conflict(instance, clock.within(clock.remaining() / 2))
        best = kuratowski or best
        if not _is_one_cycle(instance, best.edges):
            for ball in _small_parts(instance, best.edges):
                if test(ball):
                    break
            shrink(instance, best.edges, test, paths_are_whole=not instance.binds_embedding)
        minimal = True
        if best is not kuratowski and best.kind != "cycle":
            test(list(best.edges))  # the reason may still speak of edges that have gone since
        if best.kind == "subgraph" and (cases := failing_cases(next(split_components(instance, best.edges)), clock)):
            tally = " " + cases_reason(cases, len(with_faces(cases)))

    reason, embedding_only = best.reason + tally, None
    if kuratowski and best is not kuratowski:
        reason += " Besides, t" + kuratowski.reason[1:]
    if instance.binds_embedding:
        embedding_only = False if kuratowski else _another_embedding_would_do(instance, clock)
        if embedding_only is not None and not kuratowski:
            reason += " Another embedding would do." if embedding_only else " No other embedding would do either."
    beyond_repair = first.beyond_repair or best.beyond_repair or kuratowski is not None
    beyond_repair |= all(instance.edges[edge].locked for edge in best.edges)
    return replace(best, reason=reason, minimal=minimal, embedding_only=embedding_only, beyond_repair=beyond_repair)


def mending_edges(instance: Instance, conflict: Conflict, clock: Clock) -> tuple[int, ...] | None:
    """The conflict's edges without which the whole graph can be drawn. None if it is not found out."""
    doubtful, mending = list(conflict.edges), []
    try:
        while doubtful:
            edge = doubtful.pop()
            rest = [index for index in range(len(instance.edges)) if index != edge]
            if repeat_groups(remainder := instance.with_edges(rest)):
                if clashing_repeats(remainder):
                    continue
                return None  # they would have to be merged first
            if other := find_conflict(instance, rest, clock):
                doubtful = sorted(set(doubtful).intersection(other.edges))
            else:
                mending.append(edge)
    except OutOfTime:
        return None
    return tuple(reversed(mending))


def kuratowski_conflict(instance: Instance, clock: Clock) -> Conflict | None:
    """A subdivision of K5 or K3,3; None if the graph is planar or none was found in time."""

    def test(edges: list[int]) -> Sequence[int] | None:
        return None if planar_embedding([instance.edges[index].ends for index in edges], clock) else edges

    with suppress(OutOfTime):
        for component in split_components(instance):
            edges = component.edges
            if len(edges) >= len(component.vertices) + FEWEST_EXTRA_EDGES and test(edges):
                edges = shrink(instance, edges, test, paths_are_whole=True)
                return Conflict("nonplanar", tuple(sorted(edges)), kuratowski_reason(instance, edges))
    return None


def _small_parts(instance: Instance, edges: Sequence[int]) -> Iterable[list[int]]:
    """Parts of a large conflict to try first: most conflicts are local, and small tests are cheap."""
    if len(edges) <= 2 * _NEIGHBOURHOOD:
        return ()
    return islice(neighbourhoods(instance, edges, _NEIGHBOURHOOD), len(edges) // 10)


def _is_one_cycle(instance: Instance, edges: Sequence[int]) -> bool:
    """A conflict like that is minimal, since a path can always be drawn."""
    return all(len(pair) == 2 for pair in incident_edges(instance, edges).values())


def _another_embedding_would_do(instance: Instance, clock: Clock) -> bool | None:
    clock.report("Trying other embeddings")
    try:
        return find_conflict(instance.with_free_embedding(), None, clock) is None
    except OutOfTime:
        return None
