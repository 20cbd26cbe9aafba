"""Putting components side by side: in centred rows, or near their hinted places if they have some."""

from cmath import rect
from collections.abc import Iterator, Sequence
from math import ceil, sqrt, tau
from statistics import median_low

from windrose_core.layout.figure import Figure, bounds
from windrose_core.layout.hints import Places, count, fit

_GAP = 1.0
_PAGE_SHAPE = 1.5  # width over height
_MOST_UNEVEN = 5  # a component this many times lower than its row starts a new one
_CELL = 0.4
_MOST_CELL_LOOKS = 2_000_000

Cell = tuple[int, int]


def packed(figures: Sequence[Figure], places: Places) -> list[Figure]:
    """The figures, shifted apart. `places` has an entry for each vertex of the instance."""
    own_places = [[places[vertex] for vertex in figure.part.vertices] for figure in figures]
    if len(figures) > 1 and count(places) > 1:
        return _near_places(figures, own_places) or _in_rows(figures)
    return _in_rows(figures)


def _in_rows(figures: Sequence[Figure]) -> list[Figure]:
    boxes = [(figure, *bounds(figure.points)) for figure in figures]
    sized = [(figure, (low + high) / 2, high - low + complex(_GAP, _GAP)) for figure, low, high in boxes]
    sized.sort(key=lambda entry: -round(entry[2].imag))
    area = sum(size.real * size.imag for *_, size in sized)
    width = max([sqrt(area * _PAGE_SHAPE) * 1.1, *(size.real for *_, size in sized)])
    rows: list[list[tuple[Figure, complex, complex]]] = []
    room = 0.0
    for entry in sized:
        if entry[2].real > room or entry[2].imag * _MOST_UNEVEN < rows[-1][0][2].imag:
            rows.append([])
            room = width
        rows[-1].append(entry)
        room -= entry[2].real
    shifted, top = [], 0.0
    for row in rows:
        left, height = -sum(size.real for *_, size in row) / 2, max(size.imag for *_, size in row)
        for figure, middle, size in row:
            shifted.append(figure.transformed(1, complex(left + size.real / 2, top - height / 2) - middle))
            left += size.real
        top -= height
    return shifted


def _near_places(figures: Sequence[Figure], places: Sequence[Places]) -> list[Figure] | None:
    """The largest first, each at the free spot nearest to its place. None if the search takes too long."""
    scales = [
        fit(own, figure.points)[0] for figure, own in zip(figures, places) if len(set(own) - {None}) > 1
    ]
    scale = median_low(scales) if scales else _scale_of_scattered(places)
    taken: set[Cell] = set()
    shifted: list[Figure] = []
    looks = 0
    for figure, own in sorted(zip(figures, places), key=lambda pair: (not count(pair[1]), -len(pair[1]))):
        offsets = [place * scale - point for place, point in zip(own, figure.points) if place is not None]
        if offsets:
            figure = figure.transformed(1, sum(offsets) / len(offsets))
        else:
            low, high = bounds(shifted[0].points)
            start, end = bounds(figure.points)
            shift = complex(high.real + _GAP - start.real, (low + high - start - end).imag / 2)
            figure = figure.transformed(1, shift)
        if _extent(figure) > _MOST_CELL_LOOKS * _CELL / 50:
            return None
        cells = _cells(figure)
        for right, up in _spiral():
            looks += 1 + len(cells) // 8
            if looks > _MOST_CELL_LOOKS:
                return None
            if not any((x + right, y + up) in taken for x, y in cells):
                break
        taken.update((x + right + i, y + up + j) for x, y in cells for i in (-1, 0, 1) for j in (-1, 0, 1))
        shifted.append(figure.transformed(1, complex(right, up) * _CELL))
    return shifted


def _scale_of_scattered(places: Sequence[Places]) -> float:
    """The scale that gives each lone place about a unit of room."""
    points = [place for own in places for place in own if place is not None]
    low, high = bounds(points)
    return 1.5 * sqrt(len(points)) / abs(high - low) if abs(high - low) > 1e-100 else 1.0


def _extent(figure: Figure) -> float:
    return sum(abs(figure.points[a] - figure.points[b]) for a, b in figure.segments())


def _cells(figure: Figure) -> set[Cell]:
    points = list(figure.points)
    for a, b in figure.segments():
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
