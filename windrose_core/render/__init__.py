"""Pictures of results: one scene, and a writer for each format."""

from windrose_core.render.options import Options
from windrose_core.render.picture import build_scene
from windrose_core.render.scene import Scene
from windrose_core.render.svg import svg_tree, write_svg
from windrose_core.result import Result

__all__ = ["FORMATS", "Options", "Scene", "build_scene", "export", "svg_tree", "write", "write_svg"]

FORMATS = ("svg", "tikz", "ipe")


def export(result: Result, format: str = "svg", options: Options | None = None) -> str:
    """The text of a file in one of FORMATS."""
    return write(build_scene(result, options), format)


def write(scene: Scene, format: str) -> str:
    if format not in FORMATS:
        raise ValueError(f"a picture's format is one of {', '.join(FORMATS)}, not {format!r}")
    # The page needs only SVG until someone exports, so the other writers load late.
    if format == "tikz":
        from windrose_core.render.tikz import write_tikz

        return write_tikz(scene)
    if format == "ipe":
        from windrose_core.render.ipe import write_ipe

        return write_ipe(scene)
    return write_svg(scene)
