"""The route for a new edge with the fewest crossings: a breadth-first search from face to face.

An edge that runs through a face cuts it in two, and Lemma 2 says when the angles of both halves still add up. To test
that quickly, walk once round the face and count quarter turns. That count is a place's *level*: the first corner has
the quadrant of its dart, and each corner adds its angle less 180°. The middle of a segment is a corner of 180°, and a
new dart inside a corner has the corner's level plus the part of the angle that lies before it.

A new edge may join two places if the later one's level is 2 lower. In the outer face it may also be 6 higher, which
is the way round the other side.
"""

from collections.abc import Iterator
from random import Random

from windrose_core.planarize.planarization import INNER_TURN, NONE, OUTER_TURN, Planarization, Port, Route
from windrose_core.plane.darts import FLAT

_Exit = tuple[int, int, int]  # its rank in the walk, its level, and a side or the index of a port


class _Face:
    __slots__ = ("ends", "exits", "size", "turns")

    def __init__(self) -> None:
        self.exits: list[_Exit] = []  # the sides that no route has reached yet
        self.ends: list[_Exit] = []  # the ports at the target
        self.size = 0  # twice its corners
        self.turns: tuple[int, ...] = (INNER_TURN,)


class RouteSearch:
    """From the tail of a component's dart, for an edge that heads into one quadrant."""

    def __init__(self, plan: Planarization, dart: int, quadrant: int, random: Random) -> None:
        self.distance: dict[int, int] = {}  # the crossings on the way to each side that was reached
        self.work = 0  # corners and exits looked at
        self._plan, self._dart, self._quadrant, self._random = plan, dart, quadrant, random
        self._came_by: dict[int, int | Port] = {}  # the side crossed before, or the start
        self._corners: dict[int, tuple[_Face, int, int]] = {}  # each one's face, rank and level
        self._ends = list(ports(plan, dart ^ 1, quadrant ^ 2))
        self._end_corners = {port.corner for port in self._ends}

    def run(self, most_crossings: int) -> Route | None:
        """A shortest route to the dart's head. If that has no edge yet, it only fills `distance`."""
        distance, came_by, corners = self.distance, self._came_by, self._corners
        layer: list[int | Port] = list(ports(self._plan, self._dart, self._quadrant))
        for crossings in range(most_crossings + 1):
            cut = int(self._random.random() * len(layer))  # it breaks ties as well as a shuffle, and far quicker
            layer = layer[cut:] + layer[:cut][::-1]
            reached: list[int | Port] = []
            for entry in layer:
                corner = entry ^ 1 if isinstance(entry, int) else entry.corner
                face, rank, level = corners.get(corner) or self._walk(corner)
                if isinstance(entry, int):
                    level += (self._quadrant - level) & 3
                else:
                    rank, level = rank + 1, level + entry.kept
                turns = face.turns
                if ends := [end for at, to, end in face.ends if (to - level if at > rank else level - to) in turns]:
                    return self._route(entry, self._ends[self._random.choice(ends)])
                if face.exits:
                    self.work += len(face.exits)
                    left = []
                    for exit in face.exits:
                        at, to, side = exit
                        if at == rank:
                            continue
                        if (to - level if at > rank else level - to) in turns:
                            distance[side], came_by[side] = crossings, entry
                            reached.append(side)
                        else:
                            left.append(exit)
                    face.exits = left
            if not reached:
                break
            layer = reached
        return None

    def route_to_side(self, side: int) -> Route:
        """One that ends loose beside a side that was reached, or else beyond the side across from it."""
        crosses = self.distance.get(side ^ 1, len(self.distance)) + 1 < self.distance.get(side, len(self.distance) + 1)
        return self._route(side ^ 1 if crosses else self._came_by[side], None)

    def corners_passed_outside(self, route: Route) -> int:
        assert route.end
        passed = 0
        for entry, exit in zip(
            [route.start.corner, *(side ^ 1 for side in route.sides)], [*route.sides, route.end.corner]
        ):
            (face, first, _), (_, last, _) = self._corners[entry], self._corners[exit]
            passed += min((last - first) % face.size, (first - last) % face.size) // 2 * (OUTER_TURN in face.turns)
        return passed

    def _route(self, last: int | Port, end: Port | None) -> Route:
        sides = []
        while isinstance(last, int):
            sides.append(last)
            last = self._came_by[last]
        return Route(self._dart, self._quadrant, last, sides[::-1], end)

    def _walk(self, first: int) -> tuple[_Face, int, int]:
        following, angle, corners = self._plan.next, self._plan.angle, self._corners
        face, back, end_corners = _Face(), self._quadrant ^ 2, self._end_corners
        exits = face.exits
        corner, rank, level = first, 0, self._plan.quadrant[first]
        while True:
            corners[corner] = face, rank, level
            if (kept := (back - level) & 3) <= FLAT:
                exits.append((rank, level + kept, corner))
            if corner in end_corners:
                face.ends += [
                    (rank + 1, level + end.kept, i) for i, end in enumerate(self._ends) if end.corner == corner
                ]
            level += angle[corner] - FLAT
            corner, rank = following[corner] ^ 1, rank + 2
            if corner == first:
                break
        if level > self._plan.quadrant[first]:
            face.turns = INNER_TURN, OUTER_TURN
        face.size = rank
        self.work += rank + 4
        return corners[first]


def ports(plan: Planarization, dart: int, quadrant: int) -> Iterator[Port]:
    """Where a component's dart may leave its vertex in this quadrant, keeping a given rotation."""
    component = plan.component
    vertex = component.tail[dart]
    if plan.dart_at[vertex] == NONE:
        return
    corners = plan.darts_around(plan.dart_at[vertex])
    if vertex in component.bound:
        given, corner_of = component.rotations[vertex], {plan.component_dart(corner): corner for corner in corners}
        cut = given.index(dart)
        corners = [corner_of[next(d for d in reversed(given[cut:] + given[:cut]) if d in corner_of)]]
    for corner in corners:
        for kept in range((quadrant - plan.quadrant[corner]) & 3, plan.angle[corner] + 1, 4):
            yield Port(corner, kept)
