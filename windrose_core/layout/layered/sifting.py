"""An order of things with the least cost, by sifting: one thing, or a block of them, moves to its best place.

It follows the global sifting of Bachmaier, Brandenburg, Brunner and Hübner. The cost has two kinds of terms. Two
segments of a zone cost the product of their weights if their ends come in opposite orders, which is a crossing. A pair
costs its weight if its first thing comes before its second. Each term changes only where the moving thing passes
another, so one running sum gives the cost of every place at once.
"""

from collections.abc import Sequence
from itertools import accumulate
from random import Random

from windrose_core.model.budget import Budget
from windrose_core.model.clock import Pausing

Term = tuple[int, int, int]  # two things and a weight; a segment with the same thing twice is upright

_WORK_PER_LOOK, _WORK_PER_PLACE = 0.12, 0.1  # at another segment, and at a place in the order
_BLOCK_WORK = 3  # times that of a single thing


class Sifter:
    def __init__(self, size: int, zones: Sequence[Sequence[Term]], pairs: Sequence[Term], budget: Budget) -> None:
        self._zones, self._pairs, self._budget = zones, pairs, budget
        self._segments: list[list[tuple[Term, Sequence[Term]]]] = [[] for _ in range(size)]  # with those it may cross
        self._after: list[list[tuple[int, int]]] = [[] for _ in range(size)]  # what passing another thing adds
        for zone in zones:
            slanted = [segment for segment in zone if segment[0] != segment[1]]
            for segment in zone if slanted else ():
                for thing in {*segment[:2]}:
                    self._segments[thing].append((segment, slanted if segment[0] == segment[1] else zone))
        for a, b, weight in pairs:
            self._after[a].append((b, -weight))
            self._after[b].append((a, weight))
        self._looks = [
            len(after) + sum(len(zone) for _, zone in some) for after, some in zip(self._after, self._segments)
        ]
        self.order: list[int] = []
        self.cost = 0
        self._place = [0] * size

    def start_from(self, order: Sequence[int], cost: int | None = None) -> None:
        self.order, place = list(order), self._place
        for rank, thing in enumerate(order):
            place[thing] = rank
        if cost is None:
            cost = sum(weight for a, b, weight in self._pairs if place[a] < place[b])
            for zone in self._zones:
                ends = sorted((place[a], place[b], weight) for a, b, weight in zone)
                cost += sum(w * v for i, (_, b, w) in enumerate(ends) for _, d, v in ends[:i] if d > b)
                self._budget.work -= _WORK_PER_LOOK * len(zone) ** 2 / 2
        self.cost = cost

    def descend(
        self, blocks: Sequence[Sequence[int]], random: Random | None = None, patience: int = 1
    ) -> Pausing[None]:
        """Until so many rounds gain nothing. With `random`, a thing may also move to a place that is only as good."""
        idle = 0
        while idle < patience and self.cost:
            before = self.cost
            for block in random.sample(blocks, len(blocks)) if random else blocks:
                if self._budget.is_spent():
                    return
                self.move(block, random)
                yield
            idle = idle + 1 if self.cost == before else 0

    def move(self, block: Sequence[int], random: Random | None = None, heat: int = 0) -> None:
        """To its best place. With `heat`, to any place that costs at most so much more."""
        order, place = self.order, self._place
        steps, now = self._steps_alone(block[0]) if len(block) == 1 else self._steps_together(set(block))
        costs, own = [0, *accumulate(steps)], place[block[0]]
        now = costs[own] if len(block) == 1 else now
        least = min(costs)
        looks = sum([self._looks[thing] for thing in block]) * (1 if len(block) == 1 else _BLOCK_WORK)
        self._budget.work -= 5 + _WORK_PER_LOOK * looks + _WORK_PER_PLACE * len(order)
        if least > now + heat or (least == now and not random):
            return
        places = [rank for rank, cost in enumerate(costs) if cost <= least + heat]
        chosen = random.choice(places) if random else min(places, key=lambda rank: abs(rank - own))
        moving = set(block)
        before, after = ([thing for thing in some if thing not in moving] for some in (order[:chosen], order[chosen:]))
        self.start_from([*before, *sorted(block, key=place.__getitem__), *after], self.cost + costs[chosen] - now)
        self._budget.work -= 2 * _WORK_PER_PLACE * len(order)

    def _steps_alone(self, thing: int) -> tuple[list[int], int]:
        """By how much the cost changes as the thing passes each place."""
        place = self._place
        steps = [0] * len(place)
        for other, weight in self._after[thing]:
            steps[place[other]] += weight
        for (a, b, weight), others in self._segments[thing]:
            if a == b:
                for c, d, more in others:
                    if c != thing and d != thing:
                        more *= weight if place[c] < place[d] else -weight
                        steps[place[c]] += more
                        steps[place[d]] -= more
            elif a == thing:
                end = place[b]
                for c, d, more in others:
                    if c != a and d != b:
                        steps[place[c]] += more * weight if end < place[d] else -more * weight
            else:
                end = place[a]
                for c, d, more in others:
                    if c != a and d != b:
                        steps[place[d]] += more * weight if end < place[c] else -more * weight
        return steps, 0

    def _steps_together(self, block: set[int]) -> tuple[list[int], int]:
        """The same for a block that keeps its own order; and the cost now, counted from that at the first place."""
        place, now = self._place, 0
        steps = [0] * len(place)
        for thing in block:
            for other, weight in self._after[thing]:
                if other not in block:
                    steps[place[other]] += weight
                    now += weight * (place[other] < place[thing])
            for (a, b, weight), others in self._segments[thing]:
                has_a, has_b, at_a, at_b = a in block, b in block, place[a], place[b]
                if has_a and a != thing:
                    continue  # it is met from its other end
                for c, d, more in others:
                    has_c, has_d = c in block, d in block
                    if c == a or d == b or (has_a, has_b) == (has_c, has_d) or (has_c, has_d) > (has_a, has_b):
                        continue  # nothing changes, or the other segment counts it
                    first, second = at_a < place[c], at_b < place[d]
                    crossed = (first if has_a == has_c else has_a) != (second if has_b == has_d else has_b)
                    more *= weight
                    now += more * ((first != second) - crossed)
                    flips = [place[c] if has_a else at_a] if has_a != has_c else []
                    flips += [place[d] if has_b else at_b] if has_b != has_d else []
                    steps[min(flips)] += -more if crossed else more
                    if len(flips) > 1:
                        steps[max(flips)] += more if crossed else -more
        return steps, now
