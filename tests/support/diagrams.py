"""Seeded random diagrams: cycles, loops, repeats, labels, nested groups, and directions that can all hold."""

import json
from random import Random

from windrose_core import parse
from windrose_core.model.directions import direction_between, direction_name

WORDS = ["go", "retry", "on failure", "no", "after two working days", "x"]
SHAPES = ["box", "box", "box", "diamond", "ellipse", "circle", "cylinder", "point"]


def _placed(random, names, west, south, side, parent, groups, points):
    """In a square, whose quarters may be groups."""
    if len(names) < 2 or random.random() < 0.45 or side < 2:
        points.update((name, (west + side * random.random(), south + side * random.random())) for name in names)
        return names
    own, quarters = [], [[] for _ in range(4)]
    for name in names:
        random.choice(quarters).append(name)
    for rank, some in enumerate(quarters):
        corner = west + side / 2 * (rank & 1), south + side / 2 * (rank >> 1), side / 2
        if some and random.random() < 0.6:
            groups.append(group := {"id": f"g{len(groups)}", "label": random.choice([*WORDS, None]), "parent": parent})
            group["flow"] = random.choice([None, None, None, *"NESW"])
            group["nodes"] = _placed(random, some, *corner, group["id"], groups, points)
        else:
            own += _placed(random, some, *corner, parent, groups, points)
    return own


def diagram_data(seed, size, stated=0.25, grouped=True, density=1.4):
    random, names, groups, points = Random(seed), [f"v{i}" for i in range(size)], [], {}
    _placed(random, names, 0, 0, 16 if grouped else 1, None, groups, points)
    nodes = [{"id": name, "label": random.choice(WORDS), "shape": random.choice(SHAPES)} for name in names]
    edges = []
    for rank in range(round(density * size)):
        target = rank % size
        source = random.randrange(max(0, target - 8), min(size, target + (3 if rank >= size else 1)))
        edge = {"source": names[source], "target": names[target]}
        if random.random() < 0.35:
            edge["label"] = random.choice(WORDS)
        if source != target and random.random() < stated:
            name = direction_name(direction_between(points[names[source]], points[names[target]]))
            edge["quadrant"] = random.choice([name, *name, "any"])
        edges.append(edge)
    groups = [{key: value for key, value in group.items() if value is not None} for group in groups]
    graph = {"flow": random.choice("SSENW"), "groups": groups}
    if size > 3 and random.random() < 0.3:
        graph["same_rank"] = [random.sample(names, 3)]
    return {"directed": True, "multigraph": True, "graph": graph, "nodes": nodes, "edges": edges}


def diagram(seed, size, **options):
    return parse(json.dumps(diagram_data(seed, size, **options)))
