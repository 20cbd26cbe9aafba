"""A heading for each link, by simulated annealing. A move turns a stretch of links along a line to one heading.

The cost is the sum of: each link's distance from its word or its aim; each turn of a line; each corner that closes up
or turns inside out; and for each face, how much its links must stretch to meet again.
"""

from collections.abc import Sequence
from itertools import combinations, pairwise
from math import inf, log
from random import Random
from statistics import median_low

from windrose_core.layout.schematic.compass import HEADINGS_OF, UNITS, eighths, heading_of, turn
from windrose_core.layout.schematic.network import Network, faces_of
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Pausing

Turns = tuple[float, float, float, float, float]  # the cost of turning by 0 to 4 eighths

CLASH = 60.0
_OFF_AIM = 0.2  # for each eighth, squared
_OFF_WORD, _PART_OFF_WORD = 9.0, 2.6  # for each eighth: of a whole edge, and of one of its links
_AT_A_STATION: Turns = (0, 1.2, 2.2, 6, 6)
_AT_A_JUNCTION: Turns = (0, 2.2, 3.2, 6, 6)
_AT_A_BEND: Turns = (0, 1.2, 1.9, CLASH, CLASH)
_NEVER: Turns = (0, CLASH, CLASH, CLASH, CLASH)
_STRETCH = 3.0  # for the sum of the squared changes of length in a face
_SQUARED = [unit * unit for unit in UNITS]

_MOVES_PER_LINK, _SPARE_MOVES = 70, 600
_HOTTEST, _COLDEST = 1.2, 0.06
_LONGER = 0.72  # the chance that a stretch takes in one more link
_WORK_PER_MOVE, _MOVES_BETWEEN_PAUSES = 10, 250


class Headings:
    def __init__(self, network: Network, has_rooms: bool, start: Sequence[int | None] = ()) -> None:
        """`start` has the headings to go on from, where a link has one."""
        self._network, count = network, len(network.links)
        self._own = [self._own_costs(link) for link in range(count)]
        self.of = [
            heading if heading in own else min(own, key=own.__getitem__)
            for heading, own in zip(start or [None] * count, self._own)
        ]
        self._angles = [eighths(network.step(dart)) for dart in range(2 * count)]
        self._passages = self._find_passages()
        self._onward: list[list[int]] = [[] for _ in self._angles]  # for a dart, those that carry on from its head
        for passages in self._passages:
            for one, other, _ in passages:
                self._onward[one ^ 1].append(other)
                self._onward[other ^ 1].append(one)

        # A node's code has the headings of its links as its digits, and its cost is remembered by that.
        self._places: list[list[tuple[int, int]]] = [[] for _ in network.links]
        self._codes = dict.fromkeys(range(len(network.points)), 0)
        for node, darts in enumerate(network.rotations):
            for rank, dart in enumerate(darts):
                self._places[dart >> 1].append((node, 8**rank))
                self._codes[node] += self.of[dart >> 1] * 8**rank
        self._known = [{code: self._node_cost(node)} for node, code in self._codes.items()]

        self._faces = faces = faces_of(network.rotations)
        lengths = [abs(network.step(2 * link)) for link in range(count)]
        usual, parts = median_low(lengths), [len(network.courses[on[0]].nodes) - 1 for on in network.edges_on]
        self._lengths = [min(length / usual, 4) if has_rooms else 1 / part for length, part in zip(lengths, parts)]
        # For each face, the sum of its steps, and that of their squares, which says how much they lie one way.
        self._shapes, self._sides = dict.fromkeys(faces, (0j, 0j)), dict.fromkeys(faces, 0.1)
        for dart, face in enumerate(faces):
            if face != faces[dart ^ 1]:
                (gap, skew), heading, length = self._shapes[face], self.of_dart(dart), self._lengths[dart >> 1]
                self._shapes[face] = gap + UNITS[heading] * length, skew + _SQUARED[heading] * length
                self._sides[face] += length
        self._stretches = {face: self._stretch(face, *shape) for face, shape in self._shapes.items()}

    def of_dart(self, dart: int) -> int:
        return heading_of(dart, self.of)

    def clashes(self) -> list[int]:
        """The nodes at which two darts have one heading or the wrong order, or a crossing turns."""
        return [node for node in range(len(self._passages)) if self._clashes_at(node)]

    def anneal(self, links: Sequence[int], random: Random, budget: Budget) -> Pausing[None]:
        """The moves begin at these links. It ends on the cheapest headings that it has seen."""
        moves = _MOVES_PER_LINK * len(links) + _SPARE_MOVES if links else 0
        cost, lowest, best = 0.0, 0.0, list(self.of)
        for move in range(moves):
            if not move % _MOVES_BETWEEN_PAUSES:
                budget.work -= _WORK_PER_MOVE * _MOVES_BETWEEN_PAUSES
                if budget.is_spent():
                    break
                heat = _HOTTEST * (_COLDEST / _HOTTEST) ** (move / moves)
                yield
            changes = self._proposal(links[int(random.random() * len(links))], random)
            if (rise := self._try(changes, -heat * log(1 - random.random()))) is not None:
                cost += rise
                if cost < lowest - 1e-9:
                    lowest, best = cost, list(self.of)
        self._try(dict(enumerate(best)), inf)

    def _proposal(self, link: int, random: Random) -> dict[int, int]:
        """A stretch on one heading. A dart that had that heading at either end of the first link makes way."""
        own, of, chance = self._own, self.of, random.random
        others = [heading for heading in own[link] if heading != of[link]] or [of[link]]
        heading = others[int(chance() * len(others))]
        changes = {link: heading}
        for dart, way in (2 * link, heading), (2 * link + 1, heading ^ 4):
            for rival in self._network.rotations[self._network.tail(dart)]:
                if rival >> 1 not in changes and of[rival >> 1] ^ 4 * (rival & 1) == way:
                    aside = (of[rival >> 1] + (1 if turn(of[link], heading) > 0 else -1)) % 8
                    changes[rival >> 1] = aside if aside in own[rival >> 1] else of[rival >> 1]
            while (onward := self._onward[dart]) and chance() < _LONGER:
                dart = onward[int(chance() * len(onward))]
                if dart >> 1 in changes or way ^ 4 * (dart & 1) not in own[dart >> 1]:
                    break
                changes[dart >> 1] = way ^ 4 * (dart & 1)
        return changes

    def _try(self, changes: dict[int, int], most: float) -> float | None:
        """Make the changes if the cost rises by less than `most`, and give the rise."""
        of, faces, rise = self.of, self._faces, 0.0
        before, codes, shapes = {}, dict[int, int](), dict[int, tuple[complex, complex]]()
        for link, heading in changes.items():
            if heading != (old := of[link]):
                before[link], of[link] = old, heading
                rise += self._own[link][heading] - self._own[link][old]
                for node, place in self._places[link]:
                    codes[node] = codes.get(node, self._codes[node]) + (heading - old) * place
                left, right = faces[2 * link], faces[2 * link + 1]
                if left != right:
                    shift = (UNITS[heading] - UNITS[old]) * self._lengths[link]
                    turned = (_SQUARED[heading] - _SQUARED[old]) * self._lengths[link]
                    for face, step in (left, shift), (right, -shift):
                        gap, skew = shapes.get(face) or self._shapes[face]
                        shapes[face] = gap + step, skew + turned
        for node, code in codes.items():
            known = self._known[node]
            if code not in known:
                known[code] = self._node_cost(node)
            rise += known[code] - known[self._codes[node]]
        if rise < most + CLASH / 2:  # no face saves that much
            stretches = {face: self._stretch(face, *shape) for face, shape in shapes.items()}
            if (rise := rise + sum([cost - self._stretches[face] for face, cost in stretches.items()])) < most:
                self._codes.update(codes)
                self._shapes.update(shapes)
                self._stretches.update(stretches)
                return rise
        for link, heading in before.items():
            of[link] = heading
        return None

    def _stretch(self, face: int, gap: complex, skew: complex) -> float:
        """The least sum of squared changes of length that closes it: gᵀM⁻¹g for its gap g and M = Σ uuᵀ."""
        sides = self._sides[face]
        closing = sides * abs(gap) ** 2 - (skew.conjugate() * gap * gap).real
        return _STRETCH * 2 * closing / (sides**2 - abs(skew) ** 2)

    def _node_cost(self, node: int) -> float:
        turns = sum(costs[self._turn(one, other)] for one, other, costs in self._passages[node])
        return turns + CLASH * self._closed_corners(node)

    def _turn(self, one: int, other: int) -> int:
        return int(abs(turn(self.of_dart(one) ^ 4, self.of_dart(other))))

    def _closed_corners(self, node: int) -> int:
        """By how many eighths the corners fall short of one. Each is followed from the start, so none can flip over."""
        darts = self._network.rotations[node]
        angles = [self._angles[dart] + turn(self._angles[dart], self.of_dart(dart)) for dart in darts]
        return sum(max(0, 1 - round(after - before)) for before, after in pairwise([angles[-1] - 8, *angles]))

    def _clashes_at(self, node: int) -> bool:
        is_sharp = any(costs[self._turn(one, other)] >= CLASH for one, other, costs in self._passages[node])
        return is_sharp or self._closed_corners(node) > 0

    def _own_costs(self, link: int) -> dict[int, float]:
        network, (a, b) = self._network, self._network.links[link]
        course = network.courses[network.edges_on[link][0]]  # the link runs the way that this edge does
        costs = {}
        if network.is_trunk(link):  # on the diagonal, so that edges can leave it to both sides
            return {heading: 0 for heading in HEADINGS_OF[network.directions[link]] if heading & 1}
        for heading in HEADINGS_OF[network.directions[link]]:
            if course.word is None:
                cost = _OFF_AIM * turn(course.aim, heading) ** 2 / (len(course.nodes) - 1)
            else:
                cost = abs(turn(course.word, heading)) * (_OFF_WORD if len(course.nodes) == 2 else _PART_OFF_WORD)
            costs[heading] = cost + network.prices.get((a, b, heading), 0) + network.prices.get((b, a, heading ^ 4), 0)
        return costs

    def _find_passages(self) -> list[list[tuple[int, int, Turns]]]:
        """For each node, the pairs of darts that should run straight through it."""
        network = self._network
        found: list[dict[tuple[int, int], Turns]] = [{} for _ in network.points]
        for course in network.courses:
            for before, node, after in zip(course.nodes, course.nodes[1:], course.nodes[2:]):
                one, other = sorted((network.dart_from[node, before], network.dart_from[node, after]))
                trunks = network.is_trunk(one >> 1) + network.is_trunk(other >> 1)
                is_crossing = len(network.rotations[node]) > 2 and not trunks
                found[node][one, other] = _NEVER if is_crossing or trunks == 2 else _AT_A_BEND
        for vertex, darts in enumerate(network.rotations[: network.vertices]):
            for one, other in combinations(darts, 2):
                first, second = (network.courses[network.edges_on[dart >> 1][0]] for dart in (one, other))
                is_plain = len(darts) == 2 and not (first.lines or second.lines) and first.word is second.word is None
                if first.lines & second.lines or is_plain:
                    found[vertex][one, other] = _AT_A_STATION if len(darts) == 2 else _AT_A_JUNCTION
        return [[(*pair, costs) for pair, costs in passages.items()] for passages in found]
