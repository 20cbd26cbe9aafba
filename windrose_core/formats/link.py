"""The state of the page as a URL fragment.

v1=DATA     DATA is base64url, unpadded, of zlib-compressed UTF-8 JSON: an object whose `text` is the
            graph as typed. Its other keys belong to the page and pass through.
text=TEXT   TEXT is percent-encoded input in any readable format. A plus sign stays a plus sign.
"""

import base64
import binascii
import json
import re
import zlib
from typing import Any

from windrose_core.errors import InputError
from windrose_core.formats.common import limits
from windrose_core.formats.common.encoding import decode as decode_bytes
from windrose_core.formats.common.json_syntax import load_json

VERSION = 1

_LINK = (
    r"\s*+<?(?:(?:[a-z]++://|[\w.-]*+[:/])[^\s#]*+#(?:(?P<packed>v\d++=[^\s&]*+(?>(?:\s*\n[\w=>-]++)*))(?:&\S*+)?"
    r"|(?P<plain>text=[^\n]*?))|#(?P<alone>v\d++=[\w=-]{12,}+|text=\S++))>?\s*+"
)

_CUT_SHORT = "This link is cut short. Copy all of it, or ask for it again."
_DAMAGED = "This link is damaged. Copy it afresh, or ask for it again."
_TOO_LARGE = f"This link holds more than the limit of {limits.MAX_BYTES // 1_000_000} MB."


def encode(state: dict[str, Any]) -> str:
    """The fragment, without its "#", that restores this state."""
    data = json.dumps(state, ensure_ascii=False, separators=(",", ":")).encode(errors="backslashreplace")
    limits.check_size(data)
    return f"v{VERSION}=" + base64.urlsafe_b64encode(zlib.compress(data, 9)).decode().rstrip("=")


def decode(fragment: str) -> dict[str, Any]:
    """The state in a fragment, with or without its "#"."""
    kind, _, payload = fragment.removeprefix("#").partition("=")
    if len(payload) > 3 * limits.MAX_BYTES:
        raise InputError(_TOO_LARGE)
    if kind == "text":
        return {"text": decode_bytes(_unquote(payload))}
    if kind == f"v{VERSION}":
        return _read_state(_inflate(_from_base64(payload)))
    if re.fullmatch("v[1-9][0-9]*", kind):
        raise InputError("This link was made by a newer version of Windrose. Reload the page, or update it.")
    raise InputError("This link holds no graph: expected “#v1=” or “#text=” in it.")


def fragment_in(text: str) -> str | None:
    """The fragment, if the whole text is a link. Mail may have wrapped it, and an embed's address adds its picture."""
    if match := re.fullmatch(_LINK, text):
        return match["packed"] or match["plain"] or match["alone"]
    return None


def _unquote(payload: str) -> bytes:
    from urllib.parse import unquote_to_bytes

    if len(payload) - 2 * payload.count("%") > limits.MAX_BYTES:
        raise InputError(_TOO_LARGE)
    return unquote_to_bytes(payload.encode(errors="replace"))


def _from_base64(payload: str) -> bytes:
    """Mail wraps long links, and prose puts punctuation after them."""
    digits = "".join(re.sub("%(3D|20|0A|0D)", "", payload, flags=re.IGNORECASE).split()).rstrip("=.,;)>…")
    if len(digits) % 4 == 1:
        raise InputError(_CUT_SHORT)
    try:
        return base64.b64decode(digits + "=" * (-len(digits) % 4), altchars="-_", validate=True)
    except (binascii.Error, ValueError):
        raise InputError(_DAMAGED) from None


def _inflate(packed: bytes) -> bytes:
    stream = zlib.decompressobj()
    try:
        data = stream.decompress(packed, limits.MAX_BYTES + 1)
    except zlib.error:
        raise InputError(_DAMAGED) from None
    if len(data) > limits.MAX_BYTES:
        raise InputError(_TOO_LARGE)
    if not stream.eof:
        raise InputError(_CUT_SHORT)
    return data


def _read_state(data: bytes) -> dict[str, Any]:
    try:
        state = load_json(data.decode())
    except UnicodeDecodeError:
        raise InputError(_DAMAGED) from None
    except InputError as error:
        raise InputError(_DAMAGED if error.line else error.message) from None
    if isinstance(state, dict) and "text" not in state and "nodes" in state:
        return {"text": data.decode()}  # a script packed an instance itself
    if not isinstance(state, dict) or not isinstance(state.get("text"), str):
        raise InputError(_DAMAGED)
    return state
