"""The dialog in which a student signs their attempt, and gets the link to hand in."""

import js

from web.page.ui import links
from web.page.ui.dom import by_id, create, document, long_texts, on_click, set_text, spawn
from web.shared.state import changed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from web.shared.state import State
    from windrose_core.teaching.exercise.record import Record

_MARKUP = """
<form method="dialog" class="dialog-head">
  <h2 id="hand-in-title">Hand in</h2>
  <button aria-label="Close"><svg><use href="#i-close"/></svg></button>
</form>
<label>Your name <input id="hand-in-name" autocomplete="name" maxlength="200"></label>
<p id="hand-in-contents"></p>
<textarea id="hand-in-link" aria-label="Hand-in link" rows="3" readonly spellcheck="false"></textarea>
<p class="lesson-row">
  <span id="hand-in-news" aria-live="polite"></span>
  <button id="hand-in-copy" class="primary push">Copy hand-in link</button>
</p>
"""


class _Dialog:
    def __init__(self) -> None:
        self._state: State = {}
        self._element = element = create("dialog")
        element.id, element.innerHTML = "hand-in", _MARKUP
        element.setAttribute("aria-labelledby", "hand-in-title")
        document.body.append(element)
        element.addEventListener("paste", lambda event: event.stopPropagation())
        by_id("hand-in-name").addEventListener("input", lambda event: spawn(self._sign()))
        by_id("hand-in-link").addEventListener("focus", lambda event: event.target.select())
        on_click("hand-in-copy", self._copy)

    def open(self, state: "State", contents: str) -> None:
        self._state = state
        name = by_id("hand-in-name")
        if isinstance(state.get("student"), str):
            name.value = state["student"]
        set_text("hand-in-contents", contents)
        self._element.showModal()
        name.focus()
        spawn(self._sign())

    async def _sign(self) -> None:
        name, field = by_id("hand-in-name").value.strip(), by_id("hand-in-link")
        field.value, by_id("hand-in-copy").disabled = "", True
        set_text("hand-in-news", "")
        fragment = await links.encode(changed(self._state, {"student": name}))
        if name and name == by_id("hand-in-name").value.strip():  # else they have typed on
            field.value, by_id("hand-in-copy").disabled = long_texts.whole(js.windrose.site + "#" + fragment), False

    def _copy(self) -> None:
        by_id("hand-in-link").select()
        copied = document.execCommand("copy")  # unlike navigator.clipboard, it works without HTTPS
        by_id("hand-in-copy" if copied else "hand-in-link").focus()
        set_text(
            "hand-in-news", "Copied. Now paste it where your course asks." if copied else "Copy the selected link."
        )


def _contents(record: "Record") -> str:
    """A student should know all that the link tells."""
    answer = "your answer as it stands" if record.answer else "no answer yet"
    parts = ["your name", answer if record.claim is None else "the edges that you selected"]
    if record.hints:
        parts.append("that you took " + ("a hint" if record.hints == 1 else f"{record.hints} hints"))
    if record.revealed:
        parts.append("that you saw the answer")
    return f"The link holds {', '.join(parts[:-1])} and {parts[-1]}. Windrose sends it nowhere."


_made: "list[_Dialog]" = []


def open_hand_in(state: "State", record: "Record") -> None:
    if not _made:
        _made.append(_Dialog())
    _made[0].open(state, _contents(record))
