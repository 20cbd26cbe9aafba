import pytest

from tests.support.instances import edges_of, notices_of, refusal


@pytest.mark.parametrize(
    "text",
    [
        "a: NE b c; SW d\nb: SW a\nc: SW a\nd: NE a",
        "a: NE b, c SW d",
        "a: NE = {b, c}, NW = {}, SW = {d}, SE = ∅",
        "a NE: b, c  SW: d  # a comment",
        "a: NE:b,c SW:d",
        "a:\n  north east: b, c\n  ↙ d",
        "a: ↗ b c ↙ d",
        "NE(a) = {b, c}\nSW(a) = {d}",
        '{"a": {"NE": ["b", "c"], "SW": ["d"], "SE": []}, "d": {"NE": "a"}}',
        '{"nodes": [{"id": "a", "NE": ["b", "c"], "SW": ["d"]}]}',
        'vertex,NE,NW,SW,SE\na,"b, c",,d,-',
        "\t↗\t↖\t↙\t↘\na\tb c\t\td\nb\t\t\ta\nc\t\t\ta",
    ],
)
def test_spellings(text):
    assert sorted(edges_of(text)) == [("a", "b", "NE"), ("a", "c", "NE"), ("a", "d", "SW")]
    assert notices_of(text) == ""


def test_names_that_are_directions():
    assert edges_of("n: NE e s\nw: SW: NE") == [("n", "e", "NE"), ("n", "s", "NE"), ("w", "NE", "SW")]


def test_an_inconsistent_pair_is_named_and_both_claims_stay():
    text = "a: NE b\nb: NW a"
    assert edges_of(text) == [("a", "b", "NE"), ("b", "a", "NW")]
    assert "“a” lists “b” under NE but “b” lists “a” under NW" in notices_of(text)


def test_a_pair_listed_from_one_side_is_named():
    assert "one side only were kept: “a” lists “b”" in notices_of("a: NE b\nb: NE c")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a: NE b\nb: a", "line 2, column 4: Expected a quadrant"),
        ("a: SW b NE c\nNE: SW c", "line 1, column 9: “NE” could be a quadrant or the vertex"),
        ('{"a": {"NE": ["b"]}, "a": {"SW": ["c"]}}', "“a” stands twice"),
        ("id,NE,NW,SW,SE\na,b c,,,", "line 2: “b c” could be one name or several"),
    ],
)
def test_faults(text, message):
    assert message in refusal(text)
