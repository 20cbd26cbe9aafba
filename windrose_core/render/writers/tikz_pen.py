"""The shapes of a scene in TikZ's words: coordinates, paths, texts, colours and styles."""

import math
import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from windrose_core.geometry.pixels import SLANT, as_pixel
from windrose_core.measure.text import LEADING, MIDDLE
from windrose_core.model.drawing import Pixel
from windrose_core.model.outline import Outline
from windrose_core.place.curves import corner_of
from windrose_core.render.palette import value_of
from windrose_core.render.scene import Disc, Line, Outlined, Paint, Primitive, Scene, Text
from windrose_core.render.writers import latex
from windrose_core.render.writers.tikz_styles import Look, Styles

_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}
_BLOCK_ANCHORS = {"start": "west", "middle": "center", "end": "east"}
_ALIGNMENTS = {"start": "left", "middle": "center", "end": "right"}
NEGLIGIBLE = 0.3  # pixels

Statement = Sequence[str | Look]  # a look is written once all are known


class Node(NamedTuple):
    name: str
    centre: Pixel
    outline: Outline | None  # if TikZ knows it, and stops edges there by itself


class Pen:
    def __init__(self, scene: Scene) -> None:
        self._scene = scene
        self.factor = latex.points_a_pixel(scene)
        self.scale = latex.scale_to_width(scene, latex.TEX_POINTS_AN_INCH)
        self.styles = Styles()
        self.colours: dict[str, str] = {}

    def contour(self, outline: Outline) -> str:
        """A path round the current point."""
        _, x, y, corner = outline
        if outline.is_ellipse:
            return f"ellipse[x radius={self.number(x)}, y radius={self.number(y)}]"
        if outline.is_rectangle:
            return f"[rounded corners={self.stroke(corner)}] +{self.pixel((-x, -y))} rectangle +{self.pixel((x, y))}"
        if outline.shape == "cylinder":
            radii = f"{self.number(x)} and {self.number(corner)}"
            start, side = self.pixel((-x, y - corner)), self.pixel((0, 2 * (corner - y)))
            return f"++{start} arc (180:360:{radii}) -- ++{side} arc (0:180:{radii}) -- cycle"
        return " -- ".join([*(f"+{self.pixel(as_pixel(step))}" for step in outline.corners()), "cycle"])

    def curve(self, line: Line, source: Node | None = None, target: Node | None = None) -> str:
        """Exactly this line. Its ends keep their distance from the nodes, if it has any."""
        points = line.points

        def place(pixel: Pixel) -> str:
            node = source if pixel == points[0] else target if pixel == points[-1] else None
            return self.near(node.name, node.centre, pixel) if node else self.pixel(pixel)

        path, here = place(points[0]), points[0]
        for bend, pixel in enumerate(points[1:], 1):
            cut = line.cuts[bend - 1] if bend <= len(line.cuts) else 0
            start, _, end = corner_of(points, bend, cut) if cut else (pixel, pixel, pixel)
            if not cut or math.dist(here, start) > NEGLIGIBLE:
                path += f" -- {place(as_pixel(complex(*start)) if cut else pixel)}"
            if cut:
                here = points[-1] if math.dist(end, points[-1]) <= NEGLIGIBLE else as_pixel(complex(*end))
                first, second = (self.pixel(as_pixel((complex(*at) + 2 * complex(*pixel)) / 3)) for at in (start, end))
                path += f" .. controls {first} and {second} .. {place(here)}"
                if here == points[-1]:
                    break
            else:
                here = pixel
        return path

    def block(self, texts: Sequence[Text], kind: str, patch: str | None = None) -> tuple[Look, Pixel, str]:
        """The lines of one label as one node: its look, where its anchor lies, and its contents."""
        first = texts[0]
        options, at = self.font(first) | {"anchor": _ANCHORS[first.anchor]}, first.at
        if len(texts) > 1:
            options |= {"anchor": _BLOCK_ANCHORS[first.anchor], "align": _ALIGNMENTS[first.anchor]}
            up = -1j * (SLANT if first.slanted else 1) * MIDDLE * first.size
            middle = (complex(*at) + complex(*texts[-1].at)) / 2 + up
            at = round(middle.real, 2), round(middle.imag, 1)
        if first.slanted:
            options["rotate"] = "45"
        if patch:
            options |= {"fill": self.colour(patch), "inner sep": self.size(2), "rounded corners": self.stroke(2)}
        elif first.halo:
            options |= {"fill": self.colour("paper"), "fill opacity": str(latex.HALO_OPACITY), "text opacity": "1"}
        return self.styles.note("slanted " * first.slanted + kind, options), at, joined(texts)

    def primitive(self, shape: Primitive, layer: str) -> Statement:
        if isinstance(shape, Text):
            look, at, words = self.block([shape], f"{layer} text")
            return [r"\node[", look, f"] at {self.pixel(at)} {{{words}}};"]
        if isinstance(shape, Line):
            return [r"\draw[", self.line_look(shape, f"{layer} line"), "] ", self.curve(shape), ";"]
        if isinstance(shape, Disc):
            path = f"{self.pixel(shape.centre)} circle[radius={self.number(shape.radius)}]"
        elif isinstance(shape, Outlined):
            path = f"{self.pixel(shape.centre)} {self.contour(shape.outline)}"
        else:
            path = " -- ".join([*map(self.pixel, shape.points), "cycle"])
        return [r"\path[", self.styles.note(f"{layer} area", self.paint(shape.paint)), f"] {path};"]

    def line_look(self, line: Line, kind: str) -> Look:
        options = self.paint(line.paint)
        return self.styles.note(kind, {"color": options.pop("draw"), **options})

    def paint(self, paint: Paint) -> dict[str, str]:
        options = {"fill": self.colour(paint.fill)} if paint.fill else {}
        if paint.stroke:
            options |= {"draw": self.colour(paint.stroke), "line width": self.stroke(paint.width)}
        if paint.dash:
            steps = (f"{'off' if i % 2 else 'on'} {self.stroke(step)}" for i, step in enumerate(paint.dash))
            options["dash pattern"] = " ".join(steps)
        return options

    def font(self, text: Text) -> dict[str, str]:
        """In whole points, since Computer Modern comes in no other sizes."""
        points, series = text.size * float(self.factor), r"\bfseries" if text.bold else ""
        size = f"{{{max(1, math.floor(points + 0.3))}}}{{{LEADING * points:.1f}}}"
        return {"text": self.colour(text.colour), "font": rf"\sffamily{series}\fontsize{size}\selectfont"}

    def colour(self, name: str) -> str:
        self.colours[f"wr-{name}"] = value_of(name, self._scene.options)[1:].upper()
        return f"wr-{name}"

    def near(self, name: str, centre: Pixel, pixel: Pixel) -> str:
        step = round(pixel[0] - centre[0], 2), round(pixel[1] - centre[1], 2)
        return f"([shift={{{self.pixel(step)}}}]{name}.center)" if any(step) else f"({name}.center)"

    def pixel(self, pixel: Pixel) -> str:
        return f"({self.number(pixel[0])},{latex.times(pixel[1], -self.factor / latex.POINTS_A_PIXEL)})"

    def number(self, pixels: float) -> str:
        return latex.times(pixels, self.factor / latex.POINTS_A_PIXEL)

    def size(self, pixels: float) -> str:
        return _points(pixels, self.factor)

    def stroke(self, pixels: float) -> str:
        """A length that TikZ leaves alone when it scales a picture."""
        return _points(pixels, self.factor * self.scale)


def _points(pixels: float, factor: Decimal) -> str:
    return f"{pixels * float(factor):.3f}".rstrip("0").rstrip(".") + "pt"


def joined(texts: Sequence[Text]) -> str:
    """A line break would take a bracket or a star after it for its own."""
    return r"\\".join(re.sub(r"^(?=[\[*])", "{}", latex.escape(text.text)) for text in texts)
