"""Ways out where no headings suit a node: bends on its links, and then a trunk that several of its edges share."""

from collections.abc import Sequence

from windrose_core.layout.schematic.compass import WORDS
from windrose_core.layout.schematic.network import Network

_MOST_IN_A_QUADRANT = 3  # its diagonal and both its axes


def with_trunks(network: Network) -> Network:
    """For the quadrants that have more edges than headings."""
    for vertex in range(network.vertices):
        while len(network.rotations[vertex]) > _MOST_IN_A_QUADRANT:
            if len(darts := _most_crowded(network, vertex)) <= _MOST_IN_A_QUADRANT:
                break
            network = _forked(network, darts)
    return network


def relieved(network: Network, nodes: Sequence[int]) -> Network:
    """The same network if nothing more can be done for these nodes."""

    def may_bend(dart: int) -> bool:
        head = network.tail(dart ^ 1)
        return not network.is_trunk(dart >> 1) and (head < network.vertices or len(network.rotations[head]) > 2)

    for node in nodes:
        if stiff := [dart >> 1 for dart in network.rotations[node] if may_bend(dart)]:
            network = network.with_bends(stiff)
        elif node < network.vertices and len(darts := _most_crowded(network, node)) > 1:
            network = _forked(network, darts)
    return network


def _most_crowded(network: Network, vertex: int) -> list[int]:
    """The darts of one quadrant, anticlockwise."""
    darts = network.rotations[vertex]
    quadrants = [network.quadrant(dart) for dart in darts]
    trunks = {way for way, dart in zip(quadrants, darts) if network.is_trunk(dart >> 1)}
    fullest = max(WORDS[1::2], key=lambda way: (quadrants.count(way), way in trunks))
    first = next((rank for rank, way in enumerate(quadrants) if way == fullest != quadrants[rank - 1]), 0)
    return [darts[rank] for rank in range(first - len(darts), first) if quadrants[rank] == fullest]


def _forked(network: Network, darts: Sequence[int]) -> Network:
    """A quadrant has one trunk, which grows from the middle outwards."""
    trunk = next((rank for rank, dart in enumerate(darts) if network.is_trunk(dart >> 1)), len(darts) // 2)
    return network.with_fork(darts[trunk], darts[trunk + (1 if 2 * trunk < len(darts) - 1 else -1)])
