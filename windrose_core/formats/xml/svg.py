"""The instance and the options that an exported SVG carries in its metadata."""

from contextlib import suppress

from windrose_core.errors import InputError
from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.json_syntax import load_json
from windrose_core.formats.json.reader import read as read_json
from windrose_core.formats.xml.tree import parse_xml

VERSION = "1"


def options_in(text: str) -> dict[str, object]:
    """How the picture was made, by the names that a link uses. An older one tells only of its crossings."""
    root = parse_xml(text, "svg", {"metadata", "instance"})
    options: object = {"crossings": True} if "data-crossings" in root.attributes else {}
    for carried in root.descendants("instance"):
        with suppress(InputError):
            options = load_json(carried.required("options"))
    return options if isinstance(options, dict) else {}


def read(text: str, builder: Builder) -> None:
    root = parse_xml(text, "svg", {"metadata", "instance"})
    carried = [instance for metadata in root.descendants("metadata") for instance in metadata.all("instance")]
    if not carried:
        raise InputError("This SVG carries no graph. Only one that Windrose exported does, in its metadata.")
    if carried[0].attributes.get("version") != VERSION:
        raise InputError("This SVG was made by a newer version of Windrose.", carried[0].line)
    try:
        read_json(carried[0].text, builder)
    except InputError as error:
        raise InputError(f"The graph in this SVG is damaged. {error.message}", carried[0].line) from None
