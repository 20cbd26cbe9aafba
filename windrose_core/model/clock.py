"""The time limit, and news of what a long run is doing."""

import math
from collections.abc import Callable, Generator
from time import monotonic
from typing import TypeVar

T = TypeVar("T")
Preview = TypeVar("Preview")
Shown = TypeVar("Shown")

# Work that pauses every few milliseconds, so that a caller can drop it for newer work.
Pausing = Generator[None, None, T]

DEFAULT_TIME_LIMIT = 30.0


class OutOfTime(Exception):
    """The time limit passed. It never means "no"."""


class Clock:
    def __init__(self, seconds: float | None = None, listener: Callable[[str], None] | None = None) -> None:
        self._deadline = math.inf if seconds is None else monotonic() + seconds
        self._listener = listener

    def remaining(self) -> float:
        return self._deadline - monotonic()

    def check(self) -> None:
        if monotonic() >= self._deadline:
            raise OutOfTime

    def report(self, activity: str) -> None:
        """Say in plain words what is going on, such as "Searching for an embedding"."""
        if self._listener:
            self._listener(activity)

    def within(self, seconds: float) -> "Clock":
        """A clock for one part of the work, which ends no later than this one."""
        return Clock(min(seconds, self.remaining()), self._listener)


def shown_as(
    work: Generator[Preview | None, None, T], show: Callable[[Preview], Shown]
) -> Generator[Shown | None, None, T]:
    """The same work, with each preview that it yields between its pauses passed through `show`."""
    while True:
        try:
            preview = next(work)
        except StopIteration as stop:
            value: T = stop.value
            return value
        yield None if preview is None else show(preview)


def finish(work: Generator[object, None, T]) -> T:
    """Run pausing work to its end."""
    while True:
        try:
            next(work)
        except StopIteration as stop:
            value: T = stop.value
            return value
