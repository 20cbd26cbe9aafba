"""The part of the panel that states the selected edge's direction, or hands it back to the flow."""

from web.page.ui.dom import by_id, create
from web.page.ui.rose import Rose
from windrose_core.model.directions import ANY, direction_in_words

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from web.page.ui.dom import Element

_LONGEST_CAPTION = 12  # characters, so that both ends fit
_MARKUP = (
    '<div><p><strong></strong><span></span></p><button name="flow" class="outlined">Follow the flow</button></div>'
)


class Steering:
    def __init__(self, panel: "Element", on_change: "Callable[[int | None], None]") -> None:
        self._element, self._on_change = create("div"), on_change
        self._element.className, self._element.innerHTML = "steering", _MARKUP
        self._ends, self._way, self._flow = [self._element.querySelector(tag) for tag in ("strong", "span", "button")]
        rose = by_id("rose").cloneNode(True)
        rose.removeAttribute("id")
        rose.setAttribute("aria-label", "Direction of the edge")
        self._rose = Rose(rose, self._pick)
        self._element.prepend(rose)
        self._flow.addEventListener("click", lambda event: self._pick(None))
        panel.append(self._element)

    def show(self, element: "Element") -> None:
        """A vertex and a loop have no direction."""
        start = element.getAttribute("data-from")
        ends = {element.getAttribute("data-source"), element.getAttribute("data-target")} - {start}
        self._element.hidden = start is None or not ends
        if not self._element.hidden:
            self._ends.textContent = " → ".join([_caption(element.closest("svg"), end) for end in (start, ends.pop())])
            self._show_direction(int(element.getAttribute("data-stated") or 0))

    def _pick(self, direction: "int | None") -> None:
        self._show_direction(direction or 0)
        self._on_change(direction)

    def _show_direction(self, direction: int) -> None:
        self._rose.show(direction)
        self._way.textContent = "" if not direction else "free" if direction == ANY else direction_in_words(direction)
        self._flow.setAttribute("aria-pressed", "false" if direction else "true")


def _caption(svg: "Element", index: str) -> str:
    vertex = svg.querySelector('.vertices > [data-index="' + index + '"]')
    caption = str(vertex.getAttribute("data-label") or vertex.getAttribute("data-name"))
    return caption if len(caption) <= _LONGEST_CAPTION else caption[: _LONGEST_CAPTION - 1].rstrip() + "…"
