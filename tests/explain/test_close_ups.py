"""A close-up must bear its reason out: what it claims is measured in its own drawing."""

import re
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.render.pictures import indices, svg_of, with_class, words
from tests.support.brute_force import is_drawable
from tests.support.planted import planted
from tests.support.tiny import tiny
from windrose_core import draw, formats, parse, pipeline
from windrose_core.explain.conflicts import mending_edges
from windrose_core.geometry.exact import drawn_rotations
from windrose_core.model.clock import Clock
from windrose_core.model.directions import direction_name
from windrose_core.render import build_scene
from windrose_core.render.notes.annotation import astray_edges
from windrose_core.render.scene import Text, primitives
from windrose_core.search.guess import bearing
from windrose_core.teaching.gallery.texts import text_of

# Two rings that pass through each other at h.
RINGS = "h a NE\na x SE\nx z SW\nz c NW\nc h NE\nh b SE\nb y SW\ny w NW\nw d NE\nd h SE"


def explained(instance):
    return pipeline.explain(pipeline.decide(instance, Clock()), Clock())


def names(close_up, darts):
    tail = close_up.instance.tails()
    return [close_up.instance.vertices[tail[dart]].name for dart in darts]


@settings(max_examples=120)
@given(st.integers(0, 10**6))
def test_angles_and_orders_are_drawn_as_they_are_labelled(seed):
    result = explained(tiny(seed))
    for close_up in result.close_ups:
        instance, drawing = close_up.instance, close_up.drawing
        if close_up.is_unrolled or close_up.angles or close_up.path:
            assert not astray_edges(instance, drawing)
        rotations, lines = drawn_rotations(instance, drawing), drawing.polylines(instance)
        directions = {direction_name(edge.direction) for edge in instance.edges}
        is_narrowed = directions <= {"N", "S"} or directions <= {"E", "W"}
        for (dart, following), text in close_up.angles.items():
            darts = rotations[instance.tails()[dart]]
            assert darts[(darts.index(dart) + 1) % len(darts)] == following
            first, second = (int(bearing(*lines[d >> 1][:: -1 if d & 1 else 1][:2])) for d in (dart, following))
            assert is_narrowed or (90 * (second - first) - int(text.strip("≥°"))) % 360 == 0
    if result.conflict:
        assert result.close_ups or result.conflict.kind == "repeat"
        assert result.to_svg()


def test_a_cycle_is_walked_the_same_way_in_words_and_picture():
    result = draw(parse("c d NE\nd f SE\nc f SW\nf g NE"))
    assert "c → d → f → c only ever heads east" in result.reason and "takes c → f backwards" in result.reason
    (walk,) = result.close_ups
    assert [vertex.name for vertex in walk.instance.vertices] == list("cdfc")
    assert [direction_name(edge.direction) for edge in walk.instance.edges] == ["NE", "SE", "NE"]
    assert "needs" not in words(svg_of(result), "notes")
    assert "c would lie east of itself" in words(svg_of(result), "notes")


def test_the_face_that_is_blamed_is_the_one_shaded_and_its_angles_give_the_sum():
    result = draw(parse(text_of("new-embedding")))
    (close_up,) = result.close_ups
    assert "Take the 5 edges in conflict alone" in result.reason
    assert f"the face {' – '.join(names(close_up, close_up.faces[0]))} add up to at least 1,080°" in result.reason
    assert sum(int(text.strip("≥°")) for text in close_up.angles.values()) == 1080
    root = svg_of(result)
    assert with_class(root, "face") and len(with_class(root, "angle")) == 6


def test_a_forced_crossing_is_named_and_ringed():
    result = draw(parse(RINGS))
    assert result.conflict.kind == "genus"
    (close_up,) = result.close_ups
    path = re.search(r"the path (.*) must cross the cycle", result.reason)[1].split(" – ")
    assert path[:-1] == names(close_up, close_up.path)
    assert len(with_class(svg_of(result), "crossing")) == 1


def test_a_flow_that_fails_in_every_embedding_shows_a_way_with_one_crossing():
    result = draw(parse("s p\ns q\np x\nq y\nm x\nm y\ns k\nm k\nk x\nk y".replace("\n", " N\n") + " N"))
    (close_up,) = result.close_ups
    assert result.conflict.kind == "subgraph" and close_up.remark == "Every other try fails too."
    assert len(with_class(svg_of(result), "crossing")) == 1
    width, height = (max(axis) - min(axis) for axis in zip(*close_up.drawing.points))
    assert height < 2.5 * width


def test_the_rose_keeps_off_a_close_ups_words():
    text = "Mill Park NE\nMill Quay SE\nPark Station SE\nQuay Station NE\nPark Quay S\nMill Station E"
    scene = build_scene(draw(parse(text)))
    rose, notes = ([s for s in primitives(scene.layers[name]) if isinstance(s, Text)] for name in ("legend", "notes"))
    words_top = min(each.at[1] for each in notes if each.role == "panel")
    assert max(each.at[1] for each in rose) < words_top - 20


def test_a_given_order_that_cannot_be_kept_is_numbered():
    root = svg_of(draw(parse("h a NE\nb h NE\nh c SE\nh rotation a b c")))
    assert [rank.text for rank in with_class(root, "rank")] == ["1", "2", "3"]
    assert with_class(root, "rotation") and indices(with_class(root, "edge")) == [0, 1, 2]


def test_the_sides_of_a_k33_are_named_and_drawn_in_two_rows():
    text = "\n".join(f"{u} -- {v}" for u, v in product("abc", "xyz")).replace("a -- x", "a -- m\nm -- x")
    result = draw(parse(text, "text"))
    assert "each of a, b, c is joined to each of x, y, z" in result.reason
    (close_up,) = result.close_ups
    assert [len({close_up.drawing.points[vertex][1] for vertex in side}) for side in close_up.sides] == [1, 1]


def test_in_a_large_graph_the_conflict_is_framed_and_enlarged():
    text = formats.write(planted(1, 150, 2)[0], "text")
    root = svg_of(draw(parse(text + "p q NE\nq r NE\nr p NE")))
    sizes = [float(label.get("font-size")) for label in with_class(root, "label") if label.text == "q"]
    assert with_class(root, "conflict-frame") and max(sizes) > 2 * min(sizes)


@pytest.mark.parametrize("seed", range(60))
def test_the_edges_that_mend_the_whole_graph(seed):
    instance = tiny(seed)
    conflict = pipeline.explain(pipeline.decide(instance, Clock()), Clock(), with_picture=False).conflict
    edges = range(len(instance.edges))
    expected = [e for e in edges if conflict and is_drawable(instance.with_edges(i for i in edges if i != e))]
    assert (list(mending_edges(instance, conflict, Clock())) if conflict else []) == expected
