"""Newton's equations for points in the plane."""

from windrose_core.layout.common.cholesky import Equations, Matrix


class System(Equations):
    """The forces on some points, and the stiffness that resists moving them. A vector is a complex number."""

    is_coupled = True

    def anchor(self, a: int, force: complex, stiffness_x: float, stiffness_y: float) -> None:
        self.force[a] += force
        self.own[a][0] += stiffness_x
        self.own[a][2] += stiffness_y

    def spring(self, a: int, b: int, unit: complex, force: complex, along: float, across: float) -> None:
        """Push b by `force` and a back, with one stiffness along `unit` and another across it."""
        self.force[a] -= force
        self.force[b] += force
        x, y, extra = unit.real, unit.imag, along - across
        xx, xy, yy = across + extra * x * x, extra * x * y, across + extra * y * y
        own, other = self.own[a], self.own[b]
        own[0] += xx
        own[1] += xy
        own[2] += yy
        other[0] += xx
        other[1] += xy
        other[2] += yy
        if self.is_coupled:
            block = self.shared[a].get(b) or self._new_block(a, b)
            block[0] -= xx
            block[1] -= xy
            block[2] -= xy
            block[3] -= yy

    def hinge(self, a: int, b: int, c: int, at_b: complex, at_c: complex, push: float, stiffness: float) -> None:
        """Push up a measure of three points that has the gradients `at_b` and `at_c` and ignores shifts."""
        force = self.force
        force[a] -= (at_b + at_c) * push
        force[b] += at_b * push
        force[c] += at_c * push
        bx, by, cx, cy = at_b.real, at_b.imag, at_c.real, at_c.imag
        ax, ay = -bx - cx, -by - cy
        for here, x, y, there, far_x, far_y in (a, ax, ay, b, bx, by), (b, bx, by, c, cx, cy), (c, cx, cy, a, ax, ay):
            stiff_x, stiff_y, own = stiffness * x, stiffness * y, self.own[here]
            own[0] += stiff_x * x
            own[1] += stiff_x * y
            own[2] += stiff_y * y
            if self.is_coupled:
                block = self.shared[here].get(there) or self._new_block(here, there)
                block[0] += stiff_x * far_x
                block[1 if here < there else 2] += stiff_x * far_y
                block[2 if here < there else 1] += stiff_y * far_x
                block[3] += stiff_y * far_y

    def _new_block(self, a: int, b: int) -> Matrix:
        block = self.shared[a][b] = self.shared[b][a] = [0.0, 0.0, 0.0, 0.0]
        return block


class LocalSystem(System):
    """Each point moves as if the others stood still. That is slower to settle, but cheap for any graph."""

    is_coupled = False
