"""What an exercise asks."""

from collections.abc import Mapping
from typing import Any, Literal, NamedTuple, get_args

from windrose_core import formats
from windrose_core.errors import InputError
from windrose_core.instance import Instance
from windrose_core.search.kept_embedding import with_drawn_embedding

Kind = Literal["draw", "angles", "large-angles", "conflict"]
KINDS: tuple[Kind, ...] = get_args(Kind)
MOST_VERTICES, MOST_EDGES = 40, 120

TITLES: dict[Kind, str] = {
    "draw": "Draw it without crossings",
    "angles": "Label the angles",
    "large-angles": "Assign the large angles",
    "conflict": "Select a conflict",
}
ASKS: dict[Kind, str] = {
    "draw": "Every edge must head the way its tag says.",
    "angles": "Give each corner the angle that it has when every edge heads the way its tag says: 0°, 90°, 180°, 270° "
    "or 360°. The picture shows only the embedding.",
    "large-angles": "Give each ambiguous vertex one angle of 360°, so that every face adds up. The picture shows only "
    "the embedding, and the tags say where the edges head.",
    "conflict": "Find edges that cannot all head the way their tags say without a crossing, though they can without "
    "any one of them.",
}


class Task(NamedTuple):
    kind: Kind
    instance: Instance

    @property
    def is_labelling(self) -> bool:
        return self.kind in ("angles", "large-angles")


class Feedback(NamedTuple):
    """A judgement or a hint, with what it points at."""

    words: str
    solved: bool = False
    vertices: tuple[int, ...] = ()
    edges: tuple[int, ...] = ()
    corners: tuple[int, ...] = ()  # each by the dart that it starts at, going clockwise


def kind_named(value: object) -> Kind:
    """The kind that a state's `exercise` asks for. Whatever names no other means drawing."""
    return next((kind for kind in KINDS if kind == value), "draw")


def task_on(instance: Instance, kind: Kind = "draw", *, keep_embedding: bool = False) -> Task:
    if not instance.edges:
        raise InputError("An exercise needs a graph with an edge.")
    if len(instance.vertices) > MOST_VERTICES or len(instance.edges) > MOST_EDGES:
        raise InputError(f"An exercise can have up to {MOST_VERTICES} vertices and {MOST_EDGES} edges.")
    return Task(kind, with_drawn_embedding(instance) if keep_embedding else instance)


def task_in(state: Mapping[str, Any]) -> Task:
    """The task that the page sets for a link's state, which may hold anything beside its text."""
    text, chosen, filename = (
        value if isinstance(value := state.get(key), str) else "" for key in ("text", "format", "filename")
    )
    format = chosen or formats.detect(text, filename)
    instance = formats.parse(text, format, filename, flip_y=state.get("flipY") is True and format != "text")
    return task_on(instance, kind_named(state.get("exercise")), keep_embedding=state.get("keepEmbedding") is True)
