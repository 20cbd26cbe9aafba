"""Putting components side by side: in centred rows, or near their hinted positions if they have some."""

from cmath import rect
from collections.abc import Iterator, Sequence
from math import ceil, sqrt, tau
from statistics import median_low

from windrose_core.geometry.floats import bounds
from windrose_core.geometry.packing import fill_rows
from windrose_core.layout.common.hints import Positions, count, fit
from windrose_core.layout.common.layout import Layout
from windrose_core.model.drawing import Extents

_GAP = 1.0  # between components: one typical edge
_PAGE_SHAPE = 1.5  # width over height
_MOST_UNEVEN = 5  # a component this many times lower than its row starts a new one
_CELL = 0.4  # side of a cell; one free cell keeps components visibly apart
_MOST_CELL_LOOKS = 2_000_000  # about a second, after which rows are used

Cell = tuple[int, int]


def packed(layouts: Sequence[Layout], positions: Positions, extents: Extents) -> list[Layout]:
    """The layouts, shifted apart. `positions` has an entry for each vertex of the instance."""
    if len(layouts) > 1 and count(positions) > 1:
        own_positions = [[positions[vertex] for vertex in layout.part.vertices] for layout in layouts]
        return _near_positions(layouts, own_positions) or _in_rows(layouts, extents)
    return _in_rows(layouts, extents)


def _box(layout: Layout, extents: Extents) -> tuple[complex, complex]:
    """Round its points and the outlines of its vertices."""
    sizes = zip(layout.points, (extents.vertices[vertex] for vertex in layout.part.vertices))
    return bounds([*layout.points, *(point + side * size for point, size in sizes if size for side in (-0.5, 0.5))])


def _in_rows(layouts: Sequence[Layout], extents: Extents) -> list[Layout]:
    boxes = [_box(layout, extents) for layout in layouts]
    sizes = [high - low + complex(_GAP, _GAP) for low, high in boxes]
    area = sum(size.real * size.imag for size in sizes)
    width = max([sqrt(area * _PAGE_SHAPE) * 1.1, *(size.real for size in sizes)])
    rows = fill_rows(sizes, lambda row, box: (row + box).real > width or box.imag * _MOST_UNEVEN < row.imag)
    shifted, top = [], 0.0
    for row in rows:
        left, height = -sum(sizes[i].real for i in row) / 2, max(sizes[i].imag for i in row)
        for index in row:
            middle = complex(left + sizes[index].real / 2, top - height / 2)
            shifted.append(layouts[index].transformed(1, middle - sum(boxes[index]) / 2))
            left += sizes[index].real
        top -= height
    return shifted


def _near_positions(layouts: Sequence[Layout], positions: Sequence[Positions]) -> list[Layout] | None:
    """The largest first, each at the free spot nearest to its position. None if the search takes too long."""
    scales = [fit(own, layout.points)[0] for layout, own in zip(layouts, positions) if len(set(own) - {None}) > 1]
    scale = median_low(scales) if scales else _scale_of_scattered(positions)
    taken: set[Cell] = set()
    shifted: list[Layout] = []
    looks = 0
    for layout, own in sorted(zip(layouts, positions), key=lambda pair: (not count(pair[1]), -len(pair[1]))):
        offsets = [position * scale - point for position, point in zip(own, layout.points) if position is not None]
        if offsets:
            layout = layout.transformed(1, sum(offsets) / len(offsets))
        else:
            low, high = bounds(shifted[0].points)
            start, end = bounds(layout.points)
            shift = complex(high.real + _GAP - start.real, (low + high - start - end).imag / 2)
            layout = layout.transformed(1, shift)
        if _extent(layout) > _MOST_CELL_LOOKS * _CELL / 50:
            return None
        cells = _cells(layout)
        for right, up in _spiral():
            looks += 1 + len(cells) // 8
            if looks > _MOST_CELL_LOOKS:
                return None
            if not any((x + right, y + up) in taken for x, y in cells):
                break
        taken.update((x + right + i, y + up + j) for x, y in cells for i in (-1, 0, 1) for j in (-1, 0, 1))
        shifted.append(layout.transformed(1, complex(right, up) * _CELL))
    return shifted


def _scale_of_scattered(positions: Sequence[Positions]) -> float:
    """The scale that gives each lone position about a unit square."""
    points = [position for own in positions for position in own if position is not None]
    low, high = bounds(points)
    return 1.5 * sqrt(len(points)) / abs(high - low) if abs(high - low) > 1e-100 else 1.0


def _extent(layout: Layout) -> float:
    return sum(abs(layout.points[a] - layout.points[b]) for a, b in layout.segments())


def _cells(layout: Layout) -> set[Cell]:
    points = list(layout.points)
    for a, b in layout.segments():
        step = points[b] - points[a]
        pieces = ceil(2 * abs(step) / _CELL)
        points += [points[a] + step * piece / pieces for piece in range(1, pieces)]
    return {(round(point.real / _CELL), round(point.imag / _CELL)) for point in points}


def _spiral() -> Iterator[Cell]:
    yield 0, 0
    radius = 0.0
    while True:
        radius = max(radius + 1, radius * 1.1)
        for spoke in range(16):
            offset = rect(radius, spoke * tau / 16)
            yield round(offset.real), round(offset.imag)
