"""The viewer's own check and allowlist, against the core's."""

import json
import random

import pytest

import windrose_core
from tests.e2e.harness import Visitor
from tests.render.pictures import dressed
from tests.support.planted import planted
from windrose_core import pipeline
from windrose_core.geometry.check import find_fault
from windrose_core.instance import Edge, Instance, TransitLine, Vertex
from windrose_core.model.clock import Clock
from windrose_core.model.directions import ANY, direction_between, direction_name
from windrose_core.model.drawing import Drawing
from windrose_core.render import Options, build_scene
from windrose_core.render.writers import svg

CHECK = """trees => JSON.parse(trees).map((tree) => embed.isWindroseDrawing(embed.buildPicture(tree)))"""


@pytest.fixture(scope="module")
def viewer(browser, site_url):
    with Visitor(browser, site_url) as visitor:
        page = visitor.new_page()
        page.goto(site_url + "embed.html")
        page.evaluate("""async () => {
            const beside = (name) => import(new URL(name, document.querySelector("[src$='viewer.js']").src));
            window.embed = { ...(await beside("check.js")), ...(await beside("picture.js")) };
        }""")
        yield page


def crowded_drawing(rng):
    """On so small a grid, every kind of touching is common."""

    def point():
        return rng.randrange(7), rng.randrange(7)

    points = [point() for _ in range(rng.randint(2, 5))]
    pairs = [(u, v) for u in range(len(points)) for v in range(u) if rng.random() < 0.5]
    directions = [
        rng.choice([ANY, rng.randint(1, ANY), *[direction_between(points[u], points[v])] * 6]) for u, v in pairs
    ]
    edges = tuple(Edge(u, v, direction) for (u, v), direction in zip(pairs, directions))
    bends = [(point(),) if rng.random() < 0.15 else () for _ in edges]
    return Instance(tuple(Vertex(str(v)) for v in range(len(points))), edges), Drawing(points, bends)


def tree_of(instance, drawing, numeral):
    def spot(point):
        return numeral(point[0]), numeral(6 - point[1])

    def vertex(index, point):
        circle = ["circle", dict(zip(("cx", "cy"), spot(point))), []]
        return ["g", {"class": "vertex", "data-index": str(index)}, [circle]]

    def edge(edge, line):
        data = {"source": edge.source, "target": edge.target, "direction": direction_name(edge.direction)}
        polyline = ["polyline", {"points": " ".join(",".join(spot(point)) for point in line)}, []]
        return [
            "g",
            {"class": "edge"} | {f"data-{key}": str(value) for key, value in data.items()},
            [polyline],
        ]

    edges = map(edge, instance.edges, drawing.polylines(instance))
    return ["svg", {}, [*edges, *(vertex(*pair) for pair in enumerate(drawing.points))]]


@pytest.mark.parametrize(
    "numeral", [lambda n: f"{(n - 3) / 4:g}", lambda n: f"1.{n:030}"], ids=["plain", "finer than a float"]
)
def test_the_check_agrees_with_the_cores(viewer, numeral):
    rng = random.Random(1)
    drawings = [crowded_drawing(rng) for _ in range(1500)]
    expected = [find_fault(*drawing) is None for drawing in drawings]
    assert 300 < sum(expected) < 1200
    trees = json.dumps([tree_of(*drawing, numeral) for drawing in drawings])
    assert viewer.evaluate(CHECK, trees) == expected


def test_the_check_counts_crossings_as_the_core_does(viewer):
    rng, trees, expected = random.Random(2), [], []
    star = [(0, 1), (6, 5), (1, 6), (5, 0), (1, 1), (5, 5)]  # three edges through one point
    edges = tuple(Edge(v, v + 1, ANY) for v in (0, 2, 4))
    triple = Instance(tuple(Vertex(str(v)) for v in range(6)), edges), Drawing(star, [()] * 3)
    for instance, drawing in [triple, *(crowded_drawing(rng) for _ in range(1500))]:
        for count in range(1, 4):
            tree = tree_of(instance, drawing, str)
            trees.append([tree[0], {"data-crossings": str(count)}, tree[2]])
            expected.append(find_fault(instance, drawing, count) is None)
    assert sum(expected) > 10
    assert viewer.evaluate(CHECK, json.dumps(trees)) == expected


def test_shapes_curves_strands_and_maths_are_accepted(viewer):
    vertices = [{"shape": "box", "color": "red"}, {"shape": "diamond"}, {"label": "$v_1^2$", "color": "navy"}]
    edges = [{"label": "yes", "color": "teal"}, {"lines": (TransitLine("1", "red"), TransitLine("2", "blue"))}]
    result = dressed(windrose_core.draw(planted(0, 12)[0], style="grid"), vertices, edges)
    tree = svg.svg_tree(build_scene(result, Options(rounded=True, math=True)))
    assert viewer.evaluate(CHECK, json.dumps([tree])) == [True]


@pytest.mark.parametrize("style", ["grid", "tidy", "straight", "angular"])
def test_what_the_core_draws_is_accepted(viewer, style):
    options = Options(grid=True, angles=True, caption=False)
    results = [windrose_core.draw(planted(seed, 25)[0], style=style) for seed in range(3)]
    trees = [svg.svg_tree(build_scene(result, options)) for result in results]
    assert viewer.evaluate(CHECK, json.dumps(trees)) == [True] * 3


def test_a_graph_drawn_anyway_passes_only_without_the_edges_set_aside(viewer):
    refusal = pipeline.solve(windrose_core.parse("a b NE\nb c NE\nc a NE"), Clock())
    tree = svg.svg_tree(build_scene(pipeline.draw_anyway(refusal, Clock()), Options(caption=False)))
    check = """tree => [false, true].map(
        (exceptSetAside) => embed.isWindroseDrawing(embed.buildPicture(tree), { exceptSetAside }))"""
    assert viewer.evaluate(check, tree) == [False, True]


def test_the_allowlist_has_all_that_is_rendered(viewer):
    assert set(viewer.evaluate("[...embed.TAGS]")) >= svg.TAGS
    assert set(viewer.evaluate("[...embed.ATTRIBUTES.keys()]")) >= svg.ATTRIBUTES


@pytest.mark.parametrize(
    "child",
    [
        ["script", {}, "1"],
        ["foreignObject", {}, []],
        ["svg", {}, []],
        ["g", {"onclick": "1"}, []],
        ["g", {"style": "color: red"}, []],
        ["g", {"id": "status"}, []],
        ["rect", {"fill": "url(other.svg#a)"}, []],
        ["g", {}, [["g", {}, [["g", {}, [["g", {}, []]]]]]]],
    ],
)
def test_all_else_is_refused(viewer, child):
    attempt = "tree => { try { embed.buildPicture(tree) } catch (error) { return error.message } }"
    assert viewer.evaluate(attempt, ["svg", {}, [child]]).startswith("Refused")


DIAGRAM = """title: Doors
group: Hall has a b
a -> b NE label open
b -> a SW heads both
b -> b label wait
b -> c SE hidden
a shape ellipse fill navy
b shape cylinder
"""


@pytest.mark.parametrize("style", ["tidy", "layered"])
def test_loops_repeats_and_hidden_edges_pass_and_a_false_direction_does_not(viewer, style):
    tree = json.dumps(svg.svg_tree(build_scene(windrose_core.draw(windrose_core.parse(DIAGRAM), style=style))))
    lies = [tree.replace(f'"data-direction": "{name}"', '"data-direction": "NW"') for name in ("NE", "SW", "SE")]
    assert viewer.evaluate(CHECK, f"[{','.join([tree, *lies])}]") == [True, False, False, False]
