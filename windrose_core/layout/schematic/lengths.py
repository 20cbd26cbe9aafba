"""The length of every link, by a linear or quadratic programme.

A straight run is one segment with its stops evenly spaced, so only its ends are unknowns. Things that come too close
are parted lazily: along the heading on which they lay furthest apart in a drawing without contacts.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate, pairwise
from math import ceil
from random import Random
from typing import NamedTuple

from windrose_core.geometry.floats import dot
from windrose_core.layout.common.programme import Form, Penalty, difference, minimize
from windrose_core.layout.schematic.bodies import TOLERANCE, Body, growths, needs
from windrose_core.layout.schematic.compass import HEADINGS_OF, STEPS, heading_of
from windrose_core.layout.schematic.network import Network
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Pausing

Contact = tuple[Body, Body]

# The cost of each step by which something is missed. What is cheapest gives way, and so shows what is wrong.
_TRIAL_GAP, _HEADING, _FIRM = 60.0, 180.0, 720.0
_SHRINK = 0.9  # of the usual distance between stops, at least
_SPRING = 1.0  # the stiffness of one link
_STRAY = 2e-3  # a link that ends further from its heading is off it
_MOST_ROUNDS, _MOST_TRIALS = 40, 3


class Run(NamedTuple):
    nodes: tuple[int, ...]
    links: tuple[int, ...]
    heading: int


def runs_of(network: Network, headings: Sequence[int], may_join: bool) -> list[Run]:
    """Links that go straight on through nodes of degree two form one run."""
    ways = [heading_of(dart, headings) for dart in range(2 * len(headings))]

    def onward(dart: int) -> int | None:
        others = [other for other in network.rotations[network.tail(dart ^ 1)] if other != dart ^ 1]
        return others[0] if may_join and len(others) == 1 and ways[others[0]] == ways[dart] else None

    runs = []
    for first in range(2 * len(network.links)):
        if ways[first] < 4 and onward(first ^ 1) is None:
            darts = [first]
            while (dart := onward(darts[-1])) is not None:
                darts.append(dart)
            nodes = (network.tail(first), *(network.tail(dart ^ 1) for dart in darts))
            runs.append(Run(nodes, tuple(dart >> 1 for dart in darts), ways[first]))
    return runs


def _pieces(network: Network, run: Run) -> Iterator[Run]:
    """Its first and last edge have lengths of their own, since names need most room where runs meet."""
    stops = [rank for rank, node in enumerate(run.nodes[1:-1], 1) if node < network.vertices]
    cuts = {0, len(run.links)}
    cuts.update(stops[end] for end in (0, -1) if stops and len(network.rotations[run.nodes[end]]) > 1)
    for start, end in pairwise(sorted(cuts)):
        yield Run(run.nodes[start : end + 1], run.links[start:end], run.heading)


class Lengths:
    def __init__(self, network: Network, runs: Sequence[Run], usual: Sequence[float], on_paper: bool) -> None:
        """`usual` has the length that each link should have, in steps. On paper that is also its least."""
        self.runs, self.points = runs, list(network.points)
        self._pieces = runs = [piece for run in runs for piece in _pieces(network, run)]
        self._vertices, self._on_paper = network.vertices, on_paper
        self._ends = list(dict.fromkeys(node for run in runs for node in (run.nodes[0], run.nodes[-1])))
        self._shares = {node: [(2 * rank, 1.0)] for rank, node in enumerate(self._ends)}
        anchor = self.points[self._ends[0]]  # beside such steep costs, the solver's own drag is lost in rounding
        self._anchor = [Penalty({k: 1}, at, _HEADING, _HEADING) for k, at in enumerate((anchor.real, anchor.imag))]
        self._axes: dict[Contact, list[int]] = {}  # the headings tried; the last one holds
        self.stuck: list[Contact] = []  # that `settle` could not part
        self._firm: set[Contact] = set()
        for run in runs:
            *partial, length = accumulate(usual[link] for link in run.links)
            (first, _), (last, _) = self._shares[run.nodes[0]][0], self._shares[run.nodes[-1]][0]
            for node, part in zip(run.nodes[1:], partial):
                self._shares[node] = [(first, 1 - part / length), (last, part / length)]
        self._network, self._usual = network, usual
        self.widen(1)

    def widen(self, factor: float) -> None:
        """From now on each link should have this many times its usual length."""
        random = Random(0)  # unequal costs leave one best solution, and so a whole one
        self._penalties = list(self._anchor)
        for run in self._pieces:
            length = factor * sum(self._usual[link] for link in run.links)
            self._penalties += self._of_run(run, length, 1 + random.random() / 4)

    def spread(self) -> float:
        """The length of a long edge over that of a short one."""
        lines = ([self.points[node] for node in course.nodes] for course in self._network.courses)
        lengths = sorted(sum(abs(b - a) for a, b in pairwise(line)) for line in lines)
        return lengths[-1 - len(lengths) // 20] / lengths[len(lengths) // 20]

    def _of_run(self, run: Run, length: float, weight: float) -> Iterable[Penalty]:
        network = self._network
        step, ends, allowed = STEPS[run.heading], (run.nodes[0], run.nodes[-1]), set(range(8))
        for link, node in zip(run.links, run.nodes):
            allowed &= {h ^ 4 * (network.links[link][0] != node) for h in HEADINGS_OF[network.directions[link]]}
        right, left = (_HEADING * weight if (run.heading + side) % 8 in allowed else _FIRM for side in (-1, 1))
        yield Penalty(self._apart(*ends, step * 1j), 0, right, left)
        along = self._apart(*ends, 1 / step.conjugate())
        if self._on_paper:
            yield Penalty(along, length, _FIRM, weight * abs(step))
        else:
            yield Penalty(along, _SHRINK * length, _FIRM)
            yield Penalty(along, length, 0.3, 0.3, _SPRING * abs(step) / length)

    def _apart(self, one: int, other: int, axis: complex) -> Form:
        def along(node: int) -> Form:
            parts = ((0, axis.real), (1, axis.imag))
            return {first + k: share * part for first, share in self._shares[node] for k, part in parts if part}

        return difference(along(other), along(one))

    def settle(
        self, contacts: Callable[[Sequence[complex]], Iterable[Contact]], start: Sequence[complex], budget: Budget
    ) -> Pausing[bool]:
        """Solve until nothing has contact, and say whether that came about. Nothing crosses in `start`."""
        for _ in range(_MOST_ROUNDS):
            yield from self._solve(budget)
            self.stuck = found = list(contacts(self.points))
            budget.work -= 20 * len(self.points)
            yield
            if not found:
                return True
            fresh = [contact for contact in found if contact not in self._axes]
            self.part(fresh, start)
            if not fresh and not sum(self._try_another(contact, start) for contact in found):
                return False
        return False

    def part(self, contacts: Iterable[Contact], start: Sequence[complex]) -> None:
        for contact in contacts:
            growth = growths(*contact, start)
            self._axes[contact] = [growth.index(min(growth))]

    def part_afresh(self) -> bool:
        """By the solution so far, which must be without contacts. It says whether that changes anything."""
        before = dict(self._axes)
        self.part(before, self.points)
        self._firm.clear()
        return self._axes != before

    def _try_another(self, contact: Contact, start: Sequence[complex]) -> bool:
        """After a few headings the first one is insisted on, and a link must give way."""
        tried, growth = self._axes[contact], growths(*contact, start)
        if contact in self._firm:
            return False
        if len(tried) < _MOST_TRIALS:
            tried.append(min((heading for heading in range(8) if heading not in tried), key=growth.__getitem__))
        else:
            tried.append(tried[0])
            self._firm.add(contact)
        return True

    def _solve(self, budget: Budget) -> Pausing[None]:
        penalties = list(self._penalties)
        for (one, other), (*_, heading) in self._axes.items():
            gap, cost = needs(one, other)[heading], _FIRM if (one, other) in self._firm else _TRIAL_GAP
            if self._on_paper:
                grain = 1 if max(*one.nodes, *other.nodes) < self._vertices else 0.5
                gap = grain * ceil(gap / grain - TOLERANCE)
            for a in dict.fromkeys((one.nodes[0], one.nodes[-1])):
                for b in dict.fromkeys((other.nodes[0], other.nodes[-1])):
                    penalties.append(Penalty(self._apart(a, b, STEPS[heading]), gap, cost))
        start = [value for node in self._ends for value in (self.points[node].real, self.points[node].imag)]
        values = yield from minimize(penalties, start, budget)
        for node, shares in self._shares.items():
            self.points[node] = sum(share * complex(values[first], values[first + 1]) for first, share in shares)

    def strays(self) -> list[tuple[Run, int]]:
        """The runs that are off their heading, each with its side: 1 is left, and -1 right."""
        found = []
        for run in self._pieces:
            aside = dot(self.points[run.nodes[-1]] - self.points[run.nodes[0]], STEPS[run.heading] * 1j)
            if abs(aside) > _STRAY:
                found.append((run, 1 if aside > 0 else -1))
        return found
