"""Where the Mermaid diagram in a text lies, and which type it has. Detection needs only this module."""

import re
from typing import NamedTuple

from windrose_core.formats.common.messages import at_offset

_READABLE = {
    **dict.fromkeys(("flowchart", "flowchart-elk", "graph"), "flowchart"),
    **dict.fromkeys(("stateDiagram", "stateDiagram-v2"), "states"),
    **dict.fromkeys(("architecture", "architecture-beta"), "architecture"),
}
_OTHER_TYPES = r"[a-z]+Diagram(?:-v2)?|[\w-]+-beta|gitGraph|quadrantChart|C4[CD][a-z]+"
_PLAIN_WORDS = "pie|gantt|journey|mindmap|timeline|kanban|block|packet|sankey|xychart|treemap|swimlane|zenuml"
_FRONT_MATTER = r"\s*+---[ \t]*+\n(?P<front>(?s:.*?))(?<=\n)[ \t]*+---[ \t]*+\n"
_REMARKS = r"(?>(?:\s++|%%\{(?>(?:[^}%]++|\}(?!%%)|%(?!%))*)\}%%|%%.*+)*)"
_HEADER = re.compile(rf"\ufeff?(?>{_FRONT_MATTER})?{_REMARKS}(?P<type>[\w-]{{1,40}}+)(?=[\s;:]|\Z)")
_FENCE = re.compile(r"(?m)^\ufeff?[ \t]*+(?:`{3,}+|~{3,}+|:{3,}+)[ \t]*+\{?\.?(?:mermaid|(windrose))\b.*+\n")
_FENCE_END = re.compile(r"(?m)^[ \t]*+(?:`{3,}+|~{3,}+|:{3,}+)[ \t]*+$")
_TITLE = re.compile(r"(?m)^([ \t]*+)title:[ \t]*+(.*+)")
_DIRECTION = re.compile(r"[ \t]++(?:TD|TB|BT|LR|RL)\b")
_LINK = re.compile(r"--[->]|==>|\.->")


class Opening(NamedTuple):
    type: str  # the diagram's first word
    start: int  # of that word
    end: int  # of the diagram
    front_matter: str
    is_fenced: bool

    @property
    def parser(self) -> str | None:
        return _READABLE.get(self.type)

    @property
    def title(self) -> str:
        indent = re.match(r"\n*+([ \t]*+)", self.front_matter)
        for line in _TITLE.finditer(self.front_matter):
            if indent and line[1] == indent[1]:  # a deeper one belongs to the configuration
                title = line[2].strip()
                if quoted := re.match(r"""(?:"((?>(?:[^"\\]|\\.)*))"|'((?>(?:[^']|'')*))')""", title):
                    return quoted[1].replace('\\"', '"') if quoted[1] is not None else quoted[2].replace("''", "'")
                return title.partition(" #")[0].rstrip()
        return ""

    def is_certain(self, text: str) -> bool:
        """Whether no other format could start so. In Windrose's text, “flowchart” or “pie” may name a vertex."""
        after = self.start + len(self.type)
        if self.is_fenced or self.front_matter or text.find("%%", 0, self.start) >= 0:
            return True
        if self.parser == "flowchart":
            return bool(_DIRECTION.match(text, after) or (self.stands_alone(text) and _LINK.search(text, after)))
        return bool(re.fullmatch(_OTHER_TYPES, self.type)) and self.stands_alone(text)

    def stands_alone(self, text: str) -> bool:
        rest = re.compile(r"[ \t;:]*+(?:\n|\Z|%%|title\b|showData\b|(?:LR|TB|BT|TD|horizontal)\b)")
        return bool(rest.match(text, self.start + len(self.type)))


def find_opening(text: str) -> Opening | None:
    """The diagram that the text starts with, or else the first in a Markdown fence. A readable type goes first."""
    other = _opening(text, 0, is_fenced=False)
    if other and other.parser:
        return other
    at = 0
    while fence := _FENCE.search(text, at):
        found = _opening(text, fence.end(), is_fenced=True)
        if found and found.parser:
            return found
        other = other or (None if fence[1] else found)
        at = _end(text, fence.end())
    return other


def readable_opening(text: str) -> Opening:
    opening = find_opening(text)
    if opening is None:
        hint = "such as “flowchart TD”, “stateDiagram-v2” or “architecture-beta”"
        raise at_offset(f"Expected the first line of a Mermaid diagram, {hint}.", text, len(text) - len(text.lstrip()))
    if opening.parser is None:
        readable = "Of Mermaid it reads flowchart, graph, stateDiagram and architecture-beta."
        raise at_offset(f"Windrose does not read Mermaid's {opening.type}. {readable}", text, opening.start)
    return opening


def _opening(text: str, start: int, is_fenced: bool) -> Opening | None:
    end = _end(text, start)
    header = _HEADER.match(text, start, end)
    if not header or not (
        header["type"] in _READABLE or re.fullmatch(f"{_OTHER_TYPES}|{_PLAIN_WORDS}", header["type"])
    ):
        return None
    return Opening(header["type"], header.start("type"), end, header["front"] or "", is_fenced)


def _end(text: str, start: int) -> int:
    fence = _FENCE_END.search(text, start)
    return fence.start() if fence else len(text)
