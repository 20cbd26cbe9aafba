import random
from fractions import Fraction

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.layout.looks import graph, styled
from tests.support.planted import planted
from windrose_core import pipeline
from windrose_core.geometry.check import find_fault
from windrose_core.instance import Edge, Instance, Vertex
from windrose_core.layout.common.layout import parts_of
from windrose_core.layout.straight.stacked import constructed, quadrant_rotations
from windrose_core.model.clock import Clock, finish
from windrose_core.model.directions import direction_between
from windrose_core.model.drawing import Drawing
from windrose_core.search.kept_embedding import with_drawn_embedding


def instance_at(points, pairs):
    return Instance(
        tuple(Vertex(f"v{index}", position=point) for index, point in enumerate(points)),
        tuple(Edge(a, b, direction_between(points[a], points[b])) for a, b in pairs),
    )


def random_blocks(seed, blocks):
    """Edges and stacked triangles, hung from any vertex and so often inside one another."""
    rng = random.Random(seed)
    points, pairs = [(Fraction(0), Fraction(0))], []
    for attempt in range(blocks):
        cut, first, scale = rng.randrange(len(points)), len(points), Fraction(1, 9**attempt)
        (x, y), corners = points[cut], rng.choice([1, 2, 2])
        grown = points + [
            (x + scale * Fraction(rng.uniform(-1, 1)), y + scale * Fraction(rng.uniform(-1, 1))) for _ in range(corners)
        ]
        joined = [*pairs, (cut, first)]
        if corners == 2:
            joined += [(cut, first + 1), (first, first + 1)]
            stack_into((cut, first, first + 1), grown, joined, rng)
        if find_fault(instance_at(grown, joined), Drawing(grown, [()] * len(joined))) is None:
            points, pairs = grown, joined
    return with_drawn_embedding(instance_at(points, pairs))


def stack_into(triangle, points, pairs, rng):
    faces = [triangle]
    for _ in range(rng.randrange(4)):
        a, b, c = face = faces.pop(rng.randrange(len(faces)))
        weights = [Fraction(rng.random()) for _ in face]
        new = len(points)
        points.append(tuple(sum(w * points[v][axis] for w, v in zip(weights, face)) / sum(weights) for axis in (0, 1)))
        pairs += [(corner, new) for corner in face]
        faces += [(a, b, new), (b, c, new), (c, a, new)]


def construction(instance):
    start = pipeline.solve(instance, Clock()).drawing
    (part,) = parts_of(instance)
    points = finish(constructed(part, start, quadrant_rotations(instance, start), Clock()))
    return points and Drawing([point for _, point in sorted(zip(part.vertices, points))], [()] * len(instance.edges))


@settings(max_examples=60)
@given(st.integers(0, 10**6), st.integers(1, 9))
def test_the_construction_draws_nested_blocks_in_their_embedding(seed, blocks):
    instance = random_blocks(seed, blocks)
    assert find_fault(instance, construction(instance)) is None


def test_the_construction_refuses_other_blocks():
    assert construction(graph(["a -> b NE", "b -> c SE", "c -> d SW", "d -> a NW"])) is None
    assert construction(graph(["a -> b NE", "b -> c SE", "c -> d SW", "d -> a NW", "a -> c NE"])) is None


def test_blocks_nested_too_deep_for_floats_are_drawn_in_fractions():
    instance = deep_stack(40)
    drawing, style, *_ = styled(instance, "straight")
    assert style == "straight"
    assert not any(drawing.bends)
    assert any(isinstance(x, Fraction) for x, _ in drawing.points)


def deep_stack(count):
    """A 3-tree in which each vertex goes into a face of the one before, and an edge beside it."""
    rng = random.Random(1)
    points = [(Fraction(0), Fraction(0)), (Fraction(9), Fraction(1)), (Fraction(4), Fraction(8))]
    pairs, face = [(0, 1), (1, 2), (2, 0)], (0, 1, 2)
    for new in range(3, 3 * count):
        weights = [rng.randint(1, 999) for _ in face]
        points.append(tuple(sum(w * points[v][axis] for w, v in zip(weights, face)) / sum(weights) for axis in (0, 1)))
        pairs += [(corner, new) for corner in face]
        face = (*face[1:], new)
    return instance_at([*points, (20, 20), (21, 21)], [*pairs, (len(points), len(points) + 1)])


def test_other_graphs_are_attempted():
    drawing, style, notices, *_ = styled(planted(2, 25, density=2.2, shear=1)[0], "straight")
    assert (style, notices) == ("straight", ())
    assert not any(drawing.bends)


def test_a_failed_attempt_is_called_tidy():
    instance = deep_stack(40)
    _, style, notices, *_ = styled(instance.with_edges(range(1, len(instance.edges))), "straight", expected="tidy")
    assert style == "tidy"
    assert "No straight-line drawing was found" in notices[-1]
