"""A layered drawing is painted exactly as it was laid out."""

from dataclasses import replace

import pytest

from tests.render.pictures import SVG, svg_of, with_class, words
from windrose_core import formats
from windrose_core.measure import measure
from windrose_core.model.answer import Change
from windrose_core.model.drawing import Drawing, Frame, Route
from windrose_core.model.sizes import Lettering
from windrose_core.result import Result

DOT = """digraph { label="Door"
  subgraph cluster_all { label="States"; open; shut }
  open -> shut [label=push]; shut -> open; shut -> shut; open -> shut [style=invis] }"""
ROUTES = [
    Route([(-8, -15), (-8, -85)], label=(-8, -50)),
    Route([(8, -85), (30, -50), (8, -15)], cuts=[20]),
    Route([(22, -95), (50, -90), (50, -110), (22, -105)], cuts=[10, 10]),
    Route([(0, -15), (0, -85)]),
]


def door(verdict="no"):
    instance = formats.parse(DOT)
    frames = [Frame((-40, -130), (62, 45), (0, 32))]
    drawing = Drawing([(0, 0), (0, -100)], [()] * len(instance.edges), 1, routes=ROUTES, frames=frames)
    sizes = measure(instance, Lettering(), outlined=True)
    return Result(instance, verdict, drawing=drawing, style="layered", crossings=0, sizes=sizes)


@pytest.mark.parametrize("verdict", ["yes", "no", "unknown"])
def test_each_edge_that_is_not_hidden_follows_its_route(verdict):
    root = svg_of(door(verdict))
    edges = {int(edge.get("data-written")): edge for edge in with_class(root, "edge")}
    assert sorted(edges) == [0, 1, 2]
    for index, edge in edges.items():
        assert edge.find(SVG + "polyline").get("points") == " ".join(f"{x},{-y}" for x, y in ROUTES[index].points)
        assert len(with_class(edge, "arrow")) == 1
    assert edges[2].get("data-index") is None
    assert edges[0].find(SVG + "text").get("x") == "-8"
    assert not any(with_class(root, name) for name in ("caption", "legend", "highlights", "conflict"))


def test_frames_and_titles():
    root = svg_of(door())
    (frame,) = with_class(root, "frame")
    assert [frame.get(name) for name in ("x", "y", "width", "height")] == ["-40", "-45", "102", "175"]
    assert (words(root, "group"), words(root, "title")) == ("States", "Door")


def test_only_changed_edges_are_marked():
    root = svg_of(replace(door(), changes=(Change(1, 9, 6),)))
    assert [edge.get("data-written") for edge in with_class(root, "turned")] == ["1"]


def test_outlines_stay_without_labels():
    def sizes(**options):
        return [vertex.find(SVG + "circle").get("r") for vertex in with_class(svg_of(door(), **options), "vertex")]

    assert sizes(labels=False) == sizes() != []
