"""What a job of the worker is, and how one is registered.

A job is a generator function of the session, the request and a clock. It yields a dict to reply, None to let
newer requests in, or a number of seconds to wait for one. At each yield it may be dropped.
"""

from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from web.worker.messages import Failure
from web.worker.session import Session
from windrose_core.model.clock import Clock
from windrose_core.pipeline import Pause

Reply = TypeVar("Reply")
Steps = Iterator[Reply | Failure | Pause]
Job = TypeVar("Job", bound=Callable[[Session, Any, Clock], Steps[Any]])

JOBS: dict[str, Callable[[Session, Any, Clock], Steps[Any]]] = {}


def job(kind: str) -> Callable[[Job], Job]:
    def register(function: Job) -> Job:
        JOBS[kind] = function
        return function

    return register
