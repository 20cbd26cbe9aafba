"""Writing DOT that `neato -n` draws as it stands."""

import math
from collections.abc import Sequence
from itertools import pairwise

from windrose_core.errors import InputError
from windrose_core.formats.common.encoding import with_plain_spaces
from windrose_core.formats.common.exported import Flat, is_directed
from windrose_core.formats.dot import terms
from windrose_core.instance import Instance, Point
from windrose_core.model.drawing import given_drawing

# Graphviz measures in points.
_SHORT_EDGE = 72  # points: an inch, Graphviz's own spacing
_LARGEST_PICTURE = 30_000  # points, within what Graphviz's renderers take
_NODE_RADIUS = 18  # points
_ARROW_LENGTH = 10  # points, as Graphviz draws it


def write(instance: Instance) -> str:
    _check_names(instance)
    directed, drawing = is_directed(instance), given_drawing(instance)
    courses = drawing.polylines(instance) if drawing else []
    scale = _scale(drawing.points, courses) if drawing and courses else 1.0
    ids = [_quoted(vertex.name) for vertex in instance.vertices]
    graph = terms.of_graph(instance)
    if any(vertex.position for vertex in instance.vertices):
        graph |= {"windrose_scale": scale, "outputorder": "edgesfirst"}
    if not drawing:
        graph["layout"] = "dot"  # `neato -n` refuses a node without a position
    lines = ['node [style="filled", fillcolor="white", width="0.5", height="0.5", margin="0.03"];']
    for own, vertex in zip(ids, instance.vertices):
        flat = terms.of_vertex(vertex, instance)
        if vertex.position:
            del flat["x"], flat["y"]
            flat["pos"] = f"{float(vertex.position[0]) * scale},{float(vertex.position[1]) * scale}"
        lines.append(f"{own}{_listed(flat)};")
    lines += _clusters(instance, ids)
    lines += [f"{{ rank=same; {'; '.join(ids[vertex] for vertex in row)} }}" for row in instance.same_rank]
    for edge in instance.as_written:
        flat = terms.of_edge(edge, instance, directed)
        if edge.bends and drawing:
            course = drawing.points[edge.source], *edge.bends, drawing.points[edge.target]
            has_head = edge.heads in ("target", "both") if edge.heads else edge.directed
            flat["pos"] = _spline([complex(x, y) * scale for x, y in course], has_head)
        lines.append(f"{ids[edge.source]} {'->' if directed else '--'} {ids[edge.target]}{_listed(flat)};")
    title = {"label": graph.pop("label")} if "label" in graph else {}
    lines = [f"graph{_listed(graph)};"] * bool(graph) + lines
    lines += [f"graph{_listed(title)};"] * bool(title)  # last, or the clusters would inherit it
    body = "".join(f"  {line}\n" for line in lines)
    return f"{'digraph' if directed else 'graph'} {_quoted(instance.name) + ' ' if instance.name else ''}{{\n{body}}}\n"


def _clusters(instance: Instance, ids: Sequence[str]) -> list[str]:
    """A cluster's attributes come after the clusters within it, which would inherit them."""
    lines: list[str] = []
    inside: list[int] = []

    def close_up_to(parent: int | None) -> None:
        while inside and inside[-1] != parent:
            flat, indent = terms.of_group(instance.groups[inside.pop()]), "  " * len(inside)
            lines.extend([f"{indent}  graph{_listed(flat)};"] * bool(flat) + [indent + "}"])

    for index in _outside_in(instance):
        group = instance.groups[index]
        close_up_to(group.parent)
        lines.append(f"{'  ' * len(inside)}subgraph {_quoted(terms.cluster_name(group))} {{")
        inside.append(index)
        lines += [f"{'  ' * len(inside)}{ids[member]};" for member in group.members]
    close_up_to(None)
    return lines


def _outside_in(instance: Instance) -> list[int]:
    """The groups, each followed by those within it."""
    paths: list[tuple[int, ...]] = []
    for index, group in enumerate(instance.groups):
        paths.append((index,) if group.parent is None else (*paths[group.parent], index))
    return [path[-1] for path in sorted(paths)]


def _check_names(instance: Instance) -> None:
    """DOT has no escapes for names, so those that reading would alter must not be written."""
    names = {vertex.name for vertex in instance.vertices}
    for name in (vertex.name for vertex in instance.vertices):
        as_read = with_plain_spaces(name)
        if "\0" in name or "\r" in name or (as_read != name and as_read in names):
            raise InputError(f"DOT cannot hold the invisible character in {name[:40]!r}. Use text or JSON.")
        names.add(as_read)


def _scale(points: Sequence[Point], courses: Sequence[Sequence[Point]]) -> float:
    """A power of two, which rounds nothing, that makes room for the nodes on all but the shortest edges."""
    lengths = sorted(filter(None, (math.dist(course[0], course[-1]) for course in courses)))
    sizes = [abs(float(part)) for point in points for part in point if part]
    if not lengths or min(sizes) < 1e-100 or max(sizes) > 1e100:
        return 1.0
    extent = max(float(max(axis) - min(axis)) for axis in zip(*points))
    wanted = min(_SHORT_EDGE / lengths[len(lengths) // 10], _LARGEST_PICTURE / extent)
    return 2.0 ** math.ceil(math.log2(wanted))


def _spline(course: list[complex], arrowhead: bool) -> str:
    """A polyline as the Bézier curve that `neato -n2` draws."""
    head, last = "", course[-1] - course[-2]
    if arrowhead and abs(last) > _NODE_RADIUS + _ARROW_LENGTH:
        tip = course[-1] - last / abs(last) * _NODE_RADIUS
        course[-1] = tip - last / abs(last) * _ARROW_LENGTH
        head = f"e,{tip.real:.2f},{tip.imag:.2f} "
    controls = [course[0], *(point for a, b in pairwise(course) for point in (a, b, b))]
    return head + " ".join(f"{point.real:.2f},{point.imag:.2f}" for point in controls)


def _listed(flat: Flat) -> str:
    pairs = [f"{name}={_quoted(v if isinstance(v, str) else str(v).lower())}" for name, v in flat.items()]
    return f" [{', '.join(pairs)}]" if pairs else ""


def _quoted(text: str) -> str:
    return '"' + (text if isinstance(text, terms.Escaped) else text.replace("\\", "\\\\")).replace('"', '\\"') + '"'
