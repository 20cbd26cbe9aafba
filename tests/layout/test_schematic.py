"""The schematic style: eight headings, compass words kept, and lines that run straight."""

import json
from statistics import median

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import windrose_core
from tests.formats.test_diagram_round_trips import diagrams
from tests.support import maps, shapes
from windrose_core import pipeline
from windrose_core.geometry.check import find_fault
from windrose_core.layout.schematic import passes
from windrose_core.model.clock import Clock


def drawn(source, **options):
    if isinstance(source, dict | str):
        source = windrose_core.parse(source if isinstance(source, str) else json.dumps(source))
    result = windrose_core.draw(source, style="schematic", **options)
    assert result.style == "schematic", result.notices
    assert find_fault(*result.checked_part, result.crossings or 0) is None
    assert maps.worst_skew(result) < 0.5
    return result


@pytest.mark.parametrize("seed", range(6))
def test_every_passage_of_a_map_from_squared_paper_keeps_its_word(seed):
    data = maps.dungeon(15 + 12 * seed, seed)
    result = drawn(data)
    assert maps.words_of(result) == [[edge["quadrant"]] for edge in data["edges"]]
    assert not result.notices
    assert all(abs(2 * value - round(2 * value)) < 2e-3 for point in result.drawing.points for value in point)


def test_lines_run_straight_between_evenly_spaced_stops():
    results = [drawn(maps.city(40 + 20 * seed, seed)) for seed in range(3)]
    assert all(maps.share_of_turns(result) <= 0.15 for result in results)
    assert all(sum(map(bool, result.drawing.bends)) <= 0.05 * len(result.drawing.bends) for result in results)
    assert median(map(maps.spread, results)) <= 3


def test_a_passage_that_cannot_keep_its_word_bends_and_is_named():
    result = drawn("a -> b N\nb -> c E\nc -> d S\nd -> a W\na -> c E")
    *sides, across = maps.words_of(result)
    assert sides == [["N"], ["E"], ["S"], ["W"]]
    assert len(across) > 1
    assert "E" in across
    assert result.notices == ("This edge does not run straight along its compass word: a → c.",)


def test_of_two_passages_into_one_side_one_stays_straight():
    words = maps.words_of(drawn("a -- hall E\nb -- hall E\nhall -- c S"))
    assert sorted(map(len, words)) == [1, 1, 2]
    assert [steps[0] for steps in words] == ["E", "E", "S"]


@pytest.mark.parametrize("seed", range(4))
def test_wrong_words_spoil_few_others(seed):
    data = maps.dungeon(40, seed, wrong=2)
    kept = [words == [edge["quadrant"]] for words, edge in zip(maps.words_of(drawn(data)), data["edges"])]
    assert kept.count(False) <= 4


@pytest.mark.parametrize("instance", [shapes.star(20), shapes.wheel(12), shapes.many_components(20)])
def test_hubs_and_many_components(instance):
    drawn(instance)
    drawn(shapes.without_positions(instance))


@pytest.mark.parametrize("text", ["a", "a\nb", "a -- b", "a -> a\na -> b N\nb -> a S", "a -> b NE|SW\nb -> c any"])
def test_the_smallest_graphs(text):
    drawn(text)


def test_stairs_lead_to_where_a_floor_has_room():
    house = "hall -- study W\nhall -- attic N\nstudy -- attic NE\nloft -- tower E\nloft -- store W\n"
    result = drawn(f'{house}attic -> loft any label "up"\nhall -> cellar any label "down"')
    *_, (up,), (down,) = maps.words_of(result)
    assert not result.notices
    assert (up[0], down[0]) == ("N", "S")
    assert maps.spread(result) < 2


def test_given_rotations_hold_against_the_words():
    data = {
        "directed": True,
        "nodes": [{"id": "o", "rotation": ["ne", "n", "s"]}, {"id": "n"}, {"id": "ne"}, {"id": "s"}],
        "edges": [{"source": "o", "target": end, "quadrant": end.upper()} for end in ("n", "ne", "s")],
    }
    assert "compass word" in drawn(data).notices[-1]


def test_crossings_keep_the_words():
    cells = [complex(x, y) for x in range(4) for y in range(3)]
    ways = [
        (cells.index(a), cells.index(a + step), word)
        for a in cells
        for step, word in zip(maps.STEPS, maps.WORDS[:4])
        if a + step in cells
    ]
    result = drawn("".join(f"r{a} -> r{b} {word}\n" for a, b, word in ways), crossings=True)
    assert result.verdict == "no"
    assert result.crossings > 0
    assert maps.words_of(result) == [[word] for *_, word in ways]


def test_it_is_the_same_each_time_and_pauses_often():
    instance = windrose_core.parse(json.dumps(maps.city(60, 1)))
    assert drawn(instance).to_svg() == drawn(instance).to_svg()
    solved = pipeline.solve(instance, Clock())
    pauses = {style: sum(1 for _ in pipeline.restyle(solved, style, Clock())) for style in ("tidy", "schematic")}
    assert pauses["schematic"] > pauses["tidy"] + 50


def test_without_enough_work_it_is_the_tidy_drawing_and_says_so(monkeypatch):
    monkeypatch.setattr(passes, "_MOST_WORK", 1000)
    result = windrose_core.draw(windrose_core.parse(json.dumps(maps.dungeon(30, 0))), style="schematic")
    assert result.style == "tidy"
    assert "too large" in result.notices[-1]


@settings(max_examples=25, deadline=None)
@given(diagrams(), st.sampled_from([{"crossings": True}, {"anyway": True}]), st.booleans())
def test_any_graph_gets_a_picture_in_every_export(instance, way_out, labels):
    result = windrose_core.draw(instance, style="schematic", **way_out)
    assert result.style == "schematic" or any("schematic" in notice for notice in result.notices) or not result.drawing
    if result.style == "schematic" and not result.set_aside:
        assert maps.worst_skew(result) < 0.5
    assert result.to_svg(labels=labels, angles=not labels).startswith("<svg")
    assert "tikzpicture" in result.to_tikz()
    assert "<ipe" in result.to_ipe()
