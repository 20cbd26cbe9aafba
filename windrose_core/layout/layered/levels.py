"""The things that stand side by side, and the levels that each of them takes.

A *level* is a band across the picture. Each row of nodes is one, and between two rows lie a level for each depth of
frames that close, one for labels, and one for each depth of frames that open. An *item* has one position across: a
node, a wall of a frame, or the upright *stretch* of a link through the levels between its ends. Links slant only in
the *zones* between levels, where nothing stands.

A link within a row is *flat*. If a node is in its way it becomes an *arch*: two halves that meet in an apex beside the
row.
"""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from windrose_core.layout.layered.piece import Piece
from windrose_core.layout.layered.precedence import first_side

LOOP_REACH, LOOP_WIDTH = 24, 26  # pixels from its node, and along it
LANE = 11  # pixels between links that run side by side


@dataclass(slots=True)
class Item:
    kind: Literal["node", "wall", "stretch", "apex"]
    first: int  # levels
    last: int
    # How far it reaches to the left and right at a level, and half its extent along the flow.
    boxes: dict[int, tuple[float, float, float]] = field(default_factory=dict)

    def is_solid(self, level: int) -> bool:
        left, right, half = self.box(level)
        return bool(half and left + right)

    def box(self, level: int) -> tuple[float, float, float]:
        return self.boxes.get(level, (0, 0, 0))


class Chain(NamedTuple):
    """A link, or half of an arch, from its earlier level to its later one."""

    link: int
    items: tuple[int, ...]  # its ends, with any stretch between them
    label_level: int | None = None


@dataclass(slots=True)
class Levels:
    """The first items are the nodes and walls, numbered as in `precedence.py`."""

    piece: Piece
    rows: Sequence[int]
    kinds: list[Literal["row", "close", "label", "open"]] = field(default_factory=list)
    items: list[Item] = field(default_factory=list)
    chains: list[Chain] = field(default_factory=list)
    flats: dict[tuple[int, int], list[int]] = field(default_factory=dict)  # the straight flat links of each pair
    loops: dict[int, list[int]] = field(default_factory=dict)
    loop_side: dict[int, int] = field(default_factory=dict)  # -1 or 1 across; 2 if it must also keep off a flat link

    def entered_walls(self, chain: Chain) -> set[int]:
        """Those of the frames round just one of its ends. It may pass through them anywhere."""
        ends = [set(self.piece.around(node)) for node in self.piece.links[chain.link][:2]]
        return {first_side(self.piece, cluster) + side for cluster in ends[0] ^ ends[1] for side in (0, 1)}

    def members(self, order: Sequence[int]) -> list[list[int]]:
        found: list[list[int]] = [[] for _ in self.kinds]
        for item in order:
            for level in range(self.items[item].first, self.items[item].last + 1):
                found[level].append(item)
        return found


def levels_of(piece: Piece, rows: Sequence[int], arches: Collection[int]) -> Levels:
    levels, spans = Levels(piece, rows), _row_spans(piece, rows)
    gaps = _label_gaps(piece, rows, spans, arches)
    opening, closing = _depths(piece, spans, 0), _depths(piece, spans, 1)
    number: dict[tuple[str, int, int], int] = {}
    for row in range(max(rows) + 2):
        closed = max((depth + 1 for depth, span in zip(closing, spans) if span[1] == row - 1), default=0)
        opened = max((depth + 1 for depth, span in zip(opening, spans) if span[0] == row), default=0)
        for kind, count in (
            ("close", closed),
            ("label", row in gaps.values()),
            ("open", opened),
            ("row", row <= max(rows)),
        ):
            for depth in range(count)[:: -1 if kind == "open" else 1]:
                number[kind, row, depth] = len(levels.kinds)
                levels.kinds.append(kind)  # type: ignore[arg-type]
    for node, row in zip(piece.nodes, rows):
        level, half = number["row", row, 0], node.size / 2
        levels.items.append(Item("node", level, level, {level: (half.real, half.real, half.imag)}))
    for (top, bottom), above, below in zip(spans, opening, closing):
        levels.items += [Item("wall", number["open", top, above], number["close", bottom + 1, below]) for _ in "LR"]
    for index, link in enumerate(piece.links):
        a, b = sorted(link[:2], key=lambda node: (rows[node], node))
        level, half = number.get(("label", gaps.get(index, -1), 0), -1), link.label / 2
        if a == b:
            levels.loops.setdefault(a, []).append(index)
        elif rows[a] != rows[b]:
            boxes = {level: (half.real, half.real, half.imag)} if half else {}
            _add_chain(levels, index, a, b, level if index in gaps else None, boxes)
        elif index not in gaps:
            levels.flats.setdefault((a, b), []).append(index)
        else:
            levels.items.append(
                Item("apex", level, level, {level: (max(half.real, LANE), max(half.real, LANE), half.imag)})
            )
            apex = len(levels.items) - 1
            for end in link.source, link.target:
                first, last = (apex, end) if level < levels.items[end].first else (end, apex)
                _add_chain(levels, index, first, last, None, {})
    return levels


def _add_chain(
    levels: Levels, link: int, a: int, b: int, label_level: int | None, boxes: dict[int, tuple[float, float, float]]
) -> None:
    first, last = levels.items[a].last + 1, levels.items[b].first - 1
    if first <= last:
        levels.items.append(Item("stretch", first, last, boxes))
    levels.chains.append(Chain(link, (a, len(levels.items) - 1, b) if first <= last else (a, b), label_level))


def _row_spans(piece: Piece, rows: Sequence[int]) -> list[tuple[int, int]]:
    inside: list[list[int]] = [[] for _ in piece.clusters]
    for node, row in enumerate(rows):
        for cluster in piece.around(node):
            inside[cluster].append(row)
    return [(min(some), max(some)) for some in inside]


def _depths(piece: Piece, spans: Sequence[tuple[int, int]], end: int) -> list[int]:
    """How many frames within each one begin in its first row, or end in its last."""
    depths = [0] * len(spans)
    for cluster in reversed(range(len(spans))):
        if (parent := piece.clusters[cluster].parent) is not None and spans[parent][end] == spans[cluster][end]:
            depths[parent] = max(depths[parent], depths[cluster] + 1)
    return depths


def _label_gaps(
    piece: Piece, rows: Sequence[int], spans: Sequence[tuple[int, int]], arches: Collection[int]
) -> dict[int, int]:
    """The row before which each label, apex or repeated link has its place. Labels share gaps, to save height."""
    repeats, choices = Counter(frozenset(link[:2]) for link in piece.links), {}
    # An arch takes the side of its row that fewer links leave by.
    ends = (sorted(rows[node] for node in link[:2]) for link in piece.links)
    traffic = Counter(side for first, last in ends if first < last for side in ((first, 1), (last, -1)))
    for index, link in enumerate(piece.links):
        first, last = sorted(rows[node] for node in link[:2])
        if first == last:
            choices.update({index: [first + (traffic[first, 1] < traffic[first, -1])]} if index in arches else {})
        elif link.label or repeats[frozenset(link[:2])] > 1:
            gaps = range(first + 1, last + 1)
            hidden = [spans[cluster] for cluster in link.stops_at if cluster is not None]
            choices[index] = [gap for gap in gaps if not any(a < gap <= b for a, b in hidden)] or list(gaps)
    chosen: dict[int, int] = {}
    height: dict[int, float] = {}
    width: Counter[int] = Counter()
    for index, some in sorted(choices.items(), key=lambda each: len(each[1])):
        size, middle = piece.links[index].label, (some[0] + some[-1]) / 2
        gap = chosen[index] = min(
            some,
            key=lambda gap: 4 * max(0, size.imag - height.get(gap, -LANE)) + 12 * abs(gap - middle) + width[gap] / 12,
        )
        height[gap], width[gap] = max(size.imag, height.get(gap, 0)), width[gap] + round(size.real)
    return chosen


def loop_sizes(levels: Levels, node: int) -> list[complex]:
    labels = (levels.piece.links[link].label for link in levels.loops[node])
    return [complex(LOOP_REACH + label.real, max(label.imag, LOOP_WIDTH)) for label in labels]


def flat_sizes(levels: Levels, pair: tuple[int, int]) -> list[complex]:
    labels = (levels.piece.links[link].label for link in levels.flats[pair])
    return [complex(label.real, max(label.imag, LANE)) for label in labels]


def widen_nodes(levels: Levels, order: Sequence[int]) -> None:
    """For their loops and outside labels, on a side where no flat link leaves."""
    piece, position = levels.piece, {item: rank for rank, item in enumerate(order)}
    taken = {(a, 1 if position[a] < position[b] else -1) for pair in levels.flats for a, b in (pair, pair[::-1])}
    for node, each in enumerate(piece.nodes):
        sizes, item = loop_sizes(levels, node) if node in levels.loops else [], levels.items[node]
        sides = (-1, 1) if piece.axes.is_sideways else (1, -1)  # loops look best above or to the right
        side = levels.loop_side[node] = next((side for side in sides if (node, side) not in taken), 2)
        reach, extent = max((size.real for size in sizes), default=0), sum(size.imag for size in sizes)
        half = each.size / 2
        along = max(half.imag, extent + 2 * LANE if side == 2 and sizes else extent / 2, each.beside.imag / 2)
        left, right = (reach, each.beside.real) if side < 0 else (each.beside.real, reach)
        item.boxes[item.first] = half.real + left, half.real + right, along


def box_titles(levels: Levels, boxed: Mapping[int, int]) -> None:
    """A title lies in a strip along the top of its frame.

    One that is `boxed` has a place there that links keep off, beside the first wall (0) or the second (1).
    """
    piece = levels.piece
    for cluster, (_, title, padding) in enumerate(piece.clusters):
        if title:
            wall = levels.items[first_side(piece, cluster)]
            level = wall.last if piece.axes.along == 1j or piece.axes.along == -1 else wall.first
            if piece.axes.is_sideways:
                wall.boxes = dict.fromkeys(range(wall.first, wall.last + 1), (0, title.imag - padding / 3, 0))
                wall.boxes[level] = 0, title.imag, (title.real + padding) / 2 * (cluster in boxed)
            else:
                width, half = (title.real + padding / 2) * (cluster in boxed), title.imag / 2 + 2
                wall.boxes = {level: (0, 0 if boxed.get(cluster) else width, half)}
                if boxed.get(cluster):
                    levels.items[first_side(piece, cluster) + 1].boxes = {level: (width, 0, half)}
