import io
import json
import shutil
import subprocess

import networkx as nx
import pytest
from hypothesis import given, settings

from tests.support.instances import instances, visible_text
from windrose_core import formats
from windrose_core.errors import InputError

SMALL = formats.parse(
    'a at 0, 0 label "A & <B>"\n"b c" at 2, 1\nd at 3, 3\na -> "b c" NE\nd -- a SW via 1, 2\n"b c" -> d'
)


@settings(max_examples=300)
@given(instances())
@pytest.mark.parametrize("format", ["text", "json"])
def test_writing_then_reading_changes_nothing(format, instance):
    assert formats.parse(formats.write(instance, format).encode()) == instance


@given(instances(visible_text))
@pytest.mark.parametrize("format", ["graphml", "dot"])
def test_other_tools_formats_keep_everything_but_control_characters(format, instance):
    assert formats.parse(formats.write(instance, format).encode()) == instance


@pytest.mark.parametrize("text", ['"' + "a, " * 999 + '" -> b', '3\n"a\\" b"', "1\n2\n3"])
def test_written_text_is_never_taken_for_a_table_or_an_edge_list(text):
    assert formats.detect(formats.write(formats.parse(text, "text"), "text")) == "text"


def test_plain_graphs_are_written_plainly():
    assert formats.write(formats.parse("a b ne\nb -- c"), "text") == "a -> b NE\nb -- c\n"


def test_graphml_refuses_what_xml_cannot_hold():
    with pytest.raises(InputError, match="control character"):
        formats.write(formats.parse('"a\\u0001"'), "graphml")


def test_networkx_opens_graphml():
    graph = nx.read_graphml(io.BytesIO(formats.write(SMALL, "graphml").encode()))
    assert graph.nodes["a"] == {"label": "A & <B>", "x": 0.0, "y": 0.0}
    assert graph.edges["d", "a"]["quadrant"] == "SW"


def test_networkx_opens_json():
    graph = nx.node_link_graph(json.loads(formats.write(SMALL, "json")), edges="edges")
    assert set(formats.from_networkx(graph).edges) == set(SMALL.edges)


@pytest.mark.skipif(not shutil.which("neato"), reason="needs Graphviz")
def test_neato_keeps_the_positions():
    dot = formats.write(SMALL, "dot")
    drawn = subprocess.run(["neato", "-n", "-Tdot"], input=dot, capture_output=True, text=True, check=True)
    assert drawn.stderr == ""
    (x, y), *others = (vertex.position for vertex in formats.parse(drawn.stdout).vertices)
    assert [part for a, b in others for part in (a - x, b - y)] == pytest.approx([2, 1, 3, 3], abs=0.01)
