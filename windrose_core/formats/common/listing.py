"""Vertices that list their neighbours, such as rooms with their exits."""

from collections.abc import Collection, Iterable

from windrose_core.formats.common import limits
from windrose_core.formats.common.attributes import parse_stairs
from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.messages import a_few, shown
from windrose_core.formats.common.statements import parse_direction
from windrose_core.model.directions import ANY, direction_name, opposite

NOBODY = ("", "-", "–", "—", "∅")

_OF_A_MAP = ("n", "e", "s", "w", "north", "east", "south", "west", "in", "out")
_OPPOSITES = {"up": "down", "down": "up", "in": "out", "out": "in"}


class Listing:
    """Who lists whom in which direction. A pair that is listed from both sides is one edge, without a head."""

    def __init__(self, builder: Builder, owners: Iterable[str], of_rooms: bool = False) -> None:
        """Among rooms, or beside words such as north and east, up and down lead to other floors."""
        self._builder, self._of_rooms = builder, of_rooms
        self._owners = {builder.vertex(name) for name in owners}
        self._listed: dict[tuple[int, int, str], None] = {}

    def add(self, owner: str, word: str, neighbour: str) -> None:
        """The word is a direction, or one that `parse_stairs` knows."""
        limits.check_counts(edges=len(self._listed) // 2)
        self._listed[self._builder.vertex(owner), self._builder.vertex(neighbour), word] = None

    def finish(self) -> None:
        words = {word: parse_direction(word) or 0 for *_, word in self._listed}
        has_floors = self._of_rooms or any(word.lower() in _OF_A_MAP for word in words)
        stairs = {word: way for word in words if (way := parse_stairs(word)) and (has_floors or not words[word])}
        self._add_passages(dict.fromkeys((u, v, words[word]) for u, v, word in self._listed if word not in stairs))
        self._add_stairs(dict.fromkeys((u, v, stairs[word]) for u, v, word in self._listed if word in stairs))

    def _add_stairs(self, claims: Collection[tuple[int, int, str]]) -> None:
        """They are dashed and may take any direction. One that leads both ways has its word at each end."""
        waiting = dict.fromkeys(claims)
        for u, v, word in claims:
            if (u, v, word) in waiting:
                del waiting[u, v, word]
                backs = (back for back in (_OPPOSITES[word], *_OPPOSITES) if u != v and (v, u, back) in waiting)
                if back := next(backs, None):
                    del waiting[v, u, back]
                labels = {"end_labels": (word, back)} if back else {"label": word}
                self._builder.edge(u, v, ANY, not back, appearance={"dashed": True, **labels})

    def _add_passages(self, claims: Collection[tuple[int, int, int]]) -> None:
        builder, names = self._builder, list(self._builder.index)
        listed = {(u, v): direction for u, v, direction in claims}
        answered, one_sided, inconsistent = set(), [], []
        for u, v, direction in claims:
            if (u, v, direction) not in answered:
                backs = (opposite(direction), *range(1, 16)) if (v, u) in listed else ()
                back = next((d for d in backs if (v, u, d) in claims and direction & opposite(d)), 0)
                is_two_way = u != v and bool(back)
                builder.edge(u, v, direction & opposite(back) if is_two_way else direction, not is_two_way)
                answered.add((v, u, back))
            if (v, u) not in listed and v in self._owners:
                one_sided.append((u, v))
            elif u < v and (v, u) in listed and not direction & opposite(listed[v, u]):
                inconsistent.append((u, v))

        def claim(u: int, v: int) -> str:
            return f"{shown(names[u])} lists {shown(names[v])} under {direction_name(listed[u, v])}"

        looks = {_roughly(names[v]) for v in self._owners} if len(names) > len(self._owners) else set()
        if alike := [name for v, name in enumerate(names) if v not in self._owners and _roughly(name) in looks]:
            builder.note(f"Spelled almost like a vertex with a row, but read as another: {a_few(alike)}.")
        if one_sided:
            builder.note(f"Pairs listed from one side only were kept: {a_few(one_sided, lambda p: claim(*p))}.")
        if inconsistent:
            pairs = a_few(inconsistent, lambda pair: f"{claim(*pair)} but {claim(*pair[::-1])}")
            builder.note(f"Some pairs are inconsistent: {pairs}.")


def _roughly(name: str) -> str:
    return name.casefold().strip(" .")
