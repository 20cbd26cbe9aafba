"""The last passes, on all components together: what each style adds, packing, rounding and the exact check."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from windrose_core.instance import Instance
from windrose_core.layout.angular.diagonals import on_diagonals
from windrose_core.layout.angular.stubs import angular
from windrose_core.layout.common.hints import Hints
from windrose_core.layout.common.layout import Layout, budgets_for, parts_of
from windrose_core.layout.components import Task
from windrose_core.layout.finish.branches import with_short_branches
from windrose_core.layout.finish.rounding import assembled, finished_drawing
from windrose_core.layout.start.candidates import hinted_drawing
from windrose_core.layout.straight.unbend import straight
from windrose_core.model.answer import Style
from windrose_core.model.clock import Clock, Pausing, finish
from windrose_core.model.drawing import Drawing, Previous

_TOO_LARGE = "The graph is too large or crowded to tidy fully, so this is the best drawing found so far."
_OUT_OF_TIME = "The time limit passed while tidying, so this is the best drawing found so far."
_BEST_SO_FAR = "Time ran short, so this is the best drawing found so far."
_NOT_TIDIED = "Tidying did not give a drawing that passes the check, so this is the grid drawing."
_NOT_STRAIGHT = "No straight-line drawing was found, so some edges keep a bend. One may still exist."
_NOT_IN_TIME = "The time limit passed before the {style} drawing was ready, so this is the tidy one."


class Styled(NamedTuple):
    drawing: Drawing
    style: Style  # the style really drawn
    notices: tuple[str, ...] = ()
    crossings: int = 0
    by_euler: int = 0  # no drawing of the graph has fewer crossings
    by_directions: int = 0  # and none that keeps these directions and rotations


def styled(
    instance: Instance, tasks: Sequence[Task], style: Style, hints: Hints, clock: Clock, grid: Drawing | None
) -> Pausing[Styled | None]:
    """Without the `grid` drawing to fall back on, edges may cross."""
    arranged = [task.best for task in tasks if task.best]
    layouts, is_hurried = [each.layout for each in arranged], any(task.hurried for task in tasks)
    if grid is None:
        crossings, free = sum(each.crossings for each in arranged), replace(instance, outer=())
        drawing = (yield from finished_drawing(free, layouts, hints, crossings)) if len(layouts) == len(tasks) else None
        if drawing is None:
            return None
        notices = (_BEST_SO_FAR,) * (is_hurried or clock.remaining() <= 0)
        bounds = sum(task.by_euler for task in tasks), sum(task.by_directions for task in tasks)
        return Styled(drawing, "tidy", notices, crossings, *bounds)
    found = (
        Styled(grid, "grid") if style == "grid" else (yield from _plane(instance, layouts, style, hints, clock, grid))
    )
    late = () if all(each.is_settled for each in arranged) else (_OUT_OF_TIME if is_hurried else _TOO_LARGE,)
    return found._replace(notices=late + found.notices)


def _plane(
    instance: Instance, layouts: Sequence[Layout], style: Style, hints: Hints, clock: Clock, grid: Drawing
) -> Pausing[Styled]:
    if style == "straight" and (drawing := (yield from straight(instance, grid, layouts, hints, clock))):
        return Styled(with_short_branches(instance, drawing), "straight")
    drawing = yield from finished_drawing(instance, layouts, hints)
    best = Styled(with_short_branches(instance, drawing), "tidy") if drawing else Styled(grid, "grid", (_NOT_TIDIED,))
    if style == "tidy":
        return best
    if style == "angular":
        aligned, own_clock = [], clock.within(clock.remaining() / 2)
        for layout, budget in zip(layouts, budgets_for([layout.part for layout in layouts], own_clock)):
            aligned.append((yield from on_diagonals(layout, hints.within(layout.part), budget)))
        base = (yield from finished_drawing(instance, aligned, hints)) or best.drawing
        if drawing := (yield from angular(instance, base, clock)):
            return Styled(Drawing(drawing.points, drawing.bends), "angular")
    gave_up = style == "straight" and clock.remaining() > 0
    return best._replace(notices=(*best.notices, _NOT_STRAIGHT if gave_up else _NOT_IN_TIME.format(style=style)))


def carry_over(instance: Instance, previous: Previous) -> Drawing | None:
    """The picture before an edit with the new vertices fitted in, at once, if that looks valid. Unchecked."""
    before = [(previous or {}).get(vertex.name) for vertex in instance.vertices]
    if instance.has_pins or not any(before):
        return None
    vertices = tuple(replace(vertex, position=point) for vertex, point in zip(instance.vertices, before))
    hints, layouts = Hints.of(replace(instance, vertices=vertices)), []
    for part in parts_of(instance):
        layout = finish(hinted_drawing(part, hints.within(part))) if part.edges else Layout(part, [0j], {})
        if layout is None:
            return None
        layouts.append(layout)
    return assembled(instance, layouts, hints)
