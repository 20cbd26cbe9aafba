import pytest

from tests.e2e.page.test_adjusting import after, settled, xy
from tests.e2e.page.visit import READ_PICTURE, Visit
from tests.web.worker.test_adjusting import Picture
from tests.web.worker.test_keeping import RELEASE
from windrose_core.formats import link

TYPED = [
    (
        "yes",
        "Gate -> Yard N\nYard -> Barn E\nYard -> Well W\nYard -> Loft N\nLoft -> Roof N\nGate -> Pond E\nBarn -> Pen N",
    ),
    ("yes", "a -> b\na -> c\nc -> d\nb -> d\nb -> e\na -> f\nf -> d"),
    ("yes", "a -- b\nb -- c\nc -- a\nc -- d\nd -- e\ne -- b"),
    ("no", "a b NE\nb c SE\nc d SW\nd a SE\nb e N"),
]


def centres(app):
    vertices, _ = app.page.evaluate(READ_PICTURE)
    return {name: complex(*map(float, centre.split(","))) for name, centre in vertices}


def link_of(app, text):
    """The address, once it has caught up with the typing."""
    while link.decode(app.page.evaluate("location.hash"))["text"] != text:
        app.page.wait_for_event("framenavigated")
    return app.page.url


def test_a_typed_graph_is_drawn_as_its_link_is_and_as_the_library_draws_it(visit, new_page):
    app = visit(text="a")
    for verdict, text in TYPED:
        app.field.fill("")
        app.field.press_sequentially(text, delay=15)
        app.expect_picture(verdict)
        reader = Visit(new_page(), link_of(app, text))
        reader.expect_picture(verdict)
        assert reader.page.evaluate(READ_PICTURE) == app.page.evaluate(READ_PICTURE)
        reader.page.close()
        native = Picture(text).pixels
        assert centres(app) == pytest.approx({name: native[name] for name in centres(app)}, abs=0.5)


def test_an_edge_label_is_dragged_and_a_vertex_that_gives_way_is_marked(visit):
    app = visit(text=RELEASE)
    start, label = settled(app), app.page.locator("#picture .edge-label", has_text="some fail")

    def middle():
        box = label.bounding_box()
        return complex(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)

    before = middle()
    assert after(app, lambda: app.drag(xy(before), xy(before + 50 - 20j))) == pytest.approx(start, abs=0.5)
    assert middle() == pytest.approx(before + 50 - 20j, abs=2)
    app.field.press("ControlOrMeta+End")
    after(app, lambda: app.page.keyboard.insert_text("build -> end"))
    assert app.page.locator("#picture .gave-way").count() == 1
    native = Picture(app.text).pixels
    assert centres(app) == pytest.approx({name: native[name] for name in centres(app)}, abs=0.5)
