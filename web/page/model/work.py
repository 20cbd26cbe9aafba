"""One piece of work: a graph from the moment that it is opened, through all of its edits.

The rule of saving is that a draft or an attempt is replaced only by the user's own edit of that same work. So every
step of the history knows its work, and autosave.py and attempts.py never write one work's state in another's place.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from web.page.model.drafts import Draft
    from web.shared.state import State


class Work:
    """`source` says where it was opened from, such as "link" or "file". It is empty for what was typed or pasted."""

    def __init__(self, origin: "State", source: str = "", draft: "Draft | None" = None) -> None:
        self.origin, self.source = origin, source
        self.draft = draft  # as this work last read or wrote it
        self.is_resumed = draft is not None and not draft.untouched  # its origin exists only in its draft
        self.is_copy = bool(source) and not self.is_resumed  # its origin exists elsewhere too
        self.last_edit = origin  # Undo does not move it
