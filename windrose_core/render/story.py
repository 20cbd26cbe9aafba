"""What a picture says about a result: its words, and which edges and vertices it marks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from windrose_core.directions import ANY, direction_between, direction_in_words, direction_name
from windrose_core.drawing import Drawing
from windrose_core.instance import Instance, Point
from windrose_core.render import marks
from windrose_core.render.marks import EdgeMark, VertexMark
from windrose_core.result import Change, Result
from windrose_core.wording import counted, edge_in_words

_MOST_TAGS = 40
_MOST_LISTED = 4


@dataclass(frozen=True, slots=True)
class Story:
    heading: str = ""  # a plain "yes" needs none
    detail: str = ""
    colour: str = "ink"
    key: Sequence[tuple[EdgeMark, str]] = ()
    edges: Mapping[int, EdgeMark] = field(default_factory=dict)
    vertices: Mapping[int, VertexMark] = field(default_factory=dict)


def story_of(result: Result) -> Story:
    if result.verdict == "unknown":
        return Story("Not known whether this graph can be drawn", _sentence(result.reason))
    if result.verdict == "error":
        return Story("There is no drawing", _sentence(result.reason), "alert")
    if result.verdict == "no":
        return _drawn_anyway(result) if result.drawing else _refusal(result)
    if result.drawing is None:
        return Story("This graph can be drawn", "No drawing was made.")
    if not result.instance.vertices:
        return Story("The graph is empty")
    return _repair(result, result.changes) if result.changes else Story()


def _sentence(text: str) -> str:
    """With a full stop. The first letter stays as it is, since it may begin a name."""
    return text if text.endswith((".", "?", "!")) or not text else text + "."


def _cannot_be_drawn(result: Result) -> str:
    in_any_embedding = result.conflict is not None and result.conflict.embedding_only is False
    if result.instance.binds_embedding and not in_any_embedding:
        return "This graph cannot be drawn with this embedding"
    return "This graph cannot be drawn"


def _why_not(result: Result) -> str:
    return _sentence(result.conflict.reason if result.conflict else result.reason)


def _refusal(result: Result) -> Story:
    heading, instance = _cannot_be_drawn(result), result.instance
    if result.diagram is None:
        return Story(heading, _why_not(result), "alert")
    conflict = result.conflict.edges if result.conflict else ()
    astray = astray_edges(instance, result.diagram)
    edges = {
        i: marks.DIMMED_ASTRAY_EDGE if i in astray else marks.DIMMED_EDGE for i in range(len(instance.edges))
    }
    directions_matter = result.conflict is not None and result.conflict.kind != "nonplanar"
    for index in conflict:
        del edges[index]  # so that it comes last, and on top
        direction = instance.edges[index].direction
        name, is_tagged = direction_name(direction), directions_matter and direction != ANY
        if index in astray:
            edges[index] = marks.ASTRAY_EDGE._replace(tag=f"needs {name}")
        else:
            edges[index] = marks.CONFLICT_EDGE._replace(
                tag=name if is_tagged and len(conflict) <= _MOST_TAGS else ""
            )
    vertices = dict.fromkeys(range(len(instance.vertices)), marks.DIMMED_VERTEX)
    vertices.update((end, marks.CONFLICT_VERTEX) for index in conflict for end in instance.edges[index][:2])

    key = []
    if conflict:
        key.append((marks.CONFLICT_EDGE, counted(len(conflict), "edge in conflict", "edges in conflict")))
    if astray:
        sample = marks.DIMMED_ASTRAY_EDGE if astray.isdisjoint(conflict) else marks.ASTRAY_EDGE
        key.append((sample, "dashed: misses its direction"))
    return Story(heading, _why_not(result), "alert", key, edges, vertices)


def astray_edges(instance: Instance, drawing: Drawing) -> set[int]:
    def keeps(direction: int, line: Sequence[Point]) -> bool:
        return not any(direction_between(start, end) & ~direction for start, end in pairwise(line))

    lines = drawing.polylines(instance)
    return {index for index, edge in enumerate(instance.edges) if not keeps(edge.direction, lines[index])}


def _drawn_anyway(result: Result) -> Story:
    assert result.drawing is not None
    instance, astray = result.instance, astray_edges(result.instance, result.drawing)
    edges = {
        index: marks.SET_ASIDE_EDGE._replace(
            tag=f"needs {direction_name(instance.edges[index].direction)}" if index in astray else ""
        )
        for index in result.set_aside
    }
    key = [(marks.SET_ASIDE_EDGE, counted(len(edges), "edge set aside", "edges set aside"))]
    detail = f"{_why_not(result)} All but the dashed edges keep their directions and do not cross."
    return Story(_cannot_be_drawn(result), detail.strip(), "alert", key, edges)


def _repair(result: Result, changes: Sequence[Change]) -> Story:
    edges = {
        edge: marks.CHANGED_EDGE._replace(tag=f"was {direction_name(before)}") for edge, before, _ in changes
    }
    listed = [
        f"{edge_in_words(result.instance, edge)} now heads {direction_in_words(after)}"
        for edge, _, after in changes[:_MOST_LISTED]
    ]
    if len(changes) > _MOST_LISTED:
        listed.append(f"and {len(changes) - _MOST_LISTED:,} more")
    proof = "No repair changes fewer edges." if result.fewest_changes else "Fewer changes may be enough."
    heading = f"Drawn after changing {counted(len(changes), 'direction', 'directions')}"
    return Story(heading, f"{'; '.join(listed)}. {proof}", "accent", [(marks.CHANGED_EDGE, "changed")], edges)
