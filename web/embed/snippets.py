"""The two forms of an embed's code, from the pieces that web/worker/embedding.py gives. It knows no DOM."""

import json

TYPE_CHECKING = False  # MicroPython has no typing module
if TYPE_CHECKING:
    from web.model.client import Message

_MOST_PICTURE_HEIGHT = 480
_CAPTION_HEIGHT = 48
_APP_HEIGHT = 620  # an iframe cannot grow when the app takes the picture's place


def viewer_address(site: str, pieces: "Message", editable: bool, theme: str) -> str:
    query = ("editable&" if editable else "") + "theme=" + theme
    drawing = "&drawing=" + pieces["drawing"] if pieces["drawing"] else ""
    return f"{site}embed.html?{query}#{pieces['link']}{drawing}"


def iframe_snippet(site: str, pieces: "Message", editable: bool, theme: str) -> str:
    height = min(pieces["height"], _MOST_PICTURE_HEIGHT) + _CAPTION_HEIGHT
    attributes = [
        ("title", "Windrose drawing"),
        ("width", "100%"),
        ("height", str(_APP_HEIGHT if editable or not pieces["drawing"] else height)),
        ("style", "border: 0"),
        ("loading", "lazy"),
        ("allow", "fullscreen"),
        ("src", viewer_address(site, pieces, editable, theme)),
    ]
    return "<iframe" + "".join([_attribute(name, value) for name, value in attributes]) + "></iframe>"


def element_snippet(site: str, pieces: "Message", editable: bool, theme: str) -> str:
    options = {key: value for key, value in pieces["state"].items() if key != "text"}
    attributes = [
        " editable" if editable else "",
        _attribute("theme", theme) if theme != "auto" else "",
        _attribute("options", json.dumps(options)) if options else "",
        _attribute("drawing", pieces["drawing"]) if pieces["drawing"] else "",
    ]
    # In Markdown, a blank line would end the element.
    text = "".join([line + "\n" if line.strip() else line + "&#10;" for line in _lines(pieces)])
    script = "<script defer" + _attribute("src", site + "embed.js") + "></script>"
    return script + "\n<windrose-graph" + "".join(attributes) + ">\n" + text + "</windrose-graph>"


def _lines(pieces: "Message") -> "list[str]":
    return _escape(pieces["state"]["text"]).split("\n")


def _escape(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;")


def _attribute(name: str, value: str) -> str:
    quote, entity = ("'", "&#39;") if '"' in value else ('"', "&quot;")
    return " " + name + "=" + quote + _escape(value).replace(quote, entity) + quote
