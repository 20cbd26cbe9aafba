"""The picture of a result."""

from functools import partial

from windrose_core.instance import Instance
from windrose_core.measure import measure
from windrose_core.model.answer import WITHOUT_BOXES, Answer
from windrose_core.model.collector import collector_paused
from windrose_core.model.directions import direction_in_words
from windrose_core.model.wording import counted, edge_in_words
from windrose_core.place import place
from windrose_core.place.transform import Transform
from windrose_core.render.graph.edges import shows_diagonals
from windrose_core.render.graph.figure import Figure
from windrose_core.render.notes.angles import Corner, angle_categories, mark_corners
from windrose_core.render.notes.annotation import Annotation, annotation_of
from windrose_core.render.notes.caption import add_caption, add_card, add_line_under, add_remark
from windrose_core.render.notes.grid import add_grid
from windrose_core.render.notes.legend import add_legend, add_line_key
from windrose_core.render.notes.refusal import with_close_ups
from windrose_core.render.options import Options
from windrose_core.render.scene import Scene

_MOST_DESCRIBED = 12  # edges that a description spells out


@collector_paused()
def build_scene(result: Answer, options: Options | None = None) -> Scene:
    options = options or Options()
    annotation, drawing = annotation_of(result), result.drawing or result.diagram
    if drawing is not None and drawing.points and result.verdict in ("yes", "no"):
        scene = _drawn(result, annotation, options)
    else:
        scene = Scene(Transform(), options)
        add_card(scene, annotation)
    scene.instance, scene.verdict = result.instance, result.verdict
    scene.title = ": ".join(filter(None, [result.instance.name, annotation.heading])) or "Windrose drawing"
    scene.description = _description(result.instance, annotation)
    return scene


def _drawn(result: Answer, annotation: Annotation, options: Options) -> Scene:
    figure = with_close_ups(result, options, partial(_figure, result, annotation, options))
    scene = figure.scene
    if result.has_crossings:
        scene.data = (("crossings", result.crossings or 0),)
    if options.grid:
        add_grid(scene, [*figure.pixels, *(bend for line in figure.lines for bend in line[1:-1])])
    if options.legend and shows_diagonals(figure.instance):
        add_legend(scene, None if options.grid else figure.occupancy)
    elif options.legend and not options.monochrome:
        add_line_key(scene, None if options.grid else figure.occupancy, figure.transit_lines)
    if left_out := sum(not placed.legible for some in figure.placement.texts for placed in some.values()):
        add_remark(scene, f"No room for {counted(left_out, 'label')}. Point at a vertex or an edge to read it.")
    if options.caption and annotation.heading:
        (add_line_under if result.has_crossings else add_caption)(scene, annotation)
    return scene


def _figure(result: Answer, annotation: Annotation, options: Options) -> Figure:
    loose = [index for index, mark in annotation.edges.items() if mark.dash and result.crossings is None]
    sizes, has_angles = result.sizes, options.angles and result.drawing is not None
    if sizes is None or sizes.lettering != options.lettering:
        sizes = measure(result.instance, options.lettering, may_box=result.style not in WITHOUT_BOXES)
    figure = Figure(place(result, sizes, loose, has_angles), options)
    if has_angles:
        darts = [2 * edge + end for edge in result.kept_edges for end in (0, 1)]
        categories = angle_categories(*result.checked_part).items()
        mark_corners(
            figure, {Corner(darts[dart], darts[other]): f"{degrees}°" for (dart, other), degrees in categories}
        )
    figure.draw(annotation.edges, annotation.vertices)
    return figure


def _description(instance: Instance, annotation: Annotation) -> str:
    vertices, edges = len(instance.vertices), len(instance.edges)
    size = f"{vertices:,} {'vertex' if vertices == 1 else 'vertices'} and {counted(edges, 'edge')}"
    if annotation.heading:
        return (
            f"{annotation.heading}. {annotation.detail} It has {size}."
            if annotation.detail
            else f"{annotation.heading}."
        )
    summary = f"A drawing of {size}, with north up. No edges cross, and each keeps to its compass direction."
    if not 0 < edges <= _MOST_DESCRIBED:
        return summary
    headings = (
        f"{edge_in_words(instance, i)}: {direction_in_words(e.direction)}" for i, e in enumerate(instance.edges)
    )
    return f"{summary} {'; '.join(headings)}."
