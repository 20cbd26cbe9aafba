"""Formats that Windrose knows by sight but does not read. Many have lines that could pass for edges."""

import re

from windrose_core.formats.common.messages import at_offset

_SAMPLE_LENGTH = 100_000  # characters
_REMARKS = r"(?>(?:\s++|(?:%|#|c[ \t](?!->|--))[^\n]*+)*)"
_XML = r"(?s:(?>(?:<\?.*?\?>\s*+|<!.*?>\s*+)*))<"
_GEPHI = "Open it in Gephi and export GraphML."
_YED = "Open it in yEd and save it as GraphML."
_MULTILINE = "networkx's multiline adjacency list"
_PLAIN_ROWS = "Write only its rows, one a line, with spaces between the entries."
_MESH = "Load it with trimesh, and save its vertex_adjacency_graph with networkx's write_graphml."
_RETYPE = "Write its edges one a line, as “a -> b NE”."


def _networkx(reader: str) -> str:
    return f"Convert it with networkx: write_graphml({reader}(…), …)."


# A format's name, how its files open, and a way to convert them.
_FORMATS = {
    "Pajek": (r"(?i:\*(?:vertices|network)\b)", _networkx("read_pajek")),
    "LEDA": (r"LEDA\.GRAPH", _networkx("read_leda")),
    _MULTILINE: (
        r"(?>(?:\S++ 0\n)*)\S++ [1-9]\d*+\n\S++ \{",
        _networkx("read_multiline_adjlist"),
    ),
    "networkx's network text": (r"[╟╙]── |╙\s*+\Z|\+-- ", "Save the graph with write_graphml instead."),
    "GDF": (r"(?i:(?:node|edge)def>)", _GEPHI),
    "UCINET's DL": (r"(?i:dl[\s,]++(?:n[rcm]?[ \t]*+=|n[ \t]++\d++[\s,]++(?:format|labels|data)\b))", _GEPHI),
    "Netdraw's VNA": (r"(?i:\*(?:node|tie) (?:data|properties))", _GEPHI),
    "Tulip's TLP": (r'\(tlp "', _GEPHI),
    "DIMACS": (
        r"p (?:edge|col|sp|tw|max|min) \d+ \d+|(?:e \d++ \d++\s++){2}",
        "Keep the lines of its edges, without their first letter.",
    ),
    "a listing of nauty's showg": (
        r"Graph \d+, order \d+\.|\d++ \d++(?: 1)?\n\d++ \d++  \d++ \d|;n\d++g",
        "Open the graph6 that it was made from.",
    ),
    "incremental sparse6": (r"(?::[?-~]++\n)++;[?-~]*+(?:\n|\Z)", "Convert it with nauty: copyg -s."),
    "Graphviz's plain output": (r"graph(?: [\d.]++){3}\n(?:node|stop)\b", "Write DOT instead, with -Tdot."),
    "the Planarity Suite's lists": (r"N=\d++\s++\d++:", "Remove the first line."),
    "a printed igraph": (r"IGRAPH [\w ]*?[UD][-N][-W][-B] ", "Save it with write_graphml, or write_graph in R."),
    "a printed sparse matrix": (
        r"(?:<[^>]* sparse [^>]*>\s++Coords\s++Values\s++)?\(\d++, \d++\)\t[-\d.]++(?!\S)",
        "Print its toarray() instead.",
    ),
    "a matrix in LaTeX": (
        r"(?:\$++|\\\[)?\s*+(?:\w++ ?= ?)?(?:\\begin\{[pbBvV]?matrix\}|[\d.]++(?: *+& *+[\d.]++)++ *+\\\\)",
        _PLAIN_ROWS,
    ),
    "a matrix of MATLAB or Julia": (r"(?:\w++ ?= ?)?\[\s*+[-\d.]++(?:[ ,]++[-\d.]++)++ *+;", _PLAIN_ROWS),
    "a matrix printed by R": (r"\[,1\] ++\[,2\]", "Save it with write.csv."),
    "Mathematica's lists": (
        r"(?:Graph\[)?\{\s*+\w++ ?(?:<->|\\\[\w++Edge\])|Graph\[\{|\{\{\d++, ?\d",
        "Use its Export to save GraphML.",
    ),
    "a mesh in OFF": (r"C?OFF\s++\d++ ++\d++ ++\d++\s", _MESH),
    "a mesh in PLY": (r"ply\nformat (?:ascii|binary)", _MESH),
    "a mesh in OBJ": (r"(?:(?:mtllib|o|g) .*+\s++){0,3}(?:v(?: ++[-\d.e]++){3}\s++){3}", _MESH),
    "TSPLIB": (r"(?>(?:(?:NAME|COMMENT) ?:.*+\n)+)TYPE ?: ?(?:A?TSP|HCP)", _RETYPE),
    "Mermaid without its first line": (
        r"(?>\w[^\n#\"]*?-->.*+\s++){0,60}?\w++(?:[\[({][^\n\"]{1,80}?[\])}])? *+(?:--> *+\|.+\||--- *+[^\W\d])",
        "Put “flowchart TD” above it.",
    ),
    "PlantUML": (r"@start[a-z]+\s", _RETYPE),
    "TikZ": (
        r"(?:\\documentclass|\\begin\{|\\usepackage|\\tikz)(?s:.*?)(?:tikzpicture|\\draw|\\node)"
        r"|\\(?:node|draw|graph)\s*+[\[({]",
        f"It holds a picture, not a graph. {_RETYPE}",
    ),
    "GTFS": (
        r'(?=[^\n]*\b(?:trip_id|route_id|agency_name)\b)(?![^\n]*\b(?:from|source))(?:"?[a-z_]++"?,){2}',
        "Make a line graph of the feed with LOOM's gtfs2graph, and open that GeoJSON.",
    ),
    "ELK": (
        r'\{(?=(?s:.*?)"children"\s*+:)(?=(?s:.*?)"(?:sources|layoutOptions)"\s*+:)(?!(?s:.*?)"nodes"\s*+:)',
        "Rename “children” to “nodes”, and give each edge one “source” and one “target”.",
    ),
    "Trizbort": (_XML + r"trizbort\b", "List its rooms in a table with the headings room, N, NE, E and so on."),
    "Ipe": (_XML + r"ipe\b", f"It holds a picture, not a graph. {_RETYPE}"),
    "draw.io": (_XML + r"(?:mxfile|mxGraphModel)\b", _RETYPE),
    "XGMML": (_XML + r"graph\b[^>]*(?i:xgmml)", _YED),
    "a web page": (_XML + r"(?i:html)\b", "Paste the rows of its table, or download the raw file."),
    "GXL": (_XML + r"gxl\b", "Convert it with Graphviz: gxl2gv."),
    "OpenStreetMap's XML": (_XML + r"osm\b", "Convert it to GeoJSON, with osmtogeojson or ogr2ogr."),
    "KML": (_XML + r"kml\b", "Convert it to GeoJSON, with ogr2ogr."),
    "GPX": (_XML + r"gpx\b", "Convert it to GeoJSON, with ogr2ogr."),
}
_ROME = "the Rome graphs' own format", "Take the GraphML edition, or keep the last two numbers of each line below “#”."
_TGF = "TGF", f"{_YED} If it is Windrose's text, remove the lone “#”."
_METIS = "METIS", "Drop its first line, and start each other line with its number and a colon."
_OF_TEXT = re.compile(r"->|--|[→↗↘↙↖]|^\S+\s+(?:at|label|rotation|colou?r|shape)\s+\S|\s(?i:[NS][EW]?|[EW]|any)$")

Foreign = tuple[str, str, int]  # its name, a way to convert it, and the offset at which it shows


def recognise(text: str) -> Foreign | None:
    start = text[:_SAMPLE_LENGTH]
    remarks = re.match(_REMARKS, start)
    offset = remarks.end() if remarks else 0
    body = start[offset:]
    if not re.match(r'(?:\w++|"[^"\n]*+") (?:-[->]|at) ', body):  # spares the commonest input the patterns
        for name, (opening, way) in _FORMATS.items():
            if re.match(opening, body):
                return name, way, offset
    if re.fullmatch(r"#.*\n# GMT .*\n#.*+(?:\n\S++ 0)++\s*+", start):  # without any edge
        return _MULTILINE, _FORMATS[_MULTILINE][1], offset
    if re.match(r"\d++[ \t]++\d++(?:[ \t]++[01]{1,3})?[ \t]*+\n", body) and _is_metis(text):
        return *_METIS, offset
    return _with_lone_hash(text)


def refuse_foreign(text: str) -> None:
    if found := recognise(text):
        name, way, offset = found
        raise at_offset(f"This looks like {name}, which Windrose does not read. {way}", text, offset)


def _with_lone_hash(text: str) -> Foreign | None:
    """TGF and Rome list the vertices, then a “#”, then edges between them."""
    mark = re.search(r"\n#[ \t]*+\n", text)
    if not mark:
        return None
    above, below = text[: mark.start()].strip().split("\n"), text[mark.end() :][:_SAMPLE_LENGTH].split("\n")[:60]
    if any(_OF_TEXT.search(line.strip()[:200]) for line in above[:60] if line[:1] != "#"):
        return None
    nodes = [words for line in above if (words := line.split(maxsplit=1)) and line[0] != "#"]
    edges = [words for line in below if (words := line.split())]
    ids = {words[0] for words in nodes}
    if not edges or not nodes or len(ids) < len(nodes):
        return None
    if all(words[1:] and words[1].strip() == "0" for words in nodes) and all(len(words) == 4 for words in edges):
        return *_ROME, 0
    labels = {words[1].strip() for words in nodes if words[1:] and words[1].strip() != words[0]}
    is_labelled = any(words[1:] for words in nodes) and labels.isdisjoint(ids)
    return (*_TGF, 0) if is_labelled and all(words[1:] and ids.issuperset(words[:2]) for words in edges) else None


def _is_metis(text: str) -> bool:
    """Under the counts n and m, line i lists the neighbours of vertex i."""
    lines = [line for line in text.strip().split("\n") if line[:1] != "%"]
    counts = lines[0].split()
    if len(lines[0]) > 30 or not all(map(str.isdecimal, counts)) or len(counts) < 2:
        return False
    size, edge_count, weighing = int(counts[0]), int(counts[1]), counts[2].zfill(3) if counts[2:] else "000"
    if not 0 < len(lines) - 1 <= size:
        return False
    first, step = weighing[:2].count("1"), 1 + (weighing[2] == "1")
    rows = [line.split()[first::step] for line in lines[1:]]
    if sum(map(len, rows)) != 2 * edge_count or (size == edge_count == 3 and step == 1):  # a triangle either way
        return False
    listed = {(str(vertex), other) for vertex, row in enumerate(rows, 1) for other in row}
    return bool(listed) and all(u != v and (v, u) in listed for u, v in listed)
