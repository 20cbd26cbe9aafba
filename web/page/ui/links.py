"""Links on the page. windrose_core/formats/link.py specifies them.

Making one, and reading a sound one of ordinary size, need no worker. Any other goes to the worker, which
forgives what can be forgiven and words the refusals.
"""

import json

import js
from jsffi import JsException

from web.page.model.long_texts import length_of
from web.page.ui.dom import by_id, long_texts, spawn, toast
from web.shared.state import MOST_BYTES, compacted, completed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Awaitable

    from web.page.model.app import App
    from web.page.model.client import Message
    from web.shared.state import State

_VERSION = "v1="
CARRIES_ATTEMPT = "It shows your attempt. To share only the task, press Start over first."
_LONG_LINK = 2000  # characters; some chat programs take no more


async def encode(state: "State") -> str:
    """The fragment, without its "#", that restores this state."""
    return _VERSION + str(await _packing(state))


def _packing(state: "State") -> "Awaitable[str]":
    promise: Awaitable[str] = long_texts.pack(json.dumps(compacted(state), separators=(",", ":")))
    return promise


def fragment_in_address() -> str:
    return str(long_texts.read(js.location, "hash")).lstrip("#")


async def decode_quickly(fragment: str) -> "State | None":
    kind, _, payload = fragment.partition("=")
    try:
        if kind == "text":  # through a promise, whose failure Python can catch
            return {"text": await js.Promise.resolve(payload).then(js.decodeURIComponent)}
        state = json.loads(await long_texts.unpack(payload)) if kind == "v1" else None
    except JsException:
        return None
    return state if isinstance(state, dict) and _is_plain(state) else None


def _is_plain(state: "State") -> bool:
    nested = any(isinstance(value, (dict, list)) for value in state.values())
    return isinstance(state.get("text"), str) and not nested


def open_through_worker(app: "App", fragment: str, source: str = "link") -> None:
    """The text stays until the link is read. Its verdict and picture go, or they would pass for the link's."""

    def report(verdict: str, heading: str, final: bool) -> None:
        app.report = {"verdict": verdict, "heading": heading, "reason": "", "svg": "<svg></svg>", "final": final}
        app.emit("report", app.report)

    def receive(reply: "Message") -> None:
        if "graph" in reply:
            app.open(completed(reply["graph"]), source)
        else:
            app.tell([reply["failure"] + " The text on this page is not the link’s."])
            report("unknown", "This link cannot be opened.", True)  # an error would be laid on the text

    report("working", "Opening the link…", False)
    app.ask_first("open-link", {"fragment": fragment}, receive, "open")


async def open_link(app: "App", fragment: str, source: str = "link") -> None:
    state = await decode_quickly(fragment)
    if state is None:
        open_through_worker(app, fragment, source)
    else:
        app.open(completed(state), source)


def copy_link(app: "App") -> None:
    """The copying must begin during the click, before the link exists: see web/page/clipboard.js."""
    if length_of(app.state["text"]) > MOST_BYTES:
        toast("This graph is too large for a link. Download it instead.")
        return
    copying = js.windrose.copyLink(_VERSION, _packing(app.state))

    async def finish() -> None:
        if await _report_copy(copying, await encode(app.state), app.state) > _LONG_LINK:
            from web.page.ui import short_link

            short_link.offer(app, lambda fragment: _copy_fragment(fragment, app.state))

    spawn(finish())


def _copy_fragment(fragment: str, state: "State") -> None:
    copying = js.windrose.copyLink(fragment, "")

    async def finish() -> None:
        await _report_copy(copying, fragment, state)

    spawn(finish())


def carries_attempt(state: "State") -> bool:
    return bool(state.get("exercise") and state.get("attempt"))


async def _report_copy(copying: "Awaitable[bool]", fragment: str, state: "State") -> int:
    """Says how it went, and gives the link's length."""
    link = long_texts.whole(js.windrose.site + "#" + fragment)
    remark = " " + CARRIES_ATTEMPT if carries_attempt(state) else ""
    if await copying:
        warning = f" It has {link.length:,} characters, and some programs cut links at {_LONG_LINK:,}."
        toast("Link copied." + remark + (warning if link.length > _LONG_LINK else ""))
    else:
        by_id("link-field").value = link
        by_id("link-remark").textContent = remark
        by_id("link-dialog").showModal()
        by_id("link-field").select()
    return int(link.length)


def install(app: "App") -> None:
    by_id("copy-link").addEventListener("click", lambda event: copy_link(app))
    js.window.addEventListener("hashchange", lambda event: _follow_address(app))


def _follow_address(app: "App") -> None:
    if fragment_in_address():
        spawn(open_link(app, fragment_in_address()))
