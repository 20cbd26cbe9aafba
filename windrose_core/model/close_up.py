"""A conflict on its own, drawn so that a reader can check the reason against it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from windrose_core.instance import Instance
from windrose_core.model.drawing import Drawing


@dataclass(frozen=True, slots=True)
class CloseUp:
    """Darts, edges and vertices are those of its own instance. The drawing is unchecked, like a diagram."""

    instance: Instance
    drawing: Drawing
    title: str = "The conflict alone"
    detail: str = ""  # why what it shows cannot be mended
    remark: str = ""  # what holds for it and the close-ups beside it alike
    is_unrolled: bool = False  # a cycle, walked from a vertex to a copy of it
    fans: Sequence[Sequence[int]] = ()  # darts of one vertex each, in the clockwise order that they must have
    faces: Sequence[Sequence[int]] = ()  # the corners of each face at fault
    angles: Mapping[tuple[int, int], str] = field(default_factory=dict)  # by a dart and the next one clockwise
    angle_rule: str = ""  # how they are counted
    cycle: Sequence[int] = ()  # darts, in order
    path: Sequence[int] = ()  # darts that lead from one side of the cycle to the other
    sides: Sequence[Sequence[int]] = ()  # the branch vertices of a K5, or those of each side of a K3,3
