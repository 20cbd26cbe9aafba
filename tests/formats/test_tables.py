"""Tables and bare edge lists."""

import pytest

from tests.support.instances import edges_of, labels_of, names_of, notices_of, positions_of, refusal

TWO = [("Old Town", "b", "NE"), ("b", "c", "SE")]


@pytest.mark.parametrize(
    "text",
    [
        "Old Town,b,NE\nb,c,SE",
        "Old Town\tb\tNE\nb\tc\tSE",
        '"Old Town" ; "b" ; "NE"\n"b" ; "c" ; "SE"',
        "“Old Town”,“b”,“NE”\nb,c,SE",
        "Direction;TO;From\nNE;b;Old Town\nSE;c;b",
        "My network, 2nd draft\n\nfrom;to;dir\nOld Town;b;NE\n;;\nb;c;SE;;",
        ",My network,,\n,,,\n,Source ID,Target ID,Quadrant\n,Old Town,b,NE\n,b,c,SE",
        "sep=;\nOld Town;b;NE\nb;c;SE",
        "id,source,target,weight,way\n1,Old Town,b,3,NE\n2,b,c,4,SE",
        "u,v,quadrant\nOld Town,b,NE\nu,v,quadrant\nb,c,SE",
        "# source,target,quadrant\nOld Town,b,NE\nb,c,SE",
        'source target quadrant\n"Old Town" b NE\nb c SE',
        "| from | to | direction |\n| --- | --- | --- |\n| Old Town | b | NE |\n| b | c | SE |",
        "from;to;x1;y1;x2;y2\nOld Town;b;0;0;1,5;2,250\nb;c;1,5;2,250;3;−1",
        "from,to\nOld Town,b\nb,c\n\nid,lat,lon\nOld Town,0,0\nb,2,1\nc,1,2",
    ],
)
def test_tables_as_people_make_them(text):
    assert edges_of(text) == TWO


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("My network\nfrom,to\na,b", "skipped: “My network”"),
        ("from,to,cost\na,b,3", "1 column was ignored: “cost”"),
        ("from,to\na,b\nc,", "without an edge: “c”"),
        ("u,v\na,b", "taken for a header"),
        ("a,b", "no header"),
        ("a;b;1,5", "weights"),
        ("2\na,b", "count"),
    ],
)
def test_what_was_assumed_is_noted(text, notice):
    assert edges_of(text) == [("a", "b", "N")]
    assert notice in notices_of(text)


def test_a_row_of_data_is_no_header():
    assert names_of("source,target,NE\ntarget,end,SE") == ["source", "target", "end"]
    assert names_of("from,to\nid,label\nid,x") == ["id", "label", "x"]
    assert names_of("start,end\nend,x") == ["start", "end", "x"]


def test_gephis_tables():
    text = 'Id,Label\n0,"A, ""the first"""\n1,B\nSource,Target,Type\n0,1,Undirected'
    assert (edges_of(text), labels_of(text)) == ([("0", "1", "any")], ['A, "the first"', "B"])


@pytest.mark.parametrize(
    ("x", "y", "point"),
    [("1,5", "1,250", (1.5, 1.25)), ("1.234,5", "7", (1234.5, 7)), ("1,234.5", "1.250", (1234.5, 1.25))],
)
def test_decimal_marks(x, y, point):
    assert positions_of(f"id\tx\ty\na\t{x}\t{y}") == {"a": point}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id\tx\ty\na\t1,234\t7", "line 2: “1,234” could have a decimal mark or a thousands separator"),
        ("id;x;y\na;1.234;7,5", "line 2: “1.234” could have"),
        ("from,to\na,b\nParis, Texas,c", "line 3: This row has more cells"),
        ("from,to,quadrant\n\na,b,NX", "line 3: Expected a direction"),
        ("from,to,quadrant\na,,NE", "line 2: This row has no target"),
        ("from,source,to\na,b,c", "Two columns hold the source"),
        ('from,to\n"a,b\nc,d', "line 2: A quoted cell"),
        ("a,NE,b\nb,SE,c", "reads both ways"),
        ("von,nach,Richtung\na,b,NE", "line 1: “Richtung” is neither"),
        ("from,nach,quadrant\na,b,NE", "line 1: This header has no column called “target”"),
        ('"a,b\nc,d\ne,f', "line 1: A quoted cell"),
        ("a,b,c,d", "two or three cells"),
        ("0,1,0\n1,0,1\n0,1,0\n1,1,0", "adjacency matrix"),
        ("0 1 0 1\n1 0 1 1\n0 1 0 0", "adjacency matrix"),
        ("3 5\na b\nb c", "line 1: “3 5” looks like a count, but 3 vertices and 2 edges follow"),
        ("1\n4 5\n5 6", "looks like a count"),
    ],
)
def test_what_is_ambiguous_or_wrong_is_named(text, message):
    assert message in refusal(text)


@pytest.mark.parametrize(
    "text",
    [
        "1 2\n2 3",
        "3\n1 2\n2 3",
        "2\n1 2\n2 3",
        "3 2\n1 2\n2 3",
        "# a path\n3\t2\n1\t2\n2\t3 # the end",
        "% a path\n1 2\n2 3",
        "1 2 0.5\n2 3 7",
        "1 2 {}\n2 3 {'quadrant': 'N', 'weight': 2}",
        "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n2 3",
    ],
)
def test_edge_lists(text):
    assert (edges_of(text), names_of(text)) == ([("1", "2", "N"), ("2", "3", "N")], ["1", "2", "3"])


def test_a_count_brings_the_vertices_without_edges():
    assert names_of("4 1\n0 2") == ["0", "2", "1", "3"]


def test_a_first_line_that_does_not_fit_as_a_count_is_an_edge():
    assert len(edges_of("1 2\n2 3\n3 1")) == 3
    assert "was read as an edge" in notices_of("3 9\n0 1\n1 2")


def test_tuples_are_not_cut_at_their_commas():
    assert "without brackets" in str(refusal("(a, b)\n(b, c)", "csv"))
    assert edges_of("(a),(b),NE") == [("(a)", "(b)", "NE")]


@pytest.mark.parametrize(("kind", "direction"), [("general", "N"), ("symmetric", "any")])
def test_a_symmetric_sparse_matrix_is_undirected(kind, direction):
    text = f"%%MatrixMarket matrix coordinate pattern {kind}\n2 2 1\n2 1"
    assert edges_of(text) == [("2", "1", direction)]


def test_hyphenated_pairs_are_pointed_out():
    assert "Read as a vertex: “a-b”, “b-c”" in notices_of("a-b\nb-c")
    assert "Read as a vertex" in notices_of("1-2 2-3")
    assert not notices_of("a-b\nb-c d NE")


def test_a_header_above_bare_pairs_is_pointed_out():
    assert "If it is a header" in notices_of("left right\n1 2\n2 3")


def test_where_there_are_tabs_spaces_belong_to_the_names():
    assert names_of("Quay\tDock\nDock\tGate 4\nDock\tGate 5") == ["Quay", "Dock", "Gate 4", "Gate 5"]
    assert names_of("1\t2\t0.5\n" * 70 + "2\tGate 4\t1")[-1] == "Gate 4"


@pytest.mark.parametrize("text", ["halt1,halt2,route,minutes\n7,8,1,3", "von,nach\n7,8", "x,y,way\n7,8,N"])
def test_unknown_headings_above_numbers(text):
    assert edges_of(text) == [("7", "8", "N")]
    assert "taken for a header" in notices_of(text)


def test_an_unknown_type_is_noted():
    assert "taken for directed: “ferry”" in notices_of("Source,Target,Type\np,q,ferry")


@pytest.mark.parametrize(
    "text",
    [
        "room,N,NE,E,SE,S,SW,W,NW\nyard,barn,,,well,,,,\nbarn,,,,,yard,,,",
        "Name;North;South;Smell;South-east\nyard;barn;-;hay;well",
        '{"nodes": [{"id": "yard", "n": "barn", "se": "well"}, {"id": "barn", "w": 3, "h": 2}]}',
        '{"rooms": [{"name": "yard", "exits": {"north": "barn", "se": "well"}}]}',
        '{"yard": {"exits": {"north": "barn", "southeast": "well"}}}',
    ],
)
def test_rooms_and_their_exits(text):
    assert edges_of(text) == [("yard", "barn", "N"), ("yard", "well", "SE")]
