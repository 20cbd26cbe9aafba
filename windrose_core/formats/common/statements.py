"""One line of the text format: its parser and its printer.

The page edits text with this module, so it stays within what MicroPython runs and imports no other format.
Coordinates stay numerals, as typed ("3", "0.5", "1/3"); the printer takes numbers too.
"""

from windrose_core.formats.common.words import KEYWORDS, LINES, NEVER_BARE, NUMERAL, SPACES, Words, in_quotes, quote
from windrose_core.model.directions import ANY, EAST, FLOWS, NORTH, SOUTH, WEST, direction_name

TYPE_CHECKING = False  # MicroPython has no typing module
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, Self

    from windrose_core.formats.common.words import Numerals as Numerals

    Clause = tuple[str, str, Callable[[Words], Any], Callable[[Any], str]]  # word, field, reader and writer

SHAPES = (
    "circle", "dot", "box", "diamond", "ellipse", "rounded", "stadium", "doublecircle", "hexagon", "cylinder",
    "parallelogram", "note", "bar", "point", "plain",
)  # fmt: skip
SIDES = ("N", "NE", "E", "SE", "S", "SW", "W", "NW")
MOST_ASIDE = 500  # pixels between an edge and its label
AT_THE_ENDS = {  # an Edge's pairs, as the fields of its statement
    "end_labels": ("from_label", "to_label"),
    "ports": ("from_port", "to_port"),
    "groups": ("from_group", "to_group"),
}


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

    locked = False
    label: "str | None" = None
    taken_as: "str | None" = None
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
    fields: "str | None" = None
    label: "str | None" = None
    rotation: "tuple[str, ...]" = ()

    def __init__(self, name: str, position: "Numerals | None" = None) -> None:
        self.name, self.position = name, position

    def __str__(self) -> str:
        clauses = self._clauses()
        if clauses and clauses[0] in _STYLES:  # `a dashed` is an edge
            clauses.insert(0, "style")
        if clauses and clauses[0] != "at" and _ends_an_edge(" ".join(clauses[1:]).split(" ")):  # and so is `a side NE`
            first, space, rest = clauses[1].partition(" ")
            clauses[1] = in_quotes(first) + space + rest
        return quote(self.name) + "".join([" " + word for word in clauses])


class GroupStatement(Statement):
    """group: store label "Storage" in backend fill ivory flow E has db cache"""

    members: "tuple[str, ...]" = ()

    def __init__(self, name: str) -> None:
        self.name = name

    def __str__(self) -> str:
        return "group: " + _first_name(self.name) + "".join([" " + word for word in self._clauses()])


class RankStatement(Statement):
    """rank: a b c"""

    def __init__(self, members: "tuple[str, ...]") -> None:
        self.members = members

    def __str__(self) -> str:
        return "rank: " + _first_name(self.members[0]) + "".join([" " + quote(name) for name in self.members[1:]])


class LayeredStatement(Statement):
    """layered: flow S ordered"""

    def __str__(self) -> str:
        return "layered: " + " ".join(self._clauses())


class OuterStatement(Statement):
    """outer: a -> b"""

    def __init__(self, source: str, target: str) -> None:
        self.source, self.target = source, target

    def __str__(self) -> str:
        return f"outer: {quote(self.source)} -> {quote(self.target)}"


class SpotStatement(Statement):
    """drawn: a at 1, 2 by-hand"""

    by_hand = False

    def __init__(self, name: str, position: "Numerals") -> None:
        self.name, self.position = name, position

    def __str__(self) -> str:
        return "drawn: " + _first_name(self.name) + "".join([" " + word for word in self._clauses()])


class TrailStatement(Statement):
    """drawn: a -> b via 1, 2 label-at 0.4 aside -12"""

    bends: "tuple[Numerals, ...]" = ()
    share: "str | None" = None
    aside: "str | None" = None

    def __init__(self, source: str, target: str) -> None:
        self.source, self.target = source, target

    def __str__(self) -> str:
        ends = _first_name(self.source) + " -> " + quote(self.target)
        return "drawn: " + ends + "".join([" " + word for word in self._clauses()])


class Setting(Statement):
    """name: Metro, title: "Line 1", flow: S or scale: 1.5"""

    def __init__(self, key: str, value: str) -> None:
        self.key, self.value = key, value

    def __str__(self) -> str:
        return f"{self.key}: {in_quotes(self.value) if self.key == 'title' else quote(self.value)}"


def parse_line(line: str, number: int = 1) -> "Statement | None":
    """The statement on a line; None if it is blank or a comment. `number` is for error messages."""
    statement = _plain_statement(line.split(" "))
    if statement:
        return statement
    words = Words(line, number)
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
        is_position = not link and words[1] == "at" and words[2][-1] == "," and NUMERAL.match(x) and NUMERAL.match(y)
        return VertexStatement(words[0], (x, y)) if is_position else None
    direction = _DIRECTIONS.get(words[2].lower()) if len(words) == 3 else None
    is_edge = (direction or len(words) == 2) and words[1].lower() not in KEYWORDS
    return EdgeStatement(words[0], words[1], direction, link != "--") if is_edge else None


def replace_statement(line: str, statement: "Statement | None") -> str:
    """The line with another statement, or with none, keeping its indentation and its comment."""
    words = Words(line, 1)
    start = words.starts[0]
    rest = line[max(start, words.end) :]
    if statement is None:
        return line[:start] + rest.lstrip() if rest.strip() else ""
    return line[:start] + str(statement) + (" " if rest[:1] == "#" else "") + rest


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
_JOINERS = SPACES + "-_‐‑–—"
_COMPASS_ARROWS = ("↗", "↘", "↙", "↖", "↑", "↓")
_ARROWS = ("->", "-->", "–>", "—>", "=>", "→", "⟶")
_BACK_ARROWS = ("<-", "<--", "<->", "←", "↔")
_NOT_PLAIN = NEVER_BARE | set("#%/`'‘:-=")
# These are names wherever a line can be read so, as it could before they were keywords.
_VERTEX_WORDS = ("color", "colour", "shape", "side", "fill", "style", "fields", "outside")
_STYLES = ("dashed", "dotted", "thick", "hidden")
_AFTER_TARGET = ("locked", "via", "label", "color", "colour", "dashed", "line")  # never to grow: see _ends_an_edge

# For CPython alone: the names that a line starts with, to refuse too large a graph before it is parsed.
_NAME = r"""(?:"(?>(?:[^"\\\n]++|\\.)*)"|(?![%/`'‘“„«])(?>(?:[^\s"#,;→↗↘↙↖-]++|-(?![->]))+)(?<!:))"""
_LINK = r"-->|->|--|=>|[-–—]>?(?= )|[→⟶↗↘↙↖↑↓]|(?!(?i:" + "|".join(KEYWORDS[:3] + _VERTEX_WORDS) + r")\s)"
ENDS_PATTERN = r"^[ \t]*+(" + _NAME + r")[ \t]*+(?:(?:" + _LINK + r")[ \t]*+(" + _NAME + "))?"


def _choice(choices: "tuple[str, ...]", what: str, spell: "Callable[[str], str]") -> "Callable[[Words], str]":
    expected = f"{what} ({', '.join(choices[:-1])} or {choices[-1]})"
    return lambda words: words.value(lambda word: spell(word) if spell(word) in choices else None, expected)


def _number(low: float, high: float, what: str) -> "Callable[[Words], str]":
    def numeral(word: str) -> "str | None":
        return word if len(word) < 100 and NUMERAL.match(word) and low <= to_float(word) <= high else None

    return lambda words: words.value(numeral, what)


def _compass_point(word: str) -> str:
    return direction_name(parse_direction(word) or ANY)


def _flag(word: str, field: str = "") -> "Clause":
    return word, field or word, lambda words: True, str


def _text(word: str, what: str, write: "Callable[[str], str]" = in_quotes) -> "Clause":
    return word, word.replace("-", "_"), lambda words: words.name(what), write


def _first_name(name: str) -> str:
    """`rank: e f` would pass for a list of neighbours to the east."""
    return in_quotes(name) if parse_direction(name) else quote(name)


def _names(names: "tuple[str, ...]") -> str:
    return " ".join([quote(name) for name in names])


def _point(point: "Numerals") -> str:
    return f"{point[0]}, {point[1]}"


_LABEL = _text("label", "a label")
_COLOUR: "Clause" = ("color", "color", Words.colour, quote)
_FILL: "Clause" = ("fill", "fill", Words.colour, quote)
_FLOW = _choice(("N", "E", "S", "W"), "a flow", _compass_point)
_CLAUSES: "dict[type, tuple[Clause, ...]]" = {  # in the order in which they are written
    EdgeStatement: (
        _flag("locked"),
        _LABEL,
        _COLOUR,
        _flag("dashed"),
        _flag("dotted"),
        _flag("thick"),
        _flag("hidden"),
        ("heads", "heads", _choice(("target", "source", "both", "none"), "the ends with a head", str.lower), str),
        ("taken", "taken_as", _choice(("reversed", "undirected"), "how it counts", str.lower), str),
        _text("from-label", "a label"),
        _text("to-label", "a label"),
        _text("from-port", "the name of a port", quote),
        _text("to-port", "the name of a port", quote),
        _text("from-group", "the name of a group", quote),
        _text("to-group", "the name of a group", quote),
        ("line", "lines", lambda words: (words.name("the name of a transit line"), words.colour()), _names),
        ("via", "bends", Words.point, _point),
    ),
    VertexStatement: (
        ("at", "position", Words.point, _point),
        _flag("pinned"),
        _LABEL,
        _COLOUR,
        _FILL,
        ("shape", "shape", _choice(SHAPES, "a shape", str.lower), str),
        ("side", "side", _choice(SIDES, "a side", _compass_point), str),
        _text("fields", "the fields of a record, in quotes"),
        ("outside", "outside_label", lambda words: words.name("a label"), in_quotes),
        _flag("dashed"),
        _flag("dotted"),
        _flag("thick"),
        _flag("hidden"),
        ("rotation", "rotation", Words.names, _names),
    ),
    GroupStatement: (
        _LABEL,
        ("in", "parent", lambda words: words.name("the name of a group"), quote),
        _COLOUR,
        _FILL,
        _flag("dashed"),
        _flag("hidden"),
        ("flow", "flow", _FLOW, str),
        ("has", "members", Words.names, _names),
    ),
    SpotStatement: (("at", "position", Words.point, _point), _flag("by-hand", "by_hand")),
    TrailStatement: (
        ("via", "bends", Words.point, _point),
        ("label-at", "share", _number(0, 1, "a share of the edge, from 0 to 1"), str),
        ("aside", "aside", _number(-MOST_ASIDE, MOST_ASIDE, f"pixels, from -{MOST_ASIDE} to {MOST_ASIDE}"), str),
    ),
    LayeredStatement: (("flow", "native_flow", _FLOW, str), _flag("ordered", "keeps_order")),
}
_REPEATED = ("lines", "bends")
_BY_WORD = {kind: {clause[0]: clause for clause in clauses} for kind, clauses in _CLAUSES.items()}
_FIELDS = {clause[1] for clauses in _CLAUSES.values() for clause in clauses}
_EDGE_WORDS = set(_BY_WORD[EdgeStatement]) | {"colour"}


def _read_clauses(statement: Statement, words: Words) -> None:
    """It stops at the first word that opens no clause, or one that may be there only once."""
    repeated: dict[str, list[Any]] = {field: [] for field in _REPEATED}
    while words.peek():
        word = words.peek().lower()
        if isinstance(statement, VertexStatement) and words.take("style"):
            setattr(statement, _choice(_STYLES, "a style", str.lower)(words), True)
            continue
        clause = _BY_WORD[type(statement)].get("color" if word == "colour" else word)
        if not clause or getattr(statement, clause[1], None) not in (None, (), False, True):
            break
        if word == "pinned" and "position" not in statement.stated():
            break
        words.cursor += 1
        if clause[1] in repeated:
            repeated[clause[1]].append(clause[2](words))
        else:
            setattr(statement, clause[1], clause[2](words))
    statement.having(**{field: tuple(values) for field, values in repeated.items() if values})


def _statement(words: Words) -> "Statement":
    for key in "name", "title":
        if words.take(key + ":"):
            parts = [words.name(f"the graph's {key}")]
            while words.peek():
                parts.append(words.name(f"the graph's {key} in quotes"))
            return Setting(key, " ".join(parts))
    if words.take("group:"):
        return _with_clauses(GroupStatement(words.name("the name of a group")), words)
    if words.take("rank:"):
        return RankStatement(words.names())
    if words.take("layered:"):
        if not words.peek():
            raise words.expected("“flow” or “ordered”")
        return _with_clauses(LayeredStatement(), words)
    if words.take("drawn:"):
        name = words.name()
        if words.take("at"):
            return _with_clauses(SpotStatement(name, words.point()), words)
        if not words.take(*(_ARROWS + LINES)):
            raise words.expected("“at” and a point, or an arrow and a name")
        return _with_clauses(TrailStatement(name, words.name()), words)
    if words.take("outer:"):
        source = words.name()
        words.take(",", *(_ARROWS + LINES))
        return OuterStatement(source, words.name())
    if words.take("flow:"):
        return Setting("flow", words.value(parse_flow, "N, E, S or W"))
    if words.take("scale:"):
        return Setting("scale", words.value(_scale, "a positive number of pixels"))
    name, keyword = words.name(), words.peek().lower()
    if keyword in _VERTEX_WORDS and not _ends_an_edge(words.until()[1:]):
        return _with_clauses(VertexStatement(name), words)
    if keyword and keyword not in ("at", "label", "rotation"):
        return _edge(name, words)
    if keyword and (not words.peek(1) or parse_direction(" ".join(words.until()[1:]))):
        if keyword == "at":  # `de at SE` can only be an edge
            return _edge(name, words)
        raise words.error(f"This could be an edge or a {keyword}. Add an arrow, or put the {keyword} in quotes.")
    return _with_clauses(VertexStatement(name), words)


def _ends_an_edge(rest: "list[str]") -> bool:
    """Whether `a side …` is an edge to “side”, given the words that follow."""
    if not rest or rest[0].lower() in _AFTER_TARGET:
        return True
    return any(parse_direction(" ".join(rest[:count])) for count in range(1, min(len(rest), 16) + 1))


def _scale(word: str) -> str | None:
    return word if len(word) < 100 and NUMERAL.match(word) and 0 < to_float(word) < float("inf") else None


def _with_clauses(statement: Statement, words: Words) -> Statement:
    """Read clauses up to the end of the line."""
    _read_clauses(statement, words)
    if words.peek():
        hint = " Write decimals with a point." if words.peek()[0] in ",;0123456789" else ""
        choices = ", ".join([f"“{clause[0]}”" for clause in _CLAUSES[type(statement)]])
        choices = choices.replace("“pinned”", "then “pinned”").replace("“has”", "“has” with its vertices")
        raise words.expected(choices + ", each once, or the end of the line", hint)
    return statement


def _edge(source: str, words: Words) -> EdgeStatement:
    link = words.peek()
    if link in _BACK_ARROWS:
        both = " For a head at each end, add “heads both”." if link in ("<->", "↔") else ""
        raise words.expected("-> or --", " An edge is written from its source to its target." + both)
    linked = words.take(*(_ARROWS + LINES + _COMPASS_ARROWS))
    if not linked:
        _refuse_direction_between(source, words)
    edge = EdgeStatement(source, words.name("the name of the edge's target"), None, link not in LINES)
    phrase = words.until(*_EDGE_WORDS)
    if link in _COMPASS_ARROWS:
        edge.direction = parse_direction(link)
    elif phrase:
        edge.direction = _direction(phrase, linked, words)
    _read_clauses(edge, words)
    return edge


def _direction(phrase: "list[str]", linked: bool, words: Words) -> int:
    """The direction that the most words at the start of a phrase spell."""
    for count in range(min(len(phrase), 16), 0, -1):
        direction = parse_direction(" ".join(phrase[:count]))
        if direction:
            words.cursor += count
            return direction
    chain = linked and phrase[0] in _ARROWS + LINES
    hint = " Write one edge a line." if chain else " A name with spaces needs quotes."
    raise words.expected(DIRECTION_HINT, hint)


def _refuse_direction_between(source: str, words: Words) -> None:
    """`a NE b` may mean that b is north-east of a, or that a is north-east of b."""
    rest = words.until("locked", "via")
    rest = rest[: min([at for at in range(2, len(rest)) if rest[at].lower() in _AFTER_TARGET] or [len(rest)])]
    direction = len(rest) > 1 and parse_direction(" ".join(rest[:-1]))
    if direction and not parse_direction(" ".join(rest[1:])):
        a, b, way = quote(source), quote(rest[-1].lstrip('"')), direction_name(direction)
        raise words.error(
            f"This reads both ways. Write “{a} -> {b} {way}” if {b} lies {way} of {a}, "
            + f"or “{b} -> {a} {way}” if {a} lies {way} of {b}."
        )
