"""A course's tables: the list of names, the key, the hand-ins and the marks."""

import csv
import html
import io
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple
from urllib.parse import unquote

from windrose_core.errors import InputError
from windrose_core.formats.common.encoding import unwrapped

_LINK = re.compile(r"""(?:https?://[^\s"'<>#]*+)?#(?:v[0-9]++=(?:[\w=-]|%3[Dd])*+|text=[^\s"<>]*+)""", re.ASCII)
_REDIRECT = re.compile(r"""https?%3A[^\s"'<>&]*+""", re.IGNORECASE)  # mail filters wrap a link in one of their own
_FORMULA = ("=", "+", "-", "@", "\t", "\r", "'")
_LONGEST_NAME = 200

# Headings, in lower case and without anything but letters.
_WHOLE_NAMES = ("name", "fullname", "student", "studentname", "vollständigername", "nomcomplet", "nombrecompleto")
_FIRST_NAMES = ("firstname", "givenname", "forename", "vorname", "prénom", "nombre")
_LAST_NAMES = ("lastname", "surname", "familyname", "nachname", "nom", "nomdefamille", "apellidos")
_OTHER_NAMES = ("username", "user", "login", "emailaddress", "email", "studentid", "idnumber", "id")


class Entry(NamedTuple):
    """A row of a table, or a line of text."""

    line: int
    name: str  # empty where it has none
    links: list[str]
    cells: Sequence[str] = ()  # those without a link, which may name the student in another way


def write_table(heading: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """CSV. A cell that a spreadsheet would take for a formula gets an apostrophe, which reading takes off again."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    for row in (heading, *rows):
        cells = (cell.replace("\r", " ") for cell in row)
        writer.writerow(["'" + cell if cell.lstrip().startswith(_FORMULA) else cell for cell in cells])
    return text.getvalue()


def read_names(text: str) -> list[str]:
    """One a line, or those of a table with a heading for them."""
    rows = _rows(text)
    if rows and (columns := _name_columns(rows[0][1])):
        names = [_name_in(cells, columns) for _, cells in rows[1:]]
    else:
        names = [tidied(line) for line in unwrapped(text).split("\n")]
    if not any(names):
        raise InputError("There are no names. Write one a line.")
    return list(filter(None, names))


def read_entries(text: str) -> list[Entry]:
    """The rows of a table with a heading for names. Of any other text, the lines that hold a link."""
    rows = _rows(text)
    if rows and (columns := _name_columns(rows[0][1])):
        entries = [_entry(line, _name_in(cells, columns), cells) for line, cells in rows[1:]]
    else:
        entries = [_entry(line, "", cells) for line, cells in enumerate(map(_split, unwrapped(text).split("\n")), 1)]
    return [entry for entry in entries if entry.name or entry.links]


def _entry(line: int, name: str, cells: Sequence[str]) -> Entry:
    links = [_links_in(cell) for cell in cells]
    others = [tidied(cell) for cell, found in zip(cells, links) if not found]
    # A platform's rich text has a link twice, and may cut its visible copy short.
    whole = list(dict.fromkeys(each for found in links for each in found))
    whole = [each for each in whole if not any(other != each and other.startswith(each) for other in whole[:20])]
    return Entry(line, name, whole, list(filter(None, others)))


def _split(line: str) -> list[str]:
    """A line of prose, or of a table without a known heading: its links, what stands before them, and its cells."""
    links, (before, *after) = _links_in(line), _LINK.split(_REDIRECT.sub("#v1=", line))
    cells = [before, *re.split("[\t;,:]", ",".join([before, *after]))]
    return [*links, *(cell.strip(' \t:;,"<>') for cell in cells)]


def _links_in(cell: str) -> list[str]:
    cell = _REDIRECT.sub(lambda match: f" {unquote(match[0])} ", html.unescape(cell) if "<" in cell else cell)
    return _LINK.findall(cell)


def _rows(text: str) -> list[tuple[int, list[str]]]:
    """The rows with their lines. A quote that is never closed spoils its own line, and no other."""
    lines = unwrapped(text).replace("\0", "").split("\n")
    first = next((line for line in lines if line.strip()), "")
    delimiter = max(",;\t", key=first.count)
    rows, start = [], 0
    while start < len(lines):
        rest = (lines[index] + "\n" for index in range(start, len(lines)))
        reader = csv.reader(rest, delimiter=delimiter, strict=True)
        try:
            cells, length = next(reader), reader.line_num
        except csv.Error:
            cells, length = [cell.strip('"') for cell in lines[start].split(delimiter)], 1
        if "".join(cells).strip():
            rows.append((start + 1, cells))
        start += length
    return rows


def _name_columns(heading: Sequence[str]) -> list[int]:
    words = ["".join(filter(str.isalpha, cell.lower())) for cell in heading]

    def column(names: Sequence[str]) -> list[int]:
        return [words.index(name) for name in names if name in words][:1]

    if any(map(_links_in, heading)):
        return []
    if column(_FIRST_NAMES):
        return column(_FIRST_NAMES) + column((*_LAST_NAMES, "name"))
    return column((*_WHOLE_NAMES, *_LAST_NAMES, *_OTHER_NAMES))


def _name_in(cells: Sequence[str], columns: Sequence[int]) -> str:
    return tidied(" ".join(cells[column] for column in columns if column < len(cells)))


def tidied(name: str) -> str:
    """On one line, and not too long for a table."""
    name = " ".join(name[: 5 * _LONGEST_NAME].split())[:_LONGEST_NAME]
    return name[1:] if name.startswith("'") and name[1:].startswith(_FORMULA) else name
