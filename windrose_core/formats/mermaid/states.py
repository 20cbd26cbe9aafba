"""The parser of `stateDiagram` and `stateDiagram-v2`."""

import re
from dataclasses import dataclass

from windrose_core.formats.common import limits
from windrose_core.formats.mermaid.diagram import FLOWS, Diagram, Link, Node, Styling, Written
from windrose_core.formats.mermaid.scanner import Scanner
from windrose_core.formats.mermaid.styles import read_style
from windrose_core.instance import VertexShape

_GAP = re.compile(r"(?>(?:\s++|(?:%%|#(?!\w++;)).*+)*)")
_KEYWORD = re.compile(r"(?i)(state|note|classDef|class|style|click|scale)[ \t]++(?!-->|:)")
_DIRECTION = re.compile(r"(?i)direction\s++(TB|TD|BT|LR|RL).*+")
_HIDE = re.compile(r"(?i)hide empty description\b")
_OPEN, _CLOSE, _DIVIDER = re.compile(r"\s*+\{"), re.compile(r"\}"), re.compile(r"--(?!>)")
_ID = r"(?>(?:[^\s:{}%-]++|%(?!%))+)"
_STATE = re.compile(rf"[ \t]*+(\[\*\]|{_ID})(?:[ \t]*+:::[ \t]*+({_ID}))?")
_ARROW = re.compile(r"\s*+-->\s*+")
_DESCRIPTION = re.compile(r"[ \t]*+:((?>(?:#\w++;|[^\n;])*))")
_PSEUDO = re.compile(r"(?i)([^\s<\[{]++)[ \t]*+(?:<<|\[\[)(fork|join|choice)(?:>>|\]\])")
_DESCRIBED = re.compile(r'"([^"]*+)"')
_AS = re.compile(r"(?i)\s*+as\s++(?=[^\s:{])")
_NAME = re.compile(r"(?>(?:[^\s:{}%]++|%(?!%))+)")
_CLASS = re.compile(rf":::({_ID})")
_SIDE = re.compile(r"(?i)(?:left|right) of\b")
_FLOATING_NOTE = re.compile(r'(?i)"[^"]*+"\s*+as\b.*+')
_END_NOTE = re.compile(r"(?im)^[ \t]*+end note\b")
_LIST = re.compile(r"((?>(?:[^\s,]++|,[ \t]*+)+))[ \t]*+")
_REST = re.compile(r".*+")
_LINE_END = re.compile(r"[ \t]*+(?=\n|%%|#|\}|\Z)")
_SHAPES: dict[str, VertexShape] = {"fork": "bar", "join": "bar", "choice": "diamond"}


@dataclass
class _Block:
    """The statements in the braces of a composite state."""

    start: int
    composite: Node
    scope: Node  # the composite, or its current region
    has_divider: bool = False
    is_empty: bool = True  # since the last divider


def parse(scanner: Scanner) -> Diagram:
    """That a block has regions shows only after the first of them, so a text with any is read twice."""
    start, parser = scanner.at, _Parser(scanner, set())
    diagram = parser.parse()
    if not parser.divided:
        return diagram
    scanner.at = start
    return _Parser(scanner, parser.divided).parse()


class _Parser:
    def __init__(self, scanner: Scanner, divided: set[int]) -> None:
        self.scanner = scanner
        self.divided = divided  # the starts of the blocks that have regions
        self.diagram = Diagram()
        self.open: list[_Block] = []
        self.counts: dict[str, int] = {}
        self.descriptions: dict[str, list[str]] = {}
        self.dressed: dict[str, Node] = {}  # `class` and `style` may name a state that comes later, or never

    def parse(self) -> Diagram:
        scanner, diagram = self.scanner, self.diagram
        while scanner.has_more(_GAP):
            if self.open and scanner.take(_CLOSE):
                block = self.open.pop()
                if block.has_divider and not block.is_empty:
                    self.divided.add(block.start)
            elif self.open and scanner.take(_DIVIDER):
                self.open[-1].has_divider = self.open[-1].is_empty = True
                self._next_region(self.open[-1])
            else:
                self._statement()
        if self.open:
            raise scanner.error("Expected a “}” to close the state that starts here.", self.open[-1].start)
        for name, lines in self.descriptions.items():
            diagram.nodes[name].label = "\n".join(lines)
        for name, dressed in self.dressed.items():
            if node := diagram.nodes.get(name):
                node.classes, node.style = node.classes + dressed.classes, dressed.style
        for note, state in diagram.notes.items():
            diagram.nodes[note].parent = diagram.nodes[state].parent
        holders = {node.parent for node in diagram.nodes.values()}
        diagram.nodes = {name: node for name, node in diagram.nodes.items() if name in holders or not node.is_region}
        return diagram

    def _statement(self) -> None:
        scanner, start = self.scanner, self.scanner.at
        if self.open:
            self.open[-1].is_empty = False
        if direction := scanner.take(_DIRECTION):
            (self.open[-1].scope if self.open else self.diagram).flow = FLOWS[direction[1].upper()]
        elif scanner.take_accessibility():
            self.diagram.leave_out("the description for screen readers")
        elif found := scanner.take(_KEYWORD):
            keyword = found[1].lower()
            if keyword == "state":
                self._declaration(start)
            elif keyword == "note":
                self._note(start)
            elif keyword in ("click", "scale"):
                scanner.take(_REST)
                self.diagram.leave_out("click actions" if keyword == "click" else "the scale")
            else:
                self._styling(keyword, start)
        elif not scanner.take(_HIDE):
            self._transition()

    def _mention(self, name: str, shape: VertexShape = "rounded") -> Node:
        """A state lies in the last composite that mentions it."""
        node = self.diagram.node(name, shape)
        if self.open:
            self.diagram.put(node, self.open[-1].scope.name)
        return node

    def _state(self, is_target: bool, what: str) -> Node:
        found = self.scanner.need(_STATE, what)
        if found[1] == "[*]":
            scope = f" of {self.open[-1].scope.name}" if self.open else ""
            name = f"[end{scope}]" if is_target else f"[start{scope}]"
            node = self._mention(name, "doublecircle" if is_target else "point")
            node.is_textless = True
            self.diagram.terminals.add(name)
        else:
            node = self._mention(found[1])
        if found[2]:
            node.classes.append(found[2])
        return node

    def _transition(self) -> None:
        """a --> b : label, or a : description, or a alone"""
        scanner = self.scanner
        source = self._state(False, "a state, or a transition such as “a --> b”")
        if scanner.text.startswith("-", scanner.at) and not scanner.text.startswith("--", scanner.at):
            raise scanner.expected("“-->”", 'A name has no “-”: write state "a-b" as ab.')
        if not scanner.take(_ARROW):
            self._take_description(source)
            return
        target = self._state(True, "the state that the transition leads to")
        end, text = scanner.at, scanner.take(_DESCRIPTION)
        label = self.diagram.plain(text[1]) if text else ""
        self.diagram.add_link(Link(source.name, target.name, scanner.at, self._after_colon(end, scanner.at), label))

    def _take_description(self, node: Node) -> None:
        if text := self.scanner.take(_DESCRIPTION):
            self._describe(node, text[1], self._after_colon(*text.span()))

    def _after_colon(self, start: int, end: int) -> Written:
        """A “;” ends the text, but would join the name before it."""
        return Written((start, end), " : {}", " " if self.scanner.text.startswith(";", end) else "")

    def _describe(self, node: Node, text: str, written: Written) -> None:
        node.labels_at.append(written)
        if text.strip():
            self.descriptions.setdefault(node.name, []).append(self.diagram.plain(text))

    def _declaration(self, start: int) -> None:
        """state a <<fork>>, or state "Description" as a, or state a {"""
        scanner = self.scanner
        if pseudo := scanner.take(_PSEUDO):
            is_new = pseudo[1] not in self.diagram.nodes  # Mermaid keeps the shape of the first mention
            node = self._mention(pseudo[1], _SHAPES[pseudo[2].lower()])
            node.is_textless |= is_new
            return
        if described := scanner.take(_DESCRIBED):
            scanner.need(_AS, "“as” and the state's name")
        name = scanner.need(_NAME, "the state's name")[0]
        end = scanner.at
        if styled := scanner.take(_CLASS):
            self._mention(name).classes.append(styled[1])
        is_composite = scanner.take(_OPEN)
        if described:
            without = f"state {name}" if is_composite else name
            self._describe(self._mention(name), described[1], Written((start, end), f'state "{{}}" as {name}', without))
        if is_composite:
            self._open_block(self._mention(name), start)
        elif described:
            self._take_description(self.diagram.nodes[name])
        elif not scanner.take(_DESCRIPTION):  # Mermaid draws nothing for these
            scanner.need(_LINE_END, "“{”", 'A name of several words is written state "Two words" as name.')

    def _open_block(self, composite: Node, start: int) -> None:
        if len(self.open) >= limits.MAX_DEPTH:
            raise self.scanner.error(limits.TOO_DEEP, start)
        composite.is_frame = True
        self.open.append(_Block(start, composite, composite))
        self._next_region(self.open[-1])

    def _next_region(self, block: _Block) -> None:
        if block.start in self.divided:
            block.scope = region = self.diagram.node(self._numbered(f"region {{}} of {block.composite.name}"))
            region.is_frame = region.is_region = True
            region.label, region.parent = "", block.composite.name

    def _numbered(self, pattern: str) -> str:
        """A name that no state has, since it holds spaces."""
        self.counts[pattern] = self.counts.get(pattern, 0) + 1
        return pattern.replace("{}", str(self.counts[pattern]), 1)

    def _note(self, start: int) -> None:
        scanner, diagram = self.scanner, self.diagram
        if scanner.take(_FLOATING_NOTE):
            diagram.leave_out("notes on no state")
            return
        scanner.need(_SIDE, "“left of” or “right of”")
        state = self._state(False, "the state that the note is about")
        if line := scanner.take(_DESCRIPTION):
            text, written = line[1], Written(line.span(), " : {}")
        elif end := _END_NOTE.search(scanner.text, scanner.at):
            text, written = scanner.text[scanner.at : end.start()], Written((scanner.at, end.end()), " : {}")
            scanner.at = end.end()
        else:
            raise scanner.error("Expected an “end note” for the note that starts here.", start)
        note = diagram.node(self._numbered(f"note {{}} on {state.name}"), "note")
        note.label, note.labels_at = diagram.plain(text), [written]
        diagram.notes[note.name] = state.name
        diagram.add_link(Link(state.name, note.name, scanner.at, heads="none", stroke="dotted"))

    def _styling(self, keyword: str, start: int) -> None:
        diagram = self.diagram
        names = [name.strip() for name in self.scanner.need(_LIST, "a name")[1].split(",")]
        rest = self.scanner.need(_REST, "a style")
        style, class_name = {} if keyword == "class" else read_style(rest[0], diagram.leave_out), rest[0].strip("; \t")
        for name in names:
            if keyword == "classdef":
                diagram.classes.setdefault(name, {}).update(style)
            elif keyword == "class":
                self.dressed.setdefault(name, Node(name)).classes.append(class_name)
            else:
                self.dressed.setdefault(name, Node(name)).style = style
        if keyword == "style":
            diagram.stylings.append(Styling(keyword, names, (start, rest.end()), rest.span()))
