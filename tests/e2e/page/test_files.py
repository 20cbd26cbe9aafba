import json

from playwright.sync_api import expect

from windrose_core import formats
from windrose_core.geometry.check import find_fault
from windrose_core.model.drawing import given_drawing

TEXT = 'Köln -> Bonn SE\nKöln -> "<b> & 50%" NE\n'
DOT = "digraph {\n  a -> b\n  b -> b\n}\n"


def question(instance):
    return [vertex.name for vertex in instance.vertices], [edge[:3] for edge in instance.edges]


def test_every_download_holds_the_drawing(visit):
    app = visit(text=TEXT)
    for name in "SVG", "JSON", "Text", "GraphML", "DOT":
        instance = formats.parse(app.download(name).read_bytes())
        assert question(instance) == question(formats.parse(TEXT))
        assert name == "SVG" or find_fault(instance, given_drawing(instance)) is None
    assert json.loads(app.download("JSON").read_bytes())["graph"]["verdict"] == "yes"
    assert app.download("PNG").read_bytes().startswith(b"\x89PNG")
    assert b"tikzpicture" in app.download("TikZ").read_bytes()
    assert b"<ipe" in app.download("Ipe").read_bytes()


def test_an_exported_svg_opens_again_when_dropped(visit):
    app = visit(text=TEXT)
    svg = app.download("SVG").read_text("utf-8")
    app.expect_picture("yes")
    app.press("Clear")
    expect(app.page.locator("#picture .vertex")).to_have_count(0)
    app.drop("windrose.svg", svg)
    expect(app.page.locator("#picture .vertex")).to_have_count(3)
    assert formats.detect(app.text) == "text"
    assert question(formats.parse(app.text)) == question(formats.parse(TEXT))


def test_a_chosen_file_opens_and_a_bad_one_costs_nothing(visit):
    app = visit()

    def choose(name, content):
        app.press("Open")
        with app.page.expect_file_chooser() as chooser:
            app.page.get_by_role("button", name="Choose a file").click()
        chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": content})

    choose("rhine.csv", "From;To;Direction\r\nKöln;Bonn;south east\r\n".encode("utf-16"))
    expect(app.page.locator("#picture .vertex")).to_have_text(["Köln", "Bonn"])
    opened = app.text
    choose("photo.png", b"\x89PNG\r\n\x1a\n" + bytes(50))
    expect(app.note).to_contain_text("photo.png was not opened")
    choose("huge.txt", bytes(20_000_001))
    expect(app.note).to_contain_text("20 MB")
    assert app.text == opened


def test_another_format_has_notices_an_override_and_a_sketch(visit):
    app = visit()
    app.page.get_by_label("Style").select_option("straight")
    app.field.fill(DOT)
    app.expect_drawing()
    expect(app.page.locator("#notices")).to_contain_text("no direction")
    expect(app.page.get_by_label("Format")).to_contain_text("Read as DOT")
    app.page.get_by_label("Format").select_option(label="GML")
    app.expect_verdict("error")
    app.press("Undo")
    app.expect_drawing()

    app.page.mouse.click(*app.in_sketch(15, 15))
    expect(app.note).to_contain_text("Converted from DOT")
    assert "a -> b N" in app.text and "c at" in app.text
    app.press("Undo")
    assert app.text == DOT


def test_a_file_that_is_upside_down_can_be_flipped(visit):
    app = visit(text="graph [ node [ id 1 x 0 y 0 ] node [ id 2 x 5 y 5 ] edge [ source 1 target 2 ] ]")
    edge = app.page.locator("#picture .edge")
    app.expect_picture("yes")
    before = edge.get_attribute("data-direction")
    app.press("Flip")
    expect(edge).to_have_attribute("data-direction", {"NE": "SE", "SE": "NE"}[before])
    expect(app.page.get_by_role("button", name="Flip")).to_have_attribute("aria-pressed", "true")


def test_a_table_of_edges_and_one_of_vertices_open_together(visit):
    app = visit()
    tables = {"edges.csv": "Source,Target,Direction\n1,2,NE\n", "nodes.csv": "Id;Label\n1;Mill\n2;Inn\n3;Well\n"}
    data = app.page.evaluate_handle("new DataTransfer()")
    for table in tables.items():
        data.evaluate("(data, [name, text]) => { data.items.add(new File([text], name)) }", list(table))
    app.page.dispatch_event("#viewport", "drop", {"dataTransfer": data})
    expect(app.note).to_contain_text("edges.csv and nodes.csv were read as one graph")
    expect(app.page.locator("#picture .vertex")).to_contain_text(["Mill", "Inn", "Well"])
    expect(app.page.locator("#picture .edge")).to_have_attribute("data-direction", "NE")

    files = [{"name": f"{name}.txt", "mimeType": "", "buffer": f"{name} x NE".encode()} for name in "ab"]
    app.page.set_input_files("#file", files)
    expect(app.note).to_contain_text("Only a.txt was opened")
    assert app.text == "a x NE"
