import math
from dataclasses import replace

import pytest

from tests.render.pictures import SVG, indices, kite, northward_cycle, read_back, svg_of, with_class, words
from windrose_core.instance import Instance
from windrose_core.model.answer import Change
from windrose_core.model.directions import NE, SE
from windrose_core.model.drawing import Drawing
from windrose_core.result import Result


def drawn_anyway():
    result = northward_cycle()
    return replace(result, drawing=result.diagram, set_aside=(0,))


def test_a_plain_yes_has_no_caption():
    assert not with_class(svg_of(kite()), "caption")


def test_a_no_highlights_the_conflict_and_dims_the_rest():
    root = svg_of(northward_cycle())
    (edges,), (vertices,) = with_class(root, "edges"), with_class(root, "vertices")
    assert indices(with_class(edges, "conflict")) == indices(with_class(vertices, "conflict")) == [0, 1, 2]
    assert indices(with_class(edges, "dimmed")) == indices(with_class(vertices, "dimmed")) == [3]
    assert "cannot be drawn the cycle only heads north." in words(root, "caption")


def test_an_edge_that_misses_its_direction_is_dashed_and_says_what_it_needs():
    root = svg_of(northward_cycle())
    (astray,) = with_class(root, "astray")
    assert astray.get("data-index") == "0"
    assert any(line.get("stroke-dasharray") for line in astray)
    assert "needs NE" in words(root, "notes")


def test_a_dashed_edge_goes_round_a_vertex_in_its_way():
    drawing = read_back(svg_of(northward_cycle()))
    assert min(math.dist(bend, drawing.points[1]) for bend in drawing.bends[0]) > 14


@pytest.mark.parametrize(("embedding_only", "blamed"), [(True, True), (None, True), (False, False)])
def test_the_embedding_is_named_unless_no_other_would_do(embedding_only, blamed):
    result = northward_cycle()
    result = replace(
        result,
        instance=replace(result.instance, outer=((0, 1),)),
        conflict=replace(result.conflict, embedding_only=embedding_only),
    )
    assert ("with this embedding" in words(svg_of(result), "caption")) == blamed


def test_drawn_anyway_is_dashed_on_top_and_still_a_no():
    root = svg_of(drawn_anyway())
    top = with_class(root, "edge")[-1]
    assert with_class(root, "set-aside") == [top]
    assert any(line.get("stroke-dasharray") for line in top)
    assert root.get("data-verdict") == "no"
    assert "cannot be drawn" in words(root, "caption")
    assert "1 edge set aside" in words(root, "caption")


def test_without_its_caption_a_no_still_says_so_in_its_title():
    root = svg_of(drawn_anyway(), caption=False)
    assert not with_class(root, "caption")
    assert "cannot be drawn" in root.find(SVG + "title").text


@pytest.mark.parametrize("proved", [True, False])
def test_a_repair_marks_and_lists_its_changes(proved):
    root = svg_of(replace(kite(), changes=(Change(1, 1 << NE, 1 << SE),), fewest_changes=proved))
    assert indices(with_class(root, "changed")) == [1]
    assert words(root, "notes") == "was NE"
    assert "b → c now heads south-east" in words(root, "caption")
    assert ("No repair changes fewer" in words(root, "caption")) == proved


@pytest.mark.parametrize(
    ("result", "heading"),
    [
        (Result(kite().instance, "unknown", "Out of time"), "Not known whether"),
        (Result(Instance(), "error", "Bad input"), "There is no drawing"),
        (Result(kite().instance, "yes"), "This graph can be drawn"),
        (Result(Instance(), "yes", drawing=Drawing([], [])), "The graph is empty"),
        (replace(northward_cycle(), diagram=None), "This graph cannot be drawn"),
    ],
)
def test_without_a_drawing_there_is_a_card(result, heading):
    root = svg_of(result, caption=False)
    assert not with_class(root, "vertex")
    assert words(root, "caption").startswith(heading)
    assert result.reason in words(root, "caption")


@pytest.mark.parametrize(("kind", "tags"), [("cycle", "needs NE NE NE"), ("nonplanar", "needs NE")])
def test_a_conflict_shows_its_directions_where_they_matter(kind, tags):
    result = northward_cycle()
    assert words(svg_of(replace(result, conflict=replace(result.conflict, kind=kind))), "notes") == tags
