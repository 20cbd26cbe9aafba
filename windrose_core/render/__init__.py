"""Pictures of results: one scene, and a writer for each format."""

from windrose_core.render.options import Options
from windrose_core.render.picture import build_scene
from windrose_core.render.scene import Scene
from windrose_core.render.svg import svg_tree, write_svg
from windrose_core.result import Result

__all__ = ["FORMATS", "Options", "Scene", "build_scene", "export", "svg_tree", "write_svg"]

FORMATS = ("svg",)


def export(result: Result, format: str = "svg", options: Options | None = None) -> str:
    """The text of a file in one of FORMATS."""
    if format not in FORMATS:
        raise ValueError(f"a picture's format is one of {', '.join(FORMATS)}, not {format!r}")
    return write_svg(build_scene(result, options))
