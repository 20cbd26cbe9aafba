"""The answer: a verdict with its drawing or its reason."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from windrose_core.drawing import Drawing
from windrose_core.instance import Instance, Point

Verdict = Literal["yes", "no", "unknown", "error"]
Style = Literal["tidy", "grid", "straight", "angular"]
ConflictKind = Literal[
    "repeat", "cycle", "nonplanar", "rotation", "genus", "face", "large-angles", "subgraph"
]


@dataclass(frozen=True, slots=True)
class Conflict:
    """Edges that cannot be drawn together."""

    kind: ConflictKind
    edges: tuple[int, ...]
    reason: str  # plain words, with the user's vertex names
    minimal: bool = False  # proved: without any one of the edges, the rest can be drawn
    # True: another embedding would do. False: none would. None: not found out, or none was given.
    embedding_only: bool | None = None


class Change(NamedTuple):
    """One edge's direction before and after a repair."""

    edge: int
    before: int
    after: int


@dataclass(frozen=True, slots=True, repr=False)
class Result:
    instance: Instance
    verdict: Verdict
    reason: str = ""  # without a "yes"
    notices: tuple[str, ...] = ()  # the instance's own come first
    # It has passed the exact checker, leaving out only the edges in `set_aside`.
    drawing: Drawing | None = None
    style: Style | None = None  # the style really drawn
    conflict: Conflict | None = None
    diagram: Drawing | None = None  # the picture of a "no", which has crossings or wrong directions
    set_aside: tuple[int, ...] = ()  # drawn anyway: these edges lie on top, and the verdict stays "no"
    changes: tuple[Change, ...] | None = None  # from a repair; `instance` is then the repaired one
    fewest_changes: bool = False  # proved: no repair changes fewer edges

    @property
    def positions(self) -> dict[Hashable, Point]:
        """Where each vertex is drawn; empty without a drawing."""
        points = self.drawing.points if self.drawing else ()
        return {vertex.id: point for vertex, point in zip(self.instance.vertices, points)}

    def __repr__(self) -> str:
        size = f"{len(self.instance.vertices)} vertices, {len(self.instance.edges)} edges"
        return f"<Result {self.verdict}: {self.reason or size}>"
