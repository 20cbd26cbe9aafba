"""A scene's SVG for the screen, where it glides from the scene before.

The glide is SMIL: the browser runs it without Python, and the attributes hold the checked drawing throughout.

The root has `data-origin`, the drawing's point at pixel (0, 0), and `data-scale`, the pixels in one of its units. So
pixel (x, y) is the point (origin x + x / scale, origin y - y / scale). A vertex's centre is that of its first `circle`,
an edge's bends are the inner points of its first `polyline`, and labels are `text.label` and `text.edge-label`.

A drawing's vertices and edges also tell the appearance that the text gives them, as far as it does: `data-label`,
`data-color`, `data-shape`, `data-side`, `data-pinned` and `data-dashed`. An edge that states a direction has its mask
as `data-stated`, from the vertex `data-from`. The root has `data-adjustable`, which is "position" where they can be
dragged as well, "direction" where a drag states directions, and otherwise "appearance". With `data-snaps`, only
vertices can be dragged, and they snap to the eight headings.
"""

from collections import Counter
from collections.abc import Iterator, Sequence

from web.shared.state import GLIDE_MS
from windrose_core.model.drawing import Pixel
from windrose_core.place.transform import Transform
from windrose_core.render import Scene, svg_tree, write_svg
from windrose_core.render.scene import Composite, Disc, Line, Polygon
from windrose_core.render.writers.svg import Element, path_data, serialise

_MOST_GLIDING = 900  # vertices and edges
_SMALLEST_PAGE = (330, 260)  # a tiny graph is not blown up to fill the pane
_APPEARANCE = ("label", "color", "shape", "side", "pinned", "dashed")
_TIMING = {"dur": f"{GLIDE_MS}ms", "calcMode": "spline", "keyTimes": "0;1", "keySplines": "0.3 0 0.2 1"}

Key = (
    str | tuple[str, str, int]
)  # a vertex's name; or those of an edge's ends, and how many edges before it have the same


def screen_svg(scene: Scene, before: Scene | None = None) -> str:
    _widen(scene)
    _tell_appearance(scene)
    scene.data = tuple((dict(scene.data) | _placement(scene.transform)).items())
    if before is None or max(_size(scene), _size(before)) > _MOST_GLIDING:
        return write_svg(scene, carry_instance=False)
    tree, old = svg_tree(scene), dict(_keyed(before))
    layers = {attributes.get("class"): content for _, attributes, content in tree[2]}
    elements = [*layers.get("vertices", ()), *layers.get("edges", ())]
    pairs = [(old.get(key), group, element) for (key, group), element in zip(_keyed(scene), elements)]
    if any(start and start.shapes != group.shapes for start, group, _ in pairs):
        for start, group, element in pairs:
            _glide(start, group, element)
        for frame, element in zip(scene.layers["groups"], layers.get("groups", ())):
            element[1]["class"] += " fresh" * (frame not in before.layers["groups"])
        tree[1]["class"] += " gliding"
        tree[2].append(_animation("viewBox", " ".join(map(str, before.page)), tree[1]["viewBox"]))
    return serialise(tree)


def _placement(transform: Transform) -> dict[str, str | int]:
    """Nothing for a drawing whose coordinates no float holds."""
    try:
        origin = f"{float(transform.west)!r} {float(transform.north)!r}"
        return {"origin": origin, "scale": repr(float(transform.size / transform.span))}
    except OverflowError:
        return {}


def _tell_appearance(scene: Scene) -> None:
    instance, edges, told = scene.instance, scene.layers["edges"], dict(scene.data)
    is_layered = told.get("style") == "layered"
    is_movable = (scene.verdict == "yes" or "crossings" in told) and not is_layered
    if instance is None or len(scene.layers["vertices"]) != len(instance.vertices) or len(edges) < len(instance.edges):
        return
    if not (is_movable or is_layered or any("set-aside" in edge.role for edge in edges)):
        return
    scene.data = (
        *scene.data,
        ("adjustable", "position" if is_movable else "direction" if is_layered else "appearance"),
    )
    for layer, key, parts in ("vertices", "index", instance.vertices), ("edges", "written", instance.as_written):
        for rank, group in enumerate(scene.layers[layer]):
            assert isinstance(group, Composite)
            data = dict(group.data)
            values = ((field, getattr(parts[int(data[key])], field, None)) for field in _APPEARANCE if key in data)
            stated = {field: value for field, value in values if value not in (None, False)}
            if layer == "edges" and key in data:
                edge = instance.as_written[int(data[key])]
                stated |= {"from": edge.source} | ({"stated": edge.direction} if edge.stated else {})
            if stated:
                scene.layers[layer][rank] = group._replace(data=tuple((data | stated).items()))


def _size(scene: Scene) -> int:
    return len(scene.layers["vertices"]) + len(scene.layers["edges"])


def _widen(scene: Scene) -> None:
    left, top, right, bottom = scene.extent or (0, 0, 0, 0)
    x, y, (width, height) = (left + right) / 2, (top + bottom) / 2, _SMALLEST_PAGE
    scene.include((x - width / 2, y - height / 2, x + width / 2, y + height / 2))


def _keyed(scene: Scene) -> Iterator[tuple[Key, Composite]]:
    names, seen = {}, Counter[tuple[str, str]]()
    for group in scene.layers["vertices"] + scene.layers["edges"]:
        assert isinstance(group, Composite)
        data = dict(group.data)
        if "name" in data:
            names[data["index"]] = str(data["name"])
            yield names[data["index"]], group
        else:
            ends = names[data["source"]], names[data["target"]]
            yield (*ends, seen[ends]), group
            seen[ends] += 1


def _glide(start: Composite | None, end: Composite, element: Element) -> None:
    if start is None:
        element[1]["class"] += " fresh"
        return
    first, last = start.shapes[0], end.shapes[0]
    if isinstance(first, Disc) and isinstance(last, Disc):
        element[2].append(_slide(first.centre, last.centre))
        return
    children = [child for child in element[2] if child[0] != "title"]
    for rank, (new, child) in enumerate(zip(end.shapes, children)):
        alike = [shape for shape in start.shapes if type(shape) is type(new)]
        old = alike[min(rank, len(alike) - 1)] if alike else None
        if isinstance(new, Line) and new.cuts and isinstance(old, Line):
            count = max(len(old.points), len(new.points))
            child[2] = [_animation("d", _curve(old, count), _curve(new, count))]
        elif isinstance(new, Line | Polygon) and isinstance(old, type(new)):
            count = max(len(old.points), len(new.points))
            child[2] = [_animation("points", _listed(_padded(old.points, count)), _listed(_padded(new.points, count)))]
        elif new not in alike:
            child[1] = child[1] | {"class": child[1].get("class", "") + " fresh"}


def _slide(start: Pixel, end: Pixel) -> Element:
    _, attributes, _ = _animation("transform", f"{start[0] - end[0]:.1f} {start[1] - end[1]:.1f}", "0 0")
    return ["animateTransform", attributes | {"type": "translate"}, []]


def _padded(points: Sequence[Pixel], count: int) -> list[Pixel]:
    """The same line through `count` points, so that a bend can grow out of it or melt into it."""
    (x, y), (next_x, next_y), missing = points[0], points[1], count - len(points)
    shares = [rank / (missing + 1) for rank in range(missing + 1)]
    return [*((x + (next_x - x) * share, y + (next_y - y) * share) for share in shares), *points[1:]]


def _listed(pixels: Sequence[Pixel]) -> str:
    return " ".join([f"{x:.1f},{y:.1f}" for x, y in pixels])


def _curve(line: Line, count: int) -> str:
    return path_data(_padded(line.points, count), [0] * (count - 2 - len(line.cuts)) + list(line.cuts))


def _animation(attribute: str, start: str, end: str) -> Element:
    return ["animate", {"attributeName": attribute, "values": f"{start};{end}", **_TIMING}, []]
