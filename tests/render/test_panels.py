"""The close-ups of a "no" suit their pane, and their marks are explained."""

from functools import cache
from itertools import combinations

import pytest

from tests.explain.test_angle_sums import TWISTED
from windrose_core import draw, parse
from windrose_core.model.close_up import CloseUp
from windrose_core.model.drawing import Drawing
from windrose_core.render import Options, build_scene
from windrose_core.render.notes.close_up import close_up_figure
from windrose_core.render.scene import Polygon, Text, primitives, text_box

DESKTOP, PHONE, UPRIGHT = (870, 490), (390, 240), (420, 900)


@cache
def refused():
    return draw(parse(TWISTED + "\nt u NE"))


def shown(pane):
    scene = build_scene(refused(), Options(caption=False, pane=pane))
    return scene, [shape for layer in scene.layers.values() for shape in primitives(layer)]


def panel_texts(shapes):
    return [shape for shape in shapes if isinstance(shape, Text) and shape.role == "panel"]


@pytest.mark.parametrize(("pane", "least"), [(DESKTOP, 13), (PHONE, 10.5), (UPRIGHT, 13)])
def test_the_panels_fill_the_pane_with_words_that_can_be_read(pane, least):
    scene, shapes = shown(pane)
    _, _, width, height = scene.page
    factor = min(pane[0] / width, pane[1] / height)
    assert factor**2 * width * height > 0.65 * pane[0] * pane[1]
    assert min(text.size for text in panel_texts(shapes)) * factor >= least
    assert min(shape.size for shape in shapes if shape.role == "angle") * factor >= 7
    texts = [*panel_texts(shapes), *(shape for shape in scene.layers["legend"] if isinstance(shape, Text))]
    for a, b in combinations(map(text_box, texts), 2):
        assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1]


@pytest.mark.parametrize(("pane", "count"), [(None, 3), (DESKTOP, 3), (PHONE, 1), ((1, 1), 1)])
def test_only_a_small_pane_leaves_figures_out(pane, count):
    titles = [text.text for text in panel_texts(shown(pane)[1]) if text.bold]
    assert len(titles) == count and "The conflict, first try" in titles


def test_the_key_explains_angles_and_crossings_once():
    _, shapes = shown(None)
    words = " ".join(text.text for text in panel_texts(shapes))
    assert words.count("add up to") == words.count("an angle, counted as 90°") == words.count("edges cross") == 1
    assert {type(shape) for shape in shapes if shape.role in ("crossing", "corner")} == {Polygon}


def test_a_crossing_at_which_both_edges_bend_gets_one_spark():
    bends = [((2.00001, 2), (2.00002, 2.00003)), ((2, 2.00002), (2.00003, 2.00001))]
    close_up = CloseUp(parse("a b NE\nc d SE"), Drawing([(0, 1), (3, 4), (1, 4), (4, 1)], bends))
    figure, key = close_up_figure(close_up, Options())
    assert [shape.role for shape in figure.scene.layers["highlights"]] == ["crossing"] and list(key) == ["edges cross"]
