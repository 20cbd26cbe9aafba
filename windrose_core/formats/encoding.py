"""From bytes to text."""

from windrose_core.formats import limits


def decode(data: bytes) -> str:
    limits.check_size(data)
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")
