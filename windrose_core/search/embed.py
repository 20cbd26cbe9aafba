"""Deciding one component, cheapest method first."""

from itertools import chain

from windrose_core.clock import Clock
from windrose_core.component import Component
from windrose_core.directions import ANY, QUADRANTS_OF
from windrose_core.obstacle import Obstacle
from windrose_core.plane.darts import Embedding
from windrose_core.plane.labels import start_at_north
from windrose_core.plane.large_angles import assign_large_angles
from windrose_core.search.chords import ChordSearch
from windrose_core.search.cycles import require_bi_acyclic
from windrose_core.search.guess import Bearings, bearing, guess_embedding
from windrose_core.search.pendants import pendant_edges, restore_pendants, without
from windrose_core.search.planarity import planar_positions, require_few_edges
from windrose_core.search.sat import Formula
from windrose_core.search.upward import fan_out, narrowed

_MOST_EDGES_TO_UNTANGLE = 300  # beyond it, any planar drawing is better than a long search near the hints


def require_drawable(component: Component, clock: Clock) -> None:
    """Raise an Obstacle unless the component can be drawn."""
    if len(component.edges) >= len(component.vertices) or component.bound:
        component = narrowed(component) or component
        _embed_core(component, guess_embedding(component, {}), pendant_edges(component), False, clock)


def find_embedding(component: Component, bearings: Bearings, clock: Clock) -> Embedding:
    """An embedding with an angular labelling, near the hints. Raises an Obstacle if there is none."""
    narrow = narrowed(component)
    component = narrow or component
    guess, pendants = guess_embedding(component, bearings), pendant_edges(component)
    embedding = _embed_core(component, guess, pendants, bool(bearings), clock)
    if pendants:
        embedding = restore_pendants(component.tail, embedding, guess, set(bearings))
    return fan_out(embedding, bearings) if narrow else embedding


def _embed_core(
    component: Component, guess: Embedding, pendants: set[int], hinted: bool, clock: Clock
) -> Embedding:
    core = Embedding(guess.quadrant, without(guess.around, pendants))
    if len(pendants) == len(component.edges):
        return core
    clock.check()
    try:
        return assign_large_angles(component.tail, core, component.outer, clock)
    except Obstacle as obstacle:
        require_bi_acyclic(component, core.around)
        require_few_edges(core.around)
        if _is_the_only_choice(component, core):
            obstacle.embedding = core
            raise
    _require_given_rotations_fit(component, core)

    is_free = not component.bound and component.outer is None
    if is_free and all(component.direction[dart] == ANY for dart in chain(*core.around)):
        if not hinted or len(component.edges) > _MOST_EDGES_TO_UNTANGLE:
            return _any_planar_embedding(component, guess, pendants)
    clock.report("Searching for an embedding")
    found = ChordSearch(component, core, Formula(clock)).solve()
    if found is None:
        raise Obstacle("subgraph", chain(*core.around))
    return found


def _has_fixed_quadrants(component: Component, darts: list[int]) -> bool:
    return all(len(QUADRANTS_OF[component.direction[dart]]) == 1 for dart in darts)


def _is_the_only_choice(component: Component, core: Embedding) -> bool:
    """Whether every rotation is given or follows from the quadrants."""
    return all(
        (len(darts) < 3 or vertex in component.bound or len({core.quadrant[d] for d in darts}) == len(darts))
        and _has_fixed_quadrants(component, darts)
        for vertex, darts in enumerate(core.around)
    )


def _require_given_rotations_fit(component: Component, core: Embedding) -> None:
    for vertex in component.bound:
        fixed = [dart for dart in core.around[vertex] if _has_fixed_quadrants(component, [dart])]
        start_at_north(fixed, core.quadrant)


def _any_planar_embedding(component: Component, guess: Embedding, pendants: set[int]) -> Embedding:
    """Where every direction is allowed, the question is plain planarity."""
    tail, around = component.tail, without(guess.around, pendants)
    positions = planar_positions(tail, around)
    bearings = {
        dart: bearing(positions[tail[dart]], positions[tail[dart ^ 1]]) or 0.0 for dart in chain(*around)
    }
    quadrant = [int(bearings[dart]) if dart in bearings else q for dart, q in enumerate(guess.quadrant)]
    return Embedding(quadrant, [sorted(darts, key=bearings.__getitem__) for darts in around])
