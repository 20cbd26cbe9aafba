"""Groups, arrows and truth values in other formats than DOT, and what results keep of them."""

import json

import networkx as nx
import pytest

import windrose_core as windrose
from tests.support.instances import edges_of, labels_of, names_of, notices_of, positions_of, refusal
from windrose_core import formats
from windrose_core.formats.results import drawn_instance
from windrose_core.formats.table.joining import joined_tables
from windrose_core.instance import Group


def with_groups(groups):
    return json.dumps({"graph": {"groups": groups}, "nodes": [{"id": 1, "group": "x"}, {"id": 2}], "edges": []})


def test_json_groups_come_in_any_order():
    instance = formats.parse(with_groups([{"id": "in", "nodes": [2], "parent": 0}, {"id": 0, "nodes": [1, 2]}]))
    assert instance.groups == (Group("0", members=(0,)), Group("in", members=(1,), parent=0))


@pytest.mark.parametrize(
    ("groups", "notice"), [(3, "no list"), (["x"], "were ignored"), ([{"id": "g", "nodes": [1, 9]}], "vertices: “9”")]
)
def test_what_is_no_group_is_noted(groups, notice):
    assert notice in notices_of(with_groups(groups))


def test_groups_cannot_lie_within_each_other_or_too_deep():
    assert "lies within itself" in refusal(with_groups([{"id": "g", "parent": "h"}, {"id": "h", "parent": "g"}]))
    assert "nested deeper" in refusal(with_groups([{"id": level, "parent": level + 1} for level in range(101)]))


def test_gml_groups_and_arrows():
    instance = formats.parse("""graph [ directed 1 node [ id 1 gid 3 ] node [ id 2 ]
        node [ id 3 label "Yard" isGroup 1 graphics [ fill "#EEEEEE" ] ]
        edge [ source 2 target 3 graphics [ sourceArrow "standard" width 3 ] ] ]""")
    assert instance.groups == (Group("3", "Yard", (0,), fill="#eeeeee"),)
    assert [(e.ends, e.groups, e.heads, e.thick) for e in instance.edges] == [((1, 0), (None, 0), "source", True)]


def yed(node="", edge=""):
    return f"""<graphml xmlns:y="y"><key id="w" attr.name="weight"/><graph edgedefault="directed">
        <node id="p">{node}</node><node id="q"/><edge source="p" target="q">{edge}</edge></graph></graphml>"""


@pytest.mark.parametrize(
    ("source", "target", "heads"),
    [("none", "standard", None), ("standard", "none", "source"), ("none", "none", "none"), ("delta", "delta", "both")],
)
def test_yed_arrows(source, target, heads):
    instance = formats.parse(yed(edge=f'<data key="e"><y:Arrows source="{source}" target="{target}"/></data>'))
    assert (instance.edges[0].heads, edges_of(instance)) == (heads, [("p", "q", "N")])


def test_graphml_keeps_second_labels_and_names_what_it_drops():
    labels = '<data key="n"><y:NodeLabel fontStyle="bold">Mill</y:NodeLabel><y:NodeLabel>1820</y:NodeLabel></data>'
    instance = formats.parse(yed(labels, '<data key="w">3</data>'))
    assert (instance.vertices[0].label, instance.vertices[0].outside_label) == ("Mill", "1820")
    assert "ignored: “weight”" in notices_of(instance) and "not kept: fonts" in notices_of(instance)


@pytest.mark.parametrize(("cell", "truth"), [("x", True), ("Y", True), ("WAHR", True), ("FAUX", False), ("", False)])
def test_truth_values_of_spreadsheets(cell, truth):
    instance = formats.parse(f"id,x,y,pinned\np,0,0,{cell}\n\nfrom,to,direction,dashed,locked\np,q,NE,{cell},{cell}")
    assert instance.vertices[0].pinned is instance.edges[0].dashed is instance.edges[0].locked is truth


def test_a_cell_that_is_neither_true_nor_false_is_noted():
    assert "“dashed”, so “maybe” was taken for false" in notices_of("from,to,dashed\np,q,maybe")


EDGES = 'Source,Target,Direction\r\np,"q; r",NE\r\n'


def test_two_tables_are_read_together_whatever_their_order_and_delimiters():
    text = joined_tables([("edges.csv", EDGES), ("nodes.csv", '\ufeffId;Label;x;y\np;Pier;0,5;0\n"q; r";Quay;2;1\n')])
    assert (labels_of(text), edges_of(text)) == (["Pier", "Quay"], [("p", "q; r", "NE")])
    assert positions_of(text)["p"] == (0.5, 0)


@pytest.mark.parametrize("nodes", ["id\ns\np", "name,weight\ns,1\np,2", "Label\tsize\ns\t1\np\t2"])
def test_a_table_of_vertices_needs_only_their_names(nodes):
    text = joined_tables([("nodes.csv", nodes), ("edges.csv", EDGES)])
    assert names_of(text) == ["s", "p", "q; r"]
    assert "lacks, which were added: “q; r”" in notices_of(text)


@pytest.mark.parametrize(("other", "message"), [(EDGES, "a table of vertices"), ("1,2\n3,4", "In “two.csv”")])
def test_tables_that_do_not_belong_together(other, message):
    with pytest.raises(windrose.InputError, match=message):
        joined_tables([("one.csv", EDGES), ("two.csv", other)])


def test_an_edge_that_its_format_lists_from_both_ends_is_one_line():
    embedding = nx.check_planarity(nx.path_graph(2))[1]
    embedding[0][1]["quadrant"], embedding[1][0]["quadrant"] = "NE", "SW"
    assert len(formats.from_networkx(embedding).as_written) == 1
    matrix = formats.parse(",p,q,r\np,,NE,\nq,SW,,E\nr,,,")
    assert [edge.directed for edge in matrix.as_written] == [False, True]


def test_a_result_lists_the_input_s_own_edges():
    instance = formats.parse("p -> q N label out\nq -> q label stay\nq -> p W label back\np -> r NW\nr -> q SE")
    result = windrose.draw(instance, style="grid")
    out, stay, back, *_ = json.loads(result.to_json())["edges"]
    assert [(edge["label"], edge.get("quadrant")) for edge in (out, stay, back)] == [
        *(("out", "N"), ("stay", None), ("back", "W"))
    ]
    assert out["bends"] == back["bends"][::-1] == [list(bend) for bend in result.drawing.bends[0]]
    assert formats.parse(result.to_json()) == drawn_instance(result)


def test_a_conflict_names_edges_as_they_were_written():
    result = windrose.decide(formats.parse("digraph { s -> s; p -> q -> r; p -> r [dir=back] }"))
    assert sorted(json.loads(result.to_json())["graph"]["conflict"]) == [["p", "q"], ["p", "r"], ["q", "r"]]


def test_a_vertex_that_the_grid_moved_is_not_written_as_pinned():
    given = formats.parse("p q NE\np at 40, 40 pinned\nq at 50, 70 pinned")
    assert not any(vertex.pinned for vertex in drawn_instance(windrose.draw(given, style="grid")).vertices)
    assert all(vertex.pinned for vertex in drawn_instance(windrose.draw(given)).vertices)
