"""Groups, records, loops, repeats and every look survive each written format."""

import json
import shutil
import subprocess
from typing import get_args

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.instances import colours, visible_text
from windrose_core import formats
from windrose_core.formats.common.builder import Builder
from windrose_core.formats.common.fields import ruled, words_of
from windrose_core.instance import Field, Heads, VertexShape
from windrose_core.model.directions import direction_name

words = visible_text.filter(bool) | st.sampled_from(["two\nlines", "%s", "a|{b}", "n"])
flows, switch = st.sampled_from([None, *"NESW"]), st.booleans()
ports = st.sampled_from([None, "p", "w", "a b"])
cells = st.builds(Field, words | st.just(""), ports, fill=st.none() | colours)
fields = st.recursive(cells, lambda inner: st.builds(ruled, st.lists(inner, max_size=3), switch), max_leaves=4)
_OF_LINES = {"color": colours, "dashed": switch, "dotted": switch, "thick": switch, "hidden": switch}
_OF_VERTICES = {"fill": colours, "shape": st.sampled_from(get_args(VertexShape)), "outside_label": words}
_OF_EDGES = {
    "label": words,
    "heads": st.sampled_from(get_args(Heads)),
    "taken_as": st.sampled_from(["reversed", "undirected"]),
    "end_labels": st.tuples(st.none() | words, st.none() | words),
    "ports": st.tuples(ports, ports),
}
_OF_GROUPS = {"label": words, "color": colours, "fill": colours, "dashed": switch, "hidden": switch, "flow": flows}


@st.composite
def diagrams(draw):
    def some(options):
        return draw(st.fixed_dictionaries({}, optional=options))

    builder = Builder()
    builder.title, builder.keeps_order = draw(words | st.just("")), draw(switch)
    builder.flow, builder.native_flow = draw(flows), draw(flows)
    groups = []
    for name in draw(st.lists(visible_text, unique=True, max_size=3)):
        groups.append(builder.groups.group(name, draw(st.sampled_from([None, *groups])), **some(_OF_GROUPS)))
    any_group = st.sampled_from([None, *groups])
    vertices = list(map(builder.vertex, draw(st.lists(visible_text, unique=True, min_size=1, max_size=4))))
    for vertex in vertices:
        look = builder.appearances[vertex] = some(_OF_LINES | _OF_VERTICES | {"fields": fields})
        if "fields" in look or draw(switch):
            builder.labels[vertex] = draw(words | st.just(words_of(look.get("fields", Field()))))
        if (group := draw(any_group)) is not None:
            builder.groups.add(group, vertex)
    ends = st.sampled_from(vertices)
    builder.same_rank = draw(st.lists(st.lists(ends, max_size=3), max_size=2))
    for _ in range(draw(st.integers(0, 4))):
        look = some(_OF_LINES | _OF_EDGES | {"groups": st.tuples(any_group, any_group)})
        builder.edge(draw(ends), draw(ends), draw(st.none() | st.integers(1, 15)), draw(switch), appearance=look)
    return builder.finish()


@settings(max_examples=60)
@given(diagrams())
def test_writing_then_reading_changes_nothing(instance):
    for format in "json", "graphml", "dot":
        written = formats.write(instance, format)
        assert formats.parse(written) == instance
        assert not any("not kept" in notice for notice in formats.parse(written).notices)


@settings(max_examples=60)
@given(diagrams(), st.data())
def test_changed_directions_come_back_from_the_written_edges(instance, data):
    indices = st.sets(st.sampled_from(range(len(instance.edges)))) if instance.edges else st.just(())
    pairs = {frozenset(edge.ends) for edge in instance.edges}
    changes = {
        index: data.draw(st.integers(1, 15)) for index in data.draw(indices) if len(pairs) == len(instance.edges)
    }
    changed = instance.with_directions(changes)
    assert [changed.edges[index].direction for index in changes] == list(changes.values())
    again = formats.parse(formats.write(changed, "json"))
    assert [edge[:3] for edge in again.edges] == [edge[:3] for edge in changed.edges]


def test_repeats_that_a_repair_brings_to_agree_stay_two_arrows():
    repaired = formats.parse("p -> q NE\nq -> p NE").with_directions({1: 0b0100}).without_repeats()
    assert [(edge.ends, direction_name(edge.direction)) for edge in repaired.written] == [
        ((0, 1), "NE"),
        ((1, 0), "SW"),
    ]
    assert (len(repaired.edges), repaired.carriers()) == (1, [0, 0])


def test_an_edge_that_is_left_out_takes_only_its_own_repeats_along():
    instance = formats.parse("p -> q NE\nq -> p N\nq -> p S\nq -> q")
    assert instance.carriers() == [0, 1, 0, None]
    assert instance.with_edges([1]).written == (instance.written[1], instance.written[3])


@pytest.mark.skipif(not shutil.which("neato"), reason="needs Graphviz")
@pytest.mark.parametrize("name", ["%s", "&amp;", "a\u00a0b", "C:\\new"])
def test_graphviz_shows_a_name_as_typed_and_needs_no_positions(name):
    dot = formats.write(formats.parse(json.dumps({"nodes": [name]})), "dot")
    drawn = subprocess.run(["neato", "-n2", "-Tjson"], input=dot, capture_output=True, encoding="utf-8", check=True)
    (node,) = json.loads(drawn.stdout)["objects"]
    assert (
        [step["text"] for step in node["_ldraw_"] if "text" in step]
        == [name]
        == [formats.parse(dot).vertices[0].caption]
    )
