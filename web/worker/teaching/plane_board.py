"""Where everything stands on the board of a labelling exercise, in pixels with north up."""

import cmath
import math
from typing import NotRequired, TypedDict

from windrose_core.model.clock import Clock
from windrose_core.teaching.exercise.labelling import Labels, PlaneTask
from windrose_core.teaching.exercise.record import SIDE, drawing_answer
from windrose_core.teaching.exercise.start import neutral_drawing

# As teach.css has them.
_VERTEX_RADIUS = 16
_CONTROL = 19 + 10j  # half the width and height of a corner's control
_TAG_ROOM = 17  # from the middle of an edge

_GAP = 3
_LONGEST_EDGE = 330  # the median edge grows no further, even if a thin corner then has too little room


class Layout(TypedDict):
    start: str  # the positions, as a record has them
    embedding: NotRequired[str]  # this and the rest only for a labelling
    size: NotRequired[tuple[int, int]]
    order: NotRequired[list[int]]
    corners: NotRequired[list[tuple[int, int, int, str, int | None]]]  # see web/page/teach/corners.py


def plane_board(plane: PlaneTask, labels_all: bool, clock: Clock) -> Layout:
    """The board is as large as its corners need, and has the drawing's own proportions."""
    drawing = neutral_drawing(plane, clock)
    lines = [[complex(x, y) for x, y in line] for line in drawing.polylines(plane.instance)]
    steps = [step for line in lines for step in (line[1] - line[0], line[-2] - line[-1])]
    # A straight edge has its tag in the middle, and another at its bend.
    free = [abs(step) / (2 if len(lines[dart >> 1]) == 2 else 1) for dart, step in enumerate(steps)]
    offsets = [_offset(steps[corner], steps[after]) for corner, after in enumerate(plane.next)]
    rooms = [min(free[corner], free[after]) for corner, after in enumerate(plane.next)]
    needed = max((abs(offset) + _TAG_ROOM) / room for offset, room in zip(offsets, rooms))
    scale = min(needed, _LONGEST_EDGE / sorted(abs(line[-1] - line[0]) for line in lines)[len(lines) // 2])
    offsets = [
        offset * min(1, max(scale * room, 2 * _VERTEX_RADIUS) / abs(offset)) for offset, room in zip(offsets, rooms)
    ]

    places = [*(complex(*at) for at in drawing.points), *(line[1] if len(line) > 2 else None for line in lines)]
    xs, ys = zip(*((at.real, at.imag) for at in places if at is not None))
    west, south, width, height = min(xs), min(ys), max(xs) - min(xs) or 1 / scale, max(ys) - min(ys) or 1 / scale
    given: Labels = [None] * len(offsets) if labels_all else plane.forced_labels()
    return {
        "embedding": str(plane),
        "size": (math.ceil(scale * width), math.ceil(scale * height)),
        "start": drawing_answer(
            [
                None
                if at is None
                else (round(SIDE * (at.real - west) / width), round(SIDE * (at.imag - south) / height))
                for at in places
            ]
        ),
        "order": [corner for darts in plane.rotations for corner in darts],
        "corners": [
            (plane.tail[c], round(offset.real), round(offset.imag), plane.corner_in_words(c).rstrip(","), given[c])
            for c, offset in enumerate(offsets)
        ],
    }


def _offset(first: complex, second: complex) -> complex:
    """From a vertex to the control of the corner between two edges: on its bisector, clear of the vertex and both."""
    sweep = (cmath.phase(first) - cmath.phase(second)) % math.tau or math.tau
    way = cmath.rect(1, cmath.phase(first) - sweep / 2)
    distance = _VERTEX_RADIUS + _GAP + _reach(way)
    if sweep < math.pi:
        across = max(_reach(1j * side / abs(side)) for side in (first, second))
        distance = max(distance, (across + _GAP) / math.sin(sweep / 2))
    return way * distance


def _reach(way: complex) -> float:
    """How far a control, which has round ends, extends from its centre this way."""
    return abs(way.real) * (_CONTROL.real - _CONTROL.imag) + _CONTROL.imag
