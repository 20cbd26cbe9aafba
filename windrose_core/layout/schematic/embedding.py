"""Compass words say in which order the passages leave a room. The tidy drawing must have that order already."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from random import Random

from windrose_core.instance import Instance
from windrose_core.layout.common.cholesky import Equations
from windrose_core.layout.schematic.compass import HEADINGS_OF, STEPS, UNITS, eighths, turn, word_of
from windrose_core.layout.schematic.floors import with_floors_apart
from windrose_core.layout.schematic.network import faces_of
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Clock, OutOfTime, Pausing
from windrose_core.model.component import Component, split_components
from windrose_core.model.drawing import Drawing
from windrose_core.model.obstacle import Obstacle
from windrose_core.plane.grid import draw_on_grid
from windrose_core.plane.packing import pack_on_grid
from windrose_core.search.embed import find_embedding
from windrose_core.search.kept_embedding import with_drawn_embedding

_ACROSS, _WITHOUT_A_WORD = 20.0, 0.002  # the stiffness of an edge, beside 1 along its word
_MOST_WORK = 2_000_000
_MOST_DARTS = 400_000  # in all the faces that are counted
_LEANING = 0.05  # of the way from a word to the sketch; it only breaks ties


def along_words(instance: Instance, grid: Drawing | None, clock: Clock) -> Pausing[tuple[Instance, Drawing | None]]:
    """The instance that the tidy drawing is made of, and its grid drawing. Pins do not bear on it.

    If most edges have words, it is bound to their embedding, and has a sketch for its positions.
    """
    words = [word_of(instance, edge) for edge in instance.edges]
    instance = replace(instance, vertices=tuple(replace(v, pinned=False, spot=None) for v in instance.vertices))
    if 2 * words.count(None) >= len(words) or not (sketch := (yield from _sketch(instance, words, clock))):
        return instance, grid
    if None in words:
        words, sketch = yield from with_floors_apart(instance, words, sketch)
    if grid:
        with suppress(OutOfTime, Obstacle, ImportError):  # a page that is offline may lack the solver
            instance, grid = yield from _bound(instance, words, sketch, clock)
    if not any(vertex.position for vertex in instance.vertices):
        placed = (replace(v, position=(point.real, point.imag)) for v, point in zip(instance.vertices, sketch))
        instance = replace(instance, vertices=tuple(placed))
    return instance, grid


def _sketch(instance: Instance, words: Sequence[int | None], clock: Clock) -> Pausing[list[complex] | None]:
    """Each edge near one step along its word, by least squares. Things may cross."""
    equations, random = Equations(len(instance.vertices), 1e-6), Random(0)
    for edge, word in zip(instance.edges, words):
        xx, xy, yy, pull = _WITHOUT_A_WORD, 0.0, _WITHOUT_A_WORD, 0j
        if word is not None:
            x, y, softer = UNITS[word].real, UNITS[word].imag, _ACROSS - 1
            xx, xy, yy = _ACROSS - softer * x * x, -softer * x * y, _ACROSS - softer * y * y
            pull = STEPS[word] * random.uniform(0.9, 1.1)  # so that no two vertices share a point
        low, high = sorted(edge.ends)
        block = equations.shared[high][low] = equations.shared[low].setdefault(high, [0.0] * 4)
        block[:] = [old - new for old, new in zip(block, (xx, xy, xy, yy))]
        for end, sign in (edge.source, -1), (edge.target, 1):
            equations.own[end] = [old + new for old, new in zip(equations.own[end], (xx, xy, yy))]
            equations.force[end] += sign * pull
    return (yield from equations.solve(Budget(_MOST_WORK, clock)))


def _bound(
    instance: Instance, words: Sequence[int | None], sketch: Sequence[complex], clock: Clock
) -> Pausing[tuple[Instance, Drawing]]:
    parts = []
    for component in split_components(instance):
        yield
        own, steps = [words[edge] for edge in component.edges], (instance.edges[edge].ends for edge in component.edges)
        angles = yield from _untangled(component, own, [eighths(sketch[b] - sketch[a]) for a, b in steps])
        bearings = {dart: (1 - angles[dart >> 1] / 2 + 2 * (dart & 1)) % 4 for dart in range(len(component.tail))}
        parts.append((component, draw_on_grid(component.tail, find_embedding(component, bearings, clock), clock)))
    grid = pack_on_grid(instance, parts)
    vertices = tuple(replace(vertex, position=point) for vertex, point in zip(instance.vertices, grid.points))
    edges = tuple(edge._replace(bends=bends) for edge, bends in zip(instance.edges, grid.bends))
    drawn = with_drawn_embedding(replace(instance, vertices=vertices, edges=edges))
    vertices = tuple(replace(old, rotation=new.rotation) for old, new in zip(instance.vertices, drawn.vertices))
    return replace(instance, vertices=vertices, outer=drawn.outer), grid


def _untangled(component: Component, words: Sequence[int | None], sketched: Sequence[float]) -> Pausing[list[float]]:
    """An angle for each edge. One that shares its word with a neighbour, or has none, turns if that adds faces."""
    angles = [angle if word is None else word + _LEANING * turn(word, angle) for word, angle in zip(words, sketched)]
    tail = component.tail
    ports = [
        (tail[dart], word ^ 4 * (dart & 1)) if (word := words[dart >> 1]) is not None else None
        for dart in range(len(tail))
    ]
    taken, faces, left = Counter(ports), _count_faces(component, angles), _MOST_DARTS
    for edge, word in enumerate(words):
        if word is None:
            aside = (heading + side for heading in HEADINGS_OF[component.direction[2 * edge]] for side in (-0.5, 0.5))
            choices = sorted(set(aside), key=lambda angle: (abs(turn(angles[edge], angle)), angle))
        else:
            choices = [word - 0.3, word + 0.3] if max(taken[ports[2 * edge]], taken[ports[2 * edge + 1]]) > 1 else []
        for angle in choices:
            if faces == 2 + len(words) - len(component.vertices) or (left := left - len(tail)) < 0:
                return angles
            yield
            if (found := _count_faces(component, turned := [*angles[:edge], angle, *angles[edge + 1 :]])) > faces:
                angles, faces = turned, found
    return angles


def _count_faces(component: Component, angles: Sequence[float]) -> int:
    rotations = [sorted(darts, key=lambda d: (angles[d >> 1] + 4 * (d & 1)) % 8) for darts in component.rotations]
    return max(faces_of(rotations)) + 1
