"""The paper's own form: each vertex with its neighbours by quadrant.

a: NE b c; SW d          a NE: b, c  SW: d          NE(a) = {b, c}
"""

import re
from collections.abc import Iterable
from typing import Any

from windrose_core.errors import InputError
from windrose_core.formats.common import limits
from windrose_core.formats.common.attributes import name_of, parse_stairs
from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.encoding import with_plain_spaces
from windrose_core.formats.common.listing import NOBODY, Listing
from windrose_core.formats.common.messages import a_few, at_line, shown
from windrose_core.formats.common.statements import parse_direction
from windrose_core.formats.text.slips import is_among_letters, is_direction_word
from windrose_core.model.directions import ANY, QUADRANTS_OF

Word = tuple[str, str, int, bool]  # its kind, its text, its column, and whether a comma stands before it

_TWO_WORDS = r"(?i:(?:north|south|up|down)[ ](?:east|west|left|right))\b"
_NAME = r"""(?>(?: [^\s,;:=(){}\[\]"“”↗↘↙↖]++ | :(?=\w) )+)"""
_WORD = re.compile(
    rf"""\#.* | ["“„](?P<quoted> [^"“”]*+ )["“”] | (?P<sign> [;:=("“”] )
       | (?P<bare> {_TWO_WORDS} | [↗↘↙↖] | [NS][EW](?=:) | {_NAME} )""",
    re.VERBOSE,
)


def read_json(data: dict[str, Any], builder: Builder, of_rooms: bool = False) -> None:
    """{"a": {"NE": ["b", "c"]}, "b": {"SW": ["a"]}}"""
    if not data or not all(isinstance(lists, dict) for lists in data.values()):
        raise InputError("Expected “nodes” and “edges” in this JSON, or each vertex's neighbours by quadrant.")
    limits.check_counts(vertices=len(data))
    listing = Listing(builder, data, of_rooms)
    for owner, lists in data.items():
        for key, others in (lists["exits"] if isinstance(lists.get("exits"), dict) else lists).items():
            if not (parse_direction(key) or parse_stairs(key)):
                expected = "Expected “nodes” and “edges”, or quadrants such as “NE”"
                raise InputError(f"{expected} under {shown(owner)}, but found {shown(key)}.")
            for other in others if isinstance(others, list) else [] if others is None else [others]:
                listing.add(owner, key, name_of(other))
    listing.finish()


def is_listing(line: str) -> bool:
    """Whether a line starts as those of this form do, and as no statement of the text format does."""
    words = _words(line[:200])
    if len(words) < 2 or (words[0][1].lower() in ("name", "outer") and line.count(":") == 1):
        return False
    if words[0][1].lower() == "flow" and len(words) == 3:
        return False
    if words[1][:2] in (("sign", ":"), ("sign", "("), ("sign", "=")):
        return any(_direction(word) for word in words[:3])
    return len(words) > 2 and bool(_direction(words[1])) and words[2][:2] in (("sign", ":"), ("sign", "="))


def read(text: str, builder: Builder) -> None:
    limits.check_parts(text.count(" ") + text.count(","))
    _check_limits(text)
    rows, owner = [], None
    for number, line in enumerate(with_plain_spaces(text).split("\n"), 1):
        if words := _words(line):
            owner, rest = _owner_and_rest(words, owner if line[0] in " \t" else None, number)
            builder.vertex(owner)
            rows.append((number, owner, rest))
    owners = dict.fromkeys(owner for _, owner, _ in rows)
    listing = Listing(builder, owners)
    for number, owner, rest in rows:
        try:
            for word, neighbour in _lists(rest, owners, number):
                listing.add(owner, word, neighbour)
        except InputError as error:
            raise at_line(error, number) from None
    listing.finish()
    _note_directions_as_names(builder.index.keys() - owners.keys(), text, builder)


def _note_directions_as_names(without_rows: set[str], text: str, builder: Builder) -> None:
    strays = sorted(name for name in without_rows if is_direction_word(name) and f'"{name}"' not in text)
    if strays := [name for name in strays if not is_among_letters(name, builder.index.keys() - {name})]:
        builder.note(f"Read as a vertex: {a_few(strays)}. A direction follows a semicolon: a: N b; E c.")


def _check_limits(text: str) -> None:
    """A quick look at the names, long before reading would reach a limit."""
    if len(text) > 2 * limits.MAX_VERTICES:
        bare = re.sub(r"#.*|\b(?i:[NS][EW]?|[EW]|north|south|east|west|any)\b|[-–—∅↗↘↙↖](?!\w)", " ", text)
        rows = map(re.compile(r'"[^"\n]*+"|[^\s,;:=(){}\[\]"]++').findall, re.findall(r"(?m)^\S.*", bare))
        limits.check_lists([(words[0], words[1:]) for words in rows if words])


def _words(line: str) -> list[Word]:
    words, end = [], 0
    for match in _WORD.finditer(line):
        if match.lastgroup:
            words.append((match.lastgroup, match[match.lastgroup], match.start() + 1, "," in line[end : match.start()]))
        end = match.end()
    return words


def _direction(word: Word) -> int | None:
    return parse_direction(word[1]) if word[0] == "bare" else None


def _is_quadrant(word: Word) -> bool:
    return len(QUADRANTS_OF[_direction(word) or 0]) == 1


def _is_sign(words: list[Word], index: int, signs: str) -> bool:
    return index < len(words) and words[index][0] == "sign" and words[index][1] in signs


def _owner_and_rest(words: list[Word], above: str | None, number: int) -> tuple[str, list[Word]]:
    """`above` is the vertex of the line before, if this one is indented and so may continue it."""
    if _direction(words[0]) and _is_sign(words, 1, "(") and len(words) > 2:
        return words[2][1], [words[0], *words[3:]]
    if above is not None and _is_quadrant(words[0]):
        return above, words
    if words[0][0] == "sign":
        raise InputError(f"Expected a vertex name, but found {shown(words[0][1])}.", number, words[0][2])
    return words[0][1], words[2:] if _is_sign(words, 1, ":=") else words[1:]


def _lists(words: list[Word], owners: dict[str, None], number: int) -> Iterable[tuple[str, str]]:
    """A quadrant opens a list after a semicolon or before a colon; elsewhere only if it cannot be a name."""
    marked = any(_is_sign(words, index, ":=") for index in range(len(words)))
    current, opener = None, 0
    for index, word in enumerate(words):
        kind, text, column, _ = word
        direction = _direction(word)
        if kind == "sign" and text in '"“”':
            raise InputError("Expected a closing quote for the name that starts here.", number, column)
        if kind == "sign":
            current = None if text == ";" else current
        elif current is None or _is_sign(words, index + 1, ":="):
            current, opener = direction or (ANY if kind == "bare" and parse_stairs(text) else None), index
            if not current:
                raise InputError(f"Expected a quadrant such as NE, but found {shown(text)}.", number, column)
        elif not marked and _is_quadrant(word):
            current, opener = direction, index
            if text in owners:
                problem = f"{shown(text)} could be a quadrant or the vertex. Put the name in quotes"
                raise InputError(f"{problem}, or a semicolon before the quadrant.", number, column)
        elif direction and text not in owners and _opens_a_list(words, index, opener):
            current, opener = direction, index
        elif kind == "quoted" or text not in NOBODY:
            yield words[opener][1], text


def _opens_a_list(words: list[Word], index: int, opener: int) -> bool:
    """Whether a word that could be a name, such as `east` or `E`, is a direction here.

    It must stand between two names, with no comma after it, and be set off by a comma or spelled like the `opener`.
    """
    if index == opener + 1 or index + 1 == len(words) or "sign" in (words[index - 1][0], words[index + 1][0]):
        return False
    (_, text, _, after_comma), (_, following, _, before_comma) = words[index : index + 2]
    if before_comma:
        return False
    if text.isupper() != words[opener][1].isupper():
        return after_comma and len(text) > 1
    return after_comma or not is_among_letters(text, (words[index - 1][1], following))
