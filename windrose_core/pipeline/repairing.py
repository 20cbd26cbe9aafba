"""A "yes" for the instance with the fewest directions changed."""

from dataclasses import replace

from windrose_core.instance import Instance
from windrose_core.model.answer import Conflict
from windrose_core.model.clock import Clock, OutOfTime
from windrose_core.pipeline.pictures import NOT_FEWEST, explain
from windrose_core.pipeline.verdict import SEARCH_SHARE, decide, refusal, solve
from windrose_core.result import Result
from windrose_core.search.kept_embedding import with_drawn_embedding


def repair(instance: Instance, clock: Clock, *, keep_embedding: bool = False) -> Result:
    """Like `solve`. It is a "no" if no change helps."""
    from windrose_core.explain.repairs import find_repair

    instance = with_drawn_embedding(instance) if keep_embedding else instance
    too_late = Result(instance, "unknown", "The time limit passed before a repair was found.", instance.notices)
    try:
        found = find_repair(instance, clock.within(SEARCH_SHARE * clock.remaining()))
    except OutOfTime:
        return too_late
    if found is None:
        return _beyond_repair(instance, clock)
    result = solve(found.instance, clock)
    if result.verdict == "unknown":
        return too_late
    notices = result.notices if found.fewest else (*result.notices, NOT_FEWEST)
    return replace(result, notices=notices, changes=found.changes, fewest_changes=found.fewest)


def _beyond_repair(instance: Instance, clock: Clock) -> Result:
    result = decide(instance, clock)
    if result.conflict is None:  # out of time, but the failed repair is a proof too
        result = refusal(instance, Conflict("subgraph", tuple(range(len(instance.edges))), "It cannot be drawn."))
    result = explain(result, clock)
    holding = ["the locked edges"] * any(edge.locked for edge in instance.edges)
    holding += ["the given embedding"] * instance.binds_embedding
    proviso = f" while keeping {' and '.join(holding)}" if holding else ", since the graph is not planar"
    return replace(result, reason=f"No change of directions can mend this{proviso}. {result.reason}")
