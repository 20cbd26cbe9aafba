"""What a picture says about a result: its words, and which edges and vertices it marks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from windrose_core.instance import Instance, Point
from windrose_core.model.answer import Answer, Change
from windrose_core.model.directions import ANY, direction_between, direction_in_words, direction_name
from windrose_core.model.drawing import Drawing
from windrose_core.model.wording import counted, edge_in_words
from windrose_core.render.graph import marks
from windrose_core.render.graph.marks import EdgeMark, VertexMark

_MOST_TAGS = 40  # on edges; more would hide the picture
_MOST_LISTED = 4  # changes in a caption, which should stay short


@dataclass(frozen=True, slots=True)
class Annotation:
    heading: str = ""  # a plain "yes" needs none
    detail: str = ""
    colour: str = "ink"
    key: Sequence[tuple[EdgeMark, str]] = ()
    edges: Mapping[int, EdgeMark] = field(default_factory=dict)
    vertices: Mapping[int, VertexMark] = field(default_factory=dict)


def annotation_of(result: Answer) -> Annotation:
    if result.verdict == "unknown":
        return Annotation("Not known whether this graph can be drawn", _sentence(result.reason))
    if result.verdict == "error":
        return Annotation("There is no drawing", _sentence(result.reason), "alert")
    if result.verdict == "no":
        if result.drawing and result.crossings is not None:
            return _with_crossings(result)
        return _drawn_anyway(result) if result.drawing else _refusal(result)
    if result.drawing is None:
        return Annotation("This graph can be drawn", "No drawing was made.")
    if not result.instance.vertices:
        return Annotation("The graph is empty")
    return _repair(result, result.changes) if result.changes else Annotation()


def _sentence(text: str) -> str:
    """With a full stop. The first letter stays as it is, since it may begin a name."""
    return text if text.endswith((".", "?", "!")) or not text else text + "."


def _cannot_be_drawn(result: Answer) -> str:
    in_any_embedding = result.conflict is not None and result.conflict.embedding_only is False
    if result.instance.binds_embedding and not in_any_embedding:
        return "This graph cannot be drawn with this embedding"
    return "This graph cannot be drawn"


def _why_not(result: Answer) -> str:
    return _sentence(result.conflict.reason if result.conflict else result.reason)


def _refusal(result: Answer) -> Annotation:
    heading, instance = _cannot_be_drawn(result), result.instance
    if result.diagram is None:
        return Annotation(heading, _why_not(result), "alert")
    conflict = result.conflict.edges if result.conflict else ()
    astray = astray_edges(instance, result.diagram)
    edges = {i: marks.DIMMED_ASTRAY_EDGE if i in astray else marks.DIMMED_EDGE for i in range(len(instance.edges))}
    directions_matter = result.conflict is not None and result.conflict.kind != "nonplanar"
    for index in conflict:
        del edges[index]  # so that it comes last, and on top
        direction = instance.edges[index].direction
        name, is_tagged = direction_name(direction), directions_matter and direction != ANY
        if result.close_ups:  # they have the directions
            edges[index] = marks.ASTRAY_EDGE if index in astray else marks.CONFLICT_EDGE
        elif index in astray:
            edges[index] = marks.ASTRAY_EDGE._replace(tag=f"needs {name}")
        else:
            edges[index] = marks.CONFLICT_EDGE._replace(tag=name if is_tagged and len(conflict) <= _MOST_TAGS else "")
    vertices = dict.fromkeys(range(len(instance.vertices)), marks.DIMMED_VERTEX)
    vertices.update((end, marks.CONFLICT_VERTEX) for index in conflict for end in instance.edges[index].ends)

    key = []
    if conflict:
        key.append((marks.CONFLICT_EDGE, counted(len(conflict), "edge in conflict", "edges in conflict")))
    if shows_only_close_ups(result):
        astray = {i for each in result.close_ups for i in astray_edges(each.instance, each.drawing)}
    if astray:
        sample = marks.DIMMED_ASTRAY_EDGE if astray.isdisjoint(conflict) else marks.ASTRAY_EDGE
        key.append((sample, "dashed: misses its direction"))
    return Annotation(heading, _why_not(result), "alert", key, edges, vertices)


def shows_only_close_ups(result: Answer) -> bool:
    """Whether they have the whole graph, so that no overview is needed."""
    if (
        not result.close_ups
        or result.close_ups[0].is_unrolled
        or any(vertex.shape for vertex in result.instance.vertices)
    ):
        return False
    part, whole = result.close_ups[0].instance, result.instance
    return (len(part.vertices), len(part.edges)) == (len(whole.vertices), len(whole.edges))


def astray_edges(instance: Instance, drawing: Drawing) -> set[int]:
    def keeps(direction: int, line: Sequence[Point]) -> bool:
        return not any(direction_between(start, end) & ~direction for start, end in pairwise(line))

    lines = drawing.polylines(instance)
    return {index for index, edge in enumerate(instance.edges) if not keeps(edge.direction, lines[index])}


def _drawn_anyway(result: Answer) -> Annotation:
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
    return Annotation(_cannot_be_drawn(result), detail.strip(), "alert", key, edges)


def _with_crossings(result: Answer) -> Annotation:
    """A figure in its own right, so it says little, and nothing in red."""
    changed = [change.edge for change in result.changes or ()]
    key = [(marks.TURNED_EDGE, "against its direction")] if changed else []
    return Annotation(crossings_in_words(result), key=key, edges=dict.fromkeys(changed, marks.TURNED_EDGE))


def layered_in_words(result: Answer) -> str:
    """Such as "Drawn, with 2 crossings; all 3 stated directions hold"."""
    words = f"Drawn, with {counted(result.crossings, 'crossing') if result.crossings else 'no crossings'}"
    stated = sum(e.stated and e.direction != ANY and e.source != e.target for e in result.instance.as_written)
    if broken := len(result.changes or ()):
        return f"{words}; {broken:,} of {stated:,} stated directions cannot hold."
    few = "", "; the stated direction holds", "; both stated directions hold"
    return f"{words}{few[stated]}." if stated < len(few) else f"{words}; all {stated:,} stated directions hold."


def crossings_in_words(result: Answer) -> str:
    count = "No crossings."
    if result.crossings:
        proof = ", the fewest possible" if result.crossings_minimal else "; fewer may be possible"
        count = f"{counted(result.crossings, 'crossing')}{proof}."
    if not result.changes:
        return f"{count} Every edge keeps its direction."
    own = "its" if len(result.changes) == 1 else "their"
    return f"{count} {counted(len(result.changes), 'edge is', 'edges are')} drawn against {own} direction."


def _repair(result: Answer, changes: Sequence[Change]) -> Annotation:
    edges = {edge: marks.CHANGED_EDGE._replace(tag=f"was {direction_name(before)}") for edge, before, _ in changes}
    listed = [
        f"{edge_in_words(result.instance, edge)} now heads {direction_in_words(after)}"
        for edge, _, after in changes[:_MOST_LISTED]
    ]
    if len(changes) > _MOST_LISTED:
        listed.append(f"and {len(changes) - _MOST_LISTED:,} more")
    proof = "No repair changes fewer edges." if result.fewest_changes else "Fewer changes may be enough."
    heading = f"Drawn after changing {counted(len(changes), 'direction', 'directions')}"
    return Annotation(heading, f"{'; '.join(listed)}. {proof}", "accent", [(marks.CHANGED_EDGE, "changed")], edges)
