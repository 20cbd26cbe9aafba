"""The chord method: an exact search for an embedding that can be drawn.

A spanning tree fits any rotations. They can be drawn if and only if every chord's cycle turns once around,
no two chords cross, and some face is outside every cycle. The last two concern pairs of chords, and are
stated only for the pairs that a solution gets wrong.
"""

from collections.abc import Sequence
from itertools import pairwise

from windrose_core.component import Component
from windrose_core.obstacle import Obstacle
from windrose_core.plane.darts import Embedding
from windrose_core.plane.large_angles import assign_large_angles
from windrose_core.search.nesting import crossing_pairs, enclosing_pairs
from windrose_core.search.orders import Orders
from windrose_core.search.planarity import require_planar
from windrose_core.search.sat import FALSE, TRUE, Formula
from windrose_core.search.tree import SpanningTree

_LONG_CYCLE = 48  # counting the turns of a longer one is dear, and often the matching gets them right
_ROUNDS_BEFORE_PLANARITY_TEST = 60


class ChordSearch:
    def __init__(self, component: Component, guess: Embedding, formula: Formula) -> None:
        """Only the darts in the guess take part."""
        self._component = component
        self._formula = formula
        self.orders = Orders(formula, component.tail, component.direction, guess)
        self._tree = tree = SpanningTree(component.tail, guess.around)
        self._counterclockwise: dict[int, int] = {}
        self._postponed: list[int] = []
        self._rounds = 0
        for chord in tree.chords:
            formula.clock.check()
            if tree.cycle_length(chord) <= _LONG_CYCLE:
                self._turn_once(chord)
            else:
                self._postponed.append(chord)
        for vertex in component.bound:
            self._keep_rotation(component.around[vertex])
        if component.outer is not None:
            self._keep_outer_face(component.outer)

    def solve(self, assumptions: Sequence[int] = ()) -> Embedding | None:
        while self._formula.solve(assumptions):
            self._rounds += 1
            if self._rounds == _ROUNDS_BEFORE_PLANARITY_TEST:
                require_planar(self._component.tail, self.orders.embedding.around)
            transitive = self.orders.read_model()
            quadrant, around = self.orders.embedding
            ends = self._tree.chord_ends(around)
            crossing = crossing_pairs(ends)
            for pair in crossing:
                self._do_not_cross(*pair)
            tangled = {chord for chord, _ in crossing}
            nested = [end for end in ends if end & ~1 not in tangled and end & ~1 in self._counterclockwise]
            enclosing = list(enclosing_pairs(nested, self._wraps))
            for pair in enclosing:
                self._do_not_enclose(*pair)
            if transitive and not crossing and not enclosing:
                found = Embedding(quadrant.copy(), around.copy())
                if not self._postponed:
                    return found
                try:
                    return assign_large_angles(
                        self._component.tail, found, self._component.outer, self._formula.clock
                    )
                except Obstacle:
                    self._catch_up(ends)
        return None

    def _catch_up(self, ends: list[int]) -> None:
        """State the turning rule for the postponed chords."""
        for chord in self._postponed:
            self._turn_once(chord)
        self._postponed = []

    def _turn_once(self, chord: int) -> None:
        """Around a cycle of k steps u → v → w:

        #(w comes before u at v) + #(v → w heads west) + 2·(it runs counterclockwise) = k + 1.
        """
        formula, before, east = self._formula, self.orders.before, self.orders.east
        cycle = self._tree.cycle(chord)
        terms = [before(leaving, arriving ^ 1) for arriving, leaving in pairwise([cycle[-1], *cycle])]
        terms += [-east[dart] for dart in cycle]
        target = len(cycle) + 1 - terms.count(TRUE)
        counts = formula.count([term for term in terms if abs(term) != TRUE])

        def at_least(k: int) -> int:
            return counts[min(max(k, 0), len(counts) - 1)]

        formula.add([at_least(target - 2)])
        formula.require_equal(at_least(target - 1), at_least(target))
        formula.add([-at_least(target + 1)])
        if chord in self._counterclockwise:
            formula.require_equal(self._counterclockwise[chord], -at_least(target))
        else:
            self._counterclockwise[chord] = -at_least(target)

    def _ccw(self, chord: int) -> int:
        if chord not in self._counterclockwise:
            self._counterclockwise[chord] = self._formula.new_literal(True)
        return self._counterclockwise[chord]

    def _wraps(self, first_end: int) -> bool:
        return self._formula.holds(self._counterclockwise[first_end & ~1]) != first_end & 1

    def _lies_right(self, dart: int, chord: int) -> int:
        """What lies just counterclockwise of the dart is on the right of the chord's cycle."""
        start, aside, end = self._tree.fork(chord, dart, chord ^ 1)
        if aside in (start, end):
            return FALSE if aside == start else TRUE
        return self.orders.clockwise(start, aside, end)

    def _do_not_cross(self, a: int, b: int) -> None:
        self._formula.clock.check()
        self._formula.require_equal(self._lies_right(b, a), self._lies_right(b ^ 1, a))

    def _do_not_enclose(self, a: int, b: int) -> None:
        """One of the two lies outside the other's cycle: on its right, if that runs counterclockwise."""
        self._formula.clock.check()
        b_right, a_right = self._lies_right(b, a), self._lies_right(a, b)
        a_turn, b_turn = self._ccw(a), self._ccw(b)
        for s in (1, -1):
            for t in (1, -1):
                self._formula.add([s * b_right, -s * a_turn, t * a_right, -t * b_turn])

    def _keep_rotation(self, darts: list[int]) -> None:
        for b, c in pairwise(darts[1:]):
            self._formula.add([self.orders.clockwise(darts[0], b, c)])

    def _keep_outer_face(self, outer: int) -> None:
        for chord in self._tree.chords:
            self._formula.clock.check()
            self._formula.require_equal(self._lies_right(outer, chord), self._ccw(chord))
