"""Obstacles in plain words, with the user's vertex names."""

from collections.abc import Sequence

from windrose_core.explain.crossing import forced_crossing
from windrose_core.explain.kuratowski import kuratowski_sides
from windrose_core.instance import Instance
from windrose_core.model.answer import Conflict
from windrose_core.model.component import Component
from windrose_core.model.directions import direction_in_words, direction_name, opposite
from windrose_core.model.obstacle import Obstacle
from windrose_core.model.wording import counted, edge_in_words, listing


def repeat_conflict(instance: Instance, edges: Sequence[int]) -> Conflict:
    asked = [f"{edge_in_words(instance, e)} {direction_name(instance.edges[e].direction)}" for e in edges]
    reason = f"The same edge is asked for as {' and as '.join(asked)}, which no quadrant satisfies."
    return Conflict("repeat", tuple(edges), reason)


def describe(instance: Instance, component: Component, obstacle: Obstacle, *, is_part: bool = False) -> Conflict:
    """`is_part`: edges of the graph have been left out, so the component has faces that the graph has not."""
    edges = tuple(sorted(component.edges[edge] for edge in obstacle.edges))
    reason = _Wording(instance, component, obstacle, is_part).reason()
    return Conflict(obstacle.kind, edges, reason, beyond_repair=_ignores_directions(component, obstacle))


def _ignores_directions(component: Component, obstacle: Obstacle) -> bool:
    if obstacle.kind == "genus":  # unless the quadrants gave some vertex its order
        return all(len(darts) < 3 or vertex in component.bound for vertex, darts in enumerate(component.rotations))
    return obstacle.kind == "nonplanar"


def kuratowski_reason(instance: Instance, edges: Sequence[int]) -> str:
    names = [listing([instance.vertices[v].in_words for v in side]) for side in kuratowski_sides(instance, edges)]
    if len(names) == 1:
        joined = f"{names[0]} are joined as a subdivision of K5, each to every other by a path of its own"
    else:
        joined = f"each of {names[0]} is joined to each of {names[1]} by a path of its own, a subdivision of K3,3"
    return f"The graph is not planar, whatever the directions: {joined}."


def cases_reason(cases: Sequence[Obstacle], with_faces: int) -> str:
    """What going through all embeddings found. In `with_faces` of them only the angles fail."""
    fault = "a crossing" if all(case.kind != "rotation" for case in cases) else "a crossing or a wrong order"
    ways, others = f"Their directions leave {counted(len(cases), 'way')} to try", len(cases) - with_faces
    if not with_faces or not others:
        return f"{ways}, and each {f'forces {fault}' if others else 'has angles that cannot add up'}."
    return (
        f"{ways}: {counted(others, 'forces', 'force')} {fault} at once, and in {with_faces:,} the angles cannot add up."
    )


def from_first_vertex(component: Component, cycle: Sequence[int]) -> list[int]:
    """The cycle as words and pictures both walk it."""
    start = min(range(len(cycle)), key=lambda rank: component.vertices[component.tail[cycle[rank]]])
    return [*cycle[start:], *cycle[:start]]


def cycle_with_arrows(component: Component, obstacle: Obstacle) -> tuple[list[int], int]:
    """A cycle of directions, walked the way that most of its edges point, and the half-plane that it then heads."""
    cycle, heading = obstacle.walks[0], obstacle.found
    if 2 * sum(dart & 1 for dart in cycle) > len(cycle):
        cycle, heading = [dart ^ 1 for dart in reversed(cycle)], opposite(heading)
    return from_first_vertex(component, cycle), heading


class _Wording:
    def __init__(self, instance: Instance, component: Component, obstacle: Obstacle, is_part: bool) -> None:
        self._instance = instance
        self._component = component
        self._obstacle = obstacle
        self._is_part = is_part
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
        return self._instance.vertices[self._component.vertices[self._component.tail[dart]]].in_words

    def _walk(self, darts: Sequence[int], separator: str) -> str:
        return listing([self._at(dart) for dart in darts], separator)

    def _setting(self) -> str:
        return "With the given embedding" if self._is_given else "In the only edge order that the quadrants allow"

    def _cycle(self) -> str:
        cycle, heading = cycle_with_arrows(self._component, self._obstacle)
        against = [edge_in_words(self._instance, self._component.edges[dart >> 1]) for dart in cycle if dart & 1]
        backwards = f" It takes {listing(against, ' and ')} backwards, which reverses the direction." if against else ""
        return (
            f"The cycle {self._walk([*cycle, cycle[0]], ' → ')} only ever heads "
            f"{direction_in_words(heading)}, so it cannot come back to where it started.{backwards}"
        )

    def _nonplanar(self) -> str:
        found, most = self._obstacle.found, self._obstacle.needed
        count = f": a part of it has {found:,} edges, where {most:,} at most can fit" if found else ""
        return f"The graph is not planar, whatever the directions{count}."

    def _rotation(self) -> str:
        darts = self._obstacle.walks[0]
        steps = [f"{self._at(d ^ 1)} ({direction_name(self._component.direction[d])})" for d in darts]
        return (
            f"The rotation at {self._at(darts[0])} contradicts its quadrants: meeting {listing(steps)} "
            f"in this clockwise order takes {self._obstacle.found // 4} full turns instead of one."
        )

    def _genus(self) -> str:
        component, embedding = self._component, self._obstacle.embedding
        crossing = forced_crossing(component.tail, embedding.rotations) if embedding else None
        if crossing is None:
            return f"{self._setting()}, some edges among {self._vertices()} must cross."
        cycle, path = from_first_vertex(component, crossing.cycle), crossing.path
        leaves, arrives = (direction_in_words(component.direction[dart]) for dart in (path[0], path[-1] ^ 1))
        return (
            f"{self._setting()}, the path {self._walk([*path, path[-1] ^ 1], ' – ')} must cross the cycle "
            f"{self._walk([*cycle, cycle[0]], ' – ')}: it leaves {self._at(path[0])} to the {leaves}, on one side "
            f"of the cycle, and reaches {self._at(path[-1] ^ 1)} from the {arrives}, on the other."
        )

    def _face_setting(self) -> str:
        alone = f"Take the {len(self._obstacle.edges):,} edges in conflict alone. " if self._is_part else ""
        return alone + self._setting()

    def _face(self) -> str:
        face, found, needed = self._obstacle.walks[0], self._obstacle.found, self._obstacle.needed
        walk, total, corners = self._walk(face, " – "), f"at least {90 * found:,}°", f"{len(face):,} corners"
        is_outer = needed > 2 * len(face)
        if len(face) == len(self._obstacle.edges) == len({d >> 1 for d in face}) and not self._is_given:
            sides, role = ("one side", "even its outside") if is_outer else ("either side", "its inside")
            return (
                f"The cycle {walk} cannot close without crossing itself: on {sides} its angles add up to "
                f"{total}, but with {corners} {role} needs {90 * needed:,}°."
            )
        role = "the outer face" if is_outer else "an inner face"
        return (
            f"{self._face_setting()}, the angles of the face {walk} add up to {total}, but {role} with {corners} "
            f"needs {90 * needed:,}°{'' if is_outer else ', and this one cannot be the outer face'}."
        )

    def _large_angles(self) -> str:
        faces, supply, need = self._obstacle.walks, self._obstacle.found, self._obstacle.needed
        if not faces:
            return (
                f"{self._setting()}, no face can be the outer one: it would need two large (360°) angles "
                "more than an inner face, and no face can get both."
            )
        names = listing([self._walk(face, " – ") for face in faces], "; ")
        subject, owner = (f"face {names} needs", "its") if len(faces) == 1 else (f"faces {names} need", "their")
        donors = f"only {supply:,}" if supply else "none"
        return (
            f"{self._face_setting()}, the {subject} {counted(need, 'large (360°) angle')}, but {donors} of "
            f"{owner} vertices can give one. That takes a vertex whose edges all lie in one quadrant."
        )

    def _subgraph(self) -> str:
        scope = "every embedding that keeps what was given" if self._is_given else "every embedding"
        return (
            f"The {len(self._obstacle.edges):,} edges among {self._vertices()} fail in {scope}: in whatever "
            "order they leave their vertices, two cross or one misses its direction."
        )

    def _vertices(self) -> str:
        vertices, tail = self._component.vertices, self._component.tail
        ends = {vertices[tail[2 * edge + end]] for edge in self._obstacle.edges for end in (0, 1)}
        return listing([self._instance.vertices[vertex].in_words for vertex in sorted(ends)])
