"""What the page names when it points at a part of the picture."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from windrose_core.formats.common.statements import MOST_ASIDE
from windrose_core.geometry.floats import offset_from_segment, unit
from windrose_core.instance import Instance
from windrose_core.measure.text import printable

_SNAP = 5  # pixels from its edge, within which a label goes onto it


class Bend(NamedTuple):
    edge: int
    rank: int  # among the points of its edge, where the source is 0


class EdgeLabel(NamedTuple):
    written: int  # its edge
    share: float
    aside: float

    @staticmethod
    def at(written: int, line: Sequence[complex], middle: complex) -> "EdgeLabel":
        """For a label whose middle is dropped there. Points are pixels, with y downward."""
        segments = list(pairwise(line))
        rank = min(range(len(segments)), key=lambda rank: abs(offset_from_segment(middle, *segments[rank])))
        (start, end), lengths = segments[rank], [abs(b - a) for a, b in segments]
        step = (middle - start) / unit(end - start)
        # Right at a bend, it would be open which segment is meant.
        share = (sum(lengths[:rank]) + min(max(step.real, 0.02 * lengths[rank]), 0.98 * lengths[rank])) / sum(lengths)
        aside = 0 if abs(step.imag) < _SNAP else min(max(-step.imag, -MOST_ASIDE), MOST_ASIDE)
        return EdgeLabel(written, round(share, 4), round(aside, 1))


Handle = int | Bend  # what is dragged within a region: a vertex, or a bend


def vertex_named(instance: Instance, name: str) -> int:
    """The page goes by the picture's `data-name`, since an edit may renumber the vertices."""
    return [printable(vertex.name) for vertex in instance.vertices].index(name)
