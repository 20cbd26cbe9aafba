"""Reading and writing graphs.

    bytes → encoding → detection → a format's `read(text, builder)` → builder → Instance

A format's module is imported when it is first needed, which keeps start-up short.
Patterns here say `(?>(?:…)*)` for `(?:…)*+`, which Python matches wrongly before 3.11.5.
"""

from collections.abc import Mapping
from importlib import import_module
from types import ModuleType
from typing import Any

from windrose_core.errors import InputError
from windrose_core.formats.common import limits
from windrose_core.formats.common.attributes import read_flow
from windrose_core.formats.common.builder import FLIP_OFFER, Builder
from windrose_core.formats.common.encoding import check_characters, decode, decode_with_notice, unwrapped
from windrose_core.formats.common.messages import shown
from windrose_core.formats.detection import detect, other_reading
from windrose_core.formats.networkx_graph import from_networkx
from windrose_core.instance import Instance
from windrose_core.model.answer import Style
from windrose_core.model.collector import collector_paused

__all__ = ["READABLE", "WRITABLE", "decode", "detect", "from_networkx", "offers_flip", "parse", "write"]

_MODULES = {
    "text": "text.document",
    "json": "json.reader",
    "dot": "dot.reader",
    "mermaid": "mermaid.reader",
    "graphml": "xml.graphml",
    "gml": "gml",
    "gexf": "xml.gexf",
    "geojson": "json.geojson",
    "csv": "table.reader",
    "edgelist": "table.edge_list",
    "neighbours": "text.neighbours",
    "adjacency": "adjacency.lists",
    "successors": "adjacency.successors",
    "matrix": "adjacency.matrix",
    "python": "json.python",
    "graph6": "adjacency.graph6",
    "planar_code": "adjacency.planar_code",
    "svg": "xml.svg",
}
_WRITERS = {
    "text": "text.writer",
    "json": "json.writer",
    "graphml": "xml.graphml_writer",
    "dot": "dot.writer",
}
_OTHER_NAMES = {"txt": "text", "jsonl": "json", "gv": "dot", "tsv": "csv", "neighbors": "neighbours"}
_OTHER_NAMES |= {"adjlist": "adjacency", "mmd": "mermaid", "pc": "planar_code", "plantri": "planar_code"}
_OTHER_NAMES |= dict.fromkeys(("g6", "sparse6", "s6", "digraph6", "d6"), "graph6")
_NORTH_IS_SAID = ("text", "svg", "geojson", "dot")
_SHORT = 2000  # characters; a longer text does not fit two formats by chance
READABLE = tuple(_MODULES)
WRITABLE = tuple(_WRITERS)


def parse(
    data: str | bytes, format: str | None = None, filename: str = "", *, flow: str | None = None, flip_y: bool = False
) -> Instance:
    """The instance in a file's contents. Without `format`, its structure tells; `filename` is a hint.

    `flow` wins over the file's own. `flip_y` takes y to grow the other way than it otherwise would.
    """
    limits.check_size(data)
    builder = Builder()
    text, notice = (data, None) if isinstance(data, str) else decode_with_notice(data)
    if notice:
        builder.note(notice)
    text = unwrapped(text)
    check_characters(text)
    name = format_named(format or detect(text, filename))
    if name == "link":
        return _parse_link(text, flow, flip_y)
    reader = _module(name, _MODULES, "read")
    with collector_paused():
        reader.read(text, builder)
        if not builder.index:
            builder.note("The input holds no vertices.")
        if flow is not None:
            builder.flow = _checked_flow(flow)
        if name in ("text", "edgelist", "csv") and len(text) < _SHORT and (notice := other_reading(text)):
            builder.note(notice)
        builder.drop_all_but_geography()
        if flip_y:
            builder.flip_y()
        builder.note_y(name not in _NORTH_IS_SAID)
        return builder.finish()


def _parse_link(text: str, flow: str | None, flip_y: bool) -> Instance:
    """The link's graph, read as the page would read it."""
    from windrose_core.formats import link

    state = link.decode(link.fragment_in(text) or "")
    filename, name = str(state.get("filename") or ""), linked_format(state)
    if name == "link":
        raise InputError("This link holds only another link.")
    is_flipped = state.get("flipY") is True and name != "text"
    try:
        return parse(state["text"], name, filename, flow=flow, flip_y=flip_y != is_flipped)
    except InputError as error:
        raise InputError(f"In the link's graph: {error}") from None


def linked_format(state: Mapping[str, Any]) -> str:
    """That of the text in a link's state."""
    return format_named(str(state.get("format") or detect(state["text"], str(state.get("filename") or ""))))


def format_named(name: str) -> str:
    return _OTHER_NAMES.get(name.lower(), name.lower())


def leaves_layout_open(instance: Instance, format: str) -> bool:
    """Whether it is Mermaid, or DOT without positions. The `layered` style suits those."""
    return instance.is_diagram or (format == "dot" and not any(vertex.position for vertex in instance.vertices))


def automatic_style(instance: Instance, format: str) -> Style:
    """What a state's style "auto" stands for. Pins and a given embedding ask for a style that keeps them."""
    is_free = leaves_layout_open(instance, format) and not instance.has_pins and not instance.binds_embedding
    return "layered" if instance.is_diagram or is_free else "tidy"


def offers_flip(notice: str) -> bool:
    """Whether the notice is the one about the way that y grows, which `flip_y` answers."""
    return notice.endswith(FLIP_OFFER)


def _checked_flow(given: str) -> str:
    flow = read_flow(str(given))
    if flow is None:
        raise InputError(f"The flow is N, E, S or W, not {shown(given)}.")
    return flow


def write(instance: Instance, format: str) -> str:
    writer = _module(format, _WRITERS, "write")
    with collector_paused():
        text = str(writer.write(instance))
    if format_named(format) == "text" and not instance.edges and detect(text) != "text":
        return 'name: ""\n' + text  # bare names such as “011” or “D~w” could pass for a matrix or for graph6
    return text


def _module(format: str, modules: dict[str, str], verb: str) -> ModuleType:
    name = format_named(format)
    if name not in modules:
        raise InputError(f"Windrose cannot {verb} the format {shown(format)}, only {', '.join(modules)}.")
    return import_module(f"{__name__}.{modules[name]}")
