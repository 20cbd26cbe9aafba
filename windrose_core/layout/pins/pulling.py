"""Pinned vertices: the tidy layouts are pulled onto their positions, ever harder, and then put exactly there."""

from dataclasses import replace
from statistics import median_low

from windrose_core.geometry.check import find_fault
from windrose_core.geometry.floats import as_complex, bounds
from windrose_core.instance import Instance
from windrose_core.layout.common.hints import Hints, Positions, count, extents_of, fit
from windrose_core.layout.common.layout import Layout, budgets_for, drawing_of, layout_of, parts_of
from windrose_core.layout.common.validity import is_drawing
from windrose_core.layout.finish.packing import packed
from windrose_core.layout.pins.given import are_floats, pins_of
from windrose_core.layout.relax.energy import Anchor
from windrose_core.layout.relax.goals import goals_for
from windrose_core.layout.relax.newton import Relaxation
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Clock, Pausing
from windrose_core.model.drawing import Drawing
from windrose_core.model.sizes import Sizes

_WEIGHTS = (3, 30, 300, 3000)  # of a pin, raised in turn so that vertices can get past each other
_STEPS, _SETTLED = 10, 1e-4  # Newton steps for each, and the unrest at which they stop


def pulled(instance: Instance, sizes: Sizes, fresh: Drawing, clock: Clock) -> Pausing[Drawing | None]:
    """From a drawing without crossings, a checked one with the pins exact, or else as near as they came."""
    at, hints = pins_of(instance), Hints.of(instance, extents_of(sizes))
    layouts = [layout_of(part, fresh) for part in parts_of(instance)]
    if not are_floats(at) or not all(is_drawing(layout) for layout in layouts if layout.part.edges):
        return None
    pins = [None if point is None else as_complex(point) for point in at]
    owns = [[pins[vertex] for vertex in layout.part.vertices] for layout in layouts]
    scale = median_low([fit(own, layout.points)[0] for layout, own in zip(layouts, owns) if count(own) > 1] or [1.0])
    placed = []
    for layout, own, budget in zip(layouts, owns, budgets_for([layout.part for layout in layouts], clock)):
        if count(own):
            targets = [None if pin is None else pin * scale for pin in own]
            placed.append((yield from _onto(layout, targets, hints.within(layout.part), budget)))
    if free := packed([layout for layout, own in zip(layouts, owns) if not count(own)], (), hints.sizes):
        (_, high), (low, top) = (bounds([p for layout in some for p in layout.points]) for some in (placed, free))
        placed += [layout.transformed(1, high + 1.5 - complex(low.real, top.imag)) for layout in free]
    near = drawing_of(instance, [replace(layout.transformed(1 / scale), labels=None) for layout in placed], None)
    exact = replace(
        near, points=[pin or point for pin, point in zip(at, near.points)], scale=instance.scale if all(at) else None
    )
    bends = [e.bends if at[e.source] and at[e.target] else found for e, found in zip(instance.edges, near.bends)]
    needed = [given or found for given, found in zip(bends, near.bends)]
    drawings = replace(exact, bends=bends), replace(exact, bends=needed), exact, near
    return next((drawing for drawing in drawings if find_fault(instance, drawing) is None), None)


def _onto(layout: Layout, targets: Positions, hints: Hints, budget: Budget) -> Pausing[Layout]:
    pins = [(vertex, target) for vertex, target in enumerate(targets) if target is not None]
    layout = layout.transformed(1, sum(target - layout.points[vertex] for vertex, target in pins) / len(pins))
    if len(pins) == 1:
        return layout
    relaxation = Relaxation(layout, goals_for(layout.part, hints), budget)
    for weight in _WEIGHTS:
        relaxation.goals.pins = [Anchor(vertex, target, weight, weight) for vertex, target in pins]
        yield from relaxation.settle(_STEPS, _SETTLED)
        relaxation.drop_bends()
    return relaxation.layout
