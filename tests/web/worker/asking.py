from web.shared.state import completed
from web.worker import drawing, files, rewriting, steering  # noqa: F401 (they register their jobs)
from web.worker.jobs import JOBS
from web.worker.session import Session
from windrose_core.model.clock import Clock


def replies(kind, state, session=None, **request):
    state = completed({"text": state} if isinstance(state, str) else state)
    steps = JOBS[kind](session or Session(), {"state": state, **request}, Clock(30))
    return [step for step in steps if isinstance(step, dict)]
