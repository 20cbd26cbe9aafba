"""A decider for tiny instances that shares no code or idea with the search: it tries every embedding.

Each choice of quadrants and of clockwise orders is measured in degrees, by the turning of its faces.
"""

from itertools import combinations, pairwise, permutations, product

HEADINGS = (45, 135, 225, 315)  # clockwise from north


def is_drawable(instance):
    edges = instance.edges
    if len({frozenset(edge[:2]) for edge in edges}) < len(edges):
        return False
    return all(_component_is_drawable(instance, part) for part in _components(edges))


def fewest_changes(instance):
    """None if no change helps."""
    unlocked = [index for index, edge in enumerate(instance.edges) if not edge.locked]
    for count in range(len(unlocked) + 1):
        for chosen in combinations(unlocked, count):
            edges = tuple(e._replace(direction=15) if i in chosen else e for i, e in enumerate(instance.edges))
            if is_drawable(type(instance)(instance.vertices, edges, instance.outer)):
                return count
    return None


def _components(edges):
    parts = []
    for edge in edges:
        touching = [part for part in parts if any(set(edge[:2]) & set(other[:2]) for other in part)]
        parts = [part for part in parts if part not in touching]
        parts.append([edge, *(other for part in touching for other in part)])
    return parts


def _component_is_drawable(instance, edges):
    vertices = sorted({end for edge in edges for end in edge[:2]})
    outer = [step for step in instance.outer if step[0] in vertices]
    for headings in product(*([h for q, h in enumerate(HEADINGS) if edge.direction >> q & 1] for edge in edges)):
        heading = {}
        for (u, v, *_), degrees in zip(edges, headings):
            heading[u, v], heading[v, u] = degrees, (degrees + 180) % 360
        for orders in product(*(_orders(instance, vertex, heading) for vertex in vertices)):
            if _is_a_drawing(dict(zip(vertices, orders)), heading, outer):
                return True
    return False


def _orders(instance, vertex, heading):
    """The orders of a vertex's neighbours, clockwise from north."""
    given = instance.vertices[vertex].rotation
    fans = [[v for (u, v), degrees in heading.items() if u == vertex and degrees == h] for h in HEADINGS]
    orders = [sum(choice, ()) for choice in product(*map(permutations, fans))]
    return [o for o in orders if not given or any(o[i:] + o[:i] == given for i in range(len(o)))]


def _is_a_drawing(orders, heading, outer):
    """Walking with a face on the left turns once to the left, but once to the right for a single face."""
    onward, left_turn = {}, {}
    for v, order in orders.items():
        for index, (u, w) in enumerate(pairwise([*order, order[0]])):
            onward[u, v] = v, w
            left_turn[u, v] = 180 - (heading[v, w] - heading[v, u] + 360 * (index == len(order) - 1))
    outside = []
    while onward:
        face = [next(iter(onward))]
        while (step := onward.pop(face[-1])) != face[0]:
            face.append(step)
        turning = sum(left_turn[step] for step in face)
        if turning == -360:
            outside.append(face)
        elif turning != 360:
            return False
    return len(outside) == 1 and all(step in outside[0] for step in outer)


def drawable_labellings(instance):
    """Of a connected instance: each choice of orders from north that can be drawn, with the edges' headings."""
    vertices, edges = range(len(instance.vertices)), instance.edges
    for headings in product(*([h for q, h in enumerate(HEADINGS) if edge.direction >> q & 1] for edge in edges)):
        heading = {}
        for (u, v, *_), degrees in zip(edges, headings):
            heading[u, v], heading[v, u] = degrees, (degrees + 180) % 360
        for orders in product(*(_orders(instance, vertex, heading) for vertex in vertices)):
            if _is_a_drawing(dict(zip(vertices, orders)), heading, instance.outer):
                yield orders, heading


def is_connected(instance):
    parts = _components(instance.edges)
    return len(parts) == 1 and len({end for edge in parts[0] for end in edge[:2]}) == len(instance.vertices)
