"""Lines for the edges that cannot simply follow their route: parallel ones bow apart, and some meet a field."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from windrose_core.geometry.floats import unit
from windrose_core.geometry.pixels import along, as_pixel, length_of, offset_line, trimmed
from windrose_core.measure.dimensions import PARALLEL_GAP
from windrose_core.model.drawing import Pixel
from windrose_core.model.sizes import Label
from windrose_core.place.courses import Course
from windrose_core.place.curves import flattened, widest_cuts
from windrose_core.place.occupancy import Occupancy
from windrose_core.place.ports import End, Leads, leads_of, with_leads

_BOW, _WIDEST_PITCH = 0.24, 30  # between two bows: by their length, and at most in pixels
_DEEPEST = 0.3  # of its length, that a bow may stray from its chord
_END_SHARE = 0.4  # of the way from a vertex's middle to its rim, over which the ends spread
# A share of the wanted width, and to which side all lean; tried in turn until they are clear of other things.
_ATTEMPTS = (1, 0), (0.6, 0), (0.6, 1), (0.6, -1), (0.35, 0)
_CUT = 14  # pixels, round a bend of the route


def spread_parallels(
    courses: list[Course], labels: Sequence[Label], vertices: Sequence[End], occupancy: Occupancy
) -> None:
    """Give such courses a line. `labels` are their own. Those that run the same way stay together."""
    all_leads, bundles = leads_of(courses, vertices, occupancy), dict[tuple[int, Leads], list[tuple[int, int]]]()
    for index, (edge, _, carrier, *_) in enumerate(courses):
        if carrier is not None and not edge.hidden:
            way = 1 if edge.source == courses[carrier].edge.source else -1
            first, last = all_leads.get(index, ((), ()))[::way]
            bundles.setdefault((carrier, (first, last)), []).append((way, index))
    for (carrier, leads), members in bundles.items():
        if len(members) > 1 or any(leads):
            members.sort(key=lambda member: -member[0])
            bundle = _Bundle(courses[carrier].route, [vertices[end] for end in courses[carrier].edge.ends], leads)
            curves = bundle.clearest([labels[index] for _, index in members], occupancy, carrier)
            for (way, index), (line, cuts) in zip(members, curves):
                courses[index] = courses[index]._replace(line=line[::way], cuts=cuts[::way])
                occupancy.add_line(flattened(line, cuts), carrier)


_Curve = tuple[Sequence[Pixel], Sequence[float]]  # points and cuts


class _Bundle:
    """Edges that share a route and its ends."""

    def __init__(self, route: Sequence[Pixel], ends: Sequence[End], leads: Leads) -> None:
        self._route = with_leads(route, leads)
        self._ends, self._leads = ends, leads
        self._visible = self._clipped(self._route)

    def clearest(self, labels: Sequence[Label], occupancy: Occupancy, carrier: int) -> list[_Curve]:
        own, tried = [end.centre for end in self._ends], []
        offsets, usual = self._offsets(labels), occupancy.lines_across(self._visible, carrier)
        for share, lean in _ATTEMPTS:
            curves = list(self._curves([share * (offset + lean * offsets[-1]) for offset in offsets]))
            outer = [flattened(*curves[rank]) for rank in {0, len(curves) - 1} if offsets[rank] + lean * offsets[-1]]
            cost = sum(
                3 * occupancy.boxes_on(line, own) + max(occupancy.lines_across(line, carrier) - usual, 0)
                for line in outer
            )
            tried.append((cost, curves))
            if not cost:
                break
        return min(tried, key=lambda attempt: attempt[0])[1]

    def _offsets(self, labels: Sequence[Label]) -> list[float]:
        """The outer two have their labels outside, and the others on their lines."""
        _, (dx, dy) = along(self._visible, 0.5)
        halves = [(abs(dy) * label.size.real + abs(dx) * label.size.imag) / 2 for label in labels]
        halves[0] = halves[-1] = 0
        length = length_of(self._visible) if len(self._route) == 2 else 0
        pitch = max(min(_BOW * length, _WIDEST_PITCH) * 2 / max(len(labels), 2), PARALLEL_GAP)
        steps = (max(pitch, before + after + PARALLEL_GAP / 2) for before, after in pairwise(halves))
        offsets = list(accumulate(steps, initial=0.0))
        return [offset - offsets[-1] / 2 for offset in offsets]

    def _curves(self, offsets: Sequence[float]) -> Iterator[_Curve]:
        points, widest = [complex(*pixel) for pixel in self._route], max(map(abs, offsets)) or 1
        normals = 1j * unit(points[1] - points[0]), 1j * unit(points[-1] - points[-2])
        deepest = _DEEPEST * length_of(self._visible)
        wanted = max(min(widest, PARALLEL_GAP * (len(offsets) - 1) / 2), widest - deepest / 2)
        spreads = [
            min(wanted, PARALLEL_GAP / 3 if lead else _END_SHARE / end.outline.gauge(normal)) / widest
            for end, lead, normal in zip(self._ends, self._leads, normals)
        ]
        for offset in offsets:
            first, last = (as_pixel(points[-end] + offset * spreads[end] * normals[end]) for end in (0, 1))
            inner = offset_line(self._route, offset)[1:-1]
            depth = max(-deepest, min(offset * (1 - sum(spreads) / 2), deepest))
            if not inner and abs(depth) > 1:
                middle = complex(*along(self._clipped([first, last]), 0.5)[0])
                inner = [as_pixel(middle + 2 * depth * normals[0])]
            line = self._clipped([first, *inner, last])
            yield line, widest_cuts(line) if len(self._route) == 2 else widest_cuts(line, _CUT)

    def _clipped(self, line: Sequence[Pixel]) -> Sequence[Pixel]:
        inside = [
            0 if lead else end.outline.length_inside(line[::way], end.centre)
            for end, lead, way in zip(self._ends, self._leads, (1, -1))
        ]
        return trimmed(line, *inside)
