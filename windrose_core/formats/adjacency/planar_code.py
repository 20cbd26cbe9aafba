"""plantri's graphs as text: a count, then each vertex's neighbours clockwise. common/plantri.py has the binary form."""

import re
from collections import Counter

from windrose_core.errors import InputError
from windrose_core.formats.adjacency.codes import first_code
from windrose_core.formats.common import limits
from windrose_core.formats.common.builder import Builder

_LETTERS = 26


def fits(line: str) -> bool:
    """Whether it is a line of `plantri -a`, such as “4 bcd,adc,abd,acb”."""
    match = re.fullmatch(r"(\d\d?) ([a-~]++(?:,[a-~]++)+)", line)
    return bool(match and int(match[1]) == line.count(",") + 1 and ord(max(line)) - ord("a") < int(match[1]))


def read(text: str, builder: Builder) -> None:
    line, code = first_code(text, builder)
    match = re.fullmatch(r"(\d{1,9})(?: |(?=,)|$)([a-~,]*+|[0-9 ,]*+)", code)
    if not match or int(match[1]) != code.count(",") + 1:
        raise InputError("Expected a count, then that many lists of neighbours with commas between them.", line)
    limits.check_counts(int(match[1]), code.count(" ") // 2)
    has_letters = bool(re.search("[a-~]", match[2]))
    lists = [
        [ord(letter) - ord("a") for letter in part] if has_letters else [int(word[:10]) - 1 for word in part.split()]
        for part in match[2].split(",")
    ]
    by_letter = has_letters and len(lists) <= _LETTERS  # plantri goes on with “{” and “|”, which make poor names
    names = [chr(ord("a") + rank) if by_letter else str(rank + 1) for rank in range(len(lists))]
    for vertex, others in enumerate(lists):
        builder.vertex(names[vertex])
        if not all(0 <= other < len(names) for other in others):
            raise InputError(f"The vertex {names[vertex]} has a neighbour beyond the count of {len(names)}.", line)
        loop_ends = [place for place, other in enumerate(others) if other == vertex]
        skipped = set(loop_ends[1::2])
        for place, other in enumerate(others):
            if vertex <= other and place not in skipped:
                builder.edge(vertex, other, directed=False)
    for vertex, rotation in enumerate(_without_parallels(lists, builder)):
        builder.embedding.rotations[vertex] = [names[other] for other in rotation], line


def _without_parallels(lists: list[list[int]], builder: Builder) -> list[list[int]]:
    """The rotations with one of each bundle of parallel edges, which must be the same one at both ends."""
    bundles = [(u, v) for u, others in enumerate(lists) for v, count in Counter(others).items() if u < v and count > 1]
    if not bundles:
        return lists
    limits.check_parts(len(bundles) * sum(map(len, lists)))
    builder.note("A rotation lists each neighbour once, so one of each bundle of parallel edges sets its place.")
    kept: dict[tuple[int, int], int] = {}  # the place in the first vertex's list
    for u, v in bundles:
        if u in lists[v]:
            kept[u, v], kept[v, u] = _places_of_one_edge(lists, u, v)
    return [[v for place, v in enumerate(others) if kept.get((u, v), place) == place] for u, others in enumerate(lists)]


def _places_of_one_edge(lists: list[list[int]], u: int, v: int) -> tuple[int, int]:
    """A path from u to v runs between two of their parallel edges: the one before it at u comes after it at v.

    Without such a path, any two places will do.
    """
    start = {w: place for place, w in enumerate(lists[u]) if w not in (u, v)}  # the place at u that leads to each
    pending = list(start)
    while pending:
        w = pending.pop()
        if w in lists[v]:
            before = [place for place, other in enumerate(lists[u]) if other == v]
            after = [place for place, other in enumerate(lists[v]) if other == u]
            return (
                min(before, key=lambda place: (start[w] - place) % len(lists[u])),
                min(after, key=lambda place: (place - lists[v].index(w)) % len(lists[v])),
            )
        for other in lists[w]:
            if other not in start and other not in (u, v):
                start[other] = start[w]
                pending.append(other)
    return lists[u].index(v), lists[v].index(u)
