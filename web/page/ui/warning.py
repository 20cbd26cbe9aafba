"""Warnings about work that is not safe. They stay, whatever is typed next, until they are closed."""

from web.page.ui.dom import by_id, create, on_click, show

TYPE_CHECKING = False
if TYPE_CHECKING:
    from web.page.model.app import App


def install(app: "App") -> None:
    app.on("warning", _add)
    on_click("warning-close", _close)


def _add(words: str) -> None:
    show("warning", True)
    if words not in by_id("warning-words").textContent:
        by_id("warning-words").append(create("span", words + " "))


def _close() -> None:
    show("warning", False)
    by_id("warning-words").replaceChildren()
