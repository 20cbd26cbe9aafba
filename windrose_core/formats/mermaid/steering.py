"""Comments that say what Mermaid cannot. Each holds a line of Windrose's text.

%% windrose: a -> b E
%% windrose: a -> b NE color teal #2     only the second of the links from a to b
%% windrose: a color teal
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from windrose_core.errors import InputError
from windrose_core.formats.common.messages import a_few, shown
from windrose_core.formats.common.statements import EdgeStatement, VertexStatement, parse_line
from windrose_core.formats.mermaid.diagram import Diagram, Span

PREFIX = "%% windrose: "
OF_LINKS = frozenset(("locked", "label", "color", "dashed"))  # besides the direction
OF_VERTICES = frozenset(("color", "fill", "dashed", "shape", "side"))
_COMMENT = re.compile(r"(?i)%%[ \t]*+windrose[ \t]*+:[ \t]*+(.*+)")
_ORDINAL = re.compile(r"\s#([1-9][0-9]{0,5})[ \t]*+\Z")

Ends = tuple[str, str]


class Comment(NamedTuple):
    statement: EdgeStatement | VertexStatement
    span: Span  # of the statement
    line: Span
    ends: Ends | None = None  # of its links, as the key of `links_by_ends`
    ordinal: int | None = None  # from 1; None for all of them

    @property
    def is_reversed(self) -> bool:
        """It names the ends of its links the other way round."""
        return isinstance(self.statement, EdgeStatement) and self.ends != (self.statement.source, self.statement.target)


def links_by_ends(diagram: Diagram) -> dict[Ends, list[int]]:
    """A start or an end of a state diagram goes by its own name, and by [*]."""
    found: dict[Ends, list[int]] = {}
    for index, link in enumerate(diagram.links):
        for ends in {(link.source, link.target), as_typed(diagram, (link.source, link.target))}:
            found.setdefault(ends, []).append(index)
    return found


def as_typed(diagram: Diagram, ends: Ends) -> Ends:
    source, target = ("[*]" if name in diagram.terminals else name for name in ends)
    return source, target


def read_comments(
    text: str, span: Span, diagram: Diagram, note: Callable[[str], None]
) -> tuple[list[Comment], dict[Ends, list[int]]]:
    """Those that name something in the diagram, and its `links_by_ends` if there are any.

    The others get only a notice, so that deleting a link does not break the diagram.
    """
    found = list(_COMMENT.finditer(text, *span))
    links = links_by_ends(diagram) if found else {}
    comments, idle = [], []
    for match in found:
        start = text.rfind("\n", 0, match.start()) + 1
        if before := text[start : match.start()].strip():
            if not before.startswith("%%"):
                note("A “%% windrose:” comment counts only on a line of its own.")
            continue
        statement = _statement(text, match, start)
        if statement is None:
            continue
        comment = Comment(statement, match.span(1), (start, match.end()))
        if isinstance(statement, EdgeStatement):
            ends, ordinal = (statement.source, statement.target), _ORDINAL.search(match[1])
            ends = ends if ends in links else (statement.target, statement.source)
            comment = comment._replace(ends=ends, ordinal=int(ordinal[1]) if ordinal else None)
            is_idle = len(links.get(ends, ())) < (comment.ordinal or 1)
        else:
            is_idle = statement.name not in diagram.nodes
        if is_idle:
            idle.append(match[1].strip())
            continue
        comments.append(comment)
        for field in sorted(statement.stated().keys() - (OF_LINKS if comment.ends else OF_VERTICES)):
            diagram.leave_out(f"{shown(field)} in a comment")
    if idle:
        note(f"A “%% windrose:” comment that names nothing in the diagram was ignored: {a_few(idle)}.")
    return comments, links


def _statement(text: str, comment: re.Match[str], line_start: int) -> EdgeStatement | VertexStatement | None:
    try:
        statement = parse_line(comment[1])
        if statement is None or isinstance(statement, EdgeStatement | VertexStatement):
            return statement
        raise InputError("Expected an edge and its direction, as in “%% windrose: a -> b E”.")
    except InputError as error:
        column = comment.start(1) - line_start + (error.column or 1)
        raise InputError(error.message, text.count("\n", 0, line_start) + 1, column) from None
