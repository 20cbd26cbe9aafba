"""The layered style, which draws a diagram whatever its verdict."""

from dataclasses import replace

from windrose_core.formats.common.builder import is_about_unstated_edges
from windrose_core.instance import Edge, Instance
from windrose_core.model.answer import Change
from windrose_core.model.clock import Clock, Pausing
from windrose_core.model.directions import ANY
from windrose_core.model.sizes import Lettering
from windrose_core.model.wording import listing
from windrose_core.pipeline.pictures import NOT_FEWEST
from windrose_core.result import Result

_BEST_SO_FAR = "Time ran short, so this is the best drawing found so far."
_NO_PINS = "Pins are ignored, because the layered style places the vertices itself."
_NO_EMBEDDING = "The layered style leaves the given embedding free."


def in_layers(result: Result, lettering: Lettering, clock: Clock) -> Pausing[Result]:
    """Only stated directions that form a cycle or clash are changed, and as few as can be."""
    from windrose_core.layout.layered import layered
    from windrose_core.measure import measure

    instance, sizes = result.instance, measure(result.instance, lettering, outlined=True)
    directions, changed, is_fewest = _kept_directions(instance, clock)
    drawing, crossings = yield from layered(instance, directions, sizes, clock)
    notices = tuple(notice for notice in result.notices if not is_about_unstated_edges(notice))
    notices += (_NO_PINS,) * instance.has_pins + (_NO_EMBEDDING,) * instance.binds_embedding
    notices += (NOT_FEWEST,) * (not is_fewest) + (_BEST_SO_FAR,) * (clock.remaining() <= 0)
    if unframed := [g.label or g.name for g, frame in zip(instance.groups, drawing.frames) if not (frame or g.hidden)]:
        notices += (f"No frame was found that keeps the stated directions for {listing(unframed)}.",)
    changes = []
    for index, carrier in enumerate(instance.carriers()):
        if index in changed and carrier is not None:
            edge, source = instance.as_written[index], instance.edges[carrier].source
            before, after = (
                edge._replace(direction=way).direction_from(source) for way in (edge.direction, directions[index])
            )
            changes.append(Change(carrier, before, after))
    drawn = replace(result, notices=notices, drawing=drawing, style="layered", sizes=sizes, crossings=crossings)
    if result.changes is not None:  # a repair, which has left nothing to change
        return replace(drawn, crossings_minimal=not crossings)
    return replace(drawn, changes=tuple(changes), fewest_changes=is_fewest, crossings_minimal=not crossings)


def _kept_directions(instance: Instance, clock: Clock) -> tuple[list[int], set[int], bool]:
    """One for each written edge, which all can keep; the edges that had to change; and whether those are the fewest."""
    written = instance.as_written
    stated = [
        i for i, edge in enumerate(written) if edge.stated and edge.direction != ANY and edge.source != edge.target
    ]
    directions = [ANY] * len(written)
    if not stated:
        return directions, set(), True
    from windrose_core.explain.cycle_breaking import kept_directions

    edges = tuple(Edge(*written[index][:3], locked=written[index].locked) for index in stated)
    held, is_fewest = kept_directions(Instance(instance.with_free_embedding().vertices, edges), clock, Clock())
    for index, way in zip(stated, held):
        directions[index] = way
    return directions, {index for index in stated if directions[index] & ~written[index].direction}, is_fewest
