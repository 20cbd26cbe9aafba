"""Timing, and the rows that a benchmark reports: the work, its goal, and what was measured."""

import gc
import json
import subprocess
import sys
from pathlib import Path
from time import perf_counter

from windrose_core import parse

CASES = Path(__file__).resolve().parents[3] / "shared" / "cases"


def seconds(work, runs=3):
    """The fastest of a few runs, since noise only ever adds time."""
    times = []
    for _ in range(runs):
        gc.collect()
        start = perf_counter()
        work()
        times.append(perf_counter() - start)
    return min(times)


def reference_cases(name):
    """The instances of a case file that lies beside the checkout; none if it is not there."""
    path = CASES / f"{name}.jsonl"
    return [parse(line) for line in path.read_text().splitlines()] if path.exists() else []


def in_fresh_process(module, *arguments):
    """What `python -m tests.benchmarks.MODULE` prints as JSON, free of this process's heap."""
    command = [sys.executable, "-m", f"tests.benchmarks.{module}", *map(str, arguments)]
    return json.loads(subprocess.check_output(command))
