"""The picture of a result."""

from dataclasses import asdict, replace
from functools import partial

from windrose_core.measure import measure
from windrose_core.measure.text import wrap
from windrose_core.model.answer import WITHOUT_BOXES, Answer
from windrose_core.model.collector import collector_paused
from windrose_core.model.directions import direction_in_words
from windrose_core.model.wording import counted, edge_in_words
from windrose_core.place import place
from windrose_core.place.transform import Transform
from windrose_core.render.graph.edges import shows_diagonals
from windrose_core.render.graph.figure import Figure
from windrose_core.render.graph.marks import TURNED_EDGE
from windrose_core.render.notes.angles import Corner, angle_categories, mark_corners
from windrose_core.render.notes.annotation import Annotation, annotation_of
from windrose_core.render.notes.caption import add_caption, add_card, add_line_under, add_remark, add_title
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
    if drawing is not None and drawing.points and drawing.routes is not None:
        annotation = Annotation(edges={change.edge: TURNED_EDGE for change in result.changes or ()})
        scene = _drawn(result, annotation, replace(options, angles=False))
    elif drawing is not None and drawing.points and result.verdict in ("yes", "no"):
        scene = _drawn(result, annotation, options)
    else:
        scene = Scene(Transform(), options)
        add_card(scene, annotation)
    scene.instance, scene.verdict = result.instance, result.verdict
    scene.settings = (
        ("style", result.style or "tidy"),
        ("crossings", result.crossings is not None),
        ("drawAnyway", bool(result.set_aside)),
        *((name, value) for name, value in asdict(options).items() if type(value) is bool and name != "background"),
    )
    scene.title = (
        ": ".join(filter(None, [result.instance.title or result.instance.name, annotation.heading]))
        or "Windrose drawing"
    )
    scene.description = _description(result, annotation)
    return scene


def _drawn(result: Answer, annotation: Annotation, options: Options) -> Scene:
    figure = with_close_ups(result, options, partial(_figure, result, annotation, options))
    scene = figure.scene
    options = replace(options, legend=scene.options.legend)  # a small pane has no room for it
    if figure.placement.is_layered:
        scene.data = (("style", "layered"), ("crossings", result.crossings or 0))
    elif result.has_crossings:
        scene.data = (("crossings", result.crossings or 0),)
    as_map = figure.placement.sizes.map
    if as_map and as_map.has_rooms:
        from windrose_core.render.notes.paper import add_paper

        add_paper(scene, figure.pixels[0], as_map.unit)
    elif options.grid:
        add_grid(scene, [*figure.pixels, *(bend for line in figure.lines for bend in line[1:-1])])
    if options.legend and not as_map and shows_diagonals(figure.instance, figure.placement.is_layered):
        add_legend(scene, None if options.grid else figure.occupancy)
    elif options.legend and not options.monochrome:
        add_line_key(scene, None if options.grid else figure.occupancy, figure.transit_lines)
    if options.labels and (title := result.instance.title or (as_map and result.instance.name)):
        add_title(scene, title, is_poster=bool(as_map))
    if frameless := [
        g.label or g.name
        for i, g in enumerate(figure.instance.groups)
        if not (g.hidden or i in figure.placement.frames)
    ]:
        add_remark(scene, _without_frames(frameless))
    if left_out := sum(not placed.legible for some in figure.placement.texts for placed in some.values()):
        add_remark(scene, f"No room for {counted(left_out, 'label')}. Point at a vertex or an edge to read it.")
    if options.caption and annotation.heading:
        (add_line_under if result.has_crossings else add_caption)(scene, annotation)
    return scene


def _without_frames(names: list[str]) -> str:
    which = f"“{wrap(names[0], 16, 1)[0]}”" if len(names) == 1 and names[0].strip() else counted(len(names), "group")
    return f"No frame for {which}: other vertices are in the way."


def _figure(result: Answer, annotation: Annotation, options: Options) -> Figure:
    loose = [index for index, mark in annotation.edges.items() if mark.dash and result.crossings is None]
    sizes, has_angles = result.sizes, options.angles and result.drawing is not None
    is_layered = result.drawing is not None and result.drawing.routes is not None
    if result.style == "schematic":
        from windrose_core.measure.maps import measure_map

        sizes = measure_map(result.instance, options.lettering)
    elif sizes is None or sizes.lettering != options.lettering:
        sizes = measure(result.instance, options.lettering, result.style not in WITHOUT_BOXES, outlined=is_layered)
        if is_layered and result.sizes:  # its routes end at the outlines that it was laid out for
            kept = zip(sizes.vertices, result.sizes.vertices)
            sizes = sizes._replace(vertices=[new._replace(outline=old.outline) for new, old in kept])
    figure = Figure(place(result, sizes, loose, has_angles), options)
    if has_angles:
        darts = [2 * edge + end for edge in result.kept_edges for end in (0, 1)]
        categories = angle_categories(*result.checked_part).items()
        mark_corners(
            figure, {Corner(darts[dart], darts[other]): f"{degrees}°" for (dart, other), degrees in categories}
        )
    figure.draw(annotation.edges, annotation.vertices)
    return figure


def _description(result: Answer, annotation: Annotation) -> str:
    instance = result.instance
    vertices, edges = len(instance.vertices), len(instance.edges)
    size = f"{vertices:,} {'vertex' if vertices == 1 else 'vertices'} and {counted(edges, 'edge')}"
    if result.drawing and result.drawing.routes is not None:
        shown = counted(sum(not edge.hidden for edge in instance.as_written), "edge")
        crossings = counted(result.crossings, "crossing") if result.crossings else "no crossings"
        return f"A diagram of {counted(vertices, 'vertex', 'vertices')} and {shown}, with {crossings}."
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
