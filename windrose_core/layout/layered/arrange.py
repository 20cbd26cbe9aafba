"""The picture of one piece: each of the few best choices of rows and order is drawn, and the best picture wins.

It is drawn with the least gaps first. Where it leaves the page empty, across or along, the gaps then grow.
"""

import math
from collections.abc import Sequence
from itertools import pairwise

from windrose_core.geometry.floats import bounds
from windrose_core.geometry.layered import meetings
from windrose_core.geometry.pixels import box_at, passes_through
from windrose_core.layout.layered.choices import Choice, Chooser, size_cost, untidiness
from windrose_core.layout.layered.levels import box_titles, widen_nodes
from windrose_core.layout.layered.packing import shrinking, spare_room
from windrose_core.layout.layered.piece import Curve, Enclosure, Picture, Piece
from windrose_core.layout.layered.positions import positions_of
from windrose_core.layout.layered.routes import Router
from windrose_core.layout.layered.smoothing import chords, smoothed
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Clock, Pausing

_POSITIONS_WORK, _SMOOTHING_WORK = 4_000_000, 600_000  # at most, for a whole graph
_LEAST_SHARE = 0.2  # of that work
_MOST_ROOM = 1.8 + 1.45j  # times the least gaps, across and along
_BOLDNESS = 1.5, 0.6  # times the spare room, which the gaps alone must fill
_MOST_LINKS_TO_SPREAD = 150


def arranged(piece: Piece, share: float, clock: Clock, is_plain: bool) -> Pausing[Picture]:
    """`share` is the piece's part of the graph. Once time is out, each pass gives its first answer."""
    found = []
    for choice in (choices := (yield from Chooser(piece, max(share, _LEAST_SHARE), clock).finalists())):
        picture = yield from _picture(choice, 1 + 1j, share, clock, is_plain)
        length = sum(abs(b - a) for curve in picture.curves.values() for a, b in pairwise(curve.points))
        lines = ([(round(100 * p.real), round(100 * p.imag)) for p in chords(c)] for c in picture.curves.values())
        # The order's own count can be a little off, and it has the order's other costs too.
        crossings = sum(1 for _ in meetings(list(lines))) if len(choices) > 1 else 0
        found.append(
            (
                0.7 * crossings
                + 0.3 * choice.cost
                + 0.7 * untidiness(choice.levels)
                + size_cost(picture.high - picture.low, length, piece),
                picture,
                choice,
            )
        )
    _, picture, choice = min(found, key=lambda each: each[0])
    size = picture.high - picture.low
    spare = piece.axes.size(spare_room(size, share)) - (1 + 1j)
    for boldness in _BOLDNESS if 0 < len(piece.links) <= _MOST_LINKS_TO_SPREAD and clock.remaining() > 0 else ():
        room = complex(min(_MOST_ROOM.real, 1 + boldness * spare.real), min(_MOST_ROOM.imag, 1 + boldness * spare.imag))
        if abs(room - (1 + 1j)) > 0.15:
            roomier = yield from _picture(choice, room, share, clock, is_plain)
            if shrinking(roomier.high - roomier.low) <= 1.01 * shrinking(size):
                return roomier
    return picture


def _picture(choice: Choice, room: complex, share: float, clock: Clock, is_plain: bool) -> Pausing[Picture]:
    """A title goes where no link passes. If there is no such place, one is made, and the positions are found again."""
    levels, piece, back = choice.levels, choice.levels.piece, choice.levels.piece.axes.back
    widen_nodes(levels, choice.order)
    boxed: dict[int, int] = {}
    while True:
        box_titles(levels, boxed)
        at = yield from positions_of(
            levels, choice.order, room, Budget(max(share, _LEAST_SHARE) * _POSITIONS_WORK, clock)
        )
        router = Router(levels, at, is_plain)
        curves = yield from router.curves()
        lines = [list(map(back, curve.points)) for curve in curves.values()]
        frames = {}
        for cluster, (_, title, padding) in enumerate(piece.clusters):
            low, high = bounds([back(corner) for corner in router.frame(cluster)])
            frames[cluster] = Enclosure(
                low, high, _title_place(low, high, title, padding, lines, boxed.get(cluster)) if title else None
            )
        if not (homeless := {c for c, frame in frames.items() if piece.clusters[c].title and frame.title is None}):
            break
        for cluster in homeless:  # on the side that the links pass further from
            low, high, _ = frames[cluster]
            passing = [
                a + (b - a) * (high.imag - a.imag) / (b - a).imag
                for line in lines
                for a, b in pairwise(line)
                if (a.imag < high.imag) != (b.imag < high.imag)
            ]
            lean = sum(point.real - (low + high).real / 2 for point in passing if low.real < point.real < high.real)
            boxed[cluster] = int(lean < -1 and not piece.axes.is_sideways)
    centres = [router.centre(node) for node in range(len(piece.nodes))]
    taken = {("node", node): (centre, each.size) for node, (centre, each) in enumerate(zip(centres, piece.nodes))}
    taken |= {
        ("label", link): (at_, piece.links[link].label) for link, (_, _, at_) in curves.items() if at_ is not None
    }
    for cluster, (_, _, title_at) in frames.items():
        if title_at is not None:
            taken["title", cluster] = piece.axes.turned(title_at), piece.axes.size(piece.clusters[cluster].title)
    boxes = {thing: box_at((middle.real, middle.imag), size) for thing, (middle, size) in taken.items()}
    yield from smoothed(
        curves,
        piece.links,
        boxes,
        list(map(router.frame, frames)),
        Budget(0 if is_plain else max(share, _LEAST_SHARE) * _SMOOTHING_WORK, clock),
    )
    picture = Picture(
        dict(enumerate(map(back, centres))), frames=frames, boxes=[frame[:2] for frame in frames.values()]
    )
    for link, (points, cuts, label) in curves.items():
        picture.curves[link] = Curve(list(map(back, points)), cuts, None if label is None else back(label))
    for item, x in zip(levels.items, at.xs):
        for level, (left, right, half) in item.boxes.items():
            taken["item", len(taken)] = (
                complex(x + (right - left) / 2, at.middle(level)),
                complex(left + right, 2 * half),
            )
    picture.boxes += [bounds([back(middle - size / 2), back(middle + size / 2)]) for middle, size in taken.values()]
    corners = [corner for box in picture.boxes for corner in box]
    picture.low, picture.high = bounds(corners + [back(point) for curve in curves.values() for point in chords(curve)])
    return picture


def _title_place(
    low: complex, high: complex, size: complex, padding: float, lines: Sequence[Sequence[complex]], side: int | None
) -> complex | None:
    """In the middle of the top of its frame, or else as near to either corner as is free."""
    y, left, right = (
        high.imag - size.imag / 2 - 3,
        low.real + size.real / 2 + padding / 2,
        high.real - size.real / 2 - padding / 2,
    )
    segments = [
        (a, b)
        for line in lines
        for a, b in pairwise(line)
        if min(a.imag, b.imag) < high.imag and max(a.imag, b.imag) > y - size.imag
    ]
    steps = max(1, math.ceil((right - left) / 8))
    for x in (left + right) / 2, left, right, *(left + (right - left) * step / steps for step in range(steps)):
        box = x - size.real / 2 - 4, y - size.imag / 2 - 1, x + size.real / 2 + 4, y + size.imag / 2 + 1
        if not any(passes_through((a.real, a.imag), (b.real, b.imag), box) for a, b in segments):
            return complex(x, y)
    return None if side is None else complex((left, right)[side], y)
