import networkx as nx
import pytest

from tests.support.brute_force import drawable_labellings, is_connected
from tests.support.students import state_of
from tests.support.tiny import tiny
from windrose_core import InputError, parse
from windrose_core.model.clock import Clock
from windrose_core.teaching.course.variants import identity, make_variants, numbered
from windrose_core.teaching.exercise.task import Task, task_in

KITE = Task("draw", parse('# It can be drawn.\na b NE\nb c SE\na c NE\nc d N\na label "Start"\na at 0, 0'))


def variants(tasks, names, seed="1"):
    return make_variants(tasks, names, seed, "https://example.org/#old", Clock())


def test_a_variant_is_the_same_graph_with_as_many_solutions():
    for instance in filter(is_connected, (tiny(seed, 6, 7) for seed in range(80))):
        count = len(list(drawable_labellings(instance)))
        for variant in variants([Task("draw", instance)], numbered(4)):
            varied = task_in(state_of(variant.link)).instance
            assert nx.is_isomorphic(*(nx.DiGraph([edge.ends for edge in each.edges]) for each in (instance, varied)))
            assert len(list(drawable_labellings(varied))) == count
            assert variant.answer == ("yes" if count else "no")


def test_a_link_holds_the_question_and_the_name_and_no_more():
    [variant] = variants([KITE], ["Ada"])
    state = state_of(variant.link)
    assert variant.link.startswith("https://example.org/#v1=")
    assert (state.keys(), state["exercise"], state["student"]) == ({"text", "exercise", "student"}, True, "Ada")
    assert not any(word in state["text"] for word in ("#", "Start", " at "))


def test_no_two_are_alike_even_for_a_single_edge():
    found = variants([Task("draw", parse("a b NE"))], numbered(1500))
    assert len({identity(task_in(state_of(variant.link))) for variant in found}) == 1500


def test_a_seed_repeats_them_and_a_late_student_changes_nothing():
    tasks = [KITE, Task("draw", parse("a b N\nb c N\nc a N"))]
    assert variants(tasks, list("ABCDE"))[:3] == variants(tasks, list("ABC")) != variants(tasks, list("ABC"), "2")


def test_a_labelling_task_has_its_embedding_written_in():
    instance = task_in(state_of(variants([KITE._replace(kind="angles")], ["Ada"])[0].link)).instance
    assert instance.outer and all(vertex.rotation for vertex in instance.vertices)
    assert all(edge.direction.bit_count() == 1 for edge in instance.edges)


def test_two_students_of_one_name_are_refused():
    with pytest.raises(InputError, match="there twice"):
        variants([KITE], ["Ada Byron", "byron, ada"])
