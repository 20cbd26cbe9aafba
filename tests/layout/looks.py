"""Drawing in a style, and measuring the result."""

from itertools import pairwise
from statistics import median

from windrose_core import layout, pipeline
from windrose_core.formats import parse
from windrose_core.geometry.check import find_fault
from windrose_core.geometry.floats import as_complex, offset_from_segment
from windrose_core.measure import measure
from windrose_core.model.clock import Clock, finish
from windrose_core.model.sizes import Lettering


def graph(lines):
    return parse("\n".join(lines), "text")


def styled(instance, style="tidy", clock=None, expected=None):
    """The style must come back as asked, since the fallback to `grid` would pass any check of validity."""
    start = pipeline.solve(instance, Clock()).drawing
    result = finish(layout.lay_out(instance, measure(instance, Lettering()), style, clock or Clock(), grid=start))
    assert find_fault(instance, result.drawing) is None
    assert result.style == (expected or style)
    return result


def by_name(instance, drawing):
    return {vertex.name: point for vertex, point in zip(instance.vertices, drawing.points)}


def positions(drawing):
    return [as_complex(point) for point in drawing.points]


def steps(instance, drawing):
    at = positions(drawing)
    return [at[edge.target] - at[edge.source] for edge in instance.edges]


def typical_length(instance, drawing):
    return median(map(abs, steps(instance, drawing)))


def size(drawing):
    xs, ys = zip(*drawing.points)
    return max(xs) - min(xs), max(ys) - min(ys)


def clearance(instance, drawing):
    """The least distance from a vertex to an edge that is not its own."""
    return min(
        abs(offset_from_segment(position, as_complex(a), as_complex(b)))
        for vertex, position in enumerate(positions(drawing))
        for edge, line in zip(instance.edges, drawing.polylines(instance))
        if vertex not in edge[:2]
        for a, b in pairwise(line)
    )


def likeness(one, other):
    """1 for two drawings that differ only in scale and origin, and about 0 for unrelated ones."""
    one, other = ([position - sum(at) / len(at) for position in at] for at in map(positions, (one, other)))
    spreads = [sum(abs(position) ** 2 for position in at) ** 0.5 for at in (one, other)]
    return sum((a * b.conjugate()).real for a, b in zip(one, other)) / spreads[0] / spreads[1]
