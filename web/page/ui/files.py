"""Files in, by choosing, dropping or pasting, and files out."""

import json

import js
from jsffi import JsException

from web.page.ui.dom import by_id, create, document, find_all, is_typing, long_texts, on_click, spawn, toast
from web.page.ui.links import open_link
from web.shared.state import MOST_BYTES, file_stem

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from web.page.model.app import App
    from web.page.model.client import Listener, Message
    from web.page.ui.dom import Event
    from web.shared.state import State

_EXTENSIONS = {"tikz": "tex", "text": "txt"}
_SVG_TYPE = "image/svg+xml"
_PNG_SCALE = 3
_PNG_MOST_PIXELS = 16_000_000  # what a phone's canvas holds
_PNG_LONGEST_SIDE = 8192
_MOST_FILES = 8  # at once
_KEEP_URL_MS = 60_000


def install(app: "App") -> None:
    for button in find_all("[data-download]"):
        button.addEventListener("click", lambda event: download(app, event.currentTarget.dataset.download))
    if app.embed == "view":
        return
    on_click("choose-file", by_id("file").click)
    by_id("file").addEventListener("change", lambda event: _on_choice(app, event))
    document.addEventListener("dragover", _on_drag)
    document.addEventListener("dragleave", lambda event: document.body.classList.remove("dropping"))
    document.addEventListener("drop", lambda event: _on_transfer(app, event, event.dataTransfer))
    document.addEventListener("paste", lambda event: _on_transfer(app, event, event.clipboardData))


def _on_choice(app: "App", event: "Event") -> None:
    if event.target.files.length:
        spawn(_open_files(app, _listed(event.target.files)))
    event.target.value = ""  # so that the same file can be chosen again


def _on_drag(event: "Event") -> None:
    if event.dataTransfer.types.includes("Files"):
        event.preventDefault()
        document.body.classList.add("dropping")


def _on_transfer(app: "App", event: "Event", data: "Any") -> None:
    """A spreadsheet pastes a picture of its rows along with their text."""
    document.body.classList.remove("dropping")
    file = data.files.item(0)
    text = long_texts.readData(data)
    if file and not (event.type == "paste" and text and file.type.startswith("image/")):
        event.preventDefault()
        spawn(_open_files(app, _listed(data.files)))
    elif _takes_links(event) and long_texts.readLink(data):
        event.preventDefault()
        spawn(open_link(app, long_texts.readLink(data), "pasted link"))
    elif event.type == "paste" and text.strip() and not is_typing(event):
        event.preventDefault()
        app.open({"text": text})


def _takes_links(event: "Event") -> bool:
    """In a comment or between quotes, a link is meant as text."""
    if event.type != "paste":
        return False
    return not is_typing(event) or (event.target.id == "text" and not long_texts.isInRemark(event.target))


def _listed(files: "Any") -> "list[Any]":
    return [files.item(index) for index in range(files.length)]


async def _open_files(app: "App", files: "list[Any]") -> None:
    """Several are one graph if they are its tables, such as nodes.csv and edges.csv."""

    def receive(reply: "Message") -> None:
        if "failure" in reply:
            app.tell([f"{files[0].name} was not opened. {reply['failure']}"])
        else:
            app.open(reply["graph"], "file")
            app.tell(reply["note"])

    if len(files) > _MOST_FILES:
        app.tell([f"Nothing was opened, since these are more than {_MOST_FILES} files."])
        return
    read = []
    for file in files:
        if file.slice(MOST_BYTES, MOST_BYTES + 1).size:  # MicroPython wraps sizes past 32 bits
            app.tell([f"{file.name} is larger than the limit of {MOST_BYTES // 1_000_000} MB."])
            return
        try:
            read.append({"filename": file.name, "data": await long_texts.readFile(file)})
        except JsException:
            app.tell([f"{file.name} could not be read."])
            return
    app.ask_first("open-file", dict(read[0], others=read[1:]), receive, "open")


def export(app: "App", format: str, listener: "Listener", lane: str) -> None:
    """A picture is light, as paper is, unless the dark theme was chosen on purpose. A PNG arrives as SVG."""
    theme = "dark" if document.documentElement.getAttribute("data-theme") == "dark" else "light"
    request = {"state": app.state, "format": "svg" if format == "png" else format, "theme": theme}
    app.worker.request(app.export_job, request, listener, lane)


def download(app: "App", format: str) -> None:
    stem, exact = file_stem(app.state) or "windrose", is_sized_in_pixels(app.state)

    def receive(reply: "Message") -> None:
        filename = f"{stem}{reply.get('suffix', '')}.{_EXTENSIONS.get(format, format)}"
        if "failure" in reply:
            toast("Nothing was downloaded. " + reply["failure"])
        elif format == "png":
            spawn(save_png(reply["text"], filename, exact))
        else:
            save_text(reply["text"], filename)

    export(app, format, receive, "export " + format)


def is_sized_in_pixels(state: "State") -> bool:
    width = state["width"].strip().lower()
    return bool(width.endswith("px") or width[-1:].isdigit())


def save_text(text: str, filename: str) -> None:
    _save(_blob(text, _SVG_TYPE if filename.endswith(".svg") else "application/octet-stream"), filename)


async def save_png(svg: str, filename: str, exact: bool = False) -> None:
    png = await rasterise(svg, exact)
    if png is not None:
        _save(png, filename)


async def rasterise(svg: str, exact: bool) -> "Any":
    """A PNG blob, sharp enough for print unless it must have exactly the SVG's pixels. A failure is told here."""
    image = create("img")
    image.src = _address_of(_blob(svg, _SVG_TYPE))
    try:
        await image.decode()
    except JsException:
        toast("The browser could not make a PNG of this picture. Download the SVG instead.")
        return None
    width, height = image.naturalWidth, image.naturalHeight
    most = min((_PNG_MOST_PIXELS / width / height) ** 0.5, _PNG_LONGEST_SIDE / max(width, height))
    scale = min(1 if exact else _PNG_SCALE, most)
    canvas = create("canvas")
    canvas.width, canvas.height = max(1, int(width * scale)), max(1, int(height * scale))
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height)
    return await js.Promise.new(lambda resolve, reject: canvas.toBlob(resolve))


def _blob(text: str, media_type: str) -> "Any":
    return js.Blob.new(js.Array.of(long_texts.whole(text)), js.JSON.parse(json.dumps({"type": media_type})))


def _address_of(blob: "Any") -> str:
    address: str = js.URL.createObjectURL(blob)
    js.setTimeout(lambda: js.URL.revokeObjectURL(address), _KEEP_URL_MS)
    return address


def _save(blob: "Any", filename: str) -> None:
    anchor = create("a")
    anchor.href, anchor.download = _address_of(blob), filename
    anchor.click()
