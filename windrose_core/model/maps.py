"""Which graphs are maps. It is asked of every graph, so it imports no layout."""

from windrose_core.instance import Instance
from windrose_core.model.directions import EAST, NORTH, QUADRANTS_OF, SOUTH, WEST


def suits_schematic(instance: Instance) -> bool:
    """Whether it has transit lines, or reads like a table of exits: compass words without positions.

    A flow has words along one axis only, and arrows. Passages run along both axes, or both ways.
    """
    if any(edge.lines for edge in instance.edges):
        return True
    if any(vertex.position for vertex in instance.vertices):
        return False
    stated = [edge for edge in instance.edges if edge.stated]
    words = [e for e in stated if e.direction in (NORTH, EAST, SOUTH, WEST) or len(QUADRANTS_OF[e.direction]) == 1]
    ways = {edge.direction for edge in words}
    is_two_way = any(not edge.directed or edge.heads == "none" for edge in words)
    has_both_axes = bool(ways & {NORTH, SOUTH} and ways & {EAST, WEST})
    return 2 * len(words) > len(instance.edges) and (is_two_way or has_both_axes)
