"""The last stage that decides where anything is: one scale for the drawing, and then a place for every label."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from windrose_core.geometry.pixels import box_around
from windrose_core.instance import Instance
from windrose_core.measure.dimensions import MARGIN, VERTEX_TYPE
from windrose_core.model.answer import Answer
from windrose_core.model.sizes import Sizes
from windrose_core.place.placement import Placement
from windrose_core.place.scale import transform_for
from windrose_core.place.transform import Transform

_SLIDE = 108 * VERTEX_TYPE  # pixels; in a wider picture names are too small for a slide
_TIGHTEST = 0.75  # the least spread that is tried, to come down to that width
_SPREADS = (1.2, 1.4, 1.7, 2.4)  # tried in turn while labels lie on something; one, if the layout has kept room
_FOR_TAGS = 1.4  # the spread at which an edge in conflict has room for its direction beside its label
_MOST_TO_SPREAD = 400  # vertices


def place(result: Answer, sizes: Sizes, loose: Sequence[int], has_angles: bool) -> Placement:
    """Of the result's drawing, or else its diagram. Rounding to pixels leaves a checked drawing valid."""
    instance, drawing, crossings = result.as_drawn, result.drawing or result.diagram, result.crossings or 0
    assert drawing is not None
    carriers = result.instance.carriers() if result.instance.written else ()
    if drawing.routes is not None:  # it has room for everything, in pixels
        return Placement(_without_changed(result), drawing, sizes, Transform(), (), carriers)

    in_conflict = result.conflict.edges if result.conflict and not (result.drawing or result.close_ups) else ()
    room_for_tags = _FOR_TAGS if any(sizes.edges[edge].lines for edge in in_conflict) else 1

    def at(spread: float) -> Placement:
        transform = transform_for(
            instance, drawing, sizes, spread * room_for_tags, loose, has_angles=has_angles, has_crossings=crossings > 0
        )
        if result.drawing and not transform.is_whole:
            # An angular edge may begin with a very short step.
            transform = replace(transform, decimals=3) if result.style == "angular" else transform
            transform = transform.fine_enough_for(*result.checked_part, crossings)
        return Placement(instance, drawing, sizes, transform, loose, carriers)

    if (drawing.scale and instance.has_pins) or has_angles or sizes.map or len(drawing.points) > _MOST_TO_SPREAD:
        return at(1)
    best = _with_room_for_labels(at, _SPREADS[:1] if drawing.labels else _SPREADS)
    shown = sum(not group.hidden for group in instance.groups)
    for spread in _SPREADS[:3] if len(best.frames) < shown else ():
        if len((wider := at(spread)).frames) == shown:
            return wider
    return best


def _without_changed(result: Answer) -> Instance:
    """The instance, in which the edges that a layered drawing had to turn state no direction."""
    instance, changed = result.instance, {change.edge for change in result.changes or ()}
    carried = zip(instance.as_written, instance.carriers())
    written = tuple(edge._replace(stated=False) if carrier in changed else edge for edge, carrier in carried)
    return replace(instance, written=written) if changed else instance


def _with_room_for_labels(at: Callable[[float], Placement], spreads: Sequence[float]) -> Placement:
    """Labels want room, but are hard to read in a large picture that is seen whole."""
    best = at(1)
    count, few = len(best.pixels), len(best.pixels) // 100
    boxes = [placed.candidate.box for placed in best.texts.vertices.values()]
    left, _, right, _ = box_around(best.pixels)
    width = max([right, *(box[2] for box in boxes)]) - min([left, *(box[0] for box in boxes)]) + 3 * MARGIN
    fitting = 1 + (_SLIDE - width) / max(right - left, 1)
    if _TIGHTEST <= fitting < 1 and 2 * len(boxes) > count:
        tighter = at(fitting)
        if tighter.texts.cramped <= few and tighter.texts.displaced <= count // 20:
            return tighter
    for spread in sorted({*spreads, fitting} if 1.03 < fitting < spreads[-1] else spreads):
        if not few < _trouble(best) <= 10 + count // 3 or (spread > fitting and best.texts.cramped <= few):
            break  # no need, or no hope
        wider = at(spread)
        if _trouble(wider) <= 0.7 * _trouble(best) or wider.texts.cramped <= few < best.texts.cramped:
            best = wider
    return best


def _trouble(placement: Placement) -> float:
    return placement.texts.cramped + placement.texts.displaced / 2
