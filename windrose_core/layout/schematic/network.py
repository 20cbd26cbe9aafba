"""One component as a plane graph of straight links. Its nodes are the vertices, then bends, crossings and forks.

Link k has two darts: 2k leaves its first node, and 2k + 1 its second. Edges share a link only on the trunk from a
vertex to a fork, where the vertex has more edges than headings.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

from windrose_core.geometry.floats import Pair, unit
from windrose_core.instance import TransitLine
from windrose_core.layout.schematic.compass import HEADINGS_OF, STEPS, WORDS, eighths
from windrose_core.model.directions import ANY, opposite, quadrant_of

_NEAR = 0.2  # a new fork's distance from its vertex, as a share of the shortest link that it takes over
_ASIDE = 0.02  # of a link's length: how far its new bends are moved to the side that it strays to


class Course(NamedTuple):
    """What an edge wants of its links."""

    nodes: tuple[int, ...]
    direction: int
    word: int | None  # the heading that it should have
    aim: float  # without a word: the angle that it should be near
    lines: frozenset[TransitLine]


@dataclass(slots=True)
class Network:
    vertices: int  # how many of the nodes are
    points: Sequence[complex]  # a drawing without contacts, which says on which side of each other things lie
    courses: Sequence[Course]
    prices: dict[tuple[int, int, int], float] = field(default_factory=dict)  # of a heading from node to node

    links: list[Pair] = field(init=False)
    dart_from: dict[Pair, int] = field(init=False)
    edges_on: list[list[int]] = field(init=False)  # for each link
    directions: list[int] = field(init=False)  # for each link
    rotations: list[list[int]] = field(init=False)  # for each node, its darts anticlockwise

    def __post_init__(self) -> None:
        self.links, self.dart_from, self.edges_on, self.directions = [], {}, [], []
        self.rotations = [[] for _ in self.points]
        for edge, course in enumerate(self.courses):
            for a, b in pairwise(course.nodes):
                if (a, b) not in self.dart_from:
                    dart = 2 * len(self.links)
                    self.dart_from[a, b], self.dart_from[b, a] = dart, dart + 1
                    self.rotations[a].append(dart)
                    self.rotations[b].append(dart + 1)
                    self.links.append((a, b))
                    self.edges_on.append([])
                    self.directions.append(ANY)
                dart = self.dart_from[a, b]
                self.edges_on[dart >> 1].append(edge)
                self.directions[dart >> 1] &= opposite(course.direction) if dart & 1 else course.direction
        for darts in self.rotations:
            darts.sort(key=lambda dart: eighths(self.step(dart)))

    def tail(self, dart: int) -> int:
        return self.links[dart >> 1][dart & 1]

    def step(self, dart: int) -> complex:
        return self.points[self.tail(dart ^ 1)] - self.points[self.tail(dart)]

    def is_trunk(self, link: int) -> bool:
        return len(self.edges_on[link]) > 1

    def quadrant(self, dart: int) -> int:
        """The direction of one quadrant that the dart's edge would keep to, if it bent."""
        course = self.courses[self.edges_on[dart >> 1][0]]
        direction = self._bent(course, course.nodes, None).direction
        return opposite(direction) if dart & 1 else direction

    def with_bends(self, links: Sequence[int], count: int = 1) -> "Network":
        """So many nodes along each link, at which it may bend."""
        points, courses = list(self.points), list(self.courses)
        for a, b in (self.links[link] for link in links):
            step = (points[b] - points[a]) / (count + 1)
            self._subdivide(points, courses, a, b, [points[a] + step * (rank + 1) for rank in range(count)], None)
        return replace(self, points=points, courses=courses)

    def with_jog(self, a: int, b: int, heading: int, side: int, price: float) -> "Network":
        """The link from a to b in three parts. The middle one leaves the heading to one side: 1 is left, -1 right."""
        first, step = len(self.points), self.points[b] - self.points[a]
        aside, turned = side * _ASIDE * step * 1j, (heading + side) % 8
        bends = [self.points[a] + step / 3 - aside, self.points[b] - step / 3 + aside]
        points, courses = list(self.points), list(self.courses)
        self._subdivide(points, courses, a, b, bends, WORDS[heading] & WORDS[turned])
        network = replace(self, points=points, courses=courses)
        for other in set(range(8)) - {turned, (turned + side) % 8}:
            network.prices[first, first + 1, other] = price
        return network

    def _subdivide(
        self,
        points: list[complex],
        courses: list[Course],
        a: int,
        b: int,
        bends: Sequence[complex],
        quadrant: int | None,
    ) -> None:
        dart, new = self.dart_from[a, b], tuple(range(len(points), len(points) + len(bends)))
        points += bends
        for edge in self.edges_on[dart >> 1]:
            nodes = courses[edge].nodes
            one, other = nodes.index(a), nodes.index(b)
            wanted = quadrant and (quadrant if one < other else opposite(quadrant))
            inner, cut = new if one < other else new[::-1], max(one, other)
            courses[edge] = self._bent(courses[edge], (*nodes[:cut], *inner, *nodes[cut:]), wanted)

    def with_fork(self, one: int, other: int) -> "Network":
        """Two neighbouring darts of a vertex leave it along one trunk."""
        vertex, fork, courses = self.tail(one), len(self.points), list(self.courses)
        steps = self.step(one), self.step(other)
        point = self.points[vertex] + _NEAR * min(map(abs, steps)) * unit(sum(map(unit, steps)))
        for edge in (*self.edges_on[one >> 1], *self.edges_on[other >> 1]):
            nodes = courses[edge].nodes
            cut = 1 if nodes[0] == vertex else -1
            courses[edge] = self._bent(courses[edge], (*nodes[:cut], fork, *nodes[cut:]), None)
        return replace(self, points=[*self.points, point], courses=courses)

    def _bent(self, course: Course, nodes: tuple[int, ...], wanted: int | None) -> Course:
        """All the links of an edge keep to one quadrant."""
        step = self.points[nodes[-1]] - self.points[nodes[0]]
        nearest = max(HEADINGS_OF[course.direction], key=lambda h: (h & 1, (step / STEPS[h]).real))
        drawn = 1 << quadrant_of(step.real, step.imag)
        direction = course.direction & (wanted or 0) or course.direction & drawn or WORDS[nearest]
        return course._replace(nodes=nodes, direction=direction)


def faces_of(rotations: Sequence[Sequence[int]]) -> list[int]:
    """For each dart, a number for the face on its left."""
    before = {dart: darts[rank - 1] for darts in rotations for rank, dart in enumerate(darts)}
    faces, count = [-1] * len(before), 0
    for dart in range(len(faces)):
        count += faces[dart] < 0
        while faces[dart] < 0:
            faces[dart], dart = count - 1, before[dart ^ 1]
    return faces
