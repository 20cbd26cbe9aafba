"""From an instance to a result, in stages, so that a verdict never waits for what follows it."""

from windrose_core.pipeline.pictures import best_drawing, draw_anyway, explain, restyle, with_close_ups, with_crossings
from windrose_core.pipeline.repairing import repair
from windrose_core.pipeline.stages import Pause, Wishes, present, stages
from windrose_core.pipeline.verdict import OUT_OF_TIME, decide, solve

__all__ = [
    "OUT_OF_TIME", "Pause", "Wishes", "best_drawing", "decide", "draw_anyway", "explain", "present", "repair",
    "restyle", "solve", "stages", "with_close_ups", "with_crossings",
]  # fmt: skip
