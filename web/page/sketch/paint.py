"""The sketch as SVG markup."""

from web.page.model.screen_graph import overlapping
from web.page.model.view import between, distance
from web.page.ui.dom import escape
from windrose_core.model.directions import NE, NW, SE, SW, direction_between, direction_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Collection, Iterator, Sequence

    from web.page.model.screen_graph import ScreenGraph
    from web.page.model.sketch import Sketch
    from web.page.model.view import Point
    from windrose_core.formats.editing.document import Pair

_RISING, _FALLING = 1 << NE | 1 << SW, 1 << SE | 1 << NW
_MOST_TAGGED = 40  # edges; in a larger graph only the tags that warn are shown
_SMALLEST_LETTERED = 7  # radius
_LONGEST_INSIDE, _LONGEST_BESIDE = 3, 16  # characters
_LETTER_WIDTH = 6.5  # pixels, beside a vertex
_ASIDE = 0.33  # how far along an edge its tag stands, where the opposite edge has one too


def _pair(point: "Point") -> str:
    return f"{point[0]:.1f},{point[1]:.1f}"


def hue(direction: int) -> str:
    return "rising" if not direction & _FALLING else "falling" if not direction & _RISING else "either"


def heading(start: "Point", end: "Point") -> int:
    return direction_between((start[0], -start[1]), (end[0], -end[1]))


def graph(sketch: "Sketch", screen: "ScreenGraph", lifted: "Collection[str]") -> "Iterator[str]":
    """Piece by piece, all but the lifted vertices and their edges, which are being moved."""
    selection = set(sketch.selection)
    for walk in screen.document.outer:
        yield _outer_mark(screen, walk)
    for pair in screen.document.pairs:
        if pair[0] not in lifted and pair[1] not in lifted:
            mark = "selected" if pair in selection else "blamed" if pair in sketch.conflict else ""
            yield edge(screen, pair, screen.lines[pair], mark)
    crowded = _crowded(screen)
    for name in screen.document.names:
        if name not in lifted:
            mark = "selected" if name in selection else ""
            yield vertex(screen, name, screen.pixels[name], mark, name in crowded)


def _crowded(screen: "ScreenGraph") -> "set[str]":
    """The vertices whose long labels have no room until the user zooms in."""
    if screen.radius < _SMALLEST_LETTERED:
        return set()
    lengths = [(name, len(screen.document.captions[name])) for name in screen.document.names]
    return overlapping(
        [
            (name, screen.pixels[name], _LETTER_WIDTH * min(length, _LONGEST_BESIDE))
            for name, length in lengths
            if length > _LONGEST_INSIDE
        ]
    )


def vertex(screen: "ScreenGraph", name: str, point: "Point", mark: str, crowded: bool = False) -> str:
    caption, radius, label = screen.document.captions.get(name, "").replace("\n", " "), screen.radius, ""
    if radius >= _SMALLEST_LETTERED and len(caption) <= _LONGEST_INSIDE:
        size = radius + (1 if len(caption) < _LONGEST_INSIDE else -1.5)
        label = f'<text font-size="{size}" y="{size / 3:.1f}">{escape(caption)}</text>'
    elif radius >= _SMALLEST_LETTERED or mark:
        shown = caption if len(caption) <= _LONGEST_BESIDE else caption[: _LONGEST_BESIDE - 1] + "…"
        radius = min(radius, 6)
        if mark or not crowded:
            label = f'<text class="beside" y="{-radius - 5}">{escape(shown)}</text>'
    start = f'<g class="node {mark}" data-node="{escape(name)}" transform="translate({_pair(point)})">'
    return f'{start}<circle r="{radius}"/>{label}</g>'


def edge(screen: "ScreenGraph", pair: "Pair", line: "Sequence[Point]", mark: str) -> str:
    document = screen.document
    statement, drawn = document.edges[pair], heading(line[0], line[-1])
    direction = drawn if document.follows_positions(statement) else document.direction(statement)
    astray = bool(drawn & ~direction) and (bool(statement.direction) or not screen.is_layered)
    flows = statement.directed and not statement.direction and not document.follows_positions(statement)
    worth_a_tag = astray or (len(document.pairs) <= _MOST_TAGGED and bool(direction & direction - 1) and not flows)
    words = [direction_name(direction)] if worth_a_tag and screen.radius >= _SMALLEST_LETTERED else []
    words += ["locked"] if statement.locked else []
    kind = hue(direction) + (" astray" if astray else "")
    has_head = statement.directed and statement.stated().get("heads") != "none"
    tag_at = _ASIDE if (pair[1], pair[0]) in document.edges else 0.5
    return arrow(line, screen.radius, kind, " ".join(words), mark, has_head, tag_at)


def arrow(
    line: "Sequence[Point]", radius: float, kind: str, tag: str, mark: str = "", head: bool = True, tag_at: float = 0.5
) -> str:
    points = " ".join([_pair(point) for point in line])
    parts = [
        f'<polyline class="{mark}" points="{points}"/>' if mark else "",
        f'<polyline points="{points}"/>',
    ]
    (start, end), size = line[-2:], min(9, 2 + radius)
    length = distance(start, end)
    if head and length > radius + size:
        tip = between(end, start, radius / length)
        dx, dy = (start[0] - end[0]) * size / length, (start[1] - end[1]) * size / length
        wing, across = (dx - 0.4 * dy, dy + 0.4 * dx), (0.8 * dy, -0.8 * dx)
        parts.append(f'<path d="M{_pair(tip)}l{_pair(wing)} {_pair(across)}z"/>')
    if tag:
        x, y = between(line[0], line[1], tag_at)
        parts.append(f'<text x="{x:.1f}" y="{y + 4:.1f}">{tag}</text>')
    return f'<g class="link {kind}">{"".join(parts)}</g>'


def _outer_mark(screen: "ScreenGraph", walk: "Pair") -> str:
    line = screen.lines.get(walk) or list(reversed(screen.lines.get((walk[1], walk[0]), [])))
    if not line:
        return ""
    (x, y), length = between(line[0], line[1]), distance(line[0], line[1]) or 1
    left = (line[1][1] - line[0][1]) / length, (line[0][0] - line[1][0]) / length
    return f'<text class="outer" x="{x + 26 * left[0]:.1f}" y="{y + 4 + 14 * left[1]:.1f}">outside</text>'


def axes(point: "Point") -> str:
    return f'<path class="axes" d="M{point[0]:.1f} -9999V9999M-9999 {point[1]:.1f}H9999"/>'


def ring(screen: "ScreenGraph", name: str) -> str:
    return f'<circle class="ring" r="{screen.radius + 4}" transform="translate({_pair(screen.pixels[name])})"/>'


def cursor(point: "Point") -> str:
    return f'<path class="cursor" d="M{point[0]:.1f} {point[1]:.1f}m-22 0h8m28 0h8m-22-22v8m0 28v8"/>'
