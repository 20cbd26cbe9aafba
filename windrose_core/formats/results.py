"""A result as an instance and as JSON, both of which ask the same question again."""

from dataclasses import replace

from windrose_core.formats.json.writer import Json, instance_json
from windrose_core.instance import Instance
from windrose_core.model.answer import Answer
from windrose_core.model.directions import direction_name
from windrose_core.model.wording import counted

_COMMENTS = {"text": "# {}\n", "dot": "// {}\n", "graphml": "<!-- {} -->\n"}


def drawn_instance(result: Answer) -> Instance:
    """The instance with the drawing, if there is one, as its positions and bends.

    Every direction is stated, so none follows the new positions.
    """
    instance, drawing = result.instance, result.drawing
    vertices = instance.vertices
    if drawing:
        vertices = tuple(replace(vertex, position=at) for vertex, at in zip(vertices, drawing.points))
    bends = drawing.bends if drawing else [edge.bends for edge in instance.edges]
    edges = tuple(edge._replace(stated=True, bends=tuple(points)) for edge, points in zip(instance.edges, bends))
    return replace(instance, vertices=vertices, edges=edges, written=())


def with_verdict(written: str, result: Answer, format: str) -> str:
    """Text, DOT and GraphML hold only the drawing, so a comment tells where it is not that of a "yes"."""
    if result.verdict != "no" or result.drawing is None:
        return written
    if result.crossings is None:
        remark = f"Drawn with {counted(len(result.set_aside), 'edge')} set aside"
    else:
        remark = f"Drawn with {counted(result.crossings, 'crossing')}"
        remark += ", the fewest possible" * bool(result.crossings and result.crossings_minimal)
        remark += f", and {counted(len(result.changes), 'direction')} not kept" if result.changes else ""
    comment = _COMMENTS[format].format(f"The verdict is no. {remark}.")
    return written + comment if format == "graphml" else comment + written


def result_json(result: Answer) -> Json:
    data = instance_json(drawn_instance(result))
    graph, edges = data["graph"], data["edges"]

    def pairs(indices: tuple[int, ...]) -> list[list[object]]:
        return [[edges[index]["source"], edges[index]["target"]] for index in indices]

    graph.update(verdict=result.verdict, notices=list(result.notices))
    if result.drawing:
        graph["style"] = result.style
        for edge in edges:
            edge.setdefault("bends", [])
    if result.verdict != "yes":
        graph["reason"] = result.reason
    if conflict := result.conflict:
        graph.update(conflict=pairs(conflict.edges), conflict_kind=conflict.kind, conflict_minimal=conflict.minimal)
        if conflict.embedding_only is not None:
            graph["embedding_only"] = conflict.embedding_only
    if result.crossings is not None:
        graph.update(crossings=result.crossings, crossings_minimal=result.crossings_minimal)
    if result.set_aside:
        graph["set_aside"] = pairs(result.set_aside)
    if result.changes is not None:
        graph["changes"] = [
            {
                "source": edges[index]["source"],
                "target": edges[index]["target"],
                "from": direction_name(before),
                "to": direction_name(after),
            }
            for index, before, after in result.changes
        ]
        graph["changes_minimal"] = result.fewest_changes
    return data
