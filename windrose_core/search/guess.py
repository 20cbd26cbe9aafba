"""A first embedding to try, and for the search to stay near."""

import math

from windrose_core.instance import Instance, Point
from windrose_core.model.component import Component, Embedding, Rotations
from windrose_core.model.directions import NE, QUADRANTS_OF, SE
from windrose_core.search.hubs import LARGE_HUB_DEGREE

Bearings = dict[int, float]  # for the darts with a hint: quarter turns clockwise from north, 0 to 4


def bearing(start: Point, end: Point) -> float | None:
    dx, dy = end[0] - start[0], end[1] - start[1]
    longer = max(dx, -dx, dy, -dy)  # dividing by it keeps huge and tiny fractions within a float's range
    return math.atan2(dx / longer, dy / longer) / (math.pi / 2) % 4 if longer else None


def hinted_bearings(instance: Instance, component: Component) -> Bearings:
    """Which way the darts leave by the instance's positions."""
    bearings: Bearings = {}
    for number, index in enumerate(component.edges):
        edge = instance.edges[index]
        source, target = instance.vertices[edge.source], instance.vertices[edge.target]
        if source.position is not None and target.position is not None:
            line = (source.position, *edge.bends, target.position)
        else:
            continue
        forward, backward = bearing(line[0], line[1]), bearing(line[-1], line[-2])
        if forward is not None and backward is not None:
            bearings[2 * number], bearings[2 * number + 1] = forward, backward
    return bearings


def off_diagonal(bearing: float, quadrant: int) -> float:
    """How far clockwise of the quadrant's diagonal a bearing is, from -2 to 2."""
    return (bearing - quadrant + 1.5) % 4 - 2


def guess_embedding(component: Component, rotations: Rotations, bearings: Bearings) -> Embedding:
    """Order the darts in `rotations`, which may leave out pendant trees."""
    quadrant = _guess_quadrants(component, bearings)
    has_choice = any(len(darts) > 2 and vertex not in component.bound for vertex, darts in enumerate(rotations))
    key = _clockwise_keys(component.tail, rotations, quadrant) if has_choice else [4.0 * q for q in quadrant]
    for dart, hinted in bearings.items():
        key[dart] = 4 * quadrant[dart] + off_diagonal(hinted, quadrant[dart])
    guessed = []
    for vertex, darts in enumerate(rotations):
        if vertex in component.bound:
            first = darts.index(min(darts, key=key.__getitem__))
            guessed.append(darts[first:] + darts[:first])
        else:
            guessed.append(sorted(darts, key=key.__getitem__))
    return Embedding(quadrant, guessed)


def _guess_quadrants(component: Component, bearings: Bearings) -> list[int]:
    """A relaxed edge takes the quadrant nearest its hint, or else the one least crowded at its ends."""
    direction, tail = component.direction, component.tail
    quadrant = [QUADRANTS_OF[allowed][0] for allowed in direction]
    relaxed = [dart for dart in range(0, len(direction), 2) if direction[dart] & direction[dart] - 1]
    crowd = [[0, 0, 0, 0] for _ in component.rotations] if relaxed else []
    for dart, allowed in enumerate(direction) if relaxed else ():
        crowd[tail[dart]][quadrant[dart]] += not allowed & allowed - 1
    for dart in relaxed:
        here, there = crowd[tail[dart]], crowd[tail[dart ^ 1]]
        if dart in bearings:
            costs = [abs(off_diagonal(bearings[dart] + 1e-9, q)) for q in range(4)]  # an axis is no tie
        else:
            costs = [here[q] + there[q ^ 2] - 0.1 * bool(here[q ^ 2] or there[q]) for q in range(4)]
        chosen = min(QUADRANTS_OF[direction[dart]], key=costs.__getitem__)
        quadrant[dart], quadrant[dart ^ 1] = chosen, chosen ^ 2
        here[chosen] += 1
        there[chosen ^ 2] += 1
    return quadrant


def _clockwise_keys(tail: list[int], rotations: Rotations, quadrant: list[int]) -> list[float]:
    """Within a quadrant, what a depth-first search meets first goes on the left, looking along the flow."""
    found = [0] * len(rotations)
    # It never goes through a large hub, so that the edges into each piece between hubs stay together.
    hubs = [vertex for vertex, darts in enumerate(rotations) if len(darts) > LARGE_HUB_DEGREE]
    for count, hub in enumerate(hubs, 1):
        found[hub] = count
    count, stack = len(hubs), [vertex for vertex, darts in enumerate(rotations) if darts][::-1]
    while stack:
        vertex = stack.pop()
        if not found[vertex]:
            count += 1
            found[vertex] = count
            stack += [tail[dart ^ 1] for dart in reversed(rotations[vertex])]
    step = 1e-3 / count  # so that a dart with a hint goes to the side that its hint leans to
    return [4 * q + found[tail[dart ^ 1]] * (step if q in (NE, SE) else -step) for dart, q in enumerate(quadrant)]
