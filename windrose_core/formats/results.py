"""A result as an instance and as JSON, both of which ask the same question again."""

from collections.abc import Sequence
from dataclasses import replace

from windrose_core.formats.json.labelling import labelling_json
from windrose_core.formats.json.writer import Json, instance_json
from windrose_core.instance import Edge, Instance
from windrose_core.model.answer import Answer
from windrose_core.model.directions import direction_name
from windrose_core.model.drawing import Drawing, Route
from windrose_core.model.wording import counted

_COMMENTS = {"text": "# {}\n", "dot": "// {}\n", "graphml": "<!-- {} -->\n"}


def drawn_instance(result: Answer) -> Instance:
    """The instance with the drawing, if there is one, as its positions and bends.

    Every direction is stated, so none follows the new positions. A vertex that was moved is no longer pinned.
    """
    instance, drawing = result.instance, result.drawing
    if drawing and drawing.routes is not None:
        return _as_layered(instance, drawing, drawing.routes)
    edges = tuple(edge._replace(stated=True) for edge in instance.edges)
    written = tuple(edge._replace(stated=edge.stated or edge.source != edge.target) for edge in instance.written)
    if not drawing:
        return replace(instance, edges=edges, written=written)

    def along(edge: Edge, carrier: int | None) -> Edge:
        if carrier is None:
            return edge._replace(bends=())
        return edge._replace(bends=edges[carrier].bends[:: 1 if edges[carrier].source == edge.source else -1])

    vertices = tuple(
        replace(vertex, position=at, pinned=vertex.pinned and vertex.position == at)
        for vertex, at in zip(instance.vertices, drawing.points)
    )
    edges = tuple(edge._replace(bends=tuple(points)) for edge, points in zip(edges, drawing.bends))
    written = tuple(map(along, written, instance.carriers())) if written else ()
    return replace(instance, vertices=vertices, edges=edges, written=written)


def _as_layered(instance: Instance, drawing: Drawing, routes: Sequence[Route]) -> Instance:
    """Each edge has its own bends. One that follows the flow states nothing, so that it may still be turned."""
    vertices = tuple(replace(v, position=at, pinned=False) for v, at in zip(instance.vertices, drawing.points))
    edges = tuple(edge._replace(bends=bends) for edge, bends in zip(instance.edges, drawing.bends))
    written = tuple(edge._replace(bends=tuple(route.points[1:-1])) for edge, route in zip(instance.written, routes))
    return replace(instance, vertices=vertices, edges=edges, written=written)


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
    graph, instance = data["graph"], result.instance
    # Each edge of the verdict is named by the first of the input's edges that it stands for.
    places = {carrier: place for place, carrier in reversed(list(enumerate(instance.carriers())))}
    edges = [data["edges"][places[index]] for index in range(len(instance.edges))]

    def as_written(index: int, direction: int) -> str:
        source = instance.as_written[places[index]].source
        return direction_name(instance.edges[index]._replace(direction=direction).direction_from(source))

    def pairs(indices: tuple[int, ...]) -> list[list[object]]:
        return [[edges[index]["source"], edges[index]["target"]] for index in indices]

    graph.update(verdict=result.verdict, notices=list(result.notices))
    if result.drawing:
        graph["style"] = result.style
        graph.update(labelling_json(result, [node["id"] for node in data["nodes"]]))
        for edge in data["edges"]:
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
                "from": as_written(index, before),
                "to": as_written(index, after),
            }
            for index, before, after in result.changes
        ]
        graph["changes_minimal"] = result.fewest_changes
    return data
