"""A maximal drawable subgraph, chosen greedily: each edge is kept if it fits with those before it."""

import math
from collections.abc import Iterator
from contextlib import suppress

from windrose_core.explain.conflicts import find_conflict
from windrose_core.explain.repairs import find_repair
from windrose_core.instance import Instance
from windrose_core.model.clock import Clock, OutOfTime
from windrose_core.model.component import Component, split_components
from windrose_core.search.repeats import first_of_each_pair, repeat_groups


def drawable_edges(instance: Instance, clock: Clock) -> tuple[list[int], bool]:
    """Edges that can be drawn together, and whether there was time to see that no other can join them."""
    simple = first_of_each_pair(instance)
    repeats = {group[0]: group for group in repeat_groups(instance)}
    suspects = _edges_a_repair_changes(instance, simple, repeats, clock.within(min(3, clock.remaining() / 4)))
    clock.report("Choosing edges to set aside")
    kept: list[int] = []
    is_maximal = True
    for component in split_components(instance, simple):
        firsts = _short_ones_first(instance, component)
        tree = _spanning_tree(instance, firsts)  # it holds the picture together
        first_of = {edge: first for first in firsts for edge in repeats.get(first, [first])}
        edges = sorted(first_of, key=lambda e: (not instance.edges[e].locked, e in suspects, first_of[e] not in tree))
        taken: list[int] = []
        try:
            for batch in _fitting_batches(instance, edges, clock):
                taken += batch
        except OutOfTime:
            is_maximal = False
            if not component.bound and len(taken) < len(tree):  # a free tree can always be drawn
                taken = list(_spanning_tree(instance, edges))
        kept += taken
    return sorted(kept), is_maximal


def _edges_a_repair_changes(
    instance: Instance, simple: list[int], repeats: dict[int, list[int]], clock: Clock
) -> set[int]:
    changed = set()
    with suppress(OutOfTime):
        repair = find_repair(instance, clock)
        for change in repair.changes if repair else ():
            first = simple[change.edge]
            source = instance.edges[first].source
            changed |= {
                e for e in repeats.get(first, [first]) if not instance.edges[e].direction_from(source) & change.after
            }
    return changed


def _short_ones_first(instance: Instance, component: Component) -> list[int]:
    """Without positions, an edge between vertices of high degree counts as long."""

    def length(number: int) -> float:
        ends = component.tail[2 * number : 2 * number + 2]
        start, end = (instance.vertices[component.vertices[vertex]].position for vertex in ends)
        return math.dist(start, end) if start and end else sum(len(component.rotations[vertex]) for vertex in ends)

    return [component.edges[number] for number in sorted(range(len(component.edges)), key=length)]


def _spanning_tree(instance: Instance, edges: list[int]) -> set[int]:
    """Kruskal's, preferring the earlier edges."""
    leader: dict[int, int] = {}

    def root(vertex: int) -> int:
        while vertex in leader:
            leader[vertex] = leader.get(leader[vertex], leader[vertex])
            vertex = leader[vertex]
        return vertex

    tree = set()
    for index in edges:
        one, other = map(root, instance.edges[index].ends)
        if one != other:
            leader[one] = other
            tree.add(index)
    return tree


def _fitting_batches(instance: Instance, order: list[int], clock: Clock) -> Iterator[list[int]]:
    """Each edge that fits with those taken before it, trying many at once."""
    kept: list[int] = []
    start, size = 0, len(order)
    while start < len(order):
        batch = order[start : start + size]
        if _is_simple(instance, kept + batch) and find_conflict(instance, kept + batch, clock) is None:
            kept += batch
            yield batch
            start, size = start + len(batch), 2 * size
        elif len(batch) > 1:
            size = len(batch) // 2
        else:
            start += 1


def _is_simple(instance: Instance, edges: list[int]) -> bool:
    return len({frozenset(instance.edges[index].ends) for index in edges}) == len(edges)
