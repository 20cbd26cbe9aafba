"""Tables: CSV, TSV and rows pasted from a spreadsheet."""

import csv
import re
from contextlib import suppress
from itertools import islice, takewhile

from windrose_core.errors import InputError
from windrose_core.formats.common import attributes, limits
from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.cells import DELIMITERS, SAMPLE_ROWS, Row, rows_of, sample_rows
from windrose_core.formats.common.coordinates import with_decimal_points
from windrose_core.formats.common.encoding import with_plain_spaces
from windrose_core.formats.common.listing import NOBODY, Listing
from windrose_core.formats.common.messages import a_few, at_line, shown
from windrose_core.formats.table.edge_list import (
    refuse_broken_matrix,
    refuse_cut_brackets,
    refuse_points,
    without_count_line,
)
from windrose_core.formats.table.header import (
    APPEARANCE_ROLES,
    EXIT_ROLES,
    MOST_COLUMNS,
    STAIRS_ROLES,
    Columns,
    delimiter_with_header,
    find_headers,
    guess_columns,
    holds_directions,
    role_of,
)
from windrose_core.model.wording import counted

Record = tuple[int, dict[str, str]]  # a row's line, and its cells by role

_TYPES = {"": True, "directed": True, "undirected": False, "mutual": False}  # Gephi's, and whether directed
_AXES = ("x", "y", "lon", "lat")
_EDGE_ROLES = {"source", "target", "quadrant", "direction", "directed", "locked", "type"}
_EDGE_ROLES |= {"label", "color", "dashed", "style", "dotted", "thick", "hidden", "heads"}
_EDGE_ROLES |= {f"{end} {axis}" for end in ("source", "target") for axis in _AXES}


def read(text: str, builder: Builder) -> None:
    text, delimiter = with_delimiter(with_plain_spaces(text))
    _check_limits(text, delimiter)
    rows = list(islice(rows_of(text, delimiter), limits.MAX_PARTS + 1))
    limits.check_parts(len(rows))
    headers = find_headers(rows)
    if not headers:
        _read_without_header(rows, delimiter, builder)
        return
    starts = [start for start, _ in headers]
    if title := [" ".join(filter(None, cells)) for _, cells in rows[: starts[0]]]:
        builder.note(f"What stands above the header was skipped: {a_few(title)}.")
    listed = 0  # vertices, before the first table of edges
    for (start, columns), end in zip(headers, [*starts[1:], len(rows)]):
        _read_section(rows[start], rows[start + 1 : end], columns, delimiter, builder)
        listed = listed if builder.edges else len(builder.index)
    if listed and "source" in headers[-1][1] and (others := list(builder.index)[listed:]):
        builder.note(f"Edges end at names that the table of vertices lacks, which were added: {a_few(others)}.")


def _check_limits(text: str, delimiter: str) -> None:
    """A quick look at the names in the first long run of rows, long before reading would reach a limit."""
    if 2 * text.count("\n") < limits.MAX_VERTICES or limits.has_few_cells(text, delimiter):
        return
    sample: list[Row] = []
    with suppress(InputError):
        sample.extend(islice(rows_of(text[:20_000], delimiter), SAMPLE_ROWS))
    headers = find_headers(sample)
    start, columns = headers[-1] if headers else (0, {"source": 0, "target": 1})
    line, first = sample[start] if sample else (1, [])
    are_small = all(re.fullmatch(r"\d{1,4}", cell) for cell in first)  # so they count no graph near a limit
    line -= not headers and (are_small or first[:1] in [cells[:1] for _, cells in sample[1:]])  # then it is an edge too
    rows = csv.reader(text.split("\n")[line:], delimiter=delimiter, skipinitialspace=True)
    ends = [columns[role] for role in (("source", "target") if "source" in columns else ("id",)) if role in columns]
    with suppress(csv.Error, IndexError):
        run = islice(takewhile(lambda cells: len(cells) == len(first) and any(cells), rows), 2 * limits.MAX_EDGES)
        limits.check_ends([(cells[ends[0]].strip(), cells[ends[1]].strip() if ends[1:] else "") for cells in run])


def with_delimiter(text: str) -> tuple[str, str]:
    if declared := re.match(r'"?sep=([\t;,|])"?(?=\n)', text):  # Excel's
        return text[declared.end() :], declared[1]

    def fitness(delimiter: str) -> tuple[int, bool]:
        return sum(len(cells) > 1 for cells in sample_rows(text, delimiter)), delimiter in text

    return text, delimiter_with_header(text) or max(DELIMITERS, key=fitness)


def _check_section(header: Row, rows: list[Row], columns: Columns, delimiter: str) -> None:
    line, names = header
    exits = EXIT_ROLES.values() if "source" in columns else ()  # mere attributes of edges
    for role in sorted(columns.keys() - {*exits, "id", "name", "label", "type", "weight", *APPEARANCE_ROLES}):
        rivals = [name for name in names[:MOST_COLUMNS] if role_of(name) == role]
        if len(rivals) > 1:
            raise InputError(f"Two columns hold the {role}: {a_few(rivals)}.", line)
    for line, cells in rows:
        if any(cells[len(names) :]):
            problem = f"This row has more cells than the header's {len(names)}."
            raise InputError(f"{problem} A cell that holds {shown(delimiter)} needs quotes.", line)


def _read_section(header: Row, rows: list[Row], columns: Columns, delimiter: str, builder: Builder) -> None:
    _check_section(header, rows, columns, delimiter)
    names = header[1]
    if "source" in columns:
        columns = _edge_columns(names, rows, columns, builder)
        _add_edges(rows, columns, delimiter, builder)
    elif columns.keys() & EXIT_ROLES.values():
        _add_neighbours(_records(rows, columns, delimiter), builder)
    else:
        key = next(role for role in ("id", "name", "label") if role in columns)
        _add_vertices(_records(rows, columns, delimiter), key, builder)
    if unused := [name for index, name in enumerate(names) if name and index not in columns.values()]:
        builder.note(f"{counted(len(unused), 'column was', 'columns were')} ignored: {a_few(unused)}.")


def _edge_columns(names: list[str], rows: list[Row], columns: Columns, builder: Builder) -> Columns:
    used = {role: index for role, index in columns.items() if role in _EDGE_ROLES}
    if not used.keys() & {"quadrant", "direction"}:
        for index, name in enumerate(names[:MOST_COLUMNS]):
            if index not in columns.values() and holds_directions(rows, index):
                builder.note(f"The column {shown(name or index + 1)} was taken for the directions.")
                return used | {"quadrant": index}
    return used


def _read_without_header(rows: list[Row], delimiter: str, builder: Builder) -> None:
    refuse_broken_matrix(rows)
    for line, cells in rows[:1]:
        try:
            refuse_cut_brackets(cells[0])
        except InputError as error:
            raise at_line(error, line) from None
    filled = [(line, [cell for cell in cells if cell]) for line, cells in rows]
    uncounted, unmentioned = without_count_line(filled, builder)
    refuse_points(uncounted)
    if uncounted:
        columns, body = guess_columns(rows[-len(uncounted) :], builder)
        _add_edges(body, columns, delimiter, builder)
    for name in unmentioned:
        builder.vertex(name)


def _records(rows: list[Row], columns: Columns, delimiter: str) -> list[Record]:
    records = [(line, {role: cells[i] for role, i in columns.items() if i < len(cells)}) for line, cells in rows]
    axes = [role for role in columns if role.rpartition(" ")[2] in _AXES]
    places = [(line, record, role) for line, record in records for role in axes if record.get(role)]
    commas_likely = delimiter == ";" or any(role.endswith("lat") for role in axes)
    numerals = with_decimal_points([(line, record[role]) for line, record, role in places], commas_likely)
    for (_, record, role), numeral in zip(places, numerals):
        record[role] = numeral
    return records


def _add_plain_edges(rows: list[Row], columns: Columns, builder: Builder) -> int:
    """Rows of two ends and perhaps a quadrant need no records. It returns how many of the first rows were such."""
    if "target" not in columns or not columns.keys() <= {"source", "target", "quadrant"}:
        return 0
    source, target, quadrant = columns["source"], columns["target"], columns.get("quadrant")
    last = max(columns.values())
    for count, (line, cells) in enumerate(rows):
        if len(cells) <= last or not cells[source] or not cells[target]:
            return count
        try:
            direction = None if quadrant is None else attributes.read_direction(cells[quadrant])
            builder.edge(builder.vertex(cells[source]), builder.vertex(cells[target]), direction)
        except InputError as error:
            raise at_line(error, line) from None
    return len(rows)


def _add_edges(rows: list[Row], columns: Columns, delimiter: str, builder: Builder) -> None:
    alone = []
    unknown: dict[str, None] = {}
    for line, record in _records(rows[_add_plain_edges(rows, columns, builder) :], columns, delimiter):
        try:
            ends = [_end(record, role, builder) for role in ("source", "target") if record.get(role)]
            if len(ends) == 2:
                kind = record.get("type", "").lower()
                if kind not in _TYPES:
                    unknown[record["type"]] = None
                attributes.add_edge(ends[0], ends[1], record, _TYPES.get(kind, True), builder)
            elif not ends or record.get("quadrant") or record.get("direction"):
                raise InputError(f"This row has no {'target' if record.get('source') else 'source'}.")
            else:
                alone.append(record.get("source") or record["target"])
        except InputError as error:
            raise at_line(error, line) from None
    if unknown:
        builder.note(f"A type is “Directed” or “Undirected”. These were taken for directed: {a_few(list(unknown))}.")
    if alone:
        builder.note(f"A row with one name was read as a vertex without an edge: {a_few(alone)}.")


def _end(record: dict[str, str], role: str, builder: Builder) -> int:
    vertex = builder.vertex(record[role])
    if len(record) > 3:
        point = attributes.position_of({axis: record.get(f"{role} {axis}") for axis in _AXES}, builder)
        if point and builder.positions.setdefault(vertex, point) != point:
            raise InputError(f"{shown(record[role])} already has another position.")
    return vertex


def _add_vertices(records: list[Record], key: str, builder: Builder) -> None:
    """`key` is the role of the column that edges refer to."""
    seen = set()
    for line, record in records:
        name = record.pop(key, "")
        if not name:
            raise InputError("This row names no vertex.", line)
        if name in seen:
            raise InputError(f"Two vertices have the id {shown(name)}.", line)
        seen.add(name)
        try:
            filled = {role: cell for role, cell in record.items() if cell}
            attributes.describe_vertex(builder.vertex(name), filled, builder)
        except InputError as error:
            raise at_line(error, line) from None


def _add_neighbours(records: list[Record], builder: Builder) -> None:
    owners = dict.fromkeys(record["id"] for _, record in records if record.get("id"))
    listing = Listing(builder, owners, of_rooms=True)
    for line, record in records:
        try:
            if not record.get("id"):
                raise InputError("This row names no vertex.")
            for role in (*EXIT_ROLES.values(), *STAIRS_ROLES):
                for name in _names_in(record.get(role, ""), owners):
                    listing.add(record["id"], role, name)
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
            raise InputError(f"{shown(part)} could be one name or several. Give each vertex a row of its own.")
    return [name for name in names if name in known or name not in NOBODY]
