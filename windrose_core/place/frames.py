"""The frames of groups. Where the layout has made none, a group gets one if that encloses nothing foreign."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from windrose_core.geometry.pixels import Box, as_pixel, box_around, box_at, grown, trimmed
from windrose_core.instance import Group
from windrose_core.measure.dimensions import FRAME_PADDING
from windrose_core.model.drawing import Frame, Pixel
from windrose_core.model.outline import Outline
from windrose_core.model.sizes import Label
from windrose_core.place.occupancy import Occupancy
from windrose_core.place.transform import Transform

_PADDINGS = FRAME_PADDING, FRAME_PADDING / 2  # the second is for a tight place
_TITLE_INSET = 8 + 5j  # pixels from a frame's corner to its title
_CLEARANCE = 2  # pixels between a frame and what it leaves out
_MOST_WORK = 2_000_000  # groups times vertices


class PlacedFrame(NamedTuple):
    box: Box
    title: Pixel | None = None  # the middle of it


def given_frames(frames: Sequence[Frame | None], transform: Transform) -> dict[int, PlacedFrame]:
    placed = {}
    for group, frame in enumerate(frames):
        if frame:
            (left, bottom), (right, top) = transform.to_pixel(frame.low), transform.to_pixel(frame.high)
            placed[group] = PlacedFrame((left, top, right, bottom), frame.title and transform.to_pixel(frame.title))
    return placed


def fitted_frames(
    groups: Sequence[Group], titles: Sequence[Label], rooms: Sequence[Box], occupancy: Occupancy
) -> dict[int, PlacedFrame]:
    """Round the `rooms` that the vertices take, from the innermost groups outward."""
    frames: dict[int, PlacedFrame] = {}
    members, within = [set(group.members) for group in groups], [set[int]() for _ in groups]
    for index in reversed(range(len(groups) if len(groups) * len(rooms) <= _MOST_WORK else 0)):
        group = groups[index]
        own = [*(rooms[vertex] for vertex in members[index]), *(frames[inner].box for inner in within[index])]
        foreign = [room for vertex, room in enumerate(rooms) if vertex not in members[index]]
        foreign += [frame.box for other, frame in frames.items() if other not in within[index]]
        content = box_around([corner for box in own for corner in (box[:2], box[2:])])
        for padding in () if group.hidden else _PADDINGS:
            choices = _around(grown(content, padding), titles[index].size)
            clear = [one for one in choices if not any(_overlap(grown(one.box, _CLEARANCE), box) for box in foreign)]
            if clear:
                size = titles[index].size + 6
                frames[index] = min(
                    clear, key=lambda one: occupancy.crossings(box_at(one.title, size)) if one.title else 0
                )
                within[index].add(index)
                break
        if group.parent is not None:
            members[group.parent] |= members[index]
            within[group.parent] |= within[index]
    return frames


def _around(box: Box, title: complex) -> Iterator[PlacedFrame]:
    """With its title at the top or else the bottom; and at last widened, so that the title stands aside."""
    if not title:
        yield PlacedFrame(box)
        return
    inset = title / 2 + _TITLE_INSET
    lack = max(2 * inset.real - (box[2] - box[0]), 0) / 2
    aside = max(title.real + 2 * _TITLE_INSET.real - (box[2] - box[0]) / 2, 0)
    for west, east in (lack, lack), (aside, 0), (0, aside):
        left, right = box[0] - west, box[2] + east
        for top, bottom, y in (box[1] - title.imag, box[3], 1), (box[1], box[3] + title.imag, -1):
            for x in left + inset.real, right - inset.real, (left + right) / 2:
                middle = complex(x, top + inset.imag if y > 0 else bottom - inset.imag)
                yield PlacedFrame((left, top, right, bottom), as_pixel(middle))


def _overlap(a: Box, b: Box) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def from_frame(line: Sequence[Pixel], box: Box) -> Sequence[Pixel]:
    """The part after a line has left the box for good. All of it, if it ends inside."""
    centre, outline = (
        ((box[0] + box[2]) / 2, (box[1] + box[3]) / 2),
        Outline("box", (box[2] - box[0]) / 2, (box[3] - box[1]) / 2),
    )
    inside = [rank for rank, pixel in enumerate(line) if outline.gauge(complex(*pixel) - complex(*centre)) < 1]
    if not inside or inside[-1] == len(line) - 1:
        return line
    rest = line[inside[-1] :]
    return trimmed(rest, outline.length_inside(rest, centre), 0)
