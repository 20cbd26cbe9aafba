"""The best drawing so far, as text that the page holds on to: Cancel ends the worker, and all that it knew."""

import json
from fractions import Fraction

from windrose_core.errors import Defect
from windrose_core.geometry.check import find_fault
from windrose_core.instance import Instance, Point
from windrose_core.model.drawing import Drawing
from windrose_core.result import Change, Conflict, Result

CANCELLED = "The search was cancelled, so this is the best drawing found so far."


def packed(result: Result) -> str:
    """Of a "no" that is drawn with crossings."""
    drawing, conflict = result.drawing, result.conflict
    assert drawing and conflict
    parts = {
        "points": drawing.points,
        "bends": drawing.bends,
        "room": [drawing.scale, list(drawing.labels.items())],
        "changes": result.changes,
        "conflict": [conflict.kind, conflict.edges, conflict.reason, conflict.beyond_repair],
        "notices": result.notices,
        "plain": {name: getattr(result, name) for name in ("crossings", "crossings_minimal", "fewest_changes")},
    }
    return json.dumps(parts, default=str, separators=(",", ":"))


def unpacked(text: str, instance: Instance) -> Result:
    parts = json.loads(text)
    kind, blamed, reason, beyond_repair = parts["conflict"]
    points, bends = list(map(_point, parts["points"])), [tuple(map(_point, bends)) for bends in parts["bends"]]
    drawing = Drawing(points, bends, parts["room"][0], dict(parts["room"][1]))
    changes = tuple(Change(*change) for change in parts["changes"])
    conflict = Conflict(kind, tuple(blamed), reason, beyond_repair=beyond_repair)
    notices = (*parts["notices"], CANCELLED)
    result = Result(instance, "no", reason, notices, drawing, "tidy", conflict, changes=changes, **parts["plain"])
    # The notices say how much of the embedding was kept.
    if fault := find_fault(result.as_drawn.with_free_embedding(), drawing, parts["plain"]["crossings"]):
        raise Defect(f"a kept drawing failed its check: {fault.message}")
    return result


def _point(pair: list[float | str]) -> Point:
    x, y = (Fraction(value) if isinstance(value, str) else value for value in pair)
    return x, y
