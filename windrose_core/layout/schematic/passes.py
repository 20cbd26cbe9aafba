"""The passes of the schematic style, round those that make the tidy drawing.

    hold        a picture that was dragged stays as it was left           holding.py
    embed       compass words give the tidy drawing its embedding         embedding.py, floors.py
    planarize   each component's bends and crossings become nodes         start.py, network.py
    headings    for each link, by annealing                               headings.py, ports.py
    lengths     by a programme, which also keeps things apart             lengths.py, space.py
    names       take sides, and the programme makes room for them         names.py
    finish      pack the components, tilt the axes by a hair, and check   assembly.py, tilt.py

`component.py` repeats headings and lengths until they agree.
"""

from collections.abc import Callable, Generator
from dataclasses import replace
from itertools import pairwise

from windrose_core.geometry.check import Fault, count_or_fault, find_fault
from windrose_core.geometry.floats import as_complex
from windrose_core.instance import Instance
from windrose_core.layout.common.layout import parts_of
from windrose_core.layout.common.programme import OverBudget
from windrose_core.layout.schematic.assembly import assembled
from windrose_core.layout.schematic.compass import nearest_heading, word_of
from windrose_core.layout.schematic.component import Scheme, scheme_of
from windrose_core.layout.schematic.embedding import along_words
from windrose_core.layout.schematic.holding import as_left
from windrose_core.layout.schematic.start import network_of, routes_of, space_of
from windrose_core.layout.schematic.tilt import is_octilinear
from windrose_core.layout.styles import Styled
from windrose_core.measure.maps import measure_map
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Clock, Pausing
from windrose_core.model.drawing import Drawing, given_drawing
from windrose_core.model.sizes import Lettering, Sizes
from windrose_core.model.wording import edge_in_words, listing

Tidying = Callable[[Instance, Drawing | None, Clock], Generator[Styled | None, None, Styled | None]]

_WORK_PER_NODE, _SPARE_WORK, _MOST_WORK = 40_000, 6_000_000, 15_000_000  # the most is within the default time limit
_MOST_NODES = 3000  # a larger programme could not be solved often enough
_WORTH_A_CROSSING = 0.6  # edges that leave their words
_NOT_FOUND = "No schematic drawing was found, so this is the tidy one. One may still exist."
_TOO_LARGE = "The graph is too large or crowded for the schematic style, so this is the tidy drawing."
_NOT_IN_TIME = "The time limit passed before the schematic drawing was ready, so this is the tidy one."
_AFRESH = "The map was laid out afresh. In this style, drags and pins hold only while they make a whole valid map."


def schematic(
    instance: Instance, grid: Drawing | None, tidied: Tidying, lettering: Lettering, clock: Clock
) -> Generator[Styled | None, None, Styled | None]:
    """A checked schematic drawing, or else the tidy one with a notice. Without the `grid` drawing edges may cross."""
    sizes, checked = measure_map(instance, lettering), instance if grid else replace(instance, outer=())
    if held := (yield from as_left(checked, sizes, clock, may_cross=grid is None)):
        return held._replace(notices=_astray_in_words(instance, held.drawing))
    half = clock.within(clock.remaining() / 2)
    led, led_grid = yield from along_words(instance, grid, half)
    if (tidy := (yield from tidied(led, led_grid, half))) is None:
        return None
    work = min(_WORK_PER_NODE * (len(instance.vertices) + tidy.crossings) + _SPARE_WORK, _MOST_WORK)
    best, reason = yield from _turned(checked, led, tidy, sizes, Budget(work, clock))
    # The search for few crossings knows nothing of words. The sketch keeps them, and may be worth more crossings.
    if grid is None and (not best or _astray(instance, best.drawing)) and (sketch := given_drawing(led)):
        crossings = count_or_fault(checked, sketch, _MOST_NODES)
        if not isinstance(crossings, Fault):
            start = tidy._replace(drawing=sketch, crossings=crossings)
            rival, _ = yield from _turned(checked, led, start, sizes, Budget(work / 2, clock))
            best = min(filter(None, (best, rival)), key=lambda found: _cost(instance, found), default=None)
    notices = (_AFRESH,) * instance.has_pins
    if best is None:
        return tidy._replace(notices=(*tidy.notices, reason, *notices))
    return best._replace(notices=_astray_in_words(instance, best.drawing) + notices)


def _turned(
    instance: Instance, led: Instance, start: Styled, sizes: Sizes, budget: Budget
) -> Pausing[tuple[Styled | None, str]]:
    """With the crossings of the start; or else the reason why not."""
    if len(instance.vertices) + start.crossings > _MOST_NODES:
        return None, _TOO_LARGE
    parts, schemes, routes = parts_of(instance), [], routes_of(instance, start.drawing, start.crossings)
    try:
        for part in parts:
            yield
            scheme: Scheme | None = Scheme([0j], [], {})
            if part.edges:
                network, space = network_of(instance, part, routes, led), space_of(instance, part, sizes)
                scheme = yield from scheme_of(network, space, budget)
            if scheme is None:
                return None, _NOT_FOUND
            schemes.append(scheme)
    except OverBudget:
        return None, _NOT_IN_TIME if budget.clock.remaining() <= 0 else _TOO_LARGE
    drawing = assembled(instance, parts, schemes, sizes)
    yield
    if not is_octilinear(instance, drawing) or find_fault(instance, drawing, start.crossings):
        return None, _NOT_FOUND
    return start._replace(drawing=drawing, style="schematic"), ""


def _cost(instance: Instance, found: Styled) -> float:
    return len(_astray(instance, found.drawing)) + _WORTH_A_CROSSING * found.crossings


def _astray(instance: Instance, drawing: Drawing) -> list[int]:
    """The edges that do not run straight along the words that they state."""
    return [
        index
        for index, (edge, line) in enumerate(zip(instance.edges, drawing.polylines(instance)))
        if edge.stated
        and (word := word_of(instance, edge)) is not None
        and any(nearest_heading(as_complex(b) - as_complex(a)) != word for a, b in pairwise(line))
    ]


def _astray_in_words(instance: Instance, drawing: Drawing) -> tuple[str, ...]:
    names = [edge_in_words(instance, index) for index in _astray(instance, drawing)]
    if len(names) == 1:
        return (f"This edge does not run straight along its compass word: {names[0]}.",)
    return (f"These edges do not run straight along their compass words: {listing(names)}.",) if names else ()
