"""Telling the format by the structure of the text. The extension decides only what that leaves open."""

import re
from collections import Counter
from enum import Enum, auto
from itertools import islice

from windrose_core.errors import InputError
from windrose_core.formats.common.encoding import unwrapped, with_plain_spaces
from windrose_core.formats.common.foreign import recognise
from windrose_core.formats.common.statements import EdgeStatement, VertexStatement, parse_direction, parse_line

_SAMPLE_LENGTH = 100_000  # characters; the start of a file tells its format
_SAMPLE_LINES = 60  # likewise
_COMMENTS = r"(?>(?:\s++|//[^\n]*+|#[^\n]*+|/\*.*?\*/)*)"
_JSON = rf'(?s)\{{|\[\s*+[\[{{\]]|{_COMMENTS}\{{\s*+"'
_DOT_NAME = r"""(?:"(?>(?:[^"\\]|\\.)*)"|“[^”]*+”|[^\s{]++)"""
_DOT = rf"(?is){_COMMENTS}(?:strict\b{_COMMENTS})?(?:di)?graph\b{_COMMENTS}{_DOT_NAME}?{_COMMENTS}\{{"
_GML = r"""(?i)(?>(?:\s++|#[^\n]*+|(?!graph\b)\w++[ \t]++(?:"[^"]*+"|“[^”]*+”|[^\s\[]++))*)graph\s*+\["""
_XML_ROOT = r"(?s)(?>(?:\s++|<\?.*?\?>|<!--.*?-->)*)<(?:!DOCTYPE\s+)?(?:[\w.-]+:)?(\w+)"
_PYTHON = rf"(?s){_COMMENTS}" + "(?:{})".format("|".join((
    r"[\w.]++ ?= ?(?:[\w.]*+[\[(]|\{(?![NS][EW]\b)[^:}]*+:)",  # edges = [
    r"[\w.]*(?:View|array|matrix)\([\[{]",  # EdgeView([
    r"[\[{(]\s*+\(",  # [(
    r"\([^(),\n]++,[^()\n]*+\)[ \t]*+(?:[,#(\n]|\Z)",  # (a, b)
    r"\[[-\d., ]++\][ \t]*+\n\s*+\[",  # a list on each line
    r"\[\s*+\[\s*+[-\d.]++ ++[-\d]",  # [[0 1
    r"(?:\[\s*+[\[{]|\{)\s*+['‘]",  # single quotes
    r"\{\s*+\w++\s*+:\s*+[\[{(]",  # {0: [
    r'\{\s*+"[^"\n]*+"\s*+:\s*+(?:\(|\{\s*+"[^"\n]*+"\s*+[,}])',  # a tuple or a set under a key
)))  # fmt: skip
_MERMAID = r"---|%%|[A-Za-z][\w-]*+(?:[ \t;:]*+(?:\n|\Z|%%)|[ \t]++(?:TD|TB|BT|LR|RL|title|showData|horizontal)\b)"
_DIAMOND_FIRST = r"graph *+\n\s*+\w++\{++[^{}\n]*+\}++ *+[-=]"  # Mermaid that opens like DOT
_HEADER_OF_EDGES = r"(?i).*\b(?:source|from)\W+(?:target|to)\b"
_NUMBERED_ROWS = r"\t[^\t\n]++\t.++\n(?:0\t.++\n1|1\t.++\n2)\t"  # as pandas writes them, under a blank heading
_CODES = {"graph6": "graph6", "sparse6": "graph6", "digraph6": "graph6", "planar_code": "planar_code"}
_CODE_EXTENSIONS = ("g6", "s6", "d6", "graph6", "sparse6", "digraph6")
_XML_FORMATS = ("graphml", "gexf", "svg")
# A file that has lost its opening is better explained by its own reader than by that of the text format.
_BY_EXTENSION = {"gv": "dot"} | {name: name for name in ("dot", "gml", "json", "geojson", *_XML_FORMATS)}
_QUOTED = r'"(?>(?:[^"\\]|\\.)*)"|“[^”]*+”'
_ONLY_TEXT = (
    r"[^\s,;]++(?<!:)\s++(?:(?:--?|[–—↗↘↙↖↑↓]|[–—=]>)\s++[^↗↘↙↖]|at\s++\(?[-+−.\d])"
    r"|[^,;]*?(?:->|→|⟶)\s*+[^,;|]"
)
_WEIGHTED = r"[^\s,;]++\s++(?!label\s|rotation\s)[^\s,;]++\s++(?:\{['}].*|[-+.\d][-+.,\deE\s]*+)"


class _Line(Enum):
    """What one line suggests."""

    TEXT = auto()  # an arrow or a position
    NEIGHBOURS = auto()
    CELLS = auto()
    WEIGHTED = auto()
    PERCENT = auto()  # a comment, in edge lists
    WORDS = auto()  # `a b NE`, which text and edge lists share
    TABBED_WORDS = auto()  # which tables share too
    NAME = auto()
    FAULTY = auto()


def detect(text: str, filename: str = "") -> str:
    """The name of the format that `parse` would read the text as."""
    start = with_plain_spaces(unwrapped(text.lstrip()[:_SAMPLE_LENGTH]))
    extension = filename.lower().removesuffix(".gz").rpartition(".")[2]
    if re.match(r"\S*?#(?:v\d+|text)=", start):
        from windrose_core.formats.link import fragment_in

        if fragment_in(unwrapped(text)):
            return "link"
    if _is_mermaid(text, start, extension):
        return "mermaid"
    if recognise(unwrapped(text)):
        return "text"  # whose reader refuses it by name
    return _by_opening(start.lstrip(), extension) or _by_lines(start, text, extension)


def other_reading(text: str) -> str | None:
    """A notice, if a text that was read as edges fits another format too."""
    if "->" in text or " -- " in text:
        return None
    from windrose_core.formats.adjacency import telling

    return telling.other_reading(text)


def _is_mermaid(text: str, start: str, extension: str) -> bool:
    """Mermaid's other types of diagram count too, since its reader refuses them by name."""
    is_named = extension in ("mmd", "mermaid")
    may_be_fenced = ("```" in text or "~~~" in text or ":::" in text) and ("mermaid" in text or "windrose" in text)
    if not (is_named or may_be_fenced or re.match(_MERMAID, start.lstrip())):
        return False
    if re.match(_DOT, start) and not (is_named or re.match(_DIAMOND_FIRST, start)):
        return False
    from windrose_core.formats.mermaid.opening import find_opening

    text = unwrapped(text)
    opening = find_opening(text)
    if opening is None or (opening.is_fenced and re.search(r"\A\s*+(?:<\?xml|<svg|<graphml)", start)):
        return is_named
    if is_named or opening.is_certain(text):
        return True
    return opening.stands_alone(text) and _Line.FAULTY in map(_suggestion, _sample(start))


def _sample(start: str) -> list[str]:
    lines = (line.strip() for line in start.split("\n"))
    return list(islice((line for line in lines if line and line[0] != "#"), _SAMPLE_LINES))


def _by_opening(start: str, extension: str) -> str | None:
    if header := re.match(f">>({'|'.join(_CODES)})<<", start):
        return _CODES[header[1]]
    if code := re.match(r"[\[{][?-~]{63,}+(?=\n|\Z)", start):  # graph6 of 28 or 60 vertices opens with a bracket
        from windrose_core.formats.adjacency.graph6 import fits

        if fits(code[0]):
            return "graph6"
    if re.search(r"[\[({]", start[:2000]) and re.match(_PYTHON, start):
        return "python"
    if re.match(_JSON, start):
        geographic = '"Feature' in start and '"nodes"' not in start and '"geometry"' in start
        return "geojson" if geographic else "json"
    if start.startswith("<") and (root := re.match(_XML_ROOT, start)):
        if root[1] in _XML_FORMATS:
            return root[1]
        if start.startswith(("<?", "<!")) or "</" in start:
            return extension if extension in _XML_FORMATS else "graphml"
    if "{" in start and re.match(_DOT, start):
        return "dot"
    return "gml" if "[" in start and re.match(_GML, start) else None


def _by_lines(start: str, text: str, extension: str) -> str:
    sample = _sample(start)
    votes, tabular = Counter(map(_suggestion, sample)), extension in ("csv", "tsv")
    texts, cells, words = votes[_Line.TEXT], votes[_Line.CELLS], votes[_Line.WORDS]
    if sample and extension in _CODE_EXTENSIONS and " " not in sample[0]:
        return "graph6"
    if sample and not any(re.search(r"->|\s--\s|\sat\s", line) for line in sample):
        from windrose_core.formats.adjacency import telling

        if format := "adjacency" if extension == "adjlist" else telling.format_of(unwrapped(text), sample):
            return "csv" if format == "matrix" and re.match(_HEADER_OF_EDGES, sample[0]) else format
    if re.match(_NUMBERED_ROWS, unwrapped(text)):
        return "csv"
    if votes[_Line.NAME] == len(sample):
        return "text"
    if texts and texts >= cells + votes[_Line.NEIGHBOURS] and not (tabular and cells):
        return "text"

    from windrose_core.formats.table import edge_list, header

    if header.delimiter_with_header(start):
        return "csv"
    if votes[_Line.NEIGHBOURS] >= max(cells, 1):
        return "neighbours"
    if cells > words + votes[_Line.FAULTY] or (tabular and cells):
        return "csv"
    if votes[_Line.PERCENT] or votes[_Line.WEIGHTED] >= max(words, 1):
        return "edgelist"
    numbers_first = sample and re.fullmatch(r"\d+(\s+\d+)?(\s+#.*)?", sample[0])
    if numbers_first and (words or votes[_Line.TABBED_WORDS]) and edge_list.may_start_with_count(text):
        return "edgelist"
    if votes[_Line.TABBED_WORDS] and not words:
        return "csv"
    return _BY_EXTENSION.get(extension, "text") if votes[_Line.FAULTY] else "text"


def _suggestion(line: str) -> _Line:
    bare = re.split(r"\s#", re.sub(_QUOTED, "name", line))[0].rstrip()
    if line.startswith("%"):
        return _Line.PERCENT
    if re.match(_ONLY_TEXT, bare):
        return _Line.TEXT
    if re.search("[:=]", bare) and _lists_neighbours(line):
        return _Line.NEIGHBOURS
    if re.fullmatch(_WEIGHTED, bare) and not ("\t" in bare and " " in bare.partition("{")[0]):
        return _Line.WEIGHTED
    try:
        statement = parse_line(line)
    except InputError:
        return _Line.CELLS if _has_cells(bare) else _Line.FAULTY
    if len(bare.split()) == 1 and isinstance(statement, VertexStatement):
        return _Line.CELLS if "|" in bare else _Line.NAME
    if not isinstance(statement, EdgeStatement) or statement.locked or statement.bends:
        return _Line.TEXT
    if "\t" in bare and _has_cells(bare) and not re.search(r"\s#", line):
        return _Line.CELLS if " " in bare else _Line.TABBED_WORDS
    return _Line.CELLS if " | " in bare else _Line.WORDS


def _lists_neighbours(line: str) -> bool:
    from windrose_core.formats.text.neighbours import is_listing

    return is_listing(line)


def _has_cells(line: str) -> bool:
    """Whether delimiters cut the line, unless it is `a b NE` with one in place of a space."""
    cells = re.split(r"[\t,;]|^\||\s\|\s|(?<=\w)\|(?=\w+\|)", line)
    words = " ".join(cells).split()
    return len(cells) > 2 or (len(cells) == 2 and not (len(words) > 2 and _is_abbreviation(words[-1])))


def _is_abbreviation(word: str) -> bool:
    return len(word) <= 2 and bool(parse_direction(word))
