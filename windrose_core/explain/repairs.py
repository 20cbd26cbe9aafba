"""Changing the fewest directions so that an instance can be drawn."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import reduce
from operator import and_
from typing import NamedTuple

from windrose_core.clock import Clock, OutOfTime
from windrose_core.component import Component, split_components
from windrose_core.directions import ANY, EAST, NORTH, SOUTH, WEST, opposite
from windrose_core.explain.wishes import ever_fewer_broken
from windrose_core.instance import Edge, Instance
from windrose_core.obstacle import Obstacle
from windrose_core.plane.darts import Embedding
from windrose_core.result import Change
from windrose_core.search.chords import ChordSearch
from windrose_core.search.embed import require_drawable
from windrose_core.search.guess import guess_embedding
from windrose_core.search.pendants import pendant_edges, without
from windrose_core.search.planarity import FEWEST_EXTRA_EDGES, require_planar
from windrose_core.search.repeats import direction_from, first_of_each_pair, repeat_groups
from windrose_core.search.sat import TRUE, Formula
from windrose_core.search.upward import narrowed


class Repair(NamedTuple):
    instance: Instance
    changes: tuple[Change, ...]
    fewest: bool


class _Wish(NamedTuple):
    dart: int
    direction: int
    literal: int


def find_repair(instance: Instance, clock: Clock) -> Repair | None:
    """None if no change to the unlocked edges helps. Raises OutOfTime only before any repair is known."""
    clock.report("Looking for a repair")
    repeats = {group[0]: group for group in repeat_groups(instance)}
    faulty = [
        component
        for component in split_components(instance, first_of_each_pair(instance))
        if not repeats.keys().isdisjoint(component.edges) or not _is_drawable(component, clock)
    ]
    quadrant_of: dict[int, int] = {}
    fewest = True
    for done, component in enumerate(faulty):
        try:
            mender = _Mender(instance, component, repeats, clock)
            found = mender.solve(clock.remaining() / (len(faulty) - done))
        except Obstacle:
            return None
        if found is None:
            return None
        fewest &= mender.is_proved
        quadrant_of.update(
            (component.edges[wish.dart >> 1], found.quadrant[wish.dart]) for wish in mender.wishes
        )
    return Repair(*_apply(instance, quadrant_of, repeats), fewest)


def _is_drawable(component: Component, clock: Clock) -> bool:
    try:
        require_drawable(component, clock)
    except Obstacle:
        return False
    return True


class _Mender:
    """The chord method with every direction allowed, and a wish for each edge to keep its own."""

    def __init__(
        self, instance: Instance, component: Component, repeats: dict[int, list[int]], clock: Clock
    ) -> None:
        has_repeats = not repeats.keys().isdisjoint(component.edges)
        narrow = component if has_repeats else narrowed(component)
        is_narrowed, component = narrow is not component, narrow
        pendants = set() if has_repeats else pendant_edges(component)
        core = guess_embedding(component, without(component.around, pendants), {})
        if len(component.edges) >= len(component.vertices) + FEWEST_EXTRA_EDGES:
            require_planar(component.tail, core.around, clock)
        # Where all edges flow along one axis, the only change that matters is to reverse one.
        allowed = [
            direction | opposite(direction) if is_narrowed else ANY for direction in component.direction
        ]
        self._clock = clock
        self._formula = Formula(clock)
        self._search = ChordSearch(replace(component, direction=allowed), core, self._formula)
        self.is_proved = False
        self.wishes: list[_Wish] = []
        for number, first in enumerate(component.edges):
            for index in repeats.get(first, [first]) if number not in pendants else ():
                own = direction_from(instance, index, instance.edges[first].source)
                direction = component.direction[2 * number] if is_narrowed else own
                self.wishes.append(self._wish(2 * number, direction, instance.edges[index].locked))

    def _wish(self, dart: int, direction: int, is_locked: bool = False) -> _Wish:
        literal = TRUE if is_locked else self._formula.new_literal(True)
        self._search.orders.confine(dart, direction, literal)
        return _Wish(dart, direction, literal)

    def solve(self, seconds_to_improve: float) -> Embedding | None:
        best = None
        unlocked = [wish for wish in self.wishes if wish.literal != TRUE]
        improving = self._clock.within(seconds_to_improve)
        try:
            for best in self._improve(unlocked):  # noqa: B007
                self._formula.clock = improving
        except OutOfTime:
            if best is None:
                raise
            return best
        if best is None:
            return None
        self.is_proved = True
        with suppress(OutOfTime):
            best = self._prefer_neighbours(best, unlocked)
        return best

    def _improve(self, wishes: list[_Wish]) -> Iterator[Embedding]:
        literals = [wish.literal for wish in wishes]
        return ever_fewer_broken(self._search, self._formula, literals, lambda found: _broken(wishes, found))

    def _prefer_neighbours(self, best: Embedding, unlocked: list[_Wish]) -> Embedding:
        """With no more changes than the best, turn as few edges as possible right round."""
        near = [self._wish(wish.dart, _widened(wish.direction)) for wish in unlocked]
        if _broken(near, best):
            budget = len(_broken(unlocked, best))
            self._formula.add([self._formula.at_most([-wish.literal for wish in unlocked], budget)])
            *_, best = self._improve(near)
        return best


def _broken(wishes: list[_Wish], embedding: Embedding) -> list[int]:
    return [wish.literal for wish in wishes if not wish.direction >> embedding.quadrant[wish.dart] & 1]


def _widened(direction: int) -> int:
    """A direction together with the quadrants beside it."""
    return (direction | direction << 1 | direction >> 1 | direction << 3 | direction >> 3) & ANY


def _apply(
    instance: Instance, quadrant_of: dict[int, int], repeats: dict[int, list[int]]
) -> tuple[Instance, tuple[Change, ...]]:
    """Redirect the edges that disagree with the solution. Repeats then agree, and become one edge."""
    edges: list[Edge] = []
    changes: list[Change] = []
    for first in first_of_each_pair(instance):
        edge = instance.edges[first]
        if first in quadrant_of:
            drawn = 1 << quadrant_of[first]
            asked = [direction_from(instance, index, edge.source) for index in repeats.get(first, [first])]
            repaired = [
                direction if direction & drawn else _redirected(direction, drawn) for direction in asked
            ]
            common = reduce(and_, repaired)
            changes += [Change(len(edges), old, common) for old in asked if not old & drawn]
            if repaired != asked:
                is_locked = any(instance.edges[index].locked for index in repeats.get(first, ()))
                edge = edge._replace(direction=common, stated=True, locked=is_locked, bends=())
        edges.append(edge)
    return replace(instance, edges=tuple(edges)), tuple(changes)


def _redirected(direction: int, drawn: int) -> int:
    """A half-plane stays one, so that an upward graph is still drawn upward."""
    return opposite(direction) if direction in (NORTH, EAST, SOUTH, WEST) else drawn
