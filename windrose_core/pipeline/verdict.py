"""The verdict, and for a "yes" the paper's grid drawing."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from windrose_core.errors import Defect
from windrose_core.explain.reasons import describe, repeat_conflict
from windrose_core.geometry.check import find_fault
from windrose_core.instance import Instance
from windrose_core.model.answer import Conflict
from windrose_core.model.clock import Clock, OutOfTime
from windrose_core.model.collector import collector_paused
from windrose_core.model.component import Component, split_components
from windrose_core.model.drawing import Drawing
from windrose_core.model.obstacle import Obstacle
from windrose_core.plane.darts import PlaneGraph
from windrose_core.plane.grid import draw_on_grid
from windrose_core.plane.packing import pack_on_grid
from windrose_core.result import Result
from windrose_core.search.embed import find_embedding, require_drawable
from windrose_core.search.guess import hinted_bearings
from windrose_core.search.kept_embedding import with_drawn_embedding
from windrose_core.search.repeats import clashing_repeats

# Sees a component's plane graph after each stage of draw_on_grid, and must copy what it keeps.
Observer = Callable[[Component, str, PlaneGraph], None]
Refused = Callable[[Component, Obstacle], None]  # sees what stands behind a "no"

OUT_OF_TIME = "The time limit passed before an answer was found. The graph may or may not be drawable."
SEARCH_SHARE = 0.7  # of the time that is left; the rest is for the picture


def decide(instance: Instance, clock: Clock, *, keep_embedding: bool = False) -> Result:
    """The verdict, with a first conflict for a "no" and no drawing for a "yes"."""
    instance = with_drawn_embedding(instance) if keep_embedding else instance
    return _answer(instance, lambda component: require_drawable(component, clock))


def solve(
    instance: Instance,
    clock: Clock,
    *,
    keep_embedding: bool = False,
    observer: Observer = lambda component, stage, plane: None,
    refused: Refused | None = None,
) -> Result:
    """The verdict, with a first conflict for a "no" and the checked grid drawing for a "yes"."""
    instance = with_drawn_embedding(instance) if keep_embedding else instance
    parts: list[tuple[Component, Drawing]] = []

    def draw_component(component: Component) -> None:
        clock.check()
        embedding = find_embedding(component, hinted_bearings(instance, component), clock)
        parts.append((component, draw_on_grid(component.tail, embedding, clock, partial(observer, component))))

    with collector_paused():
        result = _answer(instance, draw_component, refused)
        if result.verdict != "yes":
            return result
        return replace(result, drawing=checked(instance, pack_on_grid(instance, parts)), style="grid")


def _answer(instance: Instance, settle: Callable[[Component], None], refused: Refused | None = None) -> Result:
    if clash := clashing_repeats(instance):
        return refusal(instance, repeat_conflict(instance, clash))
    for component in split_components(instance):
        try:
            settle(component)
        except Obstacle as obstacle:
            if refused:
                refused(component, obstacle)
            return refusal(instance, describe(instance, component, obstacle))
        except OutOfTime:
            return Result(instance, "unknown", OUT_OF_TIME, instance.notices)
    return Result(instance, "yes", notices=instance.notices)


def refusal(instance: Instance, conflict: Conflict) -> Result:
    return Result(instance, "no", conflict.reason, instance.notices, conflict=conflict)


def checked(instance: Instance, drawing: Drawing, crossings: int = 0) -> Drawing:
    if fault := find_fault(instance, drawing, crossings):
        raise Defect(f"a drawing failed its check: {fault.message}")
    return drawing
