"""The drafts in the browser's storage. autosave.py decides what goes into them.

A draft is stored under "windrose.draft.<name>" as {"version": 1, "time": ISO 8601, "state": {...}}, and may add:

    untouched   true while its graph is still that of a file, and so exists elsewhere
    writer      a name for the visit that last changed it
    revision    how often it has changed
"""

import json

from web.page.model.long_texts import is_handle, length_of
from web.shared.state import compacted, completed, content

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from web.shared.state import State

PREFIX = "windrose.draft."
VERSION = 1
MOST_UNTOUCHED = 12  # drafts; typed work has no such limit
_MOST_STORED = 5_300_000  # characters; no browser's storage holds more


class Draft:
    def __init__(
        self, name: str, time: str, state: "State", untouched: bool = False, writer: str = "", revision: int = 0
    ) -> None:
        self.name, self.time, self.state, self.untouched = name, time, state, untouched
        self.writer, self.revision = writer, revision

    @property
    def mark(self) -> str:
        """What a history entry holds to find this draft again."""
        return f"{self.name} {self.writer}".strip()

    @property
    def title(self) -> str:
        if is_handle(self.state["text"]):
            return str(self.state["filename"] or "A large graph")
        lines = [line.strip("# \t") for line in self.state["text"][:400].split("\n")]
        return str(self.state["filename"] or " · ".join([line for line in lines if line])[:60])


class Drafts:
    """`storage` is that of web/page/storage.js."""

    def __init__(self, storage: "Any") -> None:
        self._storage = storage

    def read(self, name: str) -> "Draft | None":
        try:
            stored = json.loads(self._storage.read(PREFIX + name))
            if stored["version"] == VERSION:
                state, untouched = completed(stored["state"]), stored.get("untouched") is True
                writer, revision = str(stored.get("writer", "")), int(stored.get("revision", 0))
                return Draft(name, str(stored["time"]), state, untouched, writer, revision)
        except (KeyError, TypeError, ValueError):
            pass
        return None

    def marked(self, mark: str, has_address: bool) -> "Draft | None":
        """A history entry's draft. If another tab has edited that since, the entry's address is nearer to it."""
        draft = self.read(mark.split(" ")[0])
        return draft if draft and (draft.mark == mark or not has_address) else None

    def holds(self, draft: Draft) -> bool:
        """Whether it is stored, and nobody has changed it."""
        stored = self.read(draft.name)
        return stored is not None and (stored.writer, stored.revision) == (draft.writer, draft.revision)

    def all_like(self, state: "State") -> "list[Draft]":
        return [each for each in self.newest_first() if content(each.state) == content(state)]

    def remove(self, draft: Draft) -> None:
        self._storage.remove(PREFIX + draft.name)

    def newest_first(self) -> "list[Draft]":
        found = [self.read(name) for name in self._names()]
        return sorted([draft for draft in found if draft], key=lambda draft: draft.time, reverse=True)

    def save(self, draft: Draft) -> "list[Draft] | None":
        """The typed work that had to make room for it, or None if it could not be saved."""
        is_new = draft.name not in self._names()
        if not self._write(draft):
            return self._make_room(draft)
        if is_new and draft.untouched:
            for old in [each for each in self.newest_first() if each.untouched][MOST_UNTOUCHED:]:
                self.remove(old)
        return []

    def _make_room(self, draft: Draft) -> "list[Draft] | None":
        """Untouched drafts go first, and typed work only for other typed work. If that is in vain, all come back."""
        if length_of(draft.state["text"]) > _MOST_STORED:
            return None
        others = [each for each in reversed(self.newest_first()) if each.name != draft.name]
        spare = [each for each in others if each.untouched]
        spare += [each for each in others if not (each.untouched or draft.untouched)]
        for count, old in enumerate(spare, 1):
            self.remove(old)
            if self._write(draft):
                return [each for each in spare[:count][::-1] if not self._write(each) and not each.untouched]
        for old in spare:
            self._write(old)
        return None

    def _write(self, draft: Draft) -> bool:
        stored = {"version": VERSION, "time": draft.time, "state": compacted(draft.state)}
        stored.update({"writer": draft.writer, "revision": draft.revision})
        if draft.untouched:
            stored["untouched"] = True
        return bool(self._storage.write(PREFIX + draft.name, json.dumps(stored)))

    def _names(self) -> "list[str]":
        return [key[len(PREFIX) :] for key in json.loads(self._storage.keys()) if key.startswith(PREFIX)]
