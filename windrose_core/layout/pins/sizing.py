"""About how large a drawing will be on the page. `place` decides that later, and exactly."""

from collections.abc import Sequence
from itertools import combinations

from windrose_core.geometry.floats import as_complex, bounds
from windrose_core.instance import Instance, Point
from windrose_core.layout.common.layout import typical_length
from windrose_core.layout.pins.board import growth_to_part, outlines_of
from windrose_core.layout.pins.given import are_floats
from windrose_core.measure.dimensions import MARGIN, NEIGHBOUR_GAP, UNIT
from windrose_core.model.drawing import Drawing
from windrose_core.model.sizes import Sizes

_USUAL_EDGE = 1.4 * UNIT  # pixels, where nothing gives the scale
_LEAST_GAP = 0.6  # pixels between outlines, where something does
_MOST_COMPARED = 1500  # outlines
_PANE = 800 + 600j  # in which the sizes of two pictures are compared


def scale_for(instance: Instance, sizes: Sizes, points: Sequence[Point | None], given: float | None) -> float:
    """The pixels in a unit, at which the vertices that have a point stay clear of each other."""
    at = [point and as_complex(point) for point in points]
    scale = given or _USUAL_EDGE / typical_length(at, [edge.ends for edge in instance.edges])
    placed = [(label.outline, point) for label, point in zip(sizes.vertices, at) if label.outline and point is not None]
    for (first, a), (second, b) in combinations(placed, 2) if len(placed) <= _MOST_COMPARED else ():
        if 0 < abs(b - a) * scale < abs(first.size + second.size) + NEIGHBOUR_GAP:
            scale = max(scale, growth_to_part(first, second, b - a, _LEAST_GAP if given else NEIGHBOUR_GAP))
    return scale


def text_size(instance: Instance, sizes: Sizes, drawing: Drawing) -> float:
    """As a share of its own size, once the picture fits a pane."""
    if not are_floats(drawing.points):
        return 1
    scale = scale_for(instance, sizes, drawing.points, drawing.scale)
    placed = zip(map(as_complex, drawing.points), outlines_of(sizes))
    low, high = bounds([at * scale + side * outline.size for at, outline in placed for side in (-0.5, 0.5)])
    return min(1, _PANE.real / ((high - low).real + 2 * MARGIN), _PANE.imag / ((high - low).imag + 2 * MARGIN))
