"""The picture of a result."""

from windrose_core.render.figure import Figure, frame_for
from windrose_core.render.frame import Frame
from windrose_core.render.options import Options
from windrose_core.render.scene import Scene
from windrose_core.result import Result


def build_scene(result: Result, options: Options | None = None) -> Scene:
    options = options or Options()
    drawing = result.drawing or result.diagram
    if drawing is None:
        scene = Scene(Frame(), options)
    else:
        frame = frame_for(result.instance, drawing, options).fine_enough_for(result.instance, drawing)
        scene = Figure(result.instance, drawing, options, frame).draw({}, {})
    scene.instance, scene.verdict = result.instance, result.verdict
    return scene
