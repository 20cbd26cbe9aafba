"""Linear and convex quadratic programmes, by a primal-dual interior-point method.

A programme is a list of penalties, each on one linear form of the unknowns. A constraint is a steep penalty, so there
is always a solution. A form's distance from its target is split into a surplus and a shortfall, which stay positive
and each have a price. Newton steps then drive the products of amount and price to zero together.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import combinations, combinations_with_replacement
from math import hypot
from typing import NamedTuple

from windrose_core.layout.common.cholesky import Equations
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Pausing

Form = Mapping[int, float]  # the factor of each unknown

_FIRST_GAP, _LAST_GAP = 3.0, 3e-4  # of duality, for each penalty; the last leaves errors that no pixel shows
_FEWEST_STEPS, _MOST_STEPS = 15, 60  # most programmes take about 20
_TO_BOUNDARY = 0.99  # the share of the way that a step may go
_DRAG = 1e-7  # nothing else holds the solution as a whole in position
_WORK_PER_PENALTY = 4.0  # in each step


class Penalty(NamedTuple):
    form: Form
    target: float
    below: float  # the cost of each unit by which the form falls short of the target
    above: float = 0.0
    stiffness: float = 0.0  # of a spring to the target


class OverBudget(Exception):
    pass


def difference(plus: Form, minus: Form) -> Form:
    form = dict(plus)
    for unknown, factor in minus.items():
        form[unknown] = form.get(unknown, 0.0) - factor
    return form


def value_of(form: Form, values: Sequence[float]) -> float:
    return sum([factor * values[unknown] for unknown, factor in form.items()])


def minimize(penalties: Sequence[Penalty], start: Sequence[float], budget: Budget) -> Pausing[list[float]]:
    """The values with the least sum of penalties. It gives up early if the budget will not last."""
    values, forms = list(start), [list(penalty.form.items()) for penalty in penalties]
    pattern = _Pattern(len(values), forms)
    products = [
        [(pattern.index(i, j), a * b) for (i, a), (j, b) in combinations_with_replacement(form, 2)] for form in forms
    ]
    states = [_centred(value_of(p.form, values) - p.target, p.below + p.above) for p in penalties]
    gap, centring = _FIRST_GAP, 0.5
    for step in range(_MOST_STEPS):
        before = budget.work
        budget.work -= _WORK_PER_PENALTY * len(penalties)
        matrix, right, aim, lines = [0.0] * pattern.entries, [0.0] * len(values), centring * gap, []
        for penalty, form, pairs, (surplus, shortfall, low, high) in zip(penalties, forms, products, states):
            slope, offset = 1 / (surplus / low + shortfall / high), aim / low - aim / high - surplus + shortfall
            lines.append((slope, offset))
            weight = slope + penalty.stiffness
            force = low - penalty.above + slope * offset - penalty.stiffness * (surplus - shortfall)
            for index, product in pairs:
                matrix[index] += weight * product
            for unknown, factor in form:
                right[unknown] += force * factor
        yield
        moves = yield from pattern.solve(matrix, right, budget)
        if moves is None or budget.is_spent() or budget.work < (_FEWEST_STEPS - step) * (before - budget.work):
            raise OverBudget
        steps, primal, dual = [], -_TO_BOUNDARY, -_TO_BOUNDARY  # the steepest falls, as shares
        for form, (slope, offset), (surplus, shortfall, low, high) in zip(forms, lines, states):
            for unknown, factor in form:
                offset -= factor * moves[unknown]
            rise = slope * offset
            more, less = (aim - surplus * rise) / low - surplus, (aim + shortfall * rise) / high - shortfall
            steps.append((more, less, rise))
            primal, dual = min(primal, more / surplus, less / shortfall), min(dual, rise / low, -rise / high)
        primal, dual = -_TO_BOUNDARY / primal, -_TO_BOUNDARY / dual
        values = [value + primal * move for value, move in zip(values, moves)]
        states = [
            (surplus + primal * more, shortfall + primal * less, low + dual * rise, high - dual * rise)
            for (surplus, shortfall, low, high), (more, less, rise) in zip(states, steps)
        ]
        gap = sum([surplus * low + shortfall * high for surplus, shortfall, low, high in states]) / (2 * len(states))
        if gap < _LAST_GAP:
            break
        centring = min(0.5, max(0.05, (1 - min(primal, dual)) ** 2))
    return values


def _centred(excess: float, cost: float) -> tuple[float, float, float, float]:
    """A surplus, a shortfall and their prices, on the central path."""
    smaller = (2 * _FIRST_GAP - abs(excess) * cost + hypot(2 * _FIRST_GAP, excess * cost)) / (2 * cost)
    surplus, shortfall = smaller + max(excess, 0.0), smaller + max(-excess, 0.0)
    return surplus, shortfall, _FIRST_GAP / surplus, _FIRST_GAP / shortfall


class _Pattern:
    """Where each entry of the matrix lies in one list. Unknowns that occur together are paired for `Equations`."""

    def __init__(self, size: int, forms: Sequence[Sequence[tuple[int, float]]]) -> None:
        together = Counter(pair for form in forms for pair in combinations([unknown for unknown, _ in form], 2))
        self._slot: dict[int, int] = {}  # twice its pair's number, plus 0 or 1
        for (a, b), _ in together.most_common():
            if a not in self._slot and b not in self._slot:
                self._slot |= {a: len(self._slot), b: len(self._slot) + 1}
        self._pairs = len(self._slot) // 2
        for unknown in range(size):
            if unknown not in self._slot:
                self._slot[unknown], self._pairs = 2 * self._pairs, self._pairs + 1
        self._blocks: dict[tuple[int, int], int] = {}
        self.entries = 3 * self._pairs

    def index(self, one: int, other: int) -> int:
        (low, row), (high, column) = sorted((divmod(self._slot[one], 2), divmod(self._slot[other], 2)))
        if low == high:
            return 3 * low + row + column
        if (low, high) not in self._blocks:
            self._blocks[low, high], self.entries = self.entries, self.entries + 4
        return self._blocks[low, high] + 2 * row + column

    def solve(self, matrix: list[float], right: Sequence[float], budget: Budget) -> Pausing[list[float] | None]:
        equations, size = Equations(self._pairs, 0), 3 * self._pairs
        equations.own = [[matrix[k] + _DRAG, matrix[k + 1], matrix[k + 2] + _DRAG] for k in range(0, size, 3)]
        for (low, high), first in self._blocks.items():
            equations.shared[low][high] = equations.shared[high][low] = matrix[first : first + 4]
        for unknown, slot in self._slot.items():
            equations.force[slot >> 1] += right[unknown] * 1j if slot & 1 else right[unknown]
        if (moves := (yield from equations.solve(budget))) is None:
            return None
        slots = map(self._slot.__getitem__, range(len(right)))
        return [moves[slot >> 1].imag if slot & 1 else moves[slot >> 1].real for slot in slots]
