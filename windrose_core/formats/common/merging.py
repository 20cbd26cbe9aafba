"""The edges that the verdict is about: no loops, and repeats as one where their directions allow it."""

from windrose_core.instance import Edge, TransitLine

_MOST_JOINED_LINES = 100  # repeats could otherwise take quadratic time


def merged(written: list[Edge], size: int) -> list[Edge]:
    """One edge a pair of the `size` vertices, and more only where their directions exclude each other."""
    edges = [_as_taken(edge) if edge.taken_as else edge for edge in written if edge[0] != edge[1]]
    pairs = [e[0] * size + e[1] if e[0] < e[1] else e[1] * size + e[0] for e in edges]
    if len(set(pairs)) == len(pairs):
        return edges
    kept: list[Edge] = []
    places: dict[int, list[int]] = {}
    for pair, edge in zip(pairs, edges):
        for place in places.setdefault(pair, []):
            first = kept[place]
            if direction := first.direction & edge.direction_from(first.source):
                kept[place] = first._replace(
                    direction=direction,
                    stated=first.stated or edge.stated or direction != first.direction,
                    locked=first.locked or edge.locked,
                    lines=_joined(first.lines, edge.lines),
                )
                break
        else:
            places[pair].append(len(kept))
            kept.append(edge)
    return kept


def _as_taken(edge: Edge) -> Edge:
    if edge.taken_as == "undirected":
        return edge._replace(taken_as=None, directed=False, heads=None if edge.heads == "none" else edge.heads)
    turned = edge.reversed()
    return turned._replace(taken_as=None, heads=None if turned.heads == "target" else turned.heads)


def _joined(lines: tuple[TransitLine, ...], more: tuple[TransitLine, ...]) -> tuple[TransitLine, ...]:
    return tuple(dict.fromkeys(lines + more)) if more and len(lines) < _MOST_JOINED_LINES else lines
