"""A schematic picture that was dragged, or wholly pinned, stays as it is. Only its names choose their places anew."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf

from windrose_core.geometry.check import Fault, count_or_fault
from windrose_core.geometry.floats import as_complex
from windrose_core.instance import Instance, Point
from windrose_core.layout.common.layout import parts_of, typical_length
from windrose_core.layout.components import MOST_CROSSINGS
from windrose_core.layout.pins.given import are_floats, pins_of
from windrose_core.layout.schematic.compass import nearest_heading
from windrose_core.layout.schematic.lengths import runs_of
from windrose_core.layout.schematic.names import Names
from windrose_core.layout.schematic.space import Lines
from windrose_core.layout.schematic.start import network_of, routes_of, space_of
from windrose_core.layout.schematic.tilt import is_octilinear, tilted
from windrose_core.layout.styles import Styled
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Clock, Pausing
from windrose_core.model.drawing import Drawing, NamePlace
from windrose_core.model.sizes import Sizes


def as_left(instance: Instance, sizes: Sizes, clock: Clock, may_cross: bool) -> Pausing[Styled | None]:
    """None unless every vertex is pinned, and that makes a valid drawing on the eight headings."""
    points = [point for point in pins_of(instance) if point is not None]
    bends = [edge.trail.bends if edge.trail else edge.bends for edge in instance.edges]
    if not points or len(points) < len(instance.vertices) or not all(map(are_floats, (points, *bends))):
        return None
    usual = typical_length(list(map(as_complex, points)), [edge.ends for edge in instance.edges])
    scale = instance.scale or sizes.as_map.unit / usual
    found = checked(instance, Drawing(points, bends, scale), sizes.as_map.unit, MOST_CROSSINGS * may_cross)
    if found is None:
        return None
    drawing, crossings = found
    names = yield from _names(instance, drawing, crossings, sizes, clock)
    return Styled(replace(drawing, names=names), "schematic", (), crossings, 0, int(not instance.binds_embedding))


def checked(instance: Instance, drawing: Drawing, unit: float, most_crossings: int) -> tuple[Drawing, int] | None:
    """The drawing, tilted if need be, and its crossings. `unit` is the pixels from one room or stop to the next."""
    if not is_octilinear(instance, drawing):
        return None
    if isinstance(found := count_or_fault(instance, drawing, most_crossings), Fault):
        steps = (drawing.scale or unit) / unit  # in one of the drawing's units
        points, paths = [as_complex(point) * steps for point in drawing.points], []
        for edge, bends in zip(instance.edges, drawing.bends):
            paths.append([edge.source, *range(len(points), len(points) + len(bends)), edge.target])
            points += [as_complex(bend) * steps for bend in bends]

        def scaled(some: Sequence[Point]) -> tuple[Point, ...]:
            return tuple([(x / steps, y / steps) for x, y in some])

        tilt = tilted(instance, points, paths)
        drawing = replace(drawing, points=scaled(tilt.points), bends=list(map(scaled, tilt.bends)))
        found = count_or_fault(instance, drawing, most_crossings)
    return None if isinstance(found, Fault) or not is_octilinear(instance, drawing) else (drawing, found)


def _names(
    instance: Instance, drawing: Drawing, crossings: int, sizes: Sizes, clock: Clock
) -> Pausing[dict[int, NamePlace]]:
    places: dict[int, NamePlace] = {}
    parts, routes = parts_of(instance), routes_of(instance, drawing, crossings)
    for part in (part for part in parts if part.edges and not sizes.as_map.has_rooms):
        space = space_of(instance, part, sizes)
        network = network_of(instance, part, routes, instance, space.unit / (drawing.scale or space.unit))
        headings = [nearest_heading(network.step(2 * link)) for link in range(len(network.links))]
        runs = runs_of(network, headings, may_join=True)
        names = Names(space.stations, runs, Lines(network, runs, space).widths, space.unit)
        yield from names.choose(network.points, Budget(inf, clock), may_grow=False)
        names.give_up(names.contacts(network.points))
        places.update((part.vertices[vertex], name.place) for vertex, name in names.chosen.items())
    return places
