"""The paper's objects, as the library gives them."""

import ast
import json
import re
from dataclasses import replace
from itertools import product
from pathlib import Path

import networkx as nx
import pytest

import windrose_core as windrose
from tests.support.brute_force import is_drawable
from tests.support.planted import planted
from windrose_core.instance import Edge, Instance, Vertex

TRIANGLE = "a b NE\nb c SE\na c NE"


def test_the_objects_of_a_triangle():
    result = windrose.decide(windrose.parse(TRIANGLE + "\nalone"))
    assert result.angles == {
        ("a", "b"): 0,
        ("a", "c"): 360,
        ("b", "c"): 90,
        ("b", "a"): 270,
        ("c", "a"): 90,
        ("c", "b"): 270,
    }
    assert result.large_angles == {"a": "c"}
    assert "".join(result.outer_face[:3]) in "abcab" and result.outer_face[3:] == ["alone"]
    assert set(result.embedding) == {"a", "b", "c", "alone"}


@pytest.mark.parametrize("style", ["grid", "tidy", "angular"])
@pytest.mark.parametrize("seed", range(3))
def test_the_angles_are_an_angular_labelling_of_the_embedding(seed, style):
    result = windrose.draw(planted(seed, 14)[0], style)
    embedding, angles, walk = result.embedding, result.angles, result.outer_face
    embedding.check_structure()
    assert all(sum(angles[v, w] for w in embedding[v]) == 360 for v in embedding)
    outside = set(zip([*walk[1:], walk[0]], walk))
    for v, w in embedding.edges:
        face = embedding.traverse_face(v, w)  # it lies on the right
        corners = list(zip(face, [*face[1:], face[0]]))
        assert sum(map(angles.get, corners)) == 180 * len(face) + (360 if (v, w) in outside else -360)


def test_a_result_without_a_drawing_of_its_own_still_has_them_and_a_no_has_none():
    bare = replace(windrose.draw(windrose.parse(TRIANGLE)), drawing=None)
    assert bare.large_angles == {"a": "c"}
    no = windrose.draw(windrose.parse("a b N\nb c N\nc a N"), crossings=True)
    assert no.embedding is no.outer_face is no.angles is no.large_angles is None


def test_the_json_has_them_and_reading_it_binds_nothing():
    text = windrose.draw(windrose.parse(TRIANGLE)).to_json()
    graph = json.loads(text)["graph"]
    assert graph["embedding"] == [["b", "c"], ["c", "a"], ["a", "b"]]
    assert graph["angles"] == [[0, 360], [90, 270], [90, 270]]
    assert graph["large_angles"] == [["a", "c"]] and "".join(graph["outer_face"]) in "abcab"
    assert not windrose.parse(text).binds_embedding and not windrose.parse(text).notices


def test_embeddings_use_the_graph_s_own_nodes():
    star = nx.DiGraph([(0, (leaf, leaf), {"quadrant": "NE"}) for leaf in range(3)])
    found = list(windrose.embeddings(star))
    assert len(found) == 2 and all(set(each) == set(star) and isinstance(each, nx.PlanarEmbedding) for each in found)
    assert found[0][0][0, 0]["cw"] == found[1][0][0, 0]["ccw"]


def test_check_takes_a_networkx_graph_with_positions():
    graph = nx.DiGraph([("a", "b", {"quadrant": "NE"})])
    graph.add_nodes_from([("a", {"x": 0, "y": 0}), ("b", {"x": 1.5, "y": 0.25})])
    assert windrose.check(graph) == []
    graph.nodes["b"]["y"] = -1
    assert windrose.check(graph) == ["a → b must head strictly north-east"]


def test_the_manual_s_census_agrees_with_brute_force(capsys):
    manual = (Path(__file__).parents[1] / "docs/python.md").read_text(encoding="utf-8")
    exec(re.findall(r"```python\n(.*?)```", manual, re.DOTALL)[-1], {})
    rows = re.findall(r"(\[.*\]) (\d+) of", capsys.readouterr().out)
    assert len(rows) == 2 + 6
    for pairs, count in ((ast.literal_eval(pairs), int(count)) for pairs, count in rows):
        choices = product([1], *[[1, 2, 4, 8]] * (len(pairs) - 1))
        edges = (tuple(Edge(u, v, way) for (u, v), way in zip(pairs, ways)) for ways in choices)
        assert count == sum(is_drawable(Instance(tuple(map(Vertex, "abcd")), each)) for each in edges)
