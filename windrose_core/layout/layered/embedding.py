"""Rows and an order from the planarizer, which finds far fewer crossings than sifting in fixed rows can."""

from collections.abc import Sequence
from contextlib import suppress

from windrose_core.instance import Edge, Instance, Vertex
from windrose_core.layout.common.hints import Hints
from windrose_core.layout.common.layout import parts_of
from windrose_core.layout.crossings.plane import plane_of
from windrose_core.layout.crossings.search import improving_plans
from windrose_core.layout.layered.piece import Piece
from windrose_core.layout.layered.ranks import Ranking
from windrose_core.layout.rows.ranking import Arc
from windrose_core.layout.rows.saturation import saturated
from windrose_core.layout.start.rough import straight_layout
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Clock, OutOfTime, Pausing
from windrose_core.model.directions import NORTH

_MOST_LINKS = 90  # with more, the rows that an embedding needs make the text too small
_WORK_PER_LINK = 5000
_RANKING_WORK = 500_000

Start = tuple[list[int], list[float], dict[int, float]]  # the rows, and a priority for each node and each link


def planarized_start(piece: Piece, ranking: Ranking, met: Sequence[int], clock: Clock) -> Pausing[Start | None]:
    """Nodes that share a row by wish count as one. The planarizer knows nothing of frames, so sifting gathers those."""
    pairs, count = list(dict.fromkeys(ranking.rising.values())), len(piece.nodes)
    stacks_frames = any(arc.weight and max(arc.early, arc.late) >= count for arc in ranking.arcs)
    if len(pairs) > _MOST_LINKS or stacks_frames:
        return None
    graph = Instance(tuple(Vertex(str(node)) for node in range(count)), tuple(Edge(a, b, NORTH) for a, b in pairs))
    if not (cyclic := [part for part in parts_of(graph) if len(part.edges) >= len(part.vertices)]):
        return None
    hints, size = Hints.of(graph), len(ranking.leader)
    arcs: list[Arc] = []
    of_leaders, of_pairs = list(map(float, met)), {pair: max(met[end] for end in pair) - 0.5 for pair in pairs}
    with suppress(OutOfTime):
        for number, part in enumerate(cyclic, 1):
            own, budget, best = hints.within(part), Budget(_WORK_PER_LINK * len(part.edges), clock), None
            straight = yield from straight_layout(part, own, 0, clock)
            for plan in improving_plans(part.component, straight, own, 0, budget):
                best = plan or best
                yield
            assert best
            plane = plane_of(part, best, clock)
            order = saturated(plane.grid)
            points = [*part.vertices, *range(size, size + len(order.vertex_rank) - len(part.vertices))]
            size += len(points) - len(part.vertices)
            arcs += [Arc(points[a], points[b], b < len(part.vertices)) for a, b in (*order.rising, *order.joins)]
            for node, rank in zip(part.vertices, order.vertex_rank):
                of_leaders[node] = 1e4 * number + rank
            for edge, path in zip(part.edges, plane.paths):
                of_pairs[pairs[edge]] = 1e4 * number + order.edge_rank[path[len(path) // 2]]
        rows = yield from ranking.rows(Budget(_RANKING_WORK, clock), arcs)
        of_nodes = [of_leaders[ranking.leader[node]] + node * 1e-4 for node in range(count)]
        return rows, of_nodes, {link: of_pairs[pair] + link * 1e-4 for link, pair in ranking.rising.items()}
    return None
