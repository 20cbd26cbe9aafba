"""Each entry of the gallery has the property that it is there to show."""

from dataclasses import replace
from itertools import combinations, pairwise

import networkx as nx
import pytest

from windrose_core import decide, draw, parse
from windrose_core.geometry.check import find_fault
from windrose_core.geometry.exact import exact, turn
from windrose_core.geometry.faults import neighbours_clockwise
from windrose_core.model.directions import ANY, EAST, NORTH
from windrose_core.model.drawing import given_drawing
from windrose_core.render import Options
from windrose_core.render.notes.angles import angle_categories
from windrose_core.teaching.gallery import EXAMPLES
from windrose_core.teaching.gallery.nested import box_area, cells_needed
from windrose_core.teaching.gallery.texts import graph_of
from windrose_core.teaching.steps.dags import oriented
from windrose_core.teaching.steps.panels import side_by_side


def example(name, *values):
    return parse(EXAMPLES[name].text(values))


def plain_graph(instance):
    return nx.Graph(edge[:2] for edge in instance.edges)


def large_angles(instance, drawing):
    return {corner for corner, degrees in angle_categories(instance, drawing).items() if degrees == 360}


def is_three_tree(graph):
    """Peel off vertices whose three neighbours form a triangle."""
    graph = graph.copy()
    while peeled := [v for v in graph if len(graph[v]) == 3 == graph.subgraph(graph[v]).number_of_edges()]:
        graph.remove_node(peeled[0])
    return len(graph) == 3


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_entry_opens_without_a_notice_and_in_its_style(name):
    entry, instance = EXAMPLES[name], example(name)
    result = draw(instance, entry.style, crossings=entry.crossings)
    assert not [notice for notice in result.notices if not (instance.flow and "a directed edge heads" in notice)]
    assert not entry.crossings or result.verdict == "no"
    assert result.style == (None if name in ("new-embedding", "both-upward-planar") else entry.style)
    if entry.panels:
        panels = entry.panels(instance, Options())
        assert len(side_by_side(panels, Options()).layers["vertices"]) == len(panels) * len(instance.vertices)


def test_three_faces_share_four_large_angles():
    instance = example("matching")
    assert len(instance.edges) - len(instance.vertices) + 2 == 3
    assert len(large_angles(instance, draw(instance).drawing)) == 4


def test_one_graph_is_drawable_only_after_its_embedding_changes():
    instance = example("new-embedding")
    assert not instance.outer  # so no choice of the outer face helps
    assert decide(instance).conflict.kind == "large-angles"
    assert draw(instance.with_free_embedding()).verdict == "yes"
    undirected = replace(instance, edges=tuple(edge._replace(direction=ANY) for edge in instance.edges))
    assert find_fault(undirected, given_drawing(instance)) is None  # the embedding is a planar one


def test_one_cycle_has_two_large_angle_assignments():
    instance = example("two-assignments")
    drawings = given_drawing(instance), given_drawing(graph_of("cycle-other-way"))
    assert instance.outer and nx.is_isomorphic(plain_graph(instance), nx.cycle_graph(6))
    assert [find_fault(instance, drawing) for drawing in drawings] == [None, None]
    first, second = (large_angles(instance, drawing) for drawing in drawings)
    assert len(first) == len(second) == 2 and first.isdisjoint(second)


def test_both_dags_are_upward_planar_yet_the_graph_is_not_windrose_planar():
    instance = example("both-upward-planar")
    for half_plane in NORTH, EAST:
        dag = oriented(instance, half_plane)
        assert dag.outer and {edge.direction for edge in dag.edges} == {half_plane}
        assert find_fault(dag, draw(dag).drawing) is None
    assert decide(instance).verdict == decide(instance.with_free_embedding()).verdict == "no"


def test_the_triangulation_is_one_and_has_no_large_angle_inside():
    instance = example("triangulation")
    graph = plain_graph(instance)
    assert nx.is_planar(graph) and len(graph.edges) == 3 * len(graph) - 6
    assert not is_three_tree(graph)
    corners = large_angles(instance, draw(instance).drawing)
    assert {instance.vertices[instance.edges[d >> 1][d & 1]].name for d, _ in corners} <= set("abc")


def test_the_three_tree_is_one_and_needs_no_bend():
    instance = example("three-tree")
    assert is_three_tree(plain_graph(instance))
    assert not any(draw(instance, "straight").drawing.bends)


def test_the_dag_is_drawn_upward():
    instance = example("upward")
    points = draw(instance).drawing.points
    assert {edge.direction for edge in instance.edges} == {NORTH}
    assert all(points[edge.source][1] < points[edge.target][1] for edge in instance.edges)


@pytest.mark.parametrize("count", [2, 3, 4])
def test_the_triangles_can_only_be_drawn_nested(count):
    """A planar 3-tree has one embedding and its mirror image. The drawing has one, and the other fails."""
    instance = example("nested-triangles", count)
    assert is_three_tree(plain_graph(instance))
    drawing = draw(instance, "straight").drawing
    places = {vertex.name: exact(point) for vertex, point in zip(instance.vertices, drawing.points)}
    for level in range(1, count):
        a, b, c = (places[f"{letter}{level}"] for letter in "abc")
        inner = [places[f"{letter}{level + 1}"] for letter in "abc"]
        assert all(turn(*side, point) > 0 for side in pairwise([a, b, c, a]) for point in inner)
    orders = neighbours_clockwise(instance, drawing)
    mirrored = (replace(v, rotation=tuple(order[::-1])) for v, order in zip(instance.vertices, orders))
    assert decide(replace(instance, vertices=tuple(mirrored))).verdict == "no"


@pytest.mark.parametrize("count", [1, 2, 4, 8])
def test_straight_nested_triangles_grow_fourfold_while_the_grid_stays_quadratic(count):
    instance = example("nested-triangles", count)
    straight = draw(instance, "straight")
    places = {name: exact(point) for name, point in straight.positions.items()}
    areas = [abs(turn(*(places[f"{letter}{level + 1}"] for letter in "abc"))) for level in range(count)]
    assert straight.style == "straight" and len(instance.vertices) == 3 * count
    assert all(outer >= 4 * inner for outer, inner in pairwise(areas))
    assert cells_needed(instance, straight.drawing) >= 4 ** (count - 1)
    assert box_area(draw(instance, "grid").drawing) <= (9 * count) ** 2


def test_two_partial_orders_on_different_edges_are_shown_at_once():
    instance = example("two-orders")
    points = draw(instance).drawing.points
    assert {edge.direction for edge in instance.edges} == {NORTH, EAST}
    for axis, half_plane in enumerate([EAST, NORTH]):
        order = nx.transitive_closure(nx.DiGraph(e[:2] for e in instance.edges if e.direction == half_plane))
        assert all(points[u][axis] < points[v][axis] for u, v in order.edges)
        assert not all(order.has_edge(u, v) or order.has_edge(v, u) for u, v in combinations(order, 2))


def test_the_transit_map_keeps_the_directions_of_its_city():
    instance = example("transit")
    assert find_fault(instance, given_drawing(instance)) is None


@pytest.mark.parametrize("size", [4, 5, 11, 27, 40])
def test_a_random_graph_is_connected_and_drawable(size):
    for seed in range(5):
        instance = example("random", seed, size)
        assert len(instance.vertices) == size and nx.is_connected(plain_graph(instance))
        assert decide(instance).verdict == "yes"


def test_a_seed_gives_its_graph_for_ever():
    assert EXAMPLES["random"].text([7, 5]).splitlines()[1:] == [
        "a -> d NW",
        "b -> c SW",
        "b -> d SW",
        "b -> e SE",
        "c -> d SE",
        "d -> e NE",
    ]
    assert example("random", 7, 12) != example("random", 8, 12)


def test_knobs_stay_within_their_range():
    assert EXAMPLES["random"].settings([5]) == [5, 10, 0]
    assert EXAMPLES["nested-triangles"].settings([999, 3]) == [8]
