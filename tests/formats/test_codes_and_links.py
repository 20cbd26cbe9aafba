"""Input that is one long word: the codes of nauty and plantri, and links."""

import networkx as nx
import pytest

from tests.support.instances import edges_of, positions_of, refusal
from windrose_core import formats
from windrose_core.formats import link


@pytest.mark.parametrize("size", [28, 33, 60])
def test_graph6_that_opens_with_a_bracket_or_a_backtick(size):
    assert len(formats.parse(nx.to_graph6_bytes(nx.wheel_graph(size), header=False)).edges) == 2 * size - 2


@pytest.mark.parametrize("size", [27, 30, 31, 64])
def test_plantri_s_letters_go_on_past_z(size):
    lists = (bytes([97 + (vertex - 1) % size, 97 + (vertex + 1) % size]) for vertex in range(size))
    assert edges_of(b"%d %s\n" % (size, b",".join(lists)))[-1] == (str(size - 1), str(size), "any")


TRIANGLE = bytes([3, 2, 3, 0, 3, 1, 0, 1, 2, 0])


@pytest.mark.parametrize("header", [b"", b">>planar_code<<"])
def test_planar_code_without_its_header_or_with_several(header):
    assert formats.decode(2 * (header + TRIANGLE)) == ">>planar_code<<\n" + 2 * "3 2 3,3 1,1 2\n"


@pytest.mark.parametrize("turn", range(6))
def test_of_parallel_edges_the_same_one_stays_at_both_ends(turn):
    around_b = ("aedafc" * 2)[turn : turn + 6]
    instance = formats.parse(f"6 bcfbde,{around_b},ab,ab,ab,ab")
    embedding = nx.PlanarEmbedding()
    embedding.set_data({index: vertex.rotation for index, vertex in enumerate(instance.vertices)})
    embedding.check_structure()
    assert (len(instance.written), len(instance.edges)) == (10, 9)


FRAGMENT = link.encode({"text": "p q NE", "style": "grid"})


@pytest.mark.parametrize(
    "text",
    [
        f"http://localhost:8000/#{FRAGMENT}\n",
        f"#{FRAGMENT}",
        f"<https://example.org/w/#{FRAGMENT[:20]}\n{FRAGMENT[20:]}>",
        f"https://example.org/embed.html?caption=0#{FRAGMENT}&drawing=abc",
        "example.org/#text=p%20q%20NE",
    ],
)
def test_a_link_is_read_as_its_graph(text):
    assert edges_of(text) == [("p", "q", "NE")]


def test_a_link_says_how_its_text_is_read():
    state = {"text": "id,x,y\np,1,2", "format": "csv", "flipY": True}
    assert positions_of("https://example.org/#" + link.encode(state)) == {"p": (1, -2)}


def test_a_comment_is_no_link():
    assert edges_of("#text=notes\np q NE") == [("p", "q", "NE")]


def test_bad_links():
    assert "cut short" in refusal(f"https://example.org/#{FRAGMENT[:-8]}")
    assert "In the link's graph: line 1" in refusal("https://example.org/#text=p%20NE%20q")
    assert "only another link" in refusal("#" + link.encode({"text": f"#{FRAGMENT}"}))
