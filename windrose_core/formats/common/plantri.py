"""plantri's binary planar_code as text, so that it can stand in a text field and be cut into lines.

The text has the header, and then a line for each graph like those of `plantri -a`, with numbers for letters:
4 2 3 4,1 4 3,1 2 4,1 3 2
"""

import re
import sys
from array import array

from windrose_core.errors import InputError
from windrose_core.formats.common import limits

HEADER = ">>planar_code<<"
_BINARY = re.compile(rb">>planar_code(?: ([lb])e)?<<")
_NARROW = [",", *(f" {number}" for number in range(1, 256))]
_BEFORE_A = ord("a") - 1
_CUT_SHORT = "This planar_code is cut short or damaged."


def as_text(data: bytes) -> str | None:
    """None unless the bytes are planar_code, or lines of `plantri -a` whose letters go on beyond ASCII."""
    if b"\0" not in data:
        return _from_letters(data)
    if not _BINARY.match(data) and not _opens_with_a_graph(data):
        return None
    lines, at, order = [HEADER], 0, None
    while at < len(data):
        if header := _BINARY.match(data, at):  # files that were joined have several
            at, order = header.end(), header[1]
            continue
        line, at = _graph(data, at, order)
        lines.append(line)
        if at > limits.MAX_BYTES // 3:  # about what the text takes for a byte
            raise InputError(f"{limits.TOO_LARGE} As text, planar_code takes three times its size.")
    return "\n".join(lines) + "\n"


def _from_letters(data: bytes) -> str | None:
    if not re.fullmatch(rb"(?>(?:\d{1,3} [a-\xff]++,[a-\xff,]++\s*+)+)", data) or not re.search(rb"[\x7f-\xff]", data):
        return None
    lines = [HEADER]
    for size, lists in re.findall(rb"(\d+) ([a-\xff,]+)", data):
        if int(size) != lists.count(b",") + 1 or max(lists) - _BEFORE_A > int(size):
            return None
        numbers = (" ".join(str(letter - _BEFORE_A) for letter in part) for part in lists.split(b","))
        lines.append(f"{int(size)} {','.join(numbers)}")
    return "\n".join(lines) + "\n"


def _opens_with_a_graph(data: bytes) -> bool:
    """Without its header, planar_code shows by lists of neighbours who list each other in turn."""
    try:
        lists = _graph(data, 0, None)[0].partition(" ")[2].split(",")
    except InputError:
        return False
    darts = {(str(vertex), other) for vertex, others in enumerate(lists, 1) for other in others.split()}
    return all(lists) and all((v, u) in darts for u, v in darts)


def _graph(data: bytes, start: int, order: bytes | None) -> tuple[str, int]:
    line, end = _narrow(data, start) if data[start] else _wide(data, start + 1, order)
    return line.removesuffix(",").replace(", ", ","), end


def _narrow(data: bytes, start: int) -> tuple[str, int]:
    size, end = data[start], start + 1
    for _ in range(size):
        end = data.find(0, end) + 1
        if not end:
            raise InputError(_CUT_SHORT)
    return str(size) + data[start + 1 : end].decode("latin-1").translate(_NARROW), end


def _wide(data: bytes, start: int, order: bytes | None) -> tuple[str, int]:
    """Past 255 vertices an entry has two bytes. Without a word in the header, only one order fits."""
    for is_little in (order == b"l",) if order else (True, False):
        size = int.from_bytes(data[start : start + 2], "little" if is_little else "big")
        chunk = data[start + 2 : start + 2 + 2 * 7 * size]  # a planar graph has under 6n darts
        entries = array("H", chunk[: len(chunk) & ~1])
        if is_little != (sys.byteorder == "little"):
            entries.byteswap()
        ends = [index for index, entry in enumerate(entries) if not entry]
        if 0 < size <= len(ends) and max(used := entries[: ends[size - 1] + 1]) <= size:
            return str(size) + "".join(f" {entry}" if entry else "," for entry in used), start + 2 + 2 * len(used)
    raise InputError(_CUT_SHORT)
