"""Each edge as it was written, and the line that it is shown along."""

from collections.abc import Sequence
from typing import NamedTuple

from windrose_core.instance import Edge, Heads, Instance
from windrose_core.model.drawing import Pixel, Route
from windrose_core.place.transform import Transform


class Course(NamedTuple):
    edge: Edge
    written: int | None  # its index in `as_written`
    carrier: int | None  # its index in `edges`; a loop has none
    route: Sequence[Pixel]  # what the checker has passed
    line: Sequence[Pixel] = ()  # from outline to outline, if it does not simply follow the route
    cuts: Sequence[float] = ()  # of the line's bends
    label: Pixel | None = None  # the middle of its label, where the layout has decided that
    is_turned: bool = False  # `edge` is the written one from its target to its source


def courses_of(
    instance: Instance, lines: Sequence[Sequence[Pixel]], pixels: Sequence[Pixel], carriers: Sequence[int | None] = ()
) -> list[Course]:
    """First one for each of `edges`, with its index and orientation. Then the repeats and loops that are not hidden."""
    if not instance.written:
        return [Course(edge, index, index, line) for index, (edge, line) in enumerate(zip(instance.edges, lines))]
    carriers, written = carriers or instance.carriers(), instance.written
    firsts: dict[int, int] = {}
    choices = [
        (written[i].hidden, written[i].ends != instance.edges[c].ends, i, c)
        for i, c in enumerate(carriers)
        if c is not None
    ]
    for *_, index, first_of in sorted(choices):
        firsts.setdefault(first_of, index)
    courses = [Course(edge, None, index, line) for index, (edge, line) in enumerate(zip(instance.edges, lines))]
    for index, (edge, carrier) in enumerate(zip(written, carriers)):
        if carrier is None:
            courses += [] if edge.hidden else [Course(edge, index, None, (pixels[edge.source], pixels[edge.target]))]
            continue
        is_turned = edge.ends != instance.edges[carrier].ends
        if firsts[carrier] == index:
            shown = edge._replace(heads=heads_of(edge)).reversed() if is_turned else edge
            courses[carrier] = Course(shown, index, carrier, lines[carrier], is_turned=is_turned)
        elif not edge.hidden and not instance.edges[carrier].lines:  # transit lines are shown once, by the carrier
            courses.append(Course(edge, index, carrier, lines[carrier][:: -1 if is_turned else 1]))
    return courses


def along_routes(courses: Sequence[Course], routes: Sequence[Route], transform: Transform) -> list[Course]:
    """In a layered drawing, each has a route of its own."""

    def routed(course: Course) -> Course:
        if course.written is None or len(routes[course.written].points) < 2:
            return course
        points, cuts, label = routes[course.written]
        way = -1 if course.is_turned else 1
        line = [transform.to_pixel(point) for point in points][::way]
        cuts = [round(cut, 2) for cut in cuts][::way] if any(cuts) else ()
        return course._replace(route=line, line=line, cuts=cuts, label=label and transform.to_pixel(label))

    return list(map(routed, courses))


def heads_of(edge: Edge) -> Heads:
    return edge.heads or ("target" if edge.directed else "none")
