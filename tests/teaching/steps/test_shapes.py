import pytest

from windrose_core import parse
from windrose_core.model.clock import Clock, finish
from windrose_core.render import Options
from windrose_core.render.scene import Outlined, primitives
from windrose_core.teaching.steps import walk_through


@pytest.mark.parametrize("shape", ["", "Programming shape box"])
def test_vertices_keep_their_shape_from_step_to_step(shape):
    instance = parse(f"Programming -> Algorithms S\nProgramming -> Databases S\n{shape}")
    scenes = [step.scene(Options()) for step in finish(walk_through(instance, Clock()))]
    assert len(scenes) == 10
    assert not any(isinstance(shape, Outlined) for scene in scenes for shape in primitives(scene.layers["vertices"]))
