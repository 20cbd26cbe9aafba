import json
from dataclasses import replace
from fractions import Fraction

from tests.support.instances import edges_of
from windrose_core import formats
from windrose_core.formats.results import result_json
from windrose_core.model.answer import Change, Conflict
from windrose_core.model.drawing import Drawing
from windrose_core.result import Result

INSTANCE = formats.parse(
    """{"directed": true, "graph": {"name": "demo", "expected": "yes"},
        "nodes": [{"id": 1, "x": 0, "y": 0}, {"id": "b", "x": 0, "y": 5}, {"id": "c"}],
        "edges": [{"source": 1, "target": "b"}, {"source": "c", "target": "b", "quadrant": "SE"}]}"""
)
DRAWING = Drawing([(0, Fraction(1, 4)), (Fraction(7, 3), 2.5), (-(2**60), Fraction(9))], [((1, 2),), ()])


def test_a_yes_is_exact_and_asks_the_same_question_again():
    data = result_json(Result(INSTANCE, "yes", notices=("Hello.",), drawing=DRAWING, style="tidy"))
    assert data["graph"].items() >= {"name": "demo", "verdict": "yes", "notices": ["Hello."], "style": "tidy"}.items()
    assert data["graph"]["outer_face"] == [1, "b", "c", "b"]
    assert [(node["id"], node["x"], node["y"]) for node in data["nodes"]] == [
        (1, 0, 0.25),
        ("b", "7/3", 2.5),
        ("c", f"{-(2**60)}/1", 9),
    ]
    assert [edge["bends"] for edge in data["edges"]] == [[[1, 2]], []]
    again = formats.parse(json.dumps(data))
    assert edges_of(again) == edges_of(INSTANCE) == [("1", "b", "N"), ("c", "b", "SE")]
    assert [vertex.position for vertex in again.vertices] == DRAWING.points


NO = Result(INSTANCE, "no", "Why.", conflict=Conflict("cycle", (1, 0), "Why.", True, False), diagram=DRAWING)


def test_a_no_keeps_the_given_positions():
    data = result_json(NO)
    assert [node.get("y") for node in data["nodes"]] == [0, 5, None]
    assert data["graph"] == {
        "name": "demo",
        "verdict": "no",
        "notices": [],
        "reason": "Why.",
        "conflict": [["c", "b"], [1, "b"]],
        "conflict_kind": "cycle",
        "conflict_minimal": True,
        "embedding_only": False,
    }


def test_drawn_anyway_stays_a_no():
    graph = result_json(replace(NO, drawing=DRAWING, style="grid", set_aside=(0,)))["graph"]
    assert (graph["verdict"], graph["set_aside"]) == ("no", [[1, "b"]])


def test_a_repair_lists_its_changes():
    graph = result_json(Result(INSTANCE, "yes", changes=(Change(1, 1, 2),), fewest_changes=True))["graph"]
    assert graph["changes"] == [{"source": "c", "target": "b", "from": "NE", "to": "SE"}]
    assert graph["changes_minimal"] is True
