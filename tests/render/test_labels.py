import itertools
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.render.pictures import SVG, drawn, kite, lattice, svg_of, texts, with_class
from windrose_core.measure.text import in_english_order, text_width, wrap
from windrose_core.measure.vertices import plain_labels
from windrose_core.place.candidates import candidates_beside
from windrose_core.place.occupancy import Occupancy
from windrose_core.place.placer import place_all
from windrose_core.render import Options, build_scene
from windrose_core.render.scene import text_box


def overlap(a, b):
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def passes_through(start, end, box):
    pixels = [[a + (b - a) * step / 200 for a, b in zip(start, end)] for step in range(201)]
    return any(box[0] < x < box[2] and box[1] < y < box[3] for x, y in pixels)


@pytest.mark.parametrize(
    ("name", "inside"), [("a", True), ("v100", True), ("北京", True), ("Old Town", False), ("北京市", False)]
)
def test_short_labels_go_inside_and_long_ones_beside(name, inside):
    disc, label = build_scene(kite([name, *"bcde"])).layers["vertices"][0].shapes
    left, top, right, bottom = text_box(label)
    assert (math.dist(((left + right) / 2, (top + bottom) / 2), disc.centre) < disc.radius) == inside
    assert (right - left < 2 * disc.radius) == inside


@pytest.mark.parametrize("name", ["Stop {}", "Great Northern Road {}", "Станция {}"])
def test_labels_keep_clear_of_each_other_and_of_edges(name):
    scene = build_scene(lattice(5, name.format))
    assert all(len(group.shapes) > 1 for group in scene.layers["vertices"])
    boxes = [text_box(label) for label in texts(scene, "label")]
    assert not any(overlap(a, b) for a, b in itertools.combinations(boxes, 2))
    lines = [group.shapes[0].points for group in scene.layers["edges"]]
    assert not any(passes_through(*line, box) for line in lines for box in boxes)


def test_the_page_holds_every_label():
    scene = build_scene(kite([f"A rather long name, number {n}" for n in range(5)]), Options(legend=False))
    x, y, width, height = scene.page
    for left, top, right, bottom in map(text_box, texts(scene, "label")):
        assert x < left < right < x + width
        assert y < top < bottom < y + height


def test_a_label_cut_short_is_whole_in_its_tooltip():
    name = "very " * 100 + "long"
    vertex = with_class(svg_of(kite([name, *"bcde"])), "vertex")[0]
    assert vertex.findall(SVG + "text")[-1].text.endswith("…")
    assert vertex.find(SVG + "title").text == name


def test_a_label_without_room_becomes_a_tooltip():
    points = [(index * 1e-6, index * 1e-6) for index in range(60)] + [(1.0, 1.0)]
    root = svg_of(drawn(points, [(59, 60)], [f"Station {n}" for n in range(61)]))
    shown = {vertex.find(SVG + "text") is not None for vertex in with_class(root, "vertex")}
    assert shown == {True, False}
    assert all("Station" in "".join(vertex.itertext()) for vertex in with_class(root, "vertex"))


def test_right_to_left_text_is_marked_and_keeps_its_place_in_a_sentence():
    assert with_class(svg_of(kite(["שלום עולם!", *"bcde"])), "label")[0].get("direction") == "rtl"
    assert in_english_order("א → ב") == "\u200eא \u200e→\u200e ב"
    assert in_english_order("a → b") == "a → b"


def test_widths_follow_the_script():
    assert text_width("e\u0301") == text_width("é") == text_width("e")
    assert text_width("i") < text_width("ж") < text_width("京") < text_width("😀")


def test_wrapping_keeps_line_breaks_and_marks():
    assert wrap("one\r\ntwo", 20, 4) == ["one", "two"]
    assert wrap("OrderLineRepository", 6, 4) == ["OrderLine", "Repository"]
    assert set(wrap("e\u0301" * 12, 2, 9)) == {"e\u0301" * 3}


@given(st.text("abW 京-\n", max_size=80))
def test_wrapping_fits_the_width_and_loses_no_letter(text):
    lines = wrap(text, 6, 99)
    assert all(text_width(line) <= 6 + 1e-9 for line in lines)
    assert "".join("".join(lines).split()) == "".join(text.split())


pixels = st.tuples(st.integers(-300, 300), st.integers(-300, 300))


@given(pixels, pixels, st.floats(0, 1))
def test_obstacles_find_a_line_wherever_it_passes(start, end, share):
    x, y = (a + (b - a) * share for a, b in zip(start, end))
    occupancy = Occupancy([(start, end)])
    assert occupancy.crossings((x - 1, y - 1, x + 1, y + 1)) == (start != end)
    assert occupancy.crossings((x + 700, y, x + 710, y + 10)) == 0


def test_a_label_keeps_an_em_from_its_neighbour_on_the_line():
    occupancy = Occupancy([])
    occupancy.add_vertex((0, 0), 4.5)
    (name,) = plain_labels(["Harbour"])
    end = next(candidates_beside(name, (0, 0), 4.5)).box[2]
    occupancy.add((end + 4, -8, end + 50, 8))
    (placed,) = place_all([lambda: candidates_beside(name, (0, 0), 4.5)], occupancy)
    assert placed.candidate.box[2] < 0
