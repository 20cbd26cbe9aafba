"""Reading and writing graphs. Every reader feeds builder.Builder, and each is imported when first needed."""

from importlib import import_module

from windrose_core.formats import limits
from windrose_core.formats.builder import Builder
from windrose_core.formats.encoding import decode
from windrose_core.instance import Instance

__all__ = ["READABLE", "decode", "parse", "write"]

_MODULES = {"text": "text", "json": "node_link"}
READABLE = tuple(_MODULES)


def parse(data: str | bytes, format: str | None = None, filename: str = "") -> Instance:
    limits.check_size(data)
    text = decode(data) if isinstance(data, bytes) else data
    format = format or ("json" if text.lstrip().startswith("{") else "text")
    builder = Builder()
    import_module(f"{__name__}.{_MODULES[format]}").read(text, builder)
    return builder.finish()


def write(instance: Instance, format: str) -> str:
    return str(import_module(f"{__name__}.{_MODULES[format]}").write(instance))
