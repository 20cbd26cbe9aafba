"""Large graphs whose embedding is given, and the shapes that make a careless method quadratic."""

import json
import sys

from tests.benchmarks.measuring import in_fresh_process, peak_megabytes, seconds, slowest_answer
from tests.support.planted import planted
from tests.support.shapes import SHAPES, with_rotations_only
from windrose_core import draw


def measure():
    (small, _), (large, megabytes) = (in_fresh_process("scaling", size) for size in (10_000, 100_000))
    yield "planted, 10,000 vertices", f"{small:.2f} s"
    yield "planted, 100,000 vertices", f"{large:.1f} s, which is {large / small:.1f}× that; {megabytes:.0f} MB"
    yield (
        f"the slowest of the {len(SHAPES)} shapes, 10,000 vertices, outer face free",
        slowest_answer(with_rotations_only(shape(10_000)) for shape in SHAPES),
    )


if __name__ == "__main__":
    size = int(sys.argv[1])
    embedded = planted(1, size, embedded=True)[0]
    taken = seconds(lambda: draw(embedded, "grid", time_limit=None), runs=3 if size < 50_000 else 1)
    print(json.dumps([taken, peak_megabytes()]))
