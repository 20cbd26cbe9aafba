"""The stages that give a result its picture. They import their algorithms late, since a verdict needs none of them."""

from collections.abc import Generator, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from windrose_core.geometry.check import find_fault
from windrose_core.instance import Instance
from windrose_core.model.answer import WITHOUT_BOXES, Change, Style
from windrose_core.model.clock import Clock, OutOfTime, Pausing, finish, shown_as
from windrose_core.model.drawing import Drawing
from windrose_core.model.sizes import Lettering, Sizes
from windrose_core.model.wording import edge_in_words, listing
from windrose_core.pipeline.verdict import SEARCH_SHARE, checked, solve
from windrose_core.result import Result

if TYPE_CHECKING:
    from windrose_core.layout import Styled

_NOT_MINIMAL = "Time ran out, so this is the smallest conflict found so far. It may not be minimal."
NOT_FEWEST = "Time ran out, so it is not proved that no repair changes fewer edges."
_NOT_MAXIMAL = "Time ran out, so more edges may have been set aside than need be."
_OUTER_LEFT_FREE = "The given outer face was left free."
_NOT_CROSSED = "No drawing with crossings was found in time. The graph may be too large for one."


def _sizes(result: Result, may_box: bool = True) -> Sizes:
    from windrose_core.measure import measure

    return result.sizes or measure(result.instance, Lettering(), may_box)


def restyle(result: Result, style: Style, clock: Clock) -> Pausing[Result]:
    """The same result with its grid drawing redrawn in a style."""
    if result.drawing is None or result.has_crossings:
        return result
    if style == "grid" and not result.instance.has_pins:
        return result
    from windrose_core.layout import lay_out

    clock.report("Tidying the drawing")
    (instance, grid), kept, sizes = result.checked_part, result.kept_edges, _sizes(result, style not in WITHOUT_BOXES)
    styled = yield from shown_as(lay_out(instance, sizes.with_edges(kept), style, clock, grid=grid), lambda _: None)
    assert styled is not None
    drawing = checked(instance, styled.drawing).with_straight_edges(kept, len(result.instance.edges))
    return replace(result, drawing=drawing, style=styled.style, notices=result.notices + styled.notices, sizes=sizes)


def explain(result: Result, clock: Clock, *, with_picture: bool = True) -> Result:
    """A "no" with its conflict made minimal, and with a picture to show it in."""
    if result.conflict is None:
        return result
    from windrose_core.explain.conflicts import minimal_conflict

    conflict = minimal_conflict(result.instance, result.conflict, clock.within(SEARCH_SHARE * clock.remaining()))
    notices = result.notices if conflict.minimal else (*result.notices, _NOT_MINIMAL)
    result = replace(result, conflict=conflict, reason=conflict.reason, notices=notices)
    return finish(with_close_ups(finish(with_diagram(result, clock)), clock)) if with_picture else result


def with_diagram(result: Result, clock: Clock) -> Pausing[Result]:
    from windrose_core.layout import diagram

    sizes = _sizes(result)
    return replace(result, diagram=(yield from diagram(result.instance, clock, sizes)), sizes=sizes)


def with_close_ups(result: Result, clock: Clock) -> Pausing[Result]:
    """A "no" with its conflict drawn on its own."""
    from windrose_core.explain.close_ups import close_ups

    return replace(result, close_ups=(yield from close_ups(result, partial(best_drawing, clock=clock), clock)))


def best_drawing(instance: Instance, may_cross: bool, clock: Clock) -> Pausing[Drawing]:
    """For an explanation: a tidy one if there is one. Otherwise one with few crossings, or else a diagram."""
    from windrose_core.layout import diagram
    from windrose_core.measure import measure

    solved = replace(solve(instance, clock), sizes=measure(instance, Lettering(labels=False), may_box=False))
    if may_cross and solved.verdict == "no":
        solved = yield from shown_as(with_crossings(solved, clock), lambda _: None)
    drawing = (yield from restyle(solved, "tidy", clock)).drawing
    return Drawing(drawing.points, drawing.bends) if drawing else (yield from diagram(instance, clock))


def draw_anyway(result: Result, clock: Clock) -> Result:
    """A "no" with a grid drawing of all but a few edges."""
    if result.verdict != "no":
        return result
    from windrose_core.explain.set_aside import drawable_edges

    instance = result.instance
    kept, is_maximal = drawable_edges(instance, clock.within(SEARCH_SHARE * clock.remaining()))
    rest = solve(instance.with_edges(kept), clock)
    if rest.drawing is None:
        return replace(result, notices=(*result.notices, "The time limit passed before it was drawn anyway."))
    aside = tuple(sorted(set(range(len(instance.edges))).difference(kept)))
    drawing = rest.drawing.with_straight_edges(kept, len(instance.edges))
    notices = result.notices if is_maximal else (*result.notices, _NOT_MAXIMAL)
    return replace(result, notices=notices, drawing=drawing, style="grid", set_aside=aside)


def with_crossings(
    result: Result, clock: Clock, *, previews: bool = False, style: Style = "tidy"
) -> Generator[Result | None, None, Result]:
    """A "no" drawn with its directions and few crossings. It yields None to pause, and any previews."""
    from windrose_core.explain.cycle_breaking import without_cycles
    from windrose_core.explain.repairs import planar_if_as_few
    from windrose_core.layout import lay_out

    clock.report("Drawing with few crossings")
    asked, sizes = result.instance, _sizes(result)

    def drawn(styled: "Styled") -> Result:
        count = styled.crossings
        drawing = checked(replace(acyclic.instance, outer=()), styled.drawing, count)
        notices = (*result.notices, *_given_up(asked, acyclic.instance, acyclic.changes))
        notices += (NOT_FEWEST,) * bool(acyclic.changes and not acyclic.fewest)
        notices += (_OUTER_LEFT_FREE,) * bool(asked.outer and find_fault(acyclic.instance, drawing, count))
        # Other changes of as many directions might save a crossing.
        is_minimal = count <= (styled.by_directions if acyclic.instance == asked else styled.by_euler)
        changed = replace(
            result, changes=acyclic.changes, fewest_changes=acyclic.fewest, style=styled.style, sizes=sizes
        )
        return replace(
            changed, notices=notices + styled.notices, drawing=drawing, crossings=count, crossings_minimal=is_minimal
        )

    with suppress(OutOfTime):
        acyclic = without_cycles(asked, clock)
        if acyclic.changes and not (result.conflict and result.conflict.beyond_repair):
            acyclic = planar_if_as_few(asked, acyclic, clock)
        work = lay_out(acyclic.instance, sizes, style, clock, held=acyclic.held, previews=previews)
        if styled := (yield from shown_as(work, drawn)):
            return drawn(styled)
    return replace(result, notices=(*result.notices, _NOT_CROSSED))


def _given_up(asked: Instance, drawn: Instance, changes: Sequence[Change]) -> Iterator[str]:
    if locked := [edge_in_words(asked, edge) for edge, _, _ in changes if asked.edges[edge].locked]:
        yield f"Locked edges form a cycle or clash, so the direction of {listing(locked)} was changed."
    if freed := [before.in_words for before, after in zip(asked.vertices, drawn.vertices) if before != after]:
        yield f"The directions rule out the given order of the edges at {listing(freed)}, so it was left free."
