"""The words of Graphviz's DOT language."""

import re

from windrose_core.errors import InputError
from windrose_core.formats.common import limits
from windrose_core.formats.common.messages import at_offset, shown

Values = dict[str, str]  # attributes, by their names in lower case

_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_LETTER = r"[^\0-\-/:-@\[-^`{-\x7f“”„]"  # also a digit, a point, an underscore and all beyond ASCII
_TOKEN = re.compile(
    r"""(?>(?: \s++ | //[^\n]*+ | \#[^\n]*+ | /\*.*?\*/ )*)
        (?: (?P<sign> -> | -- | [{}\[\];,=:+] )
          | "(?P<string> (?>(?: [^"\\]++ | \\. )*) )" | [“”„](?P<curly> [^“”]*+ )[“”]
          | (?P<word> -?LETTER (?>(?: LETTER++ | \# | -(?=\w) )*) )
          | (?P<html> < ) | (?P<other> /\* | . ) | (?P<end> \Z ) )""".replace("LETTER", _LETTER),
    re.VERBOSE | re.DOTALL,
)
_ANGLE = re.compile("[<>]")
_UNCLOSED = {'"': "quote", "“": "quote", "/*": "comment"}


_STRING = r'"(?>(?:[^"\\]++|\\.)*)"'
_HTML = r"<(?>(?:[^<>]++|<[^<>]*+>)*)>"
_ID = rf"(?:{_STRING}|-?{_LETTER}(?>(?:{_LETTER}++|\#|-(?=\w))*))"
_NODE = rf"""(?sx)
    (?>(?: [\s;,{{}}]++ | -[->] | //[^\n]*+ | \#[^\n]*+ | /\*.*?\*/
         | \[ (?>(?: [^\]"<]++ | {_STRING} | {_HTML} )*) \]
         | (?: [:=+] | (?i:subgraph)\b ) \s*+ (?: {_ID} | {_HTML} ) )*)
    (?: ({_ID}) (?!\s*+[=+]) | {_ID} | . | \Z )"""


def fewest_nodes(text: str) -> int:
    """A count of the names, in a tenth of the time that parsing takes. It is 0 for a text too short to matter."""
    if len(text) < 2 * limits.MAX_VERTICES:
        return 0
    found = re.findall(_NODE, text[text.find("{") :])
    return len({name.strip('"') for name in set(found) if name.lower() not in _KEYWORDS} - {""})


def unescaped(value: str) -> str:
    """A name, or a value that is no label. Only a doubled backslash means something there."""
    return value.replace("\\\\", "\\")


class Html(str):
    """A value that stood in angle brackets."""


class Tokens:
    """A cursor. `kind` is "id", "end", a keyword or the sign itself."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._next = self.offset = 0
        self.kind = self.value = ""
        self.advance()

    def advance(self) -> None:
        match = _TOKEN.match(self._text, self._next)
        assert match and match.lastgroup
        group = match.lastgroup
        self.value, self.offset, self._next = match[group], match.start(group), match.end()
        if group == "sign":
            self.kind = self.value
        elif group == "word":
            self.kind = self.value.lower() if self.value.lower() in _KEYWORDS else "id"
        elif group in ("string", "curly"):
            self.kind, self.offset = "id", self.offset - 1
            if "\\" in self.value:
                self.value = re.sub(r'(\\\\)|\\(")|\\\n', r"\1\2", self.value)
        elif group == "html":
            self.kind, self.value = "id", self._html()
        elif self.value in _UNCLOSED:
            raise self.error(f"The {_UNCLOSED[self.value]} that opens here is never closed.")
        else:
            self.kind = group

    def _html(self) -> Html:
        depth = 0
        for angle in _ANGLE.finditer(self._text, self.offset):
            depth += 1 if angle[0] == "<" else -1
            if depth > limits.MAX_DEPTH:
                raise self.error(limits.TOO_DEEP)
            if not depth:
                self._next = angle.end()
                return Html(self._text[self.offset + 1 : angle.start()])
        raise self.error("The “<” here is never closed.")

    def take(self, *kinds: str) -> bool:
        found = self.kind in kinds
        if found:
            self.advance()
        return found

    def require(self, kind: str) -> None:
        if not self.take(kind):
            raise self.expected(f"“{kind}”")

    def identifier(self, what: str) -> str:
        """The next name or value, with those that `+` joins to it."""
        parts: list[str] = []
        while not parts or self.take("+"):
            if self.kind != "id":
                raise self.expected(what)
            parts.append(self.value)
            self.advance()
        return parts[0] if len(parts) == 1 else "".join(parts)

    def error(self, message: str, offset: int | None = None) -> InputError:
        return at_offset(message, self._text, self.offset if offset is None else offset)

    def expected(self, what: str) -> InputError:
        found = "the end of the text" if self.kind == "end" else shown(self.value)
        return self.error(f"Expected {what}, but found {found}.")
