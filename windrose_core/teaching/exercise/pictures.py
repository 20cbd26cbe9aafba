"""Pictures of a task, of an attempt at it and of its solution: for sheets, downloads, embeds and marking."""

import cmath
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from windrose_core import pipeline
from windrose_core.geometry.faults import find_faults
from windrose_core.geometry.floats import offset_from_segment
from windrose_core.geometry.pixels import along
from windrose_core.instance import Edge, Instance, Vertex
from windrose_core.measure.dimensions import TAG_TYPE
from windrose_core.measure.text import MIDDLE, in_english_order, text_width, wrap
from windrose_core.model.clock import Clock, OutOfTime
from windrose_core.model.directions import direction_name
from windrose_core.model.drawing import Drawing
from windrose_core.model.wording import edge_in_words, listing
from windrose_core.plane.darts import LARGE
from windrose_core.render import Options, Scene, build_scene
from windrose_core.render.graph.figure import Figure, figure_of, fitted_transform
from windrose_core.render.graph.marks import ASTRAY_EDGE, CONFLICT_EDGE, EdgeMark
from windrose_core.render.notes.angles import Corner, mark_corners
from windrose_core.render.notes.annotation import Annotation
from windrose_core.render.notes.caption import add_caption
from windrose_core.render.notes.legend import add_legend
from windrose_core.render.scene import Paint, Polygon, Text
from windrose_core.teaching.exercise.claims import a_minimal_conflict
from windrose_core.teaching.exercise.judging import drawing_in, plane_for
from windrose_core.teaching.exercise.labelling import Labels, PlaneTask
from windrose_core.teaching.exercise.record import SIDE, Record
from windrose_core.teaching.exercise.start import drawing_for_paper, neutral_drawing, rules_of, starting_drawing
from windrose_core.teaching.exercise.task import ASKS, TITLES, Task

_UNMARKED = EdgeMark(colour="muted", width=1.4)  # a hue would tell the quadrant that it lies in, not the one it needs
_ROOM_FOR_TAGS = 1.25  # times the usual size
_RULE_SIZE = 15  # pixels of type
_SHORTEST_RULE_LINE = 28  # ems
_SHARES = (0.5, 0.43, 0.57, 0.36, 0.64, 0.29, 0.71, 0.22)  # where along its edge a tag may lie
_CLEAR = 20  # pixels from a tag's centre, beyond which another thing does not matter


def task_scene(task: Task, record: Record, options: Options, clock: Clock, *, is_printed: bool = False) -> Scene:
    """The task with the record's answer, if it has one. It tells nothing that the record does not."""
    marks = dict.fromkeys((edge for edge in record.claim or () if edge < len(task.instance.edges)), CONFLICT_EDGE)
    if task.is_labelling:
        plane = plane_for(task, record, clock)
        labelling = record.labelling(len(task.instance.edges))
        labels = labelling[1] if labelling and labelling[0] == str(plane) else [None] * len(plane.tail)
        if task.kind == "large-angles":
            labels = [label if known is None else known for known, label in zip(plane.forced_labels(), labels)]
        scene = _labelled(plane, labels, marks, options, clock)
    else:
        drawing = _drawing_in(task.instance, record)
        if drawing and record.claim is None:
            marks = dict.fromkeys(find_faults(task.instance, drawing).astray, ASTRAY_EDGE)
        if drawing is None:
            drawing = drawing_for_paper(task.instance, clock) if is_printed else starting_drawing(task.instance, SIDE)
        scene = _drawn(_tagged(task.instance, drawing, marks, options), marks)
    scene.instance = as_attempted(task, record, clock)
    rules = [] if task.is_labelling or is_printed else rules_of(task.instance)  # a sheet has them in its text
    _add_rules(scene, rules)
    _add_words(scene, TITLES[task.kind], ASKS[task.kind])
    scene.description = " ".join([scene.description, *rules])
    return scene


def solution_of(task: Task, record: Record, options: Options, clock: Clock) -> tuple[Scene, str]:
    """One right answer, and the words for it. A labelling is of the embedding that the record is for."""
    plane = plane_for(task, record, clock) if task.is_labelling else None
    instance = plane.instance if plane else task.instance
    if conflict := a_minimal_conflict(instance, clock):
        claim = Record(record.answer if plane else "")
        claim.claim = list(conflict.edges)
        names = listing([edge_in_words(instance, edge) for edge in conflict.edges])
        words = f"It cannot be drawn. One minimal conflict is {names}. {conflict.reason}"
        return task_scene(task, claim, replace(options, caption=False), clock, is_printed=True), words
    if plane:
        labels = plane.solution(clock) or []
        large = [plane.corner_in_words(c) for c, label in enumerate(labels) if label == LARGE and plane.next[c] != c]
        words = f"One solution has its large angles {'; '.join(each.rstrip(',') for each in large)}."
        return _labelled(plane, labels, {}, options, clock), words if large else "The directions fix every angle."
    result = pipeline.present(pipeline.solve(_bare(instance), clock), pipeline.Wishes(), clock)
    if result.drawing is None:
        raise OutOfTime
    return build_scene(
        result, replace(options, caption=False, legend=False)
    ), "It can be drawn, for instance like this."


def solution_scene(task: Task, record: Record, options: Options, clock: Clock) -> Scene:
    scene, words = solution_of(task, record, replace(options, caption=False, legend=False), clock)
    scene.options = options
    _add_words(scene, f"{TITLES[task.kind]}: a solution", words)
    return scene


def as_attempted(task: Task, record: Record, clock: Clock) -> Instance:
    """The task's graph, with an attempted drawing as its positions and bends."""
    instance = _bare(plane_for(task, record, clock).instance if task.is_labelling else task.instance)
    drawing = _drawing_in(instance, record)
    if drawing is None:
        return instance
    vertices = tuple(replace(vertex, position=at) for vertex, at in zip(instance.vertices, drawing.points))
    edges = tuple(edge._replace(bends=bends) for edge, bends in zip(instance.edges, drawing.bends))
    return replace(instance, vertices=vertices, edges=edges)


def _bare(instance: Instance) -> Instance:
    """What the board shows of it."""
    vertices = tuple(
        Vertex(vertex.name, vertex.label or None, rotation=vertex.rotation) for vertex in instance.vertices
    )
    edges = tuple(Edge(*edge.ends, edge.direction) for edge in instance.edges)
    return Instance(vertices, edges, instance.outer, instance.name)


def _drawing_in(instance: Instance, record: Record) -> Drawing | None:
    return drawing_in(instance, record) if record.positions(len(instance.vertices), len(instance.edges)) else None


def _labelled(plane: PlaneTask, labels: Labels, marks: Mapping[int, EdgeMark], options: Options, clock: Clock) -> Scene:
    figure = _tagged(plane.instance, neutral_drawing(plane, clock), marks, replace(options, angles=True))
    forced = plane.forced_labels()
    for is_open, colour in (True, "accent"), (False, "ink"):
        texts = {
            Corner(corner, plane.next[corner]): f"{90 * label}°"
            for corner, label in enumerate(labels)
            if label is not None and (forced[corner] is None) == is_open
        }
        mark_corners(figure, texts, colour)
    return _drawn(figure, marks)


def _tagged(instance: Instance, drawing: Drawing, marks: Mapping[int, EdgeMark], options: Options) -> Figure:
    """Each tag lies on its edge, as on the board. Beside it, among crossings, it could be taken for another's."""
    instance, options = _bare(instance), replace(options, labels=True, arrowheads=True, rounded=False)
    spread = 1 if options.angles else _ROOM_FOR_TAGS  # the room for angles is enough for tags too
    figure = figure_of(instance, drawing, options, fitted_transform(instance, drawing, options, spread))
    lines = [[complex(*pixel) for pixel in line] for line in figure.lines]
    taken = [complex(*pixel) for pixel in figure.pixels]
    for index, edge in enumerate(instance.edges):
        others = [segment for other, line in enumerate(lines) if other != index for segment in pairwise(line)]
        places = (complex(*along(figure.lines[index], share)[0]) for share in _SHARES)
        taken.append(at := max(places, key=lambda place: _clearance(place, others, taken)))
        _add_tag(figure, at, direction_name(edge.direction), marks.get(index, _UNMARKED).colour or "muted")
    return figure


def _clearance(place: complex, segments: Sequence[tuple[complex, complex]], centres: Sequence[complex]) -> float:
    to_edges = (abs(offset_from_segment(place, *segment)) for segment in segments)
    return min(_CLEAR, *to_edges, *((abs(place - centre) - 12) / 1.2 for centre in centres))


def _add_tag(figure: Figure, at: complex, text: str, colour: str) -> None:
    radius = 0.7 * TAG_TYPE
    straight = max(text_width(text, bold=True) * TAG_TYPE / 2 - 0.45 * radius, 0)
    ends = (
        at + side * (straight + cmath.rect(radius, turn * math.pi / 8)) for side in (1, -1) for turn in range(-4, 5)
    )
    outline = [(round(point.real, 1), round(point.imag, 1)) for point in ends]
    words = Text((round(at.real, 1), round(at.imag + MIDDLE * TAG_TYPE, 1)), text, TAG_TYPE, bold=True, role="tag")
    figure.scene.add("notes", [Polygon(outline, Paint(colour, "paper"), "tag"), words])
    figure.occupancy.add((at.real - straight - radius, at.imag - radius, at.real + straight + radius, at.imag + radius))


def _drawn(figure: Figure, marks: Mapping[int, EdgeMark]) -> Scene:
    unmarked = {index: _UNMARKED for index in range(len(figure.lines)) if index not in marks}
    return figure.draw(unmarked | dict(marks), {})


def _add_rules(scene: Scene, rules: Sequence[str]) -> None:
    """A given embedding is part of the task, so it must be in an image file too, even without a caption."""
    left, _, right, bottom = scene.extent or (0, 0, 0, 0)
    size = _RULE_SIZE * scene.zoom
    ems = max((right - left) / size, _SHORTEST_RULE_LINE)
    lines = [in_english_order(line) for rule in rules for line in wrap(rule, ems, len(rule))]
    start = (left + right - size * max(map(text_width, lines), default=0)) / 2
    rows = enumerate(lines, 2)
    scene.add("caption", [Text((start, bottom + 1.4 * size * row), line, size, anchor="start") for row, line in rows])


def _add_words(scene: Scene, title: str, words: str) -> None:
    scene.title, scene.description = title, words
    if scene.options.legend:
        add_legend(scene, None)
    if scene.options.caption:
        add_caption(scene, Annotation(title, words))
