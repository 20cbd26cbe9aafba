"""Makes the pictures in docs/pictures afresh: `python -m tests.manual_pictures`."""

import base64
import re
import tempfile
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from tests.e2e.browsers import launch_chromium
from tests.e2e.harness import ROOT, build_site, serving
from tests.e2e.page.visit import Visit
from windrose_core import draw, parse, repair
from windrose_core.teaching.gallery.texts import graph_of, text_of

FOLDER = ROOT / "docs/pictures"
LINE_COLOURS = {"Circle": "goldenrod", "Airport": "crimson", "Hill": "seagreen", "Coast": "steelblue", "East": "purple"}


def first_walk() -> list[str]:
    """The graph that the first walk begins with, and the edge that makes it a "no"."""
    return re.findall(r"```text\n(.*?)```", (ROOT / "docs/start.md").read_text(encoding="utf-8"), re.DOTALL)


def transit_map() -> str:
    """The gallery's city, with each edge on the line that the comment above it names."""
    statements = []
    for paragraph in text_of("transit").split("\n\n"):
        name = paragraph.split()[1]
        line = f" line {name} {LINE_COLOURS[name]}" if name in LINE_COLOURS else ""
        statements += [statement + line for statement in paragraph.splitlines()]
    return "\n".join(statements)


def drawings() -> Iterator[tuple[str, str]]:
    """Each keeps its white paper, and so reads the same on a light page and a dark one."""
    town, one_more = first_walk()
    no, paths = parse(town + one_more), graph_of("matching")
    unbound = re.sub(r".* rotation .*", "", text_of("new-embedding"))
    yield "town", draw(parse(town)).to_svg()
    yield "no", draw(no).to_svg(legend=False)
    yield "crossings", draw(no, crossings=True).to_svg(legend=False, caption=False)
    yield "repair", repair(no).to_svg(legend=False, caption=False)
    yield "anyway", draw(no, anyway=True).to_svg(legend=False, caption=False)
    yield "embedding-given", draw(graph_of("new-embedding")).to_svg(legend=False, caption=False)
    yield "embedding-freed", draw(parse(unbound)).to_svg(legend=False)
    yield "tidy", draw(paths).to_svg(legend=False)
    yield "straight", draw(graph_of("three-tree"), style="straight").to_svg(legend=False)
    yield "angular", draw(paths, style="angular").to_svg(legend=False, angles=True)
    yield "grid", draw(paths, style="grid").to_svg(legend=False, grid=True)
    yield "flowchart", draw(graph_of("flowchart")).to_svg()
    yield "prerequisites", draw(graph_of("prerequisites"), crossings=True).to_svg()
    for name in "parcel", "services":
        yield name, draw(graph_of(name), style="layered").to_svg(legend=False)
    for name in "metro", "manor":
        yield name, draw(graph_of(name), style="schematic").to_svg()
    yield "transit", draw(parse(transit_map())).to_svg(rounded=True)


def screenshot() -> bytes:
    with (
        tempfile.TemporaryDirectory() as scratch,
        serving(build_site(Path(scratch) / "site")) as origin,
        sync_playwright() as playwright,
        launch_chromium(playwright) as browser,
    ):
        page = browser.new_page(viewport={"width": 1100, "height": 620}, device_scale_factor=1.5)
        Visit(page, origin + "/", text=text_of("transit")).expect_picture("yes")
        expect(page.locator("#activity")).to_be_hidden()
        # Chromium's own WebP has a quarter of the bytes of Playwright's PNG.
        whole = {"x": 0, "y": 0, "width": 1100, "height": 620, "scale": 1.5}
        shot = page.context.new_cdp_session(page).send("Page.captureScreenshot", {"format": "webp", "clip": whole})
        return base64.b64decode(shot["data"])


if __name__ == "__main__":
    for name, svg in drawings():
        (FOLDER / f"{name}.svg").write_text(svg, encoding="utf-8")
    expect.set_options(timeout=60_000)
    (FOLDER / "app.webp").write_bytes(screenshot())
