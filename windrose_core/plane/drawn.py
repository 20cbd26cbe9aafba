"""The paper's objects, read off a valid drawing: its embedding, outer face and angular labelling."""

from typing import NamedTuple

from windrose_core.geometry.exact import dart_steps, darts_clockwise, on_integers
from windrose_core.geometry.tilt import tilted
from windrose_core.instance import Instance
from windrose_core.model.answer import Answer
from windrose_core.model.component import Embedding
from windrose_core.model.directions import quadrant_of
from windrose_core.model.drawing import Drawing
from windrose_core.plane.darts import LARGE, PlaneGraph
from windrose_core.plane.labels import surplus


class Labelled(NamedTuple):
    """Vertices are indices into the instance."""

    rotations: list[list[int]]  # each vertex's neighbours, clockwise from north
    angles: list[list[int]]  # in degrees, from each of those neighbours to the next
    outer_face: list[int]  # a walk with the outer face on its left, for one component after another
    large_angles: list[tuple[int, int]]  # each ambiguous vertex, and the neighbour that its large angle follows


def shows_embedding(result: Answer) -> bool:
    """Whether its drawing is windrose-planar. A layered one need not be, whatever the verdict."""
    return result.verdict == "yes" and result.drawing is not None and result.style != "layered"


def labelling_of(instance: Instance, drawing: Drawing) -> Labelled:
    _, lines = on_integers(instance, tilted(instance, drawing))
    tail, rotations = instance.tails(), darts_clockwise(instance, lines)
    plane = PlaneGraph(tail, Embedding([quadrant_of(*step) for step in dart_steps(lines)], rotations))
    faces, _ = plane.faces(rotations)
    outside = [tail[corner] for face in faces if surplus(plane, face) for corner in face]
    return Labelled(
        [[tail[dart ^ 1] for dart in darts] for darts in rotations],
        [[90 * plane.angle[dart] for dart in darts] for darts in rotations],
        outside + [vertex for vertex, darts in enumerate(rotations) if not darts],
        [
            (vertex, tail[darts[-1] ^ 1])
            for vertex, darts in enumerate(rotations)
            if len(darts) > 1 and plane.angle[darts[-1]] == LARGE
        ],
    )
