"""Notices for lines that are in the text format, but hardly say what was meant. They stay as they were read."""

import re
from collections.abc import Iterable

from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.messages import a_few, shown
from windrose_core.formats.common.statements import parse_direction
from windrose_core.model.directions import EAST, WEST

_DRESSED = re.compile(r"(\w++)(?:[\[({]++[^\W\d].+[\])}]|:(?:[ns][ew]?|[ew]))")
_HEADINGS = {spell(word) for word in ("vertices", "nodes", "edges") for spell in (str.lower, str.title, str.upper)}
_KEYWORD_HINTS = {"color": 'a color "#c00"', "side": 'a side "NE"', "pinned": "a at 2, 1 pinned"}
_KEYWORD_HINTS |= {"fill": 'a fill "#c00"', "style": 'a style "dashed"', "dashed": 'a style "dashed"'}
_KEYWORD_HINTS |= {style: f"a style {style}" for style in ("dotted", "thick", "hidden")}
_LONGEST_DIRECTION = 11  # characters, as in “north-east” and “bottom-left”


def note_slips(text: str, builder: Builder) -> None:
    _note_directions_as_names(text, builder)
    _note_edges_as_names(builder)
    _note_header_as_edge(builder)
    _note_syntax_as_names(builder)
    _note_keywords_as_names(text, builder)


def _note_keywords_as_names(text: str, builder: Builder) -> None:
    """`a pinned`, `a side NE` and `a color #c00` are edges, which is hardly what was meant."""
    for word, example in _KEYWORD_HINTS.items():
        edge = rf'(?m)^[ \t]*+(?:"[^"\n]*+"|\S++)[ \t]++{word}(?:[ \t]++(?:[NESW]{{1,2}}|dashed))?[ \t]*+(?:#|$)'
        if word in builder.index and re.search(edge, text):
            builder.note(f"Read as a vertex: {shown(word)}. To describe a vertex, write {example}.")


def _note_edges_as_names(builder: Builder) -> None:
    """Lines such as `a-b` are vertices, which is hardly what was meant if there is nothing else, or an `a` too."""
    suspects = [name for name in builder.index if not name.isalnum() and re.search(r"\w[-–>~=:/]\w", name)]
    is_all = not builder.edges or len(suspects) == len(builder.index)
    if suspects and (not is_all or builder.positions or any(edge[2] for edge in builder.edges)):
        used = {end for edge in builder.edges for end in edge[:2]}.union(builder.positions, builder.labels)
        alone = (name for name in suspects if builder.index[name] not in used)
        suspects = [name for name in alone if builder.index.keys() & re.split("[-–>~=:/]", name)]
    if suspects:
        builder.note(f"Read as a vertex: {a_few(suspects)}. An edge is written a -> b, or a -- b.")


def _note_syntax_as_names(builder: Builder) -> None:
    """Mermaid's `a[Start]` and DOT's `a:ne` are other vertices than `a`, and a heading is a vertex too."""
    names = builder.index
    dressed = [name for name in names if not name.isalnum() and (m := _DRESSED.fullmatch(name)) and m[1] in names]
    if dressed:
        builder.note(f'Read as a vertex of its own: {a_few(dressed)}. Instead write: a label "Start", or a -> b NE.')
    if headings := names.keys() & _HEADINGS:
        ends = {end for edge in builder.edges for end in edge[:2]}
        if alone := sorted(name for name in headings if names[name] not in ends):
            builder.note(f"Read as a vertex: {a_few(alone)}. A heading starts with #.")


def _note_header_as_edge(builder: Builder) -> None:
    words = [name for name in builder.index if not name.isdecimal()]
    is_first = len(builder.edges) > 1 and words == list(builder.index)[:2] and not builder.edges[0][2]
    if is_first and all(edge[0] > 1 and edge[1] > 1 for edge in builder.edges[1:]):
        builder.note(f"The first line, {shown(' '.join(words))}, was read as an edge. If it is a header, remove it.")


def _note_directions_as_names(text: str, builder: Builder) -> None:
    """`Garden -> east` and `Garden-Cellar E` are edges to “east” and “E”, unless something shows that these are places.

    That is a description, quotes, an edge that states its direction, or edges both to and from it.
    """
    names = builder.index
    suspects = {v: name for name, v in names.items() if is_direction_word(name) and f'"{name}"' not in text}
    if not suspects:
        return
    places = {*builder.labels, *builder.positions, *builder.appearances}
    sources, targets = set(), set()
    for source, target, direction, *_ in builder.edges:
        sources.add(source)
        targets.add(target)
        if direction:
            is_halved = direction in (EAST, WEST) and _is_quadrant(suspects.get(target, "") + " east")  # `a north east`
            places.update([source] if is_halved else [source, target])
    strays = (suspects.keys() & (sources ^ targets)) - places
    others = [name for name, v in names.items() if v not in strays]
    if found := sorted(suspects[v] for v in strays if not is_among_letters(suspects[v], others)):
        builder.note(f"Read as a vertex: {a_few(found)}. A direction follows both ends of its edge: a -> b NE.")


def _is_quadrant(words: str) -> bool:
    return not words.startswith(" ") and parse_direction(words) in (1, 2, 4, 8)


def is_direction_word(name: str) -> bool:
    return len(name) <= _LONGEST_DIRECTION and name[:1].isalpha() and bool(parse_direction(name))


def is_among_letters(name: str, others: Iterable[str]) -> bool:
    """Whether this is an `e` in a graph with an `a` or a `b2`."""
    alike = "[a-z]" if name.islower() else "[A-Z]"
    return len(name) == 1 and any(re.fullmatch(alike + r"[\d_']*", other) for other in others)
