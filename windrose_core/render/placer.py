"""Finding room for pieces of text: each takes its cheapest place, and those left in trouble try again."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from windrose_core.render.frame import Spot
from windrose_core.render.obstacles import Obstacles
from windrose_core.render.scene import Anchor, Box, Text
from windrose_core.render.text import LEADING, MIDDLE

# Costs, beside a place's own, which is about 1 at the worst.
_AMBIGUOUS = 1.1  # as near to another vertex as to its own
_CROSSED = 2.0  # for each edge through the text
_TOUCHING = 5.0  # on a vertex or on other text
_COVERED = 60.0  # and wholly so
_ILLEGIBLE = 0.2  # the share of a text that may be covered
_PADDING = 1.5
_MOST_TRIES = 400_000  # for a whole picture, so a huge one tries only each text's first few places


class Place(NamedTuple):
    box: Box
    lines: Sequence[str]
    size: float
    anchor: Anchor = "middle"
    cost: float = 0
    owner: Spot | None = None  # the vertex that the text should be seen to belong to


class Placed(NamedTuple):
    place: Place
    cost: float
    crossed: bool
    legible: bool

    def texts(self, colour: str, role: str, *, bold: bool = False, halo: bool = False) -> list[Text]:
        (left, top, right, _), lines, size, anchor, *_ = self.place
        x = round({"start": left, "middle": (left + right) / 2, "end": right}[anchor], 1)
        halo = halo or self.crossed
        baselines = (top + size * (LEADING * (row + 0.5) + MIDDLE) for row in range(len(lines)))
        return [
            Text((x, round(y, 1)), line, size, colour, anchor, bold, halo, role)
            for line, y in zip(lines, baselines)
        ]


Wish = Callable[[], Iterable[Place]]  # a text's possible places, the cheapest first


def place_all(wishes: Sequence[Wish], obstacles: Obstacles) -> list[Placed]:
    """A place for each wish. Those that are legible become obstacles."""
    tries = max(2, _MOST_TRIES // max(1, len(wishes)))
    placed = [_settle(wish, obstacles, tries) for wish in wishes]
    if tries > 100:
        _mend(wishes, placed, obstacles, tries)
    return placed


def _settle(wish: Wish, obstacles: Obstacles, tries: int) -> Placed:
    best, lowest = None, math.inf
    for _, place in zip(range(tries), wish()):
        if place.cost >= lowest:
            break
        left, top, right, bottom = place.box
        padded = left - _PADDING, top, right + _PADDING, bottom
        share = obstacles.covered(padded) / ((right - left + 2 * _PADDING) * (bottom - top))
        cost = place.cost + (share and _TOUCHING + _COVERED * share)
        if cost < lowest:
            crossings = obstacles.crossings(padded)
            cost += _CROSSED * math.sqrt(crossings)
            if cost < lowest and place.owner and obstacles.has_rival(place.box, place.owner):
                cost += _AMBIGUOUS
            if cost < lowest:
                best, lowest = Placed(place, cost, bool(crossings or share), share < _ILLEGIBLE), cost
    assert best is not None
    if best.legible:
        obstacles.add(best.place.box)
    return best


def _mend(wishes: Sequence[Wish], placed: list[Placed], obstacles: Obstacles, tries: int) -> None:
    """Let each text in trouble choose before its neighbours, and keep the outcome if it is cheaper."""
    owners = {one.place.box: index for index, one in enumerate(placed)}
    troubled = [index for index, one in enumerate(placed) if one.cost > _AMBIGUOUS]
    for index in sorted(troubled, key=lambda index: -placed[index].cost)[:150]:
        left, top, right, bottom = placed[index].place.box
        near = obstacles.boxes_near((2 * left - right, 2 * top - bottom, 2 * right - left, 2 * bottom - top))
        neighbours = sorted(
            (box for box in near if box in owners), key=lambda b: (math.dist(b, placed[index].place.box), b)
        )
        group = list(dict.fromkeys([index, *(owners[box] for box in neighbours[:5])]))
        before = [placed[member] for member in group]
        _withdraw(before, obstacles)
        after = [_settle(wishes[member], obstacles, tries) for member in group]
        if sum(one.cost for one in after) < sum(one.cost for one in before):
            for member, one in zip(group, after):
                placed[member], owners[one.place.box] = one, member
            continue
        _withdraw(after, obstacles)
        for one in before:
            if one.legible:
                obstacles.add(one.place.box)


def _withdraw(placed: Iterable[Placed], obstacles: Obstacles) -> None:
    for one in placed:
        if one.legible:
            obstacles.remove(one.place.box)
