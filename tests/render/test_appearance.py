import itertools
import math
import random
import re
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.render.pictures import HOSTILE, SVG, drawn, dressed, kite, read_back, svg_of, texts, with_class
from tests.support.planted import planted
from windrose_core.geometry.check import find_fault
from windrose_core.instance import TransitLine
from windrose_core.measure import measure
from windrose_core.model.clock import Clock, finish
from windrose_core.model.directions import NORTH
from windrose_core.model.drawing import Drawing
from windrose_core.model.sizes import Lettering
from windrose_core.pipeline import restyle, solve
from windrose_core.place.curves import corner_of
from windrose_core.render import FORMATS, Options, build_scene, export
from windrose_core.render.palette import own_colour, value_of
from windrose_core.render.scene import Line, Outlined, Polygon, Text, text_box

NAMES = ["Go", "Check the stock", "Is it paid for?", "", "Send a second reminder to the buyer"]


def of_kind(group, kind):
    return [shape for shape in group.shapes if isinstance(shape, kind)]


def samples(points, count=60):
    for a, b in itertools.pairwise(points):
        yield from (complex(*a) + (complex(*b) - complex(*a)) * step / count for step in range(count + 1))


def is_inside(shape, point):
    return shape.outline.gauge(point - complex(*shape.centre)) < 1


def flowchart(seed, style):
    """The layout is not told of the boxes, so the picture's scale has to make all the room."""
    rng = random.Random(seed)
    result = finish(restyle(solve(planted(seed, 9, embedded=True)[0], Clock()), style, Clock()))
    vertices = [{"label": rng.choice(NAMES), "shape": rng.choice(["box", "diamond"])} for _ in result.instance.vertices]
    return dressed(result, vertices, [{"label": rng.choice([None, "yes", "otherwise"])} for _ in result.instance.edges])


@pytest.mark.parametrize("style", ["grid", "tidy"])
@pytest.mark.parametrize("seed", range(4))
def test_no_edge_runs_through_a_box_or_the_label_of_another(seed, style):
    result = flowchart(seed, style)
    scene = build_scene(result)
    outlines = [of_kind(group, Outlined)[0] for group in scene.layers["vertices"]]
    assert len(texts(scene, "edge-label")) == sum(bool(edge.label) for edge in result.instance.edges)
    for edge, group in zip(result.instance.edges, scene.layers["edges"]):
        others = [shape for vertex, shape in enumerate(outlines) if vertex not in edge.ends]
        labels = [text_box(text) for text in texts(scene, "edge-label") if text not in group.shapes]
        for point in samples(group.shapes[0].points, 200):
            assert not any(is_inside(shape, point) for shape in others)
            assert not any(a < point.real < c and b < point.imag < d for a, b, c, d in labels)
    for first, second in itertools.permutations(outlines, 2):
        assert not any(is_inside(second, point) for point in samples([*first.corners, first.corners[0]], 10))


@pytest.mark.parametrize("shape", ["box", "diamond"])
def test_shapes_hold_their_text_in_the_size_that_the_layout_is_told(shape):
    result = dressed(kite(), [{"label": name, "shape": shape} for name in NAMES])
    groups = build_scene(result).layers["vertices"]
    for name, group, size in zip(
        NAMES, groups, (label.outline.size for label in measure(result.instance, Lettering()).vertices)
    ):
        (body,) = of_kind(group, Outlined)
        assert body.outline[:3] == (shape, size.real / 2, size.imag / 2)
        assert " ".join(text.text for text in of_kind(group, Text)) == name
        for left, top, right, bottom in map(text_box, of_kind(group, Text)):
            assert all(is_inside(body, complex(x, y)) for x in (left, right) for y in (top, bottom))


def test_a_stated_circle_holds_a_long_label_and_a_dot_never_holds_one():
    result = dressed(kite(), [{"label": "Harbour", "shape": "circle"}, {"shape": "dot"}])
    (circle, name), (dot, letter), (plain, _), *_ = (group.shapes for group in build_scene(result).layers["vertices"])
    assert text_box(name)[2] < circle.centre[0] + circle.radius
    assert plain.radius < circle.radius
    assert math.dist(letter.at, dot.centre) > dot.radius


@pytest.mark.parametrize("shape", ["box", "diamond"])
def test_an_arrowhead_stops_at_the_outline(shape):
    scene = build_scene(dressed(drawn([(0, 0), (2, 1)], [(0, 1)]), [{}, {"label": "Harbour", "shape": shape}]))
    (head,), (body,) = of_kind(scene.layers["edges"][0], Polygon), of_kind(scene.layers["vertices"][1], Outlined)
    assert body.outline.gauge(complex(*head.points[0]) - complex(*body.centre)) == pytest.approx(1, abs=0.05)


def test_long_names_stand_in_boxes_in_a_flow_but_not_on_a_map():
    on_map = drawn([(0, 0), (0.5, 1), (-1, 1)], [(0, 1), (0, 2)], ["First edition", "Second edition", "Reprint"])
    assert not with_class(svg_of(on_map), "outline")
    assert len(with_class(svg_of(dressed(on_map, edges=[{"direction": NORTH}] * 2)), "outline")) == 3


def test_one_long_name_gives_boxes_to_a_whole_flow():
    flow = dressed(drawn([(0, 0), (0.5, 1), (-1, 1)], [(0, 1), (0, 2)]), edges=[{"direction": NORTH}] * 2)
    assert not with_class(svg_of(flow), "outline")
    assert len(with_class(svg_of(dressed(flow, [{"label": "waiting"}])), "outline")) == 3


def test_a_stated_box_is_drawn_even_where_no_sane_scale_can_free_it():
    points = [(0, 0), (1e-9, 1e-9), (1, 2), (2, 1), (3, 3)]
    root = svg_of(dressed(drawn(points, [(0, 1), (1, 2), (2, 3), (3, 4)]), [{"shape": "box"}] * 5))
    assert len(with_class(root, "outline")) == 5


@pytest.mark.parametrize(("side", "step"), [("N", -1j), ("SW", -1 + 1j), ("E", 1), ("NW", -1 - 1j)])
def test_a_label_stands_on_its_chosen_side(side, step):
    disc, label = build_scene(dressed(kite(), [{"side": side}])).layers["vertices"][0].shapes[:2]
    left, top, right, bottom = text_box(label)
    offset = complex(left + right, top + bottom) / 2 - complex(*disc.centre)
    assert [(part > 2) - (part < -2) for part in (offset.real, offset.imag)] == [step.real, step.imag]


def test_an_empty_label_shows_nothing():
    vertex = with_class(svg_of(dressed(kite(), [{"label": ""}], [{"label": " "}])), "vertex")[0]
    assert [child.tag for child in vertex] == [SVG + "circle"]


def test_an_edge_has_its_own_colour_and_dashes_and_the_others_are_ink():
    root = svg_of(dressed(kite(), edges=[{"color": "teal", "dashed": True}]))
    first, second, *_ = root.iter(SVG + "polyline")
    assert (first.get("stroke"), second.get("class")) == ("#008080", "stroke-ink")
    assert first.get("stroke-dasharray")
    assert not with_class(root, "legend")


def test_without_quadrants_there_is_one_ink_and_no_rose():
    root = svg_of(dressed(drawn([(0, 0), (1, 1), (-1, 1)], [(0, 1), (0, 2)]), edges=[{"direction": NORTH}] * 2))
    assert {line.get("class") for line in root.iter(SVG + "polyline")} == {"stroke-ink"}
    assert not with_class(root, "legend")


def contrast(*colours):
    def luminance(colour):
        channels = [value / 255 for value in bytes.fromhex(colour[1:])]
        linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels]
        return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2] + 0.05

    return max(map(luminance, colours)) / min(map(luminance, colours))


@given(st.binary(min_size=3, max_size=3), st.sampled_from([("light", 2), ("dark", 4)]))
def test_any_colour_shows_on_the_paper_and_text_shows_on_any_tint(rgb, case):
    options = Options(theme=case[0])
    stroke, tint = (value_of(own_colour(use, rgb.hex()), options) for use in ("own", "tint"))
    assert contrast(stroke, value_of("paper", options)) >= case[1]
    assert contrast(tint, value_of("ink", options)) >= 7


def test_a_light_picture_carries_the_dark_form_of_each_colour():
    result = dressed(kite(), [{"color": "navy"}], [{"color": "navy"}])
    light, dark = svg_of(result), svg_of(result, theme="dark")
    for kind in "fill", "stroke":
        carried = [element.get("color") for element in with_class(light, f"{kind}-own")]
        assert carried == [element.get(kind) for element in with_class(dark, f"{kind}-own")] != []


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("colour", [*HOSTILE, "url(#a)", "red}{x", 'red" onload="x'])
def test_what_is_no_colour_leaves_no_trace(format, colour):
    def picture(colour):
        edges = [{"color": colour}, {"lines": (TransitLine("1", colour),)}]
        return re.sub("(?s)<metadata>.*</metadata>", "", export(dressed(kite(), [{"color": colour}], edges), format))

    assert picture(colour) == picture("")


def bent(extra=()):
    result = drawn([(0, 0), (4, 4), *extra], [(0, 1)])
    return replace(result, drawing=Drawing(result.drawing.points, [((0.2, 3.8),)]))


def test_a_rounded_edge_keeps_its_exact_route():
    root = svg_of(bent(), rounded=True)
    route, curve = with_class(root, "edge")[0][:2]
    assert (route.get("stroke"), curve.tag) == (None, SVG + "path")
    assert find_fault(bent().instance, read_back(root)) is None
    assert "rounded corners" in export(bent(), "tikz", Options(rounded=True))
    assert re.search(" q$", export(bent(), "ipe", Options(rounded=True)), re.MULTILINE)


@settings(max_examples=12)
@given(st.integers(0, 10**6))
def test_rounded_bends_are_a_valid_drawing_too(seed):
    result = finish(restyle(solve(planted(seed, 12, embedded=True)[0], Clock()), "grid", Clock()))
    scene = build_scene(result, Options(rounded=True))

    def curve(line):
        for bend, cut in enumerate(line.cuts or [0] * (len(line.points) - 2), 1):
            a, b, c = (complex(x, -y) for x, y in corner_of(line.points, bend, cut))
            points = [(1 - t) ** 2 * a + 2 * t * (1 - t) * b + t * t * c for t in (0.1, 0.3, 0.5, 0.7, 0.9)]
            yield from ((point.real, point.imag) for point in (points if cut else [b]))

    bends = [tuple(curve(of_kind(group, Line)[-1])) for group in scene.layers["edges"]]
    points = [(x, -y) for x, y in (group.shapes[0].centre for group in scene.layers["vertices"])]
    assert find_fault(result.instance, Drawing(points, bends)) is None


@pytest.mark.parametrize(("width", "written"), [("12cm", "12cm"), (640, "640"), (" 3.5 IN", "3.5in")])
def test_an_svg_has_the_width_that_was_asked_for(width, written):
    root = svg_of(kite(), width=width)
    _, _, across, down = map(float, root.get("viewBox").split())
    assert root.get("width") == written
    assert float(root.get("height").rstrip("cmin")) == pytest.approx(
        float(written.rstrip("cmin")) * down / across, 1e-3
    )


@pytest.mark.parametrize("width", ["wide", "-3cm", "12", "1e9", "12cm}", float("nan"), True])
def test_a_bad_width_is_refused(width):
    with pytest.raises(ValueError, match="A width"):
        Options(width=width)
