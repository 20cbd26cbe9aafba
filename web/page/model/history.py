"""Undo and redo, as one line of states, each with the work that it belongs to."""

from web.page.model.long_texts import is_handle, length_of
from web.page.model.work import Work

TYPE_CHECKING = False
if TYPE_CHECKING:
    from web.shared.state import State

MOST_STEPS = 500  # of undo
MOST_CHARACTERS = 50_000_000  # in all of them, which bounds the memory
BURST_SECONDS = 1.0  # keystrokes this close together are undone together


class History:
    def __init__(self, state: "State") -> None:
        self.state, self.work = state, Work(state, "example")
        self._past: list[tuple[State, Work]] = []
        self._future: list[tuple[State, Work]] = []
        self._burst = ""
        self._burst_time = 0.0

    @property
    def can_undo(self) -> bool:
        """Undo never leaves an exercise for another graph: students press it until the board is as it began."""
        if not self._past:
            return False
        return not (self.state.get("exercise") and self._past[-1][0]["text"] != self.state["text"])

    @property
    def can_redo(self) -> bool:
        return bool(self._future)

    def handles(self) -> "set[str]":
        """Those that any step needs."""
        steps = self._past + self._future
        steps.append((self.state, self.work))
        texts = [each["text"] for state, work in steps for each in (state, work.last_edit)]
        return {text for text in texts if is_handle(text)}

    def begin(self, work: Work) -> None:
        """Take another first step."""
        self.state, self.work = work.origin, work

    def record(self, state: "State", burst: str = "", time: float = 0.0, work: "Work | None" = None) -> bool:
        """Go on to a state, and say whether it differs. It is of the same work, unless another is given.

        Changes of one named burst, such as typing, make a single step until there is a pause.
        """
        if state == self.state:
            return False
        if work or not (burst and burst == self._burst and time - self._burst_time < BURST_SECONDS):
            self._past.append((self.state, self.work))
            self._forget_oldest()
        self.state, self.work, self._future = state, work or self.work, []
        self._burst, self._burst_time = burst, time
        return True

    def undo(self) -> bool:
        return self.can_undo and self._step(self._past, self._future)

    def redo(self) -> bool:
        return self._step(self._future, self._past)

    def _step(self, source: "list[tuple[State, Work]]", target: "list[tuple[State, Work]]") -> bool:
        if not source:
            return False
        target.append((self.state, self.work))
        self.state, self.work = source.pop()
        self._burst = ""
        return True

    def _forget_oldest(self) -> None:
        """The latest step stays, however large: opening a file must never lose what was there."""
        size = sum(length_of(state["text"]) for state, _ in self._past)
        while len(self._past) > MOST_STEPS or (size > MOST_CHARACTERS and len(self._past) > 1):
            size -= length_of(self._past.pop(0)[0]["text"])
