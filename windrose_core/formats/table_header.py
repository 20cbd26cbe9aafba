"""Cutting a table into cells, and telling what its columns hold."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from windrose_core.errors import InputError
from windrose_core.formats.attributes import LATITUDES, LONGITUDES
from windrose_core.formats.edge_list import Row
from windrose_core.formats.statements import parse_direction

Columns = dict[str, int]  # a role, such as "source", "target x" or "NE", and the column that has it

DELIMITERS = ("\t", ";", ",", "|")
QUADRANT_ROLES = {1: "NE", 2: "SE", 4: "SW", 8: "NW"}
SAMPLE_LENGTH = 20_000

_SURE_ENDS = {"source": "source", "from": "source", "src": "source", "target": "target", "to": "target"}
_SURE_ENDS |= dict.fromkeys(("dst", "dest", "destination", "tgt"), "target")
_SURE_ENDS |= {
    stem + digit: end for stem in ("node", "vertex") for digit, end in zip("12", ("source", "target"))
}
_ENDS = dict.fromkeys(("u", "tail", "start", "origin", "parent"), "source")
_ENDS |= dict.fromkeys(("v", "head", "end", "child"), "target") | _SURE_ENDS
_AXES = {"x": "x", "y": "y"} | dict.fromkeys(LONGITUDES, "lon") | dict.fromkeys(LATITUDES, "lat")
_ROLES = (
    {
        name: name
        for name in ("quadrant", "direction", "directed", "locked", "type", "weight", "label", "name")
    }
    | dict.fromkeys(("dir", "compass", "heading"), "direction")
    | dict.fromkeys(("id", "vertex", "node", "station"), "id")
    | _AXES
    | _ENDS
    | {
        end + noun: role
        for end, role in _ENDS.items()
        for noun in ("id", "node", "vertex", "station", "stop")
    }
    | {end + axis: f"{role} {kind}" for end, role in _ENDS.items() for axis, kind in _AXES.items()}
    | {axis + end: f"{role} {kind}" for end, role in _ENDS.items() for axis, kind in _AXES.items()}
    | {axis + "1": f"source {kind}" for axis, kind in _AXES.items()}
    | {axis + "2": f"target {kind}" for axis, kind in _AXES.items()}
)


def rows_of(text: str, delimiter: str) -> Iterator[Row]:
    """The rows that are neither blank nor comments, with their cells trimmed."""
    if not text.isascii():
        cell = rf"(?m)(^|[{delimiter}]) *[“„‘]([^“”\n]*?)[”“’] *(?=[{delimiter}]|$)|(\"[^\"]*+\")"
        text = re.sub(
            cell, lambda match: match[3] or f'{match[1]}"{match[2].replace(chr(34), 2 * chr(34))}"', text
        )
    text = re.sub(rf'" ++(?=[{delimiter}]|$)', '"', text, flags=re.MULTILINE) if delimiter != " " else text
    lines = ("\n" if line.startswith(("# ", "#\n")) else line for line in re.findall(".*\n|.+", text))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    line = 1
    try:
        for cells in reader:
            cells = [cell.strip() for cell in cells]
            if any(cells) and not (delimiter == "|" and not "".join(cells).strip("-:")):
                yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        raise InputError("A quoted cell in this row does not end in a quote, or is too long.", line) from None


def sample_rows(text: str, delimiter: str) -> list[list[str]]:
    """The first rows, as far as they can be cut by this delimiter."""
    rows = []
    try:
        for _, cells in islice(rows_of(text[:SAMPLE_LENGTH], delimiter), 60):
            rows.append(cells)
    except InputError:
        pass
    return rows


def _heading(cell: str) -> str:
    return re.sub(r"\(.*\)|[\s_.:#*-]", "", cell[:60].lower())


def role_of(cell: str) -> str | None:
    return _ROLES.get(_heading(cell)) or QUADRANT_ROLES.get(parse_direction(cell[:60]) or 0)


def header_columns(cells: list[str]) -> Columns | None:
    """The columns that a row names, if it can only be a header: of edges, vertices or neighbours."""
    columns: Columns = {}
    for index, cell in enumerate(cells[:200]):
        columns.setdefault(role_of(cell) or "", index)
    columns.pop("", None)
    quadrants = columns.keys() & QUADRANT_ROLES.values()
    if len(quadrants) > 2 and min(columns[role] for role in quadrants) > 0:
        return {role: columns[role] for role in columns if role in quadrants} | {"id": columns.get("id", 0)}
    if "source" in columns and "target" in columns:
        sure = all(
            len(cell := _heading(cells[columns[end]])) > 6 or cell in _SURE_ENDS
            for end in ("source", "target")
        )
        stated = any(parse_direction(cell[:60]) for cell in cells[:200])
        return columns if (sure or len(columns) > 2) and not stated else None
    placed = columns.keys() >= {"x", "y"} or columns.keys() >= {"lon", "lat"}
    if placed and columns.keys() & {"id", "name", "label"}:
        return columns
    return columns if "id" in columns and "label" in columns else None


def delimiter_with_header(text: str) -> str | None:
    """The delimiter under which one of the first rows is a header."""
    start = text[:SAMPLE_LENGTH]
    for delimiter in DELIMITERS:
        if delimiter in start and any(map(header_columns, sample_rows(start, delimiter))):
            return delimiter
    # With mere spaces between the cells, only the very first row may be one.
    for cells in sample_rows(start, " ")[:1]:
        if all(role_of(cell) for cell in cells if cell) and header_columns(cells):
            return " "
    return None
