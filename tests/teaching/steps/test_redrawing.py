"""What the pictures show is what the run did."""

from collections import Counter
from dataclasses import replace
from random import Random

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.planted import planted
from windrose_core import pipeline
from windrose_core.geometry.check import find_fault
from windrose_core.instance import Edge, Instance, Vertex
from windrose_core.model.clock import Clock, finish
from windrose_core.model.directions import ANY
from windrose_core.model.drawing import Drawing
from windrose_core.render.notes.angles import angle_categories
from windrose_core.teaching.gallery.texts import graph_of
from windrose_core.teaching.steps import redrawing
from windrose_core.teaching.steps.scaffold import Scaffold
from windrose_core.teaching.steps.trace import watch


def sheet_and_run(instance):
    grid, run = watch(instance, Clock(), False)
    tidy = finish(pipeline.restyle(grid, "tidy", Clock()))
    return finish(redrawing.drawing_of_success(grid, tidy, run, Clock())), run


@settings(max_examples=25, deadline=None)
@given(st.integers(0, 9999), st.integers(4, 16), st.integers(0, 3), st.booleans())
def test_the_sheet_has_the_labelling_of_the_run(seed, size, shear, relaxed):
    instance, _ = planted(seed, size, 1.4, shear)
    if relaxed:
        edges = (edge._replace(direction=ANY) if n % 3 else edge for n, edge in enumerate(instance.edges))
        instance = replace(instance, edges=tuple(edges))
    shown, run = sheet_and_run(instance)
    assert find_fault(shown.instance, shown.drawing) is None
    drawn = {corner.dart: size for corner, size in angle_categories(shown.instance, shown.drawing).items()}
    assert drawn == {dart: 90 * size for dart, size in enumerate(run.planes["labelled"].angle)}
    assert shown.demands == [len(set(face) & set(shown.large_corners())) for face in shown.faces]


@settings(max_examples=25, deadline=None)
@given(st.integers(0, 9999), st.integers(4, 16), st.integers(0, 3))
def test_any_places_that_keep_both_orders_draw_the_scaffold_without_crossings(seed, size, shear):
    shown, run = sheet_and_run(planted(seed, size, 1.4, shear)[0])
    split = run.planes["split"]
    scaffold = Scaffold(shown.instance, run.planes["framed"], run.planes["triangulated"], split)
    edges = [Edge(*split.tail[d : d + 2], 1 << split.quadrant[d]) for d in range(0, len(split.tail), 2)]
    whole = Instance(tuple(Vertex(str(v)) for v in range(split.vertex_count)), tuple(edges))
    for points in scaffold.grid_points, scaffold.even_points:
        assert find_fault(whole, Drawing(points, [()] * len(edges))) is None


def test_the_demands_of_a_failure_are_those_that_the_core_found():
    plane, kinds = graph_of("matching"), Counter()
    for seed in range(200):
        random = Random(seed)
        edges = tuple(edge._replace(direction=random.choice([1, 1, 2, 4])) for edge in plane.edges)
        instance = replace(plane, edges=edges, outer=plane.outer if seed % 2 else ())
        _, run = watch(instance, Clock(), False)
        obstacle = run.obstacle
        if obstacle and obstacle.kind in ("face", "large-angles") and kinds[obstacle.kind] < 12:
            kinds[obstacle.kind] += 1
            shown = finish(redrawing.drawing_of_failure(instance, run, Clock()))
            demand = sum(shown.demands[face] for face in redrawing.blamed_faces(shown, obstacle))
            shortfall = (obstacle.needed - obstacle.found) // 4
            assert demand == (shortfall if obstacle.kind == "face" else obstacle.needed)
    assert len(kinds) == 2
