"""Where the names of stations stand. Those along a straight run stand on one side, at one angle.

A place may lie on something for now: its cost is how much the map must grow there, which `Lengths` then sees to.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from math import exp
from random import Random
from typing import Literal, NamedTuple

from windrose_core.geometry.floats import dot
from windrose_core.layout.schematic.bodies import HOPELESS, Body, box, disc, growths, overlap, overlapping, placed
from windrose_core.layout.schematic.compass import STEPS, UNITS
from windrose_core.layout.schematic.lengths import Contact, Run
from windrose_core.measure.dimensions import LABEL_GAP, STOP_ROUNDING
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Pausing
from windrose_core.model.drawing import NamePlace


class Stance(NamedTuple):
    side: int  # a heading
    slanted: bool = False


class Station(NamedTuple):
    """In pixels."""

    name: complex  # its size, or 0
    radius: float
    side: int | None  # that the user chose


class Name(NamedTuple):
    place: NamePlace
    body: Body


_OWN_COSTS = {Stance(side): cost for side, cost in enumerate((0, 0.2, 0.3, 0.25, 0.08, 0.3, 0.35, 0.22))}
_OWN_COSTS |= {Stance(2, True): 0.5, Stance(6, True): 0.55}
_ON_A_RUN = (  # by its heading
    [Stance(2), Stance(6), Stance(2, True), Stance(6, True)],
    [Stance(7), Stance(3)],
    [Stance(0), Stance(4)],
    [Stance(1), Stance(5)],
)
_ANCHORS: dict[float, Literal["start", "middle", "end"]] = {1: "start", 0: "middle", -1: "end"}
_SLANTED_ALONE, _UNLIKE_NEIGHBOUR, _PER_PIXEL_PUSHED, _NO_PLACE = 0.8, 0.45, 0.04, 60.0
_ODD = 0.6  # for a stance that a longer run would not take
_CONTACT, _PER_GROWTH, _MOST_GROWTH = 0.3, 2.0, 8

_PADDING = 12 + 4j  # pixels added to a name's size, so that two never read as one
_LINE_GAP = 5  # pixels from a name to another line or station
_TUCKED = 3.5  # pixels of a name's box above and below its letters, which may lie beside its own station
_PUSHES = range(0, 22, 2)  # pixels further out, to clear the station's own lines
_FAR = 1000  # pixels; as good as endless
_SWEEPS, _HOTTEST, _COOLING = 24, 1.5, 0.84
_WORK_PER_PLACE, _WORK_PER_PAIR = 150, 30


class Names:
    def __init__(self, stations: Sequence[Station], runs: Sequence[Run], widths: Sequence[float], unit: float) -> None:
        """`widths` has half the width of each link, and `unit` the pixels in a step."""
        self._stations, self._runs, self._unit = stations, runs, unit
        self.chosen: dict[int, Name] = {}
        self._rays: defaultdict[int, list[tuple[int, float]]] = defaultdict(list)
        for nodes, links, heading in runs:
            for start, end, link in zip(nodes, nodes[1:], links):
                self._rays[start].append((heading, widths[link]))
                self._rays[end].append((heading ^ 4, widths[link]))
        self._fixed = [Body(run.nodes, disc((max(widths[k] for k in run.links) + _LINE_GAP) / unit)) for run in runs]
        self._fixed += [Body((v,), disc((station.radius + _LINE_GAP) / unit)) for v, station in enumerate(stations)]

    def choose(self, points: Sequence[complex], budget: Budget, may_grow: bool = True) -> Pausing[None]:
        """One stance for each group of names, by Gibbs sampling while it cools."""
        groups = list(self._groups())
        options = [(group, stance) for group, (_, stances) in enumerate(groups) for stance in stances]
        costs, names = [0.0] * len(options), list[tuple[int, Name]]()
        for option, (group, stance) in enumerate(options):
            for vertex in groups[group][0]:
                name, cost = self._stood(vertex, stance)
                costs[option] += cost + _SLANTED_ALONE * stance.slanted / len(groups[group][0])
                names += [(option, name)] if name else []
            budget.work -= _WORK_PER_PLACE * len(groups[group][0])
            yield
        between = self._likeness(groups, options)
        for count, (one, other) in enumerate(self._touching([name.body for _, name in names], points)):
            (option, name), rival = names[one], names[other][0] if other < len(names) else None
            if rival is None or rival == option or options[rival][0] != options[option][0]:
                body = self._fixed[other - len(names)] if rival is None else names[other][1].body
                growth = min(growths(name.body, body, points)) if may_grow else HOPELESS
                cost = _CONTACT + _PER_GROWTH * min(abs(growth - 1), _MOST_GROWTH) ** 1.5
                cost = _NO_PLACE if growth > HOPELESS / 2 else cost
                if rival is None or rival == option:
                    costs[option] += cost
                else:
                    between[option][rival] += cost
                    between[rival][option] += cost
                budget.work -= _WORK_PER_PAIR
            if not count % 50:
                yield
        taken = yield from _cheapest([group for group, _ in options], costs, between)
        self.chosen = {name.body.nodes[0]: name for option, name in names if option in taken}
        self.give_up([contact for contact in self.contacts(points) if min(growths(*contact, points)) > HOPELESS / 2])

    def contacts(self, points: Sequence[complex]) -> list[Contact]:
        """Each has a name first."""
        bodies = [name.body for name in self.chosen.values()]
        everything = [*bodies, *self._fixed]
        return [(everything[one], everything[other]) for one, other in self._touching(bodies, points)]

    def give_up(self, contacts: Sequence[Contact]) -> None:
        """These names are left to find a place of their own."""
        for name, _ in contacts:
            self.chosen.pop(name.nodes[0], None)

    def _touching(self, names: Sequence[Body], points: Sequence[complex]) -> Iterator[tuple[int, int]]:
        """Indices into the names and then the fixed bodies. A name is clear of its own station and lines."""
        bodies = [*names, *self._fixed]
        for one, other in overlapping([placed(body, points) for body in bodies]):
            if one < len(names) and bodies[one].nodes[0] not in bodies[other].nodes:
                yield one, other

    def _groups(self) -> Iterator[tuple[list[int], list[Stance]]]:
        stations = self._stations
        alone = {vertex for vertex, station in enumerate(stations) if station.name}
        for nodes, _, heading in self._runs:
            inner = [v for v in nodes[1:-1] if v in alone and stations[v].side is None]
            ends = [v for v in (nodes[0], nodes[-1]) if v in alone and stations[v].side is None]
            if len(members := inner + [v for v in ends if len(self._rays[v]) == 1]) > 1:
                alone.difference_update(members)
                yield members, _ON_A_RUN[heading]
        for vertex in sorted(alone):
            side = stations[vertex].side
            yield [vertex], list(_OWN_COSTS) if side is None else [Stance(side)]

    def _likeness(
        self, groups: Sequence[tuple[list[int], list[Stance]]], options: Sequence[tuple[int, Stance]]
    ) -> list[defaultdict[int, float]]:
        """A reward for two groups on one run that stand alike."""
        between = [defaultdict[int, float](float) for _ in options]
        group_of = {vertex: group for group, (members, _) in enumerate(groups) for vertex in members}
        index = {option: number for number, option in enumerate(options)}
        for nodes, _, heading in self._runs:
            along = [group_of[node] for node in nodes if node in group_of]
            for one, other in pairwise(along):
                for stance in _ON_A_RUN[heading] if one != other else ():
                    if (one, stance) in index and (other, stance) in index:
                        between[index[one, stance]][index[other, stance]] -= _UNLIKE_NEIGHBOUR
                        between[index[other, stance]][index[one, stance]] -= _UNLIKE_NEIGHBOUR
        return between

    def _stood(self, vertex: int, stance: Stance) -> tuple[Name | None, float]:
        """As near to its station as the station's own lines allow."""
        (size, radius, _), step, rays = self._stations[vertex], STEPS[stance.side], self._rays[vertex]
        near, angle, letters = radius + LABEL_GAP + 1, UNITS[stance.slanted], size - 2j * _TUCKED
        turn = sum(UNITS[heading] for heading, _ in rays) if len(rays) == 2 else 0j  # its mark moves that way
        near += max(0, dot(turn, UNITS[stance.side])) * STOP_ROUNDING / 4
        is_odd = len(rays) == 2 and abs(turn) < 0.1 and stance not in _ON_A_RUN[rays[0][0] % 4]
        if any(heading == stance.side for heading, _ in rays):
            return None, _NO_PLACE
        if stance.slanted:
            middle = step * (near + 0.3 * size.imag) + step.imag * angle * size.real / 2
        else:
            middle = UNITS[stance.side] * near + complex(step.real * size.real, step.imag * letters.imag) / 2
        lines = [box(UNITS[h] * _FAR / 2, complex(_FAR, 2 * (width + LABEL_GAP)), UNITS[h]) for h, width in rays]
        for push in _PUSHES:
            at = middle + push * UNITS[stance.side]
            reach = box(at, letters + 1j * _TUCKED, angle)
            if not any(overlap(reach, line) for line in lines):
                place = NamePlace(at, _ANCHORS[step.imag if stance.slanted else step.real], stance.slanted)
                body = Body((vertex,), box(at / self._unit, (size + _PADDING) / self._unit, angle))
                return Name(place, body), _OWN_COSTS[stance] + _ODD * is_odd + _PER_PIXEL_PUSHED * push
        return None, _NO_PLACE


def _cheapest(
    groups: Sequence[int], costs: Sequence[float], between: Sequence[Mapping[int, float]]
) -> Pausing[set[int]]:
    """One option of each group. `between` has what two options cost together."""
    random, options_of, now = Random(0), defaultdict[int, list[int]](list), list(costs)
    for option, group in enumerate(groups):
        options_of[group].append(option)
    taken: dict[int, int] = {}
    for sweep in range(_SWEEPS + 2):
        heat = _HOTTEST * _COOLING**sweep if sweep < _SWEEPS else 1e-9
        for group, options in options_of.items():
            least = min(now[option] for option in options)
            (option,) = random.choices(options, [exp((least - now[option]) / heat) for option in options])
            if option != taken.get(group):
                for changed, sign in ((taken[group], -1), (option, 1)) if group in taken else ((option, 1),):
                    for rival, cost in between[changed].items():
                        now[rival] += sign * cost
                taken[group] = option
        yield
    return set(taken.values())
