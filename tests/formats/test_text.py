"""The text format as a whole, and through it the rules that all formats share."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.instances import edges_of, names_of, notices_of, positions_of, refusal
from windrose_core import formats
from windrose_core.errors import InputError


def test_vertices_come_in_the_order_of_their_first_mention():
    assert names_of("e\nb -> a NE\na at 0, 0\nc") == ["e", "b", "a", "c"]


@pytest.mark.parametrize("text", ["", " \n", "# nothing yet"])
def test_nothing_is_the_empty_graph(text):
    assert (names_of(text), notices_of(text)) == ([], "The input holds no vertices.")


def test_coordinates_keep_their_kind():
    assert repr(positions_of("a at 3, 0.1\nb at 1/3, -2e0")) == repr({"a": (3, 0.1), "b": (Fraction(1, 3), -2.0)})


@pytest.mark.parametrize(
    ("text", "direction", "notice"),
    [
        ("a -> b\na at 0, 0\nb at 1, -1", "SE", "positions"),
        ("a -- b\na at 0, 0\nb at -1, 0", "W", "positions"),
        ("a -> b\na at 1, 1\nb at 1, 1", "any", "positions"),
        ("a -> b\na at 0, 0", "N", "heads north"),
        ("a b", "N", "heads north"),
        ("a -- b", "any", "any way"),
    ],
)
def test_an_edge_without_a_direction_takes_one_by_rule(text, direction, notice):
    assert edges_of(text) == [("a", "b", direction)]
    assert not formats.parse(text).edges[0].stated
    assert notice in notices_of(text)


def test_a_stated_direction_beats_positions():
    text = "a -> b SW\na at 0, 0\nb at 1, 1"
    assert (edges_of(text), notices_of(text)) == ([("a", "b", "SW")], "")


def test_repeats_are_intersected_into_the_first():
    instance = formats.parse("a b N\nb c SE\nb a W locked")
    assert edges_of(instance) == [("a", "b", "NE"), ("b", "c", "SE")]
    assert instance.edges[0].locked
    assert instance.carriers() == [0, 1, 0]


def test_repeats_that_exclude_each_other_stay_apart():
    assert edges_of("a b NE\nb a N\na b SE") == [("a", "b", "NE"), ("b", "a", "NW")]


def test_loops_do_not_count_for_the_verdict():
    instance = formats.parse("\n".join(f"v{i} v{i}" for i in range(9)))
    assert (len(instance.vertices), instance.edges) == (9, ())
    assert (instance.carriers(), instance.notices) == ([None] * 9, ())


def test_names_that_only_look_alike_are_noted():
    assert "stay apart: “é”" in notices_of("é -> e\u0301 NE")


def test_a_quadrant_that_became_a_vertex_is_noted():
    assert "Read as a vertex: “NE”" in notices_of("a-b NE")
    assert notices_of("a NE SW") == ""


def test_rotation_and_outer_face():
    instance = formats.parse("a rotation c b\na b NE\na c SE\nx y NE\nouter: b -> a\nouter: x -> y")
    assert [vertex.rotation for vertex in instance.vertices] == [(2, 1), None, None, None, None]
    assert instance.outer == ((1, 0), (3, 4))


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("a rotation b", "line 3: The rotation at “a” leaves out “c”"),
        ("a rotation b c b", "line 3: The rotation at “a” lists “b” twice"),
        ("a rotation b x", "line 3: The rotation at “a” lists “x”, which is not a neighbour"),
        ("outer: b -> c", "line 3: The outer face is given by “b” → “c”, which is not an edge"),
        ("outer: a b\nouter: c a", "line 4: The outer face is given by “c” → “a”, but that component"),
        ("a at 0, 0\na at 0, 1", "line 4, column 1: “a” already has another position"),
        ("a at 1e999, 0", "line 3, column 1: Expected a finite number"),
        ("a b 3", "line 3, column 5: Expected a direction"),
        ("a, b", "line 3, column 2: Expected"),
        ('"\\ud800"', "half of a Unicode character"),
    ],
)
def test_faults(line, message):
    assert message in refusal(f"a b NE\na c SE\n{line}")


@pytest.mark.parametrize("line", ["a\tb NE", "a b\tNE", "a\t->\tb\tNE", "a\tb\tNE\t# why, oh why", "a b NE;"])
def test_tabs_and_punctuation_do_not_make_it_a_table(line):
    assert edges_of(line) == [("a", "b", "NE")]


words = st.sampled_from(["a", "at", "AT", "label", "rotation", "locked", "via", "->", "--", "N", "NE", "1,", "2"])


@given(st.lists(words, min_size=1, max_size=4).map(" ".join))
def test_the_short_cut_for_plain_lines_agrees_with_the_parser(line):
    def outcome(text):
        try:
            return formats.parse(text, "text")
        except InputError as error:
            return error.message

    assert outcome(line) == outcome(line + " # a comment takes the long way")
