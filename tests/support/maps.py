"""Invented maps as node-link data, and the measures of a schematic drawing."""

import cmath
import math
from collections import defaultdict
from itertools import combinations, pairwise
from random import Random

from windrose_core.geometry.floats import as_complex

WORDS = ("E", "NE", "N", "NW", "W", "SW", "S", "SE")
STEPS = (1, 1 + 1j, 1j, -1 + 1j, -1, -1 - 1j, -1j, 1 - 1j)
_COLOURS = ("#d7263d", "#1b6ca8", "#2a9d4b", "#f29e1f", "#8e4fa8", "#8a5a2b", "#12a5b0", "#e2609b", "#6b7a1e")
_FIRSTS = ("Ash", "Birch", "Cold", "Elm", "Fox", "Glen", "Hart", "Iron", "Kings", "Lark", "Mill", "North", "Oak")
_FIRSTS += ("Queens", "Rook", "Salt", "Thorn", "West", "Yew")
_SECONDS = ["bury", "field", "ford", "gate", "haven", "hill", "mead", "stead", "wick", "worth"]
_THIRDS = ("", "", "", "", " Park", " Road", " Market", " Cross", " Town Hall")


def city(stations: int, seed: int) -> dict:
    """Lines wander out both ways from near the centre, over a warped and jittered mesh of triangles."""
    random, places, served = Random(seed), {}, defaultdict(list)
    spin = cmath.rect(1, random.uniform(0, math.tau))
    mesh = ((1, 0), (0, 1), (-1, 1), (-1, 0), (0, -1), (1, -1))

    def flat(cell):
        return cell[0] + cell[1] * cmath.rect(1, math.pi / 3)

    def place(cell):
        at = flat(cell) + cmath.rect(random.uniform(0, 0.25), random.uniform(0, math.tau))
        return places.setdefault(cell, spin * at * (1 + abs(at) / 25))

    reach, line = 3 + round(math.sqrt(stations) * 0.65), 0
    while len(places) < stations:
        start = random.choice([cell for cell in places if abs(flat(cell)) < reach / 1.8] or [(0, 0)])
        axis = cmath.rect(1, 2.4 * line + random.uniform(-0.3, 0.3))
        for way in axis, -axis:
            cell = start
            for _ in range(reach):
                way *= cmath.rect(1, random.gauss(0, 0.13))
                step = min(mesh, key=lambda step: abs(flat(step) - way))
                after = cell[0] + step[0], cell[1] + step[1]
                if len(places) >= stations and after not in places:
                    break
                place(cell), place(after)
                served[min(cell, after), max(cell, after)].append(line)
                cell = after
        line += 1
    names = random.sample([a + b for a in _FIRSTS for b in _SECONDS] * (1 + stations // 190), len(places))
    ids = {cell: f"s{index}" for index, cell in enumerate(places)}
    nodes = [
        {"id": ids[cell], "label": name + random.choice(_THIRDS), "x": round(at.real, 5), "y": round(at.imag, 5)}
        for (cell, at), name in zip(places.items(), names)
    ]
    edges = [
        {
            "source": ids[a],
            "target": ids[b],
            "quadrant": "SN"[places[b].imag > places[a].imag] + "WE"[places[b].real > places[a].real],
            "lines": [{"name": f"L{k + 1}", "color": _COLOURS[k % len(_COLOURS)]} for k in dict.fromkeys(lines)],
        }
        for (a, b), lines in served.items()
    ]
    return {"directed": True, "graph": {"name": f"City {stations}-{seed}"}, "nodes": nodes, "edges": edges}


def dungeon(rooms: int, seed: int, wrong: int = 0) -> dict:
    """Dug on squared paper, so every passage can keep its word, until `wrong` of them get a neighbouring word."""
    random, ids, taken, edges = Random(seed), {0j: "r0"}, {0j}, []
    while len(ids) < rooms:
        start, heading = random.choice(list(ids)), random.choice((0, 2, 4, 6) * 3 + (1, 3, 5, 7))
        *way, end = (start + STEPS[heading] * half / 2 for half in range(1, 2 * random.choice((1, 1, 1, 2, 3)) + 1))
        if taken.isdisjoint(way) and (end not in taken or (end in ids and random.random() < 0.5)):
            taken.update((*way, end))
            target = ids.setdefault(end, f"r{len(ids)}")
            edges.append({"source": ids[start], "target": target, "quadrant": WORDS[heading]})
    for edge in random.sample([edge for edge in edges if len(edge["quadrant"]) == 2], wrong):
        edge["quadrant"] = random.choice(edge["quadrant"])
    nodes = [{"id": name} for name in ids.values()]
    return {"directed": True, "graph": {"name": f"Dungeon {rooms}-{seed}"}, "nodes": nodes, "edges": edges}


def steps_of(result) -> list[list[complex]]:
    """The segments of each edge."""
    return [
        [as_complex(b) - as_complex(a) for a, b in pairwise(line)] for line in result.drawing.polylines(result.as_drawn)
    ]


def degrees(step: complex) -> float:
    return math.degrees(cmath.phase(step))


def worst_skew(result) -> float:
    return max((abs((degrees(step) + 22.5) % 45 - 22.5) for steps in steps_of(result) for step in steps), default=0)


def words_of(result) -> list[list[str]]:
    return [[WORDS[round(degrees(step) / 45) % 8] for step in steps] for steps in steps_of(result)]


def share_of_turns(result) -> float:
    """Of the times that a transit line passes through a station."""
    leaving = defaultdict(list)
    for edge, steps in zip(result.instance.edges, steps_of(result)):
        leaving[edge.source].append((steps[0], set(edge.lines)))
        leaving[edge.target].append((-steps[-1], set(edge.lines)))
    pairs = [pair for darts in leaving.values() for pair in combinations(darts, 2)]
    turns = [abs(degrees(-a / b)) > 1 for (a, one), (b, other) in pairs if one & other]
    return sum(turns) / len(turns)


def spread(result) -> float:
    """A long edge against a short one."""
    lengths = sorted(sum(map(abs, steps)) for steps in steps_of(result))
    return lengths[len(lengths) * 95 // 100] / lengths[len(lengths) * 5 // 100]
