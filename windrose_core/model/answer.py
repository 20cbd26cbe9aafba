"""What a result holds. The formats and the renderer read this; `Result` adds the methods that call them."""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, get_args

from windrose_core.instance import Instance
from windrose_core.model.close_up import CloseUp
from windrose_core.model.drawing import Drawing
from windrose_core.model.sizes import Sizes

Verdict = Literal["yes", "no", "unknown", "error"]
Style = Literal["tidy", "grid", "straight", "angular", "layered", "schematic"]
STYLES: tuple[Style, ...] = get_args(Style)
WITHOUT_BOXES = "grid", "angular"  # their coordinates leave no room for boxes that nobody asked for
ConflictKind = Literal["repeat", "cycle", "nonplanar", "rotation", "genus", "face", "large-angles", "subgraph"]


@dataclass(frozen=True, slots=True)
class Conflict:
    """Edges that cannot be drawn together."""

    kind: ConflictKind
    edges: tuple[int, ...]
    reason: str  # plain words, with the user's vertex names
    minimal: bool = False  # proved: without any one of the edges, the rest can be drawn
    # True: another embedding would do. False: none would. None: not found out, or none was given.
    embedding_only: bool | None = None
    beyond_repair: bool = False  # proved: the graph or its given embedding is not planar, or the edges are locked
    mending: tuple[int, ...] | None = None  # its edges without which the whole graph can be drawn; None: not found out


class Change(NamedTuple):
    """One edge's direction before and after a repair."""

    edge: int
    before: int
    after: int


@dataclass(frozen=True, repr=False)
class Answer:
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
    # After a repair, `instance` is the repaired one. With `crossings` it stays as asked, and only the drawing differs.
    changes: tuple[Change, ...] | None = None
    fewest_changes: bool = False  # proved: no repair changes fewer edges
    close_ups: tuple[CloseUp, ...] = ()  # of the conflict, shown with the diagram
    crossings: int | None = None  # in the drawing, if one with crossings was asked for; the verdict stays
    crossings_minimal: bool = False  # proved: no drawing has fewer
    sizes: Sizes | None = None  # that the layout left room for

    @property
    def has_crossings(self) -> bool:
        """Whether it is a "no" that was drawn with crossings allowed."""
        return self.verdict == "no" and self.crossings is not None

    @property
    def as_drawn(self) -> Instance:
        """With the directions that the drawing has, and no more of the embedding than it is sure to keep."""
        if not self.has_crossings:
            return self.instance
        instance = replace(self.instance.with_directions({edge: way for edge, _, way in self.changes or ()}), outer=())
        return instance.with_free_embedding() if self.changes else instance

    @property
    def kept_edges(self) -> list[int]:
        return sorted(set(range(len(self.instance.edges))).difference(self.set_aside))

    @property
    def checked_part(self) -> tuple[Instance, Drawing]:
        """What the checker has passed: all but the edges that were set aside."""
        assert self.drawing is not None
        if not self.set_aside:
            return self.as_drawn, self.drawing
        kept = self.kept_edges
        return self.instance.with_edges(kept), self.drawing.restricted(range(len(self.drawing.points)), kept)
