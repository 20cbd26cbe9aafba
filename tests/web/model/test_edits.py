from windrose_core.formats.editing.document import Document
from windrose_core.formats.editing.text import Edit


def edited(text, method, *arguments, **fields):
    edit = Edit(Document(text))
    getattr(edit, method)(*arguments, **fields)
    return edit.text


def test_a_vertex_gains_and_loses_its_appearance():
    text = edited("a b NE # why\n", "describe_vertices", ["a"], color="#c00", shape="box")
    assert text == 'a b NE # why\na color "#c00" shape box\n'
    assert edited(text, "describe_vertices", ["a"], color="teal") == "a b NE # why\na color teal shape box\n"
    assert edited(text, "describe_vertices", ["a", "b"], color=None, shape=None) == "a b NE # why\n"
    assert edited("a b\n", "describe_vertices", ["b"], side="NE") == 'a b\nb side "NE"\n'


def test_an_edge_is_described_alone():
    text = edited("a b\nb c via 1, 1", "describe_edge", 0, label="yes", dashed=True, bends=((1, 2),))
    assert text == 'a -> b label "yes" dashed via 1, 2\nb c via 1, 1'


def test_pinning_keeps_what_the_edges_mean():
    text = edited("flow: S\na b\nb c\n", "pin", {"a": (0, 1), "b": (1, 0)})
    assert text == "flow: S\na -> b S\nb c\na at 0, 1 pinned\nb at 1, 0 pinned\n"
    assert Document(edited(text, "unpin", ["a"])).pinned == {"b"}


def test_the_flow_is_set_changed_and_taken_away():
    text = edited("# title\na b\n", "set_flow", "S")
    assert text == "# title\nflow: S\na b\n"
    assert edited(text, "set_flow", "E") == "# title\nflow: E\na b\n"
    assert edited(text, "set_flow", None) == "# title\na b\n"


def test_freeing_the_embedding_keeps_the_appearance():
    assert edited("a b\na color red rotation b\nb rotation a", "free_embedding") == "a b\na color red"
