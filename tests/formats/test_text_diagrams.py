"""The text format says all that an instance holds."""

from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.instances import any_text, colours, edges_of, refusal
from windrose_core import formats
from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.fields import words_of
from windrose_core.formats.common.statements import SHAPES
from windrose_core.formats.text.fields import read_fields, write_fields
from windrose_core.instance import Edge, Field, Group, Vertex
from windrose_core.model.directions import ANY, EAST, NORTH, SOUTH

FROZEN = (Path(__file__).parent / "frozen" / "v1-diagram.txt").read_text("utf-8")


def test_a_saved_diagram_still_opens():
    instance = formats.parse(FROZEN)
    row = Field(parts=(Field("orders", "in"), Field("a | b", "out", fill="gold")))
    assert instance.vertices == (
        Vertex("web", shape="rounded", fill="ivory", outside_label="public"),
        Vertex("api", "API orders a | b", thick=True, fields=Field(parts=(Field("API"), row), stacked=True)),
        Vertex("db", color="teal", shape="cylinder", dotted=True),
        Vertex("gap", hidden=True),
    )
    assert instance.written == (
        Edge(0, 1, NORTH, False, label="order", thick=True, ports=(None, "in"), groups=(None, 0)),
        Edge(1, 0, NORTH, label="receipt", dotted=True, heads="both"),
        Edge(1, 1, ANY, False, label="retry"),
        Edge(1, 2, EAST, directed=False, end_labels=("1", "n"), ports=("out", None)),
        Edge(1, 2, SOUTH, False, heads="source", taken_as="reversed"),
        Edge(0, 3, NORTH, False, hidden=True),
    )
    assert instance.groups == (
        Group("back", "Back end", (1,), color="navy", fill="azure", flow="E"),
        Group("store", "store", (2,), 0, dashed=True),
    )
    assert (instance.title, instance.same_rank) == ("Order service", ((0, 3),))
    assert (instance.flow, instance.native_flow, instance.keeps_order) == (None, "S", True)


@pytest.mark.parametrize(
    ("line", "edge"),
    [
        ("a hidden", ("a", "hidden", "N")),
        ("a thick dashed", ("a", "thick", "N")),
        ("a fill NE", ("a", "fill", "NE")),
        ("a style dashed", ("a", "style", "N")),
        ("a fields locked", ("a", "fields", "N")),
        ("a outside e", ("a", "outside", "E")),
        ("a e label thick", ("a", "e", "N")),
        ("group has", ("group", "has", "N")),
    ],
)
def test_a_line_that_was_an_edge_stays_one(line, edge):
    assert edges_of(line) == [edge]


def test_an_adjacency_list_with_such_names_stays_one():
    assert formats.detect("group: rank title\nrank: group\ntitle: group") == "adjacency"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("a -> b to-group g", "line 2, column 1: No line starts with “group:” and names “g”"),
        ("group: g a b", "column 10: Expected “label”"),
        ("group: g in h has a\ngroup: h in g", "lies within itself"),
        ("group: g fill red\ngroup: g fill blue", "line 3, column 1: “g” already has another fill"),
        ('a fields "{x | y"', "line 2, column 1: The fields lack a closing “}”"),
        ('a fields "x [y]"', "“[” is out of place"),
        ('a fields "<#blurple> x"', "not “#blurple”"),
        ('a fields "' + "[" * 200 + '"', "nested deeper"),
        ("a -> b heads left", "target, source, both or none"),
        ("a <-> b", "heads both"),
        ("layered:", "“flow” or “ordered”"),
        ("title: x\ntitle: y", "already has the title “x”"),
    ],
)
def test_faults(line, message):
    assert message in refusal(f"a -> b NE\n{line}", "text")


words = any_text | st.sampled_from(["e", "has", "in", "hidden", "dashed", "locked", "n x", " a|b ", "#{<>}", "a\\"])
cells = st.builds(Field, words, st.none() | words, fill=st.none() | colours)
fields = st.recursive(
    cells,
    lambda parts: st.builds(
        Field,
        port=st.none() | words,
        parts=st.lists(parts, min_size=1, max_size=3).map(tuple),
        stacked=st.booleans(),
        fill=st.none() | colours,
    ),
    max_leaves=5,
)
flows = st.sampled_from([None, *"NESW"])
flags = dict.fromkeys(("dashed", "dotted", "thick", "hidden"), st.just(True))
pairs = st.tuples(st.none() | words, st.none() | words)


@given(fields)
def test_any_record_can_be_spelled(field):
    assert read_fields(write_fields(field)) == field


@st.composite
def diagrams(draw):
    def some(**choices):
        return draw(st.fixed_dictionaries({}, optional=choices))

    builder = Builder()
    builder.title, builder.native_flow, builder.keeps_order = draw(words), draw(flows), draw(st.booleans())
    vertices = [builder.vertex(name) for name in draw(st.lists(words, min_size=1, max_size=4, unique=True))]
    for v in vertices:
        look = some(shape=st.sampled_from(SHAPES), fill=colours, fields=fields, outside_label=words, **flags)
        builder.appearances[v] = look
        if "fields" in look:
            builder.labels[v] = draw(st.just(words_of(look["fields"])) | words)
    groups = [None]
    for name in draw(st.lists(words, max_size=3, unique=True)):
        look = some(label=words.filter(bool), color=colours, fill=colours, hidden=st.booleans(), flow=flows)
        groups.append(builder.groups.group(name, draw(st.sampled_from(groups)), **look))
    vertex, group = st.sampled_from(vertices), st.sampled_from(groups)
    for v in vertices:
        if (home := draw(group)) is not None:
            builder.groups.add(home, v)
    builder.same_rank = draw(st.lists(st.lists(vertex, max_size=3), max_size=2))
    for _ in range(draw(st.integers(0, 4))):
        look = some(
            label=words.filter(bool),
            heads=st.sampled_from(["target", "source", "both", "none"]),
            taken_as=st.sampled_from(["reversed", "undirected"]),
            end_labels=pairs,
            ports=pairs,
            groups=st.tuples(group, group),
            **flags,
        )
        direction = draw(st.none() | st.integers(1, 15))
        builder.edge(draw(vertex), draw(vertex), direction, draw(st.booleans()), appearance=look)
    return builder.finish()


@given(diagrams())
def test_writing_then_reading_changes_nothing(instance):
    assert formats.parse(formats.write(instance, "text")) == instance


node = st.sampled_from(["a", "b", "e", '"has"', '"x y"', "r:p", "r:q:s"])
of_nodes = ["shape=hexagon", "style=invis", 'style="filled,dotted" fillcolor=gold', "xlabel=n", "peripheries=2"]
of_edges = ["dir=back", "dir=both", "dir=none", "label=e", "style=bold", "headlabel=1", "lhead=cluster_0", "quadrant=E"]
statements = st.recursive(
    st.builds("{} [{}]".format, node, st.sampled_from(of_nodes))
    | st.builds("{} -> {} [{}]".format, node, node, st.sampled_from([*of_edges, "constraint=false", ""]))
    | st.sampled_from(['label="A title"', 'label=""', "ordering=out", "rankdir=LR", "{rank=same a e}", "style=dashed"]),
    lambda inner: st.builds("subgraph cluster_{} {{ {} }}".format, st.integers(0, 2), st.lists(inner).map("; ".join)),
    max_leaves=4,
)


@given(st.lists(statements, max_size=6))
def test_dot_becomes_text_without_loss(body):
    record = 'compound=true; r [shape=record label="<p> 1|{<q> 2|3}"]'
    instance = formats.parse("digraph {" + "; ".join([record, *body]) + "}")
    assert formats.parse(formats.write(instance, "text")) == instance
