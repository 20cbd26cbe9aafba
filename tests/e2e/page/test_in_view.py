"""What matters is in view: on a desk, on a phone and on paper."""

import io
import re

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.e2e.page.test_exercise import KITE, PHONE
from windrose_core.teaching.gallery.texts import text_of

IS_CUT_OFF = "box => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1"
LONG_NAMES = re.sub(r"\b[a-e]\b", r"Northgate_Market_\g<0>", text_of("new-embedding"))
CYCLE = "a b NE\nb c NE\nc a NE"


def printed(page):
    return [" ".join(sheet.extract_text().split()) for sheet in PdfReader(io.BytesIO(page.pdf())).pages]


def is_inside(inner, outer):
    inner, outer = inner.bounding_box(), outer.bounding_box()
    return all(outer[at] <= inner[at] <= outer[at] + outer[size] for at, size in (("x", "width"), ("y", "height")))


def zoom_in(app):
    for _ in range(6):
        app.press("Zoom in")


def test_a_repair_shows_the_whole_picture(visit):
    app = visit(text=CYCLE)
    app.expect_picture("no")
    zoom_in(app)
    app.press("Repair")
    app.expect_drawing()
    viewport = app.page.locator("#viewport")
    assert all(is_inside(vertex, viewport) for vertex in app.page.locator("#picture .vertex circle").all())


@pytest.mark.parametrize("keys", [{}, {"step": "dags"}], ids=["drawing", "step"])
def test_v_brings_its_vertex_into_view(visit, keys):
    app = visit(text=KITE, **keys)
    app.expect_picture("yes")
    app.page.wait_for_selector("[data-step=dags]" if keys else "#adjusting", state="attached")
    zoom_in(app)
    app.page.mouse.move(0, 0)  # a pointer that the panel slides under would leave the picture, and end the spotlight
    viewport = app.page.locator("#viewport")
    for _ in range(4):
        viewport.press("v")
        axes = app.page.locator("#spotlight .quadrant").first.get_attribute("d")
        x, y = map(float, axes[1:].split("h")[0].split())
        box = viewport.bounding_box()
        assert 0 < x < box["width"] and 0 < y < box["height"]


def test_a_phone_shows_the_whole_reason_and_notice(visit):
    names = ["Northgate Market", "Old Observatory", "Harbour Station", "Castle Gardens"]
    wheel = [f'"{names[n]}" "{names[(n + 1) % 4]}" NE' for n in range(4)]
    app = visit(PHONE)
    for text, verdict, box in (
        (LONG_NAMES, "no", "#verdict"),
        ("\n".join(wheel), "no", "#verdict"),
        ('digraph { a [image="a.png", URL="b", tooltip=c]; a -> b }', "yes", "#notices"),
    ):
        app.paste(text)
        app.expect_picture(verdict)
        expect(app.page.locator(box)).to_be_visible()
        assert not any(each.evaluate(IS_CUT_OFF) for each in app.page.locator(f"{box}, {box} li").all())


def test_the_app_prints_its_picture_or_its_task_on_one_sheet(visit):
    app = visit(text=text_of("matching") + "\nb -> Harbour NE # a remark")
    app.expect_picture("yes")
    zoom_in(app)
    (sheet,) = printed(app.page)
    assert "Harbour" in sheet and not any(word in sheet for word in ("Gallery", "remark", "Options", "Clear"))
    app.press("Exercise")
    app.page.wait_for_selector("#board")
    (sheet,) = printed(app.page)
    assert "Harbour" in sheet and "round a, keep the order b, c, e" in sheet
    assert not any(word in sheet for word in ("Gallery", "Reveal", "Drag"))


def test_the_preview_of_a_lesson_has_the_lessons_height(visit):
    app = visit(text=KITE, exercise=True)
    app.press("Embed")
    board = app.page.frame_locator("#embed-preview iframe").locator("#board")
    assert board.evaluate("board => board.offsetHeight") > 300
    assert is_inside(app.page.locator("#embed-preview iframe"), app.page.locator("#embed-preview"))
