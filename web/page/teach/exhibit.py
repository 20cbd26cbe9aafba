"""A gallery entry on show: its words, its knobs and, for some, drawings side by side.

The state's `example` is the entry's name and then its knobs' values, such as "random 7 12".
"""

from web.page.ui.dom import by_id, create, document, find_all, on_click, set_text
from web.shared.state import DEFAULTS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from web.page.model.app import App
    from web.page.model.client import Message
    from web.page.picture.pane import PicturePane
    from web.shared.state import State

_MARKUP = """
<div class="exhibit">
  <div>
    <p><strong id="example-title"></strong> <span id="example-words"></span></p>
    <div id="example-knobs"></div>
  </div>
  <button id="example-close" title="Close the example" aria-label="Close the example">
    <svg><use href="#i-close"/></svg>
  </button>
</div>
"""


class Exhibit:
    def __init__(self, app: "App", picture: "PicturePane") -> None:
        self._app, self._picture = app, picture
        self._name = ""
        by_id("mode-bar").innerHTML = _MARKUP
        by_id("example-knobs").addEventListener("input", lambda event: self._turn())
        on_click("example-close", self._close)
        self._ask()

    def follow(self, before: "State") -> None:
        state = self._app.state
        if before.get("example") != state["example"] or any(before[key] != state[key] for key in DEFAULTS):
            self._ask()

    def leave(self) -> None:
        self._app.worker.drop("example")
        self._app.worker.drop("example-graph")
        document.documentElement.classList.remove("comparing")

    def _ask(self) -> None:
        by_id("mode-bar").dataset.example = ""
        self._app.worker.request("example", {"state": self._app.state}, self._receive)

    def _close(self) -> None:
        by_id("viewport").focus(preventScroll=True)
        self._app.edit({"example": None})

    def _receive(self, reply: "Message") -> None:
        set_text("example-title", reply.get("title", ""))
        set_text("example-words", reply.get("failure") or reply["words"])
        self._show_knobs(reply.get("name", ""), reply.get("knobs", []))
        is_comparison = "svg" in reply
        document.documentElement.classList.toggle("comparing", is_comparison)
        self._app.export_job = "export-example" if is_comparison else "export"
        if is_comparison:
            self._picture.borrow(reply["svg"])
        else:
            self._picture.give_back()
        by_id("mode-bar").dataset.example = reply.get("name", "none")

    def _show_knobs(self, name: str, knobs: "list[Message]") -> None:
        box = by_id("example-knobs")
        if name != self._name:
            self._name = name
            box.replaceChildren()
            for knob in knobs:
                label, field = create("label", knob["label"] + " "), create("input")
                field.type = "checkbox" if (knob["least"], knob["most"]) == (0, 1) else "number"
                field.min, field.max, field.required = knob["least"], knob["most"], field.type == "number"
                label.append(field)
                box.append(label)
        for field, knob in zip(find_all("input", box), knobs):
            if not field.matches(":focus"):  # typing may be ahead of this reply
                field.value, field.checked = knob["value"], bool(knob["value"])

    def _turn(self) -> None:
        """Half-typed numbers are left alone."""
        fields = find_all("input", by_id("example-knobs"))
        if all(field.validity.valid for field in fields):
            values = [int(field.checked) if field.type == "checkbox" else field.valueAsNumber for field in fields]
            request = {"example": " ".join([self._name] + [str(value) for value in values])}
            self._app.worker.request("example-graph", request, self._adopt)

    def _adopt(self, reply: "Message") -> None:
        if "graph" in reply:
            self._app.edit(reply["graph"], burst="knob")
