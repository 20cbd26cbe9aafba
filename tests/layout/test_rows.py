from dataclasses import replace
from itertools import pairwise
from math import atan2, degrees
from random import Random

import pytest

from tests.layout.looks import by_name, clearance, graph, size, styled
from tests.support.planted import planted
from windrose_core.instance import Edge
from windrose_core.layout.common.programme import Penalty, minimize
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Clock, finish
from windrose_core.model.directions import NORTH

ALONG = {"N": lambda x, y: (x, y), "S": lambda x, y: (x, -y), "E": lambda x, y: (-y, x), "W": lambda x, y: (-y, -x)}


def flowing(pairs, flow="N"):
    """Each vertex's place across the flow, in reading order, and along it."""
    instance = graph(f"{pair} {flow}" for pair in pairs)
    return {name: ALONG[flow](*point) for name, point in by_name(instance, styled(instance).drawing).items()}


def upward(seed, vertices):
    instance, sketch = planted(seed, vertices, density=Random(seed).uniform(1.1, 2.2))
    rising = (sorted(edge[:2], key=lambda vertex: sketch.points[vertex][1]) for edge in instance.edges)
    return replace(instance, edges=tuple(Edge(*ends, NORTH) for ends in rising))


@pytest.mark.parametrize("flow", ALONG)
def test_a_tree_stands_in_rows_with_each_parent_in_the_middle(flow):
    at = flowing((f"v{child // 2} v{child}" for child in range(2, 16)), flow)
    assert len({along for _, along in at.values()}) == 4
    assert at["v1"][0] == pytest.approx((at["v2"][0] + at["v3"][0]) / 2, abs=0.05)
    assert sorted(range(8, 16), key=lambda leaf: at[f"v{leaf}"]) == list(range(8, 16))


def test_a_chain_stays_straight_and_a_leaf_level_with_its_sibling():
    at = flowing(["a b", "b c", "c d", "d e", "e f", "f g", "a g", "c leaf"])
    assert at["d"][0] == pytest.approx(at["f"][0], abs=0.01)
    assert at["leaf"][1] == at["d"][1]


def test_a_few_quadrants_among_the_half_planes_keep_the_rows():
    instance = graph(["start ask S", "ask yes SE", "ask no SW", "yes done S", "no done S"])
    at = by_name(instance, styled(instance).drawing)
    assert at["yes"][1] == at["no"][1]
    assert at["no"][0] + 0.5 < at["ask"][0] < at["yes"][0] - 0.5


@pytest.mark.parametrize("seed", range(12))
def test_any_upward_drawing_gets_rows_and_clearance(seed):
    instance = upward(seed, 18)
    drawing = styled(instance).drawing
    assert all(len(bends) <= 1 for bends in drawing.bends)
    assert len({y for _, y in drawing.points}) < len(drawing.points)
    assert clearance(instance, drawing) > 0.15
    assert size(drawing)[0] < 2 * len(drawing.points)


def test_the_straight_style_has_rows_without_bends():
    drawing = styled(upward(5, 20), "straight").drawing
    assert not any(drawing.bends)
    assert len({y for _, y in drawing.points}) < 20


def test_the_programme_meets_firm_targets_and_settles_ties_by_its_springs():
    fixed = [Penalty({0: 1}, 0, 100, 100), Penalty({1: 1, 0: -1}, 3, 50)]
    pulls = [Penalty({2: 1, end: -1}, 0, 1, 1, 0.2) for end in (0, 1)]
    assert finish(minimize(fixed + pulls, [5, 1, 9], Budget(1e6, Clock()))) == pytest.approx([0, 3, 1.5], abs=0.01)


@pytest.mark.parametrize("leaves", [8, 12, 14])
def test_a_fan_keeps_its_angles_above_eight_degrees(leaves):
    at = flowing(f"hub v{leaf}" for leaf in range(leaves))
    x, y = at.pop("hub")
    angles = sorted(degrees(atan2(across - x, along - y)) for across, along in at.values())
    assert min(b - a for a, b in pairwise(angles)) > 8
