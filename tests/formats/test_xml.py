"""GraphML, GEXF and SVG."""

import pytest

from tests.support.instances import edges_of, labels_of, notices_of, positions_of, refusal
from windrose_core import formats

BODY = '<graph><node id="a"/><node id="b"/><edge source="a" target="b"/></graph>'


@pytest.mark.parametrize(
    "text",
    [
        f"<graphml>{BODY}</graphml>",
        f'<!-- hello -->\n<!DOCTYPE graphml SYSTEM "absent.dtd">\n<graphml>{BODY}</graphml>',
        f"<graphml>{BODY}</graphml>".replace("<", "<g:").replace("<g:/", "</g:").replace("ml>", 'ml xmlns:g="g">', 1),
    ],
)
def test_namespaces_and_a_plain_doctype_do_not_matter(text):
    assert edges_of(text) == [("a", "b", "N")]


def test_key_defaults_and_undirected_edges():
    key = '<key id="k" for="edge" attr.name="Quadrant"><default>SW</default></key>'
    assert edges_of(f"<graphml>{key}{BODY}</graphml>") == [("a", "b", "SW")]
    assert edges_of(f"<graphml>{BODY}</graphml>".replace("<edge", '<edge directed="false"'))[0][2] == "any"


def yed_node(name, label, box, inside=""):
    geometry = '<y:Geometry x="{}" y="{}" width="{}" height="{}"/>'.format(*box)
    text = f"<y:NodeLabel>{label}<y:LabelModel>noise</y:LabelModel>\n</y:NodeLabel>"
    return f'<node id="{name}"><data key="d"><y:ShapeNode>{geometry}{text}</y:ShapeNode></data>{inside}</node>'


def test_yed_labels_centres_and_groups():
    inner = yed_node("g::a", "Top", (0, 0, 10, 10))
    group = yed_node("g", "Group", (0, 0, 99, 99), f"<graph>{inner}</graph>")
    other = yed_node("b", "&lt;html>&lt;b>Low&lt;/b>", (-5, 50, 20, 10))
    text = f'<graphml><graph>{group}{other}<edge source="g::a" target="b"/></graph></graphml>'
    assert positions_of(text) == {"g::a": (5, -5), "b": (5, -55)}
    assert (edges_of(text), labels_of(text)) == ([("g::a", "b", "S")], ["Top", "Low"])
    assert "flipped" in notices_of(text)
    instance = formats.parse(text.replace('source="g::a"', 'source="g"'))
    assert [(group.name, group.label, group.members) for group in instance.groups] == [("g", "Group", (0,))]
    assert [(edge.ends, edge.groups) for edge in instance.edges] == [((0, 1), (0, None))]


def test_gexf_has_north_up():
    text = """<gexf><graph><nodes><node id="0" label="A"><viz:position x="0" y="0" z="1"/></node>
      <node id="1"><viz:position x="-1.5" y="2"/></node></nodes>
      <edges><edge source="0" target="1"/></edges></graph></gexf>"""
    assert (edges_of(text), labels_of(text)) == ([("0", "1", "NW")], ["A", "1"])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n<graphml>\n<graph></graphml>", "line 3, column 10: This is not well-formed XML: mismatched tag"),
        ("<graphml><graph>", "ends too early"),
        ("<graphml/>", "Expected a <graph>"),
        ("<graphml><graph>\n<node/></graph></graphml>", "line 2: Expected this <node> to have"),
        ('<gexf><graph>\n<edge source="a" target="b"/></graph></gexf>', "line 2: An edge ends at “a”"),
        (
            '<!DOCTYPE graphml SYSTEM "g.dtd"><graphml><graph><node id="&eacute;"/></graph></graphml>',
            "entity",
        ),
        ("<svg><circle/></svg>", "carries no graph"),
        ('<svg><metadata><w:instance version="2">?</w:instance></metadata></svg>', "newer version"),
        ('<svg><metadata><w:instance version="1">{</w:instance></metadata></svg>', "damaged"),
    ],
)
def test_faults(text, message):
    assert message in refusal(text)
