import gzip
import json
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.planted import planted
from windrose_core import formats, parse, pipeline
from windrose_core.formats import link
from windrose_core.model.drawing import Drawing

YES = "a b NE  # a comment\nb c SE\na c NE\n"
NO = "a b NE\nb c NW\nc a NE\n"


def json_lines(*texts):
    return "".join(json.dumps(json.loads(formats.write(parse(text), "json"))) + "\n" for text in texts)


@pytest.mark.parametrize("command", ["draw", "test"])
def test_exit_statuses(run, command):
    assert [run(f"{command} -", text)[0] for text in (YES, NO, "a NE b")] == [0, 1, 2]
    assert run(f"{command} - --time-limit 0", formats.write(planted(1, 30)[0], "text"))[0] == 3


def test_test_prints_the_verdict_then_the_reason(run):
    assert run("test -", YES)[1] == "yes\n"
    verdict, reason, conflict = run("test -", NO)[1].splitlines()
    assert (verdict, conflict) == ("no", "conflict: a → b, b → c, c → a") and "heads north" in reason
    assert json.loads(run("test - --to json", NO)[1])["graph"]["conflict"] == [
        ["a", "b"],
        ["b", "c"],
        ["c", "a"],
    ]


@pytest.mark.parametrize(
    ("options", "mark"),
    [
        ("-o out", "<svg"),
        ("-o out --to tikz", "tikzpicture"),
        ("-o out.tex --to svg", "tikzpicture"),
        ("-o new/out.IPE", "<ipe"),
        ("-o out.json", '"verdict": "yes"'),
        ("-o out.txt", "a at "),
        ("-o out.graphml", "<graphml"),
        ("-o out.gv", "pos="),
    ],
)
def test_the_format_follows_the_extension_then_the_option(run, options, mark):
    assert run(f"draw - {options}", YES)[0] == 0
    assert mark in Path(options.split()[1]).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("command", "complaint"),
    [
        ("draw bad.txt -o kept.svg", "bad.txt: line 2, column"),
        ("draw missing.txt -o kept.svg", "missing.txt: No such file"),
        ("draw . -o kept.svg", "windrose: ."),
        ("draw bad.txt -o picture.jpg", "not jpg"),
        ("draw bad.txt --from morse", "morse"),
        ("draw batch.jsonl -o kept.svg", "can be json"),
        ("draw batch.jsonl -o batch.jsonl", "its own input"),
    ],
)
def test_bad_input_is_named_and_nothing_is_lost(run, command, complaint):
    files = {"bad.txt": "a b NE\nb -> c NEE", "kept.svg": "precious", "batch.jsonl": json_lines(YES)}
    for name, text in files.items():
        Path(name).write_text(text)
    status, out, err = run(command)
    assert (status, out) == (2, "") and complaint in err
    assert {name: Path(name).read_text() for name in files} == files


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_batch_goes_on_after_a_bad_line(run, jobs):
    Path("in.jsonl").write_text(json_lines(YES, NO) * 6 + "{oops\n\n" + json_lines(YES))
    status, out, err = run(f"draw in.jsonl --style grid --jobs {jobs}")
    assert [json.loads(line)["graph"]["verdict"] for line in out.splitlines()] == ["yes", "no"] * 6 + [
        "error",
        "yes",
    ]
    assert status == 2 and "line 13" in err


def test_a_batch_on_standard_input_exits_0_despite_a_no(run):
    status, out, _ = run("test -", json_lines(NO, YES))
    assert (status, len(out.splitlines())) == (0, 2)


def test_repair_lists_its_changes_and_writes_what_can_be_drawn(run):
    status, out, err = run("repair - --to text", NO)
    assert status == 0 and "1 direction changed (no fewer will do)" in err
    assert run("test -", out)[0] == 0


def test_drawing_anyway_is_still_a_no(run):
    status, out, err = run("draw - --anyway --to json", NO)
    assert status == 1 and "set aside" in err and len(json.loads(out)["graph"]["set_aside"]) == 1


def test_a_link_holds_the_text_as_typed(run):
    base, fragment = run("link - --base https://example.org/w/#old --style grid", YES)[1].strip().split("#")
    assert (base, link.decode(fragment)) == ("https://example.org/w/", {"text": YES, "style": "grid"})
    assert run("link -", YES)[1].startswith("http://127.0.0.1:8000/#v1=")


def test_names_cannot_command_the_terminal(run):
    edges = [{"source": u, "target": v} for u, v in (("\x1b[2J", "b"), ("b", "c"), ("c", "\x1b[2J"))]
    nodes = [{"id": edge["source"]} for edge in edges]
    out = run("test -", json.dumps({"directed": True, "nodes": nodes, "edges": edges}))[1]
    assert "[2J" in out and "\x1b" not in out


def test_a_drawing_that_fails_its_check_is_never_shown(run, monkeypatch):
    monkeypatch.setattr(pipeline.verdict, "pack_on_grid", lambda instance, parts: Drawing([(0, 0)] * 3, [()] * 3))
    status, out, err = run("draw -", YES)
    assert (status, out) == (4, "") and "failed its check" in err


def test_it_runs_as_a_module():
    done = subprocess.run([sys.executable, "-m", "windrose_core", "test", "-"], input=b"a b NE", capture_output=True)
    assert (done.returncode, done.stdout.strip()) == (0, b"yes")


def test_repair_changes_only_the_lines_that_it_must(run):
    typed = "# A loop\na b ne locked\n\nb c NW locked\n  c a NE  # doubtful\n"
    assert run("repair - --to text", typed)[1] == typed.replace("c a NE", "c -> a SE")


@pytest.mark.parametrize(
    ("options", "given"),
    [
        ("", "a b NE\nb a NE"),
        ("", "digraph { a -> b -> c -> a }"),
        ("--keep-embedding", "h at 0, 0\na at 1, 3\nb at 3, 1\nh a NE\nh b NE\na b NW"),
    ],
)
def test_repaired_text_can_be_drawn(run, options, given):
    status, mended, _ = run(f"repair - --to text {options}", given)
    assert status == 0 and run("test -", mended)[0] == 0


def test_an_extension_that_is_only_read_gets_no_picture(run):
    status, _, said = run("draw - -o out.gml", YES)
    assert status == 2 and "not gml" in said and not Path("out.gml").exists()
    assert run("draw - -o out.csv --to text", YES)[0] == 0


def test_a_batch_on_standard_input_needs_no_nodes(run):
    status, printed, _ = run("test -", "\ufeff" + '{"edges": [["a", "b", "NE"]]}\n' * 2)
    assert (status, printed.count('"verdict": "yes"')) == (0, 2)


def test_a_defect_in_a_batch_is_not_called_bad_input(run, monkeypatch):
    monkeypatch.setattr(pipeline, "solve", None)
    assert run("draw -", json_lines(YES) + "{")[0] == 4


def test_the_bare_command_lists_the_commands(run):
    status, _, said = run("")
    assert status == 2 and "repair" in said


def test_a_batch_may_be_gzipped(run):
    Path("two.jsonl.gz").write_bytes(gzip.compress(json_lines(YES, NO).encode()))
    status, printed, _ = run("test two.jsonl.gz")
    assert (status, len(printed.splitlines())) == (0, 2)


def test_flow_and_flip_reach_results_batches_and_links(run):
    given = "a b\nc at 0, 0\nd at 1, 1\nc d\n"

    def quadrants(line):
        return [edge["quadrant"] for edge in json.loads(line)["edges"]]

    assert quadrants(run("draw - --flow w --flip-y --to json", given)[1]) == ["W", "SE"]
    assert quadrants(run("test - --flow LR --flip-y", json_lines(given, given))[1].splitlines()[1]) == ["E", "SE"]
    linked = link.decode(run("link - --flow S --flip-y", given)[1].strip().partition("#")[2])
    assert parse(linked["text"]) == parse(given, flow="S", flip_y=True)


K33 = "".join(f"{low} {high} N\n" for low in "abc" for high in "xyz")


def test_a_no_names_its_ways_out_and_can_be_drawn_with_crossings(run):
    assert "to draw it: --crossings" in run("draw -", K33)[2]
    assert "to draw it: `windrose repair`" in run("draw -", NO)[2]
    status, written, said = run("draw - --crossings --to json", K33)
    graph = json.loads(written)["graph"]
    assert (status, graph["verdict"], graph["crossings"]) == (1, "no", 1)
    assert "drawn with 1 crossing" in said and "to draw it" not in said
    assert json.loads(run("draw - --crossings --to json", YES)[1])["graph"]["crossings"] == 0
    assert link.decode(run("link - --crossings", K33)[1].strip().partition("#")[2])["crossings"] is True
    with pytest.raises(SystemExit):
        run("draw - --crossings --anyway", K33)
