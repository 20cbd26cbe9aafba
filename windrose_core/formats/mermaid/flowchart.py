"""The parser of `flowchart` and `graph`.

Where Mermaid reads a text, this reads the same. It also takes a little that Mermaid refuses, such as a comment at the
end of a line.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from windrose_core.formats.common import limits
from windrose_core.formats.common.messages import shown
from windrose_core.formats.mermaid.diagram import FLOWS, Diagram, Link, Node, Span, Step, Styling, Written
from windrose_core.formats.mermaid.scanner import Scanner
from windrose_core.formats.mermaid.shapes import BRACKETS, NEAREST_SHAPES, SAME_SHAPES, WITHOUT_TEXT
from windrose_core.formats.mermaid.styles import Style, read_style
from windrose_core.instance import Heads

_FLOWS = FLOWS | {"BR": "S", "v": "S", "^": "N", ">": "E", "<": "W"}
_HEADER = re.compile(r"[ \t]*+(TB|TD|BT|LR|RL|BR|[v^><])?(?=[\s;]|%%|\Z)")
_GAP = re.compile(r"(?>(?:[\s;]++|%%.*+)*)")
_END = re.compile(r"[^\S\n]*+(?=[;\n]|%%|\Z)")
_KEYWORD = re.compile(
    r"(subgraph|end)(?=[\s;\"]|%%|\Z)|(style|linkStyle|classDef|class|click)[ \t]++(?![-=~&]{2}|-\.|& )"
    r"|(direction)[ \t]++(?=TB|TD|BT|LR|RL)"
)
_REST = re.compile(r'(?>(?:[^;\n"%]++|"[^"]*+"|%(?!%))*)')
_LIST = re.compile(r"((?>(?:[^\s;,]++|,[ \t]*+)+))[ \t]*+")

_LETTER = r"[\w!#$&'*+.`?\\/,]++|[^\x00-\x7f\s]|%(?!%)|:(?!::)|-(?![-.>])|=(?!=)"
_NAME = re.compile(rf'(?!&\s)(?:{_LETTER})(?>(?:{_LETTER}|")*)')
_AND = re.compile(r"[ \t]*+&[ \t]*+")
_CLASS = re.compile(rf":::((?>(?:{_LETTER})+))")
_BRACKET = re.compile(r"[\[({>]")
_PROPERTIES = re.compile(r"\[\|\w++:\w++\|")
_QUOTED = r'\s*+"[^"]*+"'
_TEXT = re.compile(rf'(?>(?:{_QUOTED})?)[^\[\](){{}}|"]*+')
_SLANTED_TEXT = re.compile(rf"(?>(?:{_QUOTED})?)(?>(?:[^\[\](){{}}/\\]++|[/\\](?!\]))*)")
_ELLIPSE_TEXT = re.compile(rf"(?>(?:{_QUOTED})?)(?>(?:[^\[\](){{}}-]++|-(?!\)))*)")
_TEXTS = {"[/": _SLANTED_TEXT, "[\\": _SLANTED_TEXT, "(-": _ELLIPSE_TEXT}
_QUOTE_IT = 'A label with brackets or “|” needs quotes, as in a["f(x)"], and a quote within it is written #quot;.'
_SUBGRAPH = re.compile(r'[ \t]*+((?>(?:"[^"]*+"|#\w++;|%(?!%)|[^\[\n;"%])*))')

_DATA = re.compile(r'@\{((?>(?:"[^"]*+"|[^"}]++)*))(\}?)')
_ENTRY = re.compile(r"""[\s,]*+["']?([\w-]++)["']?[ \t]*+:[ \t]*+""")
_QUOTED_VALUE = r"""\s*+"[^"]*+"|'(?>(?:[^']|'')*)'"""
_INLINE_VALUE = re.compile(rf"{_QUOTED_VALUE}|[^,]*+")
_LINE_VALUE = re.compile(rf"{_QUOTED_VALUE}|[|>][-+]?(?>(?:\n(?![ \t]*+\w++:).*+)+)|.*+")
_DATA_LEFT_OUT = {"icon": "icons", "img": "images", "animate": "animations", "animation": "animations"}

_LINK = re.compile(
    r"\s*+(?:(?P<name>[^\s\"\[\](){}|@;]{1,200}+)@(?![{\"])\s*+)?"
    r"(?:(?P<whole>[xo<]?(?:--+[-xo>]|==+[=xo>]|-?\.++-[xo>]?)|~~~++)|(?P<start>[xo<]?(?:--|==|-\.)))"
)
# By the last character of a link's start: its label, and its end.
_LABELLED = {
    "-": (re.compile(r'(?>(?:"[^"]*+"|[^"-]++|-(?!-))*)'), re.compile(r"--+[-xo>]"), "-->"),
    "=": (re.compile(r'(?>(?:"[^"]*+"|[^"=]++|=(?!=))*)'), re.compile(r"==+[=xo>]"), "==>"),
    ".": (re.compile(r'(?>(?:"[^"]*+"|[^".-]++|-(?!\.++-)|\.++(?!-))*)'), re.compile(r"-?\.++-[xo>]?"), ".->"),
}
_PIPE = re.compile(r"\s*+\|")
_CLOSING_PIPE = re.compile(r"\|")
_SPACE = re.compile(r"\s*+")
_TWINS = {">": "<", "x": "x", "o": "o"}


class _Subgraph(NamedTuple):
    """One that is still open. It gets its number, and so perhaps its name, only at its end."""

    start: int
    name: str | None
    title: str
    title_span: Span  # the whole statement, if it has no name
    listed: dict[str, None]
    flows: list[str]


def parse(scanner: Scanner) -> Diagram:
    return _Parser(scanner).parse()


class _Parser:
    def __init__(self, scanner: Scanner) -> None:
        self.scanner = scanner
        self.diagram = Diagram()
        self.open: list[_Subgraph] = []
        self.closed = 0
        self.owners: dict[str, str] = {}  # a node belongs to the first subgraph to end that lists it
        self.named_links: dict[str, Link] = {}

    def parse(self) -> Diagram:
        scanner, diagram = self.scanner, self.diagram
        diagram.flow = _FLOWS[scanner.need(_HEADER, "a direction (TD, TB, BT, LR or RL)")[1] or "TB"]
        while scanner.has_more(_GAP):
            if keyword := scanner.take(_KEYWORD):
                self._statement(keyword[keyword.lastindex or 0], keyword.start())
            elif scanner.take_accessibility():
                diagram.leave_out("the description for screen readers")
            else:
                self._chain()
        if self.open:
            raise scanner.error("Expected an “end” for the subgraph that starts here.", self.open[-1].start)
        for name, owner in reversed(self.owners.items()):
            diagram.put(diagram.nodes[name], owner)
        for node in diagram.nodes.values():
            node.is_textless &= not node.is_frame
        return diagram

    def _statement(self, keyword: str, start: int) -> None:
        if keyword == "subgraph":
            self._open_subgraph(start)
        elif keyword == "end":
            self._close_subgraph(start)
        elif keyword == "direction":
            flow = FLOWS[self.scanner.need(_REST, "a direction")[0][:2]]
            if self.open:  # elsewhere Mermaid ignores it
                self.open[-1].flows.append(flow)
        elif keyword == "click":
            self.scanner.take(_REST)
            self.diagram.leave_out("click actions")
        else:
            self._styling(keyword, start)

    def _open_subgraph(self, start: int) -> None:
        scanner = self.scanner
        if len(self.open) >= limits.MAX_DEPTH:
            raise scanner.error(limits.TOO_DEEP, start)
        head = scanner.need(_SUBGRAPH, "a name")
        name: str | None = _unquoted(head[1])
        if scanner.text.startswith("[", scanner.at):
            opened = scanner.at
            title = self._bracketed(("[",))[1]
            title_span = opened if name else start, scanner.at
        else:
            title, end = name or "", head.start(1) + len(head[1].rstrip())
            if len(title.split()) == 1 and title[0] != "`":
                title_span = end, end
            else:
                name, title_span = None, (start, end)
        scanner.need(_END, "the end of the line")
        self.open.append(_Subgraph(start, name or None, self.diagram.plain(title), title_span, {}, []))

    def _close_subgraph(self, start: int) -> None:
        if not self.open:
            raise self.scanner.error("This “end” closes no subgraph.", start)
        subgraph = self.open.pop()
        frame = self.diagram.node(subgraph.name or f"subGraph{self.closed}")
        self.closed += 1
        if not frame.is_frame:
            title_at = Written(subgraph.title_span, ("" if subgraph.name else f"subgraph {frame.name}") + '["{}"]')
            frame.is_frame, frame.label, frame.labels_at = True, subgraph.title, [title_at]
            frame.flow = subgraph.flows[-1] if subgraph.flows else None
        for name in subgraph.listed:
            if name != frame.name:
                self.owners.setdefault(name, frame.name)
        if self.open:
            self.open[-1].listed[frame.name] = None

    def _styling(self, keyword: str, start: int) -> None:
        scanner, diagram = self.scanner, self.diagram
        listed = scanner.need(_LIST, "a number" if keyword == "linkStyle" else "a name")
        subjects = [listed[1]] if keyword == "style" else [subject.strip() for subject in listed[1].split(",")]
        rest = scanner.need(_REST, "a style")
        if not rest[0].strip():
            raise scanner.expected("the name of a class" if keyword == "class" else "a style such as “fill:gold”")
        if keyword == "class":
            for name in subjects:
                self._add_class(name, rest[0].strip())
            return
        css = re.sub(r"^interpolate\s++\S++", "", rest[0])
        style = read_style(css, diagram.leave_out)
        if keyword == "classDef":
            for name in subjects:
                diagram.classes.setdefault(name, {}).update(style)
            return
        if keyword == "style" and subjects[0] not in self.named_links:
            diagram.node(subjects[0], "box").style.update(style)
        elif keyword == "linkStyle" and css.strip():
            self._style_links(subjects, style, listed.start())
        else:
            return
        diagram.stylings.append(Styling(keyword, subjects, (start, rest.end()), (rest.end() - len(css), rest.end())))

    def _add_class(self, name: str, class_name: str) -> None:
        if name in self.named_links:
            self.named_links[name].classes.append(class_name)
        elif name in self.diagram.nodes:
            self.diagram.nodes[name].classes.append(class_name)

    def _style_links(self, numbers: list[str], style: Style, offset: int) -> None:
        links = self.diagram.links
        for number in numbers:
            if number == "default":
                self.diagram.link_style = style
            elif re.fullmatch("[0-9]{1,9}", number) and int(number) < len(links):
                links[int(number)].style = style
            else:
                there = f"Those above it are numbered 0 to {len(links) - 1}." if links else "There is none above it."
                raise self.scanner.error(f"No link has the number {shown(number)}. {there}", offset)

    def _chain(self) -> None:
        """a & b --> c -- label --> d"""
        scanner = self.scanner
        sources, before = self._nodes()
        while found := scanner.take(_LINK):
            arrow, label, label_at = self._link(found)
            targets, after = self._nodes()
            self._join(Step(sources, targets, before, after, arrow, found["name"]), label, label_at)
            sources, before = targets, after
        scanner.need(_END, "a link such as “-->”, or the end of the line")

    def _link(self, found: re.Match[str]) -> tuple[str, str, Written]:
        """The arrow as it is written without a label, the label, and its place."""
        scanner, label = self.scanner, ""
        if arrow := found["whole"]:
            start = found.start("whole")
            if scanner.take(_PIPE):
                label = scanner.need(_TEXT, "a label")[0]
                scanner.need(_CLOSING_PIPE, "a “|” after the label", _QUOTE_IT)
        else:
            start, opening = found.start("start"), found["start"]
            text, ending, example = _LABELLED[opening[-1]]
            label = scanner.need(text, "a label")[0]
            if not (end := scanner.take(ending)):
                raise scanner.error(f"Expected the link that starts here to end, as with “{example}”.", start)
            tail = opening[:-2]
            if tail and label.endswith(" " + tail):
                label = label[:-1]
            arrow = tail + ("-" if end[0][0] == "." else "") + end[0]
        label = self.diagram.plain(_unquoted(label)) if label else ""
        end_of_link = scanner.at
        gap = scanner.source[slice(*scanner.need(_SPACE, "a node").span())]
        if "\n" in gap:  # Mermaid takes no line break after a label in pipes
            return arrow, label, Written((start, scanner.at), arrow + gap + '|"{}"| ', arrow + gap)
        without = arrow if gap else arrow + " "  # `---` would take the o of “oven”
        return arrow, label, Written((start, end_of_link), arrow + '|"{}"|', without)

    def _join(self, step: Step, label: str, label_at: Written) -> None:
        diagram, arrow = self.diagram, step.arrow
        limits.check_counts(edges=len(diagram.links) + len(step.sources) * len(step.targets))
        twin = _TWINS.get(arrow[-1])
        heads: Heads = "none" if twin is None else "both" if arrow[0] == twin else "target"
        stroke = "dotted" if "." in arrow else "thick" if "=" in arrow else "hidden" if "~" in arrow else None
        if arrow[-1] in "xo":
            diagram.leave_out("circles and crosses as arrowheads")
        if len(arrow) > 3 and len(arrow.lstrip("<xo").replace("-.", ".").replace("->", ">")) > 3:
            diagram.leave_out("the lengths of links")
        diagram.links += [
            Link(source, target, step.after[1], label_at, label, heads, stroke, step=step)
            for source in step.sources
            for target in step.targets
        ]
        if step.name and step.sources and step.targets:
            self.named_links.setdefault(step.name, diagram.links[-len(step.targets)])

    def _nodes(self) -> tuple[list[str], Span]:
        start, names = self.scanner.at, self._node()
        while self.scanner.take(_AND):
            names += self._node()
        return names, (start, self.scanner.at)

    def _node(self) -> list[str]:
        """Its name; none if it is the name of a link."""
        scanner = self.scanner
        found = scanner.need(_NAME, "the name of a node")
        name = found[0]
        if name == "end":
            raise scanner.error("Mermaid keeps “end” for closing a subgraph. Write End, or e[end].", found.start())
        is_link = name in self.named_links
        node = Node(name) if is_link else self.diagram.node(name, "box")
        if _BRACKET.match(scanner.text, scanner.at):
            self._shape_and_label(node)
        elif not node.labels_at:
            node.labels_at = [Written((scanner.at, scanner.at), '["{}"]')]
        while scanner.text.startswith((":::", "@{"), scanner.at):
            if data := scanner.take(_DATA):
                self._data(node, data)
            else:
                node.classes.append(scanner.need(_CLASS, "the name of a class")[1])
        if is_link:
            return []
        if self.open:
            self.open[-1].listed[name] = None
        return [name]

    def _shape_and_label(self, node: Node) -> None:
        text, at = self.scanner.text, self.scanner.at
        if properties := _PROPERTIES.match(text, at):
            self.scanner.at = properties.end() - 1
        shape, label, span = self._bracketed(("|",) if properties else [b for b in BRACKETS if text.startswith(b, at)])
        if not node.is_frame:
            self._set_shape(node, shape)
            node.label, node.labels_at = self.diagram.plain(label), [Written(span, '"{}"')]

    def _bracketed(self, openers: Sequence[str]) -> tuple[str, str, Span]:
        """The shape, the label and its span, by the first of these brackets that is closed."""
        scanner, start = self.scanner, self.scanner.at
        failures = []
        for opener in openers:
            scanner.at = start + len(opener)
            label = scanner.need(_TEXTS.get(opener, _TEXT), "a label")
            closers = BRACKETS.get(opener) or BRACKETS["["]
            for closer, shape in closers.items():
                if scanner.text.startswith(closer, scanner.at):
                    scanner.at += len(closer)
                    return shape, _unquoted(label[0]), label.span()
            failures.append((scanner.at, next(iter(closers))))
        scanner.at, closer = failures[0]
        if scanner.at == len(scanner.text) or scanner.text.find("\n", start, scanner.at) >= 0:
            raise scanner.error(f"Expected a “{closer}” to close the label that starts here.", start)
        raise scanner.expected(f"“{closer}”", _QUOTE_IT)

    def _set_shape(self, node: Node, shape: str) -> None:
        node.shape = SAME_SHAPES.get(shape) or NEAREST_SHAPES.get(shape, "box")
        if shape not in SAME_SHAPES:
            self.diagram.leave_out(f"the shape {shown(shape)}")
        node.is_textless = shape in WITHOUT_TEXT

    def _data(self, node: Node, data: re.Match[str]) -> None:
        """@{ shape: cyl, label: "Store" }, which is YAML: with commas on one line, or an entry a line."""
        scanner, (at, end) = self.scanner, data.span(1)
        if not data[2]:
            raise scanner.error("Expected a “}” to close the “@{” that starts here.", data.start())
        values = _LINE_VALUE if "\n" in data[1] else _INLINE_VALUE
        while (entry := _ENTRY.match(scanner.text, at, end)) and (
            found := values.match(scanner.text, entry.end(), end)
        ):
            key, value, at = entry[1], _yaml_value(found[0]), found.end()
            if key == "shape":
                self._set_shape(node, value)
            elif key == "label" and value and not node.is_frame:
                span = found.start(), found.start() + len(found[0].rstrip())
                node.label, node.labels_at = self.diagram.plain(value), [Written(span, '"{}"')]
            elif key not in ("label", "labelType"):
                self.diagram.leave_out(_DATA_LEFT_OUT.get(key) or f"the setting {shown(key)}")
        if scanner.text[at:end].replace(",", "").strip():
            scanner.at = end - len(scanner.text[at:end].lstrip(", \t\n"))
            raise scanner.expected("an entry such as “shape: rect”")


def _yaml_value(value: str) -> str:
    value = value.strip()
    if len(value) > 1 and value[0] == value[-1] == "'":
        return value[1:-1].replace("''", "'")
    return value.partition("\n")[2] if re.match(r"[|>][-+]?\n", value) else _unquoted(value.removesuffix(","))


def _unquoted(label: str) -> str:
    label = label.strip()
    return label.replace('"', "", 2).strip() if label.startswith('"') else label
