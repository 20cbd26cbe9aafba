"""A rough layout in rows, with crossings: longest paths for the rows, and barycentres for the order within them.

It leads the searches for an embedding towards flat ones, where stress leads them towards nested ones.
"""

from graphlib import TopologicalSorter
from random import Random

from windrose_core.geometry.floats import in_rising_order
from windrose_core.layout.common.layout import Layout, Part
from windrose_core.layout.common.sectors import TO_NORTH
from windrose_core.model.directions import opposite

_SWEEPS = 12  # up and down; more seldom change the order


def swept(part: Part, flow: int, seed: int) -> Layout:
    """Seed 0 starts from the order of the input. The edges along the flow form no cycle."""
    adjacent, rows = part.neighbours(), _rows(part, flow)
    members: list[list[int]] = [[] for _ in range(max(rows) + 1)]
    xs = _first_order(adjacent, seed)
    for vertex, row in enumerate(rows):
        members[row].append(vertex)
    for sweep in range(_SWEEPS + 1):
        way = 1 if sweep & 1 else -1
        for row in range(len(members))[::way]:
            wanted = {}
            for vertex in members[row]:
                passed = [xs[other] for other in adjacent[vertex] if sweep and (row - rows[other]) * way > 0]
                wanted[vertex] = sum(passed) / len(passed) if passed else xs[vertex]
            members[row].sort(key=lambda vertex: (wanted[vertex], xs[vertex]))
            lefts = in_rising_order([wanted[vertex] - rank for rank, vertex in enumerate(members[row])])
            for rank, (vertex, left) in enumerate(zip(members[row], lefts)):
                xs[vertex] = left + rank
    return Layout(part, [complex(x, row) * 1j ** -TO_NORTH[flow] for x, row in zip(xs, rows)], {})


def _rows(part: Part, flow: int) -> list[int]:
    lower: dict[int, list[int]] = {vertex: [] for vertex in range(len(part.vertices))}
    higher: list[list[int]] = [[] for _ in lower]
    for ends, direction in zip(part.ends, part.directions):
        if not direction & flow or not direction & opposite(flow):
            low, high = ends if direction & flow else ends[::-1]
            lower[high].append(low)
            higher[low].append(high)
    order, rows = list(TopologicalSorter(lower).static_order()), [0] * len(lower)
    for vertex in order:
        rows[vertex] = max((rows[other] + 1 for other in lower[vertex]), default=0)
    for vertex in reversed(order):
        if len(higher[vertex]) > len(lower[vertex]):
            rows[vertex] = min(rows[other] for other in higher[vertex]) - 1
    return rows


def _first_order(adjacent: list[list[int]], seed: int) -> list[float]:
    """By a depth-first search, which untangles trees."""
    random, met = Random(seed), dict[int, int]()
    stack = [random.randrange(len(adjacent)) if seed else 0]
    while stack:
        if (vertex := stack.pop()) not in met:
            met[vertex] = len(met)
            stack += random.sample(adjacent[vertex], len(adjacent[vertex])) if seed else adjacent[vertex][::-1]
    return [float(met[vertex]) for vertex in range(len(adjacent))]
