"""What follows a "no": conflicts and repairs."""

from functools import partial

from tests.benchmarks.measuring import seconds
from tests.support.planted import planted, spoilt
from windrose_core import decide, pipeline
from windrose_core.model.clock import Clock


def measure():
    instances = (spoilt(planted(seed, 60, 2, shear=seed % 4)[0], seed, share=0.05) for seed in range(40))
    refusals = [result for result in map(decide, instances) if result.conflict]
    pipeline.repair(refusals[0].instance, Clock())  # loads the modules
    conflict = max(seconds(partial(pipeline.explain, r, Clock(), with_picture=False), runs=1) for r in refusals)
    repair = max(seconds(partial(pipeline.repair, r.instance, Clock()), runs=1) for r in refusals)
    among = f"the slowest of {len(refusals)} graphs of 60 vertices"
    yield f"a minimal conflict, {among}", f"{conflict:.2f} s"
    yield f"a repair proved minimal, {among}", f"{repair:.2f} s"
