"""An edge meets the field that it names, where a side of that faces its way and nothing else is crossed for it."""

from collections.abc import Sequence
from typing import NamedTuple

from windrose_core.geometry.floats import dot, unit
from windrose_core.geometry.pixels import as_pixel, box_at, passes_through
from windrose_core.model.drawing import Pixel
from windrose_core.model.outline import Outline
from windrose_core.model.sizes import Label
from windrose_core.place.courses import Course
from windrose_core.place.occupancy import Occupancy

_HOOK = 16  # pixels that an edge runs straight out of a field before it turns
_STEEP = 0.35  # the sine of the least angle at which it leaves without a hook
_ROUNDS = 16  # of giving up fields; if edges still cross after that, all are given up

Lead = tuple[Pixel, ...]  # from a field outward; empty for an end that meets none
Leads = tuple[Lead, Lead]  # at the source and the target


class End(NamedTuple):
    centre: Pixel
    outline: Outline
    label: Label


def with_leads(route: Sequence[Pixel], leads: Leads) -> list[Pixel]:
    return [*(leads[0] or route[:1]), *route[1:-1], *(leads[1][::-1] or route[-1:])]


def leads_of(courses: Sequence[Course], vertices: Sequence[End], occupancy: Occupancy) -> dict[int, Leads]:
    """By course. An edge that crosses more than before gives up the field at one end, then the other, then both."""
    choices: dict[int, list[Leads]] = {}
    for index, (edge, _, carrier, route, *_) in enumerate(courses):
        if carrier is not None and any(edge.ports) and not edge.hidden:
            ends, (first, last) = [vertices[end] for end in edge.ends], edge.ports
            wanted = dict.fromkeys(_leads(route, ends, ports) for ports in ((first, last), (first, None), (None, last)))
            own = route[0], route[-1]
            choices[index] = [one for one in wanted if any(one) and not occupancy.boxes_on(with_leads(route, one), own)]
    allowed = {index: occupancy.lines_across(courses[index].route, courses[index].carrier) for index in choices}
    for _ in range(_ROUNDS if choices else 0):
        found = {index: left[0] for index, left in choices.items() if left}
        lines = [with_leads(c.route, found.get(i, ((), ()))) * (not c.edge.hidden) for i, c in enumerate(courses)]
        page = Occupancy(lines)
        worse = [index for index in found if page.lines_across(lines[index], index) > allowed[index]]
        if not worse:
            return found
        for index in worse:
            del choices[index][0]
    return {}


def _leads(route: Sequence[Pixel], ends: Sequence[End], ports: Sequence[str | None]) -> Leads:
    first = _lead(ends[0], ports[0], route[1])
    last = _lead(ends[1], ports[1], first[-1] if first and len(route) == 2 else route[-2])
    return _lead(ends[0], ports[0], last[-1]) if last and len(route) == 2 else first, last


def _lead(end: End, port: str | None, towards: Pixel) -> Lead:
    """From the side of the field that lies on the outline and best faces the way."""
    if port is None or port not in end.label.ports or end.label.ports[port][1] == end.outline.size:
        return ()
    (middle, size), centre, sides = end.label.ports[port], complex(*end.centre), []
    for normal in 1, -1, 1j, -1j:
        step = middle + normal * abs(dot(size, normal)) / 2
        if dot(step, normal) > end.outline.reach(normal) - 0.5:
            sides.append((dot(unit(complex(*towards) - centre - step), normal), centre + step, complex(normal)))
    if not sides:
        return ()
    steepness, start, outward = max(sides, key=lambda side: side[0])
    if steepness >= _STEEP:
        return (as_pixel(start),)
    hook = as_pixel(start + _HOOK * outward)
    return (
        () if passes_through(hook, towards, box_at(end.centre, end.outline.size + 6 + 6j)) else (as_pixel(start), hook)
    )
