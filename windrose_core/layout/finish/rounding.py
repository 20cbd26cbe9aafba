"""From layouts in floats to a drawing with the fewest decimals that pass the exact checker."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from windrose_core.geometry.check import find_fault
from windrose_core.geometry.exact import RationalPoint
from windrose_core.geometry.floats import as_complex, bounds
from windrose_core.instance import Instance
from windrose_core.layout.common.hints import Hints
from windrose_core.layout.common.layout import Layout, drawing_of
from windrose_core.layout.common.validity import off_the_axes
from windrose_core.layout.finish.packing import packed
from windrose_core.model.clock import Pausing
from windrose_core.model.drawing import Drawing

_DECIMALS = (3, 6, 12, None)  # tried in turn; None keeps every digit


def finished_drawing(
    instance: Instance,
    layouts: Sequence[Layout],
    hints: Hints,
    crossings: int = 0,
    exact: Mapping[int, RationalPoint] | None = None,
) -> Pausing[Drawing | None]:
    """The layouts side by side, with the fewest decimals that pass the exact checker, if any do.

    `exact` has the true points of the layouts that floats only approximate.
    """
    placed = _placed(layouts, hints)
    shifted = _shifted_exactly(placed, exact) if exact else {}
    for decimals in _DECIMALS:
        yield
        drawing = _rounded(instance, placed, decimals)
        if shifted:
            drawing = replace(drawing, points=[shifted.get(v, point) for v, point in enumerate(drawing.points)])
        yield
        if find_fault(instance, drawing, crossings) is None:
            return drawing
    return None


def assembled(instance: Instance, layouts: Sequence[Layout], hints: Hints) -> Drawing:
    """The layouts side by side, unchecked."""
    return _rounded(instance, _placed(layouts, hints), _DECIMALS[0])


def _placed(layouts: Sequence[Layout], hints: Hints) -> list[Layout]:
    """Packed, and shifted into the corner at the origin."""
    layouts = packed(layouts, hints.given, hints.sizes)
    shift = -bounds([point for layout in layouts for point in layout.points] or [0j])[0]
    return [layout.transformed(1, shift) for layout in layouts]


def _shifted_exactly(placed: Sequence[Layout], exact: Mapping[int, RationalPoint]) -> dict[int, RationalPoint]:
    shifted = {}
    for layout in placed:
        vertices = layout.part.vertices
        if vertices[0] in exact:
            shift = layout.points[0] - as_complex(exact[vertices[0]])
            right, up = Fraction(round(shift.real * 16), 16), Fraction(round(shift.imag * 16), 16)
            shifted.update({vertex: (exact[vertex][0] + right, exact[vertex][1] + up) for vertex in vertices})
    return shifted


def _rounded(instance: Instance, layouts: Sequence[Layout], decimals: int | None) -> Drawing:
    if decimals is not None:
        layouts = [off_the_axes(layout, 10.0**-decimals) for layout in layouts]
    return drawing_of(instance, layouts, decimals)
