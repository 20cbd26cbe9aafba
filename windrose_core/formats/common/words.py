"""The words of one line of the text format: cutting them apart, and quoting them. MicroPython runs this too."""

import re

from windrose_core.errors import InputError
from windrose_core.model.colours import parse_colour

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    Numerals = tuple[str | float, str | float]

SPACES = " \t\r\n\u00a0\u2002\u2003\u2007\u2009\u200b\u202f\u3000\ufeff\ufe0e\ufe0f"
_MARKS = ("<->", "<--", "-->", "->", "--", "<-", "–>", "—>", "=>")  # the longest first
_SIGNS = ",;→⟶←↔↗↘↙↖↑↓"
LINES = ("--", "-", "–", "—")
_CLOSERS = {'"': '"', "“": '”“"', "”": '”"', "„": '“”"', "«": "»", "'": "'", "‘": "’'"}
_WORD_ENDS = set(SPACES[:-2] + _SIGNS + "-–—<=")
NEVER_BARE = set(SPACES + _SIGNS + '"“”„«–—<>{}[]|')
_OTHER_COMMENTS = ("//", "% ", "``")  # whole lines; the last is Markdown's fence
KEYWORDS = ("at", "label", "rotation", "graph", "digraph", "strict")
NUMERAL = re.compile(r"^[-+]?([0-9]+/0*[1-9][0-9]*|([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?)$")


def quote(name: str) -> str:
    """A name as the text format spells it: bare where that is safe, else in quotes."""
    plain = name and name.lower() not in KEYWORDS and name[0] not in "#'‘%/-<=*`" and name[-1] != ":"
    plain = plain and "--" not in name and NEVER_BARE.isdisjoint(name)
    if plain and ((min(name) >= " " and max(name) <= "~") or not any(map(_is_hidden, name))):
        return name
    return in_quotes(name)


def _is_hidden(char: str) -> bool:
    return char < " " or "\x7f" <= char <= "\xa0" or char in "\u1680\u2028\u2029\u202f\u205f\ufeff"


def in_quotes(text: str) -> str:
    escapes = {'"': '\\"', "\\": "\\\\", "\n": "\\n"}
    return '"' + "".join(escapes.get(c) or (f"\\u{ord(c):04x}" if _is_hidden(c) else c) for c in text) + '"'


class Words:
    """A line cut into words, with a cursor. A quoted word is kept as `"` and its text."""

    def __init__(self, line: str, number: int) -> None:
        self.line, self.number = line, number
        self.words: list[str] = []
        self.starts: list[int] = []
        self.cursor = self.end = at = 0
        is_comment = line.lstrip()[:2] in _OTHER_COMMENTS
        while at < len(line) and line[at] != "#" and not is_comment:
            if line[at] in SPACES:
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
            if line[at] in _WORD_ENDS and (line[at] in SPACES or self._mark_at(at)):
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
        if not word or word in LINES or word in _MARKS or word in _SIGNS:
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
        names = [self.name()]
        while self.peek().lower() not in ("", "at", "label"):
            self.take(",")
            names.append(self.name())
        return tuple(names)

    def point(self) -> "Numerals":
        x = self._numeral("a number for x", self.peek().lstrip("("))
        self.take(",", ";")
        return x, self._numeral("a number for y", self.peek().rstrip(")"))

    def _numeral(self, what: str, word: str) -> str:
        numeral = word.replace("−", "-")
        if not NUMERAL.match(numeral):
            raise self.expected(what)
        self.cursor += 1
        return numeral

    def error(self, message: str) -> InputError:
        return InputError(message, self.number, self.starts[self.cursor] + 1)

    def expected(self, what: str, hint: str = "") -> InputError:
        word = self.peek()
        found = "“" + word.lstrip('"')[:40] + "”" if word else "the end of the line"
        return self.error(f"Expected {what}, but found {found}.{hint}")
