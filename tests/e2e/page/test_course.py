"""A week of a course, as the lecturer and the students meet it."""

import csv
import io
import re
import zipfile

import pytest
from playwright.sync_api import expect

from tests.e2e.page.test_exercise import KITE, PHONE, centre, drag_by_mouse, expect_news, on_board, select, vertex
from tests.e2e.page.test_picture import SERIOUS_FINDINGS
from tests.e2e.page.visit import Visit
from tests.support.students import solution, state_of
from windrose_core import check, parse
from windrose_core.teaching.exercise.record import SIDE, Record
from windrose_core.teaching.gallery.generator import random_graph
from windrose_core.teaching.gallery.texts import text_of

CYCLE = "a b NE\nb c NW\nc a NE\nc d SE"
TRIANGLE = "a b NE\nb c SE\na c NE"


def saved(user, button):
    with user.page.expect_download() as download:
        user.press(button)
    return download.value.path()


def table_in(path):
    return list(csv.DictReader(io.StringIO(path.read_text(encoding="utf-8-sig"))))


def answer(student, address, is_right):
    """By dragging, or by selecting edges. A wrong answer leaves one vertex or edge out."""
    page, graph, record = student.page, parse(state_of(address)["text"]), Record(solution(address))
    if record.claim is not None:
        student.press("It’s impossible")
        for edge in record.claim[not is_right :]:
            page.locator(".handle").nth(edge).click()
        return
    expect(page.locator(".peg")).to_have_count(len(graph.vertices))
    places = record.positions(len(graph.vertices), len(graph.edges))
    for piece, place in enumerate(places if is_right else [(0, 0), (0, 0)]):
        if place:
            start = centre(page.locator(f'[data-piece="{piece}"]'))
            drag_by_mouse(page, start, on_board(page, place[0] / SIDE, 1 - place[1] / SIDE))


def hand_in(student):
    student.press("Hand in")
    field = student.page.get_by_label("Hand-in link")
    expect(field).not_to_have_value("")
    address = field.input_value()
    student.page.keyboard.press("Escape")
    return address


def test_a_class_gets_variants_hands_in_and_is_marked(visit, new_page, site_url):
    lecturer = visit(text=KITE)
    page = lecturer.page
    lecturer.press("Course")
    with page.expect_file_chooser() as chooser:
        lecturer.press("Add files…")
    chooser.value.set_files({"name": "cycle.txt", "mimeType": "text/plain", "buffer": CYCLE.encode()})
    expect(page.locator("#course-problems small")).to_contain_text(["cannot be drawn", "can be drawn"])
    page.get_by_label("Students").fill("Ada\nBo\n=Cy <b>\nDi\nEd\nFlo")
    page.get_by_label("Seed").fill("1")
    lecturer.press("Make variants")
    expect(page.locator("#course-variants tbody tr")).to_have_count(6)
    key = table_in(saved(lecturer, "Download key"))
    assert {row["answer"] for row in key[:2]} == {row["answer"] for row in key[2:4]} == {"yes", "no"}

    student, hand_ins = Visit(new_page(), site_url, **state_of(key[0]["link"])), []
    for row, is_right in zip(key, [True, True, False, False]):
        student.page.goto(row["link"])
        expect(student.page.locator("#task-student")).to_have_text(row["name"].lstrip("'"))
        if row is key[1]:
            student.press("Hint")
            expect(student.page.locator("#task-news.hint")).not_to_be_empty()
            student.page.reload()
        answer(student, row["link"], is_right)
        student.press("Check")
        expect_news(student.page, "Solved" if is_right else "Not yet")
        if row is key[3]:
            student.press("Reveal")
            student.press("Back to my attempt")
        hand_ins.append(hand_in(student))

    lecturer.press("Marks")
    page.get_by_label("Hand-ins").fill("\n".join([*hand_ins, "Ed: " + key[4]["link"][:-20]]))
    lecturer.press("Mark")
    results = ["solved", "solved", "wrong", "wrong", "unreadable", "missing"]
    expect(page.locator("#course-marks [data-result]")).to_have_text(results)
    marks = table_in(saved(lecturer, "Download marks"))
    assert [row["name"] for row in marks] == ["Ada", "Bo", "'=Cy <b>", "Di", "Ed", "Flo"]
    assert ["1 hint" in row["reason"] for row in marks[:4]] == [False, True, False, False]
    assert ["Reveal" in row["reason"] for row in marks[:4]] == [False, False, False, True]
    lecturer.press("=Cy <b>")
    expect(page.locator("#course-attempt .vertex")).to_have_count(4)
    assert page.get_by_role("link", name="Open this attempt").get_attribute("href") == hand_ins[2]


def test_sheets_and_slides_are_downloaded_and_kept_problems_outlast_a_reload(visit):
    user = visit(text=TRIANGLE)
    user.press("Course")
    user.page.get_by_label("Task for This graph").select_option(label="Select a conflict")
    expect(user.page.locator("#course-problems .wrong")).to_contain_text("no conflict to select")
    user.page.get_by_label("Task for This graph").select_option(label="Label the angles")
    user.press("Keep this graph in the list")
    user.page.get_by_label("Students").fill("Ada\nBo")
    seed = user.page.get_by_label("Seed").input_value()
    user.page.reload()
    user.page.wait_for_selector("html[data-ready]")
    user.paste(CYCLE)
    user.press("Course")
    expect(user.page.get_by_label("Students")).to_have_value("Ada\nBo")
    expect(user.page.get_by_label("Seed")).to_have_value(seed)
    user.press("Sheets")
    sheet = saved(user, "Problems as a printable page").read_text(encoding="utf-8")
    assert "1. Label the angles" in sheet and "2. Draw it" in sheet
    assert "It cannot be drawn" in saved(user, "Solutions as LaTeX").read_text(encoding="utf-8")
    user.press("Slides")
    assert "it fails here" in saved(user, "Beamer file").read_text(encoding="utf-8")
    assert zipfile.ZipFile(saved(user, "Folder of SVGs")).namelist() == ["01-dags.svg"]
    user.press("Sheets")
    user.page.get_by_role("button", name="Try it").first.click()
    expect(user.page.locator("select.corner")).to_have_count(6)


def test_a_graph_s_own_drawing_is_checked_and_its_embeddings_are_listed(visit):
    user = visit(text="a b NE\na c NE\na d NE\na at 0, 0\nb at 1, 1\nc at 2, 2\nd at 3, 1")
    for button in "Course", "Inspect", "Check its drawing":
        user.press(button)
    expect(user.page.locator("#course-findings td")).to_have_text(["a → c runs through b"])
    user.press("List embeddings that can be drawn")
    expect(user.page.locator("#course-news")).to_have_text("2 embeddings can be drawn.")
    assert sorted(user.page.locator("#course-findings td:first-child").all_inner_texts()) == [
        "a: b, c, d",
        "a: b, d, c",
    ]
    user.page.goto(user.page.locator("#course-findings a").first.get_attribute("href"))
    expect(user.field).to_have_value(re.compile("rotation"))


def test_a_random_graph_can_be_made_impossible(visit):
    user = visit(text=random_graph(7, 12), example="random 7 12")
    user.expect_verdict("yes")
    user.page.get_by_label("Impossible").check()
    user.expect_verdict("no")


def test_angles_are_labelled_and_the_labels_outlast_a_reload(visit):
    user = visit(text=TRIANGLE, exercise="angles")
    page = user.page
    labels = {"a, clockwise from b": 0, "a, clockwise from c": 360, "b, clockwise from c": 90}
    labels |= {"b, clockwise from a": 270, "c, clockwise from a": 90, "c, clockwise from b": 180}
    for corner, degrees in labels.items():
        page.get_by_label("Angle at " + corner).select_option(label=f"{degrees}°")
    user.press("Check")
    expect_news(page, "The angle at c, clockwise from b (NW) to a (SW), cannot be 180°.")
    expect(page.locator(".corner.hinted")).to_have_count(1)
    page.reload()
    page.get_by_label("Angle at c, clockwise from b").select_option(label="270°")
    user.press("Check")
    expect_news(page, "Solved")
    user.press("Undo")
    expect(page.get_by_label("Angle at c, clockwise from b")).to_have_value("2")
    assert "180°" in user.download("SVG").read_text(encoding="utf-8")
    user.press("Reveal")
    expect(page.locator("#picture .angle")).to_have_count(6)


def test_a_large_angle_is_chosen_by_a_click(visit):
    user = visit(PHONE, text=TRIANGLE, exercise="large-angles")
    for neighbour, news in ("b", "add up to"), ("c", "Solved"):
        user.page.get_by_label(f"Large angle at a, clockwise from {neighbour}").tap()
        user.press("Check")
        expect_news(user.page, news)
    expect(user.page.locator(".corner[aria-pressed=true]")).to_have_count(1)


def test_a_conflict_is_selected_and_a_drag_selects_nothing(visit):
    user = visit(text=CYCLE, exercise="conflict")
    page = user.page
    select(page, "a → b", "b → c", "c → a", "c → d")
    user.press("Check")
    expect_news(page, "even without c → d")
    select(page, "c → d")
    drag_by_mouse(page, centre(page.get_by_role("button", name="Edge c → d")), on_board(page, 0.02, 0.02))
    drag_by_mouse(page, centre(vertex(page, "a")), on_board(page, 0.98, 0.98))
    user.press("Check")
    expect_news(page, "Solved")
    user.press("Start over")
    expect(page.locator("#task-tally")).to_have_text("0 edges selected")


def test_an_exercise_s_download_is_the_attempt_and_a_lecturer_s_hints_stay_out_of_the_link(visit):
    user = visit(text=KITE, exercise=True)
    user.press("Hint")
    expect(user.page.locator("#task-news.hint")).not_to_be_empty()
    user.press("Reveal")
    user.press("Back to my attempt")
    assert "Every edge must head" in user.download("SVG").read_text(encoding="utf-8")
    drag_by_mouse(user.page, centre(vertex(user.page, "a")), on_board(user.page, 1, 0))
    assert check(parse(user.download("JSON").read_text(encoding="utf-8")))
    user.press("Start over")
    user.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    user.press("Copy link")
    expect(user.page.locator("#toast")).to_contain_text("Link copied")
    assert state_of(user.page.evaluate("navigator.clipboard.readText()")) == {"text": KITE, "exercise": True}


@pytest.mark.parametrize("context", [{}, PHONE | {"color_scheme": "dark"}])
def test_axe_finds_nothing_serious_in_the_dialogs_or_on_a_plane_board(visit, axe_source, context):
    user = visit(context, text=text_of("matching"))
    page = user.page
    page.evaluate(axe_source)
    user.press("Course")
    page.get_by_label("Task for This graph").select_option(label="Assign the large angles")
    page.get_by_label("Students").fill("2")
    for button, shown in (
        ("Make variants", "#course-variants td"),
        ("Marks", "#course-key"),
        ("Sheets", "#course-heading"),
        ("Try it", "button.corner"),
        ("Hand in", "#hand-in[open]"),
    ):
        user.press(button)
        page.wait_for_selector(shown)
        assert page.evaluate(SERIOUS_FINDINGS) == []
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
