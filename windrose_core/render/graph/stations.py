"""The marks of stations in a schematic map: a ring, a bar across several lines, or the bold ring of an interchange."""

from windrose_core.geometry.pixels import as_pixel
from windrose_core.measure.dimensions import STOP_RADIUS, bundle_width
from windrose_core.model.drawing import Pixel
from windrose_core.render.graph.transit import Stop, strand_paint
from windrose_core.render.scene import Disc, Line, Paint, Primitive

_INTERCHANGE_RIM, _RIM, _BAR_RIM = 2.8, 2.2, 1.5  # pixels


def interchange(centre: Pixel, radius: float) -> Disc:
    return Disc(centre, round(radius - _INTERCHANGE_RIM / 2, 1), Paint("ink", "paper", _INTERCHANGE_RIM))


def stop_marks(stop: Stop) -> list[Primitive]:
    if len(stop.lines) == 1:
        paint = Paint(strand_paint(stop.lines[0]).stroke, "paper", _RIM)
        return [Disc(as_pixel(stop.middle), STOP_RADIUS - _RIM / 2, paint, "detail")]
    reach = (bundle_width(len(stop.lines)) - bundle_width(1)) / 2 * stop.across
    ends, width = [as_pixel(stop.middle - reach), as_pixel(stop.middle + reach)], 2 * STOP_RADIUS - 1
    return [
        Line(ends, Paint("ink", width=width), "stop"),
        Line(ends, Paint("paper", width=width - 2 * _BAR_RIM), "stop"),
    ]
