"""The page as a user meets it."""

from fractions import Fraction

from playwright.sync_api import expect

from windrose_core import formats
from windrose_core.formats import link
from windrose_core.geometry.check import find_fault
from windrose_core.model.drawing import Drawing

READ_PICTURE = """() => {
  const all = (selector) => [...document.querySelectorAll(`#picture ${selector}`)];
  const centre = (disc) => `${disc.getAttribute("cx")},${disc.getAttribute("cy")}`;
  return [
    all(".vertex").map((vertex) => [vertex.dataset.name, centre(vertex.querySelector("circle"))]),
    all(".edge:not(.loop, .repeat)")
      .map((edge) => [+edge.dataset.index, edge.querySelector("polyline").getAttribute("points")]),
  ];
}"""
FILE_TO_DROP = """([name, text]) => {
  const transfer = new DataTransfer();
  transfer.items.add(new File([text], name));
  return transfer;
}"""


def north_up(pair):
    x, y = pair.split(",")
    return Fraction(x), -Fraction(y)


class Visit:
    def __init__(self, page, url, **state):
        self.page = page
        self.field = page.get_by_role("textbox", name="Graph")
        self.status = page.locator("[role=status][data-verdict]")
        self.note = page.locator("#note")
        page.goto(url + ("#" + link.encode(state) if state else ""))
        page.wait_for_selector("html[data-ready]")

    @property
    def text(self):
        return self.field.input_value()

    def paste(self, text):
        """Playwright's fill would insert it line by line."""
        self.page.context.grant_permissions(["clipboard-write"])
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.field.press("ControlOrMeta+a")
        self.field.press("ControlOrMeta+v")

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()

    def expect_verdict(self, verdict):
        expect(self.status).to_have_attribute("data-verdict", verdict)

    def expect_picture(self, verdict):
        self.expect_verdict(verdict)
        expect(self.page.locator("#picture")).to_have_attribute("data-stage", "final")

    def expect_drawing(self, crossings=0):
        """The coordinates in the SVG pass the exact checker, for the graph in the text field."""
        self.expect_picture("no" if crossings else "yes")
        instance = formats.parse(self.text)
        vertices, edges = self.page.evaluate(READ_PICTURE)
        assert [name for name, _ in vertices] == [vertex.name for vertex in instance.vertices]
        points = [north_up(centre) for _, centre in vertices]
        lines = [tuple(map(north_up, line.split())) for _, line in sorted(edges)]
        drawing = Drawing(points, [line[1:-1] for line in lines])
        assert drawing.polylines(instance) == lines
        assert find_fault(instance, drawing, crossings) is None

    def download(self, name):
        self.press("Download")
        with self.page.expect_download() as download:
            self.press(name)
        return download.value.path()

    def drop(self, filename, text):
        data = self.page.evaluate_handle(FILE_TO_DROP, [filename, text])
        self.page.dispatch_event("#viewport", "drop", {"dataTransfer": data})

    def in_sketch(self, x, y):
        box = self.page.locator("#sketch").bounding_box()
        return box["x"] + x, box["y"] + y

    def node(self, name):
        circle = self.page.locator(f'#sketch-graph [data-node="{name}"] circle')
        box = circle.bounding_box() or circle.bounding_box()  # the sketch may be repainted in between
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def drag(self, start, end):
        mouse = self.page.mouse
        mouse.move(*start)
        mouse.down()
        mouse.move(*end, steps=3)
        mouse.up()
