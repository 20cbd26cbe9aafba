"""The styles of yEd Live and yFiles for HTML.

A property is an attribute, an element such as <ShapeNodeStyle.fill>, or a reference to what the file shares.
"""

import re

from windrose_core.formats.common.appearance import chosen_colours, heads_at
from windrose_core.formats.common.builder import Builder
from windrose_core.formats.xml.tree import Element

Shared = dict[str, Element]  # by their keys

_NODE_STYLES = ("ShapeNodeStyle", "RectangleNodeStyle", "ShinyPlateNodeStyle", "BevelNodeStyle", "FlowchartNodeStyle")
_EDGE_STYLES = ("PolylineEdgeStyle", "ArcEdgeStyle", "BezierEdgeStyle")
_STYLES = _NODE_STYLES + _EDGE_STYLES
TAGS = {
    *_STYLES,
    *(f"{style}.{part}" for style in _STYLES for part in ("fill", "stroke", "sourceArrow", "targetArrow")),
}
TAGS |= {"SharedData", "GraphMLReference", "Stroke", "Stroke.fill", "Stroke.dashStyle", "DashStyle"}
TAGS |= {"SolidColorFill", "SolidColorFill.color", "Color", "Arrow", "Label.Style", "ImageNodeStyle"}
_MOST_STEPS = 4  # from a style to its colour: stroke, fill, color, value


def shared_in(root: Element) -> Shared:
    items = (item for data in root.all("data") for pool in data.all("SharedData") for item in pool.children)
    return {key: item for item in items for name, key in item.attributes.items() if name.endswith(":Key")}


def described(graphics: Element, shared: Shared, builder: Builder) -> dict[str, str | None]:
    """The look that one <data> of a node or an edge holds."""
    if graphics.all("ImageNodeStyle"):
        builder.not_kept("images")
    styles = (_resolved(child, shared) for child in graphics.children)
    style = next((each for each in styles if isinstance(each, Element) and each.tag in _STYLES), None)
    if style is None:
        return {}
    stroke = _property(style, "stroke", shared)
    colours = chosen_colours(builder, _colour(_property(style, "fill", shared), shared), _colour(stroke, shared))
    if style.tag in _NODE_STYLES:
        shape = style.attributes.get("shape", style.attributes.get("type", "box")).lower()
        return {**colours, "shape": shape}
    dashes = _property(stroke, "dashStyle", shared) if isinstance(stroke, Element) else None
    if isinstance(dashes, Element):
        dashes = "dashed" if dashes.attributes.get("dashes") else None
    arrows = [_arrow(_property(style, f"{end}Arrow", shared)) for end in ("source", "target")]
    return {**colours, "style": dashes, "heads": heads_at(arrows[0], arrows[1], builder)}


def _arrow(arrow: Element | str | None) -> str:
    kind = arrow.attributes.get("type", "default") if isinstance(arrow, Element) else arrow or "none"
    return kind.lower().rstrip("}").rpartition(".")[2]  # it may be a constant, such as {x:Static y:IArrow.Default}


def _resolved(value: Element | str, shared: Shared) -> Element | str | None:
    if isinstance(value, Element):
        return shared.get(value.attributes.get("ResourceKey", "")) if value.tag == "GraphMLReference" else value
    if reference := re.fullmatch(r"\{\w+:GraphMLReference (.+)\}", value):
        return shared.get(reference[1])
    return None if value.endswith(":Null}") else value


def _property(owner: Element, name: str, shared: Shared) -> Element | str | None:
    nested = (child for holder in owner.all(f"{owner.tag}.{name}") for child in holder.children)
    value = owner.attributes.get(name) or next(nested, None)
    return _resolved(value, shared) if value else None


def _colour(paint: Element | str | None, shared: Shared) -> str | None:
    for _ in range(_MOST_STEPS):
        if isinstance(paint, Element):
            paint = _property(paint, {"Stroke": "fill", "Color": "value"}.get(paint.tag, "color"), shared)
    if not isinstance(paint, str) or paint.lower() == "transparent":
        return None
    if re.fullmatch("#[0-9a-fA-F]{8}", paint):  # the opacity comes first
        return None if paint[1:3] == "00" else "#" + paint[3:]
    return paint.replace("_", "")
