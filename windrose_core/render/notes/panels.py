"""Figures with titles, and words that go with them, arranged so that they fill a pane.

Lengths are pixels of the pane. The words keep their size there, and the figures shrink together until all fits.
"""

from bisect import bisect_left
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from windrose_core.geometry.pixels import Box
from windrose_core.measure.text import MIDDLE, in_english_order, text_width, wrap
from windrose_core.render.notes.close_up import Key
from windrose_core.render.scene import Primitive, Text, magnified, text_box

Size = tuple[float, float]

_GAP = 1.6  # ems between panels
_LINE = 1.35  # ems from line to line
_INDENT = 1.9  # ems, for a key's sample
_BESIDE, _UNDER = (13, 15, 18, 23), (36, 50, 66)  # ems that the words may be wide
_WIDER_FONT = 1.08  # room for a font that stands in
_MOST_LINES = 14  # of a paragraph
_SCALES = [0.97**step for step in range(100)]


class Panel(NamedTuple):
    title: str
    size: Size  # of its figure, before any shrinking


class Words(NamedTuple):
    paragraphs: Sequence[str]
    key: Key
    size: float  # of their type

    def block(self, width: float) -> tuple[list[Primitive], Size]:
        """The shapes, downward from the origin, and the room that they take."""
        shapes: list[Primitive] = []
        y, size = 0.0, self.size
        for words, sample in [*((paragraph, []) for paragraph in self.paragraphs), *self.key.items()]:
            x, colour = (_INDENT * size, "muted") if sample else (0, "ink")
            shapes += magnified(sample, size / 14, (0.7 * size, y + (1 - MIDDLE) * size))
            for line in wrap(words, (width - x) / size / _WIDER_FONT, _MOST_LINES):
                shapes.append(Text((x, y + size), in_english_order(line), size, colour, "start", role="panel"))
                y += _LINE * size
            y += 0.3 * size
        widest = max((text_box(shape)[2] for shape in shapes if isinstance(shape, Text)), default=0)
        return shapes, (_WIDER_FONT * widest, y)


class Arrangement(NamedTuple):
    scale: float  # of the figures
    figures: list[Box]
    texts: list[Box]  # what the titles and the words cover
    shapes: list[Primitive]  # the titles and the words
    size: Size


class _Block(NamedTuple):
    """The words, set in one width, and the room for the rose."""

    shapes: list[Primitive]
    size: Size
    is_beside: bool
    rose: float


def arrange(panels: Sequence[Panel], words: Words, pane: Size, rose: float) -> Arrangement:
    """The one that shows the figures largest. A corner stays free for a compass rose of this size."""

    def fit(arrangement: Arrangement) -> float:
        return min(pane[0] / arrangement.size[0], pane[1] / arrangement.size[1])

    def merit(arrangement: Arrangement) -> float:
        """Where nothing fits, the words shrink too, which is much worse."""
        return arrangement.scale * min(fit(arrangement), fit(arrangement) ** 4)

    def largest(columns: int, block: _Block) -> Arrangement:
        at = partial(_arranged, panels, columns, block, words.size)
        first = bisect_left(_SCALES, True, key=lambda scale: fit(at(scale)) >= 1)
        return at(_SCALES[first]) if first < len(_SCALES) else max(map(at, _SCALES[::8]), key=merit)

    widest = max(pane[0] - rose, _BESIDE[0] * words.size)
    blocks = [
        _Block(*words.block(width), measures is _BESIDE, rose)
        for measures in (_UNDER, _BESIDE)
        for width in sorted({min(ems * words.size, widest) for ems in measures})
    ]
    return max((largest(columns, block) for block in blocks for columns in range(len(panels), 0, -1)), key=merit)


def _arranged(panels: Sequence[Panel], columns: int, block: _Block, em: float, scale: float) -> Arrangement:
    gap, title_height = _GAP * em, 1.9 * em * any(panel.title for panel in panels)

    def cell(panel: Panel) -> float:
        return max(scale * panel.size[0], _WIDER_FONT * em * text_width(panel.title, True))

    rows = [panels[start : start + columns] for start in range(0, len(panels), columns)]
    widths = [sum(map(cell, row)) + gap * (len(row) - 1) for row in rows]
    heights = [scale * max(panel.size[1] for panel in row) for row in rows]
    across, down = max(widths), sum(heights) + len(rows) * (title_height + gap) - gap
    (words_width, words_height), rose = block.size, block.rose
    if block.is_beside:
        size = across + gap + max(words_width, rose), max(down, rose + words_height)
        middle, y = across / 2, (size[1] - down) / 2
        left, top = across + gap, max(rose, (size[1] - words_height) / 2)
    else:
        size = max(across, words_width + rose), down + gap / 2 + max(words_height, rose)
        middle, y = size[0] / 2, 0
        left, top = min((size[0] - words_width) / 2, size[0] - rose - words_width), down + gap / 2
    figures, texts, shapes = [], [(left, top, left + words_width, top + words_height)], []
    for row, width, height in zip(rows, widths, heights):
        x = middle - width / 2
        for panel in row:
            (w, h), centre = (scale * side for side in panel.size), x + cell(panel) / 2
            figures.append((centre - w / 2, y + (height - h) / 2, centre + w / 2, y + (height + h) / 2))
            if panel.title:
                shapes.append(Text((centre, y + height + 1.5 * em), panel.title, em, bold=True, role="panel"))
                texts.append((x, y + height, x + cell(panel), y + height + title_height))
            x += cell(panel) + gap
        y += height + title_height + gap
    return Arrangement(scale, figures, texts, [*shapes, *magnified(block.shapes, 1, (left, top))], size)
