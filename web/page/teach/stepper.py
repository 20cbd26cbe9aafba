"""Stepping through the algorithm. The state's `step` is a step's name, or its number from 1."""

import json

import js

from web.page.ui.dom import by_id, create, document, find_all, has_command_key, is_typing, matches, on_click, set_text
from web.shared.state import DEFAULTS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from web.page.model.app import App
    from web.page.model.client import Message
    from web.page.picture.pane import PicturePane
    from web.page.ui.dom import Event
    from web.shared.state import State

_MARKUP = """
<div class="lesson-row" role="group" aria-label="Steps">
  <button id="step-back" class="outlined" aria-label="Back a step">‹<span class="wide">Back</span></button>
  <ol id="step-list"></ol>
  <button id="step-next" class="primary" aria-label="Next step"><span class="wide">Next</span>›</button>
</div>
<div id="step-text" aria-live="polite">
  <h2><span id="step-title"></span>
  <small id="step-paper"><span id="step-source"></span>
  <a href="https://arxiv.org/abs/1510.02659" target="_blank" rel="noopener">Windrose Planarity</a>
  (Angelini et al.)</small></h2>
  <p><span id="step-words"></span> <span id="step-remark"></span></p>
</div>
"""
_KEYS = {"ArrowLeft": -1, "PageUp": -1, "ArrowRight": 1, "PageDown": 1}  # a presenter's clicker sends pages


class Stepper:
    def __init__(self, app: "App", picture: "PicturePane") -> None:
        self._app, self._picture = app, picture
        self._names: list[str] = []  # of the steps that this run reaches
        self._outline: object = None
        self._index = 0
        self._first: int | None = None  # the step that it began at, from which a deck around an embed counts
        self._is_in_deck = False
        app.export_job = "export-step"
        by_id("mode-bar").innerHTML = _MARKUP
        on_click("step-back", lambda: self._choose(self._index - 1))
        on_click("step-next", lambda: self._choose(self._index + 1))
        by_id("step-list").addEventListener("click", self._on_choice)
        document.body.onkeydown = self._on_key
        by_id("step-list").addEventListener("windrose-step", self._on_deck)
        self._ask(glide=False)

    def follow(self, before: "State") -> None:
        state = self._app.state
        is_same_graph = all(before[key] == state[key] for key in DEFAULTS)
        if not is_same_graph or before.get("step") != state["step"]:
            self._ask(glide=is_same_graph and not matches("(prefers-reduced-motion: reduce)"))

    def leave(self) -> None:
        self._app.worker.drop("step")
        document.body.onkeydown = None

    def _ask(self, glide: bool) -> None:
        by_id("mode-bar").dataset.step = ""
        self._app.worker.request("step", {"state": self._app.state, "glide": glide}, self._receive)

    def _go(self, index: int) -> None:
        if 0 <= index < len(self._names) and index != self._index:
            self._index = index
            self._picture.fit()
            self._app.edit({"step": self._names[index]}, burst="step")  # a whole walk is one step to undo

    def _choose(self, index: int) -> None:
        self._go(index)
        _tell_host(type="stepped", taken=self._index - (self._first or 0))

    def _on_deck(self, event: "Event") -> None:
        self._is_in_deck = True
        self._go((self._first or 0) + event.detail)

    def _on_choice(self, event: "Event") -> None:
        if event.target.nodeName == "BUTTON":
            self._choose(int(event.target.textContent) - 1)

    def _on_key(self, event: "Event") -> None:
        step = _KEYS.get(getattr(event, "key", ""))
        is_taken = event.defaultPrevented or is_typing(event) or has_command_key(event) or event.altKey
        if step and not is_taken and not document.querySelector("dialog[open]"):
            event.preventDefault()
            if self._is_in_deck:
                _tell_host(type="clicked", by=step)
            else:
                self._go(self._index + step)

    def _receive(self, reply: "Message") -> None:
        if "failure" in reply:
            reply = {"title": "No steps to show", "words": reply["failure"], "outline": [], "index": 0}
        self._index = reply["index"]
        self._show_outline(reply["outline"])
        for part in ("title", "source", "words", "remark"):
            set_text("step-" + part, reply.get(part, ""))
        by_id("step-paper").hidden = "source" not in reply
        by_id("step-text").className = "failed" if reply.get("failed") else ""
        # Not `disabled`, which would drop the focus at either end of the walk.
        by_id("step-back").ariaDisabled = "true" if self._index == 0 else "false"
        by_id("step-next").ariaDisabled = "true" if self._index + 1 >= len(self._names) else "false"
        self._picture.borrow(reply.get("svg", ""))
        by_id("mode-bar").dataset.step = self._names[self._index] if self._names else "none"
        if self._first is None:
            self._first = self._index
            _tell_host(type="steps", further=len(self._names) - 1 - self._first)

    def _show_outline(self, outline: "list[list[str]]") -> None:
        listing = by_id("step-list")
        if outline != self._outline:
            self._outline = outline
            self._names = [name for name, _, outcome in outline if outcome != "unreached"]
            listing.replaceChildren()
            for index, (_, title, outcome) in enumerate(outline):
                item, button = create("li"), create("button", str(index + 1))
                button.title, button.className, button.disabled = title, outcome, outcome == "unreached"
                button.ariaLabel = f"Step {index + 1}: {title}" + (", fails" if outcome == "failed" else "")
                item.append(button)
                listing.append(item)
        for index, button in enumerate(find_all("button", listing)):
            button.ariaCurrent = "step" if index == self._index else "false"


def _tell_host(**message: object) -> None:
    js.windrose.notify(json.dumps(message))
