"""Graphviz's three kinds of label: text with escapes, records, and HTML."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from html.parser import HTMLParser

from windrose_core.formats.common.attributes import without_entities
from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.fields import DEEPEST, all_fields, ruled
from windrose_core.formats.dot.colours import CLEAR, read_colour
from windrose_core.formats.dot.syntax import Html
from windrose_core.instance import Field

Names = Mapping[str, str]  # what \N, \G, \E, \T and \H stand for

_LONGEST = 100_000  # characters of a label
_LONGEST_NAME = 1000  # that an escape stands for
_RECORD_WORD = re.compile(r"[{}|]|<(?:[^\\<>{}|]|\\.)*>|(?:[^\\<{}|]|\\.)+|.", re.DOTALL)
_STYLING = {"b", "i", "u", "o", "s", "sub", "sup", "font"}
_TOO_DEEP = "the rules of records and tables that are nested very deeply"


def shown_text(label: str, names: Names, builder: Builder) -> str:
    """What Graphviz shows for a label, with a table's cells a line each."""
    if isinstance(label, Html):
        return lines_of(html_fields(label, builder)[0])
    return _unescaped(_with_names(label, names))


def lines_of(root: Field) -> str:
    return "\n".join(filter(None, (part.text for part in all_fields(root))))


def _with_names(label: str, names: Names) -> str:
    if "\\" not in label:
        return label
    filled = re.sub(r"\\(.)", lambda escape: names.get(escape[1], escape[0])[:_LONGEST_NAME], label[:_LONGEST])
    return filled[:_LONGEST]


def _unescaped(text: str) -> str:
    if "\\" in text:
        text = re.sub(r"\\(.)", lambda escape: "\n" if escape[1] in "nlr" else escape[1], text)
    return without_entities(text.removesuffix("\n"))


def record_fields(label: str, names: Names, is_turned: bool, builder: Builder) -> Field:
    """Each pair of braces turns the way in which fields follow each other, and so does a flow to the side."""
    levels: list[list[Field]] = [[]]
    text, port, inner = "", None, None
    for word in [*_RECORD_WORD.findall(label[:_LONGEST]), None]:
        if word == "{":
            levels.append([])
            if len(levels) > DEEPEST:
                builder.not_kept(_TOO_DEEP)
                return Field(_field_text(re.sub("[{}|]", " ", label), names))
        elif word in ("|", "}", None):
            levels[-1].append(inner or Field(_field_text(text, names), port))
            text, port, inner = "", None, None
            if word == "}" and len(levels) > 1:
                inner = ruled(levels.pop(), is_turned != bool(len(levels) % 2))
        elif word[0] == "<" and len(word) > 1:
            port = re.sub(r"\\(.)", r"\1", word[1:-1].strip()) or None
        else:
            text += word
    return ruled([part for level in levels for part in level], is_turned)  # braces left open lose no words


def _field_text(text: str, names: Names) -> str:
    lines = _unescaped(_with_names(" ".join(text.split()), names)).split("\n")
    return "\n".join(line.strip(" ") for line in lines)


def html_fields(label: str, builder: Builder) -> tuple[Field, bool]:
    """The label's text or table, and whether it shows any rule."""
    reader = _HtmlReader(builder)
    reader.feed(label[:_LONGEST].replace("<![", "&lt;!["))  # which the parser takes for a marked section
    reader.close()
    return reader.finish(), reader.has_rules


@dataclass
class _Open:
    """A table, a row or a cell whose end has not come yet."""

    tag: str
    port: str | None = None
    fill: str | None = None
    text: list[str] = field(default_factory=list)
    parts: list[Field] = field(default_factory=list)

    def closed(self) -> Field:
        lines = [" ".join(re.findall("[^ ]+", line)) for line in "".join(self.text).split("\n")]
        text = "\n".join(lines).strip("\n")
        return ruled([*[Field(text)] * bool(text), *self.parts], self.tag != "tr", self.port, self.fill)


class _HtmlReader(HTMLParser):
    def __init__(self, builder: Builder) -> None:
        super().__init__()
        self.has_rules = False
        self._builder = builder
        self._open = [_Open("")]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {name: value or "" for name, value in attrs}
        if tag == "br":
            self._open[-1].text.append("\n")
        elif tag == "img":
            self._builder.not_kept("images")
        elif tag in _STYLING:
            self._builder.not_kept("fonts")
        elif tag in ("hr", "vr"):
            self.has_rules = True
        elif tag in ("table", "tr", "td"):
            if given.get("rowspan", "1") != "1":
                self._builder.not_kept("the height of cells that span rows")
            borders = given.get("border", "1" if tag == "table" else "0"), given.get("cellborder", "0")
            self.has_rules |= borders != ("0", "0")
            fill = read_colour(given.get("bgcolor", ""), "", self._builder)
            if len(self._open) < DEEPEST:
                self._open.append(_Open(tag, given.get("port") or None, None if fill == CLEAR else fill))
            else:
                self._builder.not_kept(_TOO_DEEP)

    def handle_endtag(self, tag: str) -> None:
        if tag == self._open[-1].tag:
            self._close()

    def handle_data(self, data: str) -> None:
        self._open[-1].text.append(re.sub("[\n\t]", " ", data))

    def finish(self) -> Field:
        while len(self._open) > 1:
            self._close()
        return self._open[0].closed()

    def _close(self) -> None:
        closed = self._open.pop().closed()
        self._open[-1].parts.append(closed)
