"""The gallery's entries. Links name an entry and its knobs' values, so names and their order stay."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from windrose_core.instance import Instance
from windrose_core.model.answer import Style
from windrose_core.render import Options
from windrose_core.teaching.gallery import comparisons
from windrose_core.teaching.gallery.generator import random_graph
from windrose_core.teaching.gallery.nested import nested_triangles
from windrose_core.teaching.gallery.texts import text_of
from windrose_core.teaching.steps.panels import Subfigure


class Knob(NamedTuple):
    label: str
    least: int
    most: int
    usual: int


@dataclass(frozen=True, slots=True)
class Example:
    title: str
    line: str  # what it shows
    make: Callable[..., str]  # the graph's text, from one value for each knob
    more: str = ""  # for a reader who has opened it
    knobs: tuple[Knob, ...] = ()
    style: Style = "tidy"
    panels: Callable[[Instance, Options], list[Subfigure]] | None = None  # where one drawing would not do
    crossings: bool = False  # a "no" that opens drawn with crossings

    def settings(self, wanted: Sequence[int] = ()) -> list[int]:
        """A value for each knob, as near to the wanted one as it goes."""
        values = [*wanted, *(knob.usual for knob in self.knobs[len(wanted) :])]
        return [min(max(value, knob.least), knob.most) for knob, value in zip(self.knobs, values)]

    def text(self, wanted: Sequence[int] = ()) -> str:
        return self.make(*self.settings(wanted))


EXAMPLES = {
    "matching": Example(
        "A graph to step through",
        "Three faces compete for four large angles.",
        partial(text_of, "matching"),
        "Press Steps to follow the whole algorithm on it.",
    ),
    "new-embedding": Example(
        "The embedding matters",
        "It can be drawn only after its embedding changes.",
        partial(text_of, "new-embedding"),
        "The edges of c both lie to its south-east, and only a face outside the other two paths has room for "
        "its large angle.",
        panels=comparisons.two_embeddings,
    ),
    "two-assignments": Example(
        "Two large-angle assignments",
        "One cycle in one embedding, with two different shapes.",
        partial(text_of, "cycle-one-way"),
        "Either of the ambiguous vertices b and c can give its 360° to the inner face, if the other gives "
        "its own to the outer one.",
        panels=comparisons.two_assignments,
    ),
    "both-upward-planar": Example(
        "Two good DAGs are not enough",
        "Both DAGs are upward planar, yet it is not windrose planar.",
        partial(text_of, "wound-twice"),
        "The cycle goes round the compass twice, and a closed curve that does so must cross itself.",
        panels=comparisons.two_upward_drawings,
    ),
    "triangulation": Example(
        "A triangulation",
        "The directions settle every label, so the test is linear.",
        partial(text_of, "triangulation"),
        "No triangle has room for a large angle, which leaves nothing to match (Theorems 3 and 4).",
    ),
    "three-tree": Example(
        "A planar 3-tree",
        "Such a graph never needs a bend.",
        partial(text_of, "three-tree"),
        "Each new vertex finds a place inside its triangle that suits all three corners (Theorem 7).",
        style="straight",
    ),
    "upward": Example(
        "A DAG drawn upward",
        "With every edge heading north, this is upward planarity.",
        partial(text_of, "upward"),
        "That special case is why the problem is NP-complete without an embedding (Theorem 1).",
    ),
    "nested-triangles": Example(
        "Nested triangles",
        "Straight edges need an area that grows as 4ᵏ; bends do not.",
        nested_triangles,
        "Each triangle has at least four times the area of the next one in (Theorem 8).",
        knobs=(Knob("Triangles", 1, 8, 3),),
        style="straight",
        panels=comparisons.two_areas,
    ),
    "two-orders": Example(
        "Two partial orders",
        "Spicier dishes lie further north, and dearer ones further east.",
        partial(text_of, "two-orders"),
        "Each order has edges of its own, so an edge is held to a half-plane and not to a quadrant.",
        panels=comparisons.two_orders,
    ),
    "bimonotone": Example(
        "A bi-monotone drawing",
        "Two total orders that force bends, once the embedding is fixed.",
        partial(text_of, "bimonotone-bent"),
        "Theorem 9 holds only while the edge from a to e passes above b, and likewise in the other cycle: "
        "with the other embedding, the same orders can be drawn straight.",
        panels=comparisons.two_bimonotone_drawings,
    ),
    "transit": Example(
        "A transit map",
        "An invented city, where each trip heads the way it really goes.",
        partial(text_of, "transit"),
    ),
    "metro": Example(
        "A metro map",
        "Lines on eight headings, with room made for every name.",
        partial(text_of, "metro"),
        "Each edge runs along its compass word. Give the stations positions, and the map follows those instead.",
        style="schematic",
    ),
    "manor": Example(
        "A map of rooms",
        "North means due north, as on squared paper.",
        partial(text_of, "manor"),
        "A table with a row for each room and a column for each exit gives such a map too.",
        style="schematic",
    ),
    "flowchart": Example(
        "A flowchart",
        "Each “yes” goes to the right, and each “no” to the left.",
        partial(text_of, "flowchart"),
        "The text gives the shapes, colours and labels.",
    ),
    "prerequisites": Example(
        "A flow with crossings",
        "Every arrow heads down, and only two of them cross.",
        partial(text_of, "prerequisites"),
        "Turn off Allow crossings to see why two must.",
        crossings=True,
    ),
    "state-machine": Example(
        "A state machine",
        "Opposite edges run side by side.",
        partial(text_of, "state-machine"),
        "A cycle cannot head east all the way, so the fewest edges are turned. Locked ones are spared.",
        crossings=True,
    ),
    "parcel": Example(
        "A steered state machine",
        "Two edges are told to head east, and the rest follow the flow.",
        partial(text_of, "parcel"),
        "Select an edge and pick another direction, or drag a state to another side of its neighbours.",
        style="layered",
    ),
    "services": Example(
        "A diagram with groups",
        "Frames hold their members, and what lies outside stands to the east.",
        partial(text_of, "services"),
        "Mermaid’s subgraphs and DOT’s clusters are drawn in the same way.",
        style="layered",
    ),
    "random": Example(
        "A random graph",
        "A seed always gives the same graph. If it is impossible, no plain cycle shows that.",
        random_graph,
        knobs=(Knob("Seed", 0, 999_999, 1), Knob("Vertices", 4, 40, 10), Knob("Impossible", 0, 1, 0)),
    ),
}
