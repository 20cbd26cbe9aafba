"""The sketch in pixels, and what lies under the pointer."""

from web.model.document import to_point
from web.model.view import between, distance

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Mapping, Sequence

    from web.model.document import Document, Pair
    from web.model.view import Spot, View

FULL_RADIUS = 12
_SMALLEST_RADIUS = 3
_SAMPLE = 12
_LABEL_HEIGHT = 16


def flipped(point: "Spot") -> "Spot":
    """North is up in the text, and y grows downward on a screen."""
    return point[0], -point[1]


def _turn(a: "Spot", b: "Spot", c: "Spot") -> float:
    """Negative if, on a screen, c lies left of the walk from a to b."""
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def _distance_to(segment: "tuple[Spot, Spot]", pixel: "Spot") -> float:
    a, b = segment
    dx, dy = b[0] - a[0], b[1] - a[1]
    share = ((pixel[0] - a[0]) * dx + (pixel[1] - a[1]) * dy) / (dx * dx + dy * dy or 1)
    return distance(pixel, between(a, b, max(0, min(1, share))))


def _radius_for(spots: "list[Spot]") -> float:
    """Small enough to keep most vertices apart, going by a sample of them."""
    if len(spots) <= _SAMPLE:
        return FULL_RADIUS
    spots, gaps = sorted(spots), []
    for index in range(0, len(spots), len(spots) // _SAMPLE):
        near = spots[max(0, index - _SAMPLE) : index] + spots[index + 1 : index + _SAMPLE]
        gaps.append(min([distance(spots[index], other) for other in near]))
    return max(_SMALLEST_RADIUS, min(FULL_RADIUS, round(sorted(gaps)[len(gaps) // 3] / 2.6)))


def overlapping(labels: "Sequence[tuple[str, Spot, float]]") -> "set[str]":
    """Of labels given by name, middle and width, those that would run into an earlier one that is kept."""
    rows: dict[int, list[tuple[Spot, float]]] = {}
    left_out = set()
    for name, (x, y), width in labels:
        row = int(y // _LABEL_HEIGHT)
        near = rows.get(row - 1, []) + rows.get(row, []) + rows.get(row + 1, [])
        if any(abs(y - v) < _LABEL_HEIGHT and 2 * abs(x - u) < width + other for (u, v), other in near):
            left_out.add(name)
        else:
            rows.setdefault(row, []).append(((x, y), width))
    return left_out


class Figure:
    def __init__(self, document: "Document", places: "Mapping[str, Spot]", view: "View") -> None:
        self.document = document
        self.spots = {name: view.show(flipped(place)) for name, place in places.items()}
        self.lines: dict[Pair, list[Spot]] = {}
        for pair, edge in document.edges.items():
            bends = edge.bends if document.positions else ()
            line = self.lines[pair] = [self.spots[pair[0]], self.spots[pair[1]]]
            line[1:1] = [view.show(flipped(to_point(bend))) for bend in bends]
        self.radius = _radius_for(list(self.spots.values()))

    def vertex_at(self, pixel: "Spot", slack: float) -> "str | None":
        reach, (x, y) = self.radius + slack, pixel
        near = [name for name, spot in self.spots.items() if abs(spot[0] - x) < reach > abs(spot[1] - y)]
        return min(near, key=lambda name: distance(self.spots[name], pixel)) if near else None

    def edge_at(self, pixel: "Spot", slack: float) -> "Pair | None":
        if not self.lines:
            return None
        pair, segment = self._nearest(pixel)
        return pair if _distance_to(segment, pixel) <= slack else None

    def middle_of(self, pair: "Pair") -> "Spot":
        line = self.lines[pair]
        return between(line[(len(line) - 1) // 2], line[len(line) // 2])

    def walk_beside(self, pixel: "Spot") -> "Pair | None":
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

    def _segments(self) -> "Iterator[tuple[Pair, tuple[Spot, Spot]]]":
        for pair, line in self.lines.items():
            for index in range(1, len(line)):
                yield pair, (line[index - 1], line[index])

    def _nearest(self, pixel: "Spot") -> "tuple[Pair, tuple[Spot, Spot]]":
        return min(self._segments(), key=lambda found: _distance_to(found[1], pixel))
