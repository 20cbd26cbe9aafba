"""The drafts, as the Open menu lists them."""

import js

from web.page.ui.dom import by_id, create
from web.shared.state import content

TYPE_CHECKING = False
if TYPE_CHECKING:
    from web.page.model.app import App
    from web.page.model.drafts import Draft, Drafts
    from web.page.ui.dom import Element, Event


class RecentWork:
    def __init__(self, app: "App", drafts: "Drafts") -> None:
        self._app, self._drafts = app, drafts
        by_id("open-menu").addEventListener("beforetoggle", lambda event: self._list())

    def _list(self) -> None:
        listing, seen = by_id("drafts"), {("", ""), content(self._app.state)}
        listing.replaceChildren()
        found = self._drafts.newest_first()
        for heading, untouched in ("Recent work", False), ("Opened lately", True):
            rows = []
            for draft in found:
                if draft.untouched == untouched and content(draft.state) not in seen:
                    seen.add(content(draft.state))
                    rows.append(self._row(draft))
            if rows:
                listing.append(create("h2", heading), *rows)

    def _row(self, draft: "Draft") -> "Element":
        row, opener, remover = create("p"), create("button", draft.title), create("button")
        kind = "Attempt · " if draft.state.get("attempt") else ""
        opener.append(create("small", kind + js.Date.new(draft.time).toLocaleString()))
        opener.addEventListener("click", lambda event: self._app.open(draft.state, "draft", draft))
        removed: list[Draft] = []

        def show() -> None:
            opener.disabled = bool(removed)
            remover.title = remover.ariaLabel = "Put back" if removed else "Remove"
            remover.innerHTML = f'<svg><use href="#i-{"undo" if removed else "close"}"/></svg>'

        def toggle(event: "Event") -> None:
            """The row stays while the menu is open, so that a slip can be taken back."""
            event.stopPropagation()
            if removed:
                removed[:] = [each for each in removed if self._drafts.save(each) is None]
            else:
                removed.extend(self._drafts.all_like(draft.state))  # the row stands for them all
                for each in removed:
                    self._drafts.remove(each)
            show()

        remover.addEventListener("click", toggle)
        show()
        row.append(opener, remover)
        return row
