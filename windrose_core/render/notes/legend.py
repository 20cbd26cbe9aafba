"""The compass rose, and the key to a transit map's lines."""

import math
from collections.abc import Iterator, Sequence

from windrose_core.instance import TransitLine
from windrose_core.measure.text import MIDDLE, text_width, wrap
from windrose_core.model.directions import QUADRANT_NAMES, SIGNS
from windrose_core.model.drawing import Pixel
from windrose_core.place.occupancy import Occupancy
from windrose_core.render.graph.transit import strand_paint
from windrose_core.render.scene import Disc, Line, Paint, Polygon, Primitive, Scene, Text, magnified

_RADIUS = 37  # with its letters
_CLEARANCE = 20  # pixels between the rose and the graph
_LETTER_SIZE = 10  # pixels
_KEY_SIZE, _KEY_ROW, _KEY_SAMPLE = 13, 19, 24  # pixels of type, from row to row, and of a line's sample
_KEY_ROWS, _MOST_IN_KEY = 12, 48  # lines in a column, and in all


def add_legend(scene: Scene, occupancy: Occupancy | None) -> None:
    """Put the rose in an empty corner of the picture, or beside it if none is known to be empty."""
    _add_in_corner(scene, occupancy, list(_rose()), (_RADIUS, _RADIUS))


def add_line_key(scene: Scene, occupancy: Occupancy | None, lines: Sequence[TransitLine]) -> None:
    names = {line: "".join(wrap(line.name, 13, 1)) for line in lines if line.name.strip()}
    if not 0 < len(names) <= _MOST_IN_KEY:
        return
    columns = math.ceil(len(names) / _KEY_ROWS)
    rows = math.ceil(len(names) / columns)
    column_width = _KEY_SAMPLE + 26 + _KEY_SIZE * 1.08 * max(map(text_width, names.values()))
    half_width, half_height = (columns * column_width - 16) / 2, rows * _KEY_ROW / 2
    shapes: list[Primitive] = []
    for rank, line in enumerate(sorted(names, key=lambda line: (len(line.name), line))):
        x, y = rank // rows * column_width - half_width, (rank % rows + 0.5) * _KEY_ROW - half_height
        shapes.append(Line([(x, y), (x + _KEY_SAMPLE, y)], strand_paint(line), "strand"))
        at = x + _KEY_SAMPLE + 10, y + MIDDLE * _KEY_SIZE
        shapes.append(Text(at, names[line], _KEY_SIZE, anchor="start", bold=True, role="key"))
    _add_in_corner(scene, occupancy, shapes, (half_width, half_height))


def _add_in_corner(scene: Scene, occupancy: Occupancy | None, shapes: Sequence[Primitive], half_size: Pixel) -> None:
    left, top, right, bottom = scene.extent or (0, 0, 0, 0)
    zoom = scene.zoom
    across, down, gap = half_size[0] * zoom, half_size[1] * zoom, _CLEARANCE * zoom
    fits = right - left > 3 * across and bottom - top > 3 * down
    corners = [(x, y) for x in (right - across, left + across) for y in (top + down, bottom - down)]
    free = (
        (x, y)
        for x, y in corners
        if fits
        and occupancy
        and occupancy.is_empty((x - across - gap, y - down - gap, x + across + gap, y + down + gap))
    )
    scene.add("legend", magnified(shapes, zoom, next(free, (right + across + gap, top + down))))


def _rose() -> Iterator[Primitive]:
    yield Disc((0, 0), 18.5, Paint("faint", width=0.8))
    for bearing in 0, 90, 180, 270:
        yield from _point(bearing, 23.5, 5, "faint")
    yield Text((0, -27), "N", _LETTER_SIZE - 1, "muted")
    for quadrant, (east, north) in enumerate(SIGNS):
        colour = "rising" if east == north else "falling"
        yield from _point(45 + 90 * quadrant, 28, 7.5, colour)
        at = 28.5 * east, -26.5 * north + MIDDLE * _LETTER_SIZE
        yield Text(at, QUADRANT_NAMES[quadrant], _LETTER_SIZE, colour, bold=True)


def _point(bearing: float, length: float, waist: float, colour: str) -> Iterator[Polygon]:
    """One point of the star, with a dark side and a light one."""
    for turn, fill in (-45, "paper"), (45, colour):
        yield Polygon([(0, 0), _polar(bearing, length), _polar(bearing + turn, waist)], Paint(colour, fill, 0.8))


def _polar(bearing: float, distance: float) -> Pixel:
    return distance * math.sin(math.radians(bearing)), -distance * math.cos(math.radians(bearing))
