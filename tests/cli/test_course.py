import csv
import re
import shlex
from pathlib import Path

from tests.support.students import handed_in, solution
from windrose_core.cli import main

YES = "a b NE\nb c SE\na c NE\nc d NW\n"
NO = "a b NE\nb c NW\nc a NE\nc d SE\n"


def table(path):
    with open(path, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_a_class_from_variants_to_marks(run):
    for name, text in {"yes.txt": YES, "no.txt": NO, "names.txt": "Ada\nBo\nCy\nDi\n"}.items():
        Path(name).write_text(text)
    assert run("variants yes.txt no.txt --names names.txt --seed 1 --base https://example.org/ -o key.csv")[0] == 0
    ada, bo, cy, _ = key = table("key.csv")
    assert list(ada) == ["name", "link", "answer"]
    assert sorted(row["answer"] for row in key) == [
        "no",
        "no",
        "yes",
        "yes",
    ]

    links = [handed_in(row["link"], solution(row["link"])) for row in (ada, bo)] + [cy["link"]]
    assert run("mark - --key key.csv -o marks.csv", "\n".join(links))[0] == 0
    marks = table("marks.csv")
    assert list(marks[0]) == ["name", "result", "reason"]
    assert [(row["name"], row["result"]) for row in marks] == [
        ("Ada", "solved"),
        ("Bo", "solved"),
        ("Cy", "untouched"),
        ("Di", "missing"),
    ]


def test_the_seed_that_is_told_repeats_the_variants(run):
    _, first, note = run("variants - -n 3", YES)
    assert run(f"variants - -n 3 --seed {note.split()[2]}", YES)[1] == first != run("variants - -n 3", YES)[1]


def test_an_error_names_its_file_and_leaves_the_output(run):
    Path("good.txt").write_text(YES)
    Path("bad.txt").write_text("a b NE\na NE b")
    Path("key.csv").write_text("old")
    status, _, message = run("variants good.txt bad.txt -n 3 -o key.csv")
    assert status == 2 and "bad.txt: line 2" in message and Path("key.csv").read_text() == "old"
    assert "good.txt: This graph can be drawn" in run("variants good.txt -n 3 --task conflict")[2]


def test_a_sheet_takes_each_link_s_own_task(run):
    Path("yes.txt").write_text(YES)
    angles = run("link yes.txt --task angles")[1].strip()
    assert run(f"sheet yes.txt {angles} -o out/sheet.html")[0] == 0
    assert re.findall("<h2>(.*)</h2>", Path("out/sheet.html").read_text(encoding="utf-8")) == [
        "1. Draw it without crossings",
        "2. Label the angles",
    ]
    assert "It can be drawn" in run("sheet yes.txt --solutions")[1]
    assert run("sheet yes.txt -o sheet.pdf")[0] == 2


def test_a_folder_of_steps_holds_one_run(run):
    assert run("steps - -o deck", YES)[0] == 0 and len(list(Path("deck").iterdir())) == 10
    assert run("steps - -o deck", NO)[0] == 0 and [path.name for path in Path("deck").iterdir()] == ["01-dags.svg"]
    assert run("steps - -o deck.tex", NO)[0] == 0 and "beamer" in Path("deck.tex").read_text(encoding="utf-8")
    assert run("steps - -o deck.pdf", NO)[0] == 2


def test_the_manual_s_week_goes_as_it_says(run):
    manual = (Path(__file__).parents[2] / "docs/teaching.md").read_text(encoding="utf-8")
    *before, marking = [shlex.split(line) for line in re.findall("^windrose (.*)", manual, re.MULTILINE)]
    for name, text in {"yes.txt": YES, "no.txt": NO, "class.txt": "Ada\nBo\n"}.items():
        Path(name).write_text(text)
    assert [main(words) for words in before] == [0] * 4
    rows = [f"{row['name']},{handed_in(row['link'], solution(row['link']))}" for row in table("key.csv")]
    Path("hand-ins.csv").write_text("\n".join(["Full name,Online text", *rows]))
    assert main(marking) == 0 and [row["result"] for row in table("marks.csv")] == ["solved", "solved"]
