from dataclasses import replace
from fractions import Fraction
from math import radians

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.layout.looks import graph, styled
from tests.support.planted import planted
from windrose_core.geometry.check import find_fault
from windrose_core.layout.angular.stubs import angular
from windrose_core.layout.common.sectors import deviation
from windrose_core.model.clock import Clock, finish
from windrose_core.model.directions import ANY
from windrose_core.model.drawing import Drawing


def assert_angular(instance, drawing):
    assert find_fault(instance, drawing) is None
    for line in drawing.polylines(instance):
        for end, bend in line[:2], line[-2:]:
            dx, dy = (Fraction(b) - Fraction(a) for a, b in zip(end, bend))
            assert abs(deviation(complex(1, dy / dx))) < radians(1)


@settings(max_examples=25)
@given(st.integers(0, 999), st.integers(2, 16), st.booleans(), st.booleans())
def test_every_edge_starts_and_ends_on_a_diagonal(seed, vertices, embedded, undirected):
    instance, _ = planted(seed, vertices, density=2, shear=seed % 3, embedded=embedded)
    if undirected:
        instance = replace(instance, edges=tuple(edge._replace(direction=ANY) for edge in instance.edges))
    drawing, style, *_ = styled(instance, "angular")
    assert style == "angular"
    assert_angular(instance, drawing)


def test_an_edge_on_a_diagonal_needs_no_bend():
    instance = graph(["a -> b NE", "b -> c SE", "c -> d N"])
    assert not any(styled(instance, "angular").drawing.bends)


def test_a_large_fan_fits_within_a_degree():
    instance = graph(f"hub -> v{leaf} NE" for leaf in range(60))
    assert_angular(instance, styled(instance, "angular").drawing)


def test_stubs_shrink_to_fit_a_gap_finer_than_floats():
    instance = graph(["a -> b NE", "c -> d NE"])
    drawing = Drawing([(0, 0), (4, 1), (2, Fraction(1, 2) + Fraction(1, 10**14)), (3, 2)], [(), ()])
    assert_angular(instance, finish(angular(instance, drawing, Clock())))
