"""Where a graph comes from, and the options that come with it."""

import io
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

from windrose_core import formats
from windrose_core.errors import InputError
from windrose_core.formats import link
from windrose_core.formats.sources import read_limited
from windrose_core.instance import Instance
from windrose_core.model.answer import STYLES

# A link's keys, by the flag that says the same.
_SWITCHED_ON = {"keep_embedding": "keepEmbedding", "grid_lines": "grid"}
_SWITCHED_ON |= {name: name for name in ("rounded", "math", "angles", "monochrome")}
_SWITCHED_OFF = {f"no_{name}": name for name in ("labels", "arrowheads", "legend", "caption")}


@contextmanager
def opened_input(path: str) -> Iterator[IO[bytes]]:
    if path == "-":
        yield sys.stdin.buffer
    elif link.fragment_in(path):
        yield io.BytesIO(path.encode(errors="replace"))
    else:
        with open(path, "rb") as file:
            yield file


def read_input(path: str) -> bytes:
    with opened_input(path) as stream:
        return read_limited(stream)


def read_graph(arguments: Namespace) -> bytes:
    """INPUT, joined with a second table if there is one. The flags then say that it is one table."""
    if arguments.second_table is None:
        return read_input(arguments.input)
    from windrose_core.formats.table.joining import joined_tables

    tables = [(path, formats.decode(read_input(path))) for path in (arguments.input, arguments.second_table)]
    arguments.input_format = "csv"
    try:
        return joined_tables(tables).encode()
    except InputError as error:
        raise InputError(f"Two files are read as one graph’s tables of vertices and edges. {error}") from None


@contextmanager
def blaming(path: str) -> Iterator[None]:
    """Of several inputs, name the one that an error is in."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{path if len(path) < 200 else path[:60] + '…'}: {error}") from None


def with_automatic_style(arguments: Namespace, text: str, instance: Instance) -> Namespace:
    """Where a link's sender chose no style, the one that the page chose for them."""
    state = linked_state(text)
    if arguments.style or state.get("style") != "auto":
        return arguments
    return Namespace(**vars(arguments) | {"style": formats.automatic_style(instance, formats.linked_format(state))})


def linked_state(text: str) -> dict[str, Any]:
    """Empty unless the text is a link."""
    fragment = link.fragment_in(text)
    return link.decode(fragment) if fragment else {}


def with_link_options(arguments: Namespace, text: str) -> Namespace:
    """The flags, and under them whatever a link or an exported SVG has set."""
    state, options = linked_state(text), vars(arguments).copy()
    if text.lstrip().startswith("<") and formats.detect(text) == "svg":
        from windrose_core.formats.xml.svg import options_in

        state = options_in(text)
    options |= {flag: True for flag, key in _SWITCHED_ON.items() if state.get(key) is True}
    options |= {flag: True for flag, key in _SWITCHED_OFF.items() if state.get(key) is False}
    if not options.get("style") and state.get("style") in STYLES:
        options["style"] = state["style"]
    if not options.get("width") and isinstance(state.get("width"), str):
        options["width"] = state["width"].strip() or None
    if not (options.get("crossings") or options.get("anyway")):
        options["crossings"] = state.get("crossings") is True
        options["anyway"] = state.get("drawAnyway") is True and not options["crossings"]
    return Namespace(**options)
