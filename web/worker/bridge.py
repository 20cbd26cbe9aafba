"""The worker's end of the conversation with the page; web/page/model/client.py is the other.

A request is an `Envelope` with its job's own keys. The answers are
{type: "reply", id, ...}, {type: "activity", activity} and, last and always, {type: "done", id}.
"""

import asyncio
from collections.abc import Callable
from importlib import import_module
from time import monotonic

from web.worker.jobs import JOBS, Steps
from web.worker.messages import Envelope
from web.worker.session import Session
from windrose_core.errors import InputError
from windrose_core.model.clock import DEFAULT_TIME_LIMIT, Clock, OutOfTime

# Imported in turn, until one has registered the job.
JOB_MODULES = (
    "web.worker.drawing",
    "web.worker.files",
    "web.worker.rewriting",
    "web.worker.steering",
    "web.worker.embeds",
    "web.worker.teaching",
)
SLICE_SECONDS = 0.01

_session = Session()
_newest: dict[str, int | None] = {}  # by lane


async def handle(request: Envelope, post: Callable[[dict[str, object]], None]) -> None:
    number = _newest[request["lane"]] = request.get("id")
    if number is None:
        return
    await asyncio.sleep(0)  # of several requests that have queued up, only the last need start
    if _is_wanted(request):
        await _run(request, post)
    post({"type": "done", "id": number})


def _is_wanted(request: Envelope) -> bool:
    return _newest[request["lane"]] == request["id"]


async def _run(request: Envelope, post: Callable[[dict[str, object]], None]) -> None:
    clock = Clock(DEFAULT_TIME_LIMIT, lambda activity: post({"type": "activity", "activity": activity}))
    paused_at = monotonic()
    for step in _steps(request, clock):
        if isinstance(step, dict):
            post({**step, "type": "reply", "id": request["id"]})
        elif step or monotonic() - paused_at > SLICE_SECONDS:
            await asyncio.sleep(step or 0)
            paused_at = monotonic()
            if not _is_wanted(request):
                return


def _steps(request: Envelope, clock: Clock) -> Steps[dict[str, object]]:
    for module in JOB_MODULES:
        if request["kind"] not in JOBS:
            import_module(module)
    try:
        yield from JOBS[request["kind"]](_session, request, clock)
    except InputError as error:
        yield {"failure": str(error), "line": error.line, "column": error.column}
    except OutOfTime:
        yield {"failure": f"No answer was found in {DEFAULT_TIME_LIMIT:.0f} seconds."}
