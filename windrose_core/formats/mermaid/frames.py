"""The vertices at which links end that Mermaid draws to a frame."""

from windrose_core.formats.mermaid.diagram import Diagram


def gates(diagram: Diagram) -> tuple[dict[str, str], dict[str, str]]:
    """For each frame that holds anything, the vertex at which links arrive, and the one from which they leave.

    They arrive at its start, or else at its first part that no link within it leads to. Leaving is the mirror image.
    """
    parts: dict[str, list[str]] = {}
    for node in diagram.nodes.values():
        if node.parent is not None and node.name not in diagram.notes:
            parts.setdefault(node.parent, []).append(node.name)
    left, entered = set(), set()
    for source, target in {(link.source, link.target) for link in diagram.links if link.target not in diagram.notes}:
        sources, targets = diagram.chain(source), diagram.chain(target)
        while sources and targets and sources[-1] == targets[-1]:
            del sources[-1], targets[-1]
        if sources and targets:
            left.add(sources[-1])
            entered.add(targets[-1])

    def chosen(names: list[str], passed: set[str]) -> str:
        return min(names, key=lambda name: (name in passed, name not in diagram.terminals))

    firsts = {frame: chosen(names, entered) for frame, names in parts.items()}
    lasts = {frame: chosen(names[::-1], left) for frame, names in parts.items()}
    return _innermost(firsts), _innermost(lasts)


def _innermost(chosen: dict[str, str]) -> dict[str, str]:
    vertices = {}
    for frame, part in chosen.items():
        while part in chosen:
            part = chosen[part]
        vertices[frame] = part
    return vertices
