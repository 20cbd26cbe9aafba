"""The list of styles, and the button beside the verdict that leads to one that suits the graph."""

from web.page.ui.dom import by_id, on_click

TYPE_CHECKING = False
if TYPE_CHECKING:
    from web.page.model.app import App
    from web.page.model.client import Message

_OFFERS = {
    "tidy": ("Strict verdict", "Can it be drawn without crossings, with every edge heading its direction?"),
    "layered": ("Draw as a diagram", "In the layered style, with its cycles and groups"),
    "schematic": ("Draw as a map", "In the schematic style: level, upright and diagonal"),
}


class Styles:
    def __init__(self, app: "App") -> None:
        self._app, self._list, self._button = app, by_id("style"), by_id("other-style")
        self._list.addEventListener("change", lambda event: app.choose_style(self._list.value))
        on_click("other-style", lambda: app.edit({"style": self._button.value}))
        app.on("state", lambda before: self._show_style())
        app.on("report", self._on_report)
        self._show_style()

    @property
    def _is_lesson(self) -> bool:
        return bool(self._app.state.get("exercise") or self._app.state.get("step"))

    def _show_style(self) -> None:
        self._list.value = self._app.style
        if self._is_lesson:
            self._button.hidden = True

    def _on_report(self, report: "Message") -> None:
        if report:
            offers = report.get("suits") or (["tidy"] if report.get("layered") else [])
            self._button.hidden = not offers or self._is_lesson
            if offers:
                self._button.value = offers[0]
                self._button.textContent, self._button.title = _OFFERS[offers[0]]
            self._show_style()
