"""Notices when the close-ups of a "no" are on show, and how much room they have.

That room is known only then, since the verdict and its remedies take their share of the pane first.
"""

import js

from web.page.ui.dom import Timer, by_id

TYPE_CHECKING = False
if TYPE_CHECKING:
    from web.page.model.answers import Answers

_REST_MS = 120


def install(answers: "Answers") -> None:
    viewport, picture, timer = by_id("viewport"), by_id("picture"), Timer()

    def measure() -> None:
        if viewport.clientHeight and picture.querySelector(".notes > .panel"):
            answers.fit_close_ups([viewport.clientWidth, viewport.clientHeight])

    def on_change(entries: object, observer: object) -> None:
        timer.start(_REST_MS, measure)

    js.ResizeObserver.new(on_change).observe(viewport)
    js.MutationObserver.new(on_change).observe(picture, childList=True)
