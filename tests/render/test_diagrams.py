"""All that a diagram says is painted, in every style: shapes, records, loops, repeats, heads, fills and frames."""

import cmath
import math
import random
from itertools import combinations, pairwise
from typing import get_args

import pytest

import windrose_core
from tests.render.pictures import SVG, read_back, svg_of, with_class, words
from windrose_core import formats
from windrose_core.geometry.floats import crossing_points
from windrose_core.instance import Instance, Vertex, VertexShape
from windrose_core.measure import measure
from windrose_core.measure.text import wrap
from windrose_core.model.colours import channels
from windrose_core.model.sizes import Lettering
from windrose_core.place.curves import flattened
from windrose_core.render import FORMATS, Options, build_scene, write
from windrose_core.render.palette import _contrast, value_of
from windrose_core.render.scene import UNPAINTED, Line, Text, text_box

SHAPES = [shape for shape in get_args(VertexShape) if shape != "dot"]
TEXTS = ["x", "Order received", "A much longer label, which has to wrap more than once to fit well", "one\ntwo\nthree"]
TWO_WAY = 'a -> b NE label open\nb -> a SW label close\nb -> b label wait\nb -> c SE\nb -> c SE label "twice"'


def draw(text, **how):
    return windrose_core.draw(formats.parse(text), **how)


def inked(group):
    (line,) = (shape for shape in group.shapes if isinstance(shape, Line) and shape.paint != UNPAINTED)
    return [complex(*pixel) for pixel in flattened(line.points, line.cuts)]


def edge_lines(scene):
    return {dict(group.data)["written"]: inked(group) for group in scene.layers["edges"] if "hidden" not in group.role}


def count_crossings(lines):
    points = [point for line in lines for segment in pairwise(line) for point in segment]
    return len(list(crossing_points(points, [(i, i + 1) for i in range(0, len(points), 2)])))


@pytest.mark.parametrize("shape", SHAPES)
def test_an_outline_holds_its_text_and_its_gauge_is_true_to_its_corners(shape):
    vertices = tuple(Vertex(str(index), text, shape=shape) for index, text in enumerate(TEXTS))
    scene = build_scene(windrose_core.draw(Instance(vertices)))
    for group, outline in zip(scene.layers["vertices"], scene.outlines):
        centre = complex(*group.shapes[0].centre)
        boxes = [text_box(text) for text in group.shapes if isinstance(text, Text)]
        assert bool(boxes) == (shape not in ("point", "bar"))
        assert all(outline.gauge(complex(x, y) - centre) < 1 for box in boxes for x in box[::2] for y in box[1::2])
        assert [outline.gauge(corner) for corner in outline.corners()] == pytest.approx([1] * len(outline.corners()))
        for axis in (cmath.rect(1, step) for step in range(7)):
            furthest = max(abs((corner / axis).real) for corner in outline.corners())
            assert outline.reach(axis) == pytest.approx(furthest, rel=0.01)


def test_a_bar_lies_across_the_flow():
    def bar(flow):
        return measure(formats.parse(f"flow: {flow}\na -> b\nb shape bar"), Lettering()).vertices[1].outline.size

    assert bar("S").real == bar("E").imag > 5 * bar("S").imag


def test_fields_tile_their_record_and_a_table_has_straight_columns():
    text = 'digraph { r [shape=record, label="{head|{<a>a|a long one}|{wide enough|<b>b}}"] }'
    label = measure(formats.parse(text), Lettering()).vertices[0]
    whole = label.outline.size
    assert sum(cell.size.real * cell.size.imag for cell in label.cells) == pytest.approx(whole.real * whole.imag)
    (left, left_size), (right, right_size) = label.ports["a"], label.ports["b"]
    assert (left + left_size / 2).real == pytest.approx((right - right_size / 2).real)
    assert left.imag < right.imag


@pytest.mark.parametrize("ports", ["lr", "rl"])
def test_an_edge_leaves_its_field_unless_it_would_cross_another(ports):
    scene = build_scene(draw(f"""digraph {{ r [shape=record, label="<l>left one|<r>right one", pos="0,2"]
        a [pos="-1,0"]; b [pos="1,0"]; r:{ports[0]} -> a; r:{ports[1]} -> b }}"""))  # fmt: skip
    lines, centre = edge_lines(scene), complex(*scene.layers["vertices"][0].shapes[0].centre)
    assert count_crossings(lines.values()) == 0
    middle, size = measure(scene.instance, Lettering()).vertices[0].ports["l"]
    assert (abs(lines[0][0] - centre - middle - 0.5j * size.imag) < 0.1) == (ports == "lr")


@pytest.mark.parametrize("style", ["tidy", "grid", "straight", "angular"])
def test_loops_and_repeats_are_each_drawn_apart(style):
    result = draw(TWO_WAY, style=style)
    root, lines = svg_of(result), edge_lines(build_scene(result))
    edges = {int(edge.get("data-written")): edge for edge in with_class(root, "edge")}
    labels = [" ".join(text.text for text in edges[index].iter(SVG + "text")) for index in range(5)]
    assert labels == ["open", "close", "wait", "", "twice"]
    assert [len(with_class(edge, "arrow")) for edge in edges.values()] == [1] * 5
    assert [edges[index].get("data-index") for index in range(5)] == ["0", "0", None, "1", "1"]
    assert count_crossings(lines.values()) == 0
    assert all(abs(a[len(a) // 2] - b[len(b) // 2]) > 5 for a, b in combinations(lines.values(), 2))


def test_opposite_edges_stay_two_when_one_is_turned():
    root = svg_of(draw("a -> b N label there\nb -> a N label back\na -> a", crossings=True))
    assert sorted(edge.get("data-written") for edge in with_class(root, "edge")) == ["0", "1", "2"]


@pytest.mark.parametrize(
    ("statement", "ends"),
    [("a -> b E", "b"), ("a -- b E", ""), ("a -> b E heads both", "ab"), ("a -> b E heads source", "a")],
)
def test_heads(statement, ends):
    scene = build_scene(draw(statement))
    centres = dict(zip("ab", (group.shapes[0].centre for group in scene.layers["vertices"])))
    tips = [shape.points[0] for shape in scene.layers["edges"][0].shapes if "arrow" in shape.role]
    assert sorted(min(centres, key=lambda name: math.dist(centres[name], tip)) for tip in tips) == list(ends)
    assert ("<-" in write(scene, "tikz"), "->" in write(scene, "tikz")) == ("a" in ends, "b" in ends)


def test_hidden_things_keep_their_place_and_show_nothing():
    root = svg_of(draw('digraph { a -> b [style=invis, label="no"]; b -> c; a [style=invis] }'))
    assert (len(with_class(root, "edge")), words(root, "vertices"), words(root, "edges")) == (1, "b c", "")
    (hidden,) = with_class(root, "hidden-edge")
    assert not any(shape.get("stroke") or shape.get("fill") for shape in (*hidden, *with_class(root, "unseen")[0]))


def test_end_labels_stay_at_their_ends_of_a_reversed_edge():
    scene = build_scene(draw("digraph { a -> b [dir=back, taillabel=one, headlabel=many, label=has]; a [xlabel=x] }"))
    a, b = (group.shapes[0].centre for group in scene.layers["vertices"])
    at = {shape.text: shape.at for shape in scene.layers["edges"][0].shapes if isinstance(shape, Text)}
    assert math.dist(at["one"], a) < math.dist(at["one"], b)
    assert math.dist(at["many"], b) < math.dist(at["many"], a)
    assert [text.text for text in scene.layers["vertices"][0].shapes if isinstance(text, Text)] == ["a", "x"]


@pytest.mark.parametrize("options", [Options(theme=t, monochrome=m) for t in ("light", "dark") for m in (False, True)])
def test_text_is_legible_on_any_fill(options):
    rng = random.Random(1)
    for colour in ["black", "white", "gray", "red", "yellow", *(rng.randbytes(3).hex() for _ in range(100))]:
        assert _contrast(*(channels(value_of(f"{use}-{colour}", options)) for use in ("fill", "ink"))) >= 4.5


def test_a_pale_frame_keeps_its_hue_in_the_dark():
    red, green, blue = channels(value_of("area-eeeeff", Options(theme="dark")))
    assert blue > max(red, green)


@pytest.mark.parametrize("colour", ["eeeeff", "white", "lightgrey", "honeydew"])
def test_a_pale_frame_is_lighter_than_dark_paper(colour):
    area, paper = (channels(value_of(name, Options(theme="dark"))) for name in (f"area-{colour}", "paper"))
    assert sum(area) > sum(paper)


def test_a_fill_that_is_calm_and_legible_is_kept():
    assert [value_of(f"fill-{name}", Options()) for name in ("lightblue", "black")] == ["#add8e6", "#000000"]


ROW = (
    'digraph { compound=true; node [shape=box]; a [pos="0,0"]; b [pos="1,1"]; c [pos="2,2"]; a -> b [%s]; b -> c; %s }'
)


def test_a_frame_encloses_its_members_and_stops_an_edge():
    result = draw(ROW % ("lhead=cluster_x", 'subgraph cluster_x { label="Back end"; b; c }'))
    root, end = svg_of(result), edge_lines(build_scene(result))[0][-1]
    left, top, width, height = (float(with_class(root, "frame")[0].get(key)) for key in ("x", "y", "width", "height"))
    assert [left < x < left + width and top < -y < top + height for x, y in read_back(root).points] == [0, 1, 1]
    assert min(abs(end.real - left), abs(end.imag - top - height)) < 3
    assert (words(root, "groups"), words(root, "caption")) == ("Back end", "")


def test_a_frame_that_would_enclose_a_stranger_is_left_out_with_a_remark():
    root = svg_of(draw(ROW % ("", 'subgraph cluster_x { label="Ends"; a; c }')))
    assert not with_class(root, "group")
    assert "No frame for “Ends”" in words(root, "caption")


def test_concurrent_regions_have_dividers():
    regions = "\n--\n".join(f"{name}1 --> {name}2" for name in "abcde")
    root = svg_of(draw(f"stateDiagram-v2\nstate Both {{\n{regions}\n}}", style="layered"))
    assert (len(with_class(root, "frame")), len(with_class(root, "divider"))) == (1, 4)


def random_diagram(rng):
    names = [f"v{index}" for index in range(rng.randint(1, 6))]
    shapes = ["box", "ellipse", "circle", "doublecircle", "point", "plain", "cylinder", "note", "diamond", "record"]
    looks = ["", "", "label=go", "style=invis", "dir=both", "dir=back", "headlabel=n", "style=bold", "lhead=cluster_0"]
    lines = [
        f'{name} [shape={rng.choice(shapes)}, label="<p>{name}|{{x|<q>y}}"]' for name in names if rng.random() < 0.6
    ]
    lines += [f"subgraph cluster_{i} {{ label=G{i}; {'; '.join(names[i::3])} }}" for i in range(rng.randint(0, 2))]
    for _ in range(rng.randint(0, 10)):
        ends = [rng.choice(names) + rng.choice(["", "", ":p", ":q"]) for _ in "ab"]
        lines.append(f"{' -> '.join(ends)} [{rng.choice(looks)}]")
    return "digraph { compound=true; v0\n" + "\n".join(lines) + "}"


@pytest.mark.parametrize("seed", range(24))
def test_every_visible_edge_is_painted_once_in_every_format(seed):
    rng = random.Random(seed)
    how = rng.choice(
        [{"crossings": True}, {"anyway": True}, {"style": "grid", "crossings": True}, {"style": "layered"}]
    )
    result = draw(random_diagram(rng), **how)
    scene = build_scene(result, Options(rounded=rng.random() < 0.5))
    assert sorted(edge_lines(scene)) == [i for i, edge in enumerate(result.instance.as_written) if not edge.hidden]
    assert all("nan" not in write(scene, format) for format in FORMATS)


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("Ask who/what/why first", ["Ask", "who/what/why", "first"]),
        ("one two six ten a", ["one two", "six ten a"]),
        ("balance_of_the_account", ["balance_of_", "the_account"]),
    ],
)
def test_lines_break_at_spaces_if_they_can_and_are_balanced(text, lines):
    assert wrap(text, 7, 9, balanced=True) == lines


def test_a_layered_diagram_has_hues_only_if_every_edge_states_a_diagonal():
    def svg(text):
        return windrose_core.draw(windrose_core.parse(text), style="layered").to_svg()

    assert "stroke-falling" not in svg("a -> b\na -> c NW")
    assert "stroke-falling" in svg("a -> b NE\na -> c NW")
