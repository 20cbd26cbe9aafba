"""Styles: from the paper's grid drawing to one that is made to be read."""

from typing import NamedTuple

from windrose_core.clock import Clock, Pausing
from windrose_core.drawing import Drawing
from windrose_core.instance import Instance
from windrose_core.layout.figure import Figure, parts_of, drawing_of
from windrose_core.layout.hints import Hints, Previous, completed
from windrose_core.layout.tangle import diagram
from windrose_core.layout.tidy import tidy
from windrose_core.result import Style


class Styled(NamedTuple):
    drawing: Drawing
    style: Style  # the style really drawn
    notices: tuple[str, ...] = ()


def apply_style(
    instance: Instance, start: Drawing, style: Style, clock: Clock, previous: Previous = None
) -> Pausing[Styled]:
    if style == "grid":
        return Styled(start, "grid")
    tidied = yield from tidy(instance, start, Hints.of(instance, previous), clock)
    return Styled(tidied.drawing, "tidy")
