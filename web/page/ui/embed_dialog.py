"""The dialog that gives an embed's code, with a preview."""

import js

from web.page.ui.dom import by_id, create, document, long_texts, on_click, set_text, show, spawn
from web.page.ui.files import save_png
from web.page.ui.links import CARRIES_ATTEMPT, carries_attempt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from web.page.model.app import App
    from web.page.model.client import Message

_MARKUP = """
<form method="dialog" class="dialog-head">
  <h2 id="embed-title">Embed in a page</h2>
  <button aria-label="Close"><svg><use href="#i-close"/></svg></button>
</form>
<div id="embed-choices">
  <label>Form <select id="embed-form">
    <option value="iframe">Iframe</option><option value="fence">Markdown</option>
    <option value="element">Element</option><option value="image">Linked image</option>
  </select></label>
  <label class="live">Theme <select id="embed-theme">
    <option value="auto">As the page</option>
    <option value="system">As the system</option>
    <option value="light">Light</option><option value="dark">Dark</option>
  </select></label>
  <label class="live"><input id="embed-editable" type="checkbox">Readers can edit</label>
</div>
<p id="embed-advice"></p>
<div id="embed-preview"></div>
<textarea id="embed-code" aria-label="Embed code" rows="4" readonly spellcheck="false"></textarea>
<div id="embed-foot">
  <p id="embed-news" aria-live="polite"></p>
  <button id="embed-save" class="outlined" hidden>Download image</button>
  <button id="embed-copy" class="primary">Copy code</button>
</div>
"""
_ADVICE = {
    "iframe": "For pages without scripts. It cannot see their colours, so it is light unless you choose.",
    "fence": "For MkDocs, Sphinx, Jekyll, Pandoc, Quarto and reveal.js. A site needs the script only once.",
    "element": "For your own pages: it sizes itself, and holds the graph as readable text.",
    "image": "For Moodle and others that strip iframes. Upload the image, and replace windrose.png by its address.",
}
_LOCAL = "This copy of Windrose runs on your computer, so only you will see the embed. Host it first."
_LOCAL_HOSTS = ("localhost", "127.0.0.1", "[::1]")


class _Dialog:
    def __init__(self, app: "App") -> None:
        self._app = app
        self._code: Message = {}  # the worker's reply, once there is one
        self._element = create("dialog")
        self._element.id = "embed-dialog"
        self._element.setAttribute("aria-labelledby", "embed-title")
        self._element.innerHTML = _MARKUP
        document.body.append(self._element)
        self._element.addEventListener("close", lambda event: self._close())
        by_id("embed-form").addEventListener("change", lambda event: self._show_code())
        by_id("embed-theme").addEventListener("change", lambda event: self._ask())
        by_id("embed-editable").addEventListener("change", lambda event: self._ask())
        by_id("embed-code").addEventListener("focus", lambda event: event.target.select())
        on_click("embed-copy", self._copy)
        on_click("embed-save", lambda: spawn(save_png(self._code["svg"], "windrose.png")))

    def open(self) -> None:
        self._element.showModal()
        self._ask()

    def _close(self) -> None:
        if not self._element.open:  # the event comes late, and it may have been opened again
            self._app.worker.drop("embed-code")
            by_id("embed-preview").replaceChildren()

    def _ask(self) -> None:
        self._code = {}
        self._show_code()
        set_text("embed-news", "Drawing…")
        request = {
            "state": self._app.state,
            "site": js.windrose.site,
            "editable": by_id("embed-editable").checked,
            "theme": by_id("embed-theme").value,
        }
        self._app.worker.request("embed-code", request, self._receive)

    def _receive(self, reply: "Message") -> None:
        if "failure" in reply:
            set_text("embed-news", reply["failure"])
            return
        self._code = reply
        self._show_code()
        remarks = [CARRIES_ATTEMPT] if carries_attempt(self._app.state) else []
        set_text("embed-news", " ".join(remarks + ([_LOCAL] if js.location.hostname in _LOCAL_HOSTS else [])))
        frame = create("iframe")
        frame.title, frame.src = "Preview", long_texts.whole(reply["address"])
        preview, state = by_id("embed-preview"), self._app.state
        preview.classList.toggle("lesson", bool(state.get("step") or state.get("exercise")))
        preview.replaceChildren(frame)

    def _show_code(self) -> None:
        form = by_id("embed-form").value
        self._element.dataset.form = form
        show("embed-save", form == "image")
        set_text("embed-advice", _ADVICE[form])
        by_id("embed-code").value = long_texts.whole(self._code.get(form, ""))
        by_id("embed-copy").disabled = by_id("embed-save").disabled = not self._code

    def _copy(self) -> None:
        by_id("embed-code").select()
        copied = document.execCommand("copy")  # unlike navigator.clipboard, it works without HTTPS
        by_id("embed-copy" if copied else "embed-code").focus()
        set_text("embed-news", "Copied." if copied else "Copy the selected code by hand.")


_made: "list[_Dialog]" = []


def open_dialog(app: "App") -> None:
    if not _made:
        _made.append(_Dialog(app))
    _made[0].open()
