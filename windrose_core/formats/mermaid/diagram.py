"""What a diagram of any type says, in Mermaid's own terms, and where the text says it."""

from dataclasses import dataclass, field
from typing import NamedTuple

from windrose_core.errors import InputError
from windrose_core.formats.common import limits
from windrose_core.formats.mermaid.labels import plain_text
from windrose_core.formats.mermaid.styles import Style
from windrose_core.instance import Heads, VertexShape

Span = tuple[int, int]  # offsets in the text

FLOWS = {"TB": "S", "TD": "S", "BT": "N", "LR": "E", "RL": "W"}


class Written(NamedTuple):
    """Where a label stands, or where one would go."""

    span: Span
    form: str  # a new label takes the place of the span, and of the {} in this
    without: str = ""  # what takes the place of the span when the label goes


@dataclass(slots=True)
class Node:
    """A vertex or a frame: a subgraph, a composite state, one of its regions, or a group of services."""

    name: str
    label: str | None = None
    shape: VertexShape | None = None
    parent: str | None = None
    is_frame: bool = False
    is_region: bool = False
    is_textless: bool = False  # Mermaid shows no text on its shape
    flow: str | None = None
    classes: list[str] = field(default_factory=list)
    style: Style = field(default_factory=dict)
    labels_at: list[Written] = field(default_factory=list)


class Step(NamedTuple):
    """One link of a flowchart's chain, which joins all nodes before it to all nodes after it."""

    sources: list[str]
    targets: list[str]
    before: Span
    after: Span
    arrow: str  # without its label and its name
    name: str | None


@dataclass(slots=True)
class Link:
    source: str
    target: str
    end: int  # the offset after its target
    label_at: Written | None = None
    label: str = ""
    heads: Heads = "target"
    stroke: str | None = None  # dotted, thick or hidden
    direction: int | None = None
    classes: list[str] = field(default_factory=list)
    style: Style | None = None
    step: Step | None = None
    sides_at: tuple[int, int] | None = None  # the offsets of the letters that state its direction
    at_frames: tuple[bool, bool] = (False, False)  # it stops at the frame round that end


class Styling(NamedTuple):
    """A `style` or `linkStyle` statement."""

    keyword: str
    subjects: list[str]
    span: Span
    declarations: Span


@dataclass
class Diagram:
    flow: str | None = "S"
    title: str = ""
    nodes: dict[str, Node] = field(default_factory=dict)
    links: list[Link] = field(default_factory=list)
    classes: dict[str, Style] = field(default_factory=dict)
    link_style: Style = field(default_factory=dict)  # the default
    stylings: list[Styling] = field(default_factory=list)
    rows: list[list[str]] = field(default_factory=list)
    terminals: set[str] = field(default_factory=set)  # the nodes that are written [*]
    notes: dict[str, str] = field(default_factory=dict)  # the state that each note is about
    left_out: dict[str, None] = field(default_factory=dict)
    _mentions: int = 0

    def node(self, name: str, shape: VertexShape | None = None) -> Node:
        """The node with this name, which is added if it is new."""
        self._mentions += 1
        if self._mentions > limits.MAX_PARTS:
            limits.check_parts(self._mentions)
        node = self.nodes.get(name)
        if node is None:
            limits.check_counts(vertices=len(self.nodes) + 1)
            node = self.nodes[name] = Node(name, shape=shape)
        return node

    def add_link(self, link: Link) -> None:
        if len(self.links) >= limits.MAX_EDGES:
            raise InputError(limits.TOO_MANY_EDGES)
        self.links.append(link)

    def put(self, node: Node, frame: str) -> None:
        """Put the node into the frame, unless the frame lies in the node."""
        if node.parent != frame and not (node.is_frame and node.name in self.chain(frame)):
            node.parent = frame

    def chain(self, name: str) -> list[str]:
        """The node and the frames round it, from the inside out."""
        chain = [name]
        while (parent := self.nodes[chain[-1]].parent) is not None:
            if len(chain) > limits.MAX_DEPTH:
                raise InputError(limits.TOO_DEEP)
            chain.append(parent)
        return chain

    def leave_out(self, what: str) -> None:
        self.left_out[what] = None

    def plain(self, label: str) -> str:
        return plain_text(label, self.leave_out)
