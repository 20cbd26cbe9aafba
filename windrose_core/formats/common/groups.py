"""Groups as the input gives them, in any order, and their checks."""

from collections.abc import Callable, Sequence
from typing import Any

from windrose_core.errors import InputError
from windrose_core.formats.common import limits
from windrose_core.formats.common.messages import a_few, shown
from windrose_core.instance import Edge, Group


class GivenGroups:
    """Groups are numbered in the order in which they are first mentioned. Their names are apart from the vertices'."""

    def __init__(self) -> None:
        self.index: dict[str, int] = {}
        self.parents: dict[int, int] = {}
        self.appearances: dict[int, dict[str, Any]] = {}  # by the names of a Group's fields
        self._homes: dict[int, dict[int, None]] = {}  # the groups that each vertex was put in
        self._firsts: dict[int, int] | None = None

    def group(self, name: str, parent: int | None = None, **appearance: Any) -> int:
        """The group with this name, which is added if it is new."""
        group = self.index.setdefault(name, len(self.index))
        limits.check_counts(vertices=len(self.index))
        if parent is not None and self.parents.setdefault(group, parent) != parent:
            raise InputError(f"The group {shown(name)} already lies in another group.")
        self.appearances.setdefault(group, {}).update(appearance)
        self._firsts = None
        return group

    def unused_name(self, wanted: str) -> str:
        name = wanted
        while name in self.index:
            name += f" ({len(self.index) + 1})"
        return name

    def add(self, group: int, vertex: int) -> None:
        """Of nested groups the innermost keeps a vertex, and of others the first."""
        self._homes.setdefault(vertex, {})[group] = None
        self._firsts = None

    def first_member(self, group: int) -> int | None:
        """A vertex in the group or in one within it, at which an edge to the group may end. Ask when all are added."""
        if self._firsts is None:
            self._firsts = {}
            for vertex, home in self._settled()[0].items():
                for around in self._ancestry(home):
                    self._firsts.setdefault(around, vertex)
        return self._firsts.get(group)

    def checked(self, edges: list[Edge], names: Sequence[str], note: Callable[[str], None]) -> tuple[Group, ...]:
        """Each group is followed by those within it. The groups that `edges` end at are renumbered in place."""
        if not self.index:
            return ()
        homes, disputed = self._settled()
        members: dict[int, list[int]] = {}
        for vertex, home in homes.items():
            members.setdefault(home, []).append(vertex)
        ancestries = [self._ancestry(group) for group in range(len(self.index))]
        filled = {around for home in members for around in ancestries[home]}
        number = {old: new for new, old in enumerate(sorted(filled, key=lambda group: ancestries[group][::-1]))}
        own_names = list(self.index)
        if disputed:
            who = a_few([names[vertex] for vertex in disputed])
            note(f"A vertex in two groups that are not nested stays in the first: {who}.")
        if empty := [self.appearances[g].get("label") or name for g, name in enumerate(own_names) if g not in filled]:
            note(f"Groups without a vertex were left out: {a_few(empty)}.")

        def stop(group: int | None, end: int, other: int) -> int | None:
            """An edge can stop at a frame only if it crosses it."""
            inside = [vertex in homes and group in ancestries[homes[vertex]] for vertex in (end, other)]
            if group is not None and inside != [True, False]:
                note("An edge that ends at a group, but does not cross its frame, was drawn to a vertex.")
                return None
            return None if group is None else number[group]

        for index, edge in enumerate(edges):
            if edge.groups != (None, None):
                stops = stop(edge.groups[0], *edge.ends), stop(edge.groups[1], *edge.ends[::-1])
                edges[index] = edge._replace(groups=stops)
        return tuple(
            Group(
                own_names[group],
                members=tuple(members.get(group, ())),
                parent=number.get(self.parents.get(group, -1)),
                **self.appearances[group],
            )
            for group in number
        )

    def _settled(self) -> tuple[dict[int, int], list[int]]:
        """The group of each vertex that has one, and the vertices that another group claims too."""
        homes, disputed = {}, {}
        for vertex in sorted(self._homes):
            home, *others = self._homes[vertex]
            for other in others:
                if home in self._ancestry(other):
                    home = other
                elif other not in self._ancestry(home):
                    disputed[vertex] = True
            homes[vertex] = home
        return homes, list(disputed)

    def _ancestry(self, group: int) -> list[int]:
        """The group, and those round it from the inside out."""
        chain = [group]
        while chain[-1] in self.parents:
            chain.append(self.parents[chain[-1]])
            if len(chain) > limits.MAX_DEPTH:
                if chain.count(chain[-1]) > 1:
                    raise InputError(f"The group {shown(list(self.index)[chain[-1]])} lies within itself.")
                raise InputError(limits.TOO_DEEP)
        return chain
