"""The examples whose point takes several drawings side by side."""

from dataclasses import replace

from windrose_core import pipeline
from windrose_core.errors import Defect
from windrose_core.geometry.check import Fault, find_fault
from windrose_core.instance import Instance
from windrose_core.model.answer import Style
from windrose_core.model.clock import Clock, finish
from windrose_core.model.directions import EAST, NORTH
from windrose_core.model.drawing import Drawing, given_drawing
from windrose_core.place.transform import Transform
from windrose_core.render import Options, Scene
from windrose_core.render.graph.figure import figure_of, fitted_transform
from windrose_core.render.notes.angles import angle_categories
from windrose_core.render.notes.grid import add_grid
from windrose_core.render.scene import Paint, Polygon
from windrose_core.teaching.gallery.bimonotone import SOUTH_TO_NORTH, WEST_TO_EAST, find_bimonotone_fault
from windrose_core.teaching.gallery.nested import box_area, cells_needed
from windrose_core.teaching.gallery.texts import graph_of
from windrose_core.teaching.steps.dags import dag_panel, oriented
from windrose_core.teaching.steps.labelling import AMBIGUOUS, add_large_angle, astray_marks
from windrose_core.teaching.steps.panels import Subfigure

_SIDE = 380  # pixels, of a panel that must not grow with its contents


def two_embeddings(instance: Instance, options: Options) -> list[Subfigure]:
    free = _unplaced(instance.with_free_embedding())
    return [
        _panel("The given embedding", "The dashed edge misses its quadrant", instance, _sketch(instance), options),
        _panel("Another embedding", "Every edge keeps its quadrant", free, _drawn(free), options),
    ]


def two_assignments(instance: Instance, options: Options) -> list[Subfigure]:
    return [
        _assignment("c gives its 360° to the inner face", instance, options),
        _assignment("b gives its 360° to the inner face", graph_of("cycle-other-way"), options),
    ]


def two_upward_drawings(instance: Instance, options: Options) -> list[Subfigure]:
    panels = [_panel("Both at once", "Two edges must cross", instance, _sketch(instance), options)]
    for half_plane in NORTH, EAST:
        dag = oriented(_unplaced(instance), half_plane)
        panels.append(dag_panel(dag, _drawn(dag), options, half_plane)._replace(detail="No edges cross"))
    return panels


def two_areas(instance: Instance, options: Options) -> list[Subfigure]:
    straight, grid = _drawn(instance, "straight"), _drawn(instance, "grid")
    options = replace(options, labels=False, arrowheads=False)
    least = f"No straight drawing has less than {4 ** (len(instance.vertices) // 3 - 1):,}"
    bends = f"{sum(map(len, grid.bends))} bends"
    return [
        _boxed(f"Straight: area {cells_needed(instance, straight):,}", least, instance, straight, options),
        _boxed(f"Grid: area {int(box_area(grid)):,}", bends, instance, grid, replace(options, grid=True)),
    ]


def two_orders(instance: Instance, options: Options) -> list[Subfigure]:
    drawing = _drawn(instance)
    return [
        dag_panel(instance, drawing, options, NORTH)._replace(heading="↑ Spicier"),
        dag_panel(instance, drawing, options, EAST)._replace(heading="→ Dearer"),
    ]


def two_bimonotone_drawings(instance: Instance, options: Options) -> list[Subfigure]:
    versions = [
        ("With a–e above b", "Bends cannot be avoided", instance),
        ("With a–e below b", "The same two orders, drawn straight", graph_of("bimonotone-straight")),
    ]
    panels = []
    for heading, detail, version in versions:
        drawing = _sketch(version)
        _require_none(find_bimonotone_fault(version, drawing, WEST_TO_EAST, SOUTH_TO_NORTH))
        transform = Transform(size=13, decimals=0)
        panels.append(_panel(heading, detail, version, drawing, replace(options, grid=True), transform))
    return panels


def _panel(
    heading: str,
    detail: str,
    instance: Instance,
    drawing: Drawing,
    options: Options,
    transform: Transform | None = None,
) -> Subfigure:
    def draw(transform: Transform) -> Scene:
        figure = figure_of(instance, drawing, options, transform)
        if options.grid:
            add_grid(figure.scene, figure.pixels)
        return figure.draw(astray_marks(instance, drawing), {})

    return Subfigure(heading, transform or fitted_transform(instance, drawing, options), draw, detail)


def _boxed(heading: str, detail: str, instance: Instance, drawing: Drawing, options: Options) -> Subfigure:
    xs, ys = zip(*drawing.points)
    span = max(max(xs) - min(xs), max(ys) - min(ys))
    if options.grid:
        transform = Transform(size=_SIDE // span, decimals=0)
    else:
        transform = Transform(min(xs), max(ys), span, _SIDE).fine_enough_for(instance, drawing)
    return _panel(heading, detail, instance, drawing, options, transform)


def _assignment(heading: str, instance: Instance, options: Options) -> Subfigure:
    drawing = _sketch(instance)
    _require_none(find_fault(instance, drawing))
    large = [corner for corner, degrees in angle_categories(instance, drawing).items() if degrees == 360]

    def draw(transform: Transform) -> Scene:
        figure = figure_of(instance, drawing, options, transform)
        figure.scene.add("faces", [Polygon(figure.pixels, Paint(fill="wash"))])
        for corner in large:
            add_large_angle(figure, corner)
        return figure.draw({}, {instance.tails()[dart]: AMBIGUOUS for dart, _ in large})

    return Subfigure(heading, Transform(size=12, decimals=0), draw)


def _drawn(instance: Instance, style: Style = "tidy") -> Drawing:
    result = finish(pipeline.restyle(pipeline.solve(instance, Clock()), style, Clock()))
    if result.drawing is None or result.style != style:
        raise Defect(f"an example has no {style} drawing")
    return result.drawing


def _sketch(instance: Instance) -> Drawing:
    drawing = given_drawing(instance)
    assert drawing is not None
    return drawing


def _unplaced(instance: Instance) -> Instance:
    return replace(instance, vertices=tuple(replace(vertex, position=None) for vertex in instance.vertices))


def _require_none(fault: Fault | None) -> None:
    if fault:
        raise Defect(f"an example failed its check: {fault.message}")
