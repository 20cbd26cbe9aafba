"""Moving points by a hair, so that every segment lies strictly in its quadrant and no two edges share a stretch."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from math import copysign

from windrose_core.geometry.floats import as_complex, as_points
from windrose_core.instance import Instance
from windrose_core.layout.schematic.compass import UNITS, WORDS, eighths, nearest_heading
from windrose_core.model.directions import QUADRANTS_OF, SIGNS
from windrose_core.model.drawing import Drawing

_MOST_SKEW = 0.4 / 45  # in eighths of a turn
_MOST_SHIFT = 5e-4  # of a point by all the tilts along one line; the shortest link then turns by a tenth of a degree
_OFF_A_TRUNK = 1e-3  # more than those, so that it decides the order round a vertex


def tilted(instance: Instance, points: Sequence[complex], paths: Sequence[Sequence[int]]) -> Drawing:
    """`paths` has each edge as indices into the points, of which the vertices come first. A bend is on one edge."""
    moved, headings = list(points), [[nearest_heading(points[b] - points[a]) for a, b in pairwise(p)] for p in paths]
    leaving = defaultdict[tuple[int, int], list[tuple[int, int]]](list)  # by vertex and heading: bend, heading after it
    links = [defaultdict[int, list[tuple[int, int]]](list) for _ in range(2)]  # by axis: neighbour, sign of its shift
    for edge, path, ways in zip(instance.edges, paths, headings):
        direction = edge.direction
        for way in ways:
            direction &= WORDS[way]
        signs = SIGNS[QUADRANTS_OF[direction or edge.direction][0]]
        for (a, b), way in zip(pairwise(path), ways):
            if not way & 1:
                axis = int(way % 4 == 0)
                links[axis][a].append((b, signs[axis]))
                links[axis][b].append((a, -signs[axis]))
        leaving[path[0], ways[0]].append((path[1], ways[:2][-1]))
        leaving[path[-1], ways[-1] ^ 4].append((path[-2], ways[-2:][0] ^ 4))

    lines = [_lines(neighbours) for neighbours in links]
    farthest = max([1, *(abs(level) for some in lines for line in some for level in line.values())])
    has_trunks = any(len(sharing) > 1 for sharing in leaving.values())
    decimals = next(digits for digits in range(4, 20) if farthest * 10**-digits <= _MOST_SHIFT) + 2 * has_trunks
    for unit, some in zip(UNITS[:3:2], lines):
        for line in some:
            middle = round(sum((points[node] / unit).real for node in line) / len(line), 4)
            for node, level in line.items():
                moved[node] += unit * (middle + level * 10**-decimals - (moved[node] / unit).real)
    for (vertex, heading), sharing in leaving.items():
        for bend, after in sharing if len(sharing) > 1 else ():
            if after != heading:
                aside, sine = ((step / UNITS[heading]).imag for step in (moved[bend] - moved[vertex], UNITS[after]))
                moved[bend] += UNITS[after] * (copysign(_OFF_A_TRUNK, sine) - aside) / sine
    exact = list(as_points(moved, decimals))
    return Drawing(exact[: len(instance.vertices)], [tuple([exact[bend] for bend in path[1:-1]]) for path in paths])


def is_octilinear(instance: Instance, drawing: Drawing) -> bool:
    steps = (as_complex(b) - as_complex(a) for line in drawing.polylines(instance) for a, b in pairwise(line))
    return all(abs((eighths(step) + 0.5) % 1 - 0.5) < _MOST_SKEW for step in steps)


def _lines(neighbours: dict[int, list[tuple[int, int]]]) -> list[dict[int, int]]:
    """The points that segments on one axis join, each with its number of shifts. They form trees, so all signs hold."""
    seen, lines = set[int](), []
    for root in neighbours:
        if root not in seen:
            levels, queue = {root: 0}, [root]
            for node in queue:
                for other, sign in neighbours[node]:
                    if other not in levels:
                        levels[other] = levels[node] + sign
                        queue.append(other)
            seen.update(levels)
            lines.append(levels)
    return lines
