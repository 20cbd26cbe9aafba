"""Relaxing a planarization so that edges run straight through their crossings.

The two halves of an edge are pulled into line ever harder. Where one still turns at a crossing, it gets a bend
nearby to do the turning.
"""

from cmath import phase
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from windrose_core.layout.common.hints import Hints
from windrose_core.layout.common.layout import Layout, Part
from windrose_core.layout.crossings.polylines import crossing_vertices
from windrose_core.layout.polish.page_fit import widen_gaps
from windrose_core.layout.polish.stages import straighten
from windrose_core.layout.relax.goals import Goals, goals_for
from windrose_core.layout.relax.newton import Relaxation
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Pausing

_SHORTEST_PIECE = 0.9  # between crossings; shorter, and their clearances would buckle the edge
_PULL = 3  # times the usual, towards given positions, which a rerouted edge drags at
_FIRST_WEIGHT = 3.0  # of a turn at a crossing, while bends are still being dropped
_STAGES = ((15.0, 0.35), (80.0, 0.12), (600.0, 9.0))  # a weight, and the turn in radians that then earns a bend
_STEPS, _SETTLED = 10, 1e-3  # Newton steps for each, and the unrest at which they stop


def relaxed(part: Part, start: Layout, paths: Sequence[Sequence[int]], hints: Hints, budget: Budget) -> Pausing[Layout]:
    """`start` is of the planarization, in which `paths` are the part's edges."""
    goals = _goals(part, start.part, paths, hints)
    relaxation = Relaxation(start.at_unit_scale(), goals, budget)
    yield from straighten(relaxation, spare=0.5)
    for goals.in_line_weight, turn in _STAGES:
        yield from relaxation.settle(_STEPS, _SETTLED)
        if goals.page is None:
            yield from widen_gaps(relaxation)
        if budget.is_spent():
            break
        if (bent := _with_bends_for_turns(relaxation.layout, paths, turn)) is not relaxation.layout:
            relaxation = Relaxation(bent, goals, budget)
    return relaxation.layout


def _goals(part: Part, plane: Part, paths: Sequence[Sequence[int]], hints: Hints) -> Goals:
    whole = goals_for(part, hints)
    lengths, headings = [0.0] * len(plane.ends), list[complex | None]([None] * len(plane.ends))
    for path, length, heading in zip(paths, whole.lengths, whole.headings):
        for segment in path:
            lengths[segment], headings[segment] = max(_SHORTEST_PIECE, length / len(path)), heading
    crossings = crossing_vertices(part, plane)
    in_line = [pair for path in paths for pair in pairwise(path) if plane.ends[pair[0]][1] in crossings]
    return replace(
        whole,
        lengths=lengths,
        headings=headings,
        labels={paths[edge][len(paths[edge]) // 2]: size for edge, size in whole.labels.items()},
        in_line=in_line,
        in_line_weight=_FIRST_WEIGHT,
        pull=_PULL * whole.pull,
    )


def _with_bends_for_turns(layout: Layout, paths: Sequence[Sequence[int]], least: float) -> Layout:
    """For each edge, one beside the crossing where it turns most, in the longer of the two segments."""
    points, bent, ends = list(layout.points), dict(layout.bent), layout.part.ends

    def turn(pair: tuple[int, int]) -> float:
        (*_, a, crossing), (_, b, *_) = map(layout.path, pair)
        return abs(phase((points[b] - points[crossing]) / (points[crossing] - points[a])))

    for path in paths:
        pair = max(pairwise(path), key=turn, default=None)
        if pair and turn(pair) > least and (straight := [segment for segment in pair if segment not in bent]):
            segment = max(straight, key=lambda segment: abs(points[ends[segment][0]] - points[ends[segment][1]]))
            bent[segment] = len(points)
            points.append(sum(points[end] for end in ends[segment]) / 2)
    return Layout(layout.part, points, bent) if len(bent) > len(layout.bent) else layout
