"""Changes that are written into the user's own text."""

import json
import re
import shutil
import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import windrose_core
from tests.support.instances import colours, visible_text
from windrose_core import formats
from windrose_core.errors import InputError
from windrose_core.formats.editing import edit_edge, edit_vertex
from windrose_core.formats.editing.mending import mended_text
from windrose_core.model.directions import EAST

TURN, FREE = {"direction": EAST}, {"direction": None}


@pytest.mark.parametrize(
    ("before", "index", "changes", "after"),
    [
        ("a -> b", 0, TURN, "a -> b [quadrant=E]"),
        ("a -> b [color=red /* why */];", 0, TURN, "a -> b [color=red, quadrant=E /* why */];"),
        ('a -> b [quadrant="N" weight=2]', 0, TURN, "a -> b [quadrant=E weight=2]"),
        ("a -> b; a -> b", 1, TURN, "a -> b; a -> b [quadrant=E]"),
        ("a -> b -> c -> d [weight=2]", 2, TURN, "a -> b -> c [weight=2]; c -> d [weight=2, quadrant=E]"),
        ("a -> {b c}", 0, TURN, "a -> b [quadrant=E]; a -> c"),
        ("a -> {rank=same b c}", 1, TURN, "a; {rank=same b c}; a -> b; a -> c [quadrant=E]"),
        ("{a b} -> c", 0, TURN, "{a b}; c; a -> c [quadrant=E]; b -> c"),
        ("a -> b [quadrant=E]; c", 0, FREE, "a -> b; c"),
        ("a -> b [quadrant=E, weight=2]", 0, FREE, "a -> b [weight=2]"),
        ("a -> b [weight=2, quadrant=E]", 0, FREE, "a -> b [weight=2]"),
        ("edge [quadrant=E]; a -> b", 0, FREE, 'edge [quadrant=E]; a -> b [quadrant=""]'),
        ("a:e -> b [headport=w]", 0, FREE, "a -> b"),
        ("a -> b [constraint=false]", 0, FREE, "a -> b"),
        ("a -> b [label=<<b>x</b>>]", 0, {"label": 'say "\\N"\n2'}, r'a -> b [label="say \"\\N\"\n2"]'),
        ('a -> b [label="x" + "y"]', 0, {"label": None}, "a -> b"),
        ("a -> b", 0, {"color": "red"}, "a -> b [color=red]"),
        ("a -> b", 0, {"color": "green"}, 'a -> b [color="#008000", windrose_color=green]'),
        ("a -> b [style=bold]", 0, {"dashed": True}, 'a -> b [style="bold,dashed"]'),
        ("a\u200b -> b\u00a0; b -> c", 1, TURN, "a\u200b -> b\u00a0; b -> c [quadrant=E]"),
    ],
)
def test_an_edge_in_dot(before, index, changes, after):
    assert edit_edge(f"digraph {{ {before} }}", index, changes) == f"digraph {{ {after} }}"


@pytest.mark.parametrize(
    ("before", "changes", "after"),
    [
        ("a [shape=box]; a -> b", {"label": "Old town"}, 'a [shape=box, label="Old town"]; a -> b'),
        ("a -> b", {"color": "red"}, "a -> b; a [color=red]"),
        ("a, b [color=red]", {"color": None}, 'a, b [color=red]; a [color=""]'),
        ("node [label=x]; a", {"label": None}, r'node [label=x]; a [label="\N"]'),
        ("a [shape=record]", {"label": "x|y"}, r'a [shape=record, label="x\|y"]'),
        ("a [style=filled color=gold]", {"color": "red"}, "a [style=filled color=red, fillcolor=gold]"),
        ("a", {"shape": "rounded", "side": "N"}, "a [shape=box, style=rounded, side=N]"),
    ],
)
def test_a_vertex_in_dot(before, changes, after):
    assert edit_vertex(f"digraph {{ {before} }}", "a", changes) == f"digraph {{ {after} }}"


def test_a_split_chain_keeps_its_indentation_and_its_comments():
    text = "// top\ndigraph {\n\ta -> b // first\n\t  -> c; # last\n}\n"
    split = "// top\ndigraph {\n\t// first\n\ta -> b;\n\tb -> c [quadrant=E]; # last\n}\n"
    assert edit_edge(text, 1, TURN) == split
    assert edit_vertex(split, "c", {"label": "C"}) == split.replace("}", "\tc [label=C];\n}")


def test_a_strict_graph_is_changed_where_it_last_speaks_of_the_edge():
    assert edit_edge("strict graph { a -- b; b -- a }", 0, TURN) == "strict graph { a -- b; b -- a [quadrant=W] }"


def test_our_own_text():
    text = "# top\na a\na b NE via 1, 1  # why\na b\n"
    assert edit_edge(text, 2, TURN | {"label": "x"}) == text.replace("a b\n", 'a -> b E label "x"\n')
    assert edit_edge(text, 1, FREE) == text.replace("a b NE", "a -> b")
    assert edit_vertex(text, "b", {"color": "Teal"}) == text + "b color teal\n"


def test_line_ends_and_a_fence_stay():
    text = "```dot\r\ndigraph {\r\n  a -> b\r\n}\r\n```\r\n"
    assert edit_edge(text, 0, TURN) == text.replace("b\r", "b [quadrant=E]\r")


@pytest.mark.parametrize(
    ("text", "index", "changes", "message"),
    [
        ("from,to\na,b", 0, TURN, "but not into “csv”"),
        ("a -> b", 1, TURN, "no edge “1”"),
        ("a -> b", 0, {"color": "blurple"}, "not “blurple”"),
        ("digraph { a -> b }", 0, {"heads": "both"}, "cannot be written"),
    ],
)
def test_refusals(text, index, changes, message):
    with pytest.raises(InputError, match=message):
        edit_edge(text, index, changes)


def test_a_label_does_not_take_away_the_fields_that_edges_meet():
    with pytest.raises(InputError, match="ruled into fields"):
        edit_vertex('digraph { a [shape=record label="<p> x|y"]; a:p -> b }', "a", {"label": "z"})


def test_mermaid_takes_the_same_edits():
    text = "flowchart TD\n  %% why\n  a --> b & c\n"
    edited = edit_vertex(edit_edge(text, 1, TURN), "c", {"label": "Sea"})
    instance = formats.parse(edited)
    assert [edge.stated and edge.direction for edge in instance.as_written] == [False, EAST]
    assert instance.vertices[2].label == "Sea" and "%% why" in edited


def test_an_edge_of_an_architecture_has_no_flow_to_go_back_to():
    text = "architecture-beta\n  service a\n  service b\n  a:T -- B:b\n"
    assert formats.parse(edit_edge(text, 0, TURN)).edges[0].direction == EAST
    with pytest.raises(InputError, match="has no flow"):
        edit_edge(text, 0, FREE)


def test_a_repair_drops_only_the_bends_that_it_makes_stale():
    text = "a b NE locked via 1, 1\nb c NE locked\nc a NE via 5, 5  # why\n"
    mended = mended_text(text, windrose_core.repair(formats.parse(text)))
    assert mended == text.replace("c a NE via 5, 5", "c -> a SW")


operands = st.sampled_from(
    ["a", "b", '"c d"', "a:e", "r:p", "r:p:s", "a, e", "{b f}", "{rank=same; f g}", "subgraph s {g -> a}", "{}", "-1.5"]
)
lists = st.sampled_from(["", "[]", "[label=x /* 1 */, quadrant=NE;]", "[color=red][dir=back]", "[// 2\nstyle=bold]"])
arrows = st.sampled_from(["->", " -> ", " /* 3 */ -> ", " // 4\n -> "])
chains = st.builds(
    lambda ends, arrow, rest: arrow.join(ends) + rest, st.lists(operands, min_size=2, max_size=3), arrows, lists
)
statements = (
    chains
    | chains.map("subgraph cluster_k {{ {} }}".format)
    | st.sampled_from(["edge [quadrant=S label=d color=blue]", "node [label=n color=blue]", "a [label=A]", "b, f"])
)
graphs = st.builds(
    lambda opening, body, between: f'{opening} {{r [shape=record label="<p>1|2"] {between.join(body)}; a -> z }}',
    st.sampled_from(["digraph", "strict digraph"]),
    st.lists(statements, min_size=1, max_size=3),
    st.sampled_from(["; ", ";\n  ", "\n"]),
)
labels = st.none() | visible_text.filter(bool)
looks = {"label": labels, "color": st.none() | colours}
edge_changes = st.fixed_dictionaries({}, optional={"direction": st.none() | st.integers(1, 15), **looks})


def remarks(text):
    return set(re.findall(r"/\* \d \*/|// \d\n", text))


@given(graphs, st.integers(0, 30), edge_changes, st.fixed_dictionaries({}, optional=looks))
def test_any_edge_or_vertex_of_dot_can_be_changed(text, choice, of_edge, of_vertex):
    """The entry point refuses a text in which the change is missing, or is not the only one."""
    before = formats.parse(text)
    index, names = choice % len(before.as_written), [v.name for v in before.vertices if not v.fields]
    edited = edit_vertex(edit_edge(text, index, of_edge), names[choice % len(names)], of_vertex)
    edge = formats.parse(edited).as_written[index]
    assert edge.label == of_edge.get("label", before.as_written[index].label)
    assert remarks(edited) == remarks(text)


def as_graphviz_reads(text):
    done = subprocess.run(["dot", "-Tdot_json"], input=text, capture_output=True, text=True, check=True)
    graph = json.loads(done.stdout)
    names = {each["_gvid"]: each["name"] for each in graph["objects"]}
    groups = {
        name: sorted(names[v] for v in each.get("nodes", ()))
        for each in graph["objects"]
        if (name := each["name"]) in ("s", "cluster_k")
    }
    edges = [(names[e["tail"]], names[e["head"]], e.get("color", ""), e.get("label", "")) for e in graph["edges"]]
    return groups, sorted(edges), [e for e in graph["edges"] if e.get("quadrant") == "SW"], done.stderr


@pytest.mark.skipif(not shutil.which("dot"), reason="needs Graphviz")
@settings(max_examples=15)
@given(graphs, st.integers(0, 30))
def test_graphviz_finds_the_same_graph_with_one_edge_turned(text, choice):
    edited = edit_edge(text, choice % len(formats.parse(text).as_written), {"direction": 4})
    groups, edges, turned, _ = as_graphviz_reads(edited)
    assert (groups, edges) == as_graphviz_reads(text)[:2]
    assert len(turned) == 1
