"""What users have saved must open for ever. Never change the files in frozen/; add new ones."""

from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

from windrose_core import formats
from windrose_core.formats import link
from windrose_core.instance import Edge, Instance, Vertex
from windrose_core.model.directions import NE, NORTH, NW, SE, SOUTH

FROZEN = Path(__file__).parent / "frozen"
TOWN = Instance(
    (
        Vertex("a", "Café\n& <bar>", (0, 0), (1, 2)),
        Vertex("b c", position=(4, Fraction(1, 3))),
        Vertex("7", position=(2.5, 6)),
    ),
    (
        Edge(0, 1, 1 << NE, locked=True, bends=((1, 0.25),)),
        Edge(0, 2, NORTH, directed=False),
        Edge(1, 2, 1 << NW, stated=False),
    ),
    outer=((0, 2),),
    name='Frozen "town"',
)


def in_format(instance, extension):
    return replace(instance, native_flow="S") if extension == "dot" else instance


@pytest.mark.parametrize("extension", ["txt", "json", "graphml", "dot", "svg"])
def test_saved_files_still_open(extension):
    assert formats.parse((FROZEN / f"v1.{extension}").read_bytes()) == in_format(TOWN, extension)


@pytest.mark.parametrize("extension", ["txt", "json", "graphml", "dot"])
def test_saved_appearance_still_opens(extension):
    vertices = (
        Vertex("a", position=(0, 4), color="teal", shape="box", pinned=True),
        Vertex("b", "B", (2, 1), color="#c00", shape="dot", side="NW"),
        Vertex("c"),
    )
    edges = (
        Edge(0, 1, 1 << SE, bends=((1, 2),), label="yes", color="navy", dashed=True),
        Edge(1, 2, SOUTH, stated=False, lines=(("U1", "red"), ("U 2", "#0a0"))),
    )
    expected = in_format(Instance(vertices, edges, flow="S"), extension)
    assert formats.parse((FROZEN / f"v1-appearance.{extension}").read_bytes()) == expected


def test_links_still_open():
    state = link.decode((FROZEN / "v1.link").read_text())
    assert state == {"text": (FROZEN / "v1.txt").read_text("utf-8"), "style": "grid", "keepEmbedding": True}


@pytest.mark.parametrize("extension", ["json", "graphml", "dot"])
def test_saved_diagrams_still_open(extension):
    saved, typed = (formats.parse((FROZEN / f"v1-diagram.{each}").read_bytes()) for each in (extension, "txt"))
    assert saved == typed
    assert (len(saved.groups), len(saved.written), saved.title) == (2, 6, "Order service")
