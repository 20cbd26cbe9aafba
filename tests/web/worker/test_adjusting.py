import json
import random
from dataclasses import replace
from itertools import combinations

import pytest

from tests.support.planted import loosened, planted
from tests.web.worker.asking import replies
from web.page.picture.nearest import nearest_in
from web.worker.session import Session
from windrose_core import formats
from windrose_core.geometry.check import find_fault
from windrose_core.model.drawing import Drawing
from windrose_core.render.scene import Outlined, primitives

K5 = "\n".join(f"{u} -> {v}" for u, v in combinations("abcde", 2))
BOUNDS = (-400, -400, 400, 400)
FLOWCHART = """digraph { rankdir=TB; node [shape=box]
  start -> ask; ask [shape=diamond, label="Is it valid?"]; ask -> save [label=yes, color=green]
  ask -> warn [label=no, style=dashed]; warn -> done; save -> done; start -> done; done [color=red] }"""


class Picture:
    """The worker, asked as the page asks it."""

    def __init__(self, text, **options):
        self.state, self.session = {"text": text, **options}, Session()
        self.ask("draw")

    def ask(self, kind, **request):
        reply = replies(kind, self.state, self.session, **request)[-1]
        if "changes" in reply:
            self.state = self.state | reply["changes"]
            self.ask("draw")
        return reply

    def region(self, **handle):
        return self.ask("region", bounds=BOUNDS, **handle)["corners"]

    def drag(self, wanted, **handle):
        by = nearest_in(self.region(**handle), wanted)
        assert "failure" not in self.ask("move", by=by, **handle)
        return complex(*by)

    @property
    def pixels(self):
        """Of each vertex by its name, and each bend by its edge and rank."""
        layers = self.session.scene.layers
        found = {dict(group.data)["name"]: complex(*group.shapes[0].centre) for group in layers["vertices"]}
        for group in layers["edges"]:
            bends = enumerate(group.shapes[0].points[1:-1], 1)
            found |= {(dict(group.data)["index"], rank): complex(*pixel) for rank, pixel in bends}
        return found


def handle_of(key):
    return {"vertex": key} if isinstance(key, str) else {"edge": key[0], "rank": key[1]}


def assert_only_moved(before, after, key, by):
    assert after.keys() == before.keys()
    shifts = [after[each] - before[each] - (by if each == key else 0) for each in before]
    assert shifts == pytest.approx([shifts[0]] * len(shifts), abs=0.03 + 0.002 * abs(by))


def meaning(instance):
    vertices = [replace(vertex, position=None, spot=None) for vertex in instance.vertices]
    return vertices, [edge._replace(bends=(), stated=True, trail=None) for edge in instance.edges]


def random_text(seed):
    instance, _ = planted(seed, 14)
    return formats.write(loosened(instance, seed, kept=0.5) if seed % 2 else instance, "text")


@pytest.mark.parametrize("seed", range(4))
def test_all_of_a_region_is_valid(seed):
    picture = Picture(random_text(seed), style="grid" if seed > 1 else "tidy")
    instance, pixels = picture.session.result.instance, picture.pixels
    for key in pixels:
        for corner in picture.region(**handle_of(key))[::3]:
            moved = pixels | {key: pixels[key] + complex(*corner) * 0.9993}
            at = {each: (pixel.real, -pixel.imag) for each, pixel in moved.items()}
            bends = [tuple(at[e, r] for r in range(1, 9) if (e, r) in at) for e in range(len(instance.edges))]
            assert find_fault(instance, Drawing([at[v.name] for v in instance.vertices], bends)) is None


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (random_text(5), {}),
        (random_text(6), {"style": "grid"}),
        (random_text(7), {"style": "angular"}),
        (FLOWCHART, {}),
        ("a -> b\nb -> c\nc -> d\nb -> e\na -- f", {}),
        ("a at 0, 0\nb at 0, 1\nc at 1, 2\nd at 2, 0\na b\nb c\nc d\nd a\nb d", {"keepEmbedding": True}),
        (K5, {"crossings": True}),
        (K5 + "\nb -> a\ne -> c", {"crossings": True}),
        ("a at 16.3, 48.2 pinned\nb at 16.31, 48.21 pinned\nc at 16.32, 48.205 pinned\na b\nb c", {}),
    ],
    ids=["tidy", "grid", "angular", "boxes", "upright", "sketched", "crossings", "cycles", "pinned"],
)
def test_drags_move_nothing_else_and_lose_nothing(text, options):
    picture, rng = Picture(text, **options), random.Random(1)
    boxes = sum(isinstance(shape, Outlined) for shape in primitives(picture.session.scene.layers["vertices"]))
    crossings = picture.session.result.crossings
    for _ in range(8):
        before = picture.pixels
        key = rng.choice(list(before))
        by = picture.drag((rng.uniform(-150, 150), rng.uniform(-150, 150)), **handle_of(key))
        assert_only_moved(before, picture.pixels, key, by)
    assert meaning(formats.parse(picture.state["text"])) == meaning(formats.parse(text))
    assert sum(isinstance(shape, Outlined) for shape in primitives(picture.session.scene.layers["vertices"])) == boxes
    assert picture.session.result.crossings == crossings
    assert Picture(**picture.state).pixels == picture.pixels


def test_a_half_plane_edge_swings_through_the_vertical_only_while_it_is_straight():
    pins = "scale: 1\na at 0, 0 pinned\nb at 60, 100 pinned\n"
    assert Picture(pins + "a b N").drag((-120, 0), vertex="b") == -120
    assert Picture(pins + "a b NE").drag((-120, 0), vertex="b") == pytest.approx(-58, abs=0.01)
    assert Picture(pins + "a b N via 20, 50").drag((-120, 0), vertex="b") == pytest.approx(-38, abs=0.01)


def test_a_later_drag_changes_one_line_and_an_upright_end_is_tilted():
    picture = Picture("scale: 2\na at 0, 0 pinned  # home\nb at 30, 50 pinned\na  b n")
    picture.drag((-60, 0), vertex="b")
    assert picture.state["text"] == "scale: 2\na at 0, 0 pinned  # home\nb at 0.006, 49.994 pinned\na  b n"


def test_pinning_adds_no_arrowheads():
    nodes = [{"id": name, "x": x, "y": y} for name, x, y in [("a", 0, 0), ("b", 0, 1), ("c", 1, 2)]]
    picture = Picture(json.dumps({"nodes": nodes, "edges": [["a", "b"], ["b", "c"]]}))
    picture.drag((20, 0), vertex="c")
    assert 'class="arrow' not in picture.ask("draw")["svg"]


def test_appearance_is_written_and_told_back_and_pins_can_be_taken_out():
    picture = Picture('a b NE\nb a SW label "old"\nb c SE')
    picture.ask("describe", edge=0, fields={"label": "<new>", "dashed": True})
    picture.ask("describe", vertex="c", fields={"shape": "box", "color": "teal"})
    picture.ask("move", vertex="a", by=(0, 0), fields={"side": "W"})
    svg = picture.ask("draw")["svg"]
    for told in 'data-label="&lt;new&gt;" data-dashed', 'data-color="teal" data-shape="box"', 'data-side="W"':
        assert told in svg
    picture.ask("reset")
    assert "drawn" not in picture.state["text"] and "scale" not in picture.state["text"]


@pytest.mark.parametrize("anyway", [False, True])
def test_the_picture_of_a_no_cannot_be_dragged(anyway):
    picture = Picture("a b NE\nb c NE\nc a NE", drawAnyway=anyway)
    assert 'data-adjustable="position"' not in picture.ask("draw")["svg"]
    assert "failure" in picture.ask("move", vertex="a", by=(5, 5))
