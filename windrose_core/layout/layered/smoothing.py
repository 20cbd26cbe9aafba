"""Wider curves for the links that have room.

A taut string hugs the boxes, and rounding its bends can only cut towards them. So each bend is moved outward until the
widest curve round it passes where the bend was. That is kept if it touches nothing and crosses no more than before.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from windrose_core.geometry.cells import Cells
from windrose_core.geometry.floats import crossings_with, offset_from_segment, unit
from windrose_core.geometry.pixels import Box, grown, passes_through
from windrose_core.layout.layered.piece import Curve, Link
from windrose_core.measure.dimensions import ARROW_ROOM, UNIT
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Pausing

# In pixels.
_WIDEST_CUTS = (150, 80, 45)  # tried in turn
_SHORT_SEGMENT = 45  # two bends this close may become one
_FROM_A_BOX, _FROM_A_LINK = 4, 5
_AT_A_NODE = 22  # from its ends, where links may lie close

_ROUNDS = 4  # in which the bends settle
_CHORDS = 6  # of a curve
_WORK_PER_CHORD = 40

Segment = tuple[int, complex, complex]  # with its link


def smoothed(
    curves: dict[int, Curve],
    links: Sequence[Link],
    boxes: Mapping[tuple[str, int], Box],
    frames: Sequence[tuple[complex, complex]],
    budget: Budget,
) -> Pausing[None]:
    """`boxes` are by "node", "label" or "title" and a number. The longest links go first, since they lie outside."""
    obstacles, segments = Cells[tuple[str, int]](UNIT), Cells[Segment](UNIT)
    for thing, box in boxes.items():
        obstacles.add(obstacles.under(*grown(box, _FROM_A_BOX)), thing)

    def pieces(index: int, curve: Curve) -> Iterator[tuple[list[tuple[int, int]], Segment]]:
        for a, b in pairwise(chords(curve)):
            yield list(segments.along((a.real, a.imag), (b.real, b.imag))), (index, a, b)

    def faults(index: int, curve: Curve) -> tuple[int, int, int]:
        """Boxes that it touches, crossings, and places where it comes close to another link."""
        touched = crossed = close = 0
        own, ends = {("node", links[index].source), ("node", links[index].target)}, (curve.points[0], curve.points[-1])
        for cells, (_, a, b) in pieces(index, curve):
            budget.work -= _WORK_PER_CHORD
            for thing in obstacles.within(cells) - {("label", index)}:
                is_leaving = thing in own and (a in ends or b in ends)
                touched += not is_leaving and passes_through(
                    (a.real, a.imag), (b.real, b.imag), grown(boxes[thing], _FROM_A_BOX * (thing not in own))
                )
            near = [(c, d) for other, c, d in segments.within(cells) if other != index]
            crossed += len(
                crossings_with(
                    a, b, [end for pair in near for end in pair], [(k, k + 1) for k in range(0, 2 * len(near), 2)]
                )
            )
            if min(abs(b - end) for end in ends) > _AT_A_NODE:
                close += any(abs(offset_from_segment(b, c, d)) < _FROM_A_LINK for c, d in near)
        return touched, crossed, close

    outlines = (Curve([a, complex(a.real, b.imag), b, complex(b.real, a.imag), a]) for a, b in frames)
    for index, curve in *curves.items(), *((-1, outline) for outline in outlines):
        for cells, segment in pieces(index, curve):
            segments.add(cells, segment)
    bent = [
        index for index, curve in curves.items() if len(curve.points) > 2 and links[index].source != links[index].target
    ]
    for index in sorted(bent, key=lambda index: -abs(curves[index].points[-1] - curves[index].points[0])):
        if budget.is_spent():
            return
        _, crossed, close = faults(index, curves[index])
        for curve in _wider(curves[index]):
            found = faults(index, curve)
            if _keeps(links[index], curve) and not found[0] and found[1] <= crossed and found[2] <= close + crossed:
                for cells, segment in pieces(index, curves[index]):
                    segments.remove(cells, segment)
                for cells, segment in pieces(index, curve):
                    segments.add(cells, segment)
                curves[index] = curve
                break
        yield


def _wider(curve: Curve) -> Iterator[Curve]:
    points, label = list(curve.points), curve.label
    fewer = points[:1]
    for point in points[1:-1]:
        if len(fewer) > 1 and abs(point - fewer[-1]) < _SHORT_SEGMENT:
            fewer[-1] = label if label in (point, fewer[-1]) and label is not None else (point + fewer[-1]) / 2
        else:
            fewer.append(point)
    for most in _WIDEST_CUTS:
        for passed in [[*fewer, points[-1]], points] if len(fewer) + 1 < len(points) else [points]:
            bends = list(passed)
            for _ in range(_ROUNDS):
                shortcuts = (
                    cut * (unit(a - at) + unit(b - at)) / 4
                    for a, at, b, cut in zip(bends, bends[1:], bends[2:], _widest(bends, most))
                )
                bends[1:-1] = [point - shortcut for point, shortcut in zip(passed[1:-1], list(shortcuts))]
            yield Curve(bends, _widest(bends, most), label)


def _widest(points: Sequence[complex], most: float) -> list[float]:
    lengths = [abs(b - a) for a, b in pairwise(points)]
    room = [length - ARROW_ROOM if rank in (0, len(lengths) - 1) else length / 2 for rank, length in enumerate(lengths)]
    return [int(10 * max(0, min(before, after, most))) / 10 for before, after in pairwise(room)]


def chords(curve: Curve) -> list[complex]:
    points, line = curve.points, [curve.points[0]]
    for a, bend, b, cut in zip(points, points[1:], points[2:], curve.cuts or [0] * len(points)):
        shares = [step / _CHORDS for step in range(_CHORDS + 1)] if cut else [0]
        line += [bend + cut * ((1 - t) ** 2 * unit(a - bend) + t * t * unit(b - bend)) for t in shares]
    return [*line, points[-1]]


def _keeps(link: Link, new: Curve) -> bool:
    """Its stated direction, and its label on the line."""
    steps = [b - a for a, b in pairwise(new.points)]
    if any(step.real * link.stated.real < 0 or step.imag * link.stated.imag < 0 for step in steps):
        return False
    return new.label is None or any(abs(offset_from_segment(new.label, a, b)) < 4 for a, b in pairwise(chords(new)))
