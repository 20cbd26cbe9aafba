import json
import shutil
import subprocess

import networkx as nx
import pytest

import windrose_core as windrose
from tests.support.instances import edges_of, labels_of, notices_of, refusal
from windrose_core import formats
from windrose_core.formats.editing.mending import mended_text
from windrose_core.formats.results import drawn_instance

TEXT = """flow: S
a color teal shape box
b label "B" shape dot side NW
c color "#c00" shape diamond
a -> b NE label "yes" color rebeccapurple dashed
b -> c line U1 red line "U 2" "#0a0"
"""


def looks(instance):
    return (
        [(v.label, v.color, v.shape, v.pinned, v.side) for v in instance.vertices],
        [(e.label, e.color, e.dashed, e.lines) for e in instance.edges],
        instance.flow,
    )


def test_text():
    assert looks(formats.parse(TEXT)) == (
        [(None, "teal", "box", False, None), ("B", None, "dot", False, "NW"), (None, "#c00", "diamond", False, None)],
        [("yes", "rebeccapurple", True, ()), (None, None, False, (("U1", "red"), ("U 2", "#0a0")))],
        "S",
    )
    assert edges_of(TEXT) == [("a", "b", "NE"), ("b", "c", "S")]


@pytest.mark.parametrize("line", ["a pinned", "a color", "a color #c00", "a side NE", "a shape up left", "a dashed"])
def test_what_was_an_edge_stays_one(line):
    assert edges_of(line)[0][:2] == tuple(line.split()[:2])


@pytest.mark.parametrize("line", ["a pinned", "a color #c00", "a side NE"])
def test_an_edge_that_was_hardly_meant_is_pointed_out(line):
    assert "To describe a vertex" in notices_of(line)
    assert "To describe a vertex" not in notices_of(line.replace("a ", "a -> ", 1))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a color blurple", "column 9: Expected a colour"),
        ("a -> b color #c00", "hex digits in quotes"),
        ("a shape star", "Expected a shape"),
        ("a color red pinned", "“at”, then “pinned”"),
        ("a color red\na color blue", "line 2, column 1: “a” already has another color"),
        ("flow: NE", "Expected N, E, S or W"),
        ("flow: S\nflow: E", "already has the flow S"),
        ('a NE b label "x"', "reads both ways"),
    ],
)
def test_faults(text, message):
    assert message in refusal(text)


@pytest.mark.parametrize("format", [*formats.WRITABLE, "svg"])
def test_a_drawn_result_keeps_it(format):
    result = windrose.draw(formats.parse(TEXT))
    written = result.to_svg() if format == "svg" else formats.write(drawn_instance(result), format)
    assert looks(formats.parse(written)) == looks(formats.parse(TEXT))
    assert "not kept" not in notices_of(written)


@pytest.mark.skipif(not shutil.which("dot"), reason="needs Graphviz")
def test_graphviz_knows_what_is_written_and_hands_it_back():
    dot = formats.write(formats.parse(TEXT), "dot")
    drawn = subprocess.run(["dot", "-Tdot"], input=dot, capture_output=True, text=True, check=True)
    assert drawn.stderr == ""
    assert looks(formats.parse(drawn.stdout)) == looks(formats.parse(TEXT))


@pytest.mark.parametrize(("closing", "verdict"), [("NW", "no"), ("SW", "yes")])
def test_it_never_changes_a_verdict(closing, verdict):
    plain = f"a b NE\nb c NE\nc a {closing}\n"
    dressed = plain.replace("\n", ' label "x" dashed\n') + "a at 9, 9 pinned shape box\nb at 0, 0 pinned"
    assert windrose.draw(formats.parse(plain)).verdict == windrose.draw(formats.parse(dressed)).verdict == verdict


def test_a_repair_keeps_it():
    text = 'a b NE locked\nb c NE locked\nc a NE label "back" color red # why\n'
    assert 'label "back" color red # why' in mended_text(text, windrose.repair(formats.parse(text)))


def test_repeats_keep_their_own_labels_and_their_carrier_has_all_lines():
    instance = formats.parse("a b label 0 line U1 red\na b label 1 line U2 blue\na b label 1 color red")
    assert [(edge.label, edge.color) for edge in instance.written] == [("0", None), ("1", None), ("1", "red")]
    assert [line.name for line in instance.edges[0].lines] == ["U1", "U2"]


GRAPHML = """<graphml><key id="c" attr.name="color"/><graph><node id="a"><data key="g"><y:ShapeNode>
<y:Fill color="#FF0000"/><y:BorderStyle color="#000000"/><y:Shape type="diamond"/></y:ShapeNode></data></node>
<node id="b"><data key="g"><y:Fill color="#FFFFFF"/><y:BorderStyle color="#000000"/></data></node>
<edge source="a" target="b"><data key="e"><y:PolyLineEdge><y:LineStyle color="#0000FF" type="dashed"/>
<y:EdgeLabel>yes<y:LabelModel/></y:EdgeLabel></y:PolyLineEdge></data></edge></graph></graphml>"""
GEXF = """<gexf><graph><node id="a"><viz:color r="255" g="0" b="0"/><viz:shape value="diamond"/></node><node id="b"/>
<edge source="a" target="b" label="yes"><viz:color hex="#0000ff"/><viz:shape value="dashed"/></edge></graph></gexf>"""
GML = """graph [ node [ id 1 graphics [ type "diamond" fill "#FF0000" ] ] node [ id 2 graphics [ fill "#FFFFFF" ] ]
edge [ source 1 target 2 graphics [ style "dashed" fill "#0000FF" ] LabelGraphics [ text "yes" ] ] ]"""
DOT = """digraph { a [shape=diamond style=filled fillcolor=red1 color=black]; b [style=filled color=white]
a -> b [label=yes color="0.6667 1 1" style=dashed] }"""
TABLE = "id,colour,shape\na,#FF0000,Diamond\n\nfrom,to,label,color,dashed\na,b,yes,0000ff,yes"
NETWORKX = nx.DiGraph([("a", "b", {"label": "yes", "color": (0.0, 0.0, 1.0), "style": "--"})])
NETWORKX.add_node("a", color="rgb(255, 0, 0)", shape="diamond")


@pytest.mark.parametrize("source", [GRAPHML, GEXF, GML, DOT, TABLE, NETWORKX])
def test_other_tools(source):
    instance = formats.parse(source) if isinstance(source, str) else formats.from_networkx(source)
    assert [(v.fill or v.color, v.shape) for v in instance.vertices] == [("#ff0000", "diamond"), (None, None)]
    assert looks(instance)[1] == [("yes", "#0000ff", True, ())]
    assert "not kept" not in notices_of(instance)


def test_one_notice_names_all_that_is_lost():
    instance = formats.parse('digraph { a [shape=star color="url(#x)"]; a -> b [arrowhead=odot quadrant=NE] }')
    (notice,) = instance.notices
    assert all(part in notice for part in ("“star”", "“url(#x)”", "kinds of arrowhead"))
    assert instance.vertices[0].color is None


def test_a_pin_needs_a_position():
    instance = formats.parse('{"nodes": [{"id": "a", "pinned": true}], "edges": []}')
    assert not instance.vertices[0].pinned
    assert "cannot be pinned" in notices_of(instance)


def test_transit_map_lines():
    edges = [{"source": "a", "target": "b", "metadata": {"lines": [name]}} for name in ("U1", "U2")]
    data = {"edges": edges, "lines": [{"id": "U1", "color": "#E20613"}, {"id": "U2", "color": "teal"}]}
    assert formats.parse(json.dumps(data)).edges[0].lines == (("U1", "#e20613"), ("U2", "teal"))


def test_loom_lines_and_junctions():
    def feature(kind, coordinates, **properties):
        return {"type": "Feature", "geometry": {"type": kind, "coordinates": coordinates}, "properties": properties}

    features = [
        feature("Point", [0, 0], id="0x1", station_label="Inn"),
        feature("Point", [1, 1], id="0x2"),
        feature("LineString", [[0, 0], [1, 1]], lines=[{"id": "0x9", "label": "3", "color": "f59e00"}]),
        feature("LineString", [[1, 1], [2, 3]]),
    ]
    instance = formats.parse(json.dumps({"type": "FeatureCollection", "features": features}))
    assert labels_of(instance) == ["Inn", "", ""]
    assert instance.edges[0].lines == (("3", "#f59e00"),)


@pytest.mark.parametrize(
    "source",
    [
        "flow: right\na b",
        "digraph { rankdir=LR; a -> b }",
        '{"directed":true,"graph":{"flow":"E"},"edges":[["a","b"]]}',
    ],
)
def test_flow(source):
    assert edges_of(source) == [("a", "b", "E")]
    assert "heads east" in notices_of(source)
    assert edges_of(windrose.parse(source, flow="W")) == [("a", "b", "W")]


def test_yed_live_styles_in_place_and_by_reference():
    instance = formats.parse("""<graphml xmlns:y="y" xmlns:x="x" xmlns:yjs="j">
      <data key="s"><y:SharedData>
        <yjs:SolidColorFill x:Key="1" color="DarkOrange"/>
        <yjs:Stroke x:Key="2" fill="#FF102030" dashStyle="Dash"/>
        <yjs:PolylineEdgeStyle x:Key="3" stroke="{y:GraphMLReference 2}"/>
        <yjs:SolidColorFill x:Key="4" color="{y:GraphMLReference 4}"/>
      </y:SharedData></data>
      <graph edgedefault="directed">
        <node id="p"><data key="l"><x:List><y:Label><y:Label.Text>Quay</y:Label.Text></y:Label></x:List></data>
          <data key="g"><y:RectD X="0" Y="0" Width="9" Height="9"/></data>
          <data key="n"><yjs:ShapeNodeStyle fill="{y:GraphMLReference 1}"/></data></node>
        <node id="q"><data key="n"><yjs:ShapeNodeStyle shape="DIAMOND" fill="#FFFFFFFF">
          <yjs:ShapeNodeStyle.stroke><yjs:Stroke fill="#FF008000"/></yjs:ShapeNodeStyle.stroke>
        </yjs:ShapeNodeStyle></data></node>
        <node id="r"><data key="n"><yjs:ShapeNodeStyle shape="ELLIPSE" fill="{y:GraphMLReference 4}"/></data></node>
        <edge source="p" target="q"><data key="e"><y:GraphMLReference ResourceKey="3"/></data></edge>
      </graph></graphml>""")
    looks = [(vertex.label, vertex.fill or vertex.color, vertex.shape) for vertex in instance.vertices]
    assert looks == [("Quay", "darkorange", "box"), (None, "#008000", "diamond"), (None, None, "ellipse")]
    assert (instance.edges[0].color, instance.edges[0].dashed) == ("#102030", True)
    assert not any("not kept" in notice for notice in instance.notices)


@pytest.mark.parametrize("format", formats.WRITABLE)
@pytest.mark.parametrize("rest", ["", "p", "p at 0, 0 pinned\nq at 1, 2 pinned\np q"])
def test_the_scale_survives(format, rest):
    assert formats.parse(formats.write(formats.parse(f"scale: 5/4\n{rest}"), format)).scale == 1.25


@pytest.mark.parametrize("scale", ["0", "-2", "1e999", "big", "", "1\nscale: 2"])
def test_a_scale_is_one_positive_number(scale):
    assert refusal(f"p -> q\nscale: {scale}").startswith("line ")
