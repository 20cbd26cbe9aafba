"""How much space the vertices, labels and lines of a component need."""

from collections.abc import Sequence
from math import ceil, inf
from typing import NamedTuple

from windrose_core.layout.schematic.bodies import Body, box, disc, overlapping, placed
from windrose_core.layout.schematic.compass import STEPS, UNITS
from windrose_core.layout.schematic.lengths import Contact, Run
from windrose_core.layout.schematic.names import Station
from windrose_core.layout.schematic.network import Network, faces_of
from windrose_core.measure.dimensions import ARROW_ROOM, NEIGHBOUR_GAP, VERTEX_GAP, bundle_width

_BESIDE_A_LINE = 0.3  # of the distance between stops; no other line comes nearer than twice this
_TO_A_BEND = 0.6  # of the distance between stops


class Space(NamedTuple):
    """What takes up room in a component, in pixels."""

    unit: float
    on_paper: bool
    outlines: Sequence[complex]  # the size of each vertex
    labels: Sequence[complex]  # and of each edge's label
    stations: Sequence[Station]


def usual_lengths(network: Network, headings: Sequence[int], space: Space) -> list[float]:
    """Each link's length in steps: one room or stop, or as much more as its ends and its label need."""
    lengths = []
    for link, (ends, heading) in enumerate(zip(network.links, headings)):
        way, edge = UNITS[heading], network.edges_on[link][0]
        outlines, nodes = [space.outlines[end] for end in ends if end < network.vertices], network.courses[edge].nodes
        label = space.labels[edge] if nodes[(len(nodes) - 1) // 2] == ends[0] else 0j
        gap = max(NEIGHBOUR_GAP if len(outlines) == 2 else ARROW_ROOM + 2, _across(label, way) + VERTEX_GAP)
        needed = (sum(_across(size, way) for size in outlines) / 2 + gap) / space.unit / abs(STEPS[heading])
        if space.on_paper:
            lengths.append(ceil(needed) if len(outlines) == 2 else ceil(2 * needed) / 2)
        else:
            lengths.append(max(needed, (1 if len(outlines) == 2 else _TO_A_BEND) / abs(STEPS[heading])))
    return lengths


def _across(size: complex, way: complex) -> float:
    """The length of a line through the middle of a box."""
    return min(size.real / abs(way.real) if way.real else inf, size.imag / abs(way.imag) if way.imag else inf)


class Lines:
    """The runs and the larger vertices, with the room that each wants round itself."""

    def __init__(self, network: Network, runs: Sequence[Run], space: Space) -> None:
        self.widths = [max(bundle_width(len(network.courses[e].lines)) / 2 or 1 for e in on) for on in network.edges_on]
        least, margin = 0 if space.on_paper else _BESIDE_A_LINE, VERTEX_GAP / space.unit
        widths = (max(self.widths[link] for link in run.links) / space.unit + margin / 2 for run in runs)
        self._bodies = [Body(run.nodes, disc(max(least, width))) for run, width in zip(runs, widths)]
        faces = faces_of(network.rotations)
        self._faces_at = [{faces[dart] for dart in darts} for darts in network.rotations]
        for vertex, size in enumerate(space.outlines):
            if max(size.real, size.imag) / space.unit > 2 * least - margin / 2:
                self._bodies.append(Body((vertex,), box(0, size / space.unit + complex(margin, margin))))

    def contacts(self, points: Sequence[complex]) -> list[Contact]:
        bodies = self._bodies
        pairs = ((bodies[a], bodies[b]) for a, b in overlapping([placed(body, points) for body in bodies]))
        found = [(one, other) for one, other in pairs if set(one.nodes).isdisjoint(other.nodes)]
        # Parting those that face each other parts the others too.
        return [(one, other) for one, other in found if self._faces(one) & self._faces(other)] or found

    def _faces(self, body: Body) -> set[int]:
        return self._faces_at[body.nodes[0]] & self._faces_at[body.nodes[-1]]
