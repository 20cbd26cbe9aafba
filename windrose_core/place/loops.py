"""Loops: each stands on the side of its vertex that has the most room."""

from collections import Counter
from collections.abc import Iterator, Sequence

from windrose_core.geometry.floats import unit
from windrose_core.geometry.pixels import Box, as_pixel, box_around, box_at, grown
from windrose_core.measure.dimensions import EDGE_GAP, LABEL_GAP, LABEL_PADDING
from windrose_core.model.drawing import Pixel
from windrose_core.model.outline import Outline
from windrose_core.model.sizes import Label
from windrose_core.place.courses import Course
from windrose_core.place.curves import flattened, widest_cuts
from windrose_core.place.occupancy import Occupancy

# In pixels.
_HEIGHT, _FOOT, _BELLY = 24, 6, 9  # from the rim; from its axis to each end; and further out to each upper bend
_NESTING = 7  # from a loop to the one round it
_SIDES = [-1j, 1, -1, 1j, 1 - 1j, -1 - 1j, 1 + 1j, -1 + 1j]  # the best first


def add_loops(
    courses: list[Course], labels: Sequence[Label], outlines: Sequence[Outline], occupancy: Occupancy
) -> Iterator[tuple[int, Box]]:
    """Give each a line. It yields the vertex, and the room that the loop and its label take."""
    taken = Counter[tuple[int, complex]]()
    for index, course in enumerate(courses):
        if course.carrier is None:
            vertex, centre, tried = course.edge.source, course.route[0], []
            for rank, side in enumerate(_SIDES if outlines[vertex].is_circle else _SIDES[:4]):
                line, boxes = _loop(centre, outlines[vertex], unit(side), taken[vertex, side], labels[index].size)
                near = [grown(box, EDGE_GAP) for box in boxes]
                cost = sum(occupancy.crossings(box) + 3 * occupancy.boxes_in(box, [centre]) for box in near)
                tried.append((cost + 2 * taken[vertex, side] + rank / 10, side, line, boxes))
            _, side, line, boxes = min(tried, key=lambda attempt: attempt[0])
            taken[vertex, side] += 1
            label = next(
                (_middle(box) for box in boxes[1:] if not occupancy.crossings(box) and not occupancy.covered(box)), None
            )
            courses[index] = course._replace(line=line, cuts=widest_cuts(line), label=label)
            occupancy.add_line(flattened(line, courses[index].cuts), index)
            for box in boxes[1:]:
                occupancy.add(box)
            yield from ((vertex, box) for box in boxes)


def _middle(box: Box) -> Pixel:
    return as_pixel(complex(box[0] + box[2], box[1] + box[3]) / 2)


def _loop(centre: Pixel, outline: Outline, axis: complex, depth: int, label: complex) -> tuple[list[Pixel], list[Box]]:
    """Its points, clockwise; and the boxes of its outer part and its label."""
    origin, across = complex(*centre), 1j * axis
    foot = min(_FOOT + _NESTING * depth / 2, 0.7 / outline.gauge(across))
    top = origin + axis * (1 / outline.gauge(axis) + _HEIGHT + _NESTING * depth)
    bends = [top + sign * across * (_FOOT + _BELLY + _NESTING * depth) for sign in (-1, 1)]
    feet = []
    for sign in -1, 1:
        start = origin + sign * foot * across
        feet.append(start + axis * outline.length_inside([as_pixel(start), as_pixel(start + top - origin)], centre))
    boxes = [box_around([as_pixel(bend - back * axis) for bend in bends for back in (0, _HEIGHT / 2)])]
    if label:
        clear = (abs(axis.real) * label.real + abs(axis.imag) * label.imag) / 2 + LABEL_GAP + LABEL_PADDING.real / 2
        boxes.append(box_at(as_pixel(top + clear * axis), label))
    return list(map(as_pixel, [feet[0], *bends, feet[1]])), boxes
