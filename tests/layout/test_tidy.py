from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.layout.looks import by_name, clearance, graph, likeness, positions, size, steps, styled, typical_length
from tests.support.planted import planted
from windrose_core import layout, pipeline
from windrose_core.geometry.check import find_fault
from windrose_core.instance import Edge, Instance, Vertex
from windrose_core.layout.common.sectors import deviation
from windrose_core.measure import measure
from windrose_core.model.clock import Clock
from windrose_core.model.directions import ANY
from windrose_core.model.drawing import Drawing, given_drawing
from windrose_core.model.sizes import Lettering


def with_positions(instance, positions):
    vertices = (replace(vertex, position=position) for vertex, position in zip(instance.vertices, positions))
    return replace(instance, vertices=tuple(vertices))


@settings(max_examples=40)
@given(st.integers(0, 999), st.integers(1, 14), st.floats(0, 2.5), st.booleans(), st.data())
def test_any_hints_and_relaxed_directions_give_a_tidy_drawing(seed, vertices, density, embedded, data):
    instance, _ = planted(seed, vertices, density, shear=seed % 3, embedded=embedded)
    edges = (e._replace(direction=e.direction | data.draw(st.sampled_from([0, *range(16)]))) for e in instance.edges)
    point = st.tuples(st.integers(0, 3), st.integers(0, 3))
    positions = data.draw(st.lists(st.none() | point, min_size=vertices, max_size=vertices))
    result = styled(with_positions(replace(instance, edges=tuple(edges)), positions))
    assert result.style == "tidy"
    assert all(len(bends) <= 1 for bends in result.drawing.bends)


@pytest.mark.parametrize("seed", range(4))
def test_a_sparse_graph_is_straight_and_roomy(seed):
    instance, _ = planted(seed, 30, density=1.3)
    drawing, _, notices, *_ = styled(instance)
    assert not notices
    assert sum(map(len, drawing.bends)) <= 1
    assert 0.8 < typical_length(instance, drawing) < 2
    assert clearance(instance, drawing) > 0.3


def test_it_is_deterministic_and_rounded():
    instance, _ = planted(1, 25, shear=1)
    drawing = styled(instance).drawing
    assert drawing == styled(instance).drawing
    assert all(round(value, 3) == value for point in drawing.points for value in point)


def test_the_grid_style_is_the_start():
    instance, _ = planted(1, 9)
    assert styled(instance, "grid").drawing == pipeline.solve(instance, Clock()).drawing


@pytest.mark.parametrize("style", ["tidy", "straight", "angular"])
def test_the_empty_graph(style):
    assert styled(Instance(), style).style == style


def test_a_lattice_comes_out_square():
    lines = [f"v{x}{y} -> v{x + 1}{y} NE" for x in range(3) for y in range(4)]
    instance = graph(lines + [f"v{x}{y} -> v{x}{y + 1} NW" for x in range(4) for y in range(3)])
    for step in steps(instance, styled(instance).drawing):
        assert abs(step) == pytest.approx(1, abs=0.01)
        assert deviation(step) == pytest.approx(0, abs=0.01)


def test_the_leaves_of_a_fan_stand_in_an_arc():
    instance = graph(f"hub -> v{leaf} NE" for leaf in range(12))
    lengths = [abs(step) for step in steps(instance, styled(instance).drawing)]
    assert max(lengths) < 1.05 * min(lengths)


@pytest.mark.parametrize("scale", [1e-4, 1, 10**9, Fraction(1, 7)])
@pytest.mark.parametrize("embedded", [False, True])
def test_it_resembles_given_positions_at_any_scale(scale, embedded):
    instance, sketch = planted(3, 25, density=1.4, embedded=embedded)
    instance = with_positions(instance, [(50 + x * scale, y * scale) for x, y in sketch.points])
    assert likeness(styled(instance).drawing, given_drawing(instance)) > 0.95


@pytest.mark.parametrize("value", [1e308, 5e-324, 10**400, Fraction(1, 10**400)])
def test_extreme_positions_do_no_harm(value):
    instance = graph(["a -> b NE", "b -> c SE", "a -> c NE", "d"])
    assert styled(with_positions(instance, [(0, 0), (value, value), (-value, 0), (1, value)])).style == "tidy"


@pytest.mark.parametrize("seed", range(3))
def test_a_new_leaf_moves_little_else(seed):
    instance, _ = planted(seed, 25, density=1.4)
    before = styled(instance).drawing
    edited = Instance((*instance.vertices, Vertex("new")), (*instance.edges, Edge(instance.edges[0].source, 25, 1)))
    after = styled(edited).drawing
    moves = sorted(abs(a - b) for a, b in zip(positions(before), positions(after)))
    assert moves[len(moves) // 2] < 0.3


def test_carrying_over_keeps_the_old_vertices_and_fits_in_the_new():
    instance = graph(["a -> b NE", "b -> c SE", "b -> d NE"])
    previous = {"a": (4, 4), "b": (4.6, 4.8), "c": (5.2, 4)}
    drawing = layout.carry_over(instance, previous)
    assert find_fault(instance, drawing) is None
    assert likeness(drawing.restricted(range(3), ()), Drawing(list(previous.values()), ())) > 0.999
    assert layout.carry_over(graph(["a -> b SW"]), previous) is None


def test_undirected_graphs_need_no_bends():
    instance, _ = planted(5, 20, density=2)
    instance = replace(instance, edges=tuple(Edge(*edge.ends, ANY) for edge in instance.edges))
    assert not any(styled(instance).drawing.bends)


def test_components_are_packed_apart_and_compactly():
    instance = graph(line for k in range(20) for line in (f"a{k} -> b{k} NE", f"b{k} -> c{k} SE", f"d{k}"))
    drawing = styled(instance).drawing
    assert clearance(instance, drawing) > 0.7
    assert 1 < size(drawing)[0] / size(drawing)[1] < 2.5


def test_components_keep_their_given_places():
    instance = graph(["a -> b NE", "c -> d SE", "e"])
    at = by_name(instance, styled(with_positions(instance, [(9, 0), (10, 1), (0, 1), (1, 0), (5, 9)])).drawing)
    assert at["d"][0] < at["e"][0] < at["a"][0]
    assert at["e"][1] > at["b"][1]


def test_out_of_time_gives_a_drawing_and_a_notice():
    (notice,) = styled(planted(0, 30)[0], clock=Clock(0)).notices
    assert "time limit" in notice


@pytest.mark.parametrize("work", [1000, 60_000])
def test_a_spent_budget_gives_a_drawing_and_a_notice(monkeypatch, work):
    monkeypatch.setattr("windrose_core.layout.common.layout.MOST_WORK", work)
    (notice,) = styled(planted(0, 60, shear=1)[0]).notices
    assert "too large" in notice


def test_it_pauses_often():
    instance, _ = planted(0, 30)
    start = pipeline.solve(instance, Clock()).drawing
    assert sum(1 for _ in layout.lay_out(instance, measure(instance, Lettering()), "tidy", Clock(), grid=start)) > 30


@pytest.mark.parametrize("quadrant", ["NE", "SE"])
def test_the_mirror_image_does_not_depend_on_the_order_of_the_edges(quadrant):
    edges = [f"{u} {v} {quadrant}" for u, v in ("sa", "sb", "ac", "ad", "bd", "de")]
    one, other = (styled(graph([*"sabcde", *order])).drawing for order in (edges, edges[::-1]))
    assert likeness(one, other) > 0.95


@settings(max_examples=60)
@given(
    st.integers(0, 999),
    st.integers(2, 7),
    st.sampled_from(["tidy", "straight", "angular"]),
    st.sampled_from([(1, 1), (1, 0), (0, 1), (2, -1), (0.1, 0.3)]),
    st.sampled_from([0, 10**9, 10**17, 1e17, 10**40]),
    st.data(),
)
def test_positions_on_one_line_or_far_off_give_the_style_asked_for(seed, vertices, style, line, offset, data):
    instance, _ = planted(seed, vertices, density=1.0)
    ranks = data.draw(st.lists(st.integers(0, 4), min_size=vertices, max_size=vertices))
    placed = with_positions(instance, [(offset + rank * line[0], offset + rank * line[1]) for rank in ranks])
    assert styled(placed, style).style == style


@pytest.mark.parametrize("style", ["tidy", "straight", "angular"])
def test_edges_that_overlap_in_the_sketch_are_parted(style):
    instance = graph(["p at 3, 3", "q at 5, 5", "r at 9, 9", "p q NE", "p r NE"])
    assert clearance(instance, styled(instance, style).drawing) > 0.1


@pytest.mark.parametrize("link", ["--", "->"])
def test_a_line_at_the_end_of_the_text_mostly_leaves_the_picture_the_same_way_round(link):
    random, alike = Random(3), []
    for _ in range(3):
        lines = [f"v{random.randrange(new)} {link} v{new}" for new in range(1, 10)]
        drawings = [styled(graph(lines[:count])).drawing for count in range(4, 10)]
        alike += [likeness(old, new.restricted(range(len(old.points)), ())) for old, new in pairwise(drawings)]
    assert sum(value > 0.6 for value in alike) > len(alike) / 2
