"""The parser of `architecture-beta`, where the sides at which an edge leaves and arrives state its direction."""

import re

from windrose_core.formats.common.messages import shown
from windrose_core.formats.mermaid.diagram import Diagram, Link, Node, Written
from windrose_core.formats.mermaid.scanner import Scanner
from windrose_core.instance import Heads, VertexShape
from windrose_core.model.directions import ANY, EAST, NORTH, SOUTH, WEST, opposite

_GAP = re.compile(r"(?>(?:\s++|%%.*+)*)")
_END = re.compile(r"[^\S\n]*+(?=\n|%%|\Z)")
_KEYWORD = re.compile(r"(group|service|junction|align|title)(?:[ \t]++(?![:{])|(?=\n))")
_NAME = re.compile(r"[ \t]*+(\w(?>(?:-*+\w++)*))")
_QUOTED = r""""(?>(?:[^"\\]|\\.)*)"|'(?>(?:[^'\\]|\\.)*)'"""
_ICON = re.compile(rf"[ \t]*+(?:\(([\w:-]++)\)|({_QUOTED}))")
_LABEL = rf"\[({_QUOTED}|[^\[\]\n]*+)\]"
_TITLE = re.compile(rf"[ \t]*+{_LABEL}")
_IN = re.compile(r"[ \t]++in\b")
_REST = re.compile(r"(?>(?:[^\n%]++|%(?!%))*)")
_AXIS = re.compile(r"(row|column)\b")
_AT_FRAME = re.compile(r"[ \t]*+\{group\}")
_COLON = re.compile(r"[ \t]*+:")
_SIDE = re.compile(r"[ \t]*+([LRTB])")
_LINE = re.compile(rf"[ \t]*+(?P<back>[<>]?)[ \t]*+(?P<line>--|-[ \t]*+{_LABEL}[ \t]*+-)[ \t]*+(?P<on>[<>]?)")
_SIDES = {"L": WEST, "R": EAST, "T": NORTH, "B": SOUTH}
_HEADS: dict[tuple[bool, bool], Heads] = {
    (False, False): "none",
    (False, True): "target",
    (True, False): "source",
    (True, True): "both",
}
_SHAPES: dict[str, VertexShape] = {
    "database": "cylinder",
    "disk": "cylinder",
    "cloud": "stadium",
    "internet": "stadium",
}


def parse(scanner: Scanner) -> Diagram:
    return _Parser(scanner).parse()


def sides_for(direction: int, leaves: str) -> tuple[str, str] | None:
    """The sides that state this direction, if any do. The edge still leaves at the same one where it can."""
    pairs = [(start, end) for start in leaves + "RLTB" for end in _SIDES if start != end]
    return next((pair for pair in pairs if _direction(*pair) == direction), None)


def _direction(leaves: str, arrives: str) -> int:
    """The same side at both ends says nothing of their places."""
    return _SIDES[leaves] & opposite(_SIDES[arrives]) or ANY


class _Parser:
    def __init__(self, scanner: Scanner) -> None:
        self.scanner = scanner
        self.diagram = Diagram(flow=None)
        # Names may be used before they are declared, so they are checked at the end. Each has its offset.
        self.services: dict[str, int] = {}
        self.parents: list[tuple[Node, str, int]] = []

    def parse(self) -> Diagram:
        scanner, nodes = self.scanner, self.diagram.nodes
        while scanner.has_more(_GAP):
            self._statement()
            scanner.need(_END, "the end of the line")
        for node, parent, offset in self.parents:
            if parent not in nodes or not nodes[parent].is_frame:
                raise scanner.error(f"No group is named {shown(parent)}.", offset)
            self.diagram.put(node, parent)
            if node.parent is None:
                raise scanner.error(f"The group {shown(node.name)} would lie within itself.", offset)
        for name, offset in self.services.items():
            if name not in nodes or nodes[name].is_frame:
                raise scanner.error(f"No service or junction is named {shown(name)}.", offset)
        return self.diagram

    def _statement(self) -> None:
        scanner, diagram = self.scanner, self.diagram
        if scanner.take_accessibility():
            diagram.leave_out("the description for screen readers")
        elif not (keyword := scanner.take(_KEYWORD)):
            self._edge()
        elif keyword[1] == "title":
            diagram.title = diagram.plain(scanner.need(_REST, "a title")[0])
        elif keyword[1] == "align":
            self._alignment()
        else:
            self._declaration(keyword[1])

    def _declaration(self, keyword: str) -> None:
        """service db(database)[Store] in cloud"""
        scanner, diagram = self.scanner, self.diagram
        name = scanner.need(_NAME, f"the {keyword}'s name")
        if name[1] in diagram.nodes:
            raise scanner.error(f"The name {shown(name[1])} is already in use.", name.start(1))
        node = diagram.node(name[1], "point" if keyword == "junction" else "box")
        node.is_frame = keyword == "group"
        if keyword == "junction":
            node.is_textless = True
        else:
            icon, end, title = scanner.take(_ICON), scanner.at, scanner.take(_TITLE)
            texts = [self._text(text) for text in (icon and icon[2], title and title[1]) if text]
            node.label, node.labels_at = "\n".join(texts) or None, [Written((end, scanner.at), '["{}"]')]
            if icon and icon[1]:
                node.shape = _SHAPES.get(icon[1], "box")
                diagram.leave_out("icons")
            elif icon:
                node.labels_at.append(Written(icon.span(), ""))
        if scanner.take(_IN):
            parent = scanner.need(_NAME, "the name of a group")
            self.parents.append((node, parent[1], parent.start(1)))

    def _edge(self) -> None:
        """a{group}:R -[label]-> L:b"""
        scanner, sides = self.scanner, "a side (L, R, T or B)"
        source = self._service("“group”, “service”, “junction”, or an edge such as “a:R --> L:b”")
        leaves_frame = bool(scanner.take(_AT_FRAME))
        scanner.need(_COLON, f"“:” and {sides}")
        leaves = scanner.need(_SIDE, sides)
        line = scanner.need(_LINE, "a line such as “--” or “-->”")
        arrives = scanner.need(_SIDE, sides)
        scanner.need(_COLON, "“:” and the name of a service")
        target = self._service("the name of a service")
        at_frames = leaves_frame, bool(scanner.take(_AT_FRAME))
        link = Link(source, target, scanner.at, Written(line.span("line"), '-["{}"]-', "--"), at_frames=at_frames)
        link.label, link.heads = self._text(line[3] or ""), _HEADS[bool(line["back"]), bool(line["on"])]
        link.direction, link.sides_at = _direction(leaves[1], arrives[1]), (leaves.start(1), arrives.start(1))
        self.diagram.add_link(link)

    def _alignment(self) -> None:
        axis = self.scanner.need(_AXIS, "“row” or “column”")[1]
        names = [self._service("the name of a service")]
        while _NAME.match(self.scanner.text, self.scanner.at):
            names.append(self._service("the name of a service"))
        if axis == "row":
            self.diagram.rows.append(names)
        else:
            self.diagram.leave_out("alignment in columns")

    def _service(self, what: str) -> str:
        name = self.scanner.need(_NAME, what)
        self.services.setdefault(name[1], name.start(1))
        return name[1]

    def _text(self, label: str) -> str:
        label = label.strip()
        if len(label) > 1 and label[0] == label[-1] and label[0] in "\"'":
            label = label[1:-1].replace('\\"', '"').replace("\\'", "'")
        return self.diagram.plain(label)
