"""A result, in the terms that the page shows it in."""

from functools import lru_cache
from math import sqrt
from typing import NotRequired, TypedDict

from web.shared.state import SKETCH_MOST_LINES, State
from web.worker import unfinished
from web.worker.session import is_diagram, read, style_of, usual_style
from windrose_core import formats
from windrose_core.explain.steering import clashes_in_words
from windrose_core.instance import Instance
from windrose_core.model.component import split_components
from windrose_core.model.drawing import Drawing
from windrose_core.model.maps import suits_schematic
from windrose_core.model.obstacle import Obstacle
from windrose_core.model.wording import counted, edge_in_words, listing
from windrose_core.place.transform import Transform
from windrose_core.render.graph.edges import shows_diagonals
from windrose_core.render.notes.annotation import crossings_in_words, layered_in_words
from windrose_core.result import Conflict, Result, Verdict
from windrose_core.search.cycles import require_bi_acyclic
from windrose_core.search.repeats import clashing_repeats

_SKETCH_SPACING = 30  # between borrowed positions, roughly
_MOST_MENDING_NAMED = 2  # edges; a longer list would crowd out the picture


class Report(TypedDict):
    verdict: Verdict
    figure: bool  # a "no" that is drawn with crossings, and shown without alarm
    heading: str
    reason: str
    detail: str
    notices: list[str]
    format: str  # that the text was read in
    usualStyle: str  # for this graph, while none is chosen
    layered: bool  # it is drawn as a diagram, whatever the verdict
    suits: list[str]  # other styles that are made for such a graph
    final: bool
    drawn: bool
    hues: bool  # the edges have the colours of their diagonals
    stopped: bool  # by Cancel
    # Which ways out there are.
    flippable: bool
    repairable: bool
    freeable: bool
    acyclic: bool
    svg: NotRequired[str]
    soFar: NotRequired[str]  # for Cancel
    # For the sketch.
    conflict: NotRequired[list[tuple[str, str]]]
    asText: NotRequired[str]
    positions: NotRequired[dict[str, tuple[int, int]]]


def report_of(result: Result, state: State, final: bool) -> Report:
    given, format = read(state)  # before any embedding was taken from its positions
    is_layered = result.style == "layered" and bool(given.vertices)
    conflict, names = result.conflict, [vertex.name for vertex in given.vertices]
    awaits_crossings = state["crossings"] and result.verdict == "no" and not (final or result.diagram)
    is_figure = result.has_crossings or awaits_crossings
    blamed = [result.instance.edges[index] for index in conflict.edges] if conflict and not is_figure else []
    report: Report = {
        "verdict": result.verdict,
        "figure": is_figure,
        "heading": _figure_heading(result) if is_figure else _heading(result),
        "reason": conflict.reason if conflict else result.reason,
        "detail": _detail(result, final),
        "notices": [_on_page(notice) for notice in result.notices] if names else [],
        "flippable": format != "text" and any(map(formats.offers_flip, result.notices)),
        "format": format,
        "usualStyle": usual_style(state),
        "layered": is_layered,
        "suits": [style for style in _suited_styles(state) if names and style != style_of(state)],
        "final": final,
        "repairable": conflict is not None and not conflict.beyond_repair,
        "freeable": conflict is not None and _blames_embedding(result),
        "acyclic": conflict is not None and _is_acyclic(result.instance),
        "drawn": bool(result.drawing and names),
        "hues": shows_diagonals(result.instance, is_layered),
        "stopped": unfinished.CANCELLED in result.notices,
    }
    if is_layered:
        report["figure"], report["detail"] = bool(result.changes), clashes_in_words(result)
        report["heading"], blamed = layered_in_words(result), []
    elif result.has_crossings and not final:
        report["soFar"] = unfinished.packed(result)
    if len(given.vertices) + len(given.edges) < SKETCH_MOST_LINES:
        report["conflict"] = [(names[edge.source], names[edge.target]) for edge in blamed]
        if format != "text":
            report["asText"] = formats.write(given, "text")
        if final and all(vertex.position is None for vertex in given.vertices):
            report["positions"] = _positions(result)
    return report


def _suited_styles(state: State) -> list[str]:
    return ["layered"] if is_diagram(state) else ["schematic"] * suits_schematic(read(state)[0])


@lru_cache(maxsize=1)
def _is_acyclic(instance: Instance) -> bool:
    """Whether all directions can be kept, once edges may cross. It spares the solver, so it trusts a NE|SW."""
    if clashing_repeats(instance):
        return False
    try:
        for component in split_components(instance):
            require_bi_acyclic(component, component.rotations)
    except Obstacle:
        return False
    return True


def _on_page(notice: str) -> str:
    return notice.replace("flip y (--flip-y)", "press Flip") if formats.offers_flip(notice) else notice


def _blames_embedding(result: Result) -> bool:
    return result.instance.binds_embedding and not (result.conflict and result.conflict.embedding_only is False)


def _heading(result: Result) -> str:
    if result.verdict == "yes":
        return "Yes, it can be drawn." if result.instance.vertices else "Nothing to draw yet."
    if result.verdict == "unknown":
        return "Not known."
    if _blames_embedding(result):
        return "No, not with this embedding."
    return "No, not in any embedding." if result.instance.binds_embedding else "No, it cannot be drawn."


def _figure_heading(result: Result) -> str:
    keeps_all = not result.changes if result.drawing else _is_acyclic(result.instance)
    if not keeps_all:
        return "No, not with every direction."
    return _heading(result) if _blames_embedding(result) else "No, not without crossings."


def _detail(result: Result, final: bool) -> str:
    instance, conflict = result.instance, result.conflict
    if result.verdict == "yes" and instance.vertices:
        kept = ", in the given embedding" if instance.binds_embedding else ""
        vertices = counted(len(instance.vertices), "vertex", "vertices")
        return f"{vertices}, {counted(len(instance.edges), 'edge')}, no crossings{kept}."
    if result.has_crossings:
        return crossings_in_words(result)
    if result.set_aside:
        return f"Drawn anyway, with {counted(len(result.set_aside), 'edge')} set aside and dashed."
    if conflict is None or not final:
        return ""
    if conflict.minimal:
        return _reach(instance, conflict)
    return "Time ran out, so fewer edges than the marked ones may be to blame."


def _reach(instance: Instance, conflict: Conflict) -> str:
    """What leaving out one marked edge does for the conflict, and for the whole graph."""
    mending = conflict.mending
    if mending is not None and len(mending) == len(conflict.edges):
        return "Remove any one marked edge, and the whole graph can be drawn."
    start = "Removing any one marked edge ends this conflict"
    if mending is None:
        return f"{start}. The graph may have more."
    if not mending:
        return f"{start}, but the graph has more."
    if len(mending) > _MOST_MENDING_NAMED:
        example = edge_in_words(instance, mending[0])
        return f"{start}. For {len(mending)} of them, such as {example}, no other remains."
    names = listing([edge_in_words(instance, index) for index in mending], " or ")
    return f"{start}, but others remain unless it is {names}."


def _positions(result: Result) -> dict[str, tuple[int, int]]:
    """The picture's points as small whole numbers, for the sketch to borrow."""
    drawing = result.drawing or result.diagram
    if drawing is None or not drawing.points:
        return {}
    transform = sketch_transform(drawing)
    ticks = map(transform.ticks, drawing.points)
    return {vertex.name: (x, -y) for vertex, (x, y) in zip(result.instance.vertices, ticks)}


def sketch_transform(drawing: Drawing) -> Transform:
    xs, ys = [x for x, _ in drawing.points], [y for _, y in drawing.points]
    span = max(max(xs) - min(xs), max(ys) - min(ys)) or 1
    return Transform(min(xs), min(ys), span, round(_SKETCH_SPACING * sqrt(len(xs))), decimals=0)
