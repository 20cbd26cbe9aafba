import pytest

from tests.support.instances import edges_of, labels_of, names_of, notices_of, refusal
from windrose_core import InputError, formats
from windrose_core.formats.dot.syntax import fewest_nodes


def pairs(body):
    return " ".join(u + v for u, v, _ in edges_of(f"digraph {{ {body} }}"))


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("a->b->c", "ab bc"),
        ("a -> {b c} -> d", "ab ac bd cd"),
        ("a, b -> c", "ac bc"),
        ("subgraph s { a; { b } } x -> subgraph s {}", "xa xb"),
        ('/* x -> y */ a -> b // y -> z\n# z -> x\n rankdir=LR; "c" + "d" -> -1.5', "ab cd-1.5"),
        ('NODE [shape=box] a -> b [label="x -> y]", color=red][weight=2];', "ab"),
    ],
)
def test_statements(body, expected):
    assert pairs(body) == expected


def test_defaults_hold_in_their_subgraph_from_where_they_stand():
    dot = "digraph { a -> b; edge [quadrant=NE]; { edge [quadrant=SW]; b -> c } c -> d }"
    assert [direction for *_, direction in edges_of(dot)] == ["N", "SW", "NE"]


@pytest.mark.parametrize(
    ("edge", "direction"),
    [
        ("a:se -> b", "SE"),
        ("a -> b:se", "NW"),
        ("a:f0:e -> b:n", "SE"),
        ("a -> b [tailport=w]", "W"),
        ("a:se -> b [quadrant=SW]", "SW"),
        ("a:s -> b:s", "N"),
        ('a:e -> b; a [shape=record, label="<e> east|<w> west"]', "N"),
        ("a -> b [dir=none]", "any"),
        ('a -> b; a [pos="0,9!"]; b [pos="5,1"]', "SE"),
    ],
)
def test_directions(edge, direction):
    assert edges_of(f"digraph {{ {edge} }}") == [("a", "b", direction)]


def test_ports_that_disagree_are_noted():
    assert "disagree" in notices_of("digraph { a:s -> b:s }")


def test_labels_are_plain_text():
    dot = r"""strict graph "my graph" { node [label="\N"] a; b [label="\N: \"x\"\nR&amp;D\l"]
      c [label=<<b>bold</b><br/>&lt;3>]; d [shape=record label="{<p> one|two}"]; "two\nlines" }"""
    assert labels_of(dot) == ["a", 'b: "x"\nR&D', "bold\n<3", "one two", "two\nlines"]


def test_names_stay_as_they_are():
    assert names_of(r'graph { 007 -- 1e3 -- C# -- "node" -- Омск -- "C:\lib" }') == [
        *("007", "1e3", "C#", "node", "Омск", "C:\\lib")
    ]


@pytest.mark.parametrize(
    ("dot", "message"),
    [
        ("digraph {\n a -> ; }", "line 2, column 7: Expected a node, but found “;”"),
        ("digraph { a -> b", "found the end of the text"),
        ('digraph { a -> "b }', "column 16: The quote that opens here"),
        ("digraph { a /* b }", "The comment that opens here"),
        ("digraph {\n\n a -> b [quadrant=NX] }", "line 3, column 2: Expected a direction"),
        ("digraph { a -> b [quadrant=north east] }", "needs quotes"),
        ("digraph { a } b", "nothing after"),
    ],
)
def test_faults(dot, message):
    assert message in refusal(dot)


@pytest.mark.parametrize("name", ["label", "dir"])
def test_a_direction_under_another_name_is_pointed_out(name):
    assert f"“{name}” is not read as its direction" in notices_of(f"digraph {{ a -> b [{name}=SE] }}")
    assert "is not read" not in notices_of(f"digraph {{ a -> b [{name}=both] }}")
    assert "is not read" not in notices_of(f"digraph {{ a -> b [{name}=SE, quadrant=SE] }}")


@pytest.mark.parametrize("name", [r"\u0000", r"a\u000d", r"\ufeffa"])
def test_a_name_that_would_not_come_back_is_not_written(name):
    with pytest.raises(InputError, match="DOT cannot hold"):
        formats.write(formats.parse(f'a "{name}" NE'), "dot")


@pytest.mark.parametrize(
    ("dot", "edges"),
    [
        ("digraph { p -> q [dir=back] }", [("q", "p", "N")]),
        ("digraph { p -> q [dir=back quadrant=SE] }", [("q", "p", "NW")]),
        ("digraph { edge [dir=both] p -> q }", [("p", "q", "any")]),
        ("graph { p -- q [dir=forward] }", [("p", "q", "N")]),
        ("strict digraph { p -> q [quadrant=NW]; p -> q [quadrant=SW] }", [("p", "q", "SW")]),
        ("strict digraph { p -> q [quadrant=NW]; edge [quadrant=SW]; p -> q }", [("p", "q", "NW")]),
        ("strict graph { p -- q [quadrant=NW]; q -- p [quadrant=NE] }", [("p", "q", "SW")]),
        ("strict graph { p -- q [quadrant=NW]; q -- p [color=red] }", [("p", "q", "NW")]),
        ("digraph { graph [rankdir=RL] p -> q }", [("p", "q", "W")]),
        ("digraph { rankdir=TB; subgraph { rankdir=LR; p -> q } }", [("p", "q", "S")]),
        ("digraph { p -> r; p:s -> q:n }", [("p", "r", "S"), ("p", "q", "S")]),
        ("digraph { rankdir=LR; p -> r; p:s -> q:n }", [("p", "r", "E"), ("p", "q", "S")]),
    ],
)
def test_dir_strict_ports_and_rankdir_as_graphviz_has_them(dot, edges):
    assert edges_of(dot) == edges


@pytest.mark.parametrize("way", ["back", "both"])
def test_dir_is_noted(way):
    assert f"dir={way}" in notices_of(f"digraph {{ p -> q [dir={way}] }}")


def test_the_quick_count_of_nodes_counts_nothing_else():
    body = 'size="1,1"; node [label=<<b>x]</b>>] a:p:n -> "b" [w="]" z=y] subgraph s { b; "c" } /* d */ // e\n'
    assert fewest_nodes("digraph g {" + body * 5000 + "}") == 3


def test_a_digraph_without_a_flow_is_told_how_to_get_that_of_graphviz():
    def is_told(text, **reading):
        return any("--flow S" in notice for notice in formats.parse(text, **reading).notices)

    assert is_told("digraph { p -> q }")
    assert not is_told("digraph { p -> q }", flow="N")
    assert not is_told("digraph { rankdir=BT; p -> q }")
    assert not is_told("digraph { p:n -> q; q -> r }")
    assert not is_told("digraph { p -> q [quadrant=NE] }")
    assert not is_told("graph { p -- q }")
