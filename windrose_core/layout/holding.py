"""The pass that holds a picture to its pins, with and without crossings.

What is pinned stays, and what is new or no longer fits is mended into it. Only if that fails, or the result would be
far harder to read than a fresh layout, is the fresh one shown. A notice tells of every pin that did not hold.
"""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import pairwise
from math import ceil, inf, log10
from typing import NamedTuple

from windrose_core.geometry.check import Fault, count_or_fault
from windrose_core.geometry.exact import on_integers
from windrose_core.geometry.floats import as_complex, as_points
from windrose_core.geometry.tilt import quadrant_along, tilted
from windrose_core.instance import Instance, Point
from windrose_core.layout.common.hints import fit
from windrose_core.layout.common.layout import typical_length
from windrose_core.layout.components import MOST_CROSSINGS
from windrose_core.layout.pins.board import Board, Way, outlines_of
from windrose_core.layout.pins.given import FARTHEST, are_floats, clash, off_their_pins, pins_of, who_gave_way
from windrose_core.layout.pins.mending import mended
from windrose_core.layout.pins.pulling import pulled
from windrose_core.layout.pins.sizing import scale_for, text_size
from windrose_core.layout.styles import Styled
from windrose_core.model.answer import Style
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Clock, Pausing
from windrose_core.model.drawing import Drawing
from windrose_core.model.sizes import Sizes

_MOST_MENDED = 1500  # vertices and edges; a larger picture holds only as it is
_WORK = 600_000  # for each attempt
_ROOMIER = 1.3  # times the scale, which a box that has grown may ask for before a pin gives way
_LEAST_SIZE, _LEAST_IF_STATED = 0.68, 0.3  # of the text in a fresh layout; pins that were typed are worth more
_HAIRS = (1e-5, 1e-8, 1e-11)  # of a typical edge, tried in turn to tilt one that lies along an axis

_IGNORED = "Pins and drags are ignored, because the {style} style places the vertices itself."
_AFRESH = "The picture was laid out afresh, because {reason}."
_NOT_FOUND = "no valid drawing was found with the pinned vertices where they are"
_TOO_SMALL = "its text would be too small with the pinned vertices where they are"


class _Plan(NamedTuple):
    """A drawing with gaps: None for a vertex or an edge that has no place yet."""

    points: Sequence[Point | None]
    bends: Sequence[tuple[Point, ...] | None]
    shares: dict[int, float]


class Holding:
    def __init__(self, instance: Instance, sizes: Sizes, style: Style, clock: Clock, may_cross: bool) -> None:
        self._instance = replace(instance, outer=()) if may_cross else instance
        self._sizes, self._style, self._clock, self._may_cross = sizes, style, clock, may_cross
        self._applies = instance.has_pins and style in ("tidy", "straight")
        self._has_outlines = any(label.outline for label in sizes.vertices)
        self._is_bare = not (instance.scale or self._has_outlines)  # it then gets a scale that suits it
        self._held: Styled | None = None

    def without_layout(self) -> Pausing[Styled | None]:
        """The picture, if most of it is pinned and no fresh layout could be much easier to read."""
        if not self._applies:
            return None
        instance, plan = self._instance, self._plan()
        if 2 * plan.points.count(None) > len(plan.points) and not any(v.spot for v in instance.vertices):
            return None
        self._held = held = yield from self._mended(plan)
        if held is None:
            return None
        is_as_left = instance.scale and not held.notices and None not in plan.points and None not in plan.bends
        is_readable = is_as_left or self._is_bare or text_size(instance, self._sizes, held.drawing) >= _LEAST_SIZE
        return held if is_readable else None

    def given(self, fresh: Styled) -> Pausing[Styled]:
        """The picture, once there is a fresh layout to start from or to compare with."""
        instance, held = self._instance, self._held
        if not instance.has_pins:
            return fresh
        if not self._applies:
            return fresh._replace(notices=(*fresh.notices, _IGNORED.format(style=self._style)))
        is_stated = not any(vertex.spot for vertex in instance.vertices)
        if is_stated and held is None:
            near = None if fresh.crossings else (yield from pulled(instance, self._sizes, fresh.drawing, self._clock))
            held = yield from self._mended(self._plan(near or fresh.drawing))
            if held is None and near and not off_their_pins(instance, near) and not self._has_outlines:
                held = self._checked(near) if self._style == "tidy" or not any(near.bends) else None
        least = _LEAST_IF_STATED if is_stated and not instance.scale else _LEAST_SIZE
        least *= text_size(instance, self._sizes, fresh.drawing)
        if held and (self._is_bare or text_size(instance, self._sizes, held.drawing) >= least):
            return held._replace(by_euler=fresh.by_euler, by_directions=fresh.by_directions)
        reason = _TOO_SMALL if held else clash(instance) or _NOT_FOUND
        return fresh._replace(notices=(*fresh.notices, _AFRESH.format(reason=reason)))

    def _plan(self, fresh: Drawing | None = None) -> _Plan:
        """The pins. With a fresh layout, all else is where that has it, once it is fitted onto them."""
        instance, points = self._instance, pins_of(self._instance)
        vertices, edges = instance.vertices, instance.edges
        bends = [
            e.trail.bends if e.trail else e.bends if vertices[e.source].pinned and vertices[e.target].pinned else None
            for e in edges
        ]
        shares = {index: e.trail.share for index, e in enumerate(edges) if e.trail and e.trail.share is not None}
        if fresh and are_floats([*points, *fresh.points]):
            scale, shift = fit(list(map(as_complex, fresh.points)), [pin and as_complex(pin) for pin in points])

            def fitted(some: Sequence[Point]) -> tuple[Point, ...]:
                if abs(scale - 1) + abs(shift) < 1e-9:
                    return tuple(some)
                return tuple(as_points([as_complex(point) * scale + shift for point in some], None))

            points = [pin or point for pin, point in zip(points, fitted(fresh.points))]
            bends = [given or fitted(found) for given, found in zip(bends, fresh.bends)]
        return _Plan(points, [None if some and self._style == "straight" else some for some in bends], shares)

    def _mended(self, plan: _Plan) -> Pausing[Styled | None]:
        """First only those give way that nobody put there, then the picture grows a little, and last any may."""
        instance = self._instance
        whole = None
        if None not in plan.points:
            lines = [bends or () for bends in plan.bends]
            if whole := self._checked(Drawing(list(filter(None, plan.points)), lines, instance.scale, plan.shares)):
                plan = plan._replace(
                    points=whole.drawing.points,
                    bends=[new if old else old for old, new in zip(plan.bends, whole.drawing.bends)],
                )
        everywhere = [*plan.points, *(bend for bends in plan.bends for bend in bends or ())]
        if len(plan.points) + len(plan.bends) > _MOST_MENDED or not are_floats(everywhere):
            return None if self._has_outlines and None in plan.bends else whole
        if whole and None not in plan.bends and not self._has_outlines:
            return whole
        firm = {v for v, each in enumerate(instance.vertices) if each.pinned or (each.spot and each.spot.by_hand)}
        stated = [at if v.pinned or not instance.scale else None for v, at in zip(instance.vertices, plan.points)]
        scale = scale_for(instance, self._sizes, stated, instance.scale)
        if not 1 / FARTHEST < scale < FARTHEST:
            return whole
        attempts = [(1.0, firm), *([(_ROOMIER, firm), (1.0, set())] if firm else ())]
        for factor, staying in attempts:
            drawing = yield from self._attempt(plan, scale * factor, staying, whole is not None)
            if held := drawing and self._checked(drawing):
                return held._replace(notices=who_gave_way(instance, held.drawing))
        return None

    def _attempt(self, plan: _Plan, scale: float, firm: Collection[int], is_checked: bool) -> Pausing[Drawing | None]:
        instance, budget = self._instance, Budget(inf, self._clock)
        may_bend = self._style != "straight"
        board = Board(instance, self._sizes, outlines_of(self._sizes), budget, self._may_cross, may_bend)
        pixels = {vertex: as_complex(point) * scale for vertex, point in enumerate(plan.points) if point}
        for vertex in sorted(pixels, key=lambda vertex: vertex not in firm):
            if not board.overlaps(vertex, pixels[vertex]):
                board.points[vertex] = pixels[vertex]
            elif vertex in firm:
                return None
        for index, (edge, bends) in enumerate(zip(instance.edges, plan.bends)):
            if bends is not None and edge.source in board.points and edge.target in board.points:
                line = [pixels[edge.source], *(as_complex(bend) * scale for bend in bends), pixels[edge.target]]
                if board.still_fits(index, line, is_checked):
                    board.ways[index] = Way(line, plan.shares.get(index))
            yield
        budget.work, kept = _WORK, dict(board.ways)
        order = sorted(range(len(instance.edges)), key=lambda edge: plan.bends[edge] is None)
        if not (found := (yield from mended(board, pixels, order, firm))):
            return None

        def rounded(some: Sequence[complex]) -> tuple[Point, ...]:
            return tuple(as_points([pixel / scale for pixel in some], max(0, ceil(log10(scale) + 2))))

        placed = sorted(found.points.items())
        points = [(at == pixels.get(v) and plan.points[v]) or rounded([at])[0] for v, at in placed]
        ways = [way for _, way in sorted(found.ways.items())]
        lines = [(plan.bends[e] or ()) if way is kept.get(e) else rounded(way.line[1:-1]) for e, way in enumerate(ways)]
        # Labels stand on their edges only where the others do.
        shares = {edge: way.share for edge, way in enumerate(ways) if way.share is not None and plan.shares}
        return Drawing(points, lines, instance.scale, shares)

    def _checked(self, drawing: Drawing) -> Styled | None:
        """An edge may lie along the middle of its half-plane, since it can be tilted by a hair."""
        instance, drawings = self._instance, iter([drawing])
        lines = drawing.polylines(instance)
        if any(a[0] == b[0] or a[1] == b[1] for line in lines for a, b in pairwise(line)):
            if not are_floats(drawing.points) or any(
                quadrant_along(edge.direction, line) is None
                for edge, line in zip(instance.edges, on_integers(instance, drawing)[1])
            ):
                return None
            length = typical_length(list(map(as_complex, drawing.points)), [edge.ends for edge in instance.edges])
            drawings = (tilted(instance, drawing, 10.0 ** ceil(log10(length * hair))) for hair in _HAIRS)
        for each in drawings:
            found = count_or_fault(instance, each, MOST_CROSSINGS * self._may_cross)
            if not isinstance(found, Fault):
                return Styled(each, self._style, (), found, 0, int(not instance.binds_embedding))
        return None
