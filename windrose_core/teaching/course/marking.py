"""Marks for hand-ins. Each answer is checked afresh: nothing that a link says of its own success is believed."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from windrose_core.errors import InputError
from windrose_core.formats import link
from windrose_core.model.clock import Clock, OutOfTime
from windrose_core.model.wording import counted
from windrose_core.teaching.course.names import name_key
from windrose_core.teaching.course.tables import Entry, read_entries, tidied, write_table
from windrose_core.teaching.course.variants import identity
from windrose_core.teaching.exercise.judging import judge
from windrose_core.teaching.exercise.record import Record
from windrose_core.teaching.exercise.task import Task, task_in

Outcome = Literal["solved", "wrong", "untouched", "other task", "missing", "unreadable"]

_SECONDS_EACH = 10


class Mark(NamedTuple):
    name: str
    result: Outcome
    reason: str
    fragment: str = ""  # of the link, if it opens


class Key:
    """Who was given which task. Students go by their `name_key`."""

    def __init__(self, text: str) -> None:
        self.names: dict[str, str] = {}
        self.owners: dict[object, list[str]] = {}  # by the task's `identity`
        self.numbers: set[str] = set()  # the names that only count variants, which anyone may take
        for entry in read_entries(text):
            if not (entry.name and entry.links):
                raise InputError("Each row of the key needs a name and a link, under a heading “name”.", entry.line)
            try:
                state = link.decode(entry.links[0].partition("#")[2])
                task = task_in(state)
            except InputError as error:
                raise InputError(f"The key’s link for {entry.name} does not open. {error}", entry.line) from None
            if entry.name.isdecimal() and "student" not in state:
                self.numbers.add(entry.name)
            self.names.setdefault(name_key(entry.name), entry.name)
            self.owners.setdefault(identity(task), []).append(name_key(entry.name))
        if not self.names:
            raise InputError("The key has no rows. It is the table of names and links that making variants gave.")


def marks(hand_ins: str, key: Key | None = None) -> Iterator[Mark]:
    """One for each link and each row without one, in their order. Then those of the key who handed in nothing."""
    entries = read_entries(hand_ins)
    if not entries:
        raise InputError("There is no Windrose link in the hand-ins. Such a link has “#v1=” in it.")
    marker = _Marker(key)
    for entry in entries:
        for address in entry.links or [""]:
            yield marker.mark(entry, address.partition("#")[2])
    for student, name in key.names.items() if key else ():
        if student not in marker.seen:
            yield Mark(name, "missing", "Nothing was handed in.")


def marks_table(found: Iterable[Mark]) -> str:
    return write_table(("name", "result", "reason"), ((mark.name, mark.result, mark.reason) for mark in found))


class _Marker:
    def __init__(self, key: Key | None) -> None:
        self._key = key
        self.seen: set[str] = set()  # the key's students who have a mark
        self._first_with: dict[object, str] = {}  # who first handed in each drawing

    def mark(self, entry: Entry, fragment: str) -> Mark:
        name = ""
        try:
            state = link.decode(fragment) if fragment else {}
            signed = tidied(state["student"]) if isinstance(state.get("student"), str) else ""
            name, student = self._who(entry, signed)
            if not fragment:
                return Mark(name, "missing", "There is no link in this row.")
            result, reason = self._outcome(name, student, task_in(state), Record(state.get("attempt")))
            is_other = signed and name_key(signed) not in (name_key(name), student)
            return Mark(name, result, reason + f" It is signed {signed}." * bool(is_other), fragment)
        except InputError as error:
            reason = str(error)
        except OutOfTime:
            reason = f"Checking it took more than {_SECONDS_EACH} seconds."
        except Exception as error:  # one link must not cost the marks of the others
            reason = f"A defect in Windrose, not in the link: {error!r}"
        return Mark(name or self._who(entry, "")[0], "unreadable", reason)

    def _who(self, entry: Entry, signed: str) -> tuple[str, str | None]:
        """The name to show, and the key's student, who counts as seen from now on.

        What a platform says goes before what the student typed. Any cell may hold the key's name, such as an address.
        """
        known, numbers = (self._key.names, self._key.numbers) if self._key else ({}, set())
        spellings = [entry.name, *(cell for cell in entry.cells if cell not in numbers)]
        spellings += [] if entry.name else [signed]
        student = next((found for each in spellings if (found := name_key(each)) in known), None)
        self.seen.update([student] if student else [])
        name = entry.name or (known[student] if student else signed) or next(iter(entry.cells), f"Line {entry.line}")
        return name, student

    def _outcome(self, name: str, student: str | None, task: Task, record: Record) -> tuple[Outcome, str]:
        remarks = []
        if self._key:
            owners = self._key.owners.get(identity(task), [])
            if not owners:
                return "other task", "This task is not in the key."
            if not student and owners[0] in self._key.numbers:
                remarks.append(f"Variant {owners[0]}{', which was handed in before' * (owners[0] in self.seen)}.")
                self.seen.add(owners[0])
            elif student not in owners:
                unknown = "" if student else "This name is not in the key. "
                return "other task", f"{unknown}This task was given to {self._key.names[owners[0]]}."
        result, reason = _judged(task, record)
        # Two people do not place every vertex alike by chance. Labels and conflicts may well agree.
        if task.kind == "draw" and result == "solved" and record.claim is None:
            first = self._first_with.setdefault((identity(task), record.answer), name)
            remarks += [f"The drawing is the same as that of {first}."] * (name_key(first) != name_key(name))
        return result, " ".join([reason, *_help_used(record), *remarks])


def _judged(task: Task, record: Record) -> tuple[Outcome, str]:
    labelling = record.labelling(len(task.instance.edges))
    is_blank = not record.answer or (labelling is not None and set(labelling[1]) == {None})
    if is_blank and (record.claim is None or (task.kind == "conflict" and not record.claim)):
        return "untouched", "It holds the task, and no answer."
    feedback = judge(task, record, Clock(_SECONDS_EACH))
    claimed = "It claims that the task is impossible. " * (record.claim is not None and task.kind != "conflict")
    return "solved" if feedback.solved else "wrong", claimed + feedback.words


def _help_used(record: Record) -> Iterator[str]:
    if record.hints:
        yield f"{counted(record.hints, 'hint')} used."
    if record.revealed:
        yield "Reveal was used."
