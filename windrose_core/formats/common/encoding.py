"""From bytes to text, however they were saved."""

import codecs
import re
import zlib

from windrose_core.errors import InputError
from windrose_core.formats.common import limits
from windrose_core.formats.common.messages import at_offset, shown

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # it starts like UTF-16's, so it comes first
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_GZIP = b"\x1f\x8b"
_NOT_TEXT = {
    (b"PK\x03\x04", b"\xd0\xcf\x11\xe0"): "a spreadsheet or an archive. Save it as CSV, or paste its rows",
    (b">>edge_code",): "plantri's edge_code, which Windrose does not read. Let plantri write planar_code",
    (b"BZh91AY", b"\xfd7zXZ", b"\x28\xb5\x2f\xfd", _GZIP): "compressed. Unpack it first",
    (
        b"\x89PNG",
        b"\xff\xd8\xff",
        b"GIF89a",
        b"%PDF-",
    ): "a picture. Only an SVG made by Windrose holds a graph",
}
_DECLARATION = rb"""(?:<\?xml[^>]*\bencoding|\bcharset)\s*=\s*["']?([\w-]{1,30})"""  # XML's and DOT's
_WESTERN = ("iso8859-1", "ascii", "cp1252")  # files that claim the first two are written in the third
_NO_CHARACTER_SETS = ("idna", "punycode", "undefined", "unicode-escape", "raw-unicode-escape")


def decode(data: bytes) -> str:
    return decode_with_notice(data)[0]


def decode_with_notice(data: bytes) -> tuple[str, str | None]:
    """The text, and a notice if its encoding is a guess."""
    limits.check_size(data)
    if data.startswith(_GZIP):
        data = _gunzip(data)
    if re.match(rb">>planar_code|\d+ [a-\xff]+,", data) or b"\0" in data[:256]:
        from windrose_core.formats.common.plantri import as_text

        if lines := as_text(data):
            return lines, None
    for signatures, what in _NOT_TEXT.items():
        if data.startswith(signatures):
            raise InputError(f"This file is {what}.")
    encoding = _marked(data) or _wide(data)
    if not encoding and not data.isascii():
        encoding = _declared(data) or ("utf-8" if _has_utf8(data) else None)
    text = _strictly(data, encoding or "cp1252")
    if "\0" in text:
        raise InputError("This is not a text file, so it holds no graph that Windrose can read.")
    if encoding or text.isascii():
        return text, None
    sample = shown(_first_foreign_word(text))
    return (
        text,
        f"The file is not UTF-8 and was read as Windows-1252. If {sample} is wrong, save it as UTF-8.",
    )


def check_characters(text: str) -> None:
    try:
        text.encode()
    except UnicodeEncodeError as error:
        raise at_offset("This is only half of a Unicode character.", text, error.start) from None


def unwrapped(text: str) -> str:
    """The text with "\\n" between its lines, and without the marks or the Markdown fence around it."""
    text = text.lstrip("\ufeff").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    fence = re.match(r"(\s*+)```\w*+ *+(?=\n)", text)
    return fence[1] + text[fence.end() :].rstrip().removesuffix("```") if fence else text


def with_plain_spaces(text: str) -> str:
    """The text without the invisible characters that come along when it is copied from a page."""
    if text.isascii():
        return text
    return re.sub("[\u200b\ufeff\ufe0e]|(?<=[←-↙])\ufe0f", "", re.sub("[\u00a0\u2007\u202f]", " ", text))


def _gunzip(packed: bytes) -> bytes:
    import gzip
    import io

    try:
        data = gzip.GzipFile(fileobj=io.BytesIO(packed)).read(limits.MAX_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        raise InputError("This gzip file is damaged or cut short.") from None
    limits.check_size(data)
    return data


def _marked(data: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)


def _wide(data: bytes) -> str | None:
    """UTF-16 without its mark shows by the zero that goes with each ASCII character."""
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) <= 4 * min(even, odd) or 16 * max(even, odd) < len(data[:2000]):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _declared(data: bytes) -> str | None:
    """A declared legacy encoding. Editors keep the declaration when they save as UTF-8, so that wins."""
    match = re.search(_DECLARATION, data[:2000])
    if not match or _is_utf8(data):
        return None
    try:
        name = codecs.lookup(re.sub("(?i)^big-5$", "big5", match[1].decode())).name  # as Graphviz spells it
        b"a".decode(name, errors="ignore")
    except (LookupError, ValueError):
        raise InputError(f"The encoding {shown(match[1].decode())} is unknown. Save the file as UTF-8.") from None
    if name.startswith("utf") or name in _NO_CHARACTER_SETS:
        return None
    return "cp1252" if name in _WESTERN else name


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _has_utf8(data: bytes) -> bool:
    """Whether it is UTF-8 at least in good part. In a legacy encoding that is a rare accident."""
    text = data.decode(errors="ignore")
    proper, stray = len(text) - len(text.encode("ascii", errors="ignore")), len(data) - len(text.encode())
    return not stray or proper > stray


def _first_foreign_word(text: str) -> str:
    return next(word[0] for word in re.finditer(r'[^ \t\n,;"<>]+', text) if not word[0].isascii())


def _strictly(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        before = error.object[: error.start].decode(encoding, errors="replace")
        name = encoding.upper().removesuffix("-SIG").replace("CP", "Windows-")
        message = f"The bytes here are not {name}, as the rest seems to be. Save the file as UTF-8."
        raise at_offset(message, before, len(before)) from None
