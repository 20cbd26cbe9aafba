"""The sketch in pixels, and what lies under the pointer."""

from web.page.model.view import between, distance
from windrose_core.formats.editing.document import to_point

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Mapping, Sequence

    from web.page.model.view import Point, View
    from windrose_core.formats.editing.document import Document, Pair

FULL_RADIUS = 12  # pixels
_SMALLEST_RADIUS = 3  # pixels; still possible to hit
_SAMPLE = 12  # vertices measured to choose the radius
_LABEL_HEIGHT = 16  # pixels


def flipped(point: "Point") -> "Point":
    """North is up in the text, and y grows downward on a screen."""
    return point[0], -point[1]


def _turn(a: "Point", b: "Point", c: "Point") -> float:
    """Negative if, on a screen, c lies left of the walk from a to b."""
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def _distance_to(segment: "tuple[Point, Point]", pixel: "Point") -> float:
    a, b = segment
    dx, dy = b[0] - a[0], b[1] - a[1]
    share = ((pixel[0] - a[0]) * dx + (pixel[1] - a[1]) * dy) / (dx * dx + dy * dy or 1)
    return distance(pixel, between(a, b, max(0, min(1, share))))


def _radius_for(pixels: "list[Point]") -> float:
    """Small enough to keep most vertices apart, going by a sample of them."""
    if len(pixels) <= _SAMPLE:
        return FULL_RADIUS
    pixels, gaps = sorted(pixels), []
    for index in range(0, len(pixels), len(pixels) // _SAMPLE):
        near = pixels[max(0, index - _SAMPLE) : index] + pixels[index + 1 : index + _SAMPLE]
        gaps.append(min([distance(pixels[index], other) for other in near]))
    return max(_SMALLEST_RADIUS, min(FULL_RADIUS, round(sorted(gaps)[len(gaps) // 3] / 2.6)))


def overlapping(labels: "Sequence[tuple[str, Point, float]]") -> "set[str]":
    """Of labels given by name, middle and width, those that would run into an earlier one that is kept."""
    rows: dict[int, list[tuple[Point, float]]] = {}
    left_out = set()
    for name, (x, y), width in labels:
        row = int(y // _LABEL_HEIGHT)
        near = rows.get(row - 1, []) + rows.get(row, []) + rows.get(row + 1, [])
        if any(abs(y - v) < _LABEL_HEIGHT and 2 * abs(x - u) < width + other for (u, v), other in near):
            left_out.add(name)
        else:
            rows.setdefault(row, []).append(((x, y), width))
    return left_out


class ScreenGraph:
    def __init__(
        self, document: "Document", positions: "Mapping[str, Point]", view: "View", is_layered: bool = False
    ) -> None:
        self.is_layered = is_layered  # so an edge that states no direction may head anywhere
        self.document = document
        self.pixels = {name: view.show(flipped(position)) for name, position in positions.items()}
        self.lines: dict[Pair, list[Point]] = {}
        for pair, edge in document.edges.items():
            bends = edge.bends if document.positions else ()
            line = self.lines[pair] = [self.pixels[pair[0]], self.pixels[pair[1]]]
            line[1:1] = [view.show(flipped(to_point(bend))) for bend in bends]
        self.radius = _radius_for(list(self.pixels.values()))

    def vertex_at(self, pixel: "Point", slack: float) -> "str | None":
        reach, (x, y) = self.radius + slack, pixel
        near = [name for name, point in self.pixels.items() if abs(point[0] - x) < reach > abs(point[1] - y)]
        return min(near, key=lambda name: distance(self.pixels[name], pixel)) if near else None

    def edge_at(self, pixel: "Point", slack: float) -> "Pair | None":
        if not self.lines:
            return None
        pair, segment = self._nearest(pixel)
        return pair if _distance_to(segment, pixel) <= slack else None

    def middle_of(self, pair: "Pair") -> "Point":
        line = self.lines[pair]
        return between(line[(len(line) - 1) // 2], line[len(line) // 2])

    def walk_beside(self, pixel: "Point") -> "Pair | None":
        """A step along an edge that has this pixel's face on its left.

        It is the first edge that one meets on the way to the middle of the nearest one.
        """
        if not self.lines:
            return None
        pair, (a, b) = self._nearest(pixel)
        goal, first, left = between(a, b), 1.0, _turn(a, b, pixel) < 0
        for other, (a, b) in self._segments():
            here, there = _turn(a, b, pixel), _turn(a, b, goal)
            crosses = here * there < 0 and _turn(pixel, goal, a) * _turn(pixel, goal, b) <= 0
            if crosses and here / (here - there) < first:
                pair, first, left = other, here / (here - there), here < 0
        return pair if left else (pair[1], pair[0])

    def _segments(self) -> "Iterator[tuple[Pair, tuple[Point, Point]]]":
        for pair, line in self.lines.items():
            for index in range(1, len(line)):
                yield pair, (line[index - 1], line[index])

    def _nearest(self, pixel: "Point") -> "tuple[Pair, tuple[Point, Point]]":
        return min(self._segments(), key=lambda found: _distance_to(found[1], pixel))
