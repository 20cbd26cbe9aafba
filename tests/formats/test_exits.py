"""Rooms whose exits lead up, down, in and out, and passages that go one way or both."""

import pytest

from windrose_core import formats
from windrose_core.model.directions import ANY, NORTH

HOUSES = [
    "room,N,S,Up,Down,In\nhall,study,,attic,,chest\nstudy,,hall,,,\nattic,,,,hall,\nchest,,,,,",
    "room,N,S,U,D,inside\nhall,study,,attic,,chest\nstudy,,hall,,,\nattic,,,,hall,\nchest,,,,,",
    "hall: north study; up attic; in chest\nstudy: south hall\nattic: down hall",
    '{"hall": {"north": "study", "up": "attic", "in": "chest"}, "study": {"s": "hall"}, "attic": {"down": "hall"}}',
    """{"rooms": [{"name": "hall", "exits": {"north": "study", "up": "attic", "in": "chest"}},
        {"name": "study", "exits": {"south": "hall"}}, {"name": "attic", "down": "hall"}]}""",
]


@pytest.mark.parametrize("text", HOUSES)
def test_stairs_are_dashed_and_labelled_and_take_any_direction(text):
    instance = formats.parse(text)
    assert [vertex.name for vertex in instance.vertices] == ["hall", "study", "attic", "chest"]
    door, stairs, lid = instance.edges
    assert (door.direction, door.directed, door.dashed) == (NORTH, False, False)
    assert (stairs.ends, stairs.direction, stairs.directed, stairs.dashed) == ((0, 2), ANY, False, True)
    assert stairs.end_labels == ("up", "down")
    assert (lid.ends, lid.direction, lid.directed, lid.dashed, lid.label) == ((0, 3), ANY, True, True, "in")
    assert formats.parse(formats.write(instance, "text")).edges == instance.edges


def test_one_compass_column_is_enough_beside_stairs():
    assert len(formats.parse("room,N,up,down\nhall,study,attic,\nattic,,,hall").edges) == 2


@pytest.mark.parametrize("text", ["a: up b; right c", '{"a": {"up": "b", "right": "c"}}', "a: up b; NE c"])
def test_without_the_words_of_a_map_up_is_north(text):
    edge = formats.parse(text).edges[0]
    assert (edge.direction, edge.dashed) == (NORTH, False)


def test_other_data_under_such_keys_is_no_exit():
    text = '{"nodes": [{"id": "a", "n": "b", "in": 2, "d": "M0 0"}, {"id": "b", "out": true}]}'
    assert len(formats.parse(text).edges) == 1
