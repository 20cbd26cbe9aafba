"""The shapes of a flowchart's nodes, and the nearest that Windrose draws."""

from windrose_core.instance import VertexShape

# Each opening bracket, the longest first, with its closing brackets and the shapes' names in `@{ shape: … }`.
BRACKETS = {
    "(((": {")))": "dbl-circ"},
    "((": {"))": "circle"},
    "([": {"])": "stadium"},
    "(-": {"-)": "ellipse"},
    "[[": {"]]": "subroutine"},
    "[(": {")]": "cylinder"},
    "[/": {"/]": "lean-r", "\\]": "trapezoid"},
    "[\\": {"\\]": "lean-l", "/]": "inv-trapezoid"},
    "{{": {"}}": "hexagon"},
    "(": {")": "rounded"},
    "[": {"]": "rect"},
    "{": {"}": "diamond"},
    ">": {"]": "odd"},
}

_SAME: dict[VertexShape, str] = {
    "box": "rect rectangle proc process",
    "rounded": "rounded event state",
    "stadium": "stadium pill terminal",
    "circle": "circle circ",
    "ellipse": "ellipse",
    "doublecircle": "dbl-circ double-circle doublecircle fr-circ framed-circle stop",
    "diamond": "diamond diam decision question choice",
    "hexagon": "hexagon hex prepare",
    "cylinder": "cylinder cyl database db",
    "parallelogram": "lean-r lean-right in-out",
    "note": "note",
    "bar": "fork join",
    "point": "sm-circ small-circle start f-circ filled-circle junction anchor",
    "plain": "text",
}
_NEAREST: dict[VertexShape, str] = {
    "rounded": "delay half-rounded-rectangle curv-trap curved-trapezoid display",
    "circle": "cross-circ crossed-circle summary",
    "ellipse": "cloud bang",
    "diamond": "tri triangle extract flip-tri flipped-triangle manual-file hourglass collate bolt com-link "
    "lightning-bolt",
    "hexagon": "notch-pent notched-pentagon loop-limit",
    "cylinder": "h-cyl horizontal-cylinder das lin-cyl lined-cylinder disk datastore data-store bow-rect "
    "bow-tie-rectangle stored-data bucket",
    "parallelogram": "lean-l lean-left out-in trapezoid trap-b trapezoid-bottom priority inv-trapezoid trap-t "
    "trapezoid-top manual sl-rect sloped-rectangle manual-input",
    "note": "doc document docs documents st-doc stacked-document lin-doc lined-document tag-doc tagged-document "
    "notch-rect notched-rectangle card",
    "plain": "brace brace-l brace-r braces comment",
}
SAME_SHAPES = {name: shape for shape, names in _SAME.items() for name in names.split()}
NEAREST_SHAPES = {name: shape for shape, names in _NEAREST.items() for name in names.split()}  # any other is a box
WITHOUT_TEXT = frozenset(
    f"{_SAME['bar']} {_SAME['point']} {_NEAREST['circle']} fr-circ framed-circle stop choice hourglass collate bolt "
    "com-link lightning-bolt".split()
)
