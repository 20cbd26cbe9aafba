"""From a parsed diagram to the builder."""

import re
from importlib import import_module
from typing import Any

from windrose_core.formats.common import limits
from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.statements import EdgeStatement, VertexStatement
from windrose_core.formats.mermaid.diagram import Diagram, Link, Node
from windrose_core.formats.mermaid.frames import gates
from windrose_core.formats.mermaid.opening import Opening, readable_opening
from windrose_core.formats.mermaid.scanner import Scanner
from windrose_core.formats.mermaid.steering import OF_LINKS, OF_VERTICES, Comment, Ends, read_comments
from windrose_core.formats.mermaid.styles import Style, appearance, has_no_line, is_unpainted
from windrose_core.model.directions import opposite

_LABELS = r'%%.*+|"[^"]*+"|\[[^\[\]]*+\]|\([^()]*+\)|\{[^{}\n]*+\}|\|[^|\n]*+\|'
_ARROWS = r"--++(?:[>xo]|(?<=---))|==++(?:[>xo]|(?<====))|\.-|~~~++"
_LONG = 1_000_000  # characters


def parse_diagram(text: str) -> tuple[Diagram, Opening]:
    opening = readable_opening(text)
    if opening.end - opening.start > _LONG:
        _check_limits(text[opening.start : opening.end])
    diagram: Diagram = import_module(f"{__package__}.{opening.parser}").parse(Scanner(text, opening))
    return diagram, opening


def _check_limits(body: str) -> None:
    """Count arrows, and the names at the start of a line and after an arrow, which is far quicker than parsing."""
    marked, arrows = re.subn(_ARROWS, "\0", re.sub(_LABELS, "", body))
    limits.check_counts(edges=arrows)
    limits.check_counts(vertices=len(set(re.findall(r"[\n\0][ \t]*+(\w++)(?=[ \t]*+[\0\n;])", marked))))


def read(text: str, builder: Builder) -> None:
    diagram, opening = parse_diagram(text)
    builder.flow, builder.native_flow, builder.is_diagram = diagram.flow, "S", True
    builder.title = diagram.title or diagram.plain(opening.title)
    if "config:" in opening.front_matter or text.find("%%{", 0, opening.end) >= 0:
        diagram.leave_out("Mermaid's configuration")
    comments, links = read_comments(text, (0, opening.end), diagram, builder.note)
    _add_nodes(diagram, builder)
    _add_links(diagram, _said_of_links(comments, links), builder)
    for comment in comments:
        if isinstance(comment.statement, VertexStatement):
            _dress_vertex(comment.statement, builder)
    builder.same_rank += [[builder.index[name] for name in row] for row in diagram.rows]
    for what in diagram.left_out:
        builder.not_kept(what)


def node_style(diagram: Diagram, node: Node) -> Style:
    return _cascade(diagram, ["default"] * (not node.is_frame) + node.classes) | node.style


def link_style(diagram: Diagram, link: Link) -> Style:
    return diagram.link_style | _cascade(diagram, link.classes) | (link.style or {})


def _cascade(diagram: Diagram, classes: list[str]) -> Style:
    return {name: value for each in classes for name, value in diagram.classes.get(each, {}).items()}


def _add_nodes(diagram: Diagram, builder: Builder) -> None:
    """A frame that holds nothing is a vertex."""
    nodes, groups = diagram.nodes.values(), builder.groups
    holders = {node.parent for node in nodes}
    for node in nodes:
        if node.name in holders:
            diagram.chain(node.name)  # refuses deep nesting, which names can build without braces
            groups.group(node.name, **_group_appearance(diagram, node))
        else:
            vertex, style = builder.vertex(node.name), node_style(diagram, node)
            label = "" if node.is_textless else node.label
            if label is not None and label != node.name:
                builder.labels[vertex] = label
            shape = "plain" if is_unpainted(style) else node.shape or "box"
            builder.appearances[vertex] = {"shape": shape, **appearance(style, diagram.leave_out)}
    for node in nodes:
        if node.parent is not None and node.name in holders:
            groups.group(node.name, groups.index[node.parent])
        elif node.parent is not None:
            groups.add(groups.index[node.parent], builder.index[node.name])


def _group_appearance(diagram: Diagram, frame: Node) -> dict[str, Any]:
    style = node_style(diagram, frame)
    found = appearance(style, diagram.leave_out)
    label = frame.name if frame.label is None else frame.label or None
    found.pop("thick", None)
    if is_unpainted(style) and not label:
        found["hidden"] = True
    if frame.is_region:
        found["dashed"] = True
    return found | {"label": label, "flow": frame.flow}


def _add_links(diagram: Diagram, said: dict[int, dict[str, Any]], builder: Builder) -> None:
    frames = builder.groups.index
    meets_frame = frames and any(link.source in frames or link.target in frames for link in diagram.links)
    entries, exits = gates(diagram) if meets_frame else ({}, {})
    for index, link in enumerate(diagram.links):
        found: dict[str, Any] = {"label": link.label} if link.label else {}
        if style := link_style(diagram, link):
            found |= appearance(style, diagram.leave_out) | ({"hidden": True} if has_no_line(style) else {})
            found.pop("fill", None)
        if link.stroke and not (link.stroke == "dotted" and "dashed" in found):
            found[link.stroke] = True
        # A line without heads still follows the flow, as in Mermaid. Only where sides are given is there none.
        directed = link.heads != "none" or link.direction is None
        if directed and link.heads != "target":
            found["heads"] = link.heads
        if frames:
            ends = zip((link.source, link.target), link.at_frames)
            stops = tuple(frames.get((diagram.nodes[name].parent or "") if is_at else name) for name, is_at in ends)
            found |= {"groups": stops} if stops != (None, None) else {}
        found |= said.get(index, {})
        source, target = exits.get(link.source, link.source), entries.get(link.target, link.target)
        direction, locked = found.pop("direction", link.direction), found.pop("locked", False)
        builder.edge(builder.index[source], builder.index[target], direction, directed, locked, (), found or None)


def _said_of_links(comments: list[Comment], links: dict[Ends, list[int]]) -> dict[int, dict[str, Any]]:
    """What the comments say of each link. The later one wins, but one for a single link wins over one for all."""
    gathered: dict[tuple[Ends, int], dict[str, Any]] = {}
    for comment in comments:
        if isinstance(statement := comment.statement, EdgeStatement) and comment.ends:
            said = gathered.setdefault((comment.ends, comment.ordinal or 0), {})
            said |= {key: value for key, value in statement.stated().items() if key in OF_LINKS}
            if statement.direction:
                said["direction"] = opposite(statement.direction) if comment.is_reversed else statement.direction
    by_link: dict[int, dict[str, Any]] = {}
    for (ends, ordinal), said in sorted(gathered.items(), key=lambda item: item[0][1]):
        for index in [links[ends][ordinal - 1]] if ordinal else links[ends]:
            by_link.setdefault(index, {}).update(said)
    return by_link


def _dress_vertex(statement: VertexStatement, builder: Builder) -> None:
    vertex = builder.index.get(statement.name)
    if vertex is not None:
        said = {key: value for key, value in statement.stated().items() if key in OF_VERTICES}
        builder.appearances[vertex] = {**builder.appearances[vertex], **said}
