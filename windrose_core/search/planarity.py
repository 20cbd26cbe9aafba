"""Planarity without directions, by networkx."""

from collections.abc import Iterable
from itertools import chain
from typing import Any

from windrose_core.component import Rotations
from windrose_core.obstacle import Obstacle


def planar_embedding(pairs: Iterable[tuple[int, int]]) -> Any:
    """A networkx PlanarEmbedding of these edges, or None."""
    import networkx

    return networkx.check_planarity(networkx.Graph(list(pairs)))[1]


def require_few_edges(around: Rotations) -> None:
    """Euler's bound, which needs no library."""
    vertex_count, edge_count = sum(map(bool, around)), sum(map(len, around)) // 2
    if vertex_count > 2 and edge_count > 3 * vertex_count - 6:
        raise Obstacle("nonplanar", chain(*around), found=edge_count, needed=3 * vertex_count - 6)


def require_planar(tail: list[int], around: Rotations) -> Any:
    embedding = planar_embedding((tail[d], tail[d ^ 1]) for darts in around for d in darts if not d & 1)
    if embedding is None:
        raise Obstacle("nonplanar", chain(*around))
    return embedding


def planar_positions(tail: list[int], around: Rotations) -> dict[int, tuple[int, int]]:
    """Some straight-line drawing without crossings."""
    import networkx

    return networkx.combinatorial_embedding_to_pos(require_planar(tail, around))
