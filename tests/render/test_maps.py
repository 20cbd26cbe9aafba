"""How schematic maps look, measured on the shapes of their scenes."""

import json
import math
import re
from itertools import combinations, pairwise
from xml.etree import ElementTree

import pytest

import windrose_core
from tests.support import maps
from windrose_core.geometry.floats import offset_from_segment
from windrose_core.measure.maps import SQUARES
from windrose_core.place.curves import flattened
from windrose_core.render import build_scene
from windrose_core.render.scene import Disc, Line, Outlined, Text, primitives, text_box
from windrose_core.teaching.gallery.texts import text_of

LEVEL = "".join(f'"Long Stop Name {k}" -> "Long Stop Name {k + 1}" E line 1 red\n' for k in range(5))


def drawn(text):
    result = windrose_core.draw(windrose_core.parse(text), style="schematic")
    assert result.style == "schematic"
    return result


def letters(text):
    """Points all over a text, turned as it is."""
    (left, top, right, bottom), at = text_box(text), complex(*text.at)
    turn, count = (1 - 1j) / math.sqrt(2) if text.slanted else 1, math.ceil((right - left) / 4)
    flat = (complex(left + (right - left) * k / count, y) for k in range(count + 1) for y in (top + 2, bottom - 2))
    return [at + turn * (point - at) for point in flat]


def names_on_something(scene):
    names = [[letters(s) for s in group.shapes if isinstance(s, Text)] for group in scene.layers["vertices"]]
    names = [[point for line in lines for point in line] for lines in names if lines]
    ink = []
    for shape in primitives([*scene.layers["edges"], *scene.layers["vertices"]]):
        if isinstance(shape, Line) and shape.paint.stroke:
            line = [complex(*pixel) for pixel in flattened(shape.points, shape.cuts)]
            ink += [(a, b, shape.paint.width / 2) for a, b in pairwise(line)]
        elif isinstance(shape, Disc) and shape.paint.stroke:
            ink.append((complex(*shape.centre), complex(*shape.centre), shape.radius + shape.paint.width / 2))
    on_lines = sum(
        any(abs(offset_from_segment(point, a, b)) < width for point in name)
        for name in names
        for a, b, width in ink
        if abs(offset_from_segment(name[0], a, b)) < 260
    )
    near = ((one, other) for one, other in combinations(names, 2) if abs(one[0] - other[0]) < 400)
    return on_lines + sum(any(abs(a - b) < 4 for a in one for b in other) for one, other in near)


@pytest.mark.parametrize("text", [text_of("metro"), json.dumps(maps.city(50, 3))], ids=["metro", "city"])
def test_no_name_lies_on_a_line_or_on_another_name(text):
    result = drawn(text)
    assert len(result.drawing.names) == len(result.instance.vertices)
    assert names_on_something(build_scene(result)) == 0


def test_the_names_of_a_level_run_stand_on_one_side_at_one_angle_in_every_export():
    result = drawn(LEVEL)
    texts = [shape for shape in primitives(build_scene(result).layers["vertices"]) if isinstance(shape, Text)]
    assert len({(text.slanted, text.anchor, round(text.at[1])) for text in texts}) == 1
    assert len(re.findall(r'transform="rotate\(-45 ', result.to_svg())) == 6
    assert "rotate=45" in result.to_tikz()
    assert sum("matrix" in text.attrib for text in ElementTree.fromstring(result.to_ipe()).iter("text")) == 6


def test_interchanges_stand_out_and_the_name_is_the_title():
    scene = build_scene(drawn(text_of("metro")))
    marks = {dict(group.data)["name"]: group.shapes for group in scene.layers["vertices"]}
    (big, *_, bold), (*_, ring, plain) = marks["Exchange"], marks["Museum"]
    assert big.radius > 1.5 * ring.radius
    assert (bold.bold, plain.bold) == (True, False)
    assert [text.text for text in scene.layers["title"]] == ["Larkhaven Metro"]


def test_the_last_shared_station_before_a_bare_junction_is_the_interchange():
    text = (
        "a -> b E line 1 red line 2 blue\nb -> x E line 1 red line 2 blue\nx -> c E line 1 red\nx -> d NE line 2 blue"
    )
    texts = [s for s in primitives(build_scene(drawn(f'{text}\nx label ""')).layers["vertices"]) if isinstance(s, Text)]
    assert [text.text for text in texts if text.bold] == ["b"]


def test_lines_turn_round_a_stop_in_curves_that_keep_their_order():
    scene = build_scene(drawn("a -> b E line 1 red line 2 blue\nb -> c N line 2 blue line 1 red"))
    one, other = [shape for shape in scene.layers["vertices"][1].shapes if shape.role == "strand"]
    assert all(one.cuts + other.cuts)
    offsets = {tuple(round(a - b) > 0 for a, b in zip(p, q) if round(a - b)) for p, q in zip(one.points, other.points)}
    assert offsets in ({(True,), (True, True)}, {(False,), (False, False)})


def test_rooms_are_boxes_of_one_size_on_the_lines_of_the_paper():
    result = drawn(text_of("manor"))
    scene = build_scene(result)
    boxes = [shape.box for shape in primitives(scene.layers["vertices"]) if isinstance(shape, Outlined)]
    rules = {round(value) for line in scene.layers["grid"] for value in line.points[0]}
    assert len(boxes) == len(result.instance.vertices)
    assert len({(round(right - left), round(bottom - top)) for left, top, right, bottom in boxes}) == 1
    assert {round(value) for box in boxes for value in box} <= rules
    assert result.drawing.scale % SQUARES == 0
