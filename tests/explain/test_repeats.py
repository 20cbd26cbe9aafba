import random
from dataclasses import replace

import pytest

from tests.support.brute_force import is_drawable
from tests.support.tiny import tiny
from windrose_core import draw, parse, repair
from windrose_core.model.directions import ANY


@pytest.mark.parametrize(
    ("text", "aside"),
    [("p q NW\np q SE locked", (0,)), ("p q SE locked\nq r SE locked\nr p SE\nr p NW", (2,))],
)
def test_the_repeat_that_fits_is_drawn(text, aside):
    assert draw(parse(text), anyway=True).set_aside == aside


@pytest.mark.parametrize("seed", range(40))
def test_no_edge_is_set_aside_that_could_be_drawn(seed):
    instance, rng = tiny(seed, 5, 7), random.Random(seed)
    twins = [e._replace(direction=ANY ^ e.direction) for e in rng.sample(instance.edges, 2) if e.direction != ANY]
    edges = (*instance.edges, *twins[1:], *(twin._replace(locked=True) for twin in twins[:1]))
    instance = replace(instance, edges=edges)
    aside = draw(instance, "grid", anyway=True).set_aside
    kept = [index for index in range(len(edges)) if index not in aside]
    assert len({edges[index].ends for index in kept}) == len(kept)
    for index in aside:
        assert not edges[index].locked
        if all(edges[index].ends != edges[other].ends for other in kept):
            assert not is_drawable(instance.with_edges([*kept, index]))


def test_a_repair_keeps_both_repeats_and_names_the_one_that_changed():
    result = repair(parse("p q NE label out locked\nq p NE label back"))
    assert [(edge.label, edge.direction) for edge in result.instance.as_written] == [("out", 1), ("back", 4)]
    (change,) = result.changes
    assert (result.instance.edges[change.edge].ends, change.before, change.after) == ((1, 0), 1, 4)
