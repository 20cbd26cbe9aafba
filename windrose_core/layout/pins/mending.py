"""Fitting into a pinned picture what it lacks, one edge after another.

A new vertex takes the nearest free place from which its edges find ways. Where an edge finds none, vertices give way:
one of its ends, or else a few more, to the nearest places that do.
"""

from cmath import rect
from collections.abc import Collection, Iterator, Sequence
from itertools import product
from math import inf, tau

from windrose_core.geometry.floats import bounds, offset_from_segment
from windrose_core.layout.common.hints import with_guesses
from windrose_core.layout.common.layout import parts_of, typical_length
from windrose_core.layout.common.sectors import X_SIGNS, Y_SIGNS, heads
from windrose_core.layout.pins.board import HAIR, Board
from windrose_core.measure.dimensions import NEIGHBOUR_GAP, UNIT
from windrose_core.model.clock import Pausing

Moves = dict[int, complex]  # vertices to be put down in this order, each as near as may be to a point

_RINGS = [rect(10 * 1.3**ring, spoke * tau / 16) for ring in range(17) for spoke in range(16)]  # out to 670 pixels
_MOST_IN_THE_WAY = 4  # vertices that are asked to move for one edge
# Costs, in pixels by which a vertex is off its point.
_PER_VERTEX, _PER_LENGTH, _PER_GROWTH, _ASKEW = 60, 0.4, 0.5, 25


def mended(board: Board, wanted: Moves, edges: Sequence[int], firm: Collection[int]) -> Pausing[Board | None]:
    """The board with every vertex and these edges. `wanted` has the old points of vertices that are off it."""
    mender = _Mender(board, wanted, firm)
    for edge in edges:
        if edge not in mender.board.ways and not (yield from mender.add_edge(edge)):
            return None
    for vertex in range(len(board.outlines)):
        if vertex not in mender.board.points and not (yield from mender.add_vertex(vertex)):
            return None
    return mender.board


class _Mender:
    def __init__(self, board: Board, wanted: Moves, firm: Collection[int]) -> None:
        self.board, self._wanted, self._firm, self._edges = board.without(), wanted, firm, board.instance.edges
        self._incident: list[dict[int, int]] = [{} for _ in board.outlines]  # by edge, its other end
        for index, edge in enumerate(self._edges):
            self._incident[edge.source][index], self._incident[edge.target][index] = edge.target, edge.source
        self._part_of = {vertex: part for part in parts_of(board.instance) for vertex in part.vertices}

    def add_vertex(self, vertex: int) -> Pausing[bool]:
        """With all its edges to the vertices that are there, or else with the first alone."""
        edges = [edge for edge, other in self._incident[vertex].items() if other in self.board.points]
        for some in [edges, edges[:1], []][: min(len(edges), 2) + 1]:
            if found := (yield from self._put(self.board, vertex, self._guess(vertex), some, inf)):
                self.board = found[1]
                return True
        return False

    def add_edge(self, edge: int) -> Pausing[bool]:
        for end in sorted(self._edges[edge].ends, key=lambda end: not self._is_anchored(end)):
            if end not in self.board.points and not (yield from self.add_vertex(end)):
                return False
        if way := self.board.ways.get(edge) or self.board.way_for(edge):
            self.board.ways[edge] = way
            return True
        for choices in self._choices(edge):
            best = None
            for moves in (moves for moves in choices if moves and not any(vertex in self._firm for vertex in moves)):
                best = (yield from self._moved(moves, edge, best[0] if best else inf)) or best
            if best:
                self.board = best[1]
                return True
        return False

    def _is_anchored(self, vertex: int) -> bool:
        return any(other in self.board.points for other in self._incident[vertex].values())

    def _choices(self, edge: int) -> Iterator[list[Moves]]:
        """Who might give way for an edge, from the fewest to the most."""
        points, (source, target) = self.board.points, self._edges[edge].ends
        start, end = points[source], points[target]
        if not heads(end - start, self._edges[edge].direction):
            yield [self._pushed(edge, target), self._pushed(edge, source)]
        near = sorted(points, key=lambda vertex: round(abs(offset_from_segment(points[vertex], start, end)), 6))
        others = [vertex for vertex in near if vertex not in (source, target)][:_MOST_IN_THE_WAY]
        yield [{target: end}, {source: start}]
        yield [{other: points[other]} for other in others]
        groups = [(target, source), (source, target), *product((target, source), others)]
        yield [{vertex: points[vertex] for vertex in group} for group in groups]

    def _pushed(self, edge: int, end: int) -> Moves:
        """One end moves until the edge heads the right way, and pushes on the vertices that must stay beyond it."""
        points, outlines, moves = self.board.points, self.board.outlines, Moves()
        pending = [(edge, self._incident[end][edge])]
        for index, behind in pending:
            ahead, direction = self._incident[behind][index], self._edges[index].direction_from(behind)
            if len(pending) > 20 * len(points):  # some direction allows for neither side
                return {}
            origin, point = moves.get(behind, points[behind]), moves.get(ahead, points[ahead])
            room = (outlines[behind].size + outlines[ahead].size) / 2 + self.board.sizes.edges[index].size
            room += 1.5 * NEIGHBOUR_GAP * (1 + 1j)
            step, x, y = point - origin, X_SIGNS[direction], Y_SIGNS[direction]
            across = x * room.real if x and x * step.real < NEIGHBOUR_GAP else step.real
            along = y * room.imag if y and y * step.imag < NEIGHBOUR_GAP else step.imag
            if index == edge or not heads(step, direction):
                moves.pop(ahead, None)
                moves[ahead] = origin + complex(across, along)
                pending += [(onward, ahead) for onward in self._incident[ahead] if onward in self.board.ways]
        return moves

    def _moved(self, moves: Moves, edge: int, to_beat: float) -> Pausing[tuple[float, Board] | None]:
        """The new edge comes as soon as both its ends are there, since it is the likeliest to fail."""
        board, cost = self.board.without(list(moves)), 0.0
        if moves.keys().isdisjoint(self._edges[edge].ends):
            if not (way := board.way_for(edge)):
                return None
            board.ways[edge] = way
        for vertex, point in moves.items():
            edges = [e for e, other in self._incident[vertex].items() if other in board.points]
            edges = [edge] * (edge in edges) + [e for e in edges if e in self.board.ways]
            cost += _PER_VERTEX + abs(point - self.board.points[vertex])
            if not (found := (yield from self._put(board, vertex, point, edges, to_beat - cost))):
                return None
            cost, board = cost + found[0], found[1]
        return cost, board

    def _put(
        self, board: Board, vertex: int, wanted: complex, edges: Sequence[int], to_beat: float
    ) -> Pausing[tuple[float, Board] | None]:
        """The board with the vertex and these edges at the cheapest place, and its cost."""
        neighbours = [self._incident[vertex][edge] for edge in edges]
        limits = [(board.points[w], self._edges[edge].direction_from(w)) for edge, w in zip(edges, neighbours)]
        (low, high), best = bounds(list(board.points.values()) or [wanted]), None
        for cost, point in _places(wanted, limits):
            if cost >= to_beat or board.budget.is_spent():
                break
            beyond = max(low.real - point.real, point.real - high.real, low.imag - point.imag, point.imag - high.imag)
            cost += _PER_GROWTH * max(beyond, 0) + _PER_LENGTH * sum(abs(point - at) for at, _ in limits)
            if cost >= to_beat or (cost := cost + board.cost_of_vertex(vertex, point, neighbours)) >= to_beat:
                continue
            trial = board.without()
            trial.points[vertex] = point
            for edge, (at, _) in zip(edges, limits):
                if not (way := trial.way_for(edge)):
                    break
                trial.ways[edge], cost = way, cost + way.cost - abs(point - at)
            else:
                if cost < to_beat:
                    to_beat, best = cost - 1e-6, (cost, trial)  # a tie goes to the first on every machine
            yield
        return best

    def _guess(self, vertex: int) -> complex:
        """Its old point, or one that suits its neighbours. A new component begins east of the picture."""
        points, part = self.board.points, self._part_of[vertex]
        if vertex in self._wanted:
            return self._wanted[vertex]
        known = [points.get(member) for member in part.vertices]
        if any(point is not None for point in known):
            reach = 1 if typical_length(known, part.ends) > 1 else 1.5 * UNIT
            return with_guesses(part, known, reach)[part.vertices.index(vertex)]
        low, high = bounds(list(points.values()) or [0j])
        return complex(high.real + 1.5 * UNIT + self.board.outlines[vertex].size.real, (low + high).imag / 2)


def _places(wanted: complex, limits: Sequence[tuple[complex, int]]) -> list[tuple[float, complex]]:
    """Round a point, in the given direction of each other one, the cheapest first. In line with one of them is best."""
    costs = {wanted + step: abs(step) + _ASKEW for step in (0j, *_RINGS)}
    for (at, direction), step in product(limits, (0j, *_RINGS[::4])):
        point = wanted + step
        lined_up = [complex(at.real + HAIR, point.imag)] * (not X_SIGNS[direction])
        lined_up += [complex(point.real, at.imag + HAIR)] * (not Y_SIGNS[direction])
        costs.update((point, abs(point - wanted)) for point in lined_up)
    places = [(round(cost, 6), point) for point, cost in costs.items()]
    return sorted((p for p in places if all(heads(p[1] - at, way) for at, way in limits)), key=lambda place: place[0])
