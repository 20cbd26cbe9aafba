"""The fewest changes after which the directions can all be kept, if edges may cross.

That is so exactly when each edge has a choice of quadrant that leaves no cycle heading only north or only east.
This is a feedback arc set in two graphs at once, solved as MaxSAT with a clause for each cycle as it turns up.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import NamedTuple

from windrose_core.explain.maxsat import ever_fewer_broken
from windrose_core.instance import Edge, Instance
from windrose_core.model.answer import Change
from windrose_core.model.clock import Clock, OutOfTime
from windrose_core.model.directions import ANY, EAST, NORTH, QUADRANTS_OF, opposite
from windrose_core.search.repeats import repeat_groups
from windrose_core.search.sat import Formula

_AXES = NORTH, EAST
_CONVEX = {ANY, *(1 << quadrant for quadrant in range(4)), *_AXES, *map(opposite, _AXES)}
_SEARCH_SHARE = 0.3  # of the time; after it, the best choice so far or a greedy one is taken

Choice = list[int | None]  # for each edge, the part of the plane that it takes; None leaves that for later


class Acyclic(NamedTuple):
    instance: Instance  # with the changes, and without the rotations that its directions rule out
    held: list[int]  # a half-plane, quadrant or `any` for each edge, which straight edges can all keep at once
    changes: tuple[Change, ...]
    fewest: bool  # proved


def without_cycles(instance: Instance, clock: Clock) -> Acyclic:
    """Locked edges change last. Edges that join the same two vertices are held to one quadrant."""
    edges, (held, fewest) = instance.edges, kept_directions(instance, clock, clock)
    changes = tuple(Change(i, e.direction, way) for i, (e, way) in enumerate(zip(edges, held)) if way & ~e.direction)
    for group in repeat_groups(instance):
        _hold_together(instance, held, group)
    instance = instance.with_directions({index: after for index, _, after in changes})
    # A drawing that was pinned with these changes keeps its bends.
    instance = replace(instance, edges=tuple(new._replace(bends=old.bends) for new, old in zip(instance.edges, edges)))
    return Acyclic(_without_unfit_rotations(instance, held), held, changes, fewest)


def kept_directions(instance: Instance, clock: Clock, completing: Clock) -> tuple[list[int], bool]:
    """For each edge a direction that all can keep at once, and whether it is proved that the fewest changed.

    When the search's share of `clock` is over, the rest is chosen greedily, under the other clock.
    """
    edges = instance.edges
    choice: Choice = [edge.direction for edge in edges]
    fewest = True
    if any(len(_options(instance, edge)) > 1 for edge in edges) or any(_cycles(instance, choice)):
        choice, fewest = [None] * len(edges), False
        with suppress(OutOfTime):
            for better in _ChoiceSearch(instance, clock.within(_SEARCH_SHARE * clock.remaining())).ever_better():
                choice = better
            fewest = True
    return _completed(instance, choice, completing), fewest


def _is_bound(instance: Instance, vertex: int) -> bool:
    return len(instance.vertices[vertex].rotation or ()) > 2


def _options(instance: Instance, edge: Edge) -> list[int]:
    if edge.direction in _CONVEX and not any(_is_bound(instance, end) for end in edge.ends):
        return [edge.direction]
    return [1 << quadrant for quadrant in QUADRANTS_OF[edge.direction]]


def _arcs(instance: Instance, choice: Sequence[int | None], axis: int) -> Iterator[tuple[int, int, int]]:
    """The lower end, the higher end and the index of each edge that must rise or fall along the axis."""
    for index, (edge, way) in enumerate(zip(instance.edges, choice)):
        if way and not (way & axis and way & ~axis):
            yield (edge.source, edge.target, index) if way & axis else (edge.target, edge.source, index)


def _cycles(instance: Instance, choice: Choice) -> Iterator[list[tuple[int, int]]]:
    """Some disjoint cycles, as edges with the half-plane that each takes."""
    for axis in _AXES:
        lower: dict[int, dict[int, int]] = {}
        for low, high, index in _arcs(instance, choice, axis):
            lower.setdefault(high, {})[low] = index
        while True:
            try:
                TopologicalSorter(lower).prepare()
                break
            except CycleError as error:
                steps = [(lower[high].pop(low), low) for low, high in pairwise(error.args[1])]
                yield [(index, axis if instance.edges[index].source == low else opposite(axis)) for index, low in steps]


class _ChoiceSearch:
    def __init__(self, instance: Instance, clock: Clock) -> None:
        self._instance, self._formula = instance, Formula(clock)
        formula = self._formula
        self._keeps = [formula.new_literal(True) for _ in instance.edges]
        self._takes: list[dict[int, int]] = []  # for each edge, a literal for each half-plane
        for edge, keeps in zip(instance.edges, self._keeps):
            options = _options(instance, edge)
            takes = {way: formula.new_literal(not options[0] & ~way) for a in _AXES for way in (a, opposite(a))}
            picks = [formula.new_literal(not rank) for rank in range(len(options))]
            formula.add([-keeps, *picks])
            for option, pick in zip(options, picks):
                for way, literal in takes.items():
                    formula.add([-pick, -literal if option & ~way else literal])
            for axis in _AXES:
                formula.add([-takes[axis], -takes[opposite(axis)]])
            self._takes.append(takes)
        self._fits = [self._rotation_fits(darts) for darts in _bound_darts(instance).values()]

    def _rotation_fits(self, darts: Sequence[tuple[int, bool]]) -> int:
        """The Vertex Condition: round the vertex, the quadrants fall back at most once."""
        formula, fits, descents = self._formula, self._formula.new_literal(True), []
        for pair in pairwise([*darts, darts[0]]):
            descents.append(descends := formula.new_literal(False))
            for before in range(4):
                for after in range(before):
                    taken = [way for dart, q in zip(pair, (before, after)) for way in self._quadrant(*dart, q)]
                    formula.add([descends, *(-literal for literal in taken)])
        for index, _ in darts:
            for axis in _AXES:
                formula.add([-fits, self._takes[index][axis], self._takes[index][opposite(axis)]])
        formula.add([-fits, formula.at_most(descents, 1)])
        return fits

    def _quadrant(self, index: int, leaves: bool, quadrant: int) -> list[int]:
        return [literal for way, literal in self._takes[index].items() if way >> (quadrant ^ 2 * (not leaves)) & 1]

    def solve(self, assumptions: Sequence[int]) -> tuple[Choice, set[int]] | None:
        formula = self._formula
        while formula.solve(assumptions):
            choice: Choice = []
            for takes, keeps, edge in zip(self._takes, self._keeps, self._instance.edges):
                way = ANY
                for half_plane, literal in takes.items():
                    way &= half_plane if formula.holds(literal) else ANY
                is_bound = any(_is_bound(self._instance, end) for end in edge.ends)
                choice.append(way if formula.holds(keeps) or (is_bound and len(QUADRANTS_OF[way]) == 1) else None)
            cycles = list(_cycles(self._instance, choice))
            if not cycles:
                return choice, set(filter(formula.holds, self._keeps + self._fits))
            for cycle in cycles:
                formula.add([-self._takes[index][way] for index, way in cycle])
        return None

    def ever_better(self) -> Iterator[Choice]:
        locked = [keeps for keeps, edge in zip(self._keeps, self._instance.edges) if edge.locked]
        for preferences in filter(None, (locked, self._keeps, self._fits)):
            yield from self._fewest_broken(preferences)

    def _fewest_broken(self, preferences: list[int]) -> Iterator[Choice]:
        """Those that are met in the end stay met."""
        wanted, met = set(preferences), set[int]()
        for choice, found in ever_fewer_broken(self, self._formula, preferences, lambda best: [*wanted - best[1]]):
            met = found
            yield choice
        if preferences is self._keeps and (broken := len(wanted - met)):
            choice, met = self._with_onward_edges_kept(broken)
            yield choice
        for preference in sorted(met & wanted):
            self._formula.add([preference])

    def _with_onward_edges_kept(self, changes: int) -> tuple[Choice, set[int]]:
        """Among equally few changes, those of edges that lead back towards the start, as a reader expects."""
        met = _search_order(self._instance)
        onward = [
            keeps for keeps, edge in zip(self._keeps, self._instance.edges) if met[edge.source] < met[edge.target]
        ]
        self._formula.add([self._formula.at_most([-keeps for keeps in self._keeps], changes)])
        while (found := self.solve(onward)) is None:
            onward.remove(max(self._formula.failed_assumptions()))
        return found


def _search_order(instance: Instance) -> dict[int, int]:
    """When a breadth-first search along the edges meets each vertex, from the first that it has not met."""
    targets: list[list[int]] = [[] for _ in instance.vertices]
    for edge in instance.edges:
        targets[edge.source].append(edge.target)
    met: dict[int, int] = {}
    for edge in instance.edges:
        queue = [edge.source]
        for vertex in queue:
            if vertex not in met:
                met[vertex] = len(met)
                queue += targets[vertex]
    return met


def _completed(instance: Instance, choice: Choice, clock: Clock) -> list[int]:
    """An edge without a choice keeps each sign that closes no cycle, and has the other reversed."""
    held = [way or ANY for way in choice]
    undecided = sorted((i for i, way in enumerate(choice) if way is None), key=lambda i: not instance.edges[i].locked)
    for axis in _AXES if undecided else ():
        higher = _higher(instance, held, axis)
        for index in undecided:
            clock.check()
            edge = instance.edges[index]
            wanted = edge.direction if edge.direction in _CONVEX else 1 << QUADRANTS_OF[edge.direction][0]
            if not (wanted & axis and wanted & ~axis):
                held[index] &= _possible(higher, edge, axis, rises=bool(wanted & axis))
    return held


def _hold_together(instance: Instance, held: list[int], group: Sequence[int]) -> None:
    """Side by side, edges need a quadrant, since two that both rise straight up would lie on each other."""
    first, common = instance.edges[group[0]], ANY
    for index in group:
        common &= held[index] if instance.edges[index].source == first.source else opposite(held[index])
    for axis, other in _AXES, _AXES[::-1]:
        # Of the two diagonals, the one that search/upward.py narrows a flow to.
        rises = bool(common & other) == (axis == EAST) if common & axis and common & ~axis else bool(common & axis)
        common &= _possible(_higher(instance, held, axis), first, axis, rises)
    for index in group:
        held[index] = common if instance.edges[index].source == first.source else opposite(common)


def _higher(instance: Instance, held: Sequence[int], axis: int) -> list[list[int]]:
    higher: list[list[int]] = [[] for _ in instance.vertices]
    for low, high, _ in _arcs(instance, held, axis):
        higher[low].append(high)
    return higher


def _possible(higher: list[list[int]], edge: Edge, axis: int, rises: bool) -> int:
    """Add the edge as asked, or reversed if that would close a cycle, and return its half-plane."""
    low, high = edge.ends if rises else edge.ends[::-1]
    reached, seen = [high], {high}
    for vertex in reached:
        reached += (fresh := set(higher[vertex]) - seen)
        seen |= fresh
    if low in seen:
        low, high = high, low
    higher[low].append(high)
    return axis if low == edge.source else opposite(axis)


def _bound_darts(instance: Instance) -> dict[int, list[tuple[int, bool]]]:
    """In each given rotation, the edges and whether they leave the vertex."""
    darts = {}
    for index, edge in enumerate(instance.edges):
        darts[edge.ends], darts[edge.ends[::-1]] = (index, True), (index, False)
    bound = (vertex for vertex in range(len(instance.vertices)) if _is_bound(instance, vertex))
    return {vertex: [darts[vertex, other] for other in instance.vertices[vertex].rotation or ()] for vertex in bound}


def _without_unfit_rotations(instance: Instance, held: Sequence[int]) -> Instance:
    vertices = list(instance.vertices)
    for vertex, darts in _bound_darts(instance).items():
        ways = [held[index] if leaves else opposite(held[index]) for index, leaves in darts]
        if any(len(QUADRANTS_OF[way]) > 1 for way in ways) or sum(a > b for a, b in pairwise([*ways, ways[0]])) > 1:
            vertices[vertex] = replace(vertices[vertex], rotation=None)
    return replace(instance, vertices=tuple(vertices))
