import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.planted import planted
from windrose_core import draw, parse
from windrose_core.geometry.check import find_fault
from windrose_core.geometry.faults import find_faults
from windrose_core.geometry.tilt import tilted
from windrose_core.model.clock import Clock
from windrose_core.model.drawing import Drawing
from windrose_core.teaching.exercise import hints
from windrose_core.teaching.exercise.record import Record, drawing_answer
from windrose_core.teaching.exercise.start import rules_of, starting_drawing
from windrose_core.teaching.exercise.task import Task
from windrose_core.teaching.gallery.texts import graph_of

PLACES = st.tuples(st.integers(0, 4), st.integers(0, 4))
TWO_EDGES = parse("a b NE\nc d SE")
STAR = parse("a b any\na c any\na d any\na rotation b c d")


def hint(answer, attempt, taken):
    places = [*attempt.points, *(bends[0] if bends else None for bends in attempt.bends)]
    record = Record(f"{drawing_answer(places)};hints {taken}")
    return hints.hint(Task("draw", answer.instance), record, answer.drawing, Clock())


def straight(*points, edges):
    return Drawing(points, [()] * edges)


@settings(max_examples=400)
@given(st.lists(PLACES, min_size=4, max_size=4), st.lists(st.lists(PLACES, max_size=1), min_size=3, max_size=3))
def test_every_fault_is_marked_and_a_drawing_without_any_passes_the_checker_once_tilted(points, bends):
    drawing = Drawing(points, [tuple(bend) for bend in bends])
    for instance in STAR, parse("a b any\nc d any\nb c N"):
        faults = find_faults(instance, drawing)
        assert bool(faults.astray or faults.contacts or faults.misordered) == bool(faults.messages)
        assert faults.messages or not find_fault(instance, tilted(instance, drawing))
        assert find_fault(instance, drawing) or not faults.messages


@pytest.mark.parametrize(
    ("direction", "bends", "end", "fault"),
    [
        ("N", (), (0, 4), None),
        ("any", (), (-4, 0), None),
        ("N", ((0, 2),), (-3, 4), None),
        ("any", ((0, 4),), (4, 4), None),
        ("NE", (), (0, 4), "a → b must head strictly north-east"),
        ("N", (), (4, 0), "a → b must head strictly north"),
        ("N", ((2, 2),), (1, 4), "a → b must stay in one quadrant, but heads north-east and then north-west"),
        ("N", ((2, 5),), (3, 4), "a → b must head strictly north on both sides of its bend"),
    ],
)
def test_an_edge_may_run_along_the_middle_of_its_half_plane(direction, bends, end, fault):
    faults = find_faults(parse(f"a b {direction}"), Drawing([(0, 0), end], [bends]))
    assert faults.messages == ([fault] if fault else [])


def test_tilting_hides_no_contact():
    through = find_faults(parse("a b N\nc d E"), straight((0, 0), (0, 4), (0, 2), (3, 2), edges=2))
    assert through.messages == ["a → b runs through c"]


def test_the_hint_for_a_bend_that_changes_quadrant_is_about_the_bend():
    words = hint(draw(parse("a b N")), Drawing([(0, 0), (1, 4)], [((2, 2),)]), 0).words
    assert words == "Straighten a → b, or move its bend between a and b both ways."


def test_every_fault_is_found_with_its_place():
    faults = find_faults(TWO_EDGES, straight((0, 0), (4, 4), (4, 0), (0, 4), edges=2))
    assert (faults.astray, faults.contacts) == ([1], [(2, 2)])
    assert faults.messages == ["c → d must head strictly south-east", "a → b crosses c → d"]
    touching = find_faults(TWO_EDGES, straight((0, 0), (4, 4), (1, 1), (3, 0), edges=2))
    assert touching.messages == ["a → b runs through c"]


def test_a_given_embedding_is_stated_and_enforced():
    assert rules_of(STAR) == ["Clockwise round a, keep the order b, c, d."]
    assert find_faults(STAR, straight((0, 0), (1, 1), (-1, -1), (1, -1), edges=3)).misordered == [0]
    triangle = parse("a b any\nb c any\na c any\nouter: b -> a")
    assert rules_of(triangle) == ["Walking from b to a, keep the outer face on your left."]
    assert "outer face" in find_faults(triangle, straight((0, 0), (1, 3), (3, 1), edges=3)).messages[0]


@settings(max_examples=30)
@given(st.integers(0, 9999), st.integers(4, 20), st.booleans())
def test_the_start_is_on_the_board_and_never_a_solution(seed, size, positions):
    instance, _ = planted(seed, size, positions=positions)
    start = starting_drawing(instance, 1000)
    assert find_fault(instance, start)
    assert len(set(start.points)) == size and all(0 < value < 1000 for point in start.points for value in point)


def test_a_tangled_sketch_is_the_start():
    sketch = parse("a b NE\nc d SE\na at 0, 0\nb at 2, 1\nc at 0, 1\nd at 2, 0")
    assert starting_drawing(sketch, 100).points == [(10, 10), (90, 90), (10, 90), (90, 10)]


def test_hints_go_from_a_direction_to_orders_that_solve_it():
    attempt = straight((0, 0), (4, 4), (4, 0), (0, 4), edges=2)
    answer = draw(TWO_EDGES)
    first, across, upward = (hint(answer, attempt, count) for count in range(3))
    assert (first.words, first.vertices, first.edges) == ("Put d south-east of c.", (3,), (1,))
    orders = [each.words.rstrip(".").partition("order ")[2].split(", ") for each in (across, upward)]
    assert all(order.index("a") < order.index("b") for order in orders)
    assert orders[0].index("c") < orders[0].index("d") and orders[1].index("d") < orders[1].index("c")


def test_the_hint_for_an_impossible_graph_points_at_its_conflict():
    answer = draw(graph_of("wound-twice"))
    start = starting_drawing(answer.instance, 1000)
    pointed_at = [hint(answer, start, taken).edges for taken in range(3)]
    assert [len(edges) for edges in pointed_at] == [1, 4, 8] and pointed_at[2] == answer.conflict.edges
