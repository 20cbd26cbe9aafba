"""The checks of the exercises on the paper's ideas, against brute force."""

from itertools import combinations, pairwise, product

import pytest

from tests.support.brute_force import drawable_labellings, is_connected, is_drawable
from tests.support.tiny import tiny
from windrose_core import InputError, decide, parse
from windrose_core.model.clock import Clock
from windrose_core.teaching.exercise.judging import judge, require_solvable
from windrose_core.teaching.exercise.labelling import named, settled
from windrose_core.teaching.exercise.record import Record, labelling_answer
from windrose_core.teaching.exercise.task import Task
from windrose_core.teaching.gallery import EXAMPLES

TRIANGLE = parse("a b NE\nb c SE\na c NE")


def planes(seeds, *size):
    for instance in filter(is_connected, (tiny(seed, *size) for seed in seeds)):
        try:
            yield instance, settled(instance, Clock())
        except InputError:
            assert not is_drawable(instance)


def right_labellings(plane):
    """By brute force, in quarter turns for each corner."""
    corners = [(plane.tail[dart], plane.tail[dart ^ 1]) for dart in range(len(plane.tail))]
    for orders, heading in drawable_labellings(plane.instance):
        degrees = {
            (v, u): heading[v, w] - heading[v, u] + 360 * (u == order[-1])
            for v, order in enumerate(orders)
            for u, w in pairwise([*order, order[0]])
        }
        yield tuple(degrees[corner] // 90 for corner in corners)


def judged(kind, instance, plane, labels):
    return judge(Task(kind, instance), Record(labelling_answer(str(plane), labels)), Clock())


def test_the_settled_embedding_can_be_drawn_whenever_the_graph_can():
    for instance, plane in planes(range(200)):
        assert is_drawable(plane.instance) == is_drawable(instance) == bool(plane.solution(Clock()))
        assert named(instance, str(plane)).instance == plane.instance


def test_exactly_the_right_large_angles_are_accepted():
    counts = set()
    for instance, plane in planes(range(300)):
        right = set(right_labellings(plane))
        counts.add(min(len(right), 2))
        for large in product(*(plane.rotations[vertex] for vertex in plane.ambiguous)):
            labels = [4 if corner in large else None for corner in range(len(plane.tail))]
            is_right = any(all(each[corner] == 4 for corner in large) for each in right)
            assert judged("large-angles", instance, plane, labels).solved == is_right
    assert counts == {0, 1, 2}


def test_exactly_the_right_labellings_are_accepted():
    plane = settled(TRIANGLE, Clock())
    accepted = {labels for labels in product(range(5), repeat=6) if plane.judge_angles(labels).solved}
    assert accepted == set(right_labellings(plane)) != set()
    for instance, plane in planes(range(60)):
        right = set(right_labellings(plane))
        for labels, corner, label in product(list(right)[:2], range(len(plane.tail)), (None, *range(5))):
            changed = (*labels[:corner], label, *labels[corner + 1 :])
            assert judged("angles", instance, plane, changed).solved == (changed in right)


def test_exactly_the_minimal_conflicts_are_accepted():
    most = 0
    for instance in (tiny(seed, 5, 7) for seed in range(60)):
        edges = range(len(instance.edges))
        subsets = [each for size in range(len(edges) + 1) for each in combinations(edges, size)]
        failing = {each for each in subsets if not is_drawable(instance.with_edges(each))}
        minimal = {each for each in failing if not any(set(other) < set(each) for other in failing)}
        claims = {each: Record(" ".join([";no", *map(str, each)])) for each in subsets}
        assert {each for each in subsets if judge(Task("draw", instance), claims[each], Clock()).solved} == minimal
        most = max(most, len(minimal))
    assert most > 1


def test_feedback_names_the_first_fault():
    plane = settled(TRIANGLE, Clock())
    right = plane.solution(Clock())
    swapped = [right[4], *right[1:4], right[0], right[5]]
    assert [plane.judge_angles(labels).words for labels in ([1, *right[1:]], [0, *right[1:4], 0, None])] == [
        "The angle at a, clockwise from b (NE) to c (NE), cannot be 90°.",
        "The angles round a add up to 0°, not 360°.",
    ]
    assert plane.judge_angles(swapped).words.endswith("add up to 540°, but its 3 corners need 180°.")
    assert plane.judge_angles([*right[:5], None]).words == "1 angle has no label."
    assert plane.judge_large_angles([None] * 6).words == "a has no large angle, and needs exactly one."
    spare = judge(Task("conflict", parse("a b N\nb c N\nc a N\nc d E")), Record(";no 0 1 2 3"), Clock())
    assert (spare.solved, spare.edges) == (False, (3,))


@pytest.mark.parametrize(
    "name", ["", "010/1.2,0.2,0.1/", "110/1.2,0.2,0.1/0.1", "010/1.1,0.2,0.1/0.1", "010/1.2,0.2,0.1/0.1,1.0", "9/-1/x"]
)
def test_an_answer_cannot_name_an_embedding_of_another_graph(name):
    assert named(TRIANGLE, "010/1.2,0.2,0.1/0.1") and named(TRIANGLE, name) is None


def test_choosing_a_bad_embedding_does_not_make_it_impossible():
    with pytest.raises(InputError, match="another graph"):
        judge(Task("angles", TRIANGLE), Record("2 010/1.2,0.2,0.1/1.0 ------;no 0 1 2"), Clock())


@pytest.mark.parametrize(("kind", "text"), [("conflict", "a b NE"), ("large-angles", "a b NE\nb c NE")])
def test_a_task_with_nothing_to_find_is_refused(kind, text):
    with pytest.raises(InputError, match=r"so there is no|so it has no"):
        require_solvable(Task(kind, parse(text)), Clock())


@pytest.mark.parametrize("size", [4, 9, 40])
def test_a_random_no_is_no_plain_cycle(size):
    for seed in range(5):
        instance = parse(EXAMPLES["random"].text([seed, size, 1]))
        assert decide(instance).conflict.kind not in ("cycle", "nonplanar", "repeat")
