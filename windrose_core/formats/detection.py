"""Telling the format by the structure of the text. The extension decides only what that leaves open."""

import re
from collections import Counter

from windrose_core.errors import InputError
from windrose_core.formats.encoding import with_plain_line_ends, with_plain_spaces
from windrose_core.formats.statements import EdgeStatement, parse_direction, parse_line

_SAMPLE_LINES = 60
_COMMENTS = r"(?:\s++|//[^\n]*+|#[^\n]*+|/\*.*?\*/)*+"
_DOT_NAME = r"""(?:"(?:[^"\\]|\\.)*+"|“[^”]*+”|[^\s{]++)"""
_DOT = rf"(?is){_COMMENTS}(?:strict\b{_COMMENTS})?(?:di)?graph\b{_COMMENTS}{_DOT_NAME}?{_COMMENTS}\{{"
_GML = r"""(?i)(?:\s++|#[^\n]*+|(?!graph\b)\w++[ \t]++(?:"[^"]*+"|“[^”]*+”|[^\s\[]++))*+graph\s*+\["""
_XML_ROOT = r"(?s)(?:\s++|<\?.*?\?>|<!--.*?-->)*+<(?:!DOCTYPE\s+)?(?:[\w.-]+:)?(\w+)"
_XML_FORMATS = ("graphml", "gexf", "svg")
# A file that has lost its opening is better explained by its own reader than by that of the text format.
_BY_EXTENSION = {"gv": "dot"} | {name: name for name in ("dot", "gml", "json", "geojson", *_XML_FORMATS)}
_LINKED = r"\S\s*(?:->|→|⟶)\s*[^\s,;|]|\s--\s|\sat\s+\(?[-+.\d]"


def detect(text: str, filename: str = "") -> str:
    """The name of the format that `parse` would read the text as."""
    start = with_plain_spaces(with_plain_line_ends(text[:100_000])).lstrip()
    extension = filename.lower().removesuffix(".gz").rpartition(".")[2]
    if start.startswith("{") or re.match(r"\[\s*[\[{\]]", start):
        geographic = re.search(r'"type"\s*:\s*"Feature(Collection)?"', start) and '"nodes"' not in start
        return "geojson" if geographic else "json"
    if start.startswith("<") and (root := re.match(_XML_ROOT, start)):
        if root[1] in _XML_FORMATS:
            return root[1]
        if start.startswith(("<?", "<!")) or "</" in start:
            return extension if extension in _XML_FORMATS else "graphml"
    if "{" in start and re.match(_DOT, start):
        return "dot"
    if "[" in start and re.match(_GML, start):
        return "gml"
    lines = [line for line in start.split("\n", 2000)[:2000] if line.strip() and line.lstrip()[0] != "#"]
    return _of_lines([line[:1000] for line in lines[:_SAMPLE_LINES]], start, text, extension)


def _of_lines(lines: list[str], start: str, text: str, extension: str) -> str:
    kinds = Counter(map(_kind_of_line, lines))
    if (
        kinds["text"]
        and kinds["text"] >= kinds["csv"] + kinds["neighbours"]
        and extension not in ("csv", "tsv")
    ):
        return "text"
    from windrose_core.formats import edge_list, table_header

    if table_header.delimiter_with_header(start):
        return "csv"
    if kinds["neighbours"] and kinds["neighbours"] >= kinds["csv"]:
        return "neighbours"
    if kinds["text"] > kinds["csv"]:
        return "text"
    numbered = lines and re.fullmatch(r"\s*\d+(\s+\d+)?\s*(#.*)?", lines[0]) and not kinds["csv"]
    if (numbered and edge_list.starts_with_count_line(with_plain_line_ends(text))) or kinds[
        "edgelist"
    ] > kinds["csv"]:
        return "edgelist"
    if kinds["csv"] > kinds["pair"] + kinds["unclear"] or (kinds["tabs"] and not kinds["pair"]):
        return "csv"
    if kinds["csv"] and extension in ("csv", "tsv"):
        return "csv"
    return _BY_EXTENSION.get(extension, "text") if kinds["unclear"] else "text"


def _kind_of_line(line: str) -> str:
    """The format that only this line could belong to; else "name", "pair", "tabs" or "unclear"."""
    bare = re.sub(r'"(?:[^"\\]|\\.)*+"|“[^”]*+”', "q", line).partition(" #")[0].strip()
    if re.search(_LINKED, bare) and not re.match(r"[^\s,;]*[,;]", bare):
        return "text"
    if re.search("[:=]", bare):
        from windrose_core.formats.neighbours import is_listing

        if is_listing(line):
            return "neighbours"
    if bare.startswith("%") or re.fullmatch(r"[^\s,;]+\s+[^\s,;]+\s+(?:\{.*|[-+.\d][-+.,\deE\s]*)", bare):
        return "edgelist" if not re.search(r"\s(label|rotation)\s", bare) else "text"
    cells = bare.split("\t")
    if len(cells) > 1 and not re.search("\t#", bare):
        spaced = len(cells) == 2 and " " in cells[0] and parse_direction(cells[1])  # `a b`, a tab, `NE`
        if not spaced and not re.fullmatch(r"\S+\t+\S+ +(?i:[ns]?[ew]|[ns])", bare):
            return "tabs" if " " not in bare else "csv"
    try:
        statement = parse_line(line)
    except InputError:
        return "csv" if re.search("[,;|]", bare) else "unclear"
    if len(bare.split()) == 1:
        return "csv" if "|" in bare else "name"
    return "pair" if isinstance(statement, EdgeStatement) and _is_bare(line) else "text"


def _is_bare(line: str) -> bool:
    """Whether an edge is written with nothing that only the text format has."""
    return not re.search(
        r"""(?:^|\s)["'“„‘«]|^\s*\S+\s+[-–—=↗↘↙↖↑↓]+>?\s|\s(?:locked|via)\b""", line.partition(" #")[0]
    )
