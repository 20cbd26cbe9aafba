"""The answer: a verdict with its drawing or its reason."""

import json
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple, get_args

from windrose_core.drawing import Drawing
from windrose_core.instance import Instance, Point

Verdict = Literal["yes", "no", "unknown", "error"]
Style = Literal["tidy", "grid", "straight", "angular"]
STYLES: tuple[Style, ...] = get_args(Style)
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
    beyond_repair: bool = False  # proved: the graph, or its given embedding, is not planar


class Change(NamedTuple):
    """One edge's direction before and after a repair."""

    edge: int
    before: int
    after: int


@dataclass(frozen=True, repr=False)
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
    # `decide` leaves the picture for when someone asks to see it.
    _complete: "Callable[[], Result] | None" = field(default=None, compare=False)

    @cached_property
    def _pictured(self) -> "Result":
        completed = self._complete() if self._complete else self
        return completed if completed.verdict == self.verdict else self

    @property
    def positions(self) -> dict[Hashable, Point]:
        """Where each vertex is drawn; empty without a drawing."""
        drawing = self._pictured.drawing
        return {v.id: point for v, point in zip(self.instance.vertices, drawing.points if drawing else ())}

    def to_json(self) -> str:
        """Node-link JSON on one line, which is valid input again."""
        from windrose_core.formats.results import result_json

        return json.dumps(result_json(self._pictured))

    def to_svg(self, **options: Any) -> str:
        return self._export("svg", options)

    def to_tikz(self, **options: Any) -> str:
        return self._export("tikz", options)

    def to_ipe(self, **options: Any) -> str:
        return self._export("ipe", options)

    def _export(self, format: str, options: dict[str, Any]) -> str:
        from windrose_core.render import Options, export

        return export(self._pictured, format, Options(**options))

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __repr__(self) -> str:
        size = f"{len(self.instance.vertices)} vertices, {len(self.instance.edges)} edges"
        return f"<Result {self.verdict}: {self.reason or size}>"
