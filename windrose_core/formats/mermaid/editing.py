"""Changes written into the user's own Mermaid: in its syntax where it has any, and else in a comment.

Each step parses the text afresh, so that its offsets hold.
"""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from windrose_core.errors import InputError
from windrose_core.formats.common.messages import shown
from windrose_core.formats.common.statements import EdgeStatement, VertexStatement, replace_statement
from windrose_core.formats.mermaid.architecture import sides_for
from windrose_core.formats.mermaid.diagram import Link, Span, Step, Written
from windrose_core.formats.mermaid.labels import escaped
from windrose_core.formats.mermaid.reader import link_style, node_style, parse_diagram
from windrose_core.formats.mermaid.steering import PREFIX, Comment, as_typed, links_by_ends, read_comments
from windrose_core.formats.mermaid.styles import NEUTRAL, Style, declarations, has_no_line
from windrose_core.model.directions import opposite

Splice = tuple[Span, str]

_PROPERTIES = {"color": "stroke", "fill": "fill", "dashed": "stroke-dasharray"}
_DASHES = "5 5"
_ENDS_A_LABEL = {"flowchart": "", "states": ";:", "architecture": "[]"}


def edit_edge(text: str, index: int, changes: Mapping[str, Any]) -> str:
    """`index` counts the links as written, and `changes` are by the names of an Edge's fields."""
    source = _Source(text)
    link, in_comment = source.diagram.links[index], {}
    for key, value in changes.items():
        if key == "label" and link.label_at:
            text, value = _with_link_label(_Source(text), index, value or ""), None
        elif key == "direction" and link.sides_at:
            text, value = _with_sides(_Source(text), index, value)
        elif key in ("color", "dashed") and source.parser == "flowchart":
            text, value = _with_style(_Source(text), index, key, value), None
        if key in ("direction", "locked", "label", "color", "dashed"):
            in_comment[key] = value
    return _with_link_comment(_Source(text), index, in_comment)


def edit_vertex(text: str, name: str, changes: Mapping[str, Any]) -> str:
    source = _Source(text)
    in_comment: dict[str, Any] = {}
    if name not in source.diagram.nodes:
        raise InputError(f"The diagram has no node {shown(name)}.")
    has_styles = source.parser == "flowchart" or (source.parser == "states" and re.fullmatch(r"(?a)\w+", name))
    for key, value in changes.items():
        if key == "label":
            text = _with_node_label(_Source(text), name, value)
        elif key in _PROPERTIES and has_styles:
            text, in_comment[key] = _with_style(_Source(text), name, key, value), None
        elif key in (*_PROPERTIES, "shape", "side"):
            in_comment[key] = value
    source = _Source(text)
    own = [each for each in source.comments if getattr(each.statement, "name", None) == name]
    return source.restated(own, in_comment, VertexStatement(name), "", source.last_line)


class _Source:
    """A text with what it says, and ways to write to it."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.diagram, self.opening = parse_diagram(text)
        self.parser = self.opening.parser or ""
        self.comments = read_comments(text, (0, self.opening.end), self.diagram, lambda _: None)[0]
        self.last_line = len(text[: self.opening.end].rstrip())

    def spliced(self, splices: Iterable[Splice]) -> str:
        parts: list[str] = []
        at = 0
        for (start, end), new in sorted(splices):
            parts += self.text[at:start], new
            at = end
        return "".join(parts) + self.text[at:]

    def indent(self, offset: int) -> str:
        line = self.text[self.text.rfind("\n", 0, offset) + 1 : offset]
        return line[: len(line) - len(line.lstrip())]

    def line_after(self, offset: int, line: str) -> Splice:
        end = self.text.find("\n", offset)
        end = len(self.text) if end < 0 else end
        return (end, end), f"\n{self.indent(offset)}{line}"

    def removal(self, span: Span) -> Splice:
        """Of a statement, with its line if it has that to itself."""
        start, line_start = span[0], self.text.rfind("\n", 0, span[0]) + 1
        end = len(self.text) - len(self.text[span[1] :].lstrip(" \t;"))
        if self.text[line_start:start].strip() or self.text[end : end + 1] not in ("\n", ""):
            return (start, end), ""
        return ((line_start - 1, end) if line_start else (0, end + 1)), ""

    def labelled(self, written: Written, label: str) -> Splice:
        before, _, after = written.form.rpartition("{}")
        return written.span, before + escaped(label, _ENDS_A_LABEL[self.parser]) + after if label else written.without

    def restated(
        self, own: list[Comment], changes: Mapping[str, Any], new: EdgeStatement | VertexStatement, mark: str, at: int
    ) -> str:
        """The changes go into the last of these comments and out of the others, or else into `new`, below `at`."""
        if not own:
            line = PREFIX + _as_typed(str(new.having(**changes))) + mark
            return self.spliced([self.line_after(at, line)]) if any(changes.values()) else self.text
        splices = []
        for comment in own:
            statement, before = comment.statement, str(comment.statement)
            said = dict(changes) if comment is own[-1] else dict.fromkeys(changes)
            if said.get("direction") and comment.is_reversed:
                said["direction"] = opposite(changes["direction"])
            if str(statement.having(**said)) == before:
                continue
            if statement.stated() or getattr(statement, "direction", None):
                splices.append((comment.span, _as_typed(replace_statement(self.text[slice(*comment.span)], statement))))
            else:
                splices.append(self.removal(comment.line))
        return self.spliced(splices)


def _as_typed(line: str) -> str:
    return re.sub(r'\A"\[\*\]"|(?<=-> )"\[\*\]"', "[*]", line)


def _with_link_comment(source: _Source, index: int, changes: Mapping[str, Any]) -> str:
    diagram, links = source.diagram, links_by_ends(source.diagram)

    def naming(index: int) -> tuple[EdgeStatement, str]:
        """The statement and the mark that name this link alone."""
        ends = diagram.links[index].source, diagram.links[index].target
        typed = as_typed(diagram, ends)
        mark = f" #{links[ends].index(index) + 1}" if len(links[ends]) > 1 else ""
        return EdgeStatement(*(typed if links[typed] == links[ends] else ends)), mark

    own = []
    for comment in source.comments:
        named = links[comment.ends] if comment.ends else []
        named = [named[comment.ordinal - 1]] if comment.ordinal else named
        if named == [index]:
            own.append(comment)
        elif index in named and any(getattr(comment.statement, key) for key, value in changes.items() if not value):
            # Only to take something back must a comment on several links become one for each.
            statement = comment.statement
            assert isinstance(statement, EdgeStatement)
            direction = opposite(statement.direction or 0) if comment.is_reversed else statement.direction
            lines = [
                PREFIX + _as_typed(str(each.having(direction=direction, **statement.stated()))) + mark
                for each, mark in map(naming, named)
            ]
            return _with_link_comment(_Source(_moved_first(source, comment, lines)), index, changes)
    own.sort(key=lambda comment: comment.ordinal or 0)
    return source.restated(own, changes, *naming(index), diagram.links[index].end)


def _moved_first(source: _Source, comment: Comment, lines: list[str]) -> str:
    """These lines in place of the comment. Those on single links overruled it, so they must still come later."""
    singles = [each.line[0] for each in source.comments if each.ordinal and each.ends == comment.ends]
    at = min([comment.line[0], *singles])
    new = "\n".join(source.indent(comment.span[0]) + line for line in lines)
    if at == comment.line[0]:
        return source.spliced([(comment.line, new)])
    return source.spliced([((at, at), new + "\n"), source.removal(comment.line)])


def _with_sides(source: _Source, index: int, direction: int | None) -> tuple[str, int | None]:
    """The text, and the direction if no sides can state it."""
    offsets = source.diagram.links[index].sides_at
    assert offsets
    if not direction:
        raise InputError("An architecture diagram has no flow: each edge has a direction, by its sides.")
    if sides := sides_for(direction, source.text[offsets[0]]):
        return source.spliced(((at, at + 1), side) for at, side in zip(offsets, sides)), None
    return source.text, direction


def _with_link_label(source: _Source, index: int, label: str) -> str:
    link = source.diagram.links[index]
    if link.label == label or link.label_at is None:
        return source.text
    if link.step and len(link.step.sources) * len(link.step.targets) > 1:
        return _with_link_label(_Source(_one_link_a_line(source, link, link.step)), index, label)
    return source.spliced([source.labelled(link.label_at, label)])


def _one_link_a_line(source: _Source, link: Link, step: Step) -> str:
    """`a --> b & c` shares one label, so it is taken apart. The links keep their order, and so their numbers."""
    assert link.label_at
    text, arrow = source.text, source.text[slice(*link.label_at.span)]
    lines = [f"{start} {arrow} {end}" for start in step.sources for end in step.targets]
    if step.name:
        lines[-len(step.targets)] = f"{step.sources[-1]} {step.name}@{arrow} {step.targets[0]}"
    steps = [each.step for each in source.diagram.links if each.step]

    def says_only(names: list[str], span: Span) -> bool:
        return text[slice(*span)].replace(" ", "") == "&".join(names)

    # The nodes at either end stay as they are if they have shapes, or the chain goes on from them.
    keeps_start = not says_only(step.sources, step.before) or any(each.after == step.before for each in steps)
    keeps_end = not says_only(step.targets, step.after) or any(each.before == step.after for each in steps)
    keeps_start |= len(step.sources) > 1  # which keeps the order in which nodes are first mentioned
    span = step.before[keeps_start], step.after[not keeps_end]
    lines = [""] * keeps_start + lines + [""] * keeps_end
    return source.spliced([(span, f"\n{source.indent(step.before[0])}".join(lines))])


def _with_node_label(source: _Source, name: str, label: str | None) -> str:
    node = source.diagram.nodes[name]
    if label == node.label:
        return source.text
    if node.is_textless:
        raise InputError(f"Mermaid shows no label on {shown(name)}.")
    if label is None and (source.parser == "flowchart" or name in source.diagram.notes):
        label = name
    label = "\xa0" if label == "" else label  # Mermaid takes no empty label
    if not node.labels_at:
        line = f'{name}["{{}}"]' if source.parser == "flowchart" else f"{name} : {{}}"
        new = source.labelled(Written((0, 0), line), label or "")[1]
        return source.spliced([source.line_after(source.last_line, new)]) if label else source.text
    first, *others = node.labels_at
    return source.spliced([source.labelled(first, label or ""), *(source.labelled(other, "") for other in others)])


def _with_style(source: _Source, subject: str | int, key: str, value: str | bool | None) -> str:
    """`subject` is the name of a node or the number of a link."""
    name, css = _PROPERTIES[key], _DASHES if value is True else value or None
    edited = _Source(_declared(source, subject, name, css))
    if css and name == "stroke" and has_no_line(_style(edited, subject)):
        return _declared(edited, subject, "stroke-width", "1px")
    is_same = list(edited.diagram.nodes) == list(source.diagram.nodes)  # `style` may have been a node's first mention
    if css or (is_same and name not in _style(edited, subject)):
        return edited.text
    return _declared(source, subject, name, NEUTRAL[name])  # to overrule a class or a default


def _style(source: _Source, subject: str | int) -> Style:
    diagram = source.diagram
    if isinstance(subject, int):
        return link_style(diagram, diagram.links[subject])
    return node_style(diagram, diagram.nodes[subject])


def _declared(source: _Source, subject: str | int, name: str, value: str | None) -> str:
    """The subject's last styling gets this declaration. If it has other subjects too, a new one follows."""
    keyword = "linkStyle" if isinstance(subject, int) else "style"
    stylings = [each for each in source.diagram.stylings if each.keyword == keyword and str(subject) in each.subjects]
    last = stylings[-1] if stylings else None
    before = dict(declarations(source.text[slice(*last.declarations)])) if last else {}
    if before.get(name) == value:
        return source.text
    css = ",".join(f"{key}:{each}" for key, each in (before | {name: value}).items() if each)
    if last is None or len(last.subjects) > 1:
        line = f"{keyword} {subject} {css or f'{name}:{NEUTRAL[name]}'}"
        return source.spliced([source.line_after(last.span[1] if last else source.last_line, line)])
    return source.spliced([(last.declarations, css) if css else source.removal(last.span)])
