from dataclasses import replace
from itertools import combinations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.brute_force import is_drawable
from tests.support.planted import planted
from tests.support.tiny import tiny
from windrose_core import draw, parse, pipeline
from windrose_core.explain.set_aside import drawable_edges
from windrose_core.geometry.check import find_fault
from windrose_core.model.clock import Clock
from windrose_core.model.drawing import Drawing

K5 = "\n".join(f"{u} -- {v}" for u, v in combinations("abcde", 2))
K33 = "\n".join(f"{u} -- {v}" for u, v in product("abc", "xyz")).replace("a -- x", "a -- m\nm -- x")
TWISTED = "h a NE\nh b SW\nh c SE\nh rotation a b c"
# Two sources and two sinks, joined crosswise, between a bottom and a top: planar and acyclic, but not upward.
NOT_UPWARD = "a x\na y\nb x\nb y\ns a\ns b\nx t\ny t"


def explained(instance, clock=None):
    return pipeline.explain(pipeline.decide(instance, Clock()), clock or Clock(), with_picture=False)


@settings(max_examples=200)
@given(st.integers(0, 10**6))
def test_conflicts_are_minimal_by_brute_force(seed):
    instance = tiny(seed)
    conflict = explained(instance).conflict
    assert (conflict is None) == is_drawable(instance)
    if conflict:
        assert conflict.minimal
        assert not is_drawable(instance.with_edges(conflict.edges))
        assert all(is_drawable(instance.with_edges(set(conflict.edges) - {edge})) for edge in conflict.edges)
        if instance.binds_embedding:
            assert conflict.embedding_only == is_drawable(instance.with_free_embedding())


@pytest.mark.parametrize(
    ("text", "kind", "size", "words"),
    [
        ("a b NE\nb a NE\nb c NE", "repeat", 2, "a → b NE and as b → a NE"),
        ("a b NE\nb c NW\nc a NE\nc d SE", "cycle", 3, "only ever heads north"),
        ("a b E\nb c E\nc a E", "cycle", 3, "only ever heads east"),
        ("a b S\nb c S\nc a S", "cycle", 3, "a → b → c → a only ever heads south"),
        (K5 + "\ne -- f", "nonplanar", 10, "a, b, c, d, e are joined as a subdivision of K5"),
        (K33, "nonplanar", 10, "K3,3"),
        (TWISTED, "rotation", 3, "rotation at h contradicts"),
        (
            "a b NE\nb c SE\na c NE\nouter: b -> a",
            "face",
            3,
            "540°, but an inner face with 3 corners needs 180°",
        ),
        ("a b NE\nb c SE\nc d SW\nd e NW\ne f SW\nf g SE\ng h NE\nh a NW", "face", 8, "crossing itself"),
        (NOT_UPWARD, "subgraph", 8, "fail in every embedding"),
    ],
)
def test_each_kind_is_named_in_plain_words(text, kind, size, words):
    result = explained(parse(text, "text"))
    assert (result.conflict.kind, len(result.conflict.edges)) == (kind, size)
    assert words in result.reason


def test_a_conflict_in_a_large_graph_is_minimal():
    instance = planted(2, 300, 2, shear=2)[0]
    edges = [e._replace(direction=1) if index % 60 == 0 else e for index, e in enumerate(instance.edges)]
    instance = replace(instance, edges=tuple(edges))
    conflict = explained(instance).conflict

    def verdict(edges):
        return pipeline.decide(instance.with_edges(edges), Clock()).verdict

    assert verdict(conflict.edges) == "no"
    assert {verdict(set(conflict.edges) - {edge}) for edge in conflict.edges} == {"yes"}


def test_a_reason_uses_labels():
    assert "Old Town" in explained(parse('a b N\nb c N\nc a N\na label "Old Town"')).reason


def test_a_given_embedding_is_told_apart():
    assert "Another embedding would do" in explained(parse(TWISTED)).reason
    assert explained(parse(TWISTED + "\np q N\nq r N\nr p N")).conflict.embedding_only is False


def test_a_smaller_conflict_does_not_hide_that_a_graph_is_not_planar():
    result = explained(parse(K5.replace("a -- b", "a b N").replace("b -- c", "b c N").replace("a -- c", "c a N")))
    assert result.conflict.kind == "cycle" and "K5" in result.reason


def test_out_of_time_gives_the_smallest_so_far_and_says_so():
    instance = parse(NOT_UPWARD)
    result = explained(instance, Clock(0))
    assert result.verdict == "no" and not result.conflict.minimal
    assert not is_drawable(instance.with_edges(result.conflict.edges))
    assert "may not be minimal" in result.notices[-1]


@pytest.mark.parametrize("text", [K5, K33, TWISTED, NOT_UPWARD, "a b NE\nb a NE\nb c NE"])
def test_drawing_anyway_sets_one_edge_aside_and_stays_a_no(text):
    instance = parse(text, "text")
    result = draw(instance, anyway=True)
    assert result.verdict == "no" and len(result.set_aside) == 1
    kept = [index for index in range(len(instance.edges)) if index not in result.set_aside]
    rest = Drawing(result.drawing.points, [result.drawing.bends[index] for index in kept])
    assert find_fault(instance.with_edges(kept), rest) is None


def test_without_time_a_spanning_tree_is_still_kept():
    kept, is_maximal = drawable_edges(parse(K5), Clock(0))
    assert (len(kept), is_maximal) == (4, False)
