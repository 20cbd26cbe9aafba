"""Drawing in a style, and measuring the result."""

from itertools import pairwise
from statistics import median

from windrose_core import layout, pipeline
from windrose_core.check import find_fault
from windrose_core.clock import Clock, finish
from windrose_core.formats import parse
from windrose_core.layout.figure import as_complex
from windrose_core.layout.sight import offset_from_segment


def graph(lines):
    return parse("\n".join(lines), "text")


def styled(instance, style="tidy", previous=None, clock=None):
    start = pipeline.solve(instance, Clock(), previous=previous).drawing
    result = finish(layout.apply_style(instance, start, style, clock or Clock(), previous))
    assert find_fault(instance, result.drawing) is None
    return result


def by_name(instance, drawing):
    return {vertex.name: point for vertex, point in zip(instance.vertices, drawing.points)}


def places(drawing):
    return [as_complex(point) for point in drawing.points]


def steps(instance, drawing):
    at = places(drawing)
    return [at[edge.target] - at[edge.source] for edge in instance.edges]


def typical_length(instance, drawing):
    return median(map(abs, steps(instance, drawing)))


def size(drawing):
    xs, ys = zip(*drawing.points)
    return max(xs) - min(xs), max(ys) - min(ys)


def clearance(instance, drawing):
    """The least distance from a vertex to an edge that is not its own."""
    return min(
        abs(offset_from_segment(place, as_complex(a), as_complex(b)))
        for vertex, place in enumerate(places(drawing))
        for edge, line in zip(instance.edges, drawing.polylines(instance))
        if vertex not in edge[:2]
        for a, b in pairwise(line)
    )


def likeness(one, other):
    """1 for two drawings that differ only in scale and origin, and about 0 for unrelated ones."""
    one, other = ([place - sum(at) / len(at) for place in at] for at in map(places, (one, other)))
    spreads = [sum(abs(place) ** 2 for place in at) ** 0.5 for at in (one, other)]
    return sum((a * b.conjugate()).real for a, b in zip(one, other)) / spreads[0] / spreads[1]
