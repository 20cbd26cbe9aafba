"""Instances that are made from another: a part of it, or the whole in one embedding."""

from collections.abc import Sequence
from dataclasses import replace

from windrose_core.instance import Instance
from windrose_core.model.component import Embedding


def excerpt(instance: Instance, vertices: Sequence[int], edges: Sequence[int]) -> Instance:
    """These vertices and edges alone, numbered in the order given."""
    kept = instance.with_edges(edges)
    number = {vertex: rank for rank, vertex in enumerate(vertices)}
    chosen = (kept.vertices[vertex] for vertex in vertices)
    return Instance(
        tuple(replace(v, rotation=v.rotation and tuple(number[w] for w in v.rotation)) for v in chosen),
        tuple(edge._replace(source=number[edge.source], target=number[edge.target]) for edge in kept.edges),
        tuple((number[u], number[v]) for u, v in kept.outer),
    )


def ends_of(instance: Instance, edges: Sequence[int]) -> list[int]:
    return sorted({end for index in edges for end in instance.edges[index].ends})


def with_embedding(instance: Instance, embedding: Embedding) -> Instance:
    """Bound to these quadrants and rotations, and to no outer face."""
    tail = instance.tails()
    rotations = (tuple(tail[dart ^ 1] for dart in darts) for darts in embedding.rotations)
    vertices = (replace(vertex, rotation=rotation) for vertex, rotation in zip(instance.vertices, rotations))
    edges = (edge._replace(direction=1 << q) for edge, q in zip(instance.edges, embedding.quadrant[::2]))
    return Instance(tuple(vertices), tuple(edges))
