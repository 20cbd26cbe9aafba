from dataclasses import replace
from random import Random

import pytest

import windrose_core as windrose
from tests.support.planted import planted
from windrose_core import pipeline
from windrose_core.formats.results import drawn_instance
from windrose_core.model.clock import Clock


def drawn(instance, crossings):
    return pipeline.present(pipeline.solve(instance, Clock()), pipeline.Wishes(crossings=crossings), Clock())


def pinned(instance, chosen):
    vertices = tuple(replace(v, pinned=index in chosen) for index, v in enumerate(instance.vertices))
    return replace(instance, vertices=vertices)


@pytest.mark.parametrize("crossings", [False, True])
def test_a_picture_with_all_vertices_pinned_stays_as_it_is(crossings):
    text = "a b N\nb c N\nc d N\nd e N\na e N\na d N\n" + "a c N\nb d N\nb e N\nc e N" * crossings
    first = drawn(windrose.parse(text), crossings)
    moved = replace(first.drawing, points=[(x, y - (index == 0)) for index, (x, y) in enumerate(first.drawing.points)])
    again = drawn(pinned(drawn_instance(replace(first, drawing=moved)), range(5)), crossings)
    assert (again.drawing, again.crossings) == (moved, first.crossings)
    assert not any("pinned" in notice for notice in again.notices)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("style", ["tidy", "straight"])
def test_some_pins_of_a_drawing_are_met_exactly(seed, style):
    instance, sketch = planted(seed, 14, density=1.2, positions=True)
    chosen = Random(seed).sample(range(14), 1 + seed)
    result = windrose.draw(pinned(instance, chosen), style)
    assert result.style == style
    assert [result.drawing.points[vertex] for vertex in chosen] == [sketch.points[vertex] for vertex in chosen]


def test_a_new_vertex_and_a_new_component_join_a_pinned_picture():
    result = windrose.draw(
        windrose.parse("a b NE\nb c SE\nc new NE\nx y NE\na at 0,0 pinned\nb at 5,9 pinned\nc at 7,1 pinned")
    )
    assert [result.positions[name] for name in "abc"] == [(0, 0), (5, 9), (7, 1)]
    assert not result.notices


@pytest.mark.parametrize(
    ("position", "style", "reason"),
    [
        ("-1, 1", "tidy", "would not head north-east"),
        ("0, 1", "tidy", "share an x"),
        ("3, 7", "grid", "the grid style"),
    ],
)
def test_a_pin_that_is_missed_gets_a_notice_with_the_reason(position, style, reason):
    result = windrose.draw(windrose.parse(f"a -> b NE\na at 0, 0 pinned\nb at {position} pinned"), style)
    assert (result.verdict, result.style) == ("yes", style)
    assert reason in result.notices[-1]


@pytest.mark.parametrize("via", ["", "via 0, 1"])
def test_an_edge_may_lie_along_the_middle_of_its_half_plane(via):
    result = windrose.draw(
        windrose.parse(f"a b N {via}\nb c N\na at 0, 0 pinned\nb at {-len(via)}, 2 pinned\nc at {-len(via)}, 5 pinned")
    )
    assert not result.notices
    assert result.positions["c"] == pytest.approx((-len(via), 5), abs=0.01)


def test_free_vertices_find_places_where_pulling_a_layout_cannot_reach_the_pins():
    pins = "p at 0, 20 pinned\nq at 15, 14 pinned\nr at 24, 5 pinned\ns at 20, 1 pinned"
    result = windrose.draw(windrose.parse(f"p x any\np q S\ny r N\ny x N\nr s any\np z S\n{pins}"))
    assert [result.positions[name] for name in "pqrs"] == [(0, 20), (15, 14), (24, 5), (20, 1)]
    assert not result.notices
