"""What an exercise opens with. It tells nothing of the answer."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations
from random import Random

from windrose_core.geometry.exact import exact
from windrose_core.geometry.faults import find_faults
from windrose_core.instance import Instance
from windrose_core.model.drawing import Drawing, given_drawing

# As shares of the board's side.
_MARGIN = 0.1
_CLOSEST = 0.06  # given positions any nearer than this are too hard to tell apart
_SHUFFLES = 50  # orders of the circle, of which the least tangled is taken


def starting_drawing(instance: Instance, side: int) -> Drawing:
    """On the integers up to `side`: the given positions unless they solve it, or else a shuffled circle."""
    for positions in _layouts(instance):
        points = [(round(side * x), round(side * y)) for x, y in positions]
        drawing = Drawing(points, [()] * len(instance.edges))
        if find_faults(instance, drawing).messages:
            break
    return drawing


def rules_of(instance: Instance) -> list[str]:
    """What is given of the embedding, in words."""
    names = [vertex.in_words for vertex in instance.vertices]
    rules = [
        f"Clockwise round {name}, keep the order {', '.join(names[other] for other in vertex.rotation)}."
        for name, vertex in zip(names, instance.vertices)
        if vertex.rotation and len(vertex.rotation) > 2
    ]
    walks = (f"from {names[u]} to {names[v]}" for u, v in instance.outer)
    return rules + [f"Walking {walk}, keep the outer face on your left." for walk in walks]


def _layouts(instance: Instance) -> Iterator[list[tuple[float, float]]]:
    given = given_drawing(instance)
    if given and find_faults(instance, given).messages:
        # Stretching each axis changes neither quadrants nor crossings.
        positions = list(zip(*map(_stretched, zip(*map(exact, given.points)))))
        if all(math.dist(a, b) >= _CLOSEST for a, b in combinations(positions, 2)):
            yield positions
    count, radius, random = len(instance.vertices), 0.5 - _MARGIN, Random(0)
    angles = [math.tau * (rank + 0.3) / count for rank in range(count)]
    circle = [(0.5 + radius * math.sin(angle), 0.5 + radius * math.cos(angle)) for angle in angles]
    shuffles = [sorted(circle, key=lambda position: random.random()) for _ in range(_SHUFFLES)]
    # Short chords make a tangle that can still be read.
    yield from sorted(shuffles, key=lambda at: sum(math.dist(at[u], at[v]) for u, v, *_ in instance.edges))


def _stretched(values: Sequence[Fraction]) -> list[float]:
    low, span = min(values), max(values) - min(values) or 1
    return [_MARGIN + float((value - low) / span) * (1 - 2 * _MARGIN) for value in values]
