"""The fields of a record, as one string: `name | {<in> left | <#gold> right}`.

`|` divides parts. They lie side by side within `[ ]` and at the outermost level, and one below another within `{ }`.
A part may begin with `<port>` and `<#fill>`. A backslash takes the next character as it is.
"""

import re
from dataclasses import replace

from windrose_core.errors import InputError
from windrose_core.formats.common import limits
from windrose_core.formats.common.fields import DEEPEST
from windrose_core.formats.common.messages import shown
from windrose_core.instance import Field
from windrose_core.model.colours import parse_colour

_TOKEN = re.compile(
    r"(?s) *+(?:<(?P<tag>(?>(?:[^\\>]++|\\.)*))>|(?P<text>(?>(?: *+(?:[^\\ <>|{}\[\]]++|\\.))+))|(?P<sign>.)|\Z)"
)
_CLOSERS = {"[": "]", "{": "}"}


def read_fields(spelled: str) -> Field:
    """The stack holds, for each open bracket, its closer, the field that it began, and the parts so far."""
    limits.check_parts(spelled.count("|"))
    stack: list[tuple[str, Field, list[Field]]] = [("", Field(), [])]
    field = Field()
    for match in _TOKEN.finditer(spelled):
        sign, is_blank = match["sign"], not (field.text or field.parts)
        if not match.lastgroup:
            break
        if match["tag"] is not None and is_blank:
            field = _tagged(field, match["tag"])
        elif match["text"] and is_blank:
            field = replace(field, text=_unescaped(match["text"]))
        elif sign in _CLOSERS and is_blank:
            if len(stack) > DEEPEST:
                raise InputError(f"The fields are nested deeper than the limit of {DEEPEST} levels.")
            stack.append((_CLOSERS[sign], replace(field, stacked=sign == "{"), []))
            field = Field()
        elif sign == "|":
            stack[-1][2].append(field)
            field = Field()
        elif sign == stack[-1][0]:
            _, around, parts = stack.pop()
            field = replace(around, parts=(*parts, field))
        else:
            raise InputError(f"In the fields, {shown(match[0].strip())} is out of place. A sign in a text needs “\\”.")
    closer, _, parts = stack[-1]
    if closer:
        raise InputError(f"The fields lack a closing “{closer}”.")
    return Field(parts=(*parts, field)) if parts else field


def _tagged(field: Field, tag: str) -> Field:
    if not tag.startswith("#"):
        return replace(field, port=_unescaped(tag))
    if fill := parse_colour(tag[1:]):
        return replace(field, fill=fill)
    raise InputError(f"The fill of a field is a CSS name or hex digits, not {shown(tag)}.")


def _unescaped(text: str) -> str:
    return re.sub(r"(?s)\\(.)", r"\1", text)


def write_fields(field: Field) -> str:
    is_row = len(field.parts) > 1 and field == Field(parts=field.parts)
    return " | ".join(map(_spelled, field.parts)) if is_row else _spelled(field)


def _spelled(field: Field) -> str:
    """It recurses no deeper than the limit on nesting."""
    words = [] if field.port is None else ["<" + re.sub(r"^#|[\\>]", r"\\\g<0>", field.port) + ">"]
    words += [f"<#{field.fill.lstrip('#')}>"] if field.fill else []
    if field.parts:
        words.append(("{%s}" if field.stacked else "[%s]") % " | ".join(map(_spelled, field.parts)))
    elif field.text:
        words.append(re.sub(r"^ | \Z|[\\<>|{}\[\]]", r"\\\g<0>", field.text))
    return " ".join(words)
