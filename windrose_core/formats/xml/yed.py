"""What yEd keeps inside a GraphML <data>: labels, geometry, colours and shapes."""

from windrose_core.formats.common import attributes
from windrose_core.formats.common.appearance import chosen_colours, heads_at, is_thick
from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.coordinates import read_point
from windrose_core.formats.xml import yed_live
from windrose_core.formats.xml.tree import Element
from windrose_core.instance import Point

TAGS = {"Geometry", "NodeLabel", "EdgeLabel", "Fill", "BorderStyle", "LineStyle", "Shape", "GenericNode", "Arrows"}
TAGS |= {"RectD", "Label", "Label.Text", *yed_live.TAGS}
_USUAL_FONT = {"fontFamily": "Dialog", "fontSize": "12", "fontStyle": "plain", "textColor": "#000000"}


def described(item: Element, shared: yed_live.Shared, builder: Builder, is_group: bool = False) -> dict[str, object]:
    """The look of a node or an edge, as the attributes that all formats share."""
    found: dict[str, object] = {}
    for graphics in _graphics(item):
        line = _first(graphics, "LineStyle") or _first(graphics, "BorderStyle")
        own: dict[str, object] = {"style": line.get("type"), "thick": is_thick(line.get("width"))}
        own |= chosen_colours(builder, _colour(_first(graphics, "Fill")), _colour(line))
        texts = _labels(graphics, builder, is_group)
        if item.tag == "edge":
            own |= {"label": "\n".join(texts), "heads": _heads(graphics, builder)}
        else:  # a group's second label is the one that it has when it is closed
            own |= {"label": "".join(texts[:1]), "outside_label": "\n".join(texts[1:]), "shape": _shape(graphics)}
        own |= yed_live.described(graphics, shared, builder)
        found |= {name: value for name, value in own.items() if value}
    return found


def centre(node: Element) -> Point | None:
    """On yEd's screen, where y grows downward."""
    for box in (box for data in _graphics(node) for tag in ("Geometry", "RectD") for box in data.descendants(tag)):
        size = attributes.lowered(box.attributes)
        x, y = read_point(size.get("x", 0), size.get("y", 0))
        width, height = read_point(size.get("width", 0), size.get("height", 0))
        # Rounded, so that boxes of different sizes that yEd lined up still tie.
        return round(float(x + width / 2), 6), round(float(y + height / 2), 6)
    return None


def _graphics(item: Element) -> list[Element]:
    return [data for data in item.all("data") if data.children]


def _first(graphics: Element, tag: str) -> dict[str, str]:
    return next((element.attributes for element in graphics.descendants(tag)), {})


def _colour(paint: dict[str, str]) -> str | None:
    return None if paint.get("hasColor") == "false" or paint.get("transparent") == "true" else paint.get("color")


def _shape(graphics: Element) -> str:
    kind = _first(graphics, "GenericNode").get("configuration", "").rpartition(".")[2]
    is_plate = kind.startswith(("ShinyPlateNode", "BevelNode"))
    return _first(graphics, "Shape").get("type") or ("rounded" if is_plate else kind)


def _heads(graphics: Element, builder: Builder) -> str | None:
    arrows = _first(graphics, "Arrows")
    return heads_at(arrows.get("source", "none"), arrows.get("target", "none"), builder) if arrows else None


def _labels(graphics: Element, builder: Builder, is_group: bool) -> list[str]:
    labels = [label for tag in ("NodeLabel", "EdgeLabel", "Label.Text") for label in graphics.descendants(tag)]
    labels = [label for label in labels if label.text.strip() and label.attributes.get("visible") != "false"]
    if not is_group and any(label.attributes.get(k, v) != v for label in labels for k, v in _USUAL_FONT.items()):
        builder.not_kept("fonts")
    texts = [label.text.strip() for label in labels]
    texts += filter(None, (label.attributes.get("Text", "").strip() for label in graphics.all("Label")))
    return [attributes.without_markup(text) if text.lower().startswith("<html>") else text for text in texts]
