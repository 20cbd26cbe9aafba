"""The diamond of four poles that turns the outer face into an inner one (Lemmas 5 and 7)."""

from windrose_core.plane.darts import PlaneGraph


def add_frame(plane: PlaneGraph, outer_corner: int) -> None:
    """Enclose the graph, and tie it on by one edge that makes an angle of 0 at both ends."""
    poles = [plane.add_vertex() for _ in range(4)]  # west, north, east, south
    sides = [plane.add_loose_edge(poles[q], poles[(q + 1) & 3], q) for q in range(4)]
    for q, leaving in enumerate(sides):
        arriving = sides[q - 1] ^ 1
        plane.next[leaving] = plane.previous[leaving] = arriving
        plane.next[arriving] = plane.previous[arriving] = leaving
        plane.angle[leaving], plane.angle[arriving] = 1, 3
    plane.connect(outer_corner, 0, sides[plane.quadrant[outer_corner] ^ 2], 0)
