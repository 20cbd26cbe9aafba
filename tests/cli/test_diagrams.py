import json

import pytest

from windrose_core import draw, parse, repair
from windrose_core.formats import link
from windrose_core.model.answer import STYLES

LOOP = "flowchart TD\n  a --> b --> c --> a\n"


def test_mermaid_is_layered_unless_a_style_is_given(run):
    status, output, said = run("draw - --to json", LOOP)
    graph = json.loads(output)["graph"]
    assert (status, graph["style"], graph["verdict"], said) == (0, "layered", "no", "")
    assert run("draw - --style tidy", LOOP)[0] == run("test -", LOOP)[0] == 1
    assert [draw(parse(text)).style for text in (LOOP, "a b NE")] == ["layered", "tidy"]


def test_a_layered_drawing_fails_only_for_a_stated_direction(run):
    status, _, said = run("draw - --style layered", "a b N\nb c N\nc a N")
    assert status == 1 and said.startswith("1 direction changed") and "to draw it" not in said
    assert "cannot head north while" in said


@pytest.mark.parametrize(
    ("state", "style"),
    [
        ({"text": "digraph { a -> b }", "style": "auto"}, "layered"),
        ({"text": "digraph { a -> b }"}, "tidy"),
        ({"text": 'digraph { a [pos="0,0"]; b [pos="1,1"]; a -> b }', "style": "auto"}, "tidy"),
        ({"text": "a -> b NE", "style": "auto"}, "tidy"),
    ],
)
def test_a_link_is_drawn_in_the_style_that_its_sender_saw(run, state, style):
    assert json.loads(run("draw - --to json", "#" + link.encode(state))[1])["graph"]["style"] == style


def test_an_exported_svg_is_drawn_again_as_it_was(run):
    status, picture, _ = run("draw -", LOOP)
    again = json.loads(run("draw - --to json", picture)[1])["graph"]
    assert (status, run("draw -", picture)[0], again["style"]) == (0, 0, "layered")
    assert run("draw - --style tidy", picture)[0] == 1


def test_a_picture_is_not_written_under_a_mermaid_name(run, tmp_path):
    assert run(f"repair - -o {tmp_path / 'mended.mmd'}", LOOP)[0] == 2
    assert not list(tmp_path.iterdir())


def test_a_dot_file_s_no_offers_the_layered_style_first(run):
    assert "to draw it: --style layered" in run("draw -", "digraph { a -> b -> c -> a }")[2]
    assert "layered" not in run("draw -", "a b N\nb c N\nc a N")[2]


@pytest.mark.parametrize(("flag", "style"), [("", "layered"), ("--style tidy", "tidy")])
def test_a_link_keeps_mermaid_as_it_was_typed(run, flag, style):
    assert link.decode(run(f"link - {flag}", LOOP)[1].partition("#")[2]) == {"text": LOOP, "style": style}


@pytest.mark.parametrize("style", STYLES)
def test_a_repair_can_be_drawn_in_every_style(style):
    result = repair(parse("a b NE\nb c NW\nc a NE"), style)
    assert (result.style, len(result.changes)) == (style, 1) and result.embedding.number_of_edges() == 6
