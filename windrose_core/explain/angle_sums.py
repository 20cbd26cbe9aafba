"""Why the angles of an embedding fit no drawing, in words for a reader who knows only the angle sum of a polygon."""

from collections import Counter
from collections.abc import Sequence
from itertools import chain

from windrose_core.instance import Instance
from windrose_core.model.component import Embedding
from windrose_core.model.directions import NORTH, SOUTH
from windrose_core.model.obstacle import Obstacle
from windrose_core.model.wording import counted, listing
from windrose_core.plane.darts import LARGE, PlaneGraph
from windrose_core.plane.labels import OUTER_SURPLUS, inner_angle_sum, start_at_north


class AngleSums:
    """The least angle of each corner. An ambiguous vertex may still add a full turn to any one of its corners."""

    def __init__(self, instance: Instance, embedding: Embedding, flow: int | None) -> None:
        """`flow` is one edge's half-plane if all edges run along one axis. Their quadrants only stand in for that."""
        self._flow = flow
        self._instance, self._tail = instance, instance.tails()
        rotations = [start_at_north(darts, embedding.quadrant) for darts in embedding.rotations]
        self._plane = plane = PlaneGraph(self._tail, Embedding(embedding.quadrant, rotations))
        self._faces, _ = plane.faces(rotations)
        self._ambiguous = [v for v, darts in enumerate(rotations) if len(darts) > 1 and plane.angle[darts[-1]] == LARGE]

    def rule(self) -> str:
        """How an angle is counted."""
        if self._flow is None:
            return "90° for each of N, E, S, W that it spans"
        return f"180° for each of {'E, W' if self._flow in (NORTH, SOUTH) else 'N, S'} that it spans"

    def labels(self, faces: Sequence[Sequence[int]]) -> dict[tuple[int, int], str]:
        """By a dart and the next one clockwise."""
        return {
            (corner, self._plane.next[corner]): "≥" * bool(self._donors([corner])) + _degrees(self._least([corner]))
            for corner in chain(*faces)
        }

    def in_words(self, faces: Sequence[Sequence[int]], obstacle: Obstacle) -> str:
        """`faces` are those that the obstacle blames."""
        if not faces:
            return self._no_outer_face()
        corners = list(chain(*faces))
        least, donors = self._least(corners), self._donors(corners)
        most, inner = least + LARGE * donors, sum(map(inner_angle_sum, faces))
        is_too_wide = obstacle.kind == "face"
        bound = "" if not donors else "at least " if is_too_wide else "at most "
        found = f"The shaded angles add up to {bound}{_degrees(least if is_too_wide else most)}"
        if donors and not is_too_wide:
            found += f", even with 360° more at {counted(donors, 'vertex', 'vertices')} marked ≥"
        needed = obstacle.needed if is_too_wide else least + LARGE * obstacle.needed
        if len(faces) > 1:
            role = ", as one is the outer face" if needed > inner else ""
            return f"{found}. These {len(faces)} faces need {_degrees(needed)} in all{role}."
        needs = f"A face with {len(corners)} corners needs {_degrees(inner)}"
        sentence = f"{found}. {needs}, or {_degrees(inner + OUTER_SURPLUS)} if it is the outer one."
        other = inner + OUTER_SURPLUS if needed == inner else inner
        return f"{sentence} {self._which_is_outer(corners, needed > inner)}" if least <= other <= most else sentence

    def _which_is_outer(self, face: Sequence[int], is_outer: bool) -> str:
        """For a face whose angles would suit the role that it cannot have."""
        if self._instance.outer:
            step = " → ".join(self._names(self._instance.outer[0]))
            return f"It is {'' if is_outer else 'not '}the outer one, which was given as left of {step}."
        wide = next(f for f in self._faces if face[0] not in f and self._least(f) > inner_angle_sum(f))
        return (
            f"But that must be {listing(self._names([self._tail[c] for c in wide]), ' – ')}, which is too wide as well."
        )

    def _no_outer_face(self) -> str:
        if len(self._ambiguous) != 2 or 1 in Counter(self._tail).values():
            return "The outer face's angles must add up to 720° more than an inner face's. No face here can reach that."
        region = "half-plane" if self._flow else "quadrant"
        names = " and ".join(self._names(self._ambiguous))
        return (
            f"The outer face needs two vertices with all their edges in one {region}. "
            f"Only {names} are like that, and here they share no face."
        )

    def _least(self, corners: Sequence[int]) -> int:
        """In quarter turns."""
        return sum(self._plane.angle[corner] for corner in corners if self._tail[corner] not in self._ambiguous)

    def _donors(self, corners: Sequence[int]) -> int:
        return len({self._tail[corner] for corner in corners}.intersection(self._ambiguous))

    def _names(self, vertices: Sequence[int]) -> list[str]:
        return [self._instance.vertices[vertex].in_words for vertex in vertices]


def _degrees(quarter_turns: int) -> str:
    return f"{90 * quarter_turns:,}°"
