"""Every rotation system that can be drawn.

The chord method finds one, a clause rules out just its cyclic orders, and the same solver goes on with all that it has
learned. So the work follows the number of answers, and not the number of rotation systems.
"""

from collections.abc import Iterator
from dataclasses import replace

from windrose_core.instance import Instance
from windrose_core.model.clock import Clock
from windrose_core.model.component import Component, Embedding, split_components
from windrose_core.model.obstacle import Obstacle
from windrose_core.search.chords import ChordSearch
from windrose_core.search.embed import find_embedding
from windrose_core.search.repeats import clashing_repeats
from windrose_core.search.sat import Formula
from windrose_core.search.upward import narrowed

Neighbours = dict[int, list[int]]  # of each vertex that has any, clockwise


def rotation_systems(instance: Instance, clock: Clock) -> Iterator[Neighbours]:
    """Each one once. The components count like the digits of a number, and each is searched only as far as needed."""
    if clashing_repeats(instance):
        return
    searches = [_of_component(component, clock) for component in split_components(instance)]
    found: list[list[Neighbours]] = [[] for _ in searches]

    def exists(part: int, rank: int) -> bool:
        if rank == len(found[part]) and (another := next(searches[part], None)):
            found[part].append(another)
        return rank < len(found[part])

    ranks = [0] * len(searches)
    if not all(exists(part, 0) for part in range(len(searches))):
        return
    while True:
        yield {vertex: order for part, rank in enumerate(ranks) for vertex, order in found[part][rank].items()}
        part = next((part for part, rank in enumerate(ranks) if exists(part, rank + 1)), None)
        if part is None:
            return
        ranks[: part + 1] = [0] * part + [ranks[part] + 1]


def embedded(instance: Instance, clock: Clock) -> Iterator[Instance]:
    """The instance bound to each of its rotation systems in turn."""
    for system in rotation_systems(instance, clock):
        rotations = (tuple(system.get(vertex, ())) or None for vertex in range(len(instance.vertices)))
        vertices = tuple(replace(vertex, rotation=each) for vertex, each in zip(instance.vertices, rotations))
        yield replace(instance, vertices=vertices)


def _of_component(component: Component, clock: Clock) -> Iterator[Neighbours]:
    vertices, tail = component.vertices, component.tail
    narrow = narrowed(component)
    try:
        found: Embedding | None = find_embedding(narrow, {}, clock)
    except Obstacle:
        return
    free = [v for v, darts in enumerate(component.rotations) if len(darts) > 2 and v not in component.bound]
    formula, search = Formula(clock), None
    while found:
        yield {v: [vertices[tail[dart ^ 1]] for dart in darts] for v, darts in zip(vertices, found.rotations)}
        if not free:
            return
        search = search or ChordSearch(narrow, found, formula, is_hinted=True)
        formula.add([-literal for v in free for literal in search.orders.cyclic_order(found.rotations[v])])
        found = search.solve()
