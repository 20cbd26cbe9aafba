"""The schematic drawing of one component. Headings and lengths are chosen in turn, until the two agree."""

from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from math import floor, inf
from random import Random
from typing import NamedTuple

from windrose_core.geometry.floats import Pair
from windrose_core.layout.common.programme import OverBudget
from windrose_core.layout.schematic.compass import STEPS, UNITS, heading_of
from windrose_core.layout.schematic.headings import CLASH, Headings
from windrose_core.layout.schematic.lengths import Contact, Lengths, Run, runs_of
from windrose_core.layout.schematic.names import Names
from windrose_core.layout.schematic.network import Network
from windrose_core.layout.schematic.ports import relieved, with_trunks
from windrose_core.layout.schematic.space import Lines, Space, usual_lengths
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Pausing
from windrose_core.model.drawing import NamePlace

_MOST_ATTEMPTS = 40
_STRAYS_BEFORE_A_JOG, _STRAY_PRICE = 3, 1.5
_MOST_UNJOGGED = 8  # edges that get another try along their words
_EVEN, _MOST_WIDENING = 2.5, 1.5  # a spread of lengths that looks even, and how far short links grow towards it
_WORTHWHILE = 0.9  # of the spread before


class Scheme(NamedTuple):
    points: Sequence[complex]  # of the nodes
    paths: Sequence[tuple[int, ...]]  # for each edge: its ends, and between them the nodes at which it bends
    places: Mapping[int, NamePlace]


def scheme_of(network: Network, space: Space, budget: Budget) -> Pausing[Scheme | None]:
    network, random, strayed = with_trunks(network), Random(0), Counter[Pair]()
    network = network if space.on_paper else network.with_bends(_at_junctions(network))
    known: dict[Pair, int] = {}
    bent = set[int]()  # edges that got bends for the sake of their words
    unsettled = set(range(len(network.points)))  # nodes, around which headings are chosen again
    for _ in range(_MOST_ATTEMPTS):
        headings = Headings(network, space.on_paper, [known.get(link) for link in network.links])
        budget.work -= 60 * len(network.links)
        yield from headings.anneal(_in_doubt(network, headings, unsettled), random, budget)
        known = {pair: headings.of_dart(dart) for pair, dart in network.dart_from.items()}
        before = len(network.points)
        if budget.is_spent():
            raise OverBudget
        if clashes := headings.clashes():
            network, unsettled = relieved(network, clashes), set(clashes)
        elif astray := {edge: link for edge, link in _off_their_words(network, headings).items() if edge not in bent}:
            network, unsettled = _with_their_words(network, list(astray.values())), set()
            bent.update(astray)
        else:
            lengths, lines, is_clear = yield from _solved(network, headings.of, space, budget)
            strays = lengths.strays()
            if is_clear and not strays:
                return (yield from _finished(network, headings, lengths, lines, space, budget))
            strays = strays or _turned_back(network, lengths.runs, lengths.stuck)
            if not strays:
                return None
            if is_clear:
                network = _moved(network, lengths.points)
            network, unsettled = _giving_way(network, strays, strayed), {n for run, _ in strays for n in run.nodes}
        unsettled.update(range(before, len(network.points)))
    return None


def _at_junctions(network: Network) -> list[int]:
    """The straight edges that may bend, so that their lines can run straight through an interchange."""
    return [
        link
        for link, ends in enumerate(network.links)
        if max(ends) < network.vertices
        and network.courses[network.edges_on[link][0]].word is None
        and any(len(network.rotations[end]) > 2 for end in ends)
    ]


def _in_doubt(network: Network, headings: Headings, nodes: set[int]) -> list[int]:
    """The links at these nodes and their neighbours, but for those that are at peace with their words."""
    near = nodes | {network.tail(dart ^ 1) for node in nodes for dart in network.rotations[node]}
    clashes = set(headings.clashes())
    return [
        link
        for link, ends in enumerate(network.links)
        if not near.isdisjoint(ends)
        and (network.courses[network.edges_on[link][0]].word != headings.of[link] or not clashes.isdisjoint(ends))
    ]


def _off_their_words(network: Network, headings: Headings) -> dict[int, int]:
    """The edges that miss their word all along, each with its middle link. With a bend, a part of it may keep it."""
    found = {}
    for edge, course in enumerate(network.courses):
        links = [network.dart_from[pair] >> 1 for pair in pairwise(course.nodes)]
        own = [link for link in links if not network.is_trunk(link)]
        if own and course.word is not None and all(headings.of[link] != course.word for link in links):
            found[edge] = own[len(own) // 2]
    return found


def _with_their_words(network: Network, links: Sequence[int]) -> Network:
    """Each in three parts, of which the middle one should keep the word."""
    bent = network.with_bends(links, 2)
    for rank, link in enumerate(links):
        first, word = len(network.points) + 2 * rank, network.courses[network.edges_on[link][0]].word
        bent.prices.update(((first, first + 1, heading), CLASH / 4) for heading in range(8) if heading != word)
    return bent


def _moved(network: Network, points: Sequence[complex]) -> Network:
    """A solution without contacts is a better guide than the start, unless links have changed places at a node."""
    moved = replace(network, points=list(points))
    for before, after in zip(network.rotations, moved.rotations):
        first = after.index(before[0])
        if after[first:] + after[:first] != before:
            return network
    return moved


def _turned_back(network: Network, runs: Sequence[Run], contacts: Sequence[Contact]) -> list[tuple[Run, int]]:
    """Of two runs that cannot be parted, the one that has turned further from the start must go back."""
    run_along, found = {run.nodes: run for run in runs}, {}
    for contact in contacts:
        both = [run_along[body.nodes] for body in contact if body.nodes in run_along]
        turns = [
            ((network.points[run.nodes[-1]] - network.points[run.nodes[0]]) / UNITS[run.heading]).imag for run in both
        ]
        if both:
            aside, run = max(zip(turns, both), key=lambda pair: abs(pair[0]))
            found[run] = 1 if aside > 0 else -1
    return list(found.items())


def _giving_way(network: Network, strays: Sequence[tuple[Run, int]], strayed: Counter[Pair]) -> Network:
    """A run that strays finds its heading dearer. If it has a word or keeps straying, it gets a jog."""
    original = network
    for run, side in strays:
        middle = len(run.links) // 2
        link, (a, b) = run.links[middle], run.nodes[middle : middle + 2]
        course = original.courses[original.edges_on[link][0]]
        strayed[original.links[link]] += 1
        is_stubborn = strayed[original.links[link]] >= _STRAYS_BEFORE_A_JOG or course.word is not None
        if is_stubborn and not original.is_trunk(link):
            network = network.with_jog(a, b, run.heading, side, CLASH)
        else:
            for start, end in pairwise(run.nodes):
                for heading in run.heading, (run.heading - side) % 8:
                    price = _STRAY_PRICE * strayed[original.links[link]] / len(run.links) ** 0.5
                    network.prices[start, end, heading] = network.prices.get((start, end, heading), 0) + price
    return network


def _solved(
    network: Network, headings: Sequence[int], space: Space, budget: Budget
) -> Pausing[tuple[Lengths, Lines, bool]]:
    """With whether nothing has contact."""
    runs = runs_of(network, headings, may_join=not space.on_paper)
    lengths = Lengths(network, runs, usual_lengths(network, headings, space), space.on_paper)
    lines = Lines(network, runs, space)
    return lengths, lines, (yield from lengths.settle(lines.contacts, network.points, budget))


def _finished(
    network: Network, headings: Headings, lengths: Lengths, lines: Lines, space: Space, budget: Budget
) -> Pausing[Scheme]:
    """What is left to do only improves on a solution, so it may run out of budget."""
    places: dict[int, NamePlace] = {}
    ways, points = list(headings.of), list(lengths.points)
    with suppress(OverBudget):
        for word, links in _jogged(network, ways)[:_MOST_UNJOGGED]:
            tried = [word if link in links else heading for link, heading in enumerate(ways)]
            if not Headings(network, space.on_paper, tried).clashes():
                found = yield from _solved(_moved(network, points), tried, space, budget)
                if found[2] and not found[0].strays():
                    (lengths, lines, _), ways, points = found, tried, list(found[0].points)
        if space.on_paper:
            points = yield from _drawn_together(lengths, lines, budget)
        elif any(station.name for station in space.stations):
            points, places = yield from _with_names(lengths, lines, space, budget)
    points = _on_whole_steps(network, points, ways, lines, space) if space.on_paper else points
    return Scheme(points, [_corners(network, course.nodes, ways) for course in network.courses], places)


def _on_whole_steps(
    network: Network, points: list[complex], headings: Sequence[int], lines: Lines, space: Space
) -> list[complex]:
    """Rounded to whole steps, or else to parts of them, if every link then keeps its heading and its room."""
    least = usual_lengths(network, headings, space)
    for parts in 1, 2, 4, 8:
        steps = ((point - points[0]) * parts + (0.4 + 0.4j) for point in points)  # so that no half is near a tie
        rounded = [complex(floor(step.real), floor(step.imag)) / parts for step in steps]
        along = ((rounded[b] - rounded[a]) / STEPS[heading] for (a, b), heading in zip(network.links, headings))
        if all(not step.imag and step.real >= low for step, low in zip(along, least)) and not lines.contacts(rounded):
            return rounded
    return points


def _jogged(network: Network, headings: Sequence[int]) -> list[tuple[int, set[int]]]:
    """The word and links of each edge that leaves its word, which may have become needless since."""
    found = []
    for course in network.courses:
        links = {network.dart_from[pair] >> 1 for pair in pairwise(course.nodes)}
        if course.word is not None and not any(map(network.is_trunk, links)):
            found += [(course.word, links)] * any(headings[link] != course.word for link in links)
    return found


def _drawn_together(lengths: Lengths, lines: Lines, budget: Budget) -> Pausing[list[complex]]:
    """Things may be parted more cheaply along other headings than the start suggested."""
    points = list(lengths.points)
    if lengths.part_afresh() and (yield from lengths.settle(lines.contacts, points, budget)) and not lengths.strays():
        return lengths.points
    return points


def _with_names(
    lengths: Lengths, lines: Lines, space: Space, budget: Budget
) -> Pausing[tuple[list[complex], dict[int, NamePlace]]]:
    """Where names have stretched the centre much, the other stops move apart too."""
    start = points = list(lengths.points)
    names, spread = Names(space.stations, lengths.runs, lines.widths, space.unit), inf
    yield from names.choose(start, budget)
    lengths.part_afresh()
    lengths.part(names.contacts(start), start)
    for _ in range(2):
        yield from lengths.settle(lambda now: lines.contacts(now) + names.contacts(now), start, budget)
        if lengths.strays() or lines.contacts(lengths.points) or lengths.spread() > _WORTHWHILE * spread:
            break
        points, spread = list(lengths.points), lengths.spread()
        if _WORTHWHILE * spread <= _EVEN:
            break
        lengths.widen(min(spread / _EVEN, _MOST_WIDENING))
    names.give_up(names.contacts(points))
    return points, {vertex: name.place for vertex, name in names.chosen.items()}


def _corners(network: Network, nodes: Sequence[int], headings: Sequence[int]) -> tuple[int, ...]:
    ways = [heading_of(network.dart_from[pair], headings) for pair in pairwise(nodes)]
    return nodes[0], *(node for node, (before, after) in zip(nodes[1:], pairwise(ways)) if before != after), nodes[-1]
