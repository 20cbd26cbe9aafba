"""The words and the key under a picture, and the card that stands in where there is no picture."""

from collections.abc import Iterator, Sequence

from windrose_core.measure.dimensions import TITLE_TYPE
from windrose_core.measure.text import LEADING, MIDDLE, in_english_order, text_width, wrap
from windrose_core.render.graph.marks import EdgeMark
from windrose_core.render.notes.annotation import Annotation
from windrose_core.render.scene import Line, Paint, Polygon, Primitive, Scene, Text, magnified

_POSTER = 1.6  # times the size of another title
_NARROWEST, _WIDEST = 430, 720  # pixels; lines of a readable length
_HEADING_SIZE, _DETAIL_SIZE, _KEY_SIZE = 16, 13.5, 12.5  # pixels
_LINE = 1.4  # in ems
_WIDER_FONT = 1.1  # room for bold type, or for a font that stands in
_MOST_LINES = 8  # of detail, so that the picture stays the larger part
_SAMPLE_LENGTH, _SAMPLE_WASH = 30, 10  # pixels of a key's line, and of its band


def add_caption(scene: Scene, annotation: Annotation) -> None:
    """Put the annotation's words and key under all that the scene holds."""
    left, _, right, bottom = scene.extent or (0, 0, 0, 0)
    zoom = scene.zoom
    width = min(max((right - left) / zoom, _NARROWEST), _WIDEST)
    shapes, _ = _block(annotation, width)
    rule_length = max(width, (right - left) / zoom)
    if rule_length * zoom > right - left:
        left = (left + right - rule_length * zoom) / 2  # a narrow drawing stands in the middle
    rule = Line([(0, -8), (rule_length, -8)], Paint("faint", width=0.8))
    scene.add("caption", magnified([rule, *shapes], zoom, (left, bottom + 28 * zoom)))


def add_line_under(scene: Scene, annotation: Annotation) -> None:
    """The quiet caption of a figure: the heading on one line, and the key."""
    add_remark(scene, annotation.heading, annotation.key, "heading")


def add_remark(scene: Scene, words: str, key: Sequence[tuple[EdgeMark, str]] = (), role: str = "remark") -> None:
    left, _, right, bottom = scene.extent or (0, 0, 0, 0)
    width = text_width(words) * _KEY_SIZE
    zoom = max(1, min(scene.zoom, round((right - left) / width, 1)))
    shapes = [Text((0, 0), words, _KEY_SIZE, "muted", "start", role=role), *_key(key, 18)]
    scene.add("caption", magnified(shapes, zoom, ((left + right - zoom * width) / 2, bottom + 32 * zoom)))


def add_title(scene: Scene, title: str, is_poster: bool = False) -> None:
    """Above all that the scene holds."""
    left, top, right, _ = scene.extent or (0, 0, 0, 0)
    zoom = scene.zoom * (_POSTER if is_poster else 1)
    ems = max((right - left) / zoom, _NARROWEST) / TITLE_TYPE / _WIDER_FONT
    lines = wrap(title, ems, 2 * _MOST_LINES, scene.options.math)
    size = TITLE_TYPE if len(lines) < 3 else _DETAIL_SIZE  # a longer one is a note
    texts = [
        Text((0, (row + 1 - len(lines)) * LEADING * size), line, size, bold=len(lines) < 3, role="graph-title")
        for row, line in enumerate(lines)
    ]
    scene.add("title", magnified(texts, zoom, ((left + right) / 2, top - 18 * zoom)))


def add_card(scene: Scene, annotation: Annotation) -> None:
    shapes, height = _block(annotation, _NARROWEST)
    left, top, right, bottom = -20, -12, _NARROWEST + 20, height + 22
    card = Polygon([(left, top), (right, top), (right, bottom), (left, bottom)], Paint("faint", "paper"))
    scene.add("caption", [card, *shapes])


def _block(annotation: Annotation, width: float) -> tuple[list[Primitive], float]:
    """The shapes, downward from the origin, and their height."""
    shapes: list[Primitive] = []
    y = 0.0
    for line in wrap(annotation.heading, width / _HEADING_SIZE / _WIDER_FONT, 2):
        y += _LINE * _HEADING_SIZE
        shapes.append(Text((0, y), line, _HEADING_SIZE, annotation.colour, "start", bold=True, role="heading"))
    y += 2
    for line in wrap(annotation.detail, width / _DETAIL_SIZE / _WIDER_FONT, _MOST_LINES):
        y += _LINE * _DETAIL_SIZE
        shapes.append(Text((0, y), in_english_order(line), _DETAIL_SIZE, anchor="start", role="detail"))
    if annotation.key:
        y += 20
        shapes += _key(annotation.key, y)
    return shapes, y


def _key(entries: Sequence[tuple[EdgeMark, str]], y: float) -> Iterator[Primitive]:
    x = 2.0
    for mark, meaning in entries:
        sample = [(x, y), (x + _SAMPLE_LENGTH, y)]
        if mark.wash:
            yield Line(sample, Paint(mark.wash, width=_SAMPLE_WASH))
        yield Line(sample, Paint(mark.colour or "ink", None, mark.width, mark.dash))
        x += _SAMPLE_LENGTH + 11
        yield Text((x, y + MIDDLE * _KEY_SIZE), meaning, _KEY_SIZE, "muted", "start", role="key")
        x += text_width(meaning) * _KEY_SIZE + 24
