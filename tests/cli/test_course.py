import csv
from pathlib import Path

from tests.support.students import handed_in, solution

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
