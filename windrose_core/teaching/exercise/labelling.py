"""The exercises on a plane graph: label its angles (Lemma 1), or assign its large angles (Lemma 6).

They need every quadrant, rotation and outer face fixed. What the task leaves open is settled here, and an answer names
the embedding that it is for, so that it can be marked whatever a later search would settle on.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from windrose_core.errors import InputError
from windrose_core.geometry.faults import is_same_cycle
from windrose_core.instance import Instance
from windrose_core.model.clock import Clock
from windrose_core.model.component import Embedding, split_components
from windrose_core.model.directions import ANY, QUADRANT_NAMES, QUADRANTS_OF
from windrose_core.model.obstacle import Obstacle
from windrose_core.model.wording import counted, listing
from windrose_core.plane.darts import LARGE, PlaneGraph
from windrose_core.plane.labels import OUTER_SURPLUS, inner_angle_sum, surplus
from windrose_core.search.embed import find_embedding
from windrose_core.search.guess import hinted_bearings
from windrose_core.search.repeats import repeat_groups
from windrose_core.teaching.exercise.task import Feedback

Labels = Sequence[int | None]  # quarter turns, for each corner


class PlaneTask:
    """An instance in which each edge has one quadrant, each vertex a rotation and each component an outer face."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.tail = tail = instance.tails()
        self._dart = {(tail[dart], tail[dart ^ 1]): dart for dart in range(len(tail))}
        self.rotations = [
            [self._dart[v, other] for other in vertex.rotation or ()] for v, vertex in enumerate(instance.vertices)
        ]
        self.quadrant = [QUADRANTS_OF[edge.direction][0] ^ back for edge in instance.edges for back in (0, 2)]
        plane = PlaneGraph(tail, Embedding(self.quadrant, self.rotations))
        self.next = plane.next
        self.faces, face_of = plane.faces(self.rotations)
        self.outer = {face_of[self._dart[v, u]] for u, v in instance.outer}
        self.ambiguous = [
            v for v, darts in enumerate(self.rotations) if len(darts) > 1 and not any(map(self._turn, darts))
        ]

    def _turn(self, corner: int) -> int:
        return (self.quadrant[self.next[corner]] - self.quadrant[corner]) % 4

    def forced_labels(self) -> list[int | None]:
        """What the quadrants say. They leave open the corners of ambiguous vertices."""
        return [
            None if vertex in self.ambiguous else LARGE if self.next[corner] == corner else self._turn(corner)
            for corner, vertex in enumerate(self.tail)
        ]

    def needed_sum(self, face: int) -> int:
        return inner_angle_sum(self.faces[face]) + OUTER_SURPLUS * (face in self.outer)

    def solution(self, clock: Clock) -> list[int] | None:
        """An angular labelling, if there is one."""
        labels = [0] * len(self.tail)
        for component in split_components(self.instance):
            try:
                plane = PlaneGraph(component.tail, find_embedding(component, {}, clock))
            except Obstacle:
                return None
            for dart, angle in enumerate(plane.angle):
                labels[2 * component.edges[dart >> 1] + (dart & 1)] = angle
        return labels

    def judge_angles(self, labels: Labels) -> Feedback:
        solved = Feedback("The labels fit the directions, and add up at every vertex and in every face.", solved=True)
        return next(self._faults(labels), solved)

    def judge_large_angles(self, labels: Labels) -> Feedback:
        """Only the large angles of ambiguous vertices count. All other labels follow from them."""
        for vertex in self.ambiguous:
            count = sum(labels[corner] == LARGE for corner in self.rotations[vertex])
            if count != 1:
                has = f"{count} large angles" if count else "no large angle"
                return Feedback(f"{self._name(vertex)} has {has}, and needs exactly one.", vertices=(vertex,))
        forced = self.forced_labels()
        whole = [LARGE * (label == LARGE) if known is None else known for known, label in zip(forced, labels)]
        return next(self._faults(whole), Feedback("With these large angles every face adds up.", solved=True))

    def _faults(self, labels: Labels) -> Iterator[Feedback]:
        """Slips come before omissions, so that a student can check as they go."""
        for corner in (corner for darts in self.rotations for corner in darts):
            label = labels[corner]
            if label is not None and label % 4 != self._turn(corner):
                yield Feedback(f"The angle {self.corner_in_words(corner)} cannot be {90 * label}°.", corners=(corner,))
        for vertex, darts in enumerate(self.rotations):
            if darts and (total := _sum_at(labels, darts)) not in (None, LARGE):
                words = f"The angles round {self._name(vertex)} add up to {90 * (total or 0)}°, not 360°."
                yield Feedback(words, vertices=(vertex,), corners=tuple(darts))
        for index, face in enumerate(self.faces):
            if (total := _sum_at(labels, face)) not in (None, needed := self.needed_sum(index)):
                words = f"The angles of {self.face_in_words(index)} add up to {90 * (total or 0)}°"
                yield Feedback(f"{words}, but its {len(face)} corners need {90 * needed}°.", corners=tuple(face))
        if missing := tuple(corner for corner, label in enumerate(labels) if label is None):
            verb = "has" if len(missing) == 1 else "have"
            yield Feedback(f"{counted(len(missing), 'angle')} {verb} no label.", corners=missing)

    def corner_in_words(self, corner: int) -> str:
        first, second = (
            f"{self._name(self.tail[dart ^ 1])} ({QUADRANT_NAMES[self.quadrant[dart]]})"
            for dart in (corner, self.next[corner])
        )
        way = f"clockwise from {first} to {second}" if self.next[corner] != corner else "all round its one edge"
        return f"at {self._name(self.tail[corner])}, {way},"

    def face_in_words(self, face: int) -> str:
        names = listing([self._name(self.tail[corner]) for corner in self.faces[face]], "–")
        return f"the {'outer ' * (face in self.outer)}face {names}"

    def _name(self, vertex: int) -> str:
        return self.instance.vertices[vertex].in_words

    def __str__(self) -> str:
        """As an answer names it: the edges' quadrants, each vertex's neighbours, and the steps along outer faces."""
        rotations = (vertex.rotation or () for vertex in self.instance.vertices)
        lists = (",".join(".".join(map(str, each)) for each in part) for part in (rotations, self.instance.outer))
        return "/".join(["".join(map(str, self.quadrant[::2])), *lists])


def _sum_at(labels: Labels, corners: Sequence[int]) -> int | None:
    known = [label for corner in corners if (label := labels[corner]) is not None]
    return sum(known) if len(known) == len(corners) else None


def settled(instance: Instance, clock: Clock) -> PlaneTask:
    """In an embedding that can be drawn if there is one, and else in any planar one that keeps what is given."""
    if repeat_groups(instance):
        raise InputError("Two edges join the same vertices in clashing directions, so there are no angles to label.")
    quadrants = [QUADRANTS_OF[edge.direction][0] for edge in instance.edges]
    rotations: list[Sequence[int]] = [()] * len(instance.vertices)
    outer = list(instance.outer)
    for component in split_components(instance):
        vertices, tail, bearings = component.vertices, component.tail, hinted_bearings(instance, component)
        try:
            found = find_embedding(component, bearings, clock)
            for index, quadrant in zip(component.edges, found.quadrant[::2]):
                quadrants[index] = quadrant
        except Obstacle:
            try:
                found = find_embedding(replace(component, direction=[ANY] * len(tail)), bearings, clock)
            except Obstacle:
                raise InputError("Angles need faces, and this graph or its given embedding is not planar.") from None
        for vertex, darts in zip(vertices, found.rotations):
            rotations[vertex] = [vertices[tail[dart ^ 1]] for dart in darts]
        if component.outer is None:
            plane = PlaneGraph(tail, found)
            corner = next(min(face) for face in plane.faces(found.rotations)[0] if surplus(plane, face))
            outer.append((vertices[tail[corner ^ 1]], vertices[tail[corner]]))
    # The search starts each rotation after its large angle, which would give the answer away.
    return _fixed(instance, quadrants, [_from_least(rotation) for rotation in rotations], outer)


def named(instance: Instance, name: str) -> PlaneTask | None:
    """The plane graph that an answer names, if it is a planar embedding of the instance that keeps what is given."""
    try:
        digits, *parts = name.split("/")
        quadrants = list(map(int, digits))
        rotations, steps = ([[int(v) for v in each.split(".") if v] for each in part.split(",")] for part in parts)
        outer = [(u, v) for u, v in steps]
    except ValueError:
        return None
    tail, components = instance.tails(), list(split_components(instance))
    darts = sorted((tail[dart], tail[dart ^ 1]) for dart in range(len(tail)))
    fits = (
        (len(quadrants), len(rotations)) == (len(instance.edges), len(instance.vertices))
        and all(edge.direction >> quadrant & 1 for edge, quadrant in zip(instance.edges, quadrants))
        and sorted({(v, other) for v, rotation in enumerate(rotations) for other in rotation}) == darts
        and sum(map(len, rotations)) == len(darts)
        and all(is_same_cycle(v.rotation, rotation) for v, rotation in zip(instance.vertices, rotations) if v.rotation)
        and set(instance.outer) <= set(outer) <= set(darts)
        and all(sum(u in component.vertices for u, _ in outer) == 1 for component in components)
    )
    if not fits:
        return None
    task = _fixed(instance, quadrants, rotations, outer)
    planar_count = sum(len(component.edges) - len(component.vertices) + 2 for component in components)
    return task if len(task.faces) == planar_count else None


def _from_least(rotation: Sequence[int]) -> list[int]:
    start = rotation.index(min(rotation)) if rotation else 0
    return [*rotation[start:], *rotation[:start]]


def _fixed(
    instance: Instance, quadrants: Sequence[int], rotations: Sequence[Sequence[int]], outer: Sequence[tuple[int, int]]
) -> PlaneTask:
    vertices = tuple(replace(v, rotation=tuple(rotation) or None) for v, rotation in zip(instance.vertices, rotations))
    edges = tuple(edge._replace(direction=1 << q, stated=True) for edge, q in zip(instance.edges, quadrants))
    return PlaneTask(Instance(vertices, edges, tuple(outer), instance.name))
