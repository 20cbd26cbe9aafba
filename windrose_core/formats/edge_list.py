"""Bare edge lists: `u v` a line, perhaps with a weight, under a line that counts vertices and edges.

A list with neither is read as the text format, which means the same by it.
"""

import re
from typing import NamedTuple

from windrose_core.errors import InputError
from windrose_core.formats import limits
from windrose_core.formats.attributes import read_direction
from windrose_core.formats.builder import Builder
from windrose_core.formats.encoding import with_plain_spaces
from windrose_core.formats.messages import at_line, counted, shown
from windrose_core.formats.numbers import is_numeral

_COUNT = re.compile("0|[1-9][0-9]{0,8}")
_STATED = re.compile(r"""['"](?:quadrant|direction)['"]: ['"]([^'"]*)""")  # in what networkx writes


class Row(NamedTuple):
    line: int
    words: list[str]  # the two ends, then all the rest


def read(text: str, builder: Builder) -> None:
    rows = _rows(text)
    refuse_matrix([" ".join(row.words).split() for row in rows] if len(rows) < 1000 else [])
    if rows and text.startswith("%%MatrixMarket"):
        rows[0] = Row(rows[0].line, [rows[0].words[0], rows[0].words[-1]])
    missing: list[str] = []
    if rows and is_count_line(rows):
        missing = _uncounted(rows[0], rows[1:], builder)
        del rows[0]
    for row in rows:
        try:
            ends = [builder.vertex(name) for name in row.words[:2]]
            if len(ends) == 2:
                builder.edge(ends[0], ends[1], _direction(row.words[2], builder) if row.words[2:] else None)
        except InputError as error:
            raise at_line(error, row.line) from None
    for name in missing:
        builder.vertex(name)


def starts_with_count_line(text: str) -> bool:
    return is_count_line(_rows(text))


def refuse_matrix(rows: list[list[str]]) -> None:
    if len(rows) > 2 and all(len(row) == len(rows) and set(row) <= {"0", "1"} for row in rows):
        raise InputError("This looks like an adjacency matrix. Windrose needs one edge a line.")


def _rows(text: str) -> list[Row]:
    rows = []
    lines = with_plain_spaces(text).split("\n")
    if len(lines) > limits.MAX_EDGES:
        limits.check_counts(
            edges=sum(line[:1] not in "#%" and len(line.split(None, 1)) > 1 for line in lines) - 1
        )
    for number, line in enumerate(lines, 1):
        words = (re.split(r"(?:^|\s)#", line)[0] if "#" in line else line).strip().split(None, 2)
        if words and words[0][0] != "%":
            rows.append(Row(number, words))
    return rows


def _names(rows: list[Row]) -> set[str]:
    return {name for row in rows for name in row.words[:2]}


def is_count_line(rows: list[Row]) -> bool:
    """Whether the first row is a count rather than an edge: it fits the rest, or it is foreign to it."""
    first = rows[0].words
    if len(rows) < 2 or len(first) > 2 or not all(map(_COUNT.fullmatch, first)):
        return False
    names, edges = _names(rows[1:]), sum(len(row.words) > 1 for row in rows[1:])
    if len(first) == 1:
        return edges == len(rows) - 1
    vertices = int(first[0])
    if int(first[1]) != edges or vertices < len(names):
        return not any(name.isdigit() for name in names)
    numbers = [int(name) for name in names if _COUNT.fullmatch(name)]
    return vertices == len(names) or not numbers or max(numbers) - (0 not in numbers) < vertices


def _uncounted(first: Row, rows: list[Row], builder: Builder) -> list[str]:
    """Check the count line, and return the vertices that it counts but no edge mentions."""
    counts, names = [int(word) for word in first.words], _names(rows)
    edges, spelled = sum(len(row.words) > 1 for row in rows), shown(" ".join(first.words))
    found = f"{counted(len(names), 'vertex', 'vertices')} and {counted(edges, 'edge')}"
    counts_edges = len(counts) == 1 and counts[0] == edges
    if not counts_edges and (counts[0] < len(names) or counts[1:] not in ([], [edges])):
        raise InputError(
            f"{spelled} looks like a count, but {found} follow. Correct or remove it.", first.line
        )
    other = (
        f"an edge, write “{first.words[0]} -> {first.words[1]}”" if counts[1:] else "a vertex, move it down"
    )
    builder.note(f"The first line, {spelled}, was read as a count. If it is {other}.")
    if counts_edges or counts[0] == len(names):
        return []
    limits.check_counts(vertices=counts[0])
    start = 0 if "0" in names else 1
    numbered = [str(number) for number in range(start, start + counts[0])]
    absent = counted(counts[0] - len(names), "vertex", "vertices")
    if not names.issubset(numbered):
        builder.note(f"The count includes {absent} that no edge names, which had to be left out.")
        return []
    builder.note(f"The count includes {absent} that no edge names. They are numbered from {start}.")
    return [name for name in numbered if name not in names]


def _direction(rest: str, builder: Builder) -> int | None:
    if rest.startswith("{"):
        stated = _STATED.search(rest)
        return read_direction(stated[1]) if stated else None
    words = rest.split()
    others = [word for word in words if not is_numeral(word.replace(",", "."))]
    if len(others) < len(words):
        builder.note("Numbers after the two ends of an edge were taken for weights, and ignored.")
    return read_direction(" ".join(others))
