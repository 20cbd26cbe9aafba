"""The radii of the vertices that have no size of their own. In a crowd they shrink, and at last become dots."""

import math
from collections.abc import Container, Sequence

from windrose_core.geometry.proximity import nearest_gaps
from windrose_core.instance import Instance, TransitLine
from windrose_core.measure.dimensions import DOT_RADIUS, SMALLEST_TYPE, bundle_width
from windrose_core.measure.vertices import type_in_disc
from windrose_core.model.drawing import Pixel
from windrose_core.model.sizes import Label, Sizes
from windrose_core.place.clearance import gaps_to_edges
from windrose_core.place.occupancy import Occupancy

_SHARE_OF_GAP = 0.42  # the largest radius, by the distance to the next vertex
_EDGE_GAP = 3  # pixels between a disc and a passing edge
_SMALLEST_RADIUS = 0.3  # pixels; still a visible speck
_SMALLEST_FOR_AN_EDGE = 2.0  # an edge that passes closer still does not shrink a vertex further
_SHRINK_TOGETHER = 0.85  # of the full radius: down to this, all of a kind shrink with the tightest of them
_STATION_RIM = 1.6  # pixels by which a station is wider than its lines, on each side


def fitted_discs(
    instance: Instance, sizes: Sizes, pixels: Sequence[Pixel], edges: Occupancy, loose: Container[int], weight: float
) -> tuple[list[float], list[Label]]:
    """Each vertex's radius, or half its longer side; and its label, which leaves a disc that is too small for it."""
    labels, full, dot = list(sizes.vertices), sizes.disc_radius, DOT_RADIUS * math.sqrt(weight)
    stations = dict(enumerate(sizes.map.radii)) if sizes.map else _station_radii(instance)
    largest = max([full, *stations.values()])
    to_vertices = nearest_gaps(pixels, largest / _SHARE_OF_GAP)
    to_edges = gaps_to_edges(instance, pixels, edges, largest + _EDGE_GAP, loose)
    wanted, radii = [], []
    for index, label in enumerate(labels):
        room = min(
            max(_SHARE_OF_GAP * to_vertices[index], _SMALLEST_RADIUS),
            max(to_edges[index] - _EDGE_GAP, _SMALLEST_FOR_AN_EDGE),
        )
        if label.outline:
            room = max(label.outline.half_width, label.outline.half_height)
        elif label.inside and type_in_disc(label.width, min(full, room)) < SMALLEST_TYPE:
            labels[index] = label = label._replace(inside=False)
        wanted.append(room if label.outline else full if label.inside else stations.get(index, dot))
        radii.append(min(room, wanted[-1]))
    common: dict[float, float] = {}
    for index, (want, radius) in enumerate(zip(wanted, radii)):
        if radius >= _SHRINK_TOGETHER * want and index not in stations:
            common[want] = min(common.get(want, want), radius)
    radii = [r if label.outline else min(r, common.get(want, want)) for label, want, r in zip(labels, wanted, radii)]
    return [round(radius, 1) for radius in radii], labels


def _station_radii(instance: Instance) -> dict[int, float]:
    """A station spans its lines, and one where lines only meet is as large as one that two lines share."""
    counts: dict[int, int] = {}
    seen: dict[int, set[TransitLine]] = {}
    for edge in instance.edges:
        for vertex in edge.ends if edge.lines else ():
            differs = seen.setdefault(vertex, set(edge.lines)) != set(edge.lines)
            counts[vertex] = max(counts.get(vertex, 0), len(edge.lines), 2 * differs)
    return {vertex: bundle_width(count) / 2 + _STATION_RIM for vertex, count in counts.items()}
