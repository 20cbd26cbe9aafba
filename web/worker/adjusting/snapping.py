"""Dragging in the schematic style, where a vertex snaps to the places that keep its edges on the eight headings."""

from dataclasses import replace
from functools import lru_cache

from web.worker.adjusting.pinning import write_moved
from windrose_core.formats.editing.text import Edit
from windrose_core.geometry.floats import as_complex
from windrose_core.instance import Point
from windrose_core.layout.schematic import Snapped, snapped
from windrose_core.measure.maps import measure_map
from windrose_core.model.drawing import Pixel
from windrose_core.model.sizes import Lettering
from windrose_core.place.transform import Transform
from windrose_core.result import Result

_DECIMALS = 2  # of a pixel

_sizes_of = lru_cache(maxsize=1)(measure_map)  # a drag asks many times


def snap(result: Result, lettering: Lettering, transform: Transform, vertex: int, by: Pixel) -> Snapped | None:
    """For a pointer that has moved by so many pixels. None if no place near it will do."""
    assert result.drawing is not None
    pointer = as_complex(result.drawing.points[vertex]) + complex(by[0], -by[1]) / _scale(transform)
    sizes = _sizes_of(result.instance, lettering)
    return snapped(result.as_drawn, result.drawing, sizes, vertex, (pointer.real, pointer.imag), result.crossings or 0)


def shift_to(point: Point, result: Result, transform: Transform, vertex: int) -> Pixel:
    """In pixels, from where the vertex is."""
    assert result.drawing is not None
    step = (as_complex(point) - as_complex(result.drawing.points[vertex])) * _scale(transform)
    return round(step.real, _DECIMALS), round(-step.imag, _DECIMALS)


def pin_snapped(edit: Edit, result: Result, transform: Transform, vertex: int, found: Snapped) -> None:
    """Write the whole drawing into the text, in pixels."""
    scale = found.drawing.scale or _scale(transform)

    def in_pixels(point: Point) -> Point:
        x, y = (round(float(value) * scale, _DECIMALS) for value in point)
        return int(x) if x.is_integer() else x, int(y) if y.is_integer() else y

    points = list(map(in_pixels, found.drawing.points))
    bends = [tuple(map(in_pixels, some)) for some in found.drawing.bends]
    write_moved(edit, result.instance, replace(found.drawing, points=points, bends=bends), vertex, is_by_hand=True)
    edit.set_scale("1")


def _scale(transform: Transform) -> float:
    return float(transform.size / transform.span)
