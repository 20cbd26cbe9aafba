from dataclasses import replace

from tests.render.pictures import drawn, kite, northward_cycle, texts
from windrose_core.geometry.floats import in_triangle
from windrose_core.render import Options, build_scene
from windrose_core.render.notes.angles import Corner, angle_categories


def test_a_corner_counts_the_axes_that_it_sweeps_over():
    result = drawn([(0, 0), (1, 3), (3, 1), (-1, -1)], [(0, 1), (0, 2), (0, 3)])
    at_the_hub = {Corner(0, 2): 0, Corner(2, 4): 180, Corner(4, 0): 180}
    at_the_leaves = {Corner(dart, dart): 360 for dart in (1, 3, 5)}
    assert angle_categories(result.instance, result.drawing) == at_the_hub | at_the_leaves


def test_every_corner_shows_its_category():
    shown = sorted(text.text for text in texts(build_scene(kite(), Options(angles=True)), "angle"))
    assert shown == ["180°", "270°", "270°", "270°", "360°", "90°", "90°", "90°", "90°", "90°"]


def test_edges_set_aside_make_no_corners():
    result = northward_cycle()
    scene = build_scene(replace(result, drawing=result.diagram, set_aside=(0,)), Options(angles=True))
    assert sum(int(text.text[:-1]) for text in texts(scene, "angle")) == 4 * 360
    assert len(texts(scene, "angle")) == 6


def test_a_number_stays_in_its_own_face():
    pairs = [(0, 1), (0, 2), (1, 2), (0, 3), (1, 3), (2, 3)]
    points = [(0, 0), (70, 70), (190, -120), (98, -28)]
    scene = build_scene(drawn(points, pairs), Options(angles=True))
    hull = [complex(*scene.transform.to_pixel(point)) for point in points[:3]]
    flat = [complex(*text.at) for text in texts(scene, "angle") if text.text == "180°"]
    assert len(flat) == 2
    assert all(in_triangle(point, *hull) for point in flat)
