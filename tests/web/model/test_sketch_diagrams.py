"""What the sketch does to labels, restated edges, groups and all else that it does not show."""

from tests.web.model.test_edits import edited
from tests.web.model.test_sketch import sketching
from windrose_core.formats.common.statements import parse_direction

PLACED = "a at 0, 0\nb at 1, 1\n"
DIAGRAM = """title: "Plan"
a at 0, 0 fill gold fields "<p> x | y" thick
b at 1, 1 style hidden
c at 2, 0
a -> b label "go" heads both from-label "1" from-port p to-group g
a -> b label "again" dotted
b -> b label "stay"
group: g fill ivory has b   # why
group: h has c
rank: a c
"""


def test_a_label_that_equals_the_name_is_what_renaming_changes():
    sketch, app = sketching('a label "a"\na b NE\n')
    assert sketch.rename("a", "two\nlines")
    assert app.state["text"] == 'a label "two\\nlines"\na b NE\n'


def test_an_edge_stated_from_both_ends_is_deleted_and_turned_as_one():
    sketch, app = sketching(PLACED + "a -> b NE\nb -> a S\n", ("b", "a"))
    sketch.direct(parse_direction("NW"))
    assert app.state["text"] == PLACED + "a -> b SE\nb -> a NW\n"
    sketch.delete()
    assert app.state["text"] == PLACED


def test_an_opposite_edge_with_its_own_label_or_direction_stays():
    for other in 'b -> a SW label "close"\n', "b -> a NE\n":
        sketch, app = sketching(PLACED + 'a -> b NE label "open"\n' + other, ("a", "b"))
        sketch.delete()
        assert app.state["text"] == PLACED + other


def test_moving_keeps_all_else():
    sketch, app = sketching(DIAGRAM)
    sketch.move({"a": ("5", "5")})
    assert app.state["text"] == DIAGRAM.replace("0, 0", "5, 5")


def test_groups_and_ranks_follow_a_new_name():
    assert edited(DIAGRAM, "rename", "c", "has") == DIAGRAM.replace(" c\n", " has\n").replace("c at", "has at")


def test_a_deleted_vertex_leaves_its_group_and_its_rank():
    assert edited(DIAGRAM, "delete", ["c"], []).endswith("has b   # why\nrank: a\n")
    assert edited(DIAGRAM, "delete", ["a", "b", "c"], []) == 'title: "Plan"\ngroup: g fill ivory   # why\n'


def test_what_belongs_to_an_end_stays_there_when_the_edge_is_turned():
    text = edited(DIAGRAM, "reverse", [("a", "b")])
    assert 'b -> a label "go" heads both to-label "1" to-port p from-group g\nb -> a label "again" dotted\n' in text


def test_settling_gives_a_loop_no_direction_and_keeps_a_reversed_edge():
    text = edited("a -> a\na -> b taken reversed\n", "settle", {"a": (0, 0), "b": (1, -1)})
    assert text.startswith("a -> a\na -> b S taken reversed\n")


def test_bends_go_only_if_they_cannot_keep_the_new_direction():
    text = "a at 0, 0\nb at 2, 2\na -> b N via 1, 1\n"
    assert edited(text, "direct", [("a", "b")], parse_direction("NE")).endswith("a -> b NE via 1, 1\n")
    assert edited(text, "allow", {("b", "a"): parse_direction("NE")}).endswith("a -> b SW\n")
