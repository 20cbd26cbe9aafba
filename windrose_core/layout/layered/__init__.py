"""The layered style: a whole diagram in rows, with its groups, loops and repeats, and every stated direction kept.

    sheets.py       cuts it into pieces
    precedence.py   keeps frames apart where stated directions tangle them
    ranks.py        turns cycles, and gives each node its row
    levels.py       adds the places of labels, links and frames between the rows
    ordering.py     puts everything in one order, by sifting.py
    choices.py      tries other rows where links cross, such as those of the planarizer in embedding.py
    positions.py    gives coordinates
    routes.py       pulls the links taut between their anchors.py, and rounds them
    smoothing.py    widens the curves that have room
    packing.py      puts the pieces together

Before: stated directions that form no cycle. After: a drawing that has passed `geometry/layered.py`.
"""

from collections.abc import Sequence
from typing import NamedTuple

from windrose_core.errors import Defect
from windrose_core.geometry.check import Fault
from windrose_core.geometry.floats import as_points
from windrose_core.geometry.layered import crossings_or_fault
from windrose_core.instance import Instance, Point
from windrose_core.layout.layered.arrange import arranged
from windrose_core.layout.layered.packing import packed
from windrose_core.layout.layered.piece import AXES, Enclosure, Picture
from windrose_core.layout.layered.precedence import NoFrame
from windrose_core.layout.layered.sheets import Sheets
from windrose_core.measure.dimensions import FRAME_PADDING
from windrose_core.model.clock import Clock, Pausing
from windrose_core.model.directions import SOUTH
from windrose_core.model.drawing import Drawing, Frame, Route
from windrose_core.model.sizes import Sizes


class Layered(NamedTuple):
    drawing: Drawing
    crossings: int


def layered(instance: Instance, directions: Sequence[int], sizes: Sizes, clock: Clock) -> Pausing[Layered]:
    """`directions` has one for each written edge: a quadrant, a half-plane or `any`. Every vertex has an outline."""
    unframed: set[int] = set()
    is_plain = False
    while True:
        try:
            picture = yield from _picture(instance, Sheets(instance, directions, sizes, unframed), clock, is_plain)
        except NoFrame as error:
            unframed.add(error.args[0])
            continue
        drawing = _drawing(instance, picture)
        found = crossings_or_fault(instance, drawing, sizes, directions)
        if not isinstance(found, Fault):
            return Layered(drawing, found)
        if is_plain:
            raise Defect(f"a drawing failed its check: {found.message}")
        is_plain = True


def _picture(instance: Instance, sheets: Sheets, clock: Clock, is_plain: bool) -> Pausing[Picture]:
    """Inner sheets come first, since their sizes are those of nodes further out."""
    done: dict[int | None, Picture] = {}
    frames: dict[int, complex] = {}
    size = len(instance.vertices) + len(instance.as_written)
    for sheet in *reversed(sheets.closed), None:
        pictures, axes = [], AXES[SOUTH]
        for piece, nodes, edges, groups in sheets.pieces(sheet, frames):
            try:
                own = yield from arranged(piece, (len(nodes) + len(edges)) / size, clock, is_plain)
            except NoFrame as error:
                raise NoFrame(groups[error.args[0]]) from None
            picture, axes = Picture(low=own.low, high=own.high, boxes=own.boxes), piece.axes
            for thing, point in zip(nodes, own.points.values()):
                picture.take(Picture({thing: 0j}) if thing >= 0 else done.pop(~thing), point)
            picture.curves.update((edges[link], curve) for link, curve in own.curves.items())
            picture.frames.update((groups[cluster], frame) for cluster, frame in own.frames.items())
            pictures.append(picture)
        done[sheet] = packed(pictures, axes) if pictures else Picture()
        if sheet is not None:
            done[sheet] = _framed(done[sheet], sheet, sheets.title(sheet))
            frames[sheet] = 2 * done[sheet].high
    return done[None]


def _framed(inside: Picture, group: int, title: complex) -> Picture:
    """Round the origin."""
    half = complex(
        round(max(inside.high.real, title.real / 2)) + FRAME_PADDING,
        round(inside.high.imag + title.imag / 2) + FRAME_PADDING,
    )
    picture = Picture(low=-half, high=half)
    picture.take(inside, -1j * round(title.imag / 2))
    picture.frames[group] = Enclosure(-half, half, 1j * (half.imag - title.imag / 2 - 3) if title else None)
    return picture


def _drawing(instance: Instance, picture: Picture) -> Drawing:
    def point(at: complex) -> Point:
        return next(as_points([at - picture.low], 2))

    def optional(at: complex | None) -> Point | None:
        return None if at is None else point(at)

    curves = [picture.curves[edge] for edge in range(len(instance.as_written))]
    routes = [Route(tuple(map(point, points)), tuple(cuts), optional(label)) for points, cuts, label in curves]
    found = map(picture.frames.get, range(len(instance.groups)))
    frames = [frame and Frame(point(frame.low), point(frame.high), optional(frame.title)) for frame in found]
    bends: list[tuple[Point, ...]] = [()] * len(instance.edges)
    for edge, carrier, route in reversed(list(zip(instance.as_written, instance.carriers(), routes))):
        if carrier is not None:
            bends[carrier] = tuple(route.points[1:-1][:: 1 if edge.source == instance.edges[carrier].source else -1])
    points = [point(picture.points[vertex]) for vertex in range(len(instance.vertices))]
    return Drawing(points, bends, 1.0, {}, routes, frames)
