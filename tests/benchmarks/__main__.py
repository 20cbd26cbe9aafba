"""`make bench` prints the tables of docs/benchmarks.md. Name some of the parts to run only those."""

import os
import platform
import sys
from importlib import import_module

PARTS = ("peers", "scaling", "answers", "page")

print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores")
for part in sys.argv[1:] or PARTS:
    if part not in PARTS:
        sys.exit(f"The parts are {', '.join(PARTS)}.")
    print(f"\n## {part.capitalize()}\n\n| work | goal | measured |\n| --- | --- | --- |")
    for row in import_module(f"tests.benchmarks.{part}").measure():
        print(f"| {' | '.join(row)} |", flush=True)
