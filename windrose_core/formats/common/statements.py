"""One line of the text format: its parser and its printer.

The page edits text with this module, so it stays within what MicroPython runs and imports no other format.
Coordinates stay numerals, as typed ("3", "0.5", "1/3"); the printer takes numbers too.
"""

import re

from windrose_core.errors import InputError
from windrose_core.model.colours import parse_colour
from windrose_core.model.directions import ANY, EAST, FLOWS, NORTH, SOUTH, WEST, direction_name

TYPE_CHECKING = False  # MicroPython has no typing module
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, Self

    Numerals = tuple[str | float, str | float]
    Clause = tuple[str, str, Callable[["_Words"], Any], Callable[[Any], str]]  # word, field, reader and writer

SHAPES = ("circle", "dot", "box", "diamond")
SIDES = ("N", "NE", "E", "SE", "S", "SW", "W", "NW")


class Statement:
    """A line is its opening words and then clauses, such as `color teal`. `_CLAUSES` lists those of each kind."""

    def having(self, **fields: "Any") -> "Self":
        for field, value in fields.items():
            setattr(self, field, value)
        return self

    def stated(self) -> "dict[str, Any]":
        """What its clauses say, by the names of its fields."""
        return {key: value for key, value in self.__dict__.items() if key in _FIELDS and (value or value == "")}

    def _clauses(self) -> "list[str]":
        stated, words = self.stated(), []
        for word, field, _, write in _CLAUSES[type(self)] if stated else ():
            if field in stated:
                for value in stated[field] if field in _REPEATED else [stated[field]]:
                    words += [word] if value is True else [word, write(value)]
        return words


class EdgeStatement(Statement):
    """a -> b NE locked label "yes" color teal dashed line U1 red via 1, 2 via 3, 4"""

    locked = dashed = False
    label: "str | None" = None
    color: "str | None" = None
    lines: "tuple[tuple[str, str], ...]" = ()
    bends: "tuple[Numerals, ...]" = ()

    def __init__(self, source: str, target: str, direction: int | None = None, directed: bool = True) -> None:
        self.source, self.target, self.direction, self.directed = source, target, direction, directed

    def __str__(self) -> str:
        words = [quote(self.source), "->" if self.directed else "--", quote(self.target)]
        return " ".join(words + ([direction_name(self.direction)] if self.direction else []) + self._clauses())


class VertexStatement(Statement):
    """a at 1, 2 pinned label "Old Town" color teal shape box side NE rotation b c d"""

    pinned = False
    color = shape = side = None
    label: "str | None" = None
    rotation: "tuple[str, ...]" = ()

    def __init__(self, name: str, position: "Numerals | None" = None) -> None:
        self.name, self.position = name, position

    def __str__(self) -> str:
        clauses = self._clauses()
        if clauses and _ends_an_edge(" ".join(clauses[1:]).split(" ")):  # `a side NE` is an edge
            first, space, rest = clauses[1].partition(" ")
            clauses[1] = _in_quotes(first) + space + rest
        return (quote(self.name) + " " + " ".join(clauses)).rstrip(" ")


class OuterStatement(Statement):
    """outer: a -> b"""

    def __init__(self, source: str, target: str) -> None:
        self.source, self.target = source, target

    def __str__(self) -> str:
        return f"outer: {quote(self.source)} -> {quote(self.target)}"


class Setting(Statement):
    """name: Metro, flow: S or scale: 1.5"""

    def __init__(self, key: str, value: str) -> None:
        self.key, self.value = key, value

    def __str__(self) -> str:
        return f"{self.key}: {quote(self.value)}"


def parse_line(line: str, number: int = 1) -> "Statement | None":
    """The statement on a line; None if it is blank or a comment. `number` is for error messages."""
    statement = _plain_statement(line.split(" "))
    if statement:
        return statement
    words = _Words(line, number)
    statement = _statement(words) if words.peek() else None
    if words.peek():
        raise words.expected("the end of the line")
    return statement


def _plain_statement(words: "list[str]") -> "Statement | None":
    """The commonest lines of large files skip the parser, which is several times slower."""
    link = words.pop(1) if len(words) > 2 and words[1] in ("->", "--") else ""
    if len(words) > 4 or "" in words or not _NOT_PLAIN.isdisjoint("".join(words[:2])):
        return None
    if len(words) == 1:
        return VertexStatement(words[0])
    if len(words) == 4:
        x, y = words[2][:-1], words[3]
        is_position = not link and words[1] == "at" and words[2][-1] == "," and _NUMERAL.match(x) and _NUMERAL.match(y)
        return VertexStatement(words[0], (x, y)) if is_position else None
    direction = _DIRECTIONS.get(words[2].lower()) if len(words) == 3 else None
    is_edge = (direction or len(words) == 2) and words[1].lower() not in _KEYWORDS
    return EdgeStatement(words[0], words[1], direction, link != "--") if is_edge else None


def replace_statement(line: str, statement: "Statement | None") -> str:
    """The line with another statement, or with none, keeping its indentation and its comment."""
    words = _Words(line, 1)
    start = words.starts[0]
    rest = line[max(start, words.end) :]
    if statement is None:
        return line[:start] + rest.lstrip() if rest.strip() else ""
    return line[:start] + str(statement) + (" " if rest[:1] == "#" else "") + rest


def quote(name: str) -> str:
    """A name as the text format spells it: bare where that is safe, else in quotes."""
    plain = name and name.lower() not in _KEYWORDS and name[0] not in "#'‘%/-<=*`" and name[-1] != ":"
    if plain and "--" not in name and _NEVER_BARE.isdisjoint(name) and not any(map(_is_hidden, name)):
        return name
    return _in_quotes(name)


def to_float(numeral: "str | float") -> float:
    top, _, bottom = str(numeral).partition("/")
    return int(top) / int(bottom) if bottom else float(top)


def parse_direction(text: str) -> int | None:
    """The direction that `NE`, `north east`, `up-right`, `↗`, `NE|SW` and the like stand for."""
    direction = 0
    for part in text.lower().replace(" or ", "|").replace("/", "|").replace(",", "|").split("|"):
        one = _DIRECTIONS.get(part) or _DIRECTIONS.get("".join(c for c in part if c not in _JOINERS))
        if not one:
            return None
        direction |= one
    return direction


def parse_flow(text: str) -> str | None:
    """N, E, S or W, for any spelling of a half-plane."""
    name = direction_name(parse_direction(text) or ANY)
    return name if name in FLOWS else None


def _direction_words() -> "dict[str, int]":
    vertical = {"n north up top upper ↑": NORTH, "s south down bottom lower ↓": SOUTH}
    horizontal = {"e east right →": EAST, "w west left ←": WEST}
    words = {"any": ANY, "↗": NORTH & EAST, "↘": SOUTH & EAST, "↙": SOUTH & WEST, "↖": NORTH & WEST}
    for firsts, upward in vertical.items():
        for seconds, across in horizontal.items():
            for first in firsts.split():
                for second in seconds.split():
                    words[first], words[second] = upward, across
                    if (len(first) == 1) == (len(second) == 1):
                        words[first + second] = upward & across
    return words


DIRECTION_HINT = "a direction (NE, SE, SW, NW, N, E, S, W, a union such as NE|SW, or any)"
_DIRECTIONS = _direction_words()
_SPACES = " \t\r\n\u00a0\u2002\u2003\u2007\u2009\u200b\u202f\u3000\ufeff\ufe0e\ufe0f"
_JOINERS = _SPACES + "-_‐‑–—"
_COMPASS_ARROWS = ("↗", "↘", "↙", "↖", "↑", "↓")
_ARROWS = ("->", "-->", "–>", "—>", "=>", "→", "⟶")
_LINES = ("--", "-", "–", "—")
_BACK_ARROWS = ("<-", "<--", "<->", "←", "↔")
_MARKS = ("<->", "<--", "-->", "->", "--", "<-", "–>", "—>", "=>")  # the longest first
_SIGNS = ",;→⟶←↔↗↘↙↖↑↓"
_CLOSERS = {'"': '"', "“": '”“"', "”": '”"', "„": '“”"', "«": "»", "'": "'", "‘": "’'"}
_WORD_ENDS = set(_SPACES[:-2] + _SIGNS + "-–—<=")
_NEVER_BARE = set(_SPACES + _SIGNS + '"“”„«–—<>{}[]|')
_NOT_PLAIN = _NEVER_BARE | set("#%/`'‘:-=")
_OTHER_COMMENTS = ("//", "% ", "``")  # whole lines; the last is Markdown's fence
_KEYWORDS = ("at", "label", "rotation", "graph", "digraph", "strict")
# These came later, and are names wherever a line can be read so.
_VERTEX_WORDS = ("color", "colour", "shape", "side")
_EDGE_WORDS = ("label", "color", "colour", "dashed", "line")
_NUMERAL = re.compile(r"^[-+]?([0-9]+/0*[1-9][0-9]*|([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?)$")

# For CPython alone: the names that a line starts with, to refuse too large a graph before it is parsed.
_NAME = r"""(?:"(?>(?:[^"\\\n]++|\\.)*)"|(?![%/`'‘“„«])(?>(?:[^\s"#,;→↗↘↙↖-]++|-(?![->]))+)(?<!:))"""
_LINK = r"-->|->|--|=>|[-–—]>?(?= )|[→⟶↗↘↙↖↑↓]|(?!(?i:" + "|".join(_KEYWORDS[:3] + _VERTEX_WORDS) + r")\s)"
ENDS_PATTERN = r"^[ \t]*+(" + _NAME + r")[ \t]*+(?:(?:" + _LINK + r")[ \t]*+(" + _NAME + "))?"


def _is_hidden(char: str) -> bool:
    return char < " " or "\x7f" <= char <= "\xa0" or char in "\u1680\u2028\u2029\u202f\u205f\ufeff"


def _in_quotes(text: str) -> str:
    escapes = {'"': '\\"', "\\": "\\\\", "\n": "\\n"}
    return '"' + "".join(escapes.get(c) or (f"\\u{ord(c):04x}" if _is_hidden(c) else c) for c in text) + '"'


class _Words:
    """A line cut into words, with a cursor. A quoted word is kept as `"` and its text."""

    def __init__(self, line: str, number: int) -> None:
        self.line, self.number = line, number
        self.words: list[str] = []
        self.starts: list[int] = []
        self.cursor = self.end = at = 0
        is_comment = line.lstrip()[:2] in _OTHER_COMMENTS
        while at < len(line) and line[at] != "#" and not is_comment:
            if line[at] in _SPACES:
                at += 1
                continue
            self.starts.append(at)
            word, at = self._quoted(at) or self._bare(at)
            self.words.append(word)
            self.end = at
        if len(self.words) > 2 and self.words[-1] == ";":  # a habit from DOT
            del self.words[-1], self.starts[-1]
        self.starts.append(self.end if self.words else at)

    def _mark_at(self, at: int) -> str:
        if self.line[at] in _SIGNS:
            return self.line[at]
        ahead = self.line[at : at + 3]
        for mark in _MARKS:
            if ahead.startswith(mark):
                return mark
        return ""

    def _bare(self, start: int) -> "tuple[str, int]":
        line, end = self.line, len(self.line)
        for at in range(start, end):
            if line[at] in _WORD_ENDS and (line[at] in _SPACES or self._mark_at(at)):
                end = at if at > start else at + len(self._mark_at(at))
                break
        return line[start:end], end

    def _quoted(self, start: int) -> "tuple[str, int] | None":
        line, closers = self.line, _CLOSERS.get(self.line[start])
        if not closers:
            return None
        apostrophe = "'" in closers  # it may be part of a name, as in 's-Hertogenbosch
        text, at = ['"'], start + 1
        while at < len(line):
            char, ahead = line[at], line[at + 1 : at + 6]
            at += 1
            if char in closers and not (apostrophe and ahead and ahead[0] not in _WORD_ENDS):
                return "".join(text), at
            if apostrophe and char in " \t" and ahead[:1] in ("'", "‘"):
                break
            if char == "\\" and ahead[:1] in ('"', "\\", "n"):
                char, at = "\n" if ahead[0] == "n" else ahead[0], at + 1
            elif char == "\\" and re.match("u" + "[0-9a-fA-F]" * 4, ahead):
                char, at = chr(int(ahead[1:], 16)), at + 5
            elif char in "\u00a0\u202f":
                char = " "
            text.append(char)
        if apostrophe:
            return None
        raise InputError("Expected a closing quote for the name that starts here.", self.number, start + 1)

    def peek(self, ahead: int = 0) -> str:
        index = self.cursor + ahead
        return self.words[index] if index < len(self.words) else ""

    def take(self, *choices: str) -> bool:
        found = self.peek().lower() in choices
        self.cursor += found
        return found

    def until(self, *stops: str) -> "list[str]":
        """The words from the cursor up to one of these, or to the end."""
        count = 0
        while self.peek(count) and self.peek(count).lower() not in stops:
            count += 1
        return self.words[self.cursor : self.cursor + count]

    def name(self, what: str = "a vertex name") -> str:
        word = self.peek()
        if not word or word in _LINES or word in _MARKS or word in _SIGNS:
            raise self.expected(what)
        if word[-1] == ":" and word[0] != '"':
            raise self.expected(what, " A name that ends in a colon needs quotes.")
        self.cursor += 1
        return word[1:] if word[0] == '"' else word

    def value(self, parse: "Callable[[str], str | None]", what: str) -> str:
        """The next word, in quotes or not, as `parse` gives it."""
        value = parse(self.peek().lstrip('"'))
        if not value:
            raise self.expected(what)
        self.cursor += 1
        return value

    def colour(self) -> str:
        return self.value(parse_colour, 'a colour (a CSS name, or hex digits in quotes such as "#c00")')

    def names(self) -> "tuple[str, ...]":
        names = [self.name("a neighbour")]
        while self.peek().lower() not in ("", "at", "label"):
            self.take(",")
            names.append(self.name("a neighbour"))
        return tuple(names)

    def point(self) -> "Numerals":
        x = self._numeral("a number for x", self.peek().lstrip("("))
        self.take(",", ";")
        return x, self._numeral("a number for y", self.peek().rstrip(")"))

    def _numeral(self, what: str, word: str) -> str:
        numeral = word.replace("−", "-")
        if not _NUMERAL.match(numeral):
            raise self.expected(what)
        self.cursor += 1
        return numeral

    def error(self, message: str) -> InputError:
        return InputError(message, self.number, self.starts[self.cursor] + 1)

    def expected(self, what: str, hint: str = "") -> InputError:
        word = self.peek()
        found = "“" + word.lstrip('"')[:40] + "”" if word else "the end of the line"
        return self.error(f"Expected {what}, but found {found}.{hint}")


def _choice(choices: "tuple[str, ...]", what: str, spell: "Callable[[str], str]") -> "Callable[[_Words], str]":
    expected = f"{what} ({', '.join(choices[:-1])} or {choices[-1]})"
    return lambda words: words.value(lambda word: spell(word) if spell(word) in choices else None, expected)


def _compass_point(word: str) -> str:
    return direction_name(parse_direction(word) or ANY)


def _flag(word: str) -> "Clause":
    return word, word, lambda words: True, str


def _names(names: "tuple[str, ...]") -> str:
    return " ".join([quote(name) for name in names])


def _point(point: "Numerals") -> str:
    return f"{point[0]}, {point[1]}"


_LABEL: "Clause" = ("label", "label", lambda words: words.name("a label"), _in_quotes)
_COLOUR: "Clause" = ("color", "color", _Words.colour, quote)
_CLAUSES: "dict[type, tuple[Clause, ...]]" = {  # in the order in which they are written
    EdgeStatement: (
        _flag("locked"),
        _LABEL,
        _COLOUR,
        _flag("dashed"),
        ("line", "lines", lambda w: (w.name("the name of a transit line"), w.colour()), _names),
        ("via", "bends", _Words.point, _point),
    ),
    VertexStatement: (
        ("at", "position", _Words.point, _point),
        _flag("pinned"),
        _LABEL,
        _COLOUR,
        ("shape", "shape", _choice(SHAPES, "a shape", str.lower), str),
        ("side", "side", _choice(SIDES, "a side", _compass_point), str),
        ("rotation", "rotation", _Words.names, _names),
    ),
}
_REPEATED = ("lines", "bends")
_BY_WORD = {kind: {clause[0]: clause for clause in clauses} for kind, clauses in _CLAUSES.items()}
_FIELDS = {clause[1] for clauses in _CLAUSES.values() for clause in clauses}


def _read_clauses(statement: Statement, words: _Words) -> None:
    """It stops at the first word that opens no clause, or one that may be there only once."""
    repeated: dict[str, list[Any]] = {field: [] for field in _REPEATED}
    while words.peek():
        word = words.peek().lower()
        clause = _BY_WORD[type(statement)].get("color" if word == "colour" else word)
        if not clause or getattr(statement, clause[1]) not in (None, (), False, True):
            break
        if word == "pinned" and "position" not in statement.stated():
            break
        words.cursor += 1
        if clause[1] in repeated:
            repeated[clause[1]].append(clause[2](words))
        else:
            setattr(statement, clause[1], clause[2](words))
    statement.having(**{field: tuple(values) for field, values in repeated.items() if values})


def _statement(words: _Words) -> "Statement":
    if words.take("name:"):
        parts = [words.name("the graph's name")]
        while words.peek():
            parts.append(words.name("the graph's name in quotes"))
        return Setting("name", " ".join(parts))
    if words.take("outer:"):
        source = words.name()
        words.take(",", *(_ARROWS + _LINES))
        return OuterStatement(source, words.name())
    if words.take("flow:"):
        return Setting("flow", words.value(parse_flow, "N, E, S or W"))
    if words.take("scale:"):
        return Setting("scale", words.value(_scale, "a positive number of pixels"))
    name, keyword = words.name(), words.peek().lower()
    if keyword in _VERTEX_WORDS and not _ends_an_edge(words.until()[1:]):
        return _vertex(name, words)
    if keyword and keyword not in ("at", "label", "rotation"):
        return _edge(name, words)
    if keyword and (not words.peek(1) or parse_direction(" ".join(words.until()[1:]))):
        if keyword == "at":  # `de at SE` can only be an edge
            return _edge(name, words)
        raise words.error(f"This could be an edge or a {keyword}. Add an arrow, or put the {keyword} in quotes.")
    return _vertex(name, words)


def _ends_an_edge(rest: "list[str]") -> bool:
    """Whether these words may follow an edge's target."""
    if not rest or rest[0].lower() in _EDGE_WORDS or rest[0].lower() in ("locked", "via"):
        return True
    return any(parse_direction(" ".join(rest[:count])) for count in range(1, 17))


def _scale(word: str) -> str | None:
    return word if len(word) < 100 and _NUMERAL.match(word) and 0 < to_float(word) < float("inf") else None


def _vertex(name: str, words: _Words) -> VertexStatement:
    vertex = VertexStatement(name)
    _read_clauses(vertex, words)
    if words.peek():
        hint = " Write decimals with a point." if words.peek()[0] in ",;0123456789" else ""
        choices = ", ".join([f"“{clause[0]}”" for clause in _CLAUSES[VertexStatement]]).replace(",", ", then", 1)
        raise words.expected(f"{choices}, each once, or the end of the line", hint)
    return vertex


def _edge(source: str, words: _Words) -> EdgeStatement:
    link = words.peek()
    if link in _BACK_ARROWS:
        raise words.expected("-> or --", " An edge is written from its source to its target.")
    linked = words.take(*(_ARROWS + _LINES + _COMPASS_ARROWS))
    if not linked:
        _refuse_direction_between(source, words)
    edge = EdgeStatement(source, words.name("the name of the edge's target"), None, link not in _LINES)
    phrase = words.until("locked", "via", *_EDGE_WORDS)
    if link in _COMPASS_ARROWS:
        edge.direction = parse_direction(link)
    elif phrase:
        edge.direction = _direction(phrase, linked, words)
    _read_clauses(edge, words)
    return edge


def _direction(phrase: "list[str]", linked: bool, words: _Words) -> int:
    """The direction that the most words at the start of a phrase spell."""
    for count in range(min(len(phrase), 16), 0, -1):
        direction = parse_direction(" ".join(phrase[:count]))
        if direction:
            words.cursor += count
            return direction
    chain = linked and phrase[0] in _ARROWS + _LINES
    hint = " Write one edge a line." if chain else " A name with spaces needs quotes."
    raise words.expected(DIRECTION_HINT, hint)


def _refuse_direction_between(source: str, words: _Words) -> None:
    """`a NE b` may mean that b is north-east of a, or that a is north-east of b."""
    rest = words.until("locked", "via")
    rest = rest[: min([at for at in range(2, len(rest)) if rest[at].lower() in _EDGE_WORDS] or [len(rest)])]
    direction = len(rest) > 1 and parse_direction(" ".join(rest[:-1]))
    if direction and not parse_direction(" ".join(rest[1:])):
        a, b, way = quote(source), quote(rest[-1].lstrip('"')), direction_name(direction)
        raise words.error(
            f"This reads both ways. Write “{a} -> {b} {way}” if {b} lies {way} of {a}, "
            + f"or “{b} -> {a} {way}” if {a} lies {way} of {b}."
        )
