"""What an exercise opens with. It tells nothing of the answer."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations
from random import Random

from windrose_core import pipeline
from windrose_core.geometry.exact import exact
from windrose_core.geometry.faults import find_faults
from windrose_core.instance import Edge, Instance, Vertex
from windrose_core.model.clock import Clock, OutOfTime
from windrose_core.model.directions import ANY, direction_name
from windrose_core.model.drawing import Drawing, given_drawing
from windrose_core.search.repeats import repeat_groups
from windrose_core.teaching.exercise.labelling import PlaneTask
from windrose_core.teaching.exercise.record import SIDE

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


def edges_in_words(instance: Instance) -> str:
    names = [vertex.in_words for vertex in instance.vertices]
    edges = (f"{names[edge.source]}→{names[edge.target]} {direction_name(edge.direction)}" for edge in instance.edges)
    return f"Edges: {', '.join(edges)}."


def neutral_drawing(plane: PlaneTask, clock: Clock) -> Drawing:
    """A drawing of the embedding alone, whose angles therefore tell nothing."""
    drawing = _without_directions(plane.instance, clock)
    if drawing is None:
        raise OutOfTime
    return drawing


def drawing_for_paper(instance: Instance, clock: Clock) -> Drawing:
    """Nobody can untangle a printed graph, so this has no crossings unless it must, or would then be a solution."""
    drawing = _without_directions(instance, clock)
    return drawing if drawing and find_faults(instance, drawing).messages else starting_drawing(instance, SIDE)


def _without_directions(instance: Instance, clock: Clock) -> Drawing | None:
    vertices = tuple(Vertex(str(index), rotation=vertex.rotation) for index, vertex in enumerate(instance.vertices))
    edges = tuple(Edge(*edge.ends, ANY, directed=False) for edge in instance.edges)
    solved = None if repeat_groups(instance) else pipeline.solve(Instance(vertices, edges, instance.outer), clock)
    return pipeline.present(solved, pipeline.Wishes(), clock).drawing if solved and solved.drawing else None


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
