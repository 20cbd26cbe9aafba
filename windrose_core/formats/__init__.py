"""Reading and writing graphs.

    bytes → encoding → detection → a format's `read(text, builder)` → builder → Instance

A format's module is imported when it is first needed, which keeps start-up short.
Patterns here say `(?>(?:…)*)` for `(?:…)*+`, which Python matches wrongly before 3.11.5.
"""

from importlib import import_module
from types import ModuleType

from windrose_core.collector import collector_paused
from windrose_core.errors import InputError
from windrose_core.formats import limits
from windrose_core.formats.builder import Builder
from windrose_core.formats.detection import detect
from windrose_core.formats.encoding import check_characters, decode, decode_with_notice, unwrapped
from windrose_core.formats.messages import shown
from windrose_core.formats.networkx_graph import from_networkx
from windrose_core.instance import Instance

__all__ = ["READABLE", "WRITABLE", "decode", "detect", "from_networkx", "parse", "write"]

_MODULES = {
    "text": "text",
    "json": "json_graph",
    "dot": "dot",
    "graphml": "graphml",
    "gml": "gml",
    "gexf": "gexf",
    "geojson": "geojson",
    "csv": "table",
    "edgelist": "edge_list",
    "neighbours": "neighbours",
    "svg": "svg",
}
_WRITERS = {"text": "text", "json": "node_link", "graphml": "graphml_writer", "dot": "dot_writer"}
_OTHER_NAMES = {"txt": "text", "jsonl": "json", "gv": "dot", "tsv": "csv", "neighbors": "neighbours"}
READABLE = tuple(_MODULES)
WRITABLE = tuple(_WRITERS)


def parse(data: str | bytes, format: str | None = None, filename: str = "") -> Instance:
    """The instance in a file's contents. Without `format`, its structure tells; `filename` is a hint."""
    limits.check_size(data)
    builder = Builder()
    text, notice = (data, None) if isinstance(data, str) else decode_with_notice(data)
    if notice:
        builder.note(notice)
    text = unwrapped(text)
    check_characters(text)
    reader = _module(format or detect(text, filename), _MODULES, "read")
    with collector_paused():
        reader.read(text, builder)
        if not builder.index:
            builder.note("The input holds no vertices.")
        return builder.finish()


def write(instance: Instance, format: str) -> str:
    writer = _module(format, _WRITERS, "write")
    with collector_paused():
        return str(writer.write(instance))


def _module(format: str, modules: dict[str, str], verb: str) -> ModuleType:
    name = _OTHER_NAMES.get(format.lower(), format.lower())
    if name not in modules:
        raise InputError(f"Windrose cannot {verb} the format {shown(format)}, only {', '.join(modules)}.")
    return import_module(f"{__name__}.{modules[name]}")
