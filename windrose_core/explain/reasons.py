"""Obstacles in plain words, with the user's vertex names."""

from collections import Counter
from collections.abc import Iterable, Sequence

from windrose_core.component import Component
from windrose_core.directions import direction_in_words, direction_name
from windrose_core.instance import Instance
from windrose_core.obstacle import Obstacle
from windrose_core.result import Conflict

_MOST_NAMES = 12


def listing(names: Sequence[str], separator: str = ", ") -> str:
    if len(names) > _MOST_NAMES:
        names = [*names[: _MOST_NAMES - 3], f"… ({len(names) - _MOST_NAMES + 2:,} more)", names[-1]]
    return separator.join(names)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + "s" * (count != 1)


def edge_in_words(instance: Instance, index: int) -> str:
    edge = instance.edges[index]
    return f"{instance.vertices[edge.source].caption} → {instance.vertices[edge.target].caption}"


def repeat_conflict(instance: Instance, edges: Sequence[int]) -> Conflict:
    wishes = [f"{edge_in_words(instance, e)} {direction_name(instance.edges[e].direction)}" for e in edges]
    return Conflict(
        "repeat",
        tuple(edges),
        f"The same edge is asked for as {' and as '.join(wishes)}, and no direction suits {'both' if len(edges) == 2 else 'all'}.",
    )


def describe(instance: Instance, component: Component, obstacle: Obstacle) -> Conflict:
    edges = tuple(sorted(component.edges[edge] for edge in obstacle.edges))
    return Conflict(obstacle.kind, edges, _Wording(instance, component, obstacle).reason())


def kuratowski_reason(instance: Instance, edges: Iterable[int]) -> str:
    """Name a minimal non-planar subgraph by its branch vertices."""
    degree = Counter(end for index in edges for end in instance.edges[index][:2])
    branches = [instance.vertices[vertex].caption for vertex in sorted(degree) if degree[vertex] > 2]
    return (
        f"The graph is not planar, whatever the directions: {listing(branches)} are joined as a subdivision "
        f"of {'K5' if len(branches) == 5 else 'K3,3'}."
    )


class _Wording:
    def __init__(self, instance: Instance, component: Component, obstacle: Obstacle) -> None:
        self._instance = instance
        self._component = component
        self._obstacle = obstacle
        self._is_given = bool(component.bound) or component.outer is not None

    def reason(self) -> str:
        return {
            "cycle": self._cycle,
            "nonplanar": self._nonplanar,
            "rotation": self._rotation,
            "genus": self._genus,
            "face": self._face,
            "large-angles": self._large_angles,
            "subgraph": self._subgraph,
        }[self._obstacle.kind]()

    def _at(self, dart: int) -> str:
        return self._instance.vertices[self._component.vertices[self._component.tail[dart]]].caption

    def _walk(self, darts: Sequence[int], separator: str) -> str:
        return listing([self._at(dart) for dart in darts], separator)

    def _setting(self) -> str:
        return (
            "With the given embedding"
            if self._is_given
            else "In the only embedding that the directions allow"
        )

    def _cycle(self) -> str:
        cycle = self._obstacle.walks[0]
        return (
            f"The cycle {self._walk([*cycle, cycle[0]], ' → ')} only ever heads "
            f"{direction_in_words(self._obstacle.found)}, so it cannot come back to where it started."
        )

    def _nonplanar(self) -> str:
        found, most = self._obstacle.found, self._obstacle.needed
        count = (
            f": a part of it has {found:,} edges, where {most:,} at most fit without crossings"
            if found
            else ""
        )
        return f"The graph is not planar, whatever the directions{count}."

    def _rotation(self) -> str:
        darts = self._obstacle.walks[0]
        steps = [f"{self._at(d ^ 1)} ({direction_name(self._component.direction[d])})" for d in darts]
        return (
            f"The rotation at {self._at(darts[0])} contradicts its quadrants: meeting {listing(steps)} "
            f"in this clockwise order takes {self._obstacle.found // 4} full turns instead of one."
        )

    def _genus(self) -> str:
        return (
            f"{self._setting()}, edges must cross: the order of the edges around the vertices makes "
            f"{counted(self._obstacle.found, 'face')}, where a drawing in the plane has {self._obstacle.needed:,}."
        )

    def _face(self) -> str:
        face, found, needed = self._obstacle.walks[0], self._obstacle.found, self._obstacle.needed
        role = "the outer face" if needed > 2 * len(face) else "an inner face"
        taken = ", and another face must be the outer one" if role == "an inner face" else ""
        return (
            f"{self._setting()}, the angles of the face {self._walk(face, ' – ')} add up to at least "
            f"{90 * found:,}°, but {role} with {len(face):,} corners needs {90 * needed:,}°{taken}."
        )

    def _large_angles(self) -> str:
        faces, supply, need = self._obstacle.walks, self._obstacle.found, self._obstacle.needed
        if not faces:
            return (
                f"{self._setting()}, no face can be the outer one: it would need two large (360°) angles "
                "more than an inner face, and no face can get both."
            )
        names = listing([self._walk(face, " – ") for face in faces], "; ")
        subject, owner = (
            (f"face {names} needs", "its") if len(faces) == 1 else (f"faces {names} need", "their")
        )
        donors = f"only {supply:,}" if supply else "none"
        return (
            f"{self._setting()}, the {subject} {counted(need, 'large (360°) angle')}, but {donors} of "
            f"{owner} vertices can give one. That takes a vertex whose edges all lie in one quadrant."
        )

    def _subgraph(self) -> str:
        edges = self._obstacle.edges
        ends = {self._component.tail[dart]: dart for edge in edges for dart in (2 * edge, 2 * edge + 1)}
        darts = [ends[vertex] for vertex in sorted(ends, key=self._component.vertices.__getitem__)]
        scope = "every embedding that keeps what was given" if self._is_given else "every embedding"
        return (
            f"The {len(edges):,} edges among {self._walk(darts, ', ')} fail in {scope}: however they are "
            "ordered around their vertices, two cross or one leaves its quadrant."
        )
