"""Steering a layered drawing: the directions that a drag asks for, and why a stated one does not hold."""

from collections import Counter
from collections.abc import Iterator

from windrose_core.instance import Edge, Instance
from windrose_core.model.answer import Answer
from windrose_core.model.directions import ANY, EAST, NORTH, SOUTH, WEST, direction_between, direction_in_words
from windrose_core.model.wording import counted, listing

_MOST_EXPLAINED = 3  # edges that do not hold
_MOST_NAMED = 3  # others, for each of them
_LONGEST_NAME = 18  # characters
_AXIS_SLOPE = 0.2  # a neighbour that lies within this of an axis is on it, however far away


def directions_after_move(result: Answer, vertex: int, by: complex) -> dict[int, int]:
    """What to state, by written edge, when a vertex is dragged by a step with north up.

    A stated direction binds later edits, so the move states as few as tell it. A stated edge changes with the side that
    it leaves by. Of the others, only the first of these kinds that the move has:

    1. those that now run across the flow or the other way along it
    2. those that have gone over to the other side of the flow
    3. the one to the nearest neighbour that is now on any other side
    """
    assert result.drawing is not None and result.sizes is not None
    instance, labels = result.instance, result.sizes.vertices
    points = [complex(float(x), float(y)) for x, y in result.drawing.points]
    stated: dict[int, int] = {}
    turned: dict[int, int] = {}
    swapped: dict[int, int] = {}
    shifted: list[tuple[float, int, int]] = []
    for index, edge in enumerate(instance.as_written):
        if edge.ends.count(vertex) != 1 or edge.hidden:
            continue
        step = points[edge.target] - points[edge.source]
        moved = step + (by if edge.target == vertex else -by)
        halves = [
            complex(outline.half_width, outline.half_height) for end in edge.ends if (outline := labels[end].outline)
        ]
        before, after = _side(step, sum(halves)), _side(moved, sum(halves))
        if after in (before, ANY):
            continue
        along, across = ((EAST, WEST), (NORTH, SOUTH))[:: 1 if _flow_of(instance, edge) in "EW" else -1]
        if edge.stated and edge.direction != ANY:
            stated[index] = after
        elif _sign(before, *along) != _sign(after, *along):
            turned[index] = after
        elif _sign(before, *across) * _sign(after, *across) < 0:
            swapped[index] = after
        else:
            shifted.append((abs(moved), index, after))
    stated = {index: way for index, way in stated.items() if way != instance.as_written[index].direction}
    nearest = {index: way for _, index, way in sorted(shifted)[:1] if not stated}
    return stated | (turned or swapped or nearest)


def _side(step: complex, reach: complex) -> int:
    """A half-plane where two shapes are in line, a quadrant elsewhere, and `any` where one lies on the other.

    `reach` is half their widths and heights together.
    """
    across, upward = abs(step.real), abs(step.imag)
    if across < reach.real / 2 and upward < reach.imag:
        return ANY
    if upward < max(reach.imag, _AXIS_SLOPE * across):
        return EAST if step.real > 0 else WEST
    if across < max(reach.real / 2, _AXIS_SLOPE * upward):
        return NORTH if step.imag > 0 else SOUTH
    return direction_between((0, 0), (step.real, step.imag))


def _sign(direction: int, rising: int, falling: int) -> int:
    return bool(direction & rising) - bool(direction & falling)


def _flow_of(instance: Instance, edge: Edge) -> str:
    """That of the innermost group round both ends that has one, or else the diagram's."""
    inside = [set(group.members) & set(edge.ends) for group in instance.groups]
    for index, group in reversed(list(enumerate(instance.groups))):
        if group.flow and len(inside[index]) == 2:
            return group.flow
        if group.parent is not None:
            inside[group.parent] |= inside[index]
    return instance.flow or instance.native_flow or "S"


def brief_names(instance: Instance) -> list[str]:
    """A diagram's labels may be whole sentences. Where two would read the same once cut, both stay whole."""
    whole = [vertex.in_words for vertex in instance.vertices]
    cut = [name if len(name) <= _LONGEST_NAME else name[:_LONGEST_NAME].rsplit(" ", 1)[0] + "…" for name in whole]
    counts = Counter(cut)
    return [brief if counts[brief] == 1 else name for brief, name in zip(cut, whole)]


def clashes_in_words(result: Answer) -> str:
    """For each stated direction that a layered drawing does not keep, those that leave it no way. Empty if all hold."""
    if not result.changes or result.drawing is None:
        return ""
    points, names = result.drawing.points, brief_names(result.instance)
    held: list[Edge] = []
    broken: list[Edge] = []
    for edge in result.instance.as_written:
        if edge.stated and edge.source != edge.target:
            found = direction_between(points[edge.source], points[edge.target])
            (broken if found & ~edge.direction else held).append(edge)
    sentences = []
    for edge in broken[:_MOST_EXPLAINED]:
        others = [
            f"{names[other.source]} → {names[other.target]} heads {direction_in_words(other.direction)}"
            for other in min(_ways_back(edge, held), key=len, default=[])
        ]
        if len(others) > _MOST_NAMED:
            others[_MOST_NAMED - 1 :] = [f"{len(others) - _MOST_NAMED + 1} more lead on from there"]
        wish = f"{names[edge.source]} → {names[edge.target]} cannot head {direction_in_words(edge.direction)}"
        sentences.append(f"{wish} while {listing(others, ' and ') if others else 'the others hold'}.")
    if rest := len(broken[_MOST_EXPLAINED:]):
        sentences.append(f"The same goes for {counted(rest, 'other')}.")
    return " ".join(sentences)


def _ways_back(edge: Edge, held: list[Edge]) -> Iterator[list[Edge]]:
    """For each half-plane that the edge must head into, a shortest path that heads there too and closes a cycle."""
    for half in NORTH, EAST, SOUTH, WEST:
        if edge.direction & ~half:
            continue
        onward: dict[int, list[tuple[int, Edge]]] = {}
        for other in held:
            for start, end in other.ends, other.ends[::-1]:
                if not other.direction_from(start) & ~half:
                    onward.setdefault(start, []).append((end, other))
        paths: dict[int, list[Edge]] = {edge.target: []}
        queue = [edge.target]
        for vertex in queue:
            for end, other in onward.get(vertex, ()):
                if end not in paths:
                    paths[end] = [*paths[vertex], other]
                    queue.append(end)
        if edge.source in paths:
            yield paths[edge.source]
