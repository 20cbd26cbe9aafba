"""Lines that were once misread without a word."""

import pytest

from tests.support.instances import edges_of, names_of, notices_of
from windrose_core import formats


@pytest.mark.parametrize(
    "line",
    [
        "Hall: north Study, east Kitchen",
        "Hall: north Study east Kitchen",
        "Hall: North Study, East Kitchen",
        "Hall: N Study, E Kitchen",
        "Hall: N Study E Kitchen",
        "Hall: n Study, e Kitchen",
        "Hall: N Study, east Kitchen",
        "Hall: up Study, right Kitchen",
        "Hall: north: Study, east Kitchen",
    ],
)
def test_a_half_plane_opens_a_list_of_neighbours(line):
    assert (edges_of(line), notices_of(line)) == ([("Hall", "Study", "N"), ("Hall", "Kitchen", "E")], "")


@pytest.mark.parametrize(
    "line", ["a: NE d e f", "A: NE D E F", "A: N D, E, F", "a: NE d, e f", 'Hall: N Den, "east" Inn']
)
def test_a_name_like_a_half_plane_stays_a_name(line):
    assert (len(names_of(line)), notices_of(line)) == (4, "")


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Garden -> east", "east"),
        ("Garden -> E", "E"),
        ("Garden east", "east"),
        ("Garden-Cellar E", "E"),
        ("Garden-Cellar north-west", "north-west"),
        ("Hall -> Garden N\nGarden-Cellar E\nCellar-Crypt E", "E"),
        ("Garden -> north east", "north"),
        ("Hall\nnorth Study", "north"),
        ("a -> b NE\nb-c", "b-c"),
        ("Hall: north Study, east", "east"),
        ("Hall: NE Study east Kitchen", "east"),
        ("a -> b NE\na hidden", "hidden"),
        ("a -> b NE\na style dashed", "style"),
    ],
)
def test_a_slip_still_opens_and_is_named(text, name):
    assert name in names_of(text)
    assert f"Read as a vertex: “{name}”" in notices_of(text)


@pytest.mark.parametrize(
    "text",
    [
        "a -> e",
        "A -> E\nS -> A",
        "s -> v1",
        "Garden -> east NE",
        'Garden -> "east"',
        "Garden -> east\neast -> Gate",
        "Garden -> east\neast at 1, 2",
        "Saint-Denis\nParis -> Lyon SE",
    ],
)
def test_a_place_with_such_a_name_gets_no_notice(text):
    assert "Read as a vertex" not in notices_of(text)


@pytest.mark.parametrize(("back", "direction"), [("south", "N"), ("SW", "NE")])
def test_a_passage_that_both_rooms_list_is_one_edge_without_a_head(back, direction):
    instance = formats.parse(f"Hall: north Study, east Shed\nStudy: {back} Hall")
    assert edges_of(instance) == [("Hall", "Study", direction), ("Hall", "Shed", "E")]
    assert [edge.directed for edge in instance.as_written] == [False, True]
