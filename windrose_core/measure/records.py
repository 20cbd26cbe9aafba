"""Records and tables: a box that is ruled into fields."""

import math
from collections.abc import Sequence

from windrose_core.instance import Field
from windrose_core.measure.dimensions import BOX_ROUNDING, FIELD_PADDING, VERTEX_TYPE, WIDE_ROUNDING
from windrose_core.measure.text import LEADING, as_label, wrap
from windrose_core.model.outline import Outline
from windrose_core.model.sizes import Cell, Label

_WIDEST, _MOST_LINES = 36, 60  # ems before a field's text wraps, and lines before it is cut short


def record_label(root: Field, is_rounded: bool, maths: bool) -> Label:
    """Sizes add up from the innermost fields, and then each field shares its room among its parts."""
    fields, parts = [root], list[range]()
    for field in fields:
        parts.append(range(len(fields), len(fields) + len(field.parts)))
        fields += field.parts
    texts = [as_label(wrap(field.text, _WIDEST, _MOST_LINES, maths), VERTEX_TYPE) for field in fields]
    sizes = [complex(t.size.real, max(t.size.imag, VERTEX_TYPE * LEADING)) + 2 * FIELD_PADDING for t in texts]
    for index in reversed(range(len(fields))):
        if parts[index]:
            _align_columns(
                [parts[row] for row in parts[index] if fields[row].stacked != fields[index].stacked],
                sizes,
                fields[index].stacked,
            )
            for part in parts[index]:
                sizes[part] = _joined([sizes[i] for i in parts[part]], fields[part].stacked) or sizes[part]
            sizes[index] = _joined([sizes[part] for part in parts[index]], fields[index].stacked)
    half_width, half_height = math.ceil(sizes[0].real / 2), math.ceil(sizes[0].imag / 2)
    sizes[0] = 2 * complex(half_width, half_height)
    middles, fills = [0j] * len(fields), [field.fill for field in fields]
    for index, field in enumerate(fields):
        axis = 1j if field.stacked else 1
        room, lengths = sizes[index], [(sizes[part] / axis).real for part in parts[index]]
        length = (room / axis).real
        start = middles[index] - axis * length / 2
        for part, wanted in zip(parts[index], lengths):
            step = axis * wanted * length / sum(lengths)
            middles[part], sizes[part] = start + step / 2, room - axis * length + step
            fills[part], start = fills[part] or fills[index], start + step
    cells = [
        Cell(
            middles[i],
            sizes[i],
            texts[i].lines,
            fills[i],
            "\n" in field.text.strip() and _is_below(middles[i], sizes[i], half_height),
        )
        for i, field in enumerate(fields)
        if not field.parts
    ]
    ports = {field.port: (middles[i], sizes[i]) for i, field in enumerate(fields) if field.port}
    outline = Outline(
        "rounded" if is_rounded else "box",
        half_width,
        half_height,
        min(WIDE_ROUNDING, half_width) if is_rounded else BOX_ROUNDING,
    )
    whole = as_label([line for cell in cells for line in cell.lines], VERTEX_TYPE)
    return whole._replace(inside=True, outline=outline, ports=ports, cells=cells)


def _is_below(middle: complex, size: complex, half_height: float) -> bool:
    """Whether a field lies under another, like the members of a class under its name."""
    return middle.imag - size.imag / 2 > 1 - half_height


def _joined(sizes: Sequence[complex], stacked: bool) -> complex:
    widths, heights = [size.real for size in sizes], [size.imag for size in sizes]
    return complex(max(widths, default=0), sum(heights)) if stacked else complex(sum(widths), max(heights, default=0))


def _align_columns(rows: Sequence[range], sizes: list[complex], stacked: bool) -> None:
    """Rows with as many fields as each other make a table, whose rules run straight through."""
    for count in {len(row) for row in rows}:
        for column in zip(*(row for row in rows if len(row) == count)):
            largest = _joined([sizes[field] for field in column], stacked)
            for field in column:
                size = sizes[field]
                sizes[field] = complex(largest.real, size.imag) if stacked else complex(size.real, largest.imag)
