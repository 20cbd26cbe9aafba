from itertools import combinations, product
from math import dist

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.layout.looks import clearance, graph, likeness, steps
from windrose_core import draw
from windrose_core.geometry.pixels import along
from windrose_core.instance import Edge, Instance, Vertex
from windrose_core.layout import diagram
from windrose_core.layout.common.sectors import heads
from windrose_core.model.clock import Clock, finish
from windrose_core.model.drawing import given_drawing
from windrose_core.render import build_scene


def wrong_edges(instance, drawing):
    return sum(not heads(step, edge.direction) for step, edge in zip(steps(instance, drawing), instance.edges))


@settings(max_examples=40)
@given(
    st.lists(st.none() | st.tuples(st.integers(0, 2), st.integers(0, 2)), min_size=7, max_size=7),
    st.lists(st.tuples(st.integers(0, 6), st.integers(1, 6), st.integers(1, 15)), max_size=16),
)
def test_any_instance_gets_distinct_points(positions, edges):
    vertices = tuple(Vertex(str(index), position=position) for index, position in enumerate(positions))
    instance = Instance(vertices, tuple(Edge(a, (a + ahead) % 7, way) for a, ahead, way in edges))
    drawing = finish(diagram(instance, Clock()))
    assert len(set(drawing.points)) == 7
    assert len(drawing.bends) == len(edges)


def test_a_cycle_loses_one_direction():
    instance = graph(["a -> b NE", "b -> c NE", "c -> d NW", "d -> a NW", "d -> e SE"])
    assert wrong_edges(instance, finish(diagram(instance, Clock()))) == 1


def test_non_planar_graphs_keep_their_directions_and_some_room():
    for pairs in combinations("abcde", 2), product("abc", "xyz"):
        instance = graph(f"{a} -> {b} N" for a, b in pairs)
        drawing = finish(diagram(instance, Clock()))
        assert wrong_edges(instance, drawing) == 0
        assert clearance(instance, drawing) > 0.2


def test_clashing_edges_lie_apart_in_the_picture():
    scene = build_scene(draw(Instance((Vertex("a"), Vertex("b")), (Edge(0, 1, 1), Edge(1, 0, 1)))))
    one, other = (along(edge.shapes[0].points, 0.5)[0] for edge in scene.layers["edges"])
    assert dist(one, other) > 12


def test_it_resembles_given_positions():
    corners = ["a at 0, 10", "b at 30, 0", "c at 50, 20", "d at 35, 45", "e at 10, 35"]
    instance = graph(corners + [f"{a} -> {b}" for a, b in combinations("abcde", 2)])
    assert likeness(finish(diagram(instance, Clock())), given_drawing(instance)) > 0.97


def test_out_of_time_still_keeps_directions():
    instance = graph(f"v{a} -> v{b} NE" for a, b in combinations(range(12), 2))
    assert wrong_edges(instance, finish(diagram(instance, Clock(0)))) == 0


def test_a_short_cycle_does_not_collapse_onto_a_line():
    instance = graph(["a b NE", "b c NW", "c a NE", "c d SE"])
    assert clearance(instance, finish(diagram(instance, Clock()))) > 0.2
