"""The parts of a step: forces, the equations, and the sweep."""

import random
from functools import partial
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from windrose_core.geometry.floats import crossing_points
from windrose_core.geometry.proximity import Crossing, close_pairs, segments_above_and_below
from windrose_core.layout.relax import energy
from windrose_core.layout.relax.linear import System
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Clock, finish

POINTS = [0j, 0.9 + 0.1j, 0.5 + 0.35j]
SPRING = (0, 1, 1.3, (1 + 1j) / 2**0.5, 0.785, 0.1, 2.0)


def random_points(rng, count):
    return [complex(rng.uniform(0, 4), rng.uniform(0, 4)) for _ in range(count)]


@pytest.mark.parametrize(
    ("add_up", "term"),
    [
        (energy.spring_energy, SPRING),
        (partial(energy.axis_energy, weight=3), SPRING),
        (energy.vertex_energy, (0, 2)),
        (energy.clearance_energy, (2, 0, 1)),
        (energy.wedge_energy, (0, 1, 2, 1.0, 0.5)),
        (energy.kink_energy, energy.Kink(2, 0, 1, 2.0)),
        (energy.anchor_energy, energy.Anchor(1, 2 - 1j, 0.5, 3.0)),
        (partial(energy.overflow_energy, page=energy.PageFit(0j, 0.2, 0.5, 3.0)), 2),
    ],
)
def test_a_force_is_the_slope_of_its_energy(add_up, term):
    system = System(3, 0)
    level = add_up(POINTS, [term], system)
    assert level > 0
    for point, force in enumerate(system.force):
        for nudge in 1e-7, 1e-7j:
            nudged = [position + nudge * (index == point) for index, position in enumerate(POINTS)]
            drop = level - add_up(nudged, [term], None)
            assert drop == pytest.approx((force.conjugate() * nudge).real, abs=1e-10)


@given(st.integers(0, 999))
def test_the_moves_balance_the_forces(seed):
    rng = random.Random(seed)
    hinges = [(*rng.sample(range(9), 3), *random_points(rng, 2), rng.random(), 2.0) for _ in range(14)]
    system = System(9, 0.5)
    for hinge in hinges:
        system.hinge(*hinge)
    moves = finish(system.solve(Budget(1e9, Clock())))
    left = [-0.5 * move for move in moves]
    for a, b, c, at_b, at_c, push, stiffness in hinges:
        gradients = {a: -at_b - at_c, b: at_b, c: at_c}
        change = sum((gradient.conjugate() * moves[point]).real for point, gradient in gradients.items())
        for point, gradient in gradients.items():
            left[point] += (push - stiffness * change) * gradient
    assert max(map(abs, left)) < 1e-8


@given(st.integers(0, 9999))
def test_the_sweep_finds_exactly_the_drawings_with_a_crossing(seed):
    rng = random.Random(seed)
    points, segments = random_points(rng, 7), rng.sample(list(combinations(range(7), 2)), 5)
    if len(crossing_points(points, segments)):
        with pytest.raises(Crossing):
            segments_above_and_below(points, segments, 1)
    else:
        assert all(
            (a, b) in segments and point not in (a, b) for point, a, b in segments_above_and_below(points, segments, 1)
        )


def test_close_pairs_are_all_found_outside_a_crowd():
    points = random_points(random.Random(0), 20)
    expected = {(a, b) for a, b in combinations(range(20), 2) if abs(points[a] - points[b]) < 1}
    assert set(close_pairs(points, 1)) == expected
