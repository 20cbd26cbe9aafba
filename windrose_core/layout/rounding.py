"""From figures in floats to a checked drawing with few decimals."""

from collections.abc import Sequence

from windrose_core.check import find_fault
from windrose_core.clock import Pausing
from windrose_core.drawing import Drawing
from windrose_core.instance import Instance
from windrose_core.layout.figure import Figure, drawing_of

_DECIMALS = (3, 6, 12, None)


def checked(instance: Instance, figures: Sequence[Figure]) -> Pausing[Drawing | None]:
    """The drawing with the fewest decimals that passes the exact checker, if any does."""
    for decimals in _DECIMALS:
        yield
        drawing = rounded(instance, figures, decimals)
        yield
        if find_fault(instance, drawing) is None:
            return drawing
    return None


def rounded(instance: Instance, figures: Sequence[Figure], decimals: int | None) -> Drawing:
    if decimals is not None:
        figures = [off_the_axes(figure, 10.0**-decimals) for figure in figures]
    return drawing_of(instance, figures, decimals)


def off_the_axes(figure: Figure, unit: float) -> Figure:
    """The figure on a grid, with any horizontal or vertical segment tilted by one unit of it."""
    earlier: list[list[int]] = [[] for _ in figure.points]
    for a, b in figure.segments():
        earlier[max(a, b)].append(min(a, b))
    xs = _untied([point.real / unit for point in figure.points], earlier)
    ys = _untied([point.imag / unit for point in figure.points], earlier)
    return figure.moved_to([complex(x, y) * unit for x, y in zip(xs, ys)])


def _untied(values: Sequence[float], earlier: Sequence[Sequence[int]]) -> list[int]:
    whole: list[int] = []
    for value, neighbours in zip(values, earlier):
        taken, choice = {whole[other] for other in neighbours}, round(value)
        while choice in taken:
            choice += 1
        whole.append(choice)
    return whole
