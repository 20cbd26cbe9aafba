"""The code that puts an embed into another page, in each of its forms."""

import json
import re
from dataclasses import dataclass

from web.shared.state import State
from windrose_core.formats import link

IMAGE_NAME = "windrose.png"  # as the dialog saves it

# An iframe cannot size itself, so these foresee what web/embed/viewer.js and the app would ask for.
_MOST_PICTURE_HEIGHT = 480
_CAPTION_HEIGHT = 48
_EDITOR_HEIGHT = 540  # these two are --embed-height in layout.css and teach.css
_LESSON_HEIGHT = 680


@dataclass(frozen=True)
class Embed:
    site: str
    state: State
    editable: bool
    theme: str
    drawing: str = ""  # packed
    picture_width: int = 0
    picture_height: int = 0
    is_lesson: bool = False

    def link(self) -> str:
        return f"{self.site}#{link.encode(self.state)}"

    def script(self) -> str:
        return f"<script defer{_attributes({'src': self.site + 'embed.js'})}></script>"

    def address(self) -> str:
        query = ("editable&" if self.editable else "") + f"theme={self.theme}"
        return f"{self.site}embed.html?{query}#{link.encode(self.state)}&drawing={self.drawing}"

    def _height(self) -> int:
        if self.is_lesson:
            return _LESSON_HEIGHT
        if self.editable:
            return _EDITOR_HEIGHT
        return min(self.picture_height, _MOST_PICTURE_HEIGHT) + _CAPTION_HEIGHT

    def _options(self) -> State:
        return {key: value for key, value in self.state.items() if key != "text"}

    def as_iframe(self) -> str:
        """It is not lazy, since a frame that was never scrolled to would then print empty."""
        attributes = {
            "title": "Windrose drawing",
            "width": "100%",
            "height": str(self._height()),
            "style": "border: 0",
            "allow": "fullscreen",
            "src": self.address(),
        }
        return f"<iframe{_attributes(attributes)}></iframe>"

    def as_element(self) -> str:
        """Every kind of Markdown leaves what is in a <pre> alone."""
        options = self._options()
        attributes = {
            "theme": "" if self.theme == "auto" else self.theme,
            "options": json.dumps(options) if options else "",
            "drawing": self.drawing,
        }
        start = f"windrose-graph{' editable' * self.editable}{_attributes(attributes)}"
        return f"{self.script()}\n\n<pre><{start}>\n{_escape(self.state['text'])}\n</windrose-graph></pre>"

    def as_fence(self) -> str:
        """web/embed/host/fences.js reads it. Some kinds of Markdown turn tabs into spaces, even there."""
        text, options = self.state["text"], self._options()
        options |= {"editable": True} if self.editable else {}
        options |= {} if self.theme == "auto" else {"theme": self.theme}
        if "\t" in text:
            options["text"], text = text, ""
        head = "".join(f"#| {key}: {_option(value)}\n" for key, value in options.items())
        fence = max(["``", *re.findall("`+", text)], key=len) + "`"
        return f"{self.script()}\n\n{fence}windrose\n{head}#| drawing: {self.drawing}\n\n{text}\n{fence}"

    def as_image(self, description: str) -> str:
        """It has no height, which a page that narrows it would leave as it is."""
        width = str(self.picture_width)
        image = _attributes({"src": IMAGE_NAME, "alt": description, "width": width, "style": "max-width: 100%"})
        return f"<a{_attributes({'href': self.link()})}><img{image}></a>"


def _option(value: object) -> str:
    """As JSON, but a plain word needs no quotes."""
    is_word = isinstance(value, str) and value.isalpha() and value.lower() not in ("true", "false", "null")
    return str(value) if is_word else json.dumps(value, ensure_ascii=False)


def _escape(text: str) -> str:
    """Only what must be, so that the graph's arrows stay readable."""
    return text.replace("&", "&amp;").replace("<", "&lt;")


def _attributes(values: dict[str, str]) -> str:
    return "".join(f" {name}={_quoted(value)}" for name, value in values.items() if value)


def _quoted(value: str) -> str:
    escaped = _escape(value)
    return "'" + escaped.replace("'", "&#39;") + "'" if '"' in value else f'"{escaped}"'
