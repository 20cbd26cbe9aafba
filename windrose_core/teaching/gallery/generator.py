"""Small random graphs. Each is read off a drawing, so it can be drawn unless an edge is then turned."""

import math
from itertools import combinations, product
from random import Random
from string import ascii_lowercase

from windrose_core.geometry.exact import GridPoint, crossing_point, turn
from windrose_core.instance import Edge, Instance, Vertex
from windrose_core.model.clock import Clock
from windrose_core.model.component import split_components
from windrose_core.model.directions import direction_between, direction_name
from windrose_core.model.obstacle import Obstacle
from windrose_core.search.cycles import require_bi_acyclic
from windrose_core.search.embed import require_drawable

_CELL = 100  # side of the square that a point has to itself
_LONGEST = 280  # edge; short edges keep the graph readable
_CANDIDATES = 12  # for each point, of which the loneliest is taken
_EDGES_PER_VERTEX = 1.6  # enough for cycles, few enough to follow
_AXIS_MARGIN = 0.12  # an edge's shorter side over its longer, at least

Pair = tuple[int, int]


def random_graph(seed: int, size: int, impossible: int = 0) -> str:
    """The text of a connected graph, without the positions that it came from.

    It uses only `Random.random`, whose sequence for a seed never changes between versions of Python.
    """
    random = Random(seed)
    edges: list[Edge] | None = None
    while edges is None:
        points = _spread_points(random, size)
        pairs = _thinned(_plane_pairs(points), random, size)
        if len(pairs) >= _EDGES_PER_VERTEX * (size - 1) - 1:
            edges = [Edge(u, v, direction_between(points[u], points[v])) for u, v in sorted(pairs)]
            edges = _spoiled(edges, size, random) if impossible else edges
    lines = [f"{_name(edge.source)} -> {_name(edge.target)} {direction_name(edge.direction)}" for edge in edges]
    return "\n".join([f"# A random graph: seed {seed}, {size} vertices.", *lines, ""])


def _spoiled(edges: list[Edge], size: int, random: Random) -> list[Edge] | None:
    """With one edge turned so that it cannot be drawn, although it stays planar and both its DAGs acyclic."""
    vertices = tuple(Vertex(_name(vertex)) for vertex in range(size))
    for index, quadrant in sorted(product(range(len(edges)), range(4)), key=lambda change: random.random()):
        changed = [*edges[:index], edges[index]._replace(direction=1 << quadrant), *edges[index + 1 :]]
        [component] = split_components(Instance(vertices, tuple(changed)))
        try:
            require_bi_acyclic(component, component.rotations)
        except Obstacle:
            continue
        try:
            require_drawable(component, Clock())
        except Obstacle:
            return changed
    return None


def _name(vertex: int) -> str:
    lap, letter = divmod(vertex, len(ascii_lowercase))
    return ascii_lowercase[letter] + (str(lap + 1) if lap else "")


def _spread_points(random: Random, size: int) -> list[GridPoint]:
    """Each point is the loneliest of a few candidates."""
    side, points = _CELL * math.sqrt(size), [(0, 0)]
    while len(points) <= size:
        candidates = [
            (int(1.2 * side * random.random()), int(0.85 * side * random.random())) for _ in range(_CANDIDATES)
        ]
        points.append(max(candidates, key=lambda new: min(_square_distance(new, old) for old in points)))
    return points[1:]


def _square_distance(a: GridPoint, b: GridPoint) -> int:
    return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2


def _plane_pairs(points: list[GridPoint]) -> list[Pair]:
    """Short edges first, as long as they touch nothing and keep clear of the axes."""
    pairs: list[Pair] = []
    lengths = {(u, v): _square_distance(points[u], points[v]) for u, v in combinations(range(len(points)), 2)}
    for u, v in sorted((pair for pair in lengths if lengths[pair] < _LONGEST**2), key=lengths.__getitem__):
        a, b = points[u], points[v]
        shorter, longer = sorted((abs(a[0] - b[0]), abs(a[1] - b[1])))
        if shorter <= _AXIS_MARGIN * longer or any(_grazes(a, b, point) for point in points):
            continue
        if not any(crossing_point(a, b, points[s], points[t]) for s, t in pairs):
            pairs.append((u, v))
    return pairs


def _grazes(a: GridPoint, b: GridPoint, point: GridPoint) -> bool:
    length = _square_distance(a, b)
    is_between = max(_square_distance(a, point), _square_distance(b, point)) < length
    return is_between and 10 * abs(turn(a, b, point)) < length


def _thinned(pairs: list[Pair], random: Random, size: int) -> list[Pair]:
    """A random spanning tree and more edges, first those at its leaves; none if there is no such tree."""
    piece, tree, others = list(range(size)), [], []
    for u, v in sorted(pairs, key=lambda pair: random.random()):
        if piece[u] == piece[v]:
            others.append((u, v))
        else:
            tree.append((u, v))
            piece = [piece[u] if each == piece[v] else each for each in piece]
    if len(tree) < size - 1:
        return []
    ends = [end for pair in tree for end in pair]
    others.sort(key=lambda pair: min(map(ends.count, pair)))
    return (tree + others)[: int(_EDGES_PER_VERTEX * size)]
