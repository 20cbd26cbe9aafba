"""JSON syntax, with the limits checked before anything is built."""

import json
import re
from itertools import accumulate
from typing import Any

from windrose_core.errors import InputError
from windrose_core.formats import limits

# More objects and lists than the largest graph needs, with a rotation a vertex and a bend an edge.
_MAX_CONTAINERS = 4 * (limits.MAX_VERTICES + limits.MAX_EDGES)
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{}'))
_STEPS = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")
_STRING_OR_TYPOGRAPHY = r'("(?:[^"\\\n]|\\.)*+"?)|[“”„]((?:[^“”"\\\n]|\\.)*+)[“”"]?|[\u00a0\u202f]'


def load_json(text: str) -> Any:
    try:
        return _load(text)
    except InputError:
        if text.isascii():
            raise
    return _load(re.sub(_STRING_OR_TYPOGRAPHY, _straighten, text))


def _straighten(match: re.Match[str]) -> str:
    """Undo a word processor's curly quotes and no-break spaces, outside proper strings."""
    return match[1] or (" " if match[2] is None else f'"{match[2]}"')


def _load(text: str) -> Any:
    _check_nesting(text)
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        problem = error.msg.removesuffix(" at").replace("Expecting", "expected")
        ending = " The text ends too early." if error.pos >= len(text.rstrip()) else ""
        message = f"This is not valid JSON: {problem[0].lower()}{problem[1:]}.{ending}"
        raise InputError(message, error.lineno, error.colno) from None
    except ValueError:
        raise InputError("A number in this JSON has too many digits.") from None


def _check_nesting(text: str) -> None:
    if text.count("[") + text.count("{") <= limits.MAX_DEPTH:
        return
    unescaped = text.encode(errors="replace").replace(b"\\\\", b"").replace(b'\\"', b"")
    structure = unescaped.translate(None, _NOT_STRUCTURE).replace(b'""', b"")
    brackets = b"".join(structure.split(b'"')[::2])
    steps = memoryview(brackets[: 2 * _MAX_CONTAINERS].translate(_STEPS)).cast("b")
    if max(accumulate(steps), default=0) > limits.MAX_DEPTH:
        raise InputError(limits.TOO_DEEP)
    if len(brackets) > 2 * _MAX_CONTAINERS:
        most = f"{limits.MAX_VERTICES:,} vertices and {limits.MAX_EDGES:,} edges"
        raise InputError(f"This JSON holds more objects than a graph within the limit of {most}.")
