"""A scene as SVG: first a plain element tree, then its text.

An element is `[tag, attributes, content]`, where the attributes' values are strings and the content is a list
of elements or a string. Only TAGS and ATTRIBUTES occur. There are no styles, ids or links, so the picture
works under a strict CSP and beside other pictures. The viewBox need not start at 0 0, and y grows downward.

    svg.windrose [data-verdict, data-crossings, data-style]
                            data-crossings only where edges cross by design; data-style only if it is "layered"
      title, desc
      rect.background
      g.grid                any layer is left out when it is empty
      g.groups
        g.group [data-index, data-name]       rect.frame or polyline.divider, and text.group-label
      g.faces, g.highlights, g.angles
      g.edges
        g.edge [data-index, data-written, data-source, data-target, data-direction]
                            one for each edge as it was written, whose place among those is data-written;
                            data-index is that of its carrier, and its ends are vertex indices
          polyline          from the source's centre through the bends to the target's, exactly
                            (an edge that is astray or set aside may be bowed round vertices);
                            in a layered picture, from outline to outline
          polyline, path, .strand     what shows, if that differs; the first polyline is then unpainted
          polygon.arrow     and .arrow.at-source
          text.edge-label   one a line; likewise text.end-label
        g.hidden-edge       in place of a hidden one that carries a direction; it has only its unpainted polyline
      g.vertices
        g.vertex [data-index, data-name]
          title             only where the label is cut short or left out
          circle            cx and cy are exact; unpainted in another shape or a junction of transit lines
          .outline          the rect, ellipse or polygon of another shape
          .detail           an inner rim, a lid, a fold, the rules and fills of fields, or a stop's ring
          .strand, .stop    transit lines that turn here, and the bar of a stop on several
          text.label        one a line, inside the vertex or beside it; with a tspan for each run of a formula
                            and, in a schematic map, perhaps a transform that rotates it
          text.outside-label
      g.notes               text.tag: the direction that an edge should have, or had
      g.legend, g.title, g.caption

Of the edges with one carrier, one runs its way, and the others have the class `repeat`. A `loop` has no carrier.
An edge may also be `conflict`, `dimmed`, `astray` (it misses its direction), `set-aside`, `turned` or `changed`, and a
vertex `conflict`, `dimmed` or `unseen`. Marked edges come last, so go by the indices and not by order.

Whatever sets a colour also has the class `stroke-NAME` or `fill-NAME`, with a name from palette.py. A page
recolours the picture with two rules a name, such as `.windrose .fill-ink { fill: var(--ink) }`.
A user's colour has the class `stroke-own` or `fill-own`, and its value for a dark theme in the attribute `color`.
"""

import json
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from windrose_core import formats
from windrose_core.instance import Instance
from windrose_core.measure.text import (
    MATHS_SIZE,
    SCRIPT_SIZE,
    MathsLine,
    columns,
    is_right_to_left,
    printable,
    run_width,
    text_width,
)
from windrose_core.model.collector import collector_paused
from windrose_core.model.drawing import Pixel
from windrose_core.place.curves import corner_of
from windrose_core.place.transform import written
from windrose_core.render.options import parse_length
from windrose_core.render.palette import is_own, value_of
from windrose_core.render.scene import Composite, Disc, Line, Outlined, Paint, Primitive, Scene, Shape, Text, text_box

Element = list[Any]

TAGS = frozenset(
    {"svg", "title", "desc", "g", "rect", "polyline", "polygon", "path", "circle", "ellipse", "text", "tspan"}
)
ATTRIBUTES = frozenset(
    {"viewBox", "width", "height", "role", "class", "x", "y", "cx", "cy", "r", "points"}
    | {"d", "rx", "ry", "data-written", "data-style", "dx", "dy", "color", "font-style", "data-crossings"}
    | {"fill", "stroke", "stroke-width", "stroke-dasharray", "stroke-linecap", "stroke-linejoin"}
    | {"font-family", "font-size", "font-weight", "text-anchor", "direction", "paint-order", "transform"}
    | {"data-verdict", "data-index", "data-name", "data-source", "data-target", "data-direction"}
)

_LARGEST_SIDE = 4096  # pixels; a larger picture is shown reduced, since converters refuse huge bitmaps
_FONTS = "Helvetica, Arial, 'Liberation Sans', 'Nimbus Sans', sans-serif"
_MATHS_FONTS = "'Times New Roman', 'Liberation Serif', 'Nimbus Roman', serif"
_SERIF_WIDTH = 0.87  # of the sans-serif widths that text is measured in
_RISES = {"": 0, "_": -0.22, "^": 0.42}  # ems above the baseline
_SLANTED = "[A-Za-z\u03b1-\u03c9ϵϕϑ]+"  # as in TeX, capital Greek letters and digits stand upright
_PIECES = re.compile(rf"({_SLANTED}|\s)")
_ESCAPES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\n": "&#10;", "\r": "&#13;", "\t": "&#9;"}
)
_NEEDS_ESCAPING = re.compile('[&<>"\n\r\t]')
_BEYOND_ASCII = re.compile("[^\x00-\x7f]+")


def svg_tree(scene: Scene) -> Element:
    return _Builder(scene, lazy=False).root()


@collector_paused()
def write_svg(scene: Scene, *, carry_instance: bool = True) -> str:
    """A file of its own. With its instance inside, it can be opened again as a graph."""
    _, attributes, children = _Builder(scene, lazy=True).root()
    lines = [f'<svg xmlns="http://www.w3.org/2000/svg"{_attribute_text(attributes)}>']
    lines += map(serialise, children[:2])
    if carry_instance and scene.instance is not None:
        lines.append(_metadata(scene.instance, dict(scene.settings)))
    for child in children[2:]:
        if child[0] == "g":  # a layer, with a line for each thing in it
            lines += [f"<g{_attribute_text(child[1])}>", *map(serialise, child[2]), "</g>"]
        else:
            lines.append(serialise(child))
    return "\n".join([*lines, "</svg>\n"])


def serialise(element: Element) -> str:
    tag, attributes, content = element
    start = tag + _attribute_text(attributes)
    if not content:
        return f"<{start}/>"
    if isinstance(content, str):
        return f"<{start}>{content.translate(_ESCAPES)}</{tag}>"
    return f"<{start}>{''.join(map(serialise, content))}</{tag}>"


def _attribute_text(attributes: dict[str, str]) -> str:
    if _NEEDS_ESCAPING.search("".join(attributes.values())):
        attributes = {name: value.translate(_ESCAPES) for name, value in attributes.items()}
    return "".join([f' {name}="{value}"' for name, value in attributes.items()])


def _metadata(instance: Instance, settings: dict[str, object]) -> str:
    text = _BEYOND_ASCII.sub(lambda run: json.dumps(run[0])[1:-1], formats.write(instance, "json").strip())
    text = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    options = _attribute_text({"options": json.dumps(settings)})
    start = f'<windrose:instance xmlns:windrose="urn:windrose:instance" version="1"{options}>'
    return f"<metadata>{start}{text}</windrose:instance></metadata>"


def path_data(points: Sequence[Pixel], cuts: Sequence[float]) -> str:
    def pair(pixel: Pixel) -> str:
        return f"{written(pixel[0])},{written(pixel[1])}"

    corners = ("L{} Q{} {}".format(*map(pair, corner_of(points, bend, cut))) for bend, cut in enumerate(cuts, 1))
    return " ".join([f"M{pair(points[0])}", *corners, f"L{pair(points[-1])}"])


def _size(scene: Scene) -> dict[str, str]:
    _, _, width, height = scene.page
    if scene.options.width is None:
        shrink = max(1, width / _LARGEST_SIDE, height / _LARGEST_SIDE)
        return {"width": str(math.ceil(width / shrink)), "height": str(math.ceil(height / shrink))}
    amount, unit = parse_length(scene.options.width)
    suffix = unit.removesuffix("px")
    return {"width": written(amount) + suffix, "height": written(amount * height / width) + suffix}


def _one_own_colour_each(shapes: Iterable[Primitive]) -> Iterator[Primitive]:
    """An element has one `color`, so a shape in two of the user's colours becomes an area and a rim."""
    for shape in shapes:
        if isinstance(shape, Disc | Outlined) and is_own(shape.paint.fill) and is_own(shape.paint.stroke):
            yield shape._replace(paint=Paint(fill=shape.paint.fill))
            yield shape._replace(paint=shape.paint._replace(fill=None))
        else:
            yield shape


def _spans(line: MathsLine, size: float) -> Iterator[Element]:
    """Scripts and spaces are made with dx and dy: not every program knows baseline-shift, or keeps a span's spaces."""
    height = gap = 0.0
    for column in columns(line):
        for rank, run in enumerate(column):
            gap -= rank * _SERIF_WIDTH * run_width(column[0])
            for piece in filter(None, _PIECES.split(run.text) if run.is_maths else [run.text]):
                if piece.isspace():
                    gap += text_width(piece)
                    continue
                steps = {"dx": gap, "dy": height - _RISES[run.level]}
                attributes = {name: written(step * size) for name, step in steps.items() if step}
                if run.is_maths:
                    attributes["font-family"] = _MATHS_FONTS
                    attributes["font-size"] = written(size * (SCRIPT_SIZE if run.level else MATHS_SIZE))
                    attributes |= {"font-style": "italic"} if re.match(_SLANTED, piece) else {}
                yield ["tspan", attributes, piece]
                height, gap = _RISES[run.level], 0


class _Builder:
    """With `lazy`, a layer's elements are made as they are read, so a huge tree is never held whole."""

    def __init__(self, scene: Scene, lazy: bool) -> None:
        self._scene = scene
        self._lazy = lazy
        self._painted = cache(self._paint_attributes)

    def root(self) -> Element:
        scene = self._scene
        x, y, width, height = map(str, scene.page)
        children: list[Element] = [["title", {}, printable(scene.title)]]
        children.append(["desc", {}, printable(scene.description)])
        if scene.options.background:
            area = {"x": x, "y": y, "width": width, "height": height}
            children.append(["rect", self._painted(Paint(fill="paper"), "background") | area, []])
        for name, shapes in scene.layers.items():
            if shapes:
                elements: Iterable[Element] = map(self._element, shapes)
                children.append(["g", {"class": name}, elements if self._lazy else list(elements)])
        attributes = {
            "class": "windrose",
            "viewBox": f"{x} {y} {width} {height}",
            **_size(scene),
            "role": "img",
            "data-verdict": scene.verdict,
            **{"data-" + name: str(value) for name, value in scene.data},
            "fill": "none",
            "stroke-linecap": "round",
            "stroke-linejoin": "round",
            "font-family": _FONTS,
            "text-anchor": "middle",
        }
        return ["svg", attributes, children]

    def _element(self, shape: Shape) -> Element:
        if not isinstance(shape, Composite):
            return self._primitive(shape)
        attributes = {"class": shape.role}
        for name, value in shape.data:
            attributes["data-" + name] = printable(str(value))
        tooltip = [["title", {}, printable(shape.tooltip)]] if shape.tooltip else []
        return ["g", attributes, [*tooltip, *map(self._primitive, _one_own_colour_each(shape.shapes))]]

    def _primitive(self, shape: Primitive) -> Element:
        if isinstance(shape, Text):
            return self._text(shape)
        painted = self._painted(shape.paint, shape.role)
        if isinstance(shape, Disc):
            x, y = shape.centre
            return ["circle", {"cx": written(x), "cy": written(y), "r": written(shape.radius), **painted}, []]
        if isinstance(shape, Outlined) and shape.outline.is_rectangle:
            left, top, right, bottom = shape.box
            area = {"x": left, "y": top, "width": right - left, "height": bottom - top, "rx": shape.outline.corner}
            return ["rect", {name: written(value) for name, value in area.items()} | painted, []]
        if isinstance(shape, Outlined) and shape.outline.is_ellipse:
            numbers = map(written, (*shape.centre, shape.outline.half_width, shape.outline.half_height))
            return ["ellipse", dict(zip(("cx", "cy", "rx", "ry"), numbers)) | painted, []]
        if isinstance(shape, Line) and shape.cuts:
            return ["path", {"d": path_data(shape.points, shape.cuts), **painted}, []]
        pixels = shape.corners if isinstance(shape, Outlined) else shape.points
        points = " ".join([f"{written(x)},{written(y)}" for x, y in pixels])
        return ["polyline" if isinstance(shape, Line) else "polygon", {"points": points, **painted}, []]

    def _text(self, text: Text) -> Element:
        paint = Paint("paper" if text.halo else None, text.colour, round(text.size / 4, 2))
        attributes = {"x": written(text.at[0]), "y": written(text.at[1]), "font-size": written(text.size)}
        if is_right_to_left(text.text):
            # Programs disagree on which end of such text is its start, but not on its middle.
            left, _, right, _ = text_box(text)
            attributes |= {"x": written((left + right) / 2), "direction": "rtl"}
        elif text.anchor != "middle":
            attributes["text-anchor"] = text.anchor
        if text.slanted:
            attributes["transform"] = f"rotate(-45 {written(text.at[0])} {written(text.at[1])})"
        if text.bold:
            attributes["font-weight"] = "bold"
        if text.halo:
            attributes["paint-order"] = "stroke"
        content = list(_spans(text.text, text.size)) if isinstance(text.text, MathsLine) else printable(text.text)
        return ["text", attributes | self._painted(paint, text.role), content]

    def _paint_attributes(self, paint: Paint, role: str) -> dict[str, str]:
        attributes, classes = {}, role.split()
        options = self._scene.options
        for kind, name in ("fill", paint.fill), ("stroke", paint.stroke):
            if name:
                classes.append(f"{kind}-{'own' if is_own(name) else name}")
                attributes[kind] = value_of(name, options)
                if is_own(name):
                    attributes["color"] = value_of(name, replace(options, theme="dark"))
        if paint.stroke:
            attributes["stroke-width"] = written(paint.width)
        if paint.dash:
            attributes["stroke-dasharray"] = " ".join(map(written, paint.dash))
        return {"class": " ".join(classes), **attributes} if classes else attributes
