"""Arranging a plane graph, and the one place that chooses how: in rows if its edges flow one way, or else relaxed.

Before: the grid drawing of a component, or of its planarization. After: a valid layout in floats. Without crossings,
its edges bend once at most.
"""

from collections.abc import Sequence
from dataclasses import replace
from math import inf
from random import Random
from typing import NamedTuple

from windrose_core.geometry.check import Fault, count_or_fault
from windrose_core.geometry.floats import bounds
from windrose_core.geometry.proximity import nearest_gaps
from windrose_core.layout.common.hints import Hints, count
from windrose_core.layout.common.layout import MOST_WORK, Layout, Part
from windrose_core.layout.common.sectors import flow_of
from windrose_core.layout.common.validity import is_drawing
from windrose_core.layout.crossings.plane import Plane
from windrose_core.layout.crossings.polylines import without_crossing_vertices
from windrose_core.layout.crossings.relaxing import relaxed
from windrose_core.layout.finish.orientation import upright
from windrose_core.layout.polish.stages import polish, remove_all_bends
from windrose_core.layout.relax.bends import without_needless_bends
from windrose_core.layout.relax.goals import goals_for
from windrose_core.layout.relax.newton import Relaxation
from windrose_core.layout.rows.arrange import in_rows
from windrose_core.layout.start.candidates import hinted_drawing, starting_layouts
from windrose_core.model.answer import Style
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Pausing
from windrose_core.model.directions import ANY, EAST, NORTH, SOUTH, WEST

_ROWS_SHARE = 3  # times the budget, since rows cannot stop halfway as relaxing can
_TRIAL_STEPS = 4  # Newton steps after which rival starts are compared
_SPRAWL_COST = 0.1  # between embeddings of about equal energy, it picks the more compact

# For planarizations.
LARGE, _PATIENCE = 400, 2  # edges from which people expect to wait, and how many times as long
_ROWS_WORK = 2_500_000  # a few seconds
_WORK_PER_POINT, _MOST_RELAXING = 7000, 3_000_000  # about 60 Newton steps, within a few seconds
_JITTER = 2e-4  # in a symmetric picture, three edges may meet in a point; it is less than an upright edge's tilt
_DENSE = 0.55  # crossings an edge; with more, rows need more bends than they give order
_MOST_RELAXED = 800  # crossings; with more, relaxing does not get far
_MOST_BENDS, _SPARE_BENDS = 0.6, 4  # for each edge, and in all; rows with more are hard to follow


class Arranged(NamedTuple):
    layout: Layout
    crossings: int = 0
    is_settled: bool = True  # no budget or time limit cut it short


def counted(layout: Layout, most: float) -> Arranged | None:
    """None unless it passes the exact checker, with at most so many crossings."""
    found = count_or_fault(layout.part.component.as_instance(), layout.as_drawing(), most)
    return None if isinstance(found, Fault) else Arranged(layout, found)


def arranged(
    part: Part, plane: Plane, hints: Hints, budget: Budget, style: Style, known: Arranged | None = None
) -> Pausing[Arranged | None]:
    """A planarization brings its own budget, and gives the layout that is `known` if it finds no better one."""
    own = [way for edge, way in enumerate(part.directions) if edge not in hints.sizes.bundles]
    flow = flow_of(own or part.directions) if count(hints.given) < 2 else None
    if plane.paths:
        return (yield from _with_crossings(part, plane, flow, hints, budget, known))
    if budget.is_spent():
        return Arranged(plane.grid.at_unit_scale(), is_settled=False)
    if not budget.pays_for_steps(len(part.vertices)):
        hinted = yield from hinted_drawing(part, hints)
        return Arranged((hinted or without_needless_bends(plane.grid)[0]).at_unit_scale(), is_settled=False)
    layout, is_settled = None, True
    if flow:
        starts = yield from starting_layouts(plane.grid, hints, budget, flow)
        ample = Budget(min(_ROWS_SHARE * budget.work, MOST_WORK), budget.clock.within(0.7 * budget.clock.remaining()))
        rows = yield from in_rows(part, starts, flow, hints.sizes, ample, most_bends=int(style == "tidy"))
        layout = Layout(part, rows.points, rows.bent, labels=rows.labels) if rows else None
    if layout is None or not is_drawing(layout):
        starts = yield from starting_layouts(plane.grid, hints, budget)
        layout, is_settled = yield from polish((yield from _relax(starts, hints, budget)))
    return Arranged(layout if count(hints.given) > 1 else upright(layout), 0, is_settled)


def _relax(starts: Sequence[Layout], hints: Hints, budget: Budget) -> Pausing[Relaxation]:
    directions = set(starts[0].part.directions)
    if directions <= {NORTH, SOUTH, ANY} or directions <= {EAST, WEST, ANY}:  # then it has a drawing without bends
        relaxation = yield from _most_promising(starts, hints, budget, loose_bends=True)
        if (yield from remove_all_bends(relaxation, spare=0.4)):
            return relaxation
    return (yield from _most_promising(starts, hints, budget, loose_bends=False))


def _most_promising(starts: Sequence[Layout], hints: Hints, budget: Budget, loose_bends: bool) -> Pausing[Relaxation]:
    goals = replace(goals_for(starts[0].part, hints), loose_bends=loose_bends)
    rivals = []
    for start in starts:
        rivals.append(rival := Relaxation(start, goals, budget))
        for _ in range(_TRIAL_STEPS if len(starts) > 1 else 0):
            rival.drop_bends()
            yield from rival.settle(1, 0)
    return min(rivals, key=lambda rival: rival.energy + _SPRAWL_COST * _sprawl(rival.layout))


def _sprawl(layout: Layout) -> float:
    points = layout.points[: len(layout.part.vertices)]
    middle = sum(points) / len(points)
    return sum(abs(point - middle) for point in points)


def _with_crossings(
    part: Part, plane: Plane, flow: int | None, hints: Hints, budget: Budget, known: Arranged | None
) -> Pausing[Arranged | None]:
    grid, most, found = plane.grid, known.crossings if known else inf, []
    density = plane.crossings / len(part.edges) if plane.crossings < _MOST_RELAXED else 0
    yield
    if flow and density <= _DENSE:
        budget.work = _ROWS_WORK if density < _DENSE / 2 else _ROWS_WORK / 2  # relaxing is then likely to follow
        rows = yield from in_rows(part, [grid], flow, hints.sizes, budget, paths=plane.paths)
        if rows and (crossed := counted(_jittered(rows, flow), most)):
            bends = len(rows.points) - len(part.vertices)
            # Relaxing leaves far less room for boxes and labels, so with those any number of bends is better.
            is_calm = hints.sizes.has_text or bends <= _MOST_BENDS * len(part.edges) + _SPARE_BENDS
            if crossed.crossings <= plane.crossings and is_calm:
                return crossed
            found.append(crossed)
    most_work = _MOST_RELAXING * (_PATIENCE if len(part.edges) > LARGE else 1)
    budget.work = min(most_work, _WORK_PER_POINT * (len(grid.points) + 25))
    is_affordable = budget.pays_for_steps(7 * len(grid.points))
    if is_affordable or not (found or known):
        layout = (yield from relaxed(part, grid, plane.paths, hints, budget)) if is_affordable else grid.at_unit_scale()
        for boldness in 1.0, 1e-4:
            if crossed := counted((yield from without_crossing_vertices(part, layout, plane.paths, boldness)), most):
                found.append(crossed)
                break
    return max(found, key=lambda crossed: _legibility(crossed.layout) / (crossed.crossings + 1) ** 3, default=known)


def _legibility(layout: Layout) -> float:
    """How far apart the more crowded vertices are once the whole fits a page, less for each bend."""
    vertices, (low, high) = layout.points[: len(layout.part.vertices)], bounds(layout.points)
    gaps = sorted(nearest_gaps([(100 * point.real, 100 * point.imag) for point in vertices], 300))
    bends = (len(layout.points) - len(vertices)) / len(layout.part.edges)
    return gaps[len(gaps) // 5] / abs(high - low) / (1 + bends)


def _jittered(layout: Layout, flow: int) -> Layout:
    random, across = Random(0), 1 if flow in (NORTH, SOUTH) else 1j
    return layout.moved_to([point + across * random.uniform(-_JITTER, _JITTER) for point in layout.points])
