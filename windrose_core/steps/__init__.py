"""The algorithm's run on one graph, stage by stage, each with a picture and two sentences."""

from windrose_core.steps.step import STEP_TITLES, Step
from windrose_core.steps.walk import walk_through

__all__ = ["STEP_TITLES", "Step", "walk_through"]
