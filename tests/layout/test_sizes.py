"""Sizes are measured first, and every style leaves room for them."""

from itertools import combinations, pairwise

import pytest

import windrose_core as windrose
from windrose_core.geometry.pixels import box_at, passes_through
from windrose_core.model.clock import Clock
from windrose_core.model.sizes import Lettering
from windrose_core.pipeline import Wishes, present, solve
from windrose_core.render import Options, build_scene
from windrose_core.render.scene import Outlined, primitives

LONG = " ".join(["word"] * 30)
FLOW = "flow: S\nOpen -> Check\nCheck -> Ship\nCheck -> Refuse\nCheck -> Hold\n"
FLOW += "Ship -> Close\nHold -> Close\nOpen -> Close\n"
TOWN = "Mill -> Bridge NE\nBridge -> Chapel SE\nChapel -> Mill W\nBridge -> Tower N\nTower -> Gate E\n"


def boxed(text):
    return text + "".join(f"{vertex.name} shape box\n" for vertex in windrose.parse(text).vertices)


def boxes_of(scene):
    shapes = primitives(scene.layers["vertices"])
    return [box_at(shape.centre, shape.outline.size) for shape in shapes if isinstance(shape, Outlined)]


def assert_clear(result, scene):
    boxes = boxes_of(scene)
    assert len(boxes) == len(result.instance.vertices)
    assert all(a[2] < b[0] or b[2] < a[0] or a[3] < b[1] or b[3] < a[1] for a, b in combinations(boxes, 2))
    for edge in scene.layers["edges"]:
        ends = [dict(edge.data)[end] for end in ("source", "target")]
        others = [box for vertex, box in enumerate(boxes) if vertex not in ends]
        assert not any(passes_through(a, b, box) for a, b in pairwise(edge.shapes[0].points) for box in others)


def test_rows_leave_room_for_boxes_of_unequal_sizes():
    plain, result = (windrose.draw(windrose.parse(FLOW + more)) for more in ("", f'Hold label "{LONG}"'))
    scene = build_scene(result)
    assert scene.transform.size / scene.transform.span == pytest.approx(result.drawing.scale)
    assert_clear(result, scene)
    before, after = ([outline.size for outline in each.outlines] for each in (build_scene(plain), scene))
    assert [one != other for one, other in zip(before, after)] == [v.name == "Hold" for v in result.instance.vertices]


def test_one_long_label_on_a_map_leaves_the_far_edges_short():
    def length(more):
        (*_, edge) = build_scene(windrose.draw(windrose.parse(boxed(TOWN) + more))).layers["edges"]
        return abs(complex(*edge.shapes[0].points[0]) - complex(*edge.shapes[0].points[-1]))

    assert length(f'Chapel label "{LONG}"') < 1.4 * length("")


@pytest.mark.parametrize("style", ["grid", "tidy", "straight", "angular"])
def test_a_stated_shape_is_drawn_in_every_style(style):
    result = windrose.draw(windrose.parse(boxed(TOWN) + f'Chapel label "{LONG}"'), style)
    assert_clear(result, build_scene(result))


@pytest.mark.parametrize("anyway", [False, True])
def test_a_no_keeps_its_boxes_and_goes_round_them(anyway):
    result = windrose.draw(
        windrose.parse(boxed("First -> Second N\nSecond -> Third N\nThird -> First N\nThird -> Last N\n")),
        anyway=anyway,
    )
    assert_clear(result, build_scene(result))


def test_the_layout_is_measured_under_the_options_in_force():
    instance, clock = windrose.parse(boxed(FLOW) + f'Hold label "{LONG}"'), Clock()
    bare = present(solve(instance, clock), Wishes(lettering=Lettering(labels=False)), clock)
    assert build_scene(bare, Options(labels=False)).page[2] < 0.7 * build_scene(windrose.draw(instance)).page[2]


def test_labels_that_find_no_room_are_counted_under_the_picture():
    pins = "".join(f'v{i} at {i % 8}, {i // 8} pinned label "A long name, number {i}"\n' for i in range(64))
    assert "No room for" in windrose.draw(windrose.parse("scale: 9\n" + pins)).to_svg()
