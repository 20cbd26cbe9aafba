"""Where a label may stand, the best place first: round its vertex, or along its edge."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

from windrose_core.geometry.floats import dot
from windrose_core.geometry.pixels import along, box_at, length_of, nearest_in
from windrose_core.measure.dimensions import EDGE_TYPE, LABEL_GAP, SMALL_TYPE, VERTEX_TYPE
from windrose_core.measure.text import Alignment, MathsLine, as_label
from windrose_core.model.drawing import Pixel
from windrose_core.model.outline import Outline
from windrose_core.model.sizes import Label
from windrose_core.place.placer import Candidate

_LEAST_FOR_LEADER = 3  # pixels of radius; a smaller vertex is in a crowd, where a leader points at nothing
# Where a label's middle lies, in halves of its width and height, the best first.
_COMPASS: dict[str | None, Pixel] = {"E": (1, 0), "W": (-1, 0), "N": (0, -1), "S": (0, 1)}
_COMPASS |= {"NE": (1, -1), "SE": (1, 1), "NW": (-1, -1), "SW": (-1, 1)}
_SIDES = list(_COMPASS.values())
_SIDES += [(x * a, y * b) for a, b in ((1, 0.5), (0.6, 1)) for x in (1, -1) for y in (-1, 1)]
_SHARES = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12, 0.88)  # of an edge's length, the best first
_BESIDE_A_HEAD = 3  # pixels
_NARROWER_COST, _ON_EDGE_COST = 0.5, 0.6


def candidates_beside(label: Label, centre: Pixel, radius: float, side: str | None = None) -> Iterator[Candidate]:
    """All round the vertex, or on the chosen side; then on more lines, further off, and in smaller type."""
    around, near = partial(_on_sides, [_COMPASS[side]] if side in _COMPASS else _SIDES), radius + LABEL_GAP
    forms = _forms(label)
    for rank, lines in enumerate(forms):
        yield from around(lines, centre, near, VERTEX_TYPE, 0.32 * rank)
    for further, cost in (5, 0.64), (10, 0.96):
        for lines in forms:
            yield from around(lines, centre, near + further, VERTEX_TYPE, cost)
    for further, cost in (18, 1.28), (30, 1.6), (0, 1.92), (44, 2.24), (60, 2.56):
        for lines in forms if radius >= _LEAST_FOR_LEADER or not further else ():
            found = around(lines, centre, near + further, VERTEX_TYPE if further else SMALL_TYPE, cost)
            yield from (_with_leader(candidate, centre, radius) for candidate in found) if further else found


def candidates_along(
    label: Label,
    line: Sequence[Pixel],
    edge: int,
    away_from: complex,
    half_width: float,
    size: float = EDGE_TYPE,
    kept: tuple[Pixel, Pixel] | None = None,
) -> Iterator[Candidate]:
    """Beside the line, first on the side that faces away from a step; then on more lines, or on the line itself.

    `kept` is the pixel and heading at which the layout has kept room for it. It comes first, on the line.
    """
    found, places = [], [(along(line, share), 0.05 * rank, _ON_EDGE_COST) for rank, share in enumerate(_SHARES)]
    places += [(kept, -0.1, -0.1)] if kept else []
    for form, lines in enumerate(_forms(label)):
        extent = as_label(lines, size).size
        for ((x, y), (dx, dy)), place_cost, on_edge_cost in places:
            normal = complex(dy, -dx) * (-1 if dot(complex(dy, -dx), away_from) > 0 else 1)
            clear = abs(dy) * (extent.real / 2 + 2) + abs(dx) * extent.imag / 2 + LABEL_GAP + half_width - 0.5
            for side, cost in (1, 0), (-1, 0.04), (0, on_edge_cost):
                box = box_at((x + side * clear * normal.real, y + side * clear * normal.imag), extent)
                cost += _NARROWER_COST * form + place_cost
                found.append(Candidate(box, lines, size, cost=cost, edge=edge, is_on_edge=not side))
    return iter(sorted(found, key=lambda candidate: candidate.cost))


def candidates_outside(label: Label, centre: Pixel, outline: Outline) -> Iterator[Candidate]:
    """All round an outline, and then further off."""
    for further, cost in (0, 0), (7, 0.5), (16, 1):
        for rank, (across, down) in enumerate(_SIDES):
            ray = complex(across * outline.half_width, down * outline.half_height)
            rim = complex(*centre) + ray / outline.gauge(ray)
            yield from _on_sides(
                [(across, down)],
                label.lines,
                (rim.real, rim.imag),
                LABEL_GAP + 1.5 + further,
                EDGE_TYPE,
                cost + rank / 50,
            )


def candidates_at_start(label: Label, line: Sequence[Pixel], edge: int) -> Iterator[Candidate]:
    """On either side of a line, as near to its start as may be."""
    size, length = label.size, length_of(line) or 1
    _, (dx, dy) = along(line, 0)
    ahead = (abs(dx) * size.real + abs(dy) * size.imag) / 2 + LABEL_GAP
    for rank, further in enumerate((0, 6, 12, 20, 30)):
        (x, y), (dx, dy) = along(line, min((ahead + further) / length, 0.5))
        clear = (abs(dy) * size.real + abs(dx) * size.imag) / 2 + LABEL_GAP + _BESIDE_A_HEAD
        for side in clear, -clear:
            yield Candidate(
                box_at((x + side * dy, y - side * dx), size), label.lines, SMALL_TYPE, cost=0.3 * rank, edge=edge
            )


def _with_leader(candidate: Candidate, centre: Pixel, radius: float) -> Candidate:
    left, top, right, bottom = candidate.box
    step = complex(*nearest_in((left - 2, top, right + 2, bottom), centre)) - complex(*centre)
    ends = (complex(*centre) + step * share for share in ((radius + 2) / abs(step), 1 - 1.5 / abs(step)))
    start, end = ((round(point.real, 1), round(point.imag, 1)) for point in ends)
    return candidate._replace(leader=(start, end))


def _forms(label: Label) -> list[Sequence[str]]:
    """Its own lines; and a one-line label on two, broken between words nearest its middle."""
    line = label.lines[0]
    breaks = [index for index in range(3, len(line) - 2) if line[index - 1] in " -/_"]
    if len(label.lines) > 1 or label.width < 4 or isinstance(line, MathsLine) or not breaks:
        return [label.lines]
    middle = min(breaks, key=lambda index: abs(2 * index - len(line)))
    return [label.lines, (line[:middle].rstrip(), line[middle:])]


def _on_sides(
    sides: Sequence[Pixel], lines: Sequence[str], centre: Pixel, distance: float, size: float, cost: float
) -> Iterator[Candidate]:
    extent = as_label(lines, size).size
    for rank, (across, down) in enumerate(sides):
        beside, above_or_below = abs(across) == 1, abs(down) == 1
        gap = distance / math.sqrt(2) if beside and above_or_below else distance
        x = centre[0] + across * (extent.real / 2 + gap * beside)
        y = centre[1] + down * (extent.imag / 2 + gap * above_or_below)
        anchor: Alignment = "middle" if not beside else "start" if across > 0 else "end"
        yield Candidate(box_at((x, y), extent), lines, size, anchor, cost + rank / 50, centre)
