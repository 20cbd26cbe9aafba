"""The one description of a picture that every writer reads.

Coordinates are pixels, with y growing downward. `Scene.transform` takes a drawing's points there.
A shape's `paint` says how it looks. Its `role` says what it is, and becomes its classes in SVG.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from windrose_core.geometry.pixels import Box, as_pixel, box_around, box_at, slanted_about
from windrose_core.instance import Instance
from windrose_core.measure.dimensions import MARGIN
from windrose_core.measure.text import ASCENT, DESCENT, Alignment, text_width
from windrose_core.model.drawing import Pixel
from windrose_core.model.outline import Outline
from windrose_core.place.transform import Transform
from windrose_core.render.options import Options

LAYERS = ("grid", "groups", "faces", "highlights", "angles", "edges", "vertices", "notes", "legend", "title", "caption")


class Paint(NamedTuple):
    """Colours go by their names in palette.py."""

    stroke: str | None = None
    fill: str | None = None
    width: float = 1
    dash: tuple[float, ...] = ()


UNPAINTED = Paint()  # for a shape that only says where something is


class Line(NamedTuple):
    points: Sequence[Pixel]
    paint: Paint
    role: str = ""
    cuts: Sequence[float] = ()  # if it is rounded: for each bend, how far from it the curve begins


class Polygon(NamedTuple):
    points: Sequence[Pixel]
    paint: Paint
    role: str = ""


class Disc(NamedTuple):
    centre: Pixel
    radius: float
    paint: Paint
    role: str = ""


class Outlined(NamedTuple):
    centre: Pixel
    outline: Outline
    paint: Paint
    role: str = ""

    @property
    def box(self) -> Box:
        return box_at(self.centre, self.outline.size)

    @property
    def corners(self) -> list[Pixel]:
        return [as_pixel(complex(*self.centre) + corner) for corner in self.outline.corners()]


class Text(NamedTuple):
    """One line of text. `at` lies on its baseline."""

    at: Pixel
    text: str
    size: float
    colour: str = "ink"
    anchor: Alignment = "middle"
    bold: bool = False
    halo: bool = False  # a rim of paper, for text that lies on something
    role: str = ""
    slanted: bool = False  # it is turned about `at`, to rise at 45°


class Composite(NamedTuple):
    """Shapes that make one thing, such as a vertex with its label. They do not nest."""

    shapes: Sequence["Primitive"]
    role: str = ""
    data: tuple[tuple[str, str | int], ...] = ()
    tooltip: str = ""


Primitive = Line | Polygon | Disc | Outlined | Text
Shape = Primitive | Composite


@dataclass(slots=True)
class Scene:
    transform: Transform
    options: Options
    title: str = ""
    description: str = ""
    verdict: str = ""
    data: tuple[tuple[str, str | int], ...] = ()  # like a composite's
    instance: Instance | None = None  # what an exported SVG carries
    settings: tuple[tuple[str, object], ...] = ()  # and with it, all that is needed to draw it again
    radii: Sequence[float] = ()  # of each vertex's disc; half the longer side of another shape
    outlines: Sequence[Outline] = ()  # of each vertex
    layers: dict[str, list[Shape]] = field(default_factory=lambda: {name: [] for name in LAYERS})
    extent: Box | None = None  # around all that has been added

    def add(self, layer: str, shapes: Iterable[Shape]) -> None:
        """Put shapes on top of one of LAYERS. The page grows to hold them."""
        added = list(shapes)
        self.layers[layer] += added
        corners = [corner for shape in primitives(added) for corner in _corners(shape)]
        if corners:
            self.include(box_around(corners))

    def include(self, box: Box) -> None:
        """Make the page hold this box too, as when several pictures should have one size."""
        old = self.extent or box
        self.extent = min(old[0], box[0]), min(old[1], box[1]), max(old[2], box[2]), max(old[3], box[3])

    @property
    def zoom(self) -> float:
        """How much to enlarge a legend or a caption, to be read when the whole picture fills a slide."""
        left, top, right, bottom = self.extent or (0, 0, 0, 0)
        return round(max(1, (right - left) / 1000, (bottom - top) / 800), 1)

    @property
    def page(self) -> tuple[int, int, int, int]:
        """Left, top, width and height, with the margin."""
        left, top, right, bottom = self.extent or (0, 0, 0, 0)
        margin = max(MARGIN, (right - left + bottom - top) / 80)
        x, y = round(left - margin), round(top - margin)
        return x, y, round(right + margin) - x, round(bottom + margin) - y


def primitives(shapes: Iterable[Shape]) -> Iterator[Primitive]:
    for shape in shapes:
        if isinstance(shape, Composite):
            yield from shape.shapes
        else:
            yield shape


def magnified(shapes: Iterable[Primitive], zoom: float, origin: Pixel) -> Iterator[Primitive]:
    """The shapes enlarged, and moved so that their point (0, 0) lies at `origin`."""

    def moved(pixel: Pixel) -> Pixel:
        return round(origin[0] + zoom * pixel[0], 2), round(origin[1] + zoom * pixel[1], 2)

    for shape in shapes:
        if isinstance(shape, Text):
            yield shape._replace(at=moved(shape.at), size=zoom * shape.size)
            continue
        stroke, fill, width, dash = shape.paint
        paint = Paint(stroke, fill, zoom * width, tuple([zoom * step for step in dash]))
        if isinstance(shape, Disc):
            yield Disc(moved(shape.centre), zoom * shape.radius, paint, shape.role)
        elif isinstance(shape, Outlined):
            yield Outlined(moved(shape.centre), shape.outline.scaled(zoom), paint, shape.role)
        elif isinstance(shape, Line):
            yield Line(list(map(moved, shape.points)), paint, shape.role, [zoom * cut for cut in shape.cuts])
        else:
            yield Polygon(list(map(moved, shape.points)), paint, shape.role)


def text_box(text: Text) -> Box:
    x, y = text.at
    width = text_width(text.text, text.bold) * text.size
    left = x - width * {"start": 0, "middle": 0.5, "end": 1}[text.anchor]
    return left, y - ASCENT * text.size, left + width, y + DESCENT * text.size


def _corners(shape: Primitive) -> Sequence[Pixel]:
    if isinstance(shape, Disc):
        (x, y), radius = shape.centre, shape.radius
        return (x - radius, y - radius), (x + radius, y + radius)
    if isinstance(shape, Text) and shape.slanted:
        left, top, right, bottom = text_box(shape)
        return [slanted_about((x, y), shape.at) for x in (left, right) for y in (top, bottom)]
    if isinstance(shape, Text | Outlined):
        box = text_box(shape) if isinstance(shape, Text) else shape.box
        return box[:2], box[2:]
    return shape.points
