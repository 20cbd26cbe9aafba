"""Tables: CSV, TSV and rows pasted from a spreadsheet."""

import re

from windrose_core.errors import InputError
from windrose_core.formats import attributes, limits
from windrose_core.formats.builder import Builder
from windrose_core.formats.coordinates import is_numeral, with_decimal_points
from windrose_core.formats.edge_list import Row, refuse_matrix, without_count_line
from windrose_core.formats.encoding import with_plain_spaces
from windrose_core.formats.messages import a_few, at_line, counted, shown
from windrose_core.formats.neighbours import NOBODY, Listing
from windrose_core.formats.statements import parse_direction
from windrose_core.formats.table_header import (
    DELIMITERS,
    QUADRANT_ROLES,
    Columns,
    delimiter_with_header,
    header_columns,
    role_of,
    rows_of,
    sample_rows,
)

Record = tuple[int, dict[str, str]]  # a row's line, and its cells by role

_AXES = ("x", "y", "lon", "lat")
_EDGE_ROLES = {"source", "target", "quadrant", "direction", "directed", "locked", "type"}
_ADD_HEADER = "Put a header such as “source, target, quadrant” above the rows."


def read(text: str, builder: Builder) -> None:
    text, delimiter = _with_delimiter(with_plain_spaces(text))
    cell = rf"[^\n{delimiter}]++"
    limits.check_edge_lines(text, f"[{delimiter}]*+{cell}[{delimiter}]{cell}", spare=limits.MAX_VERTICES)
    rows = list(rows_of(text, delimiter))
    headers = _headers(rows)
    if not headers:
        _read_without_header(rows, delimiter, builder)
        return
    if title := [" ".join(filter(None, cells)) for _, cells in rows[: headers[0][0]]]:
        builder.note(f"What stands above the header was skipped: {a_few(title)}.")
    for (start, columns), end in zip(headers, [start for start, _ in headers[1:]] + [len(rows)]):
        _read_section(rows[start], rows[start + 1 : end], columns, delimiter, builder)


def _with_delimiter(text: str) -> tuple[str, str]:
    if declared := re.match(r'"?sep=([\t;,|])"?(?=\n)', text):  # Excel's
        return text[declared.end() :], declared[1]

    def fitness(delimiter: str) -> int:
        return sum(len(cells) > 1 for cells in sample_rows(text, delimiter))

    return text, delimiter_with_header(text) or max(DELIMITERS, key=fitness)


def _headers(rows: list[Row]) -> list[tuple[int, Columns]]:
    """Where each table starts. One of vertices may come before or after one of edges."""
    headers: list[tuple[int, Columns]] = []
    for index, (line, cells) in enumerate(rows):
        apart = index < 60 or line > rows[index - 1][0] + 1 or (headers and cells == rows[headers[-1][0]][1])
        if apart and (columns := header_columns(cells)):
            headers.append((index, columns))
    return headers


def _read_section(header: Row, rows: list[Row], columns: Columns, delimiter: str, builder: Builder) -> None:
    line, names = header
    roles = [role_of(name) for name in names]
    for role in columns.keys() - {"id", "name", "label", "type", "weight"}:
        if roles.count(role) > 1:
            raise InputError(
                f"Two columns hold the {role}: {a_few([n for n in names if role_of(n) == role])}.", line
            )
    for line, cells in rows:
        if any(cells[len(names) :]):
            problem = f"This row has more cells than the header's {len(names)}."
            raise InputError(f"{problem} A cell that holds {shown(delimiter)} needs quotes.", line)
    if "source" in columns:
        columns = _edge_columns(names, rows, columns, builder)
        _add_edges(_records(rows, columns, delimiter), builder)
    elif columns.keys() & QUADRANT_ROLES.values():
        _add_neighbours(_records(rows, columns, delimiter), builder)
    else:
        _add_vertices(_records(rows, columns, delimiter), builder)
    if unused := [name for index, name in enumerate(names) if name and index not in columns.values()]:
        builder.note(f"{counted(len(unused), 'column was', 'columns were')} ignored: {a_few(unused)}.")


def _column(rows: list[Row], index: int) -> list[str]:
    return [cells[index] for _, cells in rows if index < len(cells) and cells[index]]


def _holds_directions(rows: list[Row], index: int) -> bool:
    values = set(_column(rows, index))
    return 0 < len(values) < 200 and all(parse_direction(value[:200]) for value in values)


def _edge_columns(names: list[str], rows: list[Row], columns: Columns, builder: Builder) -> Columns:
    used = {role: index for role, index in columns.items() if role in _EDGE_ROLES or " " in role}
    if not used.keys() & {"quadrant", "direction"}:
        for index, name in enumerate(names[:200]):
            if index not in columns.values() and _holds_directions(rows, index):
                builder.note(f"The column {shown(name or index + 1)} was taken for the directions.")
                return used | {"quadrant": index}
    return used


def _read_without_header(rows: list[Row], delimiter: str, builder: Builder) -> None:
    refuse_matrix(rows)
    filled = [(line, [cell for cell in cells if cell]) for line, cells in rows]
    uncounted, unmentioned = without_count_line(filled, builder)
    if uncounted:
        columns, body = _guessed_columns(rows[-len(uncounted) :], builder)
        _add_edges(_records(body, columns, delimiter), builder)
    for name in unmentioned:
        builder.vertex(name)


def _guessed_columns(rows: list[Row], builder: Builder) -> tuple[Columns, list[Row]]:
    """The columns of a table without a sure header, and its rows of edges."""
    used = sorted({index for _, cells in rows for index, cell in enumerate(cells) if cell})
    line, first = rows[0]
    if len(used) > 3:
        line = next(line for line, cells in rows if any(cells[used[3] :]))
        raise InputError(f"Expected two or three cells a row: two ends and a direction. {_ADD_HEADER}", line)
    columns = dict(zip(("source", "target", "quadrant"), used))
    heads = [cell for cell in first if cell]
    foreign = not any(cell in heads for _, cells in rows[1:] for cell in cells)
    if len(rows) > 1 and foreign and [role_of(cell) for cell in heads] == ["source", "target"]:
        builder.note(f"The first row, {a_few(heads)}, was taken for a header.")
        return columns, rows[1:]
    if len(used) == 3 and not _holds_directions(rows, used[2]):
        if _holds_directions(rows, used[1]):
            problem = "A direction between two names reads both ways"
            raise InputError(
                f"{problem}. Put a header such as “source, quadrant, target” above the rows.", line
            )
        if all(is_numeral(cell.replace(",", ".")) for cell in _column(rows, used[2])):
            builder.note("The third column was taken for weights, and ignored.")
            del columns["quadrant"]
        elif len(heads) == 3 and not parse_direction(heads[2][:200]):
            raise InputError(
                f"{shown(heads[2])} is neither a direction nor a known heading. {_ADD_HEADER}", line
            )
    if "quadrant" not in columns or len(heads) < 3:
        builder.note("The table has no header, so every row is an edge from its first cell to its second.")
    return columns, rows


def _records(rows: list[Row], columns: Columns, delimiter: str) -> list[Record]:
    records = [
        (line, {role: cells[i] for role, i in columns.items() if i < len(cells)}) for line, cells in rows
    ]
    axes = [role for role in columns if role.rpartition(" ")[2] in _AXES]
    places = [(line, record, role) for line, record in records for role in axes if record.get(role)]
    numerals = with_decimal_points([(line, record[role]) for line, record, role in places], delimiter == ";")
    for (_, record, role), numeral in zip(places, numerals):
        record[role] = numeral
    return records


def _add_edges(records: list[Record], builder: Builder) -> None:
    alone = []
    for line, record in records:
        try:
            ends = [_end(record, role, builder) for role in ("source", "target") if record.get(role)]
            if len(ends) == 2:
                directed = record.get("type", "").lower() != "undirected"
                attributes.add_edge(ends[0], ends[1], record, directed, builder)
            elif not ends or record.get("quadrant") or record.get("direction"):
                raise InputError(f"This row has no {'target' if record.get('source') else 'source'}.")
            else:
                alone.append(record.get("source") or record["target"])
        except InputError as error:
            raise at_line(error, line) from None
    if alone:
        builder.note(f"A row with one name was read as a vertex without an edge: {a_few(alone)}.")


def _end(record: dict[str, str], role: str, builder: Builder) -> int:
    vertex = builder.vertex(record[role])
    if len(record) > 3:
        point = attributes.position_of({axis: record.get(f"{role} {axis}") for axis in _AXES}, builder)
        if point and builder.positions.setdefault(vertex, point) != point:
            raise InputError(f"{shown(record[role])} already has another position.")
    return vertex


def _add_vertices(records: list[Record], builder: Builder) -> None:
    seen = set()
    for line, record in records:
        key = next(role for role in ("id", "name", "label", "") if role in record or not role)
        name = record.pop(key, "")
        try:
            if not name or name in seen:
                raise InputError(
                    f"Two vertices have the id {shown(name)}." if name else "This row has no id."
                )
            seen.add(name)
            attributes.describe_vertex(builder.vertex(name), {k: v for k, v in record.items() if v}, builder)
        except InputError as error:
            raise at_line(error, line) from None


def _add_neighbours(records: list[Record], builder: Builder) -> None:
    owners = dict.fromkeys(record["id"] for _, record in records if record.get("id"))
    listing = Listing(builder, owners)
    for line, record in records:
        try:
            if not record.get("id"):
                raise InputError("This row names no vertex.")
            for direction, role in QUADRANT_ROLES.items():
                for name in _names_in(record.get(role, ""), owners):
                    listing.add(record["id"], direction, name)
        except InputError as error:
            raise at_line(error, line) from None
    listing.finish()


def _names_in(cell: str, known: dict[str, None]) -> list[str]:
    """The neighbours in a cell. The rows' own names tell whether a space separates two of them."""
    names = []
    for part in [cell] if cell in known else map(str.strip, re.split("[,;|\n]", cell.strip("{}[]"))):
        if part in known or " " not in part:
            names.append(part)
        elif all(word in known for word in part.split()):
            names += part.split()
        else:
            raise InputError(
                f"{shown(part)} could be one name or several. Give each vertex a row of its own."
            )
    return [name for name in names if name in known or name not in NOBODY]
