"""Where each statement of a DOT text stands. The reader's own parser finds that out, with a record of its steps."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.encoding import with_plain_spaces
from windrose_core.formats.dot.parser import End, Link, Parser, Scope
from windrose_core.formats.dot.syntax import Tokens, Values


class Token(NamedTuple):
    kind: str
    value: str
    start: int
    end: int


class Operand(NamedTuple):
    """One side of an arrow. Like all ranges here, `tokens` has indices into `Source.words`."""

    tokens: range
    ends: list[End]


@dataclass
class Statement:
    tokens: range
    operands: list[Operand] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)

    @property
    def attributes(self) -> range:
        return range(self.operands[-1].tokens.stop, self.tokens.stop)


class Attribute(NamedTuple):
    key: str
    tokens: range  # from its name to the end of its value


class _KeptTokens(Tokens):
    def __init__(self, text: str) -> None:
        self.all: list[Token] = []
        plain = with_plain_spaces(text)
        self._typed = _typed_offsets(text, plain)
        super().__init__(plain)

    def advance(self) -> None:
        super().advance()
        self.all.append(Token(self.kind, self.value, self._typed[self.offset], self._typed[self._next - 1] + 1))


def _typed_offsets(text: str, plain: str) -> Sequence[int]:
    """Where each character of `plain`, and its end, stands in the text. Reading drops invisible characters."""
    if len(plain) == len(text):
        return range(len(text) + 1)
    offsets: list[int] = []
    for offset, char in enumerate(text):
        if plain[len(offsets) : len(offsets) + 1] == (with_plain_spaces(char) or None):
            offsets.append(offset)
    return [*offsets, len(text)]


class Source(Parser):
    """`mentions` has the statement of each edge, and its place among that one's links. A strict graph may have more."""

    def __init__(self, text: str) -> None:
        tokens = _KeptTokens(text)
        super().__init__(tokens, Builder())
        self.text, self.words = text, tokens.all
        self.mentions: dict[int, list[tuple[Statement, int]]] = {}
        self.descriptions: dict[int, list[Statement]] = {}  # the node statements about each vertex
        self.closing = 0  # the graph's last brace
        self._open: list[Statement] = []
        self.graph()

    def spelled(self, tokens: range) -> str:
        return self.text[self.words[tokens[0]].start : self.words[tokens[-1]].end] if tokens else ""

    def attributes_of(self, statement: Statement) -> list[Attribute]:
        found = []
        for sign in statement.attributes:
            if self.words[sign].kind == "=":
                stop = sign + 2
                while self.words[stop].kind == "+":
                    stop += 2
                found.append(Attribute(self.words[sign - 1].value.lower(), range(sign - 1, stop)))
        return found

    @property
    def _cursor(self) -> int:
        return len(self.words) - 1

    def _body(self, scope: Scope, depth: int) -> None:
        super()._body(scope, depth)
        self.closing = self._cursor - 1

    def _statement(self, scope: Scope, depth: int) -> None:
        statement = Statement(range(self._cursor, self._cursor))
        self._open.append(statement)
        super()._statement(scope, depth)
        self._open.pop()
        statement.tokens = range(statement.tokens.start, self._cursor)
        if len(statement.operands) == 1 and self.words[statement.tokens.start].kind == "id":
            for vertex, _ in statement.operands[0].ends:
                self.descriptions.setdefault(vertex, []).append(statement)

    def _ends(self, first: str | None, scope: Scope, depth: int) -> list[End]:
        start = self._cursor if first is None else self._open[-1].tokens.start
        ends = super()._ends(first, scope, depth)
        self._open[-1].operands.append(Operand(range(start, self._cursor), ends))
        return ends

    def _link(self, link: Link, own: Values) -> None:
        count, statement = len(self.links), self._open[-1]
        super()._link(link, own)
        u, v = link.tail[0], link.head[0]
        edge = count if self._places is None else self._places[(u, v) if link.directed or u < v else (v, u)]
        self.mentions.setdefault(edge, []).append((statement, len(statement.links)))
        statement.links.append(link)
