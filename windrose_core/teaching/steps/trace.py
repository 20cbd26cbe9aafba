"""Watching the core at work. The steps follow one component: the one that fails, or else the largest."""

from copy import deepcopy
from dataclasses import dataclass, field

from windrose_core import pipeline
from windrose_core.instance import Instance
from windrose_core.model.clock import Clock, OutOfTime
from windrose_core.model.component import Component
from windrose_core.model.obstacle import Obstacle
from windrose_core.plane.darts import PlaneGraph
from windrose_core.result import Result


@dataclass(slots=True)
class Trace:
    component: Component = field(default_factory=Component)
    planes: dict[str, PlaneGraph] = field(default_factory=dict)  # by the observer's name for the stage
    obstacle: Obstacle | None = None

    def note_stage(self, component: Component, stage: str, plane: PlaneGraph) -> None:
        if component is self.component or len(component.edges) > len(self.component.edges):
            self.component, self.planes[stage] = component, deepcopy(plane)

    def note_refusal(self, component: Component, obstacle: Obstacle) -> None:
        self.component, self.planes, self.obstacle = component, {}, obstacle


def watch(instance: Instance, clock: Clock, keep_embedding: bool) -> tuple[Result, Trace]:
    trace = Trace()
    result = pipeline.solve(
        instance, clock, keep_embedding=keep_embedding, observer=trace.note_stage, refused=trace.note_refusal
    )
    if result.verdict == "unknown":
        raise OutOfTime
    return result, trace
