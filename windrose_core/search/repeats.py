"""Repeated edges, which reading leaves in only where their directions contradict each other."""

from itertools import combinations

from windrose_core.instance import Instance
from windrose_core.model.directions import ANY


def repeat_groups(instance: Instance) -> list[list[int]]:
    """The edges of each pair of vertices that has more than one."""
    first_of: dict[int, int] = {}
    groups: dict[int, list[int]] = {}
    size = len(instance.vertices)
    for index, edge in enumerate(instance.edges):
        u, v = edge.source, edge.target
        first = first_of.setdefault(u * size + v if u < v else v * size + u, index)
        if first != index:
            groups.setdefault(first, [first]).append(index)
    return list(groups.values())


def clashing_repeats(instance: Instance) -> list[int]:
    """As few edges between one pair of vertices as leave no quadrant, or none."""
    for group in repeat_groups(instance):
        source = instance.edges[group[0]].source
        edge_with = {instance.edges[index].direction_from(source): index for index in reversed(group)}
        for size in range(2, 5):
            for directions in combinations(edge_with, size):
                common = ANY
                for direction in directions:
                    common &= direction
                if not common:
                    return sorted(edge_with[direction] for direction in directions)
    return []


def first_of_each_pair(instance: Instance) -> list[int]:
    repeated = {index for group in repeat_groups(instance) for index in group[1:]}
    return [index for index in range(len(instance.edges)) if index not in repeated]
