import json
from pathlib import Path

import pytest

from windrose_core.formats import link

CROSSED = "a b NE\nc d SE\na at 0, 0\nb at 2, 2\nc at 0, 2\nd at 2, 0\n"
# It can be drawn, but not in the embedding that its positions show.
INSIDE_OUT = "a b NE\nb c SE\na c NE\na at 0, 0\nb at 2, -1\nc at 4, 1\n"


def test_a_link_is_tested_with_its_options(run):
    free, kept = (run(f"link - {flag}", INSIDE_OUT)[1] for flag in ("", "--keep-embedding"))
    assert [run("test -", address)[0] for address in (free, kept)] == [0, 1]
    assert run(f"test {kept}")[0] == 1


def test_flags_go_before_the_options_of_a_link(run):
    address = run("link - --style grid", CROSSED)[1]
    styles = [
        json.loads(run(f"draw - --to json {flag}", address)[1])["graph"]["style"] for flag in ("", "--style tidy")
    ]
    assert styles == ["grid", "tidy"]


def test_a_link_keeps_its_state_when_it_moves_to_another_site(run):
    state = {"text": "a b NE  # why", "exercise": "angles", "style": "grid"}
    moved = run("link - --base https://example.org/w/", "http://localhost/#" + link.encode(state))[1]
    assert moved.startswith("https://example.org/w/#") and link.decode(moved.partition("#")[2]) == state


@pytest.mark.parametrize("files", ["nodes.csv edges.csv", "edges.csv nodes.csv"])
def test_vertices_and_edges_may_come_in_two_tables(run, files):
    Path("nodes.csv").write_text("Id;Label\n1;Inn\n2;Mill\n3;Well\n")
    Path("edges.csv").write_text("Source,Target,Quadrant\n1,2,NE\n")
    result = json.loads(run(f"draw {files} --to json")[1])
    assert [node["label"] for node in result["nodes"]] == ["Inn", "Mill", "Well"] and len(result["edges"]) == 1
    assert "Well" in link.decode(run(f"link {files}")[1].partition("#")[2])["text"]
    assert run("draw edges.csv edges.csv")[0] == 2


def test_check_judges_the_drawing_and_not_the_graph(run):
    assert run("test -", CROSSED)[0] == 0
    assert run("check -", CROSSED)[:2] == (1, "invalid\na → b crosses c → d\n")
    assert run("check -", run("draw - --to json", CROSSED)[1])[:2] == (0, "valid\n")


def test_check_needs_every_position(run):
    status, _, message = run("check -", "a b NE\na at 0, 0")
    assert status == 2 and "position for b" in message


@pytest.mark.parametrize(("last", "status"), [("", 0), ("x y NE\nx at 0.25, 0\ny at 0.5, 9", 1)])
def test_check_takes_a_large_drawing(run, last, status):
    zigzag = "".join(f"v{i} v{i + 1} E\nv{i + 1} at {i + 1}, {(i + 1) % 2}\n" for i in range(5000))
    assert run("check -", f"v0 at 0, 0\n{zigzag}{last}")[0] == status


def test_the_embeddings_are_a_batch_that_can_be_drawn(run):
    status, batch, said = run("embeddings -", "a b NE\na c NE\na d NE\na e NE")
    assert (status, said, len(set(batch.splitlines()))) == (0, "6 embeddings can be drawn\n", 6)
    assert [json.loads(line)["graph"]["verdict"] for line in run("test -", batch)[1].splitlines()] == ["yes"] * 6
    assert run("embeddings -", "a b N\nb c N\nc a N")[:2] == (1, "")
    assert run("embeddings - --time-limit 0", "a b NE")[0] == 3
