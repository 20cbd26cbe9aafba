"""Puts the sketch together, and keeps it in step with the text without ever holding up typing."""

import asyncio

from web.page.model.sketch import Sketch, is_too_large
from web.page.ui.dom import Timer, seconds
from windrose_core.formats.editing.document import parse_into

TYPE_CHECKING = False
if TYPE_CHECKING:
    from web.page.model.app import App

_SLICE_SECONDS = 0.015


async def install(app: "App") -> None:
    from web.page.sketch.pane import SketchPane

    await asyncio.sleep(0.001)
    from web.page.sketch.controls import Controls
    from web.page.sketch.keys import Keys

    sketch, timer = Sketch(app), Timer()
    pane = SketchPane(sketch, bool(app.embed))
    Controls(app, pane)
    Keys(pane)

    def follow() -> None:
        if _parse_a_slice(sketch):
            sketch.follow()
        else:
            sketch.wait()
            timer.start(0, follow)

    app.on("report", lambda report: timer.start(0, follow))
    app.on("opening", lambda source: pane.forget_view())
    follow()
    pane.fit()


def _parse_a_slice(sketch: Sketch) -> bool:
    """Whether all is parsed, as far as it can be."""
    text, _ = sketch.source()
    if text == sketch.document.text or is_too_large(text):
        return True
    deadline = seconds() + _SLICE_SECONDS
    try:
        for line in text.split("\n"):
            if line not in sketch.parsed:
                if seconds() > deadline:
                    return False
                parse_into(sketch.parsed, line)
    except ValueError:
        pass
    return True
