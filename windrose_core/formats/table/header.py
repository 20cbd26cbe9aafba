"""Telling what a table's columns hold, by its header or else by their contents."""

import re

from windrose_core.errors import InputError
from windrose_core.formats.common.attributes import LATITUDES, LONGITUDES, parse_exit, parse_stairs
from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.cells import DELIMITERS, SAMPLE_ROWS, Row, column, sample_rows
from windrose_core.formats.common.coordinates import is_numeral
from windrose_core.formats.common.messages import a_few, shown
from windrose_core.formats.common.statements import SIDES, parse_direction

Columns = dict[str, int]  # a role, such as "source", "target x" or "NE", and the column that has it

EXIT_ROLES = {parse_direction(side) or 0: side for side in SIDES}  # columns that list neighbours
STAIRS_ROLES = ("up", "down", "in", "out")  # and those whose exits have no compass direction
APPEARANCE_ROLES = ("color", "shape", "pinned", "side", "dashed", "style", "fill", "dotted", "thick", "hidden", "heads")
MOST_COLUMNS = 200  # that are looked at

_ENDS = {
    "source": ("source", "from", "src", "node1", "vertex1"),
    "target": ("target", "to", "dst", "tgt", "dest", "destination", "node2", "vertex2"),
}
# These are common names of vertices too, so by themselves they make no header.
_DOUBTFUL_ENDS = {
    "source": ("u", "tail", "start", "origin", "parent"),
    "target": ("v", "head", "end", "child"),
}
_AXES = {"x": ("x",), "y": ("y",), "lon": LONGITUDES, "lat": LATITUDES}
_OTHERS = {
    "direction": ("direction", "dir", "compass", "heading"),
    "id": ("id", "vertex", "node", "station", "stop", "room", "location"),
    **{role: (role,) for role in ("quadrant", "directed", "locked", "type", "weight", "label", "name")},
    **{role: (role,) for role in APPEARANCE_ROLES},
    "color": ("color", "colour"),
}
_ADD_HEADER = "Put a header such as “source, target, quadrant” above the rows."


def _roles_by_heading() -> dict[str, str]:
    roles = {heading: role for role, headings in (_AXES | _OTHERS).items() for heading in headings}
    for digit, end in zip("12", _ENDS):
        words = _ENDS[end] + _DOUBTFUL_ENDS[end]
        roles |= {word + noun: end for word in words for noun in ("", "name", *_OTHERS["id"])}
        for axis, headings in _AXES.items():
            for heading in headings:
                roles |= {heading + word: f"{end} {axis}" for word in (*words, digit)}
                roles |= {word + heading: f"{end} {axis}" for word in words}
    return roles


_ROLES = _roles_by_heading()


def _heading(cell: str) -> str:
    return re.sub(r"\(.*\)|[\s_.:#*-]", "", cell[:60].lower())


def _is_direction(cell: str) -> bool:
    return len(cell) < 100 and bool(parse_direction(cell))


def role_of(cell: str) -> str | None:
    return _ROLES.get(_heading(cell)) or EXIT_ROLES.get(parse_exit(cell[:60]) or 0)


def holds_directions(rows: list[Row], index: int) -> bool:
    values = set(column(rows, index))
    return bool(values) and all(map(_is_direction, values))


def header_columns(cells: list[str]) -> Columns | None:
    """The columns that a row names, if it is a header: of neighbours, of edges or of vertices."""
    columns: Columns = {}
    for index, cell in enumerate(cells[:MOST_COLUMNS]):
        if role := role_of(cell):
            columns.setdefault(role, index)
    exits = {role: index for role, index in columns.items() if role in SIDES}
    owner = columns.get("id", columns.get("name"))
    is_of_edges = "source" in columns and "target" in columns
    are_enough = len(exits) > 3 or sum(len(role) == 2 for role in exits) > 2  # or they might be an edge's words
    stairs = {role: index for index, cell in enumerate(cells[1:MOST_COLUMNS], 1) if (role := parse_stairs(cell))}
    are_several = len(exits) > 1 or (bool(exits) and len(stairs) > 1)
    if not is_of_edges and (are_enough and 0 not in exits.values() if owner is None else are_several):
        return exits | stairs | {"id": owner or 0}
    if "source" in columns and "target" in columns:
        doubtful = len(columns) == 2 and any(_heading(cells[columns[e]]) in _DOUBTFUL_ENDS[e] for e in _ENDS)
        return None if doubtful or any(map(_is_direction, cells[:MOST_COLUMNS])) else columns
    placed = columns.keys() >= {"x", "y"} or columns.keys() >= {"lon", "lat"}
    named = columns.keys() & {"id", "name", "label"}
    dressed = named and columns.keys() & {"color", "shape"} and not any(map(_is_direction, cells[:MOST_COLUMNS]))
    return columns if (placed and named) or dressed or named >= {"id", "label"} else None


def delimiter_with_header(text: str) -> str | None:
    """The delimiter under which one of the first rows is a header."""
    for delimiter in DELIMITERS:
        if any(map(header_columns, sample_rows(text, delimiter))):
            return delimiter
    # With mere spaces between the cells, only the very first row may be one.
    for cells in sample_rows(text, " ")[:1]:
        if all(role_of(cell) for cell in cells if cell) and header_columns(cells):
            return " "
    return None


def find_headers(rows: list[Row]) -> list[tuple[int, Columns]]:
    """Where each table starts. One of vertices may come before or after one of edges."""
    headers: list[tuple[int, Columns]] = []
    for index, (line, cells) in enumerate(rows):
        after_gap = index == 0 or line > rows[index - 1][0] + 1
        repeated = headers and cells == rows[headers[-1][0]][1]
        columns = header_columns(cells) if after_gap or repeated or index < SAMPLE_ROWS else None
        if columns and (after_gap or len(columns) > 2 or "source" in columns):  # `id,label` may be an edge
            headers.append((index, columns))
    return headers


def guess_columns(rows: list[Row], builder: Builder) -> tuple[Columns, list[Row]]:
    """The columns of a table without a sure header, and its rows of edges."""
    used = sorted({index for _, cells in rows for index, cell in enumerate(cells) if cell})
    columns = dict(zip(("source", "target", "quadrant"), used))
    if _has_doubtful_header(rows):
        builder.note(f"The first row, {a_few(list(filter(None, rows[0][1])))}, was taken for a header.")
        rows = rows[1:]
    elif (is_indexed := _has_row_numbers(rows)) or (len(used) > 1 and _has_unknown_header(rows, *used[:2])):
        names, used = rows[0][1], used[is_indexed:]
        stating = [index for index in used[2:] if holds_directions(rows[1:], index)][:1]
        taken = a_few([names[index] for index in used[:2] + stating if index < len(names)])
        builder.note(f"The first row was taken for a header, and of its columns only {taken} were read, as edges.")
        return dict(zip(("source", "target", "quadrant"), used[:2] + stating)), rows[1:]
    else:
        builder.note("The table has no header, so every row is an edge from its first cell to its second.")
    if len(used) > 3:
        line = next((line for line, cells in rows if any(cells[used[3] :])), 1)
        found = f"The first row has {a_few(list(filter(None, rows[0][1])))}."
        found += " A matrix needs the same names above and beside it, and numbers between." * (not rows[0][1][0])
        raise InputError(f"Expected two or three cells a row: two ends and a direction. {found} {_ADD_HEADER}", line)
    if len(used) == 3 and _holds_weights(rows, *used[1:]):
        builder.note("The third column was taken for weights, and ignored.")
        del columns["quadrant"]
    return columns, rows


def _has_doubtful_header(rows: list[Row]) -> bool:
    """Whether the first row is made of headings, none of which comes again as a name."""
    line, first = rows[0][0], [cell for cell in rows[0][1] if cell][:MOST_COLUMNS]
    if len(rows) < 2 or not set(first).isdisjoint(cell for _, cells in rows[1:] for cell in cells):
        return False
    roles = [role_of(cell) for cell in first]
    if roles == ["source", "target"]:
        return True
    sure = {*_ENDS["source"], *_ENDS["target"], "quadrant", "direction"}
    if len(first) > 1 and sure & set(map(_heading, first)) and not any(map(_is_direction, first)):
        missing = [end for end in _ENDS if end not in roles]
        raise InputError(f"This header has no column called {' or '.join(map(shown, missing))}.", line)
    return False


def _has_row_numbers(rows: list[Row]) -> bool:
    """pandas and R number the rows in a first column without a heading. With its numbers as headings it is a matrix."""
    first = rows[0][1]
    if len(rows) < 2 or len(first) < 3 or first[0] or not all(first[1:]):
        return False
    numbers = [cells[0] for _, cells in rows[1:]]
    counts = any(numbers == list(map(str, range(start, start + len(numbers)))) for start in (0, 1))
    is_of_bits = len(first) > 3 and {cell for _, cells in rows[1:] for cell in cells[1:]} <= {"0", "1", ""}
    return counts and not is_of_bits and (len(first) == 3 or (len(first) == 4 and first[1:] != numbers))


def _has_unknown_header(rows: list[Row], source: int, target: int) -> bool:
    """Whether the first row has words above columns of numbers, or a pair such as “city1” and “city2”."""
    first, ends = rows[0][1], {*column(rows[1:], source), *column(rows[1:], target)}
    if not ends or len(first) <= target or role_of(first[source]) == "id" or any(map(_is_direction, first[2:])):
        return False
    pair = _heading(first[source]), _heading(first[target])
    if ends <= {"0", "1"} and len(first) > 2 < len(rows):  # a matrix with something amiss
        return False
    if all(map(str.isdecimal, ends)):
        return all(heading and not heading.isdecimal() for heading in pair)
    stem = pair[0][:-1]
    is_pair = len(stem) > 2 and pair in ((stem + "1", stem + "2"), (stem + "a", stem + "b"))
    return is_pair and not any(_heading(end).startswith(stem) for end in ends)


def _holds_weights(rows: list[Row], second: int, third: int) -> bool:
    """Whether the third column holds numbers rather than directions."""
    if holds_directions(rows, third):
        return False
    if holds_directions(rows, second):
        fix = "Put a header such as “source, quadrant, target” above the rows."
        raise InputError(f"A direction between two names reads both ways. {fix}", rows[0][0])
    if all(is_numeral(cell.replace(",", ".")) for cell in column(rows, third)):
        return True
    for cell in column(rows[:1], third):
        if not _is_direction(cell):
            problem = f"{shown(cell)} is neither a direction nor a known heading."
            raise InputError(f"{problem} {_ADD_HEADER}", rows[0][0])
    return False
