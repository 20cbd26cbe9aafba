"""A planarization as a plane graph with its grid drawing, which is what the engines start from."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from windrose_core.layout.common.layout import Layout, Part, layout_from, part_of
from windrose_core.model.clock import Clock
from windrose_core.model.directions import ANY, FLOWS, opposite
from windrose_core.planarize.planarization import Planarization
from windrose_core.planarize.plane_graph import as_plane_graph
from windrose_core.plane.grid import draw_on_grid
from windrose_core.search.upward import fan_out


class Plane(NamedTuple):
    grid: Layout
    paths: Sequence[Sequence[int]] = ()  # of a planarization: the segments of each edge
    crossings: int = 0


def plane_of(part: Part, plan: Planarization, clock: Clock) -> Plane:
    component, embedding, paths = as_plane_graph(plan)
    if plan.component.direction != part.component.direction:  # the search kept to one diagonal, and pictures use both
        edge_of = [edge for edge, path in enumerate(paths) for _ in path]
        fixed = [edge for edge, way in enumerate(part.directions) if way not in (*FLOWS.values(), ANY)]
        embedding = fan_out(embedding, {}, edge_of, fixed)
    directions = [1 << quadrant for quadrant in embedding.quadrant]
    for direction, (segment, *further) in zip(part.directions, paths):
        if not further:  # an edge without a crossing may still swing to another of its quadrants
            directions[2 * segment : 2 * segment + 2] = direction, opposite(direction)
    plane = part_of(replace(component, direction=directions))
    return Plane(layout_from(plane, draw_on_grid(component.tail, embedding, clock)), paths, plan.crossings)
