import csv
import io
from urllib.parse import quote

import pytest

from tests.support.students import handed_in, solution
from windrose_core import InputError, parse
from windrose_core.formats import link
from windrose_core.model.clock import Clock
from windrose_core.teaching.course.marking import Key, marks, marks_table
from windrose_core.teaching.course.tables import read_names, write_table
from windrose_core.teaching.course.variants import Variant, make_variants, numbered
from windrose_core.teaching.exercise.task import KINDS, Task

YES = parse("a b NE\nb c SE\na c NE\nc d NW\n")
NO = parse("a b NE\nb c NW\nc a NE\nc d SE\na d SE\n")


def class_of(names, *tasks):
    """The key, and the links."""
    variants = make_variants(tasks or [Task("draw", YES)], names, "1", "https://example.org/", Clock())
    return Key(write_table(Variant._fields, variants)), [variant.link for variant in variants]


def solved(address, **changes):
    return handed_in(address, solution(address), **changes)


def results(text, key=None):
    return [(mark.name, mark.result) for mark in marks(text, key)]


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_is_marked(kind):
    tasks = [Task(kind, NO)] + [Task(kind, YES)] * (kind != "conflict")
    key, links = class_of(list("ABCD"), *tasks)
    assert {result for _, result in results("\n".join(map(solved, links)), key)} == {"solved"}
    assert {result for _, result in results("\n".join(links), key)} == {"untouched"}
    assert {result for _, result in results("\n".join(handed_in(each, ";no 0 1") for each in links), key)} == {"wrong"}


def test_a_platform_s_table_has_every_result_and_no_row_spoils_another():
    key, (ada, bo, _, di, _, flo, _) = class_of(["Ada Byron", "Bo B", "Cy C", "Di D", "Ed E", "Flo F", "Gus G"])
    rich = f'"<p>Mine:\n<a href=""{solved(ada)}"">{solved(ada)[:60]}</a></p>"'
    table = f"""\ufeffSurname;First name;Email address;Response 1
Byron;Ada;ada@example.org;{rich}
B;Bo;;{handed_in(bo, "1 0,0 0,0 0,0 0,0 - - - -;hints 2;revealed", solved=True)}
C;Cy;;{solved(ada, student="Cy C")}
D;Di;;"{di[:-9]}
E;Ed;;I forgot
F;Flo;;{flo}.
"""
    found = list(marks(table, key))
    assert [mark.name for mark in found] == ["Ada Byron", "Bo B", "Cy C", "Di D", "Ed E", "Flo F", "Gus G"]
    expected = ["solved", "wrong", "other task", "unreadable", "missing", "untouched", "missing"]
    assert [mark.result for mark in found] == expected
    assert found[1].reason.endswith("2 hints used. Reveal was used.")
    assert found[2].reason == "This task was given to Ada Byron."


def test_an_easier_graph_or_kind_is_another_task():
    key, [ada] = class_of(["Ada"])
    easier = handed_in(ada, "1 0,0 9,9 -", text="a b NE")
    assert results(easier) == [("Ada", "solved")]
    assert results(easier, key) == results(handed_in(ada, "", exercise="angles"), key) == [("Ada", "other task")]


def test_a_stranger_cannot_hand_in_under_a_student_s_name():
    key, [ada] = class_of(["Ada"])
    assert results(f"name,link\nEve,{solved(ada)}", key) == [("Eve", "other task"), ("Ada", "missing")]


def test_a_key_may_go_by_student_numbers():
    key, (first, second) = class_of(["4711", "815"])
    table = f"Name,ID number,Answer\nAda,4711,{solved(first)}\nEve,12,{solved(second)}"
    assert results(table, key) == [("Ada", "solved"), ("Eve", "other task"), ("815", "missing")]


def test_links_are_found_in_prose_and_behind_a_mail_filter():
    key, (ada, bo) = class_of(["Ada", "Bo"])
    text = f"Dear all,\nhere it is (<{solved(ada)}>), thanks\nhttps://example.org/?url={quote(solved(bo), '')}&x=1"
    assert results(text, key) == [("Ada", "solved"), ("Bo", "solved")]


def test_numbered_variants_go_to_whoever_signs_them():
    key, (first, _, third) = class_of(numbered(3))
    found = list(marks("\n".join([solved(third, student="Ada"), solved(third, student="Bo"), solved(first)]), key))
    assert [mark[:2] for mark in found] == [("Ada", "solved"), ("Bo", "solved"), ("Line 3", "solved"), ("2", "missing")]
    assert found[1].reason.endswith("Variant 3, which was handed in before. The drawing is the same as that of Ada.")


@pytest.mark.parametrize("attempt", ["1 2", "2 x y", ";no 99", "1 " + "9" * 9000 + ",1 0,0 0,0 0,0 - - - -"])
def test_an_attempt_that_does_not_fit_is_unreadable(attempt):
    [mark] = marks(handed_in(class_of(["Ada"])[1][0], attempt))
    assert mark[:3] == ("Ada", "unreadable", "The attempt is for another graph.")


def test_names_stay_text_in_the_tables():
    names = ['=HYPERLINK("x")', "+1", "@a", "-b", "'t Hart", 'O"Neil, <b>']
    key, links = class_of(names)
    found = list(marks("\n".join(map(solved, links)), key))
    assert [mark[:2] for mark in found] == [(name, "solved") for name in names]
    cells = [row[0] for row in csv.reader(io.StringIO(marks_table(found)))][1:]
    assert cells == ["'" + name for name in names[:5]] + names[5:]


@pytest.mark.parametrize(
    "text", ["Byron, Ada\r\n\r\n Bo \r\n", 'id,name\n1,"Byron, Ada"\n2,Bo', "Name\tMail\nByron, Ada\ta\nBo\tb\n"]
)
def test_names_come_from_a_list_or_a_table(text):
    assert read_names(text) == ["Byron, Ada", "Bo"]


@pytest.mark.parametrize(
    ("text", "kind", "attempt"),
    [
        ("a b NE\nb c SE\na c NE", True, "1 100,100 400,900 900,500 200,800 - -"),
        ("a b NE\nb c SE\na c NE", "angles", "2 010/1.2,0.2,0.1/0.1 031341;hints 2;revealed"),
        ("a b NE\nb c SE\na c NE", "large-angles", "2 010/1.2,0.2,0.1/0.1 0---4-"),
        ("a b N\nc d E\nb c N\nc a N", "conflict", ";no 0 2 3;a later section"),
    ],
)
def test_records_as_they_were_released_are_marked_for_ever(text, kind, attempt):
    assert results("#" + link.encode({"text": text, "exercise": kind, "attempt": attempt})) == [("Line 1", "solved")]


def test_a_bad_key_is_refused_with_its_line():
    with pytest.raises(InputError, match="line 2: The key’s link for Ada does not open"):
        Key("name,link\nAda,https://example.org/#v1=AAAA")
