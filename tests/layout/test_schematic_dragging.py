"""Drags in a schematic drawing snap to the eight headings, and the picture then stays as it was left."""

import json
from dataclasses import replace
from random import Random

import pytest

import windrose_core
from tests.support import maps
from windrose_core.geometry.check import find_fault
from windrose_core.geometry.floats import as_complex
from windrose_core.instance import Spot, Trail
from windrose_core.layout.schematic import snapped
from windrose_core.measure.maps import measure_map
from windrose_core.model.maps import suits_schematic
from windrose_core.model.sizes import Lettering


def drawn(text):
    return windrose_core.draw(windrose_core.parse(text), style="schematic")


def dragged(result, vertex, by):
    pointer = as_complex(result.drawing.points[vertex]) + by
    sizes = measure_map(result.instance, Lettering())
    return snapped(result.instance, result.drawing, sizes, vertex, (pointer.real, pointer.imag))


def left_as(instance, drawing):
    """As the page writes a dragged picture: in pixels, rounded."""

    def pixels(point):
        return tuple(round(value * drawing.scale, 2) for value in point)

    vertices = [replace(v, spot=Spot(pixels(point))) for v, point in zip(instance.vertices, drawing.points)]
    edges = [e._replace(trail=Trail(tuple(map(pixels, bends)))) for e, bends in zip(instance.edges, drawing.bends)]
    return replace(instance, vertices=tuple(vertices), edges=tuple(edges), scale=1)


def test_a_room_snaps_onto_its_heading_and_further_off_its_passage_bends():
    result = drawn("a -> b E")
    start = as_complex(result.drawing.points[1])
    near, far = dragged(result, 1, 1.1 + 0.3j), dragged(result, 1, 2 + 1j)
    assert as_complex(near.point) == pytest.approx(start + 1, abs=1e-3)
    assert near.bends == {0: ()}
    assert as_complex(far.point) == pytest.approx(start + 2 + 1j, abs=1e-3)
    assert maps.words_of(replace(result, drawing=far.drawing)) == [["E", "NE"]]


def test_a_room_does_not_follow_against_its_direction():
    assert dragged(drawn("a -> b E"), 1, -4) is None


@pytest.mark.parametrize("data", [maps.city(30, 0), maps.dungeon(20, 1)], ids=["stations", "rooms"])
def test_drags_stay_valid_and_the_picture_stays_as_it_was_left(data):
    result, random, moves = drawn(json.dumps(data)), Random(0), 0
    for _ in range(25):
        if move := dragged(result, random.randrange(20), complex(random.gauss(0, 1), random.gauss(0, 1))):
            moves += move.drawing.points != result.drawing.points
            result = replace(result, drawing=move.drawing)
            assert find_fault(result.instance, move.drawing) is None
            assert maps.worst_skew(result) < 0.5
    assert moves >= 10
    left = left_as(result.instance, result.drawing)
    again = windrose_core.draw(left, style="schematic")
    assert again.style == "schematic"
    for vertex, point in zip(left.vertices, again.drawing.points):
        assert point == pytest.approx(vertex.spot.point, abs=0.1)
    assert len(again.drawing.names) >= 0.7 * len(result.drawing.names)


def test_pins_off_the_headings_give_a_fresh_map_and_a_notice():
    result = drawn("a -> b E\na at 0, 0 pinned\nb at 3, 1 pinned")
    assert result.style == "schematic"
    assert maps.worst_skew(result) < 0.5
    assert "afresh" in result.notices[-1]


@pytest.mark.parametrize(
    ("text", "suits"),
    [
        (json.dumps(maps.city(10, 0)), True),
        ("room,N,S\nHall,Attic,\nAttic,,Hall", True),
        ("room,N,E\nHall,Attic,Yard\nAttic,,\nYard,,", True),
        ("a -> b N\na -> c N", False),
        ("a -> b NE\nb -> c SE", False),
        ("a -> b\nb -> c", False),
    ],
)
def test_which_graphs_are_offered_the_style(text, suits):
    assert suits_schematic(windrose_core.parse(text)) == suits
