import random
from dataclasses import replace

from hypothesis import given, settings
from hypothesis import strategies as st

import windrose_core
from tests.explain.test_conflicts import K5
from tests.support.brute_force import fewest_changes, is_drawable
from tests.support.planted import planted
from tests.support.tiny import tiny
from windrose_core import draw, parse, repair
from windrose_core.model.directions import NORTH, SOUTH, opposite

seeds = st.integers(0, 10**6)


def changed_edges(instance, result):
    pairs = enumerate(zip(instance.edges, result.instance.edges))
    return [(index, old.direction, new.direction) for index, (old, new) in pairs if old != new]


@settings(max_examples=150)
@given(seeds, st.sets(st.integers(0, 6), max_size=3))
def test_the_count_equals_brute_forces(seed, locked):
    instance = tiny(seed, most_vertices=5, most_edges=6)
    instance = replace(instance, edges=tuple(e._replace(locked=i in locked) for i, e in enumerate(instance.edges)))
    result, fewest = repair(instance, "grid"), fewest_changes(instance)
    if fewest is None:
        assert result.verdict == "no" and result.reason.startswith("No change of directions")
    else:
        assert (result.verdict, len(result.changes), result.fewest_changes) == ("yes", fewest, True)
        assert list(result.changes) == changed_edges(instance, result)
        assert locked.isdisjoint(change.edge for change in result.changes)
        assert is_drawable(result.instance)


@settings(max_examples=25)
@given(seeds)
def test_a_repair_changes_no_more_than_was_broken(seed):
    instance, rng = planted(seed, 40, 2, shear=1)[0], random.Random(seed)
    broken = rng.sample(range(len(instance.edges)), 3)
    edges = [e._replace(direction=opposite(e.direction)) if i in broken else e for i, e in enumerate(instance.edges)]
    result = repair(replace(instance, edges=tuple(edges)), "grid")
    assert result.verdict == "yes" and len(result.changes) <= 3


def test_a_neighbouring_quadrant_is_preferred():
    for text in ("a b NE\nb c NW\nc a NE", "c a NE\nb c NW\na b NE", "a b SE\nb c NE\nc d NE\nd a NE"):
        [change] = repair(parse(text), "grid").changes
        assert change.after != opposite(change.before)


def test_an_upward_graph_has_an_edge_reversed():
    [change] = repair(parse("a b\nb c\nc a"), "grid").changes
    assert (change.before, change.after) == (NORTH, SOUTH)


def test_contradictory_repeats_become_one_edge():
    result = repair(parse("a b NE\nb a NE locked\nb c NE"), "grid")
    assert result.verdict == "yes" and len(result.instance.edges) == 2
    assert list(result.changes) == [(0, 1, 4)]


def test_what_cannot_be_mended_says_why():
    assert "not planar" in repair(parse(K5)).reason
    assert "locked edges" in repair(parse("a b N locked\nb c N locked\nc a N locked")).reason


@settings(max_examples=200)
@given(seeds)
def test_a_conflict_beyond_repair_cannot_be_repaired(seed):
    instance = tiny(seed)
    conflict = draw(instance, "grid").conflict
    if conflict and conflict.beyond_repair:
        assert repair(instance, "grid").verdict == "no"
    elif not instance.binds_embedding:
        assert repair(instance, "grid").verdict == "yes"


def test_a_cycle_of_locked_edges_is_beyond_repair():
    cycle = "a b N locked\nb c N locked\nc a N"
    assert windrose_core.draw(windrose_core.parse(cycle + " locked")).conflict.beyond_repair
    assert not windrose_core.draw(windrose_core.parse(cycle)).conflict.beyond_repair
