"""The code that puts an embed into another page, in its two forms."""

import json
from dataclasses import dataclass

from web.worker.jobs import Message
from windrose_core.formats import link

# An iframe cannot size itself, so these foresee what web/embed/viewer.js and the app would ask for.
_MOST_PICTURE_HEIGHT = 480
_CAPTION_HEIGHT = 48
_EDITOR_HEIGHT = 540  # these two are --embed-height in layout.css and teach.css
_LESSON_HEIGHT = 680


@dataclass(frozen=True)
class Embed:
    site: str
    state: Message
    editable: bool
    theme: str
    drawing: str = ""  # packed; a lesson has none
    picture_height: int = 0

    def address(self) -> str:
        query = ("editable&" if self.editable else "") + f"theme={self.theme}"
        drawing = f"&drawing={self.drawing}" if self.drawing else ""
        return f"{self.site}embed.html?{query}#{link.encode(self.state)}{drawing}"

    def _height(self) -> int:
        if not self.drawing:
            return _LESSON_HEIGHT
        if self.editable:
            return _EDITOR_HEIGHT
        return min(self.picture_height, _MOST_PICTURE_HEIGHT) + _CAPTION_HEIGHT

    def as_iframe(self) -> str:
        attributes = {
            "title": "Windrose drawing",
            "width": "100%",
            "height": str(self._height()),
            "style": "border: 0",
            "loading": "lazy",
            "allow": "fullscreen",
            "src": self.address(),
        }
        return f"<iframe{_attributes(attributes)}></iframe>"

    def as_element(self) -> str:
        options = {key: value for key, value in self.state.items() if key != "text"}
        attributes = {
            "theme": "" if self.theme == "auto" else self.theme,
            "options": json.dumps(options) if options else "",
            "drawing": self.drawing,
        }
        # In Markdown, a blank line would end the element.
        lines = _escape(self.state["text"]).split("\n")
        text = "".join(line + ("\n" if line.strip() else "&#10;") for line in lines)
        script = f"<script defer{_attributes({'src': self.site + 'embed.js'})}></script>"
        editable = " editable" if self.editable else ""
        return f"{script}\n<windrose-graph{editable}{_attributes(attributes)}>\n{text}</windrose-graph>"


def _escape(text: str) -> str:
    """Only what must be, so that the graph's arrows stay readable."""
    return text.replace("&", "&amp;").replace("<", "&lt;")


def _attributes(values: dict[str, str]) -> str:
    return "".join(f" {name}={_quoted(value)}" for name, value in values.items() if value)


def _quoted(value: str) -> str:
    escaped = _escape(value)
    return "'" + escaped.replace("'", "&#39;") + "'" if '"' in value else f'"{escaped}"'
