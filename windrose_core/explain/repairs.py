"""Changing the fewest directions: the chord method as MaxSAT, where each edge prefers its own direction.

Before: any instance. After: one that can be drawn, unless its locks or its embedding rule that out.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from windrose_core.explain.cycle_breaking import Acyclic, without_cycles
from windrose_core.explain.maxsat import ever_fewer_broken
from windrose_core.instance import Instance
from windrose_core.model.answer import Change
from windrose_core.model.clock import Clock, OutOfTime
from windrose_core.model.component import Component, Embedding, split_components
from windrose_core.model.directions import ANY, EAST, NORTH, SOUTH, WEST, opposite
from windrose_core.model.obstacle import Obstacle
from windrose_core.search.chords import ChordSearch
from windrose_core.search.embed import require_drawable
from windrose_core.search.guess import guess_embedding
from windrose_core.search.pendants import pendant_edges, without
from windrose_core.search.planarity import FEWEST_EXTRA_EDGES, require_planar
from windrose_core.search.repeats import first_of_each_pair, repeat_groups
from windrose_core.search.sat import TRUE, Formula
from windrose_core.search.upward import narrowed

_MOST_EDGES_FOR_PLANAR, _SECONDS_FOR_PLANAR = 150, 2.0  # beyond, a drawing with crossings does not look for a repair


class Repair(NamedTuple):
    instance: Instance
    changes: tuple[Change, ...]
    fewest: bool


class _Preference(NamedTuple):
    dart: int
    direction: int
    literal: int


def find_repair(instance: Instance, clock: Clock) -> Repair | None:
    """None if no change to the unlocked edges helps. Raises OutOfTime only before any repair is known."""
    clock.report("Looking for a repair")
    if (found := _new_directions(instance, clock)) is None:
        return None
    directions, fewest = found
    # Repeats now agree and become one edge, which runs like the one that changed.
    changed = instance.with_directions(directions)
    edges = list(changed.edges)
    for group in repeat_groups(instance):
        leader = next(index for index in (*filter(directions.__contains__, group), group[0]))
        edges[group[0]], edges[leader] = edges[leader], edges[group[0]]
    repaired = replace(
        changed, edges=tuple(edges), written=changed.as_written if edges != list(changed.edges) else changed.written
    ).without_repeats()
    leaders = {frozenset(edge.ends): (index, edge) for index, edge in enumerate(repaired.edges)}
    changes = []
    for old in map(instance.edges.__getitem__, sorted(directions)):
        index, edge = leaders[frozenset(old.ends)]
        changes.append(Change(index, old.direction_from(edge.source), edge.direction))
    return Repair(repaired, tuple(sorted(changes)), fewest)


def _new_directions(instance: Instance, clock: Clock) -> tuple[dict[int, int], bool] | None:
    """Those of the edges that must change, and whether it is proved that they are the fewest."""
    repeats = {group[0]: group for group in repeat_groups(instance)}
    faulty = [
        component
        for component in split_components(instance, first_of_each_pair(instance))
        if not repeats.keys().isdisjoint(component.edges) or not _is_drawable(component, clock)
    ]
    drawn_quadrant: dict[int, int] = {}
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
        drawn_quadrant.update(
            (component.edges[preference.dart >> 1], found.quadrant[preference.dart])
            for preference in mender.preferences
        )
    directions = {}
    for first, quadrant in drawn_quadrant.items():
        for index in repeats.get(first, [first]):
            edge = instance.edges[index]
            drawn = 1 << (quadrant if edge.source == instance.edges[first].source else quadrant ^ 2)
            if not edge.direction & drawn:
                directions[index] = _redirected(edge.direction, drawn)
    return directions, fewest


def planar_if_as_few(instance: Instance, acyclic: Acyclic, clock: Clock) -> Acyclic:
    """If directions must change anyway, a repair that changes no more of them leaves no crossing."""
    own_clock, changed = clock.within(min(_SECONDS_FOR_PLANAR, clock.remaining() / 5)), acyclic.instance
    with suppress(OutOfTime):
        parts = split_components(changed, first_of_each_pair(changed))
        if len(instance.edges) <= _MOST_EDGES_FOR_PLANAR and not all(_is_drawable(part, own_clock) for part in parts):
            directions = _new_directions(instance, own_clock)
            if directions is not None and len(directions[0]) <= len(acyclic.changes):
                changes = tuple(Change(i, instance.edges[i].direction, way) for i, way in sorted(directions[0].items()))
                found = without_cycles(instance.with_directions(directions[0]), clock)
                return acyclic if found.changes else found._replace(changes=changes, fewest=acyclic.fewest)
    return acyclic


def _is_drawable(component: Component, clock: Clock) -> bool:
    try:
        require_drawable(component, clock)
    except Obstacle:
        return False
    return True


class _Mender:
    """The chord method with every direction allowed, and a preference for each edge to keep its own."""

    def __init__(self, instance: Instance, component: Component, repeats: dict[int, list[int]], clock: Clock) -> None:
        has_repeats = not repeats.keys().isdisjoint(component.edges)
        narrow = component if has_repeats else narrowed(component)
        is_narrowed, component = narrow is not component, narrow
        pendants = set() if has_repeats else pendant_edges(component)
        core = guess_embedding(component, without(component.rotations, pendants), {})
        if len(component.edges) >= len(component.vertices) + FEWEST_EXTRA_EDGES:
            require_planar(component.tail, core.rotations, clock)
        # Where all edges flow along one axis, the only change that matters is to reverse one.
        allowed = [direction | opposite(direction) if is_narrowed else ANY for direction in component.direction]
        self._clock = clock
        self._formula = Formula(clock)
        self._search = ChordSearch(replace(component, direction=allowed), core, self._formula)
        self.is_proved = False
        self.preferences: list[_Preference] = []
        for number, first in enumerate(component.edges):
            for index in repeats.get(first, [first]) if number not in pendants else ():
                own = instance.edges[index].direction_from(instance.edges[first].source)
                direction = component.direction[2 * number] if is_narrowed else own
                self.preferences.append(self._prefer(2 * number, direction, instance.edges[index].locked))

    def _prefer(self, dart: int, direction: int, is_locked: bool = False) -> _Preference:
        literal = TRUE if is_locked else self._formula.new_literal(True)
        self._search.orders.confine(dart, direction, literal)
        return _Preference(dart, direction, literal)

    def solve(self, seconds_to_improve: float) -> Embedding | None:
        best = None
        unlocked = [preference for preference in self.preferences if preference.literal != TRUE]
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

    def _improve(self, preferences: list[_Preference]) -> Iterator[Embedding]:
        literals = [preference.literal for preference in preferences]
        return ever_fewer_broken(self._search, self._formula, literals, lambda found: _broken(preferences, found))

    def _prefer_neighbours(self, best: Embedding, unlocked: list[_Preference]) -> Embedding:
        """With no more changes than the best, turn as few edges as possible right round."""
        near = [self._prefer(preference.dart, _widened(preference.direction)) for preference in unlocked]
        if _broken(near, best):
            budget = len(_broken(unlocked, best))
            self._formula.add([self._formula.at_most([-preference.literal for preference in unlocked], budget)])
            *_, best = self._improve(near)
        return best


def _broken(preferences: list[_Preference], embedding: Embedding) -> list[int]:
    return [
        preference.literal
        for preference in preferences
        if not preference.direction >> embedding.quadrant[preference.dart] & 1
    ]


def _widened(direction: int) -> int:
    """A direction together with the quadrants beside it."""
    return (direction | direction << 1 | direction >> 1 | direction << 3 | direction >> 3) & ANY


def _redirected(direction: int, drawn: int) -> int:
    """A half-plane stays one, so that an upward graph is still drawn upward."""
    return opposite(direction) if direction in (NORTH, EAST, SOUTH, WEST) else drawn
