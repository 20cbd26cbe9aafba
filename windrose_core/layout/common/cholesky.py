"""Sparse symmetric positive definite equations, by Cholesky elimination in roughly minimum-degree order.

The unknowns come in pairs, such as the x and y of a point, and a pair of values is a complex number. Eliminating two
at once also saves Python half of its loops.
"""

from windrose_core.model.budget import Budget
from windrose_core.model.clock import Pausing

Matrix = list[float]  # a 2 × 2 matrix, row by row
Multiplier = tuple[int, float, float, float, float]

_WORK_BETWEEN_PAUSES = 5000  # about 5 ms, so that the page can drop a layout promptly

_STALLED = 0.9  # a round that leaves this share of its points lets the next take those with one more coupling


class Equations:
    def __init__(self, size: int, drag: float) -> None:
        """`drag` stands on the diagonal."""
        self.force = [0j] * size  # the right-hand side
        self.own = [[drag, 0.0, drag] for _ in range(size)]  # xx, xy, yy
        # Two pairs share one block, whose rows belong to the lower index.
        self.shared: list[dict[int, Matrix]] = [{} for _ in range(size)]

    def solve(self, budget: Budget) -> Pausing[list[complex] | None]:
        """The moves that balance the forces, or None if the budget runs out. It uses the system up.

        Points with few couplings go first, which keeps a planar system sparse.
        """
        shared, left = self.shared, list(range(len(self.shared)))
        eliminated: dict[int, tuple[complex, list[Multiplier]]] = {}
        next_pause = budget.work - _WORK_BETWEEN_PAUSES
        most = 1
        while left:
            count = len(left)
            for point in left:
                if (degree := len(shared[point])) <= most:
                    eliminated[point] = self._eliminate(point)
                    budget.work -= 6 + degree * (degree + 8) // 2
                    if budget.work < next_pause:
                        if budget.is_spent():
                            return None
                        next_pause = budget.work - _WORK_BETWEEN_PAUSES
                        yield
            left = [point for point in left if point not in eliminated]
            most += len(left) > _STALLED * count
        return _substitute_back(eliminated)

    def _eliminate(self, point: int) -> tuple[complex, list[Multiplier]]:
        """Take a point out. Return how it moves if the others stay, and how it follows each of them."""
        shared, force = self.shared, self.force
        xx, xy, yy = self.own[point]
        # Rounding can make a very stiff pivot singular. The floor only shortens the move.
        floor = 1e-13 * (abs(xx) + abs(yy))
        xx, yy = abs(xx) + floor, abs(yy) + floor
        determinant = max(xx * yy - xy * xy, floor * (xx + yy))
        xx, xy, yy = yy / determinant, -xy / determinant, xx / determinant
        force_x, force_y = force[point].real, force[point].imag
        multipliers: list[Multiplier] = []
        for other, (a, b, c, d) in sorted(shared[point].items()):
            if other > point:
                b, c = c, b
            row = shared[other]
            del row[point]
            for lower, p, q, r, s in multipliers:
                block = row.get(lower)
                if block is None:
                    fill = [-p * a - q * b, -p * c - q * d, -r * a - s * b, -r * c - s * d]
                    row[lower] = shared[lower][other] = fill
                else:
                    block[0] -= p * a + q * b
                    block[1] -= p * c + q * d
                    block[2] -= r * a + s * b
                    block[3] -= r * c + s * d
            p, q, r, s = a * xx + b * xy, a * xy + b * yy, c * xx + d * xy, c * xy + d * yy
            multipliers.append((other, p, q, r, s))
            own = self.own[other]
            own[0] -= p * a + q * b
            own[1] -= p * c + q * d
            own[2] -= r * c + s * d
            force[other] -= complex(p * force_x + q * force_y, r * force_x + s * force_y)
        return complex(xx * force_x + xy * force_y, xy * force_x + yy * force_y), multipliers


def _substitute_back(eliminated: dict[int, tuple[complex, list[Multiplier]]]) -> list[complex]:
    xs, ys = [0.0] * len(eliminated), [0.0] * len(eliminated)
    for point, (alone, multipliers) in reversed(eliminated.items()):
        x, y = alone.real, alone.imag
        for other, p, q, r, s in multipliers:
            other_x, other_y = xs[other], ys[other]
            x -= p * other_x + r * other_y
            y -= q * other_x + s * other_y
        xs[point], ys[point] = x, y
    return list(map(complex, xs, ys))
