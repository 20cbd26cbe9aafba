"""A task for each student, all equally hard: the same graph renamed, turned, mirrored and reshuffled.

It uses only `Random.random`, whose sequence for a seed never changes between versions of Python. Tasks are dealt in the
order of the names, so names added at the end leave the others' tasks as they were.
"""

from collections.abc import Iterable, Iterator, Sequence
from random import Random
from typing import Any, NamedTuple, TypeVar

from windrose_core import formats
from windrose_core.errors import InputError
from windrose_core.formats import link
from windrose_core.formats.common.messages import shown
from windrose_core.instance import Edge, Instance, Vertex
from windrose_core.model.clock import Clock
from windrose_core.model.directions import QUADRANTS_OF
from windrose_core.teaching.course.names import name_key
from windrose_core.teaching.exercise.claims import can_be_drawn
from windrose_core.teaching.exercise.judging import require_solvable
from windrose_core.teaching.exercise.labelling import settled
from windrose_core.teaching.exercise.task import Task

T = TypeVar("T")

MOST_STUDENTS = 2000
_LETTERS = "abcdfghjkmpqrtuvxyz"  # without n, e, s and w, which are directions, and i, l and o, which look like digits


class Variant(NamedTuple):
    """A row of the key."""

    name: str
    link: str
    answer: str  # "yes" or "no"


def numbered(count: int) -> list[str]:
    """Names for variants that are handed out to anyone."""
    _require_class(count)
    return [str(number) for number in range(1, count + 1)]


def make_variants(tasks: Sequence[Task], names: Sequence[str], seed: str, site: str, clock: Clock) -> list[Variant]:
    """One for each name, no two alike. Several tasks are dealt out evenly, and at random."""
    _require_class(len(names))
    _require_distinct(names)
    originals = [_original(task, clock) for task in tasks]
    random, is_numbered = Random(seed), list(names) == numbered(len(names))
    variants, taken = [], set[object]()
    for name, (task, answer) in zip(names, _dealt(originals, random)):
        instance = _varied(task.instance, random)
        while identity(Task(task.kind, instance)) in taken:
            instance = _varied(task.instance, random, spare=len(taken))
        taken.add(identity(Task(task.kind, instance)))
        state: dict[str, Any] = {"text": formats.write(instance, "text"), "exercise": task.kind == "draw" or task.kind}
        if not is_numbered:
            state["student"] = name
        variants.append(Variant(name, f"{site.partition('#')[0]}#{link.encode(state)}", answer))
    return variants


def identity(task: Task) -> object:
    """Equal for tasks that ask the same of the same names, however their text is laid out."""
    vertices = task.instance.vertices
    names = [vertex.name for vertex in vertices]
    edges = frozenset((names[edge.source], names[edge.target], edge.direction) for edge in task.instance.edges)
    corners = frozenset(
        (vertex.name, names[rotation[rank - 1]], names[other])
        for vertex in vertices
        if len(rotation := vertex.rotation or ()) > 2
        for rank, other in enumerate(rotation)
    )
    return task.kind, edges, corners, frozenset((names[u], names[v]) for u, v in task.instance.outer)


def _require_class(count: int) -> None:
    if not 1 <= count <= MOST_STUDENTS:
        raise InputError(f"Variants are made for 1 to {MOST_STUDENTS:,} students, not {count:,}.")


def _require_distinct(names: Sequence[str]) -> None:
    seen: set[str] = set()
    for name in names:
        if name_key(name) in seen:
            raise InputError(f"The name {shown(name)} is there twice. Add something that tells the two apart.")
        seen.add(name_key(name))


def _original(task: Task, clock: Clock) -> tuple[Task, str]:
    """With its answer. A labelling's embedding is settled once, so that all get the same."""
    require_solvable(task, clock)
    if task.is_labelling:
        task = Task(task.kind, settled(task.instance, clock).instance)
    return task, "yes" if can_be_drawn(task.instance, clock) else "no"


def _dealt(cards: Sequence[T], random: Random) -> Iterator[T]:
    while True:
        yield from _shuffled(cards, random)


def _shuffled(things: Iterable[T], random: Random) -> list[T]:
    return sorted(things, key=lambda _: random.random())


def _varied(instance: Instance, random: Random, spare: int = 0) -> Instance:
    """Only the question is kept. Labels, positions and comments could give away the original, or its answer.

    `spare` asks for more names to choose from, where a tiny graph has run out of them.
    """
    count = len(instance.vertices)
    laps = range(1 + (count - 1 + spare // 50) // len(_LETTERS))
    pool = [letter + (str(lap + 1) if lap else "") for lap in laps for letter in _LETTERS]
    names = sorted(_shuffled(pool, random)[:count])
    order = _shuffled(range(count), random)
    new = {old: index for index, old in enumerate(order)}
    quarter_turns, is_mirrored = int(4 * random.random()), random.random() < 0.5

    def turned(direction: int) -> int:
        return sum(1 << ((3 - q if is_mirrored else q) + quarter_turns) % 4 for q in QUADRANTS_OF[direction])

    def rotation_of(old: int) -> tuple[int, ...] | None:
        neighbours = [new[other] for other in instance.vertices[old].rotation or ()][:: -1 if is_mirrored else 1]
        start = neighbours.index(min(neighbours)) if neighbours else 0
        return (*neighbours[start:], *neighbours[:start]) or None

    return Instance(
        tuple(Vertex(name, rotation=rotation_of(old)) for name, old in zip(names, order)),
        tuple(
            sorted(Edge(new[e.source], new[e.target], turned(e.direction), directed=e.directed) for e in instance.edges)
        ),
        tuple((new[v], new[u]) if is_mirrored else (new[u], new[v]) for u, v in instance.outer),
    )
