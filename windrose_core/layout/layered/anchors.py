"""The point inside a node that each of its links aims at. Links that share a side stand apart there, in their order."""

from collections.abc import Sequence
from typing import NamedTuple

from windrose_core.geometry.floats import in_rising_order
from windrose_core.layout.layered.levels import Chain, Levels
from windrose_core.layout.layered.ordering import fans, port
from windrose_core.layout.layered.piece import Node
from windrose_core.layout.layered.positions import Positions

_GAP = 13  # pixels between anchors
_LEAN = 0.3  # of its step across, by which an anchor follows its link
_FLAT = 2.2  # across for each step along; a flatter link would graze the node's neighbour
_DEPTH, _FLAT_DEPTH = 9, 5  # pixels inside the side of a box that its link leaves by; for such a flat link


class Anchor(NamedTuple):
    point: complex
    beside: tuple[int, int]  # how many links of its fan lie to its left and right
    is_crowded: bool  # its neighbours are too close to part repeated links


def anchors_of(levels: Levels, at: Positions, is_plain: bool) -> dict[tuple[Chain, int], Anchor]:
    """For the first (0) and last (-1) item of each chain."""
    anchors = {}
    for (item, end), chains in fans(levels).items():
        centre, beyond, outward = at.centre(levels, item), 1 if end == 0 else -2, 1j if end == 0 else -1j
        chains.sort(key=lambda chain: (at.xs[chain.items[beyond]], chain.link))
        steps = [at.xs[chain.items[beyond]] - centre.real for chain in chains]
        ports = [port(levels, chain, end) for chain in chains]
        stated = [levels.piece.links[chain.link].stated.real for chain in chains]
        if levels.items[item].kind == "apex":
            reach = levels.items[item].box(levels.items[item].first)[0]
            is_in_order = at.xs[min(chains[0].items)] < at.xs[min(chains[1].items)]
            shifts, gap = [complex(reach * side) for side in ((-1, 1) if is_in_order else (1, -1))], 0.0
        else:
            node, has_repeats = levels.piece.nodes[item], len({chain.items[~end] for chain in chains}) < len(chains)
            offsets, gap = _offsets(node, steps, has_repeats, is_plain)
            rises = [abs((at.centre(levels, chain.items[~end]) - centre).imag) for chain in chains]
            shifts = [
                _shift(node, offset, field, abs(step) > _FLAT * rise and len(chains) < 3, outward)
                for offset, field, step, rise in zip(offsets, ports, steps, rises)
            ]
        is_crowded = gap < _GAP / 2 or any(stated) or ports != [None] * len(ports)
        for rank, (chain, shift, step, sign) in enumerate(zip(chains, shifts, steps, stated)):
            shift = complex(_towards(shift.real, step), shift.imag) if sign else shift
            anchors[chain, end] = Anchor(centre + shift, (rank, len(chains) - 1 - rank), is_crowded)
    return anchors


def _is_boxlike(node: Node) -> bool:
    return node.outline.gauge(0.4 * node.outline.size) < 1


def _offsets(node: Node, steps: Sequence[float], has_repeats: bool, is_even: bool) -> tuple[list[float], float]:
    """Across, with an upright link in the middle; and the gap between them. A diamond's links share its middle."""
    reach = node.size.real / 2 * (0.85 if _is_boxlike(node) else 0.4)
    gap = min(_GAP, 2 * reach / max(1, len(steps) - 1))
    if is_even:
        return [(rank - (len(steps) - 1) / 2) * gap for rank in range(len(steps))], 0
    if node.outline.shape == "diamond" and not has_repeats:
        return [0.0] * len(steps), 0
    limit, lean = (reach, 1) if node.is_frame else (0.6 * reach, _LEAN)
    wanted = [max(-limit, min(limit, step * lean)) for step in steps]
    lefts = in_rising_order([offset - rank * gap for rank, offset in enumerate(wanted)])
    if (upright := next((rank for rank, step in enumerate(steps) if abs(step) < 1), None)) is not None:
        pivot = -upright * gap
        lefts = [*(min(x, pivot) for x in lefts[:upright]), pivot, *(max(x, pivot) for x in lefts[upright + 1 :])]
    offsets = [left + rank * gap for rank, left in enumerate(lefts)]
    shrink = reach / max(reach, *map(abs, offsets))
    return [offset * shrink for offset in offsets], gap * shrink


def _shift(node: Node, offset: float, field: complex | None, is_flat: bool, outward: complex) -> complex:
    """From the middle of a node a link would meet a corner or graze a side, so the anchor lies further out."""
    width, length = node.size.real, node.size.imag
    if not _is_boxlike(node):
        return offset + outward * 0.35 * max(0, length - width) * (node.outline.shape == "ellipse")
    if field is not None:
        return field + offset / 10 + outward * max(0, length / 2 - _DEPTH)
    return (
        offset / 3 + outward * max(0, length / 2 - _FLAT_DEPTH)
        if is_flat
        else offset + outward * max(0, length / 2 - _DEPTH)
    )


def _towards(offset: float, step: float) -> float:
    """An offset that takes a little of a step, and no more than a third, so that a stated link never turns back."""
    least, most = sorted((step / 3, step / (abs(step) + 30) * 2))
    return max(least, min(most, offset))
