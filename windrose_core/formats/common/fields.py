"""The fields of records and tables."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from windrose_core.instance import Field

DEEPEST = 30  # levels of fields. It bounds all recursion into them, and keeps their JSON within the nesting limit


def ruled(parts: Sequence[Field], stacked: bool, port: str | None = None, fill: str | None = None) -> Field:
    """The field that is ruled into these parts. A single part needs no field round it, unless both have a port."""
    if len(parts) > 1 or (parts and port and parts[0].port):
        return Field("", port, tuple(parts), stacked, fill)
    only = parts[0] if parts else Field()
    return replace(only, port=only.port or port, fill=only.fill or fill)


def all_fields(root: Field) -> Iterator[Field]:
    """In reading order."""
    pending = [root]
    while pending:
        field = pending.pop()
        yield field
        pending += field.parts[::-1]


def words_of(root: Field) -> str:
    return " ".join(word for field in all_fields(root) for word in field.text.split())
