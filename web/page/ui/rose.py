"""A compass rose, which shows a direction and lets the user pick one. index.html has its markup."""

from web.page.ui.dom import find_all, set_pressed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from web.page.ui.dom import Element, Event


class Rose:
    def __init__(self, element: "Element", on_pick: "Callable[[int], None]") -> None:
        self._element, self._on_pick, self._direction = element, on_pick, 0
        self._petals = find_all("[data-quadrant]", element)
        self._points = [(button, int(button.dataset.direction)) for button in find_all("button", element)]
        for button, _ in self._points:
            button.addEventListener("click", self._on_click)

    def show(self, direction: int, is_active: bool = True) -> None:
        """0 is no direction."""
        self._direction = direction
        self._element.classList.toggle("active", is_active)
        for quadrant, petal in enumerate(self._petals):
            petal.classList.toggle("allowed", bool(direction >> quadrant & 1))
        for button, own in self._points:
            button.tabIndex = 0 if is_active else -1
            set_pressed(button, own == direction)

    def _on_click(self, event: "Event") -> None:
        """With Shift, the quadrants join those that it shows, or leave them."""
        direction = int(event.currentTarget.dataset.direction)
        self._on_pick((self._direction ^ direction or direction) if event.shiftKey else direction)
