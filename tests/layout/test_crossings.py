from dataclasses import replace
from itertools import combinations, product
from random import Random

import pytest

from tests.layout.looks import clearance, graph, likeness
from tests.support.planted import planted
from tests.support.tiny import tiny
from windrose_core import draw, pipeline
from windrose_core.geometry.check import find_fault
from windrose_core.instance import Edge, Instance, Vertex
from windrose_core.model.clock import Clock, finish
from windrose_core.model.directions import ANY, EAST, NORTH, QUADRANTS_OF, SIGNS, SOUTH, WEST, direction_between
from windrose_core.model.drawing import Drawing, given_drawing


def crossed(instance, clock=None):
    result = pipeline.present(pipeline.solve(instance, Clock()), pipeline.Wishes(crossings=True), clock or Clock())
    assert result.instance == instance
    edges = list(instance.edges)
    for index, before, after in result.changes or ():
        assert edges[index].direction == before
        edges[index] = edges[index]._replace(direction=after)
    drawn = replace(instance, edges=tuple(edges))
    if any("left free" in notice for notice in result.notices):
        drawn = drawn.with_free_embedding()
    assert find_fault(drawn, result.drawing, result.crossings) is None
    return result


def scattered(seed, vertices, edges, widened=(0,)):
    """Random points and pairs, with directions read from them and then widened. So there is no cycle."""
    random = Random(seed)
    points = [(random.random(), random.random()) for _ in range(vertices)]
    pairs = random.sample(list(combinations(range(vertices), 2)), edges)
    return Instance(
        tuple(Vertex(f"v{vertex}") for vertex in range(vertices)),
        tuple(Edge(a, b, direction_between(points[a], points[b]) | random.choice(widened)) for a, b in pairs),
    ), Drawing(points, [()] * edges)


def complete(names, direction):
    return graph(f"{a} {b} {direction}" for a, b in combinations(names, 2))


@pytest.mark.parametrize("seed", range(24))
def test_without_a_cycle_no_direction_changes(seed):
    widened = [(0,), (0, 0, 1, 2, 4, 8), range(16)][seed % 3]
    result = crossed(scattered(seed, 5 + seed % 5, 8 + seed % 3 + seed % 5, widened)[0])
    assert not result.changes
    assert (result.crossings == 0) == (result.verdict == "yes")


@pytest.mark.parametrize("seed", range(8))
def test_rotations_read_from_a_drawing_are_kept(seed):
    from windrose_core.geometry.exact import drawn_rotations

    instance, sketch = scattered(seed, 7, 13, (0, 0, 3, 9, 15))
    tails = instance.tails()
    orders = [tuple(tails[dart ^ 1] for dart in darts) or None for darts in drawn_rotations(instance, sketch)]
    instance = replace(instance, vertices=tuple(replace(v, rotation=r) for v, r in zip(instance.vertices, orders)))
    result = crossed(instance)
    assert not result.changes
    assert not result.notices


def has_no_cycle(vertices, edges):
    """By trying every quadrant for every edge."""
    for quadrants in product(*(QUADRANTS_OF[edge.direction] for edge in edges)):
        for axis in 0, 1:
            arcs = {edge.ends[:: SIGNS[q][axis]] for edge, q in zip(edges, quadrants)}
            for _ in range(vertices):
                arcs = {arc for arc in arcs if any(other[1] == arc[0] for other in arcs)}
            if arcs:
                break
        else:
            return True
    return False


@pytest.mark.parametrize("seed", range(40))
def test_the_fewest_directions_change(seed):
    random = Random(seed)
    ways = [1, 2, 4, 8, 1, 2, 4, 8, NORTH, EAST, SOUTH, WEST, 5, 10, 7]
    pairs = random.sample(list(combinations(range(5), 2)), 7)
    edges = tuple(Edge(a, b, random.choice(ways)) for a, b in pairs)
    fewest = next(k for k in range(8) if any(has_no_cycle(5, kept) for kept in combinations(edges, 7 - k)))
    result = crossed(Instance(tuple(map(Vertex, "abcde")), edges))
    assert len(result.changes or ()) == fewest
    assert result.fewest_changes or result.verdict == "yes"


@pytest.mark.parametrize("seed", range(60))
def test_any_tiny_instance_is_drawn(seed):
    instance = tiny(seed)
    first = instance.edges[0]
    if seed % 3 == 0 and first.direction != ANY:
        instance = replace(instance, edges=(*instance.edges, first._replace(direction=ANY & ~first.direction)))
    result = crossed(instance)
    assert result.verdict == pipeline.decide(instance, Clock()).verdict


def test_a_yes_has_no_crossing():
    result = crossed(planted(3, 20)[0])
    assert (result.verdict, result.crossings, result.crossings_minimal, result.style) == ("yes", 0, True, "tidy")


@pytest.mark.parametrize(("names", "direction", "count"), [("abcde", "any", 1), ("abcde", "N", 1), ("abcdef", "E", 3)])
def test_complete_graphs_get_their_crossing_number_with_a_proof(names, direction, count):
    result = crossed(complete(names, direction))
    assert (result.verdict, result.crossings, result.crossings_minimal) == ("no", count, True)


def test_components_add_up():
    lines = [f"{a}{k} {b}{k} N" for k in (1, 2) for a, b in combinations("abcde", 2)]
    result = crossed(graph([*lines, "x y SE", "lone"]))
    assert (result.crossings, result.crossings_minimal) == (2, True)


def test_two_faults_in_one_component_are_proved():
    lines = [f"{a} {b} N" for names in ("abcde", "efghi") for a, b in combinations(names, 2)]
    result = crossed(graph(lines))
    assert (result.crossings, result.crossings_minimal) == (2, True)


def test_opposite_edges_lie_side_by_side():
    result = crossed(graph(["idle busy E", "busy idle E", "busy done E", "done idle E"]))
    assert len(result.changes) == 1
    assert result.crossings == 0
    there, back = (complex(*bends[0]) for bends in result.drawing.bends[:2])
    assert 0.3 < abs(there - back) < 0.5


def test_the_edge_that_leads_back_is_the_one_to_change():
    (change,) = crossed(graph(["start a E", "a b E", "c a E", "b c E", "c end E"])).changes
    assert change == (2, EAST, WEST)


def test_a_locked_edge_keeps_its_direction_in_a_cycle():
    for free in range(3):
        edges = tuple(Edge(k, (k + 1) % 3, NORTH, locked=k != free) for k in range(3))
        assert crossed(Instance(tuple(map(Vertex, "abc")), edges)).changes == ((free, NORTH, SOUTH),)


def test_a_rotation_that_the_quadrants_rule_out_is_left_free_with_a_notice():
    star = graph(["hub a NE", "hub b SE", "hub c SW"])
    star = replace(star, vertices=(replace(star.vertices[0], rotation=(1, 3, 2)), *star.vertices[1:]))
    (notice,) = crossed(star).notices
    assert "hub" in notice


def test_a_map_with_a_bridge_still_looks_like_its_map():
    instance, _ = planted(4, 30, positions=True)
    at, joined = [v.position for v in instance.vertices], {frozenset(edge.ends) for edge in instance.edges}
    far = [pair for pair in ((0, 17), (5, 29), (11, 22)) if frozenset(pair) not in joined]
    instance = replace(
        instance, edges=(*instance.edges, *(Edge(a, b, direction_between(at[a], at[b])) for a, b in far))
    )
    result = crossed(instance)
    assert result.crossings > 0
    assert likeness(result.drawing, given_drawing(instance)) > 0.93
    assert clearance(instance, result.drawing) > 0.2


def test_the_page_gets_a_valid_picture_first_and_better_ones_later():
    instance = scattered(1, 9, 20)[0]
    refusal = pipeline.solve(instance, Clock())
    stages = [result for result in pipeline.with_crossings(refusal, Clock(), previews=True) if result]
    stages.append(finish(pipeline.with_crossings(refusal, Clock())))
    assert stages[0].crossings > stages[-1].crossings
    assert stages[-1].drawing == crossed(instance).drawing


class Countdown(Clock):
    def __init__(self, looks):
        super().__init__()
        self.looks = looks

    def remaining(self):
        self.looks -= 1
        return self.looks

    def check(self):
        if self.remaining() <= 0:
            Clock(0).check()

    def within(self, seconds):
        return self


@pytest.mark.parametrize("looks", [0, 30, 100, 200, 400])
def test_the_time_limit_gives_the_best_so_far_or_says_that_there_is_none(looks):
    instance = scattered(2, 9, 20, (0, ANY))[0]
    result = finish(pipeline.with_crossings(pipeline.solve(instance, Clock()), Countdown(looks)))
    assert result.verdict == "no"
    assert "time" in result.notices[-1].lower()
    assert result.drawing is None or find_fault(instance, result.drawing, result.crossings) is None
    assert result.drawing or looks < 400


def test_the_conflict_is_minimal_with_crossings_too():
    instance = graph(["p s NE", "p q SE", "q s NW", "r s NW", "q r SW"])
    assert len(draw(instance, crossings=True).conflict.edges) == len(draw(instance).conflict.edges) == 4


def test_a_direction_that_must_change_anyway_is_chosen_to_leave_no_crossing():
    result = draw(graph(["q s NE", "p q SE", "p r SW", "r s SE", "p s NE"]), crossings=True)
    assert (len(result.changes), result.crossings) == (1, 0)
