"""Edges that join the same two vertices. The first is laid out for all, and then they bow apart within its quadrant."""

from collections.abc import Sequence
from dataclasses import replace
from math import copysign, inf

from windrose_core.geometry.check import Fault, count_or_fault
from windrose_core.geometry.floats import as_complex, as_points
from windrose_core.instance import Instance, Point
from windrose_core.model.directions import QUADRANTS_OF
from windrose_core.model.drawing import Drawing, Extents
from windrose_core.search.repeats import first_of_each_pair, repeat_groups

_BOWS = (0.2, 0.1, 0.04)  # how far the outermost edges move, tried in turn
_HAIRS = (1e-3, 1e-6, 1e-9)  # bows that meet nothing new
_MOST_SHARE = 0.6  # of an end segment's width or height; all of it would turn the segment onto an axis
_MOST_CHECKED = 20_000  # edges in all the checks together; beyond, all bundles share one bow


class Bundles:
    """`simple` has one edge for each bundle, held to a quadrant."""

    def __init__(self, asked: Instance, held: Sequence[int], extents: Extents) -> None:
        self._asked, self._groups = asked, repeat_groups(asked) if held else []
        self._kept = first_of_each_pair(asked) if held else range(len(asked.edges))
        edges, labels = list(asked.edges), list(extents.labels)
        for group in self._groups:
            edges[group[0]] = edges[group[0]]._replace(direction=held[group[0]])
            labels[group[0]] = complex(
                sum(labels[edge].real for edge in group), max(labels[edge].imag for edge in group)
            )
        self.simple = replace(asked, edges=tuple(edges[edge] for edge in self._kept), written=())
        self.held = [held[edge] for edge in self._kept] if held else []
        firsts = {group[0] for group in self._groups if len(QUADRANTS_OF[asked.edges[group[0]].direction]) > 1}
        self.extents = Extents(
            extents.vertices,
            [labels[edge] for edge in self._kept],
            {rank for rank, edge in enumerate(self._kept) if edge in firsts},
        )

    def opened(self, drawing: Drawing, crossings: int) -> tuple[Drawing, int] | None:
        """A checked drawing of all the edges, and its crossings. Each bundle bows as far as adds none."""
        count = len(self._groups)
        if not count:
            return drawing, crossings
        found = ((hair, self._count(self._bowed(drawing, [hair] * count))) for hair in _HAIRS)
        hair, fewest = next(((hair, fewest) for hair, fewest in found if fewest < inf), (0, inf))
        if not hair:
            return None
        bows, step = [hair] * count, 1 if count * len(self._kept) <= _MOST_CHECKED else count
        for first in range(0, count, step):
            for bow in _BOWS:
                wider = [*bows[:first], *[bow] * step, *bows[first + step :]]
                if self._count(self._bowed(drawing, wider)) == fewest:
                    bows = wider
                    break
        return self._bowed(drawing, bows), int(fewest)

    def _count(self, drawing: Drawing) -> float:
        found = count_or_fault(replace(self._asked, outer=()), drawing, inf)
        return inf if isinstance(found, Fault) else found

    def _bowed(self, drawing: Drawing, bows: Sequence[float]) -> Drawing:
        edges, bends = self._asked.edges, dict[int, tuple[Point, ...]](zip(self._kept, drawing.bends))
        for group, bow in zip(self._groups, bows):
            start, end = (as_complex(drawing.points[vertex]) for vertex in edges[group[0]].ends)
            inner = [as_complex(bend) for bend in bends[group[0]]] or [(start + end) / 2]
            steps, across = (inner[0] - start, end - inner[-1]), 1j * (end - start) / abs(end - start) * bow
            x = min(abs(across.real), *(_MOST_SHARE * abs(step.real) for step in steps))
            y = min(abs(across.imag), *(_MOST_SHARE * abs(step.imag) for step in steps))
            shift = complex(copysign(x, across.real), copysign(y, across.imag))
            for rank, edge in enumerate(group):
                moved = [point + shift * (2 * rank / (len(group) - 1) - 1) for point in inner]
                moved = moved if edges[edge].ends == edges[group[0]].ends else moved[::-1]
                bends[edge] = tuple(as_points(moved, 4 if bow in _BOWS else None))
        labels = {self._kept[edge]: share for edge, share in drawing.labels.items()}
        for first, *others in self._groups:
            if (share := labels.get(first)) is not None:
                labels.update((edge, share if edges[edge].ends == edges[first].ends else 1 - share) for edge in others)
        return Drawing(drawing.points, [bends[edge] for edge in range(len(edges))], drawing.scale, labels)
