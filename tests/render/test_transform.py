import itertools
import math
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.render.pictures import drawn, kite, read_back, sliver, svg_of
from windrose_core.geometry.check import find_fault
from windrose_core.geometry.proximity import nearest_gaps
from windrose_core.model.drawing import Drawing
from windrose_core.place.transform import Precise, written
from windrose_core.render import Options, build_scene


@pytest.mark.parametrize("digits", [1, 5, 7, 12, 17, 60, 400])
def test_rounding_keeps_a_thin_drawing_valid(digits):
    result = sliver(digits)
    assert find_fault(result.instance, read_back(svg_of(result))) is None


def test_an_ordinary_drawing_gets_few_decimals():
    assert build_scene(kite()).transform.decimals == 2


@pytest.mark.parametrize("scale", [1e-300, 1e-9, 1e9, 1e300])
def test_the_picture_does_not_depend_on_the_unit(scale):
    result = kite()
    scaled = Drawing([(x * scale, y * scale) for x, y in result.drawing.points], result.drawing.bends)
    assert build_scene(replace(result, drawing=scaled)).page == build_scene(result).page


@pytest.mark.parametrize("far", [10**6, 10**400])
def test_huge_integers_fit_a_page(far):
    result = drawn([(0, 0), (1, 2), (2, 1), (far, far)], [(0, 1), (0, 2), (1, 3)])
    assert max(build_scene(result).page) < 20_000
    assert find_fault(result.instance, read_back(svg_of(result))) is None


def test_grid_lines_pass_through_a_grid_drawing_s_points():
    scene = build_scene(drawn([(0, 0), (1, 2), (4, 1)], [(0, 1), (1, 2)]), Options(grid=True))
    lines = [line.points for line in scene.layers["grid"]]
    assert [a[0] for a, b in lines if a[0] == b[0]] == [scene.transform.to_pixel((x, 0))[0] for x in range(5)]
    assert [a[1] for a, b in lines if a[1] == b[1]] == [scene.transform.to_pixel((0, y))[1] for y in (2, 1, 0)]


def test_numbers_are_written_in_plain_decimals():
    assert [written(n) for n in (100, 100.0, 0.25, -1e-9)] == ["100", "100", "0.25", "0"]
    assert written(Precise.of(10**40 + 1, 40)) == "1." + "0" * 39 + "1"


@given(st.lists(st.tuples(st.floats(0, 60), st.floats(0, 60)), min_size=2, max_size=120))
def test_no_spot_lies_within_another_s_gap(pixels):
    gaps = nearest_gaps(pixels, 30)
    assert all(math.dist(pixels[a], pixels[b]) >= gaps[a] for a, b in itertools.permutations(range(len(pixels)), 2))


def test_crowded_vertices_shrink_until_they_are_apart():
    points = [(0.0, 0.0), (0.02, 0.01), (0.05, -0.02), (1.0, 1.0), (2.0, 0.0), (3.0, 1.0), (4.0, 0.0)]
    scene = build_scene(drawn(points, list(itertools.pairwise(range(7)))))
    discs = [group.shapes[0] for group in scene.layers["vertices"]]
    assert all(math.dist(a.centre, b.centre) > a.radius + b.radius for a, b in itertools.combinations(discs, 2))
    assert discs[-1].radius > 10


def test_a_vertex_does_not_cover_an_edge_that_passes_it():
    scene = build_scene(drawn([(0.0, 0.0), (2.0, 2.0), (0.92, 1.08)], [(0, 1)]))
    start, near = scene.transform.to_pixel((1.0, 1.0)), scene.transform.to_pixel((0.92, 1.08))
    assert scene.radii[2] < math.dist(start, near) < scene.radii[0]
