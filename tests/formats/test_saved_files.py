"""One small graph in each format, saved and typed in each of the ways that people do."""

import gzip
import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.instances import edges_of, names_of, notices_of, refusal
from windrose_core import formats
from windrose_core.errors import InputError

FORMATS = {"txt": "text", "tsv": "csv", "edges": "edgelist"}
SAMPLES = {path.suffix[1:]: path.read_text("utf-8") for path in sorted(Path(__file__).parent.glob("samples/*"))}
TOWN = [
    ("007", "Café Noir", "NE"),
    ("Café Noir", "NE", "SE"),
    ("NE", "C#", "SW"),
    ("C#", "a:b", "N"),
    ("a:b", "1e3", "NE|SW"),
]


def curly(text):
    return re.sub(r'"([^"\n]*)"', r"“\1”", text)


WAYS = {
    "clean": str.encode,
    "pasted": str,
    "pasted with its byte-order mark": lambda text: "\ufeff" + text,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16, big-endian": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-le"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "gzip": lambda text: gzip.compress(text.encode()),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "no last line end": str.rstrip,
    "blank lines": lambda text: "\n \n" + text.replace("\n", "\n\n"),
    "trailing spaces": lambda text: text.replace("\n", "  \n"),
    "a Markdown fence": lambda text: f"```text\n{text}```\n",
    "curly quotes": curly,
    "no-break spaces": lambda text: text.replace(" ", "\u00a0"),
    "Word on Windows": lambda text: curly(text).replace("\n", "\r\n").encode("cp1252"),
    "lower case": lambda text: text.replace("SE", "se"),
    "two words": lambda text: text.replace("SE", "south east"),
    "screen words": lambda text: text.replace("SE", "Down-Right"),
    "an arrow": lambda text: text.replace("SE", "↘"),
}


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("extension", SAMPLES)
def test_every_way_of_saving_gives_the_clean_result(extension, way):
    instance = formats.parse(WAYS[way](SAMPLES[extension]))
    assert edges_of(instance) == TOWN
    assert names_of(instance) == ["007", "Café Noir", "NE", "C#", "a:b", "1e3"]


@pytest.mark.parametrize("extension", SAMPLES)
@pytest.mark.parametrize("filename", ["", "town.txt", "town.csv", "town.dot", "town.json"])
def test_the_structure_tells_the_format_whatever_the_extension(extension, filename):
    assert formats.detect(SAMPLES[extension], filename) == FORMATS.get(extension, extension)


def test_the_format_can_be_chosen():
    assert edges_of("2 1\n1 2") == [("1", "2", "N")]
    assert edges_of("2 1\n1 2", "text") == [("2", "1", "N"), ("1", "2", "N")]
    assert "cannot read the format “xls”" in refusal("a b", "xls")


def test_the_extension_picks_the_message_for_a_file_that_lost_its_opening():
    with pytest.raises(InputError, match="“graph” or “digraph”"):
        formats.parse("digrap G { a }", filename="g.gv")


def test_a_guessed_encoding_is_noted():
    assert "Windows-1252. If “Café” is wrong" in notices_of(SAMPLES["txt"].encode("cp1252"))


def test_windows_bytes_that_happen_to_be_utf8_in_part():
    assert names_of("„Fuß“ b".encode("cp1252")) == ["Fuß", "b"]


def test_a_declared_encoding_holds():
    xml = '<?xml version="1.0" encoding="KOI8-R"?><graphml><graph><node id="Омск"/></graph></graphml>'
    assert names_of(xml.encode("koi8-r")) == names_of(xml.encode()) == ["Омск"]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("Öl -> Süd\n".encode() + b"a -> \xe9", "line 2, column 6: The bytes here are not UTF-8"),
        ("a -> b".encode("utf-16")[:-1], "not UTF-16"),
        (b"PK\x03\x04", "Save it as CSV"),
        (b"\x89PNG\r\n", "a picture"),
        (b"\0\0\0\1\0\0", "not a text file"),
        (gzip.compress(b"a -> b", mtime=0)[:-9], "cut short"),
        ('*Vertices 2\n1 "a"\n2 "b"', "Pajek"),
        ("sequenceDiagram\nA ->> B: hi", "sequenceDiagram"),
        ("c a comment\np edge 2 1\ne 1 2", "DIMACS"),
        ("<html><p>a</p></html>", "a web page"),
    ],
)
def test_what_cannot_be_read_is_named(data, message):
    assert message in refusal(data)


PIECES = [*'"\\<>{}[],;:=#&|\t\n -/“\0', "->", "NE", "null", "1e999", "[]", "{}", "0", "\ud800", "x", "id"]
edits = st.lists(st.tuples(st.floats(0, 1), st.integers(0, 12), st.sampled_from(["", *PIECES])), max_size=4)


@settings(max_examples=1000)
@given(st.sampled_from(list(SAMPLES.values())), edits, st.sampled_from([None] * 20 + list(formats.READABLE)))
def test_mangled_input_is_read_or_gives_an_input_error(text, edits, format):
    for place, length, piece in edits:
        start = int(place * len(text))
        text = text[:start] + piece + text[start + length :]
    assert_read_or_refused(text, format)


@given(st.sampled_from([b"", b"\xff\xfe", b"\x1f\x8b", b'<?xml encoding="hex"']), st.binary(max_size=40))
def test_any_bytes_are_read_or_give_an_input_error(start, rest):
    assert_read_or_refused(start + rest, None)


def assert_read_or_refused(data, format):
    try:
        instance = formats.parse(data, format)
    except InputError as error:
        assert str(error).encode()
    else:
        assert formats.parse(formats.write(instance, "json").encode()) == instance
