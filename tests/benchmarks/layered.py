"""The layered style: the time to the SVG, and the memory. DIAGRAMS may name a folder of DOT and Mermaid files."""

import json
import os
import sys
from functools import partial
from pathlib import Path
from statistics import median

from tests.benchmarks.measuring import in_fresh_process, peak_megabytes, seconds
from tests.support.diagrams import diagram
from windrose_core import draw, read


def measure():
    folder = os.environ.get("DIAGRAMS")
    for suffix, name in ((".dot", "DOT"), (".mmd", "Mermaid")) if folder else ():
        if paths := sorted(Path(folder).expanduser().glob(f"*{suffix}")):
            yield f"{len(paths)} {name} files", _times(map(read, paths))
    yield "20 random diagrams of 10 to 48 vertices", _times(diagram(seed, 10 + 2 * seed) for seed in range(20))
    for work, *options in ("no groups or directions", 0, 0), ("groups, a quarter of the edges steered", 0.25, 1):
        time, megabytes = in_fresh_process("layered", *options)
        yield f"500 vertices and 700 edges, {work}", f"{time:.1f} s; {megabytes:.0f} MB"


def _times(instances):
    times = [seconds(partial(_picture, instance), runs=1) for instance in instances]
    return f"{median(times):.2f} s at the median, {max(times):.1f} s at worst"


def _picture(instance):
    return draw(instance, "layered").to_svg()


if __name__ == "__main__":
    large = diagram(1, 500, stated=float(sys.argv[1]), grouped=sys.argv[2] == "1")
    time = seconds(partial(_picture, large), runs=1)
    print(json.dumps([time, peak_megabytes()]))
