"""The page's single source of truth: the text as typed, and a few options.

A state is a JSON object that is never changed in place. Links and autosaves store it, so a key keeps its
meaning and its default for ever. Keys that are not listed here pass through untouched.
"""

TYPE_CHECKING = False  # MicroPython has no typing module
if TYPE_CHECKING:
    from typing import Any

    State = dict[str, Any]
else:
    State = dict

PICTURE_DEFAULTS = {
    "labels": True,
    "arrowheads": True,
    "grid": False,
    "legend": False,
    "monochrome": False,
    "angles": False,
    "rounded": False,
    "math": False,
    "caption": True,  # the page has the words above the picture, so this is for downloads and embeds
    "width": "",  # of a download, such as "12cm"
}
DEFAULTS: "State" = {
    "text": "",
    "format": "",  # chosen by the user; empty to tell it from the text
    "filename": "",  # a hint at the format, and the name of downloads
    "flipY": False,  # the y of another format grows the other way than was assumed
    "style": "",  # until one is chosen: layered for Mermaid, and otherwise tidy
    "keepEmbedding": False,
    "drawAnyway": False,
    "crossings": False,  # it goes before drawAnyway
}
DEFAULTS.update(PICTURE_DEFAULTS)
STYLES = ("tidy", "straight", "grid", "angular", "layered", "schematic")
# A style that is not chosen either, but is layered for DOT without positions too. It is not the default, because
# DOT that was stored without a style has always been tidy.
AUTOMATIC = "auto"
MOST_BYTES = 20_000_000  # formats.limits has the last word
GLIDE_MS = 320
SKETCH_MOST_LINES = 1500

_FORMAT_TITLES = {
    "text": "Text",
    "graphml": "GraphML",
    "geojson": "GeoJSON",
    "mermaid": "Mermaid",
    "edgelist": "Edge list",
    "neighbours": "Neighbour lists",
    "adjacency": "Adjacency lists",
    "successors": "Successor lists",
    "matrix": "Adjacency matrix",
    "python": "Python",
    "graph6": "graph6",
    "planar_code": "planar_code",
}


def completed(stored: "State") -> "State":
    """A whole state from what a link or an autosave holds, which may be anything."""
    state = dict(stored)
    if type(state.get("width")) is int:  # pixels, written by hand
        state["width"] = str(state["width"])
    for key, default in DEFAULTS.items():
        if type(state.get(key)) is not type(default):
            state[key] = default
    if state["style"] not in STYLES and state["style"] != AUTOMATIC:
        state["style"] = DEFAULTS["style"]
    state["text"] = state["text"].replace("\r\n", "\n").replace("\r", "\n")  # as a text field has it
    return state


def compacted(state: "State") -> "State":
    """What must be stored: the text, and whatever differs from its default."""
    return {key: value for key, value in state.items() if key == "text" or value != DEFAULTS.get(key)}


def content(state: "State") -> object:
    """What a user would miss. The rest only says how it is shown."""
    return state["text"], state.get("attempt") or ""


def changed(state: "State", changes: "State") -> "State":
    """The state with these keys replaced. None removes a key, or restores its default."""
    merged = dict(state)
    merged.update(changes)
    return completed({key: value for key, value in merged.items() if value is not None})


def with_new_graph(state: "State", graph: "State") -> "State":
    """Another graph, shown as this one was."""
    look = {key: value for key, value in state.items() if key in PICTURE_DEFAULTS or key == "style"}
    return changed(look, graph)


def file_stem(state: "State") -> str:
    return str(state["filename"]).rsplit(".", 1)[0]


def rewritten(state: "State", text: str, format: str, style: str) -> "tuple[State, list[str]]":
    """The changes and the note for an edit of a graph that was read in some format and is now text.

    `style` is the one on show, which the format may have chosen.
    """
    if format == "text":
        return {"text": text}, []
    changes = {"text": text, "format": "", "flipY": False, "filename": file_stem(state) and file_stem(state) + ".txt"}
    if state["style"] not in STYLES:
        changes["style"] = "layered" if style == "layered" else ""
    return changes, [f"Converted from {format_title(format)} to text. Undo brings the original back."]


def format_title(format: str) -> str:
    return _FORMAT_TITLES.get(format, format.upper())
