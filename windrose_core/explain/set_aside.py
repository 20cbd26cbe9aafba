"""Choosing few edges to leave out, so that the rest can be drawn."""

import math
from contextlib import suppress

from windrose_core.clock import Clock, OutOfTime
from windrose_core.component import Component, split_components
from windrose_core.explain.conflicts import find_conflict
from windrose_core.explain.repairs import find_repair
from windrose_core.instance import Instance
from windrose_core.search.repeats import first_of_each_pair


def drawable_edges(instance: Instance, clock: Clock) -> list[int]:
    """Edges that can be drawn together. Given time, no other edge can join them."""
    simple = first_of_each_pair(instance)
    suspects = _edges_a_repair_changes(instance, simple, clock.within(min(3, clock.remaining() / 4)))
    clock.report("Choosing edges to set aside")
    kept: list[int] = []
    for component in split_components(instance, simple):
        order = sorted(_by_promise(instance, component), key=suspects.__contains__)
        kept += _take_greedily(instance, order, clock)
    return sorted(kept)


def _edges_a_repair_changes(instance: Instance, simple: list[int], clock: Clock) -> set[int]:
    with suppress(OutOfTime):
        if repair := find_repair(instance, clock):
            return {simple[change.edge] for change in repair.changes}
    return set()


def _by_promise(instance: Instance, component: Component) -> list[int]:
    """Locked edges, a spanning tree that holds the picture together, then the rest; short ones first."""

    def length(number: int) -> float:
        ends = component.tail[2 * number : 2 * number + 2]
        start, end = (instance.vertices[component.vertices[vertex]].position for vertex in ends)
        return (
            math.dist(start, end) if start and end else sum(len(component.around[vertex]) for vertex in ends)
        )

    leader = list(range(len(component.vertices)))

    def joins_two_trees(number: int) -> bool:
        roots = []
        for vertex in component.tail[2 * number : 2 * number + 2]:
            while leader[vertex] != vertex:
                leader[vertex] = leader[leader[vertex]]
                vertex = leader[vertex]
            roots.append(vertex)
        leader[roots[0]] = roots[1]
        return roots[0] != roots[1]

    numbers = sorted(range(len(component.edges)), key=length)
    tree = set(filter(joins_two_trees, numbers))
    numbers.sort(key=lambda number: (not instance.edges[component.edges[number]].locked, number not in tree))
    return [component.edges[number] for number in numbers]


def _take_greedily(instance: Instance, order: list[int], clock: Clock) -> list[int]:
    """Keep each edge that fits with those before it, trying many at once."""
    kept: list[int] = []
    start, batch = 0, len(order)
    with suppress(OutOfTime):
        while start < len(order):
            trial = order[start : start + batch]
            if find_conflict(instance, kept + trial, clock) is None:
                kept += trial
                start, batch = start + len(trial), 2 * batch
            elif len(trial) > 1:
                batch = len(trial) // 2
            else:
                start += 1
    return kept
