"""Pictures of results: one scene, and a writer for each format."""

from windrose_core.model.answer import Answer
from windrose_core.render.options import Options
from windrose_core.render.picture import build_scene
from windrose_core.render.scene import Scene
from windrose_core.render.writers.svg import svg_tree, write_svg

__all__ = ["FORMATS", "Options", "Scene", "build_scene", "export", "svg_tree", "write", "write_svg"]

FORMATS = ("svg", "tikz", "ipe")


def export(result: Answer, format: str = "svg", options: Options | None = None) -> str:
    """The text of a file in one of FORMATS."""
    return write(build_scene(result, options), format)


def write(scene: Scene, format: str) -> str:
    if format not in FORMATS:
        raise ValueError(f"a picture's format is one of {', '.join(FORMATS)}, not {format!r}")
    # The page needs only SVG until someone exports, so the other writers load late.
    if format == "tikz":
        from windrose_core.render.writers.tikz import write_tikz

        return write_tikz(scene)
    if format == "ipe":
        from windrose_core.render.writers.ipe import write_ipe

        return write_ipe(scene)
    return write_svg(scene)
