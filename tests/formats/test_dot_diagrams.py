"""What Graphviz shows of a DOT file beyond its vertices and edges."""

import json
import shutil
import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import windrose_core as windrose
from tests.support.instances import edges_of, labels_of, notices_of
from windrose_core import formats
from windrose_core.formats.dot.colours import in_hex
from windrose_core.instance import Field, Group


def digraph(body):
    return formats.parse(f"digraph Plan {{ {body} }}")


def test_clusters_nest_and_inherit_what_was_set_before_them():
    instance = digraph("""color=blue
        subgraph cluster_farm { p; { subgraph cluster_barn { style="filled,dashed"; fillcolor=tan; q } } label="\\G" }
        subgraph cluster_far { style=invis; r } subgraph cluster_none { } s; label="\\G B" """)
    assert instance.groups == (
        Group("farm", "cluster_farm", (0,), color="blue"),
        Group("barn", None, (1,), 0, "blue", "tan", dashed=True),
        Group("far", None, (2,), color="blue", hidden=True),
    )
    assert (instance.title, instance.native_flow) == ("Plan B", "S")
    assert instance.notices == ("Groups without a vertex were left out: “none”.",)


def test_a_vertex_stays_in_the_first_of_two_clusters():
    instance = digraph("subgraph cluster_1 { p } subgraph cluster_2 { p -> q }")
    assert [group.members for group in instance.groups] == [(0,), (1,)]
    assert "stays in the first: “p”" in notices_of(instance)


@pytest.mark.parametrize(("setting", "groups"), [("compound=true", (None, 0)), ("", (None, None))])
def test_an_edge_ends_at_a_cluster_in_a_compound_graph(setting, groups):
    (edge,) = digraph(f"{setting} p -> q [lhead=cluster_q] subgraph cluster_q {{ q }}").edges
    assert (edge.ends, edge.groups) == ((0, 1), groups)


def test_rows_and_order():
    instance = digraph("ordering=out; { p q; rank=same } { rank=max; r s } { rank=same t }")
    assert (instance.same_rank, instance.keeps_order) == (((0, 1), (2, 3)), True)
    assert instance.notices == ("Some of the appearance was not kept: the last place of rank=max.",)


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("", {"shape": None, "fill": None}),
        ("shape=oval penwidth=3", {"shape": "ellipse", "thick": True}),
        ('shape=box style="rounded, dotted"', {"shape": "rounded", "dotted": True, "dashed": False}),
        ("shape=Mrecord", {"shape": "rounded", "fields": None, "label": None}),
        ('shape=none label=""', {"shape": "plain", "label": ""}),
        ("peripheries=2", {"shape": "doublecircle"}),
        ("shape=point", {"shape": "point"}),
        ("style=invis", {"hidden": True}),
        ("style=filled", {"fill": "lightgrey"}),
        ("style=filled color=pink", {"fill": "pink", "color": None}),
        ("fillcolor=pink color=navyblue", {"fill": None, "color": "#000080"}),
        ('style=filled fillcolor="#00000033"', {"fill": "#cccccc"}),
        ('label=In xlabel="by \\N"', {"label": "In", "outside_label": "by p"}),
        ('label=<<table border="0"><tr><td>x</td></tr><tr><td>y</td></tr></table>>', {"label": "x\ny", "fields": None}),
    ],
)
def test_nodes(given, expected):
    instance = digraph(f"p [{given}]")
    assert {name: getattr(instance.vertices[0], name) for name in expected} == expected
    assert instance.notices == ()


@pytest.mark.parametrize(
    ("given", "expected", "verdict_sees"),
    [
        ("dir=back", {"heads": "source"}, ("q", "p", "N")),
        ("dir=both arrowhead=none", {"heads": "source"}, ("p", "q", "any")),
        ("dir=none", {"heads": "none", "directed": True}, ("p", "q", "any")),
        ("arrowhead=none", {"heads": "none"}, ("p", "q", "N")),
        ("constraint=false", {"stated": True}, ("p", "q", "any")),
        ("constraint=false quadrant=SE", {"stated": True}, ("p", "q", "SE")),
        ('color="#ff000000"', {"hidden": True, "color": None}, ("p", "q", "N")),
        ('taillabel=1 headlabel="\\H" label=x xlabel=y', {"end_labels": ("1", "q"), "label": "x\ny"}, ("p", "q", "N")),
    ],
)
def test_edges(given, expected, verdict_sees):
    instance = digraph(f"p -> q [{given}]")
    (edge,) = instance.as_written
    assert (edge.ends, {name: getattr(edge, name) for name in expected}) == ((0, 1), expected)
    assert edges_of(instance) == [verdict_sees]


@pytest.mark.parametrize(("rankdir", "is_turned"), [("TD", False), ("LR", True)])
def test_records_turn_with_the_flow(rankdir, is_turned):
    instance = digraph(rf'rankdir={rankdir}; p [shape=record label="< w > a\|b | {{ <e> c\ld\l | }}"]; p:w -> p:e:s')
    inner = Field(parts=(Field("c\nd", "e"), Field()), stacked=not is_turned)
    assert instance.vertices[0].fields == Field(parts=(Field("a|b", "w"), inner), stacked=is_turned)
    assert (instance.written[0].ports, instance.notices) == (("w", "e"), ())


def test_a_table_is_ruled_into_rows_and_cells():
    instance = digraph("""p [shape=plain label=<<TABLE> <TR><TD COLSPAN="2" BGCOLOR="gold">R&amp;D</TD></TR>
        <TR><TD PORT='W'>a<BR/>b</TD><TD>c</TD></TR> </TABLE>>]; p:w -> q""")
    rows = Field("R&D", fill="gold"), Field(parts=(Field("a\nb", "W"), Field("c")))
    assert (instance.vertices[0].fields, instance.vertices[0].shape) == (Field(parts=rows, stacked=True), "box")
    assert (instance.edges[0].ports, instance.edges[0].stated) == (("W", None), False)


def test_the_name_of_a_lone_field_is_no_compass_point():
    assert (
        windrose.decide(digraph('rankdir=LR; p [shape=record label="< w > x"]; p:w -> q; p -> r -> q')).verdict == "yes"
    )


def test_a_subgraph_s_name_belongs_to_its_parent():
    instance = digraph("subgraph one { subgraph s { p } } subgraph two { subgraph s { q } -> r }")
    assert edges_of(instance) == [("q", "r", "N")]


def test_a_reopened_subgraph_takes_new_defaults_and_keeps_its_own():
    q = digraph("subgraph s { node [shape=box] p } node [color=red shape=note] subgraph s { q }").vertices[1]
    assert (q.color, q.shape) == ("red", "box")


def test_a_strict_edge_keeps_its_arrow():
    assert edges_of("strict graph { p -- q [dir=forward]; q:n -- p }") == [("p", "q", "S")]


def test_names_are_shown_as_labels_are():
    instance = formats.parse(r'graph G { "a\lb\l" -- "&lt;3" [label="\E"]; <c<br/>d>; "in \G" }')
    assert labels_of(instance) == ["a\nb", "<3", "c\nd", "in G"]
    assert instance.edges[0].label == "a\nb\n--<3"


def test_an_edit_of_a_written_record_wins_over_its_exact_fields():
    written = formats.write(digraph('p [label=<<table><tr><td bgcolor="red">old</td><td>y</td></tr></table>>]'), "dot")
    assert formats.parse(written).vertices[0].fields.parts[0] == Field("old", fill="red")
    assert formats.parse(written.replace('"old|', '"new|')).vertices[0].fields.parts[0] == Field("new")


def test_a_long_default_label_cannot_multiply_the_input():
    with pytest.raises(windrose.InputError, match="Defaults count for each node"):
        digraph(f'node [shape=record label="{"x|" * 40_000}"] {" ".join(map(str, range(1000)))}')


def test_big_5():
    assert labels_of('graph { charset="big-5"; "許功" }'.encode("big5")) == ["許功"]


def test_a_message_has_a_label_on_one_line():
    assert "two lines" in windrose.decide(digraph(r'p [label="two\nlines"]; p -> q -> p')).reason


@pytest.mark.skipif(not shutil.which("dot"), reason="needs Graphviz")
def test_colours_are_those_of_graphviz():
    names = ["green", "maroon1", "navyblue", "purple", "SlateGray4", "gray50", "/svg/green", "0.5 0.5 1"]
    dot = "graph { " + " ".join(f'"{name}" [color="{name}"]' for name in names) + " }"
    drawn = json.loads(subprocess.run(["dot", "-Tjson"], input=dot, capture_output=True, text=True, check=True).stdout)
    for node, vertex in zip(drawn["objects"], formats.parse(dot).vertices, strict=True):
        theirs, ours = (bytes.fromhex(colour[1:7]) for colour in (node["_draw_"][0]["color"], in_hex(vertex.color)))
        assert list(ours) == pytest.approx(list(theirs), abs=1)


_PIECES = [
    *"{}|<>\\ x&;",
    "<p>",
    "\\N",
    "<table>",
    "</table>",
    "<tr>",
    "<td port='w'>",
    "</td>",
    "<!x>",
    "<![",
    "{" * 40,
]


@settings(max_examples=150)
@given(st.lists(st.sampled_from(_PIECES), max_size=12).map("".join), st.sampled_from(['"{}"', "<{}>"]))
def test_any_label_is_read_and_written_or_gives_an_input_error(label, quotes):
    try:
        instance = digraph(f"p [shape=record label={quotes.format(label)}]; p:w -> q")
    except windrose.InputError as error:
        assert error.line
    else:
        assert formats.parse(formats.write(instance, "dot")) == instance
