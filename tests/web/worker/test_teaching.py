import json
import re

import pytest

from tests.web.worker.asking import replies
from web.shared.attempt import Attempt
from web.worker.teaching.examples import graph_of
from web.worker.teaching.prerender import assets
from windrose_core import InputError, check, parse, pipeline
from windrose_core.teaching.gallery import EXAMPLES
from windrose_core.teaching.gallery.texts import text_of

TRIANGLE = "a b NE\nb c SE\na c NE"
SOLUTION_V1 = "1 100,100 400,900 900,500 200,800 - -"  # as links and autosaves hold it


def reply(kind, state, **request):
    return replies(kind, state, **request)[-1]


@pytest.mark.parametrize(("step", "index"), [("ears", 5), (4, 3), (True, 0), (99, 9), (-1, 0), ("?", 0), ([1], 0)])
def test_a_step_is_named_or_numbered(step, index):
    assert reply("step", {"text": TRIANGLE, "step": step})["index"] == index


def test_a_step_past_the_failure_shows_the_failure():
    shown = reply("step", {"text": text_of("wound-twice"), "step": "tidy"})
    assert shown["failed"] and shown["index"] == 3
    assert [outcome for *_, outcome in shown["outline"]] == ["passed"] * 3 + ["failed"] + ["unreached"] * 6


def test_a_downloaded_step_has_its_words_and_opens_as_the_graph():
    file = reply("export-step", {"text": TRIANGLE, "step": "frame"}, format="svg", theme="light")
    assert "Step 5: The frame" in file["text"] and "four poles" in file["text"]
    assert parse(file["text"]).edges == parse(TRIANGLE).edges


def test_the_build_makes_a_card_with_a_thumbnail_for_each_entry():
    cards = json.loads(assets()["web/page/teach/gallery.json"])["cards"]
    assert re.findall(r'data-example="([\w-]+)"', cards) == list(EXAMPLES)
    assert cards.count("<svg") == len(EXAMPLES)


@pytest.mark.parametrize("key", ["no-such", "random x", "random -1", "random " + "9" * 5000, True])
def test_an_unknown_example_is_refused(key):
    with pytest.raises(InputError, match="no such example"):
        reply("example", {"text": TRIANGLE, "example": key})


def test_an_example_says_nothing_about_another_graph():
    with pytest.raises(InputError, match="differs"):
        reply("example", graph_of("bimonotone") | {"text": TRIANGLE})


def test_setting_and_marking_an_exercise_never_work_out_the_answer(monkeypatch):
    monkeypatch.delattr(pipeline, "solve")
    start = reply("exercise", TRIANGLE)["start"]
    assert not reply("exercise-marks", TRIANGLE, attempt=start)["solved"]
    assert reply("exercise-marks", TRIANGLE, attempt=SOLUTION_V1)["solved"]
    picture = reply("export-exercise", {"text": TRIANGLE, "attempt": start}, format="svg", theme="light")["text"]
    assert "Draw it without crossings" in picture and check(parse(picture))
    assert not check(parse(reply("export-exercise", {"text": TRIANGLE, "attempt": SOLUTION_V1}, format="json")["text"]))


def test_a_claim_needs_the_edges_that_show_it():
    assert not reply("exercise-check", TRIANGLE, attempt=";no 0 1 2")["solved"]
    assert not reply("exercise-check", text_of("wound-twice"), attempt=";no")["solved"]
    assert reply("exercise-check", text_of("wound-twice"), attempt=";no 0 1 2 3 4 5 6 7")["solved"]


@pytest.mark.parametrize("kind", ["angles", "large-angles"])
@pytest.mark.parametrize(
    "text", [TRIANGLE, text_of("matching"), text_of("wound-twice") + "x a SE\nx b SE", "a b NE\nc b NE\nd e N\nf"]
)
def test_every_hint_of_a_labelling_points_at_something_on_its_board(kind, text):
    state = {"text": text, "exercise": kind}
    board = reply("exercise", state)
    assert len(board["corners"]) == len(board["order"]) == 2 * len(board["ends"]) and min(board["size"]) > 0
    hints = [reply("exercise-hint", state, attempt=f";hints {taken}") for taken in range(5)]
    assert all(set(hint["corners"]) <= set(board["order"]) for hint in hints) and hints[0]["words"] != hints[1]["words"]
    assert "a solution" in reply("exercise-solution", state, attempt="")["svg"]


def test_an_exercise_has_limits():
    with pytest.raises(InputError, match="up to 40 vertices"):
        reply("exercise", "\n".join(f"v{n} v{n + 1} NE" for n in range(40)))


@pytest.mark.parametrize("stored", [None, 7, "", "2 0,0 1,1 -", "1 0,0 - -", "1 0,0 1,x -", "1 0,0 1 -", "1 0,0 1,1"])
def test_an_attempt_that_does_not_fit_is_ignored(stored):
    attempt = Attempt([(0, 1)], [(5, 5), (9, 9), None])
    assert not attempt.load(stored)
    assert str(attempt) == "1 5,5 9,9 -"


def test_handles_slide_off_each_other():
    attempt = Attempt([(0, 1), (2, 3)], [(0, 0), (800, 800), (0, 800), (800, 0), None, None])
    assert attempt.part_handles() == [5]
    assert attempt.point(4) == (400, 400) and sum(attempt.point(5)) == 800
