"""A scene as an Ipe document, with a layer for each of the scene's and a group for each vertex and edge."""

from collections.abc import Iterator, Sequence
from html import escape

from windrose_core.measure.text import printable
from windrose_core.model.drawing import Pixel
from windrose_core.place.curves import corner_of
from windrose_core.render.palette import is_own, palette, value_of
from windrose_core.render.scene import (
    UNPAINTED,
    Composite,
    Disc,
    Line,
    Outlined,
    Paint,
    Polygon,
    Primitive,
    Scene,
    Shape,
    Text,
    primitives,
    text_box,
)
from windrose_core.render.writers import latex

_RISING = "0.707107 0.707107 -0.707107 0.707107"  # a turn by 45°
_ALIGNMENTS = {"start": "left", "middle": "center", "end": "right"}
_KEPT_DECIMALS = 2  # Ipe writes about six digits of a number

# Ipe fails on a label in which LuaLaTeX found no letter to print, so such labels end in an unseen one.
_BLANK = r"\def\windroseBlank{\kern0.1pt\vphantom{x}\ifdefined\directlua\rlap{\char160}\fi}"


def write_ipe(scene: Scene) -> str:
    return "\n".join(_Writer(scene).lines()) + "\n"


class _Writer:
    def __init__(self, scene: Scene) -> None:
        self._scene = scene
        self._factor = latex.points_a_pixel(scene) * latex.scale_to_width(scene, latex.PDF_POINTS_AN_INCH)

    def lines(self) -> Iterator[str]:
        scene, letters = self._scene, latex.special_letters(self._scene)
        yield '<?xml version="1.0"?>'
        yield '<!DOCTYPE ipe SYSTEM "ipe.dtd">'
        yield '<ipe version="70218" creator="Windrose">'
        if scene.transform.decimals > _KEPT_DECIMALS:
            yield "<!-- These coordinates are a valid drawing, but Ipe rounds them when it saves or exports."
            yield "     Its finest parts may then touch or cross. -->"
        engine = ' tex="luatex"' if latex.goes_beyond_latin(letters) else ""
        title = escape(" ".join(printable(scene.title).split()), quote=False).replace('"', "&quot;")
        yield f'<info title="{title}"{engine}/>'
        preamble = "\n".join([*latex.font_preamble(letters), *latex.stand_ins(letters), _BLANK])
        yield f"<preamble>{escape(preamble, quote=False)}\n</preamble>"
        yield from self._style_sheet()
        yield from self._page()
        yield "</ipe>"

    def _style_sheet(self) -> Iterator[str]:
        left, top, width, height = self._scene.page
        size, origin = f"{self._length(width)} {self._length(height)}", self._pixel((-left, -top - height))
        yield '<ipestyle name="windrose">'
        shapes = primitives(shape for layer in self._scene.layers.values() for shape in layer)
        used = {name for s in shapes for name in ([s.colour] if isinstance(s, Text) else s.paint[:2]) if name}
        own = {name: value_of(name, self._scene.options) for name in sorted(filter(is_own, used))}
        for name, value in (palette(self._scene.options) | own).items():
            channels = " ".join(f"{channel / 255:.3f}" for channel in bytes.fromhex(value[1:]))
            yield f'<color name="{name}" value="{channels}"/>'
        yield f'<opacity name="halo" value="{latex.HALO_OPACITY}"/>'
        yield '<pathstyle cap="1" join="1"/>'
        yield f'<layout paper="{size}" origin="{origin}" frame="{size}" crop="no"/>'
        yield "</ipestyle>"

    def _page(self) -> Iterator[str]:
        left, top, width, height = self._scene.page
        background: list[Shape] = [_rectangle(left, top, left + width, top + height)]
        layers = {"background": background if self._scene.options.background else []} | self._scene.layers
        names = [name for name, shapes in layers.items() if shapes]
        yield "<page>"
        for name in names:
            yield f'<layer name="{name}" edit="no"/>' if name == "background" else f'<layer name="{name}"/>'
        yield f'<view layers="{" ".join(names)}" active="{names[-1]}"/>'
        for name in names:
            yield from (self._shape(shape, f' layer="{name}"') for shape in layers[name])
        yield "</page>"

    def _shape(self, shape: Shape, layer: str) -> str:
        if isinstance(shape, Composite):
            parts = [part for part in shape.shapes if isinstance(part, Text) or part.paint != UNPAINTED]
            return "\n".join([f"<group{layer}>", *(self._primitive(part, "") for part in parts), "</group>"])
        return self._primitive(shape, layer)

    def _primitive(self, shape: Primitive, extra: str) -> str:
        if isinstance(shape, Text):
            return self._text(shape, extra)
        if isinstance(shape, Disc):
            radius = self._length(shape.radius)
            steps = [f"{radius} 0 0 {radius} {self._pixel(shape.centre)} e"]
        elif isinstance(shape, Line):
            steps = self._steps(shape.points, shape.cuts)
        elif isinstance(shape, Outlined) and shape.outline.is_ellipse:
            _, across, down, _ = shape.outline
            steps = [f"{self._length(across)} 0 0 {self._length(down)} {self._pixel(shape.centre)} e"]
        elif isinstance(shape, Outlined) and shape.outline.is_rectangle and shape.outline.corner:
            steps = self._rounded(shape)
        else:
            steps = [*self._steps(shape.corners if isinstance(shape, Outlined) else shape.points), "h"]
        return "\n".join([f"<path{extra}{self._paint(shape.paint)}>", *steps, "</path>"])

    def _steps(self, points: Sequence[Pixel], cuts: Sequence[float] = ()) -> list[str]:
        steps = [f"{self._pixel(points[0])} m"]
        for bend, pixel in enumerate(points[1:], 1):
            if bend <= len(cuts) and cuts[bend - 1]:
                start, control, end = map(self._pixel, corner_of(points, bend, cuts[bend - 1]))
                steps += [f"{start} l", f"{control} {end} q"]
            else:
                steps.append(f"{self._pixel(pixel)} l")
        return steps

    def _rounded(self, shape: Outlined) -> list[str]:
        """Ipe's arcs run anticlockwise, each round the centre in its matrix."""
        (left, top, right, bottom), r = shape.box, shape.outline.corner
        middles = (left + r, bottom - r), (right - r, bottom - r), (right - r, top + r), (left + r, top + r)
        steps, radius = list[str](), self._length(r)
        for (x, y), (across, down) in zip(middles, ((-r, 0), (0, r), (r, 0), (0, -r))):
            start, end = self._pixel((x + across, y + down)), self._pixel((x + down, y - across))
            steps += [f"{start} {'l' if steps else 'm'}", f"{radius} 0 0 {radius} {self._pixel((x, y))} {end} a"]
        return [*steps, "h"]

    def _paint(self, paint: Paint) -> str:
        attributes = f' fill="{paint.fill}"' if paint.fill else ""
        if paint.stroke:
            attributes += f' stroke="{paint.stroke}" pen="{self._length(paint.width)}"'
        if paint.dash:
            attributes += f' dash="[{" ".join(map(self._length, paint.dash))}] 0"'
        return attributes

    def _text(self, text: Text, extra: str) -> str:
        halo = self._primitive(_rectangle(*text_box(text)), extra + ' opacity="halo"') + "\n" if text.halo else ""
        words = latex.escape(text.text)
        series, blank = r"\bfseries " if text.bold else "", "" if words.isascii() else r"\windroseBlank"
        source = rf"\textsf{{{series}{words}{blank}}}"
        place = f'transformations="translations" pos="{self._pixel(text.at)}"'
        if text.slanted:
            place = f'transformations="rigid" matrix="{_RISING} {self._pixel(text.at)}" pos="0 0"'
        return (
            f'{halo}<text{extra} type="label" {place} '
            f'stroke="{text.colour}" size="{self._length(text.size)}" halign="{_ALIGNMENTS[text.anchor]}" '
            f'valign="baseline">{escape(source, quote=False)}</text>'
        )

    def _pixel(self, pixel: Pixel) -> str:
        return f"{self._length(pixel[0])} {latex.times(pixel[1], -self._factor)}"

    def _length(self, pixels: float) -> str:
        return latex.times(pixels, self._factor)


def _rectangle(left: float, top: float, right: float, bottom: float) -> Polygon:
    return Polygon([(left, top), (right, top), (right, bottom), (left, bottom)], Paint(fill="paper"))
