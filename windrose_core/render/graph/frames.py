"""The frames of groups as shapes."""

from collections.abc import Iterator
from itertools import accumulate

from windrose_core.geometry.pixels import Box, as_pixel
from windrose_core.measure.dimensions import FRAME_ROUNDING, VERTEX_TYPE
from windrose_core.model.outline import Outline
from windrose_core.place.placement import Placement
from windrose_core.render.graph.labels import texts_inside
from windrose_core.render.palette import own_colour
from windrose_core.render.scene import Composite, Line, Outlined, Paint, Primitive

_DASH = (5.0, 4.0)  # pixels


class Frames:
    def __init__(self, placement: Placement) -> None:
        self._groups, self._titles = placement.instance.groups, placement.sizes.titles
        self._frames = {index: frame for index, frame in placement.frames.items() if not self._groups[index].hidden}
        self._dividers = dict(self._regions())
        self._fills: dict[int | None, str] = {None: "paper"}
        for index, group in enumerate(self._groups):
            around = self._fills[group.parent]
            own = own_colour("area", group.fill or group.color) or ("paper" if around == "wash" else "wash")
            self._fills[index] = own if index in self._frames and index not in self._dividers else around

    def composites(self) -> Iterator[Composite]:
        """Outer ones first."""
        for index, (box, title) in sorted(self._frames.items()):
            group = self._groups[index]
            shapes: list[Primitive] = list(self._dividers.get(index, ()))
            if index not in self._dividers:
                stroke = own_colour("own", group.color) or ("muted" if group.dashed else "faint")
                paint = Paint(stroke, self._fills[index], 1, _DASH if group.dashed else ())
                size = complex(box[2] - box[0], box[3] - box[1]) / 2
                outline = Outline("box", *as_pixel(size), FRAME_ROUNDING)
                shapes.append(Outlined(as_pixel(complex(*box[:2]) + size), outline, paint, "frame"))
            if title:
                shapes += texts_inside(self._titles[index].lines, title, VERTEX_TYPE, "ink", "group-label")
            yield Composite(shapes, "group", (("index", index), ("name", group.name)))

    def backdrop(self, box: Box) -> str:
        """The colour of the page in the middle of it."""
        x, y = (box[0] + box[2]) / 2, (box[1] + box[3]) / 2
        around = (i for i, ((a, b, c, d), _) in self._frames.items() if a < x < c and b < y < d)
        return self._fills[max(around, default=None)]

    def _regions(self) -> Iterator[tuple[int, list[Line]]]:
        """Dashed groups without titles that make up their parent are concurrent regions, with dividers between."""
        children: dict[int | None, list[int]] = {}
        for index, group in enumerate(self._groups):
            children.setdefault(group.parent, []).append(index)
        for parent, regions in children.items():
            if parent is None or parent not in self._frames or len(regions) < 2 or self._groups[parent].members:
                continue
            if all(self._groups[i].dashed and not self._groups[i].label and i in self._frames for i in regions):
                (left, top, right, bottom), title = self._frames[parent]
                top = top if title is None else max(top, title[1] + self._titles[parent].size.imag / 2)
                lines = _dividers([self._frames[index].box for index in regions], (left, top, right, bottom))
                yield from zip(regions, [[], *([line] for line in lines)] if lines else ())


def _dividers(boxes: list[Box], area: Box) -> list[Line]:
    """Straight cuts, each right across what is left of the area. None if such cuts cannot part all the boxes."""
    lines, pending = [], [(boxes, area)]
    while pending:
        boxes, (left, top, right, bottom) = pending.pop()
        if len(boxes) == 1:
            continue
        if not (gap := next(_gaps(boxes), None)):
            return []
        axis, at = gap
        before, after = ([box for box in boxes if (box[axis] < at) == side] for side in (True, False))
        if axis:
            pending += [(before, (left, top, right, at)), (after, (left, at, right, bottom))]
        else:
            pending += [(before, (left, top, at, bottom)), (after, (at, top, right, bottom))]
        ends = [(left, at), (right, at)] if axis else [(at, top), (at, bottom)]
        lines.append(Line(ends, Paint("muted", None, 1, _DASH), "divider"))
    return lines


def _gaps(boxes: list[Box]) -> Iterator[tuple[int, float]]:
    """An axis, and a place on it that has boxes on both sides and in none."""
    for axis in 1, 0:
        spans = sorted((box[axis], box[axis + 2]) for box in boxes)
        for reached, (start, _) in zip(accumulate((end for _, end in spans), max), spans[1:]):
            if reached < start:
                yield axis, round((reached + start) / 2, 2)
