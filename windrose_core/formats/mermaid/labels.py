"""From a label as Mermaid writes it to the plain text that it shows, and back."""

import re
from collections.abc import Callable

_BLOCKS = "p|div|li|tr|h[1-6]|hr"
_EMPHASES = "b|strong|i|em|u|ins|s|strike|del|sub|sup|code|tt|kbd|mark|small|big|font"
_WRAPPERS = "a|img|span|center|pre|ul|ol|table|thead|tbody|td|th"
# Anything else in angle brackets is text, as in List<String>.
_TAG = re.compile(rf"(?i)</?(?:(br|{_BLOCKS})|({_EMPHASES})|({_WRAPPERS}))(?:\s[^<>]*+)?/?>")
_DOUBLE_BREAK = re.compile(r"(?i)<br ?/?>(?=\s*+<br)")
_ICON = re.compile(r"\bfa[bklrs]?:fa-[\w-]++")
_MATHS = re.compile(r"\$\$([^$]++)\$\$")
_ENTITY = re.compile(r"&#?\w{1,32};|&nbsp|#(\w{1,32});")
_ESCAPE = re.compile(r"\\([!-/:-@\[-`{-~])")
_MARKDOWN_LINK = re.compile(r"!?\[([^\[\]]*+)\]\([^()]*+\)")
_EMPHASIS = re.compile(r"(\*{1,3}+)(?=\S)([^*]++)(?<=\S)\1|(?<!\w)(_{1,3}+)(?=\S)([^_]++)(?<=\S)\3(?!\w)")
_BULLET = re.compile(r"(?m)^[ \t]*+[-*+] ")
_BLANKS = re.compile(r"[ \t]++")
_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]")
_MARKUP = re.compile(r"[<&#\\`$\n\t]|  |:fa-")
_NAMED = {'"': "#quot;", "<": "#lt;", ">": "#gt;", "&": "#amp;", "\n": "<br>"}


def plain_text(label: str, leave_out: Callable[[str], None]) -> str:
    """`label` is without its quotes. In backticks it is Markdown."""
    label = label.strip()
    if not _MARKUP.search(label):
        return label
    if len(label) > 1 and label[0] == label[-1] == "`" and label.count("`") == 2:
        label = _without_markdown(label[1:-1], leave_out)
    parts = _MATHS.split(label)
    parts[::2] = [_without_html(part, leave_out) for part in parts[::2]]
    parts[1::2] = [f"${formula}$" for formula in parts[1::2]]
    lines = (_BLANKS.sub(" ", line).strip(" ") for line in "".join(parts).split("\n"))
    return _CONTROLS.sub("", _ENTITY.sub(_character, "\n".join(filter(None, lines)))).strip()


def escaped(text: str, also: str = "") -> str:
    """The label that shows this text. `also` has further characters that would end it where it is to stand."""
    special = rf'["<>\n`\\{re.escape(also)}]|[&#](?=#?\w+;)|&(?=nbsp)|%(?=%)|\$(?=\$)|:(?=fa-)|(?<= ) |(?<=irection)\s'
    if re.search(special, text):  # Mermaid takes a “#…;” after “style…:” for a colour
        special += "|:"
    return re.sub(special, lambda found: _NAMED.get(found[0]) or f"#{ord(found[0])};", text)


def _without_markdown(text: str, leave_out: Callable[[str], None]) -> str:
    text = _BULLET.sub("• ", _ESCAPE.sub(lambda found: f"#{ord(found[1])};", text))
    text, links = _MARKDOWN_LINK.subn(r"\1", text)
    if links:
        leave_out("links")
    for _ in range(2):  # italics within bold
        text, emphases = _EMPHASIS.subn(r"\2\4", text)
        if emphases:
            leave_out("text styles")
    return text


def _without_html(text: str, leave_out: Callable[[str], None]) -> str:
    def replacement(tag: re.Match[str]) -> str:
        wrapper = (tag[3] or "").lower()
        if tag[2]:
            leave_out("text styles")
        elif wrapper in ("a", "img"):
            leave_out("links" if wrapper == "a" else "images")
        return "\n" if tag[1] else " " if wrapper in ("td", "th") else ""

    text, icons = _ICON.subn("", text)
    if icons:
        leave_out("icons")
    text = _DOUBLE_BREAK.sub("<br>\x01", text)  # a blank line that is meant; the mark goes with other controls
    return _TAG.sub(replacement, text).replace("\\n", "\n")


def _character(entity: re.Match[str]) -> str:
    from html import unescape

    name = entity[1]
    reference = entity[0] if name is None else f"&#{name};" if name.isdecimal() else f"&{name};"
    character = unescape(reference)
    return character if len(character) <= 2 else entity[0]
