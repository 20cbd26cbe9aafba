"""From figures in floats to a checked drawing with few decimals."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from statistics import median

from windrose_core.check import find_fault
from windrose_core.clock import Pausing
from windrose_core.drawing import Drawing
from windrose_core.instance import Instance
from windrose_core.layout.exact import Exact
from windrose_core.layout.figure import Figure, as_complex, bounds, drawing_of
from windrose_core.layout.hints import Hints
from windrose_core.layout.packing import packed
from windrose_core.layout.validity import off_the_axes

_DECIMALS = (3, 6, 12, None)
_FARTHEST_SHIFT = 1e6  # further out, floats would lose the details


def finished_drawing(
    instance: Instance, figures: Sequence[Figure], hints: Hints, exact: Mapping[int, Exact] | None = None
) -> Pausing[Drawing | None]:
    """The figures side by side, with the fewest decimals that pass the exact checker, if any do.

    `exact` has the true points of the figures that floats only approximate.
    """
    placed = _placed(figures, hints)
    shifted = _shifted_exactly(placed, exact) if exact else {}
    for decimals in _DECIMALS:
        yield
        drawing = _rounded(instance, placed, decimals)
        if shifted:
            drawing = replace(
                drawing, points=[shifted.get(v, point) for v, point in enumerate(drawing.points)]
            )
        yield
        if find_fault(instance, drawing) is None:
            return drawing
    return None


def assembled(instance: Instance, figures: Sequence[Figure], hints: Hints) -> Drawing:
    """The figures side by side and rounded, unchecked."""
    return _rounded(instance, _placed(figures, hints), _DECIMALS[0])


def _placed(figures: Sequence[Figure], hints: Hints) -> list[Figure]:
    """Packed, and shifted onto the previous picture, or else into the corner at the origin."""
    figures = packed(figures, hints.leading())
    pairs = (
        (hints.previous[v], point)
        for figure in figures
        for v, point in zip(figure.part.vertices, figure.points)
    )
    moves = [place - point for place, point in pairs if place is not None]
    if moves:
        shift = complex(median(move.real for move in moves), median(move.imag for move in moves))
    if not moves or abs(shift) > _FARTHEST_SHIFT:
        shift = -bounds([point for figure in figures for point in figure.points] or [0j])[0]
    return [figure.transformed(1, shift) for figure in figures]


def _shifted_exactly(placed: Sequence[Figure], exact: Mapping[int, Exact]) -> dict[int, Exact]:
    shifted = {}
    for figure in placed:
        vertices = figure.part.vertices
        if vertices[0] in exact:
            shift = figure.points[0] - as_complex(exact[vertices[0]])
            right, up = Fraction(round(shift.real * 16), 16), Fraction(round(shift.imag * 16), 16)
            shifted.update({vertex: (exact[vertex][0] + right, exact[vertex][1] + up) for vertex in vertices})
    return shifted


def _rounded(instance: Instance, figures: Sequence[Figure], decimals: int | None) -> Drawing:
    if decimals is not None:
        figures = [off_the_axes(figure, 10.0**-decimals) for figure in figures]
    return drawing_of(instance, figures, decimals)
