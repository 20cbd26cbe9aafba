"""A cursor in a diagram's text, which the three parsers share."""

import re

from windrose_core.errors import InputError
from windrose_core.formats.common.messages import at_offset, shown
from windrose_core.formats.mermaid.opening import Opening

# Mermaid takes these out before it parses, even from the middle of a label.
_COMMENT = re.compile(r"(?m)%%\{(?>(?:[^}%]++|\}(?!%%)|%(?!%))*)\}%%|^[ \t]*+%%.*+")
_TAG = re.compile(r"<\w[^<>]*+>")
_ATTRIBUTE = re.compile(r'="([^"]*+)"')  # in a tag, its quotes end no label
_BLANKS = re.compile(r"[^\S\n]*+")
_WORD = re.compile(r"\S{1,41}")
_ACCESSIBILITY = re.compile(r"acc(?:Title|Descr)[ \t]*+:.*+|accDescr\s*+\{[^}]*+(\}?)")


class Scanner:
    """Its text has blanks in place of comments, so offsets are those of the user's own text."""

    def __init__(self, text: str, opening: Opening) -> None:
        self.source = text
        self.at = opening.start + len(opening.type)
        body = _COMMENT.sub(_blanked, text[self.at : opening.end])
        self.text = text[: self.at] + _TAG.sub(lambda tag: _ATTRIBUTE.sub(r"='\1'", tag[0]), body)

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        found = pattern.match(self.text, self.at)
        if found:
            self.at = found.end()
        return found

    def need(self, pattern: re.Pattern[str], what: str, hint: str = "") -> re.Match[str]:
        found = self.take(pattern)
        if not found:
            raise self.expected(what, hint)
        return found

    def has_more(self, gap: re.Pattern[str]) -> bool:
        """Skip what may lie between two statements, and say whether one follows."""
        self.take(gap)
        return self.at < len(self.text)

    def take_accessibility(self) -> bool:
        found = self.take(_ACCESSIBILITY)
        if found and found[1] == "":
            raise self.error("Expected a “}” to close the description that starts here.", found.start())
        return bool(found)

    def expected(self, what: str, hint: str = "") -> InputError:
        self.take(_BLANKS)
        word = _WORD.match(self.text, self.at)
        found = shown(word[0]) if word else "the end of the line"
        return self.error(f"Expected {what}, but found {found}. {hint}".rstrip(), self.at)

    def error(self, message: str, offset: int) -> InputError:
        return at_offset(message, self.source, offset)


def _blanked(comment: re.Match[str]) -> str:
    return "\n".join(" " * len(line) for line in comment[0].split("\n"))
