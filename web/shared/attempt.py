"""A student's drawing on the board, while it is being moved. The core's record.py says how it is stored."""

from windrose_core.teaching.exercise.record import Record, drawing_answer, on_board

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    Point = tuple[int, int]

_SHARES = (0.5, 0.38, 0.62, 0.27, 0.73)  # where on a straight edge its handle may lie
_CELL = 30  # handles keep at least one cell apart


class Attempt:
    """Its pieces are numbered: first the vertices, then each edge's bend."""

    def __init__(self, ends: "Sequence[Sequence[int]]", positions: "list[Point | None]") -> None:
        self.ends, self.positions = ends, positions
        self.vertex_count = len(positions) - len(ends)
        self._shares = [_SHARES[0]] * len(positions)

    def __str__(self) -> str:
        return drawing_answer(self.positions)

    def load(self, stored: object) -> bool:
        """Take the positions from a stored attempt, if it is one and fits this graph."""
        positions = Record(stored).positions(self.vertex_count, len(self.ends))
        self.positions = positions or self.positions
        return bool(positions)

    def point(self, piece: int) -> "tuple[float, float]":
        """Where a piece is shown. A straight edge's handle lies on the edge."""
        position = self.positions[piece]
        if position:
            return position
        (x, y), (far_x, far_y) = [self.point(end) for end in self.ends[piece - self.vertex_count]]
        return x + self._shares[piece] * (far_x - x), y + self._shares[piece] * (far_y - y)

    def part_handles(self) -> "list[int]":
        """Slide handles along their edges until they hide nothing, if they can. Returns those that moved."""
        taken = {_cell(position) for position in self.positions if position}
        moved = []
        for piece in [piece for piece, position in enumerate(self.positions) if not position]:
            before = self._shares[piece]
            for share in _SHARES + _SHARES[:1]:
                self._shares[piece] = share
                column, row = _cell(self.point(piece))
                if not any((column + a, row + b) in taken for a in (-1, 0, 1) for b in (-1, 0, 1)):
                    break
            taken.add((column, row))
            if share != before:
                moved.append(piece)
        return moved

    def move(self, piece: int, x: float, y: float) -> None:
        self.positions[piece] = on_board(round(x)), on_board(round(y))

    def straighten(self, piece: int) -> None:
        if piece >= self.vertex_count:
            self.positions[piece] = None

    def edges_at(self, piece: int) -> "list[int]":
        """The edges that move with a piece."""
        if piece >= self.vertex_count:
            return [piece - self.vertex_count]
        return [edge for edge, ends in enumerate(self.ends) if piece in ends]


def _cell(point: "tuple[float, float]") -> "Point":
    return int(point[0] // _CELL), int(point[1] // _CELL)
