"""Timing, and the North DAGs."""

import gc
import json
import os
import resource
import subprocess
import sys
from dataclasses import replace
from functools import partial
from pathlib import Path

from windrose_core import pipeline, read
from windrose_core.model.clock import DEFAULT_TIME_LIMIT, Clock
from windrose_core.model.directions import NORTH


def seconds(work, runs=3):
    """CPU time, with that of child processes. It is the least of a few runs, since noise only ever adds time."""
    times = []
    for _ in range(runs):
        gc.collect()
        start = _cpu_time()
        work()
        times.append(_cpu_time() - start)
    return min(times)


def _cpu_time():
    usages = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(usage.ru_utime + usage.ru_stime for usage in usages)


def peak_megabytes():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def slowest_answer(instances):
    """The time to a verdict and its checked grid drawing, in words."""
    verdicts = set()

    def answer(instance):
        verdicts.add(pipeline.solve(instance, Clock(DEFAULT_TIME_LIMIT)).verdict)

    slowest = max(seconds(partial(answer, instance), runs=1) for instance in instances)
    return f"{slowest:.2f} s" + ", `unknown`" * ("unknown" in verdicts)


def north_dags():
    """The GraphML files in the folder that NORTH names, with every edge heading north. None if it is not set."""
    folder = os.environ.get("NORTH")
    paths = sorted(Path(folder).expanduser().rglob("g.*.graphml")) if folder else []
    if folder and not paths:
        sys.exit(f"{folder} holds none of the North DAGs, which have names like g.10.0.graphml.")
    return [replace(dag, edges=tuple(e._replace(direction=NORTH) for e in dag.edges)) for dag in map(read, paths)]


def in_fresh_process(module, *arguments):
    """What `python -m tests.benchmarks.MODULE` prints as JSON, free of this process's heap."""
    command = [sys.executable, "-m", f"tests.benchmarks.{module}", *map(str, arguments)]
    return json.loads(subprocess.check_output(command))
