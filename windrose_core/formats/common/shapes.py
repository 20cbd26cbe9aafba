"""The names that other tools give to shapes."""

from typing import get_args

from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.messages import shown
from windrose_core.instance import VertexShape

_SAME: dict[VertexShape, str] = {
    "circle": "disc start2",
    "ellipse": "oval start1",
    "box": "rect rectangle square record process",
    "rounded": "roundrectangle roundedrect round-rectangle round_rectangle mrecord",
    "stadium": "terminator pill",
    "diamond": "rhomb rhombus decision",
    "hexagon": "preparation",
    "cylinder": "database barrel",
    "parallelogram": "data",
    "plain": "plaintext none text",
}
_NEAREST: dict[VertexShape, str] = {
    "circle": "mcircle",
    "ellipse": "egg cloud",
    "box": "msquare box3d rectangle3d component folder tab cds polygon rarrow larrow predefinedprocess",
    "diamond": "mdiamond triangle invtriangle triangle2 star",
    "hexagon": "house invhouse pentagon septagon octagon doubleoctagon tripleoctagon",
    "parallelogram": "trapezium invtrapezium trapezoid trapezoid2 parallelogram2",
    "note": "document",
    "plain": "underline",
}
_SHAPES: dict[str, VertexShape] = {shape: shape for shape in get_args(VertexShape)}
_SHAPES |= {name: shape for shape, names in _SAME.items() for name in names.split()}
_STAND_INS = {name: shape for shape, names in _NEAREST.items() for name in names.split()}


def read_shape(name: str, builder: Builder) -> VertexShape | None:
    """The shape of this name or, with a notice, the nearest one."""
    word = name.strip().lower()
    if not word or word in _SHAPES:
        return _SHAPES.get(word)
    nearest = _STAND_INS.get(word)
    builder.not_kept(f"the shape {shown(name)}" + (f" (now {nearest})" if nearest else ""))
    return nearest
