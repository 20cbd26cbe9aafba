"""Where a result goes, and in which format."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from windrose_core import formats
from windrose_core.cli.converting import CONVERTED, converted, converter
from windrose_core.cli.picture import pictured
from windrose_core.errors import InputError
from windrose_core.formats.results import drawn_instance, with_verdict
from windrose_core.result import Result

PICTURES = ("svg", "tikz", "ipe", *CONVERTED)
FORMATS = (*PICTURES, "json", "text", "graphml", "dot")
_OTHER_NAMES = {"tex": "tikz", "jsonl": "json", "ndjson": "json", "txt": "text", "gv": "dot"}
_NEEDS_CONVERTING = ("jpg", "jpeg", "eps")
_ONLY_READ = ("gml", "gexf", "geojson", "csv", "tsv", "edgelist", "mmd", "mermaid", "md")


def chosen_format(arguments: Namespace, allowed: tuple[str, ...]) -> str:
    """By the output's extension, else by --to, else the first that is allowed."""
    extension = Path(arguments.output).suffix[1:].lower()
    is_telling = extension in (*FORMATS, *_OTHER_NAMES, *_NEEDS_CONVERTING)
    is_telling |= extension in _ONLY_READ and not arguments.to  # an SVG under that name would surprise
    name = extension if is_telling else arguments.to or allowed[0]
    chosen: str = _OTHER_NAMES.get(name, name)
    if chosen not in allowed:
        hint = " Convert a PNG or a PDF." * (chosen in _NEEDS_CONVERTING and "png" in allowed)
        raise InputError(f"This output can be {', '.join(allowed)}, but not {name}.{hint}")
    if chosen in CONVERTED:
        converter(chosen)  # before any work is done
        if arguments.output == "-" and sys.stdout.isatty():
            raise InputError(f"A {chosen.upper()} is not for a terminal. Name a file with -o.")
    return chosen


def formatted(result: Result, format: str, arguments: Namespace) -> str | bytes:
    if format == "json":
        return result.to_json() + "\n"
    if format not in PICTURES:
        return with_verdict(formats.write(drawn_instance(result), format), result, format)
    if format in CONVERTED:
        return converted(pictured(result, "svg", arguments), format, arguments.width)
    return pictured(result, format, arguments)


def write(output: str, contents: str | bytes) -> None:
    with opened(output) as file:
        if isinstance(contents, str):
            file.write(contents)
        else:
            file.buffer.write(contents)


@contextmanager
def opened(output: str) -> Iterator[TextIO]:
    if output == "-":
        yield sys.stdout
        sys.stdout.flush()
        return
    Path(output).parent.mkdir(parents=True, exist_ok=True)
    with open(output, "w", encoding="utf-8", errors="backslashreplace", newline="\n") as file:
        yield file
