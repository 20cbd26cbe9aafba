"""What follows a verdict: measure, explain a "no", lay out. The library, the command and the page all run this."""

from collections.abc import Generator
from dataclasses import replace
from typing import NamedTuple

from windrose_core.geometry.check import find_fault
from windrose_core.model.answer import WITHOUT_BOXES, Style
from windrose_core.model.clock import Clock, finish
from windrose_core.model.drawing import Previous
from windrose_core.model.sizes import Lettering
from windrose_core.pipeline.layering import in_layers
from windrose_core.pipeline.pictures import draw_anyway, explain, restyle, with_close_ups, with_crossings, with_diagram
from windrose_core.result import Result

Pause = float | None  # a moment at which the work may be dropped, or seconds to wait for newer work
Stages = Generator[Result | Pause, None, Result]

# Explaining cannot pause. So for someone who is typing it begins with a short try, and goes on once they have stopped.
_QUICK_SECONDS = 0.1
_QUIET_SECONDS = 0.6
_MENDING_SECONDS = 2  # to find out whether more conflicts remain, which is only an aside

_LARGEST_LAYERED = 6000  # vertices and edges
_TOO_LARGE = f"The layered style takes up to {_LARGEST_LAYERED:,} vertices and edges, so this is the tidy one."


class Wishes(NamedTuple):
    """All that bears on a result, beside the instance."""

    style: Style = "tidy"
    anyway: bool = False
    crossings: bool = False
    lettering: Lettering = Lettering()
    diagram: bool = True  # whether a "no" needs a picture


def present(result: Result, wishes: Wishes, clock: Clock) -> Result:
    """All the stages in one go."""
    return finish(stages(result, wishes, clock))


def stages(result: Result, wishes: Wishes, clock: Clock, previous: Previous = None, *, is_live: bool = False) -> Stages:
    """`result` is from `solve` or `repair`. If someone is watching, it yields results that are not final yet."""
    if wishes.style == "layered":
        if len(result.instance.vertices) + len(result.instance.as_written) <= _LARGEST_LAYERED:
            return (yield from in_layers(result, wishes.lettering, clock))
        result = replace(result, notices=(*result.notices, _TOO_LARGE))
        wishes = wishes._replace(style="tidy", crossings=True)
    if result.verdict == "unknown":
        return result
    if (result.verdict == "no" and wishes.diagram) or wishes.crossings or wishes.style != "grid":
        from windrose_core.measure import measure

        may_box = wishes.style not in WITHOUT_BOXES or (result.verdict == "no" and not wishes.anyway)
        result = replace(result, sizes=measure(result.instance, wishes.lettering, may_box))
    if result.verdict == "no":
        yield result
        result = yield from _way_out(result, wishes, clock, is_live)
    elif wishes.crossings:
        result = replace(result, crossings=0, crossings_minimal=True)
    if result.drawing and not result.has_crossings:
        if is_live and wishes.style != "grid":
            yield _carried_over(result, previous)
        result = yield from restyle(result, wishes.style, clock)
    return result


def _way_out(refusal: Result, wishes: Wishes, clock: Clock, is_live: bool) -> Stages:
    if not (is_live or wishes.crossings or wishes.anyway):
        return explain(refusal, clock, with_picture=wishes.diagram)
    explained = explain(refusal, clock.within(_QUICK_SECONDS if is_live else clock.remaining() / 5), with_picture=False)
    result = replace(explained, notices=refusal.notices)  # a drawing does not show the conflict
    if wishes.crossings:
        result = yield from with_crossings(result, clock, previews=is_live, style=wishes.style)
        if result.drawing:
            return result
    if wishes.anyway:
        yield _QUIET_SECONDS / 4
        return draw_anyway(result, clock)
    if not is_live:
        return explain(result, clock, with_picture=wishes.diagram)
    result = yield from with_diagram(result, clock)
    assert result.conflict is not None
    if not result.conflict.minimal or (result.conflict.embedding_only is None and result.instance.binds_embedding):
        yield result
        yield _QUIET_SECONDS
        result = explain(result, clock, with_picture=False)
    return (yield from _with_mending((yield from with_close_ups(result, clock)), clock))


def _with_mending(result: Result, clock: Clock) -> Stages:
    from windrose_core.explain.conflicts import mending_edges

    assert result.conflict is not None
    mending = mending_edges(result.instance, result.conflict, clock.within(_QUICK_SECONDS))
    if mending is None:
        yield result
        yield _QUIET_SECONDS
        mending = mending_edges(result.instance, result.conflict, clock.within(_MENDING_SECONDS))
    return replace(result, conflict=replace(result.conflict, mending=mending))


def _carried_over(result: Result, previous: Previous) -> Result:
    """The picture before an edit, patched, if that is valid. Otherwise the grid drawing, without its boxes."""
    if previous and not result.set_aside:
        from windrose_core.layout import carry_over  # the first picture of a visit does not wait for the layouts

        drawing = carry_over(result.instance, previous)
        if drawing and not find_fault(result.instance, drawing):
            return replace(result, drawing=drawing, style="tidy")
    return replace(result, sizes=None)
