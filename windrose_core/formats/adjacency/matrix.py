"""Adjacency matrices: bare, under a count, or with the names of the vertices above and beside them."""

from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

from windrose_core.errors import InputError
from windrose_core.formats.adjacency.entries import is_empty, is_entry
from windrose_core.formats.adjacency.flaws import flaw_in
from windrose_core.formats.adjacency.rows import cells_of
from windrose_core.formats.common import limits
from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.cells import Row
from windrose_core.formats.common.coordinates import is_numeral
from windrose_core.formats.common.messages import shown
from windrose_core.formats.common.statements import parse_direction
from windrose_core.model.directions import opposite


class Matrix(NamedTuple):
    names: list[str] | None
    rows: list[Row]
    is_sure: bool = False  # the same names stand above and beside it

    @property
    def is_binary(self) -> bool:
        return all(is_empty(cell) or cell.rstrip("0").rstrip(".") == "1" for _, row in self.rows for cell in set(row))

    @property
    def has_loops(self) -> bool:
        return not all(is_empty(cells[rank]) for rank, (_, cells) in enumerate(self.rows))


@lru_cache(maxsize=1024)
def _direction(cell: str) -> int | None:
    return parse_direction(cell) if len(cell) < 40 else None


def _is_title(cells: list[str]) -> bool:
    filled = list(filter(None, cells))
    return len(filled) == 1 and not is_entry(filled[0])


@lru_cache(maxsize=1)  # telling the format asks too
def in_text(text: str) -> Matrix | None:
    rows = cells_of(text)
    titles = len(list(takewhile(lambda row: _is_title(row[1]), rows)))
    rows = rows[titles:] if len(rows) - titles > 2 and len(rows[-1][1]) > 2 else rows
    if all(cells and not cells[-1] for _, cells in rows) and (trimmed := in_rows([(n, row[:-1]) for n, row in rows])):
        return trimmed  # each row ended in a separator
    if len(rows) > 1 and all(len(cells) == 1 and not cells[0].strip("01") for _, cells in rows[1:]):
        widths = [len(rows[-1][1][0])]
        rows = [(line, list(cells[0]) if list(map(len, cells)) == widths else cells) for line, cells in rows]
    return in_rows(rows) or _named_bits(rows)


def _named_bits(rows: list[Row]) -> Matrix | None:
    """`a 011`, which is an edge to “011” unless the bits mirror each other across an empty diagonal."""
    if len(rows) < 3 or not all(len(cells) == 2 and not cells[1].strip("01") for _, cells in rows):
        return None
    bits = [cells[1] for _, cells in rows]
    found = in_rows([(line, [name, *row]) for line, (name, row) in rows])
    return found if found and bits == list(map("".join, zip(*bits))) and not found.has_loops else None


def in_rows(rows: list[Row]) -> Matrix | None:
    """The matrix that accounts for all these rows, if there is one."""
    if not rows:
        return None
    head, body = rows[0][1], rows[1:]
    width = {len(cells) for _, cells in body}
    names = head[max(0, len(head) - len(body)) :]
    if width == {len(body) + 1} and len(head) - len(body) in (0, 1) and len(set(names)) == len(body) > 1:
        by_name = {cells[0]: (line, cells[1:]) for line, cells in body}
        if by_name.keys() == set(names):
            named = Matrix(names, [by_name[name] for name in names], is_sure=True)
            if len(head) == len(body) or not _is_first_row(head, named):
                return _checked(named)
    if width <= {len(head)} and len(head) == len(rows):
        return _checked(Matrix(None, rows))
    if (
        width == {len(rows) + 1}
        and len(head) == len(rows) + 1 == len({row[0] for _, row in rows if not is_entry(row[0])}) + 1
    ):
        return _checked(Matrix([cells[0] for _, cells in rows], [(line, cells[1:]) for line, cells in rows]))
    if width == {len(body)}:
        if len(set(head)) == len(head) == len(body) > 2 and not all(map(is_entry, head)):
            return _checked(Matrix(head, body))
        if head[:1] == [str(len(body))] and len(list(filter(None, head))) <= 2 and len(body) > 2:
            return _checked(Matrix(None, body))
    return None


def _is_first_row(head: list[str], named: Matrix) -> bool:
    """A symmetric matrix repeats its first row down its first column, just as it would names. The corner tells."""
    corner, *names = head
    if not all(map(is_entry, names)):
        return False
    if corner:
        are_numbered = all(map(str.isdecimal, names)) and names != ["1", "0"]
        return is_entry(corner) or not are_numbered
    is_counting = any(names == list(map(str, range(start, start + len(names)))) for start in (0, 1))
    has_blank_diagonal = not any(cells[rank] for rank, (_, cells) in enumerate(named.rows))
    return has_blank_diagonal and not is_counting and not named.is_binary


def _checked(matrix: Matrix) -> Matrix | None:
    cells = {cell for _, row in matrix.rows for cell in row}
    fits = all(is_entry(cell) or (matrix.is_sure and _direction(cell)) for cell in cells)
    return matrix if fits and not (matrix.has_loops and any(map(_direction, cells))) else None


def read(text: str, builder: Builder) -> None:
    matrix = in_text(text)
    in_text.cache_clear()
    if flaw := None if matrix and "-1" not in text else flaw_in(cells_of(text)):
        raise flaw
    if matrix is None:
        raise InputError("Expected a square matrix of numbers, with or without names above and beside it.")
    add_matrix(matrix, builder, "If each row is an edge, choose “edgelist” or “csv”.")


def add_matrix(matrix: Matrix, builder: Builder, for_edges: str = "") -> None:
    """`for_edges` says how to have the rows read as edges instead."""
    size, rows = len(matrix.rows), [cells for _, cells in matrix.rows]
    empty = set(filter(is_empty, {cell for row in rows for cell in row}))
    limits.check_counts(edges=sum(size - sum(map(row.count, empty)) for row in rows) // 2)
    entries = {(u, v): cell for u, row in enumerate(rows) for v, cell in enumerate(row) if cell not in empty}
    symmetric = all((v, u) in entries for u, v in entries)
    if matrix.names:
        for name in matrix.names:
            builder.new_vertex(name)
    else:
        builder.numbered_vertices(range(size))
    for (u, v), cell in entries.items():
        direction, back = _direction(cell), _direction(entries.get((v, u), ""))
        if direction and not (u > v and back == opposite(direction)):
            builder.edge(u, v, direction, directed=back != opposite(direction))
        elif not direction and not back and (u <= v or not symmetric):
            builder.edge(u, v, directed=not symmetric)
    kind = "symmetric, so undirected" if symmetric else "each row pointing at its columns"
    numbering = "" if matrix.names else ", with the vertices numbered from 0"
    if matrix.is_sure and all(map(is_entry, matrix.names or ())):
        numbering = ", whose first row and column name the vertices"
    rival = f" {for_edges}" if for_edges and size <= 4 and not matrix.names else ""
    builder.note(f"This was read as an adjacency matrix{numbering}: {kind}.{rival}")
    if weight := next((c for c in entries.values() if is_numeral(c) and c.rstrip("0").rstrip(".") != "1"), None):
        builder.note(f"Entries such as {shown(weight)} were taken for edges, and their weights ignored.")
