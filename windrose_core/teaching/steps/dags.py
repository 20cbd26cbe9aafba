"""The picture of the upward and the rightward DAG."""

from collections.abc import Collection
from dataclasses import replace
from functools import partial

from windrose_core.instance import Instance
from windrose_core.model.directions import ANY, EAST, NORTH, opposite
from windrose_core.model.drawing import Drawing
from windrose_core.place.transform import Transform
from windrose_core.render import Options, Scene
from windrose_core.render.graph import marks
from windrose_core.render.graph.figure import figure_of, fitted_transform
from windrose_core.render.graph.marks import EdgeMark
from windrose_core.render.notes.annotation import astray_edges
from windrose_core.teaching.steps.panels import Subfigure, side_by_side

_ARC = EdgeMark(colour="ink", width=1.6)
_HEADINGS = {NORTH: "↑ Upward", EAST: "→ Rightward"}
_DASH = (5.0, 5.0)


def oriented(instance: Instance, half_plane: int) -> Instance:
    """Each edge turned to head into the half-plane. One that need not head in or out of it becomes free."""
    edges = []
    for edge in instance.edges:
        if edge.direction | half_plane == half_plane:
            edges.append(edge._replace(direction=half_plane, directed=True))
        elif opposite(edge.direction) | half_plane == half_plane:
            turned = edge._replace(source=edge.target, target=edge.source, bends=edge.bends[::-1])
            edges.append(turned._replace(direction=half_plane, directed=True))
        else:
            edges.append(edge._replace(direction=ANY, directed=False, stated=False))
    return replace(instance, edges=tuple(edges))


def dags_picture(
    instance: Instance, drawing: Drawing, options: Options, cycle: Collection[int] = (), heading: int = 0
) -> Scene:
    """A cycle is marked in the DAG of the half-plane `heading`."""
    panels = [dag_panel(instance, drawing, options, way, cycle if way == heading else ()) for way in _HEADINGS]
    return side_by_side(panels, options)


def dag_panel(
    instance: Instance, drawing: Drawing, options: Options, half_plane: int, cycle: Collection[int] = ()
) -> Subfigure:
    options = replace(options, arrowheads=True, angles=False)
    draw = partial(_dag, instance, drawing, options, half_plane, cycle)
    return Subfigure(_HEADINGS[half_plane], fitted_transform(instance, drawing, options), draw)


def _dag(
    instance: Instance,
    drawing: Drawing,
    options: Options,
    way: int,
    cycle: Collection[int],
    transform: Transform,
) -> Scene:
    dag = oriented(instance, way)
    pairs = zip(dag.edges, instance.edges, drawing.bends)
    drawing = Drawing(drawing.points, [b if new.source == old.source else b[::-1] for new, old, b in pairs])
    astray, edge_marks = astray_edges(dag, drawing), {}
    for index, edge in enumerate(dag.edges):
        mark = marks.CONFLICT_EDGE if index in cycle else _ARC if edge.directed else marks.DIMMED_EDGE
        edge_marks[index] = mark._replace(dash=_DASH) if index in astray else mark
    vertex_marks = {end: marks.CONFLICT_VERTEX for index in cycle for end in dag.edges[index].ends}
    return figure_of(dag, drawing, options, transform, sorted(astray)).draw(edge_marks, vertex_marks)
