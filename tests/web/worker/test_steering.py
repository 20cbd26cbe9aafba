import pytest

from tests.web.worker.asking import replies
from tests.web.worker.test_adjusting import Picture
from web.shared.state import completed
from web.worker import embeds  # noqa: F401 (it registers its jobs)
from web.worker.session import style_of
from windrose_core import formats
from windrose_core.formats import link
from windrose_core.model.directions import EAST, direction_name

MERMAID = "flowchart TD\n  %% a remark\n  ask{Ready?} -->|yes| go\n  ask -->|no| wait\n  go --> done\n"
DOT = "digraph {\n  // a remark\n  ask -> go [label=yes]\n  ask -> wait [label=no]\n  go -> done\n}\n"
ROOMS = "hall -- study E\nhall -- cellar S\nstudy -- attic N\n"


def stated(text):
    instance = formats.parse(text)
    names = [vertex.name for vertex in instance.vertices]
    return {
        f"{names[e.source]} {names[e.target]} {direction_name(e.direction)}" for e in instance.as_written if e.stated
    }


def dropped(picture, vertex, beside, offset):
    by = picture.pixels[beside] + offset - picture.pixels[vertex]
    return picture.ask("steer", vertex=vertex, by=(by.real, by.imag))


@pytest.mark.parametrize(
    ("state", "style"),
    [
        ({"text": MERMAID}, "layered"),
        ({"text": MERMAID, "style": "tidy"}, "tidy"),
        ({"text": MERMAID, "exercise": True}, "tidy"),
        ({"text": MERMAID, "step": "dags"}, "tidy"),
        ({"text": DOT}, "tidy"),  # as in the links and drafts of earlier versions
        ({"text": DOT, "style": "auto"}, "layered"),
        ({"text": 'digraph { a [pos="0,0"]; b [pos="1,1"]; a -> b }', "style": "auto"}, "tidy"),
        ({"text": "a -> b", "style": "auto"}, "tidy"),
    ],
)
def test_the_style_that_a_state_gets(state, style):
    assert style_of(completed(state)) == style


def test_a_cycle_is_drawn_without_alarm_and_keeps_its_verdict():
    report = replies("draw", "flowchart TD\n a --> b --> c --> a")[-1]
    assert (report["verdict"], report["heading"]) == ("no", "Drawn, with no crossings.")
    assert report["layered"] and not report["figure"] and not report["conflict"]


def test_a_direction_that_cannot_hold_names_those_that_it_clashes_with():
    report = replies("draw", {"text": "a b E\nc b W\nb d S\nc a NE", "style": "layered"})[-1]
    assert "1 of 4 stated directions cannot hold" in report["heading"]
    assert all(edge in report["detail"] for edge in ("a → b", "c → b", "c → a")) and "b → d" not in report["detail"]


@pytest.mark.parametrize("text", [MERMAID, DOT])
def test_the_panel_writes_into_the_users_own_text(text):
    picture = Picture(text, style="auto")
    picture.ask("describe", edge=1, fields={"direction": EAST})
    assert stated(picture.state["text"]) == {"ask wait E"}
    assert picture.pixels["wait"].imag == picture.pixels["ask"].imag
    picture.ask("describe", edge=1, fields={"direction": None})
    assert picture.state["text"] == text
    picture.ask("describe", edge=0, fields={"label": "at last", "color": "teal"})
    picture.ask("describe", vertex="done", fields={"label": "All done"})
    edited = formats.parse(picture.state["text"])
    assert (edited.edges[0].label, edited.vertices[3].caption) == ("at last", "All done")
    assert formats.detect(picture.state["text"]) == formats.detect(text) and "a remark" in picture.state["text"]


def test_the_sketch_states_a_direction_in_a_diagrams_own_format():
    picture = Picture(MERMAID + "  wait --> ask\n")
    picture.ask("direct", pairs=[["ask", "wait"]], direction=EAST)
    assert formats.detect(picture.state["text"]) == "mermaid"
    assert stated(picture.state["text"]) == {"ask wait E", "wait ask W"}


@pytest.mark.parametrize("text", [MERMAID, DOT, "flow: S\nask -> go\nask -> wait\ngo -> done"])
@pytest.mark.parametrize(("offset", "way"), [(200, "E"), (-200 + 8j, "W"), (-150j, "N"), (150 - 150j, "NE")])
def test_a_drag_states_the_side_that_the_vertex_was_dropped_on(text, offset, way):
    picture = Picture(text, style="layered")
    dropped(picture, "wait", "ask", offset)
    assert stated(picture.state["text"]) == {f"ask wait {way}"} and "drawn" not in picture.state["text"]
    step = picture.pixels["wait"] - picture.pixels["ask"]
    assert (step / offset).real > 0.9 * abs(step / offset) or len(way) == 2


def test_a_drag_states_no_more_than_it_must_and_rewrites_what_it_contradicts():
    picture = Picture(MERMAID)
    assert picture.ask("steer", vertex="go", by=(3, 4))["changes"] == {}
    dropped(picture, "go", "ask", -220)
    assert stated(picture.state["text"]) == {"ask go W"}  # `done` is still below it
    dropped(picture, "go", "ask", 220)
    assert "ask go E" in stated(picture.state["text"])


def test_long_labels_are_cut_in_a_clash_unless_they_would_read_the_same():
    labels = "Check that the form is complete", "Send the first reminder by post", "Send the first reminder by mail"
    text = "a b E\nb c E\nc a E\n" + "\n".join(f'{name} label "{label}"' for name, label in zip("abc", labels))
    detail = replies("draw", {"text": text, "style": "layered"})[-1]["detail"]
    assert "Check that the…" in detail and labels[0] not in detail and labels[1] in detail and labels[2] in detail


def test_a_drag_in_another_style_is_said_to_be_ignored():
    picture = Picture("a -> b NE")
    picture.drag((10, 0), vertex="b")
    report = replies("draw", picture.state | {"style": "layered"})[-1]
    assert any("ignored" in notice for notice in report["notices"]) and "data-pinned" not in report["svg"]


def test_a_diagram_that_becomes_text_stays_layered():
    picture = Picture(MERMAID)
    picture.ask("adopt")
    assert formats.detect(picture.state["text"]) == "text" and picture.state["style"] == "layered"


@pytest.mark.parametrize(("style", "named"), [("auto", "layered"), ("", "tidy")])
def test_an_embeds_code_names_the_style_of_dot(style, named):
    code = replies("embed-code", {"text": DOT, "style": style}, site="/", editable=False, theme="auto")[-1]
    assert link.decode(code["address"].partition("#")[2].partition("&")[0])["style"] == named


def test_a_map_is_offered_its_style_and_a_room_snaps_to_its_heading():
    assert replies("draw", ROOMS)[-1]["suits"] == ["schematic"]
    assert replies("draw", {"text": ROOMS, "style": "layered"})[-1]["suits"] == ["schematic"]
    picture = Picture(ROOMS, style="schematic")
    before = picture.pixels
    step = (before["cellar"] - before["hall"]).imag
    preview = picture.ask("snap", vertex="cellar", by=(7, step))
    assert preview["by"] == pytest.approx((0, step), abs=0.5) and len(preview["lines"]) == 1
    assert picture.ask("snap", vertex="cellar", by=(0, -4 * step)) == {}
    picture.ask("move-snapped", vertex="cellar", by=(0, -4 * step), shown=preview["by"])
    after = picture.pixels
    assert picture.session.result.style == "schematic" and stated(picture.state["text"]) == stated(ROOMS)
    moved = {name: (after[name] - after["hall"]) - (before[name] - before["hall"]) for name in before}
    assert moved == pytest.approx(dict.fromkeys(before, 0) | {"cellar": step * 1j}, abs=0.5)
