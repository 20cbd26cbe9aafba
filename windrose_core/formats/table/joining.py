"""A table of vertices and one of edges, such as Gephi's nodes.csv and edges.csv, as one text."""

import csv
import io
from collections.abc import Sequence

from windrose_core.errors import InputError
from windrose_core.formats.common import limits
from windrose_core.formats.common.cells import rows_of
from windrose_core.formats.common.encoding import unwrapped, with_plain_spaces
from windrose_core.formats.common.messages import shown
from windrose_core.formats.table.header import find_headers, role_of
from windrose_core.formats.table.reader import with_delimiter

Table = list[list[str]]


def joined_tables(files: Sequence[tuple[str, str]]) -> str:
    """The text, in the format "csv", of the tables in these files, each given by its name and its text.

    They may come in any order and differ in their delimiters. Those of vertices come first in the text.
    """
    vertices: list[tuple[Table, str]] = []
    edges: list[tuple[Table, str]] = []
    for name, text in files:
        try:
            table, delimiter, has_edges = _table(text)
        except InputError as error:
            raise InputError(f"In {shown(name)}: {error}") from None
        (edges if has_edges else vertices).append((table, delimiter))
    if not vertices or not edges:
        raise InputError("Expected a table of vertices, with the heading “id”, and one of edges, with “source”.")
    joined = io.StringIO()
    writer = csv.writer(joined, delimiter=vertices[0][1], lineterminator="\n")  # it tells of decimal commas
    for table, _ in vertices + edges:
        writer.writerows([*table, []])
    return joined.getvalue().removesuffix("\n")


def _table(text: str) -> tuple[Table, str, bool]:
    """The rows from the header on, their delimiter, and whether they are edges."""
    limits.check_size(text)
    text, delimiter = with_delimiter(with_plain_spaces(unwrapped(text)))
    rows = list(rows_of(text, delimiter))
    table = [cells for _, cells in rows]
    if headers := find_headers(rows):
        start, columns = headers[0]
        return table[start:], delimiter, "source" in columns
    roles = [role_of(cell) for cell in table[0]] if table else []
    if {"id", "name", "label"}.isdisjoint(roles):
        raise InputError("Expected a header: “id” for a table of vertices, or “source” and “target” for one of edges.")
    # Alone, a table needs both of these headings to be known as one of vertices.
    if "id" not in roles:
        table[0][roles.index("name" if "name" in roles else "label")] = "id"
    if "label" not in map(role_of, table[0]):
        table[0].append("label")
    return table, delimiter, False
