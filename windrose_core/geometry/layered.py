"""The exact checker of layered drawings. It works in integers, and imports no algorithm.

It checks that stated directions hold, that no vertex, label or frame lies on another, that no edge runs through a
vertex or a label, and that no two edges share a stretch. A shape counts as the box round it, and a curve as a few
chords.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from windrose_core.geometry.cells import Cells
from windrose_core.geometry.check import Fault
from windrose_core.geometry.exact import GridPoint, turn
from windrose_core.instance import Instance, Point
from windrose_core.model.directions import ANY, EAST, NORTH, SOUTH, WEST
from windrose_core.model.drawing import Drawing, Route
from windrose_core.model.sizes import Sizes

Box = tuple[int, int, int, int]  # west, south, east, north
Thing = tuple[str, int]  # "vertex", "label" or "title", and its index

_TICKS = 100  # in a pixel; all coordinates are whole ones
_CELL = 80 * _TICKS
_CHORDS = 4  # of a curve


def crossings_or_fault(instance: Instance, drawing: Drawing, sizes: Sizes, directions: Sequence[int]) -> int | Fault:
    """`directions` are those that the written edges must keep."""
    assert drawing.routes is not None
    boxes, lines = dict(_boxes(drawing, sizes)), list(map(_chords, drawing.routes))
    return (
        _wrong_direction(instance, drawing, directions)
        or _wrong_frame(instance, drawing, boxes)
        or _overlap(instance, boxes, lines)
        or _crossings(instance, lines)
    )


def _ticks(point: Point | tuple[float, float]) -> GridPoint:
    return round(point[0] * _TICKS), round(point[1] * _TICKS)


def _boxes(drawing: Drawing, sizes: Sizes) -> Iterator[tuple[Thing, Box]]:
    vertices = [
        (point, label.outline.size if label.outline else 0j) for point, label in zip(drawing.points, sizes.vertices)
    ]
    labels = [(route.label, label.size) for route, label in zip(drawing.routes or (), sizes.written)]
    titles = [(frame and frame.title, label.size) for frame, label in zip(drawing.frames, sizes.titles)]
    for kind, some in ("vertex", vertices), ("label", labels), ("title", titles):
        for index, (middle, size) in enumerate(some):
            if middle is not None:
                (x, y), (width, height) = _ticks(middle), _ticks((size.real / 2, size.imag / 2))
                yield (kind, index), (x - width, y - height, x + width, y + height)


def _chords(route: Route) -> list[GridPoint]:
    points = [complex(float(x), float(y)) for x, y in route.points]
    line = points[:1]
    for a, bend, b, cut in zip(points, points[1:], points[2:], route.cuts or [0] * len(points)):
        back, onward = ((end - bend) * cut / max(abs(end - bend), cut or 1) for end in (a, b))
        line += [bend + (1 - k / _CHORDS) ** 2 * back + (k / _CHORDS) ** 2 * onward for k in range(_CHORDS + 1)]
    ticks = [_ticks((point.real, point.imag)) for point in (*line, points[-1])]
    return [ticks[0], *(b for a, b in pairwise(ticks) if a != b)]


def _wrong_direction(instance: Instance, drawing: Drawing, directions: Sequence[int]) -> Fault | None:
    """A curve's tangents lie between its two segments, so it is enough to look at those."""
    for index, (edge, route, direction) in enumerate(zip(instance.as_written, drawing.routes or (), directions)):
        for axis, rising, falling in (0, EAST, WEST), (1, NORTH, SOUTH):
            if direction != ANY and edge.source != edge.target and not (direction & rising and direction & falling):
                sign = 1 if direction & rising else -1
                source, target = (sign * _ticks(drawing.points[end])[axis] for end in edge.ends)
                if target <= source or any(b < a for a, b in pairwise(sign * _ticks(p)[axis] for p in route.points)):
                    return Fault(f"edge {index + 1} heads against its direction", (index,))
    return None


def _meet(a: Box, b: Box) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def _within(a: Box, b: Box) -> bool:
    return b[0] <= a[0] and b[1] <= a[1] and a[2] <= b[2] and a[3] <= b[3]


def _wrong_frame(instance: Instance, drawing: Drawing, boxes: dict[Thing, Box]) -> Fault | None:
    """Each frame holds its title and what belongs to it, and is clear of all else."""
    frames = {g: (*_ticks(frame.low), *_ticks(frame.high)) for g, frame in enumerate(drawing.frames) if frame}
    around: dict[int | None, set[int]] = {None: set()}
    for index, group in enumerate(instance.groups):
        around[index] = around[group.parent] | {index}
    home = {vertex: index for index, group in enumerate(instance.groups) for vertex in group.members}
    for index, frame in frames.items():
        inner = [(boxes["vertex", v], index in around[home.get(v)]) for v in range(len(instance.vertices))]
        inner += [(other, index in around[g]) for g, other in frames.items() if g not in around[index]]
        inner += [(boxes["title", index], True)] if ("title", index) in boxes else []
        if not all(_within(box, frame) if belongs else not _meet(box, frame) for box, belongs in inner):
            return Fault(f"the frame of {instance.groups[index].name} does not enclose just its members")
    return None


def _overlap(instance: Instance, boxes: dict[Thing, Box], lines: Sequence[Sequence[GridPoint]]) -> Fault | None:
    cells = Cells[Thing](_CELL)
    for thing, box in boxes.items():
        for other in cells.within(cells.under(*box)):
            if _meet(box, boxes[other]):
                return Fault(f"{thing[0]} {thing[1] + 1} lies on {other[0]} {other[1] + 1}")
        cells.add(cells.under(*box), thing)
    for index, (edge, line) in enumerate(zip(instance.as_written, lines)):
        own = {("vertex", edge.source), ("vertex", edge.target), ("label", index)}
        for a, b in pairwise(line):
            for kind, number in cells.within(cells.along(a, b)) - own:
                if _runs_through(a, b, boxes[kind, number]):
                    return Fault(f"edge {index + 1} runs through {kind} {number + 1}", (index,))
    return None


def _runs_through(a: GridPoint, b: GridPoint, box: Box) -> bool:
    if max(a[0], b[0]) <= box[0] or min(a[0], b[0]) >= box[2] or max(a[1], b[1]) <= box[1] or min(a[1], b[1]) >= box[3]:
        return False
    turns = [turn(a, b, (x, y)) for x in box[::2] for y in box[1::2]]
    return min(turns) < 0 < max(turns)


def _crossings(instance: Instance, lines: Sequence[Sequence[GridPoint]]) -> int | Fault:
    count = 0
    for first, second, is_shared in meetings([() if e.hidden else line for e, line in zip(instance.as_written, lines)]):
        if is_shared:
            return Fault(f"edges {first + 1} and {second + 1} share a stretch", (first, second))
        count += 1
    return count


def meetings(lines: Sequence[Sequence[GridPoint]]) -> Iterator[tuple[int, int, bool]]:
    """Each two lines that cross, or that share a stretch. A point on a segment counts as lying to its right."""
    cells = Cells[tuple[int, GridPoint, GridPoint]](_CELL)
    for index, line in enumerate(lines):
        for a, b in pairwise(line):
            under = list(cells.along(a, b))
            for other, c, d in cells.within(under):
                at_c, at_d = turn(a, b, c), turn(a, b, d)
                is_shared = not (at_c or at_d) and _shared_length(a, b, c, d) >= _TICKS
                if other != index and (
                    is_shared or ((at_c > 0) != (at_d > 0) and (turn(c, d, a) > 0) != (turn(c, d, b) > 0))
                ):
                    yield other, index, is_shared
            cells.add(under, (index, a, b))


def _shared_length(a: GridPoint, b: GridPoint, c: GridPoint, d: GridPoint) -> int:
    """Of two segments on one line, along its longer axis. Less than a pixel is only a touch."""
    return max(min(max(a[k], b[k]), max(c[k], d[k])) - max(min(a[k], b[k]), min(c[k], d[k])) for k in (0, 1))
