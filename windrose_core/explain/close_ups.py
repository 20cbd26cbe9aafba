"""Close-ups of a minimal conflict: for each kind of "no", the picture in which its reason can be checked."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import accumulate
from math import inf

from windrose_core.explain.angle_sums import AngleSums
from windrose_core.explain.cases import failing_cases, with_faces
from windrose_core.explain.crossing import forced_crossing
from windrose_core.explain.kuratowski import kuratowski_close_up
from windrose_core.explain.reasons import cycle_with_arrows
from windrose_core.geometry.check import count_or_fault, find_fault
from windrose_core.instance import Edge, Instance, Vertex
from windrose_core.model.answer import Answer, ConflictKind
from windrose_core.model.clock import Clock, OutOfTime, Pausing
from windrose_core.model.close_up import CloseUp
from windrose_core.model.component import Component, Embedding, split_components
from windrose_core.model.directions import QUADRANTS_OF, SIGNS, direction_in_words
from windrose_core.model.drawing import Drawing
from windrose_core.model.excerpt import ends_of, excerpt, with_embedding
from windrose_core.model.obstacle import Obstacle
from windrose_core.search.cycles import require_bi_acyclic
from windrose_core.search.embed import require_drawable
from windrose_core.search.upward import narrowed

# A tidy drawing if there is one. Otherwise one with few crossings if they are allowed, or else a diagram.
Draw = Callable[[Instance, bool], Pausing[Drawing]]

_MOST_EDGES = 60  # a larger conflict cannot be checked by eye
_TRIES = ("first", "second", "third", "fourth")  # for more embeddings than these, one plain example stands
_MOST_TRIED = 3  # embeddings drawn in search of a single crossing


def close_ups(answer: Answer, draw: Draw, clock: Clock) -> Pausing[tuple[CloseUp, ...]]:
    """Empty where the diagram says it all, the conflict is too large, or time runs out."""
    conflict = answer.conflict
    if conflict is None or conflict.kind == "repeat" or not conflict.minimal or len(conflict.edges) > _MOST_EDGES:
        return ()
    alone = _plain(answer, conflict.edges)
    try:
        return tuple((yield from _Illustrator(alone, draw, clock).close_ups(conflict.kind)))
    except OutOfTime:
        return ()


def _plain(answer: Answer, edges: Sequence[int]) -> Instance:
    """The conflict without its appearance, and with hints that make it look as it does in the diagram."""
    vertices = ends_of(answer.instance, edges)
    alone = excerpt(answer.instance, vertices, edges)
    points = [answer.diagram.points[vertex] if answer.diagram else None for vertex in vertices]
    return replace(
        alone,
        vertices=tuple(Vertex(v.name, v.in_words, point, v.rotation) for v, point in zip(alone.vertices, points)),
        edges=tuple(Edge(e.source, e.target, e.direction, e.stated, e.directed) for e in alone.edges),
    )


class _Illustrator:
    """Obstacles come in the darts of the component, and close-ups go out in those of the instance."""

    def __init__(self, alone: Instance, draw: Draw, clock: Clock) -> None:
        self._alone, self._draw, self._clock = alone, draw, clock
        self._component: Component = next(split_components(alone))
        self._flow = None if narrowed(self._component) is self._component else alone.edges[0].direction
        self._drawn: dict[Instance, Drawing] = {}

    def close_ups(self, kind: ConflictKind) -> Pausing[list[CloseUp]]:
        alone = self._alone
        if kind == "nonplanar":
            return [kuratowski_close_up(alone)]
        if kind == "subgraph":
            return (yield from self._of_cases())
        try:
            require_drawable(self._component, self._clock)
        except Obstacle as obstacle:
            return [(yield from self._of(obstacle))]
        return []

    def _of_cases(self) -> Pausing[list[CloseUp]]:
        cases = failing_cases(self._component, self._clock)
        shown = with_faces(cases) or (yield from self._crossed_once(cases))
        shown.sort(key=lambda case: sum(map(len, case.walks)) or inf)  # a small face is the easiest to check
        found = []
        for case in shown if len(shown) <= len(_TRIES) else ():
            found.append(self._cycle_in(case) or (yield from self._of(case)))
        found = found or [(yield from self._attempt())]
        titles = [f"The conflict, {rank} try" for rank in _TRIES] if len(found) > 1 else ["The conflict, one try"]
        remark = "" if len(cases) == 1 else "Every other try fails too."
        return [replace(each, title=title, remark=remark) for each, title in zip(found, titles)]

    def _crossed_once(self, cases: Sequence[Obstacle]) -> Pausing[list[Obstacle]]:
        """A case whose forced crossing can be its only one, if there is any. The others look like a tangle."""
        nearest_to_planar = sorted((case for case in cases if case.kind == "genus"), key=lambda case: -case.found)
        for case in nearest_to_planar[:_MOST_TRIED]:
            assert case.embedding is not None
            drawing = yield from self._faithful(self._embedding(case.embedding))
            if not find_fault(self._alone.with_free_embedding(), drawing, 1):
                return [case]
        return []

    def _cycle_in(self, case: Obstacle) -> CloseUp | None:
        """The quadrants chosen for a case may lead round in a cycle, and then no picture can keep them."""
        assert case.embedding is not None
        chosen = replace(self._component, direction=[1 << quadrant for quadrant in case.embedding.quadrant])
        try:
            require_bi_acyclic(chosen, chosen.rotations)
        except Obstacle as cycle:
            return self._unrolled(cycle, chosen)
        return None

    def _of(self, obstacle: Obstacle) -> Pausing[CloseUp]:
        if obstacle.kind == "cycle":
            return self._unrolled(obstacle, self._component)
        if obstacle.kind == "rotation":
            return (yield from self._star(obstacle))
        if obstacle.embedding is None:
            return (yield from self._attempt())
        if obstacle.kind == "genus":
            return (yield from self._crossing(obstacle.embedding))
        return (yield from self._faces(obstacle, self._embedding(obstacle.embedding)))

    def _attempt(self) -> Pausing[CloseUp]:
        """A drawing with crossings might give up a given order, which a diagram's numbers can still show."""
        drawing = yield from self._draw(self._alone, not self._alone.binds_embedding)
        crossings = count_or_fault(self._alone, drawing, inf)
        detail = "Here every edge keeps its direction, but some cross." if isinstance(crossings, int) else ""
        return CloseUp(self._alone, drawing, detail=detail, fans=self._given_fans())

    def _star(self, obstacle: Obstacle) -> Pausing[CloseUp]:
        """The edges all leave the vertex, as the reason has them."""
        darts, tail = self._darts(obstacle.walks[0]), self._alone.tails()
        directions = [self._component.direction[dart] for dart in obstacle.walks[0]]
        edges = [Edge(tail[d], tail[d ^ 1], direction) for d, direction in sorted(zip(darts, directions))]
        star = replace(self._alone.with_free_embedding(), edges=tuple(edges))
        detail = f"Meeting the edges in the given order takes {obstacle.found // 4} turns, not 1."
        return CloseUp(star, (yield from self._draw(star, False)), detail=detail, fans=[[dart & ~1 for dart in darts]])

    def _unrolled(self, obstacle: Obstacle, component: Component) -> CloseUp:
        """Every step keeps its direction, so the walk ends away from where it began."""
        walk, heading = cycle_with_arrows(component, obstacle)
        vertices = [self._alone.vertices[component.vertices[component.tail[dart]]] for dart in walk]
        vertices = [Vertex(vertex.name, vertex.label) for vertex in (*vertices, vertices[0])]
        edges = [Edge(rank, rank + 1, component.direction[dart]) for rank, dart in enumerate(walk)]
        steps = [sum(complex(*SIGNS[q]) for q in QUADRANTS_OF[edge.direction]) for edge in edges]
        points = [(z.real, z.imag) for z in accumulate((step / abs(step) for step in steps), initial=0j)]
        return CloseUp(
            Instance(tuple(vertices), tuple(edges)),
            Drawing([(round(x, 3), round(y, 3)) for x, y in points], [()] * len(edges)),
            "The cycle, step by step",
            f"{vertices[0].in_words} would lie {direction_in_words(heading)} of itself.",
            is_unrolled=True,
        )

    def _forced(self, embedding: Embedding) -> tuple[list[int], list[int]]:
        """A cycle, and a path that must cross it."""
        crossing = forced_crossing(self._component.tail, embedding.rotations)
        assert crossing is not None
        return self._darts(crossing.cycle), self._darts(crossing.path)

    def _crossing(self, embedding: Embedding) -> Pausing[CloseUp]:
        cycle, path = self._forced(embedding)
        drawing = yield from self._faithful(self._embedding(embedding))
        detail = (
            "The path leaves the shaded cycle on one side and comes back on the other. "
            "So it crosses the cycle, or the cycle crosses itself."
        )
        return CloseUp(self._alone, drawing, detail=detail, fans=self._given_fans(), cycle=cycle, path=path)

    def _faces(self, obstacle: Obstacle, embedding: Embedding) -> Pausing[CloseUp]:
        sums, faces = AngleSums(self._alone, embedding, self._flow), [self._darts(face) for face in obstacle.walks]
        drawing = yield from self._faithful(embedding)
        detail, angles = sums.in_words(faces, obstacle), sums.labels(faces)
        if not self._alone.outer:  # or else the drawing may escape by another outer face
            detail += " So edges must cross."
        return CloseUp(self._alone, drawing, detail=detail, faces=faces, angles=angles, angle_rule=sums.rule())

    def _faithful(self, embedding: Embedding) -> Pausing[Drawing]:
        """With the embedding's true quadrants and rotations, and as many crossings as that takes."""
        bound = with_embedding(self._alone, embedding)
        bound = replace(bound, vertices=tuple(replace(vertex, position=None) for vertex in bound.vertices))
        if self._flow:
            # A flow's cases keep to one quadrant, where a drawing is long and thin. Its half-planes allow rows.
            bound = replace(bound, edges=self._alone.edges)
        if bound not in self._drawn:
            self._drawn[bound] = yield from self._draw(bound, True)
        return self._drawn[bound]

    def _given_fans(self) -> list[list[int]]:
        return [self._darts(self._component.rotations[vertex]) for vertex in sorted(self._component.bound)]

    def _darts(self, darts: Sequence[int]) -> list[int]:
        return [2 * self._component.edges[dart >> 1] + (dart & 1) for dart in darts]

    def _embedding(self, embedding: Embedding) -> Embedding:
        quadrants = sorted(zip(self._darts(range(len(embedding.quadrant))), embedding.quadrant))
        rotations = sorted(zip(self._component.vertices, embedding.rotations))
        return Embedding([quadrant for _, quadrant in quadrants], [self._darts(darts) for _, darts in rotations])
