"""The picture that was made is the one that is kept: through edits, links and files."""

import base64
import re
from random import Random

import pytest

from tests.web.worker.asking import replies
from tests.web.worker.test_adjusting import K5, Picture
from windrose_core import formats
from windrose_core.geometry.check import find_fault
from windrose_core.model.directions import direction_between, direction_name
from windrose_core.render.scene import Outlined, Text, primitives

WORDS = ["read", "check", "store", "send", "retry", "wait", "merge", "the", "order", "file", "queue", "report", "user"]
PANE = 800, 600
RELEASE = """flow: S
plan label "Plan the release" shape box
build label "Does it build?" shape diamond
fix label "Mend the build" shape box
test label "Do the tests pass?" shape diamond
ship label "Publish" shape box
note label "Write to the authors" shape box
end label "Close the ticket" shape box
plan -> build
build -> test label "yes"
build -> fix label "no"
fix -> test label "once mended"
test -> ship label "yes"
test -> note label "some fail"
ship -> end
note -> end label "a week later"
"""


def edit(picture, text):
    picture.state = picture.state | {"text": text}
    return picture.ask("draw")


def text_size(picture):
    _, _, width, height = picture.session.scene.page
    return min(1, PANE[0] / width, PANE[1] / height)


def moved(before, after):
    """The vertices that are not where they were, as seen from most others."""
    shifts = {name: after[name] - before[name] for name in before if isinstance(name, str) and name in after}
    usual = max(shifts.values(), key=lambda shift: sum(abs(shift - other) < 0.1 for other in shifts.values()))
    return {name for name, shift in shifts.items() if abs(shift - usual) > 0.1}


class Author:
    """Writes a flowchart or a map, one line at a time."""

    def __init__(self, random, is_map):
        self.random, self.is_map, self.count = random, is_map, 1
        self.cells, self.pairs = [0j], set()

    def words(self, most):
        return " ".join(self.random.sample(WORDS, self.random.randint(1, most)))

    def vertex(self):
        new, self.count = self.count, self.count + 1
        if not self.is_map:
            shape = self.random.choice(["box", "box", "diamond"])
            return f'v{new} label "{self.words(3)}" shape {shape}\n' + self.line(
                self.random.randrange(max(0, new - 3), new), new
            )
        free = [(v, at + step) for v, at in enumerate(self.cells) for step in (1, -1, 1j, -1j)]
        old, cell = self.random.choice([(v, at) for v, at in free if at not in self.cells])
        self.cells.append(cell)
        return f'v{new} label "{self.words(2)}"\n' + self.line(old, new)

    def edge(self):
        free = [(a, b) for b in range(self.count) for a in range(b) if (a, b) not in self.pairs]
        near = [(a, b) for a, b in free if not self.is_map or abs(self.cells[a] - self.cells[b]) < 2.5]
        return self.line(*self.random.choice(near)) if near else ""

    def line(self, a, b):
        self.pairs.add((a, b))
        if self.is_map:
            step = self.cells[b] - self.cells[a]
            way = direction_between((0, 0), (step.real, step.imag))
            return f"v{a} -- v{b} {direction_name(way)}\n"
        return f"v{a} -> v{b}" + f' label "{self.words(2)}"' * self.random.randint(0, 1) + "\n"


def drags_and_edits(seed, steps=7):
    """It yields the picture after each."""
    random = Random(seed)
    author = Author(random, is_map=seed % 3 == 2)
    text = 'flow: S\nv0 label "start"' + " shape box" * (not author.is_map) + "\n"
    picture = Picture(text + "".join(author.vertex() for _ in range(7)) + author.edge(), crossings=True)
    for step in range(steps):
        text, kind = picture.state["text"], random.choice("dveelx") if step else "d"
        name = f"v{random.randrange(author.count)}"
        if kind == "d":
            picture.drag((random.uniform(-60, 60), random.uniform(-60, 60)), vertex=name)
        elif kind == "l":
            edit(picture, text.replace(f'\n{name} label "', f'\n{name} label "{author.words(2)} '))
        elif kind == "x":
            edit(picture, text.replace(random.choice(re.findall(r"(?m)^v\d+ -.*\n", text)), "", 1))
        else:
            edit(picture, text + (author.vertex() if kind == "v" else author.edge()))
        yield picture


@pytest.mark.parametrize("seed", range(6))
def test_no_sequence_of_drags_and_edits_wrecks_the_picture(seed):
    for picture in drags_and_edits(seed):
        result, scene = picture.session.result, picture.session.scene
        assert find_fault(result.as_drawn, result.drawing, result.crossings) is None
        vertices, edges = result.instance.vertices, result.instance.edges
        outlines = [shape for shape in primitives(scene.layers["vertices"]) if isinstance(shape, Outlined)]
        assert len(outlines) >= sum(bool(vertex.shape) for vertex in vertices)
        for layer, parts in ("vertices", vertices), ("edges", edges):
            for group, part in zip(scene.layers[layer], parts, strict=True):
                assert any(isinstance(shape, Text) for shape in group.shapes) == bool(part.label)
        fresh = Picture(re.sub(r"(?m)^(drawn|scale):.*\n", "", picture.state["text"]), crossings=True)
        assert text_size(picture) >= 0.6 * text_size(fresh)
    assert Picture(**picture.state).pixels == picture.pixels


def dragged(text=RELEASE, name="note", **options):
    picture = Picture(text, **options)
    picture.drag((20, 0), vertex=name)
    return picture


def labels(picture):
    """Each edge's label, from the first vertex."""
    origin = next(iter(picture.pixels.values()))
    shapes = primitives(picture.session.scene.layers["edges"])
    return [complex(*shape[0]) - origin for shape in shapes if isinstance(shape, Text)]


def test_a_first_drag_moves_no_other_label_and_changes_no_line():
    picture = Picture(RELEASE)
    before = labels(picture)
    picture.drag((15, 0), vertex="plan")
    assert [at + 15 for at in labels(picture)] == pytest.approx(before, abs=0.3)
    assert RELEASE in picture.state["text"]


def test_a_new_edge_follows_the_flow_and_bends_round_the_boxes():
    text = "flow: S\nscale: 1\nm shape box\na -> m\nm -> b\n"
    picture = dragged(text + "drawn: a at 0, 200\ndrawn: m at 50, 100\ndrawn: b at 120, 0\n", "a")
    before = picture.pixels
    edit(picture, picture.state["text"] + "a -> b")
    result = picture.session.result
    assert {edge.direction for edge in result.instance.edges} == {result.instance.edges[0].direction}
    assert result.drawing.bends[-1] and not moved(before, picture.pixels)


def test_where_no_edge_gets_through_one_vertex_gives_way_and_is_named():
    picture = dragged()
    before = picture.pixels
    report = edit(picture, picture.state["text"] + "build -> end")
    (name,) = moved(before, picture.pixels)
    index, vertex = next((i, v) for i, v in enumerate(picture.session.result.instance.vertices) if v.name == name)
    assert name != "note" and f"“{vertex.label}” gave way" in report["notices"][-1]
    assert f'data-gave-way="{index}"' in report["svg"]


def test_with_crossings_a_new_vertex_keeps_every_pin():
    picture = dragged(K5, "c", crossings=True)
    before = picture.pixels
    edit(picture, picture.state["text"] + "c -> new")
    assert "new" in picture.pixels and not moved(before, picture.pixels)


def test_pins_that_would_make_the_text_tiny_are_let_go():
    picture = dragged()
    text = re.sub(r"(drawn: end at \S+) \S+", r"\1 -9000", picture.state["text"])
    report = edit(picture, text + "plan -> fix")
    assert "laid out afresh" in report["notices"][-1]
    assert picture.pixels == Picture(RELEASE + "plan -> fix").pixels


@pytest.mark.parametrize("text", [RELEASE, "note at 0, 0\nb at 1, 2\nc at 3, 1\nnote b\nb c via 2, 1.2\n"])
def test_reset_gives_the_text_and_the_picture_back(text):
    picture = dragged(text)
    picture.ask("reset")
    assert picture.state["text"] == text
    assert picture.pixels == Picture(text).pixels


def test_reset_takes_out_a_drag_that_an_earlier_version_wrote():
    picture = Picture(
        "scale: 1\nflow: S\na -> b S via 9, 40\nb -> c NE\na at 0, 90 pinned\nb at 20, 0 pinned\nc at 99, 50 pinned\n"
    )
    picture.ask("reset")
    assert picture.state["text"] == "flow: S\na -> b\nb -> c NE\n"


@pytest.mark.parametrize("style", ["grid", "angular"])
def test_a_style_that_ignores_drags_says_so(style):
    assert f"the {style} style" in replies("draw", dragged().state | {"style": style})[-1]["notices"][-1]


@pytest.mark.parametrize("text", [RELEASE, RELEASE.replace("build -> test", "test -> build N")])
def test_an_edge_label_stays_where_it_is_dropped(text):
    picture = Picture(text)
    before, origin = labels(picture), picture.pixels["plan"]
    at = origin + before[0] + 70 - 4j  # a label's middle is above its baseline
    picture.ask("move", edge=1, labelAt=(at.real, at.imag))
    assert labels(picture) == pytest.approx([before[0] + 70, *before[1:]], abs=1)
    instance = formats.parse(picture.state["text"])
    for format in "text", "json", "dot", "graphml":
        again = formats.parse(formats.write(instance, format), format)
        assert [edge.trail for edge in again.edges] == [edge.trail for edge in instance.edges]
        assert [vertex.spot for vertex in again.vertices] == [vertex.spot for vertex in instance.vertices]


def test_a_deleted_line_takes_its_vertex_along():
    picture = dragged("a b NE\nb c SE\nc d NE\n", "b")
    before = picture.pixels
    edit(picture, picture.state["text"].replace("c d NE\n", ""))
    assert "d" not in picture.pixels and not moved(before, picture.pixels)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (RELEASE, {}),
        ("a b NE\nb c SE\nc a W\nd a N", {}),
        (K5, {}),
        (K5, {"crossings": True}),
        (K5, {"drawAnyway": True}),
    ],
)
def test_a_graph_that_is_typed_ends_as_if_it_were_pasted(text, options):
    picture = Picture("", **options)
    lines = text.split("\n")
    for count in range(1, len(lines) + 1):
        report = edit(picture, "\n".join(lines[:count]))
    assert report["svg"] == replies("draw", picture.state)[-1]["svg"]


@pytest.mark.parametrize(
    "make",
    [
        lambda: Picture("a b NE\nb c SE\na c E", style="grid", grid=True),
        lambda: Picture(K5, crossings=True, rounded=True),
        lambda: Picture(K5, drawAnyway=True),
        dragged,
    ],
)
def test_an_exported_svg_reopens_as_it_was_drawn(make):
    picture = make()
    svg = picture.ask("export", format="svg", theme="light")["text"]
    opened = picture.ask("open-file", filename="a.svg", data=base64.b64encode(svg.encode()).decode())["graph"]
    assert Picture(**opened).ask("export", format="svg", theme="light")["text"] == svg


def test_an_svg_of_an_earlier_version_opens_with_its_crossings():
    picture = Picture(K5, crossings=True)
    svg = re.sub(r' options="[^"]*"', "", picture.ask("export", format="svg", theme="light")["text"])
    opened = picture.ask("open-file", filename="a.svg", data=base64.b64encode(svg.encode()).decode())["graph"]
    assert Picture(**opened).pixels == picture.pixels


@pytest.mark.parametrize("line", ["build -> end", "plan -> ship", "fix -> end"])
def test_a_new_edge_does_not_blow_up_a_text_that_is_pinned_already(line):
    picture = Picture(RELEASE)
    size, text = text_size(picture), picture.ask("export", format="text")["text"]
    edit(picture, re.sub(r"( at \S+ \S+)", r"\1 pinned", text) + line + " S")
    assert picture.session.result.verdict == "yes" and text_size(picture) > 0.7 * size
